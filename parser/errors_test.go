package parser_test

import (
	"slices"
	"strings"
	"testing"

	"lispkit/internal/testing/want"
)

func TestUnfinishedConstructs(t *testing.T) {
	checkErrors(t, defaultDialect, []errorCase{
		{"a let without end", "let x = 1 in x", reported{
			{At: "1:15", Says: "expected 'end', found the end of the input", Hint: "closes with end",
				Note: "1:1: this 'let' still needs its 'end'"}}},
		{"a let without end, before a $", "let x = 1 in x $ 2", reported{
			{At: "1:16", Says: "expected 'end', found '$'", Hint: "closes with end",
				Note: "1:1: this 'let' still needs its 'end'"}}},
		{"a let without end, before a comma", "f(let x = 1 in x, 2)", reported{
			{At: "1:17", Says: "expected 'end', found ','", Hint: "closes with end",
				Note: "1:3: this 'let' still needs its 'end'"}}},
		{"a let without end, inside parentheses", "(let x = 1 in x)", reported{
			{At: "1:16", Says: "expected 'end', found ')'", Hint: "closes with end",
				Note: "1:2: this 'let' still needs its 'end'"}}},
		{"a let without end, before the next binding", "let x = let y = 1 in y and z = 2 in x end", reported{
			{At: "1:24", Says: "expected 'end', found 'and'", Hint: "closes with end",
				Note: "1:9: this 'let' still needs its 'end'"}}},
		{"a token that fits no construct does not suggest a missing end", "let x = 1 in x else 2", reported{
			{At: "1:16", Says: "expected 'end', found 'else'", Note: "1:1: this 'let' still needs its 'end'"}}},
		{"a let without in", "let x = 1", reported{
			{At: "1:10", Says: "expected 'in', found the end of the input", Hint: "a let goes on with in",
				Note: "1:1: this 'let' still needs its 'in'"}}},
		{"a let without in, before a $", "let x = 1 $ x", reported{
			{At: "1:11", Says: "expected 'in', found '$'", Hint: "write just x = 5",
				Note: "1:1: this 'let' still needs its 'in'"}}},
		{"a let with end in place of in", "let x = 1 end", reported{
			{At: "1:11", Says: "expected 'in', found 'end'", Note: "1:1: this 'let' still needs its 'in'"}}},
		{"an if without else", "if true then 1", reported{
			{At: "1:15", Says: "expected 'else', found the end of the input", Hint: "needs both branches",
				Note: "1:1: this 'if' still needs its 'else'"}}},
		{"an if without else, inside a let", "let x = if a then 1 in x end", reported{
			{At: "1:21", Says: "expected 'else', found 'in'", Hint: "needs both branches",
				Note: "1:9: this 'if' still needs its 'else'"}}},
		{"an if with an expression in place of else", "if a then 1 2", reported{
			{At: "1:13", Says: "expected 'else', found '2'", Hint: "choose with if c then a else b",
				Note: "1:1: this 'if' still needs its 'else'"}}},
		{"an if without then", "if a 1 else 2", reported{
			{At: "1:6", Says: "expected 'then', found '1'", Hint: "choose with if c then a else b",
				Note: "1:1: this 'if' still needs its 'then'"}}},
		{"an if that stops after its condition", "if a", reported{
			{At: "1:5", Says: "expected 'then', found the end of the input", Hint: "choose with if c then a else b",
				Note: "1:1: this 'if' still needs its 'then'"}}},
		{"a group that is open at the in of its let", "let x = (1 + 2 in x end", reported{
			{At: "1:16", Says: "expected ')', found 'in'", Hint: "add the missing ')'",
				Note: "1:9: this '(' still needs its ')'"}}},
		{"a group that is open at the end of the input", "(1 + 2", reported{
			{At: "1:7", Says: "expected ')', found the end of the input", Hint: "add the missing ')'",
				Note: "1:1: this '(' still needs its ')'"}}},
		{"a group that is open at a $", "(1 + 2 $ 3", reported{
			{At: "1:8", Says: "expected ')', found '$'", Hint: "add the missing ')'",
				Note: "1:1: this '(' still needs its ')'"}}},
		{"a call that is open at the end of its let", "let x = 1 in max(x, 2 end", reported{
			{At: "1:23", Says: "expected ',' or ')' after this argument, found 'end'", Hint: "add the missing ')'",
				Note: "1:17: this '(' still needs its ')'"}}},
		{"a call that is open at the then of its if", "if eq(1, 2 then 1 else 3", reported{
			{At: "1:12", Says: "expected ',' or ')' after this argument, found 'then'", Hint: "add the missing ')'",
				Note: "1:6: this '(' still needs its ')'"}}},
		{"a call that is open at the next binding", "let x = f(1 and y = 2 in x end", reported{
			{At: "1:13", Says: "expected ',' or ')' after this argument, found 'and'", Hint: "add the missing ')'",
				Note: "1:10: this '(' still needs its ')'"}}},
		{"a token that fits no construct does not suggest a missing parenthesis", "f(1 then 2)", reported{
			{At: "1:5", Says: "expected ',' or ')' after this argument, found 'then'",
				Note: "1:2: this '(' still needs its ')'"}}},
		{"parameters that are open at the end of the input", "lambda(x y", reported{
			{At: "1:11", Says: "expected ')', found the end of the input", Hint: "add the missing ')'",
				Note: "1:7: this '(' still needs its ')'"}}},
	})
}

