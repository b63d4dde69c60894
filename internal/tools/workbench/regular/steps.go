package regular

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/support/remedy"
	"lispkit/internal/theory/automata"
	"lispkit/internal/tools/workbench"
)

// Step is one step in the explanation of how an automaton is built. The playground uses States
// and Edges to build up the picture step by step.
type Step struct {
	Text    string
	Details []string // lines shown before Text, which say why groups of states split
	States  []int    // the states that this step adds or reaches
	Edges   [][2]int // the edges that this step adds, each as {from, to}
}

// These limits keep an explanation short enough to read. Each is set well above the size of an
// exercise that is done by hand.
const (
	// maxThompsonParts is the most sub-expressions for which Thompson's construction is explained.
	maxThompsonParts = 500
	// maxExplainedStates is the size of the largest DFA for which each split of a group is explained.
	maxExplainedStates = 200
	// maxDrawnStates is the size of the largest automaton that is drawn again after each removal of a
	// state. The size includes the added start and end states.
	maxDrawnStates = 30
)

// maxTextInStep is the most characters that a step shows of one expression or one set of states.
// A longer text is cut, because it would hide the rest of the line.
const maxTextInStep = 60

// Part is a step of Thompson's construction: a sub-expression, and the piece of the NFA that matches it.
type Part struct {
	Expression string `json:"expression"`
	Rule       string `json:"rule"`  // the rule of the construction, such as "union"
	Start      int    `json:"start"` // the start state of the piece
	End        int    `json:"end"`   // the accepting state of the piece
	Adds       []int  `json:"adds"`  // the states that no earlier step has added
}

func thompsonRuleName(op automata.Op) string {
	return map[automata.Op]string{
		automata.Epsilon: "empty string", automata.Nothing: "empty language", automata.Chars: "symbol",
		automata.Concat: "concatenation", automata.Union: "union",
		automata.Star: "star", automata.Plus: "one or more", automata.Optional: "option",
	}[op]
}

// addThompsonSteps adds to v a step for each sub-expression of r, with operands before their
// operator. If there are too many sub-expressions, it adds only a remark that says so.
func (b Bench) addThompsonSteps(v *Automaton, r *automata.Regex) {
	parts, err := automata.ThompsonParts(r, maxThompsonParts)
	if err != nil {
		remark := fmt.Sprintf("the expression has more than %d parts, so the working is left out", maxThompsonParts)
		v.remarks = append(v.remarks, remedy.Say(remark))
		return
	}
	seen := map[int]bool{}
	for _, p := range parts {
		rule := thompsonRuleName(p.Regex.Op)
		part := Part{Expression: b.Write(p.Regex), Rule: rule, Start: p.Start, End: p.End, Adds: []int{}}
		for _, state := range []int{p.Start, p.End} {
			if !seen[state] {
				seen[state] = true
				part.Adds = append(part.Adds, state)
			}
		}
		v.parts = append(v.parts, part)
		v.steps = append(v.steps, Step{Text: describePart(part, p), States: part.Adds, Edges: p.Edges})
	}
}

// describePart returns the line for one step, such as "a: symbol, from 2 to 3; adds 2 and 3".
func describePart(part Part, p automata.Part) string {
	expression := draw.Shorten(part.Expression, maxTextInStep)
	text := fmt.Sprintf("%s: %s, from %d to %d; ", expression, part.Rule, p.Start, p.End)
	if p.Regex.Op == automata.Concat {
		return text + fmt.Sprintf("its parts share the state %d", p.Joint)
	}
	text += "adds " + strings.Join(workbench.Map(part.Adds, strconv.Itoa), " and ")
	if p.Regex.Op == automata.Chars || p.Edges == nil {
		return text
	}
	edges := workbench.Map(p.Edges, func(e [2]int) string { return fmt.Sprintf("%d→%d", e[0], e[1]) })
	return text + ", with ε on " + strings.Join(edges, " ")
}

// Split explains why minimisation divides a group of states: on Symbol, the states of Group do not
// all move into the same group.
type Split struct {
	Round  int           `json:"round"`
	Group  []string      `json:"group"`
	Symbol string        `json:"symbol"`
	Moves  []MoveToGroup `json:"moves"`
}

