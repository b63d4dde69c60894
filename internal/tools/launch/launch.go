// Package launch checks and runs what a command line names: a program, and its arguments.
package launch

import (
	"context"
	"errors"
	"slices"
	"strings"

	"lispkit/ast"
	"lispkit/eval"
	"lispkit/internal/lang/dialect"
	"lispkit/internal/lang/prelude"
	"lispkit/internal/lang/scope"
	"lispkit/internal/tools/load"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// Command is what a command line asks to run.
type Command struct {
	*load.Program
	Args   Arguments // that the main script's last entry is applied to
	Traced []string  // names that must be bound somewhere
}

// WithUnbound adds to syntax errors the unbound names in what could be parsed.
func WithUnbound(ctx context.Context, in *eval.Interpreter, syntax error, scripts ...*ast.Script) error {
	return source.Diagnostics(syntax, in.Check(ctx, scripts...)).Err()
}

// Check reports the errors that can be found without running p, and gives the warnings about its code.
func Check(ctx context.Context, in *eval.Interpreter, p *load.Program) (warnings source.Errors, err error) {
	if err := p.Err(ctx, in); err != nil {
		return nil, err
	}
	err = p.Prepare(in).Check(ctx, p.Scripts()...)
	help := p.Prelude()
	names, _ := scope.Resolve(ctx, scope.Options{Outside: help, MaxMemory: prelude.Unlimited}, p.Scripts()...) // its errors are in err
	return names.Warnings(help, p.Scripts()...), err
}

// Run checks all of c and runs it.
func (c Command) Run(ctx context.Context, in *eval.Interpreter, show func(eval.Value) error) error {
	args, err := c.check(ctx, in)
	if err != nil {
		return err
	}
	for _, library := range c.Libraries {
		if _, err := in.Eval(ctx, library); err != nil {
			return err
		}
	}
	if c.Main == nil {
		return nil
	}

	script, file := c.Main, c.Main.File
	pending := slices.DeleteFunc(slices.Clone(script.Entries), func(e *ast.Entry) bool { return e.Expr == nil })
	applies := len(args) > 0
	if applies && (len(pending) == 0 || pending[len(pending)-1] != script.Entries[len(script.Entries)-1]) {
		end := source.Pos(len(strings.TrimRight(file.Text, " \n")))
		return file.Errorf(source.Span{Start: end, End: end}, "to take arguments, the script must end with an expression that is a function").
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
		return Locate(show(v), file, at)
	})
	if err != nil || !applies {
		return err
	}
	return Locate(apply(ctx, in, last, args, show), file, at)
}

// check finds what it can before anything runs, and returns the arguments as scripts.
func (c Command) check(ctx context.Context, in *eval.Interpreter) (args []*ast.Script, err error) {
	if err := c.Err(ctx, in); err != nil {
		return nil, err
	}
	c.Prepare(in)
	args, err = c.Args.parse(ctx)
	all := slices.Concat(c.Scripts(), args)
	if err == nil && len(all) > 1 { // a lone script is checked as it is run
		err = in.Check(ctx, all...)
	}
	if err != nil {
		return nil, c.Args.explain(err)
	}
	var texts []string
	for _, script := range all {
		texts = append(texts, script.File.Text)
	}
	return args, CheckTraced(c.Traced, texts...)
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
