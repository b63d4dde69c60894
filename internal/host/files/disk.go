package files

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"lispkit/internal/support/draw"
	"lispkit/lexer/source"
)

// Disk is the real file system. It implements load.Files for #load, and session.Files for the REPL.
type Disk struct{}

// Expand removes quotes around a path, and expands a leading ~/. A terminal adds such quotes when
// a file is dragged into it.
func (d Disk) Expand(path string) string { return d.ExpandHome(strings.Trim(path, `"'`)) }

// ExpandHome replaces the ~ of a path that starts with ~/ by the user's home folder.
func (Disk) ExpandHome(path string) string {
	if rest, ok := strings.CutPrefix(path, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, rest)
		}
	}
	return path
}

// Read reads and decodes the file at path.
func (Disk) Read(path string) (*source.File, error) { return Read(path) }

// Exists reports whether path names a file that is not a folder.
func (Disk) Exists(path string) bool { return Exists(path) }

// Locate returns the file that path means in a #load of the file from. A relative path starts in the folder
// of from. If from is a symbolic link, the path starts in the folder of the link's target.
func (Disk) Locate(path, from string) string {
	if path = filepath.FromSlash(path); filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(filepath.Dir(withoutLinks(from)), path)
}

// Identify returns the absolute path of a file, with symbolic links resolved. So a.lk and ./a.lk
// give the same result.
func (Disk) Identify(name string) string {
	if absolute, err := filepath.Abs(name); err == nil {
		name = absolute
	}
	return withoutLinks(name)
}

func withoutLinks(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}

// Write writes text to the file at path. If the file exists and overwrite is false, it returns fs.ErrExist.
func (Disk) Write(path, text string, overwrite bool) error {
	mode := os.O_EXCL
	if overwrite {
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
			return Replace(path, text)
		}
		mode = 0
	}
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|mode, 0o666)
	if err != nil {
		return err
	}
	_, err = f.WriteString(text)
	return cmp.Or(err, f.Close())
}

// Complete returns the last part of a half-typed path, and the folders and .lk files that start with that part.
// If there are none, it returns the other files that start with it.
func (d Disk) Complete(path string) (word string, candidates []string) {
	folder, word := filepath.Split(strings.TrimLeft(path, `"'`))
	entries, _ := os.ReadDir(filepath.Clean(d.Expand(folder)))
	var others []string
	for _, e := range entries {
		switch name := e.Name(); {
		case !strings.HasPrefix(name, word):
		case word == "" && name[0] == '.': // offer hidden files only after a dot is typed
		case !utf8.ValidString(name), strings.ContainsFunc(name, draw.IsControl): // nobody could type this name
		case e.IsDir():
			candidates = append(candidates, name+string(filepath.Separator))
		case strings.HasSuffix(name, ".lk"):
			candidates = append(candidates, name)
		default:
			others = append(others, name)
		}
	}
	if candidates == nil {
		return word, others
	}
	return word, candidates
}