func TestMissingOperands(t *testing.T) {
	checkErrors(t, defaultDialect, []errorCase{
		{"after an operator, at the end of the input", "1 +", reported{
			{At: "1:4", Says: "expected an expression", Hint: "a value must follow '+'"}}},
		{"after an operator, inside a call", "f(1 *", reported{
			{At: "1:6", Says: "expected an expression", Hint: "a value must follow '*'"}}},
		{"after an operator, before a $", "f = lambda(x) x + $", reported{
			{At: "1:19", On: "$", Says: "expected an expression", Hint: "a value must follow '+'"}}},
		{"after an operator, before a closing parenthesis", "(1 + )", reported{
			{At: "1:6", On: ")", Says: "expected an expression", Hint: "a value must follow '+'"}}},
		{"between two operators", "1 + * 2", reported{
			{At: "1:5", On: "*", Says: "expected an expression", Hint: "a value must follow '+'"}}},
		{"after the = of a definition", "x = $", reported{
			{At: "1:5", On: "$", Says: "expected an expression", Hint: "a value must follow '='"}}},
		{"after an opening parenthesis", "(then)", reported{
			{At: "1:2", On: "then", Says: "expected an expression", Hint: "a value must follow '('"}}},
		{"between two commas", "f(1,,2)", reported{
			{At: "1:5", On: ",", Says: "expected an expression", Hint: "a value must follow ','"}}},
		{"before the first comma", "f(,)", reported{
			{At: "1:3", On: ",", Says: "expected an expression", Hint: "a value must follow '('"}}},
		{"after the last comma", "f(1,)", reported{
			{At: "1:5", On: ")", Says: "expected an expression", Hint: "remove the comma after the last argument"}}},
		{"between empty parentheses", "x = ()", reported{
			{At: "1:6", On: ")", Says: "expected an expression", Hint: "the empty list is written nil"}}},
		{"at the start of the script", "* 2", reported{
			{At: "1:1", On: "*", Says: "expected an expression", Hint: "something is missing before this"}}},
		{"at the start of a later entry", "1 $ * 2", reported{
			{At: "1:5", On: "*", Says: "expected an expression", Hint: "something is missing before this"}}},
		{"between two $ signs", "1 $ $", reported{
			{At: "1:5", On: "$", Says: "expected an expression", Hint: "an entry cannot be empty"}}},
		{"before the first $", "$ 1", reported{
			{At: "1:1", On: "$", Says: "expected an expression", Hint: "an entry cannot be empty"}}},
		{"an if needs parentheses to be an operand", "1 + if true then 1 else 2", reported{
			{At: "1:5", On: "if", Says: "'if' cannot be an operand as it stands", Hint: "put parentheses around it"}}},
		{"a lambda needs parentheses to be an operand", "2 * lambda(x) x", reported{
			{At: "1:5", On: "lambda", Says: "'lambda' cannot be an operand as it stands",
				Hint: "put parentheses around it"}}},
	})
}

