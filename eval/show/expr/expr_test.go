package expr

import (
	"math/big"
	"strings"
	"testing"
)

func TestForms(t *testing.T) {
	x, y, two := Name("x"), Name("y"), Number("2")
	x1 := Subscript{x, Number("1")}
	half := Fraction(big.NewRat(-1, 2))
	for _, c := range []struct {
		e                       Expr
		net, text, tex, compact string
	}{
		{SumOf(ProductOf(Signed("-3"), x, y), Power{x1, two}),
			"          2;- 3x*y + x;          1", "-3*x*y+x_1^2", `-3\,x\,y+x_{1}^{2}`, "-3xy+x_1^2"},
		{ProductOf(half, Power{y, two}), "  1 2;- -y;  2", "-(1/2)*y^2", `-\frac{1}{2}y^{2}`, "-1/2y2"},
		{Product{Power{Enclosed{x}, Number("1")}, Power{Enclosed{y}, two}},
			"      2;(x)(y)", "(x)*(y)^2", `\left(x\right)\left(y\right)^{2}`, "(x)(y)^2"},
		{Call("ideal", x, y), "ideal (x, y)", "ideal(x,y)", `\texttt{ideal}{}\left(x,\,y\right)`, "ideal(x,y)"},
		{Divide{x, Sum{y, two}}, "  x;-----;y + 2", "x/(y+2)", `\frac{x}{y+2}`, "x/(y+2)"},
	} {
		var rows []string
		for _, row := range c.e.Net().Rows() {
			rows = append(rows, strings.TrimRight(row, " "))
		}
		got := [4]string{strings.Join(rows, ";"), c.e.String(), c.e.TeX(), Compact(c.e)}
		if want := [4]string{c.net, c.text, c.tex, c.compact}; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestReals(t *testing.T) {
	for x, want := range map[float64]string{
		0: "0", -0.25: "-.25", 1e5: "100000", 1e6: "1e6", 1234567: "1234570", 2.5e-7: "2.5e-7", 12.5: "12.5",
	} {
		if got := DefaultRealFormat(6).Format(x); got != want {
			t.Errorf("%g: got %s, want %s", x, got, want)
		}
	}
	if got := ExactReal(-12.5); got != "-.125p53e2" {
		t.Errorf("exact form of -12.5: %s", got)
	}
}
