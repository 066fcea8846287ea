package builtin

import (
	"errors"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/ring/ideal"
)

func declareEliminations(l *eval.Library) {
	l.Func(doc{Name: "eliminate", Help: "The elements of an ideal in which some variables do not occur.",
		Example: "R = QQ[t,x,y]; eliminate(t, ideal(x-t^2, y-t^3-t))"})
	for _, class := range []*value.Class{value.RingElementClass, value.ListClass} {
		l.Add("eliminate",
			fn2("The variables come last.", eliminateVariables).On(nil, class),
			fn2("The variables come first.", flipped(eliminateVariables)).On(class, nil))
	}
	l.Func(doc{Name: "preimage", Help: "The preimage of an ideal under a ring map.",
		Example: "S = QQ[t]; R = QQ[x,y]; preimage(map(S, R, {t^2, t^3}), ideal(t^4))"},
		fn2("Of an ideal of the target.", preimageOfIdeal))
	l.Add("kernel", fn1("The kernel of a ring map.", func(c *call, m *value.RingMap) (*value.Ideal, error) {
		limit, err := optOr(c, "SubringLimit", -1)
		if err != nil {
			return nil, err
		}
		kernel, err := preimageOfIdeal(c, m, value.IdealOf(m.Target))
		if err == nil && 0 <= limit && limit < len(kernel.Polys()) {
			kernel = value.IdealOf(m.Source, kernel.Polys()[:limit]...)
		}
		return kernel, err
	}))
	l.AddOptions("kernel", option{Name: "SubringLimit", Default: "infinity", Help: "For a ring map: the most generators to give."})
	l.Add("inverse", fn1("Of an isomorphism of rings; of a surjection, a right inverse if one is found.", invertRingMap))
	l.Add("isInjective", fn1("Whether a ring map has the kernel 0.", isInjectiveRingMap))
	l.Func(doc{Name: "monomialCurveIdeal", Help: "The ideal of the projective curve whose affine part is t -> (t^a, t^b, ...).",
		Example: "monomialCurveIdeal(QQ[a..d], {1,2,5})"},
		fn2("In the first variables of the ring.", func(c *call, r *value.Ring, exponents []int) (*value.Ideal, error) {
			return idealOver(r)(ideal.MonomialCurve(c.Context(), r.Algebra, exponents))
		}))
}

func eliminateVariables(c *call, a *value.Ideal, variables value.Value) (*value.Ideal, error) {
	indices, err := variableIndices(a.Ring, variables)
	if err != nil {
		return nil, err
	}
	return idealOver(a.Ring)(a.Algebra.Eliminate(c.Context(), indices))
}

func preimageOfIdeal(c *call, m *value.RingMap, a *value.Ideal) (*value.Ideal, error) {
	if a.Ring != m.Target {
		return nil, errors.New("expected an ideal of the target of the ring map")
	}
	if k := m.Target; k.Class() == value.GaloisFieldClass && m.Source.Scalars() != k {
		// A Galois field is a quotient ring over its prime field.
		presented := &value.RingMap{Source: m.Source, Target: k.Base}
		for _, image := range m.Images {
			lifted, err := k.LiftTo(k.Base, image)
			if err != nil {
				return nil, err
			}
			presented.Images = append(presented.Images, lifted)
		}
		lifted, err := liftIdeal(c, a, k.Base)
		if err != nil {
			return nil, err
		}
		return preimageOfIdeal(c, presented, lifted)
	}
	return idealOver(m.Source)(a.Algebra.Preimage(c.Context(), m.Algebra()))
}
