package eval

import (
	"math"
	"math/bits"

	"m2lite/eval/value"
)

// A smallOperator is the shortcut that an operator takes for two Ints.
type smallOperator uint8

const (
	noShortcut smallOperator = iota
	smallAdd
	smallSubtract
	smallMultiply
	smallQuotient
	smallRemainder
	smallPower
	smallEqual
	smallUnequal
	smallLess
	smallAtMost
	smallGreater
	smallAtLeast
)

func smallOperatorOf(op string) smallOperator {
	switch op {
	case "+":
		return smallAdd
	case "-":
		return smallSubtract
	case "*":
		return smallMultiply
	case "//":
		return smallQuotient
	case "%":
		return smallRemainder
	case "^":
		return smallPower
	case "==", "===":
		return smallEqual
	case "!=", "=!=":
		return smallUnequal
	case "<":
		return smallLess
	case "<=":
		return smallAtMost
	case ">":
		return smallGreater
	case ">=":
		return smallAtLeast
	}
	return noShortcut
}

// apply returns nil where the general method is needed.
func (op smallOperator) apply(x, y value.Int) value.Value {
	switch op {
	case smallAdd:
		if z := x + y; (z > x) == (y > 0) {
			return z.Value()
		}
	case smallSubtract:
		if z := x - y; (z < x) == (y > 0) {
			return z.Value()
		}
	case smallMultiply:
		if z, ok := multiplySmall(x, y); ok {
			return z.Value()
		}
	case smallQuotient: // rounds down: r>>63 is -1 for a negative remainder r, and else 0
		if y > 0 {
			return (x/y + x%y>>63).Value()
		}
	case smallRemainder:
		if y > 0 {
			r := x % y
			return (r + r>>63&y).Value()
		}
	case smallPower:
		return powerSmall(x, y)
	case smallEqual:
		return value.Bool(x == y)
	case smallUnequal:
		return value.Bool(x != y)
	case smallLess:
		return value.Bool(x < y)
	case smallAtMost:
		return value.Bool(x <= y)
	case smallGreater:
		return value.Bool(x > y)
	case smallAtLeast:
		return value.Bool(x >= y)
	case noShortcut:
	}
	return nil
}

func multiplySmall(x, y value.Int) (value.Int, bool) {
	high, low := bits.Mul64(uint64(max(x, -x)), uint64(max(y, -y)))
	return x * y, high == 0 && low <= math.MaxInt64
}

func powerSmall(x, n value.Int) value.Value {
	if n < 0 || n > 62 {
		return nil
	}
	power, ok := value.Int(1), true
	for ; n > 0 && ok; n-- {
		power, ok = multiplySmall(power, x)
	}
	if !ok {
		return nil
	}
	return power.Value()
}
