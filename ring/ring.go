// Package ring provides graded polynomial rings and their quotients,
// polynomials, sparse vectors of them, and ring maps.
//
// A coefficient ring is the polynomial ring with no variables over it, so one
// type of element serves matrices over every ring. All values are immutable and
// safe for concurrent use.
//
// Operands must belong to one ring. Like division by zero in math/big, breaking
// that rule panics (with ErrDifferentRings), and so does, in a function that
// returns no error, a result past a limit: with monomial.ErrOverflow, ErrTooLarge
// or a *memory.LimitError.
package ring

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"strings"

	"m2lite/ring/coeff"
	"m2lite/ring/monomial"
)

// ErrDifferentRings says that operands do not belong to one ring.
var ErrDifferentRings = errors.New("expected elements of the same ring")

// A Spec describes a polynomial ring.
type Spec struct {
	Coefficients coeff.Domain
	// Names has one entry for each variable. Only String and Parse read them.
	Names []string
	// Degrees has one entry for each variable; nil gives each the degree {1}.
	Degrees []Degree
	// DegreeLength is the length of a degree in a ring without variables.
	DegreeLength int
	// Heft is a linear form that is positive on Degrees; nil looks for one.
	Heft []int
	// Order is by default GRevLex, weighted by the variables' hefts.
	Order *monomial.Order
}

// A Reducer gives normal forms modulo an ideal of a polynomial ring. It must be
// safe for concurrent use.
type Reducer interface {
	// Basis returns the ideal's reduced Groebner basis.
	Basis() []*Poly
	// NormalForm returns the remainder of f modulo that basis.
	NormalForm(ctx context.Context, f *Poly) (*Poly, error)
}

// A Ring is a polynomial ring, or a quotient of one. Rings are compared by identity.
type Ring struct {
	spec    Spec
	weights []int
	storage storage
	field   coeff.PrimeField // when the storage is residues

	ambient   *Ring
	relations []*Poly
	reducer   Reducer

	zero, one *Poly
}

