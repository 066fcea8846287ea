package builtin

import (
	"errors"
	"math"
	"math/big"
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/ring"
	"m2lite/ring/ideal"
	"m2lite/ring/monomial"
)

// gradedPieces describes the dimensions of the graded pieces of a module over ring.
type gradedPieces struct {
	ring        *value.Ring
	hilbert     ideal.Hilbert
	homogeneous bool
}

func declareHilbertSeries(l *eval.Library) {
	l.Func(doc{Name: "poincare", Help: "The numerator of the Hilbert series.", Example: idealExample + "poincare I"})
	l.Func(doc{Name: "hilbertSeries", Help: "The generating function of the dimensions of the graded pieces; for an ideal, those of the quotient.",
		Example: idealExample + "hilbertSeries I", Options: []option{
			{Name: "Reduce", Default: "false", Help: "Whether to cancel common factors."},
			{Name: "Order", Default: "infinity", Help: "Give the power series, below this degree."},
		}})
	l.Func(doc{Name: "hilbertFunction", Help: "The dimension of one graded piece; for an ideal, of the quotient.", Example: idealExample + "hilbertFunction(4, I)"})
	l.Func(doc{Name: "hilbertPolynomial", Help: "The polynomial that gives the dimensions of the graded pieces of high degree.",
		Example: idealExample + "hilbertPolynomial(I, Projective => false)", Options: []option{
			{Name: "Projective", Default: "true", Help: "Whether to write it in terms of the polynomials of projective spaces."},
		}})
	l.Func(doc{Name: "genus", Help: "The arithmetic genus of the projective scheme.", Example: "R = QQ[x,y,z]; genus ideal(x^4+y^4+z^4)"})
	l.Func(doc{Name: "reduceHilbert", Help: "Cancels the factors of the denominator of a Hilbert series that divide its numerator.",
		Example: idealExample + "reduceHilbert hilbertSeries I"},
		fn1("Of a series as hilbertSeries gives it.", reduceHilbert).On(value.DivideClass))
	for _, class := range []*value.Class{value.IdealClass, value.ModuleClass, value.MatrixClass} {
		l.Add("SPACE=", fn3("poincare M = p offers the numerator as a hint, on which no result relies.", offerNumerator).On(nil, class))
	}
	ofIdeal := func(c *call, a *value.Ideal) (gradedPieces, error) {
		h, err := a.Algebra.Hilbert(c.Context())
		return gradedPieces{a.Ring, h, a.Algebra.IsHomogeneous()}, err
	}
	addHilbertForms(l, ofIdeal)
	addHilbertForms(l, func(c *call, r *value.Ring) (gradedPieces, error) { return ofIdeal(c, value.IdealOf(r)) })
}

func offerNumerator(c *call, f value.Function, _ value.Value, p *value.RingElement) (value.Value, error) {
	if !value.Same(f, c.Symbol("poincare").Value) {
		return nil, errors.New("no method for assignment to a call of this function")
	}
	return p, nil
}

// addHilbertForms gives the values of type T all that follows from a Hilbert series.
func addHilbertForms[T value.Value](l *eval.Library, pieces func(c *call, x T) (gradedPieces, error)) {
	add := func(name, help string, run func(c *call, g gradedPieces) (value.Value, error), before ...*value.Class) {
		l.Add(name, form(help, func(c *call) (value.Value, error) {
			g, err := pieces(c, c.Args[len(before)].(T))
			if err != nil {
				return nil, err
			}
			return run(c, g)
		}, append(before, classOf[T]())...))
	}
	add("degree", "The multiplicity.", func(_ *call, g gradedPieces) (value.Value, error) { return result(g.hilbert.Degree()) })
	add("poincare", "As a Laurent polynomial.", func(c *call, g gradedPieces) (value.Value, error) {
		return seriesElement(c, g.ring, g.hilbert.Numerator)
	})
	add("hilbertSeries", "As a fraction.", hilbertSeries)
	add("hilbertFunction", "In a degree.", hilbertFunction, value.ZZClass)
	add("hilbertFunction", "In a multidegree.", hilbertFunction, value.ListClass)
	add("hilbertPolynomial", "For variables of degree 1.", hilbertPolynomial)
	add("genus", "From the Hilbert polynomial.", func(_ *call, g gradedPieces) (value.Value, error) {
		p, err := g.polynomial()
		if len(g.hilbert.Numerator) == 0 {
			// The sign goes by the Krull dimension, which is -1 for 0 and 0 for any other module of finite length.
			return value.Int(-1), err
		}
		return value.NewInteger(p.Genus()), err
	})
}

