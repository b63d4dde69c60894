package contextfree

import (
	"errors"
	"fmt"

	"lispkit/internal/support/draw"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/ll"
	"lispkit/internal/theory/lr"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
)

// A derivation is cut after this many symbols in all.
const maxInForms = 2_000_000

// newParser builds the table of a method, and warns if it has conflicts.
func (o Bench) newParser(a *grammar.Analysis, method Method) (p grammar.Parser, err error) {
	conflicts := 0
	if method.isBottomUp() {
		t, err := lr.NewTable(a, method.bottomUp())
		if err != nil {
			return nil, err
		}
		p, conflicts = t, len(t.Conflicts)
	} else {
		t := ll.NewLL1(a)
		p, conflicts = t, len(t.Conflicts)
	}
	if conflicts > 0 {
		d := &source.Diagnostic{Warning: true, Message: fmt.Sprintf("the grammar is not %s: the parser stops if it meets a conflict", method.title())}
		if method == LL1 && a.LeftRecursive() != nil {
			d.Hint = "it is left-recursive; use --method slr, or first 'grammar transform --left-recursion'"
		}
		o.Warn(d)
	}
	return p, nil
}

// parsing is a parser and the input that it is about to read.
type parsing struct {
	*sentence
	parser grammar.Parser
	trace  *trace // empty, until an observer records in it
}

func (o Bench) newParsing(g *grammar.Grammar, method Method, input Input) (*parsing, error) {
	a := grammar.Analyse(g)
	parser, err := o.newParser(a, method)
	if err != nil {
		return nil, err
	}
	s, err := input.read(a)
	return &parsing{s, parser, &trace{analysis: a, input: s.terminals, whole: o.Format == workbench.JSON}}, err
}

// run parses. If the parser gets stuck, that is the answer no, with its place.
func (p *parsing) run(observe func(grammar.Step) error) (*grammar.Tree, error) {
	tree, err := p.parser.Parse(p.terminals, observe)
	if stuck, ok := errors.AsType[*grammar.Stuck](err); ok {
		err = p.stuck(p.trace.analysis, stuck)
	}
	return tree, err
}

func branches(t *grammar.Tree) (string, []*grammar.Tree) {
	if t.Symbol.Kind == grammar.Nonterminal && len(t.Children) == 0 {
		return t.Symbol.Name, []*grammar.Tree{{Symbol: grammar.Symbol{Name: grammar.Epsilon}}}
	}
	return t.Symbol.String(), t.Children
}

type treeJSON struct {
	Symbol   string      `json:"symbol"`
	Children []*treeJSON `json:"children,omitempty"`
}

func newTreeJSON(t *grammar.Tree) *treeJSON {
	label, children := branches(t)
	j := &treeJSON{Symbol: label}
	for _, child := range children {
		j.Children = append(j.Children, newTreeJSON(child))
	}
	return j
}

type parseJSON struct {
	Accepted   bool       `json:"accepted"`
	Steps      []stepJSON `json:"steps"`
	Derivation []string   `json:"derivation,omitempty"`
	Tree       *treeJSON  `json:"tree,omitempty"`

	// From Earley's parser.
	Sets      [][]string  `json:"sets,omitempty"`
	Ambiguous *bool       `json:"ambiguous,omitempty"`
	Trees     []*treeJSON `json:"trees,omitempty"`
}

// Parse shows a parser's steps on the input, then the derivation and the tree.
func (o Bench) Parse(g *grammar.Grammar, method Method, input Input) error {
	if method == Earley {
		return o.parseByEarley(g, input)
	}
	p, err := o.newParsing(g, method, input)
	if err != nil {
		return err
	}
	tree, err := p.run(p.trace.record)
	if err != nil && !errors.Is(err, workbench.ErrNo) {
		return err
	}
	accepted := err == nil
	switch o.Format {
	case workbench.JSON:
		result := parseJSON{Accepted: accepted, Steps: p.trace.steps}
		if accepted {
			result.Derivation = derivation(tree, method)
			result.Tree = newTreeJSON(tree)
		}
		workbench.WriteJSON(o.Output, result)
	case workbench.Dot:
		if accepted {
			draw.Dot(o.Writer, []*grammar.Tree{tree}, branches)
		}
	default:
		o.Heading("Steps of the " + method.title() + " parser")
		o.steps(p.trace)
		if accepted {
			o.accepted([]*grammar.Tree{tree}, method)
		}
	}
	return err
}

func derivation(tree *grammar.Tree, method Method) (forms []string) {
	total := 0
	for form := range tree.Derivation(!method.isBottomUp()) {
		total += len(form)
		if total > maxInForms {
			return append(forms, elided)
		}
		forms = append(forms, grammar.Join(form))
	}
	return forms
}

func (o Bench) accepted(trees []*grammar.Tree, method Method) {
	forms := derivation(trees[0], method)
	if method.isBottomUp() {
		o.Heading("Rightmost derivation")
	} else {
		o.Heading("Leftmost derivation")
	}
	o.Item(forms[0])
	for _, form := range forms[1:] {
		o.Item("⇒ " + form)
	}
	for i, tree := range trees {
		o.Heading([]string{"Parse tree", "Another parse tree"}[i])
		draw.Tree(o.Page, tree, branches)
	}
	o.Break()
	if len(trees) > 1 {
		o.Line("accepted, and ambiguous")
	} else {
		o.Line("accepted")
	}
}
