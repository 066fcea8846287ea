package univariate

import (
	"cmp"
	"context"
	"math/big"
	"math/rand/v2"
	"slices"

	"m2lite/ring/coeff"
)

// A Factor is a monic polynomial with its multiplicity.
type Factor struct {
	Poly         Poly
	Multiplicity int
}

// Squarefree writes a nonzero f, up to a constant, as a product of powers of
// coprime squarefree polynomials. The field is finite or of characteristic 0.
func (r Ring) Squarefree(f Poly) []Factor {
	var factors []Factor
	for scale := 1; f.Degree() > 0; {
		repeated := r.GCD(f, r.Derivative(f))
		simple := r.Monic(r.Quo(f, repeated))
		for i := 1; simple.Degree() > 0; i++ {
			more := r.GCD(simple, repeated)
			if part := r.Quo(simple, more); part.Degree() > 0 {
				factors = append(factors, Factor{part, i * scale})
			}
			simple, repeated = more, r.Quo(repeated, more)
		}
		// What is left has only multiplicities that the characteristic divides.
		if f = repeated; f.Degree() > 0 {
			p := int(r.K.Characteristic().Int64())
			f, scale = r.pthRoot(f, p), scale*p
		}
	}
	return factors
}

func (r Ring) order() *big.Int { return r.K.(coeff.FiniteField).Order() }

func (r Ring) pthRoot(f Poly, p int) Poly {
	inverseFrobenius := new(big.Int).Quo(r.order(), r.K.Characteristic())
	var root Poly
	for i := 0; i < len(f); i += p {
		root = append(root, coeff.Pow(r.K, f[i], inverseFrobenius))
	}
	return root
}

// A Part is the product of a polynomial's irreducible factors of one degree.
type Part struct {
	Poly   Poly
	Degree int
}

// DistinctDegree splits a monic squarefree f over a finite field by the degrees
// of its irreducible factors, which increase. Those of degree d are the ones
// that divide x^(q^d) - x and no earlier such polynomial.
func (r Ring) DistinctDegree(ctx context.Context, f Poly) ([]Part, error) {
	var parts []Part
	power := r.X()
	for d := 1; 2*d <= f.Degree(); d++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		power = r.PowMod(power, r.order(), f)
		if part := r.GCD(f, r.Sub(power, r.X())); part.Degree() > 0 {
			parts, f = append(parts, Part{part, d}), r.Quo(f, part)
		}
	}
	if f.Degree() > 0 {
		parts = append(parts, Part{f, f.Degree()})
	}
	return parts, nil
}

// EqualDegree returns the irreducible factors of a part, by the method of Cantor
// and Zassenhaus. Chance decides only how long it takes.
func (r Ring) EqualDegree(ctx context.Context, part Part) ([]Poly, error) {
	random := rand.New(rand.NewPCG(uint64(len(part.Poly)), uint64(part.Degree)))
	var factors []Poly
	for pending := []Poly{part.Poly}; len(pending) > 0; {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		f := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if f.Degree() == part.Degree {
			factors = append(factors, f)
		} else if g := r.GCD(f, r.splitter(random, f, part.Degree)); g.Degree() > 0 && g.Degree() < f.Degree() {
			pending = append(pending, g, r.Quo(f, g))
		} else {
			pending = append(pending, f)
		}
	}
	return factors, nil
}

// splitter returns a polynomial that vanishes modulo each irreducible factor of
// f, all of degree d, with probability about one half.
func (r Ring) splitter(random *rand.Rand, f Poly, d int) Poly {
	a := make(Poly, f.Degree())
	for i := range a {
		a[i] = RandomElement(r.K.(coeff.FiniteField), random)
	}
	a = r.New(a...)
	size := new(big.Int).Exp(r.order(), big.NewInt(int64(d)), nil)
	if size.Bit(0) == 1 {
		return r.Sub(r.PowMod(a, size.Rsh(size, 1), f), r.One())
	}
	trace := a
	for range size.BitLen() - 2 {
		a = r.Rem(r.Mul(a, a), f)
		trace = r.Add(trace, a)
	}
	return trace
}

// RandomElement returns an element of k, all about equally likely.
func RandomElement(k coeff.FiniteField, random *rand.Rand) coeff.Elem {
	if k, ok := k.(coeff.PrimeField); ok {
		return coeff.Residue(random.Uint32N(k.P))
	}
	order, n := k.Order(), new(big.Int)
	for range order.BitLen()/32 + 2 {
		n.Lsh(n, 32).Add(n, big.NewInt(int64(random.Uint32())))
	}
	return k.Element(n.Mod(n, order))
}

// Factor returns the monic irreducible factors of a nonzero f over a finite
// field, by increasing degree.
func (r Ring) Factor(ctx context.Context, f Poly) ([]Factor, error) {
	var factors []Factor
	for _, squarefree := range r.Squarefree(f) {
		parts, err := r.DistinctDegree(ctx, squarefree.Poly)
		if err != nil {
			return nil, err
		}
		for _, part := range parts {
			irreducibles, err := r.EqualDegree(ctx, part)
			if err != nil {
				return nil, err
			}
			for _, g := range irreducibles {
				factors = append(factors, Factor{g, squarefree.Multiplicity})
			}
		}
	}
	slices.SortStableFunc(factors, func(a, b Factor) int { return cmp.Compare(len(a.Poly), len(b.Poly)) })
	return factors, nil
}

// Roots returns the distinct roots of a nonzero f in its finite field.
func (r Ring) Roots(ctx context.Context, f Poly) ([]coeff.Elem, error) {
	linear, err := r.SmallestFactors(ctx, r.Monic(f), 1)
	roots := make([]coeff.Elem, len(linear))
	for i, g := range linear {
		roots[i] = r.K.Neg(g[0])
	}
	return roots, err
}

// SmallestFactors returns the distinct irreducible factors of the least degree
// of a monic f over a finite field, or none if that degree exceeds the limit.
func (r Ring) SmallestFactors(ctx context.Context, f Poly, limit int) ([]Poly, error) {
	power := r.X()
	for d := 1; d <= limit && 2*d <= f.Degree(); d++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		power = r.PowMod(power, r.order(), f)
		if part := r.GCD(f, r.Sub(power, r.X())); part.Degree() > 0 {
			return r.EqualDegree(ctx, Part{part, d})
		}
	}
	if f.Degree() < 1 || f.Degree() > limit {
		return nil, nil
	}
	return []Poly{f}, nil
}
