package builtin

import (
	"errors"
	"fmt"
	"math/big"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/linalg"
	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/ideal"
	"m2lite/ring/monomial"
)

func declareRandomRingElements(l *eval.Library) {
	element := fn1("A random element of a finite field.", func(c *call, r *value.Ring) (value.Value, error) {
		if r.Polynomial() != nil {
			return nil, errors.New("expected a degree before the ring")
		}
		draw, err := randomSampler(c, r)
		if err != nil {
			return nil, err
		}
		return r.Coefficient(draw.Coefficient()), nil
	})
	l.Add("random", element.On(value.EngineRingClass),
		fn2("A random form of a degree.", func(c *call, d int, r *value.Ring) (value.Value, error) { return randomForm(c, []int{d}, r) }),
		fn2("A random form of a multidegree.", randomForm))
}

// randomSampler draws coefficients for r from the user's stream, as the option Height directs.
func randomSampler(c *call, r *value.Ring) (linalg.Sampler, error) {
	draw := linalg.Sampler{Basis: func(d ring.Degree) ([]*ring.Poly, error) { return monomialsOfDegree(c, r.Algebra, d) }}
	height, err := opt[*big.Int](c, "Height")
	if err != nil || height.Sign() <= 0 {
		return draw, errors.New("expected Height to be a positive integer")
	}
	k := r.Algebra.Coefficients()
	bound := k.Characteristic()
	if bound.Sign() == 0 {
		bound = height
	}
	draw.Integer = func() coeff.Elem { return k.FromInt(c.Random.BigIntN(bound)) }
	switch k := k.(type) {
	case coeff.GaloisField:
		element := coeff.Enumeration(k)
		draw.Coefficient = func() coeff.Elem { return element(c.Random.BigIntN(k.Order())) }
		draw.Integer = draw.Coefficient
	case coeff.Integers, coeff.FiniteField:
		draw.Coefficient = draw.Integer
	case coeff.Rationals:
		positive := func() *big.Int { return new(big.Int).Add(c.Random.BigIntN(height), big.NewInt(1)) }
		draw.Coefficient = func() coeff.Elem { return new(big.Rat).SetFrac(positive(), positive()) }
	case coeff.Reals:
		draw.Coefficient = func() coeff.Elem { return coeff.Real(float64(c.Random.BigIntN(big.NewInt(1<<53)).Int64()) / (1 << 53)) }
		draw.Integer = draw.Coefficient
	default:
		return draw, errors.New("random elements of a fraction field are not implemented")
	}
	return draw, nil
}

func monomialsOfDegree(c *call, r *ring.Ring, d ring.Degree) ([]*ring.Poly, error) {
	var leads [][]int32
	for _, f := range r.Basis() {
		leads = append(leads, f.Exponents(0))
	}
	basis, err := ideal.StandardBasis(c.Context(), r, []*monomial.Ideal{monomial.NewIdeal(r.Vars(), leads)},
		[]ring.Degree{r.ZeroDegree()}, ideal.BasisOptions{Low: d, High: d})
	monomials := make([]*ring.Poly, len(basis))
	for i, b := range basis {
		monomials[i] = r.Adopt(r.Ambient().Monomial(b.Exponents))
	}
	return monomials, err
}

func randomForm(c *call, d []int, r *value.Ring) (value.Value, error) {
	if len(d) != r.Algebra.DegreeLength() {
		return nil, fmt.Errorf("expected length of degree vector to be %d", r.Algebra.DegreeLength())
	}
	draw, err := randomSampler(c, r)
	if err != nil {
		return nil, err
	}
	m, err := linalg.Random(c.Context(), r.Algebra, []ring.Degree{r.Algebra.ZeroDegree()}, []ring.Degree{d}, draw)
	if err != nil {
		return nil, err
	}
	return r.Element(m.Columns()[0].At(r.Algebra, 0)), nil
}
