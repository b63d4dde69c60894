package contextfree

import (
	"fmt"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/support/remedy"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/tools/workbench"
)

func (c *Checked) Write(p *draw.Page) {
	isForPaper := p.Style == draw.LaTeX // which has the answer alone
	if !isForPaper {
		p.Lines(Reading(c.analysis))
	}
	c.WriteGrammar(p)
	if !isForPaper {
		p.Line(embeddingText(c.SelfEmbedding))
	}
	c.WriteRounds(p)
	c.WriteSets(p)
	c.WriteStates(p)
	c.WriteTable(p)
	c.WriteConflicts(p)
	p.Break()
	p.Lines(c.Verdict())
}

// Reading says how the file was read, so that a misreading is seen at a glance.
func Reading(a *grammar.Analysis) []string {
	const maxListedTerminals = 200
	count := a.EndID()
	terminals := strings.Join(workbench.Each(a.Terminals[:min(count, maxListedTerminals)], grammar.Symbol.String), " ")
	if count > maxListedTerminals {
		terminals += " " + ellipsis
	}
	first := "Read as " + a.Notation + ", with the start symbol " + a.Start().Name
	if a.EndToken.Name != "" {
		first += "; " + a.EndToken.Name + " is the end of the input"
	}
	return []string{first, strings.TrimSuffix(draw.Plural(count, "terminal")+": "+terminals, ": ")}
}

// Err is no if a conflict remains.
func (c *Checked) Err() error { return workbench.Answer(c.Deterministic || c.Resolved) }

// Draw draws the automaton of a bottom-up method.
func (c *Checked) Draw(w *draw.Writer) error {
	switch {
	case !c.IsBottomUp():
		return remedy.Join(workbench.NoPicture("an LL(1) table").DrawError(), remedy.Offer("; %s has an automaton", methodRemedy(SLR)))
	case c.Summarised:
		return remedy.Join(remedy.Say(fmt.Sprintf("an automaton of %d states is too large to draw", c.StateCount)), remedy.Set("; %s writes it all the same", remedy.Full))
	}
	draw.Graphs(w, c.automaton)
	return nil
}

// IsBottomUp reports whether the table has states.
func (c *Checked) IsBottomUp() bool { return c.Method.IsBottomUp() }

// WriteGrammar numbers the productions if the table refers to them.
func (c *Checked) WriteGrammar(p *draw.Page) {
	_, name := c.analysis.Type()
	p.Heading(fmt.Sprintf("Grammar: %s, Chomsky type %d (%s)", draw.Plural(len(c.Productions), "production"), c.Type, name))
	p.Verbatim(func(w *draw.Writer) {
		if c.IsBottomUp() {
			for i, production := range c.Productions {
				w.Printf("  %*d  %s\n", len(fmt.Sprint(len(c.Productions))), i+1, draw.Escape(production.String()))
			}
			return
		}
		for line := range strings.Lines(workbench.GrammarText(c.analysis.Grammar, p.Style)) {
			w.Print("  ", draw.Escape(strings.TrimSuffix(line, "\n")), "\n")
		}
	})
}

// WriteSets writes FIRST and FOLLOW, and the useless symbols.
func (c *Checked) WriteSets(p *draw.Page) {
	t := draw.Table{Header: []string{"", "FIRST", "FOLLOW"}}
	for i, first := range c.First {
		t.Rows = append(t.Rows, []string{first.Key, setText(first.Value), setText(c.Follow[i].Value)})
	}
	if p.Style == draw.Plain {
		for column := 1; column < len(t.Header); column++ {
			p.Break()
			for _, row := range t.Rows {
				p.Line(t.Header[column] + "(" + row[0] + ") = " + row[column])
			}
		}
	} else {
		p.Heading("FIRST and FOLLOW")
		p.Table(t)
	}
	if len(c.Unproductive)+len(c.Unreachable) == 0 {
		return
	}
	p.Heading("Useless symbols")
	for _, s := range c.Unproductive {
		p.Item(s.Name + " is unproductive: it derives no string of terminals")
	}
	for _, s := range c.Unreachable {
		p.Item(s.Name + " is unreachable: no derivation of a sentence uses it")
	}
	for i, lacking := range c.analysis.FollowsOnlyInVain() {
		if lacking != nil {
			p.Item(fmt.Sprintf("FOLLOW(%s) lacks %s, which many textbooks would add from the rules of unreachable symbols", c.Follow[i].Key, setText(lacking)))
		}
	}
}

