package regex_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"lispkit/internal/testing/seeded"
)

// withFlex gives the tokens as scan does, with a ? if the scanner fails.
func withFlex(t *testing.T, rules, text string) string {
	folder := t.TempDir()
	const head = "%option noyywrap stack\n%{\n#define LEX_ERROR 99\n%}\n"
	const main = "\nint main() { int k; while ((k = yylex())) { if (k == 99) return 1; printf(\"%d=%s \", k, yytext); } }\n"
	if strings.Count(rules, "%%") < 2 {
		rules += "\n%%"
	}
	if err := os.WriteFile(filepath.Join(folder, "s.l"), []byte(head+rules+main), 0o600); err != nil {
		t.Fatal(err)
	}
	build := exec.Command("sh", "-c", "flex s.l && cc -w lex.yy.c")
	build.Dir = folder
	if out, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%s%s", rules, out)
	}
	run := exec.Command(filepath.Join(folder, "a.out"))
	run.Stdin = strings.NewReader(text)
	out, err := run.Output()
	if err != nil {
		out = append(out, '?')
	}
	return strings.TrimSpace(string(out))
}

// Where we refuse, the case gives what flex does, which shows that the BEGIN could be neither followed nor ignored in silence.
func TestStartConditionsAsFlexHasThem(t *testing.T) {
	seeded.Slow(t)
	_, noFlex := exec.LookPath("flex")
	_, noC := exec.LookPath("cc")
	const two = "\na return 1;\n<S>a return 2;"
	const comment = "%x S\n%%\nq BEGIN(S);\n<S>a ;\na return 1;\n<S><<EOF>> "
	for _, c := range []struct {
		rules, text, want string
		isRefused         bool
	}{
		{"%x S\n%%\nq BEGIN(S);\n  <S>a return 2;\n\t<*>z BEGIN 0;\na return 1;", "aqaza", "1=a 2=a 1=a", false},
		{"%x S\n%%\nq BEGIN(S);\n  <S>{\n  a return 2;\n  }\na return 1;", "aqa", "1=a 2=a", false},
		{"%x S\n%%\nq { /* now */ BEGIN(S); break; }" + two, "aqa", "1=a 2=a", false},
		{"%x S\n%%\nq {\n#ifdef X\nputs(\"\");\n#endif\nBEGIN(S); }" + two, "aqa", "1=a 2=a", false},
		{"%x S\n%%\nq { return 3; BEGIN(S); }" + two, "aqa", "1=a 3=q 1=a", false},
		{"%{\n#define YY_USER_INIT BEGIN(INITIAL);\n%}\n%x S\n%%" + two, "a", "1=a", false},
		{"%x S\n%%\nq { if (yyleng == 1) break; BEGIN(S); }" + two, "aqa", "1=a 1=a", true},
		{"%x S\n%%\nq { if (yyleng == 1) return 3; BEGIN(S); }" + two, "aqa", "1=a 3=q 1=a", true},
		{"%x S\n%%\nq { yyleng > 1 && (BEGIN(S)); }" + two, "aqa", "1=a 1=a", true},
		{"%x S\n%%\nq {\n#ifdef X\nBEGIN(S);\n#endif\n}" + two, "aqa", "1=a 1=a", true},
		{"%{\n#define OUT if (yyleng) break\n%}\n%x S\n%%\nq { OUT; BEGIN(S); }" + two, "aqa", "1=a 1=a", true},
		{"%{\n#define YY_USER_INIT BEGIN(S);\n%}\n%x S\n%%" + two, "a", "2=a", true},
		{"%{\n#define YY_USER_ACTION BEGIN(S);\n%}\n%x S\n%%" + two, "aa", "1=a 2=a", true},
		{comment + "{ exit(1); }", "aqa", "1=a ?", false},
		{comment + "{ exit(1); }", "aa", "1=a 1=a", false},
		{comment + "{ exit(0); }", "aqa", "1=a", false},
		{comment + "{ BEGIN(INITIAL); return LEX_ERROR; }", "aqa", "1=a ?", false},
		{comment + "{ die(); }\n%%\nint die() { exit(2); }", "aqa", "1=a ?", false},
	} {
		got := scan(c.rules, c.text)
		if c.isRefused != strings.Contains(got, "error: ") || !c.isRefused && got != c.want {
			t.Errorf("%q gives %q", c.rules, got)
		}
		if noFlex == nil && noC == nil {
			if theirs := withFlex(t, c.rules, c.text); theirs != c.want {
				t.Errorf("with flex, %q gives %q", c.rules, theirs)
			}
		}
	}
}
