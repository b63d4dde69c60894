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
	CheckFile func(name string, info fs.FileInfo) error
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
	relative, err := filepath.Rel(c.Identify(c.Folder), c.Identify(name))
	if _, statErr := os.Stat(name); statErr != nil { // its links cannot be followed, so go by its path
		relative, err = filepath.Rel(c.Folder, name)
	}
	if err != nil || !filepath.IsLocal(relative) {
		return nil, loadError(name, errors.New("a submission may load only from its own folder and below"))
	}
	root, err := os.OpenRoot(c.Folder)
	if err != nil {
		return nil, ReadError(name, err)
	}
	defer func() { _ = root.Close() }()
	info, err := root.Stat(relative)
	if err != nil {
		return nil, ReadError(name, err)
	}
	if !info.Mode().IsRegular() { // opening a pipe would wait for ever
		return nil, loadError(name, errors.New("it is no ordinary file"))
	}
	if err := c.CheckFile(name, info); err != nil {
		return nil, loadError(name, err)
	}
	f, err := root.Open(relative)
	if err != nil {
		return nil, ReadError(name, err)
	}
	defer func() { _ = f.Close() }()
	return ReadOpen(name, f)
}

func loadError(name string, why error) error { return fmt.Errorf("cannot load %s: %w", name, why) }
