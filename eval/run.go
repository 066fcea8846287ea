package eval

import (
	"context"
	"errors"

	"m2lite/eval/value"
	"m2lite/lang"
)

// Protect runs f under ctx, and turns a panic into an error.
func (in *Interp) Protect(ctx context.Context, f func() error) (err error) {
	defer in.enter(ctx)()
	defer in.recoverAt(in.depth, &err)
	return f()
}

// Run evaluates a statement typed at the prompt. If its value is a Command, that is run too.
func (in *Interp) Run(ctx context.Context, statement lang.Statement) (v value.Value, err error) {
	err = in.Protect(ctx, func() error {
		v, err = in.statement(statement, in.prompt, true)
		return err
	})
	return v, err
}

// RunFile is Load under ctx.
func (in *Interp) RunFile(ctx context.Context, path, text string) error {
	return in.Protect(ctx, func() error { return in.Load(path, text) })
}

// RunString is EvalString under ctx; errors give the text that name.
func (in *Interp) RunString(ctx context.Context, name, text string) (v value.Value, err error) {
	err = in.Protect(ctx, func() error {
		v, err = in.statements(&lang.Source{Name: name, Text: text}, true)
		return err
	})
	return v, err
}

// EvalString evaluates source text in the global scope, and returns its last value.
func (in *Interp) EvalString(text string) (value.Value, error) {
	return in.statements(&lang.Source{Name: "currentString", Text: text}, false)
}

// Load evaluates the text of a file, in a scope of its own, up to its end or the word end.
func (in *Interp) Load(path, text string) error {
	defer in.setFile(in.file)
	in.setFile(path)
	_, err := in.statements(&lang.Source{Name: path, Text: text}, true)
	return err
}

func (in *Interp) setFile(path string) {
	in.file = path
	for _, name := range []string{"currentFileName", "currentFileDirectory"} {
		if s, e := in.globals[name], in.Library.Lookup(name); s != nil && e != nil {
			in.bindBuiltin(s, e)
		}
	}
}

// CurrentFile returns the path of the file being loaded, or "stdio".
func (in *Interp) CurrentFile() string { return in.file }

func (in *Interp) statements(source *lang.Source, runCommands bool) (value.Value, error) {
	locals, last := fileScope{}, value.Null
	for offset := 0; offset < len(source.Text); {
		statement, syntaxErr := lang.Next(source, offset)
		if syntaxErr != nil {
			return nil, fromSyntax(syntaxErr)
		}
		if offset = statement.End; statement.Body == nil {
			continue
		}
		v, err := in.statement(statement, locals, runCommands)
		if errors.Is(err, ErrEnd) {
			break
		}
		if err != nil {
			return nil, err
		}
		last = v
	}
	return last, nil
}

// guarded runs code, and turns a panic outside any built-in, as in ===, into an error.
func (in *Interp) guarded(run code, f *frame) (_ value.Value, err error) {
	defer in.recoverAt(in.depth, &err)
	return run(f)
}

func (in *Interp) statement(statement lang.Statement, locals fileScope, runCommand bool) (v value.Value, err error) {
	if statement.Body == nil {
		return value.Null, nil
	}
	c := &compiler{in: in, source: statement.Source, file: locals}
	run, at := c.compile(statement.Body), c.site(statement.Body)
	if c.err != nil {
		return nil, c.err
	}
	if err := in.descend(c.deepest); err != nil {
		return nil, at.fail(err)
	}
	v, err = in.guarded(run, nil)
	in.depth -= c.deepest
	if err == nil && runCommand && value.Is(v, value.CommandClass) {
		v, err = in.Apply(v)
	}
	if jump, ok := err.(*jump); ok && (jump.kind != throwJump || in.catchers == 0) { //nolint:errorlint // jumps are never wrapped
		return nil, jump.unhandled()
	}
	if s, ok := v.(*value.Symbol); ok && s.Name == "end" && s.Protected {
		return nil, ErrEnd
	}
	return v, at.fail(err)
}
