package builtin

import (
	"errors"
	"math/big"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/linalg"
	"m2lite/linalg/module"
	"m2lite/ring"
)

func declareBetti(l *eval.Library) {
	weights := []option{{Name: "Weights", Default: "null", Help: "The linear form that turns a degree into a number; by default the ring's heft."}}
	l.Func(doc{Name: "betti", Example: complexExample + "betti C", Options: append(weights, option{Name: "Minimize", Default: "false", Fixed: true}),
		Help: "The table of graded Betti numbers: column i and row d count the generators of degree i+d in term i."},
		bettiForm("of a complex of free modules", func(_ *call, x *value.Complex) (*module.Complex, error) { return x.Algebra, nil }),
		bettiForm("of the target and the source of a matrix", func(_ *call, f *value.Matrix) (*module.Complex, error) {
			return module.NewComplex(f.Target.Algebra, 0, f.Map), nil
		}),
		bettiForm("of the generators of an ideal", func(_ *call, a *value.Ideal) (*module.Complex, error) { return twoTerms(a.Generators().Entries()), nil }),
		bettiForm("of the elements of a Groebner basis", func(_ *call, g *value.GroebnerBasis) (*module.Complex, error) {
			return twoTerms(linalg.New(g.Ring.Algebra, g.Generators.Target(), nil, g.Basis.Vectors())), nil
		}),
		bettiForm("of the presentation of a module", func(c *call, m *value.Module) (*module.Complex, error) {
			relations, err := m.Algebra.Presentation(c.Context())
			if err != nil {
				return nil, err
			}
			return twoTerms(relations), nil
		}),
		tallyForm("a table with other Weights", func(c *call, entries []value.BettiEntry) (*value.HashTable, error) {
			err := weighBetti(c, entries)
			return bettiTally(entries), err
		}))
	l.Func(doc{Name: "regularity", Help: "The Castelnuovo-Mumford regularity: the last row of the Betti table of a minimal resolution. Over a quotient ring it is that of the part which resolution computes.",
		Example: complexExample + "regularity C", Options: weights},
		tallyForm("of a Betti table", bettiRegularity),
		fn1("of a complex", func(c *call, x *value.Complex) (value.Value, error) { return complexRegularity(c, x.Algebra) }),
		fn1("of a homogeneous module", moduleRegularity),
		fn1("of a homogeneous ideal, as a module", idealRegularity))
	l.Func(doc{Name: "pdim", Example: "R = QQ[s,t];\npdim module ideal(s^2, s*t, t^3)",
		Help: "The length of the resolution of the pruned module: the projective dimension if it is homogeneous and over a polynomial ring with a heft vector. See also projDim."},
		fn1("of a module", func(c *call, m *value.Module) (int, error) {
			x, err := m.Algebra.PrunedResolution(c.Context())
			if err != nil {
				return 0, err
			}
			return complexLength(c, x)
		}),
		tallyForm("the last column of a Betti table", func(_ *call, entries []value.BettiEntry) (value.Value, error) {
			return largestBetti(entries, func(e value.BettiEntry) int { return e.Homological }), nil
		}))
	declareBettiOperations(l)
}

func twoTerms(f *linalg.Matrix) *module.Complex {
	d := module.FreeMap(f)
	return module.NewComplex(d.Target(), 0, d)
}

func bettiForm[T any](help string, complexOf func(*call, T) (*module.Complex, error)) signature {
	return fn1(help, func(c *call, v T) (*value.HashTable, error) {
		x, err := complexOf(c, v)
		if err != nil {
			return nil, err
		}
		entries, err := bettiOf(c, x)
		return bettiTally(entries), err
	})
}

func readBetti(v value.Value) ([]value.BettiEntry, error) {
	if t, ok := v.(*value.HashTable); ok {
		if entries, ok := value.BettiEntries(t); ok {
			return entries, nil
		}
	}
	return nil, errors.New("expected a BettiTally to hold numbers under keys (i, {d}, w)")
}

// tallyForm is the form for one BettiTally.
func tallyForm[R any](help string, f func(*call, []value.BettiEntry) (R, error)) signature {
	return fn1(help, func(c *call, v value.Value) (none R, err error) {
		entries, err := readBetti(v)
		if err != nil {
			return none, err
		}
		return f(c, entries)
	}).On(value.BettiTallyClass)
}

