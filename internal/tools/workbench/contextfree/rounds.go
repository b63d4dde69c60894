package contextfree

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/support/limit"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/tools/workbench"
)

// Round holds the FIRST sets, or the FOLLOW sets, of all the non-terminals after one round of computing them.
type Round struct {
	workbench.Object[[]grammar.Symbol]
	additions map[string][]addition // what this round added to the set of each non-terminal
}

// addition records the symbols that one production added to a set.
type addition struct {
	added  []grammar.Symbol
	origin string // the text of the production, and the name of any FOLLOW set that the symbols came from
}

// maxRoundsSize is the most sets and symbols in all the rounds of FIRST, or in all the rounds of FOLLOW.
// Every round repeats every set, so the rounds can be far larger than the finished sets.
const maxRoundsSize = 600_000

// addRounds adds to c the rounds in which FIRST and FOLLOW are computed.
func (c *Checked) addRounds() (err error) {
	defer limit.Catch(&err)
	c.FirstRounds = c.collectRounds(c.analysis.FirstRounds(), grammar.Symbol{Name: grammar.Epsilon})
	c.FollowRounds = c.collectRounds(c.analysis.FollowRounds(), grammar.End())
	return nil
}

// collectRounds converts the rounds from package grammar for display. In the FIRST rounds, that package
// uses the end marker to stand for ε, so shownForEnd says which symbol to show in the marker's place.
func (c *Checked) collectRounds(all iter.Seq[grammar.Round], shownForEnd grammar.Symbol) (rounds []Round) {
	a, size := c.analysis, 0
	members := func(set grammar.Set) []grammar.Symbol {
		symbols := nonNilCopy(a.Members(set))
		if i := slices.Index(symbols, grammar.End()); i >= 0 {
			symbols[i] = shownForEnd
		}
		size += 1 + len(symbols)
		if size > maxRoundsSize { // addRounds catches this panic, and returns it as its error
			panic(limit.Refusal("the rounds are larger than the limit of %d entries", maxRoundsSize))
		}
		return symbols
	}
	for round := range all {
		r := Round{additions: map[string][]addition{}}
		for _, s := range a.Nonterminals {
			r.Put(s.Name, members(round.Sets[a.ID[s]]))
		}
		for _, n := range round.News {
			p, name := a.Productions[n.Production], a.Symbols[n.Symbol].Name
			origin := grammar.Production{Left: p.Left, Right: grammar.Body(p.Right)}.String()
			if n.Inherited {
				origin += fmt.Sprintf(", from FOLLOW%s(%s)", subscript(len(rounds)-1), p.Left)
			}
			r.additions[name] = append(r.additions[name], addition{members(n.Added), origin})
		}
		rounds = append(rounds, r)
	}
	return rounds
}

// subscript returns n in subscript digits, as in FIRST₁₂.
func subscript(n int) string {
	return strings.Map(func(digit rune) rune { return digit - '0' + '₀' }, strconv.Itoa(n))
}

// WriteRounds writes the rounds of FIRST and of FOLLOW. It writes nothing unless Bench.Rounds was set.
func (c *Checked) WriteRounds(p *draw.Page) {
	writeRounds(p, "FIRST", c.FirstRounds)
	writeRounds(p, "FOLLOW", c.FollowRounds)
}

// maxRoundCellLength is the most characters in a cell of a round's table. Every cell is padded to the
// widest cell in its column, so one huge set would widen all the rows. WriteSets shows the sets in full.
const maxRoundCellLength = 400

// shortSetText returns the text of a set. A long set is cut, and is followed by its number of members.
func shortSetText(set []grammar.Symbol) string {
	text := setText(set)
	if short := draw.Shorten(text, maxRoundCellLength); short != text {
		return fmt.Sprintf("%s} (%d in all)", short, len(set))
	}
	return text
}

// writeRounds writes a table for each round, with a row for each addition to a set. The last round
// adds nothing, so it gets only a heading.
func writeRounds(p *draw.Page, name string, rounds []Round) {
	for i, round := range rounds {
		title := name + subscript(i)
		if i == len(rounds)-1 {
			p.Heading(fmt.Sprintf("%s = %s%s: nothing changes, so that is %[2]s", title, name, subscript(i-1)))
			return
		}
		t := draw.Table{Header: []string{"", "set", "new", "by"}}
		const newColumn = 2
		for _, set := range round.Object {
			nonterminal, members := set.Key, shortSetText(set.Value)
			if round.additions[set.Key] == nil {
				t.Rows = append(t.Rows, []string{nonterminal, members, "", ""})
			}
			for _, a := range round.additions[set.Key] {
				added := draw.Shorten(strings.Join(symbolTexts(a.added), ", "), maxRoundCellLength)
				origin := draw.Shorten(a.origin, maxRoundCellLength)
				t.Marked = append(t.Marked, [2]int{len(t.Rows), newColumn})
				t.Rows = append(t.Rows, []string{nonterminal, members, added, origin})
				nonterminal, members = "", "" // only the first row for a set shows these
			}
		}
		if i == 0 { // round 0 is the starting point, so it needs no columns for additions
			t.Header = t.Header[:newColumn]
			t.Rows = workbench.Map(t.Rows, func(row []string) []string { return row[:newColumn] })
		}
		p.Heading(title)
		p.Table(t)
	}
}
