// Package differential writes random Macaulay2 programs and compares what two
// interpreters answer. Every question has one right answer, such as a reduced
// Groebner basis or a Betti table, so any difference is a fault of one side.
package differential

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"unicode"
)

// A Program sets up a ring with ideals and matrices, and asks about them.
type Program struct {
	Seed      int
	Ring      []string    // statements
	Data      [][2]string // names and their definitions
	Questions []string
}

// traits are what a question may need from a program.
type traits uint

const (
	overField    traits = 1 << iota
	polynomial          // the ring is not a quotient
	graded              // all the data is homogeneous
	standard            // every variable has degree 1
	variables           // there is at least one
	overIntegers        // k is ZZ
	plainScalars        // k is not a fraction field
	nonzero             // the ring is known not to be zero
	degreeOne           // degrees have length 1
)

type coefficients struct {
	ring    string
	scalars []string
	traits
}

var integers = []string{"1", "1", "1", "2", "3", "5", "7", "(-1)", "(-1)", "(-4)"}

func with(more ...string) []string { return append(more, integers...) }

var coefficientRings = []coefficients{
	{"QQ", integers, overField | plainScalars},
	{"QQ", with("(1/2)", "(-2/3)", "(7/5)", "123456789012345678901"), overField | plainScalars},
	{"ZZ/2", []string{"1"}, overField | plainScalars},
	{"ZZ/3", integers, overField | plainScalars},
	{"ZZ/7", integers, overField | plainScalars},
	{"ZZ/101", with("50", "51"), overField | plainScalars},
	{"ZZ/32003", with("16001", "31999"), overField | plainScalars},
	{"ZZ/2147483647", with("1073741824", "2147483000"), overField | plainScalars},
	{"GF(4, Variable => symbol a)", []string{"1", "a", "(a+1)"}, overField | plainScalars},
	{"GF(27, Variable => symbol a)", with("a", "a^2", "(a-1)", "a^11"), overField | plainScalars},
	{"frac(ZZ/5[symbol t])", with("t", "(t+1)", "(1/t)"), overField},
	{"ZZ", with("12", "(-30)", "98765432109876543210"), overIntegers},
}

type generator struct {
	*rand.Rand
	traits
	scalars []string
	names   []string
	degrees [][2]int // the second entry is 0 unless the ring is bigraded
}

func pick[T any](g *generator, choices ...T) T { return choices[g.IntN(len(choices))] }

func (g *generator) oneIn(n int) bool { return g.IntN(n) == 0 }

func (g *generator) has(t traits) bool { return g.traits&t == t }

func list(n int, item func(i int) string) string {
	items := make([]string, n)
	for i := range items {
		items[i] = item(i)
	}
	return "{" + strings.Join(items, ", ") + "}"
}

// Generate returns the program of a seed.
func Generate(seed int) Program {
	g := &generator{Rand: rand.New(rand.NewPCG(uint64(seed), 0))}
	p := Program{Seed: seed, Ring: g.ring()}
	size := pick(g, 0, 1, 2, 2, 3, 3, 3, 4)
	p.Data = [][2]string{
		{"f", g.element()}, {"g", g.element()}, {"h", g.element()},
		{"I", g.ideal()}, {"J", g.ideal()},
		{"M", g.matrix(pick(g, 0, 1, 2, 2, 2, 3), pick(g, 0, 1, 2, 2, 3, 3))},
		{"A", g.matrix(size, size)},
		{"C", g.constants(g.IntN(5), g.IntN(5))},
	}
	for len(p.Questions) < 6 {
		if q := pick(g, questions...); g.has(q.needs) {
			p.Questions = append(p.Questions, strings.ReplaceAll(q.text, "$k", fmt.Sprint(g.IntN(4))))
		}
	}
	return p
}

// Setup returns the statements that the given questions need.
func (p Program) Setup(questions ...string) string {
	asked := strings.FieldsFunc(strings.Join(questions, " "), func(r rune) bool { return !unicode.IsLetter(r) })
	setup := strings.Join(p.Ring, ";\n") + ";\n"
	for _, d := range p.Data {
		if slices.Contains(asked, d[0]) {
			setup += d[0] + " = " + d[1] + ";\n"
		}
	}
	return setup
}

func (g *generator) ring() []string {
	k := pick(g, coefficientRings...)
	g.scalars, g.traits = k.scalars, k.traits|polynomial|nonzero
	g.names = []string{"x", "y", "z", "w"}[:pick(g, 0, 1, 2, 2, 2, 3, 3, 3, 3, 3, 3, 4, 4, 4)]
	if len(g.names) > 0 {
		g.traits |= variables
	}
	if !g.oneIn(3) {
		g.traits |= graded
	}
	var arguments []string
	for _, name := range g.names {
		arguments = append(arguments, "symbol "+name)
	}
	arguments = slices.Concat(arguments, g.grading(), g.order())
	setup := []string{"k = " + k.ring, "R = k[" + strings.Join(arguments, ", ") + "]"}
	if g.has(overField|variables) && g.oneIn(4) {
		g.traits &^= polynomial
		setup = append(setup, "R = R/ideal"+list(1+g.IntN(2), func(int) string {
			if g.oneIn(3) {
				g.traits &^= nonzero
				return g.element() // now and then 0, or a unit that makes the ring zero
			}
			return pick(g, g.names...) + "*(" + g.form(g.exponents(1+g.IntN(2)), 3) + ")"
		}))
	}
	return setup
}

