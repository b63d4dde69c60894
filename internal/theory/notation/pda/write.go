package pda

import (
	"regexp"
	"slices"
	"strings"

	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/notation/jflap"
	"lispkit/internal/theory/pushdown"
)

// Text is a machine as the lines that Read reads back.
type Text struct {
	Heading, Moves []string
}

// Write spells a machine.
func Write(m *pushdown.Machine) (t Text) {
	w := writer{regexp.MustCompile(`^(?:` + wordPattern + `)`), map[string]bool{}}
	for _, move := range append(slices.Clip(m.Moves), pushdown.Move{Pop: m.Stack}) {
		for _, s := range slices.Concat(move.Pop, move.Push) {
			w.stack[s] = true
		}
	}
	state := func(i int) string { return w.list(m.States[i:i+1], false) }
	t.Heading = []string{"start " + state(m.Start), "stack " + w.list(m.Stack, true)}
	if len(m.Final) > 0 {
		t.Heading = append(t.Heading, "final "+w.list(NewDocument(m).Accepting, false))
	}
	t.Heading = append(t.Heading, "accept "+string(m.Accept))
	for _, move := range m.Moves {
		line := state(move.From) + ", " + w.list(move.Read, false) + ", " + w.list(move.Pop, true) + " -> " + state(move.To) + ", " + w.list(move.Push, true)
		if move.Write != nil {
			line += ", " + w.list(Output(move), false)
		}
		t.Moves = append(t.Moves, line)
	}
	return t
}

type writer struct {
	word  *regexp.Regexp
	stack map[string]bool
}

func (w writer) list(names []string, onStack bool) string {
	var symbols []grammar.Symbol
	for _, name := range names {
		isMark := slices.Contains([]string{",", "#", "->", "→"}, name) || strings.IndexAny(name, `'"“`) == 0
		isDoubtful := jflap.IsEpsilon(name) || grammar.LooksLikeEpsilon(name) || strings.HasPrefix(name, "//") || strings.Contains(name, "|") && !isAction(name)
		isWhole := w.word.FindString(name) == name && (!onStack || splitIntoSymbols(name, w.stack) == nil)
		symbols = append(symbols, grammar.Symbol{Name: name, Quoted: isMark || !isWhole || isDoubtful})
	}
	return grammar.Join(symbols)
}
