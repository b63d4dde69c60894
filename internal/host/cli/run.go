package cli

import (
	"bufio"
	"cmp"
	"context"

	"lispkit/ast"
	"lispkit/eval"
	"lispkit/internal/host/files"
	"lispkit/internal/host/terminal"
	"lispkit/internal/lang/dialect"
	"lispkit/internal/lang/hint"
	"lispkit/internal/support/limit"
	"lispkit/internal/tools/launch"
	"lispkit/internal/tools/tokenlist"
	"lispkit/lexer/source"
	"lispkit/parser"
	"lispkit/repl"
)

// runner is the root command: it runs a script, prints it, or starts the REPL.
type runner struct {
	*app
	limitFlags
	dialectFlags
	path, text                 string
	hasText                    bool
	args, libraries, traceOnly []string
	format                     ast.Format

	tokens, check, trace, interactive bool
}

func (r *runner) onlyReads() bool { return r.format != "" || r.tokens || r.check }

func (r *runner) start() error {
	if r.interactive || r.path == "" && !r.hasText && !r.onlyReads() && terminal.Is(r.stdin) {
		return r.converse()
	}
	return supervise(r.timeout, r.run)
}

func (r *runner) source() (*source.File, error) {
	if r.hasText {
		return source.NewFile("<expr>", r.text), nil
	}
	return r.read(cmp.Or(r.path, "-"))
}

func (r *runner) run(ctx context.Context) error {
	file, err := r.source()
	if err != nil {
		return err
	}
	options := r.parserOptions(r.memory)
	p := launch.Program{Read: files.Read, Libraries: r.libraries, File: file, Args: r.args, Options: options, Traced: r.traceOnly, Locals: launch.Locals{}}
	in := eval.New(r.limits())
	switch {
	case r.tokens:
		err := tokenlist.Write(limit.Writer(ctx, r.stdout), file, tokenlist.Scan(file))
		hint.Adapt(err, file, dialect.Of(r.strict, r.original))
		return err
	case r.format != "":
		script, err := parser.Parse(ctx, file, options)
		if err != nil {
			return err
		}
		return launch.Locate(ast.Fprint(limit.Writer(ctx, r.stdout), script, r.format), file, source.Span{})
	case r.check:
		warnings, err := p.Check(ctx, in)
		if err != nil {
			return source.Diagnostics(p.Locals.Explain(err), warnings)
		}
		r.report(warnings)
		return nil
	case r.trace, r.traceOnly != nil:
		in.TraceOnly(r.stderr, r.traceOnly...)
	}
	out := bufio.NewWriter(r.stdout)
	_, err = p.Run(ctx, in, func(v eval.Value) error {
		err := v.Print(ctx, out)
		return cmp.Or(err, out.WriteByte('\n'), out.Flush())
	})
	return p.Locals.Explain(err)
}

func (r *runner) converse() (err error) {
	options := repl.Options{
		In: r.stdin, Out: r.stdout, Err: r.stderr,
		Colour: bool(r.colour.on(r.stdout)), ColourErrors: bool(r.colour.on(r.stderr)),
		Strict: r.strict, Original: r.original, Trace: r.trace, TraceOnly: r.traceOnly,
		Limits: r.limits(), Timeout: r.timeout,
		Libraries: r.libraries, Args: r.args,
	}
	if r.colour == auto && !terminal.Is(r.stdin) {
		options.Colour, options.ColourErrors = false, false
	}
	if r.path != "" || r.hasText {
		if options.Script, err = r.source(); err != nil {
			return err
		}
	}
	return repl.Run(options)
}
