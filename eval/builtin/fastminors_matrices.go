package builtin

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/fastminors"
	"m2lite/linalg"
	"m2lite/ring"
	"m2lite/ring/work"
)

func declareSubmatrixSearches(l *eval.Library) {
	const matrix = "R = QQ[s,t]; M = matrix{{s,t^2,0},{s*t,t^3,s^4}}\n"
	chooser := func(name, help string, choose func(int, *linalg.Matrix, work.Source) (fastminors.Submatrix, error)) {
		l.Func(inFastMinors(doc{Name: name, Help: help, Example: matrix + name + "(2, M)"}),
			fn2("{rows, columns} of the given size", func(c *call, size int, m *value.Matrix) (value.Value, error) {
				s, err := choose(size, m.Entries(), c.Random)
				return submatrixList(s), err
			}))
	}
	chooser("chooseRandomSubmatrix", "A random square submatrix.", fastminors.ChooseRandomSubmatrix)
	chooser("chooseSubmatrixSmallestDegree", "A square submatrix built from nonzero entries of the least degrees.", fastminors.ChooseSubmatrixSmallestDegree)
	chooser("chooseSubmatrixLargestDegree", "A square submatrix built from entries of the greatest degrees.", fastminors.ChooseSubmatrixLargestDegree)

	l.Func(inFastMinors(doc{Name: "chooseGoodMinors", Help: "The ideal of some minors that are likely to be simple, or to cut out something small.",
		Example: matrix + "chooseGoodMinors(2, 2, M, Strategy => LexSmallest)",
		Options: searchOptions("symbol Default", "Cofactor",
			option{Name: "PeriodicCheckFunction", Default: "null", Help: "is given the ideal so far now and then, and ends the search by returning true"})}),
		fn3("up to a count of different minors of a size", func(c *call, count, size int, m *value.Matrix) (*value.Ideal, error) {
			return chooseGoodMinors(c, count, size, m, value.IdealOf(m.Ring()))
		}),
		fn4("the same, where Points takes points of the ideal", chooseGoodMinors))

	rankOptions := searchOptions("symbol Default", "Rank",
		option{Name: "MaxMinors", Default: "null", Help: "the most submatrices to sample: a number, or a function of the rank and of the number of submatrices"},
		option{Name: "Threads", Default: "1", Help: "if given, the most threads; above 1, isRankAtLeast samples while it computes the rank"})
	l.Func(inFastMinors(doc{Name: "getSubmatrixOfRank", Options: rankOptions, Example: matrix + "getSubmatrixOfRank(2, M)",
		Help: "A square submatrix whose determinant is not zero. Without Strategy and MaxMinors, null means that there is none."}),
		fn2("{rows, columns} of the given size, or null", getSubmatrixOfRank))
	l.Func(inFastMinors(doc{Name: "isRankAtLeast", Options: rankOptions, Example: matrix + "isRankAtLeast(2, M)",
		Help: "Whether some minor of the given size is not zero."}),
		fn2("true or false", isRankAtLeast))

	l.Func(inFastMinors(doc{Name: "recursiveMinors", Example: matrix + "recursiveMinors(2, M)",
		Help: "The ideal of all minors of a size. It equals that of minors, but keeps zero generators and has them in another order.",
		Options: []option{
			{Name: "Threads", Default: "0", Help: "if positive, the most threads"},
			{Name: "MinorsCache", Default: "true", Help: "whether to keep the ideal in the matrix's cache"},
			verboseOption(),
		}}),
		fn2("of a size and a matrix", recursiveMinors))
	l.Func(inFastMinors(doc{Name: "reorderPolynomialRing", Help: "A new polynomial ring with the same variables in a random sequence.",
		Example: "gens reorderPolynomialRing(Lex, QQ[p,q,r])"}),
		fn2("with a monomial order such as Lex or GRevLex", reorderPolynomialRing))
}

func submatrixList(s fastminors.Submatrix) *value.List {
	return value.NewList(value.IntList(s.Rows), value.IntList(s.Columns))
}

// equationsFor returns the generators of a in the ring of m. One ring may be a
// quotient of the other.
func equationsFor(c *call, m *value.Matrix, a *value.Ideal) ([]*ring.Poly, error) {
	r := m.Ring().Algebra
	if a.Ring.Algebra.Ambient() != r.Ambient() {
		return nil, errors.New("expected the matrix and the ideal to have the same ring")
	}
	equations := slices.Concat(a.Polys(), a.Ring.Algebra.Relations())
	for i, f := range equations {
		var err error
		if equations[i], err = r.Reduce(c.Context(), f.Lift()); err != nil {
			return nil, err
		}
	}
	return equations, nil
}

