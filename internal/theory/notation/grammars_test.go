package notation_test

import (
	"strings"
	"testing"

	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/lr"
	"lispkit/internal/theory/notation"
	"lispkit/internal/theory/notation/bnf"
	"lispkit/lexer/source"
)

// names writes g without quotes, and with / between its productions.
func names(g *grammar.Grammar) string {
	var rules []string
	for _, p := range g.Productions {
		rule := p.Left.Name + " ->"
		for _, s := range p.Right {
			rule += " " + s.Name
		}
		rules = append(rules, rule)
	}
	return strings.Join(rules, " / ")
}

func TestWhatPeopleBring(t *testing.T) {
	var auto notation.Options
	ebnf, letters := notation.Options{Notation: notation.EBNF}, notation.Options{Letters: true}
	for _, c := range []struct {
		options             notation.Options
		text, want, warning string
	}{
		{ebnf, "S -> x y* z?", "S -> x S_1 S_2 / S_1 -> y S_1 / S_1 -> / S_2 -> z / S_2 ->", ""},
		{ebnf, "S -> (x y)+", "S -> x y S_1 / S_1 -> x y S_1 / S_1 ->", ""},
		{ebnf, `E -> t {* t} "*"`, "E -> t E_1 * / E_1 -> * t E_1 / E_1 ->", "though others are in quotes"},
		{ebnf, "E -> T+T", "E -> T + T", "+ is read as a terminal"},
		{ebnf, `D = "0" ... "2" | [x-y_]`, "D -> 0 / D -> 1 / D -> 2 / D -> x / D -> y / D -> _", ""},
		{auto, "D -> 0 | 1 | ... | 3", "D -> 0 / D -> 1 / D -> 2 / D -> 3", ""},
		{ebnf, `S = "a" , { "b" , S } ;`, "S -> a S_1 / S_1 -> b S S_1 / S_1 ->", ""},
		{ebnf, "L = id { , id }", "L -> id L_1 / L_1 -> , id L_1 / L_1 ->", ""},
		{auto, "odd digit = \"1\" | \"3\" ;\nnumber = odd digit , { odd digit } ;", "<odd digit> -> 1 / <odd digit> -> 3 / number -> <odd digit> number_1 / number_1 -> <odd digit> number_1 / number_1 ->", ""},
		{auto, `S -> "x" ("y" | "z") {"w"}`, "S -> x S_1 S_2 / S_1 -> y / S_1 -> z / S_2 -> w S_2 / S_2 ->", ""},
		{auto, "E = T {\"+\" T}\nT = \"(\" E \")\" | (n)", "E -> T E_1 / T -> ( E ) / T -> n / E_1 -> + T E_1 / E_1 ->", ""},
		{notation.Options{Notation: notation.BNF}, `S -> "x" ("y" | "z")`, "S -> x ( y / S -> z )", ""},
		{auto, "S -> x (y | z) w", "S -> x ( y / S -> z ) w", "--ebnf"},
		{auto, "S -> x y* z", "S -> x y * z", "--ebnf"},
		{auto, "E -> T {+ T}", "E -> T { + T }", "--ebnf"},
		{auto, "S -> ( S ) | [ S ] | { S } | S*S\nB -> ( | ) | [ | ]", "S -> ( S ) / S -> [ S ] / S -> { S } / S -> S * S / B -> ( / B -> ) / B -> [ / B -> ]", ""},

		{auto, `S -> <empty> | %empty | /* empty */ | \epsilon | Ɛ | "" | “” | a`, strings.Repeat("S -> / ", 7) + "S -> a", ""},
		{auto, "<s> ::= <empty>\n<empty> ::= a", "<s> -> <empty> / <empty> -> a", ""},
		{auto, "S -> a S | empty", "S -> a S / S -> empty", "empty is read as a terminal"},
		{auto, "S -> a S | ^", "S -> a S / S -> ^", "^ is read as a terminal"},
		{auto, "S -> a S | 'null' | lambda x", "S -> a S / S -> null / S -> lambda x", ""},
		{auto, "O -> + | ^ | ~\nV -> true | null", "O -> + / O -> ^ / O -> ~ / V -> true / V -> null", ""},

		{auto, "// Don't\nS -> x | y // note\n/* two\nlines */ T -> (* it's *) z", "S -> x / S -> y / T -> z", ""},
		{auto, "T -> T // F | F\nF -> n // m\nO -> * | // | %", "T -> T // F / T -> F / F -> n / O -> * / O -> // / O -> %", ""},
		{auto, "E -> '//' x | 'λ'", "E -> // x / E -> λ", ""},
		{auto, "E -> (* E E) | n", "E -> ( * E E ) / E -> n", ""},
		{auto, "-- a title\nS -> a\n-- more\nS -> b", "S -> a / S -> b", ""},
		{auto, "S -> x # y", "S -> x", "rest of the line is dropped"},
		{auto, "S -> a #push B\nB -> b", "S -> a / B -> b", "rest of the line is dropped"},
		{auto, "S -> a # the only rule\nS -> b #note\nS -> c # (3)", "S -> a / S -> b / S -> c", ""},

		{auto, "S -> A x.\nA -> .", "S -> A x / A ->", ""},
		{auto, "S = \"a\" T ;\nT = \"b\"", "S -> a T / T -> b", ""},
		{auto, "S -> A x. A -> .", "S -> A x / A ->", ""},
		{auto, "<s> ::= ( <s> )\n<s>\n | a ;\n<t>\n ::= b;", "<s> -> ( <s> ) <s> / <s> -> a / <t> -> b", ""},
		{auto, "P -> S P | ε\nS -> id = n ;", "P -> S P / P -> / S -> id = n ;", ""},
		{auto, "S --> a => b", "S -> a => b", ""},
		{letters, "S => aS | b", "S -> a S / S -> b", ""},
		{auto, "S ⟶ a", "S -> a", ""},
		{auto, "S := id := x", "S -> id := x", ""},
		{auto, "0 -> a = 1\n1 -> b", "0 -> a = 1 / 1 -> b", ""},
		{auto, "1: S -> a", "S -> a", ""},
		{auto, "e : e + e | e ? e : e | n", "e -> e + e / e -> e ? e : e / e -> n", ""},
		{auto, "S -> ‘[‘ S ‘]’", "S -> [ S ]", ""},
		{auto, "stmt -> if-stmt | a-b\nif-stmt -> if", "stmt -> <if-stmt> / stmt -> a - b / <if-stmt> -> if", ""},
		{notation.Options{Start: "B"}, "A -> a\nB -> A", "B -> A / A -> a", ""},

		{auto, "Terminals: a, b\nN = {S}\nS -> a S | b\n\nThat is all of it.", "S -> a S / S -> b", "passed over: lines 1-2, 5"},
		{auto, "#rules\nS -> a\n#terminals\na\n(", "S -> a", "passed over: line 4"},
		{auto, "```\nS -> a T\n```\nand\n```\nT -> b\n```\nor\n```\nS -> c\n```", "S -> a T / T -> b", "another grammar"},
		{auto, "S -> a T\nT -> b\n\nS -> c", "S -> a T / T -> b / S -> c", "several grammars"},
		{auto, "E -> TE1\nE1 -> + TE1 | ε\nT -> i", "E -> TE1 / E1 -> + TE1 / E1 -> / T -> i", "TE1 is read as one terminal"},
		{auto, "stmts -> statemint stmts | ε\nstatement -> x", "stmts -> statemint stmts / stmts -> / statement -> x", "did you mean statement"},
		{auto, "While -> while number\nnumber -> NUMBER", "While -> while number / number -> NUMBER", ""},
		{auto, "S -> a B | c", "S -> a B / S -> c", "B has no rule"},
		{auto, "S -> a S | e", "S -> a S / S -> e", "not as the empty string"},
		{auto, "S -> a S / b", "S -> a S / b", "not as a choice"},
		{auto, "V -> d | e | f\nD -> e", "V -> d / V -> e / V -> f / D -> e", ""},
		{auto, "⟨a⟩ ::= x ‹b›｜y\n＜b＞ ::= [0-1]", "<a> -> x <b> / <a> -> y / <b> -> 0 / <b> -> 1", ""},
		{auto, "S -> a;\nS -> ;\n;", "S -> a / S ->", ""},
		{auto, `S -> '\' "\"" "a\"b" "\"`, `S -> \ " a"b \`, ""},
		{auto, "S -> a #es un valor de S y nada más", "S -> a", ""},
		{ebnf, `S = 2 * ("a" | "b"), S - "x";`, "S -> S_1 S_1 S / S_1 -> a / S_1 -> b", "exception is ignored"},
		{auto, "%token a\n%%\n<s>: a <s>\n |\n%%", "<s> -> a <s> / <s> ->", ""},

		{auto, "s : t | ;", "s -> t / s ->", ""},
		{auto, "s : s '+' t { $$ = $1; }\nt : N", "s -> s + t / t -> N", ""},
		{auto, "%{ int x = '}'; %}\n%token <i> NUM 7 \"number\" LE \"<=\"\n%start b\n%%\na[x] : %empty | \"<=\" { f(\"}\"); /* } */ } NUM {g();}\nb : a 'a' '\\'' \"number\" error;\n%%\n\"",
			`b -> a a_2 ' NUM error / a -> / a -> LE a_1 NUM / a_1 ->`, ""},
		{auto, "%token A\n%%\ns : A b.c B ; b.c : ;", "s -> A b_c B / b_c ->", "B has no rule and is not declared"},
	} {
		g, err := notation.ReadGrammar(source.NewFile("g", c.text), c.options)
		if err != nil {
			t.Errorf("%q: %v", c.text, err)
			continue
		}
		warnings := ""
		for _, w := range g.Warnings {
			warnings += w.Message + ": " + w.Hint + "\n"
		}
		if names(g) != c.want || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
			t.Errorf("%q:\n got %s (%s)\nwant %s (%s)", c.text, names(g), warnings, c.want, c.warning)
		}
		again, err := notation.ReadGrammar(source.NewFile("g", bnf.Write(g)), auto)
		if err != nil || bnf.Write(again) != bnf.Write(g) || len(again.Productions) != len(g.Productions) {
			t.Errorf("%q does not read back from %q: %v", c.text, bnf.Write(g), err)
		}
	}
}

