// Package regular answers questions about regular expressions, automata and scanners.
package regular

import (
	"cmp"
	"slices"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/support/remedy"
	"lispkit/internal/theory/automata"
	"lispkit/internal/theory/notation/fsm"
	"lispkit/internal/tools/workbench"
)

// Bench is how the questions are asked.
type Bench struct {
	workbench.Asker
	Options
}

// Options say what they are about.
type Options struct {
	Notation
	Stage    Stage
	Steps    bool
	Complete bool // the DFAs have a dead state
}

// Automaton is any stage, in one shape.
type Automaton struct {
	stage          Stage
	title          string
	symbols        []string
	membersHeading string // the heading for the states that each stands for, if any
	states         []state
	steps          []Step
	parts          []Part
	splits         []Split
	remarks        []remedy.Text
}

type state struct {
	name    string
	start   string // how it is a start state, if it is
	accept  string // its kind of token, or accepting
	members []string
	next    [][]int // by symbol
}

const startMark, lineStartMark, acceptingMark = "→", "^", "*"

func acceptingMarkFor(rule int) string {
	if rule == automata.None {
		return ""
	}
	return acceptingMark
}

func classNames(a *automata.Alphabet) []string { return workbench.Each(a.Classes, automata.Set.String) }

func viewDFA(d *automata.DFA, stage Stage, name, member func(state int) string, accept func(rule int) string) *Automaton {
	v := &Automaton{stage: stage, title: "DFA by the subset construction", symbols: classNames(d.Alphabet), membersHeading: "NFA states"}
	if stage == MinimalDFA {
		v.title, v.membersHeading = "Minimal DFA", "merges"
	}
	for i, s := range d.States {
		row := state{name: name(i), accept: accept(s.Accept), members: workbench.Each(s.Members, member), next: make([][]int, len(s.Next))}
		for class, to := range s.Next {
			if to != automata.None {
				row.next[class] = s.Next[class : class+1]
			}
		}
		v.states = append(v.states, row)
	}
	v.states[d.Starts[0]].start = startMark
	return v
}

func (v *Automaton) stateName(state int) string { return v.states[state].name }

// Stages is some stages of one language.
type Stages struct {
	workbench.AlwaysYes
	All []*Automaton
}

// Draw draws them all in one picture.
func (s Stages) Draw(w *draw.Writer) error {
	draw.Graphs(w, workbench.Each(s.All, (*Automaton).graph)...)
	return nil
}

// MarshalJSON writes several under the names of their stages.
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
	for i := 0; i < len(v.steps) && p.Style != draw.Blocks; i++ { // a web page takes them one by one, from Working
		for _, line := range append(slices.Clone(v.steps[i].Details), v.steps[i].Text) {
			p.Item(line)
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

// legend gives the whole of each symbol that is cut short, so that the table can be read back.
func (v *Automaton) legend() (text string) {
	for i, label := range v.symbolLabels() {
		if label != fsm.Label(v.symbols[i]) {
			text += "  " + strings.TrimSuffix(label, "…") + fsm.LegendSign + v.symbols[i] + "\n"
		}
	}
	return text
}

func (v *Automaton) table() draw.Table {
	t := draw.Table{Header: []string{"", "state"}}
	hasKinds := slices.ContainsFunc(v.states, func(s state) bool { return s.accept != "" && s.accept != acceptingMark })
	if hasKinds {
		t.Header = append(t.Header, "token")
	}
	if v.membersHeading != "" {
		t.Header = append(t.Header, v.membersHeading)
	}
	t.Labels = len(t.Header)
	t.Header = append(t.Header, v.symbolLabels()...)
	for _, s := range v.states {
		row := []string{s.start + acceptingMark[:min(len(s.accept), 1)], s.name}
		if hasKinds {
			row = append(row, s.accept)
		}
		if v.membersHeading != "" {
			row = append(row, setText(s.members))
		}
		for _, targets := range s.next {
			row = append(row, strings.Join(workbench.Each(targets, v.stateName), ","))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// labels returns the symbols, cut short: a class such as \p{L} has hundreds of ranges.
func (v *Automaton) symbolLabels() []string {
	return workbench.Each(v.symbols, func(s string) string { return draw.Shorten(fsm.Label(s), 24) })
}

func (v *Automaton) graph() draw.Graph {
	g, labels := draw.Graph{Title: v.title}, v.symbolLabels()
	for from, s := range v.states {
		node := draw.Node{Label: s.name, Start: s.start != "", Accepting: s.accept != ""}
		if node.Accepting && s.accept != acceptingMark {
			node.Label += "\n" + s.accept
		}
		g.Nodes = append(g.Nodes, node)
		edgeTo := map[int]int{}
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
	j.Steps = workbench.Each(v.steps, func(s Step) string { return s.Text })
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
		if cmp.Or(s.accept, acceptingMark) != acceptingMark {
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
