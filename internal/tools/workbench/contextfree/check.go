package contextfree

import (
	"fmt"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/lr"
	"lispkit/internal/theory/notation/bnf"
	"lispkit/internal/tools/workbench"
)

// Method is the value of --method.
type Method string

// The methods.
const (
	LL1    Method = "ll1"
	LR0    Method = "lr0"
	SLR    Method = "slr"
	LALR   Method = "lalr"
	LR1    Method = "lr1"
	Earley Method = "earley" // which has no table
)

func (m Method) isBottomUp() bool { return m != LL1 && m != Earley }

func (m Method) bottomUp() lr.Method {
	return map[Method]lr.Method{LR0: lr.LR0, SLR: lr.SLR, LALR: lr.LALR, LR1: lr.LR1}[m]
}

func (m Method) title() string {
	if m.isBottomUp() {
		return m.bottomUp().String()
	}
	return "LL(1)"
}

// Only this many conflicts are explained, since each takes a search.
const maxExplained = 100

type checkJSON struct {
	Method        Method                     `json:"method"`
	Type          int                        `json:"type"`
	Start         string                     `json:"start"`
	Productions   []string                   `json:"productions"`
	First         workbench.Object[[]string] `json:"first"`
	Follow        workbench.Object[[]string] `json:"follow"`
	Unproductive  []string                   `json:"unproductive"`
	Unreachable   []string                   `json:"unreachable"`
	States        [][]string                 `json:"states,omitempty"`
	Table         tableJSON                  `json:"table"`
	Deterministic bool                       `json:"deterministic"`
	Conflicts     []conflictJSON             `json:"conflicts"`
	ConflictCount int                        `json:"conflict_count"`
	StateCount    int                        `json:"state_count,omitempty"`
	Settled       []settledJSON              `json:"settled,omitempty"`
	NoSentences   bool                       `json:"no_sentences,omitempty"`
	Summarised    bool                       `json:"summarised,omitempty"`
}

// tableJSON has, by row and column, the entries of each cell that is not empty.
type tableJSON = workbench.Object[workbench.Object[[]string]]

type conflictJSON struct {
	Nonterminal string   `json:"nonterminal,omitempty"`
	State       *int     `json:"state,omitempty"`
	Terminal    string   `json:"terminal"`
	Productions []string `json:"productions"`
	Cause       string   `json:"cause,omitempty"`
	Input       []string `json:"input,omitempty"`
}

// Check shows the sets and the table of g, and explains its conflicts.
func (o Bench) Check(g *grammar.Grammar, method Method) error {
	if g.Contextual != nil {
		return o.classify(g)
	}
	a := grammar.Analyse(g)
	if method.isBottomUp() {
		return o.checkLR(a, method)
	}
	return o.checkLL1(a)
}

func (o Bench) classify(g *grammar.Grammar) error {
	number, name := g.Type()
	switch o.Format {
	case workbench.Dot:
		return ContextFree(g)
	case workbench.JSON:
		workbench.WriteJSON(o.Output, struct {
			Type          int  `json:"type"`
			Deterministic bool `json:"deterministic"`
		}{Type: number})
	default:
		o.Line(fmt.Sprintf("Chomsky type %d (%s).", number, name))
		o.Line(fmt.Sprintf("It is not context-free: at %s, the left side %s has several symbols.", g.Contextual, g.File.Slice(g.Contextual.Span)))
	}
	return workbench.ErrNo
}

func firstSet(a *grammar.Analysis, s grammar.Symbol, names func([]grammar.Symbol) []string) []string {
	terminals, nullable := a.First(s)
	if nullable {
		return append(names(terminals), grammar.Epsilon)
	}
	return names(terminals)
}

func newCheckJSON(a *grammar.Analysis, method Method, conflicts int, summarised bool) checkJSON {
	_, hasSentences := a.ShortestSentence()
	j := checkJSON{
		Method: method, Start: a.Start().Name, Productions: workbench.Each(a.Productions, grammar.Production.String),
		Unproductive: jsonNames(a.Unproductive()), Unreachable: jsonNames(a.Unreachable()),
		Deterministic: conflicts == 0, Conflicts: []conflictJSON{},
		ConflictCount: conflicts, NoSentences: !hasSentences, Summarised: summarised,
	}
	j.Type, _ = a.Type()
	for _, s := range a.Nonterminals {
		j.First.Put(s.Name, firstSet(a, s, jsonNames))
		j.Follow.Put(s.Name, jsonNames(a.Follow(s)))
	}
	return j
}

