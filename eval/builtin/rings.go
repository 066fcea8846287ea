package builtin

import (
	"errors"
	"fmt"
	"math/big"

	"m2lite/eval"
	"m2lite/eval/value"
)

func declareRings(l *eval.Library) {
	declarePolynomialRings(l)
	declareFiniteFields(l)
	declareFractionFields(l)
	declareRealField(l)
	declareRingParts(l)
	declareRingTests(l)
	declareRingVariables(l)
	declareRingChanges(l)
	declareRingMaps(l)
	declareRingMatrices(l)
}

func declareRingParts(l *eval.Library) {
	l.Func(doc{Name: "ring", Help: "The ring that an object lies over.", Example: "R = QQ[x]; ring(x+1)"},
		pure1("The ring of an element.", func(e *value.RingElement) *value.Ring { return e.Ring }),
		pure1("ZZ, QQ or RR_53.", value.RingOf).On(value.NumberClass))
	l.Func(doc{Name: "ambient", Help: "The object of which this one is a quotient or a part.", Example: "R = QQ[x]; ambient(R/x^2)"},
		fn1("The ring that a quotient ring or Galois field was made from.", func(_ *call, r *value.Ring) (*value.Ring, error) {
			switch r.Class() {
			case value.PolynomialRingClass:
				return r, nil
			case value.QuotientRingClass, value.GaloisFieldClass:
				return r.Base, nil
			}
			return nil, errors.New("no ambient ring present")
		}))
	l.Func(doc{Name: "coefficientRing", Help: "The ring of a polynomial ring's coefficients.", Example: "coefficientRing(ZZ/7[x,y])"},
		fn1("The coefficient ring.", func(_ *call, r *value.Ring) (*value.Ring, error) {
			if r = gradedRing(r); r.Polynomial() == nil {
				return nil, errors.New("no coefficient ring present")
			}
			return r.Scalars(), nil
		}))
	l.Func(doc{Name: "char", Help: "The characteristic of a ring.", Example: "char(ZZ/7[x])"},
		pure1("The characteristic, which is 1 for the zero ring.", func(r *value.Ring) *big.Int {
			if r.Algebra.One().IsZero() {
				return big.NewInt(1)
			}
			return r.Algebra.Coefficients().Characteristic()
		}))
	l.Func(doc{Name: "generators", Help: "The generators of a ring, ideal, module or Groebner basis.", Example: "generators(QQ[a..d])",
		Options: []option{{Name: "CoefficientRing", Default: "null", Help: "For a ring: list the generators over this ring."}}},
		fn1("The list of variables.", ringGenerators))
	l.Alias("gens", "generators")
	l.Func(doc{Name: "numgens", Help: "The number of generators.", Example: "numgens(QQ[a..d])"},
		pure1("The number of variables.", func(r *value.Ring) int { return len(r.Variables) }))
	l.Func(doc{Name: "degreeLength", Help: "The length of the degrees in a ring.", Example: "degreeLength(QQ[x,y,Degrees=>{{1,0},{0,1}}])"},
		pure1("The length.", func(r *value.Ring) int { return r.Algebra.DegreeLength() }))
	l.Func(doc{Name: "heft", Help: "A linear form that is positive on the degree of each variable.", Example: "heft(QQ[x,y,Degrees=>{-1,-2}])"},
		pure1("The form, or null if there is none.", ringHeft))
	l.Func(doc{Name: "degreesRing", Help: "The ring in which Hilbert series and Poincare polynomials lie.", Example: "degreesRing(QQ[x,y])"},
		fn1("The one for a ring.", func(c *call, r *value.Ring) (*value.Ring, error) {
			return seriesRing(c, r), nil
		}),
		fn1("The one for degrees of length n.", func(c *call, n int) (*value.Ring, error) {
			if n < 0 || n > maxRingVariables {
				return nil, fmt.Errorf("expected a length between 0 and %d", maxRingVariables)
			}
			return degreesRing(c, n, nil), nil
		}))
	l.Add("options", fn1("The options that a polynomial ring was made with.", ringOptionTable))
}

