package ring

import "m2lite/ring/coeff"

// Eval returns the value of f at a point with coordinates in k, into which the
// coefficients go by coeff.Convert. Exponents must not be negative.
func (f *Poly) Eval(k coeff.Domain, point []coeff.Elem) (coeff.Elem, error) {
	sum := k.Zero()
	for i, exponents := range f.Terms() {
		c, ok := coeff.Convert(k, f.ring.Coefficients(), f.Coeff(i))
		if !ok {
			return nil, ErrCoefficient
		}
		for v, e := range exponents {
			if e > 0 {
				power, err := coefficientPower(k, point[v], e)
				if err != nil {
					return nil, err
				}
				c = k.Mul(c, power)
			}
		}
		sum = k.Add(sum, c)
	}
	return sum, nil
}

// EvalResidues is Eval over the ring's own word-size prime field, unboxed.
func (f *Poly) EvalResidues(point []uint32) uint32 {
	k := f.ring.field
	var sum uint32
	for i, c := range f.residues {
		m := f.at(i)
		for v, x := range point {
			if e := f.layout.Exponent(m, v); e == 1 {
				c = k.Mul32(c, x)
			} else if e > 1 {
				c = k.Mul32(c, k.Pow32(x, uint64(e)))
			}
		}
		sum = k.Add32(sum, c)
	}
	return sum
}
