package builtin

import (
	"errors"
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/ring"
	"m2lite/ring/ideal"
)

var errIdealRings = errors.New("expected ideals of the same ring")

// An idealPairOperation acts on two ideals of one ring.
type idealPairOperation func(c *call, a, b *value.Ideal) (value.Value, error)

// idealPair returns a form whose operands become ideals of one ring: an element
// stands for the ideal that it generates, and a ring for its unit ideal. The
// operand of the smaller ring is promoted.
func idealPair(help string, op idealPairOperation, left, right *value.Class) signature {
	return form(help, func(c *call) (value.Value, error) {
		var operands [2]*value.Ideal
		var err error
		for i, v := range c.Args {
			if r, ok := v.(*value.Ring); ok {
				operands[i] = value.IdealOf(r, r.Algebra.One())
			} else if operands[i], err = idealFrom(c, v); err != nil {
				return nil, err
			}
		}
		r := value.CommonRing(operands[0].Ring, operands[1].Ring)
		if r == nil {
			return nil, errIdealRings
		}
		for i, a := range operands {
			if operands[i], err = promoteIdeal(c, a, r); err != nil {
				return nil, err
			}
		}
		return op(c, operands[0], operands[1])
	}, left, right)
}

// unpromoted returns op for operands of one ring, unless one is an element.
func unpromoted(op idealPairOperation) idealPairOperation {
	return func(c *call, a, b *value.Ideal) (value.Value, error) {
		if left, right := c.Args[0], c.Args[1]; value.RingOf(left) == nil && value.RingOf(right) == nil && ringUnder(left) != ringUnder(right) {
			return nil, errIdealRings
		}
		return op(c, a, b)
	}
}

// idealPairs returns the form for two ideals, and those for an ideal and each of
// the other classes on either side.
func idealPairs(help string, op idealPairOperation, others ...*value.Class) []signature {
	forms := []signature{idealPair(help, op, value.IdealClass, value.IdealClass)}
	for _, other := range others {
		forms = append(forms, idealPair(help, op, value.IdealClass, other), idealPair(help, op, other, value.IdealClass))
	}
	return forms
}

func declareIdealArithmetic(l *eval.Library) {
	l.Add("+", idealPairs("The sum of ideals.", addIdeals, value.RingElementClass, value.NumberClass)...)
	l.Add("*", idealPairs("The product of ideals.", unpromoted(multiplyIdeals), value.RingElementClass, value.NumberClass, value.RingClass)...)
	const principal = "The ideal that an element generates."
	l.Add("*", idealPair(principal, multiplyIdeals, value.RingClass, value.RingElementClass), idealPair(principal, multiplyIdeals, value.RingElementClass, value.RingClass))
	l.Add("^",
		fn2("A power of an ideal.", func(c *call, a *value.Ideal, n int) (*value.Ideal, error) {
			if isMonomialIdealValue(a) {
				return idealLike(a)(a.Algebra.MonomialPow(c.Context(), n))
			}
			return idealLike(a)(a.Algebra.Pow(c.Context(), n))
		}),
		fn2("An ideal with its variables raised to the given power, or powers.", bracketPower).On(nil, value.ArrayClass))
	l.Add("==", idealPairs("Whether two ideals have the same elements.", unpromoted(func(c *call, a, b *value.Ideal) (value.Value, error) {
		return result(a.Algebra.Equal(c.Context(), b.Algebra))
	}), value.RingClass)...)
	const zeroOrUnit = "Whether an ideal is the zero ideal, or the unit ideal."
	l.Add("==", fn2(zeroOrUnit, idealIsInteger), fn2(zeroOrUnit, flipped(idealIsInteger)))
	l.Add("isSubset", idealPairs("Whether the first ideal lies in the second.", func(c *call, a, b *value.Ideal) (value.Value, error) {
		return result(b.Algebra.Contains(c.Context(), a.Polys()...))
	})...)
	for _, scalar := range []*value.Class{value.RingElementClass, value.NumberClass} {
		l.Add("%", idealPair("The normal form modulo an ideal.", func(c *call, f, a *value.Ideal) (value.Value, error) {
			remainders, err := a.Algebra.NormalForms(c.Context(), f.Polys()...)
			if err != nil {
				return nil, err
			}
			return a.Ring.Element(remainders[0]), nil
		}, scalar, value.IdealClass))
	}
	l.Add("%", fn2("The normal forms of the entries modulo an ideal.", matrixModuloIdeal))
}

func addIdeals(_ *call, a, b *value.Ideal) (value.Value, error) {
	return idealLike(a, b)(a.Algebra.Add(b.Algebra), nil)
}

