package contextfree

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/ll"
	"lispkit/internal/theory/notation/bnf"
	"lispkit/internal/theory/notation/pda"
	"lispkit/internal/theory/pushdown"
	"lispkit/internal/tools/launch"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
)

// maxClashes is the most clashes that are listed. A clash is a pair of moves that can both apply.
// One clash proves that an automaton is not deterministic, and a full list could be very long.
const maxClashes = 20

// Pushdown is a result that is a pushdown automaton. Other commands can read its text as their input.
type Pushdown struct {
	workbench.AlwaysYes `json:"-"`
	pda.Document                 // the states and the moves, in their JSON form
	Deterministic       bool     `json:"deterministic"`
	Clashes             [][2]int `json:"clashes"` // pairs of moves that can both apply, as indexes into Moves

	machine *pushdown.Machine
	file    *source.File // the file of the automaton, or of the grammar that it was built from
	text    pda.Text     // the automaton's lines, as a user would type them
	isLL1   bool         // the automaton was built from an LL(1) grammar
}

func newPushdown(m *pushdown.Machine, file *source.File) *Pushdown {
	clashes := append([][2]int{}, m.Clashes(maxClashes)...)
	return &Pushdown{
		Document:      pda.NewDocument(m),
		Deterministic: len(clashes) == 0,
		Clashes:       clashes,
		machine:       m,
		file:          file,
		text:          pda.Write(m),
	}
}

// Predictive builds the pushdown automaton that follows the leftmost derivations of g.
func (b Bench) Predictive(g *grammar.Grammar) *Pushdown {
	r := newPushdown(pushdown.Predictive(g), g.File)
	r.isLL1 = len(ll.NewLL1(grammar.Analyse(g)).Conflicts) == 0
	return r
}

// ReadPushdown reads a pushdown automaton. accept chooses between acceptance by final state and by
// empty stack. If accept is "", the file decides.
func (b Bench) ReadPushdown(file *source.File, accept pushdown.Acceptance) (*Pushdown, error) {
	m, warnings, err := pda.Read(file, accept)
	if err != nil {
		return nil, err
	}
	b.Warnings(warnings)
	return newPushdown(m, file), nil
}

func (r *Pushdown) title() string {
	kind := "Pushdown automaton"
	if r.hasOutput() {
		kind = "Pushdown transducer"
	}
	return kind + ": " + draw.Plural(len(r.States), "state") + ", " + draw.Plural(len(r.Moves), "move")
}

// hasOutput reports whether any move writes output, which makes the automaton a transducer.
func (r *Pushdown) hasOutput() bool {
	return slices.ContainsFunc(r.Moves, func(m pda.Move) bool { return len(m.Write) > 0 })
}

// Verdict says whether the automaton is deterministic. If it is not, Verdict lists the moves that clash.
func (r *Pushdown) Verdict() (lines []string) {
	switch {
	case r.Deterministic:
		return []string{"It is deterministic."}
	case len(r.Clashes) == maxClashes:
		lines = []string{fmt.Sprintf("It is not deterministic. The first %d pairs of moves that clash:", maxClashes)}
	default:
		lines = []string{"It is not deterministic. These moves clash:"}
	}
	for _, pair := range r.Clashes {
		lines = append(lines, "  "+r.text.Moves[pair[0]]+"   and   "+r.text.Moves[pair[1]])
	}
	if r.isLL1 {
		lines = append(lines, "The grammar is LL(1), so a look at the next terminal would settle each choice.")
	}
	return lines
}

// Write writes the automaton. In plain text and Markdown, the title and the verdict are # comments,
// so that the output can be read again as an automaton.
func (r *Pushdown) Write(p *draw.Page) {
	if p.Style == draw.LaTeX || p.Style == draw.Blocks {
		r.WriteMoves(p)
		p.Break()
		p.Lines(r.Verdict())
		return
	}
	legend := "state, reads, pops -> state, pushes with the top first"
	if r.hasOutput() {
		legend += ", writes"
	}
	comments := func(lines ...string) []string {
		return workbench.Map(lines, func(line string) string { return "# " + draw.Escape(line) })
	}
	title, verdict := comments(r.title()), comments(r.Verdict()...)
	lines := slices.Concat(title, r.text.Heading, comments(legend), r.text.Moves, verdict)
	p.Code(strings.Join(lines, "\n") + "\n")
}

