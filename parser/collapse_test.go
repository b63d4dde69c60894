package parser_test

import (
	"strings"
	"testing"
)

func TestMissingQuote(t *testing.T) {
	checkErrors(t, defaultDialect, []errorCase{
		{"in the first of three entries", "a = \"x $\nb = \"y\" $\nc = \"z\"", reported{
			{At: "1:5", On: `"`, Says: "this string is not closed where it should be", Hint: `end it with "`,
				Note: "2:5: it ends here"}}},
		{"among the strings of one line", "a = \"x\" $\nb = list(\"y, \"z\") $\nc = \"w\"", reported{
			{At: "2:10", On: `"`, Says: "this string is not closed where it should be", Hint: `end it with "`,
				Note: "2:14: it ends here"}}},
		{"after a correct string of two lines", "a = \"two\nlines\" $\nb = \"y", reported{
			{At: "3:5", On: `"`, Says: "this string is never closed", Hint: `end it with "`}}},
		{"after a correct string of two lines, and before another string",
			"a = \"two\nlines\" $\nb = \"y $\nc = \"z\"", reported{
				{At: "3:5", On: `"`, Says: "this string is not closed where it should be", Hint: `end it with "`,
					Note: "4:5: it ends here"}}},
		{"twice, so that the number of quotes is even", "a = \"x $\nb = \"y $\nc = 1", reported{
			{At: "1:5", On: `"`, Says: "this string is not closed where it should be", Hint: `end it with "`,
				Note: "2:5: it ends here"}}},
		{"before an empty string, which delays the first error", "a = \"x $\nb = \"\" $\nc = \"y\"", reported{
			{At: "1:5", On: `"`, Says: "this string is not closed where it should be", Hint: `end it with "`,
				Note: "2:5: it ends here"}}},
		{"before a string of two lines", "a = \"x $\nb = \"y\nz\"", reported{
			{At: "1:5", On: `"`, Says: "this string is not closed where it should be", Hint: `end it with "`,
				Note: "2:5: it ends here"}}},
		{"an error that only follows a string of one line", `"a"x $ "b"`, reported{
			{At: "1:4", On: "x", Says: "expected an operator or '$'"}}},
		{"an error some way after a string of two lines", "\"two\nlines\" + * 2", reported{
			{At: "2:10", On: "*", Says: "expected an expression", Hint: "must follow '+'"}}},
		{"an error before the string that is open", "1 + $ \"a\nb\" $ \"c", reported{
			{At: "1:5", On: "$", Says: "expected an expression", Hint: "must follow '+'"},
			{At: "2:6", On: `"`, Says: "this string is never closed", Hint: `end it with "`},
		}},
		{"a quote inside a comment", `1 + # "`, reported{
			{At: "1:4", Says: "expected an expression", Hint: "must follow '+'"}}},
	})
}

func TestBinaryFile(t *testing.T) {
	checkErrors(t, defaultDialect, []errorCase{
		{"three errors and a NUL byte become one error", "1 @ 2 @ 3 \x00", reported{
			{At: "1:11", Says: "unexpected NUL byte: this looks like a binary file", Hint: "plain text"}}},
		{"the NUL byte may come first", "\x00 1 @ 2 @ 3", reported{
			{At: "1:1", Says: "unexpected NUL byte: this looks like a binary file", Hint: "plain text"}}},
		{"two errors are both reported", "1 @ 2 \x00", reported{
			{At: "1:3", On: "@", Says: "unexpected '@'"},
			{At: "1:7", Says: "unexpected NUL byte: this looks like a binary file", Hint: "plain text"},
		}},
		{"three errors without a NUL byte are all reported", "1 @ 2 @ 3 @ 4", reported{
			{At: "1:3", On: "@", Says: "unexpected '@'"},
			{At: "1:7", On: "@", Says: "unexpected '@'"},
			{At: "1:11", On: "@", Says: "unexpected '@'"},
		}},
	})
}

