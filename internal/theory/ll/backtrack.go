package ll

import (
	"slices"

	"lispkit/internal/theory/grammar"
)

// Backtracking is a top-down parser without a table. It tries the productions in their order, and when it
// fails, it returns to the last choice. On a left-recursive grammar it would never stop.
type Backtracking struct{ *grammar.Analysis }

// choice is a production that is being tried, and the parser as it was before.
type choice struct {
	stack      []grammar.Symbol
	position   int
	production int
}

// search is the state of that parser.
type search struct {
	*grammar.Analysis
	input    []grammar.Symbol
	stack    []grammar.Symbol
	position int
	choices  []choice
	furthest grammar.Stuck
}

// Parse is as in grammar.Parser. A rejection is put where the parser got furthest.
func (b Backtracking) Parse(input []grammar.Symbol, observe func(grammar.Step) error) (*grammar.Tree, error) {
	s := &search{Analysis: b.Analysis, input: input, stack: []grammar.Symbol{grammar.End(), b.Start()}}
	move := s.next()
	for range grammar.StepLimit(input) {
		if err := observe(grammar.Step{Move: move, Stack: s.stack, Position: s.position}); err != nil {
			return nil, err
		}
		switch move.Verb {
		case grammar.Accept:
			return s.tree(b.Start()), nil
		case grammar.Match:
			s.stack = s.stack[:len(s.stack)-1]
			s.position = min(s.position+1, len(input))
			move = s.next()
		case grammar.Expand:
			s.expand(move.Target)
			move = s.next()
		default:
			var canGoOn bool
			if move, canGoOn = s.retreat(move); !canGoOn {
				return nil, &s.furthest
			}
		}
	}
	return nil, grammar.TooManySteps(input)
}

func (s *search) top() grammar.Symbol { return s.stack[len(s.stack)-1] }

func (s *search) alternativesOf(symbol grammar.Symbol) []int { return s.ByLeft[s.ID[symbol]] }

func (s *search) next() grammar.Move {
	top := s.top()
	lookahead, known := s.Lookahead(s.input, s.position)
	switch {
	case top.Kind == grammar.Nonterminal:
		return grammar.Move{Verb: grammar.Expand, Target: s.alternativesOf(top)[0]}
	case !known || s.ID[top] != lookahead:
		s.noteFailure()
		return grammar.Move{Verb: grammar.Fail}
	case top == grammar.End():
		return grammar.Move{Verb: grammar.Accept}
	}
	return grammar.Move{Verb: grammar.Match}
}

func (s *search) noteFailure() {
	if s.position > s.furthest.Position {
		s.furthest = grammar.Stuck{Position: s.position}
	}
	if s.position == s.furthest.Position && !slices.Contains(s.furthest.Expected, s.top()) {
		s.furthest.Expected = append(s.furthest.Expected, s.top())
	}
}

// expand makes a new stack, since the choice keeps the old one.
func (s *search) expand(production int) {
	s.choices = append(s.choices, choice{s.stack, s.position, production})
	body := grammar.Body(s.Productions[production].Right)
	slices.Reverse(body)
	s.stack = slices.Concat(s.stack[:len(s.stack)-1], body)
}

// retreat gives the move after a failure or a return: the next production of the same symbol, or else a return to an earlier choice.
func (s *search) retreat(last grammar.Move) (_ grammar.Move, canGoOn bool) {
	if last.Verb == grammar.Return {
		all := s.alternativesOf(s.top())
		if next := slices.Index(all, last.Target) + 1; next < len(all) {
			return grammar.Move{Verb: grammar.Expand, Target: all[next]}, true
		}
	}
	if len(s.choices) == 0 {
		return last, false
	}
	c := s.choices[len(s.choices)-1]
	s.choices = s.choices[:len(s.choices)-1]
	s.stack, s.position = c.stack, c.position
	return grammar.Move{Verb: grammar.Return, Target: c.production}, true
}

// tree uses up the choices, which are by now a leftmost derivation.
func (s *search) tree(symbol grammar.Symbol) *grammar.Tree {
	t := &grammar.Tree{Symbol: symbol}
	if symbol.Kind != grammar.Nonterminal {
		return t
	}
	t.Production = s.choices[0].production
	s.choices = s.choices[1:]
	for _, child := range grammar.Body(s.Productions[t.Production].Right) {
		t.Children = append(t.Children, s.tree(child))
	}
	return t
}