// tallyFormWith is the form for a BettiTally and another argument.
func tallyFormWith[A, R any](help string, f func(*call, []value.BettiEntry, A) (R, error)) signature {
	return fn2(help, func(c *call, v value.Value, a A) (none R, err error) {
		entries, err := readBetti(v)
		if err != nil {
			return none, err
		}
		return f(c, entries, a)
	}).On(value.BettiTallyClass)
}

func bettiOf(c *call, x *module.Complex) ([]value.BettiEntry, error) {
	for i, high := x.Range(); i <= high; i++ {
		if m := x.Term(i); !m.IsFree() && m.NumGenerators() > 0 {
			return nil, errors.New("expected free modules, for their Betti numbers")
		}
	}
	var entries []value.BettiEntry
	for _, b := range x.Betti() {
		entries = append(entries, value.BettiEntry{Homological: b.Homological, Degree: b.Degree, Weight: b.Degree.Dot(bettiHeft(x.Ring())), Count: value.Int(b.Count)})
	}
	return entries, weighBetti(c, entries)
}

// bettiHeft is the ring's heft, or if it has none the first component of the degree.
func bettiHeft(r *ring.Ring) []int {
	heft := r.Heft()
	if heft == nil && r.DegreeLength() > 0 {
		heft = make([]int, r.DegreeLength())
		heft[0] = 1
	}
	return heft
}

// weighBetti applies the option Weights, if it was given.
func weighBetti(c *call, entries []value.BettiEntry) error {
	weights, err := optOr[[]int](c, "Weights", nil)
	for i := 0; weights != nil && i < len(entries); i++ {
		n := min(len(weights), len(entries[i].Degree))
		entries[i].Weight = ring.Degree(entries[i].Degree[:n]).Dot(weights[:n])
	}
	return err
}

// bettiTally adds up the counts of entries with the same key, and leaves out those that are 0.
func bettiTally(entries []value.BettiEntry) *value.HashTable {
	t := value.NewHashTable(value.BettiTallyClass)
	for _, e := range entries {
		if old, ok := t.Get(e.Key()); ok {
			e.Count = combineBettiCounts((*big.Rat).Add, old, e.Count)
		}
		if count, _ := value.ToRat(e.Count); count.Sign() != 0 {
			t.Set(e.Key(), e.Count)
		} else {
			t.Delete(e.Key())
		}
	}
	return t
}

// combineBettiCounts keeps integers integers.
func combineBettiCounts(op func(z, x, y *big.Rat) *big.Rat, a, b value.Value) value.Value {
	x, _ := value.ToRat(a)
	y, _ := value.ToRat(b)
	z := op(new(big.Rat), x, y)
	if a.Class() == value.ZZClass && b.Class() == value.ZZClass {
		return value.NewInteger(z.Num())
	}
	return value.NewRat(z)
}

func largestBetti(entries []value.BettiEntry, measure func(value.BettiEntry) int) value.Value {
	if len(entries) == 0 {
		return -value.Infinity
	}
	largest := measure(entries[0])
	for _, e := range entries {
		largest = max(largest, measure(e))
	}
	return value.Int(largest)
}

func bettiRegularity(c *call, entries []value.BettiEntry) (value.Value, error) {
	err := weighBetti(c, entries)
	return largestBetti(entries, func(e value.BettiEntry) int { return e.Weight - e.Homological }), err
}

func complexRegularity(c *call, x *module.Complex) (value.Value, error) {
	entries, err := bettiOf(c, x)
	if err != nil {
		return nil, err
	}
	return bettiRegularity(c, entries)
}

func moduleRegularity(c *call, m *value.Module) (value.Value, error) {
	if !m.Algebra.IsHomogeneous() {
		return nil, errors.New("regularity: expected a homogeneous module")
	}
	if r := m.Ring.Algebra; r.Vars() > 0 && r.Heft() == nil {
		return nil, errors.New("regularity: expected a ring with a heft vector, over which resolutions are minimal")
	}
	x, err := m.Algebra.PrunedResolution(c.Context())
	if err != nil {
		return nil, err
	}
	return complexRegularity(c, x)
}

func idealRegularity(c *call, a *value.Ideal) (value.Value, error) {
	if a.Algebra.IsZero() {
		return -value.Infinity, nil
	}
	v, err := moduleRegularity(c, idealComodule(a))
	n, proper := v.(value.Int)
	if !proper {
		return value.Int(0), err
	}
	return n + 1, err
}
