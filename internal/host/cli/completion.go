package cli

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"lispkit/internal/host/files"
)

// isCompletionRequest reports whether a shell has run the command to get completions for the Tab key.
func isCompletionRequest(args []string) bool {
	return len(args) > 0 && (args[0] == cobra.ShellCompRequestCmd || args[0] == cobra.ShellCompNoDescRequestCmd)
}

// registerCompletions lets the shell complete the value of every choiceFlag in cmd and its subcommands.
func registerCompletions(cmd *cobra.Command) {
	cmd.LocalFlags().VisitAll(func(f *pflag.Flag) {
		if c, ok := f.Value.(interface{ choices() []string }); ok {
			// This fails only for an unknown flag, or for a flag that is registered twice.
			_ = cmd.RegisterFlagCompletionFunc(f.Name, completeFrom(c.choices()))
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

// completeScripts completes the path of a script. It lists the files itself, because a shell would
// offer files only when no subcommand starts with the typed text.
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

// completeFileOrBuiltIn completes a first argument that is either a file or one of the built-in names,
// such as the grammar "strict".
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
