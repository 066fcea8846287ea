package expr

import (
	"math"
	"strconv"
	"strings"
)

// A RealFormat says how to write a floating-point number.
type RealFormat struct {
	// Digits bounds the significant digits; 0 asks for all that are meaningful.
	Digits int
	// Accuracy bounds the digits after the point, unless it is negative.
	Accuracy int
	// Leading and Trailing bound the zeros written before an exponent is used.
	Leading, Trailing int
	// Separator stands before the exponent.
	Separator string
}

// meaningfulDigits is how many decimal digits every 53-bit number carries.
const meaningfulDigits = 15

// DefaultRealFormat is the format with the given number of significant digits.
func DefaultRealFormat(digits int) RealFormat {
	return RealFormat{Digits: digits, Accuracy: -1, Leading: 5, Trailing: 5, Separator: "e"}
}

// decimal returns the digits of |x| rounded to count places, without trailing
// zeros, and the power of ten by which .digits is multiplied.
func decimal(x float64, count int) (digits string, point int) {
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(math.Abs(x), 'e', count-1, 64), "e")
	point, _ = strconv.Atoi(exponent)
	return strings.TrimRight(strings.Replace(mantissa, ".", "", 1), "0"), point + 1
}

// signAndName returns the sign of x, and its name if it has no digits.
func signAndName(x float64) (sign, name string) {
	if math.IsNaN(x) {
		return "", "NotANumber"
	}
	if math.Signbit(x) {
		sign = "-"
	}
	if math.IsInf(x, 0) {
		name = "infinity"
	}
	return sign, name
}

// Format returns the text of x.
func (f RealFormat) Format(x float64) string {
	sign, name := signAndName(x)
	if name != "" {
		return sign + name
	}
	count := f.Digits
	if count <= 0 || count > meaningfulDigits {
		count = meaningfulDigits
	}
	digits, point := decimal(x, count)
	if f.Accuracy >= 0 && f.Accuracy < len(digits)-point {
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'f', f.Accuracy, 64), 64)
		digits, point = decimal(rounded, count)
	}
	switch {
	case digits == "":
		return sign + "0"
	case point <= 0 && -point <= f.Leading:
		return sign + "." + strings.Repeat("0", -point) + digits
	case point > 0 && point < len(digits):
		return sign + digits[:point] + "." + digits[point:]
	case point > 0 && point-len(digits) <= f.Trailing:
		return sign + digits + strings.Repeat("0", point-len(digits))
	}
	return sign + strings.TrimSuffix(digits[:1]+"."+digits[1:], ".") + f.Separator + strconv.Itoa(point-1)
}

// ExactReal returns source text that reads back as x.
func ExactReal(x float64) string {
	sign, name := signAndName(x)
	if name != "" {
		return sign + name
	}
	digits, point := decimal(x, meaningfulDigits+2)
	switch {
	case digits == "":
		return sign + ".0p53"
	case point == 0:
		return sign + "." + digits + "p53"
	}
	return sign + "." + digits + "p53e" + strconv.Itoa(point)
}
