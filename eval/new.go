package eval

import (
	"errors"
	"fmt"
	"slices"

	"m2lite/eval/value"
	"m2lite/lang"
)

// constructorName returns the name in the library of new, with or without an of clause.
func constructorName(hasParent bool) string {
	if hasParent {
		return "new of"
	}
	return "new"
}

func (c *compiler) instantiate(n *lang.New) code {
	in, at := c.in, c.site(n)
	clauses := []code{c.compile(n.Type), c.optional(n.Of), c.optional(n.From)}
	return func(f *frame) (v value.Value, err error) {
		var parts [3]value.Value
		for i, clause := range clauses {
			if clause == nil {
				continue
			}
			if parts[i], err = clause(f); err != nil {
				return nil, err
			}
		}
		v, err = in.New(parts[0], parts[1], parts[2])
		return v, at.failCall(err)
	}
}

// New evaluates new typ of parent from contents; parent and contents may be nil.
func (in *Interp) New(typ, parent, contents value.Value) (value.Value, error) {
	args := []value.Value{typ}
	if parent != nil {
		args = append(args, parent)
	}
	classes, err := classesOf(args)
	if err != nil {
		return nil, in.withValueHints(errors.New("new: expected a type"), args...)
	}
	class, base := classes[0], value.NothingClass
	if parent != nil {
		if base = classes[1]; !class.Is(value.TypeClass) {
			return nil, errors.New("new: only a type can have a parent")
		}
	}
	if contents != nil {
		args, classes = append(args, contents), append(classes, contents.Class())
	}
	m := in.method(constructorName(parent != nil))
	if f := m.findOn(classes...); f != nil {
		if contents, err = m.call(f, args, nil); err != nil {
			return nil, err
		}
	}
	if contents != nil && contents.Class() == class && parent == nil && !class.Is(value.MutableHashTableClass) && !class.Is(value.MutableListClass) {
		return contents, nil
	}
	return in.convert(class, base, contents)
}

// convert returns a new instance of class with the given contents, or with none.
func (in *Interp) convert(class, parent *value.Class, contents value.Value) (value.Value, error) {
	list, isList := contents.(*value.List)
	switch {
	case isOpaque(class):
		if contents != nil && contents.Class() == class {
			return contents, nil
		}
		return nil, fmt.Errorf("new: making a %s this way is not in m2lite's subset", typeName(class))
	case class.Is(value.HashTableClass):
		return in.newTable(class, parent, contents)
	case !class.Is(value.BasicListClass):
		return nil, fmt.Errorf("new: cannot make an instance of %s", typeName(class))
	case contents == nil:
		return value.NewListOf(class, nil), nil
	case !isList:
		return nil, in.withValueHints(errors.New("new: expected a list (in absence of a 'new' method)"), contents)
	}
	converted := value.NewListOf(class, list.Items)
	if list.Mutable() || converted.Mutable() {
		converted.Items = slices.Clone(list.Items)
	}
	return converted, nil
}

// isOpaque reports whether the instances of class are Go values of their own, and no plain lists or tables.
func isOpaque(class *value.Class) bool {
	return slices.ContainsFunc([]*value.Class{
		value.RingClass, value.RingElementClass, value.RingMapClass, value.IdealClass, value.MatrixClass,
		value.MutableMatrixClass, value.VectorClass, value.ModuleClass, value.GroebnerBasisClass,
		value.GradedModuleClass, value.GradedModuleMapClass, value.InfiniteNumberClass,
		value.IndexedVariableClass, value.IndexedVariableTableClass, value.ManipulatorClass,
		value.SemilinearMapClass, value.DescribeClass,
	}, class.Is)
}

func (in *Interp) newTable(class, parent *value.Class, contents value.Value) (value.Value, error) {
	table, isTable := in.Table(contents)
	if list, isList := contents.(*value.List); isList || contents == nil {
		table = value.NewHashTable(class)
		if isList {
			if err := Fill(table, list.Items); err != nil {
				return nil, err
			}
		}
	} else if !isTable {
		return nil, in.withValueHints(errors.New("new: expected a list or a hash table"), contents)
	} else {
		table = table.Clone(class)
	}
	if !class.Is(value.TypeClass) {
		return table, nil
	}
	typ := value.NewClass(class, parent)
	for key, v := range table.All() {
		if err := in.storeInType(typ, key, v); err != nil {
			return nil, err
		}
	}
	return typ, nil
}

// Fill stores each pair of a list in table, and skips nulls.
func Fill(table *value.HashTable, pairs []value.Value) error {
	for _, item := range pairs {
		if item == value.Null {
			continue
		}
		pair, _ := value.AsList(item, value.BasicListClass)
		if len(pair) != 2 {
			return errors.New("expected each item to be a pair, such as key => value")
		}
		table.Set(pair[0], pair[1])
	}
	return nil
}
