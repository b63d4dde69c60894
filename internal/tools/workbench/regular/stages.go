package regular

import (
	"fmt"
	"slices"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/support/remedy"
	"lispkit/internal/theory/automata"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/tools/workbench"
)

// Stage is a step on the way from an expression to its minimal DFA.
type Stage string

// The stages, in order.
const (
	NFA        Stage = "nfa"
	NoEpsilon  Stage = "noeps"
	Subsets    Stage = "dfa"
	MinimalDFA Stage = "min"
)

// Stages builds the stage asked for, or else all.
func (b Bench) Stages(l Language) (Stages, error) {
	all, err := b.viewStages(l)
	return Stages{All: all}, l.locate(err)
}

// shows reports whether a stage is wanted. Unless asked for, one that would leave an automaton as it is, is not.
func (b Bench) showsStage(stage Stage, l Language) bool {
	switch {
	case b.Stage != "":
		return b.Stage == stage
	case !l.isAutomaton() || b.Format == workbench.JSON:
		return true
	case stage == NoEpsilon:
		return hasEpsilon(l.nfa)
	}
	return stage != Subsets || !l.nfa.IsDeterministic() || b.Complete
}

func hasEpsilon(n *automata.NFA) bool {
	return slices.ContainsFunc(n.States, func(s automata.NFAState) bool { return s.Epsilon != nil })
}

func (b Bench) viewStages(l Language) (views []*Automaton, err error) {
	if len(l.nfa.States)*len(l.nfa.Alphabet.Classes) > workbench.MaxCells && (b.showsStage(NFA, l) || l.isAutomaton()) {
		return nil, workbench.TooLargeToShow("the NFA's table")
	}
	if b.showsStage(NFA, l) {
		v := viewNFA(l)
		if b.Steps && l.regex != nil && !b.addThompsonSteps(v, l.regex) {
			v.remarks = append(v.remarks, remedy.Say(fmt.Sprintf("the expression has more than %d parts, so the working is left out", maxThompsonParts)))
		}
		views = append(views, v)
	}
	if b.showsStage(NoEpsilon, l) {
		v, err := b.viewNoEpsilon(l)
		if err != nil {
			return nil, err
		}
		views = append(views, v)
	}
	if !b.showsStage(Subsets, l) && !b.showsStage(MinimalDFA, l) {
		return views, nil
	}
	dfa, err := l.nfa.Determinise()
	if err != nil {
		return nil, err
	}
	if b.showsStage(Subsets, l) {
		views = append(views, b.viewSubsets(l, dfa))
	}
	if b.showsStage(MinimalDFA, l) {
		v, err := b.viewMinimal(l, dfa)
		return append(views, v), err
	}
	return views, nil
}

func viewNFA(l Language) *Automaton {
	n := l.nfa
	v := &Automaton{stage: NFA, title: "Thompson NFA", symbols: classNames(n.Alphabet)}
	switch {
	case l.isAutomaton() && n.IsDeterministic():
		v.title = "DFA as read"
	case l.isAutomaton():
		v.title = "NFA as read"
	}
	showsEpsilon := !l.isAutomaton() || hasEpsilon(n)
	if showsEpsilon {
		v.symbols = append(v.symbols, grammar.Epsilon)
	}
	for i, s := range n.States {
		next := n.Moves([]int{i})
		if showsEpsilon {
			next = append(next, s.Epsilon)
		}
		v.states = append(v.states, state{name: l.stateName(i), accept: acceptingMarkFor(s.Accept), next: next})
	}
	v.states[n.Starts[0]].start = startMark
	return v
}

func (b Bench) viewNoEpsilon(l Language) (*Automaton, error) {
	important, err := l.nfa.RemoveEpsilon()
	if err != nil {
		return nil, err
	}
	v := &Automaton{stage: NoEpsilon, title: "NFA without ε-moves", symbols: classNames(l.nfa.Alphabet)}
	index := map[int]int{}
	for i, s := range important {
		index[s.State] = i
	}
	for _, s := range important {
		for _, targets := range s.Next {
			for i := range targets {
				targets[i] = index[targets[i]]
			}
		}
		v.states = append(v.states, state{name: l.stateName(s.State), accept: acceptingMarkFor(s.Accept), next: s.Next})
		if b.Steps {
			v.steps = append(v.steps, Step{Text: fmt.Sprintf("ε-closure(%s) = %s", l.stateName(s.State), l.stateSetText(s.Closure))})
		}
	}
	v.states[index[l.nfa.Starts[0]]].start = startMark
	return v, nil
}

