package contextfree

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"lispkit/internal/support/draw"
	"lispkit/internal/support/limit"
	"lispkit/internal/theory/automata"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/notation"
	"lispkit/internal/theory/notation/fsm"
	"lispkit/internal/theory/notation/pda"
	"lispkit/internal/theory/pushdown"
	"lispkit/internal/tools/launch"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
)

// These limits decide how far a comparison goes. Its work is counted in steps, not in seconds, so that
// the verdict is the same on every computer.
const (
	// defaultCompareSteps applies if the user gives no length. More steps would find longer
	// differences, but the user would wait longer for every answer.
	defaultCompareSteps = 6_000_000
	// maxCompareSteps applies if the user gives a length. It allows about four times the default work,
	// and a length that needs more is refused.
	maxCompareSteps = 25_000_000
	// defaultCompareLength is the longest length that is compared if the user gives none. It stops
	// a comparison of simple languages, in which each length takes only a few steps.
	defaultCompareLength = 1000
)

// Language is a language that can be compared. It comes from a grammar, a pushdown automaton or a
// finite automaton. Exactly one of the fields grammar and dfa is set.
type Language struct {
	label       string           // what messages call the language
	grammar     *grammar.Grammar // the user's grammar, or a grammar made from a pushdown automaton
	dfa         *automata.DFA
	isAutomaton bool // the user gave a finite or a pushdown automaton
}

// OfGrammar returns the language of a context-free grammar.
func OfGrammar(label string, g *grammar.Grammar) Language { return Language{label: label, grammar: g} }

// OfAutomaton returns the language of a finite automaton.
func OfAutomaton(label string, dfa *automata.DFA) Language {
	return Language{label: label, dfa: dfa, isAutomaton: true}
}

// Language returns the language that the pushdown automaton accepts.
func (r *Pushdown) Language() (Language, error) {
	g, err := r.Grammar()
	return Language{label: r.file.Name, grammar: g, isAutomaton: true}, err
}

// Named returns a copy of l with a new label. The verdict of a comparison uses this label.
func (l Language) Named(label string) Language {
	l.label = label
	return l
}

// ReadLanguage reads a file that holds a pushdown automaton, a finite automaton or a context-free grammar.
func (b Bench) ReadLanguage(
	file *source.File, options notation.Options, accept pushdown.Acceptance,
) (l Language, err error) {
	l.label = file.Name
	switch {
	case pda.Recognise(file):
		m, err := b.ReadPushdown(file, accept)
		if err != nil {
			return l, err
		}
		return m.Language()
	case fsm.Recognise(file):
		a, err := fsm.Read(file)
		if err != nil {
			return l, err
		}
		b.Warnings(a.Warnings)
		dfa, err := a.Minimal()
		return OfAutomaton(file.Name, dfa), launch.Locate(err, file, source.Span{})
	}
	if l.grammar, err = b.ReadGrammar(file, options); err != nil {
		return l, err
	}
	return l, RequireContextFree(l.grammar)
}

// Terminals returns the terminals of a grammar, or the input symbols of a pushdown automaton.
// For a finite automaton, it returns nil.
func (l Language) Terminals() (names []string) {
	if l.grammar == nil {
		return nil
	}
	a := grammar.Number(l.grammar)
	return workbench.Map(a.Terminals[:a.EndID()], func(s grammar.Symbol) string { return s.Name })
}

// HasTerminal reports whether terminal is in the language's alphabet. An automaton that reads characters
// has a terminal such as "ab" if it can read both a and b.
func (l Language) HasTerminal(terminal string) bool {
	terminals := l.Terminals()
	isRead := func(c rune) bool {
		for from := range l.dfaStateCount() {
			if l.dfa.Step(from, c) != automata.None {
				return true
			}
		}
		return slices.Contains(terminals, string(c))
	}
	if l.readsCharacters() {
		return !strings.ContainsFunc(terminal, func(c rune) bool { return !isRead(c) })
	}
	return slices.Contains(terminals, terminal)
}

// StructureKey returns a key that is equal for two grammars that differ only in the names of their
// non-terminals. For a finite automaton, it returns "".
func (l Language) StructureKey() string {
	if l.grammar == nil {
		return ""
	}
	a := grammar.Number(l.grammar)
	return fmt.Sprintf("%t %q %v %v", l.isAutomaton, l.Terminals(), a.Lefts, a.Bodies)
}

// IsEmpty reports whether the language has no sentence at all.
func (l Language) IsEmpty() bool {
	_, hasOne := grammar.Number(l.asGrammar(l.sampleCharacters())).ShortestSentence()
	return !hasOne
}

