package fsm

import (
	"slices"
	"strconv"
	"strings"

	"lispkit/internal/theory/automata"
	"lispkit/internal/theory/notation/jflap"
	"lispkit/internal/theory/notation/regex"
	"lispkit/lexer/source"
)

func readJFLAP(file *source.File, extra []automata.Set) *Automaton {
	d, err := jflap.Read(file)
	switch {
	case err != nil:
		panic(err)
	case d.Kind == jflap.Expression:
		return readExpression(d, extra)
	case d.Kind != jflap.Finite:
		panic(d.WrongKindError())
	}
	const hint = "in JFLAP, right-click a state and choose "
	b := newBuilder(file, hint+"Initial", hint+"Final")
	for _, s := range d.States {
		b.addState(s.Name, s.At, s.Initial, s.Final)
	}
	for _, t := range d.Transitions {
		b.addJFLAPTransition(t)
	}
	// Sort the alphabet, since the order of the transitions in a JFLAP file means nothing.
	slices.SortFunc(b.symbols, func(x, y automata.Set) int { return int(x[0].Lo - y[0].Lo) })
	return b.finish(extra)
}

// readExpression turns the regular expression in a JFLAP file into an NFA, by Thompson's construction.
func readExpression(d *jflap.Document, extra []automata.Set) *Automaton {
	a, file := &Automaton{}, d.At.File
	tree, err := regex.ParseJFLAP(&source.File{Name: "the expression of " + file.Name, Text: d.Expression})
	if err == nil {
		a.NFA, err = automata.Thompson(automata.Pattern{Regex: tree, Symbols: extra})
	}
	if err != nil {
		panic(source.Diagnostics(err)[0])
	}
	if i := strings.IndexAny(d.Expression, "|?[ "); i >= 0 {
		warning := file.Warnf(d.At.Span, "as in JFLAP, the '%c' in this expression is a symbol", d.Expression[i])
		a.Warnings = source.Errors{warning.WithHint("its only operators are + for a union, * and parentheses")}
	}
	for i := range a.States {
		a.Names = append(a.Names, strconv.Itoa(i))
	}
	return a
}

// addJFLAPTransition reads a label as JFLAP does. An empty label is ε, and [a-z] is a range. Any other label is
// a string: "ab" reads a and then b, through an extra state.
func (b *builder) addJFLAPTransition(t jflap.Transition) {
	chars, from := []rune(t.Read), t.From
	if len(chars) == 0 {
		b.addMove(from, t.To, nil)
		return
	}
	isRange := len(chars) == len("[a-z]") && chars[0] == '[' && chars[2] == '-' && chars[4] == ']'
	if isRange && chars[1] <= chars[3] {
		b.addSymbolMove(from, t.To, automata.Set{{Lo: chars[1], Hi: chars[3]}})
		return
	}
	// Labels such as a-z, 0..9 and a,b are strings too, though they were hardly meant to be.
	looksLikeRange := len(chars) >= len("a-z") && (chars[0] == '[' || chars[1] == '-' || strings.Contains(t.Read, ".."))
	looksLikeChoice := len(chars) > 1 && strings.ContainsAny(t.Read, ",|+ ;/")
	switch {
	case looksLikeRange:
		b.warnings.Warn(t.At, "one range is written [0-9]; for several, draw a transition for each",
			"this transition reads all of %q, one character after another", t.Read)
	case looksLikeChoice:
		b.warnings.Warn(t.At, "for a choice, draw a transition for each symbol",
			"as in JFLAP, this transition reads all of %q, one character after another", t.Read)
	case jflap.IsEpsilon(t.Read):
		b.warnings.Warn(t.At, "for an ε-move, leave the label empty",
			"as in JFLAP, this transition reads the text %q", t.Read)
	}
	for _, c := range chars[:len(chars)-1] {
		between := b.addExtraState(b.names[t.To] + "." + strconv.Itoa(len(b.names)))
		b.addSymbolMove(from, between, automata.Single(c))
		from = between
	}
	b.addSymbolMove(from, t.To, automata.Single(chars[len(chars)-1]))
}

// addSymbolMove adds a transition, and adds its characters to the alphabet.
func (b *builder) addSymbolMove(from, to int, on automata.Set) {
	b.symbols = append(b.symbols, on)
	b.addMove(from, to, on)
}
