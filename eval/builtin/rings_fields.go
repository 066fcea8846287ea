package builtin

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/frac"
)

// maxGaloisDegree bounds the degree of a Galois field over its prime field.
const maxGaloisDegree = 256

func declareFields(l *eval.Library) {
	l.Add("/", fn2("The integers modulo a prime, or a ring modulo an integer.", func(c *call, r *value.Ring, n *big.Int) (*value.Ring, error) {
		if r == value.ZZ {
			return primeField(c, n)
		}
		return quotientRingBy(c, r, []*ring.Poly{r.Algebra.BigInt(n)})
	}))
	l.Func(doc{Name: "GF", Help: "A finite field. Its generator is a root of the Conway polynomial, where that is within reach.",
		Example: "K = GF(25, Variable => w); w^2",
		Options: []option{
			{Name: "Variable", Default: "null", Help: "The name of the generator; a by default."},
			{Name: "SizeLimit", Default: "10000", Help: "Has no effect: the representation is chosen by the field's size."},
			{Name: "Strategy", Default: "null", Fixed: true},
		}},
		fn1("The field with q elements.", galoisFieldOfOrder),
		fn2("The field with p^n elements.", galoisFieldOfDegree),
		fn1("The field that a quotient of ZZ/p[a] by an irreducible polynomial is.", func(_ *call, r *value.Ring) (*value.Ring, error) {
			return galoisFieldOver(r)
		}))
	l.Func(doc{Name: "frac", Help: "The fraction field of a domain.", Example: "F = frac(QQ[t]); (t^2-1)/(t+1)"},
		fn1("The fraction field; a field is its own.", func(_ *call, r *value.Ring) (*value.Ring, error) { return fractionField(r) }))
	l.Add("numerator", fn1("The numerator of a fraction.", func(_ *call, e *value.RingElement) (value.Value, error) {
		return fractionPart(e, func(q *frac.Fraction) *ring.Poly { return q.Num })
	}))
	l.Add("denominator", fn1("The denominator of a fraction.", func(_ *call, e *value.RingElement) (value.Value, error) {
		return fractionPart(e, func(q *frac.Fraction) *ring.Poly { return q.Den })
	}))
	declareFiniteFieldParts(l)
	declareRealField(l)
}

func declareFiniteFieldParts(l *eval.Library) {
	order := fn1("The number of elements of a finite field.", func(_ *call, r *value.Ring) (*big.Int, error) {
		k, finite := r.Algebra.Coefficients().(coeff.FiniteField)
		if !finite || r.Polynomial() != nil {
			return nil, errors.New("key not found: only a finite field has an order")
		}
		return k.Order(), nil
	})
	l.Add(".order", order.On(value.GaloisFieldClass), order.On(value.QuotientRingClass))
	l.Add(".degree", pure1("The degree of a Galois field over its prime field.", func(r *value.Ring) int {
		return r.Algebra.Coefficients().(coeff.GaloisField).Degree()
	}).On(value.GaloisFieldClass))
	l.Add(".PrimitiveElement", fn1("A generator of the units of a Galois field, in its ambient ring.", primitiveElement).On(value.GaloisFieldClass))
}

// primitiveElement tries the field's generator first, and then its elements in turn.
func primitiveElement(c *call, r *value.Ring) (value.Value, error) {
	k, one := r.Algebra.Coefficients().(coeff.GaloisField), big.NewInt(1)
	primes, factored := coeff.PrimeDivisors(new(big.Int).Sub(k.Order(), one))
	if !factored {
		return nil, errors.New("cannot factor the order of the group of units of this field")
	}
	x := r.Generators()[0]
	for i := big.NewInt(1); x.IsZero() || !coeff.IsPrimitive(k, x.LeadCoeff(), primes); i.Add(i, one) {
		if err := c.Poll(); err != nil {
			return nil, err
		}
		x = r.Algebra.Constant(k.Element(i))
	}
	return inRing(r.Base)(r.LiftTo(r.Base, x))
}

