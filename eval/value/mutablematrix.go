package value

import "m2lite/linalg"

// A MutableMatrix is a matrix whose entries can be changed.
type MutableMatrix struct {
	Identity
	Ring    *Ring
	Entries *linalg.Mutable
}

// Class returns MutableMatrix.
func (*MutableMatrix) Class() *Class { return MutableMatrixClass }

// Matrix returns the present entries.
func (m *MutableMatrix) Matrix() *Matrix { return NewMatrix(m.Ring, m.Entries.Matrix()) }
