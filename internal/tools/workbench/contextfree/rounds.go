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

// Round is FIRST or FOLLOW after so many rounds.
type Round struct {
	workbench.Object[[]grammar.Symbol]
	additions map[string][]addition // by non-terminal
}

// news is what a production brought.
type addition struct {
	added  []grammar.Symbol
	origin string
}

func (c *Checked) addRounds() (err error) {
	defer limit.Catch(&err)
	c.FirstRounds = c.collectRounds(c.analysis.FirstRounds(), grammar.Symbol{Name: grammar.Epsilon})
	c.FollowRounds = c.collectRounds(c.analysis.FollowRounds(), grammar.End())
	return nil
}

func (c *Checked) collectRounds(all iter.Seq[grammar.Round], end grammar.Symbol) (rounds []Round) {
	a, size := c.analysis, 0
	members := func(set grammar.Set) []grammar.Symbol {
		symbols := nonNilCopy(a.Members(set))
		if i := slices.Index(symbols, grammar.End()); i >= 0 {
			symbols[i] = end
		}
		if size += 1 + len(symbols); size > maxTableSizeInJSON {
			panic(limit.Refusal("the rounds are larger than the limit of %d entries", maxTableSizeInJSON))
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
			why := grammar.Production{Left: p.Left, Right: grammar.Body(p.Right)}.String()
			if n.Inherited {
				why += fmt.Sprintf(", from FOLLOW%s(%s)", subscript(len(rounds)-1), p.Left)
			}
			r.additions[name] = append(r.additions[name], addition{members(n.Added), why})
		}
		rounds = append(rounds, r)
	}
	return rounds
}

func subscript(n int) string {
	return strings.Map(func(digit rune) rune { return digit - '0' + '₀' }, strconv.Itoa(n))
}

// WriteRounds writes them, if they were asked for.
func (c *Checked) WriteRounds(p *draw.Page) {
	writeRounds(p, "FIRST", c.FirstRounds)
	writeRounds(p, "FOLLOW", c.FollowRounds)
}

// maxInRound bounds a cell, since each row is padded to the widest. The finished sets are written whole.
const maxRoundCellLength = 400

func shortSetText(set []grammar.Symbol) string {
	text := setText(set)
	if short := draw.Shorten(text, maxRoundCellLength); short != text {
		return fmt.Sprintf("%s} (%d in all)", short, len(set))
	}
	return text
}

func writeRounds(p *draw.Page, name string, rounds []Round) {
	for i, round := range rounds {
		title := name + subscript(i)
		if i == len(rounds)-1 {
			p.Heading(fmt.Sprintf("%s = %s%s: nothing changes, so that is %[2]s", title, name, subscript(i-1)))
			return
		}
		t := draw.Table{Header: []string{"", "set", "new", "by"}}
		for _, set := range round.Object {
			row := []string{set.Key, shortSetText(set.Value), "", ""}
			if round.additions[set.Key] == nil {
				t.Rows = append(t.Rows, row)
			}
			for _, n := range round.additions[set.Key] {
				t.Marked = append(t.Marked, [2]int{len(t.Rows), 2})
				t.Rows = append(t.Rows, []string{row[0], row[1], draw.Shorten(strings.Join(symbolTexts(n.added), ", "), maxRoundCellLength), draw.Shorten(n.origin, maxRoundCellLength)})
				row = make([]string, 2)
			}
		}
		if i == 0 {
			t.Header = t.Header[:2]
			t.Rows = workbench.Each(t.Rows, func(row []string) []string { return row[:2] })
		}
		p.Heading(title)
		p.Table(t)
	}
}
