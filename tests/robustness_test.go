package tests

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"m2lite/eval"
	"m2lite/eval/builtin"
	"m2lite/eval/value"
	"m2lite/repl"
)

var callsPerForm = flag.Int("calls", 4, "how many odd calls TestNoBuiltinPanics makes of each form")

// oddValues defines a list of small values of every class, many of them degenerate.
const oddValues = `
rR = QQ[x,y]; rS = ZZ/2[a,b,c,Degrees=>{{1,0},{0,1},{1,1}}]; rA = QQ[s,t]/(s^2,s*t-t); rZ = ZZ[n];
rO = QQ[o]/1; rE = QQ[]; rK = GF 4; rL = rK[u,Degrees=>{0}]; rF = frac rR; use rR; use rS;
rings = {ZZ, QQ, RR_53, ZZ/3, rR, rS, rA, rZ, rO, rE, rK, rL, rF};
elements' = {0_rR, 1_rR, x, y, x^2-y, x*y, b, c+b^2, s, t+1, 2*n, 0_rO, 2_rE, rK_0, u, x/y, 2_(ZZ/3), (degreesRing 1)_0^-1};
matrices = {matrix{{x,y}}, matrix{{x,1},{0,y^2}}, map(rR^0,rR^0,0), map(rR^2,rR^0,0), map(rR^0,rR^2,0), map(rR^2,rR^2,0), vars rS,
    matrix{{s,t},{t,1}}, matrix{{1,2},{2,4}}, matrix{{1/2,0,3}}, matrix{{1.5}}, matrix{{n}}, matrix{{0_rO}}, vars rE, matrix{{x/y}},
    matrix{{u}}, id_(coker matrix{{x}}), map(coker matrix{{x^2}}, image matrix{{x,y}}, {{1,0}})};
ideals = {ideal(x,y), ideal 0_rR, ideal 1_rR, ideal(x^2-y,x*y), ideal map(rR^1,rR^0,0), ideal(b,c), ideal s, ideal 6, ideal n, ideal 0_rO,
    ideal 0_rE, ideal(u^2+1), ideal(1/2), ideal(x/y), monomialIdeal(x^2,y), monomialIdeal 0_rR, monomialIdeal 1_rR};
modules = {rR^0, rR^2, rR^{1}++rR^1, coker matrix{{x,y}}, image matrix{{x,y+1}}, subquotient(matrix{{x,y}},matrix{{x^2}}), coker matrix{{1_rR}},
    coker vars rS, rA^1, coker matrix{{s}}, ZZ^2, QQ^1, rO^1, rE^1, rL^1, rF^1};
pool = join(rings, elements', matrices, ideals, modules, {
    0, 1, 2, 3, -1, -2, 2^70, 0/1, -3/2, 0., 2.5, infinity, -infinity, null, true, "", "ab", "(", "a" || "bc", symbol q, q_1, RR,
    {}, {0}, {1,2}, {1,1}, {-1,5}, {{}}, {{1,2},{3}}, {{1,2},{3,4}}, {{x},{y}}, {x,y}, {x,b}, {null}, {x=>1}, {{1,0},{0,1}}, {(0,0)=>1},
    {ideal x, ideal y}, {rR^1,rR^2}, {matrix{{x}}}, {{matrix{{x}},0}}, (), 1:2, (1,2), (x,y), [], [0], [1,x], x=>y, 1=>2,
    new MutableList from {1}, set{}, set{1,x}, tally{1,1}, hashTable{}, hashTable{1=>2}, new MutableHashTable, new OptionTable,
    identity, i->i, (i,j)->i, i->true, i->null, List, Type, Matrix,
    map(rR,rR,{y,0}), map(rA,rR,{s,t}), map(QQ,rR), map(rR,ZZ), map(rF,rR), map(rK,rK), map(rS,rR), map(rO,rO),
    vector{x,y}, vector{1,2}, 0_(rR^0), (coker matrix{{x}})_0, mutableMatrix{{1,2},{3,4}}, mutableMatrix(rR,0,2), mutableMatrix{{x}},
    gb ideal(x,y), gb ideal 0_rR, gb matrix{{s},{t}}, res ideal(x,y), res rR^0, res(ideal s, LengthLimit=>2), (res ideal(x,y)).dd,
    betti res ideal(x,y), betti res rR^0, betti vars rS, hilbertPolynomial rR, hilbertSeries rR, factor 12, factor(x^2-y^2)});
`

// TestNoBuiltinPanics calls every form of every built-in on odd values of its
// classes, and prints the result. An error is a fine answer; an internal one is not.
func TestNoBuiltinPanics(t *testing.T) {
	t.Chdir(t.TempDir())
	disruptive := []string{"exit", "quit", "restart", "sleep", "alarm", "clearAll", "erase", "protect", "use", "input", "get", "<-"}
	session := repl.New(repl.Config{})
	t.Cleanup(func() { _ = session.Close() })
	if output, err := session.Eval(t.Context(), oddValues); err != nil {
		t.Fatal(output, err)
	}
	members := poolMembers(t, session)
	random := rand.New(rand.NewPCG(1, 1))
	for _, entry := range builtin.Library().Entries() {
		if slices.Contains(disruptive, entry.Name) {
			continue
		}
		for _, form := range entry.Signatures {
			for range *callsPerForm {
				call, ok := oddCall(entry, form.Classes, members, random)
				if !ok {
					break
				}
				ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
				output, err := session.Eval(ctx, call)
				cancel()
				if report := fmt.Sprint(output, err); strings.Contains(report, "internal error") {
					shown, _ := session.Eval(t.Context(), "print toString {"+strings.Join(poolItems(call), ",")+"}")
					t.Errorf("%s on %s: %v", eval.FormName(entry.Name, form.Classes), strings.TrimSpace(shown), err)
					break
				}
			}
		}
	}
}

// poolMembers returns a function that lists the positions in the pool of a class's instances.
func poolMembers(t *testing.T, session *repl.Session) func(*value.Class) []string {
	t.Helper()
	known := map[*value.Class][]string{}
	return func(class *value.Class) []string {
		if _, ok := known[class]; !ok {
			output, _ := session.Eval(t.Context(), "scan(#pool, i -> if instance(pool#i, "+class.Name()+") then print i)")
			known[class] = strings.Fields(output)
		}
		return known[class]
	}
}

func poolItems(call string) []string {
	return slices.DeleteFunc(strings.Fields(call), func(word string) bool { return !strings.HasPrefix(word, "(pool#") })
}

func oddCall(entry *eval.Entry, classes []*value.Class, members func(*value.Class) []string, random *rand.Rand) (string, bool) {
	var args []string
	for _, class := range classes {
		choices := members(class)
		if len(choices) == 0 {
			return "", false
		}
		args = append(args, " (pool#"+choices[random.IntN(len(choices))]+") ")
	}
	switch name := entry.Name; {
	case entry.Kind == eval.FunctionEntry:
		return name + "(" + strings.Join(args, ",") + ")", true
	case len(args) == 2 && name != "new":
		return args[0] + strings.TrimPrefix(name, "SPACE") + args[1], true
	case len(args) == 1 && slices.Contains([]string{"-", "+", "#"}, name):
		return name + args[0], true
	case len(args) == 1:
		return args[0] + name, true
	}
	return "", false
}
