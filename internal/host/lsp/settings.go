package lsp

import (
	"cmp"
	"encoding/json"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"lispkit/internal/host/files"
	"lispkit/internal/lang/dialect"
	"lispkit/internal/tools/launch"
)

// initialize records the editor's capabilities, folders and settings, from the initialize request.
func (w *workspace) initialize(p params) {
	w.supports = p.Capabilities
	w.changeFolders(p.WorkspaceFolders, nil)
	if w.folders == nil {
		w.folders = []string{cmp.Or(pathOf(p.RootURI), p.RootPath)}
	}
	w.configure(p.InitializationOptions)
}

func (w *workspace) changeFolders(added, removed []folder) {
	for _, f := range removed {
		w.folders = slices.DeleteFunc(w.folders, func(path string) bool { return path == pathOf(f.URI) })
	}
	for _, f := range added {
		w.folders = append(w.folders, pathOf(f.URI))
	}
}

// configure applies the user's settings. A setting that is missing or invalid keeps its old value.
func (w *workspace) configure(settings json.RawMessage) {
	var s struct{ Dialect, Libraries json.RawMessage }
	if !decodeSetting(settings, &s) {
		w.showError("the settings must be an object, with dialect or libraries")
	}
	var name dialect.Dialect
	switch isText := decodeSetting(s.Dialect, &name); {
	case slices.ContainsFunc(dialect.All(), func(d dialect.Described) bool { return d.Name == name }):
		w.dialect = launch.OptionsFor(name, 0)
	case !isText || name != "":
		w.showError("the dialect must be default, strict or original")
	}
	var libraries []string
	if !decodeSetting(s.Libraries, &libraries) {
		w.showError("the libraries must be a list of file names")
	} else if libraries != nil {
		w.libraries = libraries
	}
}

// decodeSetting decodes a setting into to. It reports false if the setting has the wrong type. A missing
// setting is accepted, and so are {} and [], because an editor written in Lua cannot tell those two apart.
func decodeSetting[T any](setting json.RawMessage, to *T) bool {
	withoutSpaces := strings.Join(strings.Fields(string(setting)), "")
	return json.Unmarshal(setting, to) == nil || slices.Contains([]string{"", "[]", "{}"}, withoutSpaces)
}

func (w *workspace) showError(text string) {
	w.client.notify(showMessage, encode(showMessageParams{severityError, serverName + ": " + text}))
}

// folderOf returns the innermost workspace folder that contains a document. If no folder contains
// the document, it returns the first folder.
func (w *workspace) folderOf(name uri) (innermost string) {
	for _, folder := range w.folders {
		path, err := filepath.Rel(folder, pathOf(name))
		containsDocument := err == nil && filepath.IsLocal(path)
		if containsDocument && len(folder) > len(innermost) {
			innermost = folder
		}
	}
	if innermost == "" && len(w.folders) > 0 {
		return w.folders[0]
	}
	return innermost
}

// librariesIn returns the absolute paths of the configured libraries. A relative path starts in folder.
func (w *workspace) librariesIn(folder string) (paths []string) {
	for _, path := range w.libraries {
		if path = (files.Disk{}).Expand(path); !filepath.IsAbs(path) {
			path, _ = filepath.Abs(filepath.Join(folder, path)) // if this fails, the library is reported as unreadable
		}
		paths = append(paths, filepath.Clean(path))
	}
	return paths
}

// filesToWatch returns the sorted paths of the libraries, and of the files that the open documents load.
func (w *workspace) filesToWatch() []string {
	paths := w.librariesIn(w.folderOf(""))
	for _, folder := range w.folders {
		paths = append(paths, w.librariesIn(folder)...)
	}
	for _, d := range w.open {
		paths = append(paths, d.loadedPaths...)
	}
	return slices.Compact(slices.Sorted(slices.Values(paths)))
}

// updateWatchedFiles asks the editor to notify the server when a library or a loaded file changes on the disk.
func (w *workspace) updateWatchedFiles() {
	supported, paths := w.supports.Workspace.DidChangeWatchedFiles, w.filesToWatch()
	if !supported.DynamicRegistration || slices.Equal(paths, w.watched) {
		return
	}
	r := registration{ID: "libraries", Method: didChangeFiles}
	if len(w.watched) > 0 {
		w.client.request(unregister, encode(registrations{Removed: []registration{r}}))
	}
	for _, path := range paths {
		// These characters are special in a glob pattern. A ? matches any one character, and so matches them too.
		name := regexp.MustCompile(`[][{}*]`).ReplaceAllString(filepath.Base(path), "?")
		pattern := encode("**/" + name)
		if supported.RelativePatternSupport { // such a pattern can also match a file outside the workspace
			pattern = encode(relativePattern{uriOf(filepath.Dir(path)), name})
		}
		r.Options.Watchers = append(r.Options.Watchers, watcher{pattern})
	}
	if len(paths) > 0 {
		w.client.request(register, encode(registrations{Added: []registration{r}}))
	}
	w.watched = paths
}
