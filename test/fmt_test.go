package test

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"
	"time"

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

func TestFormattingAFolderOrAPattern(t *testing.T) {
	path := writeFile(t, "a.lk", "#load \"text\"\n1+2")
	_ = os.WriteFile(path+".old-123", nil, 0o600)
	if stdout, _, status := lispkit("", "fmt", "--check", filepath.Join(filepath.Dir(path), "*.lk")); stdout != path+"\n" || status != 1 {
		t.Error(stdout, status)
	}
	_, stderr, status := lispkit("", "fmt", "-w", filepath.Dir(path))
	if got := read(t, path); got != "#load \"text\"\n1 + 2\n" || status != 0 || !strings.Contains(stderr, "a.lk.old-123 was left") {
		t.Error(got, stderr)
	}
}

func TestInterruptedFormattingLeavesEachFileWhole(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("no signal can be sent")
	}
	before, after := strings.Repeat("x    =    1 $\n", 2000), strings.Repeat("x = 1 $\n", 2000)
	for range 8 {
		folder := t.TempDir()
		for i := range 30 {
			_ = os.WriteFile(filepath.Join(folder, strconv.Itoa(i)+".lk"), []byte(before), 0o600)
		}
		cmd := exec.Command("lispkit", "fmt", "-w", folder)
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		// A spare copy shows that a write is under way.
		for start := time.Now(); time.Since(start) < 2*time.Second && len(seeded.Must(os.ReadDir(folder))) == 30; {
			runtime.Gosched()
		}
		_ = cmd.Process.Signal(os.Interrupt)
		_ = cmd.Wait()
		for _, path := range glob(t, filepath.Join(folder, "*")) {
			if text := read(t, path); filepath.Ext(path) != ".lk" || text != before && text != after {
				t.Fatalf("%s is left with %d bytes", path, len(text))
			}
		}
	}
}
