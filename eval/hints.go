package eval

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"m2lite/eval/value"
	"m2lite/lang"
)

// typeName names a class in a message.
func typeName(class *value.Class) string {
	if class.Name() != "" {
		return class.Name()
	}
	if class.Is(value.RingElementClass) {
		return "an unnamed ring"
	}
	return "an unnamed type"
}

// brief returns a value as one short line. A value that may be large is named only by its kind.
func (in *Interp) brief(v value.Value) string {
	const longest = 60
	switch x := v.(type) {
	case *value.Symbol:
		return x.Name
	case value.String:
		if len(x) <= longest {
			return fmt.Sprintf("%q", string(x))
		}
	case value.Function:
		return x.FunctionName()
	}
	if !in.describing && value.IsSmall(v) {
		if s := in.describe(v); s != "" && len(s) <= longest && !strings.Contains(s, "\n") {
			return s
		}
	}
	return "..."
}

// describe returns toString v, or "". A script's own method for that may fail
// or never end, and after its statement nothing else would interrupt it.
func (in *Interp) describe(v value.Value) string {
	var text value.Value
	toString := func() (err error) {
		in.describing = true
		text, err = in.Invoke("toString", v)
		in.describing = false
		return err
	}
	if in.ctx != nil {
		_ = toString()
	} else {
		ctx, cancel := context.WithTimeout(context.Background(), time.Second)
		defer cancel()
		_ = in.Protect(ctx, toString)
	}
	s, _ := text.(value.String)
	return string(s)
}

// withValueHints adds to err what may be wrong with the values that caused it.
func (in *Interp) withValueHints(err error, values ...value.Value) error {
	if foreign := in.foreignName(values); foreign != nil {
		return foreign
	}
	return &hinted{err, func() []string {
		hints := in.valueHints(values)
		if len(values) == 1 && len(hints) == 0 {
			return []string{fmt.Sprintf("got %s (of class %s)", in.brief(values[0]), typeName(values[0].Class()))}
		}
		return hints
	}}
}

// withArgumentHints is for the error of a built-in, which speaks for itself
// unless an argument shows one of the common slips.
func (in *Interp) withArgumentHints(err error, args []value.Value) error {
	_, placed := errors.AsType[*Error](err)
	if _, has := errors.AsType[*hinted](err); has || placed || passesThrough(err) || in.cause() != nil {
		return err
	}
	args = slices.Clone(args)
	return &hinted{err, func() []string { return in.valueHints(args) }}
}

func isUnassigned(v value.Value) bool {
	s, ok := v.(*value.Symbol)
	return ok && !s.Protected && s.Get() == v
}

// shallowly visits values, and the first items of the lists among them, some levels down.
// It stays out of arrays and options, where symbols are at home.
func shallowly(values []value.Value, levels int, visit func(value.Value)) {
	const mostItems = 50
	for _, v := range values[:min(len(values), mostItems)] {
		if visit(v); levels > 0 {
			if list, ok := v.(*value.List); ok && list.Class() != value.ArrayClass && list.Class() != value.OptionClass {
				shallowly(list.Items, levels-1, visit)
			}
		}
	}
}

func (in *Interp) valueHints(values []value.Value) []string {
	const mostHints = 3
	var hints []string
	shallowly(values, 2, func(v value.Value) {
		if len(hints) == mostHints {
			return
		}
		if hint := in.valueHint(v); hint != "" && !slices.Contains(hints, "hint: "+hint) {
			hints = append(hints, "hint: "+hint)
		}
	})
	return hints
}

func (in *Interp) valueHint(v value.Value) string {
	if isUnassigned(v) {
		return in.nameHint(v.(*value.Symbol).Name) //nolint:forcetypeassert // by isUnassigned
	}
	return in.olderRingHint(v)
}

func (in *Interp) nameHint(name string) string {
	if factors := in.asProduct(name); len(factors) > 1 {
		return fmt.Sprintf("%s is one name; for the product write %s", name, strings.Join(factors, "*"))
	}
	names := in.Names()
	for _, e := range in.Library.Entries() {
		if lang.IsName(e.Name) {
			names = append(names, e.Name)
		}
	}
	names = slices.DeleteFunc(names, isOutputName)
	if similar := nearest(name, names); similar != "" {
		return fmt.Sprintf("%s has no value; did you mean %s?", name, similar)
	}
	return name + " has no value"
}

func isOutputName(name string) bool {
	return len(name) > 1 && name[0] == 'o' && strings.Trim(name, "o0123456789") == ""
}

// asProduct splits a name such as x2y into ring variables and their powers, or returns nil.
func (in *Interp) asProduct(name string) (factors []string) {
	const longest = 40
	for len(name) > 0 && len(name) <= longest {
		n := len(name)
		for ; n > 0; n-- {
			if s := in.globals[name[:n]]; s != nil && value.Is(s.Value, value.RingElementClass) {
				break
			}
		}
		if n == 0 {
			return nil
		}
		factor, rest := name[:n], strings.TrimLeft(name[n:], "0123456789")
		if exponent := name[n : len(name)-len(rest)]; exponent != "" {
			factor += "^" + exponent
		}
		factors, name = append(factors, factor), rest
	}
	return factors
}

// olderRingHint speaks up for an element of a ring whose variables now belong to another.
func (in *Interp) olderRingHint(v value.Value) string {
	ring, ok := v.Class().Type().(*value.Ring)
	if !ok || !value.Is(v, value.RingElementClass) {
		return ""
	}
	for _, variable := range ring.Variables {
		x, ok := variable.(interface{ Get() value.Value })
		if !ok || !value.Is(x.Get(), value.RingElementClass) || x.Get().Class() == v.Class() {
			continue
		}
		return fmt.Sprintf("%s belongs to %s, but %s now belongs to %s; sub(f, R) moves f to R, and use R brings back R's variables",
			in.brief(v), typeName(v.Class()), in.brief(variable), typeName(x.Get().Class()))
	}
	return ""
}

func (in *Interp) missingKey(table *value.HashTable, key value.Value) error {
	return &hinted{errors.New("key not found in hash table"), func() []string {
		return []string{fmt.Sprintf("the key is %s (of class %s), and the table has %d keys", in.brief(key), typeName(key.Class()), table.Len())}
	}}
}

func unknownOption(err error, name string, known []string) error {
	return &hinted{err, func() []string {
		if similar := nearest(name, known); similar != "" {
			return []string{"hint: did you mean " + similar + "?"}
		}
		if len(known) == 0 {
			return nil
		}
		return wrapWords("options:", known)
	}}
}
