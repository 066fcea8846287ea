// Package arith is the arithmetic of the language's numbers. An operation
// promotes both operands to the larger of ZZ, QQ and RR, and then computes there.
package arith

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"

	"m2lite/eval/value"
	"m2lite/ring/work/memory"
)

// maxBits is the size of the largest integer that one operation may produce.
// A product of that size takes about a second.
const maxBits = 1 << 25

var (
	errDivisionByZero = errors.New("division by zero")
	errIndeterminate  = errors.New("the result is indeterminate")
	errNotReal        = errors.New("the result is a complex number, and CC is not in m2lite's subset")
	errOverflow       = errors.New("the result is too large for RR, which has machine precision in m2lite")
	errNotNumber      = errors.New("expected numbers of class ZZ, QQ or RR")
)

type level uint8

const (
	integers level = iota
	rationals
	reals
	infinite
	unknown
)

func levelOf(v value.Value) level {
	switch v.(type) {
	case value.Int, *value.BigInt:
		return integers
	case *value.Rat:
		return rationals
	case value.Real:
		return reals
	case value.Infinite:
		return infinite
	}
	return unknown
}

func integer(v value.Value) *big.Int {
	n, _ := v.(value.Integer)
	return n.Big()
}

func rational(v value.Value) *big.Rat {
	q, _ := value.ToRat(v)
	return q
}

// float is an infinity only for what is one, or is too large.
func float(v value.Value) float64 {
	if sign, ok := v.(value.Infinite); ok {
		return math.Inf(int(sign))
	}
	x, _ := value.ToFloat(v)
	return x
}

// bits bounds the size of an integer or fraction.
func bits(v value.Value) int64 {
	switch x := v.(type) {
	case *value.BigInt:
		return int64(x.Big().BitLen())
	case *value.Rat:
		return int64(max(x.Big().Num().BitLen(), x.Big().Denom().BitLen()))
	}
	return 64
}

// IsSlow reports whether an operation on a and b, which may be the power, can take milliseconds.
func IsSlow(a, b value.Value, power bool) bool {
	const slowBits = 1 << 18
	if power {
		return float64(bits(a))*math.Abs(float(b)) > 16*slowBits
	}
	return bits(a)+bits(b) > slowBits
}

// reserve checks that a result of that many bits may be made.
func reserve(size float64) error {
	if size > maxBits {
		return fmt.Errorf("the result would have about %.3g bits, and the limit is %d", size, maxBits)
	}
	return memory.Reserve(int64(size / 2))
}

// An operator gives one operation at each level.
type operator struct {
	integers  func(z, x, y *big.Int) *big.Int
	rationals func(x, y *big.Rat) *big.Rat
	reals     func(x, y float64) float64
}

func (op operator) apply(a, b value.Value) (value.Value, error) {
	switch top := max(levelOf(a), levelOf(b)); {
	case top == integers && op.integers != nil:
		return value.NewInteger(op.integers(new(big.Int), integer(a), integer(b))), nil
	case top <= rationals:
		if err := reserve(float64(bits(a) + bits(b))); err != nil {
			return nil, err
		}
		return value.NewRat(op.rationals(rational(a), rational(b))), nil
	case top == reals && (!isFloat(a) || !isFloat(b)):
		return op.roundedOnce(a, b)
	case top == reals:
		return realResult(op.reals(float(a), float(b)), a, b)
	case top == infinite:
		return infiniteResult(op.reals(signOrInfinity(a), signOrInfinity(b)))
	}
	return nil, errNotNumber
}

// roundedOnce computes with a real number and an exact one, and converts only the result.
func (op operator) roundedOnce(a, b value.Value) (value.Value, error) {
	p, q := exactly(a), exactly(b)
	bySigns := op.reals(signOrInfinity(a), signOrInfinity(b))
	if p == nil || q == nil || op.integers == nil && q.Sign() == 0 { // not finite, or a division by 0
		return value.Real(bySigns), nil
	}
	result := op.rationals(p, q)
	if result.Sign() == 0 && bySigns == 0 { // a zero keeps its sign
		return value.Real(bySigns), nil
	}
	return ToReal(value.NewRat(result))
}

