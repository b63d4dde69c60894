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

// A derivation is cut after this many symbols in all.
const maxDerivationSymbols = 2_000_000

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

// Conflicts counts those of a method, whether or not they are to be resolved.
func (b Bench) Conflicts(g *grammar.Grammar, name MethodName) (int, error) {
	b.Resolve = false
	_, conflicts, err := b.newTable(grammar.Analyse(g), name.method())
	return conflicts, err
}

// newParser builds the table of a method, and warns if it has conflicts.
func (b Bench) newParser(a *grammar.Analysis, method Method) (grammar.Parser, error) {
	if method.Name == Backtrack {
		return ll.Backtracking{Analysis: a}, refuseLeftRecursion(a)
	}
	p, conflicts, err := b.newTable(a, method)
	if conflicts > 0 {
		d := &source.Diagnostic{Warning: true, Message: fmt.Sprintf("the grammar is not %s: the parser stops if it meets a conflict", method.Title)}
		if !method.bottomUp && a.LeftRecursive() != nil {
			d = remedy.Join(remedy.Offer("it is left-recursive; use %s", methodRemedy(SLR)), remedy.Offer(", or first %s", transformRemedy(transform.NoLeftRecursion))).On(d)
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
	d := &source.Diagnostic{Message: fmt.Sprintf("%s is left-recursive, so a backtracking parser would expand it for ever, and never read a terminal", recursive[0])}
	return remedy.Join(remedy.Offer("use %s", methodRemedy(Earley)), remedy.Offer(", or first %s", transformRemedy(transform.NoLeftRecursion))).On(d)
}

// parsing is a parser and the input that it is about to read.
type parseJob struct {
	*scannedInput
	parser grammar.Parser
	trace  *trace // empty, until an observer records in it
}

func (b Bench) newParseJob(g *grammar.Grammar, method Method, input Input) (*parseJob, error) {
	a := grammar.Analyse(g)
	parser, err := b.newParser(a, method)
	if err != nil {
		return nil, err
	}
	s, err := input.read(b, a)
	return &parseJob{s, parser, &trace{analysis: a, input: s.terminals, keepsAllSymbols: b.Format == workbench.JSON}}, err
}

// run parses. If the parser gets stuck, that is the answer no, with its place.
func (p *parseJob) run(observe func(grammar.Step) error) (*grammar.Tree, error) {
	tree, err := p.parser.Parse(p.terminals, observe)
	if stuck, ok := errors.AsType[*grammar.Stuck](err); ok {
		err = p.explainStuck(p.trace.analysis, stuck)
	}
	return tree, err
}

// Parsed is a parser's work on an input.
type Parsed struct {
	Accepted   bool     `json:"accepted"`
	Steps      []Step   `json:"steps"`
	Derivation []string `json:"derivation,omitempty"`
	Tree       *Tree    `json:"tree,omitempty"`

	// From Earley's parser.
	Sets      [][]string `json:"sets,omitempty"` // nil if there are too many items
	Ambiguous *bool      `json:"ambiguous,omitempty"`
	Trees     []*Tree    `json:"trees,omitempty"`

	method      Method
	input       []grammar.Symbol
	parserTrees []*grammar.Tree
	trees       []*Tree
	rejection   error
}

// Parse finds a parser's steps on the input, then the derivation and the tree.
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
	case subtractNodes(chart.Trees, maxTableSize) < 0:
		return fmt.Errorf("the input is accepted, but its trees are larger than the limit of %d nodes", maxTableSize)
	default:
		r.setTrees(chart.Trees...)
	}
	r.input, r.Steps, r.Trees, r.Ambiguous = s.terminals, []Step{}, r.trees, new(len(r.trees) > 1)
	items := 0
	for _, set := range chart.Sets {
		items += len(set)
	}
	for i := 0; i < len(chart.Sets) && items <= maxTraceSteps; i++ {
		r.Sets = append(r.Sets, workbench.Each(chart.Sets[i], func(item earley.Item) string {
			return fmt.Sprintf("%s  (%d)", a.Productions[item.Production].Dotted(item.Dot), item.Origin)
		}))
	}
	return nil
}

func (r *Parsed) setTrees(trees ...*grammar.Tree) {
	r.Accepted, r.parserTrees, r.trees = true, trees, workbench.Each(trees, newTree)
	r.Tree = r.trees[0]
	total := 0
	for form := range trees[0].Derivation(!r.method.bottomUp) {
		if total += len(form); total > maxDerivationSymbols {
			r.Derivation = append(r.Derivation, ellipsis)
			return
		}
		r.Derivation = append(r.Derivation, grammar.Join(form))
	}
}
