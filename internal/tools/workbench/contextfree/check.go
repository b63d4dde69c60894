package contextfree

import (
	"fmt"

	"lispkit/internal/support/draw"
	"lispkit/internal/support/remedy"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/tools/workbench"
)

// Only this many conflicts are explained, since each takes a search.
const maxExplainedConflicts = 100

// A table is summarised past so many items, lookaheads and moves. A program can take more than a person.
const maxTableSize, maxTableSizeInJSON = 150_000, 600_000

// Checked is the sets and the table of a grammar, and its conflicts.
type Checked struct {
	Method        MethodName                         `json:"method"`
	Type          int                                `json:"type"`
	SelfEmbedding []string                           `json:"self_embedding"` // a derivation that shows it, or none
	Start         string                             `json:"start"`
	Productions   []grammar.Production               `json:"productions"`
	First         workbench.Object[[]grammar.Symbol] `json:"first"`
	Follow        workbench.Object[[]grammar.Symbol] `json:"follow"`
	FirstRounds   []Round                            `json:"first_rounds,omitempty"`
	FollowRounds  []Round                            `json:"follow_rounds,omitempty"`
	Unproductive  []grammar.Symbol                   `json:"unproductive"`
	Unreachable   []grammar.Symbol                   `json:"unreachable"`
	States        [][]string                         `json:"states,omitempty"` // the items of each
	Table         Table                              `json:"table"`
	Deterministic bool                               `json:"deterministic"`
	Conflicts     []Conflict                         `json:"conflicts"`
	ConflictCount int                                `json:"conflict_count"`
	StateCount    int                                `json:"state_count,omitempty"`
	Settled       []Settlement                       `json:"settled,omitempty"`
	Resolved      bool                               `json:"resolved,omitempty"` // the table has one move for each conflict
	NoSentences   bool                               `json:"no_sentences,omitempty"`
	Summarised    bool                               `json:"summarised,omitempty"` // it has no States and no Table
	Caveat        string                             `json:"caveat,omitempty"`     // where textbooks differ on the verdict

	analysis     *grammar.Analysis
	settledCount int
	automaton    draw.Graph // bottom-up; only its title, if summarised
}

// Table has a row for each non-terminal or state, with a cell under each of its columns.
type Table struct {
	Rows    []string
	Columns []grammar.Symbol
	Cells   [][][]Entry
}

// Entry is a production to choose, or a move such as s3.
type Entry struct{ Text, CellText string }

// MarshalJSON writes, by row and column, the cells that are not empty.
func (t Table) MarshalJSON() ([]byte, error) {
	var rows workbench.Object[workbench.Object[[]string]]
	for i, cells := range t.Cells {
		var row workbench.Object[[]string]
		for k, cell := range cells {
			if len(cell) > 0 {
				row.Put(t.Columns[k].Bare(), workbench.Each(cell, func(e Entry) string { return e.Text }))
			}
		}
		rows.Put(t.Rows[i], row)
	}
	return rows.MarshalJSON()
}

// Conflict is a cell with several entries.
type Conflict struct {
	Nonterminal string               `json:"nonterminal,omitempty"`
	State       *int                 `json:"state,omitempty"`
	Terminal    grammar.Symbol       `json:"terminal"`
	Productions []grammar.Production `json:"productions"`
	Cause       string               `json:"cause,omitempty"`
	Input       []grammar.Symbol     `json:"input,omitempty"`   // the shortest that reaches it
	Outcome     string               `json:"outcome,omitempty"` // if it is resolved
	Reasons     []string             `json:"-"`
	Advice      remedy.Text          `json:"-"`
}

// Settlement is a conflict that precedence has decided.
type Settlement struct {
	State      int                `json:"state"`
	Terminal   grammar.Symbol     `json:"terminal"`
	Production grammar.Production `json:"production"`
	Outcome    string             `json:"outcome"`
	Reason     string             `json:"-"`
}

// Check finds the sets and the table of g, and explains its conflicts. It only classifies one that is not context-free.
func (b Bench) Check(g *grammar.Grammar, method MethodName) (_ workbench.Result, err error) {
	number, _ := g.Type()
	if g.Contextual != nil {
		return Classified{Type: number, grammar: g}, nil
	}
	a := grammar.Analyse(g)
	_, hasSentences := a.ShortestSentence()
	c := &Checked{
		Method: method, Type: number, Start: a.Start().Name, Productions: a.Productions, Conflicts: []Conflict{},
		Unproductive: nonNilCopy(a.Unproductive()), Unreachable: nonNilCopy(a.Unreachable()), NoSentences: !hasSentences, analysis: a,
	}
	c.SelfEmbedding = formTexts(a.SelfEmbedding())
	for _, s := range a.Nonterminals {
		first, nullable := a.First(s)
		if nullable {
			first = append(first, grammar.Symbol{Name: grammar.Epsilon})
		}
		c.First.Put(s.Name, nonNilCopy(first))
		c.Follow.Put(s.Name, nonNilCopy(a.Follow(s)))
	}
	if method.IsBottomUp() {
		err = b.checkLR(c)
	} else {
		b.checkLL1(c)
	}
	if c.Deterministic = c.ConflictCount == 0; b.Rounds && err == nil {
		err = c.addRounds()
	}
	return c, err
}

// listOf is never nil, so that JSON shows it as [].
func nonNilCopy(symbols []grammar.Symbol) []grammar.Symbol {
	return append([]grammar.Symbol{}, symbols...)
}

func (b Bench) needsSummary(size int) bool {
	return !b.Full && (size > maxTableSizeInJSON || size > maxTableSize && b.Format != workbench.JSON)
}

// explained returns the first few of all.
func conflictsToExplain[T any](all []T) []T { return all[:min(len(all), maxExplainedConflicts)] }

// listed returns all, or in a summary the first few.
func conflictsToList[T any](all []T, summarised bool) []T {
	if summarised {
		return conflictsToExplain(all)
	}
	return all
}

func (c *Conflict) addReason(format string, args ...any) {
	c.Reasons = append(c.Reasons, fmt.Sprintf(format, args...))
}

func (c *Conflict) addExampleInput(e grammar.Example) {
	switch {
	case !e.Exists:
		c.addReason("no input reaches it: only useless symbols lead there")
	case len(e.Read) < e.Length:
		c.addReason("the shortest input that reaches it has %d terminals or more", e.Length)
	default:
		c.Input = append(nonNilCopy(e.Read), c.Terminal)
		c.addReason("shortest input that reaches it: %s", grammar.Join(append(e.Read, grammar.Symbol{Name: "•"}, c.Terminal)))
	}
}

// Classified is a grammar of type 0 or 1.
type Classified struct {
	Type          int  `json:"type"`
	Deterministic bool `json:"deterministic"`
	grammar       *grammar.Grammar
}
