package coeff

import "math/big"

// Rationals is QQ. Its elements are *big.Rat.
type Rationals struct{}

// String implements Domain.
func (Rationals) String() string { return "QQ" }

// Characteristic implements Domain.
func (Rationals) Characteristic() *big.Int { return new(big.Int) }

// IsField implements Domain.
func (Rationals) IsField() bool { return true }

// Zero implements Domain.
func (Rationals) Zero() Elem { return new(big.Rat) }

// One implements Domain.
func (Rationals) One() Elem { return big.NewRat(1, 1) }

// FromInt implements Domain.
func (Rationals) FromInt(n *big.Int) Elem { return new(big.Rat).SetInt(n) }

// IsZero implements Domain.
func (Rationals) IsZero(a Elem) bool { return a.(*big.Rat).Sign() == 0 }

// Equal implements Domain.
func (Rationals) Equal(a, b Elem) bool { return a.(*big.Rat).Cmp(b.(*big.Rat)) == 0 }

// Neg implements Domain.
func (Rationals) Neg(a Elem) Elem { return new(big.Rat).Neg(a.(*big.Rat)) }

// Add implements Domain.
func (Rationals) Add(a, b Elem) Elem { return new(big.Rat).Add(a.(*big.Rat), b.(*big.Rat)) }

// Sub implements Domain.
func (Rationals) Sub(a, b Elem) Elem { return new(big.Rat).Sub(a.(*big.Rat), b.(*big.Rat)) }

// Mul implements Domain.
func (Rationals) Mul(a, b Elem) Elem { return new(big.Rat).Mul(a.(*big.Rat), b.(*big.Rat)) }

// Quo implements Domain.
func (Rationals) Quo(a, b Elem) (Elem, bool) {
	if b.(*big.Rat).Sign() == 0 {
		return nil, false
	}
	return new(big.Rat).Quo(a.(*big.Rat), b.(*big.Rat)), true
}
