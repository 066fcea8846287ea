package module

import (
	"context"

	"m2lite/linalg"
	"m2lite/ring"
)

// totalSpan returns the span of the generators and the relations.
func (m *Module) totalSpan(ctx context.Context) (*span, error) {
	return m.total.get(func() (*span, error) { return newSpan(ctx, beside(m.Generators(), m.Relations())) })
}

// spans reports whether the columns lie in the span of the generators and the relations.
func (m *Module) spans(ctx context.Context, columns *linalg.Matrix) (bool, error) {
	if m.generators == nil || columns.IsZero() {
		return true, nil
	}
	total, err := m.totalSpan(ctx)
	if err != nil {
		return false, err
	}
	return total.contains(ctx, columns)
}

// kills reports whether the columns lie in the span of the relations.
func (m *Module) kills(ctx context.Context, columns *linalg.Matrix) (bool, error) {
	if m.relations == nil || columns.IsZero() {
		return columns.IsZero(), nil
	}
	relations, err := m.Super().coverKernel(ctx)
	if err != nil {
		return false, err
	}
	return relations.contains(ctx, columns)
}

// sameSuper reports whether m and n are submodules of one module.
func (m *Module) sameSuper(ctx context.Context, n *Module) (bool, error) {
	if m.ring != n.ring || !sameDegrees(m.ambient, n.ambient) {
		return false, nil
	}
	if sameMatrix(m.relations, n.relations) {
		return true, nil
	}
	if ok, err := m.kills(ctx, n.Relations()); !ok || err != nil {
		return false, err
	}
	return n.kills(ctx, m.Relations())
}

func (m *Module) checkSuper(ctx context.Context, n *Module) error {
	same, err := m.sameSuper(ctx, n)
	if err == nil && !same {
		return ErrAmbient
	}
	return err
}

// Contains reports whether n is a submodule of m.
func (m *Module) Contains(ctx context.Context, n *Module) (bool, error) {
	if same, err := m.sameSuper(ctx, n); !same || err != nil {
		return false, err
	}
	return m.spans(ctx, n.Generators())
}

// Equal reports whether m and n are the same submodule of the same module.
func (m *Module) Equal(ctx context.Context, n *Module) (bool, error) {
	if m.Same(n) {
		return true, nil
	}
	if ok, err := m.Contains(ctx, n); !ok || err != nil {
		return false, err
	}
	return n.spans(ctx, m.Generators())
}

// IsZero reports whether m is the zero module.
func (m *Module) IsZero(ctx context.Context) (bool, error) { return m.kills(ctx, m.Generators()) }

// Add returns the sum of two submodules of one module.
func (m *Module) Add(ctx context.Context, n *Module) (*Module, error) {
	if err := m.checkSuper(ctx, n); err != nil {
		return nil, err
	}
	if m.generators == nil || n.generators == nil {
		return m.Super(), nil
	}
	return m.spannedBy(beside(m.generators, n.generators)), nil
}

// Quotient returns (m+n)/n, for subquotients of one free module.
func (m *Module) Quotient(n *Module) (*Module, error) {
	if m.ring != n.ring || !sameDegrees(m.ambient, n.ambient) {
		return nil, ErrAmbient
	}
	return m.modulo(n.Generators()), nil
}

// modulo returns m with more relations.
func (m *Module) modulo(columns *linalg.Matrix) *Module {
	return subquotient(m.ring, m.ambient, m.generators, beside(withoutDegree(columns, m.ambient), m.Relations()))
}

// row returns the matrix with one row.
func row(r *ring.Ring, entries []*ring.Poly) *linalg.Matrix {
	return linalg.FromRows(r, [][]*ring.Poly{entries})
}

// Times returns I*m, for the ideal I that the scalars generate.
func (m *Module) Times(ctx context.Context, scalars []*ring.Poly) (*Module, error) {
	products, err := row(m.ring, scalars).Tensor(ctx, m.Generators())
	if err != nil {
		return nil, err
	}
	return m.spannedBy(products), nil
}

// Intersect returns the intersection of two submodules of one module.
func (m *Module) Intersect(ctx context.Context, n *Module) (*Module, error) {
	if err := m.checkSuper(ctx, n); err != nil {
		return nil, err
	}
	columns, err := Modulo(ctx, m.Generators(), beside(n.Generators(), m.Relations()))
	if err == nil {
		columns, err = m.embed(ctx, columns)
	}
	if err != nil {
		return nil, err
	}
	return m.spannedBy(columns).Trim(ctx)
}

// Colon returns the elements of m.Super() that each of the scalars multiplies into m.
func (m *Module) Colon(ctx context.Context, scalars []*ring.Poly) (*Module, error) {
	total, kept := beside(m.Generators(), m.Relations()), linalg.Identity(m.ring, m.ambient)
	for _, c := range scalars {
		multiples, err := kept.Scale(ctx, c)
		if err == nil {
			kept, err = restrict(ctx, kept, multiples, total)
		}
		if err != nil {
			return nil, err
		}
	}
	return m.spannedBy(kept).Trim(ctx)
}

// restrict returns the combinations of the columns whose like combinations of
// the images lie in the span of total.
func restrict(ctx context.Context, columns, images, total *linalg.Matrix) (*linalg.Matrix, error) {
	combinations, err := Modulo(ctx, withoutDegree(images, images.Target()), total)
	if err != nil {
		return nil, err
	}
	return columns.Mul(ctx, combinations)
}

// Saturate returns the elements of m.Super() that a power of the ideal of the
// scalars multiplies into m.
func (m *Module) Saturate(ctx context.Context, scalars []*ring.Poly) (*Module, error) {
	for {
		next, err := m.Colon(ctx, scalars)
		if err != nil {
			return nil, err
		}
		if stable, err := m.spans(ctx, next.Generators()); stable || err != nil {
			return next, err
		}
		m = next
	}
}

// Annihilator returns generators of the ideal of the scalars that kill m.
func (m *Module) Annihilator(ctx context.Context) ([]*ring.Poly, error) {
	generators := m.Generators()
	scalars := linalg.Identity(m.ring, linalg.ZeroDegrees(m.ring, 1))
	for j := range generators.NumColumns() {
		multiples, err := generators.SelectColumns([]int{j}).Mul(ctx, scalars)
		if err == nil {
			scalars, err = restrict(ctx, scalars, multiples, m.Relations())
		}
		if err == nil {
			scalars, err = minimalColumns(ctx, scalars)
		}
		if err != nil {
			return nil, err
		}
	}
	return scalars.Entries()[0], nil
}

// Transporter returns generators of the ideal of the scalars that multiply n into m.
func (m *Module) Transporter(ctx context.Context, n *Module) ([]*ring.Poly, error) {
	if err := m.checkSuper(ctx, n); err != nil {
		return nil, err
	}
	return n.modulo(m.Generators()).Annihilator(ctx)
}
