package playground

import (
	"context"
	"io"
	"slices"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/notation"
	"lispkit/internal/theory/transform"
	"lispkit/internal/tools/tokenlist"
	"lispkit/internal/tools/workbench"
	"lispkit/internal/tools/workbench/contextfree"
	"lispkit/internal/tools/workbench/regular"
	"lispkit/lexer/source"
)

const maxBlocks = 1000

// onBench gives what a command of the workbench shows, as blocks.
func onBench(work func(*workbench.Output, request, *answer) error) func(context.Context, request, *answer) error {
	return func(_ context.Context, r request, a *answer) error {
		out := &workbench.Output{Page: draw.NewPage(io.Discard, draw.Blocks, 0), Warn: a.report}
		err := work(out, r, a)
		if a.Blocks = out.Blocks; len(a.Blocks) > maxBlocks {
			cut := draw.Block{Kind: draw.LineBlock, Text: "Some lines are left out here."}
			a.Blocks = slices.Concat(a.Blocks[:maxBlocks/2], []draw.Block{cut}, a.Blocks[len(a.Blocks)-maxBlocks/2:])
		}
		return err
	}
}

func language(out *workbench.Output, r request) (regular.Bench, regular.Language, error) {
	b := regular.Bench{Output: out, Options: regular.Options{Stage: r.Stage, Notation: regular.Notation{Textbook: r.Textbook}}}
	if !r.IsRegex {
		l, err := b.ReadAutomaton(source.NewFile("the automaton", r.Text))
		return b, l, err
	}
	all, err := b.ReadRegexes(nil, r.Text)
	if err != nil {
		return b, regular.Language{}, err
	}
	return b, all[0], nil
}

func stage(out *workbench.Output, r request, _ *answer) error {
	b, l, err := language(out, r)
	if err != nil {
		return err
	}
	return b.Stages(l)
}

func follow(out *workbench.Output, r request, a *answer) error {
	out.Warn = func(error) {} // they are shown with the stage
	b, l, err := language(out, r)
	if err != nil {
		return workbench.ErrNo
	}
	path, err := b.Follow(l, r.Input)
	if err != nil {
		return err
	}
	a.Path = path.States
	return b.ShowPath(path, r.Input)
}

// equal takes an input of several lines for an automaton.
func equal(out *workbench.Output, r request, a *answer) error {
	out.Warn = func(error) {}
	b, l, err := language(out, r)
	if err != nil {
		return workbench.ErrNo
	}
	out.Warn = a.report
	all, text := []regular.Language{l, {}}, strings.Trim(r.Input, "\n")
	switch {
	case strings.Contains(text, "\n"):
		all[1], err = b.ReadAutomaton(source.NewFile("the other automaton", text))
	case r.IsRegex:
		all, err = b.ReadRegexes(nil, r.Text, text)
	default:
		all, err = b.ReadRegexes(&l, text)
		all = slices.Insert(all, 0, l)
	}
	if err != nil {
		return err
	}
	return b.Equal(all[0], all[1])
}

func readGrammar(out *workbench.Output, r request) (contextfree.Bench, *grammar.Grammar, error) {
	b := contextfree.Bench{Output: out}
	g, err := b.ReadGrammar(source.NewFile("grammar", r.Text), notation.Options{Letters: r.Letters})
	return b, g, err
}

func analyse(out *workbench.Output, r request, _ *answer) error {
	b, g, err := readGrammar(out, r)
	if err != nil {
		return err
	}
	return b.Check(g, r.Method)
}

func parse(out *workbench.Output, r request, _ *answer) error {
	out.Warn = func(error) {} // they are shown with the table
	b, g, err := readGrammar(out, r)
	if err != nil || g.Contextual != nil {
		return workbench.ErrNo
	}
	in := contextfree.Input{File: source.NewFile("input", r.Input), Letters: r.Letters}
	if slices.ContainsFunc(grammar.Number(g).Symbols, func(s grammar.Symbol) bool { return s.Name == "exp_const" }) { // it is one of LispKit's
		in.Lexer, in.LispKit = tokenlist.Scan, true
	}
	return b.Parse(g, r.Method, in)
}

func transformed(_ context.Context, r request, a *answer) error {
	var text strings.Builder
	b, g, err := readGrammar(workbench.NewOutput(&text, workbench.Text, 80, func(error) {}), r)
	if err == nil {
		err = contextfree.ContextFree(g)
	}
	if err != nil {
		return err
	}
	change := map[string]contextfree.Transformation{
		"left-recursion": transform.RemoveLeftRecursion, "left-factor": transform.LeftFactor, "epsilon": transform.RemoveEpsilon,
		"useless": transform.RemoveUseless, "chomsky": transform.Chomsky, "greibach": transform.Greibach,
	}[r.Input]
	if change == nil {
		return &source.Diagnostic{Message: "there is no transformation " + r.Input}
	}
	err = b.Transform(g, []contextfree.Transformation{change}, nil)
	_ = b.Flush() // a builder does not fail
	a.Text = text.String()
	return err
}
