package eval_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestRunawaysMeetALimit(t *testing.T) {
	self := filepath.Join(t.TempDir(), "self.m2")
	loadSelf := fmt.Sprintf("load %q", self)
	if err := os.WriteFile(self, []byte(loadSelf), 0o600); err != nil {
		t.Fatal(err)
	}
	const (
		long    = `s = concatenate(10^6:"x"); `
		row     = "r = toList(1..10^5); "
		tooLong = "bytes that are allowed"
		tooMany = "items that are allowed"
	)
	for _, c := range []struct{ source, want string }{
		{"x = 2; while true do x = x*x", "bits, and the limit is"},
		{"x = 1/2^(2^24); x + x/2", "bits, and the limit is"},
		{"binomial(10^9, 10^8)", "bits, and the limit is"},
		{"1 >> -2^63", "bits, and the limit is"},
		{`s = "x"; while true do s = s|s`, tooLong},
		{`n = net "x"; while true do n = n||n`, tooLong},
		{long + "concatenate(10^6:s)", tooLong},
		{long + "toString(10^6:s)", tooLong},
		{long + "s^(10^6,0)", tooLong},
		{long + `replace("x", s, s)`, tooLong},
		{`pad("x", 10^12)`, tooLong},
		{"L = {1}; while true do L = L|L", tooMany},
		{row + "splice(10^5:toSequence r)", tooMany},
		{row + "mingle(10^5:r)", tooMany},
		{row + "flatten(10^5:r)", tooMany},
		{row + "transpose toList(10^5:r)", tooMany},
		{"L = new MutableList; L#(10^12) = 1", tooMany},
		{row + "for i to 100 do r = {r,r}; set {r}", "too many to hash or compare"},
		{row + "s = copy r; for i to 100 do (r = {r,r}; s = {s,s}); r === s", "too many to hash or compare"},
		{loadSelf, "load one another"},
		{"T = new Type of List; net T := t -> (for i to 5000 do t = {t}; net t); net new T", "recursion limit"},
		{"L = {}; for i to 100 do (for j to 5000 do L = 1 => L; L = {L}); toString L", "nested too deeply"},
	} {
		in := newInterp()
		if _, err := in.RunString(t.Context(), "test", c.source); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %.200v, want %q", c.source, err, c.want)
		}
		if got := text(t, in, "apply(2, i -> i + 1)"); got != "{1, 2}" {
			t.Errorf("after %s, the next statement gives %s", c.source, got)
		}
	}
}

// Lists and strings that grow share their storage, which must never show.
func TestGrowingLeavesEarlierValuesAlone(t *testing.T) {
	for _, c := range []struct{ source, want string }{
		{"L = append(toList(1..40), 0); A = append(L, a); B = append(L, b); C = A|{c}; D = A|{d}; apply({L,A,B,C,D}, M -> take(M, -2))",
			"{{40, 0}, {0, a}, {0, b}, {a, c}, {a, d}}"},
		{"L = append(toList(1..40), 0); A = append(drop(L, -1), a); last L, last A", "(0,a)"},
		{"L = new MutableList from (1..40); A = append(L, 0); B = append(A, 0); C = drop(B, 1); B#1 = 9; L#1, A#1, C#0", "(2,2,2)"},
		{"L = new MutableList from (1..4); remove(L, -1); remove(L, 0); L#3 = 7; toList L", "{2, 3, , 7}"},
		{`s = pad(2000, "") | "s"; a = s|"a"; b = s|"b"; c = a|"c"; d = b|"d"; apply({s,a,b,c,d}, t -> substring(2000, t))`,
			"{s, sa, sb, sac, sbd}"},
	} {
		if got := text(t, newInterp(), c.source); got != c.want {
			t.Errorf("%s: got %s, want %s", c.source, got, c.want)
		}
	}
}

func TestDeeplyNestedSetsPrint(t *testing.T) {
	const source = "s = set {}; for i from 1 to 100 do s = set {s}; (#toString s, width net s, #toExternalString s)"
	if got, want := text(t, newInterp(), source), "(606,606,2015)"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// Keys that share a hash make a table quadratic.
func TestAlgebraicKeysHaveHashesOfTheirOwn(t *testing.T) {
	for _, key := range []string{"map(R, R, {x+i, y})", "image matrix {{x+i}}", "coker matrix {{x+i}}", "R^{i}", "R^i", "ideal(x+i)"} {
		source := fmt.Sprintf("R = QQ[x,y]; key = i -> %s; (#unique apply(100, hash @@ key), hash key 7 == hash key 7)", key)
		if got := text(t, newInterp(), source); got != "(100,true)" {
			t.Errorf("%s: got %s", key, got)
		}
	}
}
