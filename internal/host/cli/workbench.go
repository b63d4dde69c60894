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

// tableWidth is the width of the workbench's output and of marks, when the real width is unknown.
// It is more than the traditional 80 columns, because this output is mostly tables.
const tableWidth = 100

// question computes the result of a workbench command, such as "lispkit regex", from its arguments.
type question func(ctx context.Context, asker workbench.Asker, args []string) (workbench.Result, error)

// spellRemedy returns what a user types to follow a hint: a flag such as --letters, a subcommand, or both.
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

// commandGroup returns a command, such as "lispkit grammar", that does nothing but hold subcommands.
func commandGroup(name, short, example string, commands ...*cobra.Command) *cobra.Command {
	names := workbench.Map(commands, (*cobra.Command).Name)
	cmd := &cobra.Command{Use: name, Short: short, Example: example, Args: cobra.ArbitraryArgs}
	cmd.RunE = func(*cobra.Command, []string) error { return errors.New("expected " + orList(names)) }
	cmd.AddCommand(commands...)
	return cmd
}

// orList joins two or more words, as in "a, b or c".
func orList(words []string) string {
	last := len(words) - 1
	return strings.Join(words[:last], ", ") + " or " + words[last]
}

func addFormatFlag(flags *pflag.FlagSet, format *workbench.Format, allowed ...workbench.Format) {
	value := choiceFlag[workbench.Format]{format, "FORMAT", allowed}
	flags.Var(value, "format", orList(value.choices()))
}

// asWorkbenchCommand adds --format to cmd, and makes cmd print the result of ask. An error from ask counts as
// bad input, with status 2. timeout points to the value of --timeout, or is nil if cmd has no such flag.
func (a *app) asWorkbenchCommand(cmd *cobra.Command, timeout *time.Duration, ask question) *cobra.Command {
	format := workbench.Text
	addFormatFlag(cmd.Flags(), &format,
		workbench.Text, workbench.Markdown, workbench.JSON, workbench.Dot, workbench.LaTeX)
	cmd.Run = func(_ *cobra.Command, args []string) {
		a.conclude(runInterruptibly(*cmp.Or(timeout, new(time.Duration)), func(ctx context.Context) error {
			out := workbench.NewOutput(limit.Writer(ctx, a.stdout), format, a.outputWidth(tableWidth), a.report)
			out.Spell = spellRemedy
			err := out.Show(ask(ctx, out.Asker, args))
			return cmp.Or(out.Flush(), err)
		}), statusBadInput)
	}
	return cmd
}

// outputWidth returns the width of the terminal. If standard output is no terminal, it returns $COLUMNS,
// or else fallback.
func (a *app) outputWidth(fallback int) int {
	if terminal.IsTerminal(a.stdout) {
		return terminal.SizeOf(a.stdout).Columns
	}
	if columns, _ := strconv.Atoi(os.Getenv("COLUMNS")); columns > 0 {
		return columns
	}
	return fallback
}

// argumentCount returns a check that a command has between least and most arguments. Its error shows the usage.
func argumentCount(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || len(args) > most {
			return errors.New("the usage is " + cmd.UseLine() + "; put an argument that has spaces in quotes")
		}
		return nil
	}
}
