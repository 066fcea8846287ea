package module

import (
	"context"
	"errors"
	"maps"
	"slices"

	"m2lite/linalg"
)

// A ComplexMap takes each term i of a complex to term i+Degree of another. It
// need not commute with the differentials.
type ComplexMap struct {
	target, source *Complex
	degree         int
	components     map[int]*Map // where both complexes have a term
}

// NewComplexMap returns the map whose components the function gives. It is
// called, in increasing order, where both complexes have a term.
func NewComplexMap(target, source *Complex, degree int, component func(i int) (*Map, error)) (*ComplexMap, error) {
	if err := checkHomological(degree); err != nil {
		return nil, err
	}
	f := &ComplexMap{target, source, degree, map[int]*Map{}}
	low, high := f.Range()
	for i := low; i <= high; i++ {
		var err error
		if f.components[i], err = component(i); err != nil {
			return nil, err
		}
	}
	return f, nil
}

// Differentials returns the differential, as a map of degree -1.
func (c *Complex) Differentials() *ComplexMap {
	f := &ComplexMap{c, c, -1, map[int]*Map{}}
	for i, d := range c.maps {
		f.components[c.low+i+1] = d
	}
	return f
}

// Identity returns the identity map of c.
func (c *Complex) Identity(ctx context.Context) (*ComplexMap, error) {
	return NewComplexMap(c, c, 0, func(i int) (*Map, error) { return c.Term(i).Identity(ctx) })
}

// Target returns the complex that f maps to.
func (f *ComplexMap) Target() *Complex { return f.target }

// Source returns the complex that f maps from.
func (f *ComplexMap) Source() *Complex { return f.source }

// Degree returns the amount by which f raises the homological degree.
func (f *ComplexMap) Degree() int { return f.degree }

// Range returns the homological degrees of the source that f takes to a term of the target.
func (f *ComplexMap) Range() (low, high int) {
	sourceLow, sourceHigh := f.source.Range()
	targetLow, targetHigh := f.target.Range()
	return max(sourceLow, targetLow-f.degree), min(sourceHigh, targetHigh-f.degree)
}

// hull returns the least range outside which the components have neither a source nor a target.
func (f *ComplexMap) hull() (low, high int, err error) {
	sourceLow, sourceHigh := f.source.Range()
	targetLow, targetHigh := f.target.Range()
	low, high = min(sourceLow, targetLow-f.degree), max(sourceHigh, targetHigh-f.degree)
	return low, high, checkRange(low, high)
}

// Component returns the map from term i of the source.
func (f *ComplexMap) Component(i int) *Map {
	if g, ok := f.components[i]; ok {
		return g
	}
	return ZeroMap(f.target.Term(i+f.degree), f.source.Term(i))
}

// All reports whether every component passes a test.
func (f *ComplexMap) All(test func(*Map) bool) bool {
	return !slices.ContainsFunc(slices.Collect(maps.Values(f.components)), func(g *Map) bool { return !test(g) })
}

// Each returns the map between the same complexes with each component changed.
func (f *ComplexMap) Each(change func(*Map) (*Map, error)) (*ComplexMap, error) {
	return NewComplexMap(f.target, f.source, f.degree, func(i int) (*Map, error) { return change(f.Component(i)) })
}

// Apply returns the image of f under a functor, given on maps.
func (f *ComplexMap) Apply(functor func(*Map) (*Map, error)) (*ComplexMap, error) {
	return f.between(func(c *Complex) (*Complex, error) { return c.Apply(functor) }, false, func(i int) (*Map, error) { return functor(f.Component(i)) })
}

// between returns a map of f's degree between the images of its complexes, the other way round if reversed.
func (f *ComplexMap) between(image func(*Complex) (*Complex, error), reversed bool, component func(i int) (*Map, error)) (*ComplexMap, error) {
	target, err := image(f.target)
	source := target
	if err == nil && f.source != f.target {
		source, err = image(f.source)
	}
	if err != nil {
		return nil, err
	}
	if reversed {
		target, source = source, target
	}
	return NewComplexMap(target, source, f.degree, component)
}

// Compose returns f after g.
func (f *ComplexMap) Compose(ctx context.Context, g *ComplexMap) (*ComplexMap, error) {
	return NewComplexMap(f.target, g.source, f.degree+g.degree, func(i int) (*Map, error) {
		return f.Component(i+g.degree).Compose(ctx, g.Component(i))
	})
}

var errComplexDegrees = errors.New("expected maps of the same degree")

// Add returns f+g.
func (f *ComplexMap) Add(ctx context.Context, g *ComplexMap) (*ComplexMap, error) {
	if f.degree != g.degree {
		return nil, errComplexDegrees
	}
	return NewComplexMap(f.target, f.source, f.degree, func(i int) (*Map, error) { return f.Component(i).Add(ctx, g.Component(i)) })
}

// Equal reports whether f and g have the same degree and equal components.
func (f *ComplexMap) Equal(ctx context.Context, g *ComplexMap) (bool, error) {
	if f.degree != g.degree {
		return false, nil
	}
	for _, h := range []*ComplexMap{f, g} {
		for i := range h.components {
			if same, err := f.Component(i).Equal(ctx, g.Component(i)); !same || err != nil {
				return false, err
			}
		}
	}
	return true, nil
}

