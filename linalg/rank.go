package linalg

// The rank at a point is a lower bound, and settles a full rank. A lower rank is
// accepted once the chance that a larger minor vanished at every point is below
// 2^-64. By the Schwartz-Zippel lemma one point of a field with q elements has
// the chance degree/q, so a small field is extended. Over ZZ and QQ each point
// comes with a random prime, which may also be unlucky.

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"m2lite/linalg/internal/dense"
	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/extension"
	"m2lite/ring/frac"
)

// Rank returns the size of the largest nonzero minor. Over a domain that is the
// rank over its fraction field.
func (m *Matrix) Rank(ctx context.Context) (int, error) {
	rows, _, err := m.Pivots(ctx)
	return len(rows), err
}

// Pivots returns the increasing rows and columns of a largest nonzero minor.
// That it is not zero is proved; so is that it is largest, or else the chance of
// an error is below 2^-64. One matrix always gives the same answer.
func (m *Matrix) Pivots(ctx context.Context) (rows, columns []int, err error) {
	return m.PivotsUpTo(ctx, math.MaxInt)
}

// PivotsUpTo is Pivots for the minors of at most a given size.
func (m *Matrix) PivotsUpTo(ctx context.Context, size int) (rows, columns []int, err error) {
	profile := m.profile
	if max(m.NumRows(), m.NumColumns()) >= peelFrom && (!m.ring.IsQuotient() || m.IsConstant()) {
		profile = m.peeledProfile
	}
	p, err := profile(ctx, size)
	if err != nil {
		return nil, nil, err
	}
	rows, columns = append([]int{}, p.Rows...), append([]int{}, p.Columns...)
	slices.Sort(rows)
	slices.Sort(columns)
	if len(rows) <= size {
		return rows, columns, nil
	}
	// By Laplace's expansion, any columns of a nonzero minor hold a nonzero minor of their size.
	columns = columns[:max(size, 0)]
	fewer, _, err := m.Submatrix(rows, columns).Pivots(ctx)
	return pick(rows, fewer), columns, err
}

// profile finds a largest nonzero minor, or may stop at one of a size that is enough.
// It gives the first independent columns if m is constant over a finite field.
func (m *Matrix) profile(ctx context.Context, enough int) (dense.Profile, error) {
	if m.IsZero() {
		return dense.Profile{}, nil
	}
	r, constant := m.ring, m.IsConstant()
	if !constant && (r.IsQuotient() || r.Order().IsLaurent()) {
		return m.largestMinor(ctx, enough)
	}
	switch k := r.Coefficients().(type) {
	case coeff.Reals:
		// Each real number is a fraction, and rounding would only blur the answer.
		exact, err := m.Convert(ctx, r.Over(coeff.Rationals{}))
		if err != nil {
			return dense.Profile{}, err
		}
		return exact.profile(ctx, enough)
	case coeff.Integers, coeff.Rationals:
		return m.sampleProfile(ctx, enough, m.rationalTrial())
	case coeff.FiniteField:
		if constant {
			return m.profileAt(ctx, k, nil)
		}
		return m.finiteProfile(ctx, k, enough)
	case *frac.Field:
		if constant {
			cleared, _, err := m.clearFractions(ctx, k)
			if err != nil {
				return dense.Profile{}, err
			}
			return cleared.profile(ctx, enough)
		}
	}
	return m.largestMinor(ctx, enough)
}

// A trial finds the pivots at a random point. It misses the rank with at most the given chance.
type trial struct {
	run    func(ctx context.Context, random *rand.Rand) (dense.Profile, error)
	chance float64
}

// worstChance is the most that a trial should have; past it a larger field is cheaper.
const worstChance = 1.0 / 3

// fixedRandom returns the same stream each time.
func fixedRandom() *rand.Rand { return rand.New(rand.NewPCG(0x243F6A8885A308D3, 0x13198A2E03707344)) }

// sampleProfile repeats a trial. The rank comes from fresh random numbers, so
// that its bound holds for every matrix. The pivots come from a fixed stream.
func (m *Matrix) sampleProfile(ctx context.Context, enough int, t trial) (dense.Profile, error) {
	fixed, fresh := fixedRandom(), rand.New(rand.NewPCG(rand.Uint64(), rand.Uint64()))
	best, err := t.run(ctx, fixed)
	rank, full := len(best.Rows), min(enough, m.fullRank())
	if err == nil && rank < full && t.chance > worstChance {
		return m.largestMinor(ctx, enough)
	}
	for failure := 1.0; err == nil && rank < full && failure >= 0x1p-64; failure *= t.chance {
		var p dense.Profile
		p, err = t.run(ctx, fresh)
		rank = max(rank, len(p.Rows))
	}
	for err == nil && len(best.Rows) < rank {
		best, err = t.run(ctx, fixed)
	}
	return best, err
}

// fullRank returns the number of nonzero rows or of nonzero columns, whichever is less.
func (m *Matrix) fullRank() int {
	used, rows, columns := make([]bool, m.NumRows()), 0, 0
	for _, v := range m.columns {
		columns += min(1, len(v))
		for _, e := range v {
			if !used[e.Row] {
				used[e.Row] = true
				rows++
			}
		}
	}
	return min(rows, columns)
}

