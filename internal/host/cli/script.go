package cli

import (
	"cmp"
	"context"
	"errors"

	"github.com/spf13/cobra"

	"lispkit/ast"
	"lispkit/internal/support/limit"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// scriptFlags are the flags that step and the SECD commands share.
type scriptFlags struct {
	*app
	limitFlags
	dialectFlags
	text, code string
	format     workbench.Format
}

func (f *scriptFlags) oneSource(cmd *cobra.Command, others int) error {
	if cmd.Flags().Changed(evalFlag) {
		others++
	}
	if others != 1 {
		return errors.New("the usage is " + cmd.UseLine())
	}
	return f.validate()
}

// define gives cmd the shared flags, and the exit statuses of a script.
func (f *scriptFlags) define(cmd *cobra.Command, more workbench.Format, work func(context.Context, *workbench.Output, []string) error) *cobra.Command {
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

// parse returns a script even with an error, as the parser does.
func (f *scriptFlags) parse(ctx context.Context, args []string) (_ *ast.Script, err error) {
	file := source.NewFile("<expr>", f.text)
	if len(args) > 0 {
		if file, err = f.read(args[0]); err != nil {
			return &ast.Script{File: &source.File{}}, err
		}
	}
	return parser.Parse(ctx, file, f.parserOptions(f.memory))
}
