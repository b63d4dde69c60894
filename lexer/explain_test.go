package lexer_test

import (
	"strings"
	"testing"

	"lispkit/internal/lang/hint"
	"lispkit/internal/testing/want"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// firstError explains the first illegal token of text.
func firstError(t *testing.T, text string) *source.Diagnostic {
	t.Helper()
	scanner := newScanner(text)
	for token := range scanner.All() {
		if token.Kind == lexer.Illegal {
			return scanner.Explain(token)
		}
	}
	t.Fatalf("%q has no illegal token", text)
	return nil
}

type errorCase struct {
	name, text string
	first      want.Error
}

func checkFirstErrors(t *testing.T, cases []errorCase) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) { want.Errors(t, firstError(t, c.text), c.first) })
	}
}

func TestWrongStringsAndNumbers(t *testing.T) {
	checkFirstErrors(t, []errorCase{
		{"an open string", `f("open)`,
			want.Error{At: "1:3", On: `"`, Says: "this string is never closed", Hint: "there are no escapes"}},
		{"a string closed by a curly quote", `"a”`,
			want.Error{At: "1:1", On: `"`, Says: "this string is never closed", Hint: "not a curly quote"}},
		{"single quotes", "'a'",
			want.Error{At: "1:1", On: "'a'", Says: "strings take double quotes", Hint: `write "a"`}},
		{"curly double quotes", "“a”",
			want.Error{At: "1:1", On: "“a”", Says: "curly quotes do not make a string", Hint: `ASCII character "`}},
		{"curly single quotes", "‘a’",
			want.Error{At: "1:1", On: "‘a’", Says: "curly quotes do not make a string", Hint: `ASCII character "`}},
		{"a string opened by a curly quote", `“a"`,
			want.Error{At: "1:1", On: `“a"`, Says: "curly quotes do not make a string", Hint: `ASCII character "`}},
		{"a decimal number", "1 + 3.14",
			want.Error{At: "1:5", On: "3.14", Says: "no decimal numbers, only integers", Hint: "scale it up"}},
	})
}

func TestOnlyAnOpenStringAwaitsMoreInput(t *testing.T) {
	if got := firstError(t, `"open`).Awaits; got != `"` {
		t.Errorf("an open string awaits %q, want a quote", got)
	}
	if got := firstError(t, "(* open").Awaits; got != "" {
		t.Errorf("an open comment awaits %q, want nothing", got)
	}
}

func TestCommentsOfOtherLanguages(t *testing.T) {
	checkFirstErrors(t, []errorCase{
		{"two slashes may also be meant to divide", "7 // 2",
			want.Error{At: "1:3", On: "//", Says: "'//' does not start a comment", Hint: "to divide, write a / b"}},
		{"a block of C", "/* one */",
			want.Error{At: "1:1", On: "/*", Says: "'/*' does not start a comment", Hint: "comments start with #"}},
		{"an open block of C", "/* one",
			want.Error{At: "1:1", On: "/*", Says: "'/*' does not start a comment", Hint: "comments start with #"}},
		{"a block of C that starts with a comma", "/*, one */",
			want.Error{At: "1:1", On: "/*", Says: "'/*' does not start a comment", Hint: "comments start with #"}},
		{"a block of ML", "(* one, two *)",
			want.Error{At: "1:1", On: "(*", Says: "'(*' does not start a comment", Hint: "comments start with #"}},
		{"two semicolons", ";; one",
			want.Error{At: "1:1", On: ";;", Says: "';;' does not start a comment", Hint: "comments start with #"}},
		{"a product in prefix form", "(* 2 3)",
			want.Error{At: "1:1", On: "(*", Says: "starts neither a product nor a comment", Hint: "as in 2 * 3"}},
		{"a star as the first argument", "f(*, 1)",
			want.Error{At: "1:2", On: "(*", Says: "expected an expression, found '*'", Hint: "lambda(a b) a * b"}},
		{"a star as the only argument", "f(* )",
			want.Error{At: "1:2", On: "(*", Says: "expected an expression, found '*'", Hint: "lambda(a b) a * b"}},
	})
}

func TestOnlyTwoSlashesAreTakenForDivision(t *testing.T) {
	if got := firstError(t, "/* one */").Hint; strings.Contains(got, "divide") {
		t.Errorf("got the hint %q", got)
	}
}

