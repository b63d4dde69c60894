package cli

import (
	"context"
	"strings"

	"github.com/spf13/cobra"

	"lispkit/internal/lang/hint"
	"lispkit/internal/tools/secd"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
)

func (a *app) secdCommand() *cobra.Command {
	const examples = `  lispkit secd compile -e 'let x = 5 in x + 1 end' --format haskell
  lispkit secd compile examples/strict/gcd.lk --against mine.txt
  lispkit secd run examples/strict/gcd.lk --steps
  lispkit secd run --code mine.txt`
	cmd := commandGroup("secd", "Compile to the course's SECD code, and run it step by step", examples,
		a.secdCompileCommand(), a.secdRunCommand())
	cmd.Annotations = map[string]string{yieldsToScript: ""}
	return cmd
}

func (a *app) secdCompileCommand() *cobra.Command {
	f := &scriptFlags{app: a}
	cmd := &cobra.Command{Use: "compile FILE | -e TEXT", Short: "Print the code of a script, or compare yours with it"}
	cmd.Flags().StringVar(&f.codePath, "against", "",
		"find where the code in the file `CODE` first differs; - is standard input")
	cmd.Args = func(cmd *cobra.Command, args []string) error { return f.checkOneSource(cmd, len(args)) }
	return f.asScriptCommand(cmd, secd.Haskell, func(ctx context.Context, out *workbench.Output, args []string) error {
		bench, err := f.benchFromScript(ctx, out, args)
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
	f := &scriptFlags{app: a}
	cmd := &cobra.Command{
		Use:   "run FILE | -e TEXT | --code CODE",
		Short: "Run a script, or your own code, on the SECD machine",
	}
	cmd.Flags().StringVar(&f.codePath, "code", "", "run the code in the file `CODE`; - is standard input")
	steps := cmd.Flags().Bool("steps", false, "show S, E, C and D at each step")
	maxSteps := cmd.Flags().Uint32("max-steps", secd.DefaultSteps, "show at most `N` steps of each run")
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		if cmd.Flags().Changed("code") {
			return f.checkOneSource(cmd, len(args)+1)
		}
		return f.checkOneSource(cmd, len(args))
	}
	return f.asScriptCommand(cmd, "", func(ctx context.Context, out *workbench.Output, args []string) error {
		prepare := f.benchFromScript
		if cmd.Flags().Changed("code") {
			prepare = f.benchFromCode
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

// benchFromScript compiles the LispKit script to SECD code.
func (f *scriptFlags) benchFromScript(
	ctx context.Context, out *workbench.Output, args []string,
) (bench secd.Bench, err error) {
	p, err := f.loadProgram(ctx, args)
	if err != nil {
		return bench, err
	}
	file := p.Main.File
	if p.LoadErrors != nil {
		return bench, p.LoadErrors
	}
	if err = p.SyntaxErrors.Err(); err != nil {
		// The text is not LispKit. If it is SECD code, in our notation or in Henderson's, give a better error.
		if _, codeErr := secd.Read(ctx, file, int64(f.memory)); codeErr == nil {
			err = file.Errorf(source.Span{}, "this is SECD code, not LispKit").
				WithHint("run it with --code, or compare it with --against")
		} else if hint.Of(source.Diagnostics(codeErr)[0]).Gives(hint.HendersonCode) {
			err = codeErr
		}
		return bench, err
	}
	return secd.Bench{Output: out, File: file, Programs: secd.Compile(ctx, int64(f.memory), p)}, nil
}

// benchFromCode reads the user's own SECD code, which --code names.
func (f *scriptFlags) benchFromCode(ctx context.Context, out *workbench.Output, _ []string) (secd.Bench, error) {
	programs, file, err := f.readCode(ctx)
	return secd.Bench{Output: out, File: file, Programs: secd.Each(programs)}, err
}

// readCode reads the SECD code in the file f.codePath. If that file cannot be read and its name starts
// with [ or (, the name is taken to be the code itself, as in --code '[Ldc (NUM 1),Stop]'.
func (f *scriptFlags) readCode(ctx context.Context) ([]secd.Program, *source.File, error) {
	file, err := f.read(f.codePath)
	if err != nil && strings.IndexAny(f.codePath, "[(") == 0 {
		file, err = source.NewFile("<code>", f.codePath), nil
	}
	if err != nil {
		return nil, nil, err
	}
	programs, err := secd.Read(ctx, file, int64(f.memory))
	return programs, file, err
}
