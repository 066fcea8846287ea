package builtin

import (
	"fmt"
	"os"
	"path/filepath"
	"time"

	"m2lite/eval"
	"m2lite/eval/value"
	"m2lite/lang/source"
)

// loadedSources is what one interpreter has read.
type loadedSources struct {
	modified   map[string]time.Time // by absolute path
	input      func(path, text string) error
	fastMinors *value.HashTable
	depth      int // of the files that are being read
}

const maxLoadDepth = 300

// SetInput gives the built-in input its prompt loop, which echoes the text of
// a file as it evaluates it. Without one, input is load.
func SetInput(in *eval.Interp, run func(path, text string) error) {
	eval.State[loadedSources](in).input = run
}

func declareLoading(l *eval.Library) {
	const written = "name = temporaryFileName();\nname << \"answer = 6*7\" << close;\n"
	const checked = " name\nanswer\nremoveFile name"
	const search = "looks beside the file being loaded, and then in the current folder"
	l.Func(doc{Name: "load", Help: "Evaluates a file.", Example: written + "load" + checked},
		fn1(search, func(c *call, name string) (value.Value, error) { return value.Null, loadSource(c, name, true, c.Load) }))
	l.Func(doc{Name: "needs", Help: "Evaluates a file, unless it was loaded and has not changed since.", Example: written + "needs" + checked},
		fn1(search, func(c *call, name string) (value.Value, error) { return value.Null, loadSource(c, name, false, c.Load) }))
	l.Func(doc{Name: "input", Help: "Evaluates a file as if it were typed, showing prompts and results.", Example: written + "input" + checked},
		fn1(search, func(c *call, name string) (value.Value, error) {
			run := eval.State[loadedSources](c.Interp).input
			if run == nil {
				run = c.Load
			}
			return value.Null, loadSource(c, name, true, run)
		}))
	options := []option{
		{Name: "Reload", Default: "null", Help: "accepted; a built-in package is always current"},
		{Name: "DebuggingMode", Default: "null", Help: "accepted; there is no debugger"},
		{Name: "LoadDocumentation", Default: "false", Help: "accepted; help is always there"},
		{Name: "Configuration", Default: "{}", Help: "a package's settings", Fixed: true},
		{Name: "FileName", Default: "null", Help: "the source of a package", Fixed: true},
	}
	l.Func(doc{Name: "loadPackage", Help: "Loads a package and protects its names. FastMinors, which is built in, is the only one.",
		Example: `loadPackage "FastMinors"`, Options: options},
		fn1("by its name", loadBuiltinPackage),
		fn1("again", func(c *call, p *value.HashTable) (value.Value, error) { return loadBuiltinPackage(c, p.Name()) }).On(value.PackageClass))
	l.Func(doc{Name: "needsPackage", Help: "Loads a package unless it is loaded. FastMinors, which is built in, is the only one.",
		Example: `needsPackage "FastMinors"`, Options: options},
		fn1("by its name", loadBuiltinPackage))
}

func loadBuiltinPackage(c *call, name string) (value.Value, error) {
	if name != "FastMinors" {
		return nil, fmt.Errorf("package %s is not in m2lite's subset; only FastMinors is", name)
	}
	loaded := eval.State[loadedSources](c.Interp)
	if loaded.fastMinors == nil {
		loaded.fastMinors = value.NewHashTable(value.PackageClass)
		loaded.fastMinors.SetName(name)
	}
	c.LoadPackage(name)
	c.Symbol(name).Set(loaded.fastMinors)
	return loaded.fastMinors, nil
}

func findSource(c *call, name string) (string, os.FileInfo, error) {
	path := expandHome(name)
	if !filepath.IsAbs(path) {
		beside := filepath.Join(filepath.Dir(c.CurrentFile()), path)
		if info, err := os.Stat(beside); err == nil {
			return beside, info, nil
		}
	}
	info, err := os.Stat(path)
	return path, info, err
}

// loadSource gives the text of a file to run; unless again is set, only if it is new or changed.
func loadSource(c *call, name string, again bool, run func(path, text string) error) error {
	path, info, err := findSource(c, name)
	if err != nil {
		return fileError("load", name, err)
	}
	absolute, err := filepath.Abs(path)
	if err != nil {
		return fileError("load", name, err)
	}
	loaded := eval.State[loadedSources](c.Interp)
	if !again && loaded.modified[absolute].Equal(info.ModTime()) {
		return nil
	}
	if loaded.depth == maxLoadDepth {
		return fileError("load", name, fmt.Errorf("files load one another more than %d deep", maxLoadDepth))
	}
	loaded.depth++
	defer func() { loaded.depth-- }()
	text, err := source.ReadFile(path)
	if err != nil {
		return fileError("load", name, err)
	}
	if loaded.modified == nil {
		loaded.modified = map[string]time.Time{}
	}
	loaded.modified[absolute] = info.ModTime()
	if err = run(path, text); err != nil {
		delete(loaded.modified, absolute)
	}
	return err
}
