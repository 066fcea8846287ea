package builtin

import (
	"errors"
	"fmt"
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/ring"
	"m2lite/ring/ideal"
)

func declareRingMaps(l *eval.Library) {
	l.AddOptions("map", option{Name: "DegreeMap", Default: "null", Help: "For a ring map: the function that it induces on degrees."},
		option{Name: "DegreeLift", Default: "null", Fixed: true})
	l.Add("map",
		fn2("The map to R from S that matches variables by name, and sends the others to 0. A Galois field goes into a larger one by its standard embedding.", func(c *call, r, s *value.Ring) (*value.RingMap, error) {
			m, err := ringMapFrom(c, r, s, nil)
			if err == nil && r != s && r.Class() == value.GaloisFieldClass && s.Class() == value.GaloisFieldClass {
				_, err = subfieldGenerator(r, s)
			}
			return withDegreeMap(c, m, err)
		}),
		fn3("The map to R from S with the listed images, or with rules x => f.", func(c *call, r, s *value.Ring, list *value.List) (*value.RingMap, error) {
			m, err := ringMapOfImages(c, r, s, value.Splice(list.Items))
			return withDegreeMap(c, m, err)
		}),
		fn3("The map to R from S that a map between rings below them induces.", func(c *call, r, s *value.Ring, f *value.RingMap) (*value.RingMap, error) {
			images := f.Target.Elements(f.Images).Items
			if s.Contains(f.Source) {
				// The variables that s adjoins come first, and go to their namesakes.
				images = append(make([]value.Value, len(s.AllVariables())-len(images)), images...)
			}
			return ringMapFrom(c, r, s, images)
		}))
	l.Add("source", pure1("The ring that a map starts from.", func(m *value.RingMap) *value.Ring { return m.Source }))
	l.Add("target", pure1("The ring that a map goes to.", func(m *value.RingMap) *value.Ring { return m.Target }))
	l.Add("SPACE", fn2("The image of an element.", applyRingMap).On(nil, value.RingElementClass),
		fn2("The image of a number.", applyRingMap).On(nil, value.NumberClass),
		fn2("The value of a polynomial at the listed point.", func(c *call, e *value.RingElement, point []value.Value) (value.Value, error) {
			if len(point) != len(e.Ring.Variables) {
				return nil, fmt.Errorf("expected %d values", len(e.Ring.Variables))
			}
			target, err := smallestRing(value.ZZ, point)
			if err != nil {
				return nil, err
			}
			m, err := ringMapFrom(c, target, e.Ring, point)
			if err != nil {
				return nil, err
			}
			return applyRingMap(c, m, e)
		}).On(nil, value.ArrayClass))
	images := fn2("The images of the items.", flipped(mapItems))
	l.Add("/", images, images.On(value.ListClass))
	l.Add("\\", fn2("The images of the items.", mapItems))
	l.Add("*", fn2("The composite of two ring maps.", composeRingMaps))
	l.Add("^", fn2("A ring map, or for a negative power its inverse, composed with itself.", ringMapPower))
	l.Add("==",
		fn2("Whether a ring map is the identity, 1.", isIdentityRingMap),
		fn2("Whether a ring map is the identity, 1.", flipped(isIdentityRingMap)))
	l.Add("isHomogeneous", fn1("Whether a ring map respects degrees.", isHomogeneousRingMap))
	l.Add("isWellDefined", fn1("Whether a ring map sends its source's relations to 0.", isWellDefinedRingMap))
}

// withDegreeMap gives a new map, unless making it failed, the option DegreeMap.
func withDegreeMap(c *call, m *value.RingMap, err error) (*value.RingMap, error) {
	if err == nil && c.Option("DegreeMap") != value.Null {
		m.Degree = userDegreeMap(c.Interp, c.Option("DegreeMap"), m.Target)
	}
	return m, err
}

// ringMapOfImages is ringMapFrom for a list that the user gave, which must not be empty by mistake.
func ringMapOfImages(c *call, target, source *value.Ring, images []value.Value) (*value.RingMap, error) {
	if len(images) == 0 && len(source.Variables) > 0 {
		return nil, fmt.Errorf("expected %d images, but got none", len(source.Variables))
	}
	return ringMapFrom(c, target, source, images)
}

func userDegreeMap(in *eval.Interp, f value.Value, target *value.Ring) func(ring.Degree) (ring.Degree, error) {
	return func(d ring.Degree) (ring.Degree, error) {
		image, err := in.Apply(f, value.IntList(d))
		if err != nil {
			return nil, err
		}
		if d, err = degreeArgument(target, image); err != nil {
			return nil, fmt.Errorf("the result of DegreeMap: %w", err)
		}
		return d, nil
	}
}

func applyRingMap(c *call, m *value.RingMap, v value.Value) (value.Value, error) {
	f, err := m.Source.Promote(c.Context(), v)
	if err != nil {
		return nil, fmt.Errorf("applying a ring map: %w", err)
	}
	if f, err = m.Apply(c.Context(), f); err != nil {
		return nil, err
	}
	return m.Target.Element(f), nil
}