// declareRealField lets the family RR stand for the one real field that there is.
func declareRealField(l *eval.Library) {
	family := value.InexactFieldFamilyClass
	forward := func(c *call) (value.Value, error) {
		args := make([]value.Value, len(c.Args))
		for i, a := range c.Args {
			if args[i] = a; a == value.Value(value.RRClass) {
				args[i] = value.RR
			}
		}
		if c.Library.Lookup(c.Name()).Kind != eval.FunctionEntry {
			return c.Binary(c.Name(), args[0], args[1])
		}
		return c.Invoke(c.Name(), slices.Concat(args, c.GivenOptions())...)
	}
	const help = "RR stands for RR_53."
	thing := value.ThingClass
	for _, name := range []string{"SPACE", "^", "matrix", "diagonalMatrix"} {
		l.Add(name, form(help, forward, family, thing))
	}
	for _, name := range []string{"_", "promote", "substitute"} {
		l.Add(name, form(help, forward, value.NumberClass, family))
	}
	for _, name := range []string{"**", "promote", "substitute"} {
		l.Add(name, form(help, forward, value.MatrixClass, family))
	}
	l.Add("mutableIdentity", form(help, forward, family, thing))
	l.Add("mutableMatrix", form(help, forward, family, thing, thing))
	l.Add("map", form(help, forward, family, value.RingClass), form(help, forward, family, value.RingClass, thing))
	l.Add("_", form("The real field of a precision, which must be 53 bits.", func(c *call) (value.Value, error) {
		if !value.Same(c.Args[1], value.Int(53)) {
			return nil, errors.New("only RR_53, machine precision, is in m2lite's subset")
		}
		return value.RR, nil
	}, family, value.ZZClass))
}

// primeFields makes ZZ/p the same ring each time.
type primeFields struct{ known map[string]*value.Ring }

// primeField returns ZZ/n, which is ZZ for 0.
func primeField(c *call, n *big.Int) (*value.Ring, error) {
	if n.Sign() == 0 {
		return value.ZZ, nil
	}
	p, fields := new(big.Int).Abs(n), eval.State[primeFields](c.Interp)
	if r, ok := fields.known[p.String()]; ok {
		return r, nil
	}
	k, err := coeff.NewPrimeField(p)
	if err != nil {
		return nil, fmt.Errorf("ZZ/n is implemented only for a prime n: %w", err)
	}
	if fields.known == nil {
		fields.known = map[string]*value.Ring{}
	}
	r := value.ZZ.Quotient(ring.New(k), []*ring.Poly{value.ZZ.Algebra.BigInt(p)})
	fields.known[p.String()] = r
	return r, nil
}

func galoisFieldOfOrder(c *call, q *big.Int) (*value.Ring, error) {
	p, n := coeff.PrimePowerOf(q)
	if p == nil {
		return nil, errors.New("expected a power of a prime")
	}
	return galoisFieldOfDegree(c, p, n)
}

func galoisFieldOfDegree(c *call, p *big.Int, n int) (*value.Ring, error) {
	if n < 1 || n > maxGaloisDegree || !coeff.IsPrime(p) || p.BitLen() > 31 {
		return nil, fmt.Errorf("expected a prime below 2^31 and a degree from 1 to %d", maxGaloisDegree)
	}
	k := coeff.PrimeField{P: uint32(p.Uint64())}
	field, ok := coeff.ConwayField(c.Context(), k, n)
	var err error
	if !ok {
		if field, err = coeff.PrimitiveField(c.Context(), k, n); err != nil {
			return nil, err
		}
	}
	var generator value.Value = c.Symbol("a")
	if c.Option("Variable") != value.Null {
		if generator, err = ringVariableName(c, c.Option("Variable")); err != nil {
			return nil, err
		}
	}
	r, err := presentGaloisField(c, field, generator)
	if err != nil {
		return nil, err
	}
	return r, useRing(c.Interp, r)
}