func TestArithmeticOperatorsAreNotValues(t *testing.T) {
	checkErrors(t, defaultDialect, []errorCase{
		{"plus as the first argument", "foldl(+, 0, list(1, 2))", reported{
			{At: "1:7", On: "+", Says: "expected an expression", Hint: "pass lambda(a b) a + b"}}},
		{"times as the first argument", "foldl(*, 1, list(1, 2))", reported{
			{At: "1:6", On: "(*", Says: "expected an expression", Hint: "pass lambda(a b) a * b"}}},
		{"minus as the first argument", "foldr(-, 0, nil)", reported{
			{At: "1:8", On: ",", Says: "expected an expression", Hint: "pass lambda(a b) a - b"}}},
		{"remainder as the last argument", "f(1, %)", reported{
			{At: "1:6", On: "%", Says: "expected an expression", Hint: "pass lambda(a b) a % b"}}},
		{"minus as the last argument", "f(1, -)", reported{
			{At: "1:7", On: ")", Says: "expected an expression", Hint: "pass lambda(a b) a - b"}}},
		{"a plus with an operand after it is not meant as a value", "f(1, + 2)", reported{
			{At: "1:6", On: "+", Says: "expected an expression", Hint: "a value must follow ','"}}},
		{"a times after another operator is not meant as a value", "f(1 + *, 2)", reported{
			{At: "1:7", On: "*", Says: "expected an expression", Hint: "a value must follow '+'"}}},
		{"a minus with an operand before it is not meant as a value", "f(1 -, 2)", reported{
			{At: "1:6", On: ",", Says: "expected an expression", Hint: "a value must follow '-'"}}},
		{"a minus that does not end the argument is not meant as a value", "f(- * 2)", reported{
			{At: "1:5", On: "*", Says: "expected an expression", Hint: "a value must follow '-'"}}},
	})
}

func TestMissingCommas(t *testing.T) {
	checkErrors(t, defaultDialect, []errorCase{
		{"the hint shows a call of two arguments with its comma", "cons(1 nil)", reported{
			{At: "1:8", On: "nil", Says: "expected ',' or ')' after this argument",
				Hint: "separate arguments with commas: cons(1, nil)"}}},
		{"the first argument is shown whole", "max(a + 1 b)", reported{
			{At: "1:11", On: "b", Says: "expected ',' or ')' after this argument", Hint: "commas: max(a + 1, b)"}}},
		{"a general example stands for a longer second argument", "max(1 b + 1)", reported{
			{At: "1:7", On: "b", Says: "expected ',' or ')' after this argument", Hint: "commas: f(a, b)"}}},
		{"a general example stands for a third argument", "list(1, 2 3)", reported{
			{At: "1:11", On: "3", Says: "expected ',' or ')' after this argument", Hint: "commas: f(a, b)"}}},
		{"before an if", "f(1 if a then b else c)", reported{
			{At: "1:5", On: "if", Says: "expected ',' or ')' after this argument", Hint: "commas: f(a, b)"}}},
		{"before a lambda", "f(1 lambda(x) x)", reported{
			{At: "1:5", On: "lambda", Says: "expected ',' or ')' after this argument", Hint: "commas: f(a, b)"}}},
		{"before a let", "f(1 let x = 1 in x end)", reported{
			{At: "1:5", On: "let", Says: "expected ',' or ')' after this argument", Hint: "commas: f(a, b)"}}},
		{"before a letrec", "f(1 letrec x = 1 in x end)", reported{
			{At: "1:5", On: "letrec", Says: "expected ',' or ')' after this argument", Hint: "commas: f(a, b)"}}},
		{"words given to error lack their quotes", "error(empty list)", reported{
			{At: "1:13", On: "list", Says: "expected ',' or ')' after this argument",
				Hint: "a text is written in quotes"}}},
		{"a number given to error lacks a comma", "error(code 1)", reported{
			{At: "1:12", On: "1", Says: "expected ',' or ')' after this argument", Hint: "commas: error(code, 1)"}}},
		{"words given to another function lack a comma", "f(empty list)", reported{
			{At: "1:9", On: "list", Says: "expected ',' or ')' after this argument", Hint: "commas: f(empty, list)"}}},
	})
}

