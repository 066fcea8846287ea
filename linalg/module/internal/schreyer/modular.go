package schreyer

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/work"
)

// Over QQ the fractions within a frame grow far beyond those of the result, so a
// basis with large coefficients is resolved modulo many primes, and the result is
// reconstructed and checked to be a complex. That is a proof, whatever the primes.
//
// Modulo the first prime the result is the resolution found there, and ranks can
// only be larger over QQ; so it is exact. Its first map consists of elements of
// the basis, and has the right image since the prime changes no leading term. A
// map is minimal if the next has no constant entry, which the lift preserves; so
// under a limit one more map is lifted than was asked for.

const (
	// smallBits is the size of the coefficients up to which fractions are used directly.
	smallBits = 24
	// maxPrimes ends an attempt that an unlucky prime has spoiled.
	maxPrimes = 1 << 13
	// slackBits is how much smaller than the modulus a reconstructed numerator must be.
	slackBits = 32
)

var errUnlucky = errors.New("the images modulo primes do not fit together")

func (p Problem) hasLargeCoefficients() bool {
	for _, g := range p.Basis {
		for _, e := range g.Vector {
			numerators, _ := e.Poly.Integers()
			for i := range numerators {
				if numerators[i].BitLen() > smallBits {
					return true
				}
			}
		}
	}
	return false
}

// modulo returns the resolution modulo a prime, or errUnlucky if that removes a term of the basis.
func (p Problem) modulo(ctx context.Context, k coeff.PrimeField) ([][]ring.Vector, error) {
	image := Problem{Ring: p.Ring.Over(k), Degrees: p.Degrees, Limit: p.Limit}
	for _, g := range p.Basis {
		v, err := g.Vector.Apply(func(f *ring.Poly) (*ring.Poly, error) {
			if reduced, err := image.Ring.Convert(ctx, f); err == nil && reduced.Len() == f.Len() {
				return reduced, nil
			}
			return nil, errUnlucky
		})
		if err != nil {
			return nil, err
		}
		image.Basis = append(image.Basis, Generator{v, g.LeadRow})
	}
	return resolveOver(ctx, residues{k}, image)
}

// A liftedColumn is a column modulo a product of primes.
type liftedColumn struct {
	shape   ring.Vector // its image modulo the first of them
	values  []big.Int
	modulus *big.Int
	exact   ring.Vector // once it is reconstructed
}

func (c *liftedColumn) fits(v ring.Vector) bool {
	return slices.EqualFunc(c.shape, v, func(a, b ring.Entry) bool {
		_, x := a.Poly.Monomials()
		_, y := b.Poly.Monomials()
		return a.Row == b.Row && slices.Equal(x, y)
	})
}

func (c *liftedColumn) extend(v ring.Vector, k coeff.PrimeField) {
	var residues []uint32
	for _, e := range v {
		residues = append(residues, e.Poly.Residues()...)
	}
	if c.values == nil {
		c.values, c.modulus = make([]big.Int, len(residues)), big.NewInt(1)
	}
	coeff.ChineseRemainder(c.values, c.modulus, residues, k)
}

// reconstruct sets c.exact if the modulus suffices. The denominator found so far
// turns most of the fractions into integers, which need no Euclidean algorithm.
func (c *liftedColumn) reconstruct(r *ring.Ring) {
	var exact ring.Vector
	den, values := big.NewInt(1), c.values
	for _, e := range c.shape {
		numerators := make([]big.Int, e.Poly.Len())
		for i := range numerators {
			n := coeff.Balanced(new(big.Int).Mul(&values[i], den), c.modulus)
			if n.BitLen()+slackBits > c.modulus.BitLen() {
				q, ok := coeff.Reconstruct(n, c.modulus)
				if !ok || q.Num().BitLen()+q.Denom().BitLen()+slackBits > c.modulus.BitLen() {
					return
				}
				n, den = q.Num(), new(big.Int).Mul(den, q.Denom())
				for j := range i {
					numerators[j].Mul(&numerators[j], q.Denom())
				}
			}
			numerators[i].Set(n)
		}
		layout, monomials := e.Poly.Monomials()
		exact, values = append(exact, ring.Entry{Row: e.Row, Poly: r.FromIntegers(layout, monomials, numerators, den)}), values[len(numerators):]
	}
	c.exact = exact
}

// resolveByPrimes returns errUnlucky if the primes near 2^31 do not serve.
func (p Problem) resolveByPrimes(ctx context.Context) ([][]ring.Vector, error) {
	wanted := min(p.Limit, p.Ring.Vars()+1)
	p.Limit = wanted + 1
	var maps [][]ring.Vector
	var columns []liftedColumn
	k := coeff.PrimeField{P: 1 << 31}
	for used, skipped, attempt := 0, 0, 4; used < maxPrimes && skipped < used+4; {
		k.P = coeff.PrimeBelow(k.P)
		image, err := p.modulo(ctx, k)
		if err != nil && !errors.Is(err, errUnlucky) {
			return nil, err
		}
		all := slices.Concat(image...)
		if used == 0 {
			maps, columns = image, make([]liftedColumn, len(all))
			for j, v := range all {
				columns[j].shape = v
			}
		}
		if err != nil || !slices.EqualFunc(columns, all, func(c liftedColumn, v ring.Vector) bool { return c.fits(v) }) {
			skipped++
			continue
		}
		used++
		work.Report(ctx, "resolution over QQ: %d primes", used)
		err = work.For(ctx, len(columns), func(_, j int) error {
			if c := &columns[j]; c.exact == nil {
				if c.extend(all[j], k); used == attempt {
					c.reconstruct(p.Ring)
				}
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(columns, func(c liftedColumn) bool { return c.exact == nil }) {
			return maps[:min(wanted, len(maps))], p.finish(ctx, maps, columns)
		}
		if used == attempt {
			attempt += 1 + attempt/3
		}
	}
	return nil, errUnlucky
}

// finish replaces the columns of the maps by the reconstructed ones, and checks them.
func (p Problem) finish(ctx context.Context, maps [][]ring.Vector, columns []liftedColumn) error {
	for i := range maps {
		for j := range maps[i] {
			maps[i][j], columns = columns[0].exact, columns[1:]
		}
		err := work.For(ctx, len(maps[i]), func(_, j int) error {
			if i == 0 {
				return p.checkGenerator(maps[0][j])
			}
			var scalars []*ring.Poly
			var images []ring.Vector
			for _, e := range maps[i][j] {
				scalars, images = append(scalars, e.Poly), append(images, maps[i-1][e.Row])
			}
			product, err := p.Ring.Combine(ctx, scalars, images)
			if err == nil && len(product) > 0 {
				return errUnlucky
			}
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// checkGenerator returns errUnlucky unless v is an element of the basis, made monic.
func (p Problem) checkGenerator(v ring.Vector) error {
	for _, g := range p.Basis {
		lead := g.Vector.At(p.Ring, g.LeadRow)
		if lead.CompareLead(v.At(p.Ring, g.LeadRow)) != 0 {
			continue
		}
		if scaled, _ := v.Apply(func(f *ring.Poly) (*ring.Poly, error) { return f.Scale(lead.LeadCoeff()), nil }); scaled.Equal(g.Vector) {
			return nil
		}
	}
	return errUnlucky
}
