package parser_test

import "testing"

func TestALexicalErrorIsReportedOnce(t *testing.T) {
	checkErrors(t, defaultDialect, []errorCase{
		{"a comparison in a condition", "if 1 <= 2 then 1 else 2", reported{
			{At: "1:6", On: "<=", Says: "unexpected '<='", Hint: "leq(a, b)"}}},
		{"==", "1 == 1", reported{
			{At: "1:3", On: "==", Says: "unexpected '=='", Hint: "eq(a, b)"}}},
		{">", "1 > 2", reported{
			{At: "1:3", On: ">", Says: "unexpected '>'", Hint: "lt(b, a)"}}},
		{"a decimal number", "3.14", reported{
			{At: "1:1", On: "3.14", Says: "there are no decimal numbers, only integers", Hint: "scale it up"}}},
		{"an open string", `"open`, reported{
			{At: "1:1", On: `"`, Says: "this string is never closed", Hint: `end it with "`}}},
		{"a string closed by a curly quote", `"a”`, reported{
			{At: "1:1", On: `"`, Says: "this string is never closed", Hint: "not a curly quote"}}},
		{"curly quotes", "“quoted”", reported{
			{At: "1:1", On: "“quoted”", Says: "curly quotes do not make a string", Hint: `the ASCII character "`}}},
		{"single quotes", "'a'", reported{
			{At: "1:1", On: "'a'", Says: "strings take double quotes", Hint: `write "a"`}}},
		{"the tilde of a PDF", "∼3", reported{
			{At: "1:1", On: "∼", Says: "unexpected '∼' (U+223C)", Hint: "the ASCII character ~"}}},
		{"the minus of a PDF", "1 − 2", reported{
			{At: "1:3", On: "−", Says: "unexpected '−' (U+2212)", Hint: "the ASCII character -"}}},
		{"the star of a PDF", "2 ∗ 3", reported{
			{At: "1:3", On: "∗", Says: "unexpected '∗' (U+2217)", Hint: "the ASCII character *"}}},
		{"a list in brackets", "[1, 2]", reported{
			{At: "1:1", On: "[", Says: "unexpected '['", Hint: "list(1, 2)"}}},
		{"a block in braces", "{ 1 }", reported{
			{At: "1:1", On: "{", Says: "unexpected '{'", Hint: "group with parentheses"}}},
		{"a semicolon", "1;", reported{
			{At: "1:2", On: ";", Says: "unexpected ';'", Hint: "separate entries with $"}}},
		{"a comment of C", "1 // one", reported{
			{At: "1:3", On: "//", Says: "'//' does not start a comment", Hint: "comments start with #"}}},
		{"a comment of ML", "(* one *) 1", reported{
			{At: "1:1", On: "(*", Says: "'(*' does not start a comment", Hint: "comments start with #"}}},
		{"a prime in a name", "x' = 1", reported{
			{At: "1:2", On: "'", Says: "unexpected '''", Hint: "a name has only"}}},
		{"a question mark in a name", "null?(nil)", reported{
			{At: "1:5", On: "?", Says: "unexpected '?'", Hint: "a name has only"}}},
		{"an index", "xs = list(1) $ xs[0]", reported{
			{At: "1:18", On: "[", Says: "unexpected '['", Hint: "nth(xs, 0)"}}},
		{"a slice", "xs = nil $ xs[1:2]", reported{
			{At: "1:14", On: "[", Says: "unexpected '['", Hint: "take(n, l)"}}},
		{"escaped quotes", `cons(\"ab\", nil)`, reported{
			{At: "1:6", On: `\`, Says: `unexpected '\'`, Hint: "remove the backslash"}}},
		{"a lambda of Haskell", `\x -> x < 1`, reported{
			{At: "1:1", On: `\`, Says: `unexpected '\'`, Hint: "lambda(x) x + 1"}}},
		{"an arrow", "x => x < 1", reported{
			{At: "1:3", On: "=>", Says: "unexpected '=>'", Hint: "lambda(x) x + 1"}}},
		{"the colour codes of a terminal", "\x1b[31m1\x1b[0m", reported{
			{At: "1:1", Says: "unexpected character U+001B", Hint: "invisible"}}},
	})
}

func TestErrorsAfterTheFirst(t *testing.T) {
	checkErrors(t, defaultDialect, []errorCase{
		{"each entry reports its own syntax error", "1 + $ 2 $ f(,) $", reported{
			{At: "1:5", On: "$", Says: "expected an expression", Hint: "must follow '+'"},
			{At: "1:13", On: ",", Says: "expected an expression", Hint: "must follow '('"},
		}},
		{"an entry reports only its first syntax error", "f(1 +, 2 *)", reported{
			{At: "1:6", On: ",", Says: "expected an expression", Hint: "must follow '+'"}}},
		{"each lexical error of an entry is reported", "a < b + 1.5", reported{
			{At: "1:3", On: "<", Says: "unexpected '<'", Hint: "lt(a, b)"},
			{At: "1:9", On: "1.5", Says: "there are no decimal numbers, only integers", Hint: "scale it up"},
		}},
		{"a lexical error after a syntax error is reported", "1 2 < 3", reported{
			{At: "1:3", On: "2", Says: "expected an operator or '$'"},
			{At: "1:5", On: "<", Says: "unexpected '<'", Hint: "lt(a, b)"},
		}},
		{"a syntax error after a lexical error is not reported", "a < b + * 2", reported{
			{At: "1:3", On: "<", Says: "unexpected '<'", Hint: "lt(a, b)"}}},
		{"a syntax error in the entry after a lexical error is reported", "a < b $ 1 +", reported{
			{At: "1:3", On: "<", Says: "unexpected '<'", Hint: "lt(a, b)"},
			{At: "1:12", Says: "expected an expression", Hint: "must follow '+'"},
		}},
		{"after a prime, the rest of the entry is not trusted", "x' + 1.5", reported{
			{At: "1:2", On: "'", Says: "unexpected '''", Hint: "a name has only"}}},
		{"after a prime, the next entry is trusted again", "x' $ 1.5", reported{
			{At: "1:2", On: "'", Says: "unexpected '''", Hint: "a name has only"},
			{At: "1:6", On: "1.5", Says: "there are no decimal numbers, only integers", Hint: "scale it up"},
		}},
		{"a closing bracket alone is reported", "1 ]", reported{
			{At: "1:3", On: "]", Says: "unexpected ']'", Hint: "list(1, 2)"}}},
		{"a closing brace alone is reported", "1 }", reported{
			{At: "1:3", On: "}", Says: "unexpected '}'", Hint: "group with parentheses"}}},
		{"an open construct is forgotten at the next entry", "let x = ( $ 1 )", reported{
			{At: "1:11", On: "$", Says: "expected an expression", Hint: "must follow '('"},
			{At: "1:15", On: ")", Says: "expected an operator or '$'", Hint: "closes nothing"},
		}},
		{"a lexical error, a syntax error and a missing end",
			"f = lambda(x) x + $\nf(totl) + 2.5 $\nlet y = 1 in y", reported{
				{At: "1:19", On: "$", Says: "expected an expression", Hint: "must follow '+'"},
				{At: "2:11", On: "2.5", Says: "there are no decimal numbers, only integers", Hint: "scale it up"},
				{At: "3:15", Says: "expected 'end'", Hint: "closes with end"},
			}},
	})
}

// The entries that Parse returns with an error are checked for unbound names. In their trees, a ? stands for
// text that could not be read.
func TestEntriesThatSurviveAnError(t *testing.T) {
	for _, c := range []struct{ name, text, tree string }{
		{"the entries around a wrong one", "a $ 1 + $ b", "a\nb"},
		{"a wrong definition still defines its name", "x = 1 + $ x", "(= x ?)\nx"},
		{"a definition after the error still defines its name", "x = ) and y = 2", "(= x ?)\n(= y ?)"},
		{"an earlier definition is left alone", "x = 1 $ 1 +", "(= x 1)"},
		{"a number before = defines nothing", "1 = 2", ""},
		{"an illegal token stands for an operand", "a + 1.5", "(+ a ?)"},
		{"an illegal token stands for the only argument", "f(1.5)", "(f ?)"},
		{"an illegal token stands for an operator", "a < b", "(* a b)"},
		{"an illegal token before a parenthesis makes no call", "a < (b)", "(* a b)"},
		{"an illegal token after an expression is skipped", "f(a;)", "(f a)"},
		{"an entry with a prime in a name is dropped", "y = x' + 1", "(= y ?)"},
		{"the entry after a prime is kept", "x' $ y", "y"},
		{"only what comes before a missing quote", "a = 1 $ b = \"x $\nc = \"y\" $ d = \"z\"", "(= a 1)\n(= b ?)"},
		{"nothing of a binary file", "a $ 1 @ 2 @ 3 \x00", ""},
		{"nothing of a program without commas", "let a = f(1 2) in a end $ b", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			script, err := parse(c.text, defaultDialect)
			if err == nil {
				t.Error("there is no error")
			}
			if got := lisp(script); got != c.tree {
				t.Errorf("got %q, want %q", got, c.tree)
			}
		})
	}
}
