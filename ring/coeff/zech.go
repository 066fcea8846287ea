package coeff

import (
	"context"
	"math/big"
	"strconv"
)

// maxTabulated is the largest order for which logarithm tables are built.
const maxTabulated = 1 << 16

// A logarithm is 0 for zero, and 1+i for the i-th power of a primitive element.
type logarithm uint16

func (a logarithm) String() string {
	if a == 0 {
		return "0"
	}
	return "g^" + strconv.Itoa(int(a)-1)
}

// zechField is a small Galois field whose arithmetic is table look-up: a
// product adds logarithms, and a + b = a(1 + b/a).
type zechField struct {
	*extension
	units    int
	elements []coordinates // by logarithm
	logs     []logarithm   // by the number whose digits are the coordinates
	plusOne  []logarithm   // by logarithm
	minusOne logarithm
}

// tabulated returns the field with tables, if it is small enough for them.
func (k *extension) tabulated() GaloisField {
	if k.Order().Cmp(big.NewInt(maxTabulated)) > 0 {
		return k
	}
	q := int(k.Order().Int64())
	z := &zechField{
		extension: k, units: q - 1,
		elements: make([]coordinates, q), logs: make([]logarithm, q), plusOne: make([]logarithm, q),
	}
	g, _ := PrimitiveElement(context.Background(), k) // so small an order always factors
	power := k.One()
	for i := 1; i < q; i++ {
		z.elements[i] = power.(coordinates)
		z.logs[z.number(power)] = logarithm(i)
		power = k.Mul(g, power)
	}
	for i, c := range z.elements {
		z.plusOne[i] = z.logs[z.number(k.Add(c, k.One()))]
	}
	z.minusOne = z.logs[k.base.P-1]
	return z
}

func (z *zechField) number(a Elem) int {
	n, c := 0, a.(coordinates)
	for i := len(c) - 1; i >= 0; i-- {
		n = n*int(z.base.P) + int(c[i])
	}
	return n
}

func (z *zechField) mul(a, b logarithm) logarithm {
	if a == 0 || b == 0 {
		return 0
	}
	s := int(a) + int(b) - 1
	if s > z.units {
		s -= z.units
	}
	return logarithm(s)
}

func (z *zechField) inverse(a logarithm) logarithm {
	if a <= 1 {
		return a
	}
	return logarithm(z.units + 2 - int(a))
}

func (z *zechField) add(a, b logarithm) logarithm {
	if a == 0 {
		return b
	}
	return z.mul(a, z.plusOne[z.mul(b, z.inverse(a))])
}

func (z *zechField) Zero() Elem                  { return logarithm(0) }
func (z *zechField) One() Elem                   { return logarithm(1) }
func (z *zechField) FromInt(n *big.Int) Elem     { return z.logs[z.base.Reduce(n)] }
func (z *zechField) Element(i *big.Int) Elem     { return z.logs[i.Int64()] }
func (z *zechField) Coordinates(a Elem) []uint32 { return z.elements[a.(logarithm)] }
func (z *zechField) IsZero(a Elem) bool          { return a.(logarithm) == 0 }
func (z *zechField) Equal(a, b Elem) bool        { return a.(logarithm) == b.(logarithm) }
func (z *zechField) Neg(a Elem) Elem             { return z.mul(a.(logarithm), z.minusOne) }
func (z *zechField) Add(a, b Elem) Elem          { return z.add(a.(logarithm), b.(logarithm)) }
func (z *zechField) Mul(a, b Elem) Elem          { return z.mul(a.(logarithm), b.(logarithm)) }

func (z *zechField) Sub(a, b Elem) Elem {
	return z.add(a.(logarithm), z.mul(b.(logarithm), z.minusOne))
}

func (z *zechField) Quo(a, b Elem) (Elem, bool) {
	return z.mul(a.(logarithm), z.inverse(b.(logarithm))), b.(logarithm) != 0
}

func (z *zechField) FromCoordinates(c []uint32) Elem {
	return z.logs[z.number(z.extension.FromCoordinates(c))]
}
