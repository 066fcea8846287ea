package ring

import (
	"cmp"
	"context"
	"slices"
)

// An Entry is a non-zero component of a Vector.
type Entry struct {
	Row  int
	Poly *Poly
}

// A Vector is an element of a free module: its non-zero components, by
// increasing row. The zero vector is empty. A vector is never changed in place.
type Vector []Entry

// NewVector returns the vector with the given components.
func NewVector(components ...*Poly) Vector {
	var v Vector
	for row, f := range components {
		if !f.IsZero() {
			v = append(v, Entry{row, f})
		}
	}
	return v
}

// At returns the component in the given row, as an element of v's ring r.
func (v Vector) At(r *Ring, row int) *Poly {
	if i, ok := slices.BinarySearchFunc(v, row, func(e Entry, row int) int { return cmp.Compare(e.Row, row) }); ok {
		return v[i].Poly
	}
	return r.zero
}

// Dense returns the first n components, as elements of v's ring r.
func (v Vector) Dense(r *Ring, n int) []*Poly {
	components := slices.Repeat([]*Poly{r.zero}, n)
	for _, e := range v {
		if e.Row < n {
			components[e.Row] = e.Poly
		}
	}
	return components
}

// Equal reports whether v and w have the same components.
func (v Vector) Equal(w Vector) bool {
	return slices.EqualFunc(v, w, func(a, b Entry) bool { return a.Row == b.Row && a.Poly.Equal(b.Poly) })
}

// Shift returns v with offset added to every row.
func (v Vector) Shift(offset int) Vector {
	w := slices.Clone(v)
	for i := range w {
		w[i].Row += offset
	}
	return w
}

// Apply returns the vector of the images of the non-zero components.
func (v Vector) Apply(image func(*Poly) (*Poly, error)) (Vector, error) {
	w := make(Vector, 0, len(v))
	for _, e := range v {
		f, err := image(e.Poly)
		if err != nil {
			return nil, err
		}
		if !f.IsZero() {
			w = append(w, Entry{e.Row, f})
		}
	}
	return w, nil
}

// Combine returns the sum of the products scalars[i]*vectors[i].
func (r *Ring) Combine(ctx context.Context, scalars []*Poly, vectors []Vector) (Vector, error) {
	type summand struct {
		Entry
		scalar *Poly
	}
	var summands []summand
	for i, v := range vectors {
		for _, e := range v {
			summands = append(summands, summand{e, scalars[i]})
		}
	}
	slices.SortStableFunc(summands, func(a, b summand) int { return cmp.Compare(a.Row, b.Row) })
	var sum Vector
	var fs, gs []*Poly
	for i, s := range summands {
		fs, gs = append(fs, s.scalar), append(gs, s.Poly)
		if i+1 < len(summands) && summands[i+1].Row == s.Row {
			continue
		}
		f, err := r.Dot(ctx, fs, gs)
		if err != nil {
			return nil, err
		}
		if fs, gs = fs[:0], gs[:0]; !f.IsZero() {
			sum = append(sum, Entry{s.Row, f})
		}
	}
	return sum, ctx.Err()
}
