package regular

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/theory/automata"
	"lispkit/internal/tools/workbench"
)

// Step is a line of the working of a stage, and what it adds to the picture.
type Step struct {
	Text    string
	Details []string
	States  []int
	Edges   [][2]int
}

const maxThompsonParts, maxTextInStep = 500, 60 // sub-expressions; characters of one, or of a group

// Part is a step of Thompson's construction.
type Part struct {
	Expression string `json:"expression"`
	Rule       string `json:"rule"`
	Start      int    `json:"start"`
	End        int    `json:"end"`
	Adds       []int  `json:"adds"`
}

func thompsonRuleName(op automata.Op) string {
	return map[automata.Op]string{
		automata.Epsilon: "empty string", automata.Nothing: "empty language", automata.Chars: "symbol",
		automata.Concat: "concatenation", automata.Union: "union",
		automata.Star: "star", automata.Plus: "one or more", automata.Optional: "option",
	}[op]
}

// addThompson explains an expression's NFA, from the leaves up. It reports whether that is short enough.
func (b Bench) addThompsonSteps(v *Automaton, r *automata.Regex) bool {
	parts, err := automata.ThompsonParts(r, maxThompsonParts)
	if err != nil {
		return false
	}
	seen := map[int]bool{}
	for _, p := range parts {
		part := Part{Expression: b.Write(p.Regex), Rule: thompsonRuleName(p.Regex.Op), Start: p.Start, End: p.End, Adds: []int{}}
		for _, state := range []int{p.Start, p.End} {
			if !seen[state] {
				seen[state] = true
				part.Adds = append(part.Adds, state)
			}
		}
		v.parts = append(v.parts, part)
		v.steps = append(v.steps, Step{Text: describePart(part, p), States: part.Adds, Edges: p.Edges})
	}
	return true
}

func describePart(part Part, p automata.Part) string {
	text := fmt.Sprintf("%s: %s, from %d to %d; ", draw.Shorten(part.Expression, maxTextInStep), part.Rule, p.Start, p.End)
	if p.Regex.Op == automata.Concat {
		return text + fmt.Sprintf("its parts share the state %d", p.Joint)
	}
	text += "adds " + strings.Join(workbench.Each(part.Adds, strconv.Itoa), " and ")
	if p.Regex.Op == automata.Chars || p.Edges == nil {
		return text
	}
	edges := workbench.Each(p.Edges, func(e [2]int) string { return fmt.Sprintf("%d→%d", e[0], e[1]) })
	return text + ", with ε on " + strings.Join(edges, " ")
}

// Split is why a group of states comes apart in a round of minimisation.
type Split struct {
	Round  int           `json:"round"`
	Group  []string      `json:"group"`
	Symbol string        `json:"symbol"`
	Moves  []MoveToGroup `json:"moves"`
}

// GroupsMove is some states, and the group of the round before that they go to. That is empty if they have no move.
type MoveToGroup struct {
	States []string `json:"states"`
	To     []string `json:"to"`
}

func (s Split) String() string {
	set := func(names []string) string { return draw.Shorten(setText(names), maxTextInStep) }
	moves := workbench.Each(s.Moves, func(m MoveToGroup) string {
		if len(m.To) == 0 {
			return set(m.States) + " to no state"
		}
		return set(m.States) + " into " + set(m.To)
	})
	return fmt.Sprintf("%s splits on %s, which takes %s", set(s.Group), s.Symbol, strings.Join(moves, "; "))
}

// addRounds lists the groups of each round and, unless the automaton is large, why they have split.
func (v *Automaton) addRounds(dfa *automata.DFA, rounds [][][]int, name func(int) string) {
	const maxExplainedStates = 200 // states
	for i, groups := range rounds {
		names := workbench.Each(groups, func(g []int) string { return setText(workbench.Each(g, name)) })
		step := Step{Text: fmt.Sprintf("round %d: %s", i, strings.Join(names, " "))}
		if i > 0 && len(dfa.States) <= maxExplainedStates {
			for _, split := range splitsOf(dfa, rounds[i-1], name, v.symbolLabels()) {
				split.Round = i
				v.splits = append(v.splits, split)
				step.Details = append(step.Details, split.String())
			}
		}
		v.steps = append(v.steps, step)
	}
	v.steps = append(v.steps, Step{Text: fmt.Sprintf("round %d: no group splits", len(rounds))})
}

// splitsOf finds, for each group, the symbols that tell apart states which no earlier symbol has.
func splitsOf(dfa *automata.DFA, groups [][]int, name func(int) string, symbols []string) (splits []Split) {
	groupOf := map[int]int{automata.None: automata.None}
	for g, members := range groups {
		for _, s := range members {
			groupOf[s] = g
		}
	}
	dead, hasDead := groupOf[len(dfa.States)]
	target := func(s, class int) int {
		if hasDead && (s == len(dfa.States) || dfa.States[s].Next[class] == automata.None) {
			return dead
		}
		return groupOf[dfa.States[s].Next[class]]
	}
	for _, group := range groups {
		pieces := [][]int{group}
		for class := 0; class < len(symbols) && len(pieces) < len(group); class++ {
			by := func(s int) int { return target(s, class) }
			var finer [][]int
			for _, piece := range pieces {
				finer = append(finer, partition(piece, by)...)
			}
			if len(finer) == len(pieces) {
				continue
			}
			pieces = finer
			split := Split{Group: workbench.Each(group, name), Symbol: symbols[class]}
			for _, states := range partition(group, by) {
				move := MoveToGroup{States: workbench.Each(states, name), To: []string{}}
				if to := by(states[0]); to != automata.None {
					move.To = workbench.Each(groups[to], name)
				}
				split.Moves = append(split.Moves, move)
			}
			splits = append(splits, split)
		}
	}
	return splits
}

// partition groups states by a key, in the order of their first members.
func partition(states []int, key func(int) int) (parts [][]int) {
	for _, s := range states {
		i := slices.IndexFunc(parts, func(part []int) bool { return key(part[0]) == key(s) })
		if i < 0 {
			i = len(parts)
			parts = append(parts, nil)
		}
		parts[i] = append(parts[i], s)
	}
	return parts
}

// Working returns the steps of the one stage.
func (s Stages) Working() []Step { return s.All[0].steps }

// remains follows the removal of states, to draw what is left after each.
type remainingAutomaton struct {
	names     []string
	isRemoved map[int]bool
	labels    map[[2]int]string
}

func (r *remainingAutomaton) graphAfter(removed int, changed []automata.Label, written Notation) *draw.Graph {
	const maxDrawnStates = 30 // states
	if len(r.names) > maxDrawnStates {
		return nil
	}
	r.isRemoved[removed] = true
	for _, e := range changed {
		r.labels[[2]int{e.From, e.To}] = draw.Shorten(written.Write(e.Regex), maxTextInStep)
	}
	g := &draw.Graph{}
	var states []int
	for s, name := range r.names {
		if !r.isRemoved[s] {
			states = append(states, s)
			g.Nodes = append(g.Nodes, draw.Node{Label: name, Start: s == len(r.names)-2, Accepting: s == len(r.names)-1})
		}
	}
	for i, from := range states {
		for k, to := range states {
			if label, exists := r.labels[[2]int{from, to}]; exists {
				g.Edges = append(g.Edges, draw.Edge{From: i, To: k, Label: label})
			}
		}
	}
	return g
}
