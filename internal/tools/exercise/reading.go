package exercise

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/notation"
	"lispkit/internal/theory/notation/pda"
	"lispkit/internal/theory/notation/regex"
	"lispkit/internal/theory/pushdown"
	"lispkit/internal/tools/workbench"
	"lispkit/internal/tools/workbench/contextfree"
	"lispkit/internal/tools/workbench/regular"
	"lispkit/lexer/source"
)

// language is an answer or a model, in one way of reading it.
type language struct {
	contextfree.Language
	finite   *regular.Language
	grammar  *grammar.Grammar
	pushdown *contextfree.Pushdown

	warnings source.Errors
	how      []source.Note // the choices that were made in reading it
}

// text is a file, and how it is to be read.
type text struct {
	file     *source.File
	kind     Kind
	textbook bool
	grammar  notation.Options
	accept   pushdown.Acceptance
	beside   *regular.Language // whose symbols Σ stands for too
}

func newText(file *source.File, kind Kind, name string) text {
	return text{file: file, kind: kind, textbook: name == Textbook, grammar: GrammarOptions(name)}
}

// GrammarOptions says how a grammar is read in a notation. The page shows it as it is marked.
func GrammarOptions(name string) notation.Options {
	if name == EBNF {
		return notation.Options{Notation: notation.EBNF}
	}
	return notation.Options{Letters: name == Letters}
}

func (t text) read() (l language, err error) {
	asker := workbench.Asker{Warn: func(err error) { l.warnings = append(l.warnings, source.Diagnostics(err)...) }}
	switch {
	case t.kind == Grammar:
		err = t.readGrammar(&l, asker)
	case t.kind == Automaton && pda.Recognise(t.file):
		err = t.readPushdown(&l, asker)
	default:
		err = t.readFinite(&l, asker)
	}
	return l, err
}

func (t text) readGrammar(l *language, asker workbench.Asker) (err error) {
	if l.grammar, err = notation.ReadGrammar(t.file, t.grammar); err != nil {
		return err
	}
	asker.Warnings(l.grammar.Warnings) // but not its guesses, which the model's terminals may settle
	l.Language = contextfree.OfGrammar(t.file.Name, l.grammar)
	return contextfree.RequireContextFree(l.grammar)
}

func (t text) readPushdown(l *language, asker workbench.Asker) (err error) {
	if l.pushdown, err = (contextfree.Bench{Asker: asker}).ReadPushdown(t.file, t.accept); err != nil {
		return err
	}
	l.how = []source.Note{{Message: "it was taken to accept " + byWhat(l.pushdown.Accept)}}
	l.Language, err = l.pushdown.Language()
	return err
}

func byWhat(accept pushdown.Acceptance) string {
	if accept == pushdown.ByEmptyStack {
		return "by empty stack"
	}
	return "by final state"
}

func (t text) readFinite(l *language, asker workbench.Asker) (err error) {
	bench := regular.Bench{Asker: asker}
	bench.Textbook = t.textbook
	l.finite = &regular.Language{}
	if t.kind == Automaton {
		*l.finite, err = bench.ReadAutomaton(t.file)
	} else {
		*l.finite, err = t.readRegex(bench, l)
	}
	if err != nil {
		return err
	}
	dfa, err := l.finite.Minimal()
	l.Language = contextfree.OfAutomaton(t.file.Name, dfa)
	return err
}

// readRegex points the errors and warnings into the file, since an expression is read as a text of its own.
func (t text) readRegex(bench regular.Bench, l *language) (regular.Language, error) {
	expression := trimmed(t.file.Text)
	all, err := bench.ReadRegexes(t.beside, expression)
	offset := source.Pos(strings.Index(t.file.Text, expression))
	for _, d := range slices.Concat(l.warnings, source.Diagnostics(err)) {
		if d.File != nil && d.File.Text == expression {
			d.Location = source.Location{File: t.file, Span: source.Span{Start: d.Span.Start + offset, End: d.Span.End + offset}}
		}
	}
	if err != nil {
		return regular.Language{}, err
	}
	return all[0], nil
}

