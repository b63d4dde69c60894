// Package load takes a user's file to a checked script, for the command and the REPL alike.
package load

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"lispkit/ast"
	"lispkit/eval"
	"lispkit/internal/suggest"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// ErrUnreadable is the cause of an error about a file that cannot be read.
var ErrUnreadable = errors.New("cannot read")

// File reads and decodes the file at path.
func File(path string) (*source.File, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	defer func() { _ = f.Close() }()
	return Stream(path, f)
}

// Stream reads and decodes an open file.
func Stream(name string, f *os.File) (*source.File, error) {
	if info, err := f.Stat(); err == nil && info.IsDir() {
		return nil, unreadable(name, errors.New("it is a folder"))
	}
	file, err := source.Read(name, f)
	if _, failed := errors.AsType[*fs.PathError](err); failed {
		return nil, unreadable(name, err)
	}
	return file, err
}

func unreadable(path string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	d := &source.Diagnostic{Message: fmt.Sprintf("cannot read %s: %v", path, err), Cause: ErrUnreadable}
	if errors.Is(err, fs.ErrNotExist) {
		if near := similarFile(path); near != "" {
			d.Hint = "did you mean " + near + "?"
		}
	}
	return d
}

func similarFile(path string) string {
	folder, name := filepath.Split(path)
	entries, _ := os.ReadDir(filepath.Clean(folder))
	var names []string
	for _, e := range entries {
		if e.Name() == name+".lk" {
			return path + ".lk"
		}
		names = append(names, e.Name())
	}
	if near := suggest.Closest(name, slices.Values(names)); near != "" {
		return folder + near
	}
	return ""
}

// Parse parses a script that in will run after before. If it has syntax
// errors, the unbound names in the rest of it are reported with them.
func Parse(ctx context.Context, in *eval.Interpreter, file *source.File, options parser.Options, before ...*ast.Script) (*ast.Script, error) {
	script, err := parser.Parse(ctx, file, options)
	if err != nil && len(script.Entries) > 0 {
		err = source.Diagnostics(err, in.Check(ctx, append(slices.Clone(before), script)...)).Err()
	}
	return script, err
}

// Expression parses a text that must be one expression.
func Expression(ctx context.Context, file *source.File, options parser.Options) (*ast.Script, error) {
	script, err := parser.Parse(ctx, file, options)
	if err == nil && (len(script.Entries) != 1 || script.Entries[0].Expr == nil) {
		err = file.Errorf(source.Span{End: source.Pos(len(file.Text))}, "expected one expression")
	}
	return script, err
}

// Locate points err at span, if it is a diagnostic that points nowhere.
func Locate(err error, file *source.File, span source.Span) error {
	if d, ok := errors.AsType[*source.Diagnostic](err); ok && d.File == nil {
		d.Location = source.Location{File: file, Span: span}
	}
	return err
}
