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

// missing returns the error for arguments that no form of m fits.
func (m *Method) missing(args []value.Value) error {
	what := "found for applying " + m.FunctionName() + " to"
	switch {
	case m.name == lang.Adjacent:
		what = "for adjacent objects"
	case m.operator && len(args) == 1:
		what = "for operator " + m.name + " applied to"
	case m.operator:
		what = "for binary operator " + m.name + " applied to"
	}
	return m.in.noMethod(what, m, args)
}

func (in *Interp) noMethod(what string, m *Method, args []value.Value) error {
	if err := in.foreignName(args); err != nil {
		return err
	}
	return &hinted{&noMethodError{in, what, args}, func() []string {
		return append(m.formHints(args), in.valueHints(args)...)
	}}
}

// A noMethodError words its message late, since a try often discards it.
type noMethodError struct {
	in   *Interp
	what string
	args []value.Value
}

func (e *noMethodError) Error() string {
	const mostShown = 6
	lines := []string{"no method " + e.what + ":"}
	for _, arg := range e.args[:min(len(e.args), mostShown)] {
		lines = append(lines, fmt.Sprintf("--    %s (of class %s)", e.in.brief(arg), typeName(arg.Class())))
	}
	if len(e.args) == 0 {
		lines[0] += " ()"
	} else if len(e.args) > mostShown {
		lines = append(lines, fmt.Sprintf("--    and %d more", len(e.args)-mostShown))
	}
	return strings.Join(lines, "\n")
}

// formHints lists the forms of a function, or those of an operator that fit an operand.
func (m *Method) formHints(args []value.Value) []string {
	const mostShown = 10
	if !m.operator && !m.takesOptions() && slices.ContainsFunc(args, isOption) {
		return []string{"hint: " + m.FunctionName() + " takes no options in m2lite"}
	}
	if m.name == lang.Adjacent && (value.Is(args[0], value.NumberClass) || value.Is(args[0], value.RingElementClass)) {
		return []string{"hint: a product needs *, as in 2*x"}
	}
	var all [][]*value.Class
	for _, f := range m.installed {
		all = append(all, f.classes)
	}
	if m.entry != nil {
		for _, s := range m.entry.Signatures {
			all = append(all, s.Classes)
		}
	}
	var forms []string
	for _, classes := range all {
		if !m.operator || len(classes) == len(args) && classes[0] != value.ThingClass && value.Is(args[0], classes[0]) {
			forms = append(forms, FormName(m.FunctionName(), classes))
		}
	}
	if len(forms) == 0 || m.operator && slices.ContainsFunc(args, isUnassigned) {
		return nil
	}
	if len(forms) > mostShown {
		forms = append(forms[:mostShown], fmt.Sprintf("and %d more", len(forms)-mostShown))
	}
	return wrapWords("forms:", forms)
}

// FormName spells a form of a function or operator, as in det(Matrix) or Ideal + Ideal.
func FormName(name string, classes []*value.Class) string {
	names := make([]string, len(classes))
	for i, class := range classes {
		names[i] = typeName(class)
	}
	switch {
	case name == lang.Adjacent:
		return strings.Join(names, " ")
	case !lang.IsOperator(name):
		return name + "(" + strings.Join(names, ", ") + ")"
	case len(names) == 1 && lang.IsPostfix(name):
		return names[0] + " " + name
	case len(names) == 1:
		return name + " " + names[0]
	}
	return strings.Join(names, " "+name+" ")
}

// wrapWords lists items after a label, on lines of a readable length.
func wrapWords(label string, items []string) []string {
	const width = 74
	lines := []string{label}
	for i, item := range items {
		if i < len(items)-1 {
			item += ","
		}
		if i > 0 && len(lines[len(lines)-1])+1+len(item) > width {
			lines = append(lines, strings.Repeat(" ", len(label)))
		}
		lines[len(lines)-1] += " " + item
	}
	return lines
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
	if similar := Nearest(name, names); similar != "" {
		return fmt.Sprintf("%s has no value; did you mean %s?", name, similar)
	}
	return name + " has no value"
}

func isOutputName(name string) bool {
	return name[0] == 'o' && len(name) > 1 && strings.Trim(name, "o0123456789") == ""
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
		if similar := Nearest(name, known); similar != "" {
			return []string{"hint: did you mean " + similar + "?"}
		}
		if len(known) == 0 {
			return nil
		}
		return wrapWords("options:", known)
	}}
}
