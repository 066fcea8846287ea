package builtin

import (
	"cmp"
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/linalg"
	"m2lite/linalg/module"
	"m2lite/ring"
)

func declareMatrixBlocks(l *eval.Library) {
	for _, op := range []struct {
		name, help string
		join       func(*call, ...*value.Matrix) (*value.Matrix, error)
		end        func(*value.Matrix) *value.Module
	}{
		{"|", "side by side", concatMatrices, matrixTarget},
		{"||", "one above the other", stackMatrices, matrixSource},
	} {
		join := overCommonRing(func(c *call, f, g *value.Matrix) (*value.Matrix, error) { return op.join(c, f, g) })
		block := func(c *call, x value.Value, f *value.Matrix) (*value.Matrix, error) {
			id, err := identityOf(c, op.end(f))
			if err != nil {
				return nil, err
			}
			return withScalarFirst(overCommonRing(tensorMatrices))(c, x, id)
		}
		l.Add(op.name, fn2("two matrices "+op.help, join))
		l.Add(op.name, scalarOperandForms("a matrix and a multiple of the identity, "+op.help, block, join)...)
	}
}

func matrixTarget(f *value.Matrix) *value.Module { return f.Target }
func matrixSource(f *value.Matrix) *value.Module { return f.Source }

// joinMatrices returns the direct sum of one end of the maps, and their entries as join assembles them.
func joinMatrices(fs []*value.Matrix, end func(*value.Matrix) *value.Module,
	join func(*linalg.Matrix, ...*linalg.Matrix) (*linalg.Matrix, error),
) (*value.Module, *linalg.Matrix, error) {
	ends, blocks := make([]*value.Module, len(fs)), make([]*linalg.Matrix, len(fs))
	for i, f := range fs {
		ends[i], blocks[i] = end(f), f.Entries()
	}
	entries, err := join(blocks[0], blocks[1:]...)
	if err != nil {
		return nil, nil, err
	}
	sum, err := sumOfModules(ends, nil)
	return sum, entries, err
}

// checkSharedEnd refuses maps that differ at the end they are to share, unless it is free in all.
func checkSharedEnd(c *call, fs []*value.Matrix, end func(*value.Matrix) *value.Module) error {
	first := end(fs[0]).Algebra
	for _, f := range fs[1:] {
		if m := end(f).Algebra; !m.IsFree() || !first.IsFree() {
			same, err := first.Equal(c.Context(), m)
			if err != nil {
				return err
			}
			if !same || !first.Generators().Equal(m.Generators()) {
				return module.ErrAmbient
			}
		}
	}
	return nil
}

func concatMatrices(c *call, fs ...*value.Matrix) (*value.Matrix, error) {
	if err := checkSharedEnd(c, fs, matrixTarget); err != nil {
		return nil, err
	}
	source, entries, err := joinMatrices(fs, matrixSource, (*linalg.Matrix).Concat)
	if err != nil {
		return nil, err
	}
	return mapBetween(c, fs[0].Target, value.NewModule(source.Ring, source.Algebra), entries)
}

func stackMatrices(c *call, fs ...*value.Matrix) (*value.Matrix, error) {
	if err := checkSharedEnd(c, fs, matrixSource); err != nil {
		return nil, err
	}
	target, entries, err := joinMatrices(fs, matrixTarget, (*linalg.Matrix).Stack)
	if err != nil {
		return nil, err
	}
	return mapBetween(c, value.NewModule(target.Ring, target.Algebra), fs[0].Source, entries)
}

// A blockTable is a table of matrices and scalars. A scalar stands for a
// multiple of the identity, or a zero block, of the size that its neighbours leave.
type blockTable struct {
	ring             *value.Ring
	blocks           [][]*value.Matrix // nil for a scalar
	scalars          [][]*ring.Poly
	targets, sources []*value.Module // of the rows and the columns, where known
}

func blockMatrix(c *call, r *value.Ring, cells [][]value.Value) (*value.Matrix, error) {
	t, err := newBlockTable(c, r, cells)
	if err != nil {
		return nil, err
	}
	for settled := true; settled; {
		settled = t.spread(false) || t.spread(true) || t.assumeRankOne()
	}
	rows := make([]*value.Matrix, len(cells))
	for i, row := range t.blocks {
		for j, x := range t.scalars[i] {
			if x == nil {
				continue
			}
			entries, err := mapEntries(c, r, t.targets[i].Algebra.NumGenerators(), t.sources[j].Algebra.NumGenerators(), r.Element(x))
			if err == nil {
				row[j], err = mapBetween(c, t.targets[i], t.sources[j], entries)
			}
			if err != nil {
				return nil, err
			}
		}
		if rows[i], err = concatMatrices(c, row...); err != nil {
			return nil, err
		}
	}
	whole, err := stackMatrices(c, rows...)
	if err != nil {
		return nil, err
	}
	// Macaulay2 takes a single row or column of several blocks for | or ||, which have degree 0.
	blocks, entries := slices.Concat(t.blocks...), whole.Entries()
	degree := blocks[0].Entries().Degree()
	if degree.IsZero() || (len(t.targets) == 1) != (len(t.sources) == 1) ||
		slices.ContainsFunc(blocks, func(f *value.Matrix) bool { return !f.Entries().Degree().Equal(degree) }) {
		return whole, nil
	}
	return mapBetween(c, whole.Target, whole.Source, entries.WithDegrees(entries.Target(), entries.Source(), degree))
}

func newBlockTable(c *call, r *value.Ring, cells [][]value.Value) (t *blockTable, err error) {
	t = &blockTable{ring: r, targets: make([]*value.Module, len(cells)), sources: make([]*value.Module, len(cells[0]))}
	for i, row := range cells {
		blocks, scalars := make([]*value.Matrix, len(row)), make([]*ring.Poly, len(row))
		for j, cell := range row {
			f, isMatrix := cell.(*value.Matrix)
			if !isMatrix {
				scalars[j], err = r.Promote(c.Context(), cell)
			} else if blocks[j], err = promoteMatrix(c, f, r); err == nil {
				t.targets[i], t.sources[j] = cmp.Or(t.targets[i], blocks[j].Target), cmp.Or(t.sources[j], blocks[j].Source)
			}
			if err != nil {
				return nil, err
			}
		}
		t.blocks, t.scalars = append(t.blocks, blocks), append(t.scalars, scalars)
	}
	return t, nil
}

// spread takes the zero or the other scalars to be square, and reports whether that settled a size.
func (t *blockTable) spread(zeros bool) (settled bool) {
	for i, row := range t.scalars {
		for j, x := range row {
			if x == nil || x.IsZero() != zeros || (t.targets[i] == nil) == (t.sources[j] == nil) {
				continue
			}
			settled = true
			if t.targets[i] == nil {
				t.targets[i] = t.sources[j]
			} else if t.sources[j] = t.targets[i]; !x.IsConstant() && t.targets[i].Algebra.IsFree() {
				d, _ := x.Degree()
				t.sources[j] = value.FreeModule(t.ring, linalg.TensorDegrees(t.targets[i].Algebra.Degrees(), []ring.Degree{d}))
			}
		}
	}
	return settled
}

// assumeRankOne settles the first row of unknown size, and reports whether there was one.
func (t *blockTable) assumeRankOne() bool {
	i := slices.Index(t.targets, nil)
	if i >= 0 {
		t.targets[i] = ringAsModule(t.ring)
	}
	return i >= 0
}
