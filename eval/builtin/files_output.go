package builtin

import (
	"errors"
	"io"
	"os"

	"m2lite/eval"
	"m2lite/eval/net"
	"m2lite/eval/value"
)

// writeToFile runs write on the file's writer.
//
// While a standard stream holds back a part of a line, its writer stands in for
// the interpreter's own, so that other output stays in order behind it.
func writeToFile(in *eval.Interp, f *value.File, write func(*net.Writer) error) error {
	if f.Out == nil {
		return fileError("write to", f.Path, errors.New("the file is closed"))
	}
	var stream *io.Writer
	switch files := filesOf(in); f {
	case files.stdio:
		stream = &in.Stdout
	case files.stderr:
		stream = &in.Stderr
	default:
		return fileError("write to", f.Path, write(f.Out))
	}
	if *stream != io.Writer(f.Out) {
		f.Out.To = *stream
	}
	err := write(f.Out)
	if *stream = f.Out.To; f.Out.Pending() {
		*stream = f.Out
	}
	return fileError("write to", f.Path, err)
}

func flushStandardStreams(in *eval.Interp) error {
	files := filesOf(in)
	return errors.Join(flushFile(in, files.stdio), flushFile(in, files.stderr))
}

// sendToFile is f << v.
func sendToFile(c *call, f *value.File, v value.Value) (*value.File, error) {
	switch v {
	case value.Manipulator("close"):
		return f, closeFile(c.Interp, f)
	case value.Manipulator("flush"):
		return f, flushFile(c.Interp, f)
	case value.Manipulator("endl"):
		v = value.String("\n")
	}
	if s, ok := v.(value.String); ok {
		return f, writeToFile(c.Interp, f, func(w *net.Writer) error {
			_, err := w.Write([]byte(s))
			return err
		})
	}
	n, err := printedNet(c.Interp, v)
	if err != nil {
		return nil, err
	}
	return f, writeToFile(c.Interp, f, func(w *net.Writer) error { return w.WriteNet(n) })
}

func printLine(c *call, f *value.File, n net.Net) (value.Value, error) {
	return value.Null, writeToFile(c.Interp, f, func(w *net.Writer) error {
		if err := w.WriteNet(n); err != nil {
			return err
		}
		_, err := w.Write([]byte{'\n'})
		return err
	})
}

func declareFileOutput(l *eval.Library) {
	l.Lazy(doc{Name: "stdio", Help: "The standard output, as a file.", Example: `stdio << "rank " << 3 << endl;`},
		func(in *eval.Interp) value.Value { return filesOf(in).stdio })
	l.Lazy(doc{Name: "stderr", Help: "The stream for warnings, as a file.", Example: `stderr << "careful" << endl;`},
		func(in *eval.Interp) value.Value { return filesOf(in).stderr })
	l.Const(doc{Name: "endl", Help: "Ends the line of the file that it is sent to.", Example: `<< "one" << endl << "two" << endl;`},
		value.Manipulator("endl"))
	l.Const(doc{Name: "flush", Help: "Writes out all that has been sent to a file.", Example: `<< "working" << flush << endl;`},
		value.Manipulator("flush"))
	l.Const(doc{Name: "close", Help: "Writes out and closes a file.",
		Example: "name = temporaryFileName();\nf = name << 42;\nclose f;\nget name\nremoveFile name"}, value.Manipulator("close"))
	discard := pure2("does nothing", func(_, _ value.Value) value.Value { return value.Null })
	l.Add("<<",
		fn2("writes a value to the file, and gives the file", sendToFile),
		fn1("writes a value to stdio", func(c *call, v value.Value) (*value.File, error) { return sendToFile(c, filesOf(c.Interp).stdio, v) }),
		fn2("opens the named file, and writes a value to it", func(c *call, name string, v value.Value) (*value.File, error) {
			f, err := openForWriting(c.Interp, name, os.O_TRUNC)
			if err != nil {
				return nil, err
			}
			return sendToFile(c, f, v)
		}),
		discard.On(value.NothingClass))
	l.Add("SPACE",
		fn2("sends endl, flush or close to the file", func(c *call, m value.Manipulator, f *value.File) (*value.File, error) {
			return sendToFile(c, f, m)
		}),
		discard.On(value.ManipulatorClass, value.NothingClass))
	l.Func(doc{Name: "print", Help: "Shows a value on lines of its own.", Example: "print(2/3)"},
		fn1("on stdio", func(c *call, v value.Value) (value.Value, error) {
			n, err := printedNet(c.Interp, v)
			if err != nil {
				return nil, err
			}
			return printLine(c, filesOf(c.Interp).stdio, n)
		}))
	l.Func(doc{Name: "printerr", Help: "Shows a message as a comment on stderr.", Example: `printerr("step ", toString 2)`},
		fn1("of strings and nets side by side", func(c *call, v value.Value) (value.Value, error) {
			message, err := assembling(joinedNets)(c, v)
			if err != nil {
				return nil, err
			}
			return printLine(c, filesOf(c.Interp).stderr, message.Fenced(" -- ", ""))
		}))
}