func (b Bench) viewSubsets(l Language, dfa *automata.DFA) *Automaton {
	name, shown := l.subsetNamer(dfa), dfa
	if b.Complete {
		shown = dfa.Complete()
	}
	v := viewDFA(shown, Subsets, name, l.stateName, acceptingMarkFor)
	if l.isAutomaton() {
		v.membersHeading = "" // their names say it
	}
	if !b.Steps {
		return v
	}
	first := fmt.Sprintf("%s = ε-closure(%s) = %s", name(0), l.stateSetText(l.nfa.Starts), l.stateSetText(dfa.States[0].Members))
	v.steps = []Step{{Text: first, States: []int{0}}}
	found, symbols := 1, v.symbolLabels()
	for from, s := range dfa.States {
		for class, kernel := range l.nfa.Moves(s.Members) {
			to := s.Next[class]
			if to == automata.None {
				continue
			}
			step := fmt.Sprintf("%s on %s: ε-closure(%s) = %s", name(from), symbols[class], l.stateSetText(kernel), l.stateSetText(dfa.States[to].Members))
			if !l.isAutomaton() {
				step += " = " + name(to)
			}
			if to == found {
				step += ", new"
				found++
			}
			v.steps = append(v.steps, Step{Text: step, States: []int{to}, Edges: [][2]int{{from, to}}})
		}
	}
	return v
}

func (b Bench) minimise(dfa *automata.DFA, round func([][]int)) (*automata.DFA, error) {
	if b.Complete {
		return dfa.MinimiseComplete(round)
	}
	return dfa.Minimise(round)
}

func (b Bench) viewMinimal(l Language, dfa *automata.DFA) (*Automaton, error) {
	name := l.subsetNamer(dfa)
	var rounds [][][]int
	var record func([][]int)
	tooMany := func() bool { return len(rounds)*len(dfa.States) > workbench.MaxCells }
	if b.Steps {
		record = func(groups [][]int) {
			if !tooMany() {
				rounds = append(rounds, groups)
			}
		}
	}
	minimal, err := b.minimise(dfa, record)
	if err != nil {
		return nil, err
	}
	if tooMany() {
		return nil, workbench.TooLargeToShow("the list of rounds")
	}
	v := viewDFA(minimal, MinimalDFA, firstMemberNamer(minimal, name), name, acceptingMarkFor)
	if b.Steps {
		v.addRounds(dfa, rounds, name)
	}
	v.remarks = remarksOnLeftOutStates(l, dfa, minimal)
	return v, nil
}

// firstMember names each merged state after the first of those that it stands for.
func firstMemberNamer(minimal *automata.DFA, name func(int) string) func(int) string {
	return func(state int) string { return name(minimal.States[state].Members[0]) }
}

// leftOut accounts for the states that the minimal DFA has not merged.
func remarksOnLeftOutStates(l Language, dfa, minimal *automata.DFA) (remarks []remedy.Text) {
	missing := func(count int, d *automata.DFA) (states []int) {
		kept := make([]bool, count+1)
		for _, s := range d.States {
			for _, member := range s.Members {
				kept[member] = true
			}
		}
		for i := range count {
			if !kept[i] {
				states = append(states, i)
			}
		}
		return states
	}
	list := func(states []int, name func(int) string) string {
		return draw.Shorten(strings.Join(workbench.Each(states, name), " "), 40)
	}
	if states := missing(len(l.nfa.States), dfa); l.isAutomaton() && states != nil {
		remarks = append(remarks, remedy.Say("left out, as unreachable: "+list(states, l.stateName)))
	}
	if states := missing(len(dfa.States), minimal); states != nil {
		remarks = append(remarks, remedy.Join(remedy.Say("left out, as dead"), remedy.Set(" (see %s)", remedy.Complete), remedy.Say(": "+list(states, l.subsetNamer(dfa)))))
	}
	return remarks
}
