package minor

import (
	"context"
	"errors"
	"math/bits"
	"math/rand/v2"
	"slices"

	"m2lite/linalg"
	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/points"
	"m2lite/ring/work/memory"
)

// A Guide finds submatrices that are invertible at a given point and whose
// determinants are simple.
//
// It eliminates on the matrix's values at the point, and is free to pivot on any
// value that is not zero. Beside the values it tracks which entries the same
// elimination on polynomials would have changed. Pivots that are unchanged form
// a triangular submatrix, whose determinant is their product; so the best pivot
// is an unchanged one whose factors have all been met before.
type Guide struct {
	entries [][]*ring.Poly
	shapes  [][]shape
	// prices has one item for each factor: first the variables, then polynomials.
	prices []int
}

// A shape describes an entry. That of 0 is the zero value.
type shape struct {
	present, changed bool
	degree, bulk     int
	factors          []int
}

// GuideOf prepares a matrix over any ring, by the normal forms of its entries.
func GuideOf(ctx context.Context, m *linalg.Matrix) (*Guide, error) {
	const bytesPerEntry = 136 // for it, and twice each its shape and its value
	if err := memory.Reserve(bytesPerEntry * int64(m.NumRows()) * int64(m.NumColumns())); err != nil {
		return nil, err
	}
	return NewGuide(ctx, m.Ring().Ambient(), m.Lift().Entries())
}

// NewGuide prepares a matrix over a polynomial ring.
func NewGuide(ctx context.Context, r *ring.Ring, entries [][]*ring.Poly) (*Guide, error) {
	g, weights := &Guide{entries: entries, shapes: make([][]shape, len(entries))}, r.Weights()
	for _, w := range weights {
		g.prices = append(g.prices, price(w, 0))
	}
	known := map[uint64]int{} // a clash of hashes only spoils a price
	for i, row := range entries {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		g.shapes[i] = make([]shape, len(row))
		for j, f := range row {
			if f.IsZero() {
				continue
			}
			content, rest, err := SplitContent(ctx, f)
			if err != nil {
				return nil, err
			}
			s := shape{present: true, bulk: bits.Len(uint(f.Len() - 1))}
			_, s.degree = f.WeightRange(weights)
			for v, e := range content {
				if e > 0 {
					s.factors = append(s.factors, v)
				}
			}
			if !rest.IsConstant() {
				hash := rest.Primitive().Hash()
				if _, ok := known[hash]; !ok {
					known[hash] = len(g.prices)
					g.prices = append(g.prices, price(s.degree-ring.Weight(content, weights), s.bulk))
				}
				s.factors = append(s.factors, known[hash])
			}
			g.shapes[i][j] = s
		}
	}
	return g, nil
}

func price(degree, bulk int) int { return 4*degree + bulk }

// Values are the entries of a Guide's matrix at a point.
type Values struct {
	*Guide
	field   coeff.Domain
	entries [][]coeff.Elem // nil for zero
}

// At evaluates the matrix. If the point's prime divides a denominator, it returns
// a matrix with no entries.
func (g *Guide) At(ctx context.Context, point *points.Point) (*Values, error) {
	v := &Values{Guide: g, field: point.Field}
	for _, row := range g.entries {
		values := make([]coeff.Elem, len(row))
		for j, f := range row {
			if f.IsZero() {
				continue
			}
			value, err := point.Eval(ctx, f)
			if errors.Is(err, ring.ErrCoefficient) {
				return &Values{Guide: g}, nil
			} else if err != nil {
				return nil, err
			}
			values[j] = v.orNil(value)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		v.entries = append(v.entries, values)
	}
	return v, nil
}

// Any returns a random invertible submatrix of the given size, or one of the
// largest size that there is. Every leading part of it is invertible too.
func (v *Values) Any(ctx context.Context, size int, random *rand.Rand) Submatrix {
	s, _ := v.eliminate(ctx, size, false, random)
	return s
}

// Simplest is Any for the simplest determinant that a number of tries find.
func (v *Values) Simplest(ctx context.Context, size, tries int, random *rand.Rand) Submatrix {
	best, least := v.eliminate(ctx, size, true, random)
	for range tries - 1 {
		if s, cost := v.eliminate(ctx, size, true, random); cost < least {
			best, least = s, cost
		}
	}
	return best
}

// eliminate stops short if it is cancelled.
func (v *Values) eliminate(ctx context.Context, size int, simple bool, random *rand.Rand) (s Submatrix, cost int) {
	e := elimination{Values: v, met: make([]bool, len(v.prices))}
	for i, row := range v.entries {
		e.values, e.current = append(e.values, slices.Clone(row)), append(e.current, slices.Clone(v.shapes[i]))
	}
	for s.Size() < size && ctx.Err() == nil {
		row, column := e.bestPivot(simple, random)
		if row < 0 {
			break
		}
		if s, cost = s.With(row, column), cost+e.cost(&e.current[row][column]); s.Size() < size {
			e.pivot(row, column)
		}
	}
	return s, cost
}

type elimination struct {
	*Values
	values  [][]coeff.Elem
	current [][]shape
	met     []bool // the factors of the pivots so far
}

func (v *Values) orNil(a coeff.Elem) coeff.Elem {
	if v.field.IsZero(a) {
		return nil
	}
	return a
}

func (e *elimination) bestPivot(simple bool, random *rand.Rand) (row, column int) {
	row, column = -1, -1
	var best, ties int
	for i, values := range e.values {
		for j, value := range values {
			if value == nil {
				continue
			}
			cost := 0
			if simple {
				cost = e.cost(&e.current[i][j])
			}
			if row < 0 || cost < best {
				best, ties = cost, 0
			}
			if cost == best {
				if ties++; random.IntN(ties) == 0 {
					row, column = i, j
				}
			}
		}
	}
	return row, column
}

func (e *elimination) cost(s *shape) int {
	if s.changed {
		return price(s.degree+1, s.bulk+1)
	}
	cost := 0
	for _, factor := range s.factors {
		if !e.met[factor] {
			cost += e.prices[factor]
		}
	}
	return cost
}

// pivot replaces the matrix by its Schur complement.
func (e *elimination) pivot(row, column int) {
	k, top, topShapes := e.field, e.values[row], e.current[row]
	pivot := topShapes[column]
	for _, factor := range pivot.factors {
		e.met[factor] = e.met[factor] || !pivot.changed
	}
	inverse, _ := k.Quo(k.Neg(k.One()), top[column])
	e.values[row], top[column], topShapes[column] = nil, nil, shape{}
	for i, values := range e.values {
		if values == nil || !e.current[i][column].present {
			continue
		}
		left, multiplier := e.current[i][column], values[column]
		if multiplier != nil {
			multiplier = k.Mul(multiplier, inverse)
		}
		values[column], e.current[i][column] = nil, shape{}
		for j, above := range topShapes {
			if !above.present {
				continue
			}
			s := &e.current[i][j]
			s.present, s.changed = true, true
			s.degree, s.bulk = max(s.degree, left.degree+above.degree-pivot.degree), max(s.bulk, left.bulk, above.bulk)
			if multiplier != nil && top[j] != nil {
				sum := k.Mul(multiplier, top[j])
				if values[j] != nil {
					sum = k.Add(sum, values[j])
				}
				values[j] = e.orNil(sum)
			}
		}
	}
}
