// Package builtin binds Macaulay2's names to Go, one file a topic. Each name is
// declared once, with its forms, options, help and example; algorithms live elsewhere.
package builtin

import (
	"sync"

	"m2lite/eval"
)

// Library returns all built-in names. It is built once and never changes.
func Library() *eval.Library { return library() }

var library = sync.OnceValue(func() *eval.Library {
	l := eval.NewLibrary()
	for _, t := range topics() {
		l.Topic = t.name
		t.declare(l)
	}
	return l
})

// A topic is a page of the reference manual; several files may share one.
type topic struct {
	name    string
	declare func(*eval.Library)
}

func topics() []topic {
	return []topic{
		{"keywords", declareKeywords},
		{"types", declareTypes},
		{"core", declareClasses},
		{"core", declareSymbols},
		{"core", declareFunctions},
		{"core", declareSystem},
		{"core", declareArithmetic},
		{"core", declareRanges},
		{"files", declareCurrentFile},
		{"core", declareHelp},
		{"ideals", declareIdeals},
		{"rings", declareRings},
		{"polynomials", declarePolynomials},
		{"matrices", declareMatrices},
		{"matrices", declareModuleMaps},
		{"matrices", declareMatrixArithmetic},
		{"matrices", declareMatrixBlocks},
		{"matrices", declareMatrixParts},
		{"matrices", declareMatrixPolynomials},
		{"matrices", declareMatrixRings},
		{"matrices", declareRandomMatrices},
		{"matrices", declareVectors},
		{"modules", declareModules},
		{"modules", declareSubmodules},
		{"modules", declarePresentations},
		{"modules", declareDirectSums},
		{"modules", declareTensors},
		{"modules", declareComplexes},
		{"modules", declareComplexMaps},
		{"modules", declareBetti},
		{"modules", declareModuleInvariants},
		{"text", declarePrinting},
		{"text", declareStrings},
		{"text", declarePatterns},
		{"text", declareNets},
		{"numbers", declareNumbers},
		{"numbers", declareIntegers},
		{"numbers", declareExpressions},
		{"numbers", declareRandom},
		{"lists", declareLists},
		{"lists", declareMapping},
		{"lists", declareSearching},
		{"lists", declareFolding},
		{"lists", declareSorting},
		{"lists", declareCombinatorics},
		{"lists", declareListOperators},
		{"lists", declareHashTables},
		{"lists", declareSets},
		{"files", declareFiles},
		{"files", declareFileOutput},
		{"files", declareLoading},
		{"matrices", declareMinors},
		{"matrices", declareSolving},
		{"matrices", declareMutableMatrices},
		{"FastMinors", declareRegularity},
		{"FastMinors", declareSubmatrixSearches},
		{"FastMinors", declarePoints},
		{"FastMinors", declareStrategies},
	}
}
