package regular

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/theory/automata"
	"lispkit/internal/theory/notation/fsm"
	"lispkit/internal/theory/notation/regex"
	"lispkit/internal/tools/launch"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
)

// Language is an expression or an automaton that the user gave.
type Language struct {
	label      string // the expression, or the file's name
	location   source.Location
	nfa        *automata.NFA
	regex      *automata.Regex // of an expression
	stateNames []string        // of an automaton's states
}

// Notation says how expressions are read and written.
type Notation struct {
	Textbook bool
	Alphabet string
}

func (n Notation) alphabetSets() (sets []automata.Set) {
	for _, c := range regex.ReadAlphabet(n.Alphabet) {
		sets = append(sets, automata.Single(c))
	}
	return sets
}

// Write writes an expression.
func (n Notation) Write(r *automata.Regex) string {
	if n.Textbook {
		return regex.WriteTextbook(r)
	}
	return regex.Write(r)
}

// ReadRegexes reads expressions that share an alphabet. If they are to be compared with an automaton, Σ has its symbols too.
func (b Bench) ReadRegexes(beside *Language, texts ...string) (all []Language, err error) {
	var files []*source.File
	for _, text := range texts {
		files = append(files, &source.File{Name: "<regex>", Text: text})
	}
	trees, err := b.parseRegexes(beside, files)
	for i := 0; i < len(trees) && err == nil; i++ {
		l := Language{label: texts[i], regex: trees[i], location: source.Location{File: files[i], Span: source.Span{End: source.Pos(len(texts[i]))}}}
		l.nfa, err = automata.Thompson(automata.Pattern{Regex: trees[i], Symbols: b.alphabetSets()})
		all = append(all, l)
		err = l.locate(err)
	}
	return all, err
}

func (b Bench) parseRegexes(beside *Language, files []*source.File) (trees []*automata.Regex, err error) {
	if b.Textbook {
		alphabet := regex.Alphabet{Symbols: regex.ReadAlphabet(b.Alphabet), Fixed: b.Alphabet != ""}
		if beside != nil && !alphabet.Fixed {
			for _, class := range beside.nfa.Alphabet.Classes {
				chars, _ := class.Visible(1000)
				alphabet.Symbols = append(alphabet.Symbols, chars...)
			}
		}
		return regex.ParseTextbook(alphabet, files...)
	}
	for _, file := range files {
		tree, warnings, err := regex.Parse(file)
		if err != nil {
			return nil, err
		}
		b.Warnings(warnings)
		trees = append(trees, tree)
	}
	return trees, nil
}

// ReadAutomaton reads a table, a JFLAP file or our JSON.
func (b Bench) ReadAutomaton(file *source.File) (Language, error) {
	a, err := fsm.Read(file, b.alphabetSets()...)
	if err != nil {
		return Language{}, err
	}
	b.Warnings(a.Warnings)
	return Language{label: file.Name, location: source.Location{File: file}, nfa: a.NFA, stateNames: a.Names}, nil
}

// located points an error of the whole language, such as its size, at it.
func (l Language) locate(err error) error {
	return launch.Locate(source.Diagnostics(err).Err(), l.location.File, l.location.Span)
}

// Named changes what a comparison calls l.
func (l Language) Named(label string) Language {
	l.label = label
	return l
}

// Minimal returns its minimal DFA.
func (l Language) Minimal() (*automata.DFA, error) {
	dfa, err := l.nfa.Minimal()
	return dfa, l.locate(err)
}

// IsDeterministic is of the automaton as it was given.
func (l Language) IsDeterministic() bool { return l.nfa.IsDeterministic() }

// Table writes an automaton as one would type it, and reports whether that reads back.
func (l Language) Table() (text string, readsBack bool) {
	l.stateNames = workbench.Each(l.stateNames, strings.NewReplacer(",", "_", " ", "_").Replace)
	v := viewNFA(l)
	t := draw.Table{Header: append([]string{""}, workbench.Each(v.symbols, fsm.Label)...)}
	for _, s := range v.states {
		row := []string{fmt.Sprintf("%2s%1s %s", strings.ReplaceAll(s.start, startMark, "->"), s.accept, s.name)}
		for _, targets := range s.next {
			row = append(row, cmp.Or(strings.Join(workbench.Each(targets, v.stateName), ","), "-"))
		}
		t.Rows = append(t.Rows, row)
	}
	text = draw.Capture(func(w *draw.Writer) { (&draw.Page{Writer: w}).Table(t) })
	again, err := Bench{Asker: workbench.Asker{Warn: func(error) {}}}.ReadAutomaton(&source.File{Text: text})
	if err != nil {
		return text, false
	}
	same, err := Compare(l, again)
	return text, err == nil && same.Equal
}

func (l Language) isAutomaton() bool { return l.stateNames != nil }

func (l Language) stateName(state int) string {
	if l.isAutomaton() {
		return l.stateNames[state]
	}
	return strconv.Itoa(state)
}

func (l Language) stateSetText(states []int) string {
	return setText(workbench.Each(states, l.stateName))
}

func setText(names []string) string { return "{" + strings.Join(names, ",") + "}" }

// dead names the state that stands for no others.
const deadStateName = "∅"

// subsetNames names the states of the subset construction, and the dead state after them. An automaton's keep its author's names.
func (l Language) subsetNamer(d *automata.DFA) func(state int) string {
	return func(state int) string {
		switch {
		case state == len(d.States) && slices.Contains(l.stateNames, deadStateName):
			return "{}"
		case state == len(d.States):
			return deadStateName
		case !l.isAutomaton():
			return letterName(state)
		case len(d.States[state].Members) == 1:
			return l.stateNames[d.States[state].Members[0]]
		}
		return l.stateSetText(d.States[state].Members)
	}
}

// letters names the states of a DFA: A to Z, then AA.
func letterName(n int) string {
	if n < 26 {
		return string(rune('A' + n))
	}
	return letterName(n/26-1) + letterName(n%26)
}