func TestBindingErrors(t *testing.T) {
	checkErrors(t, defaultDialect, []errorCase{
		{"a let without bindings", "let in 5 end", reported{
			{At: "1:5", On: "in", Says: "expected a name", Hint: "a let needs at least one binding"}}},
		{"a binding without a value", "let x = 1 and y in x end", reported{
			{At: "1:17", On: "in", Says: "expected '=' after this name", Hint: "a binding is a name, = and a value"}}},
		{"a binding without =", "let x 1 in x end", reported{
			{At: "1:7", On: "1", Says: "expected '=' after this name", Hint: "a binding is a name, = and a value"}}},
		{"a number in place of the name", "let 1 = 2 in 3 end", reported{
			{At: "1:5", On: "1", Says: "expected a name", Hint: "a binding is a name, = and a value"}}},
		{"a pattern in place of the name", "let (a, b) = p in a end", reported{
			{At: "1:5", On: "(", Says: "expected a name", Hint: "a binding is a name, = and a value"}}},
		{"bindings on two lines without and", "let x = 1\n y = 2 in x end", reported{
			{At: "2:2", On: "y", Says: "expected 'in'", Hint: "join bindings with and"}}},
		{"bindings joined by a comma", "let x = 1, y = 2 in x end", reported{
			{At: "1:10", On: ",", Says: "expected 'in'", Hint: "join bindings with and"}}},
		{"a name without = is not another binding", "let x = 1 y in x end", reported{
			{At: "1:11", On: "y", Says: "expected 'in'"}}},
		{"a number before = is not another binding", "let x = 1 2 = 3 in x end", reported{
			{At: "1:11", On: "2", Says: "expected 'in'"}}},
		{"a binding in the body of a let is not another binding", "let x = 1 in 2 y = 3 end", reported{
			{At: "1:16", On: "y", Says: "expected 'end'"}}},
		{"and after the last binding of a let", "let x = 1 and in x end", reported{
			{At: "1:15", On: "in", Says: "expected a name", Hint: "remove the and"}}},
		{"and after the last binding of a definition", "x = 1 and $", reported{
			{At: "1:11", On: "$", Says: "expected a name", Hint: "remove the and"}}},
		{"and before something that starts nothing", "x = 1 and )", reported{
			{At: "1:11", On: ")", Says: "expected a name", Hint: "a binding is a name, = and a value"}}},
	})
}

func TestOnlyANameCanBeDefined(t *testing.T) {
	checkErrors(t, defaultDialect, []errorCase{
		{"a name in parentheses", "(x) = 1", reported{
			{At: "1:1", On: "(x)", Says: "only a name can be defined with '='",
				Hint: "to compare values, write eq(a, b)"}}},
		{"a number", "1 = 1", reported{
			{At: "1:1", On: "1", Says: "only a name can be defined with '='",
				Hint: "to compare values, write eq(a, b)"}}},
		{"a sum", "x + 1 = 2", reported{
			{At: "1:1", On: "x + 1", Says: "only a name can be defined with '='",
				Hint: "to compare values, write eq(a, b)"}}},
		{"a call with a constant argument", "f(0) = 1", reported{
			{At: "1:1", On: "f(0)", Says: "only a name can be defined with '='",
				Hint: "f = lambda(x) …; to compare values"}}},
		{"a call of an operator", "car(l) = 1", reported{
			{At: "1:1", On: "car(l)", Says: "only a name can be defined with '='",
				Hint: "f = lambda(x) …; to compare values"}}},
	})
}

