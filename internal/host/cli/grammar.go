package cli

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"lispkit/internal/lang/grammars"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/notation"
	"lispkit/internal/theory/transform"
	"lispkit/internal/tools/workbench"
	"lispkit/internal/tools/workbench/contextfree"
	"lispkit/internal/tools/workbench/regular"
	"lispkit/lexer/source"
)

// grammarFlags are the flags that the grammar commands share.
type grammarFlags struct {
	*app
	syntax              notation.Options
	ebnf, full, resolve bool
	rounds              bool // --steps of "grammar check"
	method              contextfree.MethodName
	lexRules            string // --lex
}

func (a *app) grammarCommand() *cobra.Command {
	f := &grammarFlags{app: a, method: contextfree.LL1}
	const examples = `  lispkit grammar check original
  lispkit grammar parse strict 'let x = 1 in x end'
  lispkit grammar transform expr.grammar --left-recursion | lispkit grammar check -`
	cmd := commandGroup("grammar", "Check, repair and run context-free grammars", examples,
		f.checkCommand(), f.parseCommand(), f.transformCommand(), f.translateCommand(), f.sentencesCommand(),
		f.compareCommand(), f.pushdownCommand(), f.generateCommand())
	cmd.Long = "In each command, G is a file, - for standard input, or one of the built-in lispkit, strict and original."
	flags := cmd.PersistentFlags()
	flags.BoolVar(&f.syntax.Letters, "letters", false, "read each letter as a symbol, as in S -> aSb")
	flags.BoolVar(&f.ebnf, "ebnf", false, "read [ ] { } ( ) and * + ? as EBNF")
	flags.Var(oneOf(&f.syntax.Notation, "NOTATION", notation.BNF, notation.EBNF, notation.Yacc), "notation",
		"read G as bnf, ebnf or yacc, whatever it looks like")
	flags.StringVar(&f.syntax.Start, "start", "", "start from the non-terminal `A`, and not the first")
	return cmd
}

// grammarWork does the work of a grammar subcommand. g is the grammar that args[0] names.
type grammarWork func(
	ctx context.Context, bench contextfree.Bench, g *grammar.Grammar, args []string,
) (workbench.Result, error)

// asGrammarCommand makes cmd read its first argument as a grammar, and then call work.
func (f *grammarFlags) asGrammarCommand(cmd *cobra.Command, timeout *time.Duration, work grammarWork) *cobra.Command {
	cmd.ValidArgsFunction = completeFileOrBuiltIn(grammars.Names()...)
	ask := func(ctx context.Context, asker workbench.Asker, args []string) (workbench.Result, error) {
		bench := contextfree.Bench{Asker: asker, Full: f.full, Rounds: f.rounds, Resolve: f.resolve}
		if f.resolve && !f.method.IsBottomUp() {
			return nil, &source.Diagnostic{
				Message: "--resolve is for the bottom-up methods",
				Hint:    "add --method lalr, which is yacc's",
			}
		}
		file, err := f.grammarFile(args[0])
		if err != nil {
			return nil, err
		}
		g, err := bench.ReadGrammar(file, f.notationOptions())
		// These commands also take a grammar of type 0 or 1. The others need a context-free grammar.
		isParseWithoutMethod := cmd.Name() == "parse" && !cmd.Flags().Changed("method")
		takesAnyType := cmd.Name() == "check" || cmd.Name() == "sentences" || isParseWithoutMethod
		if err == nil && !takesAnyType {
			err = contextfree.RequireContextFree(g)
		}
		if err != nil {
			return nil, err
		}
		return work(ctx, bench, g, args)
	}
	return f.asWorkbenchCommand(cmd, timeout, ask)
}

// grammarFile returns the built-in grammar with this name, or else reads the file with this name.
func (f *grammarFlags) grammarFile(name string) (*source.File, error) {
	if builtIn := grammars.File(name); builtIn != nil {
		return builtIn, nil
	}
	return f.read(name)
}

func (f *grammarFlags) notationOptions() notation.Options {
	if f.ebnf {
		f.syntax.Notation = cmp.Or(f.syntax.Notation, notation.EBNF)
	}
	return f.syntax
}

func (f *grammarFlags) addMethodFlags(cmd *cobra.Command, except ...contextfree.MethodName) {
	value := choiceFlag[contextfree.MethodName]{value: &f.method, typeName: "METHOD"}
	for _, m := range contextfree.Methods() {
		if !slices.Contains(except, m.Name) {
			value.allowed = append(value.allowed, m.Name)
		}
	}
	cmd.Flags().Var(value, "method", orList(value.choices()))
	cmd.Flags().BoolVar(&f.resolve, "resolve", false, "settle the conflicts of a bottom-up method as yacc does")
}

func (f *grammarFlags) addInputArgument(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.lexRules, "lex", "", "scan INPUT with the rules file `RULES`, or with lispkit")
	cmd.Long = cmd.Short + ".\nINPUT is terminals separated by spaces, or - for standard input. For a built-in grammar it is LispKit."
	cmd.Args = argumentCount(2, 2)
}

// readInput returns the text to parse, which args[1] gives, together with the lexer for that text.
func (f *grammarFlags) readInput(bench contextfree.Bench, args []string) (in contextfree.Input, err error) {
	rules := f.lexRules
	if rules == "" && grammars.File(args[0]) != nil {
		rules = builtinRules
	}
	in = contextfree.Input{
		File:    source.NewFile("<input>", args[1]),
		LispKit: rules == builtinRules,
		Letters: f.syntax.Letters,
	}
	if rules != "" {
		in.Lexer, err = f.readLexer(regular.Bench{Asker: bench.Asker}, rules, "")
	}
	if args[1] == "-" && args[0] != "-" && err == nil { // standard input cannot give both the grammar and the text
		in.File, err = f.read("-")
	}
	return in, err
}

