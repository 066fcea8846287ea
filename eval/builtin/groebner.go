package builtin

import (
	"errors"
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/linalg"
	"m2lite/linalg/module"
	"m2lite/ring"
	"m2lite/ring/groebner"
	"m2lite/ring/monomial"
)

func declareGroebnerBases(l *eval.Library) {
	const onDemand = "Accepted; what it asks for is computed when it is needed."
	const hint = "A hint, which has no effect on the result."
	l.Func(doc{Name: "gb", Help: "The reduced Groebner basis of an ideal, of a module, or of the image of a matrix.",
		Example: idealExample + "generators gb I", Options: []option{
			{Name: "DegreeLimit", Default: "{}", Help: "Stop after this degree."},
			{Name: "PairLimit", Default: "infinity", Help: "Stop after this many S-pairs and generators."},
			{Name: "Strategy", Default: "{}", Help: strategyOption().Help},
			{Name: "Syzygies", Default: "false", Help: onDemand},
			{Name: "ChangeMatrix", Default: "false", Help: onDemand},
			{Name: "Algorithm", Default: "Inhomogeneous", Help: strategyOption().Help},
			{Name: "GBDegrees", Default: "null", Help: hint},
			{Name: "Hilbert", Default: "null", Help: hint},
			{Name: "MaxReductionCount", Default: "10", Help: hint},
			{Name: "BasisElementLimit", Default: "infinity", Fixed: true},
			{Name: "CodimensionLimit", Default: "infinity", Fixed: true},
			{Name: "HardDegreeLimit", Default: "null", Fixed: true},
			{Name: "StopBeforeComputation", Default: "false", Fixed: true},
			{Name: "StopWithMinimalGenerators", Default: "false", Fixed: true},
			{Name: "SubringLimit", Default: "infinity", Fixed: true},
			{Name: "SyzygyLimit", Default: "infinity", Fixed: true},
			{Name: "SyzygyRows", Default: "infinity", Fixed: true},
		}})
	l.Func(doc{Name: "groebnerBasis", Help: "The reduced Groebner basis, as a matrix.",
		Example: idealExample + "groebnerBasis I", Options: []option{strategyOption()}})
	for _, class := range []*value.Class{value.IdealClass, value.MatrixClass, value.ModuleClass} {
		l.Add("gb", fn1("The basis, or with a limit a part of it.", limitedBasis).On(class))
		l.Add("groebnerBasis", fn1("Its elements are the columns.", func(c *call, v value.Value) (*value.Matrix, error) {
			g, err := groebnerBasisOf(c, v, groebner.Limits{})
			if err != nil {
				return nil, err
			}
			return basisElements(g), nil
		}).On(class))
	}
	declareGroebnerParts(l)
	declareGroebnerDivision(l)
	l.Func(doc{Name: "selectInSubring", Help: "The columns whose leading terms are trivial in the first n blocks of the monomial order.",
		Example: "R = QQ[t,x,y,MonomialOrder=>Eliminate 1]; selectInSubring(1, generators gb ideal(x-t^2, y-t^3))"},
		fn2("Of a matrix.", selectInSubring))
}

func limitedBasis(c *call, v value.Value) (*value.GroebnerBasis, error) {
	pairs, err := optOr(c, "PairLimit", -1)
	if err != nil {
		return nil, err
	}
	limits := groebner.Limits{Pairs: max(pairs, 0)}
	if pairs == 0 {
		limits.Until = func([]groebner.Lead) bool { return true }
	}
	if limits.Degree, limits.HasDegree, err = degreeLimit(c, ringUnder(v).Algebra); err != nil {
		return nil, err
	}
	return groebnerBasisOf(c, v, limits)
}

// degreeLimit returns the heft of the option DegreeLimit, if there is a limit.
func degreeLimit(c *call, r *ring.Ring) (heft int, limited bool, err error) {
	limit := c.Option("DegreeLimit")
	if limit == value.Null || limit == value.Value(value.Infinity) {
		return 0, false, nil
	}
	degree, err := readDegree(limit)
	switch {
	case err != nil || len(degree) == 0:
		return 0, false, err
	case len(degree) == r.DegreeLength() && r.Heft() != nil:
		return degree.Dot(r.Heft()), true, nil
	case len(degree) == 1:
		return degree[0], true, nil
	}
	return 0, false, errors.New("expected DegreeLimit to be a degree of the ring")
}

// spanOf returns the generators and relations of an ideal, a module, or a matrix's image.
func spanOf(c *call, v value.Value) (*value.GroebnerBasis, error) {
	switch v := v.(type) {
	case *value.Ideal:
		return &value.GroebnerBasis{Ring: v.Ring, Generators: v.Generators().Entries()}, nil
	case *value.Module:
		return &value.GroebnerBasis{Ring: v.Ring, Generators: v.Algebra.Generators(), Relations: v.Algebra.Relations().Columns()}, nil
	}
	f := v.(*value.Matrix)
	images, err := f.Map.Images(c.Context())
	return &value.GroebnerBasis{Ring: f.Ring(), Generators: images, Relations: f.Target.Algebra.Relations().Columns()}, err
}