func TestReservedWordsAreNotNames(t *testing.T) {
	checkErrors(t, defaultDialect, []errorCase{
		{"a keyword bound by a let", "let end = 1 in 2 end", reported{
			{At: "1:5", On: "end", Says: "expected a name", Hint: "'end' is reserved"}}},
		{"an operator bound by a let", "let car = 1 in 2 end", reported{
			{At: "1:5", On: "car", Says: "expected a name", Hint: "'car' is reserved"}}},
		{"a constant bound by a let", "let nil = 1 in 2 end", reported{
			{At: "1:5", On: "nil", Says: "expected a name", Hint: "'nil' is reserved"}}},
		{"an operator defined", "cons = 1", reported{
			{At: "1:1", On: "cons", Says: "only a name can be defined with '='", Hint: "'cons' is reserved"}}},
		{"true defined", "true = 1", reported{
			{At: "1:1", On: "true", Says: "only a name can be defined with '='", Hint: "'true' is reserved"}}},
		{"nil defined", "nil = 1", reported{
			{At: "1:1", On: "nil", Says: "only a name can be defined with '='", Hint: "'nil' is reserved"}}},
		{"then defined", "x = 1 $ then = 3", reported{
			{At: "1:9", On: "then", Says: "expected an expression", Hint: "'then' is reserved"}}},
		{"if defined", "if = 1", reported{
			{At: "1:4", On: "=", Says: "expected an expression", Hint: "'if' is reserved"}}},
		{"let defined after a $", "x = 1 $ let = 2", reported{
			{At: "1:13", On: "=", Says: "expected a name", Hint: "'let' is reserved"}}},
		{"lambda defined on a later line", "x = 1 $\n  lambda = 2", reported{
			{At: "2:10", On: "=", Says: "expected '(' after 'lambda'", Hint: "'lambda' is reserved"}}},
		{"a keyword as the only parameter", "lambda(in) 1", reported{
			{At: "1:8", On: "in", Says: "expected a name", Hint: "'in' is reserved"}}},
		{"an operator among the parameters", "lambda(a, atom, b c) 1", reported{
			{At: "1:11", On: "atom", Says: "expected a name", Hint: "'atom' is reserved"}}},
		{"a constant bound without = may be a stray word", "let nil x)", reported{
			{At: "1:5", On: "nil", Says: "expected a name", Hint: "a binding is a name"}}},
		{"a keyword after a value, before =, is not meant as a name", "let x = 1 end = 2", reported{
			{At: "1:11", On: "end", Says: "expected 'in'"}}},
		{"a keyword in the middle of a line is not meant as a name", "if a then = 1", reported{
			{At: "1:11", On: "=", Says: "expected an expression", Hint: "a value must follow 'then'"}}},
		{"a keyword that starts a line in a nested construct is not meant as a name", "f(if a\nthen = 1)", reported{
			{At: "2:6", On: "=", Says: "expected an expression", Hint: "a value must follow 'then'"}}},
		{"and that starts a line lacks a name", "x = 1\nand = 2", reported{
			{At: "2:5", On: "=", Says: "expected a name", Hint: "a binding is a name"}}},
		{"end that starts a line closes its let", "let x = 1 in x\nend = 2", reported{
			{At: "1:1", Says: "only a name can be defined with '='", Hint: "to compare values"}}},
		{"end that starts a line closes its let, also in a definition", "y = let x = 1 in x\nend = 2", reported{
			{At: "2:5", On: "=", Says: "expected an operator or '$'", Hint: "to compare values"}}},
		{"a keyword that starts a line is not reserved unless = follows", "if )", reported{
			{At: "1:4", On: ")", Says: "expected an expression", Hint: "a value must follow 'if'"}}},
	})
}

