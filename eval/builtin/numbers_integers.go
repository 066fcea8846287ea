package builtin

import (
	"errors"
	"math/big"

	"m2lite/eval"
	"m2lite/eval/builtin/internal/arith"
	"m2lite/eval/value"
	"m2lite/ring/coeff"
)

func declareIntegers(l *eval.Library) {
	parity := func(bit uint) []signature {
		return []signature{
			pure1("of an integer", func(n value.Integer) bool {
				if small, ok := n.(value.Int); ok {
					return uint(small&1) == bit
				}
				return n.Big().Bit(0) == bit
			}),
			fn1("for any other value, by its remainder after % 2", func(c *call, v value.Value) (bool, error) {
				remainder, err := c.Binary("%", v, value.Int(2))
				return remainder == value.Value(value.Int(bit)), err
			}),
		}
	}
	l.Func(doc{Name: "even", Help: "Whether a value is an even integer.", Example: "even 10"}, parity(0)...)
	l.Func(doc{Name: "odd", Help: "Whether a value is an odd integer.", Example: "odd 10"}, parity(1)...)
	l.Func(doc{Name: "quotientRemainder", Help: "The quotient and the remainder of a division.", Example: "quotientRemainder(17, 5)"},
		fn2("the pair (a // b, a % b)", func(c *call, a, b value.Integer) (*value.List, error) {
			quotient, err := c.Binary("//", a, b)
			if err != nil {
				return nil, err
			}
			remainder, err := c.Binary("%", a, b)
			return value.NewSequence(quotient, remainder), err
		}))
	l.Func(doc{Name: "mod", Help: "An integer as an element of ZZ/n.", Example: "mod(17, 5)"},
		fn2("the class of the first integer modulo the second", func(c *call, a, n value.Integer) (value.Value, error) {
			residues, err := c.Binary("/", value.ZZClass.Type(), n)
			if err != nil {
				return nil, err
			}
			return c.Invoke("promote", a, residues)
		}))
	l.Func(doc{Name: "powermod", Help: "A power of an integer modulo another.", Example: "powermod(2, 100, 101)"},
		fn3("base, exponent and modulus; a negative exponent inverts", powerModulo))
	l.Func(doc{Name: "binomial", Help: "A binomial coefficient.", Example: "binomial(10, 3)"},
		fn2("n choose k, for any integer n", binomialOfIntegers),
		fn2("x(x-1)...(x-k+1)/k!", fallingBinomial).On(value.NumberClass),
		onNumbers(fn2("by the Gamma function", func(_ *call, n, k value.Value) (value.Value, error) { return arith.RealBinomial(n, k) })))
	declareDivisors(l)
	declarePrimes(l)
}

func powerModulo(c *call, base, exponent, modulus *big.Int) (*big.Int, error) {
	if modulus.Sign() == 0 {
		return nil, errors.New("powermod: the modulus is 0")
	}
	m := new(big.Int).Abs(modulus)
	return abandonable(c, func() (*big.Int, error) {
		if power := new(big.Int).Exp(new(big.Int).Mod(base, m), exponent, m); power != nil {
			return power, nil
		}
		return nil, errors.New("powermod: the base has no inverse")
	})
}

func binomialOfIntegers(c *call, n, k value.Integer) (value.Value, error) {
	if n, ok := n.(value.Int); ok && 0 <= n && n < 1000 {
		return arith.Binomial(n, k)
	}
	return abandonable(c, func() (value.Value, error) { return arith.Binomial(n, k) })
}

// fallingProduct returns x(x-1)...(x-k+1).
func fallingProduct(c *call, x value.Value, k int) (value.Value, error) {
	if err := value.ReserveItems(float64(k)); err != nil {
		return nil, err
	}
	factors := make([]value.Value, k)
	for i := range factors {
		var err error
		if factors[i], err = c.Binary("-", x, value.Int(i)); err != nil {
			return nil, err
		}
	}
	return productOfItems(c, factors)
}

func fallingBinomial(c *call, x value.Value, k int) (value.Value, error) {
	switch {
	case k < 0:
		return c.Binary("*", value.Int(0), x)
	case k == 0:
		return c.Binary("^", x, value.Int(0))
	}
	top, err := fallingProduct(c, x, k)
	if err != nil {
		return nil, err
	}
	inverse := new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).MulRange(1, int64(k)))
	return c.Binary("*", value.NewRat(inverse), top)
}

