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

// scriptFlags are the flags that the subcommands step and secd share.
type scriptFlags struct {
	*app
	limitFlags
	dialectFlags
	text      string // the value of -e
	codePath  string // the value of --code or --against: a file of SECD code
	libraries []string
	format    workbench.Format
}

// checkOneSource checks that the command has exactly one program to work on, and that its limits are valid.
// sources is how many programs were given other than by -e.
func (f *scriptFlags) checkOneSource(cmd *cobra.Command, sources int) error {
	if cmd.Flags().Changed(evalFlag) {
		sources++
	}
	if sources != 1 {
		return errors.New("the usage is " + cmd.UseLine())
	}
	return f.validate()
}

// scriptWidth is the width of the output of step and secd, when the real width is unknown.
// It is the traditional width of a terminal.
const scriptWidth = 80

// asScriptCommand adds the shared flags to cmd, and makes cmd call work. An error from work counts as an
// error in the script, with status 1. extraFormat is one more value for --format, or "".
func (f *scriptFlags) asScriptCommand(
	cmd *cobra.Command, extraFormat workbench.Format, work func(context.Context, *workbench.Output, []string) error,
) *cobra.Command {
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
			if f.format == workbench.JSON {
				// JSON is written at the end, and must be complete even after Ctrl-C or a timeout.
				w = f.stdout
			}
			out := workbench.NewOutput(w, f.format, f.outputWidth(scriptWidth), f.report)
			err := work(ctx, out, args)
			return cmp.Or(err, out.Flush())
		}), statusFailed)
	}
	return cmd
}

// loadProgram loads the script that args or -e gives. It returns an error only if the main file cannot be
// read. Other errors, such as syntax errors, are stored in the Program.
func (f *scriptFlags) loadProgram(ctx context.Context, args []string) (_ *load.Program, err error) {
	file := source.NewFile("<expr>", f.text)
	if len(args) > 0 {
		if file, err = f.read(args[0]); err != nil {
			return nil, err
		}
	}
	return f.loadWithWarnings(ctx, f.libraries, file, f.parserOptions(f.memory)), nil
}
