package workbench

import (
	"errors"
	"fmt"

	"lispkit/internal/draw"
	"lispkit/internal/grammar"
	"lispkit/lexer/source"
)

// A derivation is cut after this many symbols in all.
const maxInForms = 2_000_000

// newParser builds the table of a method, and warns if it has conflicts.
func (o *Output) newParser(a *grammar.Analysis, method Method) (p grammar.Parser, err error) {
	conflicts := 0
	if method == SLR {
		t, err := grammar.NewSLR(a)
		if err != nil {
			return nil, err
		}
		p, conflicts = t, len(t.Conflicts)
	} else {
		t := grammar.NewLL1(a)
		p, conflicts = t, len(t.Conflicts)
	}
	if conflicts > 0 {
		d := &source.Diagnostic{Warning: true, Message: fmt.Sprintf("the grammar is not %s: the parser stops if it meets a conflict", method.title())}
		if method == LL1 && a.LeftRecursive() != nil {
			d.Hint = "it is left-recursive; use --method slr, or first 'grammar transform --left-recursion'"
		}
		o.warn(d)
	}
	return p, nil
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

// Parse shows a parser's steps on the input, then the derivation and the tree.
func (o *Output) Parse(g *grammar.Grammar, method Method, input Input) error {
	a := grammar.Analyse(g)
	parser, err := o.newParser(a, method)
	if err != nil {
		return err
	}
	s, err := input.read(a)
	if err != nil {
		return err
	}
	t := &trace{analysis: a, input: s.terminals, whole: o.format == JSON}
	tree, err := parser.Parse(s.terminals, t.record)
	if stuck, ok := errors.AsType[*grammar.Stuck](err); ok {
		err = s.stuck(a, stuck)
	} else if err != nil {
		return err
	}
	result := struct {
		Accepted   bool       `json:"accepted"`
		Steps      []stepJSON `json:"steps"`
		Derivation []string   `json:"derivation,omitempty"`
		Tree       *treeJSON  `json:"tree,omitempty"`
	}{Accepted: err == nil, Steps: t.steps}
	if result.Accepted {
		result.Derivation = derivation(tree, method)
	}

	switch o.format {
	case JSON:
		if result.Accepted {
			result.Tree = newTreeJSON(tree)
		}
		writeJSON(o, result)
	case Dot:
		if result.Accepted {
			draw.Dot(o.Writer, []*grammar.Tree{tree}, branches)
		}
	default:
		o.Heading("Steps of the " + method.title() + " parser")
		if o.steps(t); result.Accepted {
			o.accepted(tree, result.Derivation, method)
		}
	}
	return err
}

func derivation(tree *grammar.Tree, method Method) (forms []string) {
	total := 0
	for form := range tree.Derivation(method == LL1) {
		if total += len(form); total > maxInForms {
			return append(forms, elided)
		}
		forms = append(forms, grammar.Join(form))
	}
	return forms
}

func (o *Output) accepted(tree *grammar.Tree, forms []string, method Method) {
	o.Heading(map[Method]string{LL1: "Leftmost derivation", SLR: "Rightmost derivation"}[method])
	o.Item(forms[0])
	for _, form := range forms[1:] {
		o.Item("⇒ " + form)
	}
	o.Heading("Parse tree")
	o.Verbatim(func() { draw.Box(o.Writer, tree, branches) })
	o.Break()
	o.Line("accepted")
}
