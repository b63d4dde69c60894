package playground

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"strings"

	"lispkit/internal/support/suggest"
	"lispkit/internal/tools/editing"
	"lispkit/internal/tools/load"
	"lispkit/lexer/source"
)

// programName is the file name of the open program.
const programName = "<program>"

// documents presents the page's programs as files, so that one program can #load another.
// It implements session.Files.
type documents struct {
	openName, openText string            // the program that is open in the editor
	others             map[string]string // the text of each other program, by its name
}

func (r request) documents() *documents {
	return &documents{openName: r.Name, openText: r.Text, others: r.Documents}
}

func (d *documents) sameTexts(other *documents) bool {
	return d.openText == other.openText && maps.Equal(d.others, other.others)
}

// Locate returns the document that the path in a #load means. Both "util.lk" and "lib/util.lk" can mean the
// document util, so that the same program works in the page and as files on a disk.
func (d *documents) Locate(path, _ string) string {
	base := path[strings.LastIndexByte(path, '/')+1:]
	for _, name := range []string{path, base, strings.TrimSuffix(base, ".lk")} {
		if name == d.openName {
			return programName
		}
		if _, ok := d.others[name]; ok {
			return name
		}
	}
	return path
}

func (*documents) Identify(name string) string { return name }

func (d *documents) Exists(name string) bool {
	_, ok := d.others[name]
	return ok || name == programName
}

func (d *documents) Read(name string) (*source.File, error) {
	if name == programName {
		return &source.File{Name: name, Text: d.openText}, nil
	}
	if text, ok := d.others[name]; ok {
		return &source.File{Name: name, Text: text}, nil
	}
	err := &source.Diagnostic{Message: fmt.Sprintf("you have no program named “%s”", name), Cause: fs.ErrNotExist}
	if near := suggest.Closest(strings.TrimSuffix(name, ".lk"), maps.Keys(d.others)); near != "" {
		err.Cause = suggest.Near(near)
	}
	return nil, err
}

func (*documents) Expand(path string) string          { return path }
func (*documents) Complete(string) (string, []string) { return "", nil }
func (*documents) Write(string, string, bool) error   { return errors.New("the playground has no files") }

// loadProgram parses the document, and all the documents that it loads.
func (j *job) loadProgram() *load.Program {
	return load.Request{Files: j.documents(), File: j.file, Options: j.parserOptions()}.Load(j.ctx)
}

func (j *job) analyse() *editing.Document {
	return editing.Analyse(j.ctx, j.file, editing.Settings{Dialect: j.parserOptions(), Files: j.documents()})
}
