// Package load gathers the files of a program, by following its #load lines.
//
// To the parser such a line is a comment, so the interpreter never opens a file.
// The result is a plain list of scripts, in which each comes after those that it loads.
// Running them in that order is all that loading means.
package load

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"lispkit/ast"
	"lispkit/internal/lang/prelude"
	"lispkit/internal/support/limit"
	"lispkit/internal/support/suggest"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// Files is where a host keeps files: on a disk, in an archive, or in a page.
type Files interface {
	// Locate returns the name of the file that a path means, in a #load of the file named from.
	Locate(path, from string) string
	// Identify returns a key that all the names of one file share.
	Identify(name string) string
	Read(name string) (*source.File, error)
}

// Request says what to load. Each part may be missing.
type Request struct {
	Files     Files
	Libraries []string // the names of files whose definitions come first, as with -l
	File      *source.File
	Options   parser.Options // for File. A library holds definitions, so it is always in the default dialect
	// Parse stands in for parser.Parse.
	Parse func(context.Context, *source.File, parser.Options) (*ast.Script, error)
}

type loader struct {
	Request
	ctx     context.Context
	program *Program
	loaded  map[string]*source.File // by key
	open    []openFile              // the files whose #loads are being followed, outermost first
}

// openFile is a file on the way to the one being loaded.
type openFile struct {
	key  string
	file *source.File
	line loadLine // the #load that is being followed
}

// Load goes on after an error, so that an editor or a marker can use the rest. The program's Err reports it.
func (r Request) Load(ctx context.Context) *Program {
	if r.Files == nil {
		r.Files = noFiles{}
	}
	if r.Parse == nil {
		r.Parse = parser.Parse
	}
	p := &Program{Locals: Locals{}, loads: map[*source.File][]*source.File{}}
	l := &loader{Request: r, ctx: ctx, program: p, loaded: map[string]*source.File{}}
	for _, name := range r.Libraries {
		file, err := l.addLibrary(name)
		switch {
		case err != nil && name == prelude.Text: // a file of that name comes first
			l.useText(r.File)
		case err != nil:
			p.Faults = append(p.Faults, source.Diagnostics(err)...)
		default:
			p.loads[r.File] = append(p.loads[r.File], file)
		}
	}
	if r.File != nil {
		p.Main = l.loadAndParse(r.File, r.Files.Identify(r.File.Name), r.Options)
	}
	return p
}

// addLibrary adds a file's definitions to the program, unless they are there already.
func (l *loader) addLibrary(name string) (*source.File, error) {
	key := l.Files.Identify(name)
	if file := l.loaded[key]; file != nil {
		return file, nil
	}
	if l.ctx.Err() != nil {
		return nil, limit.Stopped(source.Location{}, context.Cause(l.ctx))
	}
	file, err := l.Files.Read(name)
	if err != nil {
		return nil, err
	}
	script := l.loadAndParse(file, key, parser.Options{MaxMemory: l.Options.MaxMemory})
	l.program.Locals.add(script)
	script.Entries = slices.DeleteFunc(script.Entries, func(e *ast.Entry) bool { return e.Expr != nil })
	l.program.Libraries = append(l.program.Libraries, script)
	l.loaded[key] = file
	return file, nil
}

// loadAndParse loads what a file asks for, and then parses it.
func (l *loader) loadAndParse(file *source.File, key string, options parser.Options) *ast.Script {
	p := l.program
	if !options.Strict && !options.Original { // the course's grammar has no comments
		lines, warnings := findLoadLines(file)
		p.lineWarnings = append(p.lineWarnings, warnings...)
		for _, line := range lines {
			l.open = append(l.open, openFile{key, file, line})
			l.follow(line)
			l.open = l.open[:len(l.open)-1]
		}
	}
	script, err := l.Parse(l.ctx, file, options)
	p.Syntax = append(p.Syntax, source.Diagnostics(err)...)
	return script
}

func (l *loader) follow(line loadLine) {
	p, from := l.program, line.at.File
	if line.path == prelude.Text {
		l.useText(from)
		return
	}
	name := l.Files.Locate(line.path, from.Name)
	key := l.Files.Identify(name)
	if start := slices.IndexFunc(l.open, func(k openFile) bool { return k.key == key }); start >= 0 {
		p.Faults = append(p.Faults, cycleError(l.open[start:]))
		return
	}
	file, err := l.addLibrary(name)
	if err != nil {
		p.Faults = append(p.Faults, readError(line, err))
		return
	}
	p.loads[from] = append(p.loads[from], file)
}

func (l *loader) useText(by *source.File) {
	l.program.Text = true
	l.program.loads[by] = append(l.program.loads[by], textLibrary)
}

// textLibrary stands for the built-in library among the files that one loads.
var textLibrary = &source.File{Name: prelude.Text}

func cycleError(chain []openFile) *source.Diagnostic {
	at := chain[len(chain)-1].line.at
	if len(chain) == 1 {
		return at.File.Errorf(at.Span, "this file loads itself")
	}
	var names []string
	for _, k := range chain[1:] {
		names = append(names, k.file.Name)
	}
	first := chain[0].file.Name
	names = append(names, first)
	d := at.File.Errorf(at.Span, "the files load each other in a cycle: %s loads %s", first, strings.Join(names, ", which loads "))
	d.Notes = []source.Note{{Location: chain[0].line.at, Message: "the cycle starts here"}}
	return d.WithHint("move what they share into a file of its own; functions that call each other belong in one file, joined by and")
}

// readError points an error of reading at the #load. It is then a fault of the program, whatever its cause.
func readError(line loadLine, err error) *source.Diagnostic {
	d := &source.Diagnostic{Location: line.at, Message: source.Diagnostics(err)[0].Message}
	folder := line.path[:strings.LastIndexByte(line.path, '/')+1]
	near, isNear := errors.AsType[suggest.Near](err)
	switch {
	case errors.Is(err, context.Canceled), errors.Is(err, context.DeadlineExceeded):
		d.Cause = err
	case isNear:
		d.Hint = fmt.Sprintf(`did you mean "%s%s"?`, folder, string(near))
	case strings.EqualFold(strings.TrimSuffix(line.path, ".lk"), prelude.Text):
		d.Hint = fmt.Sprintf(`the built-in library is loaded with %s "%s"`, keyword, prelude.Text)
	}
	return d
}

// noFiles is the Files of a host that has none.
type noFiles struct{}

func (noFiles) Locate(path, _ string) string { return path }
func (noFiles) Identify(name string) string  { return name }

func (noFiles) Read(name string) (*source.File, error) {
	return nil, fmt.Errorf("cannot read %s: only the built-in library %s can be loaded here", name, prelude.Text)
}
