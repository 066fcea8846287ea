package coeff

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
)

// A GaloisField is ZZ/p[a]/(m) for an irreducible m and p < 2^31. The type of
// its elements is private: use Coordinates and FromCoordinates.
type GaloisField interface {
	FiniteField
	Base() PrimeField
	// Degree returns the degree over the prime field.
	Degree() int
	// Modulus returns the coefficients of the monic m, constant term first.
	Modulus() []uint32
	// Coordinates returns the coefficients of x as a polynomial in a, constant
	// term first and without trailing zeros. The caller must not change them.
	Coordinates(x Elem) []uint32
	// FromCoordinates returns the value at a of a polynomial of any degree.
	FromCoordinates(c []uint32) Elem
}

// NewGaloisField returns k[a]/(modulus), whose coefficients come constant term
// first. It is an error if the modulus is not monic and irreducible.
func NewGaloisField(k PrimeField, modulus []uint32) (GaloisField, error) {
	if len(modulus) < 2 || modulus[len(modulus)-1] != 1 {
		return nil, errors.New("expected a monic polynomial of positive degree")
	}
	field := &extension{base: k, modulus: slices.Clone(modulus)}
	if !field.irreducible() {
		return nil, errors.New("expected an irreducible polynomial")
	}
	return field.tabulated(), nil
}

// coordinates is a polynomial in the generator, without trailing zeros.
type coordinates []uint32

func (c coordinates) String() string {
	var terms []string
	for i, x := range slices.Backward(c) {
		switch {
		case x == 0:
		case i == 0:
			terms = append(terms, fmt.Sprint(x))
		default:
			terms = append(terms, fmt.Sprintf("%d*a^%d", x, i))
		}
	}
	if terms == nil {
		return "0"
	}
	return "(" + strings.Join(terms, "+") + ")"
}

func trimmed(c []uint32) coordinates {
	for len(c) > 0 && c[len(c)-1] == 0 {
		c = c[:len(c)-1]
	}
	return c
}

// extension is k[a]/(modulus) with schoolbook arithmetic. The search for a
// modulus also uses it before it knows the ring to be a field.
type extension struct {
	base    PrimeField
	modulus []uint32
}

func (k *extension) String() string              { return "GF " + k.Order().String() }
func (k *extension) Characteristic() *big.Int    { return k.base.Characteristic() }
func (k *extension) IsField() bool               { return true }
func (k *extension) Base() PrimeField            { return k.base }
func (k *extension) Degree() int                 { return len(k.modulus) - 1 }
func (k *extension) Modulus() []uint32           { return k.modulus }
func (k *extension) Zero() Elem                  { return coordinates(nil) }
func (k *extension) One() Elem                   { return coordinates{1} }
func (k *extension) FromInt(n *big.Int) Elem     { return trimmed([]uint32{k.base.Reduce(n)}) }
func (k *extension) Coordinates(x Elem) []uint32 { return x.(coordinates) }
func (k *extension) IsZero(a Elem) bool          { return len(a.(coordinates)) == 0 }
func (k *extension) Equal(a, b Elem) bool        { return slices.Equal(a.(coordinates), b.(coordinates)) }
func (k *extension) Neg(a Elem) Elem             { return k.Sub(k.Zero(), a) }

func (k *extension) Order() *big.Int {
	return new(big.Int).Exp(k.Characteristic(), big.NewInt(int64(k.Degree())), nil)
}

func (k *extension) Element(i *big.Int) Elem {
	var c []uint32
	p, rest, digit := k.Characteristic(), new(big.Int).Set(i), new(big.Int)
	for rest.Sign() > 0 {
		rest.QuoRem(rest, p, digit)
		c = append(c, uint32(digit.Uint64()))
	}
	return k.FromCoordinates(c)
}

func (k *extension) FromCoordinates(c []uint32) Elem { return k.reduce(slices.Clone(c)) }

// reduce overwrites c with its remainder modulo the modulus.
func (k *extension) reduce(c []uint32) coordinates {
	n := k.Degree()
	for i := len(c) - 1; i >= n; i-- {
		k.addMultiple(c[i-n:], k.base.Sub32(0, c[i]), k.modulus)
	}
	return trimmed(c)
}

func (k *extension) addMultiple(sum []uint32, c uint32, b []uint32) {
	if c == 0 {
		return
	}
	for i, x := range b {
		sum[i] = uint32((uint64(sum[i]) + uint64(c)*uint64(x)) % uint64(k.base.P))
	}
}

// combine returns a + c*x^shift*b, unreduced.
func (k *extension) combine(a coordinates, c uint32, shift int, b coordinates) coordinates {
	sum := make([]uint32, max(len(a), shift+len(b)))
	copy(sum, a)
	k.addMultiple(sum[shift:], c, b)
	return trimmed(sum)
}

func (k *extension) Add(a, b Elem) Elem { return k.combine(a.(coordinates), 1, 0, b.(coordinates)) }

func (k *extension) Sub(a, b Elem) Elem {
	return k.combine(a.(coordinates), k.base.P-1, 0, b.(coordinates))
}

func (k *extension) Mul(a, b Elem) Elem {
	x, y := a.(coordinates), b.(coordinates)
	product := make([]uint32, len(x)+len(y))
	for i, c := range x {
		k.addMultiple(product[i:], c, y)
	}
	return k.reduce(product)
}

// Quo runs Euclid's algorithm, keeping r = s*b modulo the modulus.
func (k *extension) Quo(a, b Elem) (Elem, bool) {
	r0, r1 := coordinates(k.modulus), b.(coordinates)
	s0, s1 := coordinates(nil), coordinates{1}
	for len(r1) > 0 {
		inverse := k.base.Inv32(r1[len(r1)-1])
		for len(r0) >= len(r1) {
			c, shift := k.base.Sub32(0, k.base.Mul32(r0[len(r0)-1], inverse)), len(r0)-len(r1)
			r0, s0 = k.combine(r0, c, shift, r1), k.combine(s0, c, shift, s1)
		}
		r0, r1, s0, s1 = r1, r0, s1, s0
	}
	if len(r0) != 1 {
		return nil, false
	}
	return k.Mul(a, k.combine(nil, k.base.Inv32(r0[0]), 0, s0)), true
}

func (k *extension) generator() Elem { return k.FromCoordinates([]uint32{0, 1}) }

// irreducible is Ben-Or's test: a factor of degree i would divide a^(p^i) - a.
func (k *extension) irreducible() bool {
	a := k.generator()
	power := a
	for range k.Degree() / 2 {
		power = Pow(k, power, k.Characteristic())
		if _, unit := k.Quo(k.One(), k.Sub(power, a)); !unit {
			return false
		}
	}
	return true
}
