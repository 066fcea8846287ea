package eval_test

import (
	"context"
	"errors"
	"io"
	"runtime"
	"strings"
	"sync"
	"testing"

	"m2lite/eval"
	"m2lite/eval/builtin"
	"m2lite/eval/value"
)

func newInterp() *eval.Interp { return eval.New(builtin.Library(), io.Discard, io.Discard) }

// text returns toString of the last value of source.
func text(t *testing.T, in *eval.Interp, source string) string {
	t.Helper()
	v, err := in.RunString(t.Context(), "test", source)
	if err == nil {
		v, err = in.Invoke("toString", v)
	}
	s, ok := v.(value.String)
	if !ok {
		t.Errorf("%.200s: %v", source, err)
	}
	return string(s)
}

func TestErrorReports(t *testing.T) {
	for _, c := range []struct{ source, want string }{
		{"1 + 2/0", "test:1:6:(3): error: division by zero\n    1 + 2/0\n         ^"},
		{"f = n -> 1/n\ng = n -> 1 + f n\ng 0", "called from test:2:14\n    called from test:3:1"},
		{"f = (a, b) -> a; f 1", "test:1:12:(3): error: expected 2 arguments, but got 1"},
		{"if 3 then 4", "test:1:4:(3): error: expected true or false"},
		{`f = method(); f ZZ := n -> n; f "a"`, "--    \"a\" (of class String)"},
		{`f = method(); f ZZ := n -> n; f "a"`, "forms: f(ZZ)"},
		{"R = QQ[x,y]; x2y + 1", "for the product write x^2*y"},
		{"R = QQ[x,y]; ideal(xy, y)", "for the product write x*y"},
		{"R = QQ[x]; 2x", "a product needs *"},
		{"R = QQ[x]; f = x; S = QQ[x]; f + x", "older ring"},
		{"revrese {1}", "did you mean reverse?"},
		{"f = {Height => 1} >> o -> n -> n; f(1, Heigt => 2)", "did you mean Height?"},
		{"numgens(QQ, Limit => 2)", "takes no options"},
		{"Ext^1(ZZ^1, ZZ^1)", "`Ext` is not in m2lite's subset"},
		{"Hom(ZZ^1, ZZ^1)", "`Hom` is not in m2lite's subset"},
		{"QQ[x, WeylAlgebra => {x => x}]", "not in m2lite's subset"},
		{"first = 1", "protected global variable 'first'"},
		{"3 = 4", "expected a symbol to left of '='"},
		{"List < List := (a, b) -> true", "install one for ?"},
		{"throw 1", "unhandled throw command"},
		{"(x, x) -> 1", "duplicate symbol"},
		{"f = n -> 1 + f n; f 0", "recursion limit exceeded"},
		{"f = () -> value \"f()\"; f()", "recursion limit exceeded"},
		{"f = n -> f n; f 0", "recursion limit exceeded"},
		{"f = method(Options => {a => 1}); f() := f; f()", "recursion limit exceeded"},
		{"new class describe 1 from {1}", "not in m2lite's subset"},
		{"2^(2^40)", "the limit is"},
		{"(10^10)!", "the limit is"},
		{"toList(1..10^12)", "items that are allowed"},
		{"x = {}; for i to 200000 do x = {x}; hash x", "nested more than"},
		{"x = {}; for i to 200000 do x = {x}; try {x} === {{x}} else error \"caught\"", "error: caught"},
		{"1" + strings.Repeat("!", 50000), "nested more than"},
		{"1e308 * 10", "too large for RR"},
	} {
		in := newInterp()
		_, err := in.RunString(t.Context(), "test", c.source)
		if err == nil || !strings.Contains(eval.Report(err), c.want) {
			t.Errorf("%.60s: got %v, want %q in its report", c.source, err, c.want)
		}
		if got := text(t, in, "apply(2, i -> i + 1)"); got != "{1, 2}" {
			t.Errorf("after %.60s, the next statement gives %s", c.source, got)
		}
	}
}

func TestNamesOutsideTheSubsetCanBeAssigned(t *testing.T) {
	in := newInterp()
	if got := text(t, in, "Ext = 2; Rank = 3; Ext * Rank"); got != "6" {
		t.Errorf("got %s", got)
	}
	if got := text(t, in, `needsPackage "FastMinors"; (Rank, try Rank = 1 else "protected")`); got != "(Rank,protected)" {
		t.Errorf("after loading the package: got %s", got)
	}
}

