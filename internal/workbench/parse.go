package workbench

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lispkit/internal/draw"
	"lispkit/internal/grammar"
	"lispkit/lexer/source"
)

const (
	maxSteps   = 20_000 // that are shown
	maxInCell  = 24     // symbols of a stack or an input; showing all would be quadratic
	maxInForms = 2_000_000
)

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

func describeMove(a *grammar.Analysis, m grammar.Move) string {
	switch m.Verb {
	case grammar.Expand:
		return a.Productions[m.Target].String()
	case grammar.Reduce:
		return "reduce " + a.Productions[m.Target].String()
	case grammar.Shift:
		return "shift " + strconv.Itoa(m.Target)
	default:
		return map[grammar.Verb]string{grammar.Match: "match", grammar.Act: "run", grammar.Accept: "accept", grammar.Reject: "error"}[m.Verb]
	}
}

type stepJSON struct {
	Stack  []string  `json:"stack"`
	Input  []string  `json:"input"`
	Values *[]string `json:"values,omitempty"`
	Action string    `json:"action"`
}

// trace is the steps of a parser.
type trace struct {
	analysis *grammar.Analysis
	input    []grammar.Symbol
	steps    []stepJSON
	whole    bool // no cell is cut
}

const elided = "…"

// lastOf returns the texts of the end of a list of n items.
func (t *trace) lastOf(n int, text func(i int) string) []string {
	texts, from := []string{}, 0
	if !t.whole && n > maxInCell {
		texts, from = append(texts, elided), n-maxInCell
	}
	for i := from; i < n; i++ {
		texts = append(texts, text(i))
	}
	return texts
}

func (t *trace) record(s grammar.Step) error {
	if len(t.steps) == maxSteps || t.whole && len(t.steps)*(len(t.input)+len(s.Stack)) > maxCells {
		return fmt.Errorf("there are too many steps to show: the limit is %d, and fewer for JSON", maxSteps)
	}
	step := stepJSON{Action: describeMove(t.analysis, s.Move)}
	if s.Verb == grammar.Match || s.Verb == grammar.Act {
		step.Action += " " + s.Stack[len(s.Stack)-1].String()
	}
	step.Stack = t.lastOf(len(s.Stack)+len(s.States), func(i int) string {
		switch {
		case s.States == nil && s.Stack[i].Kind == grammar.Action && !t.whole:
			return "@{" + draw.Shorten(s.Stack[i].Name, 8) + "}"
		case s.States == nil:
			return s.Stack[i].String()
		case i%2 == 0:
			return strconv.Itoa(s.States[i/2])
		}
		return s.Stack[i/2].String()
	})
	// The input is cut at its far end, so it is listed backwards and turned round.
	step.Input = t.lastOf(len(t.input)-s.Position+1, func(i int) string {
		if i == 0 {
			return grammar.End().String()
		}
		return t.input[len(t.input)-i].String()
	})
	slices.Reverse(step.Input)
	t.steps = append(t.steps, step)
	return nil
}

// steps writes a trace, with the top of each stack on the right.
func (o *Output) steps(t *trace) {
	table := draw.Table{Header: []string{"stack", "input", "action"}}
	if len(t.steps) > 0 && t.steps[0].Values != nil {
		table.Header = []string{"stack", "input", "values", "action"}
	}
	room := maxCells
	if !o.Markdown {
		room = max(o.Width/len(table.Header), 16)
	}
	top := func(stack []string) string {
		text := []rune(strings.Join(stack, " "))
		if len(text) > room {
			return elided + string(text[len(text)-room+1:])
		}
		return string(text)
	}
	for _, s := range t.steps {
		row := []string{top(s.Stack), draw.Shorten(strings.Join(s.Input, " "), room*3/4)}
		if s.Values != nil {
			row = append(row, top(*s.Values))
		}
		table.Rows = append(table.Rows, append(row, s.Action))
	}
	o.Table(table)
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
