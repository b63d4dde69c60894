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

const maxClashes = 20 // that are listed

// Pushdown is a pushdown automaton, which can be read back.
type Pushdown struct {
	workbench.AlwaysYes `json:"-"`
	pda.Document
	Deterministic bool     `json:"deterministic"`
	Clashes       [][2]int `json:"clashes"` // the first pairs of moves that can both apply, counted from 0

	machine *pushdown.Machine
	file    *source.File
	text    pda.Text
	isLL1   bool
}

func newPushdown(m *pushdown.Machine, file *source.File) *Pushdown {
	clashes := append([][2]int{}, m.Clashes(maxClashes)...)
	return &Pushdown{Document: pda.NewDocument(m), Deterministic: len(clashes) == 0, Clashes: clashes, machine: m, file: file, text: pda.Write(m)}
}

// Predictive builds the machine of a grammar.
func (b Bench) Predictive(g *grammar.Grammar) *Pushdown {
	r := newPushdown(pushdown.Predictive(g), g.File)
	r.isLL1 = len(ll.NewLL1(grammar.Analyse(g)).Conflicts) == 0
	return r
}

// ReadPushdown reads a machine. Unless accept says how it accepts, the file does.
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

func (r *Pushdown) hasOutput() bool {
	return slices.ContainsFunc(r.Moves, func(m pda.Move) bool { return len(m.Write) > 0 })
}

// Verdict says whether it is deterministic.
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

// Write makes a comment of all that is not the machine.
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
		return workbench.Each(lines, func(line string) string { return "# " + draw.Escape(line) })
	}
	p.Code(strings.Join(slices.Concat(comments(r.title()), r.text.Heading, comments(legend), r.text.Moves, comments(r.Verdict()...)), "\n") + "\n")
}

// WriteMoves writes the picture, and a table with a row for each move.
func (r *Pushdown) WriteMoves(p *draw.Page) {
	p.Heading(r.title())
	p.Graph(r.graph)
	p.Line(strings.Join(r.text.Heading, "; "))
	t := draw.Table{Header: []string{"state", "reads", "pops", "goes to", "pushes"}}
	if r.hasOutput() {
		t.Header = append(t.Header, "writes")
	}
	for _, m := range r.Moves {
		t.Rows = append(t.Rows, []string{m.From, joinOrEpsilon(m.Read), joinOrEpsilon(m.Pop), m.To, joinOrEpsilon(m.Push), joinOrEpsilon(m.Write)}[:len(t.Header)])
	}
	p.Table(t)
}

func joinOrEpsilon(symbols []string) string {
	return cmp.Or(strings.Join(symbols, " "), grammar.Epsilon)
}

// Draw draws its states.
func (r *Pushdown) Draw(w *draw.Writer) error {
	draw.Graphs(w, r.graph())
	return nil
}

func (r *Pushdown) graph() draw.Graph {
	g, m := draw.Graph{Title: r.title()}, r.machine
	for i, name := range m.States {
		g.Nodes = append(g.Nodes, draw.Node{Label: name, Start: i == m.Start, Accepting: m.Accept == pushdown.ByFinalState && slices.Contains(m.Final, i)})
	}
	edges := map[[2]int]int{}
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

// Grammar returns one of the same language. Its non-terminals are the textbook's triples.
func (r *Pushdown) Grammar() (*grammar.Grammar, error) {
	names := grammar.Names{}
	for _, symbol := range r.machine.InputSymbols() {
		names[symbol] = 0
	}
	name := func(t pushdown.Triple) grammar.Symbol {
		text := "<" + t.From + " " + cmp.Or(spellForName(t.Top), "bottom") + " " + cmp.Or(t.To, "end") + ">"
		switch {
		case t == pushdown.Triple{}:
			text = "S"
		case len(r.States) == 1 && t.To != "" && bnf.IsName(t.Top):
			text = t.Top
		case !bnf.IsName(text):
			text = "X"
		}
		if s, isFree := names.Take(text, ""); isFree {
			return s
		}
		return names.Numbered(grammar.Symbol{Name: text})
	}
	g, err := r.machine.Grammar(pushdown.Naming{Terminal: bnf.Terminal, Nonterminal: name})
	if g == nil && err == nil { // the empty language still needs a rule
		start := name(pushdown.Triple{})
		g = &grammar.Grammar{Productions: []grammar.Production{{Left: start, Right: []grammar.Symbol{start}}}}
	}
	return g, launch.Locate(err, r.file, source.Span{})
}

// wordFor spells a stack symbol such as $ so that it can be in a name.
func spellForName(symbol string) string {
	return strings.NewReplacer("$", "dollar", "#", "hash", "(", "open", ")", "close", "<", "", ">", "").Replace(symbol)
}