// signOrInfinity is all that matters of a number beside an infinite one.
func signOrInfinity(v value.Value) float64 {
	if levelOf(v) <= rationals {
		return float64(rational(v).Sign())
	}
	return float(v)
}

func infiniteResult(x float64) (value.Value, error) {
	switch {
	case math.IsInf(x, 1):
		return value.Infinity, nil
	case math.IsInf(x, -1):
		return value.MinusInfinity, nil
	case math.IsNaN(x):
		return nil, errIndeterminate
	}
	return value.Int(x), nil
}

func isZero(v value.Value) bool {
	if levelOf(v) == rationals {
		return rational(v).Sign() == 0
	}
	return v == value.Value(value.Int(0)) || v == value.Value(value.Real(0))
}

// Add returns a + b.
func Add(a, b value.Value) (value.Value, error) {
	return operator{(*big.Int).Add, addFractions, func(x, y float64) float64 { return x + y }}.apply(a, b)
}

// Subtract returns a - b.
func Subtract(a, b value.Value) (value.Value, error) {
	return operator{(*big.Int).Sub, subtractFractions, func(x, y float64) float64 { return x - y }}.apply(a, b)
}

// Multiply returns a * b.
func Multiply(a, b value.Value) (value.Value, error) {
	if err := reserve(float64(bits(a) + bits(b))); err != nil {
		return nil, err
	}
	return operator{(*big.Int).Mul, multiplyFractions, func(x, y float64) float64 { return x * y }}.apply(a, b)
}

// Divide returns a / b, which is in QQ for integers.
func Divide(a, b value.Value) (value.Value, error) {
	if isZero(b) && levelOf(b) != reals {
		return nil, errDivisionByZero
	}
	return operator{nil, divideFractions, func(x, y float64) float64 { return x / y }}.apply(a, b)
}

// Quotient returns a // b. It is Euclid's for integers, exact in a field, and 0 if b is 0.
func Quotient(a, b value.Value) (value.Value, error) {
	switch top := max(levelOf(a), levelOf(b)); {
	case isZero(b) && top < infinite:
		return Multiply(a, b)
	case top == integers:
		return value.NewInteger(new(big.Int).Div(integer(a), integer(b))), nil
	}
	return Divide(a, b)
}

// Remainder returns a % b, which is a - b * (a // b).
func Remainder(a, b value.Value) (value.Value, error) {
	switch top := max(levelOf(a), levelOf(b)); {
	case top >= infinite:
		return nil, errIndeterminate
	case isZero(b):
		return Add(a, b)
	case top == integers:
		return value.NewInteger(new(big.Int).Mod(integer(a), integer(b))), nil
	case top == rationals:
		return value.NewRat(new(big.Rat)), nil
	}
	return value.Real(0), nil
}

// Negate returns -a.
func Negate(a value.Value) value.Value {
	switch x := a.(type) {
	case value.Integer:
		return value.NewInteger(new(big.Int).Neg(x.Big()))
	case *value.Rat:
		return value.NewRat(new(big.Rat).Neg(x.Big()))
	case value.Infinite:
		return -x
	}
	return value.Real(-float(a))
}

// Compare returns the sign of a - b, exactly, unless one of them is not a number.
func Compare(a, b value.Value) (sign int, comparable bool) {
	top := max(levelOf(a), levelOf(b))
	if top == integers {
		return integer(a).Cmp(integer(b)), true
	}
	if top == unknown {
		return 0, false
	}
	if levelOf(a) < reals || levelOf(b) < reals {
		if p, q := exactly(a), exactly(b); p != nil && q != nil {
			return p.Cmp(q), true
		}
	}
	x, y := signOrInfinity(a), signOrInfinity(b)
	return cmp.Compare(x, y), !math.IsNaN(x) && !math.IsNaN(y)
}

// exactly returns a finite number as a fraction, and nil for any other.
func exactly(v value.Value) *big.Rat {
	if levelOf(v) <= rationals {
		return rational(v)
	}
	return new(big.Rat).SetFloat64(float(v))
}