func (f *grammarFlags) checkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check G",
		Short: "Show FIRST, FOLLOW and the table, and explain each conflict",
		Args:  argumentCount(1, 1),
	}
	f.addMethodFlags(cmd, contextfree.Earley, contextfree.Backtrack)
	cmd.Flags().BoolVar(&f.full, "full", false, "show the table, however large")
	cmd.Flags().BoolVar(&f.rounds, "steps", false, "show FIRST and FOLLOW round by round")
	work := func(_ context.Context, bench contextfree.Bench, g *grammar.Grammar, _ []string) (workbench.Result, error) {
		return bench.Check(g, f.method)
	}
	return f.asGrammarCommand(cmd, nil, work)
}

func (f *grammarFlags) parseCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "parse G INPUT", Short: "Show the parser's steps, the derivation and the tree"}
	f.addMethodFlags(cmd)
	f.addInputArgument(cmd)
	work := func(
		_ context.Context, bench contextfree.Bench, g *grammar.Grammar, args []string,
	) (workbench.Result, error) {
		in, err := f.readInput(bench, args)
		if err != nil {
			return nil, err
		}
		if g.Contextual != nil { // no parser handles a grammar of type 0 or 1, so search for a derivation
			return bench.Derive(g, in)
		}
		return bench.Parse(g, f.method, in)
	}
	return f.asGrammarCommand(cmd, nil, work)
}

func (f *grammarFlags) translateCommand() *cobra.Command {
	var limits limitFlags
	var shown contextfree.TranslateOptions
	cmd := &cobra.Command{Use: "translate G INPUT", Short: "Run the grammar's actions, and print the semantic stack"}
	cmd.PreRunE = func(*cobra.Command, []string) error { return limits.validate() }
	f.addMethodFlags(cmd, contextfree.Backtrack)
	f.addInputArgument(cmd)
	cmd.Flags().BoolVar(&shown.Steps, "steps", false, "show both stacks at each step")
	cmd.Flags().BoolVar(&shown.Tree, "tree", false, "show the parse tree, with the translation of each node")
	limits.register(cmd.Flags())
	work := func(
		ctx context.Context, bench contextfree.Bench, g *grammar.Grammar, args []string,
	) (workbench.Result, error) {
		in, err := f.readInput(bench, args)
		if err != nil {
			return nil, err
		}
		return bench.Translate(ctx, g, f.method, in, limits.limits(), shown)
	}
	return f.asGrammarCommand(cmd, &limits.timeout, work)
}

func (f *grammarFlags) transformCommand() *cobra.Command {
	var steps []transform.Transformation
	var toRegex, showsEquations bool
	var written regular.Notation
	cmd := &cobra.Command{
		Use:   "transform G --OP...",
		Short: "Rewrite a grammar, applying the operations in the order given",
		Args:  argumentCount(1, 1),
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	// Each transformation is a flag that appends to steps, so steps has the order of the command line.
	for _, t := range transform.All() {
		if t.ApplyTo != nil { // the flag's value names a non-terminal
			flags.Func(string(t.Name), t.Description, func(name string) error {
				t.Apply = func(g *grammar.Grammar) (*grammar.Grammar, error) { return t.ApplyTo(g, name) }
				steps = append(steps, t)
				return nil
			})
			continue
		}
		flags.BoolFunc(string(t.Name), t.Description, func(value string) error {
			on, err := strconv.ParseBool(value)
			if on {
				steps = append(steps, t)
			}
			return err
		})
	}
	flags.BoolVar(&toRegex, "regex", false, "at the end, find the expression of a grammar without self-embedding")
	flags.BoolVar(&showsEquations, "steps", false, "show the equations that lead to that expression")
	flags.BoolVar(&written.Textbook, "textbook", false, "write that expression as textbooks do")
	work := func(_ context.Context, bench contextfree.Bench, g *grammar.Grammar, _ []string) (workbench.Result, error) {
		if showsEquations && !toRegex {
			return nil, &source.Diagnostic{Message: "--steps shows how an expression is found, so it needs --regex"}
		}
		r, err := bench.Transform(g, steps)
		if err != nil || !toRegex {
			return r, err
		}
		return bench.Solve(r.Source, written, showsEquations)
	}
	return f.asGrammarCommand(cmd, nil, work)
}

func (f *grammarFlags) sentencesCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "sentences G",
		Short: "List the shortest sentences, with two trees for an ambiguous one",
		Args:  argumentCount(1, 1),
	}
	maxLength := addMaxLengthFlag(cmd, "list all of at most `N` terminals")
	work := func(_ context.Context, bench contextfree.Bench, g *grammar.Grammar, _ []string) (workbench.Result, error) {
		return bench.Sentences(g, maxLength())
	}
	return f.asGrammarCommand(cmd, nil, work)
}

// addMaxLengthFlag adds --max-length to cmd. Once the flags are parsed, get returns its value, or
// contextfree.AnyLength if the flag was not given.
func addMaxLengthFlag(cmd *cobra.Command, usage string) (get func() int) {
	n := cmd.Flags().Uint16("max-length", 0, usage)
	return func() int {
		if !cmd.Flags().Changed("max-length") {
			return contextfree.AnyLength
		}
		return int(*n)
	}
}

func (f *grammarFlags) generateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "generate G",
		Short: "Write the recursive-descent parser of an LL(1) grammar, in LispKit",
		Args:  argumentCount(1, 1),
	}
	work := func(
		ctx context.Context, bench contextfree.Bench, g *grammar.Grammar, _ []string,
	) (workbench.Result, error) {
		return bench.Generate(ctx, g)
	}
	return f.asGrammarCommand(cmd, nil, work)
}
