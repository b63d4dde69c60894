package playground

import (
	"context"
	"io"
	"slices"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/notation"
	"lispkit/internal/theory/notation/bnf"
	"lispkit/internal/tools/tokenlist"
	"lispkit/internal/tools/workbench"
	"lispkit/internal/tools/workbench/contextfree"
	"lispkit/internal/tools/workbench/regular"
	"lispkit/lexer/source"
)

const maxBlocks = 1000

// bench is a request to the workbench, and the page that shows the parts of its result.
type bench struct {
	request
	*answer
	page *draw.Page
}

func onBench(ask func(bench) error) func(context.Context, request, *answer) error {
	return func(_ context.Context, r request, a *answer) error {
		page := draw.NewPage(io.Discard, draw.Blocks, 0)
		page.Spell = spell
		err := ask(bench{r, a, page})
		if a.Blocks = page.Blocks; len(a.Blocks) > maxBlocks {
			cut := draw.Block{Kind: draw.LineBlock, Text: "Some lines are left out here."}
			a.Blocks = slices.Concat(a.Blocks[:maxBlocks/2], []draw.Block{cut}, a.Blocks[len(a.Blocks)-maxBlocks/2:])
		}
		return err
	}
}

// quietly is the asker for a text whose warnings another answer shows.
func quietly() workbench.Asker { return workbench.Asker{Warn: func(error) {}} }

func (b bench) aloud() workbench.Asker { return workbench.Asker{Warn: b.report} }

func (b bench) language(asker workbench.Asker) (regular.Bench, regular.Language, error) {
	r := regular.Bench{Asker: asker, Options: regular.Options{Stage: b.Stage, Notation: regular.Notation{Textbook: b.Textbook}}}
	if !b.IsRegex {
		l, err := r.ReadAutomaton(source.NewFile("the automaton", b.request.Text))
		return r, l, err
	}
	all, err := r.ReadRegexes(nil, b.request.Text)
	if err != nil {
		return r, regular.Language{}, err
	}
	return r, all[0], nil
}

func (b bench) stage() error {
	r, l, err := b.language(b.aloud())
	if err != nil {
		return err
	}
	stages, err := r.Stages(l)
	if err == nil {
		stages.Write(b.page)
	}
	return err
}

func (b bench) follow() error {
	r, l, err := b.language(quietly())
	if err != nil {
		return workbench.ErrNo
	}
	path, err := r.Match(l, b.Input)
	if err != nil {
		return err
	}
	b.Path, b.Rows, b.Verdict = path.States, path.Rows, []string{path.Verdict()}
	return path.Err()
}

// equal takes an input of several lines for an automaton.
func (b bench) equal() error {
	r, l, err := b.language(quietly())
	if err != nil {
		return workbench.ErrNo
	}
	r.Asker = b.aloud()
	all, text := []regular.Language{l, {}}, strings.Trim(b.Input, "\n")
	switch {
	case strings.Contains(text, "\n"):
		all[1], err = r.ReadAutomaton(source.NewFile("the other automaton", text))
	case b.IsRegex:
		all, err = r.ReadRegexes(nil, b.request.Text, text)
	default:
		all, err = r.ReadRegexes(&l, text)
		all = slices.Insert(all, 0, l)
	}
	if err != nil {
		return err
	}
	comparison, err := regular.Compare(all[0], all[1])
	if err != nil {
		return err
	}
	b.Verdict = []string{comparison.Verdict()}
	return comparison.Err()
}

func (b bench) grammar(asker workbench.Asker) (contextfree.Bench, *grammar.Grammar, error) {
	c := contextfree.Bench{Asker: asker}
	g, err := c.ReadGrammar(source.NewFile("grammar", b.request.Text), notation.Options{Letters: b.Letters})
	return c, g, err
}

// analyse puts the conflicts and the table first, and the grammar last, since that is in view already.
func (b bench) analyse() error {
	c, g, err := b.grammar(b.aloud())
	if err != nil {
		return err
	}
	result, err := c.Check(g, b.Method)
	if err != nil {
		return err
	}
	switch r := result.(type) {
	case contextfree.Classified:
		b.Verdict = r.Verdict()
	case *contextfree.Checked:
		b.Verdict = r.Verdict()
		r.WriteConflicts(b.page)
		r.WriteTable(b.page)
		r.WriteSets(b.page)
		r.WriteStates(b.page)
		r.WriteGrammar(b.page)
	}
	return result.Err()
}

func (b bench) parse() error {
	c, g, err := b.grammar(quietly())
	if err != nil || g.Contextual != nil {
		return workbench.ErrNo
	}
	in := contextfree.Input{File: source.NewFile("input", b.Input), Letters: b.Letters}
	if slices.ContainsFunc(grammar.Number(g).Symbols, func(s grammar.Symbol) bool { return s.Name == "exp_const" }) { // it is one of LispKit's
		in.Lexer, in.LispKit = tokenlist.Scan, true
	}
	r, err := c.Parse(g, b.Method, in)
	if err != nil {
		return err
	}
	r.WriteSteps(b.page)
	b.Cells = workbench.Each(r.Steps, func(s contextfree.Step) *[2]int { return s.Cell })
	if r.Accepted {
		r.WriteTrees(b.page)
		b.Verdict = []string{r.Verdict()}
	}
	return r.Err()
}

func (b bench) transform() error {
	_, g, err := b.grammar(quietly())
	if err == nil {
		err = contextfree.ContextFree(g)
	}
	if err != nil {
		return err
	}
	for _, t := range Offered().Transformations {
		if string(t.Name) != b.Input {
			continue
		}
		if g, err = t.Apply(g); err == nil {
			b.answer.Text = bnf.Write(g)
		}
		return err
	}
	return &source.Diagnostic{Message: "there is no transformation " + b.Input}
}
