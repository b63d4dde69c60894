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

// These are the stages, in the order in which they are shown.
const (
	NFA        Stage = "nfa"   // Thompson's NFA, or the automaton as it was read
	NoEpsilon  Stage = "noeps" // the NFA without ε-moves
	SubsetDFA  Stage = "dfa"   // the DFA from the subset construction
	MinimalDFA Stage = "min"
)

// Stages builds the automaton of the stage that the user chose, or of all stages if none was chosen.
func (b Bench) Stages(l Language) (Stages, error) {
	all, err := b.viewStages(l)
	return Stages{All: all}, l.locate(err)
}

// showsStage reports whether a stage belongs in the output. If the user gave an automaton and chose
// no stage, the stages that would change nothing are skipped, except in JSON.
func (b Bench) showsStage(stage Stage, l Language) bool {
	switch {
	case b.Stage != "":
		return b.Stage == stage
	case !l.isAutomaton() || b.Format == workbench.JSON:
		return true
	case stage == NoEpsilon:
		return hasEpsilon(l.nfa)
	case stage == SubsetDFA:
		return !l.nfa.IsDeterministic() || b.Complete
	}
	return true
}

func hasEpsilon(n *automata.NFA) bool {
	return slices.ContainsFunc(n.States, func(s automata.NFAState) bool { return s.Epsilon != nil })
}

func (b Bench) viewStages(l Language) (views []*Automaton, err error) {
	nfaCells := len(l.nfa.States) * len(l.nfa.Alphabet.Classes)
	if nfaCells > workbench.MaxCells && (b.showsStage(NFA, l) || l.isAutomaton()) {
		return nil, workbench.TooLargeToShow("the NFA's table")
	}
	if b.showsStage(NFA, l) {
		v := viewNFA(l)
		if b.Steps && l.regex != nil {
			b.addThompsonSteps(v, l.regex)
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
	if !b.showsStage(SubsetDFA, l) && !b.showsStage(MinimalDFA, l) {
		return views, nil
	}
	dfa, err := l.nfa.Determinise()
	if err != nil {
		return nil, err
	}
	if b.showsStage(SubsetDFA, l) {
		views = append(views, b.viewSubsets(l, dfa))
	}
	if b.showsStage(MinimalDFA, l) {
		v, err := b.viewMinimal(l, dfa)
		return append(views, v), err
	}
	return views, nil
}

// viewNFA prepares l.nfa for display. The table has a column for ε, unless l is the user's own
// automaton and has no ε-moves.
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

// viewNoEpsilon removes the ε-moves of l.nfa, and prepares the new NFA for display.
func (b Bench) viewNoEpsilon(l Language) (*Automaton, error) {
	important, err := l.nfa.RemoveEpsilon()
	if err != nil {
		return nil, err
	}
	v := &Automaton{stage: NoEpsilon, title: "NFA without ε-moves", symbols: classNames(l.nfa.Alphabet)}
	index := map[int]int{} // only some states are kept; this maps each kept state to its row in v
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
			text := fmt.Sprintf("ε-closure(%s) = %s", l.stateName(s.State), l.stateSetText(s.Closure))
			v.steps = append(v.steps, Step{Text: text})
		}
	}
	v.states[index[l.nfa.Starts[0]]].start = startMark
	return v, nil
}

// viewSubsets prepares the DFA from the subset construction for display. With b.Steps, it also
// shows the ε-closure that gives the start state, and the ε-closure for each move.
func (b Bench) viewSubsets(l Language, dfa *automata.DFA) *Automaton {
	name, shown := l.subsetNamer(dfa), dfa
	if b.Complete {
		shown = dfa.Complete()
	}
	v := viewDFA(shown, SubsetDFA, name, l.stateName, acceptingMarkFor)
	if l.isAutomaton() {
		v.membersHeading = "" // a name such as {p,q} already lists the state's members
	}
	if !b.Steps {
		return v
	}
	closureText := func(nfaStates []int, dfaState int) string {
		closure := dfa.States[dfaState].Members
		return fmt.Sprintf("ε-closure(%s) = %s", l.stateSetText(nfaStates), l.stateSetText(closure))
	}
	v.steps = []Step{{Text: name(0) + " = " + closureText(l.nfa.Starts, 0), States: []int{0}}}
	symbols := v.symbolLabels()
	nextNew := 1 // states are numbered in the order in which they are found
	for from, s := range dfa.States {
		for class, targets := range l.nfa.Moves(s.Members) {
			to := s.Next[class]
			if to == automata.None {
				continue
			}
			step := fmt.Sprintf("%s on %s: %s", name(from), symbols[class], closureText(targets, to))
			if !l.isAutomaton() {
				step += " = " + name(to)
			}
			if to == nextNew {
				step += ", new"
				nextNew++
			}
			v.steps = append(v.steps, Step{Text: step, States: []int{to}, Edges: [][2]int{{from, to}}})
		}
	}
	return v
}

// minimise returns the minimal DFA, with a dead state if b.Complete is set and a move is missing.
// If onRound is not nil, it is called with the groups of states in each round.
func (b Bench) minimise(dfa *automata.DFA, onRound func(groups [][]int)) (*automata.DFA, error) {
	if b.Complete {
		return dfa.MinimiseComplete(onRound)
	}
	return dfa.Minimise(onRound)
}

// viewMinimal minimises dfa, and prepares the minimal DFA for display.
func (b Bench) viewMinimal(l Language, dfa *automata.DFA) (*Automaton, error) {
	name := l.subsetNamer(dfa)
	var rounds [][][]int // each round is a list of groups, and each group is a list of states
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

// firstMemberNamer returns a function that names each state of the minimal DFA after its first member.
// For example, the state that merges A and C is called A.
func firstMemberNamer(minimal *automata.DFA, name func(int) string) func(int) string {
	return func(state int) string { return name(minimal.States[state].Members[0]) }
}

// maxStateListLength is the most characters in a remark's list of states. A longer list is cut, so
// that the remark fits on one line.
const maxStateListLength = 40

// remarksOnLeftOutStates names the states that appear nowhere in the minimal DFA, and says why:
// a state is either unreachable from the start, or dead (it cannot lead to an accepting state).
func remarksOnLeftOutStates(l Language, dfa, minimal *automata.DFA) (remarks []remedy.Text) {
	list := func(states []int, name func(int) string) string {
		return draw.Shorten(strings.Join(workbench.Map(states, name), " "), maxStateListLength)
	}
	if unreachable := droppedStates(len(l.nfa.States), dfa); l.isAutomaton() && unreachable != nil {
		remarks = append(remarks, remedy.Say("left out, as unreachable: "+list(unreachable, l.stateName)))
	}
	if dead := droppedStates(len(dfa.States), minimal); dead != nil {
		remarks = append(remarks, remedy.Join(
			remedy.Say("left out, as dead"),
			remedy.Set(" (see %s)", remedy.Complete),
			remedy.Say(": "+list(dead, l.subsetNamer(dfa))),
		))
	}
	return remarks
}

// droppedStates takes a DFA that was built from an automaton with count states. It returns the
// states of that earlier automaton that are not a member of any state of d.
func droppedStates(count int, d *automata.DFA) (states []int) {
	kept := make([]bool, count+1) // the extra place is for the dead state that --complete adds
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