// maxExampleLength is the most characters that ShortestSentences shows of a sentence. The sentences are quoted
// inside a message, so a longer one is cut.
const maxExampleLength = 60

// ShortestSentences returns up to count of the language's shortest sentences, each in quotes. If an automaton
// moves on a range such as [a-z], the sentences use only a sample of that range.
func (l Language) ShortestSentences(count int) (texts []string) {
	quiet := Bench{Asker: workbench.Asker{Warn: func(error) {}}}
	// For a context-free grammar, this call returns no error.
	sentences, _ := quiet.Sentences(l.asGrammar(l.sampleCharacters()), AnyLength)
	separator := " "
	if l.readsCharacters() {
		separator = ""
	}
	for s := range sentences.All {
		text := strings.Join(workbench.Map(s.Symbols, func(s grammar.Symbol) string { return s.Name }), separator)
		texts = append(texts, `"`+draw.Shorten(draw.Escape(text), maxExampleLength)+`"`)
		if len(texts) == count {
			break
		}
	}
	return texts
}

// isWord reports whether a terminal has more than one character.
func isWord(terminal string) bool { return utf8.RuneCountInString(terminal) > 1 }

// readsCharacters reports whether l is an automaton whose input symbols are all single characters.
func (l Language) readsCharacters() bool {
	return l.isAutomaton && !slices.ContainsFunc(l.Terminals(), isWord)
}

// Compared is the result of comparing two languages. If a difference was found, it holds a witness,
// which is a sentence that only one of the languages has. Otherwise it says how much was tested.
type Compared struct {
	workbench.NoPicture `json:"-"`

	Differ    bool      `json:"differ"`
	Witness   *[]string `json:"witness,omitempty"`    // a pointer, because the empty sentence can be a witness
	MatchedBy string    `json:"matched_by,omitempty"` // the label of the language that has the witness

	MaxLength       *int `json:"max_length,omitempty"`   // the languages have the same sentences up to this length
	LongerTried     int  `json:"longer_tried,omitempty"` // how many longer sentences were found to be in both
	Chains          int  `json:"chains,omitempty"`       // every chain of up to this many productions was tested
	TooLittleTested bool `json:"slight,omitempty"`       // too little was tested to say that the languages are alike

	InFirst         bool   `json:"-"` // the witness is in the first language
	missedBy        string // the label of the language that lacks the witness
	unknownTerminal string // a terminal of the witness that the other grammar never uses, or ""
}

// Compare looks for a sentence that is in only one of two languages. It compares all the sentences
// of each length, up to maxLength. With AnyLength, it goes on until its steps run out, and then tests
// a sample of longer sentences (see probe.go).
func (b Bench) Compare(first, second Language, maxLength int) (*Compared, error) {
	if first.readsCharacters() || second.readsCharacters() {
		first, second = b.splitIntoCharacters(first), b.splitIntoCharacters(second)
	}
	samples := append(first.sampleCharacters(), second.sampleCharacters()...)
	slices.Sort(samples)
	samples = slices.Compact(samples)
	if max(first.dfaStateCount(), second.dfaStateCount())*len(samples) > workbench.MaxCells {
		return nil, workbench.TooLargeToShow("the automaton's grammar")
	}
	length, steps := maxLength, maxCompareSteps
	if maxLength == AnyLength {
		length, steps = defaultCompareLength, cmp.Or(b.CompareSteps, defaultCompareSteps)
	}
	firstGrammar, secondGrammar := first.asGrammar(samples), second.asGrammar(samples)
	d := grammar.Compare(firstGrammar, secondGrammar, length, steps)
	r := &Compared{NoPicture: "a comparison"}
	if !d.Found && maxLength == AnyLength {
		// The test of longer sentences gets the same number of steps again, half for each side.
		one, other := newSide(first, firstGrammar, steps/2), newSide(second, secondGrammar, steps/2)
		p := &prober{sides: [2]*side{one, other}, equalBelow: d.Length, shared: map[string]bool{}}
		p.run()
		if p.Found {
			d = p.Difference
		} else {
			r.LongerTried = len(p.shared)
			r.Chains = min(one.testedChainLength, other.testedChainLength)
			r.TooLittleTested = one.isBarelyTested() || other.isBarelyTested()
		}
	}
	r.Differ, r.InFirst = d.Found, d.InFirst
	if !d.Found {
		r.MaxLength = new(d.Length - 1)
		requiredLength := max(maxLength, 0) // with AnyLength, at least the empty sentence must be compared
		if *r.MaxLength < requiredLength {
			return nil, limit.Refusal(
				"the comparison takes more than the limit of %d steps; no sentence shorter than %d tells them apart",
				steps, d.Length)
		}
		return r, nil
	}
	if !d.InFirst {
		first, second = second, first
	}
	r.Witness = new(append([]string{}, d.Witness...))
	r.MatchedBy, r.missedBy = first.label, second.label
	for _, t := range d.Witness {
		if !second.isAutomaton && !slices.Contains(second.Terminals(), t) {
			r.unknownTerminal = cmp.Or(r.unknownTerminal, t)
		}
	}
	return r, nil
}

