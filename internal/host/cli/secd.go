package cli

import (
	"cmp"
	"context"
	"errors"

	"github.com/spf13/cobra"

	"lispkit/internal/support/limit"
	"lispkit/internal/tools/secd"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// secdFlags are the flags that the SECD commands share.
type secdFlags struct {
	*app
	limitFlags
	dialectFlags
	text, code string
	format     workbench.Format
}

func (a *app) secdCommand() *cobra.Command {
	cmd := group("secd", "Compile to the course's SECD code, and run it step by step", `  lispkit secd compile -e 'let x = 5 in x + 1 end' --format haskell
  lispkit secd compile examples/strict/gcd.lk --against mine.txt
  lispkit secd run examples/strict/gcd.lk --steps
  lispkit secd run --code mine.txt`, a.secdCompileCommand(), a.secdRunCommand())
	cmd.Annotations = map[string]string{yields: ""}
	return cmd
}

func (a *app) secdCompileCommand() *cobra.Command {
	f := &secdFlags{app: a}
	cmd := &cobra.Command{Use: "compile FILE | -e TEXT", Short: "Print the code of a script, or compare yours with it"}
	cmd.Flags().StringVar(&f.code, "against", "", "find where the code in the file `CODE` first differs; - is standard input")
	cmd.Args = func(cmd *cobra.Command, args []string) error { return f.oneSource(cmd, len(args)) }
	return f.define(cmd, secd.Haskell, func(ctx context.Context, out *workbench.Output, args []string) error {
		bench, err := f.compiled(ctx, out, args)
		switch {
		case err != nil:
			return err
		case !cmd.Flags().Changed("against"):
			return bench.WriteCode()
		}
		theirs, file, err := f.readCode(ctx)
		if err != nil {
			return err
		}
		return bench.Against(theirs, file)
	})
}

func (a *app) secdRunCommand() *cobra.Command {
	f := &secdFlags{app: a}
	cmd := &cobra.Command{Use: "run FILE | -e TEXT | --code CODE", Short: "Run a script, or your own code, on the SECD machine"}
	cmd.Flags().StringVar(&f.code, "code", "", "run the code in the file `CODE`; - is standard input")
	steps := cmd.Flags().Bool("steps", false, "show S, E, C and D at each step")
	maxSteps := cmd.Flags().Uint16("max-steps", secd.DefaultSteps, "show at most `N` steps of each run")
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		if cmd.Flags().Changed("code") {
			return f.oneSource(cmd, len(args)+1)
		}
		return f.oneSource(cmd, len(args))
	}
	return f.define(cmd, "", func(ctx context.Context, out *workbench.Output, args []string) error {
		prepare := f.compiled
		if cmd.Flags().Changed("code") {
			prepare = f.pasted
		}
		bench, err := prepare(ctx, out, args)
		if err != nil {
			return err
		}
		shown := 0
		if *steps || cmd.Flags().Changed("max-steps") {
			shown = int(*maxSteps)
		}
		return bench.Run(ctx, f.limits(), shown)
	})
}

func (f *secdFlags) oneSource(cmd *cobra.Command, others int) error {
	if cmd.Flags().Changed(evalFlag) {
		others++
	}
	if others != 1 {
		return errors.New("the usage is " + cmd.UseLine())
	}
	return f.validate()
}

// define gives cmd the shared flags, and the exit statuses of a script.
func (f *secdFlags) define(cmd *cobra.Command, more workbench.Format, work func(context.Context, *workbench.Output, []string) error) *cobra.Command {
	f.format = workbench.Text
	formats := []workbench.Format{workbench.Text, workbench.Markdown, workbench.JSON, workbench.LaTeX}
	if more != "" {
		formats = append(formats, more)
	}
	flags := cmd.Flags()
	flags.StringVarP(&f.text, evalFlag, "e", "", "take `TEXT` in place of a file")
	addFormat(flags, &f.format, formats...)
	f.dialectFlags.register(flags)
	f.limitFlags.register(flags)
	cmd.ValidArgsFunction = offerScripts
	cmd.Run = func(_ *cobra.Command, args []string) {
		f.conclude(supervise(f.timeout, func(ctx context.Context) error {
			out := workbench.NewOutput(limit.Writer(ctx, f.stdout), f.format, f.width(80), f.report)
			err := work(ctx, out, args)
			return cmp.Or(err, out.Flush())
		}), statusFailed)
	}
	return cmd
}

func (f *secdFlags) compiled(ctx context.Context, out *workbench.Output, args []string) (bench secd.Bench, err error) {
	file := source.NewFile("<expr>", f.text)
	if len(args) > 0 {
		if file, err = f.read(args[0]); err != nil {
			return bench, err
		}
	}
	script, err := parser.Parse(ctx, file, f.parserOptions(f.memory))
	if err != nil {
		if _, notCode := secd.Read(ctx, file, int64(f.memory)); notCode == nil {
			err = file.Errorf(source.Span{}, "this is SECD code, not LispKit").WithHint("run it with --code, or compare it with --against")
		}
		return bench, err
	}
	return secd.Bench{Output: out, File: file, Programs: secd.Compile(ctx, int64(f.memory), script)}, nil
}

func (f *secdFlags) pasted(ctx context.Context, out *workbench.Output, _ []string) (secd.Bench, error) {
	programs, file, err := f.readCode(ctx)
	return secd.Bench{Output: out, File: file, Programs: secd.Each(programs)}, err
}

// readCode also takes the code itself in place of a file's name.
func (f *secdFlags) readCode(ctx context.Context) ([]secd.Program, *source.File, error) {
	file, err := f.read(f.code)
	if err != nil && len(f.code) > 0 && f.code[0] == '[' {
		file, err = source.NewFile("<code>", f.code), nil
	}
	if err != nil {
		return nil, nil, err
	}
	programs, err := secd.Read(ctx, file, int64(f.memory))
	return programs, file, err
}
