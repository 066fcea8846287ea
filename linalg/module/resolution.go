package module

import (
	"cmp"
	"context"
	"math"
	"slices"

	"m2lite/linalg"
	"m2lite/linalg/module/internal/schreyer"
	"m2lite/ring"
	"m2lite/ring/groebner"
	"m2lite/ring/monomial"
)

// ResolveOptions are the choices for Resolve.
type ResolveOptions struct {
	// LengthLimit is the most maps to compute. If it is negative, a resolution
	// over a quotient ring stops after one map more than there are variables.
	LengthLimit int
}

// Resolve returns the maps of a free resolution of the cokernel of presentation,
// without any zero maps at the end. The first has the presentation's target.
//
// The resolution of a homogeneous presentation is minimal, except that no
// generator of that target is removed. Over a polynomial ring any other
// presentation's Groebner basis is homogenized with a new variable, which is set
// to 1 in the minimal resolution.
func Resolve(ctx context.Context, presentation *linalg.Matrix, opt ResolveOptions) ([]*linalg.Matrix, error) {
	r, limit := presentation.Ring(), opt.LengthLimit
	if limit < 0 {
		limit = r.Vars() + 1
	}
	var maps [][]ring.Vector
	var err error
	switch free := Target(presentation); {
	case limit == 0 || presentation.IsZero():
	case r.IsQuotient():
		maps, err = resolveBySyzygies(ctx, presentation, limit)
	case isGradedBy(free, presentation.Columns()) && (r.Heft() != nil || r.Vars() == 0):
		maps, err = resolveGraded(ctx, free, presentation.Columns(), limit)
	default:
		maps, err = resolveHomogenized(ctx, free, presentation.Columns(), limit)
	}
	if err != nil {
		return nil, err
	}
	matrices, target := make([]*linalg.Matrix, len(maps)), presentation.Target()
	homogeneous := r.IsHomogeneous() && r.Heft() != nil && presentation.IsHomogeneous()
	for i, columns := range maps {
		var source []ring.Degree
		for j := 0; homogeneous && j < len(columns) && ctx.Err() == nil; j++ {
			source = append(source, target[columns[j][0].Row].Add(r.MonomialDegree(columns[j][0].Poly.Exponents(0))))
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		matrices[i] = linalg.New(r, target, source, columns)
		target = matrices[i].Source()
	}
	return matrices, nil
}

// heftRange returns the least and the greatest heft of a term of a nonzero vector.
func heftRange(free groebner.Module, v ring.Vector) (low, high int) {
	return weightRange(v, free.Ring.Weights(), free.Degrees)
}

// weightRange is heftRange for any weights of the variables and of the rows.
func weightRange(v ring.Vector, weights, offsets []int) (low, high int) {
	for i, e := range v {
		l, h := e.Poly.WeightRange(weights)
		if l, h = l+offsets[e.Row], h+offsets[e.Row]; i == 0 {
			low, high = l, h
		}
		low, high = min(low, l), max(high, h)
	}
	return low, high
}

func isGradedBy(free groebner.Module, columns []ring.Vector) bool {
	return !slices.ContainsFunc(columns, func(v ring.Vector) bool {
		low, high := heftRange(free, v)
		return low < high
	})
}

func resolveBySyzygies(ctx context.Context, f *linalg.Matrix, limit int) ([][]ring.Vector, error) {
	f = f.Compress()
	kept, err := groebner.Minimal(ctx, Target(f), f.Columns(), nil)
	if err != nil {
		return nil, err
	}
	var maps [][]ring.Vector
	for f = f.SelectColumns(kept); f.NumColumns() > 0; {
		if maps = append(maps, f.Columns()); len(maps) == limit {
			break
		}
		syzygies, err := groebner.Syzygies(ctx, Target(f), f.Columns(), nil)
		if err != nil {
			return nil, err
		}
		if len(maps) == 1 {
			sortByImage(f, syzygies)
		}
		f = linalg.New(f.Ring(), f.Source(), nil, syzygies)
	}
	return maps, nil
}

// sortByImage sorts syzygies of f by degree, then by the largest product of one
// of their terms with the leading monomial of its column of f.
func sortByImage(f *linalg.Matrix, syzygies []ring.Vector) {
	type keyed struct {
		syzygy ring.Vector
		degree int
		lead   *ring.Poly
	}
	target := Target(f)
	source, sorted := Target(linalg.Identity(f.Ring(), f.Source())), make([]keyed, len(syzygies))
	for j, v := range syzygies {
		sorted[j] = keyed{syzygy: v, lead: f.Ring().Ambient().Zero()}
		_, sorted[j].degree = heftRange(source, v)
		for _, e := range v {
			product := target.LeadEntry(f.Column(e.Row)).Poly.MonomialAt(0).Lift().Mul(e.Poly.MonomialAt(0).Lift())
			if product.CompareLead(sorted[j].lead) > 0 {
				sorted[j].lead = product
			}
		}
	}
	slices.SortStableFunc(sorted, func(a, b keyed) int { return cmp.Or(a.degree-b.degree, a.lead.CompareLead(b.lead)) })
	for j := range sorted {
		syzygies[j] = sorted[j].syzygy
	}
}

// resolveGraded takes columns that are homogeneous in the grading by heft.
func resolveGraded(ctx context.Context, free groebner.Module, columns []ring.Vector, limit int) ([][]ring.Vector, error) {
	if weights, ok := free.Ring.Order().GRevLexWeights(); !ok || !slices.Equal(weights, free.Ring.Weights()) {
		return resolveElsewhere(ctx, free, free.Ring.Weights(), columns, limit)
	}
	basis, err := groebner.OfModule(ctx, free, columns)
	if err != nil {
		return nil, err
	}
	problem := schreyer.Problem{Ring: free.Ring, Degrees: free.Degrees, Limit: limit}
	// Where a column has the leading term of a basis element it takes that one's
	// place, so that the first map shows the user's own generators.
	given := map[[2]uint64][]ring.Vector{}
	for _, v := range columns {
		if len(v) > 0 {
			given[leadKey(free, v)] = append(given[leadKey(free, v)], v)
		}
	}
	for _, v := range basis.Vectors() {
		lead := free.LeadEntry(v)
		for _, w := range given[leadKey(free, v)] {
			if lead.Poly.CompareLead(free.LeadEntry(w).Poly) == 0 && numTerms(w) <= numTerms(v)+spareTerms {
				v = w
			}
		}
		problem.Basis = append(problem.Basis, schreyer.Generator{Vector: v, LeadRow: lead.Row})
	}
	return problem.Resolve(ctx)
}

// spareTerms is how much longer than a reduced basis element its stand-in may be.
const spareTerms = 4

func leadKey(free groebner.Module, v ring.Vector) [2]uint64 {
	lead := free.LeadEntry(v)
	return [2]uint64{uint64(lead.Row), lead.Poly.MonomialAt(0).Hash()}
}

func numTerms(v ring.Vector) (n int) {
	for _, e := range v {
		n += e.Poly.Len()
	}
	return n
}

func resolveHomogenized(ctx context.Context, free groebner.Module, columns []ring.Vector, limit int) ([][]ring.Vector, error) {
	basis, err := groebner.OfModule(ctx, free, columns)
	if err != nil {
		return nil, err
	}
	return resolveElsewhere(ctx, free, append(slices.Clone(free.Ring.Weights()), 1), basis.Vectors(), limit)
}

// resolveElsewhere works in the GRevLex ring whose variables have the given
// degrees. If it has one variable more, that homogenizes the columns.
func resolveElsewhere(ctx context.Context, free groebner.Module, weights []int, columns []ring.Vector, limit int) ([][]ring.Vector, error) {
	r, spec := free.Ring, ring.Spec{Coefficients: free.Ring.Coefficients(), Names: make([]string, len(weights))}
	for _, w := range weights {
		spec.Degrees = append(spec.Degrees, ring.Degree{w})
	}
	graded, err := spec.New()
	if err != nil {
		return nil, err
	}
	moved := make([]ring.Vector, len(columns))
	for j, v := range columns {
		low, degree := heftRange(free, v)
		if degree-low > math.MaxInt32 {
			return nil, monomial.ErrOverflow
		}
		for _, e := range v {
			f, err := graded.Transform(ctx, e.Poly, func(dst, src []int32) bool {
				if copy(dst, src) < len(dst) {
					dst[len(src)] = int32(degree - free.Degrees[e.Row] - ring.Weight(src, r.Weights()))
				}
				return true
			})
			if err != nil {
				return nil, err
			}
			moved[j] = append(moved[j], ring.Entry{Row: e.Row, Poly: f})
		}
	}
	free.Ring = graded
	maps, err := resolveGraded(ctx, free, moved, limit)
	back := func(f *ring.Poly) (*ring.Poly, error) {
		return r.Transform(ctx, f, func(dst, src []int32) bool { return copy(dst, src) == len(dst) })
	}
	for _, columns := range maps {
		for j := 0; j < len(columns) && err == nil; j++ {
			columns[j], err = columns[j].Apply(back)
		}
	}
	return maps, err
}