// splitIntoCharacters replaces each terminal such as "if" by the terminals "i" and "f", and warns that it
// has done so. The language can then be compared with an automaton that reads characters.
func (b Bench) splitIntoCharacters(l Language) Language {
	i := slices.IndexFunc(l.Terminals(), isWord)
	if i < 0 {
		return l
	}
	b.warnf("the automaton reads characters, so terminals of %s such as %s are spelled out", l.label, l.Terminals()[i])
	g := &grammar.Grammar{}
	for _, p := range l.grammar.Productions {
		spelled := grammar.Production{Left: p.Left}
		for _, s := range p.Right {
			if s.Kind != grammar.Terminal {
				spelled.Right = append(spelled.Right, s)
				continue
			}
			for _, c := range s.Name {
				spelled.Right = append(spelled.Right, grammar.Symbol{Name: string(c)})
			}
		}
		g.Productions = append(g.Productions, spelled)
	}
	l.grammar = g
	return l
}

// sampleCharacters returns the first character of each terminal or character range, and the first
// character after it. For [a-z] these are 'a' and '{'. The language treats 'b' to 'z' just like 'a',
// so a comparison needs to try only the samples of the two languages.
func (l Language) sampleCharacters() (chars []rune) {
	for _, t := range l.Terminals() {
		first, _ := utf8.DecodeRuneInString(t)
		chars = append(chars, first, first+1)
	}
	for i := 0; l.dfa != nil && i < len(l.dfa.Alphabet.Classes); i++ {
		for _, r := range l.dfa.Alphabet.Classes[i] {
			chars = append(chars, r.Lo, min(r.Hi+1, unicode.MaxRune))
		}
	}
	return chars
}

// dfaStateCount returns the number of states of a finite automaton, and 0 for any other language.
func (l Language) dfaStateCount() int {
	if l.dfa == nil {
		return 0
	}
	return len(l.dfa.States)
}

// asGrammar returns a grammar for the language. A finite automaton becomes a right-linear grammar
// whose only terminals are the sample characters.
func (l Language) asGrammar(samples []rune) *grammar.Grammar {
	if l.dfa == nil {
		return l.grammar
	}
	state := func(i int) grammar.Symbol { return grammar.Symbol{Kind: grammar.Nonterminal, Name: fmt.Sprint(i)} }
	start := state(l.dfa.Starts[0])
	// The first production decides the start symbol, and start -> start does not change the language.
	g := &grammar.Grammar{Productions: []grammar.Production{{Left: start, Right: []grammar.Symbol{start}}}}
	for from := range l.dfa.States {
		if l.dfa.Accepting(from) {
			g.Productions = append(g.Productions, grammar.Production{Left: state(from)})
		}
		for _, c := range samples {
			if to := l.dfa.Step(from, c); to != automata.None {
				right := []grammar.Symbol{{Name: string(c)}, state(to)}
				g.Productions = append(g.Productions, grammar.Production{Left: state(from), Right: right})
			}
		}
	}
	return g
}

// Err returns ErrNo if a difference was found.
func (r *Compared) Err() error { return workbench.ErrNoUnless(!r.Differ) }

// Verdict gives the witness, or says how much was tested. It never says that the languages are equal,
// because no algorithm can decide that for all context-free grammars.
func (r *Compared) Verdict() []string {
	if !r.Differ {
		lines := []string{r.DescribeCoverage()}
		if r.TooLittleTested {
			lines = append(lines, "that is too little to say that they are alike")
		}
		return lines
	}
	shown := `"` + strings.Join(*r.Witness, " ") + `"`
	if len(*r.Witness) == 0 {
		shown = "the empty string ε"
	}
	lines := []string{fmt.Sprintf("they differ: %s is in %s but not in %s", shown, r.MatchedBy, r.missedBy)}
	if r.unknownTerminal != "" {
		lines = append(lines, r.missedBy+" has no terminal "+r.unknownTerminal)
	}
	return lines
}

func (r *Compared) Write(p *draw.Page) {
	p.Width = math.MaxInt // do not wrap the text, so that a long witness stays on one line
	p.Lines(r.Verdict())
}
