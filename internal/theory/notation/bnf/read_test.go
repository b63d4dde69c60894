package bnf_test

import (
	"strings"
	"testing"

	"lispkit/internal/testing/bruteforce"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/ll"
	"lispkit/internal/theory/notation/bnf"
	"lispkit/internal/theory/transform"
	"lispkit/lexer/source"
)

var (
	plain   = bnf.Syntax{}
	letters = bnf.Syntax{Letters: true}
	ebnf    = bnf.Syntax{EBNF: true}
)

func TestRead(t *testing.T) {
	for _, c := range []struct {
		syntax              bnf.Syntax
		text, want, warning string
	}{
		{plain, "S→a S|ϵ", "S -> a S | ε", ""},
		{plain, "E->+T|(E)\nT->a,b==c&&d", "E -> + T | ( E ); T -> a , b == c && d", ""},
		{plain, "S = id = E\nE = eps | epsilon |", "S -> id = E; E -> ε | ε | ε", ""},
		{plain, "1) S ::= a |\nb\n(2) S ::= c # a note\n3. T ::= x\n   y\n | z", "S -> a | b | c; T -> x y | z", ""},
		{plain, "<an if> ::= if <an if> '$' \"|\" 'eps' < x > “q”", "<an if> -> if <an if> '$' '|' 'eps' < x > q", "though others are in quotes"},
		{plain, "E' -> 'E' E'' E\nE'' -> \"'\"\nE -> e", `E' -> 'E' E'' E; E'' -> "'"; E -> e`, ""},
		{plain, "S -> @{ \"}\" }a@{1 +\n 2}", "S -> @{ \"}\" } a @{1 +;  2}", ""},
		{letters, "S -> aSb | A'+- | eps\nA' -> ab", "S -> a S b | A' + - | ε; A' -> a b", ""},
		{ebnf, "S = a { ',' a } [ b | (c d) ]", "S -> a S_1 S_2; S_1 -> , a S_1 | ε; S_2 -> b | c d | ε", ""},

		{plain, "Seq_Var -> var Seq_var", "Seq_Var -> var Seq_var", "1:16: warning: Seq_var has no rule"},
		{plain, "<T> -> T", "<T> -> T", "T has no rule"},
		{plain, "A -> a", "A -> a", ""},
		{plain, "expr -> trm\nterm -> id", "expr -> trm; term -> id", "though term is a non-terminal"},
		{plain, "expr -> term ter\nterm -> id", "expr -> term ter; term -> id", ""},
		{plain, "E -> a E'\nE’ -> b", `E -> a "E'"; E’ -> b`, "though E’ is a non-terminal"},
		{letters, "S -> aS  (1)\nS -> c  (2)", "S -> a S ( 1 ) | c ( 2 )", "(1) is read as symbols"},
		{plain, "E = x | B\nB = { x -> E }", "E -> x | B; B -> { x '->' E }", "not as the start of a set"},
		{plain, "S -> f (1)\nS -> c", "S -> f ( 1 ) | c", ""},
		{plain, "S -> aSb | ε", "S -> aSb | ε", "aSb is read as one terminal"},
		{plain, "E -> NUM", "E -> NUM", ""},
		{plain, "S -> a\nB b", "S -> a B b", "2:1: warning: this line has no '->'"},
		{plain, "S -> a || b", "S -> a '||' b", "|| is read as one terminal"},
		{plain, "S -> a | # S", "S -> a | ε", "starts a comment"},
		{plain, "S ->\n | a", "S -> ε | a", "the first alternative is ε"},
		{plain, "S -> a $", "S -> a '$'", "not as the end of the input"},
		{plain, "S -> a | \xe5", "S -> a | å", "read as Windows-1252"},
		{plain, "Ss -> x Ss | E", "Ss -> x Ss | 'E'", "E is read as a terminal, not as the empty string"},
		{plain, "S -> A ^ B\nA -> a ^ b\nB -> c ^ d", "S -> A '^' B; A -> a '^' b; B -> c '^' d", "not as a choice"},
		{plain, "E -> E ^ n\nE -> n", "E -> E ^ n | n", ""},
		{plain, "S -> a | λ", "S -> a | 'λ'", "λ is read as a terminal"},
		{plain, "S -> a ;", "S -> a ';'", "every rule ends with ';'"},
		{plain, "S -> for ( E ; E ) ;\nE -> a ;", "S -> for '(' E ';' E ')' ';'; E -> a ';'", "every rule ends with ';'"},
	} {
		g, err := bnf.Read(source.NewFile("g", c.text), c.syntax)
		if err != nil {
			t.Errorf("%q: %v", c.text, err)
		} else if warnings := g.Warnings.Error(); bruteforce.OneLine(g) != c.want || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
			t.Errorf("%q:\n got %s (%s)\nwant %s (%s)", c.text, bruteforce.OneLine(g), warnings, c.want, c.warning)
		}
	}
}

func TestUnclearFilesAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"":                     "no rules",
		"My grammar\nS a":      "1:1: error: expected a rule",
		"S ::= A\nA -> a":      "2:3: error: this looks like a new rule",
		"S -> A\nA: a":         "2:2: error: this looks like a new rule",
		"S -> A  A -> a":       "1:11: error: a second arrow",
		"S = a |\n   id = E":   "could be a new rule, or more of the one above",
		"if+stmt -> a":         "'+' cannot be in the left side",
		"my rule -> a":         "no non-terminal",
		"S -> 'a":              "never closed",
		"S -> @{1":             "never closed",
		"S -> \x00":            "plain text",
		"S -> ( a":             "1:6: error: this '(' is never closed",
		"S -> a ]":             "closes nothing",
		"S -> " + deepBrackets: "limit of 200",
	} {
		if _, err := bnf.Read(source.NewFile("g", text), ebnf); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30q: got %v, want %s", text, err, want)
		}
	}
}

var deepBrackets = strings.Repeat("[", 1000)

func TestChomskyType(t *testing.T) {
	for text, want := range map[string]int{
		"S -> a S | ε": 3, "S -> S a | b": 3, "S -> a A; A -> S b | ε": 2, "S -> a S b | ε": 2,
		"S -> a S B C | a B C; C B -> B C; a B -> a b": 1, "S -> A | ε; a A -> a b": 1, "S -> a A; a A -> b": 0,
	} {
		if got, _ := bruteforce.Read(text).Type(); got != want {
			t.Errorf("%s: got type %d, want %d", text, got, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add("1 <a b> ::= E'(x) '|' @{\"}\"} |\n eps # c\nE' ::= [a] {b} <a b> ==", false, true)
	f.Add("S = aSb | ε\nS = S+S", true, false)
	f.Fuzz(func(t *testing.T, text string, letters, ebnf bool) {
		g, err := bnf.Read(source.NewFile("g", text), bnf.Syntax{Letters: letters, EBNF: ebnf})
		if err != nil && !strings.HasPrefix(err.Error(), "g:") {
			t.Fatalf("no place in %v", err)
		}
		if err != nil || g.Contextual != nil || len(text) > 300 {
			return
		}
		table := ll.NewLL1(grammar.Analyse(g))
		for _, c := range table.Conflicts {
			table.Explain(c)
		}
		for _, op := range []func(*grammar.Grammar) (*grammar.Grammar, error){transform.LeftFactor, transform.RemoveLeftRecursion, transform.Chomsky, transform.Postfix} {
			if result, err := op(g); err == nil {
				again, err := bnf.Read(&source.File{Name: "g", Text: bnf.Write(result)}, plain)
				if err != nil || bnf.Write(again) != bnf.Write(result) {
					t.Fatalf("%q does not read back: %v %v", bnf.Write(result), again, err)
				}
			}
		}
	})
}
