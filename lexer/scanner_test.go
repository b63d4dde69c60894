package lexer_test

import (
	"slices"
	"strings"
	"testing"

	"lispkit/lexer"
	"lispkit/lexer/source"
)

func newScanner(text string) *lexer.Scanner { return lexer.NewScanner(source.NewFile("f", text)) }

// describeTokens lists the tokens of text, as in NAME(x) + INT(1). A token that has only one spelling is shown as
// that spelling.
func describeTokens(text string) string {
	var tokens []string
	for token := range newScanner(text).All() {
		shown := text[token.Span.Start:token.Span.End]
		if shown != token.Kind.Text() {
			shown = token.Kind.String() + "(" + shown + ")"
		}
		tokens = append(tokens, shown)
	}
	return strings.Join(tokens, " ")
}

func TestTokens(t *testing.T) {
	for _, c := range []struct{ name, text, tokens string }{
		{"an empty text", "", ""},
		{"the longest word wins", "let letrec letrecord", "let letrec NAME(letrecord)"},
		{"a keyword with a capital is a name", "End", "NAME(End)"},
		{"tokens need no spaces between them", "x=5in x end$", "NAME(x) = INT(5) in NAME(x) end $"},
		{"a name may have digits and underscores", "_x a1_2", "NAME(_x) NAME(a1_2)"},
		{"a name may have any letters", "città λ2 名前", "NAME(città) NAME(λ2) NAME(名前)"},
		{"an accent typed apart belongs to the name", "citta\u0300", "NAME(citta\u0300)"},
		{"a name cannot start with a digit", "2x", "INT(2) NAME(x)"},
		{"a tilde is part of an integer, and a minus is not", "~3 -3 007", "INT(~3) - INT(3) INT(007)"},
		{"a tilde without digits is illegal", "~x ~ 3", "ILLEGAL(~) NAME(x) ILLEGAL(~) INT(3)"},
		{"an empty string", `"" x`, `STRING("") NAME(x)`},
		{"a string may hold a line end, # and $", "\"a\n#b$\"", "STRING(\"a\n#b$\")"},
		{"a backslash does not escape a quote", `"a\" b`, `STRING("a\") NAME(b)`},
		{"a comment runs to the end of its line", "a # \"b $\nc", `NAME(a) COMMENT(# "b $) NAME(c)`},
		{"a comment may end the text", "a#", "NAME(a) COMMENT(#)"},
		{"tabs and line ends are white space", "\ta\n\nb\n", "NAME(a) NAME(b)"},
		{"Unicode spaces are white space", "1\u00a0+\u20032\u200b", "INT(1) + INT(2)"},
		{"scanning goes on after an illegal character", "a @ b ? c", "NAME(a) ILLEGAL(@) NAME(b) ILLEGAL(?) NAME(c)"},
		{"an illegal character of several bytes is one token", "a€b", "NAME(a) ILLEGAL(€) NAME(b)"},
		{"a decimal number is one token", "3.14 ~0.5", "ILLEGAL(3.14) ILLEGAL(~0.5)"},
		{"a dot without digits after it is not part of a number", "3.x", "INT(3) ILLEGAL(.) NAME(x)"},
		{"an operator of another language is one token", "<= ** ->", "ILLEGAL(<=) ILLEGAL(**) ILLEGAL(->)"},
		{"two minus signs are two tokens", "--1", "- - INT(1)"},
		{"text in the wrong quotes is one token", "'a b' “c d”", "ILLEGAL('a b') ILLEGAL(“c d”)"},
		{"single quotes do not pair across lines", "'\n'", "ILLEGAL(') ILLEGAL(')"},
		{"an open string takes the rest of the text", "\"a $\nb", "ILLEGAL(\"a $\nb)"},
		{"a block comment is one token", "(* a *) /* b */ c", "ILLEGAL((* a *)) ILLEGAL(/* b */) NAME(c)"},
		{"a // comment stops at the end of its line", "// a\nb", "ILLEGAL(// a) NAME(b)"},
		{"an open (* comment stops at the end of its entry", "(* 2 3) $ x", "ILLEGAL((* 2 3) ) $ NAME(x)"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := describeTokens(c.text); got != c.tokens {
				t.Errorf("got %q, want %q", got, c.tokens)
			}
		})
	}
}

func TestEOFFollowsTheLastTokenForEver(t *testing.T) {
	scanner := newScanner("x  ")
	scanner.Next()
	end := lexer.Token{Kind: lexer.EOF, Span: source.Span{Start: 3, End: 3}}
	for range 2 {
		if got := scanner.Next(); got != end {
			t.Errorf("got %v, want %v", got, end)
		}
	}
}

func TestLeavingALoopOverAllKeepsTheOtherTokens(t *testing.T) {
	scanner := newScanner("a 1")
	for range scanner.All() {
		break
	}
	if got := scanner.Next().Kind; got != lexer.Int {
		t.Errorf("got %v, want INT", got)
	}
}

func TestEachSpellingScansAsItsKind(t *testing.T) {
	for kind := lexer.True; kind <= lexer.Dollar; kind++ {
		if got := newScanner(kind.Text()).Next().Kind; got != kind {
			t.Errorf("%q scans as %v, not %v", kind.Text(), got, kind)
		}
	}
}

func TestClassesOfKinds(t *testing.T) {
	for _, c := range []struct {
		name    string
		has     func(lexer.Kind) bool
		members string
	}{
		{"constants", lexer.Kind.IsConstant, "INT STRING TRUE FALSE NIL"},
		{"keywords", lexer.Kind.IsKeyword, "LET LETREC IN END AND IF THEN ELSE LAMBDA"},
		{"operators", lexer.Kind.IsOperator, "CONS CAR CDR EQ LEQ ATOM"},
	} {
		t.Run(c.name, func(t *testing.T) {
			var members []string
			for kind := lexer.EOF; kind <= lexer.Dollar; kind++ {
				if c.has(kind) {
					members = append(members, kind.String())
				}
			}
			if got := strings.Join(members, " "); got != c.members {
				t.Errorf("got %s, want %s", got, c.members)
			}
		})
	}
}

func TestReservedWords(t *testing.T) {
	words := strings.Fields("true false nil let letrec in end and if then else lambda cons car cdr eq leq atom")
	if got := lexer.Reserved(); !slices.Equal(got, words) {
		t.Errorf("got %v, want %v", got, words)
	}
}
