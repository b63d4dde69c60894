package files

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"lispkit/lexer/source"
)

// Confined is the disk as a submission may see it: its own folder and below.
type Confined struct {
	Disk
	Folder string
	// Admit has the last word on each file inside the folder. Its error says why not.
	Admit func(name string, info fs.FileInfo) error
}

// Locate does not follow links, so that Read can tell where each one leads.
func (Confined) Locate(path, from string) string {
	if path = filepath.FromSlash(path); filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(filepath.Dir(from), path)
}

// Read refuses a name that leads out of the folder, by its path or by a link.
func (c Confined) Read(name string) (*source.File, error) {
	inside, err := filepath.Rel(c.Identify(c.Folder), c.Identify(name))
	if _, missing := os.Stat(name); missing != nil { // its links cannot be followed, so go by its path
		inside, err = filepath.Rel(c.Folder, name)
	}
	if err != nil || !filepath.IsLocal(inside) {
		return nil, refused(name, errors.New("a submission may load only from its own folder and below"))
	}
	root, err := os.OpenRoot(c.Folder)
	if err != nil {
		return nil, Unreadable(name, err)
	}
	defer func() { _ = root.Close() }()
	info, err := root.Stat(inside)
	if err != nil {
		return nil, Unreadable(name, err)
	}
	if !info.Mode().IsRegular() { // opening a pipe would wait for ever
		return nil, refused(name, errors.New("it is no ordinary file"))
	}
	if err := c.Admit(name, info); err != nil {
		return nil, refused(name, err)
	}
	f, err := root.Open(inside)
	if err != nil {
		return nil, Unreadable(name, err)
	}
	defer func() { _ = f.Close() }()
	return Stream(name, f)
}

func refused(name string, why error) error { return fmt.Errorf("cannot load %s: %w", name, why) }
