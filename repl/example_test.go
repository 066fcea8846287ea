package repl_test

import (
	"context"
	"fmt"
	"time"

	"m2lite/repl"
)

func ExampleSession_Eval() {
	session := repl.New(repl.Config{})
	output, err := session.Eval(context.Background(), "R = QQ[x,y]/(y^2 - x^3); regularInCodimension(1, R)")
	fmt.Println(output, err, session.Close())
	// Output:
	// o2 = false
	//  <nil> <nil>
}

func ExampleSession_Eval_timeout() {
	session := repl.New(repl.Config{})
	ctx, cancel := context.WithTimeout(context.Background(), 50*time.Millisecond)
	defer cancel()
	if _, err := session.Eval(ctx, "while true do 0"); err != nil {
		fmt.Println("stopped")
	}
	output, _ := session.Eval(context.Background(), "print 7")
	fmt.Print(output)
	// Output:
	// stopped
	// 7
}
