package contextfree

import (
	"errors"
	"fmt"

	"lispkit/internal/support/remedy"
	"lispkit/internal/theory/earley"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/ll"
	"lispkit/internal/theory/lr"
	"lispkit/internal/theory/transform"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
)

const (
	// maxDerivationSymbols is the most symbols in all the forms of a derivation; later forms are left out.
	// Each form repeats most of the form before it, so the total grows as the square of the input's length.
	maxDerivationSymbols = 2_000_000
	// maxEarleyTreeNodes is the most nodes in the trees from Earley's parser. With ε-rules, even a
	// short input can have a tree that is too large to write out.
	maxEarleyTreeNodes = 150_000
	// maxEarleyItemsShown is the most items for which Earley's sets are shown. Each item takes a row,
	// as each step of another parser does, so the two limits are the same.
	maxEarleyItemsShown = maxTraceSteps
)

// newTable builds the LL(1) or LR table for a method, and counts the table's conflicts.
func (b Bench) newTable(a *grammar.Analysis, method Method) (p grammar.Parser, conflicts int, err error) {
	if !method.bottomUp {
		t := ll.NewLL1(a)
		return t, len(t.Conflicts), nil
	}
	t, err := lr.NewTable(a, method.lr)
	if err != nil {
		return nil, 0, err
	}
	if b.Resolve {
		t.Resolve()
	}
	return t, len(t.Conflicts), nil
}

// CountConflicts returns the number of conflicts in g's table for a method. It ignores b.Resolve.
func (b Bench) CountConflicts(g *grammar.Grammar, name MethodName) (int, error) {
	b.Resolve = false
	_, conflicts, err := b.newTable(grammar.Analyse(g), name.method())
	return conflicts, err
}

// newParser returns the parser for any method except Earley's. It warns if the parser's table has conflicts.
func (b Bench) newParser(a *grammar.Analysis, method Method) (grammar.Parser, error) {
	if method.Name == Backtrack {
		return ll.Backtracking{Analysis: a}, refuseLeftRecursion(a)
	}
	p, conflicts, err := b.newTable(a, method)
	if conflicts > 0 {
		message := fmt.Sprintf("the grammar is not %s: the parser stops if it meets a conflict", method.Title)
		d := &source.Diagnostic{Warning: true, Message: message}
		if !method.bottomUp && a.LeftRecursive() != nil {
			d = remedy.Join(
				remedy.Offer("it is left-recursive; use %s", methodRemedy(SLR)),
				remedy.Offer(", or first %s", transformRemedy(transform.NoLeftRecursion)),
			).On(d)
		}
		b.Warn(d)
	}
	return p, err
}

func refuseLeftRecursion(a *grammar.Analysis) error {
	recursive := a.LeftRecursive()
	if recursive == nil {
		return nil
	}
	const format = "%s is left-recursive, so a backtracking parser would expand it for ever, and never read a terminal"
	d := &source.Diagnostic{Message: fmt.Sprintf(format, recursive[0])}
	return remedy.Join(
		remedy.Offer("use %s", methodRemedy(Earley)),
		remedy.Offer(", or first %s", transformRemedy(transform.NoLeftRecursion)),
	).On(d)
}

// parseJob is a parser together with the input that it is about to read.
type parseJob struct {
	*scannedInput
	parser grammar.Parser
	trace  *trace // gets steps only if the observer passed to run calls trace.record
}

func (b Bench) newParseJob(g *grammar.Grammar, method Method, input Input) (*parseJob, error) {
	a := grammar.Analyse(g)
	parser, err := b.newParser(a, method)
	if err != nil {
		return nil, err
	}
	s, err := input.read(b, a)
	t := &trace{analysis: a, input: s.terminals, keepsAllSymbols: b.Format == workbench.JSON}
	return &parseJob{s, parser, t}, err
}

