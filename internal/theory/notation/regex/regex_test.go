package regex_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lispkit/internal/testing/bruteforce"
	"lispkit/internal/testing/seeded"
	"lispkit/internal/theory/automata"
	"lispkit/internal/theory/notation/regex"
	"lispkit/lexer/source"
)

func equal(a, b *automata.Regex) bool {
	_, differ, _ := automata.Distinguish(seeded.Must(automata.Compile(a)), seeded.Must(automata.Compile(b)))
	return !differ
}

func textbook(text string) (*automata.Regex, error) {
	all, err := regex.ParseTextbook(regex.Alphabet{}, &source.File{Name: "r", Text: text})
	return append(all, nil)[0], err
}

func TestTextbookNotation(t *testing.T) {
	for text, lex := range map[string]string{
		"(0+1)*": "[01]*", "(a + b)∗ · a b": "[ab]*ab", "(a ∪ λ)|Λ ε": "a?", "a∅ + ∅*": "", "a^+ b⁺": "a+b+", "Σ*aΣ b": "[ab]*a[ab]b",
		"{a, b}^2 c³ d^{10}": "[ab]{2}cccd{10}", `\+\ `: `"+ "`, "∅": `[^\s\S]`,
	} {
		r, err := textbook(text)
		if err != nil || !equal(r, bruteforce.Regex(lex)) || !equal(r, seeded.Must(textbook(regex.WriteTextbook(r)))) || !equal(r, bruteforce.Regex(regex.Write(r))) {
			t.Errorf("%s: %v", text, err)
		}
	}
	for text, want := range map[string]string{"(ab)+": "r:1:6: error: an operand is missing", "[ab]": "unexpected '['", "Σ*": "no symbols", "a^10": "could be one count", `a\cup b`: "only before a sign", "(a": "never closed"} {
		if _, err := textbook(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

func TestLexNotationWarnsOfTheTextbooks(t *testing.T) {
	for text, warns := range map[string]bool{
		"(0+1)*": true, "(a + b)*abb": true, "(a ∪ b)*": true, "(a|λ)b": true, "∅": true, "Σ*": true, "a*+b*": true, "ε+a": true, "a^+": true,
		"a+b": false, `[0-9]+\.[0-9]+`: false, "(a+b+)*": false, "(ab)+c": false, `[λ]"Σ"\∅`: false, "(a+b|c)": false,
	} {
		_, warnings, err := regex.Parse(&source.File{Text: text})
		if err != nil || warns != (len(warnings) == 1 && strings.Contains(warnings[0].Hint, "--textbook")) {
			t.Errorf("%s: got %v %v", text, warnings, err)
		}
	}
}

func scan(rules, text string) string {
	s, err := regex.ReadScanner(source.NewFile("r", rules), "")
	if err != nil {
		return err.Error()
	}
	file := &source.File{Text: text}
	var tokens []string
	for token, err := range s.Scan(file) {
		if err != nil {
			tokens = append(tokens, "?")
		} else if token.Span.Start < token.Span.End {
			tokens = append(tokens, token.Kind+"="+file.Slice(token.Span))
		}
	}
	return strings.Join(tokens, " ")
}

func TestFlexFiles(t *testing.T) {
	for _, c := range [][3]string{
		{"%{\n#include <x.h>\n%%\n%}\n%option noyywrap\n/* a\n b */\nID {L}+\nL [a-z]\n%%\n  int n;\nif { return IF; }\n{ID} {\n  if (s[0] == '}') f(\"return X;\"); /* return Y; */\n  return (ID);\n}\n\"+\" |\n\"-\"   return OP;\n[ \\n]+ { n++; }\n<<EOF>> return END;\n%%\nint main() {}",
			"if iffy + -", "IF=if ID=iffy OP=+ OP=-"},
		{"%%\n[a-z]+ { words++; }\n\\n lines++;\n\" \" ;", "a b\n\n", "1=a 1=b 2=\n 2=\n"},
		{"%%\n\" \" ;\n\";\" ;\n[a-z]+ ID", "a ;", "ID=a ;=;"},
		{"%%\n[-+] return *yytext;\n\\n return '\\n';\nx return yy::parser::make_X(loc);", "+-\nx", `+=+ -=- \n=` + "\n X=x"},
		{"%%\n\\101 A\n\\b B\n\\a C", "A\b\a", "A=A B=\b C=\a"},
		{"hash ^#\nlast x$\n%%\n{hash}a HEAD\n{last} LAST\n.|\\n skip", "#a#a\n#axx\n", "HEAD=#a HEAD=#a LAST=x"},
		{"%option case-insensitive\n%%\n\"if\"|[^a-z] return A;\n(?-i:x) return B;", "IfxX", "A=If B=x ?"},
		{"%%\n[a-c]{-}[b] return A;\n[\\x80-\\xff]+ return B;\n\\d return C;", "abé→d", "A=a B=é→ C=d ?"},
		{"%%\n<b> TAG\n<<EOF>> END", "<b>", "TAG=<b>"},
		{"%x STR\n%%\n<STR>x return X;\n<STR>y { BEGIN 0; return Y; }\ny BEGIN(STR);", "yxy", "X=x Y=y"},
		{"%%\n<STR>x return X;", "", "r:2:1: error: STR is not declared as a start condition"},
		{"%x C\n%%\nx { if (n) { f(); BEGIN C; } }", "", "r:3:19: error: this BEGIN may depend on a test, and no action is run"},
		{"%x C\n%%\nx { if (n) f(); else { g(); } BEGIN(C); }\n<C>x return X;", "xx", "X=x"},
		{"%%\nx return X;\n. { puts(\"no\"); exit(1); }", "xyx", "X=x ?"},
		{"%%\n[a-z]+ words++;\n\\n return 0;", "a\n", "1=a"},
		{"%%\na { f(); REJECT; }", "", "r:2:10: error: REJECT is not supported: it changes what is matched, and no action is run"},
		{"%%\na yymore();", "", "r:2:3: error: yymore is not supported: it changes what is matched, and no action is run"},
		{"A {A}\n%%\n{A} return A;", "", "r:1:3: error: {A} is defined by itself"},
	} {
		if got := scan(c[0], c[1]); got != c[2] {
			t.Errorf("%q:\n got %q\nwant %q", c[0], got, c[2])
		}
	}
}

func randomPattern(d seeded.Dice, depth int) string {
	if depth == 0 {
		return seeded.Pick(d, "a", "b", "c", "A", `"ab"`, `" "`, "[a-b]", "[^a]", ".", `\n`, `\141`, `\x62`, "[[:upper:]c]", "{D}", `\.`, `\\`, `"\\"`, "[]a]", "(?i:a)", "[a-c]{-}[b]")
	}
	x, y := randomPattern(d, d.IntN(depth)), randomPattern(d, d.IntN(depth))
	return seeded.Pick(d, x+y, x+y, x+"|"+y, "("+x+")*"+y, "("+x+")+", x+y+"?", x+"{2}", "("+x+"){1,2}")
}

func TestRandomRulesAgreeWithFlex(t *testing.T) {
	seeded.Slow(t)
	for _, tool := range []string{"flex", "cc"} {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skip("this test needs", tool)
		}
	}
	folder := t.TempDir()
	seeded.Check(t, 25, func(rt *rapid.T) {
		d := seeded.NewDice(rt)
		rules := "%{\n#define YY_USER_ACTION if (!yyleng) exit(3);\n%}\n%option noyywrap stack\n%x X\n%s S\n" + seeded.Pick(d, "", "", "%option case-insensitive\n") + "D a|bc\n%%\n"
		for i := range 4 + d.IntN(6) {
			// The context has a fixed length: flex is known to go wrong where both sides vary.
			pattern := seeded.Pick(d, "", "", "", "^") + randomPattern(d, 1+d.IntN(3)) + seeded.Pick(d, "", "", "", "$", "/b")
			change := seeded.Pick(d, "", "", "BEGIN(X);", "BEGIN S;", "BEGIN(INITIAL);", "yy_push_state(X); yy_push_state(S); yy_pop_state();")
			rule := pattern + seeded.Pick(d, fmt.Sprintf(" %s return %d;\n", change, i+11), fmt.Sprintf("\t{%s\nreturn (%d); }\n", change, i+11), " |\n", " { "+change+" }\n")
			if conditions := seeded.Pick(d, "", "", "<X>", "<S>", "<*>", "<X,INITIAL>"); conditions != "" && !strings.HasSuffix(rule, "|\n") && !strings.HasSuffix(rules, "|\n") && d.IntN(3) == 0 {
				rules += conditions + "{\n  " + rule + "}\n"
			} else {
				rules += conditions + rule
			}
		}
		rules += "<X,S>c BEGIN 0;\n<*>"
		rules += ".|\\n return 9;\n%%\nint main() { int k; while ((k = yylex())) printf(\"%d=%s \", k, yytext); }\n"
		text := ""
		for range 600 {
			text += seeded.Pick(d, "a", "a", "b", "b", "c", "A", "B", " ", ".", "]", `\`, "\n")
		}
		if err := os.WriteFile(filepath.Join(folder, "s.l"), []byte(rules), 0o600); err != nil {
			rt.Fatal(err)
		}
		cmd := exec.Command("sh", "-c", "flex s.l 2>warnings && cc -w lex.yy.c && ./a.out")
		cmd.Dir, cmd.Stdin = folder, strings.NewReader(text)
		want, err := cmd.Output()
		loops := cmd.ProcessState.ExitCode() == 3 // on an empty match, which we never make
		if warnings, _ := os.ReadFile(filepath.Join(folder, "warnings")); loops || strings.Contains(string(warnings), "trailing context") {
			return
		}
		if got := scan(rules, text) + " "; err != nil || got != string(want) {
			rt.Fatalf("%s\n got %q\nwant %q %v", rules, got, want, err)
		}
	})
}

func FuzzNotations(f *testing.F) {
	f.Add("%{\n%}\nD ^[a-z]{-}[b]$\n%%\n<*>{D}|(?i:\\101) { return f(\"}\"); }\nx |\n<<EOF>> ;\ny return 'a';")
	f.Add("({a,b}^2 + Σ⁺ ∪ ∅)*·λ³")
	f.Fuzz(func(t *testing.T, text string) {
		file := source.NewFile("r", text)
		_, first := regex.ReadScanner(file, regex.Flex)
		_, second := regex.ReadScanner(file, "")
		_, third := textbook(file.Text)
		for _, d := range source.Diagnostics(first, second, third) {
			if !strings.HasPrefix(d.Error(), "r:") || int(d.Span.End) > len(file.Text) {
				t.Fatalf("no place in %v", d)
			}
		}
	})
}
