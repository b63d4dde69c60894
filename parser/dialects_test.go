package parser_test

import (
	"testing"

	"lispkit/internal/testing/want"
	"lispkit/parser"
)

func TestStrictDialectNamesEachExtension(t *testing.T) {
	checkErrors(t, strictDialect, []errorCase{
		{"an expression as a program", "1 + 2 $", reported{
			{At: "1:1", On: "1", Says: "an expression as a program, outside let … end, needs the default dialect",
				Hint: "--strict allows only the course's grammar"}}},
		{"a definition", "x = 1 $", reported{
			{At: "1:1", On: "x", Says: "a definition needs the default dialect", Hint: "--strict"}}},
		{"several entries", "let x = 1 in x end $ let x = 1 in x end $", reported{
			{At: "1:22", On: "let", Says: "a script of several entries needs the default dialect", Hint: "--strict"}}},
		{"an empty program", "", reported{
			{At: "1:1", Says: "an empty program needs the default dialect", Hint: "--strict"}}},
		{"no final $", "let x = 1 in x end", reported{
			{At: "1:19", Says: "expected '$' to end the program, found the end of the input",
				Hint: "leaving out the final $"}}},
		{"a comment", "let x = 1 in x end $ # done", reported{
			{At: "1:22", On: "# done", Says: "a comment needs the default dialect", Hint: "--strict"}}},
		{"an underscore", "let a_b = 1 in 2 end $", reported{
			{At: "1:5", On: "a_b", Says: "an underscore (_) in a name needs the default dialect", Hint: "--strict"}}},
		{"an accented letter", "let è = 1 in 2 end $", reported{
			{At: "1:5", On: "è", Says: "a non-ASCII letter in a name needs the default dialect", Hint: "--strict"}}},
		{"a comma between parameters", "let f = lambda(a, b) a in 1 end $", reported{
			{At: "1:17", On: ",", Says: "a comma between parameters needs the default dialect", Hint: "--strict"}}},
		{"remainder in the body", "let x = 7 in x % 2 end $", reported{
			{At: "1:16", On: "%", Says: "the operator % needs the default dialect", Hint: "a - a / b * b"}}},
		{"remainder in a binding", "let x = 7 % 2 in x end $", reported{
			{At: "1:11", On: "%", Says: "the operator % needs the default dialect", Hint: "a - a / b * b"}}},
		{"unary minus", "let x = 1 in -x end $", reported{
			{At: "1:14", On: "-", Says: "unary minus needs the default dialect",
				Hint: "write ~3 for a negative number"}}},
		{"an operator as a value", "let f = car in 1 end $", reported{
			{At: "1:9", On: "car", Says: "the operator car as a value needs the default dialect", Hint: "--strict"}}},
		{"an operator as the left operand", "let l = cons(1, nil) in car(l) + 1 end $", reported{
			{At: "1:25", On: "car", Says: "the prefix operator car as an operand needs the default dialect",
				Hint: "--strict"}}},
		{"an operator as the right operand", "let f = 1 in 1 + car(f) end $", reported{
			{At: "1:18", On: "car", Says: "the prefix operator car as an operand needs the default dialect",
				Hint: "--strict"}}},
		{"a let as the left operand", "let f = 1 in f end + 1 $", reported{
			{At: "1:1", On: "let", Says: "let … end as an operand needs the default dialect", Hint: "--strict"}}},
		{"a letrec as the right operand", "let f = 1 in 2 * letrec g = 1 in g end end $", reported{
			{At: "1:18", On: "letrec", Says: "letrec … end as an operand needs the default dialect",
				Hint: "--strict"}}},
		{"a lambda in parentheses", "let f = 1 in (lambda() 1) end $", reported{
			{At: "1:15", On: "lambda", Says: "'lambda' in parentheses needs the default dialect", Hint: "--strict"}}},
		{"a call of an operator in parentheses", "let f = 1 in (car(f)) end $", reported{
			{At: "1:15", On: "car", Says: "'car' in parentheses needs the default dialect", Hint: "--strict"}}},
		{"a chained call", "let f = 1 in f(1)(2) end $", reported{
			{At: "1:18", On: "(", Says: "a chained call needs the default dialect", Hint: "--strict"}}},
		{"a call of a name in parentheses", "let f = 1 in (f)(1) end $", reported{
			{At: "1:17", On: "(", Says: "a call of anything but a name needs the default dialect", Hint: "--strict"}}},
	})
}

