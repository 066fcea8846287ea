package builtin

import (
	"cmp"
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/ring/work"
)

// Macaulay2Version is the release of Macaulay2 whose behaviour m2lite follows.
const Macaulay2Version = "1.21"

func declareSystem(l *eval.Library) {
	l.Func(doc{Name: "error", Help: "Stops the statement with a message, which try can catch.", Example: `try error("bad size ", 3) else "caught"`},
		variadic("the message is the arguments, joined", raiseError))
	l.Func(doc{Name: "assert", Help: "Raises an error unless a condition holds.", Example: "assert(2 + 2 == 4)"},
		fn1("checks the condition", func(_ *call, condition value.Value) (value.Value, error) {
			holds, err := as[bool](condition, "the argument of assert")
			if err == nil && !holds {
				err = errors.New("assertion failed")
			}
			return value.Null, err
		}))
	for _, name := range []string{"exit", "quit"} {
		l.Func(doc{Name: name, Help: "Ends the program.", Example: "if 1 > 2 then " + name + " 1", Command: true},
			fn0("with status 0", func(*call) (value.Value, error) { return nil, &eval.Exit{} }),
			fn1("with that status", func(_ *call, status int) (value.Value, error) { return nil, &eval.Exit{Status: status} }))
	}
	l.Func(doc{Name: "restart", Help: "Starts again with a fresh workspace.", Example: "if 1 > 2 then restart", Command: true},
		fn0("forgets everything", func(*call) (value.Value, error) { return nil, eval.ErrRestart }))
	l.Symbol(doc{Name: "end", Help: "As a statement, stops reading the file that it is in.", Example: `value "1\nend\n2"`})
	l.Func(doc{Name: "getenv", Help: "The value of a variable of the environment.", Example: `getenv "SLURM_ARRAY_TASK_ID"`},
		fn1("the empty string if it is not set", func(_ *call, name string) (string, error) { return os.Getenv(name), nil }))
	declareClocks(l)
	declareSettings(l)
}

func raiseError(c *call, parts []value.Value) (value.Value, error) {
	var message strings.Builder
	for _, part := range parts {
		text, err := printedText(c.Interp, part)
		if err != nil {
			return nil, err
		}
		message.WriteString(text)
	}
	return nil, errors.New(message.String())
}

func declareClocks(l *eval.Library) {
	l.Func(doc{Name: "currentTime", Help: "The seconds since the start of 1970.", Example: "currentTime() > 0"},
		fn0("the time, as an integer", func(*call) (int64, error) { return time.Now().Unix(), nil }))
	l.Func(doc{Name: "cpuTime", Help: "The seconds of processor time used so far, on all threads.", Example: "cpuTime() >= 0"},
		fn0("the time, as a real number", func(*call) (float64, error) { return eval.CPUTime().Seconds(), nil }))
	seconds := func(n int) time.Duration { return time.Duration(min(n, math.MaxInt32)) * time.Second }
	l.Func(doc{Name: "sleep", Help: "Waits for some seconds.", Example: "sleep 0"},
		fn1("waits, and returns 0", func(c *call, n int) (int, error) {
			select {
			case <-time.After(seconds(n)):
			case <-c.Context().Done():
			}
			return 0, context.Cause(c.Context())
		}))
	l.Func(doc{
		Name: "alarm", Help: "Interrupts the computation after some seconds, with an error that try can catch. 0 turns the alarm off.",
		Example: "try (alarm 60; n = 2^100; alarm 0; n) else \"too slow\"",
	}, fn1("sets the alarm, and returns the seconds that the last one had left", func(c *call, n int) (int, error) {
		return int(c.SetAlarm(seconds(n)).Round(time.Second).Seconds()), nil
	}))
}

func declareSettings(l *eval.Library) {
	setting := func(name string, initial int, help, example string) {
		l.Var(doc{Name: name, Help: help, Example: example}, func(*eval.Interp) value.Value { return value.Int(initial) })
	}
	setting("printWidth", 79, "The width at which output is wrapped; 0 for no wrapping.", "printWidth = 30; toList(1..20)")
	setting("printingPrecision", defaultPrintingPrecision, "How many digits of a real number are printed; 0 for all.", "printingPrecision = 3; sqrt 2")
	setting("debugLevel", 0, "A number for scripts to decide how much to report; m2lite itself does not read it.", `if debugLevel > 0 then print "details"`)
	setting("gbTrace", 0, "Accepted for scripts that set it; m2lite shows progress on a terminal instead.", "gbTrace = 0")
	setting("allowableThreads", runtime.GOMAXPROCS(0), "The most threads that a computation may use.", "allowableThreads = 1")
	l.Lazy(doc{Name: "maxAllowableThreads", Help: "The number of threads that the machine can run at once.", Example: "allowableThreads = maxAllowableThreads;"},
		func(in *eval.Interp) value.Value { return value.Int(max(runtime.NumCPU(), work.Threads(in.Context()))) })
	for _, output := range [][3]string{
		{"oo", "The last output.", "2 + 3\noo * 2"},
		{"ooo", "The output before the last.", "2\n3\nooo"},
		{"oooo", "The third last output.", "2\n3\n4\noooo"},
	} {
		l.Var(doc{Name: output[0], Help: output[1], Example: output[2]}, func(in *eval.Interp) value.Value { return in.Symbol(output[0]) })
	}
	l.Lazy(doc{Name: "commandLine", Help: "The words of the command that started the program.", Example: "class commandLine"},
		func(in *eval.Interp) value.Value { return toValue(in.Args) })
	l.Lazy(doc{Name: "scriptCommandLine", Help: "The name of the file given to --script, and the arguments after it.", Example: "drop(scriptCommandLine, 1)"},
		func(in *eval.Interp) value.Value { return toValue(in.ScriptArgs) })
	l.Lazy(doc{Name: "version", Help: `A table about this program. Only m2lite's has the key "m2lite".`, Example: `version#?"m2lite"`}, versionTable)
}

func declareCurrentFile(l *eval.Library) {
	l.Lazy(doc{Name: "currentFileName", Help: `The path of the file being loaded, or "stdio" at the prompt.`, Example: "currentFileName"},
		func(in *eval.Interp) value.Value { return value.String(in.CurrentFile()) })
	l.Lazy(doc{Name: "currentFileDirectory", Help: "The folder of the file being loaded, with a final slash.", Example: "currentFileDirectory"},
		func(in *eval.Interp) value.Value {
			folder, _ := filepath.Split(in.CurrentFile())
			return value.String(cmp.Or(folder, "./"))
		})
}

func versionTable(*eval.Interp) value.Value {
	table := value.NewHashTable(value.HashTableClass)
	for _, entry := range [][2]string{
		{"VERSION", Macaulay2Version},
		{"m2lite", Version},
		{"architecture", runtime.GOARCH},
		{"operating system", strings.ToUpper(runtime.GOOS[:1]) + runtime.GOOS[1:]},
		{"compiler", runtime.Version()},
	} {
		table.Set(value.String(entry[0]), value.String(entry[1]))
	}
	table.Set(value.String("pointer size"), value.Int(8))
	return table
}

// Version is m2lite's own release.
const Version = "0.1"
