package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/pushdown"
	"lispkit/internal/tools/workbench"
	"lispkit/internal/tools/workbench/contextfree"
	"lispkit/lexer/source"
)

func addAcceptFlag(cmd *cobra.Command, accept *pushdown.Acceptance) {
	cmd.Flags().Var(oneOf(accept, "HOW", pushdown.ByFinalState, pushdown.ByEmptyStack), "accept",
		"let a pushdown automaton accept by a final state or an empty stack: final or empty")
}

// answerPushdown implements "lispkit automaton" for a file that holds a pushdown automaton.
func (f *languageFlags) answerPushdown(
	cmd *cobra.Command, bench contextfree.Bench, file *source.File,
) (workbench.Result, error) {
	for _, flag := range []string{"equal", "equal-file", "regex", "stage", "complete", "alphabet"} {
		if cmd.Flags().Changed(flag) {
			return nil, &source.Diagnostic{
				Message: fmt.Sprintf("--%s is for finite automata, and %s is a pushdown automaton", flag, file.Name),
				Hint:    "it takes --match and --grammar; 'lispkit grammar compare' compares it with a model",
			}
		}
	}
	m, err := bench.ReadPushdown(file, f.accept)
	switch {
	case err != nil:
		return nil, err
	case cmd.Flags().Changed("match"):
		run := func(text string) (*contextfree.Run, error) { return bench.Run(m, text) }
		return workbench.ForEach(f.matchTexts, run)
	case !f.toGrammar:
		return m, nil
	}
	g, err := m.Grammar()
	if err != nil {
		return nil, err
	}
	return workbench.NewGrammar(g), nil
}

func (f *grammarFlags) pushdownCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "pushdown G",
		Short: "Build the predictive pushdown automaton, or transducer",
		Args:  argumentCount(1, 1),
	}
	work := func(_ context.Context, bench contextfree.Bench, g *grammar.Grammar, _ []string) (workbench.Result, error) {
		return bench.Predictive(g), nil
	}
	return f.asGrammarCommand(cmd, nil, work)
}

func (f *grammarFlags) compareCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "compare A B",
		Short: "Find a shortest sentence that just one of two grammars or automata has",
		Args:  argumentCount(2, 2),
	}
	var accept pushdown.Acceptance
	addAcceptFlag(cmd, &accept)
	maxLength := addMaxLengthFlag(cmd, "look at all sentences of at most `N` terminals")
	ask := func(_ context.Context, asker workbench.Asker, args []string) (workbench.Result, error) {
		bench := contextfree.Bench{Asker: asker}
		var both [2]contextfree.Language
		for i, name := range args {
			file, err := f.grammarFile(name)
			if err == nil {
				both[i], err = bench.ReadLanguage(file, f.notationOptions(), accept)
			}
			if err != nil {
				return nil, err
			}
		}
		return bench.Compare(both[0], both[1], maxLength())
	}
	return f.asWorkbenchCommand(cmd, nil, ask)
}
