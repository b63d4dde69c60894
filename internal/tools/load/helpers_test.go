package load_test

import (
	"fmt"
	"maps"
	"path"
	"strings"
	"testing"

	"lispkit/eval"
	"lispkit/internal/support/suggest"
	"lispkit/internal/tools/load"
	"lispkit/lexer/source"
)

// files is a load.Files in memory. It maps the path of each file to its text.
type files map[string]string

// Locate does not clean the path, so that one file can have several names.
func (files) Locate(name, from string) string {
	folder, _ := path.Split(from)
	return folder + name
}

func (files) Identify(name string) string { return path.Clean(name) }

func (f files) Read(name string) (*source.File, error) {
	if text, ok := f[path.Clean(name)]; ok {
		return source.NewFile(name, text), nil
	}
	missing := &source.Diagnostic{Message: fmt.Sprintf("cannot read %s: no such file", name)}
	if near := suggest.OneSlip(name, maps.Keys(f)); near != "" {
		missing.Cause = suggest.Near(path.Base(near))
	}
	return nil, missing
}

// request asks for the file main.lk, if there is one, after the given libraries.
func (f files) request(libraries ...string) load.Request {
	main, _ := f.Read("main.lk")
	return load.Request{Files: f, File: main, Libraries: libraries}
}

// order lists the files of a program in the order in which they run.
func order(p *load.Program) string {
	var names []string
	for _, script := range p.Scripts() {
		names = append(names, path.Clean(script.File.Name))
	}
	return strings.Join(names, " ")
}

// run runs a program that must have no error, and lists the values of all its expression entries.
func run(t *testing.T, p *load.Program) string {
	t.Helper()
	in := p.Prepare(interpreter())
	if err := p.Err(t.Context(), in); err != nil {
		t.Fatal(err)
	}
	var values []string
	for _, script := range p.Scripts() {
		err := in.Run(t.Context(), script, func(v eval.Value) error {
			values = append(values, v.String())
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return strings.Join(values, " ")
}

func interpreter() *eval.Interpreter { return eval.New(eval.Limits{}) }

// loads returns a #load line for each path.
func loads(paths ...string) (lines string) {
	for _, name := range paths {
		lines += `#load "` + name + "\"\n"
	}
	return lines
}
