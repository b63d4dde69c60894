package regular

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lispkit/internal/theory/automata"
	"lispkit/internal/theory/notation/bnf"
	"lispkit/internal/theory/notation/regex"
	"lispkit/internal/theory/transform"
	"lispkit/internal/tools/program"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
)

// Regex is an expression from the command line.
type Regex struct {
	file *source.File
	tree *automata.Regex
}

// ReadRegex parses text.
func (o Bench) ReadRegex(text string) (Regex, error) {
	file := &source.File{Name: "<regex>", Text: text}
	tree, err := regex.Parse(file)
	if i := strings.Index(text, " | "); err == nil && i >= 0 {
		o.Warn(file.Warnf(source.Span{Start: source.Pos(i), End: source.Pos(i + 1)}, "a space is a character to be matched").
			WithHint(`leave it out, or write " " if you mean it`))
	}
	return Regex{file, tree}, err
}

// located points an error of the whole expression, such as its size, at it.
func (r Regex) located(err error) error {
	return program.Locate(source.Diagnostics(err).Err(), r.file, source.Span{End: source.Pos(len(r.file.Text))})
}

// Stages shows one stage, or all if only is "".
func (o Bench) Stages(r Regex, only Stage, steps bool) error {
	views, err := stages(r.tree, only, steps)
	if err == nil {
		o.automata(views)
	}
	return r.located(err)
}

func stages(r *automata.Regex, only Stage, steps bool) (views []*automaton, err error) {
	wanted := func(stages ...Stage) bool { return only == "" || slices.Contains(stages, only) }
	nfa, err := automata.Thompson(automata.Pattern{Regex: r})
	if err != nil {
		return nil, err
	}
	if wanted(NFA) {
		if len(nfa.States)*len(nfa.Alphabet.Classes) > workbench.MaxCells {
			return nil, workbench.TooLargeToShow("the NFA's table")
		}
		views = append(views, viewNFA(nfa))
	}
	if wanted(NoEpsilon) {
		important, err := nfa.RemoveEpsilon()
		if err != nil {
			return nil, err
		}
		v := viewNoEpsilon(nfa, important)
		for i := 0; steps && i < len(important); i++ {
			v.steps = append(v.steps, fmt.Sprintf("ε-closure(%d) = %s", important[i].State, numbers(important[i].Closure)))
		}
		views = append(views, v)
	}
	if !wanted(Subsets, MinimalDFA) {
		return views, nil
	}
	dfa, err := nfa.Determinise()
	if err != nil {
		return nil, err
	}
	if wanted(Subsets) {
		v := viewDFA(dfa, Subsets, acceptMark)
		views = append(views, v)
		if steps {
			v.steps = subsetSteps(nfa, dfa, v.labels())
		}
	}
	if wanted(MinimalDFA) {
		v, err := minimal(dfa, steps)
		return append(views, v), err
	}
	return views, nil
}

func subsetSteps(nfa *automata.NFA, dfa *automata.DFA, symbols []string) []string {
	steps := []string{"A = ε-closure({0}) = " + numbers(dfa.States[0].Members)}
	found := 1
	for from, s := range dfa.States {
		for class, kernel := range nfa.Moves(s.Members) {
			if to := s.Next[class]; to != automata.None {
				step := fmt.Sprintf("%s on %s: ε-closure(%s) = %s = %s", letters(from), symbols[class], numbers(kernel), numbers(dfa.States[to].Members), letters(to))
				if to == found {
					step += ", new"
					found++
				}
				steps = append(steps, step)
			}
		}
	}
	return steps
}

func minimal(dfa *automata.DFA, steps bool) (*automaton, error) {
	var rounds []string
	var record func([][]int)
	tooMany := func() bool { return len(rounds)*len(dfa.States) > workbench.MaxCells }
	if steps {
		record = func(groups [][]int) {
			if !tooMany() {
				names := workbench.Each(groups, func(g []int) string { return stateSet(workbench.Each(g, letters)) })
				rounds = append(rounds, fmt.Sprintf("round %d: %s", len(rounds), strings.Join(names, " ")))
			}
		}
	}
	d, err := dfa.Minimise(record)
	if err != nil {
		return nil, err
	} else if tooMany() {
		return nil, workbench.TooLargeToShow("the list of rounds")
	}
	v := viewDFA(d, MinimalDFA, acceptMark)
	if steps {
		v.steps = append(rounds, fmt.Sprintf("round %d: no group splits", len(rounds)))
	}
	return v, nil
}

