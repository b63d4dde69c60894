package session

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"lispkit/ast"
	"lispkit/eval"
	"lispkit/internal/lang/prelude"
	"lispkit/internal/support/draw"
	"lispkit/internal/tools/launch"
	"lispkit/internal/tools/load"
	"lispkit/lexer"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// This file runs source files in a session, and implements :read and :save. Loading a file for a
// second time is in reload.go.

// Files is the host's file system.
type Files interface {
	load.Files
	// Expand turns a path as the user typed it, such as ~/a.lk, into a path that can be opened.
	Expand(path string) string
	Exists(path string) bool
	// Write returns fs.ErrExist if the file exists and overwrite is false.
	Write(path, text string, overwrite bool) error
	// Complete returns the last part of a half-typed path, and its possible completions.
	Complete(path string) (word string, candidates []string)
}

// root is a file that the user has named, as in ":load main.lk". If main.lk loads util.lk, then
// util.lk is not a root. :reload reads each root again, with all the files that the root loads.
type root struct {
	path            string
	isLibrary       bool // only the file's definitions run, and its expressions are skipped
	fromCommandLine bool // the file is the script that was named on the command line
	isTextLibrary   bool // the root is the built-in library "text", even if a file has that name

	loadedAfter int      // how many definitions had been made before the root was first loaded
	keys        []string // the keys (see keyOf) of the root and the files that it loads, as last loaded
	usesText    bool     // one of those files loads the text library
	isLoaded    bool     // the root has been loaded without an error at least once
}

// Launch holds the files and arguments from the command line. Every field is optional.
type Launch struct {
	Libraries []string
	File      *source.File
	Args      []string
	Options   *parser.Options // if set, File is parsed with these options, and not with the session's
}

// Start loads the libraries of l, and then runs its file. Call it before the first entry.
func (s *Session) Start(ctx context.Context, l Launch) error {
	var libraries []*root
	for _, path := range l.Libraries {
		libraries = append(libraries, s.rootFor(root{path: path, isLibrary: true}))
	}
	main := &root{}
	if l.File != nil && s.options.Files != nil && s.options.Files.Exists(l.File.Name) {
		main = s.rootFor(root{path: l.File.Name})
	}
	main.fromCommandLine = true
	return s.withTimeout(ctx, func(ctx context.Context) error {
		for _, r := range libraries {
			p := s.readProgram(ctx, r)
			if _, err := s.runProgram(ctx, r, p, nil); err != nil {
				return err
			}
		}
		if l.File == nil {
			return nil
		}
		request := load.Request{Files: s.options.Files, File: l.File, Options: s.parserOptions()}
		if l.Options != nil {
			request.Options = *l.Options
		}
		_, err := s.runProgram(ctx, main, request.Load(ctx), l.Args)
		return err
	})
}

// rootFor returns the root in s.roots that is the same file as wanted. If there is none, it adds
// wanted. A root stays in the list even if its file has errors, so that the user can correct the
// errors and reload.
func (s *Session) rootFor(wanted root) *root {
	key := s.options.Files.Identify(wanted.path)
	for _, r := range s.roots {
		if s.options.Files.Identify(r.path) == key && r.isTextLibrary == wanted.isTextLibrary {
			r.isLibrary = wanted.isLibrary
			return r
		}
	}
	wanted.loadedAfter = s.graph.count
	s.roots = append(s.roots, &wanted)
	return &wanted
}

// readProgram reads and parses the files of a root.
func (s *Session) readProgram(ctx context.Context, r *root) *load.Program {
	request := load.Request{Files: s.options.Files, Options: s.parserOptions()}
	switch {
	case r.isTextLibrary, r.path == prelude.Text && !s.options.Files.Exists(r.path): // a file named text comes first
		return &load.Program{UsesText: true}
	case r.isLibrary:
		request.Libraries = []string{r.path}
		return request.Load(ctx)
	}
	file, err := s.options.Files.Read(r.path)
	if err != nil {
		return &load.Program{LoadErrors: source.Diagnostics(err)}
	}
	request.File = file
	return request.Load(ctx)
}

// keyOf returns the key of a script's file. The key identifies the file however its path was
// written: a.lk and ./a.lk have the same key.
func (s *Session) keyOf(script *ast.Script) string {
	if s.options.Files == nil {
		return script.File.Name
	}
	return s.options.Files.Identify(script.File.Name)
}

// runProgram runs p, the program of root r, and returns the names that it defined. It skips
// libraries that are already loaded. It works on a copy of the interpreter, so a failure leaves the
// definitions as they were.
func (s *Session) runProgram(
	ctx context.Context, r *root, p *load.Program, args []string,
) (defined []string, err error) {
	var keys []string
	for _, script := range p.Scripts() {
		keys = append(keys, s.keyOf(script))
	}
	s.errs.Print(p.Warnings(ctx, s.otherLoadedFiles(keys, r)...))
	maps.Copy(s.locals, p.Locals)
	p.Libraries = slices.DeleteFunc(p.Libraries, func(script *ast.Script) bool {
		return s.loaded[s.keyOf(script)] != nil
	})

	in := s.copyOfInterpreter()
	arguments := launch.Arguments{
		Words:     args,
		MaxMemory: s.options.Limits.MaxMemory,
		ReadText:  s.readText,
		IsFile:    s.isFile,
	}
	program := launch.Command{Program: p, Args: arguments}
	if err := program.Run(ctx, in, s.show); err != nil {
		return nil, err
	}
	s.saveShadowed(p)
	s.in = in
	s.textInScope = s.textInScope || p.UsesText
	s.usedText = s.usedText || p.UsesText
	for _, script := range p.Scripts() {
		s.loaded[s.keyOf(script)] = script
		defined = append(defined, s.recordDefinitions(script, s.keyOf(script))...)
	}
	r.keys = keys
	r.usesText = p.UsesText
	r.isLoaded = true
	return defined, nil
}

