package coeff

import "math/big"

// BigPrimeField is ZZ/p for a prime above 2^31. Its elements are *big.Int in [0, p).
type BigPrimeField struct {
	integers Integers
	p        *big.Int
}

// String implements Domain.
func (k *BigPrimeField) String() string { return "ZZ/" + k.p.String() }

// Characteristic implements Domain.
func (k *BigPrimeField) Characteristic() *big.Int { return k.p }

// IsField implements Domain.
func (k *BigPrimeField) IsField() bool { return true }

// Order implements FiniteField.
func (k *BigPrimeField) Order() *big.Int { return k.p }

// Element implements FiniteField.
func (k *BigPrimeField) Element(i *big.Int) Elem { return k.FromInt(i) }

// Zero implements Domain.
func (k *BigPrimeField) Zero() Elem { return k.integers.Zero() }

// One implements Domain.
func (k *BigPrimeField) One() Elem { return k.integers.One() }

// FromInt implements Domain.
func (k *BigPrimeField) FromInt(n *big.Int) Elem { return new(big.Int).Mod(n, k.p) }

// IsZero implements Domain.
func (k *BigPrimeField) IsZero(a Elem) bool { return k.integers.IsZero(a) }

// Equal implements Domain.
func (k *BigPrimeField) Equal(a, b Elem) bool { return k.integers.Equal(a, b) }

// Neg implements Domain.
func (k *BigPrimeField) Neg(a Elem) Elem { return k.reduce(k.integers.Neg(a)) }

// Add implements Domain.
func (k *BigPrimeField) Add(a, b Elem) Elem { return k.reduce(k.integers.Add(a, b)) }

// Sub implements Domain.
func (k *BigPrimeField) Sub(a, b Elem) Elem { return k.reduce(k.integers.Sub(a, b)) }

// Mul implements Domain.
func (k *BigPrimeField) Mul(a, b Elem) Elem { return k.reduce(k.integers.Mul(a, b)) }

// Quo implements Domain.
func (k *BigPrimeField) Quo(a, b Elem) (Elem, bool) {
	if k.IsZero(b) {
		return nil, false
	}
	return k.Mul(a, new(big.Int).ModInverse(b.(*big.Int), k.p)), true
}

// reduce overwrites the fresh integer a with its residue.
func (k *BigPrimeField) reduce(a Elem) Elem {
	n := a.(*big.Int)
	return n.Mod(n, k.p)
}
