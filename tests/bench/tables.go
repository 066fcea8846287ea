package main

import (
	"context"
	"embed"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

//go:embed workloads
var workloadFiles embed.FS

// A row is a script with one elapsedTime, after which it prints its result.
type row struct {
	name, script string
	// target is the ratio to Macaulay2 that m2lite should reach.
	target float64
	// byChance says that the two programs may rightly print different results.
	byChance bool
	// larger is the script at ten times the size.
	larger string
}

type table struct {
	name, title string
	rows        []row
	print       func(*bench, context.Context, table)
}

// selectTables returns the rows whose names, as table/row, match.
func selectTables(filter *regexp.Regexp) ([]table, error) {
	first, err := workloads()
	if err != nil {
		return nil, err
	}
	tables := slices.Concat([]table{first}, minorFigures(), strategyFigures(), []table{families(), growth()})
	for i, t := range tables {
		tables[i].rows = slices.DeleteFunc(t.rows, func(r row) bool { return !filter.MatchString(t.name + "/" + r.name) })
	}
	return slices.DeleteFunc(tables, func(t table) bool { return len(t.rows) == 0 }), nil
}

func workloads() (table, error) {
	t := table{name: "workloads", title: "Workloads, against Macaulay2 at its best strategy", print: (*bench).printTargets}
	targets, err := workloadFiles.ReadFile("workloads/targets.tsv")
	if err != nil {
		return t, err
	}
	for line := range strings.Lines(string(targets)) {
		name, ratio, _ := strings.Cut(strings.TrimSpace(line), "\t")
		script, err := workloadFiles.ReadFile("workloads/" + name + ".m2")
		if err != nil {
			return t, err
		}
		target, err := strconv.ParseFloat(ratio, 64)
		if err != nil {
			return t, err
		}
		t.rows = append(t.rows, row{name: name, script: string(script), target: target})
	}
	return t, nil
}

// script names the timed value r, for the expression that sums it up.
func script(setup, timed, summary string) string {
	return fmt.Sprintf("needsPackage \"FastMinors\";\n%s;\nelapsedTime r = %s;\nprint toString(%s);\n", setup, timed, summary)
}

// Summaries of a polynomial and of an ideal, by values at a point.
const (
	atPoint       = `(map(coefficientRing R, R, toList(2..numgens R + 1)))`
	polySummary   = `size r, ` + atPoint + ` r`
	minorsSummary = `numgens r, sum(r_*, f -> (` + atPoint + ` f)^2)`
)

func minorFigures() []table {
	methods := [][2]string{
		{"Bareiss", "minors(5, M, Strategy => Bareiss)"},
		{"Cofactor", "minors(5, M, Strategy => Cofactor)"},
		{"recursiveMinors", "recursiveMinors(5, M)"},
		{"recursiveMinors,Threads=>4", "recursiveMinors(5, M, Threads => 4)"},
	}
	figure := func(number int, ring string, degrees ...int) table {
		t := table{name: fmt.Sprint("figure", number), print: (*bench).printMethods}
		t.title = fmt.Sprintf("Figure %d: the 5 x 5 minors of a random 6 x 7 matrix over %s", number, ring)
		for _, degree := range degrees {
			setup := fmt.Sprintf("allowableThreads = maxAllowableThreads;\nR = %s;\nM = random(R^{6:%d}, R^7)", ring, degree)
			for _, method := range methods {
				t.rows = append(t.rows, row{name: fmt.Sprintf("degree%d/%s", degree, method[0]), script: script(setup, method[1], minorsSummary)})
			}
		}
		return t
	}
	return []table{figure(1, "QQ[x,y]", 8, 10, 12, 15, 20, 25, 40, 60), figure(2, "QQ[x,y,z]", 2, 3, 4, 5)}
}

func strategyFigures() []table {
	const standard, nonRandom, points, withPoints = "StrategyDefault", "StrategyDefaultNonRandom", "Points", "StrategyDefaultWithPoints"
	usual := []string{standard, nonRandom, points, withPoints}
	figure := func(number, codimension int, ring string, strategies ...string) table {
		t := table{name: fmt.Sprint("figure", number), print: (*bench).printStrategies}
		t.title = fmt.Sprintf("Figure %d: regularInCodimension(%d, R) for the ring %s", number, codimension, ring)
		add := func(name, options string) {
			timed := fmt.Sprintf("regularInCodimension(%d, R%s)", codimension, options)
			t.rows = append(t.rows, row{name: name, script: script(`load "rings/`+ring+`.m2"`, timed, "r"), byChance: true})
		}
		add("none", "")
		for _, strategy := range strategies {
			add(strategy, ", Strategy => "+strategy)
		}
		return t
	}
	return []table{
		figure(3, 1, "abelian-sparse", append(usual, "StrategyRandom", "StrategyRandom,MaxMinors=>2000", "StrategyRandom,MaxMinors=>5000")...),
		figure(4, 2, "abelian-sparse", standard, standard+",MaxMinors=>5000", nonRandom, nonRandom+",MaxMinors=>5000", points, withPoints),
		figure(5, 1, "abelian-dense", standard, nonRandom, points+",CodimCheckFunction=>t->t+1", withPoints),
		figure(6, 1, "abelian-times-line", nonRandom, points, withPoints),
		figure(7, 1, "glued-axes-3", usual...),
		figure(8, 1, "glued-lines-3", usual...),
		figure(9, 1, "glued-axes-4", usual...),
		figure(10, 2, "glued-axes-4", usual...),
	}
}

// affine makes a matrix whose entries have all terms up to a degree.
const affine = "affine = (m, n, d) -> matrix table(m, n, (i, j) -> sum(d+1, e -> random(e, R)));\n"

func families() table {
	t := table{name: "families", title: "Other inputs of the same kinds", print: (*bench).printTargets}
	add := func(name string, target float64, setup, timed, summary string) {
		t.rows = append(t.rows, row{name: name, target: target, script: script(setup, timed, summary)})
	}
	minors := func(name, ring, matrix string, size int) {
		add("minors-"+name, 30, affine+"R = "+ring+";\nM = "+matrix, fmt.Sprintf("recursiveMinors(%d, M)", size), minorsSummary)
	}
	minors("inhomogeneous", "QQ[x,y]", "affine(6, 7, 3)", 5)
	minors("mod32003", "ZZ/32003[x,y,z]", "random(R^{7:4}, R^8)", 5)
	minors("mod2", "ZZ/2[x,y,z]", "random(R^{6:7}, R^7)", 5)
	minors("bigraded", "QQ[s,t,u,v, Degrees => {2:{1,0}, 2:{0,1}}]", "random(R^{6:{2,2}}, R^7)", 4)
	add("minors-symmetric", 30, "R = QQ[x_1..x_36];\nM = genericSymmetricMatrix(R, 8)", "minors(5, M, Strategy => Cofactor)", "numgens r, r_17")
	add("det-inhomogeneous", 30, affine+"R = QQ[x,y];\nM = affine(10, 10, 2)", "det M", polySummary)
	add("det-mod3", 30, "R = ZZ/3[x,y,z];\nM = random(R^{16:2}, R^16)", "det M", polySummary)
	add("rank-rational", 30, "R = QQ[x,y,z];\nM = random(R^{7:1}, R^5) * random(R^5, R^{8:-1})", "rank M", "r")
	add("rank-mod2", 30, "R = ZZ/2[x_1..x_5];\nM = random(R^{8:1}, R^6) * random(R^6, R^{9:-1})", "rank M", "r")
	for _, cone := range [][2]string{
		{"segre", "determinantal(ZZ/101, 3, 4)"}, {"segre-rational", "determinantal(QQ, 3, 4)"},
		{"veronese", "veronese(ZZ/101, 3)"}, {"scroll", "scroll(ZZ/101, 4, 5)"}, {"scroll-rational", "scroll(QQ, 3, 4)"},
	} {
		add("regular-"+cone[0], 30, "load \"rings/cones.m2\";\nR = "+cone[1], "regularInCodimension(1, R)", "r")
		t.rows[len(t.rows)-1].byChance = true
	}
	basis := func(name, ring, ideal string) {
		add("gb-"+name, 3, "load \"rings/systems.m2\";\nR = "+ring+";\nI = "+ideal, `groebnerBasis(I, Strategy => "F4")`, "numColumns r, sum(first entries r, size)")
	}
	basis("eco12", "ZZ/32003[x_1..x_12]", "eco R")
	basis("noon8", "ZZ/32003[x_1..x_8]", "noon R")
	basis("dense", "ZZ/32003[x_1..x_11]", "ideal random(R^1, R^{11:-2})")
	basis("binomial", "ZZ/32003[x_1..x_12]", "ideal apply(9, i -> product(5, j -> R_(random 12)) - product(5, j -> R_(random 12)))")
	basis("katsura11-31bit", "ZZ/1073741827[x_1..x_11]", "katsura R")
	return t
}

func growth() table {
	t := table{name: "growth", title: "Growth of m2lite's time and memory at ten times the size", print: (*bench).printGrowth}
	add := func(name, setup, timed string, small, large int) {
		sized := func(n int) string { return script(fmt.Sprintf("n = %d;\n%s", n, setup), timed, "class r") }
		t.rows = append(t.rows, row{name: name, script: sized(small), larger: sized(large)})
	}
	add("minors-2vars-degree-60-to-600", "R = QQ[x,y];\nM = random(R^{6:n}, R^7)", "recursiveMinors(5, M)", 60, 600)
	add("minors-3vars-degree-5-to-16", "R = QQ[x,y,z];\nM = random(R^{6:n}, R^7)", "recursiveMinors(5, M)", 5, 16)
	add("minors-generic-7-to-11-columns", "R = ZZ/32003[x_1..x_88];\nM = genericMatrix(R, 8, n)", "minors(4, M)", 7, 11)
	add("det-dense-size-16-to-37", "R = ZZ/32003[x,y,z,w];\nM = random(R^{n:1}, R^n)", "det M", 16, 37)
	add("rank-deficient-size-8-to-25", "R = ZZ/103[x_1..x_5];\nM = random(R^{n:1}, R^(n-2)) * random(R^(n-2), R^{n+1:-1})", "rank M", 8, 25)
	add("typed-sum-10000-to-100000-terms", `R = QQ[x,y,z];
text = demark(" + ", apply(n, i -> concatenate(toString(i + 1), "*x^", toString(i % 50), "*y^", toString(i // 50), "*z")))`, "value text", 10_000, 100_000)
	add("list-literal-120000-to-1200000-items", `text = "{" | demark(", ", apply(n, toString)) | "}"`, "value text", 120_000, 1_200_000)
	add("ring-200-to-2000-variables", "x = symbol x", "sum gens(QQ[x_1..x_n])", 200, 2000)
	add("script-10000-to-100000-statements", `"long.m2" << "a = 0\n" << concatenate(n:"a = a + 1\n") << close`, `load "long.m2"`, 10_000, 100_000)
	add("loop-10000-to-100000-rings", "k = ZZ/101", "for i to n do R = k[x,y,z]", 10_000, 100_000)
	return t
}
