package cli

import (
	"context"

	"github.com/spf13/cobra"

	"lispkit/internal/theory/automata"
	"lispkit/internal/tools/report"
	"lispkit/internal/tools/workbench"
	"lispkit/internal/tools/workbench/regular"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// builtinRules stands for LispKit's own token rules, in place of a file.
const builtinRules = "lispkit"

func (a *app) regexCommand() *cobra.Command {
	var stage regular.Stage
	var steps, toGrammar bool
	var text, other string
	cmd := &cobra.Command{
		Use:   "regex RE",
		Short: "Take a regular expression to its NFA and minimal DFA",
		Example: `  lispkit regex '(a|b)*abb' --steps
  lispkit regex '(a|b)*abb' --match babb
  lispkit regex '(ad|a)*ab' --equal 'a(da|a)*b'
  lispkit regex 'a|bc*' --stage min --format dot | dot -Tpng -o min.png`,
		Args:              expecting(1, 1),
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	flags := cmd.Flags()
	flags.Var(oneOf(&stage, "STAGE", regular.NFA, regular.NoEpsilon, regular.Subsets, regular.MinimalDFA), "stage", "show only nfa, noeps, dfa or min")
	flags.BoolVar(&steps, "steps", false, "show each ε-closure and each round of refinement")
	flags.StringVar(&text, "match", "", "run the automaton on `TEXT`")
	flags.StringVar(&other, "equal", "", "compare with the expression `RE2`")
	flags.BoolVar(&toGrammar, "grammar", false, "write a right-linear grammar")
	cmd.MarkFlagsMutuallyExclusive("match", "equal", "grammar")
	return a.teach(cmd, nil, func(_ context.Context, output *workbench.Output, args []string) error {
		out := regular.Bench{Output: output}
		re, err := out.ReadRegex(args[0])
		switch {
		case err != nil:
			return err
		case flags.Changed("match"):
			return out.Match(re, text, stage)
		case flags.Changed("equal"):
			second, err := out.ReadRegex(other)
			if err != nil {
				return err
			}
			return out.Equal(re, second)
		case toGrammar:
			return out.RightLinear(re)
		}
		return out.Stages(re, stage, steps)
	})
}

func (a *app) lexCommand() *cobra.Command {
	var stage regular.Stage
	cmd := &cobra.Command{
		Use:   "lex RULES [FILE]",
		Short: "Scan a text with Lex-style rules",
		Long:  "List the tokens of FILE, or of standard input. RULES is a file, or lispkit for the interpreter's own.",
		Example: `  lispkit lex lispkit examples/factorial.lk
  echo '12 + 3' | lispkit lex examples/grammars/tokens.rules
  lispkit lex examples/grammars/tokens.rules --stage min`,
		Args:              expecting(1, 2),
		ValidArgsFunction: offerBuiltIn(builtinRules),
	}
	cmd.Flags().Var(oneOf(&stage, "STAGE", regular.Subsets, regular.MinimalDFA), "stage", "show the automaton instead: dfa or min")
	return a.teach(cmd, nil, func(_ context.Context, output *workbench.Output, args []string) error {
		out := regular.Bench{Output: output}
		if stage != "" {
			scanner, err := a.scanner(out, args[0])
			if err == nil {
				out.LexStage(scanner, stage)
			}
			return err
		}
		lex, err := a.lexer(out, args[0])
		if err != nil {
			return err
		}
		file, err := a.read(append(args, "-")[1])
		if err != nil {
			return err
		}
		return out.Lex(lex, file)
	})
}

func (a *app) scanner(out regular.Bench, rules string) (*automata.Scanner, error) {
	if rules == builtinRules {
		return out.ReadRules(source.NewFile(rules, lexer.Rules()))
	}
	file, err := a.read(rules)
	if err != nil {
		return nil, err
	}
	return out.ReadRules(file)
}

func (a *app) lexer(out regular.Bench, rules string) (workbench.Lexer, error) {
	if rules == builtinRules {
		return report.Scan, nil // the same DFA, with the interpreter's own error messages
	}
	scanner, err := a.scanner(out, rules)
	if err != nil {
		return nil, err
	}
	return scanner.Scan, nil
}
