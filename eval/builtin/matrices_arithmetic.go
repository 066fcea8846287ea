package builtin

import (
	"math/big"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/linalg"
	"m2lite/linalg/module"
)

func declareMatrixArithmetic(l *eval.Library) {
	add, subtract := overCommonRing(addMatrices), overCommonRing(subtractMatrices)
	l.Add("+", fn2("the sum of two matrices", add), pure1("the matrix itself", func(f *value.Matrix) *value.Matrix { return f }))
	l.Add("+", scalarOperandForms("a square matrix plus a multiple of the identity", identityMultiple, add)...)
	l.Add("-", fn2("the difference of two matrices", subtract), fn1("the negative of a matrix", negateMatrix))
	l.Add("-", scalarOperandForms("the difference of a square matrix and a multiple of the identity", identityMultiple, subtract)...)
	l.Add("*", fn2("the product of two matrices", overCommonRing(composeMatrices)))
	l.Add("*", scalarForms(
		fn2("a multiple of a matrix, whose degree grows by the scalar's", scaleMatrix),
		fn2("a multiple of a matrix", flipped(scaleMatrix)))...)
	l.Add("^", fn2("a power of a square matrix; a negative one of its inverse", matrixPower))

	l.Add("==", fn2("whether two maps have equal modules and the same values", func(c *call, f, g *value.Matrix) (bool, error) {
		return f.Map.Equal(c.Context(), g.Map)
	}))
	l.Add("==", scalarForms(
		fn2("whether a matrix is that multiple of the identity, or is 0", matrixEqualsScalar),
		fn2("whether a matrix is that multiple of the identity, or is 0", flipped(matrixEqualsScalar)))...)

	const factoring = "f // g is the q in f = g*q + f % g"
	l.Add("//", fn2(factoring, matrixQuotient))
	l.Add("//", scalarOperandForms(factoring+"; a scalar stands for its multiple of the identity", identityMultiple, overCommonRing(matrixQuotient))...)
	l.Add(`\\`, fn2(`g \\ f is f // g`, flipped(matrixQuotient)))
	l.Add(`\\`, scalarOperandForms(`g \\ f is f // g`, identityMultiple, overCommonRing(flipped(matrixQuotient)))...)
	l.Add("quotient", fn2(factoring, matrixQuotient))
	l.Add("quotientRemainder", fn2("f // g and f % g", func(c *call, f, g *value.Matrix) (value.Value, error) {
		q, r, err := f.Map.Factor(c.Context(), g.Map)
		if err != nil {
			return nil, err
		}
		return value.NewSequence(value.NewMap(f.Ring(), q, g.Source, f.Source), value.NewMap(f.Ring(), r, f.Target, f.Source)), nil
	}))
	l.Add("%",
		fn2("the normal forms of the columns modulo the image of the second map", matrixRemainder),
		fn2("the normal forms of the columns modulo a submodule", func(c *call, f *value.Matrix, m *value.Module) (*value.Matrix, error) {
			entries, err := m.Algebra.Generators().Concat(m.Algebra.Relations())
			if err != nil {
				return nil, err
			}
			return matrixRemainder(c, f, value.NewMatrix(m.Ring, entries))
		}))
	l.Add("%", scalarForms(
		scalarOperandForm("the entries modulo a scalar", identityMultiple, overCommonRing(matrixRemainder)),
		fn2("a scalar modulo the entries of a row", func(c *call, x value.Value, g *value.Matrix) (value.Value, error) {
			f, err := withScalarFirst(overCommonRing(matrixRemainder))(c, x, g)
			if err != nil {
				return nil, err
			}
			return f.Ring().Element(f.Entries().At(0, 0)), nil
		}))...)

	l.Func(doc{Name: "trace", Help: "The sum of the diagonal entries.", Example: "trace matrix {{2, 7}, {1, 8}}"},
		fn1("of a square matrix", func(c *call, f *value.Matrix) (value.Value, error) {
			if !f.Map.IsFree() {
				return nil, module.ErrNotFree
			}
			t, err := f.Entries().Trace(c.Context())
			if err != nil {
				return nil, err
			}
			return f.Ring().Element(t), nil
		}))
}

// A scalarBlock returns the matrix that a scalar stands for as an operand beside f.
type scalarBlock func(c *call, x value.Value, f *value.Matrix) (*value.Matrix, error)

// scalarOperandForm is the form of a binary operation on matrices with a scalar on the right.
func scalarOperandForm[R any](help string, block scalarBlock, op func(c *call, f, g *value.Matrix) (R, error)) signature {
	return fn2(help, func(c *call, f *value.Matrix, x value.Value) (none R, err error) {
		g, err := block(c, x, f)
		if err != nil {
			return none, err
		}
		return op(c, f, g)
	})
}