func chooseGoodMinors(c *call, count, size int, m *value.Matrix, within *value.Ideal) (a *value.Ideal, err error) {
	var o fastminors.ChooseOptions
	if o.Options, err = readSearchOptions(c, false); err != nil {
		return nil, err
	}
	if o.Within, err = equationsFor(c, m, within); err != nil {
		return nil, err
	}
	check, err := optOr[value.Function](c, "PeriodicCheckFunction", nil)
	if err != nil {
		return nil, err
	}
	if check != nil {
		o.Enough = func(minors []*ring.Poly) (bool, error) {
			enough, err := c.Apply(check, value.IdealOf(m.Ring(), minors...))
			return enough == value.Value(value.Bool(true)), err
		}
	}
	minors, err := fastminors.ChooseGoodMinors(c.Context(), count, size, m.Entries(), o)
	return value.IdealOf(m.Ring(), minors...), err
}

func readRankOptions(c *call) (o fastminors.RankOptions, err error) {
	if o.Options, err = readSearchOptions(c, true); err == nil {
		o.ByDeterminant = c.Option("DetStrategy").(*value.Symbol).Name != "Rank"
	}
	return o, err
}

func getSubmatrixOfRank(c *call, n int, m *value.Matrix) (value.Value, error) {
	o, errOptions := readRankOptions(c)
	ctx, _, err := readThreads(c)
	if err := cmp.Or(errOptions, err); err != nil {
		return nil, err
	}
	s, err := fastminors.GetSubmatrixOfRank(ctx, n, m.Entries(), o)
	if s == nil {
		return value.Null, err
	}
	return submatrixList(*s), nil
}

func isRankAtLeast(c *call, n int, m *value.Matrix) (bool, error) {
	o, errOptions := readRankOptions(c)
	ctx, threads, err := readThreads(c)
	if err := cmp.Or(errOptions, err); err != nil {
		return false, err
	}
	o.Race = threads > 1
	return fastminors.IsRankAtLeast(ctx, n, m.Entries(), o)
}

func recursiveMinors(c *call, size int, m *value.Matrix) (value.Value, error) {
	ctx, _, errThreads := readThreads(c)
	cached, errCache := opt[bool](c, "MinorsCache")
	log, errLog := verboseLog(c)
	if err := cmp.Or(errThreads, errCache, errLog); err != nil {
		return nil, err
	}
	if size < 0 {
		return nil, fmt.Errorf("expected the size to be at least 0, got %d", size)
	}
	key := value.NewSequence(c.Symbol("MinorsCache"), value.Int(size))
	if known, ok := m.Cache().Get(key); ok && cached {
		return known, nil
	}
	minors, err := m.Entries().Minors(ctx, size)
	if err != nil {
		return nil, err
	}
	if log != nil {
		log(fmt.Sprintf("recursiveMinors: computed %d minors of size %d", len(minors), size))
	}
	if len(minors) > 1 {
		minors = inTableOrder(minors, linalg.Subsets(m.Entries().NumRows(), size), linalg.Subsets(m.Entries().NumColumns(), size))
	}
	a := value.IdealOf(m.Ring(), minors...)
	if cached {
		m.Cache().Set(key, a)
	}
	return a, nil
}

// inTableOrder takes minors in the order of linalg, and lists them as a hash table
// would that was filled from the set of all pairs (rows, columns).
func inTableOrder(minors []*ring.Poly, rowSets, columnSets [][]int) []*ring.Poly {
	numbered := func(subsets [][]int) *value.HashTable {
		table := value.NewHashTable(value.HashTableClass)
		for i, subset := range subsets {
			table.Set(value.IntList(subset), value.Int(i))
		}
		return table
	}
	pairs, columns := value.NewHashTable(value.HashTableClass), numbered(columnSets)
	for rowSet, i := range numbered(rowSets).All() {
		for columnSet, j := range columns.All() {
			pairs.Set(value.NewSequence(rowSet, columnSet), j.(value.Int)*value.Int(len(rowSets))+i.(value.Int))
		}
	}
	table := value.NewHashTable(value.HashTableClass)
	for pair, place := range pairs.All() {
		table.Set(pair, place)
	}
	ordered := make([]*ring.Poly, 0, len(minors))
	for _, place := range table.All() {
		ordered = append(ordered, minors[place.(value.Int)])
	}
	return ordered
}

func reorderPolynomialRing(c *call, order *value.Symbol, r *value.Ring) (*value.Ring, error) {
	if r.Polynomial() != r {
		return nil, errors.New("expected a polynomial ring")
	}
	recipe := ringRecipe{variables: slices.Clone(r.Variables), degrees: slices.Clone(r.Algebra.Degrees()), heft: r.Algebra.Heft()}
	for i := range recipe.variables {
		j := c.Random.IntN(i + 1)
		recipe.variables[i], recipe.variables[j] = recipe.variables[j], recipe.variables[i]
		recipe.degrees[i], recipe.degrees[j] = recipe.degrees[j], recipe.degrees[i]
	}
	if err := recipe.setOption(c, "MonomialOrder", order); err != nil {
		return nil, err
	}
	return recipe.build(c, r.Scalars())
}
