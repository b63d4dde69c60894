package pda

import (
	"regexp"
	"slices"
	"strings"

	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/notation/jflap"
	"lispkit/internal/theory/pushdown"
)

// Text is a machine written as lines that Read accepts. Heading holds the start, stack, final and accept lines.
type Text struct {
	Heading, Moves []string
}

// Write returns the text of a machine.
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
		line := state(move.From) + ", " + w.list(move.Read, false) + ", " + w.list(move.Pop, true) +
			" -> " + state(move.To) + ", " + w.list(move.Push, true)
		if move.Write != nil {
			line += ", " + w.list(Output(move), false)
		}
		t.Moves = append(t.Moves, line)
	}
	return t
}

type writer struct {
	word  *regexp.Regexp  // matches the first word of a text, as the reader would find it
	stack map[string]bool // all the stack symbols of the machine
}

// list joins names with spaces, and quotes each name that would otherwise be misread or get a warning.
// onStack says whether the names are stack symbols.
func (w writer) list(names []string, onStack bool) string {
	var symbols []grammar.Symbol
	for _, name := range names {
		isPunctuation := slices.Contains([]string{",", "#", "->", "→"}, name)
		startsQuoteOrComment := strings.IndexAny(name, `'"“`) == 0 || strings.HasPrefix(name, "//")
		looksLikeEpsilon := jflap.IsEpsilon(name) || grammar.LooksLikeEpsilon(name)
		looksLikeChoice := strings.Contains(name, "|") && !isAction(name)
		wouldBeSplit := w.word.FindString(name) != name || onStack && splitIntoSymbols(name, w.stack) != nil
		needsQuotes := isPunctuation || startsQuoteOrComment || looksLikeEpsilon || looksLikeChoice || wouldBeSplit
		symbols = append(symbols, grammar.Symbol{Name: name, Quoted: needsQuotes})
	}
	return grammar.Join(symbols)
}
