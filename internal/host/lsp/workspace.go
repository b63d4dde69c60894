package lsp

import (
	"context"
	"maps"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"lispkit/internal/host/files"
	"lispkit/internal/lang/prelude"
	"lispkit/internal/tools/editing"
	"lispkit/parser"
)

// workspace holds the open documents, and the editor's folders and settings.
type workspace struct {
	client    *connection
	supports  clientCapabilities
	folders   []string // the paths of the folders that are open in the editor
	watched   []string // the paths that the editor was last asked to watch for changes
	dialect   parser.Options
	libraries []string // as written in the settings, or after -l
	open      map[uri]*document
}

// document is a file that is open in the editor, with the results of analysing it.
type document struct {
	*editing.Document
	*text
	settings    editing.Settings
	supports    *clientCapabilities
	loadedPaths []string // the files that the document loads, including those that are missing
}

func (d *document) uri() uri { return uri(d.File.Name) }

// pathOf returns the path in a file: URI, or "" for any other URI.
func pathOf(u uri) string {
	parsed, err := url.Parse(string(u))
	if err != nil || parsed.Scheme != "file" {
		return ""
	}
	// On Windows, the URI's path /c:/course means C:\course.
	if bare := strings.TrimPrefix(parsed.Path, "/"); filepath.VolumeName(bare) != "" {
		return filepath.FromSlash(strings.ToUpper(bare[:1]) + bare[1:])
	}
	return filepath.FromSlash(parsed.Path)
}

func uriOf(path string) uri {
	return uri((&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String())
}

// update stores the new text of a document. It analyses that document, and the documents that load it.
func (w *workspace) update(ctx context.Context, t *text) {
	d := &document{text: t, supports: &w.supports}
	w.open[uri(t.file.Name)] = d
	w.analyse(ctx, d)
	w.analyseUsersOf(ctx, d.uri())
}

func (w *workspace) close(ctx context.Context, name uri) {
	delete(w.open, name)
	w.publish(name, nil)
	w.analyseUsersOf(ctx, name)
}

// analyseUsersOf analyses again every other open document that loads the changed file, or tries to.
func (w *workspace) analyseUsersOf(ctx context.Context, changed uri) {
	key := w.Identify(string(changed))
	for _, name := range slices.Sorted(maps.Keys(w.open)) {
		if name != changed && slices.Contains(w.open[name].loadedPaths, key) {
			w.analyse(ctx, w.open[name])
		}
	}
	w.updateWatchedFiles()
}

func (w *workspace) analyseAll(ctx context.Context) {
	for _, name := range slices.Sorted(maps.Keys(w.open)) {
		w.analyse(ctx, w.open[name])
	}
	w.updateWatchedFiles()
}

// analyse analyses a document, and sends its diagnostics to the editor.
func (w *workspace) analyse(ctx context.Context, d *document) {
	d.loadedPaths = nil
	d.settings = editing.Settings{Dialect: w.dialect, Files: documentFiles{w, d}}
	for i, path := range w.librariesIn(w.folderOf(uri(d.file.Name))) {
		if path == pathOf(uri(d.file.Name)) {
			// The document is itself a library. As with -l, it sees only the libraries that
			// come before it, and is parsed in the default dialect.
			d.settings.Dialect = parser.Options{}
			break
		}
		name := string(uriOf(path))
		if w.libraries[i] == prelude.Text && !files.Exists(path) {
			name = prelude.Text // no file is named "text", so this means the built-in library
		}
		d.settings.Libraries = append(d.settings.Libraries, name)
	}
	d.Document = editing.Analyse(ctx, d.file, d.settings)
	w.publish(d.uri(), d.diagnostics())
}

func (w *workspace) publish(name uri, all []diagnostic) {
	all = append([]diagnostic{}, all...) // a nil slice would be sent as null, but the protocol needs []
	w.client.notify(publishDiagnostics, encode(publishDiagnosticsParams{name, all}))
}
