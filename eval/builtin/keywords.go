package builtin

import "m2lite/eval"

// declareKeywords documents the reserved words; the evaluator gives them their meaning.
func declareKeywords(l *eval.Library) {
	keyword := func(name, help, example string) { l.Keyword(doc{Name: name, Help: help, Example: example}) }
	keyword("if", "if p then a else b is a when p is true, and b when it is false. Without else, b is null.",
		`if 2 < 3 then "less" else "more"`)
	keyword("then", "Begins the first branch of an if, or what a try does after success.",
		`try 1/2 then "fine" else "failed"`)
	keyword("else", "Begins the second branch of an if or a try. At top level it must not start a new line.",
		"if false then 1 else 2")
	keyword("for", "for i from a to b when p list x do y runs through integers, and for i in L through a list. Each clause may be left out, but list or do must be there.",
		"for i from 1 to 4 list i^2")
	keyword("from", "Gives the start of a for loop, or the contents for new.",
		"for i from 3 to 5 list i")
	keyword("to", "Gives the last value of a for loop.",
		"for i to 3 list i")
	keyword("in", "Gives the list that a for loop runs through.",
		`for s in {"a", "b"} list s | s`)
	keyword("when", "Ends a for loop as soon as a condition fails.",
		"for i from 1 when i^2 < 30 list i")
	keyword("list", "Makes a loop collect a value in each round.",
		"n = 1; while n < 50 list n do n = 3*n")
	keyword("do", "Gives what a loop runs in each round.",
		"for i to 2 do print i")
	keyword("while", "while p list x do y goes round as long as p is true.",
		"n = 40; while even n do n = n // 2; n")
	keyword("break", "Leaves a loop, apply or scan; break x makes x its value.",
		"for i from 10 do if isPrime i then break i")
	keyword("continue", "Goes on to the next round of a loop; continue x also puts x in the list.",
		"for i to 6 list (if odd i then continue; i)")
	keyword("return", "Leaves a function with a value.",
		"sign = n -> (if n < 0 then return -1; 1); sign(-5)")
	keyword("try", "try a then b else c is c if a raises an error, and otherwise b. Without then it is a, and without else c is null.",
		`try 1/0 else "undefined"`)
	keyword("throw", "Jumps to the nearest catch with a value.",
		"catch scan(10, i -> if i^2 > 20 then throw i)")
	keyword("catch", "The value of an expression, or what is thrown from inside it.",
		`catch (throw "early"; "late")`)
	keyword("new", "new T from x makes an instance of T with the contents of x, and new Type of P a type. new T from X := (T, x) -> ... says how.",
		"new Array from {1, 2}")
	keyword("of", "Gives the parent of a new type.",
		"Word = new Type of List")
	keyword("and", "Whether both hold; the right side is evaluated only if needed.",
		"1 < 2 and 2 < 3")
	keyword("or", "Whether either holds; the right side is evaluated only if needed.",
		"1 > 2 or 2 < 3")
	keyword("xor", "Whether exactly one holds.",
		"true xor true")
	keyword("not", "The opposite of a truth value.",
		"not even 3")
	keyword("symbol", "The symbol of a variable or operator, instead of its value.",
		"n = 3; symbol n")
	keyword("global", "The global symbol of that name, even where a local one hides it.",
		"(n -> global n) 3")
	keyword("local", "Declares a local variable, and gives its symbol.",
		"(() -> (local t; t = 2; t)) ()")
	keyword("time", "Evaluates an expression, and prints the processor time that it took.",
		"time 2^10")
	keyword("timing", "The processor time that an expression takes, together with its value.",
		"(timing 2^10)#1")
	keyword("elapsedTime", "Evaluates an expression, and prints the time that passed.",
		"elapsedTime 2^10")
	keyword("elapsedTiming", "The time that passes while an expression is evaluated, together with its value.",
		"(elapsedTiming 2^10)#1")
}
