//go:build unix

package test

import (
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

// TestDocs runs each "$ command" in the console blocks of the docs. In what
// follows a command, a line with just … stands for any lines.
func TestDocs(t *testing.T) {
	block := regexp.MustCompile("(?s)```console\n(.*?)```")
	for _, path := range glob(t, "README.md", "docs/*.md") {
		for _, b := range block.FindAllStringSubmatch(read(t, path), -1) {
			for _, example := range strings.Split("\n"+b[1], "\n$ ")[1:] {
				command, want, _ := strings.Cut(strings.ReplaceAll(example, "\\\n", ""), "\n")
				got, _ := exec.Command("sh", "-c", command).CombinedOutput()
				pattern := regexp.MustCompile(`(?m)^…(\n|$)`).ReplaceAllString(regexp.QuoteMeta(strings.TrimSuffix(want, "\n")), `(.*\n?)*`)
				if !regexp.MustCompile(`^` + pattern + `\n?$`).Match(got) {
					t.Errorf("%s: $ %s\n%s", path, command, got)
				}
			}
		}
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
