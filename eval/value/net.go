package value

import (
	"slices"

	"m2lite/eval/net"
)

// A Net is two-dimensional text. A String counts as one too.
type Net struct{ net.Net }

// NewNet returns n as a value.
func NewNet(n net.Net) *Net { return &Net{n} }

// Class returns Net.
func (*Net) Class() *Class { return NetClass }

// Hash depends on the rows and the height.
func (n *Net) Hash() uint32 { return String(n.String()).Hash() + uint32(n.Height()) }

// Same reports whether other has the same rows at the same height.
func (n *Net) Same(other Value) bool {
	m, ok := other.(*Net)
	return ok && n.Height() == m.Height() && slices.Equal(n.Rows(), m.Rows())
}