// trimmed drops the spaces around an expression, which nobody sees, unless one is escaped.
func trimmed(text string) string {
	text = strings.TrimLeftFunc(text, unicode.IsSpace)
	kept := strings.TrimRightFunc(text, unicode.IsSpace)
	if backslashes := len(kept) - len(strings.TrimRight(kept, `\`)); backslashes%2 == 1 && strings.HasPrefix(text, kept+" ") {
		return kept + " "
	}
	return kept
}

// readings returns the sensible ways to read an answer, the likeliest first. The model's terminals settle what they can.
func (t text) readings(model language) ([]language, error) {
	if t.kind == Regex && !t.textbook && !model.HasTerminal(" ") { // the language has no space, so spaces are only layout
		if bare := regex.WithoutSpaces(trimmed(t.file.Text)); bare != trimmed(t.file.Text) {
			t.file = &source.File{Name: t.file.Name, Text: bare}
		}
	}
	if t.kind != Grammar {
		l, err := t.read()
		if err == nil && t.kind == Regex {
			l.how = strangersIn(t.file.Text, l, model)
		}
		return []language{l}, err
	}
	all, err := t.grammarReadings(model)
	if err != nil {
		return nil, err
	}
	if l, ok := respaced(all[0], model); ok {
		all = slices.Insert(all, 0, l)
	}
	all[0].how = append(all[0].how, otherStart(all[0], model)...)
	return all, nil
}

// strangersIn points out the characters of an expression that the model never reads, as in "eps" or "My answer:".
func strangersIn(text string, l, model language) []source.Note {
	const most = 8
	var strangers []string
	for _, c := range text {
		s := string(c)
		isStranger := (unicode.IsLetter(c) || strings.ContainsRune("#=:∪", c)) && l.HasTerminal(s) && !model.HasTerminal(s)
		if isStranger && !slices.Contains(strangers, s) && len(strangers) < most {
			strangers = append(strangers, s)
		}
	}
	if strangers == nil {
		return nil
	}
	return []source.Note{{Message: "these were read as symbols, and the language has none of them: " + strings.Join(strangers, " ")}}
}

// otherStart is for an answer that has the model's start symbol, but not in its first rule.
func otherStart(l, model language) []source.Note {
	if model.grammar == nil || l.grammar.Start() == model.grammar.Start() {
		return nil
	}
	isStart := func(p grammar.Production) bool { return p.Left == model.grammar.Start() }
	isUsed := func(p grammar.Production) bool { return slices.Contains(p.Right, l.grammar.Start()) }
	if !slices.ContainsFunc(l.grammar.Productions, isStart) || !slices.ContainsFunc(l.grammar.Productions, isUsed) {
		return nil
	}
	return []source.Note{{Message: "the start symbol was taken to be " + l.grammar.Start().Name + ", whose rule is first"}}
}

func (t text) grammarReadings(model language) ([]language, error) {
	first, err := t.read()
	own := t
	own.grammar = notation.Options{}
	if err != nil { // it may not be in the exercise's notation
		if l, failed := own.read(); failed == nil && fits(l, model) {
			return own.withGuesses(l, model), nil
		}
		return nil, err
	}
	if own.grammar != t.grammar {
		if l, failed := own.read(); failed == nil && weigh(first, l, model) == secondIsRight {
			return own.withGuesses(l, model), nil
		}
	}
	return t.withGuesses(first, model), nil
}

// fits reports whether a grammar can be read so that it has no terminals but the model's.
func fits(l, model language) bool {
	_, ok := respaced(l, model)
	return ok || !slices.ContainsFunc(l.Terminals(), func(s string) bool { return !model.HasTerminal(s) })
}

// withGuesses goes through the reader's guesses in l, and weighs the other reading of each.
func (t text) withGuesses(l language, model language) []language {
	var open []language
	for _, guess := range l.grammar.Guesses {
		other := t
		other.grammar = t.grammar.With(guess.Other)
		second, err := other.read()
		if err != nil || other.grammar == t.grammar {
			continue
		}
		switch weigh(l, second, model) {
		case secondIsRight:
			return other.withGuesses(second, model)
		case unsettled:
			l.how = append(l.how, source.Note{Location: source.Location{File: t.file, Span: guess.At}, Message: guess.Taken})
			open = append(open, second)
		}
	}
	return append([]language{l}, open...)
}

// evidence is what the model's terminals say about two readings of an answer.
type evidence uint8

const (
	unsettled evidence = iota
	firstIsRight
	secondIsRight
)

// weigh looks at the terminals that only one reading has. The right reading has the model's, and no others.
func weigh(first, second, model language) evidence {
	var forFirst, forSecond bool
	for _, terminal := range onlyIn(first, second) {
		forFirst = forFirst || model.HasTerminal(terminal)
		forSecond = forSecond || !model.HasTerminal(terminal)
	}
	for _, terminal := range onlyIn(second, first) {
		forSecond = forSecond || model.HasTerminal(terminal)
		forFirst = forFirst || !model.HasTerminal(terminal)
	}
	switch {
	case forFirst == forSecond:
		return unsettled
	case forFirst:
		return firstIsRight
	}
	return secondIsRight
}

func onlyIn(l, other language) []string {
	others := other.Terminals()
	return slices.DeleteFunc(l.Terminals(), func(terminal string) bool { return slices.Contains(others, terminal) })
}

// notes tells a student what may have been misread.
func (l language) notes() []source.Note {
	notes := slices.Clone(l.how)
	for _, d := range l.warnings {
		if !slices.ContainsFunc(l.how, func(n source.Note) bool { return n.Location == d.Location }) {
			notes = append(notes, source.Note{Location: d.Location, Message: d.Message})
		}
	}
	return notes
}

func (e *Exercise) modelText() text {
	return newText(e.keyFile(), cmp.Or(e.Model, e.Kind), cmp.Or(e.ModelNotation, e.Notation))
}

// GrammarIn reads an answer in the way that it is first tried when it is marked. It is nil if that cannot be done.
func (e *Exercise) GrammarIn(file *source.File) *grammar.Grammar {
	model, err := e.modelText().read()
	if err != nil {
		return nil
	}
	all, err := newText(file, Grammar, e.Notation).readings(model)
	if err != nil {
		return nil
	}
	return all[0].grammar
}
