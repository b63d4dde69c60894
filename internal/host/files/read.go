// Package files reads and writes the user's files, for the command, the REPL and the language server.
package files

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"lispkit/internal/support/suggest"
	"lispkit/lexer/source"
)

// ErrUnreadable marks the errors about a file that cannot be read. Test for it with errors.Is.
var ErrUnreadable = errors.New("cannot read")

// Read reads and decodes the file at path.
func Read(path string) (*source.File, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, ReadError(path, err)
	}
	defer func() { _ = f.Close() }()
	return ReadOpen(path, f)
}

// Exists reports whether path names a file that is not a folder.
func Exists(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

// ReadOpen reads and decodes a file that is already open, such as standard input.
func ReadOpen(name string, f *os.File) (*source.File, error) {
	if info, err := f.Stat(); err == nil && info.IsDir() {
		return nil, ReadError(name, errors.New("it is a folder"))
	}
	file, err := source.Read(name, f)
	if _, failed := errors.AsType[*fs.PathError](err); failed {
		return nil, ReadError(name, err)
	}
	return file, err
}

// withoutPath shortens an error such as "open a.lk: permission denied" to "permission denied".
func withoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

// ReadError turns an error of the operating system into the message "cannot read PATH: reason".
// If the file does not exist, the hint suggests a file with a similar name.
func ReadError(path string, err error) error {
	err = withoutPath(err)
	d := &source.Diagnostic{Message: fmt.Sprintf("cannot read %s: %v", path, err), Cause: ErrUnreadable}
	if errors.Is(err, fs.ErrNotExist) {
		d.Cause = errors.Join(d.Cause, fs.ErrNotExist)
		folder, name := filepath.Split(path)
		if near := similarFile(folder, name); near != "" {
			d.Hint = "did you mean " + folder + near + "?"
			d.Cause = errors.Join(d.Cause, suggest.Near(near))
		}
	}
	return d
}

// similarFile returns the file in folder that the user probably meant by name, or "". It prefers name + ".lk".
func similarFile(folder, name string) string {
	entries, _ := os.ReadDir(filepath.Clean(folder))
	var names []string
	for _, e := range entries {
		if e.Name() == name+".lk" {
			return e.Name()
		}
		names = append(names, e.Name())
	}
	return suggest.Closest(name, slices.Values(names))
}
