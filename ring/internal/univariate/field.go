package univariate

import (
	"context"
	"fmt"
	"math/big"

	"m2lite/ring/coeff"
)

// A Field is K[x]/(m) for an irreducible m over a finite field K. It costs
// nothing to make, which suits a field that serves for a single point. Its
// elements are Poly, of lower degree than m.
type Field struct {
	ring    Ring
	modulus Poly
}

// Field returns the residue field of a monic irreducible polynomial.
func (r Ring) Field(modulus Poly) *Field { return &Field{Over(context.Background(), r.K), modulus} }

func (f Poly) String() string { return fmt.Sprint([]coeff.Elem(f)) }

// Modulus returns m.
func (k *Field) Modulus() Poly { return k.modulus }

// String implements coeff.Domain.
func (k *Field) String() string { return fmt.Sprintf("%v[x]/%v", k.ring.K, k.modulus) }

// Characteristic implements coeff.Domain.
func (k *Field) Characteristic() *big.Int { return k.ring.K.Characteristic() }

// IsField implements coeff.Domain.
func (k *Field) IsField() bool { return true }

// Zero implements coeff.Domain.
func (k *Field) Zero() coeff.Elem { return Poly(nil) }

// One implements coeff.Domain.
func (k *Field) One() coeff.Elem { return k.ring.One() }

// FromInt implements coeff.Domain.
func (k *Field) FromInt(n *big.Int) coeff.Elem { return k.ring.New(k.ring.K.FromInt(n)) }

// Embed implements coeff.Tower.
func (k *Field) Embed(from coeff.Domain, a coeff.Elem) (coeff.Elem, bool) {
	if from != k.ring.K {
		return nil, false
	}
	return k.ring.New(a), true
}

// IsZero implements coeff.Domain.
func (k *Field) IsZero(a coeff.Elem) bool { return len(a.(Poly)) == 0 }

// Equal implements coeff.Domain.
func (k *Field) Equal(a, b coeff.Elem) bool { return k.ring.Equal(a.(Poly), b.(Poly)) }

// Neg implements coeff.Domain.
func (k *Field) Neg(a coeff.Elem) coeff.Elem { return k.ring.Sub(nil, a.(Poly)) }

// Add implements coeff.Domain.
func (k *Field) Add(a, b coeff.Elem) coeff.Elem { return k.ring.Add(a.(Poly), b.(Poly)) }

// Sub implements coeff.Domain.
func (k *Field) Sub(a, b coeff.Elem) coeff.Elem { return k.ring.Sub(a.(Poly), b.(Poly)) }

// Mul implements coeff.Domain.
func (k *Field) Mul(a, b coeff.Elem) coeff.Elem {
	return k.ring.Rem(k.ring.Mul(a.(Poly), b.(Poly)), k.modulus)
}

// Quo implements coeff.Domain.
func (k *Field) Quo(a, b coeff.Elem) (coeff.Elem, bool) {
	_, inverse, _ := k.ring.ExtendedGCD(b.(Poly), k.modulus)
	return k.Mul(a, inverse), !k.IsZero(b)
}
