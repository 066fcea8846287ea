package expr

import (
	"strings"

	"m2lite/eval/net"
)

// Power is a base with an exponent, which is not shown if it is 1.
type Power struct{ Base, Exponent Expr }

// Superscript is a base with a raised index that is always shown, as in R^1.
type Superscript struct{ Base, Index Expr }

// Subscript is a base with a lowered index; a Sequence is several indices.
type Subscript struct{ Base, Index Expr }

// Net implements Expr.
func (e Power) Net() net.Net {
	if isOne(e.Exponent) {
		return e.Base.Net()
	}
	return Superscript{e.Base, e.Exponent}.Net()
}

func (e Power) String() string {
	if isOne(e.Exponent) {
		return e.Base.String()
	}
	return Superscript{e.Base, e.Exponent}.String()
}

// TeX implements Expr.
func (e Power) TeX() string {
	if isOne(e.Exponent) {
		return e.Base.TeX()
	}
	return Superscript{e.Base, e.Exponent}.TeX()
}

func (e Power) binding() binding {
	if isOne(e.Exponent) {
		return e.Base.binding()
	}
	return bindsPower
}

// Net implements Expr.
func (e Superscript) Net() net.Net {
	raised := e.Index.Net()
	raised = raised.Raise(raised.Depth() + 1)
	if base, ok := e.Base.(Subscript); ok {
		return net.Join(netOf(base.Base, bindsAdjacent), net.Stack(raised, net.Text(""), base.index()))
	}
	return net.Join(netOf(e.Base, bindsPower), raised)
}

func (e Superscript) String() string {
	return stringOf(e.Base, bindsAdjacent) + "^" + stringOf(e.Index, bindsPower)
}

// TeX implements Expr.
func (e Superscript) TeX() string {
	if is[Subscript](e.Base) {
		return e.Base.TeX() + "^{" + e.Index.TeX() + "}"
	}
	return texOf(e.Base, bindsPower) + "^{" + e.Index.TeX() + "}"
}

func (Superscript) binding() binding { return bindsPower }

func (e Subscript) index() net.Net {
	if indices, ok := e.Index.(Sequence); ok && len(indices) > 1 {
		return net.JoinWith(",", each(indices, Expr.Net))
	}
	return e.Index.Net()
}

// Net implements Expr.
func (e Subscript) Net() net.Net {
	lowered := e.index()
	return net.Join(netOf(e.Base, bindsAdjacent), lowered.Raise(-lowered.Height()))
}

func (e Subscript) String() string {
	return stringOf(e.Base, bindsAdjacent) + "_" + stringOf(e.Index, bindsPower)
}

// TeX implements Expr.
func (e Subscript) TeX() string {
	if indices, ok := e.Index.(Sequence); ok {
		return texOf(e.Base, bindsAdjacent) + "_{" + strings.Join(each(indices, Expr.TeX), ",") + "}"
	}
	return texOf(e.Base, bindsAdjacent) + "_{" + e.Index.TeX() + "}"
}

func (Subscript) binding() binding { return bindsPower }
