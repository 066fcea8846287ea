package builtin

import (
	"errors"
	"fmt"
	"math/big"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/ring"
	"m2lite/ring/coeff"
)

// maxGaloisDegree bounds the degree of a Galois field over its prime field.
const maxGaloisDegree = 256

func declareFiniteFields(l *eval.Library) {
	l.Add("/", fn2("The integers modulo a prime, or a ring modulo an integer.", func(c *call, r *value.Ring, n *big.Int) (*value.Ring, error) {
		if r == value.ZZ {
			return primeField(c, n)
		}
		return quotientRingBy(c, r, []*ring.Poly{r.Algebra.BigInt(n)})
	}))
	l.Func(doc{Name: "GF", Help: "A finite field. Its generator is a root of the Conway polynomial, where that is within reach.",
		Example: "K = GF(25, Variable => w); w^2",
		Options: []option{
			{Name: "Variable", Default: "null", Help: "The name of the generator; a by default."},
			{Name: "SizeLimit", Default: "10000", Help: "Has no effect: the representation is chosen by the field's size."},
			{Name: "Strategy", Default: "null", Fixed: true},
		}},
		fn1("The field with q elements.", galoisFieldOfOrder),
		fn2("The field with p^n elements.", galoisFieldOfDegree),
		fn1("The field that a quotient of ZZ/p[a] by an irreducible polynomial is.", func(c *call, r *value.Ring) (*value.Ring, error) {
			field, err := galoisFieldOver(r)
			if err != nil {
				return nil, err
			}
			return field, useRing(c.Interp, field)
		}))
	declareFiniteFieldParts(l)
}

func declareFiniteFieldParts(l *eval.Library) {
	order := fn1("The number of elements of a finite field.", func(_ *call, r *value.Ring) (*big.Int, error) {
		k, finite := r.Algebra.Coefficients().(coeff.FiniteField)
		if !finite || r.Polynomial() != nil {
			return nil, errors.New("key not found: only a finite field has an order")
		}
		return k.Order(), nil
	})
	l.Add(".order", order.On(value.GaloisFieldClass), order.On(value.QuotientRingClass))
	l.Add(".degree", pure1("The degree of a Galois field over its prime field.", func(r *value.Ring) int {
		return r.Algebra.Coefficients().(coeff.GaloisField).Degree()
	}).On(value.GaloisFieldClass))
	l.Add(".PrimitiveElement", fn1("A generator of the units of a Galois field, in its ambient ring.", primitiveElement).On(value.GaloisFieldClass))
}

func primitiveElement(c *call, r *value.Ring) (value.Value, error) {
	x, err := coeff.PrimitiveElement(c.Context(), r.Algebra.Coefficients().(coeff.GaloisField))
	if err != nil {
		return nil, err
	}
	return inRing(r.Base)(r.LiftTo(r.Base, r.Algebra.Constant(x)))
}

// primeFields makes ZZ/p the same ring each time.
type primeFields struct{ known map[string]*value.Ring }

// primeField returns ZZ/n, which is ZZ for 0.
func primeField(c *call, n *big.Int) (*value.Ring, error) {
	if n.Sign() == 0 {
		return value.ZZ, nil
	}
	p, fields := new(big.Int).Abs(n), eval.State[primeFields](c.Interp)
	if r, ok := fields.known[p.String()]; ok {
		return r, nil
	}
	k, err := abandonableIfLong(c, func() (coeff.FiniteField, error) {
		k, err := coeff.NewPrimeField(p)
		if err != nil {
			return nil, fmt.Errorf("ZZ/n is implemented only for a prime n: %w", err)
		}
		return k, nil
	}, p)
	if err != nil {
		return nil, err
	}
	if fields.known == nil {
		fields.known = map[string]*value.Ring{}
	}
	r := value.ZZ.Quotient(ring.New(k), []*ring.Poly{value.ZZ.Algebra.BigInt(p)})
	fields.known[p.String()] = r
	return r, nil
}

func galoisFieldOfOrder(c *call, q *big.Int) (*value.Ring, error) {
	p, n := coeff.SmallPrimePower(q, maxGaloisDegree)
	if p == nil {
		return nil, fmt.Errorf("expected a power of a prime below 2^31, with an exponent of at most %d", maxGaloisDegree)
	}
	return galoisFieldOfDegree(c, p, n)
}

func galoisFieldOfDegree(c *call, p *big.Int, n int) (*value.Ring, error) {
	if n < 1 || n > maxGaloisDegree || p.BitLen() > 31 || !coeff.IsPrime(p) {
		return nil, fmt.Errorf("expected a prime below 2^31 and a degree from 1 to %d", maxGaloisDegree)
	}
	k := coeff.PrimeField{P: uint32(p.Uint64())}
	field, ok := coeff.ConwayField(c.Context(), k, n)
	var err error
	if !ok {
		if field, err = coeff.PrimitiveField(c.Context(), k, n); err != nil {
			return nil, err
		}
	}
	var generator value.Value = c.Symbol("a")
	if c.Option("Variable") != value.Null {
		if generator, err = ringVariableName(c, c.Option("Variable")); err != nil {
			return nil, err
		}
	}
	r, err := presentGaloisField(c, field, generator)
	if err != nil {
		return nil, err
	}
	return r, useRing(c.Interp, r)
}

// presentGaloisField returns k as a ring whose generator has the given name, which it does not assign.
func presentGaloisField(c *call, k coeff.GaloisField, generator value.Value) (*value.Ring, error) {
	base, err := primeField(c, k.Characteristic())
	if err != nil {
		return nil, err
	}
	line, err := (&ringRecipe{variables: []value.Value{generator}}).build(c, base)
	if err != nil {
		return nil, err
	}
	terms := make([]*ring.Poly, k.Degree()+1)
	for e, x := range k.Modulus() {
		terms[e] = line.Algebra.Term(coeff.Residue(x), []int32{int32(e)})
	}
	relation, err := line.Algebra.Sum(c.Context(), terms)
	if err != nil {
		return nil, err
	}
	ambient, err := quotientRingBy(c, line, []*ring.Poly{relation})
	if err != nil {
		return nil, err
	}
	return value.NewRing(value.GaloisFieldClass, ambient, ring.New(k), ambient.Variables), nil
}

func galoisFieldOver(r *value.Ring) (*value.Ring, error) {
	k, ok := r.Algebra.PrimeField()
	if ok && r.Polynomial() == nil || r.Class() == value.GaloisFieldClass {
		return r, nil
	}
	if !ok || r.Algebra.Vars() != 1 || len(r.Algebra.Basis()) != 1 || r.Algebra.Basis()[0].TotalDegree() > maxGaloisDegree {
		return nil, fmt.Errorf("expected a quotient of ZZ/p[a] by one polynomial of degree at most %d, with p below 2^31", maxGaloisDegree)
	}
	field, err := coeff.NewGaloisField(k, r.Algebra.Basis()[0].Monic().DenseResidues())
	if err != nil {
		return nil, err
	}
	return value.NewRing(value.GaloisFieldClass, r, ring.New(field), r.Variables), nil
}

// subfieldGenerator returns the image in r of the generator of its subfield s.
func subfieldGenerator(r, s *value.Ring) (*ring.Poly, error) {
	root, ok := coeff.SubfieldGenerator(r.Algebra.Coefficients().(coeff.GaloisField), s.Algebra.Coefficients().(coeff.GaloisField))
	if !ok {
		return nil, errors.New("expected a Galois field and a subfield of it, both given by Conway polynomials")
	}
	return r.Algebra.Constant(root), nil
}
