package cli

import (
	"slices"
	"strings"

	"lispkit/internal/host/files"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// arrange sorts a command line into the command's name, its flags, "--" and
// its arguments. That lets -5 be an argument, and no argument is ever altered.
func reorderArguments(root *cobra.Command, args []string) []string {
	cmd := findCommand(root, args)
	line := splitCommandLine(cmd, args)
	names := strings.Fields(cmd.CommandPath())[1:]
	for _, name := range names { // not always the first words: the value of an unknown flag may come before
		if i := slices.Index(line.words, name); i >= 0 {
			line.words = slices.Delete(line.words, i, i+1)
		}
	}
	arranged := slices.Concat(names, line.flags)
	if line.lastFlagLacksValue { // or the "--" would be taken for it
		return arranged
	}
	return slices.Concat(arranged, []string{"--"}, line.words)
}

// yields marks a subcommand that gives way to a script of its name, which ran before it existed.
const yieldsToScript = "yields"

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
	// Beside -e every word is an expression, unless the subcommand has an -e of its own.
	line := splitCommandLine(root, args)
	if line.wordsBeforeEval == 0 || line.wordsBeforeEval > 0 && cmd.Flags().Lookup(evalFlag) == nil && splitCommandLine(cmd, args).wordsBeforeEval > 0 {
		return root
	}
	return cmd
}

// commandLine is arguments, sorted.
type commandLine struct {
	flags, words       []string
	lastFlagLacksValue bool // the last flag does
	wordsBeforeEval    int  // how many words come before -e, or -1
}

// looksLikeFlag reports whether arg is dashes and a word, as a misspelt flag would be.
func looksLikeFlag(arg string) bool {
	const letters = "abcdefghijklmnopqrstuvwxyz"
	name, _, _ := strings.Cut(strings.ToLower(arg), "=")
	name, dashed := strings.CutPrefix(name, "-")
	name = strings.TrimPrefix(name, "-")
	return dashed && strings.IndexAny(name, letters) == 0 && strings.Trim(name, letters+"0123456789-_") == ""
}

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
		if line.wordsBeforeEval < 0 && (arg == "-e" || arg == "--"+evalFlag || flag != nil && flag.Name == evalFlag) {
			line.wordsBeforeEval = len(line.words)
		}
		line.flags = append(line.flags, arg)
		if flag != nil && flag.NoOptDefVal == "" && !hasValue {
			i++ // its value, whatever that looks like
			line.lastFlagLacksValue = i == len(args)
			line.flags = append(line.flags, args[i:min(i+1, len(args))]...)
		}
	}
	return line
}

// readFlag finds the flag that arg is, or the last of several short ones. It lets -ast stand for --ast.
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
		if flag == nil || flag.NoOptDefVal == "" || strings.HasPrefix(rest[i+1:], "=") {
			return arg, flag, i+1 < len(rest)
		}
	}
	return arg, flag, false
}
