// Package grammar is context-free grammars and what can be known of them: FIRST
// and FOLLOW, useless symbols, sentences, and the steps and trees that every
// parser gives. It knows nothing of LispKit: to it, an action is just text.
package grammar

import (
	"slices"
	"strings"

	"lispkit/lexer/source"
)

// The largest grammar that is read, or that a transformation may make.
const (
	MaxProductions = 20_000
	MaxSymbols     = 300_000 // in all right sides
	MaxNames       = 5_000
)

// Kind is the kind of a symbol.
type Kind uint8

// The kinds of symbol.
const (
	Terminal Kind = iota
	Nonterminal
	Action
	endMarker
)

// Symbol is an item of a right side.
type Symbol struct {
	Kind   Kind
	Name   string     // for an action, the text between its braces
	At     source.Pos // where an action's text starts
	Quoted bool       // a terminal that would be misread without quotes
}

// End is the terminal after the last of the input.
func End() Symbol { return Symbol{Kind: endMarker, Name: "$"} }

// Span returns where an action is, with its @{ and }.
func (s Symbol) Span() source.Span {
	return source.Span{Start: s.At - 2, End: s.At + source.Pos(len(s.Name)) + 1}
}

// Like is equality, except that it takes two actions with the same text as one.
func (s Symbol) Like(t Symbol) bool { return s.Kind == t.Kind && s.Name == t.Name }

// Production is Left -> Right.
type Production struct {
	Left       Symbol
	Right      []Symbol
	Precedence Precedence
	Place      int // in the order that yacc gives its rules
}

// Grammar is a list of productions. The left side of the first is the start.
type Grammar struct {
	Productions []Production
	File        *source.File
	Warnings    source.Errors
	Precedence  map[Symbol]Precedence // of the terminals that have one
	Aliases     map[string]Symbol     // other spellings of terminals
	Unspaced    bool                  // its terminals are characters, which need no spaces between them
	Codes       map[string]Symbol     // the terminals that a scanner can return by number
	EndToken    Symbol                // yacc's token 0, if it has a name
	Notation    string                // that it was read in
	Guesses     []Guess               // where the file could be read in another way too
	// Contextual is the first left side of several symbols, if there is one.
	// The grammar is then of type 0 or 1, and has Rules in place of Productions.
	Contextual *source.Location
	Rules      []Rule // one of the start symbol comes first, if there is any
}

// Guess is a choice that a reader has made between two readings of a file.
type Guess struct {
	At    source.Span
	Taken string // what was done, as in "the ; that ends each rule is no terminal"
	Other Reading
}

// Reading is a way to read a file that the reader can be told to take.
type Reading uint8

// The readings. A mark is a ; or a . at the end of every rule.
const (
	AsBNF Reading = iota + 1
	AsEBNF
	AsLetters
	MarksAsTerminals
	MarksAsEnds
)

// Start returns the start symbol.
func (g *Grammar) Start() Symbol { return g.Productions[0].Left }

// StartAt makes a non-terminal the start, by putting its productions first.
func (g *Grammar) StartAt(name string) (exists bool) {
	var first, others []Production
	for _, p := range g.Productions {
		if p.Left.Name == name || p.Left.Name == "<"+name+">" {
			first = append(first, p)
		} else {
			others = append(others, p)
		}
	}
	g.Productions = append(first, others...)
	return first != nil
}

// Actions lists the actions, in order.
func (g *Grammar) Actions() (actions []Symbol) {
	for _, p := range g.Productions {
		actions = append(actions, Only(Action, p.Right)...)
	}
	return actions
}

// Only returns the symbols of one kind.
func Only(kind Kind, symbols []Symbol) []Symbol {
	return slices.DeleteFunc(slices.Clone(symbols), func(s Symbol) bool { return s.Kind != kind })
}

// Body returns a right side without its actions.
func Body(right []Symbol) []Symbol {
	return slices.DeleteFunc(slices.Clone(right), func(s Symbol) bool { return s.Kind == Action })
}

// Dotted writes p without its actions, and with a dot after so many symbols.
func (p Production) Dotted(dot int) string {
	return Production{Left: p.Left, Right: slices.Insert(Body(p.Right), dot, Symbol{Name: "•"})}.String()
}

// SharedPrefix returns what a and b both start with.
func SharedPrefix(a, b []Symbol) []Symbol {
	n := 0
	for n < min(len(a), len(b)) && a[n].Like(b[n]) {
		n++
	}
	return a[:n:n]
}

// Epsilon is how the empty string is written.
const Epsilon = "ε"

// LooksLikeEpsilon reports whether people write a name for the empty string, though it may be a symbol.
func LooksLikeEpsilon(name string) bool {
	return slices.Contains([]string{"λ", "Λ", "∈", "є", "Є", "€", "ξ", "∅", "Epsilon", "EPSILON", "EPS", "Eps"}, name)
}

// String writes s as a grammar file would.
func (s Symbol) String() string {
	switch {
	case s.Kind == Action:
		return "@{" + s.Name + "}"
	case !s.Quoted:
		return s.Name
	case strings.Contains(s.Name, "'") && strings.Contains(s.Name, `"`):
		return "“" + s.Name + "”"
	case strings.Contains(s.Name, "'"):
		return `"` + s.Name + `"`
	}
	return "'" + s.Name + "'"
}

// Join writes symbols with spaces between them, and none as ε.
func Join(symbols []Symbol) string {
	if len(symbols) == 0 {
		return Epsilon
	}
	words := make([]string, len(symbols))
	for i, s := range symbols {
		words[i] = s.String()
	}
	return strings.Join(words, " ")
}

func (p Production) String() string { return p.Left.String() + " -> " + Join(p.Right) }

// Bare leaves out quotes, except where the name alone means something else.
func (s Symbol) Bare() string {
	if s.Name == End().Name || s.Name == Epsilon {
		return s.String()
	}
	return s.Name
}

// MarshalText makes a symbol a string in JSON.
func (s Symbol) MarshalText() ([]byte, error) { return []byte(s.Bare()), nil }

// MarshalText does the same for a production.
func (p Production) MarshalText() ([]byte, error) { return []byte(p.String()), nil }
