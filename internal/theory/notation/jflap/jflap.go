// Package jflap reads the files of JFLAP, a program for teaching automata. Versions 7 and 8 write different XML,
// and both are read into a Document.
package jflap

import (
	"cmp"
	"regexp"
	"strings"
	"unicode/utf8"

	"lispkit/internal/support/doubts"
	"lispkit/internal/support/limit"
	"lispkit/lexer/source"
)

// Kind says what a file holds, in words that can be put in a message.
type Kind string

// The kinds of file that lispkit can use.
const (
	Finite     Kind = "a finite automaton"
	Pushdown   Kind = "a pushdown automaton"
	Grammar    Kind = "a grammar"
	Expression Kind = "a regular expression"
)

const turing Kind = "a Turing machine"

// kinds maps the type names of both versions of JFLAP to their kinds.
var kinds = map[string]Kind{
	"fa": Finite, "fsa": Finite, "pda": Pushdown, "grammar": Grammar, "re": Expression, "regex": Expression,
	"turing": turing, "turingbb": turing, "block_tm": turing, "lsystem": "an L-system",
	"mealy": "a Mealy machine", "mealy_machine": "a Mealy machine",
	"moore": "a Moore machine", "moore_machine": "a Moore machine",
}

// Document is the content of a JFLAP file. Its Kind decides which of the fields are filled.
type Document struct {
	Kind        Kind
	At          source.Location // the tag that gives the file's type
	States      []State
	Transitions []Transition
	Productions []Production
	Expression  string
	typeName    string // the type as the file spells it, such as "fa"

	// Only JFLAP 8 gives these.
	Start       string   // a grammar's start variable, or the symbol at the bottom of a machine's stack
	Variables   []string // a grammar's non-terminals
	longSymbols []string // the symbols that have more than one character
}

// State is a state of an automaton. Its Name is changed if an earlier state has the same name.
type State struct {
	Name           string
	Initial, Final bool
	At             source.Span
}

// Transition is a move of an automaton. From and To are indexes into States. An empty Read, Pop or Push means ε.
type Transition struct {
	From, To        int
	Read, Pop, Push string
	At              source.Span
}

// Production is a grammar rule as it was typed, such as "S" and "aSb". Left may have several symbols.
type Production struct {
	Left, Right string
	At          source.Span
}

// IsXML reports whether text starts with <?xml, an XML comment or JFLAP's <structure> tag. A tag or an attribute
// must follow <structure, since a BNF grammar may start with the rule <structure> ::= ….
func IsXML(text string) bool {
	return regexp.MustCompile(`^\s*<(\?xml|!--|structure[\s>]\s*(<|\w+=))`).MatchString(text)
}

// Read reads a JFLAP file of any kind.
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

// WrongKindError returns the error for a caller that needs a different Kind of file.
func (d *Document) WrongKindError() *source.Diagnostic {
	hint := "finite and pushdown automata, grammars and expressions are read"
	switch d.Kind {
	case Grammar:
		hint = "read it as a grammar, not as an automaton"
	case Finite, Pushdown, Expression:
		hint = "read it as an automaton; its grammar can then be written"
	}
	err := d.At.File.Errorf(d.At.Span, "this JFLAP file holds %s (type %s)", d.Kind, doubts.Excerpt(d.typeName))
	return err.WithHint(hint)
}

// Symbols splits a label such as "aSb" into symbols. Each character is a symbol, unless the file declares
// a longer symbol that matches at that place. The longest match wins.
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

// readVersion7 reads JFLAP 7's XML, where a state is written <state id="0" name="q0"><initial/></state>.
func (d *Document) readVersion7(root *element) {
	if kinds[d.typeName] == turing {
		// A Turing machine is refused anyway, and the states inside its blocks would confuse the code below.
		return
	}
	ids := stateIndexes{}
	for _, e := range root.all("state", "block") {
		isInitial, isFinal := e.first("initial") != nil, e.first("final") != nil
		d.addState(ids, e.attributes["id"], State{e.attributes["name"], isInitial, isFinal, e.at})
	}
	for _, e := range root.all("transition") {
		d.addTransition(ids, e.textOf("from"), e.textOf("to"), e.textOf("read"), e)
	}
	for _, e := range root.all("production") {
		d.Productions = append(d.Productions, Production{e.textOf("left"), e.textOf("right"), e.at})
	}
	d.Expression = root.textOf("expression")
}

// readVersion8 reads JFLAP 8's XML, where each part of a machine has a tag such as <structure type="state_set">.
func (d *Document) readVersion8(whole *element) {
	parts := map[string]*element{}
	for _, e := range whole.all("structure") {
		parts[e.attributes["type"]] = e
	}
	listsState := func(part string, id string) (found bool) {
		for _, e := range parts[part].all("id") {
			found = found || e.text == id
		}
		return found
	}
	ids := stateIndexes{}
	for _, e := range parts["state_set"].all("state") {
		id := e.textOf("id")
		isInitial, isFinal := listsState("start_state", id), listsState("final_states", id)
		d.addState(ids, id, State{e.textOf("name"), isInitial, isFinal, e.at})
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
	d.Start = cmp.Or(parts["start_var"], parts["BOS_symbol"]).textOf("value") // BOS is the bottom of the stack
	d.Expression = whole.textOf("exp")
}

// stateIndexes maps a state's id, such as "0", to its index in States. Each name is a key too, with a space
// in front (" q0") so that it cannot be mistaken for an id.
type stateIndexes map[string]int

func (d *Document) addState(ids stateIndexes, id string, s State) {
	s.Name = cmp.Or(strings.Join(strings.Fields(s.Name), "_"), "q"+id)
	if _, taken := ids[" "+s.Name]; taken { // JFLAP lets two states have the same name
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
