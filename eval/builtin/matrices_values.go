package builtin

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"m2lite/eval/value"
	"m2lite/linalg"
	"m2lite/linalg/module"
	"m2lite/ring"
	"m2lite/ring/work/memory"
)

// This file passes between the language's matrices and modules and those of
// the algebra packages.

// mapOver returns the function that makes a value of a computed map over r.
func mapOver(r *value.Ring, known ...*value.Module) func(*module.Map, error) (*value.Matrix, error) {
	return func(f *module.Map, err error) (*value.Matrix, error) {
		if err != nil {
			return nil, err
		}
		return value.NewMap(r, f, known...), nil
	}
}

// mapLike is mapOver for a map whose ends may be those of f.
func mapLike(f *value.Matrix) func(*module.Map, error) (*value.Matrix, error) {
	return mapOver(f.Ring(), f.Target, f.Source)
}

// freeMapOver is mapOver for a map between free modules.
func freeMapOver(r *value.Ring) func(*linalg.Matrix, error) (*value.Matrix, error) {
	return func(f *linalg.Matrix, err error) (*value.Matrix, error) {
		if err != nil {
			return nil, err
		}
		return value.NewMatrix(r, f), nil
	}
}

// moduleOver is mapOver for a module.
func moduleOver(r *value.Ring) func(*module.Module, error) (*value.Module, error) {
	return func(m *module.Module, err error) (*value.Module, error) {
		if err != nil {
			return nil, err
		}
		return value.NewModule(r, m), nil
	}
}

// mapBetween returns the map with the given entries and degree.
func mapBetween(c *call, target, source *value.Module, entries *linalg.Matrix) (*value.Matrix, error) {
	f, err := module.NewMap(c.Context(), target.Algebra, source.Algebra, entries)
	if err != nil {
		return nil, err
	}
	return &value.Matrix{Target: target, Source: source, Map: f}, nil
}

// mapInto returns the map to target from the free module of the columns' degrees.
func mapInto(c *call, target *value.Module, entries *linalg.Matrix) (*value.Matrix, error) {
	return mapBetween(c, target, value.FreeModule(target.Ring, entries.Source()), entries)
}

func identityOf(c *call, m *value.Module) (*value.Matrix, error) {
	return mapOver(m.Ring, m)(m.Algebra.Identity(c.Context()))
}

// freeEntries returns the entries of maps that must be between free modules.
func freeEntries(fs ...*value.Matrix) ([]*linalg.Matrix, error) {
	entries := make([]*linalg.Matrix, len(fs))
	for i, f := range fs {
		if !f.Map.IsFree() {
			return nil, module.ErrNotFree
		}
		if f.Ring() != fs[0].Ring() {
			return nil, errMatrixRings
		}
		entries[i] = f.Entries()
	}
	return entries, nil
}

func nonzeroEntries(f *linalg.Matrix) []*ring.Poly {
	var entries []*ring.Poly
	for _, column := range f.Columns() {
		for _, e := range column {
			entries = append(entries, e.Poly)
		}
	}
	return entries
}

var errMatrixRings = errors.New("expected matrices or modules over the same ring")

// asMatrix returns a matrix as it is, and a number or ring element as a 1 x 1 matrix.
func asMatrix(v value.Value) (*value.Matrix, error) {
	if f, ok := v.(*value.Matrix); ok {
		return f, nil
	}
	r, x := value.Unwrap(v)
	if r == nil {
		return nil, errors.New("expected a matrix or a ring element")
	}
	return oneRowMatrix(r, []*ring.Poly{x}), nil
}

// ringOfEntries returns the ring that the given scalars and matrices all promote to; ZZ for none.
func ringOfEntries(items ...value.Value) (*value.Ring, error) {
	common := value.ZZ
	for _, item := range items {
		r := value.RingOf(item)
		if f, ok := item.(*value.Matrix); ok {
			r = f.Ring()
		}
		if r == nil {
			return nil, errors.New("expected numbers, ring elements or matrices")
		}
		if common = value.CommonRing(common, r); common == nil {
			return nil, errors.New("expected entries that promote to a common ring")
		}
	}
	return common, nil
}