// New returns the polynomial ring over k in variables of degree 1, with the GRevLex order.
func New(k coeff.Domain, names ...string) *Ring {
	return must(Spec{Coefficients: k, Names: names}.New())
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// New returns the ring that s describes.
func (s Spec) New() (*Ring, error) {
	n := len(s.Names)
	if s.Degrees == nil {
		s.Degrees = slices.Repeat([]Degree{{1}}, n)
	}
	if len(s.Degrees) != n {
		return nil, errors.New("expected one degree for each variable")
	}
	if n > 0 {
		s.DegreeLength = len(s.Degrees[0])
	}
	if slices.ContainsFunc(s.Degrees, func(d Degree) bool { return len(d) != s.DegreeLength }) {
		return nil, errors.New("expected degrees of one length")
	}
	if err := checkGrading(s.Degrees, s.DegreeLength); err != nil {
		return nil, err
	}
	if CheckWeights(s.Heft) != nil || !isHeft(s.Heft, s.Degrees, s.DegreeLength) {
		var err error
		if s.Heft, err = findHeft(s.Degrees, s.DegreeLength); err != nil {
			return nil, err
		}
	}
	r := &Ring{weights: slices.Repeat([]int{1}, n)}
	if s.Heft != nil {
		for i, d := range s.Degrees {
			r.weights[i] = d.Dot(s.Heft)
		}
	}
	if err := CheckWeights(r.weights); err != nil {
		return nil, err
	}
	if s.Order == nil {
		var err error
		if s.Order, err = monomial.NewOrder(n, monomial.Block{Kind: monomial.GRevLexBlock, Size: n, Weights: r.weights}); err != nil {
			return nil, err
		}
	}
	if s.Order.Vars() != n {
		return nil, errors.New("the monomial order has the wrong number of variables")
	}
	r.spec, r.ambient = s, r
	switch k := s.Coefficients.(type) {
	case coeff.PrimeField:
		r.storage, r.field = residueStorage, k
	case coeff.Integers, coeff.Rationals:
		r.storage = integerStorage
	}
	r.zero = &Poly{ring: r, layout: s.Order.Narrowest()}
	r.one = r.constant(s.Coefficients.One())
	return r, nil
}

// Quotient returns the quotient of r's polynomial ring by the ideal that the
// relations generate and the reducer reduces by. Package ideal calls it.
func (r *Ring) Quotient(relations []*Poly, reducer Reducer) *Ring {
	q := *r.ambient
	q.relations, q.reducer = relations, reducer
	q.zero = q.Adopt(r.zero)
	q.one = q.Adopt(r.ambient.one)
	if slices.ContainsFunc(reducer.Basis(), (*Poly).IsConstantUnit) {
		q.one = q.zero
	}
	return &q
}

// Spec returns the description of r's polynomial ring, with every default
// filled in. Its slices are shared: replace them, do not change them.
func (r *Ring) Spec() Spec { return r.spec }

// Over returns the polynomial ring with r's variables, grading and order, over k.
func (r *Ring) Over(k coeff.Domain) *Ring {
	s := r.spec
	s.Coefficients = k
	return must(s.New())
}

// Coefficients returns the coefficient ring.
func (r *Ring) Coefficients() coeff.Domain { return r.spec.Coefficients }

// PrimeField returns the coefficient field if it is ZZ/p for p < 2^31. Then,
// and only then, polynomials have Residues.
func (r *Ring) PrimeField() (coeff.PrimeField, bool) { return r.field, r.storage == residueStorage }

// HasIntegers reports whether the coefficient ring is ZZ or QQ. Then, and only
// then, polynomials have Integers.
func (r *Ring) HasIntegers() bool { return r.storage == integerStorage }

// Vars returns the number of variables.
func (r *Ring) Vars() int { return len(r.spec.Names) }

// Order returns the monomial order.
func (r *Ring) Order() *monomial.Order { return r.spec.Order }

// Degrees returns the degrees of the variables.
func (r *Ring) Degrees() []Degree { return r.spec.Degrees }

// DegreeLength returns the length of a degree.
func (r *Ring) DegreeLength() int { return r.spec.DegreeLength }

// Heft returns a linear form that is positive on the degree of every variable,
// or nil if there is none.
func (r *Ring) Heft() []int { return r.spec.Heft }

// Weights returns the variables' hefts, or all ones if the ring has no heft.
func (r *Ring) Weights() []int { return r.weights }

// Ambient returns the polynomial ring of which r is a quotient, or r itself.
func (r *Ring) Ambient() *Ring { return r.ambient }

// IsQuotient reports whether r was made by Quotient.
func (r *Ring) IsQuotient() bool { return r.reducer != nil }

// Relations returns the given generators of the ideal that defines r, in Ambient.
func (r *Ring) Relations() []*Poly { return r.relations }

// Basis returns the reduced Groebner basis of the relations, in Ambient.
func (r *Ring) Basis() []*Poly {
	if r.reducer == nil {
		return nil
	}
	return r.reducer.Basis()
}

// IsHomogeneous reports whether the relations generate a homogeneous ideal.
func (r *Ring) IsHomogeneous() bool {
	return !slices.ContainsFunc(r.Basis(), func(f *Poly) bool { return !f.IsHomogeneous() })
}

// Adopt returns f as an element of r, without reducing it. The ring of f must
// have the same coefficients and order, and f must be a normal form for r.
func (r *Ring) Adopt(f *Poly) *Poly {
	if f.ring == r {
		return f
	}
	g := *f
	g.ring = r
	if f.ring.Order() != r.Order() {
		g.layout = r.Order().Narrowest()
		for g.layout.Bits < f.layout.Bits {
			g.layout = g.layout.Wider()
		}
	}
	return &g
}

// Reduce returns the class in r of f, which lies in r's polynomial ring or in a quotient of it.
func (r *Ring) Reduce(ctx context.Context, f *Poly) (*Poly, error) {
	if f.ring.ambient != r.ambient {
		return nil, ErrDifferentRings
	}
	if r.reducer == nil || f.IsZero() {
		return r.Adopt(f), nil
	}
	g, err := r.reducer.NormalForm(ctx, f.Lift())
	if err != nil {
		return nil, err
	}
	return r.Adopt(g), nil
}

// Zero returns 0.
func (r *Ring) Zero() *Poly { return r.zero }

// One returns 1, which is 0 in the zero ring.
func (r *Ring) One() *Poly { return r.one }

// Int returns the image of n.
func (r *Ring) Int(n int64) *Poly { return r.BigInt(big.NewInt(n)) }

// BigInt returns the image of n.
func (r *Ring) BigInt(n *big.Int) *Poly { return r.Constant(r.Coefficients().FromInt(n)) }

// Constant returns the image of an element of the coefficient ring.
func (r *Ring) Constant(c coeff.Elem) *Poly {
	if r.one.IsZero() {
		return r.zero
	}
	return r.constant(c)
}

func (r *Ring) constant(c coeff.Elem) *Poly {
	if r.Coefficients().IsZero(c) {
		return r.zero
	}
	return r.FromElems(r.zero.layout, r.zero.layout.One, []coeff.Elem{c})
}

// Term returns c times the monomial with the given exponents.
func (r *Ring) Term(c coeff.Elem, exponents []int32) *Poly {
	b := r.NewBuilder()
	b.Add(c, exponents)
	return must(b.Poly(context.Background()))
}

// Monomial returns the monomial with the given exponents.
func (r *Ring) Monomial(exponents []int32) *Poly { return r.Term(r.Coefficients().One(), exponents) }

// Var returns variable number v.
func (r *Ring) Var(v int) *Poly {
	x := *r.ambient.one
	x.layout, x.monomials = r.Order().Variable(v)
	return must(r.Reduce(context.Background(), &x))
}

// Gens returns all the variables.
func (r *Ring) Gens() []*Poly {
	gens := make([]*Poly, r.Vars())
	for v := range gens {
		gens[v] = r.Var(v)
	}
	return gens
}

func (r *Ring) String() string {
	s := r.Coefficients().String()
	if r.Vars() > 0 {
		s += "[" + strings.Join(r.spec.Names, ",") + "]"
	}
	if !r.IsQuotient() {
		return s
	}
	relations := make([]string, len(r.relations))
	for i, f := range r.relations {
		relations[i] = f.String()
	}
	return s + "/(" + strings.Join(relations, ",") + ")"
}
