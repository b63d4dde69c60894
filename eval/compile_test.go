package eval

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"lispkit/eval/internal/vm"
	"lispkit/internal/testing/seeded"
)

var update = flag.Bool("update", false, "write the code of each script of testdata anew")

func disassembled(t *testing.T, path string) string {
	var code strings.Builder
	in := New(Limits{})
	in.Disassemble(&code)
	seeded.Must(in.Eval(t.Context(), mustParse(string(seeded.Must(os.ReadFile(path))))))
	return code.String()
}

// After a change to the compiler, run go test ./eval -run Golden -update, and read the difference.
func TestGoldenCode(t *testing.T) {
	for _, path := range seeded.Must(filepath.Glob("testdata/*.lk")) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			got, golden := disassembled(t, path), strings.TrimSuffix(path, ".lk")+".code"
			if *update {
				if err := os.WriteFile(golden, []byte(got), 0o600); err != nil {
					t.Fatal(err)
				}
			}
			if got != string(seeded.Must(os.ReadFile(golden))) {
				t.Errorf("%s is not %s, but:\n%s", path, golden, got)
			}
		})
	}
}

func TestTheMachinesDescriptionHasTheRealCode(t *testing.T) {
	doc := strings.ReplaceAll(string(seeded.Must(os.ReadFile("internal/vm/doc.go"))), "//\t", "")
	for path, start := range map[string]string{"testdata/fact.lk": "function fact", "testdata/inline.lk": "function twice"} {
		_, code, _ := strings.Cut(disassembled(t, path), start)
		code, _, _ = strings.Cut(code, "entry at")
		if code == "" || !strings.Contains(doc, start+code) {
			t.Error(start + code)
		}
	}
}

func TestEveryOpcodeHasAName(t *testing.T) {
	for op := range vm.OpHalt + 1 {
		if strings.HasPrefix(op.String(), "opcode") {
			t.Errorf("%v has no line in listings", op)
		}
	}
}
