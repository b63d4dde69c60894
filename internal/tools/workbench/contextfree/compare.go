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

// The work is counted in steps, not in time, so that the verdict is the same on every machine.
const defaultCompareSteps, maxCompareSteps, defaultCompareLength = 6_000_000, 25_000_000, 1000

// Language is a grammar, or an automaton of either kind.
type Language struct {
	label       string
	grammar     *grammar.Grammar
	dfa         *automata.DFA // in place of a grammar
	isAutomaton bool
}

// OfGrammar is the language of a context-free grammar.
func OfGrammar(label string, g *grammar.Grammar) Language { return Language{label: label, grammar: g} }

// OfAutomaton is the language of a finite automaton.
func OfAutomaton(label string, dfa *automata.DFA) Language {
	return Language{label: label, dfa: dfa, isAutomaton: true}
}

// Language is that of the machine.
func (r *Pushdown) Language() (Language, error) {
	g, err := r.Grammar()
	return Language{label: r.file.Name, grammar: g, isAutomaton: true}, err
}

// Named changes what a comparison calls l.
func (l Language) Named(label string) Language {
	l.label = label
	return l
}

// ReadLanguage reads whichever the file holds.
func (b Bench) ReadLanguage(file *source.File, options notation.Options, accept pushdown.Acceptance) (l Language, err error) {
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
	return l, ContextFree(l.grammar)
}

// Terminals lists those of a grammar, or the input symbols of a pushdown automaton.
func (l Language) Terminals() (names []string) {
	if l.grammar == nil {
		return nil
	}
	a := grammar.Number(l.grammar)
	return workbench.Each(a.Terminals[:a.EndID()], func(s grammar.Symbol) string { return s.Name })
}

// Has reports whether a terminal is one of the language's. To an automaton that reads characters, a word is its characters.
func (l Language) Has(terminal string) bool {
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

// Shape is the same for two grammars that differ only in the names of their non-terminals. It is empty for a finite automaton.
func (l Language) Shape() string {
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

// Shortest gives up to so many of the first sentences, in quotes. Of a class of characters, it uses one.
func (l Language) Shortest(most int) (texts []string) {
	quiet := Bench{Asker: workbench.Asker{Warn: func(error) {}}}
	sentences, _ := quiet.Sentences(l.asGrammar(l.sampleCharacters()), AnyLength) // it fails only as they are listed
	separator := " "
	if l.readsCharacters() {
		separator = ""
	}
	for s := range sentences.All {
		text := strings.Join(workbench.Each(s.Symbols, func(s grammar.Symbol) string { return s.Name }), separator)
		if texts = append(texts, `"`+draw.Shorten(draw.Escape(text), 60)+`"`); len(texts) == most {
			break
		}
	}
	return texts
}

func isWord(terminal string) bool { return utf8.RuneCountInString(terminal) > 1 }

func (l Language) readsCharacters() bool {
	return l.isAutomaton && !slices.ContainsFunc(l.Terminals(), isWord)
}

// Compared has a sentence that just one of two languages has, if any was found.
type Compared struct {
	workbench.NoPicture `json:"-"`
	Differ              bool      `json:"differ"`
	Witness             *[]string `json:"witness,omitempty"`
	MatchedBy           string    `json:"matched_by,omitempty"`
	MaxLength           *int      `json:"max_length,omitempty"`   // up to which they are the same
	LongerTried         int       `json:"longer_tried,omitempty"` // sentences, which both have
	Chains              int       `json:"chains,omitempty"`       // every chain of up to so many productions was tried
	Slight              bool      `json:"slight,omitempty"`       // next to nothing could be tried

	InFirst         bool `json:"-"`
	missedBy        string
	unknownTerminal string // a terminal of the witness that the other has not at all
}

// Compare goes up to a length or, for AnyLength, as far as the usual work allows, and then tries chosen longer sentences.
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
	goal, work := maxLength, maxCompareSteps
	if maxLength == AnyLength {
		goal, work = defaultCompareLength, cmp.Or(b.Work, defaultCompareSteps)
	}
	one, other := first.asGrammar(samples), second.asGrammar(samples)
	d := grammar.Compare(one, other, goal, work)
	r := &Compared{NoPicture: "a comparison"}
	if !d.Found && maxLength == AnyLength {
		a, b := newSide(first, one, work/2), newSide(second, other, work/2)
		p := &prober{sides: [2]*side{a, b}, equalBelow: d.Length, shared: map[string]bool{}}
		if p.run(); p.Found {
			d = p.Difference
		} else {
			r.LongerTried, r.Chains, r.Slight = len(p.shared), min(a.testedChainLength, b.testedChainLength), a.isBarelyTested() || b.isBarelyTested()
		}
	}
	if r.Differ, r.InFirst = d.Found, d.InFirst; !d.Found {
		r.MaxLength = new(d.Length - 1)
		if d.Length <= max(maxLength, 0) {
			return nil, limit.Refusal("the comparison takes more than the limit of %d steps; no sentence shorter than %d tells them apart", work, d.Length)
		}
		return r, nil
	}
	if !d.InFirst {
		first, second = second, first
	}
	r.Witness, r.MatchedBy, r.missedBy = new(append([]string{}, d.Witness...)), first.label, second.label
	for _, t := range d.Witness {
		if !second.isAutomaton && !slices.Contains(second.Terminals(), t) {
			r.unknownTerminal = cmp.Or(r.unknownTerminal, t)
		}
	}
	return r, nil
}

// spelledOut makes each character of a terminal a terminal, as an automaton would read it.
func (b Bench) splitIntoCharacters(l Language) Language {
	i := slices.IndexFunc(l.Terminals(), isWord)
	if i < 0 {
		return l
	}
	b.Warn(&source.Diagnostic{Warning: true, Message: fmt.Sprintf("the automaton reads characters, so terminals of %s such as %s are spelled out", l.label, l.Terminals()[i])})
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

// samples returns the characters at which the language may start to treat characters differently. Those between add nothing.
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

func (l Language) dfaStateCount() int {
	if l.dfa == nil {
		return 0
	}
	return len(l.dfa.States)
}

// over returns the grammar, or makes one of the automaton's moves on some characters.
func (l Language) asGrammar(samples []rune) *grammar.Grammar {
	if l.dfa == nil {
		return l.grammar
	}
	state := func(i int) grammar.Symbol { return grammar.Symbol{Kind: grammar.Nonterminal, Name: fmt.Sprint(i)} }
	start := state(l.dfa.Starts[0])
	g := &grammar.Grammar{Productions: []grammar.Production{{Left: start, Right: []grammar.Symbol{start}}}}
	for from := range l.dfa.States {
		if l.dfa.Accepting(from) {
			g.Productions = append(g.Productions, grammar.Production{Left: state(from)})
		}
		for _, c := range samples {
			if to := l.dfa.Step(from, c); to != automata.None {
				g.Productions = append(g.Productions, grammar.Production{Left: state(from), Right: []grammar.Symbol{{Name: string(c)}, state(to)}})
			}
		}
	}
	return g
}

// Err is no if they differ.
func (r *Compared) Err() error { return workbench.Answer(!r.Differ) }

// Verdict never claims that they are equal, which cannot be decided.
func (r *Compared) Verdict() []string {
	if !r.Differ {
		lines := []string{r.Tried()}
		if r.Slight {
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
	p.Width = math.MaxInt // a sentence stays on one line
	p.Lines(r.Verdict())
}
