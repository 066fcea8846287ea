package builtin

import (
	"m2lite/eval"
	"m2lite/eval/value"
)

func declareTypes(l *eval.Library) {
	declareLanguageTypes(l)
	declareContainerTypes(l)
	declareAlgebraTypes(l)
}

func declareLanguageTypes(l *eval.Library) {
	l.Type(value.ThingClass, "The type that every value belongs to.", `instance("a", Thing)`)
	l.Type(value.TypeClass, "The type of types. Make one with new Type of its parent.", "Pair = new Type of BasicList\nnew Pair from {1, 2}")
	l.Type(value.SelfInitializingTypeClass, "A type T for which T x means new T from x.", "Pair = new SelfInitializingType of List\nPair {1, 2}")
	l.Type(value.NothingClass, "The type of null.", "class null")
	l.Type(value.BooleanClass, "The type of true and false.", "class (1 < 2)")
	l.Type(value.NumberClass, "The type that integers, fractions and real numbers belong to.", "instance(2/3, Number)")
	l.Type(value.ZZClass, "The ring of integers.", "class (10^30)")
	l.Type(value.QQClass, "The field of rational numbers.", "class (4/6)")
	l.Type(value.RRClass, "The real numbers, at machine precision.", "class 2.5")
	l.Type(value.InfiniteNumberClass, "The type of infinity and -infinity.", "class (-infinity)")
	l.Type(value.StringClass, "The type of text, written between double quotes or triple slashes.", `"ring" | "s"`)
	l.Type(value.NetClass, "The type of two-dimensional text.", `"top" || "bottom"`)
	l.Type(value.SymbolClass, "The type of names. A name without a value stands for its own symbol.", "class symbol w")
	l.Type(value.KeywordClass, "The type of operators and reserved words.", "class symbol +")
	l.Type(value.IndexedVariableClass, "The type of names with a subscript.", "class t_3")
	l.Type(value.IndexedVariableTableClass, "What a name holds once one of its indexed variables has a value.", "t_1 = 5; class t")
	l.Type(value.FunctionClass, "The type that all functions belong to.", "instance(first, Function)")
	l.Type(value.FunctionClosureClass, "The type of functions written with ->.", "class (n -> n + 1)")
	l.Type(value.MethodFunctionClass, "The type of functions that choose a form by the classes of their arguments.", "class method()")
	l.Type(value.MethodFunctionWithOptionsClass, "The type of method functions that take options.", "class method(Options => {Step => 1})")
	l.Type(value.CommandClass, "A function that runs when it is the value of a statement.", "greet = Command (() -> \"hello\");\ngreet")
	l.Type(value.TimeClass, "What timing returns: the seconds taken, and the value.", "(timing 2^10)#1")
	l.Type(value.FileClass, "The type of open files and standard streams.", "class stdio")
	l.Type(value.ExpressionClass, "The type of unevaluated formulas.", "instance(factor 12, Expression)")
	l.Type(value.ProductClass, "An unevaluated product, as factor returns.", "class factor 360")
	l.Type(value.PowerClass, "An unevaluated power.", "class (factor 360)#0")
	l.Type(value.DivideClass, "An unevaluated quotient.", "class factor (4/15)")
}

func declareContainerTypes(l *eval.Library) {
	l.Type(value.BasicListClass, "The type that all lists belong to.", "instance(1 => 2, BasicList)")
	l.Type(value.VisibleListClass, "The type that lists, sequences and arrays belong to.", "instance([1, 2], VisibleList)")
	l.Type(value.ListClass, "The type of {a, b, c}.", "{1, 2} + {10, 20}")
	l.Type(value.SequenceClass, "The type of (a, b, c), which is also how a function gets several arguments.", "class (1..4)")
	l.Type(value.ArrayClass, "The type of [a, b, c].", "class [1, 2]")
	l.Type(value.AngleBarListClass, "The type of <|a, b, c|>.", "class <|1, 2|>")
	l.Type(value.MutableListClass, "A list whose items can be changed.", "L = new MutableList from {1, 2}; L#0 = 9; toList L")
	l.Type(value.VerticalListClass, "A list that prints one item a line.", `VerticalList {"one", "two"}`)
	l.Type(value.OptionClass, "The type of key => value.", "class (Limit => 3)")
	l.Type(value.OptionTableClass, "A table of options.", "new OptionTable from {Limit => 3}")
	l.Type(value.HashTableClass, "A table of keys and values that cannot be changed.", `(new HashTable from {"a" => 1})#"a"`)
	l.Type(value.MutableHashTableClass, "A table whose entries can be changed.", `T = new MutableHashTable; T#5 = "five"; keys T`)
	l.Type(value.CacheTableClass, "A mutable table for remembered results, which === ignores.", "(new CacheTable) === (new CacheTable)")
	l.Type(value.SetClass, "The type of sets.", "set {1, 2} + set {2, 3}")
	l.Type(value.TallyClass, "A table of how often each thing occurs.", "tally {1, 2, 2}")
	l.Type(value.VirtualTallyClass, "A tally whose counts may be negative.", "new VirtualTally from {1 => -2}")
}

func declareAlgebraTypes(l *eval.Library) {
	l.Type(value.RingClass, "The type of rings. A ring is in turn the type of its elements.", "instance(QQ, Ring)")
	l.Type(value.EngineRingClass, "The type of the rings that are built from others.", "instance(QQ[t], EngineRing)")
	l.Type(value.PolynomialRingClass, "The type of polynomial rings.", "class (QQ[s,t])")
	l.Type(value.QuotientRingClass, "The type of quotient rings, ZZ/p among them.", "class (ZZ/7)")
	l.Type(value.GaloisFieldClass, "The type of the finite fields that GF makes.", "class GF 9")
	l.Type(value.FractionFieldClass, "The type of fields of fractions.", "class frac(QQ[t])")
	l.Type(value.RingElementClass, "The type that the elements of those rings belong to.", "R = QQ[t]; instance(t + 1, RingElement)")
	l.Type(value.RingMapClass, "The type of ring homomorphisms.", "R = QQ[t]; class map(R, R, {t^2})")
	l.Type(value.IdealClass, "The type of ideals.", "R = QQ[s,t]; class ideal(s + t)")
	l.Type(value.MonomialIdealClass, "The type of ideals generated by monomials.", "R = QQ[s,t]; class monomialIdeal(s*t)")
	l.Type(value.MatrixClass, "The type of matrices, which are maps between modules.", "class matrix {{1, 2}}")
	l.Type(value.MutableMatrixClass, "A matrix whose entries can be changed.", "class mutableMatrix {{1, 2}}")
	l.Type(value.VectorClass, "The type that the elements of modules belong to.", "instance(vector {1, 2}, Vector)")
	l.Type(value.ModuleClass, "The type of finitely generated modules.", "class QQ^3")
	l.Type(value.GroebnerBasisClass, "The type of Groebner bases.", "R = QQ[s,t]; class gb ideal(s + t)")
	l.Type(value.ChainComplexClass, "The type of free resolutions.", "R = QQ[s,t]; class res ideal(s, t)")
	l.Type(value.ChainComplexMapClass, "The type of the differential of a resolution.", "R = QQ[s,t]; class (res ideal(s, t)).dd")
	l.Type(value.BettiTallyClass, "The type of Betti tables.", "R = QQ[s,t]; class betti res ideal(s, t)")
	l.Type(value.ProjectiveHilbertPolynomialClass, "A Hilbert polynomial in terms of those of projective spaces.", "R = QQ[s,t]; class hilbertPolynomial R")
}
