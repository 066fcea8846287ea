package eval

import (
	"errors"
	"fmt"

	"m2lite/eval/value"
	"m2lite/lang"
)

// The operators #, #?, . and .? reach into lists, strings and tables. For the
// other values, which are no tables here, the library may supply forms.

var errNotContainer = errors.New("expected a list, sequence, hash table, or string")

func (c *compiler) length(n *lang.Prefix) code {
	in, at, operand := c.in, c.site(n), c.compile(n.Operand)
	return func(f *frame) (value.Value, error) {
		v, err := operand(f)
		if err != nil {
			return nil, err
		}
		v, err = in.length(v)
		return v, at.fail(err)
	}
}

func (in *Interp) length(v value.Value) (value.Value, error) {
	switch x := v.(type) {
	case *value.List:
		return value.Int(len(x.Items)), nil
	case value.String:
		return value.Int(len(x)), nil
	}
	if table, ok := in.Table(v); ok {
		return value.Int(table.Len()), nil
	}
	if m := in.method("#"); m.findFor(v) != nil {
		return m.unary(v)
	}
	return nil, in.withValueHints(errNotContainer, v)
}

// position resolves an index, which counts from the end if it is negative.
func position(index value.Value, length int) (int, bool) {
	i, ok := index.(value.Int)
	if i < 0 {
		i += value.Int(length)
	}
	return int(i), ok && 0 <= i && i < value.Int(length)
}

func (in *Interp) outOfBounds(index value.Value, length int) error {
	if index.Class() != value.ZZClass {
		return in.withValueHints(errors.New("expected the index to be an integer"), index)
	}
	return fmt.Errorf("array index %s out of bounds 0 .. %d", in.brief(index), length-1)
}

// element evaluates container#key.
func (in *Interp) element(container, key value.Value) (value.Value, error) {
	switch x := container.(type) {
	case *value.List:
		if i, ok := position(key, len(x.Items)); ok {
			return x.Items[i], nil
		}
		return nil, in.outOfBounds(key, len(x.Items))
	case value.String:
		if i, ok := position(key, len(x)); ok {
			return x[i : i+1], nil
		}
		return nil, in.outOfBounds(key, len(x))
	}
	table, isTable := in.Table(container)
	if isTable {
		if v, ok := table.Get(key); ok {
			return v, nil
		}
	}
	if s, ok := key.(*value.Symbol); ok {
		if v, ok, err := in.builtinField(container, s.Name); ok {
			return v, err
		}
	}
	if m := in.method("#"); m.findFor(container, key) != nil {
		return m.binary(container, key)
	}
	switch {
	case isTable && container == value.Value(table):
		return nil, in.missingKey(table, key)
	case isTable, value.Is(container, value.HashTableClass):
		return nil, fmt.Errorf("key not found in this %s: %s", typeName(container.Class()), in.brief(key))
	}
	return nil, in.withValueHints(errNotContainer, container)
}

// builtinField returns x.name for a value that keeps it outside any table.
func (in *Interp) builtinField(x value.Value, name string) (v value.Value, ok bool, err error) {
	if in.Library.Lookup("."+name) != nil {
		if m := in.method("." + name); m.findFor(x) != nil {
			v, err = m.unary(x)
			return v, true, err
		}
	}
	if cached, ok := x.(value.Cached); ok && name == "cache" {
		return cached.Cache(), true, nil
	}
	return nil, false, nil
}

// hasElement evaluates container#?key.
func (in *Interp) hasElement(container, key value.Value) (value.Value, error) {
	var found bool
	switch x := container.(type) {
	case *value.List:
		_, found = position(key, len(x.Items))
	case value.String:
		_, found = position(key, len(x))
	case *value.HashTable:
		_, found = x.Get(key)
	case value.Nothing:
	default:
		if m := in.method("#?"); m.findFor(container, key) != nil {
			return m.binary(container, key)
		}
		if !value.Is(container, value.HashTableClass) && !value.Is(container, value.BasicListClass) {
			return nil, in.withValueHints(errNotContainer, container)
		}
		_, err := in.element(container, key)
		found = err == nil
	}
	return value.Bool(found), nil
}

// setElement evaluates container#key = v.
func (in *Interp) setElement(container, key, v value.Value) error {
	switch x := container.(type) {
	case *value.List:
		return in.setItem(x, key, v)
	case *value.HashTable:
		if !x.Mutable() {
			return errors.New("attempted to modify an immutable hash table")
		}
		x.Set(key, v)
		return nil
	case value.Type:
		return in.storeInType(x.Instances(), key, v)
	case *value.IndexedVariableTable:
		x.Values.Set(key, v)
		return nil
	}
	_, err := in.method("#=").callOn([]value.Value{container, key, v}, container.Class(), key.Class(), v.Class())
	return err
}

func (in *Interp) setItem(list *value.List, index, v value.Value) error {
	if !list.Mutable() {
		return WithHint(errors.New("assignment attempted to element of immutable list"), "new MutableList from L can be changed")
	}
	i, ok := position(index, len(list.Items))
	if !ok {
		if _, isInt := index.(value.Int); !isInt || i < 0 {
			return in.outOfBounds(index, len(list.Items))
		}
		if i >= cap(list.Items) {
			if err := value.ReserveItems(float64(i) + 1); err != nil {
				return err
			}
		}
		for len(list.Items) <= i {
			list.Items = append(list.Items, value.Null)
		}
	}
	list.Items[i] = v
	return nil
}

// fieldKey returns the global symbol that x.name looks for.
func (c *compiler) fieldKey(n *lang.Binary) code {
	name, ok := n.Right.(*lang.Name)
	if !ok {
		return c.reject(n, "syntax error: expected a symbol after '%s'", n.Op)
	}
	return constant(c.in.Symbol(name.Name))
}

func (c *compiler) field(n *lang.Binary) code {
	in, at, left, key, get := c.in, c.site(n), c.compile(n.Left), c.fieldKey(n), c.in.element
	if n.Op == ".?" {
		get = in.hasElement
	}
	return func(f *frame) (value.Value, error) {
		x, err := left(f)
		if err != nil {
			return nil, err
		}
		symbol, _ := key(f)
		v, err := get(x, symbol)
		if err != nil && !value.Is(x, value.HashTableClass) {
			if n.Op == ".?" {
				return value.Bool(false), nil
			}
			err = in.withValueHints(errors.New("expected a hash table before '.'"), x)
		}
		return v, at.fail(err)
	}
}
