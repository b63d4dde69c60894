package transform

import (
	"maps"
	"slices"

	"lispkit/internal/support/limit"
	"lispkit/internal/theory/automata"
	"lispkit/internal/theory/grammar"
)

// Equation is X = aY | bZ | c. In a left-linear one, each unknown comes before its coefficient.
type Equation struct {
	Left  grammar.Symbol
	Terms []Summand
	Side  grammar.Side
}

// Summand is a term of an equation. The constant has End for its unknown.
type Summand struct {
	Coefficient *automata.Regex
	Unknown     grammar.Symbol
}

// Reason is why an equation is as it is.
type Reason uint8

// The reasons.
const (
	FromRules   Reason = iota
	ByArden            // its own unknown is gone
	Substituted        // another unknown is gone
)

// Observer is shown each equation as it is made or changed, and the unknown that has gone from it.
type Observer func(e Equation, why Reason, gone grammar.Symbol)

// ToRegex solves a grammar as a system of equations, by Arden's rule: X = aX | b has the solution X = a*b.
// It must have no self-embedding. Then each of its recursions is linear, once those below it are solved.
func ToRegex(g *grammar.Grammar, observe Observer) (regex *automata.Regex, err error) {
	defer limit.Catch(&err)
	side := grammar.Side(g.Nonlinear(grammar.RightLinear) == nil)
	isLinear := g.Nonlinear(side) == nil
	if g, err = apply(g, withoutActions("a regular expression"), (*rules).removeUseless); err != nil {
		return nil, err
	}
	a := grammar.Number(g)
	s := &solver{Analysis: a, observe: observe, solved: map[grammar.Symbol]automata.Term{}}
	if isLinear {
		s.eliminate(a.Nonterminals, side)
		return s.equations[g.Start()][grammar.End()].Regex, nil
	}
	substantial := a.Substantial()
	for _, x := range a.Nonterminals {
		if !substantial[a.ID[x]] {
			s.solved[x] = literal("")
		}
	}
	for _, r := range a.Recursions() {
		if r.GrowsLeft && r.GrowsRight {
			return nil, limit.Refusal("the grammar has self-embedding, so its equations cannot be solved")
		}
		if substantial[a.ID[r.Members[0]]] {
			s.eliminate(r.Members, grammar.Side(!r.GrowsRight))
			s.substituteBack(r.Members)
		}
	}
	return s.solved[g.Start()].Regex, nil
}

type solver struct {
	*grammar.Analysis
	observe Observer // or nil
	solved  map[grammar.Symbol]automata.Term
	work    int

	// The system in hand: equations[X][Y] is the coefficient of Y in X.
	equations map[grammar.Symbol]map[grammar.Symbol]automata.Term
	side      grammar.Side
}

func literal(text string) automata.Term {
	return automata.Term{Regex: automata.Literal(text), Size: len(text) + 1}
}

// product is reversed in a left-linear system, which is otherwise solved the same way.
func (s *solver) product(t, u automata.Term) automata.Term {
	if s.side == grammar.LeftLinear {
		t, u = u, t
	}
	return automata.Combine(automata.Concat, t, u)
}

func (s *solver) add(x, unknown grammar.Symbol, t automata.Term) {
	s.equations[x][unknown] = automata.Combine(automata.Union, s.equations[x][unknown], t)
}

// summand puts together the terminals and the solved symbols of a right side.
func (s *solver) summand(right []grammar.Symbol) (unknown grammar.Symbol, coefficient automata.Term) {
	unknown, coefficient = grammar.End(), literal("")
	text := ""
	for _, symbol := range right {
		switch solution, isSolved := s.solved[symbol]; {
		case symbol.Kind == grammar.Terminal:
			text += symbol.Name
		case isSolved:
			coefficient = automata.Combine(automata.Concat, coefficient, literal(text))
			coefficient = automata.Combine(automata.Concat, coefficient, solution)
			text = ""
		default:
			unknown = symbol
		}
	}
	return unknown, automata.Combine(automata.Concat, coefficient, literal(text))
}

// eliminate takes the unknowns out from the last to the first, so that each equation is left with only earlier ones.
func (s *solver) eliminate(unknowns []grammar.Symbol, side grammar.Side) {
	s.equations, s.side = map[grammar.Symbol]map[grammar.Symbol]automata.Term{}, side
	for _, x := range unknowns {
		s.equations[x] = map[grammar.Symbol]automata.Term{}
		for _, p := range s.ByLeft[s.ID[x]] {
			unknown, coefficient := s.summand(s.Productions[p].Right)
			s.add(x, unknown, coefficient)
		}
		s.show(x, FromRules, x)
	}
	for i, x := range slices.Backward(unknowns) {
		if loop, recurs := s.equations[x][x]; recurs {
			delete(s.equations[x], x)
			for y, t := range s.equations[x] {
				s.equations[x][y] = s.product(loop.Star(), t)
			}
			s.show(x, ByArden, x)
		}
		for _, user := range unknowns[:i] {
			s.substitute(x, user)
		}
	}
}

// substituteBack solves each unknown in turn, from the first, which eliminate has solved.
func (s *solver) substituteBack(unknowns []grammar.Symbol) {
	for i, x := range unknowns {
		for _, earlier := range unknowns[:i] {
			s.substitute(earlier, x)
		}
		s.solved[x] = s.equations[x][grammar.End()]
	}
}

func (s *solver) substitute(x, user grammar.Symbol) {
	const maxWork = 10 * automata.MaxTermSize
	through, uses := s.equations[user][x]
	if !uses {
		return
	}
	delete(s.equations[user], x)
	if s.work += len(s.equations[x]); s.work > maxWork {
		panic(limit.Refusal("solving the equations takes more than the limit of %d steps", maxWork))
	}
	for y, t := range s.equations[x] {
		s.add(user, y, s.product(through, t))
	}
	s.show(user, Substituted, x)
}

func (s *solver) show(x grammar.Symbol, why Reason, gone grammar.Symbol) {
	if s.observe == nil {
		return
	}
	e := Equation{Left: x, Side: s.side}
	unknowns := slices.SortedFunc(maps.Keys(s.equations[x]), func(y, z grammar.Symbol) int { return s.ID[y] - s.ID[z] })
	if unknowns[0] == grammar.End() { // the constant is written last
		unknowns = append(unknowns[1:], grammar.End())
	}
	for _, y := range unknowns {
		e.Terms = append(e.Terms, Summand{s.equations[x][y].Regex, y})
	}
	s.observe(e, why, gone)
}
