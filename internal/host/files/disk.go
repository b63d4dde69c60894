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

// Disk is the file system, as a session and a #load use it.
type Disk struct{}

// Expand drops the quotes that a dragged-in file name has, and expands ~.
func (d Disk) Expand(path string) string { return d.ExpandHome(strings.Trim(path, `"'`)) }

// ExpandHome expands a ~ at the start of a path.
func (Disk) ExpandHome(path string) string {
	if rest, ok := strings.CutPrefix(path, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, rest)
		}
	}
	return path
}

// Read is the function Read.
func (Disk) Read(path string) (*source.File, error) { return Read(path) }

// Exists is the function Exists.
func (Disk) Exists(path string) bool { return Exists(path) }

// Locate counts a path from the folder where a file really is, so that a link to a script works as the script does.
func (Disk) Locate(path, from string) string {
	if path = filepath.FromSlash(path); filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(filepath.Dir(withoutLinks(from)), path)
}

// Identify returns the absolute path, without links.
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

// Write writes a new file, or over an old one if it may.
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

// Complete offers the folders and scripts that a path could lead to, or other files if there are none.
func (d Disk) Complete(path string) (word string, candidates []string) {
	folder, word := filepath.Split(strings.TrimLeft(path, `"'`))
	entries, _ := os.ReadDir(filepath.Clean(d.Expand(folder)))
	var others []string
	for _, e := range entries {
		switch name := e.Name(); {
		case !strings.HasPrefix(name, word), word == "" && name[0] == '.':
		case !utf8.ValidString(name), strings.ContainsFunc(name, draw.IsControl): // it could not be typed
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
