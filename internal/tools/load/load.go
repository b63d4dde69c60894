// Package load gathers the files of a program, by following its #load lines.
//
// The parser treats a #load line as a comment, so the interpreter never opens a file. This
// package searches the files depth first, and returns a list of scripts. If main.lk loads
// a.lk, and a.lk loads b.lk, the list is b.lk, a.lk, main.lk. The caller then runs the
// scripts in that order.
//
// A loaded file is called a library. Only its definitions are kept, not its expressions.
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

// Files gives access to the files that a program may load. They may be on a disk, in a
// student's archive, or among the documents of the playground.
type Files interface {
	// Locate turns the path in a #load line into a file name. from is the name of the file that
	// has the line. On a disk, Locate("b.lk", "lib/a.lk") is "lib/b.lk".
	Locate(path, from string) string
	// Identify returns a key for the named file. Two names of the same file, such as a.lk and
	// ./a.lk, get the same key, so that the file is loaded only once.
	Identify(name string) string
	// Read returns the text of the named file.
	Read(name string) (*source.File, error)
}

// Request says what to load. Every field is optional.
type Request struct {
	Files     Files        // if nil, only the built-in text library can be loaded
	Libraries []string     // the names of files to load before File, as the flag -l gives them
	File      *source.File // the main script
	// Options says how to parse File. Libraries share its memory limit, but are always parsed in
	// the default dialect, because the other dialects have no definitions.
	Options parser.Options
	// Parse, if not nil, is called in place of parser.Parse.
	Parse func(context.Context, *source.File, parser.Options) (*ast.Script, error)
}

// loader is the state of the depth-first search through the #load lines.
type loader struct {
	Request
	ctx     context.Context
	program *Program
	loaded  map[string]*source.File // the libraries that are finished, by their key from Files.Identify
	open    []openFile              // the files that are still being loaded; each file loads the next
}

// openFile is a file that is waiting for one of its #load lines to finish.
type openFile struct {
	key  string
	file *source.File
	line loadLine // the line that is being followed
}

// Load reads and parses the requested files, and every file that they load. It continues after
// an error, so that an editor or the marking tool can use the rest of the program. Call Err on
// the result to get the errors.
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
		case err != nil && name == prelude.Text:
			// -l text means the built-in library only if no file named "text" can be read.
			l.useText(r.File)
		case err != nil:
			p.LoadErrors = append(p.LoadErrors, source.Diagnostics(err)...)
		default:
			p.loads[r.File] = append(p.loads[r.File], file)
		}
	}
	if r.File != nil {
		p.Main = l.loadAndParse(r.File, r.Files.Identify(r.File.Name), r.Options)
	}
	return p
}

// addLibrary adds the definitions of the named file to the program, unless that file is loaded
// already. It returns the file.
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

// loadAndParse follows the #load lines of a file, and then parses the file itself.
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
	p.SyntaxErrors = append(p.SyntaxErrors, source.Diagnostics(err)...)
	return script
}

// follow loads the file that a #load line names. If that fails, it adds an error to LoadErrors.
func (l *loader) follow(line loadLine) {
	p, from := l.program, line.at.File
	if line.path == prelude.Text {
		l.useText(from)
		return
	}
	name := l.Files.Locate(line.path, from.Name)
	key := l.Files.Identify(name)
	// A file that is still being loaded can be reached again only through a cycle.
	if start := slices.IndexFunc(l.open, func(f openFile) bool { return f.key == key }); start >= 0 {
		p.LoadErrors = append(p.LoadErrors, cycleError(l.open[start:]))
		return
	}
	file, err := l.addLibrary(name)
	if err != nil {
		p.LoadErrors = append(p.LoadErrors, readError(line, err))
		return
	}
	p.loads[from] = append(p.loads[from], file)
}

// useText records that a file loads the built-in text library.
func (l *loader) useText(by *source.File) {
	l.program.UsesText = true
	l.program.loads[by] = append(l.program.loads[by], textLibrary)
}

// textLibrary is a placeholder for the built-in text library, which has no file, in lists of files.
var textLibrary = &source.File{Name: prelude.Text}

// cycleError makes the error for a chain of files in which each file loads the next, and the
// last file loads the first.
func cycleError(chain []openFile) *source.Diagnostic {
	at := chain[len(chain)-1].line.at
	if len(chain) == 1 {
		return at.File.Errorf(at.Span, "this file loads itself")
	}
	var names []string
	for _, f := range chain[1:] {
		names = append(names, f.file.Name)
	}
	first := chain[0].file.Name
	names = append(names, first)
	d := at.File.Errorf(at.Span, "the files load each other in a cycle: %s loads %s",
		first, strings.Join(names, ", which loads "))
	d.Notes = []source.Note{{Location: chain[0].line.at, Message: "the cycle starts here"}}
	return d.WithHint("move what they share into a file of its own; " +
		"functions that call each other belong in one file, joined by and")
}

// readError turns an error from reading a file into an error that points at the #load line.
// It drops the original cause, so that the command reports a mistake in the program and not a
// mistake on the command line. Only an interruption or a timeout is kept as the cause.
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

// noFiles is used when a Request has no Files. It fails to read any file.
type noFiles struct{}

func (noFiles) Locate(path, _ string) string { return path }
func (noFiles) Identify(name string) string  { return name }

func (noFiles) Read(name string) (*source.File, error) {
	return nil, fmt.Errorf("cannot read %s: only the built-in library %s can be loaded here", name, prelude.Text)
}