func TestHendersonsLisp(t *testing.T) {
	checkErrors(t, defaultDialect, []errorCase{
		{"the hint shows a translation",
			"(LETREC F (F LAMBDA (N) (IF (EQ N (QUOTE 0)) (QUOTE 1) (MUL N (F (SUB N (QUOTE 1)))))))", reported{
				{At: "1:1", On: "(", Says: "this is Henderson's parenthesised Lispkit Lisp",
					Hint: "letrec f = lambda(n) if eq(n, 0) then 1 else n * f(n - 1) in f end"}}},
		{"in lower case", "(lambda (x) (add x (quote 1)))", reported{
			{At: "1:1", On: "(", Says: "this is Henderson's parenthesised Lispkit Lisp",
				Hint: "here that program is written lambda(x) x + 1"}}},
		{"after a blank line", "\n (ADD X Y)", reported{
			{At: "2:2", On: "(", Says: "this is Henderson's parenthesised Lispkit Lisp",
				Hint: "here that program is written x + y"}}},
		{"a translation of 400 characters is shown", "(CAR " + strings.Repeat("X", 395) + ")", reported{
			{At: "1:1", On: "(", Says: "this is Henderson's parenthesised Lispkit Lisp",
				Hint: "here that program is written car(xxx"}}},
		{"a translation of 401 characters gives way to an example", "(CAR " + strings.Repeat("X", 396) + ")", reported{
			{At: "1:1", On: "(", Says: "this is Henderson's parenthesised Lispkit Lisp",
				Hint: "a call (F X Y) is f(x, y)"}}},
		{"a dotted pair has no translation", "(CAR (QUOTE (A . B)))", reported{
			{At: "1:1", On: "(", Says: "this is Henderson's parenthesised Lispkit Lisp",
				Hint: "a call (F X Y) is f(x, y)"}}},
		{"a translation that does not parse is not shown", "(ADD END X)", reported{
			{At: "1:1", On: "(", Says: "this is Henderson's parenthesised Lispkit Lisp",
				Hint: "a call (F X Y) is f(x, y)"}}},
		{"unfinished input may still become LispKit", "(CAR (X)", reported{
			{At: "1:9", Says: "expected ')'", Hint: "add the missing ')'"}}},
	})
}

func TestProgramWithoutCommas(t *testing.T) {
	checkErrors(t, defaultDialect, []errorCase{
		{"the hint counts the commas and offers the original dialect",
			`let l = cons("x" cons("y" nil)) in l end $`, reported{
				{At: "1:18", On: "cons", Says: "expected ',' or ')' after this argument",
					Hint: "commas: f(a, b) (2 are missing); or add --original"}}},
		{"a single comma is not counted", "letrec l = cons(1 nil) in l end $", reported{
			{At: "1:19", On: "nil", Says: "expected ',' or ')' after this argument",
				Hint: "commas: cons(1, nil); or add --original"}}},
		{"the errors of several entries become one, with the first as its example",
			"let a = f(1 2) in a end $ g(3 4)", reported{
				{At: "1:13", On: "2", Says: "expected ',' or ')' after this argument",
					Hint: "commas: f(1, 2) (2 are missing)"}}},
		{"a comment may come before the let", "# lists\nlet a = f(1 2) in a end", reported{
			{At: "2:13", On: "2", Says: "expected ',' or ')' after this argument", Hint: "--original"}}},
		{"a script that does not start with let keeps each error", "f(1 2) $ g(3 4)", reported{
			{At: "1:5", On: "2", Says: "expected ',' or ')' after this argument", Hint: "commas: f(1, 2)"},
			{At: "1:14", On: "4", Says: "expected ',' or ')' after this argument", Hint: "commas: g(3, 4)"},
		}},
		{"a program that has some commas keeps each error", "let a = f(1 2) in a end $ g(3, 4 5)", reported{
			{At: "1:13", On: "2", Says: "expected ',' or ')' after this argument", Hint: "commas: f(1, 2)"},
			{At: "1:34", On: "5", Says: "expected ',' or ')' after this argument", Hint: "commas: f(a, b)"},
		}},
		{"a program with another mistake keeps each error", "let a = f(1 2) in a end $ 3 +", reported{
			{At: "1:13", On: "2", Says: "expected ',' or ')' after this argument", Hint: "commas: f(1, 2)"},
			{At: "1:30", Says: "expected an expression", Hint: "must follow '+'"},
		}},
	})
}