// divisorForms returns the forms of gcd or lcm. On fractions, ofTops combines
// the numerators and ofBottoms the denominators.
func divisorForms(name string, neutral value.Int, ofTops, ofBottoms func(a, b *big.Int) *big.Int) []signature {
	fractions := fn2("of two fractions", func(c *call, a, b *big.Rat) (*big.Rat, error) {
		return abandonableIfLong(c, func() (*big.Rat, error) {
			return new(big.Rat).SetFrac(ofTops(a.Num(), b.Num()), ofBottoms(a.Denom(), b.Denom())), nil
		}, a.Num(), b.Num(), a.Denom(), b.Denom())
	})
	integers := fn2("of two integers; it is not negative", func(c *call, a, b *big.Int) (*big.Int, error) {
		return abandonableIfLong(c, func() (*big.Int, error) { return ofTops(a, b), nil }, a, b)
	})
	many := fn1("of any number of items", func(c *call, items []value.Value) (value.Value, error) {
		if len(items) == 0 {
			return neutral, nil
		}
		if len(items) == 1 && value.Is(items[0], value.NumberClass) {
			items = []value.Value{items[0], items[0]}
		}
		return reduceItems(c, items, func(a, b value.Value) (value.Value, error) { return c.Invoke(name, a, b) })
	})
	return []signature{
		integers, many.On(value.ListClass),
		fractions, fractions.On(value.ZZClass), fractions.On(nil, value.ZZClass),
		fn0("of no items", func(*call) (value.Int, error) { return neutral, nil }),
	}
}

func declareDivisors(l *eval.Library) {
	l.Func(doc{Name: "gcd", Help: "The greatest common divisor.", Example: "gcd(12, 18, 27)", Binary: true},
		divisorForms("gcd", 0, arith.GCD, arith.LCM)...)
	l.Func(doc{Name: "lcm", Help: "The least common multiple.", Example: "lcm {4, 6, 10}", Binary: true},
		divisorForms("lcm", 1, arith.LCM, arith.GCD)...)
	l.Func(doc{Name: "gcdCoefficients", Help: "The greatest common divisor d of a and b, with r and s such that d = r*a + s*b.",
		Example: "gcdCoefficients(12, 18)"},
		fn2("the list {d, r, s}", func(c *call, a, b *big.Int) (*value.List, error) {
			return abandonableIfLong(c, func() (*value.List, error) { return value.ListOf(arith.Bezout(a, b), value.NewInteger), nil }, a, b)
		}))
}

func declarePrimes(l *eval.Library) {
	l.Func(doc{Name: "isPrime", Help: "Whether something is prime. Below 2^64 the answer is proved; above, it errs with probability below 2^-64.",
		Example: "isPrime 32003"},
		fn1("for an integer", isPrimeInteger))
	l.Func(doc{Name: "nextPrime", Help: "The smallest prime that is not below a number.", Example: "nextPrime 32000"},
		onNumbers(fn1("from a number", nextPrimeFrom)))
	l.Func(doc{Name: "factor", Help: "A factorization into primes, as a Product of Powers.", Example: "factor 360\nvalue oo"},
		fn1("of an integer", factoredInteger),
		fn1("of a fraction", func(c *call, q *big.Rat) (value.Value, error) {
			top, err := factoredInteger(c, q.Num())
			if err != nil {
				return nil, err
			}
			bottom, err := factoredInteger(c, q.Denom())
			return value.NewListOf(value.DivideClass, []value.Value{top, bottom}), err
		}))
}

func isPrimeInteger(c *call, n *big.Int) (bool, error) {
	test := func() bool { return n.Sign() > 0 && coeff.IsPrime(n) }
	if n.IsInt64() {
		return test(), c.Poll()
	}
	return abandonable(c, func() (bool, error) { return test(), nil })
}

func nextPrimeFrom(c *call, x value.Value) (*big.Int, error) {
	ceiling, err := c.Invoke("ceiling", x)
	if err != nil {
		return nil, err
	}
	start, err := as[*big.Int](ceiling, "the ceiling")
	if err != nil {
		return nil, err
	}
	n, one := big.NewInt(2), big.NewInt(1)
	if start.Cmp(n) > 0 {
		n.Set(start)
	}
	for ; ; n.Add(n, one) {
		if prime, err := isPrimeInteger(c, n); prime || err != nil {
			return n, err
		}
	}
}

func factoredInteger(c *call, n *big.Int) (value.Value, error) {
	powers := []coeff.PrimePower{{Prime: n, Exponent: 1}}
	if n.Sign() != 0 {
		// Factor heeds its context, but not within a test for primality.
		ctx := c.Context()
		found, err := abandonableIfLong(c, func() ([]coeff.PrimePower, error) { return coeff.Factor(ctx, n) }, n)
		if err != nil {
			return nil, err
		}
		powers = found
	}
	factors := make([]value.Value, len(powers))
	for i, p := range powers {
		factors[i] = value.NewListOf(value.PowerClass, []value.Value{value.NewInteger(p.Prime), value.Int(p.Exponent)})
	}
	product := value.NewListOf(value.ProductClass, factors)
	if n.Sign() < 0 {
		return value.NewListOf(value.MinusClass, []value.Value{product}), nil
	}
	return product, nil
}
