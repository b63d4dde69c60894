package contextfree

import (
	"fmt"

	"lispkit/internal/support/draw"
	"lispkit/internal/support/remedy"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/tools/workbench"
)

// maxExplainedConflicts is the most conflicts that get an explanation. Each explanation needs a search
// for an example input, and a large grammar can have thousands of conflicts.
const maxExplainedConflicts = 100

// A parsing table is replaced by a summary if it is larger than these sizes, which count its items,
// lookaheads and moves. JSON has the higher limit, because a program can read more than a person.
const (
	maxTableSize       = 150_000
	maxTableSizeInJSON = 600_000
)

// Checked is the result of checking a grammar for one parsing method. It holds the FIRST and FOLLOW
// sets, the parsing table, and the table's conflicts.
type Checked struct {
	Method MethodName `json:"method"`
	Type   int        `json:"type"` // the Chomsky type, 2 or 3
	// SelfEmbedding lists the forms of a derivation such as S ⇒ a S c. It is empty if there is none.
	SelfEmbedding []string                           `json:"self_embedding"`
	Start         string                             `json:"start"`
	Productions   []grammar.Production               `json:"productions"`
	First         workbench.Object[[]grammar.Symbol] `json:"first"`
	Follow        workbench.Object[[]grammar.Symbol] `json:"follow"`
	FirstRounds   []Round                            `json:"first_rounds,omitempty"`
	FollowRounds  []Round                            `json:"follow_rounds,omitempty"`
	Unproductive  []grammar.Symbol                   `json:"unproductive"`
	Unreachable   []grammar.Symbol                   `json:"unreachable"`

	States        [][]string   `json:"states,omitempty"` // the items of each LR state
	Table         Table        `json:"table"`
	Deterministic bool         `json:"deterministic"` // the table has no conflicts
	Conflicts     []Conflict   `json:"conflicts"`     // a summary lists only the first conflicts
	ConflictCount int          `json:"conflict_count"`
	StateCount    int          `json:"state_count,omitempty"`
	Settled       []Settlement `json:"settled,omitempty"`      // the conflicts that precedence has decided
	Resolved      bool         `json:"resolved,omitempty"`     // there were conflicts, and --resolve decided them
	NoSentences   bool         `json:"no_sentences,omitempty"` // the language is empty
	Summarised    bool         `json:"summarised,omitempty"`   // States and Table are left out as too large
	Caveat        string       `json:"caveat,omitempty"`       // a note, if some textbooks give another verdict

	analysis     *grammar.Analysis
	settledCount int        // how many conflicts precedence has decided; in a summary, Settled may list fewer
	automaton    draw.Graph // the picture of the LR automaton; in a summary, it has a title but no nodes
}

// Table is a parsing table. An LL(1) table has a row for each non-terminal, and an LR table has a row
// for each state.
type Table struct {
	Rows    []string // the name of each row
	Columns []grammar.Symbol
	Cells   [][][]Entry // Cells[row][column] lists the entries of one cell; several entries are a conflict
}

// Entry is an entry of a parsing table: a production for LL(1), or a move such as s3 for LR.
type Entry struct {
	Text     string // the entry in full, for JSON
	CellText string // the entry in a printed table, where a production shows only its right side
}

// MarshalJSON encodes the table as {row: {column: [entries]}}, and leaves out the empty cells.
func (t Table) MarshalJSON() ([]byte, error) {
	var rows workbench.Object[workbench.Object[[]string]]
	for i, cells := range t.Cells {
		var row workbench.Object[[]string]
		for k, cell := range cells {
			if len(cell) > 0 {
				row.Put(t.Columns[k].Bare(), workbench.Map(cell, func(e Entry) string { return e.Text }))
			}
		}
		rows.Put(t.Rows[i], row)
	}
	return rows.MarshalJSON()
}

