package main

import (
	"context"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
)

const unknown = "-"

// number keeps three digits, and uses no exponent.
func number(x float64) string {
	if x == 0 {
		return unknown
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 3, 64), 64)
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

func (t timing) String() string {
	switch {
	case t.err != nil:
		return "failed"
	case t.stopped:
		return "over " + number(t.seconds)
	}
	return number(t.seconds)
}

func (t timing) megabytes() string { return number(float64(t.bytes) / 1e6) }

// proved counts the runs that printed true.
func (t timing) proved() string {
	if len(t.results) == 0 {
		return unknown
	}
	others := slices.DeleteFunc(slices.Clone(t.results), func(result string) bool { return result == "true" })
	return fmt.Sprintf("%d of %d", len(t.results)-len(others), len(t.results))
}

func (r race) ratioText() string {
	if r.theirs.stopped && r.ratio() > 0 {
		return "over " + number(r.ratio())
	}
	return number(r.ratio())
}

func (b *bench) line(cells ...string) { b.printf("| %s |\n", strings.Join(cells, " | ")) }

func (b *bench) header(cells ...string) {
	b.line(cells...)
	b.line(append([]string{"---"}, slices.Repeat([]string{"---:"}, len(cells)-1)...)...)
}

func (b *bench) printTargets(ctx context.Context, t table) {
	b.header("input", "Macaulay2", "m2lite", "ratio", "target", "m2lite, one thread", "m2lite, peak MB")
	var races []race
	figures, logSum := 0, 0.0
	for _, r := range t.rows {
		result := b.race(ctx, r)
		target := number(r.target)
		if result.ratio() > 0 && result.ratio() < r.target && !result.theirs.stopped {
			target += " (missed)"
		}
		single := b.measureOurs(ctx, r, "--threads", "1")
		b.line(r.name, result.theirs.String(), result.ours.String(), result.ratioText(), target, single.String(), result.ours.megabytes())
		if races = append(races, result); strings.HasPrefix(r.script, "-- Figure") && result.ratio() > 0 {
			figures, logSum = figures+1, logSum+math.Log(result.ratio())
		}
	}
	if figures > 0 {
		b.printf("\nThe geometric mean of the ratio over the %d rows from the paper's figures is %s.\n", figures, number(math.Exp(logSum/float64(figures))))
	}
	if b.chartFile != "" && t.name == "workloads" && ctx.Err() == nil {
		b.faults = append(b.faults, os.WriteFile(b.chartFile, []byte(chart(races)), 0o644))
	}
}

// printMethods sets rows named degree/method as the paper does: a column for each method.
func (b *bench) printMethods(ctx context.Context, t table) {
	var degrees, methods []string
	for _, r := range t.rows {
		degree, method, _ := strings.Cut(r.name, "/")
		if degrees = append(degrees, degree); !slices.Contains(methods, method) {
			methods = append(methods, method)
		}
	}
	if b.theirs != "" {
		b.printf("Macaulay2's seconds are in parentheses.\n\n")
	}
	b.header(append([]string{"entries"}, methods...)...)
	for _, degree := range slices.Compact(degrees) {
		cells := slices.Repeat([]string{unknown}, len(methods))
		for _, r := range t.rows {
			if method, ok := strings.CutPrefix(r.name, degree+"/"); ok {
				result, cell := b.race(ctx, r), &cells[slices.Index(methods, method)]
				if *cell = result.ours.String(); b.theirs != "" {
					*cell += " (" + result.theirs.String() + ")"
				}
			}
		}
		b.line(append([]string{degree}, cells...)...)
	}
}

func (b *bench) printStrategies(ctx context.Context, t table) {
	b.header("strategy", "Macaulay2", "proved", "m2lite", "proved", "ratio", "m2lite, peak MB")
	for _, r := range t.rows {
		result := b.race(ctx, r)
		b.line(r.name, result.theirs.String(), result.theirs.proved(), result.ours.String(), result.ours.proved(), result.ratioText(), result.ours.megabytes())
	}
}

func (b *bench) printGrowth(ctx context.Context, t table) {
	b.header("input", "seconds", "at ten times the size", "factor", "peak MB", "at ten times the size")
	for _, r := range t.rows {
		small, large := b.measureOurs(ctx, r), b.measureOurs(ctx, row{name: r.name, script: r.larger})
		b.line(r.name, small.String(), large.String(), race{ours: small, theirs: large}.ratioText(), small.megabytes(), large.megabytes())
	}
}