func TestCharactersThatCannotBeSeen(t *testing.T) {
	checkFirstErrors(t, []errorCase{
		{"a NUL byte", "abc + \x00",
			want.Error{At: "1:7", Says: "NUL byte: this looks like a binary file", Hint: "plain text"}},
		{"a control character", "1\a",
			want.Error{At: "1:2", Says: "unexpected character U+0007", Hint: "invisible"}},
		{"a soft hyphen", "a\u00adb",
			want.Error{At: "1:2", Says: "unexpected character U+00AD", Hint: "invisible"}},
		{"an accent without a letter", "1 \u0300",
			want.Error{At: "1:3", Says: "unexpected character U+0300", Hint: "invisible"}},
	})
}

func TestCharactersThatLookLikeASCII(t *testing.T) {
	for _, c := range []struct{ name, lookalikes, ascii string }{
		{"quotes", "“”„«»″‘’", `"`},
		{"tildes", "∼˜⁓〜", "~"},
		{"dashes", "−–—‐‑", "-"},
		{"stars and dots", "∗×·⋅⋆", "*"},
		{"signs of division", "÷∕⁄", "/"},
		{"the first full-width form", "！", "!"},
		{"a full-width parenthesis", "（", "("},
		{"the last full-width form", "～", "~"},
	} {
		t.Run(c.name, func(t *testing.T) {
			for character := range strings.SplitSeq(c.lookalikes, "") {
				want.Errors(t, firstError(t, "1 "+character+" 2"), want.Error{
					At: "1:3", On: character, Says: "unexpected '" + character + "' (U+",
					Hint: "ASCII character " + c.ascii,
				})
			}
		})
	}
}

func TestSymbolsOfOtherLanguages(t *testing.T) {
	for _, c := range []struct{ name, symbols, hint string }{
		{"at most", "<= ≤", "compare integers with leq(a, b)"},
		{"at least", ">= ≥", "for a >= b, write leq(b, a)"},
		{"less", "<", "for a < b, write lt(a, b)"},
		{"greater", ">", "for a > b, write lt(b, a)"},
		{"equal", "==", "to compare values, write eq(a, b)"},
		{"unequal", "!= <> /= ≠", "write not(eq(a, b))"},
		{"not", "! ¬", "not(b)"},
		{"and", "&& & ∧", "if a then b else false"},
		{"or", "|| | ∨", "if a then true else b"},
		{"arrows", "-> => →", "lambda(x) x + 1"},
		{"assignment", ":=", "a plain ="},
		{"power", "** ^", "no power operator"},
		{"joining lists", "++", "append(a, b)"},
		{"colons", ":: :", "cons(x, l)"},
		{"brackets", "[ ]", "write a list as list(1, 2)"},
		{"braces", "{ }", "group with parentheses"},
		{"a semicolon", ";", "separate entries with $"},
		{"the quotes of Lisp", "' `", "no quote operator"},
		{"a tilde", "~", "directly before digits"},
		{"a dot", ".", "no dotted pairs"},
		{"a question mark", "?", "if c then a else b"},
		{"an unknown symbol gets no hint", `@ \ € ｟`, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			for symbol := range strings.FieldsSeq(c.symbols) {
				want.Errors(t, firstError(t, "a "+symbol+" b"), want.Error{
					At: "1:3", On: symbol, Says: "unexpected '" + symbol + "'", Hint: c.hint,
				})
			}
		})
	}
}

func TestMarksAfterAName(t *testing.T) {
	const nameHint = "a name has only letters, digits and _"
	checkFirstErrors(t, []errorCase{
		{"a prime", "x' = 1", want.Error{At: "1:2", On: "'", Says: "unexpected '''", Hint: nameHint}},
		{"two primes are not a string", "x' + y'",
			want.Error{At: "1:2", On: "'", Says: "unexpected '''", Hint: nameHint}},
		{"a curly prime", "x’ + y’", want.Error{At: "1:2", On: "’", Says: "unexpected '’'", Hint: nameHint}},
		{"a typeset prime", "x′", want.Error{At: "1:2", On: "′", Hint: nameHint}},
		{"after a name that ends in a digit", "x1'", want.Error{At: "1:3", Hint: nameHint}},
		{"after a name that ends in an underscore", "x_'", want.Error{At: "1:3", Hint: nameHint}},
		{"a question mark", "null?(nil)", want.Error{At: "1:5", On: "?", Hint: nameHint}},
		{"a question mark after atom", "atom?(1)", want.Error{At: "1:5", On: "?", Hint: nameHint}},
		{"a question mark after another reserved word", "true? 1", want.Error{At: "1:5", Hint: "if c then a else b"}},
		{"a question mark after a number", "12? 1", want.Error{At: "1:3", Hint: "if c then a else b"}},
		{"a quote after a keyword starts a string", "then'a'", want.Error{At: "1:5", On: "'a'", Hint: `write "a"`}},
		{"another mark after atom", "atom@", want.Error{At: "1:5", On: "@"}},
	})
}

