package builtin

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/fastminors"
	"m2lite/ring/coeff"
	"m2lite/ring/points"
)

const defaultPointOptions = "{Strategy => Default, symbol Homogeneous => false, symbol Replacement => symbol Monomial, symbol ExtendField => true, " +
	"symbol PointCheckAttempts => 0, symbol MinorPointAttempts => 1, Verbose => false}"

// pointOptions returns the options of a search for a point.
func pointOptions(extendField, homogeneous string) []option {
	return []option{
		{Name: "Strategy", Default: "Default", Help: "BruteForce tries points of the whole space; Default and LinearIntersection solve on random slices"},
		{Name: "ExtendField", Default: extendField, Help: "whether the point may lie over a finite extension of the field"},
		{Name: "Homogeneous", Default: homogeneous, Help: "whether to reject the origin"},
		{Name: "PointCheckAttempts", Default: "0", Help: "if positive, the most slices or points to try"},
		{Name: "Replacement", Default: "symbol Monomial", Help: "Monomial, Binomial, Trinomial or Full: each equation of a slice has one, two, three or all of the variables"},
		{Name: "DecompositionStrategy", Default: "null", Help: "Decompose or MultiplicationTable; with either, m2lite splits a slice by minimal polynomials"},
		{Name: "DimensionFunction", Default: "dim", Help: "a function; it is not called, since the search has the exact dimension from its Groebner basis"},
		{Name: "NumThreadsToUse", Default: "null", Help: "the most threads, or null for all"},
		{Name: "Verbose", Default: "false", Help: "whether to print each step"},
	}
}

func declarePoints(l *eval.Library) {
	for _, o := range append(pointOptions("", ""), option{Name: "MinorPointAttempts", Help: "how many points to try"}) {
		if o.Name != "Strategy" && o.Name != "Verbose" {
			l.Symbol(inFastMinors(doc{Name: o.Name, Help: "An option of the search for points: " + o.Help + "."}))
		}
	}
	for _, name := range []string{"BruteForce", "LinearIntersection", "Decompose", "MultiplicationTable", "Full", "Monomial", "Binomial", "Trinomial"} {
		l.Symbol(inFastMinors(doc{Name: name, Help: "A value for an option of randomPoints."}))
	}
	const curve = "R = ZZ/11[u,v]; I = ideal(v^2-u^3-u-1)\n"
	l.Func(inFastMinors(doc{Name: "randomPoints", Help: "Random points of an ideal over a finite field, as lists of coordinates; fewer if a search fails.",
		Example: curve + "randomPoints(2, I)", Options: pointOptions("false", "true")}),
		fn1("a list of at most one point", func(c *call, a *value.Ideal) ([]value.Value, error) { return randomPoints(c, 1, a) }),
		fn2("up to a number of points, perhaps with repetitions", randomPoints))
	options := append(pointOptions("true", "false"), option{Name: "MinorPointAttempts", Default: "5", Help: "how many points to try"})
	l.Func(inFastMinors(doc{Name: "findANonZeroMinor", Options: options, Example: curve + "findANonZeroMinor(1, jacobian I, I)",
		Help: "A submatrix that is invertible at a random point of an ideal. Over QQ the point lies modulo a large prime."}),
		fn3("(point, independent columns, independent rows, submatrix of the given size)", findANonZeroMinor))
	l.Func(inFastMinors(doc{Name: "extendIdealByNonZeroMinor", Options: options, Example: curve + "extendIdealByNonZeroMinor(1, jacobian I, I)",
		Help: "An ideal with one more generator: a minor that is not zero at a random point of it."}),
		fn3("of a size, a matrix and the ideal", extendIdealByNonZeroMinor))
}

// readPointOptions reads the options that pointOptions declares, wherever they are.
func readPointOptions(c *call, get func(name string) value.Value) (o points.Options, err error) {
	var errs [9]error
	var strategy, replacement string
	strategy, errs[0] = symbolAmong(get("Strategy"), "the Strategy for points", "Default", "BruteForce", "LinearIntersection")
	o.BruteForce = strategy == "BruteForce"
	o.ExtendField, errs[1] = as[bool](get("ExtendField"), "ExtendField")
	o.AvoidOrigin, errs[2] = as[bool](get("Homogeneous"), "Homogeneous")
	o.Attempts, errs[3] = as[int](get("PointCheckAttempts"), "PointCheckAttempts")
	replacement, errs[4] = symbolAmong(get("Replacement"), "Replacement", "Monomial", "Binomial", "Trinomial", "Full")
	o.Mixing = map[string]int{"Binomial": 1, "Trinomial": 2, "Full": math.MaxInt}[replacement]
	if v := get("NumThreadsToUse"); v != value.Null {
		o.Threads, errs[5] = as[int](v, "NumThreadsToUse")
	}
	if v := get("DecompositionStrategy"); v != value.Null {
		_, errs[6] = symbolAmong(v, "DecompositionStrategy", "Decompose", "MultiplicationTable")
	}
	if v := get("DimensionFunction"); v != value.Null {
		_, errs[7] = as[value.Function](v, "DimensionFunction")
	}
	o.Log, errs[8] = logIf(c, get("Verbose"))
	return o, cmp.Or(errs[:]...)
}

