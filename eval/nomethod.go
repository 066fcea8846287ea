package eval

import (
	"fmt"
	"slices"
	"strings"

	"m2lite/eval/value"
	"m2lite/lang"
)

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
