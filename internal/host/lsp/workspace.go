package lsp

import (
	"context"
	"maps"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"lispkit/internal/host/files"
	"lispkit/internal/tools/editing"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// workspace is the open documents, and their surroundings.
type workspace struct {
	client    *wire
	offers    offers
	folders   []string
	watched   []string // the paths of libraries
	dialect   parser.Options
	libraries []string
	open      map[uri]*document
}

type document struct {
	*editing.Document
	*text
	settings editing.Settings
	offers   *offers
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
	d := &document{text: t, offers: &w.offers}
	w.open[uri(t.file.Name)] = d
	if slices.Contains(w.allLibraries(), pathOf(uri(t.file.Name))) {
		w.analyseAll(ctx)
	} else {
		w.analyse(ctx, d)
	}
}

func (w *workspace) close(ctx context.Context, name uri) {
	delete(w.open, name)
	w.publish(name, nil)
	if slices.Contains(w.allLibraries(), pathOf(name)) {
		w.analyseAll(ctx)
	}
}

func (w *workspace) analyseAll(ctx context.Context) {
	for _, name := range slices.Sorted(maps.Keys(w.open)) {
		w.analyse(ctx, w.open[name])
	}
}

func (w *workspace) analyse(ctx context.Context, d *document) {
	var unreadable []diagnostic
	d.settings = editing.Settings{Dialect: w.dialect}
	for _, path := range w.librariesIn(w.folderOf(uri(d.file.Name))) {
		if path == pathOf(uri(d.file.Name)) { // as on the command line, it sees those before it, in the default dialect
			d.settings.Dialect = parser.Options{}
			break
		}
		if library, err := w.read(path); err != nil {
			unreadable = append(unreadable, diagnostic{Severity: severityError, Source: serverName, Message: err.Error()})
		} else {
			d.settings.Libraries = append(d.settings.Libraries, library)
		}
	}
	d.Document = editing.Analyse(ctx, d.file, d.settings)
	w.publish(d.uri(), append(unreadable, d.diagnostics()...))
}

// read prefers what the editor holds. Each file is named by its URI.
func (w *workspace) read(path string) (*source.File, error) {
	for name, d := range w.open {
		if pathOf(name) == path {
			return d.file, nil
		}
	}
	file, err := files.Read(path)
	if err == nil {
		file.Name = string(uriOf(path))
	}
	return file, err
}

func (w *workspace) publish(name uri, all []diagnostic) {
	w.client.notify(publishDiagnostics, encode(publication{name, append([]diagnostic{}, all...)}))
}
