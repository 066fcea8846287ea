package fastminors

import (
	"context"
	"errors"
	"math"

	"m2lite/linalg"
	"m2lite/linalg/module"
	"m2lite/ring"
	"m2lite/ring/groebner"
	"m2lite/ring/ideal"
)

// Infinite is the projective dimension of a module with no finite projective resolution.
const Infinite = math.MaxInt

// ProjDimOptions are the options of ProjDim. MaxMinors is called once for each map
// of the resolution that is examined, from the last one back, with the dimension of
// the ring for its measure.
type ProjDimOptions struct {
	Options
	// MinDimension ends the work once the projective dimension is at most this.
	MinDimension int
}

// ProjDim returns the projective dimension of a module, 0 for the zero module.
//
// Given a Strategy or MaxMinors, it returns an upper bound instead: it shortens a
// free resolution for as long as a sample of minors shows that the last map splits.
// MaxMinors alone means StrategyDefault.
func ProjDim(ctx context.Context, m *module.Module, o ProjDimOptions) (int, error) {
	r := m.Ring()
	if err := errors.Join(o.check("MinDimension", o.MinDimension), checkField(r)); err != nil {
		return 0, err
	}
	dim, err := ideal.Dim(ctx, r)
	if err != nil || dim < 0 {
		return 0, err
	}
	maps, minimal, err := resolve(ctx, m, dim)
	if err != nil {
		return 0, err
	}
	o.logf("projDim: resolution computed!  length =%d", len(maps))
	if len(maps) > dim && r.IsQuotient() {
		// A finite projective dimension is at most dim.
		if minimal {
			return Infinite, nil
		}
		if finite, err := hasProjectiveCokernel(ctx, maps[dim]); !finite || err != nil {
			return Infinite, err
		}
		return lastExt(ctx, maps, dim, o)
	}
	switch {
	case minimal:
		return len(maps), nil
	case o.Strategy == nil && o.MaxMinors == nil:
		return lastExt(ctx, maps, len(maps), o)
	}
	return shorten(ctx, maps, dim, o)
}

// resolve returns a free resolution, over a quotient ring only its first dim+1
// maps, and whether it is a minimal graded one.
func resolve(ctx context.Context, m *module.Module, dim int) (maps []*linalg.Matrix, minimal bool, err error) {
	presentation, err := m.Presentation(ctx)
	if err != nil {
		return nil, false, err
	}
	options := module.ResolveOptions{LengthLimit: -1}
	if m.Ring().IsQuotient() {
		options.LengthLimit = dim + 1
	}
	maps, err = module.Resolve(ctx, presentation, options)
	minimal = m.Ring().Heft() != nil && m.Ring().IsHomogeneous()
	for _, d := range maps {
		minimal = minimal && d.IsHomogeneous() && !hasUnitEntry(d)
	}
	return maps, minimal, err
}

func hasUnitEntry(m *linalg.Matrix) bool {
	for _, column := range m.Columns() {
		for _, e := range column {
			if e.Poly.IsConstant() {
				return true
			}
		}
	}
	return false
}

// lastExt returns the greatest i with Ext^i(M, R) ≠ 0, which is the projective
// dimension of M once that is known to be at most bound.
func lastExt(ctx context.Context, maps []*linalg.Matrix, bound int, o ProjDimOptions) (int, error) {
	i := bound
	for ; i > o.MinDimension; i-- {
		coboundaries := maps[i-1].Transpose()
		cocycles := linalg.Identity(coboundaries.Ring(), coboundaries.Target()).Columns()
		if i < len(maps) {
			next := maps[i].Transpose()
			var err error
			if cocycles, err = groebner.Syzygies(ctx, targetOf(next), next.Columns(), nil); err != nil {
				return 0, err
			}
		}
		if exact, err := spans(ctx, coboundaries, cocycles); !exact || err != nil {
			return i, err
		}
		o.logf("projDim: Ext^%d(M, R) vanishes.", i)
	}
	return i, nil
}

func targetOf(m *linalg.Matrix) groebner.Module {
	return groebner.Module{Ring: m.Ring(), Rank: m.NumRows()}
}

// spans reports whether the vectors are combinations of the columns of m.
func spans(ctx context.Context, m *linalg.Matrix, vectors []ring.Vector) (bool, error) {
	basis, err := groebner.OfModule(ctx, targetOf(m), m.Columns())
	if err != nil {
		return false, err
	}
	remainders, err := basis.Remainders(ctx, vectors)
	for _, v := range remainders {
		if len(v) > 0 {
			return false, nil
		}
	}
	return err == nil, err
}

// hasProjectiveCokernel tests whether d X d = d has a solution X: then d X
// projects onto the image of d. The equation is linear in the entries of X.
func hasProjectiveCokernel(ctx context.Context, d *linalg.Matrix) (bool, error) {
	system, err := d.Transpose().Tensor(ctx, d)
	if err != nil {
		return false, err
	}
	var entries ring.Vector
	for j, column := range d.Columns() {
		entries = append(entries, column.Shift(j*d.NumRows())...)
	}
	return spans(ctx, system, []ring.Vector{entries})
}

// shorten is the paper's method. The last map that is left splits exactly when
// its minors of the size of its rank generate the unit ideal.
func shorten(ctx context.Context, maps []*linalg.Matrix, dim int, o ProjDimOptions) (int, error) {
	if o.Strategy == nil {
		o.Strategy = StrategyDefault()
	}
	random, rank, i := newRandom(o.Random), 0, len(maps)
	for ; i > o.MinDimension; i-- {
		d := maps[i-1]
		rank = d.NumColumns() - rank
		s := newSampler(d, rank, newLocus(d.Ring(), -1), o.Options, random)
		limit, err := o.limit(dim, s.possible, 5, 2)
		if err != nil {
			return 0, err
		}
		o.logf("projDim: going to try to find %.6g minors.", limit)
		if splits, err := s.reachesUnitIdeal(ctx, limit); !splits || err != nil {
			return i, err
		}
	}
	return i, nil
}

func (s *sampler) reachesUnitIdeal(ctx context.Context, limit float64) (bool, error) {
	check := checkpoint{first: float64(s.locus.ring.Vars() + 1)}
	// As in ChooseGoodMinors, the limit counts different submatrices.
	const patience = 10
	for float64(len(s.seen)) < limit && s.continues(patience*limit) {
		if err := s.cut(ctx); err != nil {
			return false, err
		}
		if due, _ := check.due(s.considered); due {
			if unit, err := s.locus.isSmall(ctx); unit || err != nil {
				return unit, err
			}
		}
	}
	return s.locus.isSmall(ctx)
}