// MoveToGroup says that, on the symbol of a Split, all of States move into the group To.
type MoveToGroup struct {
	States []string `json:"states"`
	To     []string `json:"to"` // a group of the previous round; empty if the states have no move
}

func (s Split) String() string {
	set := func(names []string) string { return draw.Shorten(setText(names), maxTextInStep) }
	moves := workbench.Map(s.Moves, func(m MoveToGroup) string {
		if len(m.To) == 0 {
			return set(m.States) + " to no state"
		}
		return set(m.States) + " into " + set(m.To)
	})
	return fmt.Sprintf("%s splits on %s, which takes %s", set(s.Group), s.Symbol, strings.Join(moves, "; "))
}

// addRounds adds to v a step for each round of minimisation, which lists the groups of that round.
// Unless the DFA is large, the step also says why groups of the previous round were split.
func (v *Automaton) addRounds(dfa *automata.DFA, rounds [][][]int, name func(int) string) {
	for i, groups := range rounds {
		names := workbench.Map(groups, func(g []int) string { return setText(workbench.Map(g, name)) })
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

// splitsOf explains how the groups of one round are split in the next round. It tries the symbols in
// order, and reports a symbol only if it separates states that the earlier symbols left together.
func splitsOf(dfa *automata.DFA, groups [][]int, name func(int) string, symbols []string) (splits []Split) {
	groupOf := map[int]int{automata.None: automata.None} // a missing move leads to no group
	for g, members := range groups {
		for _, s := range members {
			groupOf[s] = g
		}
	}
	// With --complete, the groups include a dead state that dfa itself lacks. Every missing move leads there.
	deadState := len(dfa.States)
	deadGroup, hasDeadState := groupOf[deadState]
	targetGroup := func(s, class int) int {
		if hasDeadState && (s == deadState || dfa.States[s].Next[class] == automata.None) {
			return deadGroup
		}
		return groupOf[dfa.States[s].Next[class]]
	}
	for _, group := range groups {
		pieces := [][]int{group} // the group, as divided by the symbols tried so far
		for class := 0; class < len(symbols) && len(pieces) < len(group); class++ {
			targetOf := func(s int) int { return targetGroup(s, class) }
			var finer [][]int
			for _, piece := range pieces {
				finer = append(finer, partition(piece, targetOf)...)
			}
			if len(finer) == len(pieces) {
				continue
			}
			pieces = finer
			split := Split{Group: workbench.Map(group, name), Symbol: symbols[class]}
			for _, states := range partition(group, targetOf) {
				move := MoveToGroup{States: workbench.Map(states, name), To: []string{}}
				if to := targetOf(states[0]); to != automata.None {
					move.To = workbench.Map(groups[to], name)
				}
				split.Moves = append(split.Moves, move)
			}
			splits = append(splits, split)
		}
	}
	return splits
}

// partition divides states into parts whose members have the same key. The parts are in the order
// of their first members.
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

// Steps returns the steps that explain the first automaton. It is for callers that asked for one stage.
func (s Stages) Steps() []Step { return s.All[0].steps }

// remainingAutomaton tracks what is left of an automaton while ToRegex removes its states.
type remainingAutomaton struct {
	names     []string // the names of all the states; the last two are the added start and end
	isRemoved map[int]bool
	labels    map[[2]int]string // maps {from, to} to the expression on that edge
}

// graphAfter records the removal of a state, and returns a picture of the automaton that is left.
// It returns nil if the automaton is too large to draw.
func (r *remainingAutomaton) graphAfter(removed int, changed []automata.Label, notation Notation) *draw.Graph {
	if len(r.names) > maxDrawnStates {
		return nil
	}
	r.isRemoved[removed] = true
	for _, e := range changed {
		r.labels[[2]int{e.From, e.To}] = draw.Shorten(notation.Write(e.Regex), maxTextInStep)
	}
	g := &draw.Graph{}
	start, end := len(r.names)-2, len(r.names)-1
	var states []int // states[i] is the state that node i of the picture shows
	for s, name := range r.names {
		if !r.isRemoved[s] {
			states = append(states, s)
			g.Nodes = append(g.Nodes, draw.Node{Label: name, Start: s == start, Accepting: s == end})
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
