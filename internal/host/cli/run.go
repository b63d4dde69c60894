package cli

import (
	"bufio"
	"cmp"
	"context"
	"strings"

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

// runner implements the root command: it runs a script, prints its tokens or trees, or starts the REPL.
type runner struct {
	*app
	limitFlags
	dialectFlags
	path    string     // the script's file, "-" for standard input, or "" if no file was named
	text    string     // the value of -e
	hasText bool       // -e was given, perhaps with an empty text
	args    []string   // the arguments that the script's last entry is applied to
	format  ast.Format // the value of --ast, or ""

	libraries, traceOnly                                []string
	tokens, check, trace, interactive, raw, disassemble bool

	stdinTaken bool // an argument @- has already read standard input
}

// onlyAnalyses reports whether the flags ask to look at the script without running it.
func (r *runner) onlyAnalyses() bool { return r.format != "" || r.tokens || r.check }

func (r *runner) start() error {
	hasScript := r.path != "" || r.hasText
	needsScript := r.onlyAnalyses() || r.disassemble
	if r.interactive || !hasScript && !needsScript && terminal.IsTerminal(r.stdin) {
		return r.startREPL()
	}
	return runInterruptibly(r.timeout, r.run)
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
	}
	p := r.loadWithWarnings(ctx, r.libraries, file, options)
	in := eval.New(r.limits())
	if r.check {
		warnings, err := launch.Check(ctx, in, p)
		if err != nil {
			return source.Diagnostics(p.Locals.Explain(err), warnings)
		}
		r.report(warnings)
		return nil
	}
	if r.trace || r.traceOnly != nil {
		in.TraceOnly(r.stderr, r.traceOnly...)
	}
	if r.disassemble {
		in.Disassemble(r.stderr)
	}
	in.Debug(r.stderr)
	args := launch.Arguments{Words: r.args, MaxMemory: options.MaxMemory, ReadText: r.readText, IsFile: files.Exists}
	out := bufio.NewWriter(r.stdout)
	err = launch.Command{Program: p, Args: args, Traced: r.traceOnly}.Run(ctx, in, func(v eval.Value) error {
		return cmp.Or(r.print(ctx, v, out), out.Flush())
	})
	return p.Locals.Explain(err)
}

// print writes a value and a newline. With --raw it writes a string without quotes, and adds the
// newline only if the string does not end in one.
func (r *runner) print(ctx context.Context, v eval.Value, out *bufio.Writer) error {
	text, isString := v.Text()
	if !r.raw || !isString {
		return cmp.Or(v.Print(ctx, out), out.WriteByte('\n'))
	}
	if err := v.Display(ctx, out); err != nil || strings.HasSuffix(text, "\n") {
		return err
	}
	return out.WriteByte('\n')
}

// readText reads the file that an argument such as @notes.txt names.
func (r *runner) readText(path string) (*source.File, error) {
	if path == "-" {
		scriptIsStdin := !r.hasText && r.path == "-"
		if r.stdinTaken || scriptIsStdin {
			return nil, &source.Diagnostic{Message: "standard input can be read only once", Cause: files.ErrUnreadable}
		}
		r.stdinTaken = true
	}
	file, err := r.read(files.Disk{}.ExpandHome(path)) // a shell does not expand the ~ in @~/notes.txt
	if err == nil {
		r.report(launch.CheckText(file))
	}
	return file, err
}

func (r *runner) startREPL() (err error) {
	options := repl.Options{
		In: r.stdin, Out: r.stdout, Err: r.stderr,
		Colour: bool(r.colour.enabledFor(r.stdout)), ColourErrors: bool(r.colour.enabledFor(r.stderr)),
		Strict: r.strict, Original: r.original, Trace: r.trace, TraceOnly: r.traceOnly,
		Limits: r.limits(), Timeout: r.timeout,
		Libraries: r.libraries, Args: r.args,
	}
	if r.colour == auto && !terminal.IsTerminal(r.stdin) {
		options.Colour, options.ColourErrors = false, false
	}
	if r.path != "" || r.hasText {
		if options.Script, err = r.source(); err != nil {
			return err
		}
	}
	return repl.Run(options)
}
