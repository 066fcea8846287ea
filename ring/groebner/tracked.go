package groebner

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync"

	"m2lite/ring"
	"m2lite/ring/groebner/internal/f4"
)

// A Tracked is a Groebner basis that knows how it comes from its generators. It
// is safe for concurrent use.
//
// Generator i carries the unit vector i in extra components, which are smaller
// than all the others and make no S-pairs. What reduces to zero in the module
// leaves a syzygy there, and by Schreyer's theorem these generate all syzygies.
type Tracked struct {
	source Module // one component for each generator
	mutex  sync.Mutex
	work   *Computation
	// If tracking in the module's own order proves hard, graded does it in GRevLex,
	// and work finds the basis alone.
	graded *Tracked
}

// Track computes the basis of the submodule that the generators and relations
// span. Quotients and syzygies have a coordinate for each generator, and hold
// modulo the relations.
func Track(ctx context.Context, m Module, generators, relations []ring.Vector) (*Tracked, error) {
	t := &Tracked{source: Module{Ring: m.Ring, Rank: len(generators), Degrees: make([]int, len(generators))}, work: New(m, Options{})}
	t.work.passive = len(generators)
	one := m.Ring.Ambient().One()
	for i, v := range generators {
		_, t.source.Degrees[i] = m.degreeRange(v)
		t.work.AddVectors(append(slices.Clip(v), ring.Entry{Row: m.Rank + i, Poly: one}))
	}
	t.work.addRelations(relations...)
	err := t.work.Run(ctx, Limits{attempt: true})
	if errors.Is(err, f4.ErrImpatient) {
		err = t.trackInGRevLex(ctx, m, generators, relations)
	}
	if err != nil {
		return nil, err
	}
	return t, nil
}

func (t *Tracked) trackInGRevLex(ctx context.Context, m Module, generators, relations []ring.Vector) error {
	t.work = New(m, Options{})
	t.work.AddVectors(generators...)
	t.work.addRelations(relations...)
	m, generators, relations, err := inGRevLex(ctx, m, generators, relations)
	if err == nil {
		t.graded, err = Track(ctx, m, generators, relations)
	}
	return err
}

// coordinates expresses vectors of the submodule in the generators, through t.graded.
func (t *Tracked) coordinates(ctx context.Context, vectors []ring.Vector) ([]ring.Vector, error) {
	vectors, err := convertAll(ctx, t.graded.source.Ring, vectors)
	if err != nil {
		return nil, err
	}
	quotients, _, err := t.graded.Divide(ctx, vectors)
	if err != nil {
		return nil, err
	}
	return convertAll(ctx, t.source.Ring, quotients)
}

// Syzygies returns generators of the relations among the generators, modulo the
// given relations, as Tracked.Syzygies does.
func Syzygies(ctx context.Context, m Module, generators, relations []ring.Vector) ([]ring.Vector, error) {
	t, err := Track(ctx, m, generators, relations)
	if err != nil {
		return nil, err
	}
	return t.Syzygies(ctx)
}

// Syzygies returns generators of the syzygies, which are minimal if all is
// homogeneous. They come by degree, then by their last components.
func (t *Tracked) Syzygies(ctx context.Context) ([]ring.Vector, error) {
	if t.graded != nil {
		syzygies, err := t.graded.Syzygies(ctx)
		if err != nil {
			return nil, err
		}
		return t.source.adoptAll(ctx, syzygies)
	}
	t.mutex.Lock()
	defer t.mutex.Unlock()
	syzygies, err := t.work.extract(ctx, func(e *f4.Engine) ([]int32, error) { return e.Passives, nil })
	if err != nil {
		return nil, err
	}
	for i, v := range syzygies {
		_, syzygies[i] = t.split(v)
	}
	if syzygies, err = Trim(ctx, t.source, syzygies, nil); err != nil {
		return nil, err
	}
	degrees := make(map[*ring.Entry]int, len(syzygies))
	for _, v := range syzygies {
		_, degrees[&v[0]] = t.source.degreeRange(v)
	}
	slices.SortStableFunc(syzygies, func(v, w ring.Vector) int {
		a, b := v[len(v)-1], w[len(w)-1]
		return cmp.Or(cmp.Compare(degrees[&v[0]], degrees[&w[0]]), cmp.Compare(a.Row, b.Row), a.Poly.CompareLead(b.Poly))
	})
	return syzygies, nil
}

// split returns the part of v in the module, and the part that tracks it.
func (t *Tracked) split(v ring.Vector) (value, coordinates ring.Vector) {
	rank := t.work.module.Rank
	n, _ := slices.BinarySearchFunc(v, rank, func(e ring.Entry, row int) int { return e.Row - row })
	return v[:n:n], v[n:].Shift(-rank)
}

func (t *Tracked) basis(ctx context.Context) (*Basis, error) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if err := t.work.Run(ctx, Limits{}); err != nil {
		return nil, err
	}
	return t.work.Basis(ctx)
}

// Elements returns the reduced basis, and each element's coordinates in terms of
// the generators. Over QQ an element may be a multiple of the one in a Basis.
func (t *Tracked) Elements(ctx context.Context) (elements, coordinates []ring.Vector, err error) {
	b, err := t.basis(ctx)
	if err != nil {
		return nil, nil, err
	}
	if t.graded != nil {
		coordinates, err = t.coordinates(ctx, b.vectors)
		return b.vectors, coordinates, err
	}
	elements, coordinates = make([]ring.Vector, b.Len()), make([]ring.Vector, b.Len())
	for i, v := range b.vectors {
		elements[i], coordinates[i] = t.split(v)
	}
	return elements, coordinates, nil
}

// Divide writes each vector as a combination of the generators, with its quotient
// as the coefficients, plus its normal form.
func (t *Tracked) Divide(ctx context.Context, vectors []ring.Vector) (quotients, remainders []ring.Vector, err error) {
	b, err := t.basis(ctx)
	if err != nil {
		return nil, nil, err
	}
	if remainders, err = b.Remainders(ctx, vectors); err != nil {
		return nil, nil, err
	}
	quotients = make([]ring.Vector, len(vectors))
	if t.graded != nil {
		r := t.source.Ring
		for i, v := range vectors {
			if quotients[i], err = r.Combine(ctx, []*ring.Poly{r.One(), r.Int(-1)}, []ring.Vector{v, remainders[i]}); err != nil {
				return nil, nil, err
			}
		}
		quotients, err = t.coordinates(ctx, quotients)
		return quotients, remainders, err
	}
	for i, v := range remainders {
		var negated ring.Vector
		remainders[i], negated = t.split(v)
		for _, e := range negated {
			quotients[i] = append(quotients[i], ring.Entry{Row: e.Row, Poly: e.Poly.Neg()})
		}
	}
	return quotients, remainders, nil
}
