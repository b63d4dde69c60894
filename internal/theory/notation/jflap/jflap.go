// Package jflap reads the XML of JFLAP 7 and of JFLAP 8 into one shape.
package jflap

import (
	"cmp"
	"regexp"
	"strings"
	"unicode/utf8"

	"lispkit/internal/support/draw"
	"lispkit/internal/support/limit"
	"lispkit/lexer/source"
)

// Kind is what a file holds, in words.
type Kind string

// The kinds that are read.
const (
	Finite     Kind = "a finite automaton"
	Pushdown   Kind = "a pushdown automaton"
	Grammar    Kind = "a grammar"
	Expression Kind = "a regular expression"
)

const turing Kind = "a Turing machine"

var kinds = map[string]Kind{
	"fa": Finite, "fsa": Finite, "pda": Pushdown, "grammar": Grammar, "re": Expression, "regex": Expression,
	"turing": turing, "turingbb": turing, "block_tm": turing, "lsystem": "an L-system",
	"mealy": "a Mealy machine", "mealy_machine": "a Mealy machine", "moore": "a Moore machine", "moore_machine": "a Moore machine",
}

// Document is the content of a file.
type Document struct {
	Kind        Kind
	At          source.Location // of its type
	States      []State
	Transitions []Transition
	Productions []Production
	Expression  string
	Start       string // the first stack symbol, or the start variable, if it names one
	// JFLAP 8 lists its alphabets, and their symbols may be words.
	Variables, longSymbols []string
	typeName               string
}

// State has a name that no other has.
type State struct {
	Name           string
	Initial, Final bool
	At             source.Span
}

// Transition joins two of States. An empty label is ε.
type Transition struct {
	From, To        int
	Read, Pop, Push string
	At              source.Span
}

// Production is a rule of any type.
type Production struct {
	Left, Right string
	At          source.Span
}

// IsXML tells these files from a grammar that starts with a name in angle brackets.
func IsXML(text string) bool {
	return regexp.MustCompile(`^\s*<(\?xml|!--|structure[\s>]\s*(<|\w+=))`).MatchString(text)
}

// Read reads a file of any kind.
func Read(file *source.File) (d *Document, err error) {
	defer limit.Catch(&err)
	root := parse(file)
	d = &Document{At: source.Location{File: file}}
	if kind := root.first("type"); kind != nil {
		d.typeName, d.At.Span = strings.TrimSpace(kind.text), kind.at
		d.readVersion7(root)
	}
	for _, e := range root.all("structure") {
		if kinds[e.attributes["type"]] != "" && d.typeName == "" {
			d.typeName, d.At.Span = e.attributes["type"], e.at
			d.readVersion8(e)
		}
	}
	if d.typeName == "" {
		return nil, file.Errorf(source.Span{}, "this is XML, but not a file of JFLAP's: it has no <type>")
	}
	d.Kind = cmp.Or(kinds[d.typeName], "something else")
	return d, nil
}

// WrongKindError is the error of a reader that needs another kind.
func (d *Document) WrongKindError() *source.Diagnostic {
	hint := "finite and pushdown automata, grammars and expressions are read"
	switch d.Kind {
	case Grammar:
		hint = "read it as a grammar, not as an automaton"
	case Finite, Pushdown, Expression:
		hint = "read it as an automaton; its grammar can then be written"
	}
	return d.At.File.Errorf(d.At.Span, "this JFLAP file holds %s (type %s)", d.Kind, draw.Shorten(d.typeName, 30)).WithHint(hint)
}

// Symbols splits a label: into the longest words of the alphabets, and otherwise into characters.
func (d *Document) Symbols(label string) (symbols []string) {
	for label != "" {
		_, size := utf8.DecodeRuneInString(label)
		for _, word := range d.longSymbols {
			if len(word) > size && strings.HasPrefix(label, word) {
				size = len(word)
			}
		}
		symbols, label = append(symbols, label[:size]), label[size:]
	}
	return symbols
}

func (d *Document) readVersion7(root *element) {
	if kinds[d.typeName] == turing { // whose blocks hold states of their own
		return
	}
	ids := stateIndexes{}
	for _, e := range root.all("state", "block") {
		d.addState(ids, e.attributes["id"], State{e.attributes["name"], e.first("initial") != nil, e.first("final") != nil, e.at})
	}
	for _, e := range root.all("transition") {
		d.addTransition(ids, e.textOf("from"), e.textOf("to"), e.textOf("read"), e)
	}
	for _, e := range root.all("production") {
		d.Productions = append(d.Productions, Production{e.textOf("left"), e.textOf("right"), e.at})
	}
	d.Expression = root.textOf("expression")
}

func (d *Document) readVersion8(whole *element) {
	parts := map[string]*element{}
	for _, e := range whole.all("structure") {
		parts[e.attributes["type"]] = e
	}
	has := func(part string, id string) (found bool) {
		for _, e := range parts[part].all("id") {
			found = found || e.text == id
		}
		return found
	}
	ids := stateIndexes{}
	for _, e := range parts["state_set"].all("state") {
		id := e.textOf("id")
		d.addState(ids, id, State{e.textOf("name"), has("start_state", id), has("final_states", id), e.at})
	}
	for _, e := range parts["transition_set"].all("fsa_trans", "transition") {
		d.addTransition(ids, e.first("from").textOf("id"), e.first("to").textOf("id"), e.textOf("input"), e)
	}
	for _, e := range whole.all("production") {
		d.Productions = append(d.Productions, Production{e.textOf("lhs"), e.textOf("rhs"), e.at})
	}
	for _, e := range parts["variable_alph"].all("symbol") {
		d.Variables = append(d.Variables, e.text)
	}
	for _, e := range whole.all("symbol") {
		if utf8.RuneCountInString(e.text) > 1 {
			d.longSymbols = append(d.longSymbols, e.text)
		}
	}
	d.Start = cmp.Or(parts["start_var"], parts["BOS_symbol"]).textOf("value")
	d.Expression = whole.textOf("exp")
}

// stateIndexes has the index of each state by its id and, with a space before it, by its name.
type stateIndexes map[string]int

func (d *Document) addState(ids stateIndexes, id string, s State) {
	s.Name = cmp.Or(strings.Join(strings.Fields(s.Name), "_"), "q"+id)
	if _, taken := ids[" "+s.Name]; taken { // JFLAP allows that
		s.Name += "_" + id
	}
	ids[strings.TrimSpace(id)], ids[" "+s.Name] = len(d.States), len(d.States)
	d.States = append(d.States, s)
}

func (d *Document) addTransition(ids stateIndexes, fromID, toID, read string, e *element) {
	from, hasFrom := ids[strings.TrimSpace(fromID)]
	to, hasTo := ids[strings.TrimSpace(toID)]
	if !hasFrom || !hasTo {
		panic(d.At.File.Errorf(e.at, "this transition joins a state that the file does not have"))
	}
	d.Transitions = append(d.Transitions, Transition{from, to, read, e.textOf("pop"), e.textOf("push"), e.at})
}
