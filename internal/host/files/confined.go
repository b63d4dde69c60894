package files

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"lispkit/lexer/source"
)

// Confined gives a student's submission access to the files in one folder and below, and to no others.
// It implements load.Files.
type Confined struct {
	Disk
	Folder string
	// CheckFile is called before a file in Folder is read. It refuses the file by returning an error.
	CheckFile func(name string, info fs.FileInfo) error
}

// Locate returns the file that path means in a #load of the file from. Unlike Disk.Locate, it does not
// follow symbolic links. Read follows them, and checks where they lead.
func (Confined) Locate(path, from string) string {
	if path = filepath.FromSlash(path); filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(filepath.Dir(from), path)
}

// Read reads a file. It refuses a name that leads out of the folder, through ".." or through a symbolic link.
func (c Confined) Read(name string) (*source.File, error) {
	relative, err := filepath.Rel(c.Identify(c.Folder), c.Identify(name))
	if _, statErr := os.Stat(name); statErr != nil { // a missing file has no real path, so compare the paths as written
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
	if !info.Mode().IsRegular() { // opening a named pipe could block for ever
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
