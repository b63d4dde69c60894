package lsp

import (
	"fmt"
	"os"
	"slices"

	"lispkit/internal/host/files"
	"lispkit/lexer/source"
)

// reading is the files that one document loads. Each is named by its URI.
type documentFiles struct {
	*workspace
	loader *document
}

// Locate is as in load.Files.
func (w *workspace) Locate(path, from string) string {
	return string(uriOf(files.Disk{}.Identify(files.Disk{}.Locate(path, pathOf(uri(from))))))
}

// Identify is as in load.Files.
func (w *workspace) Identify(name string) string {
	if path := pathOf(uri(name)); path != "" {
		return files.Disk{}.Identify(path)
	}
	return name
}

// Read prefers what the editor holds.
func (r documentFiles) Read(name string) (*source.File, error) {
	path := pathOf(uri(name))
	if path == "" {
		return nil, fmt.Errorf("cannot read %s", name)
	}
	key := r.Identify(name)
	if !slices.Contains(r.loader.loadedPaths, key) {
		r.loader.loadedPaths = append(r.loader.loadedPaths, key)
	}
	for open, d := range r.open {
		if r.Identify(string(open)) == key {
			return d.file, nil
		}
	}
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() { // a pipe would keep the editor waiting
		return nil, fmt.Errorf("cannot read %s: it is no ordinary file", path)
	}
	file, err := files.Read(path)
	if err == nil {
		file.Name = name
	}
	return file, err
}
