package builtin

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"m2lite/eval"
	"m2lite/eval/net"
	"m2lite/eval/value"
	"m2lite/fastminors"
	"m2lite/ring/work"
)

// inFastMinors marks a name as one that scripts may assign to until they load the package.
func inFastMinors(d doc) doc {
	d.Package = "FastMinors"
	return d
}

func declareStrategies(l *eval.Library) {
	const example = "R = QQ[x,y]; chooseGoodMinors(2, 1, matrix{{x,y^2},{x*y,x^3}}, Strategy => %s)"
	for method, help := range map[fastminors.Method]string{
		fastminors.LexLargest:          "the largest entries in a random Lex order",
		fastminors.GRevLexLargest:      "the largest entries in a random GRevLex order",
		fastminors.LexSmallest:         "the smallest nonzero entries in a random Lex order",
		fastminors.GRevLexSmallest:     "the smallest nonzero entries in a random GRevLex order",
		fastminors.LexSmallestTerm:     "the entries with the smallest terms in a random Lex order",
		fastminors.GRevLexSmallestTerm: "the entries with the smallest terms in a random GRevLex order",
		fastminors.Random:              "random rows and columns",
		fastminors.RandomNonzero:       "random nonzero entries",
		fastminors.Points:              "pivots at a random point where the minors so far vanish",
	} {
		l.Symbol(inFastMinors(doc{Name: method.String(), Help: "A method of choosing submatrices: " + help + ".", Example: fmt.Sprintf(example, method)}))
	}
	declare := func(name string, class *value.Class, strategy func() fastminors.Strategy, help string) {
		l.Lazy(inFastMinors(doc{Name: name, Help: help, Example: fmt.Sprintf(example, name)}), func(in *eval.Interp) value.Value {
			table, weights := value.NewHashTable(class), strategy()
			for _, method := range fastminors.Methods() {
				table.Set(in.Symbol(method.String()), value.Int(weights[method]))
			}
			return table
		})
	}
	fixed := value.OptionTableClass
	declare("StrategyDefault", fixed, fastminors.StrategyDefault, "A table that weights the four methods for small entries and the two random ones equally.")
	declare("StrategyDefaultNonRandom", fixed, fastminors.StrategyDefaultNonRandom, "A table that weights the four methods for small entries equally.")
	declare("StrategyDefaultWithPoints", fixed, fastminors.StrategyDefaultWithPoints, "A table that gives Points a third, and the methods for small entries the rest.")
	declare("StrategyLexSmallest", fixed, fastminors.StrategyLexSmallest, "A table that weights LexSmallest and LexSmallestTerm equally.")
	declare("StrategyGRevLexSmallest", fixed, fastminors.StrategyGRevLexSmallest, "A table that weights GRevLexSmallest and GRevLexSmallestTerm equally.")
	declare("StrategyRandom", fixed, fastminors.StrategyRandom, "A table that uses Random alone.")
	declare("StrategyPoints", fixed, fastminors.StrategyPoints, "A table that uses Points alone.")
	declare("StrategyCurrent", value.MutableHashTableClass, fastminors.StrategyDefault, "A table of weights that you may change; at first those of StrategyDefault.")

	l.Symbol(doc{Name: "Default", Help: "A Strategy that leaves the method to m2lite."})
	for name, help := range map[string]string{
		"DetStrategy":           "An option of the FastMinors functions: how a submatrix is tested.",
		"Rank":                  "A DetStrategy: test a submatrix by its rank.",
		"Recursive":             "A DetStrategy: expansion with shared sub-minors.",
		"MaxMinors":             "An option of the FastMinors functions: the most submatrices to consider.",
		"MinDimension":          "An option of projDim: a value that is small enough.",
		"Threads":               "An option of the FastMinors functions: how many threads to use.",
		"MinorsCache":           "An option of recursiveMinors: whether to keep the result with the matrix.",
		"Modulus":               "An option of regularInCodimension: a prime to reduce by.",
		"MinMinorsFunction":     "An option of regularInCodimension: when the dimension is first checked.",
		"CodimCheckFunction":    "An option of regularInCodimension: when the dimension is checked again.",
		"PeriodicCheckFunction": "An option of chooseGoodMinors: a test that ends the search.",
		"SPairsFunction":        "An option of isCodimAtLeast: turns PairLimit into a number of S-pairs.",
		"UseOnlyFastCodim":      "An option of regularInCodimension: check dimensions by isCodimAtLeast alone.",
		"PointOptions":          "An option of the FastMinors functions: options of randomPoints for the Points method.",
	} {
		l.Symbol(inFastMinors(doc{Name: name, Help: help}))
	}
}

// searchOptions returns the options of a function that samples submatrices.
func searchOptions(strategy, determinants string, more ...option) []option {
	return append([]option{
		{Name: "Strategy", Default: strategy, Help: "a method such as LexSmallest, a table of weights such as StrategyDefault, or Default to let m2lite pick"},
		{Name: "DetStrategy", Default: "symbol " + determinants, Help: "Bareiss, Cofactor and Recursive give the same determinants, and the fastest way is taken; Rank, where allowed, avoids them"},
		{Name: "PointOptions", Default: defaultPointOptions, Help: "options of randomPoints, for the Points method"},
		verboseOption(),
	}, more...)
}

func verboseOption() option {
	return option{Name: "Verbose", Default: "false", Help: "whether to print each step"}
}

func pairOptions() []option {
	return []option{
		{Name: "PairLimit", Default: "100", Help: "SPairsFunction of this number is the most S-pairs to reduce"},
		{Name: "SPairsFunction", Default: "null", Help: "an increasing function; null is i -> ceiling(1.5^i)"},
	}
}

