//go:build unix

package test

import (
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"lispkit/eval"
)

// TestDocs runs each "$ command" in the console blocks of the docs. In what
// follows a command, a line with just … stands for any lines.
func TestDocs(t *testing.T) {
	block := regexp.MustCompile("(?s)```console\n(.*?)```")
	for _, path := range glob(t, "README.md", "CONTRIBUTING.md", "docs/*.md") {
		for _, b := range block.FindAllStringSubmatch(read(t, path), -1) {
			for _, example := range strings.Split("\n"+b[1], "\n$ ")[1:] {
				command, want, _ := strings.Cut(strings.ReplaceAll(example, "\\\n", ""), "\n")
				cmd := exec.Command("sh", "-c", command)
				if strings.HasSuffix(path, "tutorial.md") { // which tells the reader to go there
					cmd.Dir = "examples/tutorial"
				}
				got, _ := cmd.CombinedOutput()
				pattern := regexp.MustCompile(`(?m)^…(\n|$)`).ReplaceAllString(regexp.QuoteMeta(strings.TrimSuffix(want, "\n")), `(.*\n?)*`)
				if !regexp.MustCompile(`^` + pattern + `\n?$`).Match(got) {
					t.Errorf("%s: $ %s\n%s", path, command, got)
				}
			}
		}
	}
}

// TestTheTutorialsSession types what follows each prompt of the repl blocks into one REPL. The other lines must be what it prints.
func TestTheTutorialsSession(t *testing.T) {
	var typed, want strings.Builder
	prompt := regexp.MustCompile(`^ *(lispkit|\.\.\.|else)> `)
	for _, block := range regexp.MustCompile("(?s)```repl\n(.*?)```").FindAllStringSubmatch(read(t, "docs/tutorial.md"), -1) {
		for line := range strings.Lines(block[1]) {
			if prompt.MatchString(line) {
				typed.WriteString(prompt.ReplaceAllString(line, ""))
			} else {
				want.WriteString(line)
			}
		}
	}
	cmd := exec.Command("lispkit", "-i")
	cmd.Stdin = strings.NewReader(typed.String())
	if got, _ := cmd.CombinedOutput(); string(got) != want.String() || len(got) == 0 {
		t.Errorf("got\n%s\nwant\n%s", got, &want)
	}
}

func TestDocsSampleFilesReadCleanly(t *testing.T) {
	for kind, args := range map[string][]string{"rules": {"lex", "-", "--stage", "min"}, "grammar": {"grammar", "check", "-"}} {
		sample := regexp.MustCompile("(?s)```" + kind + "\n(.*?)```").FindStringSubmatch(read(t, "docs/formats.md"))
		if sample == nil {
			t.Fatalf("there is no sample %s file", kind)
		}
		if _, stderr, status := lispkit(sample[1], args...); status != 0 || stderr != "" {
			t.Errorf("the sample %s file gives status %d and\n%s", kind, status, stderr)
		}
	}
}

func TestTheLanguagePageHasEveryPreludeFunction(t *testing.T) {
	page := read(t, "docs/language.md")
	for name := range eval.Prelude() {
		if !strings.Contains(page, "`"+name+"(") {
			t.Errorf("add %s to docs/language.md", name)
		}
	}
}