func TestStrictDialectReportsEachMistakeOnce(t *testing.T) {
	checkErrors(t, strictDialect, []errorCase{
		{"every extension in an entry is reported", "let a_b = -1 in 7 % 2 end $", reported{
			{At: "1:5", On: "a_b", Says: "an underscore (_) in a name needs the default dialect", Hint: "--strict"},
			{At: "1:11", On: "-", Says: "unary minus needs the default dialect", Hint: "write ~3"},
			{At: "1:19", On: "%", Says: "the operator % needs the default dialect", Hint: "a - a / b * b"},
		}},
		{"an operator as an operand inside parentheses", "let l = 1 in (car(l) + 1) end $", reported{
			{At: "1:15", On: "car", Says: "the prefix operator car as an operand needs the default dialect",
				Hint: "--strict"}}},
		{"a missing final $ waits until the other errors are mended", "let x = -1 in x end", reported{
			{At: "1:9", On: "-", Says: "unary minus needs the default dialect", Hint: "write ~3"}}},
		{"a program that is dropped for its error is not called empty", "let x =", reported{
			{At: "1:8", Says: "expected an expression", Hint: "must follow '='"}}},
	})
}

func TestHintsKeepToTheStrictDialect(t *testing.T) {
	checkErrors(t, strictDialect, []errorCase{
		{"< is explained without the prelude", "let x = 1 in x < 2 end $", reported{
			{At: "1:16", On: "<", Says: "unexpected '<'", Hint: "leq(a + 1, b)"}}},
		{"a name with a hyphen gets capitals, not underscores", "let my-long-name = 1 in 2 end $", reported{
			{At: "1:7", On: "-", Says: "expected '=' after this name", Hint: "write myLongName"}}},
		{"#t is explained as a boolean", "let x = 1 in x end $ #t", reported{
			{At: "1:22", On: "#t", Says: "a comment needs the default dialect",
				Hint: "the booleans are true and false"}}},
		{"a second entry is not suggested", "let x = 1 in x end\n2 $", reported{
			{At: "2:1", On: "2", Says: "expected an operator or '$'"}}},
		{"missing commas suggest the original dialect", "let l = cons(1 nil) in l end $", reported{
			{At: "1:16", On: "nil", Says: "expected ',' or ')' after this argument", Hint: "or add --original"}}},
	})
}

func TestOriginalDialectErrors(t *testing.T) {
	checkErrors(t, originalDialect, []errorCase{
		{"only the first comma is reported", "let x = cons(1, cons(2, nil)) in x end $", reported{
			{At: "1:15", On: ",", Says: "a comma between arguments is not in the course's first grammar",
				Hint: "has only spaces between arguments"}}},
		{"a comma is reported after another error", "let x = 7 % 2 in f(1, 2) end $", reported{
			{At: "1:11", On: "%", Says: "the operator % needs the default dialect", Hint: "a - a / b * b"},
			{At: "1:21", On: ",", Says: "a comma between arguments is not in the course's first grammar",
				Hint: "or the flag --original"},
		}},
		{"a comma before the first argument", "let x = f(, 1) in x end $", reported{
			{At: "1:11", On: ",", Says: "expected an expression", Hint: "must follow '('"}}},
		{"a call that is not closed", "let x = f(1 2 in x end $", reported{
			{At: "1:15", On: "in", Says: "expected another argument or ')'", Hint: "add the missing ')'"}}},
		{"an extension names this dialect's flag", "let a_b = f(1 2) in 2 end $", reported{
			{At: "1:5", On: "a_b", Says: "an underscore (_) in a name needs the default dialect",
				Hint: "--original allows only the course's grammar"}}},
		{"unary minus as the first argument", "let x = f(-1) in x end $", reported{
			{At: "1:11", On: "-", Says: "unary minus needs the default dialect", Hint: "write ~3"}}},
		{"a chained call outside any arguments", "let x = f(1)(2) in x end $", reported{
			{At: "1:13", On: "(", Says: "a chained call needs the default dialect", Hint: "--original"}}},
		{"the code in a hint has no commas", "let x = 1 in x <= 2 end $", reported{
			{At: "1:16", On: "<=", Says: "unexpected '<='", Hint: "leq(a b)"}}},
	})
}