// otherLoadedFiles returns the loaded files that are not a part of root r, whose files have the given
// keys. The result is needed for a warning: if another file redefines length, then r gets that
// version of length, although r does not load that file.
func (s *Session) otherLoadedFiles(keys []string, r *root) (scripts []*ast.Script) {
	if r.fromCommandLine { // the user named the other files with -l, so r is meant to use them
		return nil
	}
	for _, other := range s.roots {
		for _, key := range other.keys {
			script := s.loaded[key]
			if script != nil && !slices.Contains(keys, key) && !slices.Contains(scripts, script) {
				scripts = append(scripts, script)
			}
		}
	}
	return scripts
}

func (s *Session) isFile(path string) bool { return s.options.Files.Exists(path) }

// readText reads a file as data, for :read or for an @FILE argument.
func (s *Session) readText(path string) (*source.File, error) {
	if path == "-" {
		return nil, errors.New("standard input is the REPL's own, so @- cannot read it")
	}
	file, err := s.options.Files.Read(path)
	if err == nil {
		s.errs.Print(launch.CheckText(file))
	}
	return file, err
}

// load implements :load, which takes one or more files.
func (s *Session) load(ctx context.Context, a argument) error {
	for _, path := range s.pathsIn(a.text) {
		if err := s.loadRoot(ctx, root{path: path}); err != nil {
			return err
		}
	}
	return nil
}

// pathsIn returns the paths in the argument of :load. For example, a.lk "b c.lk" is two paths. If
// the whole text is the name of an existing file, the text is one path even without quotes.
func (s *Session) pathsIn(text string) (paths []string) {
	if whole := s.options.Files.Expand(text); s.options.Files.Exists(whole) {
		return []string{whole}
	}
	for text != "" {
		word, rest := firstWord(text)
		if quote := text[:1]; quote == `"` || quote == "'" {
			word, rest, _ = strings.Cut(text[1:], quote)
		}
		paths = append(paths, s.options.Files.Expand(word))
		text = strings.TrimSpace(rest)
	}
	return paths
}

// followLoads loads the libraries that are named by #load lines in typed or pasted text.
func (s *Session) followLoads(ctx context.Context, paths []string) error {
	for _, path := range paths {
		if s.options.Files == nil {
			return errorWithHint("", "#load is not available here")
		}
		r := root{path: s.options.Files.Locate(path, ""), isLibrary: true, isTextLibrary: path == prelude.Text}
		if err := s.loadRoot(ctx, r); err != nil {
			return err
		}
	}
	return nil
}

func (s *Session) reportLoad(r *root, defined []string) {
	what := draw.Plural(len(defined), "definition")
	if r.keys == nil && r.usesText { // the root has no files, so it is the text library itself
		what = joinWithAnd(slices.Sorted(maps.Keys(prelude.TextHelp())))
	}
	s.println(fmt.Sprintf("loaded %s: %s", draw.Escape(r.path), what))
}

// read implements :read, which defines a name as the text of a file.
func (s *Session) read(_ context.Context, a argument) error {
	name, path := firstWord(a.text)
	path = strings.TrimSpace(path)
	t := firstToken(name)
	isName := t.Kind == lexer.Name && int(t.Span.End) == len(name)
	if !isName || path == "" {
		return errorWithHint("as in :read input data.txt", "the usage is :read NAME FILE")
	}
	file, err := s.readText(s.options.Files.Expand(path))
	if err != nil {
		return err
	}
	name = norm.NFC.String(name)
	s.in.Define(name, eval.String(file.Text))
	s.logText(name, file.Text)
	s.graph.addValue(name, ":read "+a.text)
	s.println(fmt.Sprintf("defined %s: %s", name, draw.Plural(utf8.RuneCountInString(file.Text), "character")))
	s.reportStale([]string{name})
	return nil
}

// save implements :save, which writes a script that makes the current definitions again.
func (s *Session) save(ctx context.Context, a argument) error {
	entries := s.dropUnneeded(ctx, s.logAsDefinitions(false))
	if len(entries) == 0 {
		return errors.New("there are no definitions to save")
	}
	script := strings.Join(entries, " $\n") + " $\n"
	if s.usedText {
		script = load.Directive(prelude.Text) + script
	}
	path := s.options.Files.Expand(a.text)
	err := s.options.Files.Write(path, script, a.overwrite)
	if errors.Is(err, fs.ErrExist) {
		return errorWithHint("to overwrite it, type :save! "+path, "%s already exists", path)
	}
	if err != nil {
		return fmt.Errorf("cannot save: %w", err)
	}
	s.println(fmt.Sprintf("saved %s to %s", draw.Plural(len(entries), "definition"), draw.Escape(path)))
	return nil
}
