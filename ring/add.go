package ring

import (
	"math/big"

	"m2lite/ring/coeff"
	"m2lite/ring/monomial"
)

// Add returns f+g. For many summands use Ring.Sum.
func (f *Poly) Add(g *Poly) *Poly { return f.combine(g, false) }

// Sub returns f-g.
func (f *Poly) Sub(g *Poly) *Poly { return f.combine(g, true) }

// Neg returns -f.
func (f *Poly) Neg() *Poly {
	g := *f
	switch f.ring.storage {
	case residueStorage:
		g.residues = make([]uint32, len(f.residues))
		for i, c := range f.residues {
			g.residues[i] = f.ring.field.P - c
		}
	case integerStorage:
		g.integers = make([]big.Int, len(f.integers))
		for i := range f.integers {
			// The limbs are shared, and negation in place leaves them alone.
			if g.integers[i].SetBits(f.integers[i].Bits()); f.integers[i].Sign() > 0 {
				g.integers[i].Neg(&g.integers[i])
			}
		}
	default:
		g.elems = make([]coeff.Elem, len(f.elems))
		for i, c := range f.elems {
			g.elems[i] = f.ring.Coefficients().Neg(c)
		}
	}
	return &g
}

func (f *Poly) combine(g *Poly, subtract bool) *Poly {
	f, g = align(f, g)
	if subtract {
		g = g.Neg()
	}
	if g.IsZero() {
		return f
	} else if f.IsZero() {
		return g
	}
	if err := reserve(f.layout, f.Len()+g.Len()); err != nil {
		panic(err)
	}
	r := f.ring
	monomials, slotsF, slotsG := merge(f, g)
	n := len(monomials) / f.layout.Words
	switch r.storage {
	case residueStorage:
		sum := scatter(n, f.residues, slotsF)
		for j, at := range slotsG {
			sum[at] = r.field.Add32(sum[at], g.residues[j])
		}
		return r.FromResidues(f.layout, monomials, sum)
	case integerStorage:
		a, b, den := overOneDenominator(f, g)
		sum := scatter(n, a, slotsF)
		for j, at := range slotsG {
			sum[at] = *new(big.Int).Add(&sum[at], &b[j])
		}
		return r.FromIntegers(f.layout, monomials, sum, den)
	default:
		sum := scatter(n, f.elems, slotsF)
		for j, at := range slotsG {
			if sum[at] == nil {
				sum[at] = g.elems[j]
			} else {
				sum[at] = r.Coefficients().Add(sum[at], g.elems[j])
			}
		}
		return r.FromElems(f.layout, monomials, sum)
	}
}

// merge returns the union of the monomials of f and g, and where their terms lie in it.
func merge(f, g *Poly) (monomials []uint64, slotsF, slotsG []int32) {
	m, n := f.Len(), g.Len()
	monomials = make([]uint64, 0, len(f.monomials)+len(g.monomials))
	slots := make([]int32, m+n)
	for i, j, at := 0, 0, int32(0); i < m || j < n; at++ {
		sign := 1
		if i == m {
			sign = -1
		} else if j < n {
			sign = monomial.Compare(f.at(i), g.at(j))
		}
		if sign >= 0 {
			monomials = append(monomials, f.at(i)...)
			slots[i], i = at, i+1
		} else {
			monomials = append(monomials, g.at(j)...)
		}
		if sign <= 0 {
			slots[m+j], j = at, j+1
		}
	}
	return monomials, slots[:m], slots[m:]
}

func scatter[T any](n int, items []T, slots []int32) []T {
	spread := make([]T, n)
	for i, at := range slots {
		spread[at] = items[i]
	}
	return spread
}

func overOneDenominator(f, g *Poly) (a, b []big.Int, den *big.Int) {
	if f.den == nil && g.den == nil {
		return f.integers, g.integers, nil
	}
	a, denF := f.Integers()
	b, denG := g.Integers()
	den = lcm(denF, denG)
	return scaled(a, new(big.Int).Quo(den, denF)), scaled(b, new(big.Int).Quo(den, denG)), den
}

// Scale returns c*f, for c in the coefficient ring.
func (f *Poly) Scale(c coeff.Elem) *Poly { return f.scaleBy(f.ring.ambient.constant(c)) }

// scaleBy multiplies f by the leading coefficient of g.
func (f *Poly) scaleBy(g *Poly) *Poly {
	r := f.ring
	switch {
	case g.IsZero():
		return r.zero
	case r.storage == residueStorage:
		if g.residues[0] == 1 {
			return f
		}
		products := make([]uint32, len(f.residues))
		for i, a := range f.residues {
			products[i] = r.field.Mul32(a, g.residues[0])
		}
		return r.FromResidues(f.layout, f.monomials, products)
	case r.storage == integerStorage:
		return r.FromIntegers(f.layout, f.monomials, scaled(f.integers, &g.integers[0]), productDenominator(f, g))
	}
	products := make([]coeff.Elem, len(f.elems))
	for i, a := range f.elems {
		products[i] = r.Coefficients().Mul(a, g.elems[0])
	}
	return r.FromElems(f.layout, f.monomials, products)
}

// productDenominator returns the product of the denominators, or nil for 1.
func productDenominator(f, g *Poly) *big.Int {
	switch {
	case f.den == nil:
		return g.den
	case g.den == nil:
		return f.den
	}
	return new(big.Int).Mul(f.den, g.den)
}

// Monic returns f divided by its leading coefficient, over a field. It leaves 0 alone.
func (f *Poly) Monic() *Poly {
	if f.IsZero() {
		return f
	}
	k := f.ring.Coefficients()
	inverse, _ := k.Quo(k.One(), f.Coeff(0))
	return f.Scale(inverse)
}

// Primitive returns the standard associate of f: over ZZ and QQ the multiple
// with coprime integer coefficients and a positive leading one, and over other
// fields the monic multiple.
func (f *Poly) Primitive() *Poly {
	if f.IsZero() || f.ring.storage != integerStorage {
		return f.Monic()
	}
	g := content(new(big.Int), f.integers)
	if f.integers[0].Sign() < 0 {
		g.Neg(g)
	} else if g.BitLen() == 1 {
		return f.ring.FromIntegers(f.layout, f.monomials, f.integers, nil)
	}
	return f.ring.FromIntegers(f.layout, f.monomials, divided(f.integers, g), nil)
}