func TestStrictProgramsHaveTheSameTreeInTheDefaultDialect(t *testing.T) {
	cases := []treeCase{
		{"a let", "let x = 1 in x end $", "(let ((x 1)) x)"},
		{"a letrec", "letrec f = lambda(a b) a and g2 = 1 in f end $", "(letrec ((f (lambda (a b) a)) (g2 1)) f)"},
		{"arithmetic", "let x = 1 in (x + ~2) * f(x) / (3) end $", "(let ((x 1)) (/ (* (+ x -2) (f x)) 3))"},
		{"operators as arguments", "let x = cons(car(a), nil) in x end $", "(let ((x (cons (car a) nil))) x)"},
		{"a comparison", "let x = if eq(a, b) then 1 else 2 in x end $", "(let ((x (if (eq a b) 1 2))) x)"},
		{"a let as a body", "let x = 1 in let y = 2 in y end end $", "(let ((x 1)) (let ((y 2)) y))"},
		{"a string with any characters", `let x = "è_#%" in x end $`, `(let ((x "è_#%")) x)`},
	}
	t.Run("strict", func(t *testing.T) { checkTrees(t, strictDialect, cases) })
	t.Run("default", func(t *testing.T) { checkTrees(t, defaultDialect, cases) })
}

func TestOriginalDialectSeparatesArgumentsWithSpaces(t *testing.T) {
	cases := []treeCase{
		{"no arguments", "f()", "(f)"},
		{"several arguments", `f(1 "a" b)`, `(f 1 "a" b)`},
		{"a minus subtracts and starts no argument", "f(a -b c)", "(f (- a b) c)"},
		{"an if and a lambda", "f(1 if a then b else c lambda() d)", "(f 1 (if a b c) (lambda () d))"},
		{"a parenthesis after a name starts a call", "f(g (5))", "(f (g 5))"},
		{"a parenthesis after an operator starts a call", "f(car (l))", "(f (car l))"},
		{"a parenthesis after a constant starts an argument", "f(1 (2))", "(f 1 2)"},
		{"a parenthesis after a call starts an argument", "f(g(1) (2))", "(f (g 1) 2)"},
		{"a parenthesis after a group starts an argument", "f((a) (b))", "(f a b)"},
	}
	for i, c := range cases { // a program of the course must be a let
		cases[i].text = "let x = 1 in " + c.text + " end $"
		cases[i].tree = "(let ((x 1)) " + c.tree + ")"
	}
	checkTrees(t, originalDialect, cases)
}

func TestAScriptRecordsItsDialect(t *testing.T) {
	for _, c := range []struct {
		name             string
		options          parser.Options
		strict, original bool
	}{
		{"default", defaultDialect, false, false},
		{"strict", strictDialect, true, false},
		{"original is also strict", originalDialect, true, true},
	} {
		t.Run(c.name, func(t *testing.T) {
			script, err := parse("let x = 1 in x end $", c.options)
			want.Errors(t, err)
			if script.Strict != c.strict || script.Original != c.original {
				t.Errorf("got Strict %v and Original %v", script.Strict, script.Original)
			}
		})
	}
}

func TestAStrictProgramAwaitsItsFinalDollar(t *testing.T) {
	if got := onlyError(t, "let x = 1 in x end", strictDialect).Awaits; got != "$" {
		t.Errorf("got %q, want $", got)
	}
}
