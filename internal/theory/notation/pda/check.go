package pda

import (
	"slices"
	"strings"

	"lispkit/internal/support/doubts"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/notation/jflap"
	"lispkit/internal/theory/pushdown"
)

// The checks in this file look for typing mistakes that would silently change the language of a machine.

const quoteHint = "; if you mean a symbol, put it in quotes"

func (m writtenMove) parts() [][]word { return [][]word{m.read, m.pop, m.push} }

// checkWords warns about symbols that were probably meant as ε, or as a choice such as a|b.
func (r *reader) checkWords(moves []writtenMove) {
	isEmpty := func(part []word) bool { return symbols(part) == nil }
	// If the file writes a real ε somewhere, then words such as _ and null are taken for ordinary symbols.
	hasEpsilon := slices.ContainsFunc(moves, func(m writtenMove) bool {
		return slices.ContainsFunc(m.parts(), isEmpty)
	})
	// If the machine reads d or f, then e is just another letter.
	readsDOrF := slices.ContainsFunc(r.Moves, func(m pushdown.Move) bool {
		return slices.Contains(m.Read, "d") || slices.Contains(m.Read, "f")
	})
	for _, m := range moves {
		for _, part := range m.parts() {
			for _, w := range part {
				r.warnings.CheckEncoding(w.at)
				looksLikeEpsilon := grammar.LooksLikeEpsilon(w.text) && !jflap.IsEpsilon(w.text) // such as ∈
				mayMeanEpsilon := w.is("_", "-", "^", "empty", "null", "none") || w.is("e") && !readsDOrF
				switch {
				case w.quoted || isAction(w.text):
				case looksLikeEpsilon, mayMeanEpsilon && len(part) == 1 && !hasEpsilon:
					r.warnings.Warn(w.at, "the empty string is ε, eps or epsilon"+quoteHint,
						"%s is read as a symbol, not as ε", w.text)
				case strings.Contains(w.text, "|"):
					r.warnings.Warn(w.at, "give each choice a move of its own"+quoteHint,
						"%s is read as a symbol, not as a choice", doubts.Excerpt(w.text))
				}
			}
		}
	}
}

// suppliedSymbols returns the symbols that can get onto the stack: the stack starts with them, or a move adds them.
// A move that pops A and pushes A back does not add A.
func (r *reader) suppliedSymbols() map[string]bool {
	supplied := map[string]bool{}
	for _, m := range append(slices.Clip(r.Moves), pushdown.Move{Push: r.Stack}) {
		for _, s := range m.Push {
			supplied[s] = supplied[s] || !slices.Contains(m.Pop, s)
		}
	}
	return supplied
}

// checkStack looks for symbols that are popped but never pushed, or pushed but never popped.
// hasStack says whether the file has a line such as "stack Z".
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
	// If the stack starts with Z and no move pops Z, then a move that pops Z0 probably has the wrong name.
	topIsNeverPopped := len(r.Stack) > 0 && !popped[r.Stack[0]]
	for i, m := range r.Moves {
		for _, s := range m.Pop {
			if !supplied[s] && !hasStack {
				r.fail(moves[i].at, "if it starts with that, add a line: stack "+s,
					"the stack starts empty, and nothing puts %s on it", doubts.Excerpt(s))
			}
			if !supplied[s] && topIsNeverPopped && !read[s] {
				supplied[s] = true // warn only once about each symbol
				r.warnings.Warn(moves[i].at, "",
					"the stack starts with %s, and nothing puts %s on it",
					doubts.Excerpt(r.Stack[0]), doubts.Excerpt(s))
			}
		}
		for _, s := range m.Push {
			if !popped[s] && len([]rune(s)) > 1 && !slices.Contains(r.Stack, s) {
				popped[s] = true // warn only once about each symbol
				const hint = "after the arrow come the state, a comma, " +
					"and just the symbols to push, with spaces between"
				r.warnings.Warn(moves[i].at, hint, "%s is read as one symbol, which no move pops", doubts.Excerpt(s))
			}
		}
		// In q, a, Z -> q, A, Z the last Z is output, but the author probably meant to push A Z.
		output := moves[i].write
		writesWhatItPops := len(output) == 1 && len(m.Pop) == 1 && output[0].is(m.Pop[0])
		if writesWhatItPops && m.Push != nil && !read[m.Pop[0]] {
			r.warnings.Warn(output[0].at, "to push it, leave out the comma; to write it, put it in quotes",
				"%s is written out, not pushed", doubts.Excerpt(output[0].text))
		}
	}
}

// checkStates warns about states whose names are probably misspelt: a state that no move leads to,
// and a final state that appears in no move. finals holds the words of the "final" lines.
func (r *reader) checkStates(moves []writtenMove, finals []word) {
	hasMoveOut, isEntered := map[int]bool{}, map[int]bool{r.Start: true}
	for _, m := range r.Moves {
		hasMoveOut[m.From], isEntered[m.To] = true, true
	}
	for i, m := range r.Moves {
		if !isEntered[m.From] {
			isEntered[m.From] = true // warn only once about each state
			r.warnings.Warn(moves[i].from[0].at, "", "no move leads to the state %s", doubts.Excerpt(r.States[m.From]))
		}
	}
	for i, state := range r.Final {
		if !isEntered[state] && !hasMoveOut[state] {
			r.warnings.Warn(finals[i].at, "", "the final state %s is in no move", doubts.Excerpt(r.States[state]))
		}
	}
}
