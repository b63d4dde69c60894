package test

import (
	"os"
	"strings"
	"testing"

	"lispkit/internal/testing/seeded"
)

func TestFormattingKeepsTheEncodingTheModeAndTheLink(t *testing.T) {
	for stored, want := range map[string]string{
		"1+2$\r\n3":                      "1 + 2 $\r\n3\r\n",
		"1+2\r":                          "1 + 2\r",
		"\uFEFF-  1":                     "\uFEFF-1\n",
		"1#caf\xe9\xa0\n":                "1  #caf\xe9\xa0\n",
		"\xff\xfe \x001\x00\r\x00\n\x00": "\xff\xfe1\x00\r\x00\n\x00",
		"1#\x81\n":                       "1#\x81\n", // refused: Windows-1252 has no such byte
	} {
		path := writeFile(t, "a.lk", stored)
		if err := os.Symlink(path, path+".link"); err != nil {
			t.Skip(err)
		}
		_ = os.Chmod(path, 0o751)
		_, stderr, status := lispkit("", "fmt", "-w", path+".link")
		if got := string(seeded.Must(os.ReadFile(path))); got != want || seeded.Must(os.Stat(path)).Mode() != 0o751 || (status == 0) == (want == stored) {
			t.Errorf("%q became %q: %s", stored, got, stderr)
		}
	}
}

func TestPrintingAGuessedEncodingWarns(t *testing.T) {
	if stdout, stderr, _ := lispkit("1#\xe9", "fmt"); stdout != "1  #é\n" || !strings.Contains(stderr, "Windows-1252") {
		t.Error(stdout, stderr)
	}
}

func TestAColourCodeIsOneError(t *testing.T) {
	if _, stderr, _ := lispkit("\x1b[32m1 + 2\x1b[0m", "fmt"); strings.Count(stderr, "error:") != 1 {
		t.Error(stderr)
	}
}