func TestTheFilesNameCanSayEBNF(t *testing.T) {
	if g, err := notation.ReadGrammar(source.NewFile("g.ebnf", "S = [a]"), notation.Options{}); err != nil || names(g) != "S -> S_1 / S_1 -> a / S_1 ->" {
		t.Error(err)
	}
}

func TestOtherFormatsAreNamedInOneError(t *testing.T) {
	for text, want := range map[string]string{
		"// c\ngrammar Expr;\nprog: (expr NL)* ;\nNL : [\\r\\n]+ -> skip;": "g:2:1: error: this is an ANTLR grammar",
		"G = ({S}, {a}, S, {S -> a})":                                      "one tuple",
		`{"S": [["a"]]}`:                                                   "JSON",
		`S &\rightarrow a \\`:                                              "LaTeX",
		"PARSER_BEGIN(X)":                                                  "JavaCC",
		"Sum <- Product ('+' Sum)?":                                        "PEG",
		"%token A\n%%\nA : b ;":                                            "declared as a token",
		"%%\ns : a + b ;":                                                  "g:2:7: error: unexpected '+'",
		"%%\ns : a { ;":                                                    "never closed",
	} {
		if _, err := notation.ReadGrammar(source.NewFile("g", text), notation.Options{}); len(source.Diagnostics(err)) != 1 || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func FuzzReadGrammar(f *testing.F) {
	f.Add("%left '+' A\n%token B \"b\"\n%%\ns : s '+' s %prec A { x } | \"b\" {y} s | ;", uint8(0))
	f.Add("a b = \"0\" ... \"3\" , (c | [x-z])+ ; (* c *)\nc = ‘[‘ // x\n | <empty> ;", uint8(1))
	f.Add("S => aS* | \\epsilon # b\nif-s => /* S */ .", uint8(4))
	f.Fuzz(func(t *testing.T, text string, flags uint8) {
		options := notation.Options{Notation: []notation.Grammar{"", notation.EBNF, notation.BNF, notation.Yacc}[flags%4], Letters: flags&4 != 0}
		g, err := notation.ReadGrammar(source.NewFile("g", text), options)
		if err != nil && !strings.HasPrefix(err.Error(), "g:") {
			t.Fatalf("no place in %v", err)
		}
		if err != nil || g.Contextual != nil || len(g.Productions) > 50 {
			return
		}
		_, _ = lr.NewTable(grammar.Analyse(g), lr.LALR)
		again, err := notation.ReadGrammar(&source.File{Name: "g", Text: bnf.Write(g)}, notation.Options{})
		if err != nil || bnf.Write(again) != bnf.Write(g) {
			t.Fatalf("%q does not read back: %v", bnf.Write(g), err)
		}
	})
}

func TestWarningsOfOneKindComeAsOne(t *testing.T) {
	g, _ := notation.ReadGrammar(source.NewFile("g", "<s> ::= <one> <two>\n | <three>"), notation.Options{})
	if len(g.Warnings) != 1 || g.Warnings[0].Notes[0].Message != "the same goes for <two> on line 1, <three> on line 2" {
		t.Error(g.Warnings)
	}
}
