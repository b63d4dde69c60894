package grammar

import (
	"iter"
	"slices"

	"lispkit/internal/support/limit"
)

// Parser is a table with its driver.
type Parser interface {
	// Parse shows each step to observe before taking it, and stops if that fails.
	// If the input is not accepted, the error is a *Stuck.
	Parse(input []Symbol, observe func(Step) error) (*Tree, error)
}

// Verb is what a step does.
type Verb uint8

// Expand, Match and Act are top-down; Shift and Reduce, bottom-up. Fail and Return are for backtracking.
const (
	Expand Verb = iota
	Match
	Act
	Shift
	Reduce
	Accept
	Reject
	Fail
	Return
)

// Move is a verb and its object: a production, or the state shifted to.
type Move struct {
	Verb   Verb
	Target int
}

// Step is the state of a parser and what it does next. Its slices are valid only until the next step.
type Step struct {
	Move
	Stack    []Symbol // top last
	States   []int    // bottom-up only: the start, then one for each symbol of Stack
	Position int      // in the input
}

// Stuck is where a parser could not go on.
type Stuck struct {
	Position int
	Expected []Symbol // if there was no move
	Choices  []Move   // if there were several
}

func (*Stuck) Error() string { return "the parser is stuck" }

// StepLimit is far more than a sensible grammar needs. ε-rules can need exponentially many.
func StepLimit(input []Symbol) int { return 1_000_000 + 100*len(input) }

// TooManySteps is the error past StepLimit.
func TooManySteps(input []Symbol) error {
	return limit.Refusal("parsing takes more than the limit of %d steps", StepLimit(input))
}

// Lookahead returns the number of the terminal at position; false if the grammar has none such.
func (a *Analysis) Lookahead(input []Symbol, position int) (int, bool) {
	if position == len(input) {
		return a.EndID(), true
	}
	t, known := a.ID[input[position]]
	return t, known
}

// Tree is a parse tree. A non-terminal without children derives ε.
type Tree struct {
	Symbol     Symbol
	Children   []*Tree
	Production int // of a non-terminal
}

// Derivation yields the sentential forms, always rewriting the leftmost non-terminal, or else the rightmost.
func (t *Tree) Derivation(leftmost bool) iter.Seq[[]Symbol] {
	return func(yield func([]Symbol) bool) {
		for form := []*Tree{t}; ; {
			symbols, next := make([]Symbol, len(form)), -1
			for i, node := range form {
				symbols[i] = node.Symbol
				if node.Symbol.Kind == Nonterminal && (next < 0 || !leftmost) {
					next = i
				}
			}
			if !yield(symbols) || next < 0 {
				return
			}
			form = slices.Replace(form, next, next+1, form[next].Children...)
		}
	}
}
