package builtin

import (
	"errors"
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/linalg"
	"m2lite/ring"
)

// declareRingMatrices declares the forms that pass between rings or their maps and matrices.
func declareRingMatrices(l *eval.Library) {
	images := fn1("The images of the generators under a ring map, in one row.", ringMapMatrix)
	l.Add("matrix", images)
	l.Add(".matrix", images)
	l.Add("map",
		fn3("The map to R from S whose images are the entries of a row.", func(c *call, r, s *value.Ring, row *value.Matrix) (*value.RingMap, error) {
			m, err := ringMapOfMatrix(c, r, s, row)
			return withDegreeMap(c, m, err)
		}),
		fn2("The map from a ring to the ring of a row of images.", func(c *call, s *value.Ring, row *value.Matrix) (*value.RingMap, error) {
			m, err := ringMapOfMatrix(c, row.Ring(), s, row)
			return withDegreeMap(c, m, err)
		}))
	l.Add("presentation",
		fn1("The relations of a ring, over its polynomial ring.", func(_ *call, r *value.Ring) (*value.Matrix, error) {
			if r.Polynomial() != nil {
				return ringPresentation(r.Polynomial(), r)
			}
			return ringPresentation(value.ZZ, r)
		}),
		fn2("The relations of the second ring over the first.", func(_ *call, r, s *value.Ring) (*value.Matrix, error) { return ringPresentation(r, s) }))
}

// ringMapMatrix gives each column the degree that its generator's degree goes to.
func ringMapMatrix(_ *call, m *value.RingMap) (*value.Matrix, error) {
	r := m.Target.Algebra
	source := slices.Repeat([]ring.Degree{r.ZeroDegree()}, len(m.Images))
	for v, d := range m.Source.Algebra.Degrees() {
		var err error
		if source[v], err = m.Degree(d); err != nil {
			return nil, err
		}
	}
	return value.NewMatrix(m.Target, linalg.New(r, []ring.Degree{r.ZeroDegree()}, source, oneRowMatrix(m.Target, m.Images).Entries().Columns())), nil
}

func ringMapOfMatrix(c *call, target, source *value.Ring, row *value.Matrix) (*value.RingMap, error) {
	if row.Ring() != target && row.Ring() == target.Scalars() && len(row.Target.Algebra.Degrees()) == len(target.Variables) {
		// A matrix of coefficients gives linear forms.
		forms, err := c.Binary("*", oneRowMatrix(target, target.Generators()), row)
		if err != nil {
			return nil, err
		}
		if row, err = as[*value.Matrix](forms, "a product of matrices"); err != nil {
			return nil, err
		}
	}
	if !row.Map.IsFree() || len(row.Target.Algebra.Degrees()) != 1 {
		return nil, errors.New("expected a matrix with 1 row")
	}
	var images []value.Value
	for _, column := range row.Entries().Columns() {
		images = append(images, row.Ring().Element(column.At(row.Ring().Algebra, 0)))
	}
	return ringMapOfImages(c, target, source, images)
}

func ringPresentation(over, r *value.Ring) (*value.Matrix, error) {
	var relations []*ring.Poly
	for ; r != over; r = r.Base {
		if r.Class() != value.QuotientRingClass {
			return nil, errors.New("expected a quotient of the other ring")
		}
		for _, f := range r.Relations {
			relations = append(relations, over.Algebra.Adopt(f))
		}
	}
	return oneRowMatrix(over, relations), nil
}