// Match runs a stage, by default the minimal DFA, on text.
func (o Bench) Match(r Regex, text string, stage Stage) error {
	if o.Format == workbench.Dot {
		return workbench.NoPicture("a match")
	}
	nfa, err := automata.Thompson(automata.Pattern{Regex: r.tree})
	if err != nil {
		return r.located(err)
	}
	stage = cmp.Or(stage, MinimalDFA)
	dfa, err := nfa.Determinise()
	if err == nil && stage == MinimalDFA {
		dfa, err = dfa.Minimise(nil)
	}
	if err != nil {
		return r.located(err)
	}
	states, accepted := dfa.Match(text)
	path := workbench.Each(states, func(s int) string {
		switch members := dfa.States[s].Members; stage {
		case NFA:
			return numbers(members)
		case NoEpsilon:
			return numbers(slices.DeleteFunc(slices.Clone(members), func(m int) bool { return !nfa.IsImportant(m) }))
		case Subsets:
			return letters(s)
		default:
			return letters(members[0])
		}
	})
	if o.Format == workbench.JSON {
		workbench.WriteJSON(o.Output, struct {
			Path     []string `json:"path"`
			Accepted bool     `json:"accepted"`
		}{path, accepted})
		return workbench.Answer(accepted)
	}

	chars, last := []rune(text), path[len(path)-1]
	for i := range path[1:] {
		path[i+1] = "-" + regex.Write(automata.Literal(string(chars[i]))) + "-> " + path[i+1]
	}
	o.Line(strings.Join(path, " "))
	switch {
	case accepted:
		o.Line("accepted")
	case len(path) <= len(chars):
		o.Line(fmt.Sprintf("rejected: %s has no move on %q, character %d", last, string(chars[len(path)-1]), len(path)))
	default:
		o.Line("rejected: the text ends in " + last + ", which does not accept")
	}
	return workbench.Answer(accepted)
}

// Equal compares the languages of two expressions.
func (o Bench) Equal(first, second Regex) error {
	if o.Format == workbench.Dot {
		return workbench.NoPicture("a comparison")
	}
	both := [2]Regex{first, second}
	var dfas [2]*automata.DFA
	for i, r := range both {
		var err error
		if dfas[i], err = automata.Compile(r.tree); err != nil {
			return r.located(err)
		}
	}
	witness, differ, err := automata.Distinguish(dfas[0], dfas[1])
	if err != nil {
		return err
	}
	if _, inFirst := dfas[0].Match(witness); !inFirst {
		both[0], both[1] = both[1], both[0]
	}
	result := struct {
		Equal     bool    `json:"equal"`
		Witness   *string `json:"witness,omitempty"`
		MatchedBy *string `json:"matched_by,omitempty"`
	}{Equal: !differ}
	verdict := "equal"
	if differ {
		result.Witness, result.MatchedBy = &witness, &both[0].file.Text
		shown := strconv.Quote(witness)
		if witness == "" {
			shown = "the empty string ε"
		}
		verdict = fmt.Sprintf("not equal: %s matches %s but not %s", shown, both[0].file.Text, both[1].file.Text)
	}
	if o.Format == workbench.JSON {
		workbench.WriteJSON(o.Output, result)
	} else {
		o.Line(verdict)
	}
	return workbench.Answer(!differ)
}

// RightLinear writes the grammar of the minimal DFA.
func (o Bench) RightLinear(r Regex) error {
	dfa, err := automata.Compile(r.tree)
	if err != nil {
		return r.located(err)
	}
	return o.Grammar(transform.FromDFA(dfa, func(s int) string { return letters(dfa.States[s].Members[0]) }, bnf.NeedsQuotes))
}