// readPointOptionList reads PointOptions, a list or table of options, if it is given.
func readPointOptionList(c *call, o *fastminors.Options) error {
	if !c.Given("PointOptions") {
		return nil
	}
	items, ok := value.AsList(c.Option("PointOptions"), value.VisibleListClass)
	if table, isTable := c.Option("PointOptions").(*value.HashTable); isTable {
		for key, v := range table.All() {
			items = append(items, value.NewOption(key, v))
		}
	} else if !ok {
		return errors.New("expected PointOptions to be a list of options")
	}
	values := map[string]value.Value{
		"Strategy": c.Symbol("Default"), "ExtendField": value.Bool(true), "Homogeneous": value.Bool(false), "PointCheckAttempts": value.Int(0),
		"Replacement": c.Symbol("Monomial"), "DecompositionStrategy": value.Null, "DimensionFunction": value.Null,
		"NumThreadsToUse": value.Null, "Verbose": value.Bool(false), "MinorPointAttempts": value.Int(1),
	}
	for _, item := range items {
		key, v, _ := value.AsOption(item)
		name, err := symbolAmong(key, "each key of PointOptions", slices.Sorted(maps.Keys(values))...)
		if err != nil {
			return err
		}
		values[name] = v
	}
	search, errSearch := readPointOptions(c, func(name string) value.Value { return values[name] })
	attempts, err := as[int](values["MinorPointAttempts"], "MinorPointAttempts")
	o.Points, o.PointAttempts = &search, attempts
	return cmp.Or(errSearch, err)
}

func randomPoints(c *call, count int, a *value.Ideal) ([]value.Value, error) {
	o, err := readPointOptions(c, c.Option)
	if err != nil {
		return nil, err
	}
	found, err := fastminors.RandomPoints(c.Context(), count, a.Ring.Algebra, a.Polys(), o, c.Random)
	lists := make([]value.Value, len(found))
	for i := 0; i < len(found) && err == nil; i++ {
		lists[i], err = pointCoordinates(c, a.Ring, found[i])
	}
	return lists, err
}

// pointCoordinates lists the coordinates of a point of r, in a field made for them if need be.
func pointCoordinates(c *call, r *value.Ring, point *points.Point) (*value.List, error) {
	k, coordinates, err := point.InGaloisField(c.Context())
	if err != nil {
		return nil, err
	}
	field := r.Scalars()
	if extension, ok := k.(coeff.GaloisField); ok && k != r.Algebra.Coefficients() {
		if field, err = residueField(c, extension); err != nil {
			return nil, err
		}
		own := field.Algebra.Coefficients().(coeff.GaloisField)
		coordinates = slices.Clone(coordinates)
		for i, x := range coordinates {
			coordinates[i] = own.FromCoordinates(extension.Coordinates(x))
		}
	} else if k != r.Algebra.Coefficients() {
		if field, err = primeField(c, k.Characteristic()); err != nil {
			return nil, err
		}
	}
	return value.ListOf(coordinates, field.Coefficient), nil
}

// residueFields lets points over the same extension share one ring.
type residueFields struct{ known map[string]*value.Ring }

func residueField(c *call, k coeff.GaloisField) (*value.Ring, error) {
	fields, key := eval.State[residueFields](c.Interp), fmt.Sprint(k.Base(), k.Modulus())
	if r, ok := fields.known[key]; ok {
		return r, nil
	}
	r, err := presentGaloisField(c, k, c.Symbol("a"))
	if err != nil {
		return nil, err
	}
	if fields.known == nil {
		fields.known = map[string]*value.Ring{}
	}
	fields.known[key] = r
	return r, nil
}

func minorAtPoint(c *call, size int, m *value.Matrix, a *value.Ideal) (*fastminors.MinorAtPoint, error) {
	o, errOptions := readPointOptions(c, c.Option)
	attempts, errAttempts := opt[int](c, "MinorPointAttempts")
	equations, err := equationsFor(c, m, a)
	if err := cmp.Or(errOptions, errAttempts, err); err != nil {
		return nil, err
	}
	found, err := fastminors.FindANonZeroMinor(c.Context(), size, m.Entries(), equations, attempts, o, c.Random)
	if errors.Is(err, fastminors.ErrNoMinor) {
		err = eval.WithHint(err, "MinorPointAttempts sets the number of points")
	}
	return found, err
}

func findANonZeroMinor(c *call, size int, m *value.Matrix, a *value.Ideal) (value.Value, error) {
	found, err := minorAtPoint(c, size, m, a)
	if err != nil {
		return nil, err
	}
	point, err := pointCoordinates(c, m.Ring(), found.Point)
	if err != nil {
		return nil, err
	}
	submatrix := value.NewMatrix(m.Ring(), found.Submatrix.Of(m.Entries()))
	return value.NewSequence(point, value.IntList(found.Largest.Columns), value.IntList(found.Largest.Rows), submatrix), nil
}

func extendIdealByNonZeroMinor(c *call, size int, m *value.Matrix, a *value.Ideal) (*value.Ideal, error) {
	found, err := minorAtPoint(c, size, m, a)
	if err != nil {
		return nil, err
	}
	det, err := found.Submatrix.Of(m.Entries()).Det(c.Context())
	if err == nil {
		det, err = a.Ring.Algebra.Reduce(c.Context(), det.Lift())
	}
	return value.IdealOf(a.Ring, append(slices.Clone(a.Polys()), det)...), err
}
