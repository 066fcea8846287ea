package builtin

import (
	"cmp"
	"context"
	"math/big"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/fastminors"
	"m2lite/ring/ideal"
)

// ownPackage is never loaded, so a script may always assign to its names, which
// Macaulay2 does not have.
const ownPackage = "m2lite"

func declareRegularity(l *eval.Library) {
	const cone = "R = QQ[a,b,c,d]/(a*d-b*c)\n"
	l.Func(inFastMinors(doc{Name: "regularInCodimension", Example: cone + "regularInCodimension(2, R)",
		Help: "Tries to prove from a few minors of the Jacobian that an equidimensional ring is regular in codimension n. " +
			"It gives true for a proof, false if MaxMinors allows all the minors and they are not enough, and otherwise null.",
		Options: searchOptions("symbol Default", "Cofactor", append(pairOptions(),
			option{Name: "MaxMinors", Default: "null", Help: "a number, or a function of n+1 and of the number of minors; null is (x,y) -> 10*x + 8*log(1.3,y)"},
			option{Name: "MinMinorsFunction", Default: "null", Help: "gives from n+1 the submatrices before the first check; null is x -> 2*x + 3"},
			option{Name: "CodimCheckFunction", Default: "null", Help: "a check follows whenever its value at the count passes an integer; null is t -> log(1.3,t)"},
			option{Name: "UseOnlyFastCodim", Default: "false", Help: "whether a check gives up at the limit on S-pairs"},
			option{Name: "Modulus", Default: "0", Help: "a prime; the answer is then for the equations modulo it"})...)}),
		fn2("true, false or null", regularInCodimension))
	l.Alias("Rn", "regularInCodimension")
	l.Lookup("Rn").Package = ownPackage
	l.Func(doc{Name: "isRegularInCodimension", Package: ownPackage, Example: cone + "isRegularInCodimension(3, R)",
		Help: "Decides whether the local ring at every prime of height at most n is regular. The ring need not be equidimensional."},
		fn2("true or false", func(c *call, n int, r *value.Ring) (bool, error) {
			return fastminors.IsRegularInCodimension(c.Context(), n, r.Algebra)
		}))
	l.Func(doc{Name: "regularityCertificate", Package: ownPackage, Example: cone + "regularityCertificate(1, R)",
		Help: "A few submatrices of jacobian ideal R whose determinants prove that an equidimensional ring is regular in codimension n."},
		fn2("a list of {rows, columns}, or null if the claim is false", func(c *call, n int, r *value.Ring) (value.Value, error) {
			certificate, ok, err := fastminors.RegularityCertificate(c.Context(), n, r.Algebra)
			if !ok {
				return value.Null, err
			}
			return value.ListOf(certificate, submatrixList), nil
		}))

	l.Func(inFastMinors(doc{Name: "projDim", Example: "R = QQ[s,t]; projDim coker matrix{{s*t-1,s^2},{t,s+1}}",
		Help: "The projective dimension of a module, homogeneous or not; infinity if it has no finite resolution. With Strategy or MaxMinors, an upper bound.",
		Options: searchOptions("symbol Default", "Cofactor",
			option{Name: "MaxMinors", Default: "null", Help: "minors for each map: a number, a list from the last map back, or a function of dim R and of the number of minors"},
			option{Name: "MinDimension", Default: "0", Help: "stop once the answer is at most this"})}),
		fn1("of a module", projDim))

	bound := func(name, help string, test func(context.Context, int, *ideal.Ideal, fastminors.CodimOptions) (bool, error)) {
		l.Func(inFastMinors(doc{Name: name, Help: help, Example: "R = QQ[a,b,c,d]; " + name + "(2, ideal(a*b-c, a*d-b))", Options: append(pairOptions(), verboseOption())}),
			fn2("true, or null if it is not proved", func(c *call, n int, a *value.Ideal) (value.Value, error) {
				pairs, errPairs := readPairLimit(c)
				log, err := verboseLog(c)
				if err := cmp.Or(errPairs, err); err != nil {
					return nil, err
				}
				if proved, err := test(c.Context(), n, a.Algebra, fastminors.CodimOptions{Pairs: pairs, Log: log}); !proved {
					return value.Null, err
				}
				return value.Bool(true), nil
			}))
	}
	bound("isCodimAtLeast", "Proves a lower bound on the codimension from a partial Groebner basis.", fastminors.IsCodimAtLeast)
	bound("isDimAtMost", "Proves an upper bound on the dimension from a partial Groebner basis.", fastminors.IsDimAtMost)
}

func regularInCodimension(c *call, n int, r *value.Ring) (value.Value, error) {
	var o fastminors.RegularOptions
	var errs [6]error
	o.Options, errs[0] = readSearchOptions(c, false)
	o.MinMinors, errs[1] = readSchedule(c, "MinMinorsFunction")
	o.CodimCheck, errs[2] = readSchedule(c, "CodimCheckFunction")
	o.Pairs, errs[3] = readPairLimit(c)
	o.OnlyFastCodim, errs[4] = opt[bool](c, "UseOnlyFastCodim")
	o.Modulus, errs[5] = opt[*big.Int](c, "Modulus")
	if err := cmp.Or(errs[:]...); err != nil {
		return nil, err
	}
	if o.Modulus.Sign() == 0 {
		o.Modulus = nil
	}
	verdict, err := fastminors.RegularInCodimension(c.Context(), n, r.Algebra, o)
	if verdict == fastminors.Undecided {
		return value.Null, err
	}
	return value.Bool(verdict == fastminors.Proved), nil
}

func projDim(c *call, m *value.Module) (v value.Value, err error) {
	var o fastminors.ProjDimOptions
	if o.Options, err = readSearchOptions(c, false); err != nil {
		return nil, err
	}
	if o.MinDimension, err = opt[int](c, "MinDimension"); err != nil {
		return nil, err
	}
	dim, err := fastminors.ProjDim(c.Context(), m.Algebra, o)
	if dim == fastminors.Infinite {
		return value.Infinity, err
	}
	return value.Int(dim), err
}
