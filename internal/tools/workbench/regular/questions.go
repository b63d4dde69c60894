package regular

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/theory/automata"
	"lispkit/internal/theory/notation/bnf"
	"lispkit/internal/theory/transform"
	"lispkit/internal/tools/workbench"
)

// Path is the result of running an automaton on a text. States lists the states that the run visits.
type Path struct {
	workbench.NoPicture `json:"-"`
	States              []string `json:"path"`
	Accepted            bool     `json:"accepted"`
	// ActiveRows[i] names the rows of the automaton's table that are active at States[i], so that the
	// playground can highlight them. A DFA is in one state at a time, but an NFA can be in several.
	ActiveRows [][]string `json:"-"`

	text     []rune
	notation Notation // how the characters of text are written on the arrows
}

// Match runs the automaton of the chosen stage on text. If no stage was chosen, it runs the minimal
// DFA of an expression, or the subset DFA of an automaton, which keeps the user's names for the states.
func (b Bench) Match(l Language, text string) (Path, error) {
	stage := cmp.Or(b.Stage, MinimalDFA)
	if b.Stage == "" && l.isAutomaton() {
		stage = SubsetDFA
	}
	subsets, err := l.nfa.Determinise()
	if err != nil {
		return Path{}, l.locate(err)
	}
	dfa, name := subsets, l.subsetNamer(subsets)
	rows := func(state int) []string { return []string{name(state)} }
	switch stage {
	case MinimalDFA:
		if dfa, err = b.minimise(subsets, nil); err != nil {
			return Path{}, l.locate(err)
		}
		name = firstMemberNamer(dfa, name)
	case SubsetDFA:
		if b.Complete {
			dfa = subsets.Complete()
		}
	default:
		// To run an NFA, run the subset DFA, and show each of its states as a set of NFA states.
		isRemoved := func(member int) bool { return stage == NoEpsilon && !l.nfa.IsImportant(member) }
		rows = func(state int) []string {
			members := slices.DeleteFunc(slices.Clone(dfa.States[state].Members), isRemoved)
			return workbench.Map(members, l.stateName)
		}
		name = func(state int) string { return setText(rows(state)) }
	}
	states, accepted := dfa.Match(text)
	return Path{
		NoPicture:  "a match",
		States:     workbench.Map(states, name),
		Accepted:   accepted,
		ActiveRows: workbench.Map(states, rows),
		text:       []rune(text),
		notation:   b.Notation,
	}, nil
}

// Err returns ErrNo if the text is rejected.
func (r Path) Err() error { return workbench.ErrNoUnless(r.Accepted) }

// Verdict returns "accepted", or a line that says why the text is rejected.
func (r Path) Verdict() string {
	switch read := len(r.States) - 1; {
	case r.Accepted:
		return "accepted"
	case read < len(r.text):
		return fmt.Sprintf("rejected: %s has no move on %q, character %d", r.States[read], string(r.text[read]), read+1)
	default:
		return "rejected: the text ends in " + r.States[read] + ", which does not accept"
	}
}

func (r Path) Write(p *draw.Page) {
	moves := []string{r.States[0]}
	for i, state := range r.States[1:] {
		moves = append(moves, "-"+r.notation.Write(automata.Literal(string(r.text[i])))+"->", state)
	}
	p.Line(strings.Join(moves, " "))
	p.Line(r.Verdict())
}

// Comparison is the result of comparing two regular languages. If the languages differ, the
// witness is a shortest string that is in only one of them.
type Comparison struct {
	workbench.NoPicture `json:"-"`
	Equal               bool    `json:"equal"`
	Witness             *string `json:"witness,omitempty"`    // a pointer, because "" can be a witness
	MatchedBy           *string `json:"matched_by,omitempty"` // the label of the language that has the witness
	InFirst             bool    `json:"-"`                    // the witness is in the first language
	missedBy            string  // the label of the language that lacks the witness
}

// Compare decides whether two languages are equal, by comparing their minimal DFAs.
func Compare(first, second Language) (Comparison, error) {
	r := Comparison{NoPicture: "a comparison"}
	var dfas []*automata.DFA
	for _, l := range []Language{first, second} {
		dfa, err := l.Minimal()
		if err != nil {
			return r, err
		}
		dfas = append(dfas, dfa)
	}
	witness, differ, err := automata.Distinguish(dfas[0], dfas[1])
	r.Equal = !differ
	_, r.InFirst = dfas[0].Match(witness)
	if !r.InFirst {
		first, second = second, first
	}
	if differ {
		r.Witness, r.MatchedBy, r.missedBy = &witness, &first.label, second.label
	}
	return r, err
}

// Err returns ErrNo if the languages differ.
func (r Comparison) Err() error { return workbench.ErrNoUnless(r.Equal) }

// Verdict returns "equal", or a line that gives the witness and says which language has it.
func (r Comparison) Verdict() string {
	if r.Equal {
		return "equal"
	}
	shown := strconv.Quote(*r.Witness)
	if *r.Witness == "" {
		shown = "the empty string ε"
	}
	return fmt.Sprintf("not equal: %s matches %s but not %s", shown, *r.MatchedBy, r.missedBy)
}

func (r Comparison) Write(p *draw.Page) { p.Line(r.Verdict()) }

// RightLinear returns a right-linear grammar for l, with a non-terminal for each state of the minimal DFA.
func (b Bench) RightLinear(l Language) (workbench.Grammar, error) {
	subsets, err := l.nfa.Determinise()
	if err != nil {
		return workbench.Grammar{}, l.locate(err)
	}
	minimal, err := b.minimise(subsets, nil)
	if err != nil {
		return workbench.Grammar{}, l.locate(err)
	}
	name := firstMemberNamer(minimal, l.subsetNamer(subsets))
	for state := range minimal.States {
		// A name such as {p,q} cannot be a non-terminal. If there is such a name, all states get letters.
		if !bnf.IsName(name(state)) {
			name = firstMemberNamer(minimal, letterName)
		}
	}
	return workbench.NewGrammar(transform.FromDFA(minimal, name, bnf.NeedsQuotes)), nil
}

// ToRegex converts an automaton to a regular expression, by removing its states one at a time.
func (b Bench) ToRegex(l Language) (workbench.Result, error) {
	names := append(slices.Clone(l.stateNames), "(start)", "(end)") // the method adds these two states
	remaining := &remainingAutomaton{names: names, isRemoved: map[int]bool{}, labels: map[[2]int]string{}}
	var steps []workbench.Removal
	size := 0 // the length of all the text in steps; expressions can grow exponentially
	describeEdge := func(e automata.Label) string {
		if size > workbench.MaxCells {
			return ""
		}
		text := fmt.Sprintf("%s to %s: %s", names[e.From], names[e.To], b.Write(e.Regex))
		size += len(text)
		return text
	}
	r, err := l.nfa.Eliminate(func(removed int, changed []automata.Label) {
		if !b.Steps || size > workbench.MaxCells {
			return
		}
		s := workbench.Removal{Edges: workbench.Map(changed, describeEdge)}
		if removed != automata.None {
			s.Removed = names[removed]
		}
		s.Remaining = remaining.graphAfter(removed, changed, b.Notation)
		steps = append(steps, s)
	})
	if size > workbench.MaxCells {
		err = cmp.Or(err, workbench.TooLargeToShow("the steps"))
	}
	if err != nil {
		return nil, l.locate(err)
	}
	return workbench.NewExpression(b.Write(r), steps), nil
}
