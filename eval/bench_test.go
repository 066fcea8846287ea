package eval_test

import (
	"io"
	"testing"

	"m2lite/eval"
	"m2lite/eval/builtin"
)

func BenchmarkInterpreter(b *testing.B) {
	for _, workload := range []struct{ name, source string }{
		{"calls", `fib = n -> if n < 2 then n else fib(n-1) + fib(n-2); fib 25`},
		{"tables", `T = new MutableHashTable; for i to 100000 do T#(i % 997, i % 5) = i`},
		{"lists", `sum select(apply(100000, i -> i^2 % 991), odd)`},
		{"reals", `x = 0.; for i from 1 to 100000 do x = x + 1./i`},
	} {
		b.Run(workload.name, func(b *testing.B) {
			in := eval.New(builtin.Library(), io.Discard, io.Discard)
			for b.Loop() {
				if _, err := in.RunString(b.Context(), "bench", workload.source); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
