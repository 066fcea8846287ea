package builtin

import (
	"errors"
	"math/big"
	"slices"

	"m2lite/eval"
	"m2lite/eval/random"
	"m2lite/eval/value"
)

func declareRandom(l *eval.Library) {
	l.OnStart(func(in *eval.Interp) { in.Random = new(random.Stream) })
	l.Func(doc{Name: "setRandomSeed", Help: "Restarts the random numbers. With one seed, m2lite draws what Macaulay2 draws.",
		Example: "setRandomSeed 7\nrandom 100"},
		fn1("from an integer", seedRandomStream),
		fn1("from a string", func(c *call, s string) (*big.Int, error) {
			seed, base := new(big.Int), big.NewInt(101)
			for _, b := range []byte(s) {
				seed.Add(seed.Mul(seed, base), big.NewInt(int64(b)))
			}
			return seedRandomStream(c, seed)
		}),
		fn0("from a fixed seed", func(c *call) (value.Value, error) {
			const twisterDefault = 5489
			_, err := seedRandomStream(c, big.NewInt(twisterDefault))
			return value.Null, err
		}))
	l.Func(doc{Name: "random", Help: "A random number, ordering, ring element or matrix.", Example: "random 100\nrandom {a, b, c, d}",
		Options: []option{
			{Name: "Height", Default: "10", Help: "the bound on random integers, numerators and denominators"},
			{Name: "MaximalRank", Default: "false", Help: "whether a random matrix must have full rank"},
			{Name: "Density", Default: "1.", Help: "the share of a matrix's entries that are drawn"},
			{Name: "UpperTriangular", Default: "false", Help: "whether only entries above the diagonal are drawn"},
		}},
		fn1("an integer from 0 to n-1", randomBelow),
		fn2("an integer from a to b", func(c *call, a, b *big.Int) (*big.Int, error) {
			count := new(big.Int).Sub(b, a)
			if count.Sign() < 0 {
				return nil, errors.New("random: the range is empty")
			}
			n := c.Random.BigIntN(count.Add(count, big.NewInt(1)))
			return n.Add(n, a), nil
		}),
		fn1("a real number from 0 to x", func(c *call, x float64) (float64, error) { return x * randomUnitReal(c), nil }),
		fn2("a real number from x to y", func(c *call, x, y float64) (float64, error) { return x + float64((y-x)*randomUnitReal(c)), nil }),
		fn1("the items of a list in random order", func(c *call, list *value.List) (*value.List, error) {
			items := slices.Clone(list.Items)
			for i := 1; i < len(items); i++ {
				j := c.Random.IntN(i + 1)
				items[i], items[j] = items[j], items[i]
			}
			return listLike(list, items), nil
		}),
		fn1("an element of ZZ, QQ or RR", randomNumberOf))
}

func seedRandomStream(c *call, seed *big.Int) (*big.Int, error) {
	stream := new(random.Stream)
	stream.Seed(seed)
	c.Random = stream
	return seed, nil
}

func randomBelow(c *call, n value.Integer) (value.Integer, error) {
	if n.Sign() <= 0 {
		return nil, errors.New("random: expected a positive integer")
	}
	if small, ok := n.(value.Int); ok {
		return value.Int(c.Random.IntN(int(small))), nil
	}
	return value.NewInteger(c.Random.BigIntN(n.Big())), nil
}

func randomUnitReal(c *call) float64 {
	return float64(c.Random.IntN(1<<machinePrecision)) / (1 << machinePrecision)
}

func randomNumberOf(c *call, t value.Type) (value.Value, error) {
	height, err := opt[value.Integer](c, "Height")
	if err != nil {
		return nil, err
	}
	switch t.Instances() {
	case value.RRClass:
		return value.Real(randomUnitReal(c)), nil
	case value.ZZClass:
		return randomBelow(c, height)
	case value.QQClass:
		var parts [2]big.Int
		for i := range parts {
			n, err := randomBelow(c, height)
			if err != nil {
				return nil, err
			}
			parts[i].Add(n.Big(), big.NewInt(1))
		}
		return value.NewRat(new(big.Rat).SetFrac(&parts[0], &parts[1])), nil
	}
	return nil, errors.New("random: expected a ring")
}
