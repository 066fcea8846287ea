package univariate

import (
	"iter"
	"math/big"
	"math/rand/v2"

	"m2lite/ring/coeff"
)

func (r Ring) order() *big.Int { return r.K.(coeff.FiniteField).Order() }

// A Part is the product of a polynomial's irreducible factors of one degree.
type Part struct {
	Poly   Poly
	Degree int
}

// A frobenius raises to the q-th power modulo a polynomial. That is a linear map,
// whose matrix it builds once repeated squaring has cost as much.
type frobenius struct {
	ring     Ring
	modulus  Poly
	products int
	matrix   func(Poly) Poly
}

func (p *frobenius) apply(f Poly) Poly {
	const maxMatrix = 4096 // rows
	r, q, n := p.ring, p.ring.order(), p.modulus.Degree()
	if p.matrix == nil && p.products > n/2 && n <= maxMatrix {
		p.matrix = r.composition(r.PowMod(r.X(), q, p.modulus), p.modulus)
	}
	if p.matrix != nil {
		return p.matrix(r.Rem(f, p.modulus))
	}
	p.products += q.BitLen()
	return r.PowMod(f, q, p.modulus)
}

// DistinctDegree splits a monic squarefree f over a finite field by the degrees
// of its irreducible factors, which increase up to the limit. Those of degree d
// are the ones that divide x^(q^d) - x and no earlier such polynomial. The first
// part is right even if f has repeated factors.
func (r Ring) DistinctDegree(f Poly, limit int) iter.Seq[Part] {
	return func(yield func(Part) bool) {
		f, power, p := f, r.X(), frobenius{ring: r, modulus: f}
		for d := 1; d <= limit && 2*d <= f.Degree(); {
			if 2*f.Degree() < p.modulus.Degree() {
				p = frobenius{ring: r, modulus: f}
			}
			// A gcd costs many products, so one serves a block of degrees.
			block, product := make([]Poly, min(1+d/4, limit-d+1, f.Degree()/2-d+1)), r.One()
			for i := range block {
				power = p.apply(power)
				block[i] = r.Sub(power, r.X())
				product = r.Rem(r.Mul(product, block[i]), f)
			}
			common := r.GCD(f, product)
			for i := 0; i < len(block) && common.Degree() > 0; i++ {
				if part := r.GCD(common, block[i]); part.Degree() > 0 {
					if f, common = r.Quo(f, part), r.Quo(common, part); !yield(Part{part, d + i}) {
						return
					}
				}
			}
			d += len(block)
		}
		if f.Degree() > 0 && f.Degree() <= limit {
			yield(Part{f, f.Degree()})
		}
	}
}

// EqualDegree returns the irreducible factors of a part, by the method of Cantor
// and Zassenhaus. Chance decides only how long it takes.
func (r Ring) EqualDegree(part Part) []Poly {
	random := rand.New(rand.NewPCG(uint64(len(part.Poly)), uint64(part.Degree)))
	var factors []Poly
	for pending := []Poly{part.Poly}; len(pending) > 0; {
		r.poll()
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
	return factors
}

// splitter returns a polynomial that vanishes modulo each irreducible factor of
// f, all of degree d, with probability about one half.
func (r Ring) splitter(random *rand.Rand, f Poly, d int) Poly {
	a := make(Poly, f.Degree())
	for i := range a {
		a[i] = RandomElement(r.K.(coeff.FiniteField), random)
	}
	a = r.New(a...)
	// Modulo each factor the trace of a is a random constant.
	trace, p, q := a, frobenius{ring: r, modulus: f}, r.order()
	for range d - 1 {
		a = p.apply(a)
		trace = r.Add(trace, a)
	}
	if q.Bit(0) == 1 {
		return r.Sub(r.PowMod(trace, new(big.Int).Rsh(q, 1), f), r.One())
	}
	a = trace
	for range q.BitLen() - 2 {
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

// Factor returns the monic irreducible factors of a monic squarefree f over a
// finite field, by increasing degree.
func (r Ring) Factor(f Poly) (factors []Poly) {
	for part := range r.DistinctDegree(f, f.Degree()) {
		factors = append(factors, r.EqualDegree(part)...)
	}
	return factors
}

// SmallestFactors returns the distinct irreducible factors of the least degree
// of a monic f over a finite field, or none if that degree exceeds the limit.
func (r Ring) SmallestFactors(f Poly, limit int) []Poly {
	for part := range r.DistinctDegree(f, limit) {
		return r.EqualDegree(part)
	}
	return nil
}

// Root returns a root of a monic squarefree f that splits over its finite field.
func (r Ring) Root(f Poly) coeff.Elem { return r.K.Neg(r.EqualDegree(Part{f, 1})[0][0]) }
