package files

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// FindByExtension lists the files in folder and below, in lexical order. scripts are the files that have one
// of the extensions, and others are the rest. It skips hidden files and folders, and the file except.
func FindByExtension(extensions []string, folder, except string) (scripts, others []string) {
	excepted, _ := os.Stat(except)
	_ = fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
		path := filepath.Join(folder, name)
		info, statErr := os.Stat(path)
		hasExtension := slices.Contains(extensions, strings.ToLower(filepath.Ext(name)))
		isSpecial := statErr == nil && !info.Mode().IsRegular() // such as a named pipe
		switch {
		case err != nil: // list an unreadable folder as a script, so that reading it reports the error
			scripts = append(scripts, path)
		case name != "." && isHidden(entry.Name()):
			if entry.IsDir() {
				return fs.SkipDir
			}
		case entry.IsDir(), os.SameFile(info, excepted):
		case hasExtension && !isSpecial:
			scripts = append(scripts, path)
		default:
			others = append(others, path)
		}
		return nil //nolint:nilerr // the error is reported when the caller reads the file
	})
	return scripts, others
}

// isHidden reports whether name starts with a dot, or is the folder that macOS adds to zip archives.
func isHidden(name string) bool { return name[0] == '.' || name == "__MACOSX" }

// IsFolder reports whether path names a folder.
func IsFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// Glob expands patterns such as *.lk, because the shells of Windows do not. A name is kept unchanged if
// a file has exactly that name, or if the pattern matches nothing.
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
