package module

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"m2lite/linalg"
	"m2lite/ring"
)

// A Complex is a chain complex with terms in a range of homological degrees,
// and 0 elsewhere. Its differential lowers the degree by 1.
type Complex struct {
	ring  *ring.Ring
	low   int
	terms []*Module
	maps  []*Map // maps[i] goes from terms[i+1] to terms[i]
}

// NewComplex returns the complex that has m in homological degree low, and the
// given differentials after it; each maps to the source of the one before.
func NewComplex(m *Module, low int, differentials ...*Map) *Complex {
	c := &Complex{ring: m.ring, low: low, terms: []*Module{m}}
	for _, d := range differentials {
		c.extend(d)
	}
	return c
}

func (c *Complex) extend(d *Map) { c.terms, c.maps = append(c.terms, d.source), append(c.maps, d) }

// maxHomological bounds homological degrees, so that no sum of a few of them overflows.
const maxHomological = math.MaxInt32

// maxTerms bounds the length of a complex, whose zero terms take room too.
const maxTerms = 1 << 22

var errHomological = errors.New("too large: a homological degree must be below 2^31 in absolute value")

func checkHomological(degrees ...int) error {
	if slices.Min(degrees) < -maxHomological || slices.Max(degrees) > maxHomological {
		return errHomological
	}
	return nil
}

// checkRange refuses the homological degrees from low to high if they are too large or too many.
func checkRange(low, high int) error {
	if err := checkHomological(low, high); err != nil || high-low < maxTerms {
		return err
	}
	return fmt.Errorf("too large: a complex may have %d terms", maxTerms)
}

// buildComplex returns the complex with the given terms from low to high, and
// the differentials that leave each of them but the first.
func buildComplex(low, high int, term func(i int) (*Module, error), differential func(i int, target, source *Module) (*Map, error)) (*Complex, error) {
	if err := checkRange(low, high); err != nil {
		return nil, err
	}
	first, err := term(low)
	if err != nil {
		return nil, err
	}
	c := NewComplex(first, low)
	for i := low + 1; i <= high; i++ {
		source, err := term(i)
		if err != nil {
			return nil, err
		}
		d, err := differential(i, c.Term(i-1), source)
		if err != nil {
			return nil, err
		}
		c.extend(d)
	}
	return c, nil
}

// Ring returns the ring of the terms.
func (c *Complex) Ring() *ring.Ring { return c.ring }

// Range returns the first and the last homological degree that has a term, which may be 0.
func (c *Complex) Range() (low, high int) { return c.low, c.low + len(c.terms) - 1 }

// Term returns the module in homological degree i.
func (c *Complex) Term(i int) *Module {
	if i < c.low || i >= c.low+len(c.terms) {
		return Free(c.ring, nil)
	}
	return c.terms[i-c.low]
}

// Differential returns the map from Term(i) to Term(i-1).
func (c *Complex) Differential(i int) *Map {
	if i <= c.low || i >= c.low+len(c.terms) {
		return ZeroMap(c.Term(i-1), c.Term(i))
	}
	return c.maps[i-c.low-1]
}

// Support returns the range of the terms that are not the zero module; high < low if there is none.
func (c *Complex) Support(ctx context.Context) (low, high int, err error) {
	low, high = c.Range()
	for _, end := range []struct {
		at   *int
		step int
	}{{&high, -1}, {&low, 1}} {
		for low <= high {
			zero, err := c.Term(*end.at).IsZero(ctx)
			if err != nil {
				return 0, 0, err
			}
			if !zero {
				break
			}
			*end.at += end.step
		}
	}
	return low, high, nil
}

// IsHomogeneous reports whether all terms and differentials are.
func (c *Complex) IsHomogeneous() bool {
	return c.terms[0].IsHomogeneous() && !slices.ContainsFunc(c.maps, func(d *Map) bool { return !d.IsHomogeneous() })
}

// Equal reports whether c and d have equal terms and differentials.
func (c *Complex) Equal(ctx context.Context, d *Complex) (bool, error) {
	if c == d {
		return true, nil
	}
	for _, x := range []*Complex{c, d} {
		for i, high := x.Range(); i <= high; i++ {
			if x == d && c.low <= i && i < c.low+len(c.terms) {
				continue
			}
			if same, err := c.Differential(i).Equal(ctx, d.Differential(i)); !same || err != nil {
				return false, err
			}
		}
	}
	return true, nil
}

// signed returns (-1)^n f.
func signed(f *linalg.Matrix, n int) *linalg.Matrix {
	if n%2 != 0 {
		return f.Neg()
	}
	return f
}

