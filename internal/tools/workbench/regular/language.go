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

// Language is a regular language that the user gave, either as an expression or as an automaton.
type Language struct {
	label      string          // what messages call the language: the expression, or the file's name
	location   source.Location // where errors about the whole language point
	nfa        *automata.NFA   // Thompson's NFA for an expression, or the automaton as it was read
	regex      *automata.Regex // the expression's tree; nil for an automaton
	stateNames []string        // the names that the user gave to the states; nil for an expression
}

// Notation says how expressions are read and written.
type Notation struct {
	Textbook bool   // use the notation of automata courses, in which a+b means "a or b"
	Alphabet string // the symbols given with --alphabet, such as "ab" or "{a, b}"; may be empty
}

// alphabetSets returns a set of one character for each symbol of n.Alphabet.
func (n Notation) alphabetSets() (sets []automata.Set) {
	for _, c := range regex.ReadAlphabet(n.Alphabet) {
		sets = append(sets, automata.Single(c))
	}
	return sets
}

// Write returns the text of r in this notation.
func (n Notation) Write(r *automata.Regex) string {
	if n.Textbook {
		return regex.WriteTextbook(r)
	}
	return regex.Write(r)
}

// ReadRegexes reads regular expressions, and builds an NFA for each. In textbook notation without
// --alphabet, Σ stands for the symbols of all these expressions. If comparedWith is not nil,
// Σ includes the symbols of that automaton too.
func (b Bench) ReadRegexes(comparedWith *Language, texts ...string) (all []Language, err error) {
	var files []*source.File
	for _, text := range texts {
		files = append(files, &source.File{Name: "<regex>", Text: text})
	}
	trees, err := b.parseRegexes(comparedWith, files)
	for i := 0; i < len(trees) && err == nil; i++ {
		wholeText := source.Location{File: files[i], Span: source.Span{End: source.Pos(len(texts[i]))}}
		l := Language{label: texts[i], regex: trees[i], location: wholeText}
		l.nfa, err = automata.Thompson(automata.Pattern{Regex: trees[i], Symbols: b.alphabetSets()})
		all = append(all, l)
		err = l.locate(err)
	}
	return all, err
}

// maxClassInSigma is the size of the largest character class whose members are added to Σ.
// A larger class adds nothing. The limit lets in a class such as [a-z], but keeps out a class such
// as \p{L}, which would turn each Σ into a choice among more than 100,000 characters.
const maxClassInSigma = 1000

func (b Bench) parseRegexes(comparedWith *Language, files []*source.File) (trees []*automata.Regex, err error) {
	if b.Textbook {
		alphabet := regex.Alphabet{Symbols: regex.ReadAlphabet(b.Alphabet), Fixed: b.Alphabet != ""}
		if comparedWith != nil && !alphabet.Fixed {
			for _, class := range comparedWith.nfa.Alphabet.Classes {
				chars, _ := class.Visible(maxClassInSigma)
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

// ReadAutomaton reads a finite automaton from a transition table, a JFLAP file or lispkit's own JSON.
func (b Bench) ReadAutomaton(file *source.File) (Language, error) {
	a, err := fsm.Read(file, b.alphabetSets()...)
	if err != nil {
		return Language{}, err
	}
	b.Warnings(a.Warnings)
	return Language{label: file.Name, location: source.Location{File: file}, nfa: a.NFA, stateNames: a.Names}, nil
}

// locate makes err point at the language's expression or file, unless err already has a location.
// It is for errors about the whole language, such as a DFA with too many states.
func (l Language) locate(err error) error {
	return launch.Locate(source.Diagnostics(err).Err(), l.location.File, l.location.Span)
}

// Named returns a copy of l with a new label. The verdict of a comparison uses this label.
func (l Language) Named(label string) Language {
	l.label = label
	return l
}

// Minimal returns the minimal DFA of the language.
func (l Language) Minimal() (*automata.DFA, error) {
	dfa, err := l.nfa.Minimal()
	return dfa, l.locate(err)
}

// IsDeterministic reports whether the automaton, as the user wrote it, is already a DFA.
func (l Language) IsDeterministic() bool { return l.nfa.IsDeterministic() }

// Table returns the automaton as a transition table, in the form that a user would type.
// readsBack reports whether reading that text again gives the same language.
func (l Language) Table() (text string, readsBack bool) {
	// Commas and spaces separate names in a table, so a name must not contain them.
	l.stateNames = workbench.Map(l.stateNames, strings.NewReplacer(",", "_", " ", "_").Replace)
	v := viewNFA(l)
	t := draw.Table{Header: append([]string{""}, workbench.Map(v.symbols, fsm.PrintedSymbol)...)}
	for _, s := range v.states {
		arrow := strings.ReplaceAll(s.start, startMark, "->")
		row := []string{fmt.Sprintf("%2s%1s %s", arrow, s.accept, s.name)}
		for _, targets := range s.next {
			cell := strings.Join(workbench.Map(targets, v.stateName), ",")
			row = append(row, cmp.Or(cell, "-"))
		}
		t.Rows = append(t.Rows, row)
	}
	text = draw.Capture(func(w *draw.Writer) { (&draw.Page{Writer: w}).Table(t) })

	quiet := Bench{Asker: workbench.Asker{Warn: func(error) {}}}
	reread, err := quiet.ReadAutomaton(&source.File{Text: text})
	if err != nil {
		return text, false
	}
	comparison, err := Compare(l, reread)
	return text, err == nil && comparison.Equal
}

// isAutomaton reports whether the user gave an automaton, and not an expression.
func (l Language) isAutomaton() bool { return l.stateNames != nil }

// stateName returns the name of a state of l.nfa. The states of Thompson's NFA only have numbers.
func (l Language) stateName(state int) string {
	if l.isAutomaton() {
		return l.stateNames[state]
	}
	return strconv.Itoa(state)
}

// stateSetText returns some states of l.nfa as a set, such as {p,q}.
func (l Language) stateSetText(states []int) string {
	return setText(workbench.Map(states, l.stateName))
}

func setText(names []string) string { return "{" + strings.Join(names, ",") + "}" }

// deadStateName is the name of the dead state, which is the empty set of NFA states.
const deadStateName = "∅"

// subsetNamer returns a function that names the states of d, the DFA from the subset construction.
// For an expression, the names are A, B, C and so on. For an automaton, they are made from the user's
// own names, as in p or {p,q}. The number after d's last state stands for the dead state.
func (l Language) subsetNamer(d *automata.DFA) func(state int) string {
	return func(state int) string {
		isDead := state == len(d.States)
		switch {
		case isDead && slices.Contains(l.stateNames, deadStateName): // the user has already taken the name ∅
			return "{}"
		case isDead:
			return deadStateName
		case !l.isAutomaton():
			return letterName(state)
		case len(d.States[state].Members) == 1:
			return l.stateNames[d.States[state].Members[0]]
		}
		return l.stateSetText(d.States[state].Members)
	}
}

// letterName names state n like a column of a spreadsheet: A for 0, Z for 25, then AA, AB and so on.
func letterName(n int) string {
	const letterCount = 26
	if n < letterCount {
		return string(rune('A' + n))
	}
	return letterName(n/letterCount-1) + letterName(n%letterCount)
}
