package lsp

import (
	"fmt"
	"os"
	"slices"

	"lispkit/internal/host/files"
	"lispkit/lexer/source"
)

// documentFiles implements load.Files for the #load lines of one document. The name of a file is its URI.
type documentFiles struct {
	*workspace
	loader *document // the document that is being analysed
}

// Locate returns the URI of the file that path means in a #load of the document from.
func (w *workspace) Locate(path, from string) string {
	return string(uriOf(files.Disk{}.Identify(files.Disk{}.Locate(path, pathOf(uri(from))))))
}

// Identify returns the real path of the file with the URI name. A document that is not a file keeps its URI.
func (w *workspace) Identify(name string) string {
	if path := pathOf(uri(name)); path != "" {
		return files.Disk{}.Identify(path)
	}
	return name
}

// Read returns the text of a file. If the file is open, that is the editor's text, with any unsaved changes.
// Read also records that the loader depends on the file.
func (f documentFiles) Read(name string) (*source.File, error) {
	path := pathOf(uri(name))
	if path == "" {
		return nil, fmt.Errorf("cannot read %s", name)
	}
	key := f.Identify(name)
	if !slices.Contains(f.loader.loadedPaths, key) {
		f.loader.loadedPaths = append(f.loader.loadedPaths, key)
	}
	for open, d := range f.open {
		if f.Identify(string(open)) == key {
			return d.file, nil
		}
	}
	// Reading a named pipe could block the server for ever.
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("cannot read %s: it is no ordinary file", path)
	}
	file, err := files.Read(path)
	if err == nil {
		file.Name = name
	}
	return file, err
}