// gradedRing returns the ring whose variables and degrees r has: for a fraction field, its domain.
func gradedRing(r *value.Ring) *value.Ring {
	if r.Class() == value.FractionFieldClass {
		return r.Base
	}
	return r
}

func ringHeft(r *value.Ring) value.Value {
	if r = gradedRing(r); r.Polynomial() == nil || r.Algebra.Heft() == nil {
		return value.Null
	}
	return value.IntList(r.Algebra.Heft())
}

func ringDegrees(r *value.Ring) *value.List {
	return degreeList(gradedRing(r).Algebra.Degrees())
}

func ringGenerators(c *call, r *value.Ring) (*value.List, error) {
	over, err := optOr(c, "CoefficientRing", (*value.Ring)(nil))
	switch {
	case err != nil:
		return nil, err
	case over == nil:
		return r.Elements(r.Generators()), nil
	case !r.Contains(over):
		return nil, errors.New("expected CoefficientRing to be one of the ring's coefficient rings")
	}
	all := r.AllGenerators()
	return r.Elements(all[:max(0, len(all)-len(over.AllVariables()))]), nil
}

func ringOptionTable(c *call, r *value.Ring) (value.Value, error) {
	if r = r.Polynomial(); r == nil {
		return value.Null, nil
	}
	rank, laurent := value.Int(r.Algebra.DegreeLength()), r.Algebra.Order().IsLaurent()
	group, err := c.Binary("^", value.ZZ, rank)
	if err != nil {
		return nil, err
	}
	table := value.NewHashTable(value.OptionTableClass)
	set := func(v value.Value, names ...string) {
		for _, name := range names {
			table.Set(c.Symbol(name), v)
		}
	}
	set(value.Null, "DegreeLift", "DegreeMap", "Join")
	set(value.Bool(false), "Constants", "Local")
	set(value.NewList(), "SkewCommutative", "WeylAlgebra")
	set(value.Bool(laurent), "Inverses")
	set(value.Bool(!laurent), "Global")
	set(group, "DegreeGroup")
	set(rank, "DegreeRank")
	set(ringDegrees(r), "Degrees")
	set(ringHeft(r), "Heft")
	set(value.NewListOf(value.VerticalListClass, r.MonomialOrder), "MonomialOrder")
	set(value.NewList(r.Variables...), "Variables")
	return table, nil
}

func declareRingTests(l *eval.Library) {
	isA := func(name, help, example string, class *value.Class) {
		l.Func(doc{Name: name, Help: help, Example: example}, pure1("The test.", func(v value.Value) bool { return value.Is(v, class) }))
	}
	isA("isRing", "Whether something is a ring.", "isRing QQ", value.RingClass)
	isA("isPolynomialRing", "Whether something is a polynomial ring.", "isPolynomialRing(QQ[x])", value.PolynomialRingClass)
	isA("isQuotientRing", "Whether something is a quotient ring.", "isQuotientRing(ZZ/5)", value.QuotientRingClass)
	l.Func(doc{Name: "isField", Help: "Whether a ring was made as a field.", Example: "isField(ZZ/5), isField(QQ[x])"},
		pure1("True for QQ, RR_53, ZZ/p, Galois fields and fraction fields.", func(r *value.Ring) bool {
			return r.Polynomial() == nil && r != value.ZZ
		}))
	l.Func(doc{Name: "isCommutative", Help: "Whether a ring is commutative, as all of m2lite's are.", Example: "isCommutative(QQ[x,y])"},
		pure1("The test.", func(*value.Ring) bool { return true }))
	isZeroRing := func(_ *call, r *value.Ring, n int) (bool, error) {
		if n != 0 {
			return false, errors.New("expected a ring to be compared with 0")
		}
		return r.Algebra.One().IsZero(), nil
	}
	l.Add("==",
		fn2("Whether a ring is the zero ring.", isZeroRing),
		fn2("Whether a ring is the zero ring.", flipped(isZeroRing)))
}