// promoteEntries returns f, a matrix over from, as a matrix over a ring that contains from.
func promoteEntries(c *call, f *linalg.Matrix, from, to *value.Ring) (*linalg.Matrix, error) {
	if !to.Contains(from) {
		return nil, errMatrixRings
	}
	return f.Apply(c.Context(), to.Algebra, func(x *ring.Poly) (*ring.Poly, error) { return to.PromoteFrom(c.Context(), from, x) })
}

// promoteMatrix returns f over a ring that contains its own.
func promoteMatrix(c *call, f *value.Matrix, r *value.Ring) (*value.Matrix, error) {
	if f.Ring() == r {
		return f, nil
	}
	if !f.Map.IsFree() {
		return nil, module.ErrNotFree
	}
	return freeMapOver(r)(promoteEntries(c, f.Entries(), f.Ring(), r))
}

// overCommonRing promotes two matrices to one ring, and then combines them.
func overCommonRing[R any](combine func(c *call, f, g *value.Matrix) (R, error)) func(*call, *value.Matrix, *value.Matrix) (R, error) {
	return func(c *call, f, g *value.Matrix) (none R, err error) {
		r := value.CommonRing(f.Ring(), g.Ring())
		if r == nil {
			return none, errMatrixRings
		}
		if f, err = promoteMatrix(c, f, r); err != nil {
			return none, err
		}
		if g, err = promoteMatrix(c, g, r); err != nil {
			return none, err
		}
		return combine(c, f, g)
	}
}

// readDegree converts an integer or a list of integers.
func readDegree(v value.Value) (ring.Degree, error) {
	if _, ok := v.(value.Integer); ok {
		v = value.NewList(v)
	}
	d, err := as[[]int](v, "a degree")
	if err == nil && slices.ContainsFunc(d, func(x int) bool { return x > math.MaxInt32 || x < -math.MaxInt32 }) {
		err = errors.New("expected a degree of absolute value less than 2^31")
	}
	return d, err
}

// degreeArgument converts an integer or a list of them to a degree of r.
func degreeArgument(r *value.Ring, v value.Value) (ring.Degree, error) {
	d, err := readDegree(v)
	if err == nil && len(d) != r.Algebra.DegreeLength() {
		err = fmt.Errorf("expected each multidegree to be of length %d", r.Algebra.DegreeLength())
	}
	return d, err
}

func degreeList(degrees []ring.Degree) *value.List {
	return value.ListOf(degrees, func(d ring.Degree) *value.List { return value.IntList(d) })
}

// bytesPerPlace bounds the memory that one generator or entry takes, besides its polynomial.
const bytesPerPlace = 48

// checkShape refuses the sizes of a matrix that are negative or cannot be stored.
func checkShape(rows, columns int) error {
	if rows < 0 || columns < 0 {
		return errors.New("expected a nonnegative size")
	}
	if float64(max(rows, 1))*float64(max(columns, 1)) > linalg.MaxEntries {
		return fmt.Errorf("too large: the limit is %d generators or entries", linalg.MaxEntries)
	}
	return memory.Reserve(bytesPerPlace * int64(max(rows, 1)) * int64(max(columns, 1)))
}

// checkIndices refuses an index outside 0 .. count-1; what names the things counted.
func checkIndices(what string, count int, indices ...int) error {
	for _, i := range indices {
		if i < 0 || i >= count {
			return fmt.Errorf("%s index %d out of range 0 .. %d", what, i, count-1)
		}
	}
	return nil
}

// ringUnder returns a ring as it is, and the ring of an ideal, matrix, module, complex or map of complexes.
func ringUnder(v value.Value) *value.Ring {
	switch v := v.(type) {
	case *value.Ring:
		return v
	case *value.Ideal:
		return v.Ring
	case *value.Matrix:
		return v.Ring()
	case *value.Module:
		return v.Ring
	case *value.Complex:
		return v.Ring
	}
	return v.(*value.ComplexMap).Source.Ring
}

// checkPlace makes sure that place is the row and the column of an entry.
func checkPlace(rows, columns int, place []int) error {
	if len(place) != 2 {
		return errors.New("expected a row and a column")
	}
	if err := checkIndices("row", rows, place[0]); err != nil {
		return err
	}
	return checkIndices("column", columns, place[1])
}

func oneRowMatrix(r *value.Ring, entries []*ring.Poly) *value.Matrix {
	return value.NewMatrix(r, linalg.FromRows(r.Algebra, [][]*ring.Poly{entries}))
}
