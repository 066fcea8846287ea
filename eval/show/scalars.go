package show

import (
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"m2lite/eval/internal/abandon"
	"m2lite/eval/net"
	"m2lite/eval/show/expr"
	"m2lite/eval/value"
)

func init() {
	define(form[value.Nothing]{
		expr: func(*Printer, value.Nothing) expr.Expr {
			return expr.Enclosed{Expr: expr.Literal{AsNet: net.Text("null"), AsString: "null"}}
		},
	})
	define(form[value.Bool]{
		expr: func(_ *Printer, b value.Bool) expr.Expr { return expr.Word(strconv.FormatBool(bool(b))) },
	})
	define(form[value.Int]{
		expr: func(_ *Printer, n value.Int) expr.Expr { return expr.Number(strconv.FormatInt(int64(n), 10)) },
	})
	define(form[*value.BigInt]{
		expr: func(p *Printer, n *value.BigInt) expr.Expr {
			return expr.Number(inDigits(p, "0", n.Big().String, n.Big()))
		},
	})
	define(form[*value.Rat]{
		expr: func(p *Printer, q *value.Rat) expr.Expr {
			return inDigits[expr.Expr](p, expr.Number("0"), func() expr.Expr { return expr.Fraction(q.Big()) }, q.Big().Num(), q.Big().Denom())
		},
		external: func(p *Printer, q *value.Rat) string {
			return inDigits(p, "0", q.Big().String, q.Big().Num(), q.Big().Denom())
		},
	})
	define(form[value.Real]{
		expr:      func(p *Printer, x value.Real) expr.Expr { return p.realExpr(float64(x)) },
		tex:       realTeX,
		external:  func(_ *Printer, x value.Real) string { return expr.ExactReal(float64(x)) },
		classLine: func(*Printer, value.Real) net.Net { return net.Text("RR (of precision 53)") },
	})
	define(form[value.Infinite]{expr: infiniteExpr})
	define(form[value.String]{
		net:      func(_ *Printer, s value.String) net.Net { return net.Text(string(s)) },
		text:     func(_ *Printer, s value.String) string { return string(s) },
		tex:      func(_ *Printer, s value.String) string { return expr.Word(s).TeX() },
		external: func(_ *Printer, s value.String) string { return Quote(string(s)) },
		peek:     func(_ *Printer, s value.String, _ int) net.Net { return net.Text(Quote(string(s))) },
	})
	define(form[*value.Net]{
		net:  func(_ *Printer, n *value.Net) net.Net { return n.Net },
		text: func(_ *Printer, n *value.Net) string { return n.String() },
		tex:  netTeX,
		external: func(_ *Printer, n *value.Net) string {
			if len(n.Rows()) == 0 {
				return "(horizontalJoin())^" + strconv.Itoa(n.Height())
			}
			return Quote(n.String()) + "^" + strconv.Itoa(n.Height()-1)
		},
		peek: func(_ *Printer, n *value.Net, _ int) net.Net {
			always := func(int) bool { return true }
			return net.Table{RowRule: always, ColumnRule: always}.Layout([][]net.Net{{n.Net}})
		},
	})
}

// inDigits converts numbers to decimal, which for long ones an interrupt gives up; the result is then the stand-in.
func inDigits[R any](p *Printer, standIn R, convert func() R, numbers ...*big.Int) R {
	if !slices.ContainsFunc(numbers, abandon.IsLong) {
		return convert()
	}
	digits, err := abandon.Run(p.Host.Context(), convert)
	if p.fail(err); err != nil {
		return standIn
	}
	return digits
}

// realExpr returns x at the printing precision.
func (p *Printer) realExpr(x float64) expr.Expr {
	if math.IsInf(x, 0) {
		return infiniteExpr(p, value.Infinite(math.Copysign(1, x)))
	}
	return expr.Signed(p.Reals.Format(x))
}

func realTeX(p *Printer, x value.Real) string {
	text := p.Text(x)
	if strings.ContainsAny(text, "ein") { // an exponent, or infinity
		return p.realExpr(float64(x)).TeX()
	}
	return "{" + text + "}"
}

func infiniteExpr(_ *Printer, x value.Infinite) expr.Expr {
	if x == value.MinusInfinity {
		return expr.Enclosed{Expr: expr.Literal{AsNet: net.Text("-infinity"), AsString: "-infinity", AsTeX: `{-\infty}`}}
	}
	return expr.Literal{AsNet: net.Text("infinity"), AsString: "infinity", AsTeX: `\infty`}
}

var quoter = strings.NewReplacer(`"`, `\"`, `\`, `\\`, "\t", `\t`, "\r", `\r`, "\b", `\b`)

// Quote returns the string literal for s.
func Quote(s string) string { return `"` + quoter.Replace(s) + `"` }

func netTeX(_ *Printer, n *value.Net) string {
	rows := make([]string, len(n.Rows()))
	for i, row := range n.Rows() {
		rows[i] = expr.Word(row).TeX()
	}
	return `\begin{array}{l}` + strings.Join(rows, "\\\\\n") + `\end{array}`
}

// TeXText returns v for TeX's text mode.
func (p *Printer) TeXText(v value.Value) string {
	return render(p, "tex", v, textToString, func() string {
		switch v := v.(type) {
		case value.Nothing:
			return ""
		case value.String:
			return expr.EscapeTeX(string(v))
		case *value.Net:
			return `\begin{tabular}[t]{l}` + strings.ReplaceAll(expr.EscapeTeX(v.String()), "\n", "\\\\\n") + `\end{tabular}`
		}
		return "$" + p.TeX(v) + "$"
	})
}