// run parses the input, and calls observe before each step. If the parser gets stuck, run returns an
// error that points at the place in the input, and whose cause is ErrNo.
func (p *parseJob) run(observe func(grammar.Step) error) (*grammar.Tree, error) {
	tree, err := p.parser.Parse(p.terminals, observe)
	if stuck, ok := errors.AsType[*grammar.Stuck](err); ok {
		err = p.explainStuck(p.trace.analysis, stuck)
	}
	return tree, err
}

// Parsed is the result of parsing an input: the parser's steps and, if the input is accepted, its
// derivation and its tree.
type Parsed struct {
	Accepted   bool     `json:"accepted"`
	Steps      []Step   `json:"steps"`
	Derivation []string `json:"derivation,omitempty"`
	Tree       *Tree    `json:"tree,omitempty"`

	// Only Earley's parser sets these three fields.
	Sets      [][]string `json:"sets,omitempty"` // the items of each set; nil if there are too many to show
	Ambiguous *bool      `json:"ambiguous,omitempty"`
	Trees     []*Tree    `json:"trees,omitempty"` // two trees if the input is ambiguous

	method      Method
	input       []grammar.Symbol // the terminals that label Earley's sets
	parserTrees []*grammar.Tree  // the trees as the parser built them, which annotate needs
	trees       []*Tree          // the same trees, converted for display
	rejection   error            // why the input is not accepted, or nil
}

// Parse parses the input by the named method. If the parser rejects the input, Parse still returns
// a result, and the result's Err method gives the reason.
func (b Bench) Parse(g *grammar.Grammar, name MethodName, input Input) (*Parsed, error) {
	r := &Parsed{method: name.method()}
	if name == Earley {
		return r, r.parseByEarley(b, grammar.Analyse(g), input)
	}
	p, err := b.newParseJob(g, r.method, input)
	if err != nil {
		return nil, err
	}
	tree, err := p.run(p.trace.record)
	r.Steps = p.trace.steps
	if errors.Is(err, workbench.ErrNo) {
		r.rejection, err = err, nil
	} else if err == nil {
		r.setTrees(tree)
	}
	return r, err
}

func (r *Parsed) parseByEarley(b Bench, a *grammar.Analysis, input Input) error {
	s, err := input.read(b, a)
	if err != nil {
		return err
	}
	chart, err := earley.Parse(a, s.terminals)
	switch {
	case err != nil:
		return err
	case chart.Stuck != nil:
		r.rejection = s.explainStuck(a, chart.Stuck)
	case haveMoreNodesThan(chart.Trees, maxEarleyTreeNodes):
		return fmt.Errorf("the input is accepted, but its trees are larger than the limit of %d nodes",
			maxEarleyTreeNodes)
	default:
		r.setTrees(chart.Trees...)
	}
	r.input = s.terminals
	r.Steps = []Step{} // Earley's parser has no steps, and JSON should show [] instead of null
	r.Trees = r.trees
	r.Ambiguous = new(len(r.trees) > 1)
	items := 0
	for _, set := range chart.Sets {
		items += len(set)
	}
	if items > maxEarleyItemsShown {
		return nil
	}
	for _, set := range chart.Sets {
		r.Sets = append(r.Sets, workbench.Map(set, func(item earley.Item) string {
			return fmt.Sprintf("%s  (%d)", a.Productions[item.Production].Dotted(item.Dot), item.Origin)
		}))
	}
	return nil
}

// setTrees marks the input as accepted, and stores its trees and the derivation of the first tree.
func (r *Parsed) setTrees(trees ...*grammar.Tree) {
	r.Accepted = true
	r.parserTrees = trees
	r.trees = workbench.Map(trees, newTree)
	r.Tree = r.trees[0]
	isLeftmost := !r.method.bottomUp
	total := 0
	for form := range trees[0].Derivation(isLeftmost) {
		total += len(form)
		if total > maxDerivationSymbols {
			r.Derivation = append(r.Derivation, ellipsis)
			return
		}
		r.Derivation = append(r.Derivation, grammar.Join(form))
	}
}
