package grammar

import (
	"cmp"
	"slices"
)

// Parse is the predictive parser. Actions wait on its stack like any symbol.
func (t *LL1) Parse(input []Symbol, observe func(Step) error) (*Tree, error) {
	root := &Tree{Symbol: t.Start()}
	stack, nodes := []Symbol{End(), t.Start()}, []*Tree{nil, root}
	for position, steps := 0, 0; steps < StepLimit(input); steps++ {
		top := len(stack) - 1
		move, stuck := t.predict(stack[top], input, position)
		if err := observe(Step{Move: move, Stack: stack, Position: position}); err != nil || stuck != nil {
			return nil, cmp.Or[error](err, stuck)
		}
		parent := nodes[top]
		stack, nodes = stack[:top], nodes[:top]
		switch move.Verb {
		case Accept:
			return root, nil
		case Match:
			position++
		case Expand:
			for _, s := range slices.Backward(t.Productions[move.Target].Right) {
				child := &Tree{Symbol: s}
				stack = append(stack, s)
				nodes = append(nodes, child)
				if s.Kind != Action {
					parent.Children = append(parent.Children, child)
				}
			}
			slices.Reverse(parent.Children)
		}
	}
	return nil, TooManySteps(input)
}

func (t *LL1) predict(top Symbol, input []Symbol, position int) (Move, *Stuck) {
	next, known := t.Lookahead(input, position)
	switch {
	case top.Kind == Action:
		return Move{Verb: Act}, nil
	case top.Kind != Nonterminal && (!known || t.ID[top] != next):
		return Move{Verb: Reject}, &Stuck{Position: position, Expected: []Symbol{top}}
	case top == End():
		return Move{Verb: Accept}, nil
	case top.Kind == Terminal:
		return Move{Verb: Match}, nil
	}
	row := t.Row(top)
	if known && len(row[next]) == 1 {
		return Move{Expand, row[next][0]}, nil
	}
	stuck := &Stuck{Position: position}
	for terminal, productions := range row {
		if len(productions) > 0 {
			stuck.Expected = append(stuck.Expected, t.Terminals[terminal])
		}
	}
	if known {
		for _, p := range row[next] {
			stuck.Choices = append(stuck.Choices, Move{Expand, p})
		}
	}
	return Move{Verb: Reject}, stuck
}
