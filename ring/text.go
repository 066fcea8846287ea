package ring

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"text/scanner"

	"m2lite/ring/coeff"
)

// String returns f on one line, in the form that Parse reads.
func (f *Poly) String() string {
	if f.IsZero() {
		return "0"
	}
	var text strings.Builder
	for i, exponents := range f.Terms() {
		c := f.Coeff(i).String()
		if q, ok := coeff.ToRat(f.ring.Coefficients(), f.Coeff(i)); ok {
			c = q.RatString()
		}
		c, negative := strings.CutPrefix(c, "-")
		if negative {
			text.WriteByte('-')
		} else if i > 0 {
			text.WriteByte('+')
		}
		factors := []string{c}
		for v, e := range exponents {
			if name := f.ring.spec.Names[v]; e == 1 {
				factors = append(factors, name)
			} else if e != 0 {
				factors = append(factors, fmt.Sprintf("%s^%d", name, e))
			}
		}
		if c == "1" && len(factors) > 1 {
			factors = factors[1:]
		}
		text.WriteString(strings.Join(factors, "*"))
	}
	return text.String()
}

// Parse reads a polynomial written with the ring's variable names, integers,
// + - * ^, parentheses, and / for exact division.
func (r *Ring) Parse(text string) (*Poly, error) {
	p := &parser{ring: r.ambient}
	p.Init(strings.NewReader(text))
	p.Mode = scanner.ScanIdents | scanner.ScanInts
	p.Error = func(_ *scanner.Scanner, message string) { p.keep(nil, fmt.Errorf("%q: %s", text, message)) }
	p.token = p.Scan()
	f := p.sum()
	if p.token != scanner.EOF {
		p.unexpected()
	}
	if p.err != nil {
		return nil, p.err
	}
	return r.Reduce(context.Background(), f)
}

// MustParse is Parse for text that is known to be right. It panics on an error.
func (r *Ring) MustParse(text string) *Poly { return must(r.Parse(text)) }

// MustParseList is MustParse for a list that is separated by commas.
func (r *Ring) MustParseList(text string) []*Poly {
	var polys []*Poly
	for item := range strings.SplitSeq(text, ",") {
		polys = append(polys, r.MustParse(item))
	}
	return polys
}

type parser struct {
	scanner.Scanner
	ring  *Ring
	token rune
	err   error
}

// keep records the first error, and gives 0 in place of a failed result.
func (p *parser) keep(f *Poly, err error) *Poly {
	if err == nil {
		return f
	}
	if p.err == nil {
		p.err = err
	}
	return p.ring.zero
}

func (p *parser) unexpected() *Poly {
	return p.keep(nil, fmt.Errorf("unexpected %q at column %d", p.TokenText(), p.Column))
}

func (p *parser) accept(token rune) bool {
	if p.token != token || p.err != nil {
		return false
	}
	p.token = p.Scan()
	return true
}

func (p *parser) sum() *Poly {
	var summands []*Poly
	for {
		switch {
		case p.accept('-'):
			summands = append(summands, p.product().Neg())
		case p.accept('+') || summands == nil:
			summands = append(summands, p.product())
		default:
			return p.keep(p.ring.Sum(context.Background(), summands))
		}
	}
}

func (p *parser) product() *Poly {
	for f := p.power(); ; {
		switch {
		case p.accept('*'):
			f = p.keep(p.ring.Mul(context.Background(), f, p.power()))
		case p.accept('/'):
			f = p.keep(f.Quo(context.Background(), p.power()))
		default:
			return f
		}
	}
}

func (p *parser) power() *Poly {
	f := p.atom()
	if !p.accept('^') {
		return f
	}
	n, err := strconv.Atoi(p.TokenText())
	if err != nil || !p.accept(scanner.Int) {
		return p.unexpected()
	}
	return p.keep(f.Pow(context.Background(), n))
}

func (p *parser) atom() *Poly {
	text := p.TokenText()
	if n, ok := new(big.Int).SetString(text, 10); ok && p.accept(scanner.Int) {
		return p.ring.BigInt(n)
	}
	if v := slices.Index(p.ring.spec.Names, text); v >= 0 && p.accept(scanner.Ident) {
		return p.ring.Var(v)
	}
	if p.accept('(') {
		if f := p.sum(); p.accept(')') {
			return f
		}
	}
	return p.unexpected()
}
