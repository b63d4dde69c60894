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

// Files is the host's file system.
type Files interface {
	load.Files
	// Expand turns a path as the user typed it into a real one.
	Expand(path string) string
	Exists(path string) bool
	// Write fails with fs.ErrExist, unless it may overwrite.
	Write(path, text string, overwrite bool) error
	// Complete returns the last part of a half-typed path, and what it could become.
	Complete(path string) (word string, candidates []string)
}

// root is a file that the user has named, and that :reload reads again with all that it loads.
type root struct {
	path     string
	library  bool // its expressions are skipped
	launched bool // it is the script of the command line
	builtIn  bool // it is the text library, even if a file has that name

	loadedAfter int      // how many definitions had been made when it was first loaded
	keys        []string // of the files whose definitions it last brought
	usesText    bool     // one of them loads the text library
	isLoaded    bool     // it has been loaded without an error
}

// Launch is what a command line names. Each part may be missing.
type Launch struct {
	Libraries []string
	File      *source.File
	Args      []string
	Options   *parser.Options // for File, in place of the session's
}

// Start runs that before the first entry.
func (s *Session) Start(ctx context.Context, l Launch) error {
	var libraries []*root
	for _, path := range l.Libraries {
		libraries = append(libraries, s.rootFor(root{path: path, library: true}))
	}
	main := &root{}
	if l.File != nil && s.options.Files != nil && s.options.Files.Exists(l.File.Name) {
		main = s.rootFor(root{path: l.File.Name})
	}
	main.launched = true
	return s.withTimeout(ctx, func(ctx context.Context) error {
		for _, r := range libraries {
			if _, err := s.runProgram(ctx, r, s.readProgram(ctx, r), nil); err != nil {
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

// rootFor finds a root, or adds it. One with errors stays too: the user will mend them and reload.
func (s *Session) rootFor(wanted root) *root {
	key := s.options.Files.Identify(wanted.path)
	for _, r := range s.roots {
		if s.options.Files.Identify(r.path) == key && r.builtIn == wanted.builtIn {
			r.library = wanted.library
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
	case r.builtIn, r.path == prelude.Text && !s.options.Files.Exists(r.path):
		return &load.Program{Text: true}
	case r.library:
		request.Libraries = []string{r.path}
		return request.Load(ctx)
	}
	file, err := s.options.Files.Read(r.path)
	if err != nil {
		return &load.Program{Faults: source.Diagnostics(err)}
	}
	request.File = file
	return request.Load(ctx)
}

func (s *Session) keyOf(script *ast.Script) string {
	if s.options.Files == nil {
		return script.File.Name
	}
	return s.options.Files.Identify(script.File.Name)
}

// runProgram runs a program, but for the libraries that are here already. It returns
// the names that it defined. If it fails, the session is as it was.
func (s *Session) runProgram(ctx context.Context, r *root, p *load.Program, args []string) (defined []string, err error) {
	var keys []string
	for _, script := range p.Scripts() {
		keys = append(keys, s.keyOf(script))
	}
	s.errs.Print(p.Warnings(ctx, s.otherLoadedFiles(keys, r)...))
	maps.Copy(s.locals, p.Locals)
	p.Libraries = slices.DeleteFunc(p.Libraries, func(script *ast.Script) bool { return s.loaded[s.keyOf(script)] != nil })

	in := s.copyOfInterpreter()
	arguments := launch.Arguments{Words: args, MaxMemory: s.options.Limits.MaxMemory, ReadText: s.readText, IsFile: s.isFile}
	if err := (launch.Command{Program: p, Args: arguments}).Run(ctx, in, s.show); err != nil {
		return nil, err
	}
	s.saveShadowed(p)
	s.in = in
	s.textInScope = s.textInScope || p.Text
	s.usedText = s.usedText || p.Text
	for _, script := range p.Scripts() {
		s.loaded[s.keyOf(script)] = script
		defined = append(defined, s.recordDefinitions(script, s.keyOf(script))...)
	}
	r.keys, r.usesText, r.isLoaded = keys, p.Text, true
	return defined, nil
}

// otherLoadedFiles lists, in order, the other files that a root may get names from without asking.
// A script on the command line has asked for the libraries there.
func (s *Session) otherLoadedFiles(keys []string, r *root) (scripts []*ast.Script) {
	for _, other := range s.roots {
		for _, key := range other.keys {
			script := s.loaded[key]
			if script != nil && !r.launched && !slices.Contains(keys, key) && !slices.Contains(scripts, script) {
				scripts = append(scripts, script)
			}
		}
	}
	return scripts
}

func (s *Session) isFile(path string) bool { return s.options.Files.Exists(path) }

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

// load is :load, which takes several files.
func (s *Session) load(ctx context.Context, a argument) error {
	for _, path := range s.pathsIn(a.text) {
		if err := s.loadRoot(ctx, root{path: path}); err != nil {
			return err
		}
	}
	return nil
}

// pathsIn splits at spaces outside quotes, unless the whole is the name of a file.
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

// followLoads does what the #load lines of a text that was typed or pasted ask for.
func (s *Session) followLoads(ctx context.Context, paths []string) error {
	for _, path := range paths {
		if s.options.Files == nil {
			return errorWithHint("", "#load is not available here")
		}
		r := root{path: s.options.Files.Locate(path, ""), library: true, builtIn: path == prelude.Text}
		if err := s.loadRoot(ctx, r); err != nil {
			return err
		}
	}
	return nil
}

func (s *Session) reportLoad(r *root, defined []string) {
	what := draw.Plural(len(defined), "definition")
	if r.keys == nil && r.usesText {
		what = joinWithAnd(slices.Sorted(maps.Keys(prelude.TextHelp())))
	}
	s.println(fmt.Sprintf("loaded %s: %s", draw.Escape(r.path), what))
}

// read is :read, which defines a name as the text of a file.
func (s *Session) read(_ context.Context, a argument) error {
	name, path := firstWord(a.text)
	path = strings.TrimSpace(path)
	if t := firstToken(name); t.Kind != lexer.Name || int(t.Span.End) != len(name) || path == "" {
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

func (s *Session) save(ctx context.Context, a argument) error {
	entries := s.dropUnneeded(ctx, s.logAsDefinitions(false))
	if len(entries) == 0 {
		return errors.New("there are no definitions to save")
	}
	script := strings.Join(entries, " $\n") + " $\n"
	if s.usedText {
		script = load.Line(prelude.Text) + script
	}
	path := s.options.Files.Expand(a.text)
	err := s.options.Files.Write(path, script, a.forced)
	if errors.Is(err, fs.ErrExist) {
		return errorWithHint("to overwrite it, type :save! "+path, "%s already exists", path)
	}
	if err != nil {
		return fmt.Errorf("cannot save: %w", err)
	}
	s.println(fmt.Sprintf("saved %s to %s", draw.Plural(len(entries), "definition"), draw.Escape(path)))
	return nil
}
