package expr

import (
	"strings"

	"m2lite/eval/net"
)

// A Sum is its terms added up; a term that is a Minus is subtracted. The empty
// sum is 0.
type Sum []Expr

// Minus is a negated expression.
type Minus struct{ Of Expr }

// A Product is its factors multiplied. The empty product is 1.
type Product []Expr

// Divide is a fraction.
type Divide struct{ Top, Bottom Expr }

// SumOf returns the sum of the terms, or the term itself if there is just one.
func SumOf(terms ...Expr) Expr {
	switch len(terms) {
	case 0:
		return Number("0")
	case 1:
		return terms[0]
	}
	return Sum(terms)
}

// ProductOf returns the product of the factors that are not 1, with a leading
// sign taken out in front; it is the factor itself if just one is left.
func ProductOf(factors ...Expr) Expr {
	kept := make(Product, 0, len(factors))
	negative := false
	for i, factor := range factors {
		if minus, ok := factor.(Minus); ok && i == 0 {
			negative, factor = true, minus.Of
		}
		if !isOne(factor) {
			kept = append(kept, factor)
		}
	}
	var product Expr
	switch len(kept) {
	case 0:
		product = Number("1")
	case 1:
		product = kept[0]
	default:
		product = kept
	}
	if negative {
		return Minus{product}
	}
	return product
}

func isOne(e Expr) bool {
	n, ok := e.(Number)
	return ok && n == "1"
}

// unsigned splits a term of a sum into its sign and the rest.
func unsigned(term Expr) (sign string, rest Expr) {
	if minus, ok := term.(Minus); ok {
		return "-", minus.Of
	}
	return "+", term
}

// Net implements Expr.
func (e Sum) Net() net.Net {
	if len(e) < 2 {
		return SumOf(e...).Net()
	}
	signs := map[string]net.Net{"+": net.Text(" + "), "-": net.Text(" - ")}
	parts := make([]net.Net, 0, 2*len(e))
	for i, term := range e {
		sign, rest := unsigned(term)
		if i > 0 {
			parts = append(parts, signs[sign])
		} else if sign == "-" {
			parts = append(parts, net.Text("- "))
		}
		parts = append(parts, netOf(rest, bindsSum))
	}
	return net.Join(parts...)
}

func (e Sum) line(operand func(Expr, binding) string) string {
	if len(e) == 0 {
		return "0"
	}
	var b strings.Builder
	for i, term := range e {
		sign, rest := unsigned(term)
		if i > 0 || sign == "-" {
			b.WriteString(sign)
		}
		b.WriteString(operand(rest, bindsSum))
	}
	return b.String()
}

func (e Sum) String() string { return e.line(stringOf) }
func (Sum) binding() binding { return bindsSum }

// TeX implements Expr.
func (e Sum) TeX() string { return e.line(texOf) }

// Net implements Expr.
func (e Minus) Net() net.Net {
	n := netOf(e.Of, bindsSum)
	if at := n.Height() - 1; at >= 0 && at < len(n.Rows()) && strings.HasPrefix(n.Rows()[at], "-") {
		return net.Join(net.Text("- "), n)
	}
	return net.Join(net.Text("-"), n)
}

func (e Minus) String() string { return "-" + stringOf(e.Of, bindsSum) }
func (Minus) binding() binding { return bindsSum }

// TeX implements Expr.
func (e Minus) TeX() string { return "-" + texOf(e.Of, bindsSum) }

// plain strips exponents that are 1.
func plain(e Expr) Expr {
	if power, ok := e.(Power); ok && isOne(power.Exponent) {
		return plain(power.Base)
	}
	return e
}

// leading returns the atom that e starts with, under any scripts.
func leading(e Expr) Expr {
	switch e := e.(type) {
	case Power:
		return leading(e.Base)
	case Subscript:
		return leading(e.Base)
	}
	return e
}

func is[T Expr](e Expr) bool {
	_, ok := e.(T)
	return ok
}

func isNumeric(e Expr) bool {
	if fraction, ok := e.(Divide); ok {
		return is[Number](fraction.Top) && is[Number](fraction.Bottom)
	}
	return is[Number](e)
}

func isScripted(e Expr) bool { return is[Power](e) || is[Subscript](e) }

// fenced reports whether a factor needs parentheses where fractions are stacked.
func fenced(factor Expr) bool { return factor.binding() <= bindsProduct && !is[Divide](factor) }

// Net implements Expr.
func (e Product) Net() net.Net {
	if len(e) == 0 {
		return net.Text("1")
	}
	parts := make([]net.Net, 0, 2*len(e))
	for i, factor := range e {
		factor = plain(factor)
		if fenced(factor) {
			parts = append(parts, parenthesized(factor.Net()))
			continue
		}
		if i > 0 {
			before := plain(e[i-1])
			coefficient := isNumeric(before) && is[Name](leading(factor))
			if !coefficient && !fenced(before) && !isScripted(before) && !fenced(leading(factor)) {
				parts = append(parts, net.Text("*"))
			}
		}
		parts = append(parts, factor.Net())
	}
	return net.Join(parts...)
}

func (e Product) String() string {
	if len(e) == 0 {
		return "1"
	}
	return strings.Join(each(e, func(factor Expr) string { return stringOf(factor, bindsProduct) }), "*")
}

func (Product) binding() binding { return bindsProduct }

// TeX implements Expr.
func (e Product) TeX() string {
	if len(e) == 0 {
		return "1"
	}
	var b strings.Builder
	for i, factor := range e {
		factor = plain(factor)
		if i > 0 {
			before, start := plain(e[i-1]), leading(factor)
			if is[Number](start) {
				b.WriteString(`\times `)
			} else if before.binding() == bindsAtom && start.binding() > bindsProduct {
				b.WriteString(`\,`)
			}
		}
		if fenced(factor) {
			b.WriteString(texOf(factor, bindsProduct))
		} else {
			b.WriteString(factor.TeX())
		}
	}
	return b.String()
}

// Net implements Expr.
func (e Divide) Net() net.Net {
	top, bottom := e.Top.Net(), e.Bottom.Net()
	width := max(top.Width(), bottom.Width())
	if is[Divide](e.Top) || is[Divide](e.Bottom) {
		width += 2
	}
	stack := net.Stack(top.Align(net.Center, width), net.Repeat("-", width), bottom.Align(net.Center, width))
	return stack.Raise(top.Depth() + 1)
}

func (e Divide) String() string {
	return stringOf(e.Top, bindsProduct) + "/" + stringOf(e.Bottom, bindsProduct)
}

func (Divide) binding() binding { return bindsProduct }

// TeX implements Expr.
func (e Divide) TeX() string { return `\frac{` + e.Top.TeX() + "}{" + e.Bottom.TeX() + "}" }
