// Package points finds random points on a variety over a finite field.
//
// The leading monomials of a Groebner basis show a largest set of variables that
// are independent on the variety. Giving them random values leaves, as a rule,
// finitely many points, all on components of the greatest dimension. One of these
// is then isolated by factoring minimal polynomials.
package points

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"m2lite/ring"
	"m2lite/ring/coeff"
	"m2lite/ring/groebner"
	"m2lite/ring/internal/univariate"
	"m2lite/ring/internal/unwind"
	"m2lite/ring/monomial"
	"m2lite/ring/work"
)

// Options say which points will do and how to look for one.
type Options struct {
	// ExtendField allows coordinates in a finite extension of the field.
	ExtendField bool
	// AvoidOrigin rejects the point whose coordinates are all 0.
	AvoidOrigin bool
	// BruteForce tries random points of the whole space instead of solving.
	BruteForce bool
	// Attempts, if positive, is the most slices, or with BruteForce points, to try.
	Attempts int
	// MaxDegree, if positive, is the greatest degree of a minimal polynomial that
	// the search may compute.
	MaxDegree int
	// Mixing is the number of other variables that a slice adds, with random
	// coefficients, to each one that it fixes. Slices with none are the fastest.
	Mixing int
	// Threads, if positive, is the most threads. The point does not depend on it.
	Threads int
	// Log, if set, is told each step, one line at a time.
	Log func(line string)
}

// ErrDegree says that a search ran into Options.MaxDegree.
var ErrDegree = errors.New("finding a point needs a polynomial of too high a degree")

const (
	defaultSlices = 200
	defaultTrials = 1 << 14
)

type finder struct {
	Options
	ring   *ring.Ring
	field  coeff.FiniteField
	dense  univariate.Ring
	random *rand.Rand
}

// Find returns a random zero of an ideal of a polynomial ring, or nil if it finds
// none. With ExtendField and default Attempts, it all but surely finds one if
// there is one.
func Find(ctx context.Context, ideal *groebner.Basis, random *rand.Rand, o Options) (point *Point, err error) {
	r := ideal.Module().Ring
	field, ok := r.Coefficients().(coeff.FiniteField)
	if !ok || r.IsQuotient() {
		return nil, fmt.Errorf("expected a polynomial ring over a finite field, got %v", r)
	}
	if o.Threads > 0 {
		ctx = work.WithThreads(ctx, min(o.Threads, work.Threads(ctx)))
	}
	defer unwind.Catch(&err)
	f := finder{o, r, field, univariate.Over(ctx, field), random}
	if o.BruteForce {
		return f.guess(ctx, ideal.Polys())
	}
	if o.Attempts > 0 {
		return f.bySlicing(ctx, ideal, o.Attempts)
	}
	point, err = f.bySlicing(ctx, ideal, defaultSlices)
	if point == nil && err == nil && !o.ExtendField {
		// All rational points may lie on the smaller components.
		return f.guess(ctx, ideal.Polys())
	}
	return point, err
}

func (f *finder) element() coeff.Elem { return univariate.RandomElement(f.field, f.random) }

func (f *finder) logf(format string, args ...any) {
	if f.Log != nil {
		f.Log("randomPoints: " + fmt.Sprintf(format, args...))
	}
}

func (f *finder) accept(point *Point) *Point {
	if f.AvoidOrigin && point.Support() == nil {
		return nil
	}
	return point
}

// guess tries random points of the whole space. Each batch of them has a stream of
// its own, and the first batch with a zero wins, whatever the number of threads.
func (f *finder) guess(ctx context.Context, equations []*ring.Poly) (*Point, error) {
	const batch = 256
	trials, seed := f.Attempts, f.random.Uint64()
	if trials <= 0 {
		trials = defaultTrials
	}
	f.logf("trying up to %d points of the whole space", trials)
	batches := (trials-1)/batch + 1
	for done := 0; done < batches; {
		found := make([]*Point, min(batches-done, work.Threads(ctx), done+1))
		err := work.For(ctx, len(found), func(_, i int) (err error) {
			random := rand.New(rand.NewPCG(seed, uint64(done+i)))
			for left := min(batch, trials-(done+i)*batch); left > 0 && found[i] == nil && err == nil; left-- {
				found[i], err = f.guessOnce(ctx, equations, random)
			}
			return err
		})
		if err != nil {
			return nil, err
		}
		if point := cmp.Or(found...); point != nil {
			return point, nil
		}
		done += len(found)
	}
	return nil, nil
}

