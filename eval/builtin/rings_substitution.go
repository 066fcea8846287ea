package builtin

import (
	"errors"
	"fmt"
	"slices"

	"m2lite/eval/value"
	"m2lite/ring"
)

// ringMapFrom returns the map with the given images of the first generators, or
// with rules x => f. The other generators go to their namesakes, or to 0.
func ringMapFrom(c *call, target, source *value.Ring, images []value.Value) (*value.RingMap, error) {
	m := &value.RingMap{Source: source, Target: target, Images: make([]*ring.Poly, len(source.AllVariables()))}
	m.Degree = func(d ring.Degree) (ring.Degree, error) {
		if len(d) == target.Algebra.DegreeLength() {
			return d, nil
		}
		return target.Algebra.ZeroDegree(), nil
	}
	if len(images) > 0 && images[0] != nil && value.Is(images[0], value.OptionClass) {
		var err error
		if images, err = readRules(c, source, images); err != nil {
			return nil, err
		}
	} else if n := len(images); n != 0 && n != len(source.Variables) && n != len(m.Images) {
		return nil, fmt.Errorf("expected %d images, but got %d", len(source.Variables), n)
	}
	var defaults []*ring.Poly
	for i := range m.Images {
		var err error
		if i < len(images) && images[i] != nil {
			if m.Images[i], err = target.Promote(c.Context(), images[i]); err != nil {
				return nil, fmt.Errorf("the image of generator %d: %w", i, err)
			}
			continue
		}
		if defaults == nil {
			defaults = namesakes(c, target, source)
		}
		m.Images[i] = defaults[i]
	}
	return m, nil
}

func namesakes(c *call, target, source *value.Ring) []*ring.Poly {
	images, gens, positions := source.AllGenerators(), target.AllGenerators(), variablePositions(target)
	for i, name := range source.AllVariables() {
		if promoted, err := target.PromoteFrom(c.Context(), source, images[i]); err == nil {
			images[i] = promoted
			continue
		}
		at, named := positions.Get(name)
		switch {
		case i == len(images)-1 && source.GaloisField() != nil && target.GaloisField() != nil && (!named || at == value.Int(len(gens)-1)):
			// Between Galois fields a name says nothing: the generator must go to a root of its polynomial.
			images[i] = target.Algebra.Zero()
			if root, err := subfieldGenerator(target.GaloisField(), source.GaloisField()); err == nil {
				images[i], _ = target.PromoteFrom(c.Context(), target.GaloisField(), root)
			}
		case named:
			images[i] = gens[at.(value.Int)]
		default:
			images[i] = target.Algebra.Zero()
		}
	}
	return images
}

// readRules returns the value that the rules x => f give to each of the source's generators, or nil.
func readRules(c *call, source *value.Ring, rules []value.Value) ([]value.Value, error) {
	images := make([]value.Value, len(source.AllVariables()))
	for _, rule := range rules {
		key, image, ok := value.AsOption(rule)
		if !ok {
			return nil, errors.New("expected a list of rules such as x => 1")
		}
		variable, err := source.Promote(c.Context(), key)
		at := -1
		if err == nil {
			at = source.GeneratorIndex(variable)
		}
		if at < 0 {
			return nil, errors.New("expected each rule to start with a generator of the ring")
		}
		if images[at] != nil {
			return nil, errors.New("multiple destinations specified for a generator")
		}
		images[at] = image
	}
	return images, nil
}

// smallestRing returns the smallest of r and the values' rings that holds them all. It skips nil values.
func smallestRing(r *value.Ring, values []value.Value) (*value.Ring, error) {
	for _, v := range values {
		if v == nil {
			continue
		}
		if r = value.CommonRing(r, value.RingOf(v)); r == nil {
			return nil, errors.New("expected values that lie in compatible rings")
		}
	}
	return r, nil
}

// substitutionMap returns the map that substitute applies to objects over
// source, given a ring, a rule x => f, a list of rules, or a matrix of images.
func substitutionMap(c *call, source *value.Ring, spec value.Value) (*value.RingMap, error) {
	if target, ok := spec.(*value.Ring); ok {
		return ringMapFrom(c, target, source, nil)
	}
	if row, ok := spec.(*value.Matrix); ok {
		return ringMapOfMatrix(c, row.Ring(), source, row)
	}
	rules, ok := value.AsList(spec, value.ListClass)
	if !ok {
		rules = []value.Value{spec}
	}
	images, err := readRules(c, source, value.Splice(rules))
	if err != nil {
		return nil, err
	}
	target, err := targetOfRules(c, source, images)
	if err != nil {
		return nil, err
	}
	return ringMapFrom(c, target, source, images)
}

// targetOfRules returns the ring that a substitution goes to. A nil image is that of a generator which stays.
func targetOfRules(c *call, source *value.Ring, images []value.Value) (*value.Ring, error) {
	errMissing := errors.New("destinations not specified for every generator")
	if slices.Contains(images[:len(source.Variables)], nil) {
		target, err := smallestRing(source, images)
		if err != nil {
			return nil, errMissing
		}
		return target, nil
	}
	// Nothing of the source is left but its coefficients, and these give way to other ones.
	target, err := smallestRing(value.ZZ, images)
	if err != nil {
		return nil, err
	}
	k := gradedRing(source).Scalars()
	if k.Contains(target) {
		target = k
	}
	if !target.Contains(k) && k.Class() == value.FractionFieldClass && slices.Contains(images[len(source.Variables):][:len(k.Variables)], nil) {
		return nil, errMissing
	}
	if source.Class() == value.FractionFieldClass {
		return fractionField(c, target)
	}
	return target, nil
}

func substitutionClasses() []*value.Class {
	return []*value.Class{value.ListClass, value.OptionClass, value.MatrixClass, value.RingClass}
}