// WriteMoves writes the automaton as a picture, and as a table with a row for each move.
func (r *Pushdown) WriteMoves(p *draw.Page) {
	p.Heading(r.title())
	p.Graph(r.graph)
	p.Line(strings.Join(r.text.Heading, "; "))
	t := draw.Table{Header: []string{"state", "reads", "pops", "goes to", "pushes"}}
	if r.hasOutput() {
		t.Header = append(t.Header, "writes")
	}
	for _, m := range r.Moves {
		row := []string{
			m.From, joinOrEpsilon(m.Read), joinOrEpsilon(m.Pop),
			m.To, joinOrEpsilon(m.Push), joinOrEpsilon(m.Write),
		}
		t.Rows = append(t.Rows, row[:len(t.Header)]) // without output, there is no last column
	}
	p.Table(t)
}

// joinOrEpsilon joins symbols with spaces. For an empty list, it returns ε.
func joinOrEpsilon(symbols []string) string {
	return cmp.Or(strings.Join(symbols, " "), grammar.Epsilon)
}

// Draw draws the automaton's states and moves.
func (r *Pushdown) Draw(w *draw.Writer) error {
	draw.Graphs(w, r.graph())
	return nil
}

func (r *Pushdown) graph() draw.Graph {
	g, m := draw.Graph{Title: r.title()}, r.machine
	for i, name := range m.States {
		accepts := m.Accept == pushdown.ByFinalState && slices.Contains(m.Final, i)
		g.Nodes = append(g.Nodes, draw.Node{Label: name, Start: i == m.Start, Accepting: accepts})
	}
	edges := map[[2]int]int{} // maps {from, to} to the index in g.Edges of the edge that those moves share
	for _, move := range m.Moves {
		label := joinOrEpsilon(move.Read) + ", " + joinOrEpsilon(move.Pop) + " → " + joinOrEpsilon(move.Push)
		if move.Write != nil {
			label += " / " + joinOrEpsilon(pda.Output(move))
		}
		if i, drawn := edges[[2]int{move.From, move.To}]; drawn {
			g.Edges[i].Label += "\n" + label
		} else {
			edges[[2]int{move.From, move.To}] = len(g.Edges)
			g.Edges = append(g.Edges, draw.Edge{From: move.From, To: move.To, Label: label})
		}
	}
	return g
}

// Grammar returns a grammar for the automaton's language, by the textbook's construction. The
// non-terminal <p A q> derives what the automaton reads while it goes from p to q and pops A.
func (r *Pushdown) Grammar() (*grammar.Grammar, error) {
	names := grammar.Names{}
	for _, symbol := range r.machine.InputSymbols() {
		names[symbol] = 0 // mark the name as taken, so that no non-terminal is named like a terminal
	}
	name := func(t pushdown.Triple) grammar.Symbol {
		// The construction adds stack symbols and states of its own, which have empty names in t.
		text := "<" + t.From + " " + cmp.Or(spellForName(t.Top), "bottom") + " " + cmp.Or(t.To, "end") + ">"
		switch {
		case t == pushdown.Triple{}: // the start symbol
			text = "S"
		case len(r.States) == 1 && t.To != "" && bnf.IsName(t.Top): // with one state, <q A q> can simply be A
			text = t.Top
		case !bnf.IsName(text): // a grammar file could not hold this name
			text = "X"
		}
		if s, isFree := names.Take(text, ""); isFree {
			return s
		}
		return names.Numbered(grammar.Symbol{Name: text})
	}
	g, err := r.machine.Grammar(pushdown.Naming{Terminal: bnf.Terminal, Nonterminal: name})
	if g == nil && err == nil { // the language is empty; a grammar needs a rule, and S -> S derives nothing
		start := name(pushdown.Triple{})
		g = &grammar.Grammar{Productions: []grammar.Production{{Left: start, Right: []grammar.Symbol{start}}}}
	}
	return g, launch.Locate(err, r.file, source.Span{})
}

// spellForName rewrites a stack symbol so that it can be part of a non-terminal's name.
// For example, $ becomes "dollar".
func spellForName(symbol string) string {
	replacer := strings.NewReplacer("$", "dollar", "#", "hash", "(", "open", ")", "close", "<", "", ">", "")
	return replacer.Replace(symbol)
}
