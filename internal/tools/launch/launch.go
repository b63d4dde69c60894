// Package launch checks and runs what a command line names: libraries, a script, and its arguments.
package launch

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"lispkit/ast"
	"lispkit/eval"
	"lispkit/internal/lang/dialect"
	"lispkit/internal/lang/prelude"
	"lispkit/internal/lang/scope"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// Program is what a command line asks to run. Each part may be missing.
type Program struct {
	Libraries []string                                // files whose definitions come first
	Read      func(path string) (*source.File, error) // reads them
	File      *source.File
	Args      []string // expressions that File's last entry is applied to
	Options   parser.Options
	Traced    []string // names that must be bound somewhere
	Locals    Locals   // is added to, and must not be nil if there are Libraries
}

// parsed is a Program's scripts.
type parsed struct{ libraries, main, args []*ast.Script }

func (p parsed) all() []*ast.Script { return slices.Concat(p.libraries, p.main, p.args) }

func (p parsed) texts() (texts []string) {
	for _, script := range p.all() {
		texts = append(texts, script.File.Text)
	}
	return texts
}

func (p Program) parse(ctx context.Context, in *eval.Interpreter) (scripts parsed, err error) {
	// A library holds definitions and an argument is a bare expression, so neither can be strict.
	lenient := parser.Options{MaxMemory: p.Options.MaxMemory}
	for _, path := range p.Libraries {
		file, err := p.Read(path)
		if err != nil {
			return scripts, err
		}
		script, err := parser.Parse(ctx, file, lenient)
		if err != nil {
			return scripts, WithUnbound(ctx, in, err, append(scripts.all(), script)...)
		}
		p.Locals.add(script)
		script.Entries = slices.DeleteFunc(script.Entries, func(e *ast.Entry) bool { return e.Expr != nil })
		scripts.libraries = append(scripts.libraries, script)
	}
	if p.File != nil {
		script, err := parser.Parse(ctx, p.File, p.Options)
		scripts.main = []*ast.Script{script}
		if err != nil {
			return scripts, WithUnbound(ctx, in, err, scripts.all()...)
		}
	}
	for i, arg := range p.Args {
		script, err := Expression(ctx, source.NewFile(fmt.Sprintf("<arg %d>", i+1), arg), lenient)
		if err != nil {
			return scripts, err
		}
		scripts.args = append(scripts.args, script)
	}
	return scripts, nil
}

// WithUnbound adds to syntax errors the unbound names in what could be parsed.
func WithUnbound(ctx context.Context, in *eval.Interpreter, syntax error, scripts ...*ast.Script) error {
	return source.Diagnostics(syntax, in.Check(ctx, scripts...)).Err()
}

// Check reports the errors that can be found without running p, and gives warnings.
func (p Program) Check(ctx context.Context, in *eval.Interpreter) (warnings source.Errors, err error) {
	scripts, err := p.parse(ctx, in)
	if err != nil {
		return nil, err
	}
	err = in.Check(ctx, scripts.all()...)
	help := scope.OnlyPrelude(prelude.Help())
	names, _ := scope.Resolve(ctx, scope.Options{Outside: help, MaxMemory: p.Options.MaxMemory}, scripts.all()...) // its errors are in err
	return names.Warnings(help, scripts.all()...), err
}

// Run checks all of p and runs it. It returns the scripts whose definitions in now has.
func (p Program) Run(ctx context.Context, in *eval.Interpreter, show func(eval.Value) error) (ran []*ast.Script, err error) {
	scripts, err := p.parse(ctx, in)
	if err == nil && len(scripts.all()) > 1 { // a lone script is checked as it is run
		err = in.Check(ctx, scripts.all()...)
	}
	if err == nil {
		err = CheckTraced(p.Traced, scripts.texts()...)
	}
	if err != nil {
		return nil, err
	}
	for _, library := range scripts.libraries {
		if _, err := in.Eval(ctx, library); err != nil {
			return ran, err
		}
		ran = append(ran, library)
	}
	if p.File == nil {
		return ran, nil
	}

	script := scripts.main[0]
	pending := slices.DeleteFunc(slices.Clone(script.Entries), func(e *ast.Entry) bool { return e.Expr == nil })
	applies := len(p.Args) > 0
	if applies && (len(pending) == 0 || pending[len(pending)-1] != script.Entries[len(script.Entries)-1]) {
		end := source.Pos(len(strings.TrimRight(p.File.Text, " \n")))
		return ran, p.File.Errorf(source.Span{Start: end, End: end}, "to take arguments, the script must end with an expression that is a function").
			WithHint("after f = lambda(x) … $, end it with the entry f")
	}
	var last eval.Value
	var at source.Span
	err = in.Run(ctx, script, func(v eval.Value) error {
		at, pending = pending[0].Span, pending[1:]
		if applies && len(pending) == 0 {
			last = v
			return nil
		}
		return Locate(show(v), p.File, at)
	})
	if err != nil {
		return ran, err
	}
	if applies {
		err = Locate(apply(ctx, in, last, scripts.args, show), p.File, at)
	}
	return append(ran, script), err
}

func apply(ctx context.Context, in *eval.Interpreter, fn eval.Value, args []*ast.Script, show func(eval.Value) error) (err error) {
	if fn.Kind() != eval.FuncKind {
		return &source.Diagnostic{Message: "to take arguments, the last entry must be a function, but it is " + fn.Brief(50)}
	}
	values := make([]eval.Value, len(args))
	for i, arg := range args {
		if values[i], err = in.Eval(ctx, arg); err != nil {
			return err
		}
	}
	result, err := in.Call(ctx, fn, values...)
	if err != nil {
		return err
	}
	return show(result)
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

// OptionsFor returns the parser's options for a dialect.
func OptionsFor(d dialect.Dialect, memory int64) parser.Options {
	return parser.Options{Strict: d == dialect.Strict, Original: d == dialect.Original, MaxMemory: memory}
}
