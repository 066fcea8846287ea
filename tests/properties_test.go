package tests

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"m2lite/repl"
	"m2lite/tests/seeded"
)

// A source draws the text of an expression.
type source = *rapid.Generator[string]

func formatted(format string, parts ...source) source {
	return rapid.Custom(func(t *rapid.T) string {
		texts := make([]any, len(parts))
		for i, part := range parts {
			texts[i] = part.Draw(t, "part")
		}
		return fmt.Sprintf(format, texts...)
	})
}

func joined(item source, least, most int, separator string) source {
	return rapid.Map(rapid.SliceOfN(item, least, most), func(items []string) string { return strings.Join(items, separator) })
}

func between(least, most int) source { return rapid.Map(rapid.IntRange(least, most), strconv.Itoa) }

func oneOf(texts ...string) source { return rapid.SampledFrom(texts) }

func numbers() source {
	integer := rapid.OneOf(between(-9, 9), formatted("(%s)^%s", between(-99, 99), between(0, 40)))
	float := rapid.Map(rapid.Float64Range(-1e300, 1e300), func(x float64) string {
		return strings.Replace(strconv.FormatFloat(x, 'e', 17, 64), "e+", "e", 1)
	})
	return rapid.OneOf(integer, formatted("%s/%s", integer, between(1, 50)), float, oneOf("infinity", "-infinity"))
}

func texts() source {
	octal := rapid.Map(rapid.Byte(), func(b byte) string { return fmt.Sprintf(`\%03o`, b) })
	return formatted(`"%s"`, joined(rapid.OneOf(octal, oneOf(`\"`, `\\`, `\n`, `\r`, "///", "--", "-*", "7", "é", "“", "−")), 0, 6, ""))
}

func nested(depth int) source {
	leaf := rapid.OneOf(numbers(), texts(), oneOf("null", "true", "q", "symbol sum", "ZZ"))
	if depth == 0 {
		return leaf
	}
	item := nested(depth - 1)
	items, pair := joined(item, 0, 3, ","), formatted("((%s) => (%s))", item, item)
	return rapid.OneOf(leaf, pair, formatted("hashTable{%s}", joined(pair, 0, 3, ",")),
		formatted("(%s{%s})", oneOf("", "toSequence", "new Array from ", "set", "tally"), items))
}

func polynomials(terms int) source {
	term := formatted("(%s)*c^%s*x^%s*y^%s*z^%s", between(-20, 20), between(0, 2), between(0, 2), between(0, 2), between(0, 2))
	return formatted("(0_R+%s)", joined(term, 1, terms, "+"))
}

// fields sets R to a ring in x, y and z, and c to one of its constants.
func fields() source {
	return oneOf("R = QQ[x,y,z]; c = 2/3;", "R = ZZ/2[x,y,z]; c = 1;", "R = ZZ/32003[x,y,z]; c = 77;",
		"K = GF(9, Variable => a); R = K[x,y,z]; c = a;", "R = QQ[x,y,z]/(x^2-y*z); c = -1/2;",
		"R = ZZ/7[x,y,z,Degrees=>{{1,0},{0,1},{1,2}}]; c = 3;")
}

func algebra() source {
	f := polynomials(3)
	rings := rapid.OneOf(fields(), oneOf("R = ZZ[x,y,z]; c = 10^20;", "R = frac(QQ[x,y,z]); c = 1/(x+1);",
		"R = QQ[w_1,w_2,w_(1,2)]; (x,y,z) = toSequence gens R; c = 5;"))
	return formatted("%s v = %s;", rings, rapid.OneOf(
		formatted("x^3 + %s", f), formatted("ideal(z^3 + %s, %s)", f, f), formatted("matrix{{%s,%s},{%s,%s}}", f, f, f, f),
		formatted("map(R^%s, R^%s, 0)", between(0, 2), between(0, 2)), formatted("{y^3 + %s, transpose vars R}", f)))
}

func evaluate(t *rapid.T, threads int, script string) string {
	session := repl.New(repl.Config{Threads: threads})
	output, err := session.Eval(t.Context(), script)
	if err != nil {
		t.Fatalf("%s\n%s%v", script, output, err)
	}
	return output
}

func TestExternalStringsReadBack(t *testing.T) {
	t.Parallel()
	for name, definitions := range map[string]source{
		"numbers": formatted("v = %s;", numbers()), "strings": formatted("v = %s;", texts()),
		"lists and tables": formatted("v = %s;", nested(3)), "algebra": algebra(),
	} {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			evaluate(t, 1, definitions.Draw(t, "definition")+"\ns = toExternalString v; print s; assert(value s === v)")
		}))
	}
}

// Each ring is a new one, so the one that is read back is compared by its parts.
func TestRingsReadBack(t *testing.T) {
	t.Parallel()
	six := func(item source) source { return joined(item, 6, 6, ",") }
	rings := formatted("%s[%s, Degrees => {%s}, MonomialOrder => %s]", oneOf("QQ", "ZZ", "ZZ/101"), oneOf("a..f", "x_1..x_3,u,w,y_(1,2)"),
		rapid.OneOf(six(between(1, 2)), six(between(1, 3)), six(formatted("{1,%s}", between(-1, 1)))),
		rapid.OneOf(oneOf("Lex", "GLex", "GRevLex", "Eliminate 2", "{2,2,2}", "{Lex => 3, Lex => 3}"), formatted("{Weights => {%s}}", six(between(0, 2)))))
	seeded.Check(t, func(t *rapid.T) {
		evaluate(t, 1, "R = "+rings.Draw(t, "ring")+`; s = toExternalString R; print s
			parts' = R -> toString(char R, degrees R, (sum gens R + 1)^2)
			assert(parts' value s == parts' R)`)
	})
}

func TestOutputDoesNotDependOnThreads(t *testing.T) {
	t.Parallel()
	scripts := formatted(`needsPackage "FastMinors"; setRandomSeed %s; R = %s[x,y,z,w];
		M = random(R^%s, R^{%s:-1}); I = ideal random(R^1, R^{3:-2});
		%s
		random 1000`,
		between(0, 1000), oneOf("QQ", "ZZ/2", "ZZ/101", "ZZ/32003"), between(3, 4), between(4, 6),
		oneOf("minors(3, M)", "recursiveMinors(3, M)", "chooseGoodMinors(6, 2, M)", "rank M, det M_{0..numRows M - 1}",
			"getSubmatrixOfRank(3, M)", "gens gb I", "(res I).dd", "M * transpose M", "regularInCodimension(1, R/I)"))
	seeded.Check(t, func(t *rapid.T) {
		script, threads := scripts.Draw(t, "script"), rapid.IntRange(2, 8).Draw(t, "threads")
		if alone, together := evaluate(t, 1, script), evaluate(t, threads, script); alone != together {
			t.Fatalf("%s\nwith one thread:\n%s\nwith %d:\n%s", script, alone, threads, together)
		}
	})
}