func (g *generator) grading() []string {
	n := len(g.names)
	g.degrees = make([][2]int, n)
	switch kind := g.IntN(6); {
	case kind == 0 && n > 0:
		g.traits |= degreeOne
		return []string{"Degrees => " + list(n, func(i int) string {
			g.degrees[i][0] = 1 + g.IntN(3)
			return fmt.Sprint(g.degrees[i][0])
		})}
	case kind == 1 && n > 1:
		return []string{"Degrees => " + list(n, func(i int) string {
			g.degrees[i] = pick(g, [2]int{1, 0}, [2]int{1, 0}, [2]int{0, 1}, [2]int{0, 1}, [2]int{1, 1})
			return fmt.Sprintf("{%d, %d}", g.degrees[i][0], g.degrees[i][1])
		})}
	}
	for i := range g.degrees {
		g.degrees[i][0] = 1
	}
	g.traits |= standard | degreeOne
	return nil
}

func (g *generator) order() []string {
	n := len(g.names)
	if n < 2 || g.oneIn(2) {
		return nil
	}
	block := 1 + g.IntN(n-1)
	return []string{"MonomialOrder => " + pick(g,
		"Lex", "GLex", "GRevLex",
		fmt.Sprintf("Eliminate %d", block),
		fmt.Sprintf("{%d, %d}", block, n-block),
		fmt.Sprintf("{Lex => %d, GRevLex => %d}", block, n-block),
		"{Weights => "+list(n, func(int) string { return fmt.Sprint(g.IntN(4)) })+"}",
	)}
}

// exponents returns a random monomial with that many factors.
func (g *generator) exponents(factors int) []int {
	exponents := make([]int, len(g.names))
	for ; factors > 0 && len(exponents) > 0; factors-- {
		exponents[g.IntN(len(exponents))]++
	}
	return exponents
}

func (g *generator) degree(exponents []int) (degree [2]int) {
	for i, e := range exponents {
		degree[0] += e * g.degrees[i][0]
		degree[1] += e * g.degrees[i][1]
	}
	return degree
}

// form returns a polynomial with the given monomial and some more: of its
// degree if the program is graded, else with no more factors than it.
func (g *generator) form(first []int, mostTerms int) string {
	factors := 0
	for _, e := range first {
		factors += e
	}
	terms := []string{g.term(first)}
	for tries, want := 0, 1+g.IntN(mostTerms); len(terms) < want && tries < 40; tries++ {
		if !g.has(graded) {
			terms = append(terms, g.term(g.exponents(g.IntN(factors+1))))
		} else if next := g.exponents(g.IntN(factors + 2)); g.degree(next) == g.degree(first) {
			terms = append(terms, g.term(next))
		}
	}
	return strings.Join(terms, " + ")
}

func (g *generator) term(exponents []int) string {
	var factors []string
	for i, e := range exponents {
		if e > 0 {
			factors = append(factors, strings.TrimSuffix(fmt.Sprintf("%s^%d", g.names[i], e), "^1"))
		}
	}
	return strings.TrimPrefix(pick(g, g.scalars...)+"*"+cmp.Or(strings.Join(factors, "*"), "1_R"), "1*")
}

func (g *generator) element() string {
	switch g.IntN(30) {
	case 0:
		return "0_R"
	case 1:
		return g.term(nil)
	case 2, 3, 4:
		return "(" + g.form(g.exponents(1), 2) + ")*(" + g.form(g.exponents(1+g.IntN(2)), 2) + ")"
	}
	return g.form(g.exponents(pick(g, 1, 2, 2, 2, 3)), 4)
}

func (g *generator) ideal() string {
	if g.oneIn(15) {
		return pick(g, "ideal 0_R", "ideal 1_R", "ideal map(R^1, R^0, 0)")
	}
	return "ideal" + list(pick(g, 1, 2, 2, 3, 3), func(int) string { return g.element() })
}

// matrix returns a matrix in which the entries of a column have one degree.
func (g *generator) matrix(rows, columns int) string {
	if rows*columns == 0 || g.oneIn(25) {
		return fmt.Sprintf("map(R^%d, R^%d, 0)", rows, columns)
	}
	leads := make([][]int, columns)
	for j := range leads {
		leads[j] = g.exponents(pick(g, 0, 1, 1, 1, 1, 2))
	}
	return "matrix" + list(rows, func(int) string {
		return list(columns, func(j int) string {
			if g.oneIn(4) {
				return "0_R"
			}
			return g.form(g.sameDegree(leads[j]), 2)
		})
	})
}

// sameDegree returns a random monomial of the degree of the given one.
func (g *generator) sameDegree(exponents []int) []int {
	for range 20 {
		if other := g.exponents(g.IntN(3)); g.degree(other) == g.degree(exponents) {
			return other
		}
	}
	return exponents
}

func (g *generator) constants(rows, columns int) string {
	if rows*columns == 0 {
		return fmt.Sprintf("map(k^%d, k^%d, 0)", rows, columns)
	}
	return "matrix(k, " + list(rows, func(int) string {
		return list(columns, func(int) string { return pick(g, "0", pick(g, g.scalars...)+"*1_k", "1") })
	}) + ")"
}
