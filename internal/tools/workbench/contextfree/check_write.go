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
	isForPaper := p.Style == draw.LaTeX // LaTeX is pasted into a document, so it leaves out side remarks
	if !isForPaper {
		p.Lines(DescribeReading(c.analysis))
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

// maxListedTerminals is the most terminals that DescribeReading lists. It leaves room for the tokens of a
// programming language, but keeps a range of thousands of characters from filling the screen.
const maxListedTerminals = 200

// DescribeReading returns two lines that say how a grammar file was read: its notation, its start symbol and
// its terminals. They let the user see at once if the file was misread.
func DescribeReading(a *grammar.Analysis) []string {
	count := a.EndID() // the terminals are numbered from 0, and the end marker comes last
	terminals := strings.Join(workbench.Map(a.Terminals[:min(count, maxListedTerminals)], grammar.Symbol.String), " ")
	if count > maxListedTerminals {
		terminals += " " + ellipsis
	}
	first := "Read as " + a.Notation + ", with the start symbol " + a.Start().Name
	if a.EndToken.Name != "" {
		first += "; " + a.EndToken.Name + " is the end of the input"
	}
	return []string{first, strings.TrimSuffix(draw.Plural(count, "terminal")+": "+terminals, ": ")}
}

// Err returns ErrNo if the table still has a conflict.
func (c *Checked) Err() error { return workbench.ErrNoUnless(c.Deterministic || c.Resolved) }

// Draw draws the LR automaton. It returns an error for LL(1), and for an automaton that is too large.
func (c *Checked) Draw(w *draw.Writer) error {
	switch {
	case !c.IsBottomUp():
		return remedy.Join(
			workbench.NoPicture("an LL(1) table").DrawError(),
			remedy.Offer("; %s has an automaton", methodRemedy(SLR)),
		)
	case c.Summarised:
		return remedy.Join(
			remedy.Say(fmt.Sprintf("an automaton of %d states is too large to draw", c.StateCount)),
			remedy.Set("; %s writes it all the same", remedy.Full),
		)
	}
	draw.Graphs(w, c.automaton)
	return nil
}

// IsBottomUp reports whether the grammar was checked for an LR method.
func (c *Checked) IsBottomUp() bool { return c.Method.IsBottomUp() }

// WriteGrammar writes the productions. For an LR method it numbers them, because an entry such as r2
// refers to a production by its number.
func (c *Checked) WriteGrammar(p *draw.Page) {
	_, name := c.analysis.Type()
	size := draw.Plural(len(c.Productions), "production")
	p.Heading(fmt.Sprintf("Grammar: %s, Chomsky type %d (%s)", size, c.Type, name))
	p.Verbatim(func(w *draw.Writer) {
		if c.IsBottomUp() {
			numberWidth := len(fmt.Sprint(len(c.Productions)))
			for i, production := range c.Productions {
				w.Printf("  %*d  %s\n", numberWidth, i+1, draw.Escape(production.String()))
			}
			return
		}
		for line := range strings.Lines(workbench.GrammarText(c.analysis.Grammar, p.Style)) {
			w.Print("  ", draw.Escape(strings.TrimSuffix(line, "\n")), "\n")
		}
	})
}

// WriteSets writes the FIRST and FOLLOW sets, and then lists any useless symbols.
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
			const format = "FOLLOW(%s) lacks %s, which many textbooks would add from the rules of unreachable symbols"
			p.Item(fmt.Sprintf(format, c.Follow[i].Key, setText(lacking)))
		}
	}
}

// maxDrawnStates is the size of the largest LR automaton whose picture is put on a page. Each state is
// a box full of items, so a larger picture is hard to read. Draw does not have this limit.
const maxDrawnStates = 16

// WriteStates writes the items of each state of the LR automaton. For LL(1) it writes nothing.
func (c *Checked) WriteStates(p *draw.Page) {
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

// WriteTable writes the parsing table, and highlights each cell that has a conflict.
func (c *Checked) WriteTable(p *draw.Page) {
	rowHeading, separator := "state", "/"
	if !c.IsBottomUp() {
		rowHeading, separator = "", " | "
		p.Heading("LL(1) table: the right side to choose, for each non-terminal and next terminal")
	} else if !c.Summarised {
		title := c.Method.method().Title
		p.Heading(title + " table: s shifts to a state, r reduces by a production, a number is a goto")
	}
	if c.Summarised {
		p.Advise(remedy.Join(
			remedy.Say("it is too large to read, so the table is left out"),
			remedy.Set("; %s shows it", remedy.Full),
		))
		return
	}
	columns := workbench.Map(c.Table.Columns, grammar.Symbol.String)
	t := draw.Table{Header: append([]string{rowHeading}, columns...), Labels: 1}
	for i, cells := range c.Table.Cells {
		row := []string{c.Table.Rows[i]}
		for _, cell := range cells {
			if len(cell) > 1 {
				t.Marked = append(t.Marked, [2]int{i, len(row)})
			}
			row = append(row, strings.Join(workbench.Map(cell, func(e Entry) string { return e.CellText }), separator))
		}
		t.Rows = append(t.Rows, row)
	}
	p.Table(t)
}

// WriteConflicts lists the conflicts that precedence has decided, and then explains the remaining conflicts.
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

// Verdict returns the closing lines of the report, such as "The grammar is LL(1)."
func (c *Checked) Verdict() (lines []string) {
	if c.ConflictCount > maxExplainedConflicts {
		unexplained := c.ConflictCount - maxExplainedConflicts
		lines = append(lines, fmt.Sprintf("The other %d conflicts are shown only in the table.", unexplained))
	}
	conflicts, settled := draw.Plural(c.ConflictCount, "conflict"), draw.Plural(c.settledCount, "conflict")
	switch title := c.Method.method().Title; {
	case c.Resolved:
		lines = append(lines, "The grammar is not "+title+": "+conflicts+", resolved as yacc does.")
	case c.ConflictCount > 0:
		lines = append(lines, "The grammar is not "+title+": "+conflicts+".")
	case c.settledCount > 0:
		lines = append(lines, "The grammar is "+title+" once precedence has settled "+settled+".")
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

// Verdict gives the Chomsky type, and points at the first left side that has several symbols.
func (c Classified) Verdict() []string {
	_, name := c.grammar.Type()
	at := c.grammar.Contextual
	return []string{
		fmt.Sprintf("Chomsky type %d (%s).", c.Type, name),
		fmt.Sprintf("It is not context-free: at %s, the left side %s has several symbols.", at, at.File.Slice(at.Span)),
	}
}

func (c Classified) Write(p *draw.Page) { p.Lines(c.Verdict()) }

// Draw returns an error, because only a context-free grammar has an LR automaton to draw.
func (c Classified) Draw(*draw.Writer) error { return RequireContextFree(c.grammar) }

// Err always returns ErrNo, because the methods with a table work only for context-free grammars.
func (Classified) Err() error { return workbench.ErrNo }
