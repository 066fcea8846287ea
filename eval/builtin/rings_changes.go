package builtin

import (
	"errors"
	"math/big"

	"m2lite/eval"
	"m2lite/eval/value"
)

func declareRingChanges(l *eval.Library) {
	promote := fn2("The element, in a ring that is built from its own.", promoteScalar)
	l.Func(doc{Name: "promote", Help: "Carries an object into a ring that is built from its own.", Example: "R = QQ[x]; promote(2/3, R)"},
		onScalars(promote)...)
	l.Add("_", promote.On(value.NumberClass), fn2("The element or the variable of its name, in another ring.",
		func(c *call, e *value.RingElement, r *value.Ring) (value.Value, error) {
			if name, err := ringBaseName(e); err == nil && !r.Contains(e.Ring) {
				return ringVariableNamed(c, r, name)
			}
			return promoteScalar(c, e, r)
		}))
	lift := fn2("The element, in a ring that its own is built from.", liftScalar)
	l.Func(doc{Name: "lift", Help: "Carries an object back to a ring that its own is built from.", Example: "R = QQ[x]; S = R/(x^2-2); lift(x^3, R)",
		Options: []option{{Name: "Verify", Default: "true", Help: "If false, give null in place of an error."}}},
		onScalars(fn2(lift.Help, func(c *call, v value.Value, r *value.Ring) (value.Value, error) {
			lifted, err := liftScalar(c, v, r)
			if errors.Is(err, value.ErrLift) && c.Option("Verify") == value.Bool(false) {
				return value.Null, nil
			}
			return lifted, err
		}))...)
	l.Add("^", onScalars(lift)...)
	l.Func(doc{Name: "liftable", Help: "Whether lift would succeed.", Example: "R = QQ[x]; liftable(x, QQ), liftable(3_R, ZZ)"},
		onScalars(fn2("The test.", func(c *call, v value.Value, r *value.Ring) (bool, error) {
			_, err := liftScalar(c, v, r)
			if errors.Is(err, value.ErrLift) {
				return false, nil
			}
			return err == nil, err
		}))...)
	const values = "The value under a substitution."
	l.Func(doc{Name: "substitute", Example: "R = QQ[x,y]; substitute(x^2+y, {x => y+1})",
		Help: "Replaces variables: by rules x => f, by the entries of a matrix, or by their namesakes in another ring."},
		append(onScalars(fn2("The element in another ring.", substituteScalar).On(nil, value.RingClass)),
			fn2(values, substituteScalar).On(value.RingElementClass, value.ListClass),
			fn2(values, substituteScalar).On(value.RingElementClass, value.OptionClass),
			fn2(values, substituteScalar).On(value.RingElementClass, value.MatrixClass))...)
	l.Alias("sub", "substitute")
	l.Add("substitute", fn2("In the parts of a factorization or a Hilbert series.", substituteInExpression).On(value.ExpressionClass))
}

func promoteScalar(c *call, v value.Value, r *value.Ring) (value.Value, error) {
	if x, ok := v.(value.Real); ok && r == value.QQ {
		if exact := new(big.Rat).SetFloat64(float64(x)); exact != nil {
			return value.NewRat(exact), nil
		}
	}
	f, err := r.Promote(c.Context(), v)
	if err != nil {
		return nil, err
	}
	return r.Element(f), nil
}

func liftScalar(_ *call, v value.Value, r *value.Ring) (value.Value, error) {
	from, f := value.Unwrap(v)
	f, err := from.LiftTo(r, f)
	if errors.Is(err, value.ErrPromote) {
		return nil, errors.New("expected a ring that the element's ring is built from")
	} else if err != nil {
		return nil, err
	}
	return r.Element(f), nil
}

func substituteScalar(c *call, v, spec value.Value) (value.Value, error) {
	m, err := substitutionMap(c, value.RingOf(v), spec)
	if err != nil {
		return nil, err
	}
	return applyRingMap(c, m, v)
}

func substituteInExpression(c *call, e *value.List, spec value.Value) (*value.List, error) {
	parts, err := transformItems(c, e.Items, func(part value.Value) (value.Value, error) {
		if value.Is(part, value.NumberClass) {
			return part, nil
		}
		return c.Invoke("substitute", part, spec)
	})
	return listLike(e, parts), err
}