// scalarOperandForms has a scalar on either side.
func scalarOperandForms[R any](help string, block scalarBlock, op func(c *call, f, g *value.Matrix) (R, error)) []signature {
	return scalarForms(scalarOperandForm(help, block, op), fn2(help, func(c *call, x value.Value, g *value.Matrix) (none R, err error) {
		f, err := block(c, x, g)
		if err != nil {
			return none, err
		}
		return op(c, f, g)
	}))
}

// oneByOne is the scalarBlock of size 1.
func oneByOne(_ *call, x value.Value, _ *value.Matrix) (*value.Matrix, error) { return asMatrix(x) }

// withScalarFirst lets op take a scalar for its first matrix.
func withScalarFirst[R any](op func(c *call, f, g *value.Matrix) (R, error)) func(*call, value.Value, *value.Matrix) (R, error) {
	return func(c *call, x value.Value, g *value.Matrix) (none R, err error) {
		f, err := asMatrix(x)
		if err != nil {
			return none, err
		}
		return op(c, f, g)
	}
}

// identityMultiple is x times the identity of the target of f.
func identityMultiple(c *call, x value.Value, f *value.Matrix) (*value.Matrix, error) {
	id, err := identityOf(c, f.Target)
	if err != nil {
		return nil, err
	}
	return scaleMatrix(c, x, id)
}

func addMatrices(c *call, f, g *value.Matrix) (*value.Matrix, error) {
	return mapLike(f)(f.Map.Add(c.Context(), g.Map))
}

func negateMatrix(c *call, f *value.Matrix) (*value.Matrix, error) {
	return mapLike(f)(f.Map.Neg(c.Context()))
}

func subtractMatrices(c *call, f, g *value.Matrix) (*value.Matrix, error) {
	g, err := negateMatrix(c, g)
	if err != nil {
		return nil, err
	}
	return addMatrices(c, f, g)
}

func composeMatrices(c *call, f, g *value.Matrix) (*value.Matrix, error) {
	return mapOver(f.Ring(), f.Target, g.Source)(f.Map.Compose(c.Context(), g.Map))
}

func scaleMatrix(c *call, x value.Value, f *value.Matrix) (*value.Matrix, error) {
	r, err := ringOfEntries(f, x)
	if err == nil {
		f, err = promoteMatrix(c, f, r)
	}
	if err != nil {
		return nil, err
	}
	scalar, err := r.Promote(c.Context(), x)
	if err != nil {
		return nil, err
	}
	return mapLike(f)(f.Map.Scale(c.Context(), scalar))
}

func matrixPower(c *call, f *value.Matrix, n value.Integer) (*value.Matrix, error) {
	if n.Sign() < 0 {
		inverse, err := c.Invoke("inverse", f)
		if err == nil {
			f, err = as[*value.Matrix](inverse, "the inverse")
		}
		if err != nil {
			return nil, err
		}
	}
	exponent := new(big.Int).Abs(n.Big())
	if exponent.BitLen() != 1 && f.Entries().NumRows() != f.Entries().NumColumns() {
		return nil, linalg.ErrNotSquare
	}
	if n.Sign() == 0 {
		return identityOf(c, f.Target)
	}
	power, err := f, error(nil)
	for bit := exponent.BitLen() - 2; bit >= 0 && err == nil; bit-- {
		if power, err = composeMatrices(c, power, power); err == nil && exponent.Bit(bit) == 1 {
			power, err = composeMatrices(c, power, f)
		}
	}
	return power, err
}

func matrixEqualsScalar(c *call, f *value.Matrix, x value.Value) (bool, error) {
	if _, scalar := value.Unwrap(x); scalar != nil && scalar.IsZero() {
		return f.Entries().IsZero(), nil
	}
	if f.Entries().NumRows() != f.Entries().NumColumns() {
		return false, nil
	}
	g, err := identityMultiple(c, x, f)
	if err != nil {
		return false, err
	}
	return overCommonRing(func(_ *call, f, g *value.Matrix) (bool, error) {
		return f.Source.Algebra.Generators().Equal(f.Target.Algebra.Generators()) && f.Entries().Equal(g.Entries()), nil
	})(c, f, g)
}

func matrixQuotient(c *call, f, g *value.Matrix) (*value.Matrix, error) {
	q, _, err := f.Map.Factor(c.Context(), g.Map)
	return mapOver(f.Ring(), g.Source, f.Source)(q, err)
}

func matrixRemainder(c *call, f, g *value.Matrix) (*value.Matrix, error) {
	return mapLike(f)(f.Map.Reduce(c.Context(), g.Map))
}
