package builtin

import (
	"context"
	"errors"
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/linalg"
	"m2lite/linalg/module"
	"m2lite/ring"
)

func declareMatrixPolynomials(l *eval.Library) {
	jacobian := func(_ *call, v value.Value) (*value.Matrix, error) {
		f, err := asMatrix(v)
		if err == nil {
			err = checkDifferentiable(f.Ring())
		}
		if err != nil {
			return nil, err
		}
		return value.NewMatrix(f.Ring(), f.Entries().Jacobian()), nil
	}
	l.Func(doc{Name: "jacobian", Help: "The matrix of partial derivatives, with a row for each variable and a column for each polynomial.",
		Example: "R = QQ[s,t];\njacobian ideal(s^2*t, t^3-s)"},
		fn1("of the entries of a matrix", jacobian).On(value.MatrixClass),
		fn1("of one polynomial", jacobian).On(value.RingElementClass),
		fn1("of the generators of an ideal", func(c *call, a *value.Ideal) (*value.Matrix, error) { return jacobian(c, a.Generators()) }),
		fn1("of the relations of a ring, over that ring", func(c *call, r *value.Ring) (*value.Matrix, error) {
			if err := checkDifferentiable(r); err != nil {
				return nil, err
			}
			return freeMapOver(r)(linalg.Jacobian(r.Algebra.Ambient(), r.Algebra.Relations()).Convert(c.Context(), r.Algebra))
		}))
	declareMatrixPairing(l, "diff", ring.Diff)
	declareMatrixPairing(l, "contract", ring.Contract)

	for _, class := range []*value.Class{value.MatrixClass, value.RingElementClass} {
		l.Add("monomials", fn1("as the columns of a matrix, from the largest down", matrixMonomials).On(class))
		l.Add("coefficients", fn1("the monomials, and the matrix that they must be multiplied by", matrixCoefficients).On(class))
	}
	l.Add("leadTerm",
		fn1("of each column", func(c *call, f *value.Matrix) (*value.Matrix, error) {
			return mapBetween(c, f.Target, f.Source, module.LeadTerms(f.Entries(), (*ring.Poly).LeadTerm))
		}),
		fn2("of each column, by the first n parts of the order", func(c *call, n int, f *value.Matrix) (*value.Matrix, error) {
			return mapBetween(c, f.Target, f.Source, module.LeadTerms(f.Entries(), func(x *ring.Poly) *ring.Poly { return x.LeadTerms(n) }))
		}))
	l.Add("indices", pure1("of the variables in a matrix", matrixSupport))
	l.Add("support", pure1("of a matrix", func(f *value.Matrix) *value.List {
		return variablesAt(f.Ring(), matrixSupport(f))
	}))
	for _, class := range []*value.Class{value.MatrixClass, value.ModuleClass} {
		l.Add("homogenize",
			fn2("each column of a matrix, or all of a module", func(c *call, v value.Value, x *value.RingElement) (value.Value, error) {
				weights, err := standardWeights(x.Ring)
				if err != nil {
					return nil, err
				}
				return homogenizeColumns(c, v, x, weights)
			}).On(class),
			fn3("the same, by the given weights", homogenizeColumns).On(class))
	}
	l.Add("sort", fn1("the columns of a matrix, by their last entries; with DegreeOrder, by degree first", sortedColumns(1)))
	l.Add("rsort", fn1("the columns of a matrix", sortedColumns(-1)))
}

// checkDifferentiable refuses a fraction field, whose variables would be taken for constants.
func checkDifferentiable(r *value.Ring) error {
	if r.Class() == value.FractionFieldClass {
		return errors.New("expected polynomials, not fractions")
	}
	return nil
}

