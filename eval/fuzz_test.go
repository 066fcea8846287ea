package eval_test

import (
	"context"
	"io"
	"runtime/debug"
	"strings"
	"testing"
	"time"

	"m2lite/eval"
	"m2lite/eval/builtin"
)

// fuzzWords are what fuzzed programs are made of. No word reaches a file.
var fuzzWords = strings.Fields(`( ) ( ) { } [ ] , , ; = := -> => <- + - * / // % ^ _ # #? . .? .. ..< : == != === < ? ! | @@ >>
	0 1 2 -1 1.5 "s" a b f x x_1 true null infinity if then else for from to in when list do while break continue return
	try throw catch new of and or not symbol local global timing Type List Thing ZZ HashTable MutableList MutableHashTable
	Option Sequence IndexedVariable Command method() method Options Dispatch Binary lookup memoize options copy hash class
	parent value baseName protect erase apply identity error toString (f=x->x) (a={1,2}) (b=method()) oo`)

// FuzzPrograms checks that no program makes the evaluator or the language's own built-ins panic.
func FuzzPrograms(f *testing.F) {
	// As in the command there is a limit, or hash x : f would spend seconds filling gigabytes.
	before := debug.SetMemoryLimit(512 << 20)
	f.Cleanup(func() { debug.SetMemoryLimit(before) })
	for start := range 8 {
		f.Add([]byte{byte(start), 40, 16, 41, 1, 10, byte(60 + 5*start), 47})
	}
	f.Fuzz(func(t *testing.T, choices []byte) {
		var program strings.Builder
		for _, choice := range choices[:min(len(choices), 40)] {
			program.WriteString(fuzzWords[int(choice)%len(fuzzWords)] + " ")
		}
		ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
		defer cancel()
		_, err := eval.New(builtin.Library(), io.Discard, io.Discard).RunString(ctx, "fuzz", program.String())
		if err != nil && strings.Contains(eval.Report(err), "internal error") {
			t.Fatalf("%s\n%v", &program, err)
		}
	})
}
