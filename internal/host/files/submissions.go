package files

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Ending lists the files in a folder and below it, in order, and the other files that it passes over.
// It leaves out one file, and what a system hides there.
func FindByExtension(extensions []string, folder, except string) (scripts, others []string) {
	excepted, _ := os.Stat(except)
	_ = fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
		path := filepath.Join(folder, name)
		info, statErr := os.Stat(path)
		switch {
		case err != nil: // as a script, it will say why it cannot be read
			scripts = append(scripts, path)
		case name != "." && (entry.Name()[0] == '.' || entry.Name() == "__MACOSX"):
			if entry.IsDir() {
				return fs.SkipDir
			}
		case entry.IsDir(), os.SameFile(info, excepted):
		case slices.Contains(extensions, strings.ToLower(filepath.Ext(name))) && (statErr != nil || info.Mode().IsRegular()):
			scripts = append(scripts, path)
		default:
			others = append(others, path)
		}
		return nil //nolint:nilerr // it is reported when the file is read
	})
	return scripts, others
}

// IsFolder reports whether there is one at path.
func IsFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// Glob expands patterns such as *.lk, which the shells of Windows leave to the program. A name that exists, or matches nothing, stays.
func Glob(names []string) (paths []string) {
	for _, name := range names {
		var matches []string
		if _, err := os.Lstat(name); err != nil && strings.ContainsAny(name, "*?") {
			matches, _ = filepath.Glob(name) // a bad pattern matches nothing
		}
		if matches == nil {
			matches = []string{name}
		}
		paths = append(paths, matches...)
	}
	return paths
}