// declareMatrixPairing gives diff or contract its forms for matrices and vectors.
func declareMatrixPairing(l *eval.Library, name string, act func(context.Context, *ring.Poly, *ring.Poly) (*ring.Poly, error)) {
	pair := overCommonRing(func(c *call, operators, f *value.Matrix) (*value.Matrix, error) {
		both, err := freeEntries(operators, f)
		if err == nil {
			err = checkDifferentiable(f.Ring())
		}
		if err != nil {
			return nil, err
		}
		if err := errors.Join(checkShape(both[0].NumRows(), both[1].NumRows()), checkShape(both[0].NumColumns(), both[1].NumColumns())); err != nil {
			return nil, err
		}
		return freeMapOver(f.Ring())(module.Pair(c.Context(), both[0], both[1], act))
	})
	// A vector is a column as the operator, and a row as the operand.
	run := func(c *call) (value.Value, error) {
		var fs [2]*value.Matrix
		for i, arg := range c.Args {
			var err error
			switch v, isVector := arg.(*value.Vector); {
			case !isVector:
				fs[i], err = asMatrix(arg)
			case i == 0:
				fs[i], err = mapInto(c, v.Module, vectorColumn(v))
			default:
				fs[i] = value.NewMatrix(v.Module.Ring, vectorColumn(v).Transpose())
			}
			if err != nil {
				return nil, err
			}
		}
		if value.Is(c.Args[0], value.VectorClass) && value.RingOf(c.Args[1]) != nil {
			return result(vectorOf(c)(pair(c, fs[0], fs[1])))
		}
		return result(pair(c, fs[0], fs[1]))
	}
	const help = "a block for each entry of the first matrix, which acts on all of the second"
	for _, first := range []*value.Class{value.MatrixClass, value.VectorClass} {
		l.Add(name, form(help, run, first, value.MatrixClass), form(help, run, first, value.VectorClass))
		l.Add(name, scalarForms(form(help, run, first, value.ThingClass), form(help, run, value.ThingClass, first))...)
	}
}

// variableMask reads the option Variables: variables or their positions, or null for all.
func variableMask(c *call, r *value.Ring) ([]bool, error) {
	given := c.Option("Variables")
	mask := slices.Repeat([]bool{given == value.Null}, r.Algebra.Vars())
	if given == value.Null {
		return mask, nil
	}
	variables, err := variableIndices(r, given)
	for _, v := range variables {
		mask[v] = true
	}
	return mask, err
}

func matrixMonomials(c *call, v value.Value) (*value.Matrix, error) {
	f, err := asMatrix(v)
	if err != nil {
		return nil, err
	}
	mask, err := variableMask(c, f.Ring())
	if err != nil {
		return nil, err
	}
	return freeMapOver(f.Ring())(module.Monomials(c.Context(), f.Entries(), mask))
}

func matrixCoefficients(c *call, v value.Value) (value.Value, error) {
	f, err := asMatrix(v)
	if err != nil {
		return nil, err
	}
	mask, err := variableMask(c, f.Ring())
	if err != nil {
		return nil, err
	}
	var monomials *value.Matrix
	switch given := c.Option("Monomials").(type) {
	case value.Nothing:
		monomials, err = matrixMonomials(c, f)
	case *value.List:
		monomials, err = matrixFromList(c, f.Ring(), value.NewList(value.NewList(given.Items...)))
	default:
		monomials, err = as[*value.Matrix](given, "the Monomials")
	}
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(nonzeroEntries(monomials.Entries()), func(m *ring.Poly) bool { return !isMonomial(m) }) {
		return nil, errors.New("expected a matrix of monomials")
	}
	coefficients, err := freeMapOver(f.Ring())(module.Coefficients(c.Context(), f.Entries(), monomials.Entries(), mask))
	if err != nil {
		return nil, err
	}
	return value.NewSequence(monomials, coefficients), nil
}

func matrixSupport(f *value.Matrix) []int { return supportOf(f.Ring(), nonzeroEntries(f.Entries())...) }

func sortedColumns(direction int) func(*call, *value.Matrix) (*value.Matrix, error) {
	return func(c *call, f *value.Matrix) (*value.Matrix, error) {
		directions := [2]int{0, direction}
		for i, name := range []string{"DegreeOrder", "MonomialOrder"} {
			if !c.Given(name) {
				continue
			}
			symbol, _ := c.Option(name).(*value.Symbol)
			switch {
			case c.Option(name) == value.Null && i == 0:
				directions[i] = 0
			case symbol != nil && symbol.Name == "Descending":
				directions[i] = -direction
			case symbol != nil && symbol.Name == "Ascending":
				directions[i] = direction
			default:
				return nil, errors.New("expected " + name + " to be Ascending or Descending")
			}
		}
		return mapInto(c, f.Target, module.SortColumns(f.Entries(), directions[0], directions[1]))
	}
}
