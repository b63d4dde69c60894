package cli

import (
	"context"

	"github.com/spf13/cobra"

	"lispkit/internal/theory/automata"
	"lispkit/internal/theory/notation/regex"
	"lispkit/internal/tools/tokenlist"
	"lispkit/internal/tools/workbench"
	"lispkit/internal/tools/workbench/regular"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// builtinRules is the name that selects LispKit's own token rules, where a rules file is expected.
const builtinRules = "lispkit"

func (a *app) lexCommand() *cobra.Command {
	var stage regular.Stage
	var notation regex.Notation
	cmd := &cobra.Command{
		Use:   "lex RULES [FILE]",
		Short: "Scan a text with Lex-style rules, or with a flex file",
		Long:  "List the tokens of FILE, or of standard input. RULES is a file, or lispkit for the interpreter's own.",
		Example: `  lispkit lex lispkit examples/factorial.lk
  echo '12 + 3' | lispkit lex examples/grammars/tokens.rules
  lispkit lex examples/grammars/tokens.rules --stage min`,
		Args:              argumentCount(1, 2),
		ValidArgsFunction: completeFileOrBuiltIn(builtinRules),
	}
	cmd.Flags().Var(oneOf(&stage, "STAGE", regular.SubsetDFA, regular.MinimalDFA), "stage",
		"show the automaton instead: dfa or min")
	cmd.Flags().Var(oneOf(&notation, "NOTATION", regex.Plain, regex.Flex), "notation",
		"read RULES as plain or flex, whatever it looks like")
	ask := func(_ context.Context, asker workbench.Asker, args []string) (workbench.Result, error) {
		bench := regular.Bench{Asker: asker}
		if stage != "" {
			scanner, err := a.readScanner(bench, args[0], notation)
			if err != nil {
				return nil, err
			}
			return regular.LexStage(scanner, stage), nil
		}
		lex, err := a.readLexer(bench, args[0], notation)
		if err != nil {
			return nil, err
		}
		path := "-"
		if len(args) > 1 {
			path = args[1]
		}
		file, err := a.read(path)
		if err != nil {
			return nil, err
		}
		return bench.Lex(lex, file), nil
	}
	return a.asWorkbenchCommand(cmd, nil, ask)
}

func (a *app) readScanner(bench regular.Bench, rules string, notation regex.Notation) (*automata.Scanner, error) {
	if rules == builtinRules {
		return bench.ReadRules(source.NewFile(rules, lexer.Rules()), regex.Plain)
	}
	file, err := a.read(rules)
	if err != nil {
		return nil, err
	}
	return bench.ReadRules(file, notation)
}

func (a *app) readLexer(bench regular.Bench, rules string, notation regex.Notation) (workbench.Lexer, error) {
	if rules == builtinRules {
		return tokenlist.Scan, nil // the interpreter's lexer has the same rules, and better error messages
	}
	scanner, err := a.readScanner(bench, rules, notation)
	if err != nil {
		return nil, err
	}
	return scanner.Scan, nil
}
