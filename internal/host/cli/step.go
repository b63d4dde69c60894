package cli

import (
	"cmp"
	"context"

	"github.com/spf13/cobra"

	"lispkit/eval"
	"lispkit/internal/tools/launch"
	"lispkit/internal/tools/step"
	"lispkit/internal/tools/workbench"
)

func (a *app) stepCommand() *cobra.Command {
	f := &scriptFlags{app: a}
	cmd := &cobra.Command{
		Use:         "step FILE | -e TEXT",
		Short:       "Show evaluation one step at a time, by rewriting",
		Example:     "  lispkit step -e 'square = lambda(x) x * x $ square(1 + 2)'\n  lispkit step examples/strict/gcd.lk --format latex",
		Annotations: map[string]string{yieldsToScript: ""},
		Args:        func(cmd *cobra.Command, args []string) error { return f.checkOneSource(cmd, len(args)) },
	}
	over := cmd.Flags().StringSlice("over", nil, "take each call of the functions `NAME,...` in one step")
	maxSteps := cmd.Flags().Uint32("max-steps", step.DefaultSteps, "show at most `N` steps of each expression")
	return f.asScriptCommand(cmd, "", func(ctx context.Context, out *workbench.Output, args []string) error {
		p, err := f.loadProgram(ctx, args)
		if err != nil {
			return err
		}
		options := step.Options{Over: namesIn(*over), MaxSteps: int(*maxSteps), Limits: f.limits()}
		if err := cmp.Or(p.Err(ctx, eval.New(f.limits())), launch.CheckBound(options.Over, p)); err != nil {
			return err
		}
		board := step.Board{Output: out, Options: options, Colour: a.colour.enabledFor(a.stdout), Debug: a.stderr}
		return p.Locals.Explain(board.Run(ctx, p))
	})
}
