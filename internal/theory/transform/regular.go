package transform

import (
	"slices"
	"strings"

	"lispkit/internal/support/limit"
	"lispkit/internal/theory/automata"
	"lispkit/internal/theory/grammar"
)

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
	product := func(t, u automata.Term) automata.Term {
		if end == grammar.LeftLinear {
			t, u = u, t
		}
		return automata.Combine(automata.Concat, t, u)
	}

	// equations[X][Y] is the coefficient of Y in X, and Y is End for the constant.
	order := rulesOf(g).order
	equations := map[grammar.Symbol]map[grammar.Symbol]automata.Term{}
	for _, x := range order {
		equations[x] = map[grammar.Symbol]automata.Term{}
	}
	for _, p := range g.Productions {
		unknown, text := append(grammar.Only(grammar.Nonterminal, p.Right), grammar.End())[0], ""
		for _, s := range grammar.Only(grammar.Terminal, p.Right) {
			text += s.Name
		}
		equations[p.Left][unknown] = automata.Combine(automata.Union, equations[p.Left][unknown], automata.Term{Regex: automata.Literal(text), Size: len(text) + 1})
	}
	work := 0
	for i, x := range slices.Backward(order) {
		loop := equations[x][x]
		delete(equations[x], x)
		for y, t := range equations[x] {
			equations[x][y] = product(loop.Star(), t)
		}
		for _, user := range order[:i] {
			through, uses := equations[user][x]
			if !uses {
				continue
			}
			delete(equations[user], x)
			work += len(equations[x])
			if work > 10*automata.MaxTermSize {
				return nil, limit.Refusal("solving the equations takes more than the limit of %d steps", 10*automata.MaxTermSize)
			}
			for y, t := range equations[x] {
				equations[user][y] = automata.Combine(automata.Union, equations[user][y], product(through, t))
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
	if g.Productions == nil { // the empty language still needs a rule
		g.Productions = []grammar.Production{{Left: states[0], Right: states[:1]}}
	}
	return g
}