func TestLongChains(t *testing.T) {
	for source, want := range map[string]string{
		strings.Repeat("3 - 2 + ", 30000) + "0":                            "30000",
		"R = QQ[x]; " + strings.Repeat("x + 1 - x^2 + x^2 + ", 2000) + "0": "2000*x+2000",
		"R = QQ[x]; R + R := (f, g) -> f; x + x + x + x + x + x + x + x":   "x",
		"R = QQ[x]; 1 + 2 + x - x + 1/2 + x - 3 + x":                       "2*x+1/2",
	} {
		if got := text(t, newInterp(), source); got != want {
			t.Errorf("%.60s: got %s, want %s", source, got, want)
		}
	}
}

func TestInterpretersAreIndependent(t *testing.T) {
	var group sync.WaitGroup
	for _, word := range []string{"left", "right"} {
		group.Go(func() {
			source := `List * String := (L, s) -> "` + word + `"; ZZ.note = "` + word + `"; (for i to 1000 do {} * ""; {} * "" | ZZ.note)`
			if got := text(t, newInterp(), source); got != word+word {
				t.Errorf("got %s, want %s twice", got, word)
			}
		})
	}
	group.Wait()
	if got := text(t, newInterp(), `(try {} * "" else "none", ZZ.?note)`); got != "(none,false)" {
		t.Errorf("a third interpreter sees %s", got)
	}
}

func TestInterruptPassesThroughTry(t *testing.T) {
	for _, endless := range []string{
		"while true do try (while true do n = 7)",
		"try for i do scan(10^9, identity)",
		"f = k -> if k == 0 then 0 else f(k-1) + f(k-1); f 200",
		"sleep 1000",
	} {
		in, stop := newInterp(), errors.New("stopped")
		ctx, cancel := context.WithCancelCause(t.Context())
		in.Symbol("interrupt").Value = eval.NewFunction(func(*eval.Call) (value.Value, error) {
			go cancel(stop)
			return value.Null, nil
		})
		if _, err := in.RunString(ctx, "test", "n = 7; interrupt(); "+endless); !errors.Is(err, stop) {
			t.Errorf("%s: got %v", endless, err)
		}
		if got := text(t, in, "n"); got != "7" {
			t.Errorf("after %s, n is %s", endless, got)
		}
	}
}

func TestInterruptWhileDefaultOptionsAreRead(t *testing.T) {
	library := eval.NewLibrary()
	ctx, cancel := context.WithCancel(t.Context())
	library.Func(eval.Doc{Name: "f", Options: []eval.Option{{Name: "Size", Default: "{1}"}}},
		eval.Signature{Run: func(c *eval.Call) (value.Value, error) {
			for cancel(); c.Poll() == nil; {
				runtime.Gosched()
			}
			return c.Option("Size"), nil
		}})
	_, err := eval.New(library, io.Discard, io.Discard).RunString(ctx, "test", "f()")
	if err == nil || err.Error() != "test:1:1:(3): error: interrupted" {
		t.Errorf("got %v", err)
	}
}

func TestPanicsBecomeErrors(t *testing.T) {
	in := newInterp()
	in.Symbol("overflow").Value = eval.NewFunction(func(*eval.Call) (value.Value, error) { panic(errors.New("too large")) })
	in.Symbol("fault").Value = eval.NewFunction(func(c *eval.Call) (value.Value, error) { return c.Args[3], nil })
	for source, want := range map[string]string{
		"overflow()": "test:1:1:(3): error: too large",
		"fault()":    "test:1:1:(3): error: internal error: runtime error: index out of range",
	} {
		if _, err := in.RunString(t.Context(), "test", source); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s: got %v", source, err)
		}
	}
	if got := text(t, in, `try overflow() else "caught"`); got != "caught" {
		t.Errorf("got %s", got)
	}
}

func TestFileScopeAndEnd(t *testing.T) {
	in := newInterp()
	err := in.RunFile(t.Context(), "dir/file.m2", "hidden := 2\nshown = (hidden, currentFileDirectory)\nend\nshown = ((")
	if got := text(t, in, "(hidden, shown, currentFileName)"); err != nil || got != "(hidden,(2,dir/),stdio)" {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestLongNumbersAreGivenUpAtAnInterrupt(t *testing.T) {
	for _, call := range []string{"toString n", "net q", "toExternalString q", "gcd(n, m)", "lcm(q, m)", "gcdCoefficients(n, m)"} {
		in, stop := newInterp(), errors.New("stopped")
		text(t, in, "n = 3^200000; m = 7^100000 + 2; q = n/2; 0")
		ctx, cancel := context.WithCancelCause(t.Context())
		in.Symbol("interrupt").Value = eval.NewFunction(func(*eval.Call) (value.Value, error) {
			cancel(stop)
			return value.Null, nil
		})
		if _, err := in.RunString(ctx, "test", "(interrupt(); kept = "+call+")"); !errors.Is(err, stop) || text(t, in, "kept") != "kept" {
			t.Errorf("%s: got %v", call, err)
		}
	}
}
