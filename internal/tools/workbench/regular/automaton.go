// Package regular answers questions about regular expressions, automata and scanners.
package regular

import (
	"slices"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/support/remedy"
	"lispkit/internal/theory/automata"
	"lispkit/internal/theory/notation/fsm"
	"lispkit/internal/tools/workbench"
)

// Bench holds the user's settings. Its methods answer the questions about regular languages.
type Bench struct {
	workbench.Asker
	Options
}

// Options are the settings that the flags of the regex and automaton commands give.
type Options struct {
	Notation
	Stage    Stage // the only stage to show or to run; "" if the user chose none
	Steps    bool  // explain how the result is built
	Complete bool  // give the DFAs a dead state, so that no move is missing
}

// Automaton is an NFA or a DFA, prepared for display. Every stage is converted to this type by a
// function such as viewNFA, so that the code for tables, pictures and JSON is written only once.
type Automaton struct {
	stage          Stage
	title          string
	symbols        []string // the input symbols, one for each column of moves
	membersHeading string   // the heading of the column that lists each state's members; "" for no such column
	states         []state
	steps          []Step        // the explanation of how this stage was built
	parts          []Part        // the steps of Thompson's construction, as data for JSON
	splits         []Split       // the steps of minimisation, as data for JSON
	remarks        []remedy.Text // notes on what is left out, shown above the table
}

// state is one row of an Automaton's table.
type state struct {
	name    string
	start   string   // startMark or lineStartMark for a start state, and otherwise ""
	accept  string   // acceptingMark, or in a scanner the kind of token; "" if the state does not accept
	members []string // the states of an earlier stage that this state stands for
	next    [][]int  // next[i] lists the states that symbols[i] leads to
}

// acceptsToken reports whether s belongs to a scanner and accepts some kind of token.
func (s state) acceptsToken() bool { return s.accept != "" && s.accept != acceptingMark }

// These marks stand before a state's name in a table.
const (
	startMark     = "→"
	lineStartMark = "^" // where a scanner starts at the beginning of a line
	acceptingMark = "*"
)

// acceptingMarkFor returns the mark for a state that accepts the given rule, or "" if the rule is None.
func acceptingMarkFor(rule int) string {
	if rule == automata.None {
		return ""
	}
	return acceptingMark
}

// classNames returns the text of each character class in the alphabet, such as a or [0-9].
func classNames(a *automata.Alphabet) []string { return workbench.Map(a.Classes, automata.Set.String) }

// viewDFA prepares a DFA for display. The three functions give the text for a state of d, for a
// member of such a state, and for the rule that a state accepts.
func viewDFA(d *automata.DFA, stage Stage, name, memberName, acceptText func(int) string) *Automaton {
	v := &Automaton{
		stage:          stage,
		title:          "DFA by the subset construction",
		symbols:        classNames(d.Alphabet),
		membersHeading: "NFA states",
	}
	if stage == MinimalDFA {
		v.title, v.membersHeading = "Minimal DFA", "merges"
	}
	for i, s := range d.States {
		row := state{
			name:    name(i),
			accept:  acceptText(s.Accept),
			members: workbench.Map(s.Members, memberName),
			next:    make([][]int, len(s.Next)),
		}
		for class, to := range s.Next {
			if to != automata.None {
				row.next[class] = s.Next[class : class+1] // the same as []int{to}, but allocates nothing
			}
		}
		v.states = append(v.states, row)
	}
	v.states[d.Starts[0]].start = startMark
	return v
}

func (v *Automaton) stateName(state int) string { return v.states[state].name }

// Stages is a result that holds the automata of one language, one for each stage that is shown.
type Stages struct {
	workbench.AlwaysYes
	All []*Automaton
}

// Draw draws all the automata in one picture.
func (s Stages) Draw(w *draw.Writer) error {
	draw.Graphs(w, workbench.Map(s.All, (*Automaton).graph)...)
	return nil
}

// MarshalJSON encodes a single automaton directly. It encodes several automata as an object whose
// keys are the names of their stages.
func (s Stages) MarshalJSON() ([]byte, error) {
	if len(s.All) == 1 {
		return []byte(draw.JSON(s.All[0].toJSON(), "")), nil
	}
	var all workbench.Object[automatonJSON]
	for _, v := range s.All {
		all.Put(string(v.stage), v.toJSON())
	}
	return all.MarshalJSON()
}

func (s Stages) Write(p *draw.Page) {
	for _, v := range s.All {
		v.write(p)
	}
}

func (v *Automaton) write(p *draw.Page) {
	p.Heading(v.title + ": " + draw.Plural(len(v.states), "state"))
	if p.Style != draw.Blocks { // the playground gets the steps from Stages.Steps, and shows one at a time
		for _, step := range v.steps {
			for _, detail := range step.Details {
				p.Item(detail)
			}
			p.Item(step.Text)
		}
	}
	for _, remark := range v.remarks {
		p.Advise(remark)
	}
	if len(v.steps)+len(v.remarks) > 0 {
		p.Break()
	}
	p.Graph(v.graph)
	p.Table(v.table())
	if legend := v.legend(); legend != "" && p.Style != draw.LaTeX {
		p.Break()
		p.Code(legend)
	}
}

