package builtin

import (
	"errors"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/linalg"
	"m2lite/ring"
)

func declareVectors(l *eval.Library) {
	l.Func(doc{Name: "vector", Help: "An element of a module.", Example: "v = vector {2, 1/3}\n3*v"},
		fn1("from its components", func(c *call, components *value.List) (*value.Vector, error) {
			rows := value.ListOf(value.Splice(components.Items), func(x value.Value) *value.List { return value.NewList(x) })
			return vectorOf(c)(matrixFromList(c, nil, rows))
		}),
		fn1("from a matrix of one column", func(c *call, f *value.Matrix) (*value.Vector, error) { return vectorOf(c)(f, nil) }))
	l.Add("entries", pure1("the components of a vector in the ambient free module", vectorComponents))
	l.Add("instance", pure2("whether a value is an element of a module", func(v value.Value, m *value.Module) bool { return v.Class() == m.Instances() }))
	l.Add("ring", pure1("the ring of a vector", func(v *value.Vector) *value.Ring { return v.Module.Ring }))
	l.Add("module", pure1("the module that a vector lies in", func(v *value.Vector) *value.Module { return v.Module }))
	l.Add("degree", pure1("the largest degree of a vector's terms", func(v *value.Vector) []int { return vectorColumn(v).Source()[0] }))
	l.Add("isHomogeneous", pure1("whether a vector's terms have one degree", func(v *value.Vector) bool {
		return v.Module.Algebra.IsHomogeneous() && vectorColumn(v).IsHomogeneous()
	}))
	l.Add("_",
		fn2("a component of a vector", func(_ *call, v *value.Vector, i int) (value.Value, error) {
			if err := checkIndices("component", v.Module.Algebra.Ambient().NumGenerators(), i); err != nil {
				return nil, err
			}
			return v.Module.Ring.Element(v.Components.At(v.Module.Ring.Algebra, i)), nil
		}),
		fn2("0_M is the zero vector of a module", func(c *call, n int, m *value.Module) (*value.Vector, error) {
			if n != 0 {
				return nil, errors.New("expected 0, the only integer that stands for a vector")
			}
			return vectorIn(c, m, nil)
		}))
	l.Add("==", fn2("whether two elements of a module are equal", func(c *call, v, w *value.Vector) (bool, error) {
		if v.Module.Same(w.Module) {
			return v.Coordinates.Equal(w.Coordinates), nil
		}
		f, err := matrixOfVectors(c, []*value.Vector{v})
		if err != nil {
			return false, err
		}
		g, err := matrixOfVectors(c, []*value.Vector{w})
		if err != nil {
			return false, err
		}
		return f.Map.Equal(c.Context(), g.Map)
	}))

	vector, matrix := value.VectorClass, value.MatrixClass
	l.Add("+", columnForm("the sum of two vectors", "+", vector, vector))
	l.Add("-", columnForm("the difference of two vectors", "-", vector, vector), columnForm("the negative of a vector", "-", vector))
	l.Add("*", columnForm("the image of a vector", "*", matrix, vector))
	l.Add("*", scalarForms(columnForm("a multiple of a vector", "*", value.ThingClass, vector))...)
	l.Add("SPACE", columnForm("the image of a vector", "*", matrix, vector), columnForm("a ring map applied to the components", "SPACE", value.RingMapClass, vector))
	l.Add("**", columnForm("the tensor product of two vectors", "**", vector, vector))
	l.Add("||", columnForm("one vector above another", "||", vector, vector))
	l.Add("^", columnForm("the listed components of a vector", "^", vector, value.ListClass))
	l.Add("%", columnForm("the components modulo an ideal", "%", vector, value.IdealClass))
	l.Add("leadTerm", columnForm("the largest term of a vector", "leadTerm", vector))
	l.Add("super", columnForm("a vector as an element of the module that contains its own", "super", vector))
	l.Add("numeric", columnForm("a vector of real numbers", "numeric", vector))
	l.Add("promote", columnForm("a vector over a larger ring", "promote", vector, value.RingClass))
	l.Add("lift", columnForm("a vector over a ring below", "lift", vector, value.RingClass))
	l.Add("homogenize",
		columnForm("a vector made homogeneous with a variable", "homogenize", vector, value.RingElementClass),
		columnForm("the same, for the given weights", "homogenize", vector, value.RingElementClass, value.ListClass))
	for _, how := range substitutionClasses() {
		l.Add("substitute", columnForm("in the components of a vector", "substitute", vector, how))
	}
}

// columnForm gives vectors the meaning that a function or operator has for matrices of one column.
func columnForm(help, name string, classes ...*value.Class) signature {
	return form(help, func(c *call) (v value.Value, err error) {
		args := make([]value.Value, len(c.Args))
		for i, arg := range c.Args {
			args[i] = arg
			if v, ok := arg.(*value.Vector); ok {
				if args[i], err = matrixOfVector(c, v); err != nil {
					return nil, err
				}
			}
		}
		// lift with Verify => false may give null.
		if v, err = redispatch(c, name, args); err != nil || v == value.Null {
			return v, err
		}
		return result(vectorOf(c)(as[*value.Matrix](v, "the result")))
	}, classes...)
}

// vectorIn returns the element of m with the given coordinates, which are in normal form.
func vectorIn(c *call, m *value.Module, coordinates ring.Vector) (v *value.Vector, err error) {
	v = &value.Vector{Module: m, Coordinates: coordinates, Components: coordinates}
	if m.Algebra.HasGenerators() {
		v.Components, err = m.Algebra.Generators().MulVector(c.Context(), coordinates)
	}
	return v, err
}

// vectorOf returns the function that takes the one column of a computed matrix.
func vectorOf(c *call) func(*value.Matrix, error) (*value.Vector, error) {
	return func(f *value.Matrix, err error) (*value.Vector, error) {
		if err != nil {
			return nil, err
		}
		if f.Entries().NumColumns() != 1 {
			return nil, errors.New("expected a matrix with one column")
		}
		return matrixColumn(c, f, 0)
	}
}

func vectorComponents(v *value.Vector) *value.List {
	r := v.Module.Ring
	return r.Elements(v.Components.Dense(r.Algebra, v.Module.Algebra.Ambient().NumGenerators()))
}

// vectorColumn returns the coordinates of v as a matrix of degree 0.
func vectorColumn(v *value.Vector) *linalg.Matrix {
	return linalg.New(v.Module.Ring.Algebra, v.Module.Algebra.Degrees(), nil, []ring.Vector{v.Coordinates})
}

// matrixOfVector returns the map from the ring that sends 1 to v.
func matrixOfVector(c *call, v *value.Vector) (*value.Matrix, error) {
	f := vectorColumn(v)
	return mapBetween(c, v.Module, ringAsModule(v.Module.Ring), f.WithDegrees(f.Target(), f.Source(), f.Source()[0]))
}

func matrixOfVectors(c *call, vectors []*value.Vector) (*value.Matrix, error) {
	columns := make([]*value.Matrix, len(vectors))
	for j, v := range vectors {
		var err error
		if columns[j], err = matrixOfVector(c, v); err != nil {
			return nil, err
		}
	}
	return concatMatrices(c, columns...)
}