func groebnerBasisOf(c *call, v value.Value, limits groebner.Limits) (*value.GroebnerBasis, error) {
	g, err := spanOf(c, v)
	if err != nil {
		return nil, err
	}
	g.Degree = func() int { return lastPairDegree(g) }
	if a, ok := v.(*value.Ideal); ok && !limits.HasDegree && limits.Pairs == 0 && limits.Until == nil {
		g.Basis, err = a.Algebra.Basis(c.Context())
		return g, err
	}
	free, columns := module.Target(g.Generators), slices.Concat(g.Generators.Columns(), g.Relations)
	// Where a limit falls within a degree, the smallest generators are met first.
	columns = slices.DeleteFunc(columns, func(v ring.Vector) bool { return len(v) == 0 })
	slices.SortStableFunc(columns, func(v, w ring.Vector) int { return free.LeadEntry(v).Poly.CompareLead(free.LeadEntry(w).Poly) })
	computation := groebner.New(free, groebner.Options{})
	computation.AddVectors(columns...)
	if err := computation.Run(c.Context(), limits); err != nil {
		return nil, err
	}
	if next := computation.NextDegree(); !computation.Complete() {
		g.Limit, g.Degree = "PairLimit", func() int { return next - 1 }
		if limits.HasDegree && next > limits.Degree {
			g.Limit, g.Degree = "DegreeLimit", func() int { return limits.Degree }
		}
	}
	g.Basis, err = computation.Basis(c.Context())
	return g, err
}

// lastPairDegree returns the degree before that of the last generator or S-pair.
func lastPairDegree(g *value.GroebnerBasis) int {
	r, last := g.Ring.Algebra, -1
	for _, d := range g.Generators.Compress().Source() {
		last = max(last, d.Dot(r.Heft()))
	}
	for i, leads := range g.Basis.Initial() {
		if d, found := leads.PairDegree(r.Weights()); found {
			last = max(last, d+g.Generators.Target()[i].Dot(r.Heft()))
		}
	}
	return last - 1
}

// inBasisTarget returns some elements of the free module of g as a matrix.
func inBasisTarget(g *value.GroebnerBasis, columns []ring.Vector) *value.Matrix {
	return value.NewMatrix(g.Ring, linalg.New(g.Ring.Algebra, g.Generators.Target(), nil, columns))
}

func basisElements(g *value.GroebnerBasis) *value.Matrix { return inBasisTarget(g, g.Basis.Vectors()) }

var errIncompleteBasis = errors.New("expected a complete Groebner basis")

func declareGroebnerParts(l *eval.Library) {
	l.Add("generators", pure1("The elements of a Groebner basis, as a matrix.", basisElements))
	l.Add("ring", pure1("The ring of a Groebner basis.", func(g *value.GroebnerBasis) *value.Ring { return g.Ring }))
	l.Add("target", pure1("The free module in which a Groebner basis lies.", func(g *value.GroebnerBasis) *value.Module {
		return value.FreeModule(g.Ring, g.Generators.Target())
	}))
	l.Add("mingens", fn1("Of the module that a Groebner basis generates.", func(c *call, g *value.GroebnerBasis) (*value.Matrix, error) {
		generators := g.Generators.Columns()
		if g.Limit != "" {
			generators = g.Basis.Vectors()
		}
		columns, err := groebner.Trim(c.Context(), module.Target(g.Generators), generators, g.Relations)
		return inBasisTarget(g, columns), err
	}))
	l.Add("syz", fn1("The syzygies of the generators that a Groebner basis was made from.", func(c *call, g *value.GroebnerBasis) (*value.Matrix, error) {
		if g.Limit != "" {
			return nil, errIncompleteBasis
		}
		syzygies, err := module.Modulo(c.Context(), g.Generators, linalg.New(g.Ring.Algebra, g.Generators.Target(), nil, g.Relations))
		if err != nil {
			return nil, err
		}
		return value.NewMatrix(g.Ring, syzygies), nil
	}))
	leadTerms := func(c *call) (value.Value, error) {
		last := len(c.Args) - 1
		g, isBasis := c.Args[last].(*value.GroebnerBasis)
		if !isBasis {
			var err error
			if g, err = groebnerBasisOf(c, c.Args[last], groebner.Limits{}); err != nil {
				return nil, err
			}
		}
		return c.Invoke("leadTerm", append(slices.Clone(c.Args[:last]), basisElements(g))...)
	}
	l.Add("leadTerm",
		form("The leading terms of a Groebner basis.", leadTerms, value.GroebnerBasisClass),
		form("The leading terms of an ideal's Groebner basis.", leadTerms, value.IdealClass),
		form("Its leading parts in the first n blocks of the order.", leadTerms, value.ZZClass, value.IdealClass))
}

func selectInSubring(_ *call, n int, f *value.Matrix) (*value.Matrix, error) {
	entries, err := freeEntries(f)
	if err != nil {
		return nil, err
	}
	m, kept := entries[0], []int{}
	free, blocks := module.Target(m), m.Ring().Order().Blocks()
	if n >= 0 {
		blocks = blocks[:min(n, len(blocks))]
	}
	for j, column := range m.Columns() {
		if len(column) == 0 || isTrivialIn(blocks, free.LeadEntry(column).Poly.Exponents(0)) {
			kept = append(kept, j)
		}
	}
	return value.NewMatrix(f.Ring(), m.SelectColumns(kept)), nil
}

// isTrivialIn reports whether the first blocks of an order cannot tell a monomial from 1.
func isTrivialIn(blocks []monomial.Block, exponents []int32) bool {
	for _, b := range blocks {
		if b.Kind == monomial.WeightBlock && ring.Weight(exponents[:len(b.Weights)], b.Weights) != 0 || ring.Weight(exponents[:b.Size], nil) != 0 {
			return false
		}
		exponents = exponents[b.Size:]
	}
	return true
}
