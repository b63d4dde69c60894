package cli

import (
	"slices"
	"strings"

	"lispkit/internal/host/files"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// reorderArguments puts a command line in this order: the subcommand, the flags, "--", and the other words.
// For example, "f.lk -5 --raw" becomes "--raw -- f.lk -5". Without the "--", cobra would read -5 as a flag.
func reorderArguments(root *cobra.Command, args []string) []string {
	cmd := findCommand(root, args)
	line := splitCommandLine(cmd, args)
	names := strings.Fields(cmd.CommandPath())[1:]
	// Remove the subcommand's names from the words. They may not be the first words, because
	// the value of an unknown flag can come before them.
	for _, name := range names {
		if i := slices.Index(line.words, name); i >= 0 {
			line.words = slices.Delete(line.words, i, i+1)
		}
	}
	arranged := slices.Concat(names, line.flags)
	if line.lastFlagLacksValue { // a "--" here would be read as the missing value
		return arranged
	}
	return slices.Concat(arranged, []string{"--"}, line.words)
}

// yieldsToScript is an annotation for subcommands. If the current folder has a file named like such a
// subcommand, the file wins: "lispkit fmt" then runs the script fmt.
const yieldsToScript = "yields"

// findCommand returns the subcommand that args ask for, or root if they ask to run a script.
func findCommand(root *cobra.Command, args []string) *cobra.Command {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd(args...)
	cmd, _, _ := root.Find(args)
	if cmd == root {
		return root
	}
	top := cmd
	for top.Parent() != root {
		top = top.Parent()
	}
	if _, ok := top.Annotations[yieldsToScript]; ok && files.Exists(top.Name()) {
		return root
	}
	// With -e, the other words are arguments of the program: "lispkit -e f step" applies f to step.
	// But in "lispkit step -e 1" the word comes first, and names a subcommand that has its own -e.
	line := splitCommandLine(root, args)
	evalComesFirst := line.wordsBeforeEval == 0
	evalIsForRoot := line.wordsBeforeEval > 0 && cmd.Flags().Lookup(evalFlag) == nil &&
		splitCommandLine(cmd, args).wordsBeforeEval > 0 // -e is not just the value of a flag of cmd
	if evalComesFirst || evalIsForRoot {
		return root
	}
	return cmd
}

// commandLine holds the arguments of the process, split into flags and other words.
type commandLine struct {
	flags              []string // the flags, with their values
	words              []string // everything else
	lastFlagLacksValue bool     // the line ends with a flag that needs a value, as in "f.lk --timeout"
	wordsBeforeEval    int      // how many words come before -e, or -1 if there is no -e
}

// looksLikeFlag reports whether arg has the form of a flag, known or not: one or two dashes, and then
// a name that starts with a letter. It is true for --trcae, and false for -5.
func looksLikeFlag(arg string) bool {
	const letters = "abcdefghijklmnopqrstuvwxyz"
	name, _, _ := strings.Cut(strings.ToLower(arg), "=")
	name, dashed := strings.CutPrefix(name, "-")
	name = strings.TrimPrefix(name, "-")
	startsWithLetter := strings.IndexAny(name, letters) == 0
	hasOnlyNameCharacters := strings.Trim(name, letters+"0123456789-_") == ""
	return dashed && startsWithLetter && hasOnlyNameCharacters
}

// splitCommandLine separates the flags in args from the other words. It needs cmd to know which flags take a value.
func splitCommandLine(cmd *cobra.Command, args []string) commandLine {
	cmd.InitDefaultHelpFlag()
	cmd.InitDefaultVersionFlag()
	line := commandLine{wordsBeforeEval: -1}
	for i := 0; i < len(args); i++ {
		arg := args[i]
		if arg == "--" {
			line.words = append(line.words, args[i+1:]...)
			break
		}
		arg, flag, hasValue := lookUpFlag(cmd, arg)
		if flag == nil && !looksLikeFlag(arg) {
			line.words = append(line.words, arg)
			continue
		}
		isEval := arg == "-e" || arg == "--"+evalFlag || flag != nil && flag.Name == evalFlag
		if isEval && line.wordsBeforeEval < 0 {
			line.wordsBeforeEval = len(line.words)
		}
		line.flags = append(line.flags, arg)
		if flag != nil && needsValue(flag) && !hasValue {
			i++ // the next argument is the flag's value, even if it starts with a dash
			line.lastFlagLacksValue = i == len(args)
			line.flags = append(line.flags, args[i:min(i+1, len(args))]...)
		}
	}
	return line
}

// needsValue reports whether a flag must be given a value, as --timeout must and --raw need not.
func needsValue(flag *pflag.Flag) bool { return flag.NoOptDefVal == "" }

// lookUpFlag returns the flag of cmd that arg names, or nil. For a group of short flags such as -ie, that is
// the last flag of the group. spelled is arg as cobra needs it: -ast becomes --ast. hasValue reports whether
// arg includes the flag's value, as --ast=tree does.
func lookUpFlag(cmd *cobra.Command, arg string) (spelled string, flag *pflag.Flag, hasValue bool) {
	rest, isFlag := strings.CutPrefix(arg, "-")
	if !isFlag {
		return arg, nil, false
	}
	rest, isLong := strings.CutPrefix(rest, "-")
	name, _, hasValue := strings.Cut(rest, "=")
	if flag := cmd.Flags().Lookup(name); flag != nil || isLong {
		return "--" + rest, flag, hasValue
	}
	for i := range len(rest) {
		flag = cmd.Flags().ShorthandLookup(rest[i : i+1])
		if flag == nil || needsValue(flag) || strings.HasPrefix(rest[i+1:], "=") {
			return arg, flag, i+1 < len(rest)
		}
	}
	return arg, flag, false
}