// presentGaloisField returns k as a ring whose generator has the given name, which it does not assign.
func presentGaloisField(c *call, k coeff.GaloisField, generator value.Value) (*value.Ring, error) {
	base, err := primeField(c, k.Characteristic())
	if err != nil {
		return nil, err
	}
	line, err := (&ringRecipe{variables: []value.Value{generator}}).build(c, base)
	if err != nil {
		return nil, err
	}
	terms := make([]*ring.Poly, k.Degree()+1)
	for e, x := range k.Modulus() {
		terms[e] = line.Algebra.Term(coeff.Residue(x), []int32{int32(e)})
	}
	relation, err := line.Algebra.Sum(c.Context(), terms)
	if err != nil {
		return nil, err
	}
	ambient, err := quotientRingBy(c, line, []*ring.Poly{relation})
	if err != nil {
		return nil, err
	}
	return value.NewRing(value.GaloisFieldClass, ambient, ring.New(k), ambient.Variables), nil
}

func galoisFieldOver(r *value.Ring) (*value.Ring, error) {
	k, ok := r.Algebra.PrimeField()
	if ok && r.Polynomial() == nil || r.Class() == value.GaloisFieldClass {
		return r, nil
	}
	if !ok || r.Algebra.Vars() != 1 || len(r.Algebra.Basis()) != 1 || r.Algebra.Basis()[0].TotalDegree() > maxGaloisDegree {
		return nil, fmt.Errorf("expected a quotient of ZZ/p[a] by one polynomial of degree at most %d, with p below 2^31", maxGaloisDegree)
	}
	field, err := coeff.NewGaloisField(k, r.Algebra.Basis()[0].Monic().DenseResidues())
	if err != nil {
		return nil, err
	}
	return value.NewRing(value.GaloisFieldClass, r, ring.New(field), r.Variables), nil
}

// subfieldGenerator returns the image in r of the generator of its subfield s.
func subfieldGenerator(r, s *value.Ring) (*ring.Poly, error) {
	root, ok := coeff.SubfieldGenerator(r.Algebra.Coefficients().(coeff.GaloisField), s.Algebra.Coefficients().(coeff.GaloisField))
	if !ok {
		return nil, errors.New("expected a Galois field and a subfield of it, both given by Conway polynomials")
	}
	return r.Algebra.Constant(root), nil
}

func fractionField(r *value.Ring) (*value.Ring, error) {
	switch {
	case r == value.ZZ:
		return value.QQ, nil
	case r.Polynomial() == nil:
		return r, nil
	case r.Scalars() == value.RR || r.Algebra.Order().IsLaurent():
		return nil, errors.New("the fraction field of this ring is not in m2lite's subset")
	case r.Fractions == nil:
		algebra, err := ring.Spec{Coefficients: frac.New(r.Algebra), DegreeLength: r.Algebra.DegreeLength()}.New()
		if err != nil {
			return nil, err
		}
		r.Fractions = value.NewRing(value.FractionFieldClass, r, algebra, r.Variables)
	}
	return r.Fractions, nil
}

// asFraction returns v if it is an element of a fraction field.
func asFraction(v value.Value) (*frac.Fraction, bool) {
	if e, ok := v.(*value.RingElement); ok && e.Ring.Class() == value.FractionFieldClass {
		return e.Poly.LeadCoeff().(*frac.Fraction), true
	}
	return nil, false
}

func fractionPart(e *value.RingElement, part func(*frac.Fraction) *ring.Poly) (value.Value, error) {
	if e.Ring.Class() != value.FractionFieldClass {
		return nil, errors.New("expected an element of a fraction field")
	}
	return e.Ring.Base.Element(part(e.Poly.LeadCoeff().(*frac.Fraction))), nil
}