func TestParameterErrors(t *testing.T) {
	checkErrors(t, defaultDialect, []errorCase{
		{"parameters without parentheses", "lambda x", reported{
			{At: "1:8", On: "x", Says: "expected '(' after 'lambda'",
				Hint: "parameters are names in parentheses: lambda(x y)"}}},
		{"parameters that run into the body", "lambda(x if x then 1 else 2", reported{
			{At: "1:10", On: "if", Says: "expected a name", Hint: "parameters are names"}}},
		{"parameters that run into a very long body", "lambda(x if" + strings.Repeat(" x", 300), reported{
			{At: "1:10", On: "if", Says: "expected a name", Hint: "parameters are names"}}},
		{"a number as a parameter", "lambda(1) 2", reported{
			{At: "1:8", On: "1", Says: "expected a name", Hint: "parameters are names"}}},
		{"a comma before the first parameter", "lambda(, x) x", reported{
			{At: "1:8", On: ",", Says: "expected a name", Hint: "parameters are names"}}},
		{"a comma after the last parameter", "lambda(x,) x", reported{
			{At: "1:10", On: ")", Says: "expected a name", Hint: "parameters are names"}}},
	})
}

func TestTokensAfterACompleteExpression(t *testing.T) {
	checkErrors(t, defaultDialect, []errorCase{
		{"a number in hexadecimal", "0x10", reported{
			{At: "1:2", On: "x10", Says: "expected an operator or '$'", Hint: "a number has only decimal digits"}}},
		{"a product without its *", "2x", reported{
			{At: "1:2", On: "x", Says: "expected an operator or '$'", Hint: "to multiply, write 2 * x"}}},
		{"a name after a number and a space", "2 x", reported{
			{At: "1:3", On: "x", Says: "expected an operator or '$'"}}},
		{"a name directly after a string", `"a"x`, reported{
			{At: "1:4", On: "x", Says: "expected an operator or '$'"}}},
		{"a string directly after a number", `2"a"`, reported{
			{At: "1:2", On: `"a"`, Says: "expected an operator or '$'"}}},
		{"a tilde used to subtract", "5 ~3", reported{
			{At: "1:3", On: "~3", Says: "expected an operator or '$'", Hint: "to subtract, write a - b"}}},
		{"a negative number on the next line is another entry", "5\n~3", reported{
			{At: "2:1", On: "~3", Says: "expected an operator or '$'", Hint: "end the entry above with $"}}},
		{"two numbers", "5 3", reported{
			{At: "1:3", On: "3", Says: "expected an operator or '$'"}}},
		{"two definitions without a $", "x = 1\ny = 2", reported{
			{At: "2:1", On: "y", Says: "expected an operator or '$'", Hint: "end the entry above with $"}}},
		{"a second = in a definition", "x = y = 2", reported{
			{At: "1:7", On: "=", Says: "expected an operator or '$'",
				Hint: "before another definition, end this entry with $"}}},
		{"a new line inside parentheses is not another entry", "(a\nb)", reported{
			{At: "2:1", On: "b", Says: "expected ')'"}}},
		{"a token that starts nothing is not another entry", "a\nthen", reported{
			{At: "2:1", On: "then", Says: "expected an operator or '$'"}}},
		{"= used to compare", "if 1 = 1 then 2 else 3", reported{
			{At: "1:6", On: "=", Says: "expected 'then'", Hint: "to compare values, write eq(a, b)"}}},
		{"an operator called without parentheses", "car nil", reported{
			{At: "1:5", On: "nil", Says: "expected an operator or '$'", Hint: "parentheses after it: car(…)"}}},
		{"a function called without parentheses", "square 3", reported{
			{At: "1:8", On: "3", Says: "expected an operator or '$'", Hint: "parentheses after it: square(…)"}}},
		{"a name before a token that starts nothing is not a call", "square else", reported{
			{At: "1:8", On: "else", Says: "expected an operator or '$'"}}},
		{"end after an if", "if true then 1 else 2 end", reported{
			{At: "1:23", On: "end", Says: "expected an operator or '$'", Hint: "only let and letrec close with end"}}},
		{"end after a lambda", "f = lambda(x) x end", reported{
			{At: "1:17", On: "end", Says: "expected an operator or '$'", Hint: "only let and letrec close with end"}}},
		{"end after an if, in a binding", "let x = if true then 1 else 2 end in x end", reported{
			{At: "1:31", On: "end", Says: "expected 'in'", Hint: "only let and letrec close with end"}}},
		{"the last end of the input is not blamed on an if", "let x = if a then 1 else 2 end", reported{
			{At: "1:28", On: "end", Says: "expected 'in'"}}},
		{"the last end of an entry is not blamed on an if", "let x = if a then 1 else 2 end $ 3", reported{
			{At: "1:28", On: "end", Says: "expected 'in'"}}},
		{"end in a binding without an if", "let x = 1 end in x end", reported{
			{At: "1:11", On: "end", Says: "expected 'in'"}}},
		{"a parenthesis too many", "f(1))", reported{
			{At: "1:5", On: ")", Says: "expected an operator or '$'", Hint: "this ')' closes nothing"}}},
		{"a parenthesis inside a let may belong to anything", "let x = 1) in x end", reported{
			{At: "1:10", On: ")", Says: "expected 'in'"}}},
		{"a comma outside any call", "1, 2", reported{
			{At: "1:2", On: ",", Says: "expected an operator or '$'"}}},
	})
}

