package builtin

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"m2lite/eval"
	"m2lite/eval/net"
	"m2lite/eval/value"
	"m2lite/ring/work/memory"
)

// openFiles is what one interpreter is writing to.
type openFiles struct {
	stdio, stderr *value.File
	disk          map[*value.File]*diskFile
	temporaries   int
	temporaryDir  string
}

type diskFile struct {
	file   *os.File
	buffer *bufio.Writer
	// failed is set once a write is known to be lost. Every later write and the close fail too.
	failed bool
}

func filesOf(in *eval.Interp) *openFiles {
	files := eval.State[openFiles](in)
	if files.disk == nil {
		files.stdio = &value.File{Path: "stdio", Out: new(net.Writer)}
		files.stderr = &value.File{Path: "stderr", Out: new(net.Writer)}
		files.disk = map[*value.File]*diskFile{}
	}
	return files
}

// FlushFiles writes out all that a script has sent to its files and to the standard streams.
func FlushFiles(in *eval.Interp) error {
	files := filesOf(in)
	err := flushStandardStreams(in)
	for f, disk := range files.disk {
		if !disk.failed {
			err = errors.Join(err, flushFile(in, f))
		}
	}
	return err
}

// CloseFiles flushes and closes the files that a script has left open.
func CloseFiles(in *eval.Interp) error {
	files := filesOf(in)
	err := flushStandardStreams(in)
	for f := range files.disk {
		err = errors.Join(err, closeFile(in, f))
	}
	if files.temporaryDir != "" && os.Remove(files.temporaryDir) == nil { // only if it is empty
		files.temporaryDir = ""
	}
	return err
}

// fileError words an error of the system as what could not be done to which path.
func fileError(action, path string, err error) error {
	if err == nil {
		return nil
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("cannot %s %q: %w", action, path, err)
}

// expandHome resolves a leading ~/ in a path.
func expandHome(path string) string {
	if rest, ok := strings.CutPrefix(path, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, rest)
		}
	}
	return path
}

// plainPath refuses the names by which Macaulay2 opens a command or a socket.
func plainPath(path string) (string, error) {
	if strings.HasPrefix(path, "!") || strings.HasPrefix(path, "$") {
		return "", fmt.Errorf("cannot open %q: commands and sockets are not in m2lite's subset", path)
	}
	return expandHome(path), nil
}

func openForWriting(in *eval.Interp, name string, mode int) (*value.File, error) {
	files := filesOf(in)
	if name == "-" {
		return files.stdio, nil
	}
	path, err := plainPath(name)
	if err != nil {
		return nil, err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|mode, 0o666)
	if err != nil {
		return nil, fileError("write to", name, err)
	}
	buffer := bufio.NewWriter(file)
	f := &value.File{Path: name, Out: &net.Writer{To: buffer}}
	files.disk[f] = &diskFile{file: file, buffer: buffer}
	return f, nil
}

func flushFile(in *eval.Interp, f *value.File) error {
	err := writeToFile(in, f, (*net.Writer).Flush)
	if disk, ok := filesOf(in).disk[f]; ok {
		err = cmp.Or(err, fileError("write to", f.Path, disk.buffer.Flush()))
		disk.failed = err != nil
	}
	return err
}

func closeFile(in *eval.Interp, f *value.File) error {
	err := flushFile(in, f)
	files := filesOf(in)
	if disk, ok := files.disk[f]; ok {
		delete(files.disk, f)
		f.Out = nil
		if closing := disk.file.Close(); err == nil {
			return fileError("write to", f.Path, closing)
		}
	}
	return err
}

func readWholeFile(_ *call, name string) (string, error) {
	path, err := plainPath(name)
	if err != nil {
		return "", err
	}
	if info, err := os.Stat(path); err == nil {
		if err := cmp.Or(value.CheckText(float64(info.Size())), memory.Reserve(2*info.Size())); err != nil {
			return "", fileError("read", name, err)
		}
	}
	data, err := os.ReadFile(path)
	return string(data), fileError("read", name, err)
}

func declareFiles(l *eval.Library) {
	const written = "name = temporaryFileName();\nname << \"x^2\" << endl << close;\n"
	const removed = "\nremoveFile name"
	opening := func(help string, mode int) signature {
		return fn1(help, func(c *call, name string) (*value.File, error) { return openForWriting(c.Interp, name, mode) })
	}
	l.Func(doc{Name: "openOut", Help: "Opens a file for writing with <<.",
		Example: "name = temporaryFileName();\nf = openOut name;\nf << 2^10 << close;\nget name" + removed},
		opening("empties the file, or makes it", os.O_TRUNC))
	l.Func(doc{Name: "openOutAppend", Help: "Opens a file for writing at its end.",
		Example: written + "openOutAppend name << \"y^2\" << close;\nget name" + removed},
		opening("keeps what the file holds, or makes it", os.O_APPEND))
	l.Func(doc{Name: "get", Help: "The contents of a file.", Example: written + "lines get name" + removed},
		fn1("as a string of its bytes", readWholeFile))
	l.Func(doc{Name: "fileExists", Help: "Whether there is a file or folder of a given name.", Example: written + "fileExists name" + removed},
		pure1("follows links", func(name string) bool {
			_, err := os.Stat(expandHome(name))
			return err == nil
		}))
	l.Func(doc{Name: "removeFile", Help: "Deletes a file.", Example: written + "removeFile name\nfileExists name"},
		fn1("by its name", func(_ *call, name string) (value.Value, error) {
			if info, err := os.Lstat(expandHome(name)); err == nil && info.IsDir() {
				return nil, fileError("remove", name, errors.New("it is a folder"))
			}
			return value.Null, fileError("remove", name, os.Remove(expandHome(name)))
		}))
	l.Func(doc{Name: "temporaryFileName", Help: "A fresh name for a file, in a private temporary folder.", Example: "fileExists temporaryFileName()"},
		fn0("the file is not made", temporaryFileName))
	l.Func(doc{Name: "currentDirectory", Help: "The folder in which relative paths start.", Example: "fileExists currentDirectory()"},
		fn0("with a slash at its end", func(*call) (string, error) { return folderName(".") }))
}

func temporaryFileName(c *call) (string, error) {
	files := filesOf(c.Interp)
	if files.temporaryDir == "" {
		dir, err := os.MkdirTemp("", "m2lite-")
		if err != nil {
			return "", fileError("make a folder in", os.TempDir(), err)
		}
		files.temporaryDir = dir
	}
	files.temporaries++
	return filepath.Join(files.temporaryDir, fmt.Sprint(files.temporaries)), nil
}

// folderName returns the absolute path of a folder, with a slash at its end.
func folderName(path string) (string, error) {
	absolute, err := filepath.Abs(path)
	return strings.TrimSuffix(filepath.ToSlash(absolute), "/") + "/", err
}
