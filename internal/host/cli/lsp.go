package cli

import (
	"github.com/spf13/cobra"

	"lispkit/internal/host/lsp"
	"lispkit/internal/support/limit"
)

func (a *app) lspCommand() *cobra.Command {
	var dialect dialectFlags
	cmd := &cobra.Command{
		Use:         "lsp",
		Short:       "Serve an editor, on standard input and output",
		Args:        cobra.NoArgs,
		Annotations: map[string]string{yieldsToScript: ""},
	}
	dialect.register(cmd.Flags())
	libraries := cmd.Flags().StringArrayP("load", "l", nil, "know the definitions of `FILE`")
	cmd.Flags().Bool("stdio", true, "accepted because editors pass it; there is no other channel")
	cmd.Run = func(cmd *cobra.Command, _ []string) {
		options := dialect.parserOptions(limit.DefaultMemory)
		a.conclude(lsp.Serve(cmd.Context(), a.stdin, a.stdout, options, *libraries), statusFailed)
	}
	return cmd
}
