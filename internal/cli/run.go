package cli

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"lispkit/ast"
	"lispkit/eval"
	"lispkit/internal/limit"
	"lispkit/internal/load"
	"lispkit/internal/report"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// runner is the root command: it runs a script, or prints it.
type runner struct {
	*app
	limitFlags
	path, text                   string
	hasText                      bool
	args, libraries              []string
	format                       ast.Format
	tokens, check, strict, trace bool

	in  *eval.Interpreter
	out *bufio.Writer
}

func (r *runner) source() (*source.File, error) {
	if r.hasText {
		return source.NewFile("<expr>", r.text), nil
	}
	return r.read(cmp.Or(r.path, "-"))
}

func (r *runner) options(strict bool) parser.Options {
	return parser.Options{Strict: strict, MaxMemory: int64(r.memory)}
}

func (r *runner) run(ctx context.Context) error {
	file, err := r.source()
	if err != nil {
		return err
	}
	out := limit.Writer(ctx, r.stdout)
	if r.tokens {
		return report.Tokens(out, file, report.Scan(file))
	}
	if r.format != "" {
		script, err := parser.Parse(ctx, file, r.options(r.strict))
		if err != nil {
			return err
		}
		return ast.Fprint(out, script, r.format)
	}

	libraries, err := r.parseLibraries(ctx)
	if err != nil {
		return err
	}
	script, err := load.Parse(ctx, r.in, file, r.options(r.strict), libraries...)
	if err != nil {
		return err
	}
	args, err := r.parseArgs(ctx)
	if err != nil {
		return err
	}
	// Run checks one script; several must be checked together before any runs.
	if all := slices.Concat(libraries, []*ast.Script{script}, args); r.check || len(all) > 1 {
		if err := r.in.Check(ctx, all...); err != nil || r.check {
			return err
		}
	}
	if err := r.runLibraries(ctx, libraries); err != nil {
		return err
	}
	return r.runScript(ctx, script, args)
}

// parseLibraries reads the files of -l. They hold definitions, so --strict is not for them.
func (r *runner) parseLibraries(ctx context.Context) (scripts []*ast.Script, err error) {
	for _, path := range r.libraries {
		file, err := r.read(path)
		if err != nil {
			return nil, err
		}
		script, err := load.Parse(ctx, r.in, file, r.options(false), scripts...)
		if err != nil {
			return nil, err
		}
		script.Entries = slices.DeleteFunc(script.Entries, func(e *ast.Entry) bool { return e.Expr != nil })
		scripts = append(scripts, script)
	}
	return scripts, nil
}

func (r *runner) runLibraries(ctx context.Context, scripts []*ast.Script) error {
	for _, script := range scripts {
		if _, err := r.in.Eval(ctx, script); err != nil {
			return err
		}
	}
	return nil
}

func (r *runner) parseArgs(ctx context.Context) (scripts []*ast.Script, err error) {
	for i, arg := range r.args {
		file := source.NewFile(fmt.Sprintf("<arg %d>", i+1), arg)
		script, err := load.Expression(ctx, file, r.options(false))
		if err != nil {
			return nil, err
		}
		scripts = append(scripts, script)
	}
	return scripts, nil
}

// runScript prints the value of each expression; with args, the last is first applied to them.
func (r *runner) runScript(ctx context.Context, script *ast.Script, args []*ast.Script) error {
	var applied *ast.Entry
	if len(args) > 0 {
		n := len(script.Entries)
		if n == 0 || script.Entries[n-1].Expr == nil {
			end := source.Pos(len(strings.TrimRight(script.File.Text, " \n")))
			return script.File.Errorf(source.Span{Start: end, End: end}, "to take arguments, the script must end with an expression that is a function").
				WithHint("after f = lambda(x) … $, end it with the entry f")
		}
		applied = script.Entries[n-1]
	}
	expressions := slices.DeleteFunc(slices.Clone(script.Entries), func(e *ast.Entry) bool { return e.Expr == nil })
	var fn eval.Value
	err := r.in.Run(ctx, script, func(v eval.Value) error {
		entry := expressions[0]
		if expressions = expressions[1:]; entry == applied {
			fn = v
			return nil
		}
		return load.Locate(r.print(ctx, v), script.File, entry.Span)
	})
	if err != nil || applied == nil {
		return err
	}
	return load.Locate(r.apply(ctx, fn, args), script.File, applied.Span)
}

func (r *runner) apply(ctx context.Context, fn eval.Value, args []*ast.Script) (err error) {
	if fn.Kind() != eval.FuncKind {
		return &source.Diagnostic{Message: "to take arguments, the last entry must be a function, but it is " + fn.Brief(50)}
	}
	values := make([]eval.Value, len(args))
	for i, arg := range args {
		if values[i], err = r.in.Eval(ctx, arg); err != nil {
			return err
		}
	}
	result, err := r.in.Call(ctx, fn, values...)
	if err != nil {
		return err
	}
	return r.print(ctx, result)
}

func (r *runner) print(ctx context.Context, v eval.Value) error {
	if r.out == nil {
		r.out = bufio.NewWriter(r.stdout)
	}
	if err := v.Print(ctx, r.out); err != nil {
		return err
	}
	_ = r.out.WriteByte('\n') // Flush reports a failure
	return r.out.Flush()
}
