package value

import "m2lite/eval/show/expr"

// DescribeClass is the class of what describe returns.
var DescribeClass = Predeclare("Describe", WrapperTypeClass, HolderClass)

// A Description is the expression that spells out a value, in place of its name.
type Description struct {
	Expr expr.Expr
	Of   Value
}

// Class returns Describe.
func (*Description) Class() *Class { return DescribeClass }