func TestLongTokensAreShortenedInMessages(t *testing.T) {
	checkErrors(t, defaultDialect, []errorCase{
		{"thirty characters are shown whole", "1 abcdefghijklmnopqrstuvwxyzabcd", reported{
			{At: "1:3", Says: "expected an operator or '$', found 'abcdefghijklmnopqrstuvwxyzabcd'"}}},
		{"thirty-one characters are cut", "1 abcdefghijklmnopqrstuvwxyzabcde", reported{
			{At: "1:3", On: "abcdefghijklmnopqrstuvwxyzabcde",
				Says: "expected an operator or '$', found 'abcdefghijklmnopqrstuvwxyzabc…'"}}},
	})
}

func TestANotePointsAtTheOpenConstructOnlyIfItMayBeUnclosed(t *testing.T) {
	for _, c := range []struct {
		name, text string
		notes      []string // where each note points
	}{
		{"the input ends inside a call", "f(1 +", []string{"1:2"}},
		{"the input ends inside two constructs", "f(if a then", []string{"1:3"}},
		{"the input ends outside any construct", "1 +", nil},
		{"an operand is missing in the middle of a call", "f(1 + * 2)", nil},
		{"an argument on the next line lacks its comma", "f(1\n2)", []string{"1:2"}},
		{"an argument on the same line lacks its comma", "f(1 2)", nil},
	} {
		t.Run(c.name, func(t *testing.T) {
			var got []string
			for _, note := range onlyError(t, c.text, defaultDialect).Notes {
				got = append(got, note.File.Position(note.Span.Start).String())
			}
			if !slices.Equal(got, c.notes) {
				t.Errorf("got notes at %v, want %v", got, c.notes)
			}
		})
	}
}

// The REPL asks for another line if an error awaits something.
func TestUnfinishedInputSaysWhatItAwaits(t *testing.T) {
	for _, c := range []struct{ name, text, awaits string }{
		{"a let after its binding", "let x = 1", "in"},
		{"a let inside its binding", "let x =", "in"},
		{"a let after its in", "let x = 1 in", "end"},
		{"a call", "f(1,", ")"},
		{"an if after its condition", "if a", "then"},
		{"an if after its first branch", "if a then b", "else"},
		{"parameters", "lambda(x", ")"},
		{"a string", `f("a`, `"`},
		{"an operator outside any construct", "1 +", "..."},
		{"a lambda without a body, before a comment", "x = lambda(x) # why", "..."},
		{"no more input can close the parenthesis before an in", "let x = (1 in", ""},
		{"no more input can join two numbers", "1 2", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := onlyError(t, c.text, defaultDialect).Awaits; got != c.awaits {
				t.Errorf("got %q, want %q", got, c.awaits)
			}
		})
	}
}

func TestAnErrorAtTheEndPointsJustAfterTheLastToken(t *testing.T) {
	_, err := parse("1 +  \n\n# nothing more\n", defaultDialect)
	want.Errors(t, err, want.Error{At: "1:4", Says: "found the end of the input", Hint: "must follow '+'"})
}
