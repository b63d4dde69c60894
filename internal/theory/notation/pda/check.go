package pda

import (
	"slices"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/pushdown"
)

// These look for the slips in a text that would give another language without a word.

const quoteHint = "; if you mean a symbol, put it in quotes"

func shorten(name string) string { return draw.Shorten(name, 30) }

func (m writtenMove) parts() [][]word { return [][]word{m.read, m.pop, m.push} }

func (r *reader) checkWords(moves []writtenMove) {
	isEmpty := func(part []word) bool { return symbols(part) == nil }
	hasEpsilon := slices.ContainsFunc(moves, func(m writtenMove) bool { return slices.ContainsFunc(m.parts(), isEmpty) })
	hasSeries := slices.ContainsFunc(r.Moves, func(m pushdown.Move) bool { return slices.Contains(m.Read, "d") || slices.Contains(m.Read, "f") })
	for _, m := range moves {
		for _, part := range m.parts() {
			for _, w := range part {
				r.warnings.CheckEncoding(w.at)
				couldBeEmpty := w.is("_", "-", "^", "empty", "null", "none") || w.is("e") && !hasSeries
				switch {
				case w.quoted || isAction(w.text):
				case grammar.LooksLikeEpsilon(w.text) && !isEmpty([]word{w}), couldBeEmpty && len(part) == 1 && !hasEpsilon:
					r.warnings.Warn(w.at, "the empty string is ε, eps or epsilon"+quoteHint, "%s is read as a symbol, not as ε", w.text)
				case strings.Contains(w.text, "|"):
					r.warnings.Warn(w.at, "give each choice a move of its own"+quoteHint, "%s is read as a symbol, not as a choice", shorten(w.text))
				}
			}
		}
	}
}

// suppliedSymbols gives the symbols that the stack starts with or that a move adds. A move that only puts a symbol back does not add it.
func (r *reader) suppliedSymbols() map[string]bool {
	supplied := map[string]bool{}
	for _, m := range append(slices.Clip(r.Moves), pushdown.Move{Push: r.Stack}) {
		for _, s := range m.Push {
			supplied[s] = supplied[s] || !slices.Contains(m.Pop, s)
		}
	}
	return supplied
}

func (r *reader) checkStack(moves []writtenMove, hasStack bool) {
	read, popped, supplied := map[string]bool{}, map[string]bool{}, r.suppliedSymbols()
	for _, m := range r.Moves {
		for _, s := range m.Read {
			read[s] = true
		}
		for _, s := range m.Pop {
			popped[s] = true
		}
	}
	isStuck := len(r.Stack) > 0 && !popped[r.Stack[0]]
	for i, m := range r.Moves {
		for _, s := range m.Pop {
			if !supplied[s] && !hasStack {
				r.fail(moves[i].at, "if it starts with that, add a line: stack "+s, "the stack starts empty, and nothing puts %s on it", shorten(s))
			}
			if !supplied[s] && isStuck && !read[s] {
				supplied[s] = true
				r.warnings.Warn(moves[i].at, "", "the stack starts with %s, and nothing puts %s on it", shorten(r.Stack[0]), shorten(s))
			}
		}
		for _, s := range m.Push {
			if !popped[s] && len([]rune(s)) > 1 && !slices.Contains(r.Stack, s) {
				popped[s] = true
				r.warnings.Warn(moves[i].at, "after the arrow come the state, a comma, and just the symbols to push, with spaces between",
					"%s is read as one symbol, which no move pops", shorten(s))
			}
		}
		if out := moves[i].write; len(out) == 1 && len(m.Pop) == 1 && m.Push != nil && out[0].is(m.Pop[0]) && !read[m.Pop[0]] {
			r.warnings.Warn(out[0].at, "to push it, leave out the comma; to write it, put it in quotes", "%s is written out, not pushed", shorten(out[0].text))
		}
	}
}

func (r *reader) checkStates(moves []writtenMove, finals []word) {
	left, entered := map[int]bool{}, map[int]bool{r.Start: true}
	for _, m := range r.Moves {
		left[m.From], entered[m.To] = true, true
	}
	for i, m := range r.Moves {
		if !entered[m.From] {
			entered[m.From] = true
			r.warnings.Warn(moves[i].from[0].at, "", "no move leads to the state %s", shorten(r.States[m.From]))
		}
	}
	for i, state := range r.Final {
		if !entered[state] && !left[state] {
			r.warnings.Warn(finals[i].at, "", "the final state %s is in no move", shorten(r.States[state]))
		}
	}
}
