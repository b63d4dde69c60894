package session_test

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"lispkit/internal/testing/seeded"
	"lispkit/internal/tools/session"
)

func TestTheTranscriptsInTheDocsAreTrue(t *testing.T) {
	transcripts := regexp.MustCompile("(?s)```text\n(lispkit> .*?)```")
	for _, path := range append(pathsLike(t, "../../../docs/*.md"), "../../../README.md") {
		for _, found := range transcripts.FindAllStringSubmatch(readFile(path), -1) {
			firstLine, _, _ := strings.Cut(found[1], "\n")
			t.Run(filepath.Base(path)+" "+firstLine, func(t *testing.T) {
				newUser(t, session.Options{}).follows(found[1])
			})
		}
	}
}

// pathsLike returns the paths that match pattern. There must be at least one.
func pathsLike(t *testing.T, pattern string) []string {
	t.Helper()
	paths := seeded.Must(filepath.Glob(pattern))
	if len(paths) == 0 {
		t.Fatal("nothing matches", pattern)
	}
	return paths
}
