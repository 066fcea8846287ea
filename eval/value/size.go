package value

import (
	"fmt"

	"m2lite/ring/work/memory"
)

const (
	maxListLength = 1 << 28
	maxTextLength = 1 << 28 // in bytes
	// MaxNesting is how deeply lists and tables may lie in one another.
	MaxNesting = 100_000
)

// ErrNesting is the error of a walk over a value that is nested too deeply.
var ErrNesting = fmt.Errorf("the value is nested more than %d deep", MaxNesting)

// ReserveItems refuses a list that would pass the limits on length or memory.
func ReserveItems(count float64) error {
	const bytesPerItem = 24 // a slot, and a boxed integer
	if count > maxListLength {
		return fmt.Errorf("the list would have more than the %d items that are allowed", maxListLength)
	}
	return memory.Reserve(int64(count) * bytesPerItem)
}

// CheckText refuses a string or net of more bytes than are allowed.
func CheckText(bytes float64) error {
	if bytes > maxTextLength {
		return fmt.Errorf("the text would have more than the %d bytes that are allowed", maxTextLength)
	}
	return nil
}

// ReserveText refuses a string or net that would pass the limits on length or memory.
func ReserveText(bytes float64) error {
	if err := CheckText(bytes); err != nil {
		return err
	}
	return memory.Reserve(int64(max(bytes, 0)))
}

// IsSmall reports whether v is cheap to put into words, as far as this package can tell.
func IsSmall(v Value) bool {
	budget := 64
	var fits func(Value) bool
	fits = func(v Value) bool {
		budget--
		switch x := v.(type) {
		case String:
			budget -= len(x) / 4
		case *BigInt:
			budget -= x.Big().BitLen() / 8
		case *Rat:
			budget -= x.Big().Num().BitLen()/8 + x.Big().Denom().BitLen()/8
		case *RingElement:
			budget -= x.Poly.Len()
		case *Ideal:
			for _, f := range x.Polys() {
				budget -= 1 + f.Len()
			}
		case *Matrix:
			return false
		case *HashTable:
			budget -= 6 * x.Len()
			for _, e := range x.entries {
				if budget < 0 || !fits(e.key) || !fits(e.value) {
					return false
				}
			}
		case *List:
			for _, item := range x.Items {
				if budget < 0 || !fits(item) {
					return false
				}
			}
		}
		return budget >= 0
	}
	return fits(v)
}