// addRow adds a row of a parser's table, and marks each cell that has several entries.
func addRow(table *draw.Table, label string, cells [][]string, between string) {
	row := []string{label}
	for _, entries := range cells {
		if len(entries) > 1 {
			table.Marked = append(table.Marked, [2]int{len(table.Rows), len(row)})
		}
		row = append(row, strings.Join(entries, between))
	}
	table.Rows = append(table.Rows, row)
}

func listing(g *grammar.Grammar, numbered bool) string {
	if !numbered {
		return bnf.Write(g)
	}
	var b strings.Builder
	for i, p := range g.Productions {
		fmt.Fprintf(&b, "%*d  %s\n", len(fmt.Sprint(len(g.Productions))), i+1, p)
	}
	return b.String()
}

// overview writes what both methods show before their table.
func (o Bench) overview(a *grammar.Analysis, numbered bool) {
	number, name := a.Type()
	o.Heading(fmt.Sprintf("Grammar: %s, Chomsky type %d (%s)", draw.Plural(len(a.Productions), "production"), number, name))
	o.Verbatim(func(w *draw.Writer) {
		for line := range strings.Lines(listing(a.Grammar, numbered)) {
			w.Print("  ", draw.Escape(strings.TrimSuffix(line, "\n")), "\n")
		}
	})
	if o.Style != draw.Plain {
		o.Heading("FIRST and FOLLOW")
		t := draw.Table{Header: []string{"", "FIRST", "FOLLOW"}}
		for _, s := range a.Nonterminals {
			t.Rows = append(t.Rows, []string{s.Name, workbench.Set(firstSet(a, s, symbolTexts)), workbench.Set(symbolTexts(a.Follow(s)))})
		}
		o.Table(t)
	} else {
		o.Break()
		for _, s := range a.Nonterminals {
			o.Line("FIRST(" + s.Name + ") = " + workbench.Set(firstSet(a, s, symbolTexts)))
		}
		o.Break()
		for _, s := range a.Nonterminals {
			o.Line("FOLLOW(" + s.Name + ") = " + workbench.Set(symbolTexts(a.Follow(s))))
		}
	}
	if unproductive, unreachable := a.Unproductive(), a.Unreachable(); unproductive != nil || unreachable != nil {
		o.Heading("Useless symbols")
		for _, s := range unproductive {
			o.Item(s.Name + " is unproductive: it derives no string of terminals")
		}
		for _, s := range unreachable {
			o.Item(s.Name + " is unreachable: no derivation of a sentence uses it")
		}
		for i, lacking := range a.FollowsOnlyInVain() {
			if lacking != nil {
				o.Item(fmt.Sprintf("FOLLOW(%s) lacks %s, which many textbooks would add from the rules of unreachable symbols", a.Nonterminals[i], workbench.Set(symbolTexts(lacking))))
			}
		}
	}
}

func (o Bench) example(e grammar.Example, lookahead grammar.Symbol) {
	switch {
	case !e.Exists:
		o.Item("no input reaches it: only useless symbols lead there")
	case len(e.Read) < e.Length:
		o.Item(fmt.Sprintf("the shortest input that reaches it has %d terminals or more", e.Length))
	default:
		o.Item("shortest input that reaches it: " + strings.Join(append(workbench.Each(e.Read, grammar.Symbol.String), "•", lookahead.String()), " "))
	}
}

func exampleJSON(e grammar.Example, lookahead grammar.Symbol) []string {
	if !e.Exists || len(e.Read) < e.Length {
		return nil
	}
	return jsonNames(append(e.Read, lookahead))
}

func (o Bench) verdict(a *grammar.Analysis, method Method, conflicts, settled int) error {
	o.Break()
	if conflicts > maxExplained {
		o.Line(fmt.Sprintf("The other %d conflicts are shown only in the table.", conflicts-maxExplained))
	}
	switch {
	case conflicts > 0:
		o.Line("The grammar is not " + method.title() + ": " + draw.Plural(conflicts, "conflict") + ".")
	case settled > 0:
		o.Line("The grammar is " + method.title() + " once precedence has settled " + draw.Plural(settled, "conflict") + ".")
	default:
		o.Line("The grammar is " + method.title() + ".")
	}
	if _, exists := a.ShortestSentence(); !exists {
		o.Line("It has no sentence at all: " + a.Start().Name + " derives no string of terminals.")
	}
	return workbench.Answer(conflicts == 0)
}
