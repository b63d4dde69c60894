package notation_test

import (
	"strings"
	"testing"

	"lispkit/internal/testing/seeded"
	"lispkit/internal/theory/notation"
	"lispkit/lexer/source"
)

func TestAGuessIsToldOnlyIfTheOtherReadingIsSensible(t *testing.T) {
	for text, want := range map[string]string{
		"B -> \"begin\" S\nS -> id [ E ]\nE -> num":     "--notation bnf",
		"S -> id [ E ] ':=' E | 'skip'\nE -> num":       "EBNF",
		"S -> 'while' E { S } | id\nE -> num":           "EBNF",
		"S -> D print id ;\nD -> int id ;":              "after each rule",
		"S → abc | aBSc\nBa → aB\nBb → bb":              "--letters",
		"E -> T { '+' T }\nT -> id | num":               "",
		"n = d { d }\nd = '0' | '1'":                    "",
		"S -> 'a' { b | c }":                            "",
		"S -> 'a'* ( b c )+":                            "",
		"l = '(', [ x, { ',', x } ], ')' ;":             "",
		"E -> T + E | T ;\nT -> id ;":                   "",
		"s = 'a' t ;\nt = 'b' ;":                        "",
		"S -> id [ E ] | { S }\nE -> num":               "",
		"S -> Color\nColor -> red\nAnimal -> cat | dog": "",
	} {
		g := seeded.Must(notation.ReadGrammar(source.NewFile("g", text), notation.Options{}))
		got := ""
		for _, d := range notation.GuessWarnings(g, notation.Options{}) {
			got += d.Error()
		}
		if !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%q: %s", text, got)
		}
	}
}

func TestAMessagePointsAtTheSlip(t *testing.T) {
	for _, c := range []struct{ name, text, want, warning string }{
		{"g.ebnf", "l = '(', i, ')';\ni = 'a', 'b', | 'c';", "l -> ( i ) / i -> a b / i -> c", "g.ebnf:2:13"},
		{"g", "S -> 'go' [0.75]", "S -> go [ 0 . 75 ]", "terminal"},
		{"g", "1. S -> a S\n2.    | T\n3. T -> b", "S -> a S / S -> T / T -> b", ""},
		{"g", "1 D -> 0 | 1 |\n2 | 3", "D -> 0 / D -> 1 / D -> 2 / D -> 3", ""},
		{"g.md", "# Mine\n\n```\nS -> a\n```\n## More", "S -> a", ""},
		{"g", "S -> ( #act NUM )", "S -> (", "starts a comment"},
		{"g", "F = #3 number", "F ->", "starts a comment"},
		{"g.ebnf", "F = v | (F)", "F -> v / F -> F", "only group"},
		{"g.ebnf", "X = {a}³", "X -> X_1 ³ / X_1 -> a X_1 / X_1 ->", "not as a bound"},
	} {
		g := seeded.Must(notation.ReadGrammar(source.NewFile(c.name, c.text), notation.Options{}))
		got := ""
		for _, d := range g.Warnings {
			got += d.Error()
		}
		if names(g) != c.want || !strings.Contains(got, c.warning) || c.warning == "" && got != "" {
			t.Errorf("%q: %s (%s)", c.text, names(g), got)
		}
	}
}

// The numbers are those of bison 3.8.
func TestBisonsTokenNumbers(t *testing.T) {
	for text, want := range map[string]map[string]string{
		"%token A B 300 C\n%%\ns: A B C;":                                           {"302": "A", "300": "B", "303": "C"},
		"%left P Q\n%token A \"a\" B P C\n%right U\n%%\ns: A B C P Q \"zz\" '+' W;": {"258": "Q", "259": "A", "260": "B", "261": "P", "262": "C", "264": "zz", "265": "W"},
		"%token A 257 B E 0 G\n%%\ns: A B G;":                                       {"257": "A", "259": "B", "260": "G"},
	} {
		g := seeded.Must(notation.ReadGrammar(source.NewFile("g.y", text), notation.Options{}))
		for code, name := range want {
			if got := g.Codes[code].Name; got != name {
				t.Errorf("%q: %s is %q", text, code, got)
			}
		}
	}
}
