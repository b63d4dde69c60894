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

// workspace is the open documents, and their surroundings.
type workspace struct {
	client    *connection
	supports  clientCapabilities
	folders   []string
	watched   []string // the paths of libraries
	dialect   parser.Options
	libraries []string
	open      map[uri]*document
}

type document struct {
	*editing.Document
	*text
	settings    editing.Settings
	supports    *clientCapabilities
	loadedPaths []string // the paths that were read for it, or looked for
}

func (d *document) uri() uri { return uri(d.File.Name) }

func pathOf(u uri) string {
	parsed, err := url.Parse(string(u))
	if err != nil || parsed.Scheme != "file" {
		return ""
	}
	if bare := strings.TrimPrefix(parsed.Path, "/"); filepath.VolumeName(bare) != "" { // as in /c:/work
		return filepath.FromSlash(strings.ToUpper(bare[:1]) + bare[1:])
	}
	return filepath.FromSlash(parsed.Path)
}

func uriOf(path string) uri {
	return uri((&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String())
}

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

// analyseUsersOf goes again through the other documents that load a file, or that have tried to.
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

func (w *workspace) analyse(ctx context.Context, d *document) {
	d.loadedPaths = nil
	d.settings = editing.Settings{Dialect: w.dialect, Files: documentFiles{w, d}}
	for i, path := range w.librariesIn(w.folderOf(uri(d.file.Name))) {
		if path == pathOf(uri(d.file.Name)) { // as on the command line, it sees those before it, in the default dialect
			d.settings.Dialect = parser.Options{}
			break
		}
		name := string(uriOf(path))
		if w.libraries[i] == prelude.Text && !files.Exists(path) {
			name = prelude.Text
		}
		d.settings.Libraries = append(d.settings.Libraries, name)
	}
	d.Document = editing.Analyse(ctx, d.file, d.settings)
	w.publish(d.uri(), d.diagnostics())
}

func (w *workspace) publish(name uri, all []diagnostic) {
	w.client.notify(publishDiagnostics, encode(publishDiagnosticsParams{name, append([]diagnostic{}, all...)}))
}