// Shift returns f[n], between the shifted complexes.
func (f *ComplexMap) Shift(ctx context.Context, n int) (*ComplexMap, error) {
	return f.between(func(c *Complex) (*Complex, error) { return c.Shift(ctx, n) }, false, func(i int) (*Map, error) { return f.Component(i + n), nil })
}

// Dual returns Hom(f, R), with the signs that take a differential to that of the dual complex.
func (f *ComplexMap) Dual(ctx context.Context) (*ComplexMap, error) {
	return f.between(func(c *Complex) (*Complex, error) { return c.Dual(ctx) }, true, func(i int) (*Map, error) {
		g, err := f.Component(-i - f.degree).Dual(ctx)
		if err != nil {
			return nil, err
		}
		return NewMap(ctx, g.target, g.source, signed(g.matrix, i*f.degree))
	})
}

// DirectSum returns the map between the direct sums of the sources and of the targets.
func (f *ComplexMap) DirectSum(others ...*ComplexMap) (*ComplexMap, error) {
	if slices.ContainsFunc(others, func(g *ComplexMap) bool { return g.degree != f.degree }) {
		return nil, errComplexDegrees
	}
	target, err := f.target.DirectSum(mapped(others, (*ComplexMap).Target)...)
	if err != nil {
		return nil, err
	}
	source, err := f.source.DirectSum(mapped(others, (*ComplexMap).Source)...)
	if err != nil {
		return nil, err
	}
	return NewComplexMap(target, source, f.degree, func(i int) (*Map, error) {
		return f.Component(i).DirectSum(mapped(others, func(g *ComplexMap) *Map { return g.Component(i) })...)
	})
}

// Tensor returns the map between the tensor products of the sources and of the targets.
func (f *ComplexMap) Tensor(ctx context.Context, g *ComplexMap) (*ComplexMap, error) {
	target, err := f.target.Tensor(ctx, g.target)
	if err != nil {
		return nil, err
	}
	source, err := f.source.Tensor(ctx, g.source)
	if err != nil {
		return nil, err
	}
	return NewComplexMap(target, source, f.degree+g.degree, func(n int) (*Map, error) {
		blocks, err := tensorBlocks(ctx, f, g, n)
		if err != nil {
			return nil, err
		}
		return NewMap(ctx, target.Term(n+f.degree+g.degree), source.Term(n), blocks)
	})
}

// Total returns f as one map between the sums of the terms.
func (f *ComplexMap) Total(ctx context.Context) (*Map, error) {
	low, high, err := f.hull()
	if err != nil {
		return nil, err
	}
	blocks, err := blockDiagonal(interval(low, high+1), func(i int) *linalg.Matrix { return f.Component(i).matrix })
	if err != nil {
		return nil, err
	}
	target, err := f.target.Total()
	if err != nil {
		return nil, err
	}
	source, err := f.source.Total()
	if err != nil {
		return nil, err
	}
	return NewMap(ctx, target, source, blocks)
}

// Kernel returns the subcomplex of the kernels, for a map that commutes with the differentials.
func (f *ComplexMap) Kernel(ctx context.Context) (*Complex, error) {
	return f.source.induced(ctx, func(i int) (*Module, error) { return f.Component(i).Kernel(ctx) })
}

// Image returns the subcomplex of the images, for a map that commutes with the differentials.
func (f *ComplexMap) Image(ctx context.Context) (*Complex, error) {
	return f.target.induced(ctx, func(i int) (*Module, error) { return f.Component(i - f.degree).Image(ctx) })
}

// Cokernel returns the complex of the cokernels, for a map that commutes with the differentials.
func (f *ComplexMap) Cokernel(ctx context.Context) (*Complex, error) {
	return f.target.induced(ctx, func(i int) (*Module, error) { return f.Component(i - f.degree).Cokernel(ctx) })
}

// induced returns the complex of the given subquotients of c's terms.
func (c *Complex) induced(ctx context.Context, term func(i int) (*Module, error)) (*Complex, error) {
	low, high := c.Range()
	return buildComplex(low, high, term, func(i int, target, source *Module) (*Map, error) {
		d, err := Induced(ctx, c.Term(i), source.Cover(), source.Generators())
		if err == nil {
			d, err = c.Differential(i).Compose(ctx, d)
		}
		if err != nil {
			return nil, err
		}
		images, err := d.Images(ctx)
		if err != nil {
			return nil, err
		}
		return Induced(ctx, target, source, images)
	})
}

// Extend lifts a map between the terms 0 of two complexes of free modules, of
// which the target is exact, to a map of complexes. Below degree 0 that is zero.
func Extend(ctx context.Context, target, source *Complex, first *linalg.Matrix) (*ComplexMap, error) {
	f, err := NewMap(ctx, target.Term(0), source.Term(0), first)
	if err != nil {
		return nil, err
	}
	return NewComplexMap(target, source, 0, func(i int) (*Map, error) {
		switch {
		case i < 0 || target.low > 0 || source.low > 0:
			return ZeroMap(target.Term(i), source.Term(i)), nil
		case i > 0:
			if f, err = f.Compose(ctx, source.Differential(i)); err == nil {
				f, err = f.Preimage(ctx, target.Differential(i))
			}
		}
		return f, err
	})
}