func multiplyIdeals(c *call, a, b *value.Ideal) (value.Value, error) {
	product, err := a.Algebra.Mul(c.Context(), b.Algebra)
	if !value.Is(c.Args[0], value.IdealClass) && a.Algebra.HasMonomialGenerators() {
		return idealLike(b)(product, err)
	}
	return idealLike(a, b)(product, err)
}

func bracketPower(c *call, a *value.Ideal, exponents []int) (*value.Ideal, error) {
	r := a.Ring.Algebra
	if len(exponents) == 1 {
		exponents = slices.Repeat(exponents, r.Vars())
	}
	if len(exponents) != r.Vars() || slices.ContainsFunc(exponents, func(e int) bool { return e < 0 }) {
		return nil, errors.New("expected one non-negative exponent, or one for each variable")
	}
	m := &ring.Map{Source: r, Target: r, Images: r.Gens()}
	for v, e := range exponents {
		var err error
		if m.Images[v], err = m.Images[v].Pow(c.Context(), e); err != nil {
			return nil, err
		}
	}
	return idealLike(a)(a.Algebra.Apply(r, func(f *ring.Poly) (*ring.Poly, error) { return m.Apply(c.Context(), f) }))
}

func idealIsInteger(c *call, a *value.Ideal, n int) (bool, error) {
	switch n {
	case 0:
		return a.Algebra.IsZero(), nil
	case 1:
		return a.Algebra.IsUnit(c.Context())
	}
	return false, errors.New("an ideal can be compared only to the integers 0 and 1")
}

func matrixModuloIdeal(c *call, f *value.Matrix, a *value.Ideal) (*value.Matrix, error) {
	f, err := promoteMatrix(c, f, a.Ring)
	if err != nil {
		return nil, err
	}
	entries := nonzeroEntries(f.Entries())
	remainders, err := a.Algebra.NormalForms(c.Context(), entries...)
	if err != nil {
		return nil, err
	}
	remainderOf := make(map[*ring.Poly]*ring.Poly, len(entries))
	for i, x := range entries {
		remainderOf[x] = remainders[i]
	}
	reduced, err := f.Entries().Apply(c.Context(), a.Ring.Algebra, func(x *ring.Poly) (*ring.Poly, error) { return remainderOf[x], nil })
	if err != nil {
		return nil, err
	}
	return mapBetween(c, f.Target, f.Source, reduced)
}

func declareIdealChanges(l *eval.Library) {
	const extension = "The extension of an ideal to a ring built from its own."
	l.Add("promote", fn2(extension, promoteIdeal))
	l.Add("**", fn2(extension, promoteIdeal), fn2(extension, flipped(promoteIdeal)))
	l.Add("lift", fn2("The ideal of the lifted generators, and from a quotient ring also of its relations.", liftIdeal))
	l.Add("SPACE", fn2("The ideal that the images of the generators generate.", mapIdeal))
	for _, class := range substitutionClasses() {
		l.Add("substitute", fn2("The ideal of the generators' values.", func(c *call, a *value.Ideal, spec value.Value) (*value.Ideal, error) {
			m, err := substitutionMap(c, a.Ring, spec)
			if err != nil {
				return nil, err
			}
			return mapIdeal(c, m, a)
		}).On(nil, class))
	}
	l.Add("homogenize", fn2("The ideal of the homogenizations of all elements of an ideal.", homogenizeIdeal))
}

func promoteIdeal(c *call, a *value.Ideal, r *value.Ring) (*value.Ideal, error) {
	if a.Ring == r {
		return a, nil
	}
	if !r.Contains(a.Ring) {
		return nil, value.ErrPromote
	}
	return idealOver(r)(a.Algebra.Apply(r.Algebra, func(f *ring.Poly) (*ring.Poly, error) { return r.PromoteFrom(c.Context(), a.Ring, f) }))
}

func liftIdeal(_ *call, a *value.Ideal, r *value.Ring) (*value.Ideal, error) {
	for a.Ring != r {
		from := a.Ring
		if from.Base == nil {
			return nil, errors.New("expected a ring that the ideal's ring is built from")
		}
		lifted, err := a.Algebra.Apply(from.Base.Algebra, func(f *ring.Poly) (*ring.Poly, error) { return from.LiftTo(from.Base, f) })
		if err != nil {
			return nil, err
		}
		a = value.NewIdeal(from.Base, lifted.Add(ideal.New(from.Base.Algebra, from.Relations...)))
	}
	return a, nil
}

func mapIdeal(c *call, m *value.RingMap, a *value.Ideal) (*value.Ideal, error) {
	a, err := promoteIdeal(c, a, m.Source)
	if err != nil {
		return nil, errors.New("expected an ideal of the source of the ring map")
	}
	algebra := m.Algebra()
	return idealOver(m.Target)(a.Algebra.Apply(m.Target.Algebra, func(f *ring.Poly) (*ring.Poly, error) { return algebra.Apply(c.Context(), f) }))
}
