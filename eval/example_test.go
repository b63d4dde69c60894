package eval_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"strings"
	"time"

	"lispkit/eval"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// Parse a script, give it a Go function, run it under a deadline and read the result.
func Example() {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()

	in := eval.New(eval.Limits{MaxDepth: 1000})
	in.Define("shout", eval.Func("shout", []string{"s"}, func(_ context.Context, args []eval.Value) (eval.Value, error) {
		text, ok := args[0].Text()
		if !ok {
			return eval.Value{}, errors.New("expected a string")
		}
		return eval.String(strings.ToUpper(text)), nil
	}))

	for _, text := range []string{`map(shout, list("car", "cdr"))`, `1 + shout(2)`} {
		script, err := parser.Parse(ctx, source.NewFile("demo.lk", text), parser.Options{})
		if err != nil {
			log.Fatal(err)
		}
		result, err := in.Eval(ctx, script)
		if err != nil {
			fmt.Println(err)
			continue
		}
		for item := range result.Items() {
			fmt.Println(item.Text())
		}
	}
	// Output:
	// CAR true
	// CDR true
	// demo.lk:1:5: error: shout: expected a string
}

func ExampleInterpreter_Call() {
	in := eval.New(eval.Limits{})
	sum, _ := in.Lookup("sum")
	total, err := in.Call(context.Background(), sum, eval.List(eval.Int(40), eval.Int(2)))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(total.Int())
	// Output: 42 true
}
