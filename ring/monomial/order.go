// Package monomial provides monomial orders, exponent vectors packed into
// machine words, and the combinatorics of monomial ideals.
package monomial

import (
	"cmp"
	"errors"
	"math"
	"slices"
)

// A Kind is the rule by which a Block compares monomials.
type Kind int

// The kinds of block.
const (
	// LexBlock compares its variables lexicographically.
	LexBlock Kind = iota
	// GRevLexBlock compares weighted degrees, then reverse lexicographically.
	GRevLexBlock
	// WeightBlock compares one weighted degree and uses up no variable.
	WeightBlock
)

// A Block is one stage of an order; the next stage breaks its ties. It acts on
// the variables that earlier blocks have not used up.
type Block struct {
	Kind Kind
	// Size is the number of variables that the block uses up.
	Size int
	// Weights belong to consecutive variables. For GRevLexBlock they are
	// positive, and nil means all 1.
	Weights []int
}

// A form is a linear function of the exponents of consecutive variables.
type form struct {
	first   int
	weights []int
}

func (f form) at(exponents []int32) int64 {
	var sum int64
	for i, w := range f.weights {
		sum += int64(w) * int64(exponents[f.first+i])
	}
	return sum
}

// An Order is a monomial order: it compares a list of linear forms in turn.
type Order struct {
	blocks  []Block
	forms   []form
	fieldOf []int // for each variable, the form that is ± its exponent
	sums    []int // the other forms
	laurent bool
	layouts [3]Layout
}

// NewOrder returns the order on n variables that the blocks describe; GRevLex
// orders any variables that they leave over. Every variable must exceed 1.
func NewOrder(n int, blocks ...Block) (*Order, error) {
	o, err := newOrder(n, blocks, false)
	if err != nil {
		return nil, err
	}
	decided := make([]bool, n)
	for _, f := range o.forms {
		for i, w := range f.weights {
			if w < 0 && !decided[f.first+i] {
				return nil, errors.New("not all variables are > 1 in this monomial order")
			}
			decided[f.first+i] = decided[f.first+i] || w > 0
		}
	}
	return o, nil
}

// GRevLex returns the graded reverse lexicographic order on n variables.
func GRevLex(n int) *Order { return must(NewOrder(n)) }

// Lex returns the lexicographic order on n variables.
func Lex(n int) *Order { return must(NewOrder(n, Block{Kind: LexBlock, Size: n})) }

// Eliminate returns the order on n variables that compares degrees in the first
// k of them, and breaks ties by GRevLex.
func Eliminate(k, n int) *Order {
	return must(NewOrder(n, Block{Kind: WeightBlock, Weights: slices.Repeat([]int{1}, k)}))
}

// Laurent returns an order on monomials that may have negative exponents: by
// weighted degree, then lexicographically. It is not a well-order.
func Laurent(weights []int) *Order {
	n := len(weights)
	return must(newOrder(n, []Block{{Kind: WeightBlock, Weights: weights}, {Kind: LexBlock, Size: n}}, true))
}

func must(o *Order, err error) *Order {
	if err != nil {
		panic(err)
	}
	return o
}

func newOrder(n int, blocks []Block, laurent bool) (*Order, error) {
	o := &Order{fieldOf: make([]int, n), laurent: laurent}
	used := 0
	for _, b := range blocks {
		if b.Kind == WeightBlock {
			b.Size = 0
		}
		if err := o.addBlock(used, b); err != nil {
			return nil, err
		}
		used += b.Size
	}
	if used < n {
		if err := o.addBlock(used, Block{Kind: GRevLexBlock, Size: n - used}); err != nil {
			return nil, err
		}
	}
	// A form with both signs can be larger on a divisor than on its multiple.
	// A last form that bounds it keeps every divisor of a packed monomial packable.
	for _, f := range o.forms {
		if !laurent && slices.Min(f.weights) < 0 && slices.Max(f.weights) > 0 {
			bound := form{f.first, make([]int, len(f.weights))}
			for i, w := range f.weights {
				bound.weights[i] = 2 * max(w, -w)
			}
			o.forms = append(o.forms, bound)
		}
	}
	for i, f := range o.forms {
		if o.fieldOf[f.first] != i {
			o.sums = append(o.sums, i)
		}
	}
	for i := range o.layouts {
		o.layouts[i].init(o, i)
	}
	return o, nil
}

func (o *Order) addBlock(first int, b Block) error {
	b.Weights = slices.Clone(b.Weights)
	if b.Size < 0 || first+max(b.Size, len(b.Weights)) > o.Vars() {
		return errors.New("the monomial order covers more variables than the ring has")
	}
	if slices.ContainsFunc(b.Weights, func(w int) bool { return w > math.MaxInt32/2 || w < math.MinInt32/2 }) {
		return errors.New("a weight of the monomial order is too large")
	}
	plus, minus := []int{1}, []int{-1}
	if b.Kind == GRevLexBlock && b.Weights == nil {
		b.Weights = slices.Repeat(plus, b.Size)
	}
	if b.Kind == GRevLexBlock && (len(b.Weights) != b.Size || b.Size > 0 && slices.Min(b.Weights) < 1) {
		return errors.New("GRevLex needs one positive weight for each variable")
	}
	if b.Kind != LexBlock && len(b.Weights) > 0 {
		o.forms = append(o.forms, form{first, b.Weights})
	}
	for i := range b.Size {
		f := form{first + i, plus}
		if b.Kind == GRevLexBlock {
			f = form{first + b.Size - 1 - i, minus}
		}
		o.fieldOf[f.first] = len(o.forms)
		o.forms = append(o.forms, f)
	}
	o.blocks = append(o.blocks, b)
	return nil
}

// Vars returns the number of variables.
func (o *Order) Vars() int { return len(o.fieldOf) }

// Blocks returns the blocks, with every variable covered and the weights of
// GRevLex blocks spelt out. The caller must not change them.
func (o *Order) Blocks() []Block { return o.blocks }

// IsLaurent reports whether exponents may be negative.
func (o *Order) IsLaurent() bool { return o.laurent }

// GRevLexWeights returns the weights if the order is one GRevLex block.
func (o *Order) GRevLexWeights() ([]int, bool) {
	switch {
	case o.Vars() == 0:
		return nil, true
	case len(o.blocks) == 1 && o.blocks[0].Kind == GRevLexBlock:
		return o.blocks[0].Weights, true
	}
	return nil, false
}

// Equal reports whether two orders have the same description, so that they
// pack monomials alike.
func (o *Order) Equal(p *Order) bool {
	return o == p || o.laurent == p.laurent && slices.EqualFunc(o.forms, p.forms, func(f, g form) bool {
		return f.first == g.first && slices.Equal(f.weights, g.weights)
	})
}

// Compare returns the sign of the comparison of two exponent vectors.
func (o *Order) Compare(a, b []int32) int {
	for _, f := range o.forms {
		if c := cmp.Compare(f.at(a), f.at(b)); c != 0 {
			return c
		}
	}
	return 0
}

// AgreeIn reports whether the first n blocks of the order cannot tell two
// exponent vectors apart. A negative n stands for all blocks.
func (o *Order) AgreeIn(n int, a, b []int32) bool {
	first := 0
	for i, block := range o.blocks {
		if i == n {
			break
		}
		weight := form{first, block.Weights}
		if weight.at(a) != weight.at(b) || !slices.Equal(a[first:first+block.Size], b[first:first+block.Size]) {
			return false
		}
		first += block.Size
	}
	return true
}
