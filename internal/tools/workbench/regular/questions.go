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
	workbench.NoPicture `json:"-"`
	States              []string   `json:"path"`
	Accepted            bool       `json:"accepted"`
	Rows                [][]string `json:"-"` // for each of States, the rows of the stage's table that it stands for

	text     []rune
	notation Notation
}

// Match runs a stage on text: by default an automaton as it was read, and an expression's minimal DFA.
func (b Bench) Match(l Language, text string) (Path, error) {
	stage := cmp.Or(b.Stage, MinimalDFA)
	if b.Stage == "" && l.isAutomaton() {
		stage = Subsets
	}
	subsets, err := l.nfa.Determinise()
	if err != nil {
		return Path{}, l.locate(err)
	}
	dfa, name := subsets, l.subsetNamer(subsets)
	rows := func(state int) []string { return []string{name(state)} }
	switch {
	case stage == MinimalDFA:
		if dfa, err = b.minimise(subsets, nil); err != nil {
			return Path{}, l.locate(err)
		}
		name = firstMemberNamer(dfa, name)
	case stage == Subsets && b.Complete:
		dfa = subsets.Complete()
	case stage != Subsets:
		rows = func(state int) []string {
			return workbench.Each(slices.DeleteFunc(slices.Clone(dfa.States[state].Members), func(m int) bool {
				return stage == NoEpsilon && !l.nfa.IsImportant(m)
			}), l.stateName)
		}
		name = func(state int) string { return setText(rows(state)) }
	}
	states, accepted := dfa.Match(text)
	return Path{"a match", workbench.Each(states, name), accepted, workbench.Each(states, rows), []rune(text), b.Notation}, nil
}

// Err is no if the text is rejected.
func (r Path) Err() error { return workbench.Answer(r.Accepted) }

// Verdict says why a text is rejected.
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

// Comparison has a shortest string that is in just one of two languages, if there is one.
type Comparison struct {
	workbench.NoPicture `json:"-"`
	Equal               bool    `json:"equal"`
	Witness             *string `json:"witness,omitempty"`
	MatchedBy           *string `json:"matched_by,omitempty"`
	InFirst             bool    `json:"-"`
	missedBy            string
}

// Compare compares two languages.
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
	if _, r.InFirst = dfas[0].Match(witness); !r.InFirst {
		first, second = second, first
	}
	if r.Equal = !differ; differ {
		r.Witness, r.MatchedBy, r.missedBy = &witness, &first.label, second.label
	}
	return r, err
}

// Err is no if they differ.
func (r Comparison) Err() error { return workbench.Answer(r.Equal) }

// Verdict is all that there is to write.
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

// RightLinear gives the grammar of the minimal DFA.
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
		if !bnf.IsName(name(state)) { // such as {p,q}
			name = firstMemberNamer(minimal, letterName)
		}
	}
	return workbench.NewGrammar(transform.FromDFA(minimal, name, bnf.NeedsQuotes)), nil
}

// ToRegex gives the expression of an automaton, found by removing its states.
func (b Bench) ToRegex(l Language) (workbench.Result, error) {
	names := append(slices.Clone(l.stateNames), "(start)", "(end)")
	var steps []workbench.Removal
	shown, left := 0, &remainingAutomaton{names, map[int]bool{}, map[[2]int]string{}}
	r, err := l.nfa.Eliminate(func(removed int, changed []automata.Label) {
		if !b.Steps || shown > workbench.MaxCells {
			return
		}
		s := workbench.Removal{Edges: workbench.Each(changed, func(e automata.Label) string {
			if shown > workbench.MaxCells {
				return ""
			}
			text := fmt.Sprintf("%s to %s: %s", names[e.From], names[e.To], b.Write(e.Regex))
			shown += len(text)
			return text
		})}
		if removed != automata.None {
			s.Removed = names[removed]
		}
		s.Remaining = left.graphAfter(removed, changed, b.Notation)
		steps = append(steps, s)
	})
	if shown > workbench.MaxCells {
		err = cmp.Or(err, workbench.TooLargeToShow("the steps"))
	}
	if err != nil {
		return nil, l.locate(err)
	}
	return workbench.NewExpression(b.Write(r), steps), nil
}
