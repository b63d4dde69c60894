package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestEverySystemsModulesAreCredited(t *testing.T) {
	text, err := collect("lispkit", "linux/amd64,windows/amd64", nil)
	for _, want := range []string{"spf13/cobra v", "Apache License", "mousetrap", "The Go runtime", "The Go Authors"} {
		if !strings.Contains(text, want) {
			t.Errorf("no %s: %v", want, err)
		}
	}
	if strings.Contains(text, "pgregory.net/rapid") {
		t.Error("what only the tests use is not shipped")
	}
}

func TestAPackageWithoutALicenceStopsTheBuild(t *testing.T) {
	folder := t.TempDir()
	_ = os.WriteFile(filepath.Join(folder, "package.json"), []byte(`{"name":"a","version":"1"}`), 0o600)
	if _, err := collect("", "", []string{folder}); err == nil {
		t.Error("it went on")
	}
	_ = os.WriteFile(filepath.Join(folder, "License.txt"), []byte("Its terms."), 0o600)
	if text, err := collect("", "", []string{folder}); !strings.Contains(text, "a 1\n\nIts terms.") {
		t.Error(text, err)
	}
}
