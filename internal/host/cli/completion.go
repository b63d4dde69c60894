package cli

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"lispkit/internal/host/files"
)

// isCompletion reports whether a shell is asking what could come next.
func isCompletionRequest(args []string) bool {
	return len(args) > 0 && (args[0] == cobra.ShellCompRequestCmd || args[0] == cobra.ShellCompNoDescRequestCmd)
}

// offerChoices makes every flag that has a few values complete to them.
func registerCompletions(cmd *cobra.Command) {
	cmd.LocalFlags().VisitAll(func(f *pflag.Flag) {
		if c, ok := f.Value.(interface{ choices() []string }); ok {
			_ = cmd.RegisterFlagCompletionFunc(f.Name, completeFrom(c.choices())) // each flag comes once
		}
	})
	for _, sub := range cmd.Commands() {
		registerCompletions(sub)
	}
}

func completeFrom(words []string) cobra.CompletionFunc {
	return func(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
		return startingWith(typed, words), cobra.ShellCompDirectiveNoFileComp
	}
}

func startingWith(typed string, words []string) []string {
	return slices.DeleteFunc(slices.Clone(words), func(w string) bool { return !strings.HasPrefix(w, typed) })
}

// offerScripts lists them itself, since a shell offers files only when no subcommand fits.
func completeScripts(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	directive := cobra.ShellCompDirectiveNoFileComp
	if len(args) > 0 || cmd.Flags().Changed(evalFlag) {
		return nil, directive
	}
	word, paths := files.Disk{}.Complete(typed)
	for i, name := range paths {
		paths[i] = strings.TrimSuffix(typed, word) + name
		if strings.HasSuffix(name, string(filepath.Separator)) {
			directive |= cobra.ShellCompDirectiveNoSpace
		}
	}
	return paths, directive
}

// offerBuiltIn completes a first argument that is a file or one of names.
func completeFileOrBuiltIn(names ...string) cobra.CompletionFunc {
	return func(_ *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
		if len(args) > 0 || typed == "" {
			return nil, cobra.ShellCompDirectiveDefault
		}
		local, _ := filepath.Glob(typed + "*")
		if builtIn := startingWith(typed, names); len(builtIn) > 0 {
			return append(builtIn, local...), cobra.ShellCompDirectiveNoFileComp
		}
		return nil, cobra.ShellCompDirectiveDefault
	}
}