// minorDegree bounds the total degree of every minor.
func (m *Matrix) minorDegree() float64 {
	degrees := make([]int, m.NumColumns())
	for j, v := range m.columns {
		for _, e := range v {
			degrees[j] = max(degrees[j], e.Poly.TotalDegree())
		}
	}
	slices.Sort(degrees)
	sum := 0.0
	for _, d := range degrees[len(degrees)-m.fullRank():] {
		sum += float64(d)
	}
	return sum
}

func (m *Matrix) finiteProfile(ctx context.Context, k coeff.FiniteField, enough int) (dense.Profile, error) {
	// Most matrices have full rank, and show it without an extension field.
	if p, err := m.profileAt(ctx, k, fixedRandom()); err != nil || len(p.Rows) >= min(enough, m.fullRank()) {
		return p, err
	}
	degree := m.minorDegree()
	if degree > worstChance*order(k) {
		larger, err := m.extendScalars(ctx, 16*degree)
		if err != nil {
			return dense.Profile{}, err
		}
		m, k = larger, larger.ring.Coefficients().(coeff.FiniteField)
	}
	return m.sampleProfile(ctx, enough, trial{chance: degree / order(k), run: func(ctx context.Context, random *rand.Rand) (dense.Profile, error) {
		return m.profileAt(ctx, k, random)
	}})
}

func order(k coeff.FiniteField) float64 {
	q, _ := k.Order().Float64()
	return min(q, 0x1p63) // as many as randomElement reaches
}

func randomElement(k coeff.FiniteField, random *rand.Rand) coeff.Elem {
	count := uint64(1 << 63)
	if q := k.Order(); q.IsInt64() {
		count = q.Uint64()
	}
	return k.Element(new(big.Int).SetUint64(random.Uint64N(count)))
}

// profileAt evaluates m at a random point over its own finite field k. A matrix
// of constants needs no random numbers.
func (m *Matrix) profileAt(ctx context.Context, k coeff.FiniteField, random *rand.Rand) (dense.Profile, error) {
	if prime, small := k.(coeff.PrimeField); small {
		point := make([]uint32, m.ring.Vars())
		for v := 0; v < len(point) && random != nil; v++ {
			point[v] = random.Uint32N(prime.P)
		}
		e, err := m.residueEchelon(ctx, prime, point)
		if err != nil {
			return dense.Profile{}, err
		}
		return e.Profile, nil
	}
	if random != nil {
		point := make([]coeff.Elem, m.ring.Vars())
		for v := range point {
			point[v] = randomElement(k, random)
		}
		var err error
		if m, err = m.Eval(ctx, m.ring, point); err != nil {
			return dense.Profile{}, err
		}
	}
	e, err := m.boxedEchelon(ctx)
	if err != nil {
		return dense.Profile{}, err
	}
	return e.Profile, nil
}

// extendScalars returns m over a finite field with at least so many elements,
// or m itself over a large prime field, which has no extensions here.
func (m *Matrix) extendScalars(ctx context.Context, elements float64) (*Matrix, error) {
	k := m.ring.Coefficients().(coeff.FiniteField)
	if !extension.Exists(k) {
		return m, nil
	}
	e, err := extension.WithElements(ctx, k, elements)
	if err != nil {
		return nil, err
	}
	r := m.ring.Over(e.Large)
	return m.Apply(ctx, r, func(f *ring.Poly) (*ring.Poly, error) { return extension.MapCoefficients(r, f, e.Image), nil })
}

// rationalTrial works modulo a random prime between 2^30 and 2^31. The unlucky
// ones divide a denominator, or all coefficients of the minor that is sought.
func (m *Matrix) rationalTrial() trial {
	const primes = 50e6
	longest, denominatorBits := 0, 0
	for _, v := range m.columns {
		twos := 0 // the greatest power of 2 in a denominator, which is all that a real number has
		for _, e := range v {
			numerators, denominator := e.Poly.Integers()
			zeros := int(denominator.TrailingZeroBits())
			twos, denominatorBits = max(twos, zeros), denominatorBits+denominator.BitLen()-zeros-1
			for t := range numerators {
				longest = max(longest, numerators[t].BitLen())
			}
		}
		denominatorBits += twos
	}
	// An odd part above 1 is at most twice as long as it was counted.
	bits := 4*float64(denominatorBits) + float64(m.fullRank())*(float64(longest)+math.Log2(m.terms()))
	degree := m.minorDegree()
	return trial{chance: bits/30/primes + min(degree/(1<<30), 1.0/16), run: func(ctx context.Context, random *rand.Rand) (dense.Profile, error) {
		var k coeff.PrimeField
		for n := uint32(1); k.P != n; k.P = coeff.PrimeBelow(n + 1) {
			n = 1<<30 + random.Uint32N(1<<30) | 1
		}
		image, err := m.Convert(ctx, m.ring.Over(k))
		if err == nil && 16*degree > 1<<30 {
			image, err = image.extendScalars(ctx, 16*degree)
		}
		if errors.Is(err, ring.ErrCoefficient) {
			return dense.Profile{}, nil
		} else if err != nil {
			return dense.Profile{}, err
		}
		return image.profileAt(ctx, image.ring.Coefficients().(coeff.FiniteField), random)
	}}
}