// Conflict is a cell of a parsing table that has several entries.
type Conflict struct {
	Nonterminal string               `json:"nonterminal,omitempty"` // the cell's row, in an LL(1) table
	State       *int                 `json:"state,omitempty"`       // the cell's row, in an LR table
	Terminal    grammar.Symbol       `json:"terminal"`              // the cell's column
	Productions []grammar.Production `json:"productions"`           // the productions that compete for the cell
	Cause       string               `json:"cause,omitempty"`       // such as "FIRST/FOLLOW" or "shift/reduce"
	Input       []grammar.Symbol     `json:"input,omitempty"`       // a shortest input that reaches the cell
	Outcome     string               `json:"outcome,omitempty"`     // the move that --resolve chose
	Reasons     []string             `json:"-"`                     // the lines of the explanation
	Advice      remedy.Text          `json:"-"`                     // how the user might remove the conflict
}

// Settlement is a conflict that precedence has decided.
type Settlement struct {
	State      int                `json:"state"`
	Terminal   grammar.Symbol     `json:"terminal"`
	Production grammar.Production `json:"production"`
	Outcome    string             `json:"outcome"` // "shift", "reduce" or "error"
	Reason     string             `json:"-"`       // such as "they group to the left"
}

// Check computes FIRST, FOLLOW and the parsing table of g, and explains the table's conflicts.
// The result is a *Checked. If g is not context-free, the result is a Classified instead.
func (b Bench) Check(g *grammar.Grammar, method MethodName) (_ workbench.Result, err error) {
	chomskyType, _ := g.Type()
	if g.Contextual != nil {
		return Classified{Type: chomskyType, grammar: g}, nil
	}
	a := grammar.Analyse(g)
	_, hasSentences := a.ShortestSentence()
	c := &Checked{
		Method:       method,
		Type:         chomskyType,
		Start:        a.Start().Name,
		Productions:  a.Productions,
		Unproductive: nonNilCopy(a.Unproductive()),
		Unreachable:  nonNilCopy(a.Unreachable()),
		Conflicts:    []Conflict{},
		NoSentences:  !hasSentences,
		analysis:     a,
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
	c.Deterministic = c.ConflictCount == 0
	if b.Rounds && err == nil {
		err = c.addRounds()
	}
	return c, err
}

// nonNilCopy copies symbols. The copy is never nil, so JSON shows an empty list as [] and not as null.
func nonNilCopy(symbols []grammar.Symbol) []grammar.Symbol {
	return append([]grammar.Symbol{}, symbols...)
}

// needsSummary reports whether a parsing table of the given size is too large to show.
func (b Bench) needsSummary(size int) bool {
	switch {
	case b.Full:
		return false
	case b.Format == workbench.JSON:
		return size > maxTableSizeInJSON
	}
	return size > maxTableSize
}

// conflictsToExplain returns the first maxExplainedConflicts items of a list of conflicts.
func conflictsToExplain[T any](all []T) []T { return all[:min(len(all), maxExplainedConflicts)] }

// conflictsToList returns all the conflicts. For a summary, it returns only the ones that get an explanation.
func conflictsToList[T any](all []T, summarised bool) []T {
	if summarised {
		return conflictsToExplain(all)
	}
	return all
}

func (c *Conflict) addReason(format string, args ...any) {
	c.Reasons = append(c.Reasons, fmt.Sprintf(format, args...))
}

// addExampleInput adds to the explanation a shortest input that brings the parser to the conflict.
// A • in that input marks how far the parser has read.
func (c *Conflict) addExampleInput(e grammar.Example) {
	switch {
	case !e.Exists:
		c.addReason("no input reaches it: only useless symbols lead there")
	case len(e.Read) < e.Length: // the example is too long to show
		c.addReason("the shortest input that reaches it has %d terminals or more", e.Length)
	default:
		c.Input = append(nonNilCopy(e.Read), c.Terminal)
		withDot := append(e.Read, grammar.Symbol{Name: "•"}, c.Terminal)
		c.addReason("shortest input that reaches it: %s", grammar.Join(withDot))
	}
}

// Classified is the result of checking a grammar of Chomsky type 0 or 1. Such a grammar has no parsing
// table, so the result gives only the type, and Deterministic is always false.
type Classified struct {
	Type          int  `json:"type"`
	Deterministic bool `json:"deterministic"`
	grammar       *grammar.Grammar
}
