package ll

import (
	"cmp"
	"slices"

	"lispkit/internal/theory/grammar"
)

// Parse is the predictive parser. Actions wait on its stack like any symbol.
func (t *LL1) Parse(input []grammar.Symbol, observe func(grammar.Step) error) (*grammar.Tree, error) {
	root := &grammar.Tree{Symbol: t.Start()}
	stack, nodes := []grammar.Symbol{grammar.End(), t.Start()}, []*grammar.Tree{nil, root}
	for position, steps := 0, 0; steps < grammar.StepLimit(input); steps++ {
		top := len(stack) - 1
		move, stuck := t.predict(stack[top], input, position)
		if err := observe(grammar.Step{Move: move, Stack: stack, Position: position}); err != nil || stuck != nil {
			return nil, cmp.Or[error](err, stuck)
		}
		parent := nodes[top]
		stack, nodes = stack[:top], nodes[:top]
		switch move.Verb {
		case grammar.Accept:
			return root, nil
		case grammar.Match:
			position = min(position+1, len(input)) // the end can be read again
		case grammar.Expand:
			parent.Production = move.Target
			for _, s := range slices.Backward(t.Productions[move.Target].Right) {
				child := &grammar.Tree{Symbol: s}
				stack = append(stack, s)
				nodes = append(nodes, child)
				if s.Kind != grammar.Action {
					parent.Children = append(parent.Children, child)
				}
			}
			slices.Reverse(parent.Children)
		}
	}
	return nil, grammar.TooManySteps(input)
}

func (t *LL1) predict(top grammar.Symbol, input []grammar.Symbol, position int) (grammar.Move, *grammar.Stuck) {
	next, known := t.Lookahead(input, position)
	switch {
	case top.Kind == grammar.Action:
		return grammar.Move{Verb: grammar.Act}, nil
	case top.Kind != grammar.Nonterminal && (!known || t.ID[top] != next):
		return grammar.Move{Verb: grammar.Reject}, &grammar.Stuck{Position: position, Expected: []grammar.Symbol{top}}
	case top == grammar.End():
		return grammar.Move{Verb: grammar.Accept}, nil
	case top.Kind == grammar.Terminal:
		return grammar.Move{Verb: grammar.Match}, nil
	}
	row := t.Row(top)
	if known && len(row[next]) == 1 {
		return grammar.Move{Verb: grammar.Expand, Target: row[next][0]}, nil
	}
	stuck := &grammar.Stuck{Position: position}
	for terminal, productions := range row {
		if len(productions) > 0 {
			stuck.Expected = append(stuck.Expected, t.Terminals[terminal])
		}
	}
	if known {
		for _, p := range row[next] {
			stuck.Choices = append(stuck.Choices, grammar.Move{Verb: grammar.Expand, Target: p})
		}
	}
	return grammar.Move{Verb: grammar.Reject}, stuck
}