// legend returns a line for each column heading that was shortened, giving the symbol in full.
// Without these lines, the printed table could not be read again as an automaton.
func (v *Automaton) legend() (text string) {
	for i, label := range v.symbolLabels() {
		if label != fsm.PrintedSymbol(v.symbols[i]) {
			text += "  " + strings.TrimSuffix(label, "…") + fsm.LegendSign + v.symbols[i] + "\n"
		}
	}
	return text
}

func (v *Automaton) table() draw.Table {
	t := draw.Table{Header: []string{"", "state"}}
	hasKinds := slices.ContainsFunc(v.states, state.acceptsToken)
	if hasKinds {
		t.Header = append(t.Header, "token")
	}
	if v.membersHeading != "" {
		t.Header = append(t.Header, v.membersHeading)
	}
	t.Labels = len(t.Header)
	t.Header = append(t.Header, v.symbolLabels()...)
	for _, s := range v.states {
		marks := s.start
		if s.accept != "" {
			marks += acceptingMark
		}
		row := []string{marks, s.name}
		if hasKinds {
			row = append(row, s.accept)
		}
		if v.membersHeading != "" {
			row = append(row, setText(s.members))
		}
		for _, targets := range s.next {
			row = append(row, strings.Join(workbench.Map(targets, v.stateName), ","))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// maxSymbolLabel is the most characters in a column heading or in one symbol on an edge. It leaves room
// for a class such as [0-9A-Z_a-z], but cuts a class such as \p{L}, which has hundreds of ranges.
const maxSymbolLabel = 24

// symbolLabels returns the symbols as they are shown in tables and pictures.
func (v *Automaton) symbolLabels() []string {
	return workbench.Map(v.symbols, func(s string) string { return draw.Shorten(fsm.PrintedSymbol(s), maxSymbolLabel) })
}

// graph returns the picture of the automaton. All the moves from one state to another share one
// edge, whose label lists their symbols.
func (v *Automaton) graph() draw.Graph {
	g, labels := draw.Graph{Title: v.title}, v.symbolLabels()
	for from, s := range v.states {
		node := draw.Node{Label: s.name, Start: s.start != "", Accepting: s.accept != ""}
		if s.acceptsToken() {
			node.Label += "\n" + s.accept
		}
		g.Nodes = append(g.Nodes, node)
		edgeTo := map[int]int{} // maps a target state to the index of its edge in g.Edges
		for symbol, targets := range s.next {
			for _, to := range targets {
				if i, drawn := edgeTo[to]; drawn {
					g.Edges[i].Label += " " + labels[symbol]
				} else {
					edgeTo[to] = len(g.Edges)
					g.Edges = append(g.Edges, draw.Edge{From: from, To: to, Label: labels[symbol]})
				}
			}
		}
	}
	return g
}

// automatonJSON is the JSON form of an Automaton. docs/formats.md lists its fields.
type automatonJSON struct {
	States      []string                   `json:"states"`
	Start       string                     `json:"start"`
	LineStart   string                     `json:"line_start,omitempty"`
	Accepting   []string                   `json:"accepting"`
	Transitions []transitionJSON           `json:"transitions"`
	Members     workbench.Object[[]string] `json:"members,omitempty"`
	Kinds       workbench.Object[string]   `json:"kinds,omitempty"`
	Steps       []string                   `json:"steps,omitempty"`
	Parts       []Part                     `json:"parts,omitempty"`
	Splits      []Split                    `json:"splits,omitempty"`
}

type transitionJSON struct {
	From   string `json:"from"`
	Symbol string `json:"symbol"`
	To     string `json:"to"`
}

func (v *Automaton) toJSON() automatonJSON {
	j := automatonJSON{Accepting: []string{}, Transitions: []transitionJSON{}, Parts: v.parts, Splits: v.splits}
	j.Steps = workbench.Map(v.steps, func(s Step) string { return s.Text })
	for _, s := range v.states {
		j.States = append(j.States, s.name)
		if s.start == startMark {
			j.Start = s.name
		}
		if s.start == lineStartMark {
			j.LineStart = s.name
		}
		if s.accept != "" {
			j.Accepting = append(j.Accepting, s.name)
		}
		if s.acceptsToken() {
			j.Kinds.Put(s.name, s.accept)
		}
		if v.membersHeading != "" {
			j.Members.Put(s.name, s.members)
		}
		for symbol, targets := range s.next {
			for _, to := range targets {
				j.Transitions = append(j.Transitions, transitionJSON{s.name, v.symbols[symbol], v.stateName(to)})
			}
		}
	}
	return j
}
