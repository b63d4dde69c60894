package cli

import (
	"cmp"
	"context"
	"errors"

	"github.com/spf13/cobra"

	"lispkit/internal/support/limit"
	"lispkit/internal/tools/load"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
)

// scriptFlags are the flags that step and the SECD commands share.
type scriptFlags struct {
	*app
	limitFlags
	dialectFlags
	text, codePath string
	libraries      []string
	format         workbench.Format
}

func (f *scriptFlags) checkOneSource(cmd *cobra.Command, sources int) error {
	if cmd.Flags().Changed(evalFlag) {
		sources++
	}
	if sources != 1 {
		return errors.New("the usage is " + cmd.UseLine())
	}
	return f.validate()
}

// define gives cmd the shared flags, and the exit statuses of a script.
func (f *scriptFlags) asScriptCommand(cmd *cobra.Command, extraFormat workbench.Format, work func(context.Context, *workbench.Output, []string) error) *cobra.Command {
	f.format = workbench.Text
	formats := []workbench.Format{workbench.Text, workbench.Markdown, workbench.JSON, workbench.LaTeX}
	if extraFormat != "" {
		formats = append(formats, extraFormat)
	}
	flags := cmd.Flags()
	flags.StringVarP(&f.text, evalFlag, "e", "", "take `TEXT` in place of a file")
	addLoadFlag(flags, &f.libraries)
	addFormatFlag(flags, &f.format, formats...)
	f.dialectFlags.register(flags)
	f.limitFlags.register(flags)
	cmd.ValidArgsFunction = completeScripts
	cmd.Run = func(_ *cobra.Command, args []string) {
		f.conclude(runInterruptibly(f.timeout, func(ctx context.Context) error {
			w := limit.Writer(ctx, f.stdout)
			if f.format == workbench.JSON { // it comes at the end, and must be whole even after a stop
				w = f.stdout
			}
			out := workbench.NewOutput(w, f.format, f.outputWidth(80), f.report)
			err := work(ctx, out, args)
			return cmp.Or(err, out.Flush())
		}), statusFailed)
	}
	return cmd
}

// program fails only if the main file cannot be read. Other errors are the program's to report.
func (f *scriptFlags) loadProgram(ctx context.Context, args []string) (_ *load.Program, err error) {
	file := source.NewFile("<expr>", f.text)
	if len(args) > 0 {
		if file, err = f.read(args[0]); err != nil {
			return nil, err
		}
	}
	return f.loadWithWarnings(ctx, f.libraries, file, f.parserOptions(f.memory)), nil
}