func (f *finder) guessOnce(ctx context.Context, equations []*ring.Poly, random *rand.Rand) (*Point, error) {
	coordinates := make([]coeff.Elem, f.ring.Vars())
	for v := range coordinates {
		coordinates[v] = univariate.RandomElement(f.field, random)
	}
	point := newPoint(f.ring, f.field, coordinates)
	for _, g := range equations {
		if value, err := point.Eval(ctx, g); err != nil || !f.field.IsZero(value) {
			return nil, cmp.Or(err, ctx.Err())
		}
	}
	return f.accept(point), nil
}

// bySlicing cuts the variety by so many random slices, until one has a point. A
// slice that is not finite is cut again.
func (f *finder) bySlicing(ctx context.Context, ideal *groebner.Basis, attempts int) (*Point, error) {
	leads := ideal.Leads()
	for attempt := range attempts {
		free, empty, err := f.freeVariables(ctx, leads)
		switch {
		case empty || err != nil:
			return nil, err
		case len(free) == 0:
			f.logf("solving for one of finitely many points")
			return f.solve(ctx, ideal, 0)
		}
		// Over a small field every rational slice may be empty.
		degree := 1
		if f.ExtendField {
			degree += attempt / 4
		}
		f.logf("slicing a variety of dimension %d", len(free))
		equations, err := f.slice(ctx, free, degree)
		if err != nil {
			return nil, err
		}
		fibre, err := extend(ctx, ideal, equations...)
		if err != nil {
			return nil, err
		}
		if point, err := f.bySlicing(ctx, fibre, 1); point != nil || err != nil {
			return point, err
		}
	}
	return nil, nil
}

// freeVariables returns a random largest set of variables that holds no leading monomial.
func (f *finder) freeVariables(ctx context.Context, leads []groebner.Lead) (free []int, empty bool, err error) {
	order := f.random.Perm(f.ring.Vars())
	radical, shuffled := monomial.NewRadical(len(order)), make([]int32, len(order))
	for _, lead := range leads {
		if ring.Weight(lead.Exponents, nil) == 0 { // the unit ideal
			return nil, true, nil
		}
		for i, v := range order {
			shuffled[i] = lead.Exponents[v]
		}
		radical.Add(shuffled)
	}
	set, err := radical.IndependentSet(ctx)
	for _, i := range set {
		free = append(free, order[i])
	}
	return free, false, err
}

// slice returns equations that give the free variables random values of at most
// the given degree over the field: the first is a root of a random monic polynomial,
// and the others are random polynomials in it.
func (f *finder) slice(ctx context.Context, free []int, degree int) ([]*ring.Poly, error) {
	x, equations := f.ring.Var(free[0]), make([]*ring.Poly, len(free))
	for i, v := range free {
		value := f.ring.Zero()
		for range degree {
			value = value.Mul(x).Add(f.ring.Constant(f.element()))
		}
		equations[i] = f.ring.Var(v).Sub(value)
		if i == 0 {
			power, err := x.Pow(ctx, degree)
			if err != nil {
				return nil, err
			}
			equations[i] = power.Sub(value)
		}
		if f.Mixing > 0 {
			others := slices.DeleteFunc(f.random.Perm(f.ring.Vars()), func(u int) bool { return u == v })
			for _, u := range others[:min(f.Mixing, len(others))] {
				equations[i] = equations[i].Add(f.ring.Var(u).Scale(f.element()))
			}
		}
	}
	return equations, nil
}

func extend(ctx context.Context, ideal *groebner.Basis, equations ...*ring.Poly) (*groebner.Basis, error) {
	c := ideal.Extend()
	c.Add(equations...)
	if err := c.Run(ctx, groebner.Limits{}); err != nil {
		return nil, err
	}
	return c.Basis(ctx)
}
