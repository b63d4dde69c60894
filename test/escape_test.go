package test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"lispkit/internal/testing/seeded"
)

func writeFile(t *testing.T, name, text string) string {
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// commandsShowing lists commands that print text, in each of their formats.
func commandsShowing(t *testing.T, text string, formats ...string) (commands [][]string) {
	script := writeFile(t, "s.lk", `f("`+text+`")`)
	g := writeFile(t, "g", "S -> '"+text+`' @{"`+text+`"} | '`+text+"' S")
	rules := writeFile(t, "r", "%%\n. "+text)
	for _, format := range formats {
		if format != "markdown" {
			commands = append(commands, []string{"--ast=" + strings.Replace(format, "text", "lisp", 1), script})
		}
		for _, args := range [][]string{
			{"grammar", "check", g, "--method", "slr"}, {"grammar", "check", g}, {"grammar", "transform", g},
			{"grammar", "transform", writeFile(t, "g", "S -> '"+text+"'"), "--regex"}, {"grammar", "sentences", g, "--max-length", "2"},
			{"grammar", "parse", g, text, "--method", "slr"}, {"grammar", "translate", g, text, "--method", "slr", "--steps"},
			{"lex", rules, writeFile(t, "t", "x")}, {"lex", rules, "--stage", "min"}, {"lex", "lispkit", script},
		} {
			commands = append(commands, append(args, "--format", format))
		}
	}
	return commands
}

func TestNoControlCharacterReachesTheTerminal(t *testing.T) {
	for _, args := range commandsShowing(t, "a\x1b[2J\u009b\u202eb", "text", "markdown", "json", "dot", "latex") {
		if stdout, stderr, _ := lispkit("", args...); stdout+stderr == "" || strings.ContainsAny(stdout+stderr, "\x1b\u009b\u202e") {
			t.Errorf("%q printed %q", args, stdout+stderr)
		}
	}
}

func TestGraphvizTakesAnyLabel(t *testing.T) {
	if _, err := exec.LookPath("dot"); err != nil {
		t.Skip("this test needs Graphviz")
	}
	drawn := 0
	for _, args := range commandsShowing(t, `\&<`+strings.Repeat("é", 20_000), "dot") {
		if picture, _, status := lispkit("", args...); status != 2 {
			drawn++
			dot := exec.Command("dot", "-Tsvg", "-o", os.DevNull)
			dot.Stdin = strings.NewReader(picture)
			if out, err := dot.CombinedOutput(); err != nil || len(out) > 0 {
				t.Errorf("%s %s: %v %.200s", args[0], args[1], err, out)
			}
		}
	}
	if drawn < 4 {
		t.Errorf("only %d pictures were drawn", drawn)
	}
}

func TestLaTeXCompiles(t *testing.T) {
	seeded.Slow(t)
	if _, err := exec.LookPath("pdflatex"); err != nil {
		t.Skip("this test needs pdflatex")
	}
	document := "\\documentclass{article}\\usepackage{tikz}\\begin{document}\n"
	for _, args := range append(commandsShowing(t, `#$%&_{~^\<|[é漢`, "latex"), []string{"regex", `(a|[ -#])*\\`, "--steps", "--format", "latex"}) {
		stdout, _, _ := lispkit("", args...)
		document += stdout
	}
	tex := exec.Command("pdflatex", "-halt-on-error", "-interaction=nonstopmode", writeFile(t, "d.tex", document+"\\end{document}\n"))
	tex.Dir = t.TempDir()
	if out, err := tex.CombinedOutput(); err != nil || strings.Count(document, "tikzpicture") < 10 {
		t.Errorf("%v\n%s", err, out)
	}
}
