package builtin

import (
	"fmt"
	"regexp"
	"strings"

	"m2lite/eval/value"
)

var classicToken = regexp.MustCompile(`\d+|[a-zA-Z](\[[^\]]*\])?|\S`)

// evalClassic evaluates a list of polynomials in the notation of the first
// Macaulay: a variable is one letter, or x[1,2], and a number after it is its exponent.
func evalClassic(c *call, text string) (value.Value, error) {
	var source strings.Builder
	afterOperand := false
	for _, token := range classicToken.FindAllString(text, -1) {
		first := token[0] | 0x20
		isNumber, isName := '0' <= token[0] && token[0] <= '9', 'a' <= first && first <= 'z'
		switch {
		case !isNumber && !isName && !strings.ContainsAny(token, "+-*/^(),"):
			return nil, fmt.Errorf("unexpected %q in a polynomial", token)
		case afterOperand && isNumber:
			source.WriteString("^")
		case afterOperand && (isName || token == "("):
			source.WriteString("*")
		}
		source.WriteString(strings.NewReplacer("[", "_(", "]", ")").Replace(token))
		afterOperand = isNumber || isName || token == ")"
	}
	return c.EvalString("{" + source.String() + "}")
}

func matrixFromClassic(c *call, text string) (*value.Matrix, error) {
	var rows []value.Value
	for row := range strings.SplitSeq(text, ";") {
		cells := strings.Split(row, ",")
		for j, cell := range cells {
			if strings.TrimSpace(cell) == "" {
				cells[j] = "0"
			}
		}
		entries, err := evalClassic(c, strings.Join(cells, ","))
		if err != nil {
			return nil, err
		}
		rows = append(rows, entries)
	}
	return matrixFromList(c, nil, value.NewList(rows...))
}
