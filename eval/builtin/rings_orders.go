package builtin

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"m2lite/eval/value"
	"m2lite/ring/monomial"
)

var (
	eliminateClass    = value.Predeclare("Eliminate", value.SelfInitializingTypeClass, value.BasicListClass)
	productOrderClass = value.Predeclare("ProductOrder", value.SelfInitializingTypeClass, value.BasicListClass)
)

// An orderBuilder reads the option MonomialOrder.
type orderBuilder struct {
	call    *call
	weights []int // the variables' hefts
	used    int
	parts   []monomial.Block
	blocks  []value.Value // the same blocks, as options shows them
	seen    map[string]bool
}

func (b *orderBuilder) record(name string, v value.Value) {
	if b.seen == nil {
		b.seen = map[string]bool{}
	}
	b.seen[name] = true
	b.blocks = append(b.blocks, value.NewOption(b.call.Symbol(name), v))
}

func (b *orderBuilder) build(p *ringRecipe) (*monomial.Order, error) {
	n := len(b.weights)
	for _, weights := range p.weights {
		if items, _ := value.AsList(weights, value.VisibleListClass); len(spliceRuns(items)) != n {
			return nil, fmt.Errorf("expected Weights to be a list of %d integers", n)
		}
		if err := b.addNamed("Weights", weights); err != nil {
			return nil, err
		}
	}
	if p.monomialSize != 0 || !slices.ContainsFunc(p.order, isMonomialSize) {
		b.record("MonomialSize", value.Int(cmp.Or(p.monomialSize, 32)))
	}
	for _, item := range p.order {
		if err := b.add(item); err != nil {
			return nil, err
		}
	}
	if b.used < n {
		if err := b.addNamed("GRevLex", value.Int(n-b.used)); err != nil {
			return nil, err
		}
	}
	if !b.seen["Position"] {
		b.record("Position", b.call.Symbol("Up"))
	}
	return monomial.NewOrder(n, b.parts...)
}

func isMonomialSize(item value.Value) bool {
	key, _, _ := value.AsOption(item)
	name, ok := key.(*value.Symbol)
	return ok && name.Name == "MonomialSize"
}

func (b *orderBuilder) add(item value.Value) error {
	rest := value.Int(len(b.weights) - b.used)
	ones := func(n value.Value) value.Value {
		count, _ := n.(value.Int)
		return value.IntList(slices.Repeat([]int{1}, int(min(max(count, 0), rest+1))))
	}
	if items, ok := value.AsList(item, eliminateClass); ok && len(items) == 1 {
		return b.addNamed("Weights", ones(items[0]))
	}
	if sizes, ok := value.AsList(item, productOrderClass); ok {
		for _, size := range value.Splice(sizes) {
			if err := b.addNamed("GRevLex", size); err != nil {
				return err
			}
		}
		return nil
	}
	key, size, isOption := value.AsOption(item)
	if !isOption {
		key, size = item, rest
	}
	switch key := key.(type) {
	case value.Int:
		return b.addNamed("GRevLex", key)
	case *value.Symbol:
		if key.Name == "GLex" && !isOption {
			return errors.Join(b.addNamed("Weights", ones(rest)), b.addNamed("Lex", rest))
		}
		return b.addNamed(key.Name, size)
	}
	return errors.New("expected a block of a monomial order, such as Lex => 2")
}

func (b *orderBuilder) addNamed(name string, v value.Value) error {
	block := monomial.Block{}
	size, counted := v.(value.Int)
	if size < 0 || name != "MonomialSize" && int(size) > len(b.weights)-b.used {
		return errors.New("the monomial order covers more variables than the ring has")
	}
	var err error
	switch {
	case name == "MonomialSize":
		if !b.seen[name] {
			b.record(name, v)
		}
		return nil
	case name == "Position":
		if up, _ := v.(*value.Symbol); up == nil || up.Name != "Up" || b.used == 0 && len(b.weights) > 0 {
			return errors.New("only Position => Up, after the variables, is in m2lite's subset")
		}
		b.record(name, v)
		return nil
	case name == "Lex":
		block.Kind = monomial.LexBlock
		block.Size, err = as[int](v, "the size of a Lex block")
	case name == "GRevLex" && counted:
		block = monomial.Block{Kind: monomial.GRevLexBlock, Size: int(size), Weights: b.weights[b.used : b.used+int(size)]}
	case name == "GRevLex":
		block.Weights, err = as[[]int](v, "the weights of a GRevLex block")
		block.Kind, block.Size = monomial.GRevLexBlock, len(block.Weights)
	case name == "Weights":
		block.Kind = monomial.WeightBlock
		block.Weights, err = as[[]int](v, "Weights")
	default:
		return fmt.Errorf("the monomial order %s is not in m2lite's subset", name)
	}
	if block.Kind != monomial.LexBlock {
		v = value.IntList(block.Weights)
	}
	b.parts, b.used = append(b.parts, block), min(b.used+block.Size, len(b.weights))
	b.record(name, v)
	return err
}
