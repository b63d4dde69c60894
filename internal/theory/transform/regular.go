package transform

import (
	"slices"
	"strings"

	"lispkit/internal/support/limit"
	"lispkit/internal/theory/automata"
	"lispkit/internal/theory/grammar"
)

const maxRegexSize = 100_000

// term is a regular expression and its size, which sharing would make slow to count. The zero term is ∅.
type term struct {
	*automata.Regex
	size int
}

func (t term) isEpsilon() bool { return t.Regex != nil && t.Op == automata.Epsilon }

// combine is t|u or tu, without the parts that add nothing.
func combine(op automata.Op, t, u term) term {
	switch {
	case op == automata.Concat && (t.Regex == nil || u.Regex == nil):
		return term{}
	case t.Regex == nil, t.isEpsilon() && (op == automata.Concat || u.isEpsilon()):
		return u
	case u.Regex == nil, u.isEpsilon() && op == automata.Concat:
		return t
	case t.size+u.size > maxRegexSize:
		panic(limit.Refusal("the expression would be larger than the limit of %d symbols", maxRegexSize))
	}
	return term{automata.Join(op, t.Regex, u.Regex), t.size + u.size}
}

// ToRegex solves a left- or right-linear grammar as a system of equations, by
// Arden's rule: X = aX | b has the solution X = a*b.
func ToRegex(g *grammar.Grammar) (regex *automata.Regex, err error) {
	defer limit.Catch(&err)
	end := grammar.Side(g.Nonlinear(grammar.RightLinear) == nil)
	if p := g.Nonlinear(end); p != nil {
		return nil, limit.Refusal("the grammar is neither right-linear, because of %s, nor left-linear, because of %s", g.Nonlinear(grammar.RightLinear), p)
	}
	if g, err = apply(g, withoutActions("a regular expression"), (*rules).removeUseless); err != nil {
		return nil, err
	}
	// A left-linear grammar is solved the same way, with every product reversed.
	product := func(t, u term) term {
		if end == grammar.LeftLinear {
			t, u = u, t
		}
		return combine(automata.Concat, t, u)
	}

	// equations[X][Y] is the coefficient of Y in X, and Y is End for the constant.
	order := rulesOf(g).order
	equations := map[grammar.Symbol]map[grammar.Symbol]term{}
	for _, x := range order {
		equations[x] = map[grammar.Symbol]term{}
	}
	for _, p := range g.Productions {
		unknown, text := append(grammar.Only(grammar.Nonterminal, p.Right), grammar.End())[0], ""
		for _, s := range grammar.Only(grammar.Terminal, p.Right) {
			text += s.Name
		}
		equations[p.Left][unknown] = combine(automata.Union, equations[p.Left][unknown], term{automata.Literal(text), len(text) + 1})
	}
	work := 0
	for i, x := range slices.Backward(order) {
		loop := equations[x][x]
		delete(equations[x], x)
		if loop.Regex != nil && !loop.isEpsilon() {
			for y, t := range equations[x] {
				equations[x][y] = product(term{automata.Repeat(automata.Star, loop.Regex), loop.size + 1}, t)
			}
		}
		for _, user := range order[:i] {
			through, uses := equations[user][x]
			if !uses {
				continue
			}
			delete(equations[user], x)
			work += len(equations[x])
			if work > 10*maxRegexSize {
				return nil, limit.Refusal("solving the equations takes more than the limit of %d steps", 10*maxRegexSize)
			}
			for y, t := range equations[x] {
				equations[user][y] = combine(automata.Union, equations[user][y], product(through, t))
			}
		}
	}
	return equations[order[0]][grammar.End()].Regex, nil
}

// FromDFA returns the right-linear grammar of an automaton: a non-terminal for
// each state, with the given name. A class that is too large to list is one terminal.
func FromDFA(d *automata.DFA, name func(state int) string, needsQuotes func(string) bool) *grammar.Grammar {
	const maxListed = 100
	states := make([]grammar.Symbol, len(d.States))
	isState := map[string]bool{}
	for i := range states {
		states[i] = grammar.Symbol{Kind: grammar.Nonterminal, Name: name(i)}
		isState[name(i)] = true
	}
	terminals := make([][]grammar.Symbol, len(d.Alphabet.Classes))
	for i, class := range d.Alphabet.Classes {
		words := []string{strings.ReplaceAll(class.String(), `"`, `\x22`)}
		if chars, ok := class.Visible(maxListed); ok {
			words = strings.Split(string(chars), "")
		}
		for _, word := range words {
			terminals[i] = append(terminals[i], grammar.Symbol{Name: word, Quoted: isState[word] || needsQuotes(word)})
		}
	}
	g := &grammar.Grammar{}
	for i, state := range d.States {
		for class, next := range state.Next {
			if next == automata.None {
				continue
			}
			for _, t := range terminals[class] {
				g.Productions = append(g.Productions, grammar.Production{Left: states[i], Right: []grammar.Symbol{t, states[next]}})
			}
		}
		if d.Accepting(i) {
			g.Productions = append(g.Productions, grammar.Production{Left: states[i]})
		}
	}
	return g
}