// readSearchOptions reads what searchOptions declares, and MaxMinors if there is one.
func readSearchOptions(c *call, allowRank bool) (o fastminors.Options, err error) {
	o.Random = c.Random
	if o.Strategy, err = readStrategy(c); err != nil {
		return o, err
	}
	ways := []string{"Bareiss", "Cofactor", "Recursive"}
	if allowRank {
		ways = append(ways, "Rank")
	}
	if _, err := symbolAmong(c.Option("DetStrategy"), "DetStrategy", ways...); err != nil {
		return o, err
	}
	if err := readPointOptionList(c, &o); err != nil {
		return o, err
	}
	if o.MaxMinors, err = readMaxMinors(c); err != nil {
		return o, err
	}
	o.Log, err = verboseLog(c)
	return o, err
}

func readStrategy(c *call) (fastminors.Strategy, error) {
	var names []string
	for _, method := range fastminors.Methods() {
		names = append(names, method.String())
	}
	table, ok := c.Option("Strategy").(*value.HashTable)
	if !ok {
		name, err := symbolAmong(c.Option("Strategy"), "Strategy", append(names, "Default")...)
		if err != nil {
			return nil, fmt.Errorf("%w, or a table of weights", err)
		}
		if name == "Default" {
			return nil, nil
		}
		return fastminors.Strategy{fastminors.Method(slices.Index(names, name)): 1}, nil
	}
	strategy := fastminors.Strategy{}
	for key, weight := range table.All() {
		name, err := symbolAmong(key, "each key of the Strategy", names...)
		if err != nil {
			return nil, err
		}
		if strategy[fastminors.Method(slices.Index(names, name))], err = as[int](weight, "each weight of the Strategy"); err != nil {
			return nil, err
		}
	}
	return strategy, nil
}

// countOf converts a real number or infinity; what names it in the error.
func countOf(v value.Value, what string) (float64, error) {
	if v == value.Value(value.Infinity) {
		return math.Inf(1), nil
	}
	if x, ok := value.ToFloat(v); ok {
		return x, nil
	}
	return 0, fmt.Errorf("expected %s to be a number", what)
}

func applyForCount(c *call, f value.Value, option string, args ...value.Value) (float64, error) {
	v, err := c.Apply(f, args...)
	if err != nil {
		return 0, err
	}
	return countOf(v, "the result of "+option)
}

// readMaxMinors accepts a number, a function, or for projDim a list with a number for each step.
func readMaxMinors(c *call) (fastminors.Limit, error) {
	v := c.Option("MaxMinors")
	if v == value.Null {
		return nil, nil
	}
	if f, ok := v.(value.Function); ok {
		return func(measure int, possible *big.Int) (float64, error) {
			return applyForCount(c, f, "MaxMinors", value.Int(measure), value.NewInteger(possible))
		}, nil
	}
	if steps, ok := value.AsList(v, value.VisibleListClass); ok && c.Name() == "projDim" {
		return func(int, *big.Int) (float64, error) {
			if len(steps) == 0 {
				return 0, nil
			}
			step := steps[0]
			steps = steps[1:]
			return countOf(step, "each item of MaxMinors")
		}, nil
	}
	n, err := countOf(v, "MaxMinors")
	if err == nil && n < 0 {
		err = fmt.Errorf("expected MaxMinors to be at least 0, got %v", n)
	}
	return fastminors.AtMost(n), err
}

func readSchedule(c *call, name string) (fastminors.Schedule, error) {
	f, err := optOr[value.Function](c, name, nil)
	if f == nil || err != nil {
		return nil, err
	}
	return func(count int) (float64, error) { return applyForCount(c, f, name, value.Int(count)) }, nil
}

// readPairLimit returns the most S-pairs that pairOptions allow, or 0 for any number.
func readPairLimit(c *call) (int, error) {
	steps, err := optOr(c, "PairLimit", math.MaxInt32)
	if err != nil {
		return 0, err
	}
	if steps < 0 {
		return 0, fmt.Errorf("expected PairLimit to be at least 0, got %d", steps)
	}
	schedule, err := readSchedule(c, "SPairsFunction")
	pairs := math.Pow(1.5, float64(steps))
	if schedule != nil {
		pairs, err = schedule(steps)
	}
	if !(pairs < math.MaxInt32) {
		return 0, err
	}
	return int(max(math.Ceil(pairs), 1)), err
}

// verboseLog returns what prints the lines of Verbose => true, or nil.
func verboseLog(c *call) (func(string), error) { return logIf(c, c.Option("Verbose")) }

func logIf(c *call, option value.Value) (func(string), error) {
	if verbose, err := as[bool](option, "option Verbose"); !verbose || err != nil {
		return nil, err
	}
	return func(line string) {
		// If the output is broken, the next thing that the statement prints says so.
		_, _ = printLine(c, filesOf(c.Interp).stdio, net.Text(line))
	}, nil
}

// readThreads returns the option Threads, and a context that uses no more if it is given and positive.
func readThreads(c *call) (context.Context, int, error) {
	ctx := c.Context()
	threads, err := opt[int](c, "Threads")
	if err == nil && threads < 0 {
		err = fmt.Errorf("expected Threads to be at least 0, got %d", threads)
	}
	if c.Given("Threads") && threads > 0 {
		ctx = work.WithThreads(ctx, min(threads, work.Threads(ctx)))
	}
	return ctx, threads, err
}
