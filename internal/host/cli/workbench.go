package cli

import (
	"cmp"
	"context"
	"errors"
	"os"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"lispkit/internal/host/terminal"
	"lispkit/internal/support/limit"
	"lispkit/internal/tools/workbench"
)

// teach makes cmd a workbench command: it takes --format, and its errors are unusable input.
func (a *app) teach(cmd *cobra.Command, timeout *time.Duration, work func(context.Context, *workbench.Output, []string) error) *cobra.Command {
	format := workbench.Text
	cmd.Flags().Var(oneOf(&format, "FORMAT", workbench.Text, workbench.Markdown, workbench.JSON, workbench.Dot), "format", "text, markdown, json or dot")
	cmd.Run = func(_ *cobra.Command, args []string) {
		a.conclude(supervise(*cmp.Or(timeout, new(time.Duration)), func(ctx context.Context) error {
			out := workbench.NewOutput(limit.Writer(ctx, a.stdout), format, a.width(), a.report)
			err := work(ctx, out, args)
			return cmp.Or(out.Flush(), err)
		}), statusUnusable)
	}
	return cmd
}

func (a *app) width() int {
	if terminal.Is(a.stdout) {
		return terminal.SizeOf(a.stdout).Columns
	}
	if columns, _ := strconv.Atoi(os.Getenv("COLUMNS")); columns > 0 {
		return columns
	}
	return 100
}

// expecting checks the number of arguments, and gives the usage if it is wrong.
func expecting(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || len(args) > most {
			return errors.New("the usage is " + cmd.UseLine() + "; put an argument that has spaces in quotes")
		}
		return nil
	}
}
