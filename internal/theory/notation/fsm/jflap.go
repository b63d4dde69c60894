package fsm

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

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
	b := newBuilder(file, "in JFLAP, right-click a state and choose Initial", "in JFLAP, right-click a state and choose Final")
	for _, s := range d.States {
		b.addState(s.Name, s.At, s.Initial, s.Final)
	}
	for _, t := range d.Transitions {
		b.addJFLAPTransition(t)
	}
	slices.SortFunc(b.symbols, func(x, y automata.Set) int { return int(x[0].Lo - y[0].Lo) }) // the file's own order is chance
	return b.finish(extra)
}

// readExpression gives Thompson's automaton of it.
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

// addJFLAPTransition follows JFLAP: nothing is ε, [a-z] is a range, and several characters are read one after another.
func (b *builder) addJFLAPTransition(t jflap.Transition) {
	chars, from := []rune(t.Read), t.From
	if len(chars) == 0 {
		b.addMove(from, t.To, nil)
		return
	}
	if len(chars) == 5 && chars[0] == '[' && chars[2] == '-' && chars[4] == ']' && chars[1] <= chars[3] {
		b.addSymbolMove(from, t.To, automata.Set{{Lo: chars[1], Hi: chars[3]}})
		return
	}
	isRange := len(chars) > 2 && (chars[0] == '[' || chars[1] == '-' || strings.Contains(t.Read, ".."))
	switch {
	case isRange:
		b.warnings.Warn(t.At, "one range is written [0-9]; for several, draw a transition for each", "this transition reads all of %q, one character after another", t.Read)
	case strings.ContainsAny(t.Read, ",|+ ;/") && utf8.RuneCountInString(t.Read) > 1:
		b.warnings.Warn(t.At, "for a choice, draw a transition for each symbol", "as in JFLAP, this transition reads all of %q, one character after another", t.Read)
	case jflap.IsEpsilon(t.Read):
		b.warnings.Warn(t.At, "for an ε-move, leave the label empty", "as in JFLAP, this transition reads the text %q", t.Read)
	}
	for _, c := range chars[:len(chars)-1] {
		between := b.addExtraState(b.names[t.To] + "." + strconv.Itoa(len(b.names)))
		b.addSymbolMove(from, between, automata.Single(c))
		from = between
	}
	b.addSymbolMove(from, t.To, automata.Single(chars[len(chars)-1]))
}

func (b *builder) addSymbolMove(from, to int, on automata.Set) {
	b.symbols = append(b.symbols, on)
	b.addMove(from, to, on)
}
