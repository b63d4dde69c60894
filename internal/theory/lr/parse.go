package lr

import (
	"cmp"
	"slices"

	"lispkit/internal/theory/grammar"
)

// Parse is the shift-reduce parser.
func (t *Table) Parse(input []grammar.Symbol, observe func(grammar.Step) error) (*grammar.Tree, error) {
	var stack []grammar.Symbol
	var nodes []*grammar.Tree
	states := []int{0}
	for position, steps := 0, 0; steps < grammar.StepLimit(input); steps++ {
		move, stuck := t.decide(states[len(stack)], input, position)
		if err := observe(grammar.Step{Move: move, Stack: stack, States: states, Position: position}); err != nil || stuck != nil {
			return nil, cmp.Or[error](err, stuck)
		}
		var node *grammar.Tree
		switch move.Verb {
		case grammar.Accept:
			return nodes[0], nil
		case grammar.Shift:
			next, _ := t.Lookahead(input, position)
			node = &grammar.Tree{Symbol: t.Symbols[next]}
			position = min(position+1, len(input)) // the end can be read again
		default:
			rest := len(stack) - len(t.Bodies[move.Target])
			node = &grammar.Tree{Symbol: t.Productions[move.Target].Left, Children: slices.Clone(nodes[rest:]), Production: move.Target}
			stack, nodes, states = stack[:rest], nodes[:rest], states[:rest+1]
		}
		states = append(states, t.edges[states[len(stack)]][t.ID[node.Symbol]])
		stack = append(stack, node.Symbol)
		nodes = append(nodes, node)
	}
	return nil, grammar.TooManySteps(input)
}

func (t *Table) decide(state int, input []grammar.Symbol, position int) (grammar.Move, *grammar.Stuck) {
	var moves []grammar.Move
	if next, known := t.Lookahead(input, position); known {
		moves = t.moves(state, next)
	}
	if len(moves) == 1 {
		return moves[0], nil
	}
	stuck := &grammar.Stuck{Position: position, Choices: moves}
	for terminal, moves := range t.Row(state) {
		if len(moves) > 0 {
			stuck.Expected = append(stuck.Expected, t.Terminals[terminal])
		}
	}
	return grammar.Move{Verb: grammar.Reject}, stuck
}
