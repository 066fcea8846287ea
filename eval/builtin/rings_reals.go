package builtin

import (
	"errors"

	"m2lite/eval"
	"m2lite/eval/value"
)

// declareRealField lets the family RR stand for the one real field that there is.
func declareRealField(l *eval.Library) {
	family := value.InexactFieldFamilyClass
	forward := func(c *call) (value.Value, error) {
		args := make([]value.Value, len(c.Args))
		for i, a := range c.Args {
			if args[i] = a; a == value.Value(value.RRClass) {
				args[i] = value.RR
			}
		}
		return redispatch(c, c.Name(), args)
	}
	const help = "RR stands for RR_53."
	thing := value.ThingClass
	for _, name := range []string{"SPACE", "^", "matrix", "diagonalMatrix"} {
		l.Add(name, form(help, forward, family, thing))
	}
	for _, name := range []string{"_", "promote", "substitute"} {
		l.Add(name, form(help, forward, value.NumberClass, family))
	}
	for _, name := range []string{"**", "promote", "substitute"} {
		l.Add(name, form(help, forward, value.MatrixClass, family))
	}
	l.Add("mutableIdentity", form(help, forward, family, thing))
	l.Add("mutableMatrix", form(help, forward, family, thing, thing))
	l.Add("map", form(help, forward, family, value.RingClass), form(help, forward, family, value.RingClass, thing))
	l.Add("_", form("The real field of a precision, which must be 53 bits.", func(c *call) (value.Value, error) {
		if !value.Same(c.Args[1], value.Int(machinePrecision)) {
			return nil, errors.New("only RR_53, machine precision, is in m2lite's subset")
		}
		return value.RR, nil
	}, family, value.ZZClass))
}