func (g gradedPieces) polynomial() (ideal.HilbertPolynomial, error) {
	if !g.homogeneous {
		return nil, errors.New("expected a homogeneous ring, ideal or module")
	}
	return g.hilbert.Polynomial()
}

func hilbertFunction(c *call, g gradedPieces) (value.Value, error) {
	d, err := degreeArgument(g.ring, c.Args[0])
	if err != nil {
		return nil, err
	}
	return result(g.hilbert.Function(c.Context(), d))
}

func seriesRing(c *call, r *value.Ring) *value.Ring {
	return degreesRing(c, r.Algebra.DegreeLength(), r.Algebra.Heft())
}

// seriesElement returns s as an element of the degrees ring of r.
func seriesElement(c *call, r *value.Ring, s monomial.Series) (value.Value, error) {
	return seriesIn(c, seriesRing(c, r), s)
}

func seriesIn(c *call, degrees *value.Ring, s monomial.Series) (value.Value, error) {
	b, exponents := degrees.Algebra.NewBuilder(), make([]int32, degrees.Algebra.Vars())
	for _, t := range s {
		for i, d := range t.Degree {
			if exponents[i] = int32(d); d > math.MaxInt32 || d < math.MinInt32 {
				return nil, monomial.ErrOverflow
			}
		}
		b.Add(t.Coeff, exponents)
	}
	return inRing(degrees)(b.Poly(c.Context()))
}

func seriesOf(f *ring.Poly) monomial.Series {
	var s monomial.Series
	for i, exponents := range f.Terms() {
		degree := make([]int, len(exponents))
		for v, e := range exponents {
			degree[v] = int(e)
		}
		s = append(s, monomial.SeriesTerm{Degree: degree, Coeff: f.Coeff(i).(*big.Int)})
	}
	slices.SortFunc(s, func(a, b monomial.SeriesTerm) int { return slices.Compare(a.Degree, b.Degree) })
	return s
}

func hilbertSeries(c *call, g gradedPieces) (value.Value, error) {
	if c.Option("Order") != value.Value(value.Infinity) {
		order, err := opt[int](c, "Order")
		if err != nil {
			return nil, err
		}
		series, err := g.hilbert.Expand(c.Context(), order)
		if err != nil {
			return nil, err
		}
		return seriesElement(c, g.ring, series)
	}
	factors, err := g.hilbert.Denominator()
	if err != nil {
		return nil, err
	}
	reduce, err := opt[bool](c, "Reduce")
	if err != nil {
		return nil, err
	}
	return seriesFraction(c, seriesRing(c, g.ring), g.hilbert.Numerator, factors, reduce)
}

// seriesFraction returns the expression of a Hilbert series.
func seriesFraction(c *call, degrees *value.Ring, numerator monomial.Series, factors []ideal.Factor, reduce bool) (_ value.Value, err error) {
	if reduce {
		if numerator, factors, err = ideal.Cancel(c.Context(), numerator, factors); err != nil {
			return nil, err
		}
	}
	one, powers := monomial.SeriesOne(degrees.Algebra.Vars()), make([]value.Value, len(factors))
	for i, f := range factors {
		base, err := seriesIn(c, degrees, one.Sub(one.Shift(f.Degree)))
		if err != nil {
			return nil, err
		}
		powers[i] = value.NewListOf(value.PowerClass, []value.Value{base, value.Int(f.Power)})
	}
	top, err := seriesIn(c, degrees, numerator)
	return value.NewListOf(value.DivideClass, []value.Value{top, value.NewListOf(value.ProductClass, powers)}), err
}

var errNotHilbertSeries = errors.New("expected a Hilbert series, as hilbertSeries gives it")

func reduceHilbert(c *call, parts []value.Value) (value.Value, error) {
	if len(parts) != 2 {
		return nil, errNotHilbertSeries
	}
	degrees, numerator := value.Unwrap(parts[0])
	powers, ok := value.AsList(parts[1], value.ProductClass)
	if !ok || degrees == nil || degrees.Scalars() != value.ZZ {
		return nil, errNotHilbertSeries
	}
	factors := make([]ideal.Factor, len(powers))
	for i, item := range powers {
		power, _ := value.AsList(item, value.PowerClass)
		if len(power) != 2 || value.RingOf(power[0]) != degrees {
			return nil, errNotHilbertSeries
		}
		_, base := value.Unwrap(power[0])
		term := degrees.Algebra.One().Sub(base)
		exponent, ok := power[1].(value.Int)
		if !ok || !isMonomial(term) {
			return nil, errNotHilbertSeries
		}
		factors[i] = ideal.Factor{Degree: seriesOf(term)[0].Degree, Power: int(exponent)}
	}
	return seriesFraction(c, degrees, seriesOf(numerator), factors, true)
}
