package cli

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"lispkit/internal/theory/notation/pda"
	"lispkit/internal/theory/pushdown"
	"lispkit/internal/tools/workbench"
	"lispkit/internal/tools/workbench/contextfree"
	"lispkit/internal/tools/workbench/regular"
	"lispkit/lexer/source"
)

// languageFlags are the flags that the subcommands regex and automaton share.
type languageFlags struct {
	regular.Options
	matchTexts []string // --match
	otherRegex string   // --equal
	toGrammar  bool     // --grammar
	accept     pushdown.Acceptance
}

func (f *languageFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	stages := oneOf(&f.Stage, "STAGE", regular.NFA, regular.NoEpsilon, regular.SubsetDFA, regular.MinimalDFA)
	flags.Var(stages, "stage", "show only nfa, noeps, dfa or min")
	flags.BoolVar(&f.Steps, "steps", false, "show the working of each stage")
	flags.BoolVar(&f.Complete, "complete", false, "give the DFAs a dead state in place of missing moves")
	flags.StringArrayVar(&f.matchTexts, "match", nil, "run the automaton on `TEXT`; give it again for more")
	flags.StringVar(&f.otherRegex, "equal", "", "compare with the expression `RE2`")
	flags.BoolVar(&f.toGrammar, "grammar", false, "write a grammar of the same language")
	flags.BoolVar(&f.Textbook, "textbook", false, "read and write expressions as textbooks do, with + for a union")
	flags.StringVar(&f.Alphabet, "alphabet", "", "the `SYMBOLS` of Σ and of a complete DFA, as in ab or 0,1")
}

// answer handles --match and --grammar for a regular language. With neither flag, it returns the stages
// from the NFA to the minimal DFA.
func (f *languageFlags) answer(cmd *cobra.Command, bench regular.Bench, l regular.Language) (workbench.Result, error) {
	switch {
	case cmd.Flags().Changed("match"):
		return workbench.ForEach(f.matchTexts, func(text string) (regular.Path, error) { return bench.Match(l, text) })
	case f.toGrammar:
		return bench.RightLinear(l)
	}
	return bench.Stages(l)
}

func (a *app) regexCommand() *cobra.Command {
	var f languageFlags
	cmd := &cobra.Command{
		Use:   "regex RE",
		Short: "Take a regular expression to its NFA and minimal DFA",
		Example: `  lispkit regex '(a|b)*abb' --steps
  lispkit regex --textbook '(0+1)*01' --match 1101
  lispkit regex '(ad|a)*ab' --equal 'a(da|a)*b'
  lispkit regex 'a|bc*' --stage min --format dot | dot -Tpng -o min.png`,
		Args:              argumentCount(1, 1),
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	f.register(cmd)
	cmd.MarkFlagsMutuallyExclusive("match", "equal", "grammar")
	ask := func(_ context.Context, asker workbench.Asker, args []string) (workbench.Result, error) {
		bench := regular.Bench{Asker: asker, Options: f.Options}
		if cmd.Flags().Changed("equal") {
			args = append(args, f.otherRegex)
		}
		all, err := bench.ReadRegexes(nil, args...)
		switch {
		case err != nil:
			return nil, err
		case len(all) == 2:
			return regular.Compare(all[0], all[1])
		}
		return f.answer(cmd, bench, all[0])
	}
	return a.asWorkbenchCommand(cmd, nil, ask)
}

func (a *app) automatonCommand() *cobra.Command {
	var f languageFlags
	cmd := &cobra.Command{
		Use:   "automaton FILE",
		Short: "Run, convert or mark a finite or a pushdown automaton",
		Long:  "FILE is a transition table, a list of pushdown moves, a JFLAP file, or what --format json writes; - is standard input.",
		Example: `  lispkit automaton examples/automata/ends-ab.txt --steps
  lispkit automaton examples/automata/ends-ab.txt --regex
  lispkit automaton answer.jff --equal '(a|b)*ab'
  lispkit automaton examples/automata/palindromes.txt --match abba`,
		Args:        argumentCount(1, 1),
		Annotations: map[string]string{yieldsToScript: ""},
	}
	f.register(cmd)
	addAcceptFlag(cmd, &f.accept)
	toRegex := cmd.Flags().Bool("regex", false, "find its expression, by removing states; --steps shows each removal")
	otherFile := cmd.Flags().String("equal-file", "", "compare with the automaton in `FILE2`")
	cmd.MarkFlagsMutuallyExclusive("match", "equal", "equal-file", "grammar", "regex")
	ask := func(_ context.Context, asker workbench.Asker, args []string) (workbench.Result, error) {
		file, err := a.read(args[0])
		if err != nil {
			return nil, err
		}
		if pda.Recognise(file) {
			return f.answerPushdown(cmd, contextfree.Bench{Asker: asker}, file)
		}
		bench := regular.Bench{Asker: asker, Options: f.Options}
		l, err := bench.ReadAutomaton(file)
		switch {
		case err != nil:
			return nil, err
		case f.accept != "":
			return nil, errors.New("--accept is for pushdown automata, and " + file.Name + " is a finite one")
		case *toRegex:
			return bench.ToRegex(l)
		case cmd.Flags().Changed("equal"):
			others, err := bench.ReadRegexes(&l, f.otherRegex)
			if err != nil {
				return nil, err
			}
			return regular.Compare(l, others[0])
		case cmd.Flags().Changed("equal-file"):
			other, err := a.readFiniteAutomaton(bench, *otherFile)
			if err != nil {
				return nil, err
			}
			return regular.Compare(l, other)
		}
		return f.answer(cmd, bench, l)
	}
	return a.asWorkbenchCommand(cmd, nil, ask)
}

func (a *app) readFiniteAutomaton(bench regular.Bench, path string) (regular.Language, error) {
	file, err := a.read(path)
	if err != nil {
		return regular.Language{}, err
	}
	if pda.Recognise(file) {
		return regular.Language{}, &source.Diagnostic{
			Message: file.Name + " is a pushdown automaton",
			Hint:    "'lispkit grammar compare' takes those",
		}
	}
	return bench.ReadAutomaton(file)
}