func TestBracketsAfterAName(t *testing.T) {
	const listHint = "write a list as list(1, 2)"
	checkFirstErrors(t, []errorCase{
		{"an index", "1 + xs[i + 1]", want.Error{At: "1:7", On: "[", Says: "unexpected '['", Hint: "nth(xs, i + 1)"}},
		{"a slice", "xs[1:2]", want.Error{At: "1:3", On: "[", Hint: "take(n, l) or drop(n, l)"}},
		{"39 characters fit", "xs[" + strings.Repeat("i", 39) + "]", want.Error{At: "1:3", Hint: "nth(xs, iii"}},
		{"40 characters are too many", "xs[" + strings.Repeat("i", 40) + "]", want.Error{At: "1:3", Hint: listHint}},
		{"no index after a space", "xs [0]", want.Error{At: "1:4", Hint: listHint}},
		{"no slice after a space", "xs [1:2]", want.Error{At: "1:4", Hint: listHint}},
		{"no index after a keyword", "then[0]", want.Error{At: "1:5", Hint: listHint}},
		{"no index after the word list", "list[0]", want.Error{At: "1:5", Hint: listHint}},
		{"no index in empty brackets", "xs[]", want.Error{At: "1:3", Hint: listHint}},
		{"no index with a comma", "xs[1, 2]", want.Error{At: "1:3", Hint: listHint}},
		{"no index with inner brackets", "xs[[1]]", want.Error{At: "1:3", Hint: listHint}},
		{"no index that closes on another line", "xs[0\n]", want.Error{At: "1:3", Hint: listHint}},
		{"no slice that never closes", "xs[1:2", want.Error{At: "1:3", Hint: listHint}},
		{"no index without an opening bracket", "xs@0]", want.Error{At: "1:3"}},
		{"no slice without an opening bracket", "xs@1:2]", want.Error{At: "1:3"}},
	})
}

func TestBackslashes(t *testing.T) {
	checkFirstErrors(t, []errorCase{
		{"before a quote", `f(\"a\")`, want.Error{At: "1:3", On: `\`, Hint: "remove the backslash"}},
		{"as the lambda of Haskell", `\x -> x`, want.Error{At: "1:1", On: `\`, Hint: "lambda(x) x + 1"}},
		{"as the lambda of the lambda calculus", `\x. x`, want.Error{At: "1:1", On: `\`, Hint: "lambda(x) x + 1"}},
		{"an arrow on the next line is no clue", "\\x\n-> x", want.Error{At: "1:1", On: `\`}},
		{"another character before a quote", `@"a"`, want.Error{At: "1:1", On: "@"}},
		{"another character before an arrow", "@x -> x", want.Error{At: "1:1", On: "@"}},
	})
}

// An editor offers the fix of a hint as an edit.
func TestFixes(t *testing.T) {
	for _, c := range []struct{ name, text, fixed string }{
		{"single quotes become double", "f('è b')", `f("è b")`},
		{"empty single quotes become double", "f('')", `f("")`},
		{"curly quotes become straight", "f(“a”)", `f("a")`},
		{"a dash becomes a minus", "1 – 2", "1 - 2"},
		{"an invisible character is deleted", "a\u00adb", "ab"},
		{"two semicolons become #", "1 ;; one", "1 # one"},
		{"an index becomes a call of nth", "1 + città[i + 1] * 2", "1 + nth(città, i + 1) * 2"},
		{"a block comment is left alone, as # would hide the code after it", "/* one */ 1", "/* one */ 1"},
		{"two slashes are left alone, as they may divide", "7 // 2", "7 // 2"},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := c.text
			if fix := hint.Of(firstError(t, c.text)).Fix; fix != nil {
				got = c.text[:fix.Span.Start] + fix.Text + c.text[fix.Span.End:]
			}
			if got != c.fixed {
				t.Errorf("got %q, want %q", got, c.fixed)
			}
		})
	}
}
