package builtin

import (
	"errors"
	"m2lite/eval"
	"m2lite/eval/value"
	"math"
)

func declareTensors(l *eval.Library) {
	const help = "the tensor product"
	matrices := overCommonRing(tensorMatrices)
	withModule := func(c *call, f *value.Matrix, m *value.Module, first bool) (*value.Matrix, error) {
		id, err := identityOf(c, m)
		switch {
		case err != nil:
			return nil, err
		case first:
			return matrices(c, id, f)
		}
		return matrices(c, f, id)
	}
	l.Func(doc{Name: "tensor", Help: "The tensor product, which is also written with **.", Example: moduleExample + "tensor(coker f, R^{-1})", Binary: true},
		fn2("of two modules", tensorModules), fn2("of two matrices", matrices))
	l.Add("**", fn2(help, tensorModules), fn2("the Kronecker product", matrices),
		fn2("the tensor product with the identity of a module", func(c *call, f *value.Matrix, m *value.Module) (*value.Matrix, error) {
			return withModule(c, f, m, false)
		}),
		fn2("the tensor product with the identity of a module", func(c *call, m *value.Module, f *value.Matrix) (*value.Matrix, error) {
			return withModule(c, f, m, true)
		}))
	l.Add("**", scalarOperandForms("a multiple of a matrix, with its source shifted by the scalar's degree", oneByOne, matrices)...)
	l.Add("^**", fn2("a tensor power of a module; a negative one of its dual", tensorPower))

	l.Func(doc{Name: "dual", Help: "The dual: Hom into the ring.", Example: moduleExample + "dual f\ndual R^{1, 2}"},
		fn1("of a module", dualModule),
		fn1("of a map of modules", func(c *call, f *value.Matrix) (*value.Matrix, error) {
			return mapOver(f.Ring())(f.Map.Dual(c.Context()))
		}))
	l.Add("exteriorPower", fn2("of a module", func(c *call, p int, m *value.Module) (*value.Module, error) {
		return moduleOver(m.Ring)(m.Algebra.ExteriorPower(c.Context(), p))
	}))
	l.Add("symmetricPower", fn2("of a module", func(c *call, p int, m *value.Module) (*value.Module, error) {
		return moduleOver(m.Ring)(m.Algebra.SymmetricPower(c.Context(), p))
	}))
}

func tensorMatrices(c *call, f, g *value.Matrix) (*value.Matrix, error) {
	return mapOver(f.Ring())(f.Map.Tensor(c.Context(), g.Map))
}

func tensorModules(c *call, m, n *value.Module) (*value.Module, error) {
	if m.Ring != n.Ring {
		return nil, errMatrixRings
	}
	if err := checkShape(m.Algebra.NumGenerators(), n.Algebra.NumGenerators()); err != nil {
		return nil, err
	}
	return moduleOver(m.Ring)(m.Algebra.Tensor(c.Context(), n.Algebra))
}

func dualModule(c *call, m *value.Module) (*value.Module, error) {
	return moduleOver(m.Ring)(m.Algebra.Dual(c.Context()))
}

const maxTensorPower = math.MaxInt32

func tensorPower(c *call, m *value.Module, n int) (_ *value.Module, err error) {
	if n == 0 {
		return ringAsModule(m.Ring), nil
	}
	if n < -maxTensorPower || n > maxTensorPower {
		return nil, errors.New("too large: the exponent of a tensor power must be below 2^31 in absolute value")
	}
	if n < 0 {
		m, err = dualModule(c, m)
	}
	power := m
	for i := 1; i < max(n, -n) && err == nil; i++ {
		if power, err = tensorModules(c, power, m); err == nil {
			err = c.Poll()
		}
	}
	return power, err
}
