package cli

import (
	"cmp"
	"context"
	"errors"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"lispkit/internal/host/terminal"
	"lispkit/internal/support/limit"
	"lispkit/internal/support/remedy"
	"lispkit/internal/tools/workbench"
)

// question is the work of a command that takes --format.
type question func(ctx context.Context, asker workbench.Asker, args []string) (workbench.Result, error)

// spell names a remedy as it is typed.
func spellRemedy(r remedy.Remedy) string {
	switch {
	case r.Option == "":
		return "'lispkit grammar " + string(r.Question) + "'"
	case r.Question != "":
		return "'grammar " + string(r.Question) + " " + remedy.Plainly(r) + "'"
	case r.Option == remedy.Lex:
		r.Value = "RULES"
	}
	return remedy.Plainly(r)
}

// group makes a command that only holds others.
func commandGroup(name, short, example string, commands ...*cobra.Command) *cobra.Command {
	names := workbench.Each(commands, (*cobra.Command).Name)
	cmd := &cobra.Command{Use: name, Short: short, Example: example, Args: cobra.ArbitraryArgs}
	cmd.RunE = func(*cobra.Command, []string) error { return errors.New("expected " + orList(names)) }
	cmd.AddCommand(commands...)
	return cmd
}

func orList(words []string) string {
	last := len(words) - 1
	return strings.Join(words[:last], ", ") + " or " + words[last]
}

func addFormatFlag(flags *pflag.FlagSet, format *workbench.Format, allowed ...workbench.Format) {
	value := choiceFlag[workbench.Format]{format, "FORMAT", allowed}
	flags.Var(value, "format", orList(value.choices()))
}

// teach makes cmd a workbench command: it takes --format, and its errors are unusable input.
func (a *app) asWorkbenchCommand(cmd *cobra.Command, timeout *time.Duration, ask question) *cobra.Command {
	format := workbench.Text
	addFormatFlag(cmd.Flags(), &format, workbench.Text, workbench.Markdown, workbench.JSON, workbench.Dot, workbench.LaTeX)
	cmd.Run = func(_ *cobra.Command, args []string) {
		a.conclude(runInterruptibly(*cmp.Or(timeout, new(time.Duration)), func(ctx context.Context) error {
			out := workbench.NewOutput(limit.Writer(ctx, a.stdout), format, a.outputWidth(100), a.report)
			out.Spell = spellRemedy
			err := out.Show(ask(ctx, out.Asker, args))
			return cmp.Or(out.Flush(), err)
		}), statusBadInput)
	}
	return cmd
}

func (a *app) outputWidth(fallback int) int {
	if terminal.Is(a.stdout) {
		return terminal.SizeOf(a.stdout).Columns
	}
	if columns, _ := strconv.Atoi(os.Getenv("COLUMNS")); columns > 0 {
		return columns
	}
	return fallback
}

// expecting checks the number of arguments, and gives the usage if it is wrong.
func argumentCount(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || len(args) > most {
			return errors.New("the usage is " + cmd.UseLine() + "; put an argument that has spaces in quotes")
		}
		return nil
	}
}
