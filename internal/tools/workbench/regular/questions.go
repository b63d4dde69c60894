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

// Path is the states that a text visits.
type Path struct {
	States   []string `json:"path"`
	Accepted bool     `json:"accepted"`
}

// Follow runs a stage on text: by default an automaton as it was read, and an expression's minimal DFA.
func (o Bench) Follow(l Language, text string) (Path, error) {
	stage := cmp.Or(o.Stage, MinimalDFA)
	if o.Stage == "" && l.isAutomaton() {
		stage = Subsets
	}
	subsets, err := l.nfa.Determinise()
	if err != nil {
		return Path{}, l.located(err)
	}
	dfa, name := subsets, l.subsetNames(subsets)
	switch {
	case stage == MinimalDFA:
		if dfa, err = o.minimise(subsets, nil); err != nil {
			return Path{}, l.located(err)
		}
		name = firstMember(dfa, name)
	case stage == Subsets && o.Complete:
		dfa = subsets.Complete()
	case stage != Subsets:
		name = func(state int) string {
			return l.setOf(slices.DeleteFunc(slices.Clone(dfa.States[state].Members), func(m int) bool {
				return stage == NoEpsilon && !l.nfa.IsImportant(m)
			}))
		}
	}
	states, accepted := dfa.Match(text)
	return Path{workbench.Each(states, name), accepted}, nil
}

// Match shows the path of text.
func (o Bench) Match(l Language, text string) error {
	if o.Format == workbench.Dot {
		return workbench.NoPicture("a match")
	}
	path, err := o.Follow(l, text)
	if err != nil {
		return err
	}
	return o.ShowPath(path, text)
}

// ShowPath is Match for a text that has been followed already.
func (o Bench) ShowPath(path Path, text string) error {
	if o.Format == workbench.JSON {
		workbench.WriteJSON(o.Output, path)
		return workbench.Answer(path.Accepted)
	}
	chars, read := []rune(text), len(path.States)-1
	moves := []string{path.States[0]}
	for i, state := range path.States[1:] {
		moves = append(moves, "-"+o.Write(automata.Literal(string(chars[i])))+"->", state)
	}
	o.Line(strings.Join(moves, " "))
	switch {
	case path.Accepted:
		o.Line("accepted")
	case read < len(chars):
		o.Line(fmt.Sprintf("rejected: %s has no move on %q, character %d", path.States[read], string(chars[read]), read+1))
	default:
		o.Line("rejected: the text ends in " + path.States[read] + ", which does not accept")
	}
	return workbench.Answer(path.Accepted)
}

// Equal compares two languages.
func (o Bench) Equal(first, second Language) error {
	if o.Format == workbench.Dot {
		return workbench.NoPicture("a comparison")
	}
	var dfas []*automata.DFA
	for _, l := range []Language{first, second} {
		dfa, err := l.nfa.Minimal()
		if err != nil {
			return l.located(err)
		}
		dfas = append(dfas, dfa)
	}
	witness, differ, err := automata.Distinguish(dfas[0], dfas[1])
	if err != nil {
		return err
	}
	if _, inFirst := dfas[0].Match(witness); !inFirst {
		first, second = second, first
	}
	result := struct {
		Equal     bool    `json:"equal"`
		Witness   *string `json:"witness,omitempty"`
		MatchedBy *string `json:"matched_by,omitempty"`
	}{Equal: !differ}
	verdict := "equal"
	if differ {
		result.Witness, result.MatchedBy = &witness, &first.label
		shown := strconv.Quote(witness)
		if witness == "" {
			shown = "the empty string ε"
		}
		verdict = fmt.Sprintf("not equal: %s matches %s but not %s", shown, first.label, second.label)
	}
	if o.Format == workbench.JSON {
		workbench.WriteJSON(o.Output, result)
	} else {
		o.Line(verdict)
	}
	return workbench.Answer(!differ)
}

// RightLinear writes the grammar of the minimal DFA.
func (o Bench) RightLinear(l Language) error {
	subsets, err := l.nfa.Determinise()
	if err != nil {
		return l.located(err)
	}
	minimal, err := o.minimise(subsets, nil)
	if err != nil {
		return l.located(err)
	}
	name := firstMember(minimal, l.subsetNames(subsets))
	for state := range minimal.States {
		if !bnf.IsName(name(state)) { // such as {p,q}
			name = firstMember(minimal, letters)
		}
	}
	return o.Grammar(transform.FromDFA(minimal, name, bnf.NeedsQuotes))
}

// ToRegex writes the expression of an automaton, found by removing its states.
func (o Bench) ToRegex(l Language) error {
	if o.Format == workbench.Dot {
		return workbench.NoPicture("an expression")
	}
	names := append(slices.Clone(l.names), "(start)", "(end)")
	type step struct {
		Removed string   `json:"removed,omitempty"`
		Edges   []string `json:"edges"`
	}
	var steps []step
	shown := 0
	r, err := l.nfa.Eliminate(func(removed int, changed []automata.Label) {
		if !o.Steps || shown > workbench.MaxCells {
			return
		}
		s := step{Edges: workbench.Each(changed, func(e automata.Label) string {
			if shown > workbench.MaxCells {
				return ""
			}
			text := fmt.Sprintf("%s to %s: %s", names[e.From], names[e.To], o.Write(e.Regex))
			shown += len(text)
			return text
		})}
		if removed != automata.None {
			s.Removed = names[removed]
		}
		steps = append(steps, s)
	})
	if shown > workbench.MaxCells {
		err = cmp.Or(err, workbench.TooLargeToShow("the steps"))
	}
	if err != nil {
		return l.located(err)
	}
	if o.Format == workbench.JSON {
		workbench.WriteJSON(o.Output, struct {
			Regex string `json:"regex"`
			Steps []step `json:"steps,omitempty"`
		}{o.Write(r), steps})
		return nil
	}
	for i, s := range steps {
		if i == 0 {
			o.Heading("The edges, with a new start and end")
		} else {
			o.Heading("Remove " + s.Removed)
		}
		for _, edge := range s.Edges {
			o.Item(edge)
		}
	}
	o.Break()
	o.Verbatim(func(w *draw.Writer) { w.Print(o.Write(r), "\n") })
	return nil
}
