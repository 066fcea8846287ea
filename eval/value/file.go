package value

import "m2lite/eval/net"

// A File is a file that a script has opened for writing, or a standard stream.
type File struct {
	Identity
	// Path is the file's name, or stdio or stderr.
	Path string
	// Out is where the text goes; it is nil once the file is closed.
	Out *net.Writer
}

// Class returns File.
func (*File) Class() *Class { return FileClass }

// A Manipulator acts on the file that it is sent to: endl, flush or close.
type Manipulator string

// Class returns Manipulator.
func (Manipulator) Class() *Class { return ManipulatorClass }