// WriteStates writes the automaton of a bottom-up method.
func (c *Checked) WriteStates(p *draw.Page) {
	const maxDrawnStates = 16
	if c.IsBottomUp() {
		p.Heading(c.automaton.Title + ": " + draw.Plural(c.StateCount, "state"))
	}
	if c.States == nil {
		return
	}
	if c.StateCount <= maxDrawnStates {
		p.Graph(func() draw.Graph { return c.automaton })
	}
	p.Verbatim(func(w *draw.Writer) {
		for i, items := range c.States {
			label := fmt.Sprint("I", i)
			for _, item := range items {
				w.Printf("  %-6s%s\n", label, draw.Escape(item))
				label = ""
			}
		}
	})
}

// WriteTable marks each cell that has several entries.
func (c *Checked) WriteTable(p *draw.Page) {
	corner, between := "state", "/"
	if !c.IsBottomUp() {
		corner, between = "", " | "
		p.Heading("LL(1) table: the right side to choose, for each non-terminal and next terminal")
	} else if !c.Summarised {
		p.Heading(c.Method.method().Title + " table: s shifts to a state, r reduces by a production, a number is a goto")
	}
	if c.Summarised {
		p.Advise(remedy.Join(remedy.Say("it is too large to read, so the table is left out"), remedy.Set("; %s shows it", remedy.Full)))
		return
	}
	t := draw.Table{Header: append([]string{corner}, workbench.Each(c.Table.Columns, grammar.Symbol.String)...), Labels: 1}
	for i, cells := range c.Table.Cells {
		row := []string{c.Table.Rows[i]}
		for _, cell := range cells {
			if len(cell) > 1 {
				t.Marked = append(t.Marked, [2]int{i, len(row)})
			}
			row = append(row, strings.Join(workbench.Each(cell, func(e Entry) string { return e.CellText }), between))
		}
		t.Rows = append(t.Rows, row)
	}
	p.Table(t)
}

// WriteConflicts explains those that precedence has settled, and those that remain.
func (c *Checked) WriteConflicts(p *draw.Page) {
	if c.settledCount > 0 {
		p.Heading("Settled by precedence: " + draw.Plural(c.settledCount, "conflict"))
	}
	for _, s := range conflictsToExplain(c.Settled) {
		p.Item(fmt.Sprintf("state %d, %s before %s: %s, as %s", s.State, s.Production, s.Terminal, s.Outcome, s.Reason))
	}
	if more := c.settledCount - maxExplainedConflicts; more > 0 {
		p.Item(fmt.Sprintf("and %d more", more))
	}
	for _, conflict := range conflictsToExplain(c.Conflicts) {
		if conflict.State == nil {
			p.Heading(fmt.Sprintf("Conflict at M[%s, %s]: %s", conflict.Nonterminal, conflict.Terminal, conflict.Cause))
		} else {
			p.Heading(fmt.Sprintf("Conflict in state %d on %s: %s", *conflict.State, conflict.Terminal, conflict.Cause))
		}
		for _, reason := range conflict.Reasons {
			p.Item(reason)
		}
		p.Advise(conflict.Advice)
	}
	if recursive := c.analysis.LeftRecursive(); recursive != nil && !c.IsBottomUp() {
		p.Break()
		p.Line("Left-recursive: " + strings.Join(symbolTexts(recursive), ", "))
	}
}

// Verdict says whether the grammar suits the method.
func (c *Checked) Verdict() (lines []string) {
	if c.ConflictCount > maxExplainedConflicts {
		lines = append(lines, fmt.Sprintf("The other %d conflicts are shown only in the table.", c.ConflictCount-maxExplainedConflicts))
	}
	switch title := c.Method.method().Title; {
	case c.Resolved:
		lines = append(lines, "The grammar is not "+title+": "+draw.Plural(c.ConflictCount, "conflict")+", resolved as yacc does.")
	case c.ConflictCount > 0:
		lines = append(lines, "The grammar is not "+title+": "+draw.Plural(c.ConflictCount, "conflict")+".")
	case c.settledCount > 0:
		lines = append(lines, "The grammar is "+title+" once precedence has settled "+draw.Plural(c.settledCount, "conflict")+".")
	default:
		lines = append(lines, "The grammar is "+title+".")
	}
	if c.Caveat != "" {
		lines = append(lines, c.Caveat)
	}
	if c.NoSentences {
		lines = append(lines, "It has no sentence at all: "+c.Start+" derives no string of terminals.")
	}
	return lines
}

// Verdict gives the type, and the rule that decides it.
func (c Classified) Verdict() []string {
	_, name := c.grammar.Type()
	at := c.grammar.Contextual
	return []string{
		fmt.Sprintf("Chomsky type %d (%s).", c.Type, name),
		fmt.Sprintf("It is not context-free: at %s, the left side %s has several symbols.", at, at.File.Slice(at.Span)),
	}
}

func (c Classified) Write(p *draw.Page) { p.Lines(c.Verdict()) }

// Draw refuses.
func (c Classified) Draw(*draw.Writer) error { return ContextFree(c.grammar) }

// Err is no.
func (Classified) Err() error { return workbench.ErrNo }