func mapItems(c *call, m *value.RingMap, items []value.Value) ([]value.Value, error) {
	return transformItems(c, items, func(item value.Value) (value.Value, error) { return c.Binary("SPACE", m, item) })
}

func composeRingMaps(c *call, f, g *value.RingMap) (*value.RingMap, error) {
	if f.Source != g.Target {
		return nil, errors.New("ring maps not composable")
	}
	m := &value.RingMap{Source: g.Source, Target: f.Target, Images: make([]*ring.Poly, len(g.Images))}
	m.Degree = func(d ring.Degree) (ring.Degree, error) {
		d, err := g.Degree(d)
		if err != nil {
			return nil, err
		}
		return f.Degree(d)
	}
	for i, image := range g.Images {
		var err error
		if m.Images[i], err = f.Apply(c.Context(), image); err != nil {
			return nil, err
		}
	}
	return m, c.Poll()
}

func ringMapPower(c *call, m *value.RingMap, n int) (*value.RingMap, error) {
	count := uint(n)
	if n < 0 {
		inverse, err := invertRingMap(c, m)
		if err != nil || n == -1 {
			return inverse, err
		}
		m, count = inverse, -count
	}
	if m.Source != m.Target {
		return nil, errors.New("expected a map from a ring to itself")
	}
	power, err := ringMapFrom(c, m.Source, m.Source, nil)
	for ; count > 0 && err == nil; count /= 2 {
		if count%2 == 1 {
			power, err = composeRingMaps(c, power, m)
		}
		if count > 1 && err == nil {
			m, err = composeRingMaps(c, m, m)
		}
	}
	return power, err
}

func invertRingMap(c *call, m *value.RingMap) (*value.RingMap, error) {
	images, err := ideal.InverseImages(c.Context(), m.Algebra())
	if err != nil {
		return nil, err
	}
	return ringMapFrom(c, m.Source, m.Target, m.Source.Elements(images).Items)
}

func isIdentityRingMap(_ *call, m *value.RingMap, n int) (bool, error) {
	if n != 1 {
		return false, errors.New("expected a ring map to be compared with 1")
	}
	return m.Source == m.Target && slices.EqualFunc(m.Images, m.Source.AllGenerators(), (*ring.Poly).Equal), nil
}

func isHomogeneousRingMap(_ *call, m *value.RingMap) (bool, error) {
	if m.Source.Class() == value.FractionFieldClass {
		return false, nil // inhomogeneous denominators leave it without a grading
	}
	for v, d := range m.Source.Algebra.Degrees() {
		want, err := m.Degree(d)
		if got, homogeneous := m.Images[v].Degree(); err != nil || !homogeneous || got != nil && !got.Equal(want) {
			return false, err
		}
	}
	return m.Source.Algebra.IsHomogeneous() && m.Target.Algebra.IsHomogeneous(), nil
}

func isWellDefinedRingMap(c *call, m *value.RingMap) (bool, error) {
	from, to := m.Source.Algebra.Coefficients(), m.Target.Algebra.Coefficients()
	switch {
	case m.Target.Algebra.One().IsZero():
		return true, nil
	case from.IsField() && (!to.IsField() || from.Characteristic().Cmp(to.Characteristic()) != 0):
		return false, nil
	}
	for r := m.Source; r.Base != nil && r.Base != value.ZZ; r = r.Base {
		below := &value.RingMap{Source: r.Base, Target: m.Target, Images: m.Images[len(m.Images)-len(r.Base.AllVariables()):]}
		if r.Class() == value.FractionFieldClass {
			if m.Algebra().Coefficient == nil {
				return true, nil // the map fixes the coefficients
			}
			if extends, err := extendsToFractions(c, below); !extends {
				return false, err
			}
		}
		for _, relation := range r.Relations {
			if image, err := below.Apply(c.Context(), relation); errors.Is(err, value.ErrGaloisGenerator) {
				return false, nil
			} else if err != nil || !image.IsZero() {
				return false, err
			}
		}
	}
	return true, nil
}

// extendsToFractions reports whether a map from a domain sends all but 0 to units.
func extendsToFractions(c *call, m *value.RingMap) (bool, error) {
	field := m.Target.Scalars()
	toField := &value.RingMap{Source: m.Source, Target: field}
	for _, image := range m.Images {
		switch {
		case image.IsConstant():
			toField.Images = append(toField.Images, field.Algebra.Constant(image.LeadCoeff()))
		case m.Target.Algebra.IsQuotient():
			return false, errors.New("cannot decide whether a map from a fraction field to a quotient ring is well defined")
		default:
			return false, nil
		}
	}
	return isInjectiveRingMap(c, toField)
}

func isInjectiveRingMap(c *call, m *value.RingMap) (bool, error) {
	kernel, err := preimageOfIdeal(c, m, value.IdealOf(m.Target))
	return err == nil && kernel.Algebra.IsZero(), err
}