// Shift returns c[n], whose term i is Term(i+n), with the differential multiplied by (-1)^n.
func (c *Complex) Shift(ctx context.Context, n int) (*Complex, error) {
	if err := checkHomological(n); err != nil {
		return nil, err
	}
	low, high := c.Range()
	return buildComplex(low-n, high-n, func(i int) (*Module, error) { return c.Term(i + n), nil },
		func(i int, target, source *Module) (*Map, error) {
			return NewMap(ctx, target, source, signed(c.Differential(i+n).matrix, n))
		})
}

// Dual returns Hom(c, R), whose term -i is the dual of Term(i).
func (c *Complex) Dual(ctx context.Context) (*Complex, error) {
	low, high := c.Range()
	return buildComplex(-high, -low, func(i int) (*Module, error) { return c.Term(-i).Dual(ctx) },
		func(i int, target, source *Module) (*Map, error) {
			d, err := c.Differential(1 - i).Dual(ctx)
			if err != nil {
				return nil, err
			}
			return NewMap(ctx, target, source, signed(d.matrix, i))
		})
}

// Apply returns the image of c under a functor, given on maps.
func (c *Complex) Apply(functor func(*Map) (*Map, error)) (*Complex, error) {
	first, err := functor(c.Differential(c.low))
	if err != nil {
		return nil, err
	}
	image := NewComplex(first.source, c.low)
	for _, d := range c.maps {
		if d, err = functor(d); err != nil {
			return nil, err
		}
		image.extend(d)
	}
	return image, nil
}

// Within returns the part of c from low to high, which must not be less than low.
func (c *Complex) Within(low, high int) *Complex {
	return NewComplex(c.Term(low), low, mapped(interval(low+1, high+1), c.Differential)...)
}

// DirectSum returns the direct sum of c and the others.
func (c *Complex) DirectSum(others ...*Complex) (*Complex, error) {
	low, high := c.Range()
	for _, d := range others {
		low, high = min(low, d.low), max(high, d.low+len(d.terms)-1)
	}
	return buildComplex(low, high, func(i int) (*Module, error) {
		return c.Term(i).DirectSum(mapped(others, func(d *Complex) *Module { return d.Term(i) })...)
	}, func(i int, _, _ *Module) (*Map, error) {
		return c.Differential(i).DirectSum(mapped(others, func(d *Complex) *Map { return d.Differential(i) })...)
	})
}

// Total returns the direct sum of the terms.
func (c *Complex) Total() (*Module, error) { return c.terms[0].DirectSum(c.terms[1:]...) }

// Tensor returns the total complex of the tensor product. Its term n is the sum
// of the c.Term(i) ⊗ d.Term(n-i), by increasing i.
func (c *Complex) Tensor(ctx context.Context, d *Complex) (*Complex, error) {
	cID, dID, err := identities(ctx, c, d)
	if err != nil {
		return nil, err
	}
	return buildComplex(c.low+d.low, c.low+d.low+len(c.maps)+len(d.maps), func(n int) (*Module, error) {
		sum := Free(c.ring, nil)
		for i, m := range c.terms {
			product, err := m.Tensor(ctx, d.Term(n-c.low-i))
			if err == nil && product.NumGenerators() > 0 {
				sum, err = sum.DirectSum(product)
			}
			if err != nil {
				return nil, err
			}
		}
		return sum, nil
	}, func(n int, target, source *Module) (*Map, error) {
		left, err := tensorBlocks(ctx, c.Differentials(), dID, n)
		if err != nil {
			return nil, err
		}
		right, err := tensorBlocks(ctx, cID, d.Differentials(), n)
		if err == nil {
			left, err = left.Add(right)
		}
		if err != nil {
			return nil, err
		}
		return NewMap(ctx, target, source, left)
	})
}

func identities(ctx context.Context, c, d *Complex) (f, g *ComplexMap, err error) {
	if c.ring != d.ring {
		return nil, nil, ring.ErrDifferentRings
	}
	if f, err = c.Identity(ctx); err == nil {
		g, err = d.Identity(ctx)
	}
	return f, g, err
}

// tensorBlocks returns the matrix of f ⊗ g on term n of the product of their
// sources, with the sign (-1)^(i deg g) on the summand from term i of the first.
func tensorBlocks(ctx context.Context, f, g *ComplexMap, n int) (*linalg.Matrix, error) {
	low, high, err := f.hull()
	if err != nil {
		return nil, err
	}
	var blocks []*linalg.Matrix
	for i := low; i <= high; i++ {
		block, err := f.Component(i).matrix.Tensor(ctx, g.Component(n-i).matrix)
		if err != nil {
			return nil, err
		}
		blocks = append(blocks, signed(block, i*g.degree))
	}
	return blocks[0].DirectSum(blocks[1:]...)
}
