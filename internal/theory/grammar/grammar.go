// Package grammar reads, analyses and transforms context-free grammars, and
// parses with them. It knows nothing of LispKit: to it, an action is just text.
//
// There is one algorithm to a file. Each returns data, and leaves printing to others.
package grammar

import (
	"slices"

	"lispkit/lexer/source"
)

// The largest grammar that is read, or that a transformation may make.
const (
	maxProductions = 20_000
	maxSymbols     = 300_000 // in all right sides
	maxNames       = 5_000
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
	quoted bool       // a terminal that would be misread without quotes
}

// End is the terminal after the last of the input.
func End() Symbol { return Symbol{Kind: endMarker, Name: "$"} }

// Span returns where an action is, with its @{ and }.
func (s Symbol) Span() source.Span {
	return source.Span{Start: s.At - 2, End: s.At + source.Pos(len(s.Name)) + 1}
}

// like is equality, except that it takes two actions with the same text as one.
func (s Symbol) like(t Symbol) bool { return s.Kind == t.Kind && s.Name == t.Name }

// Production is Left -> Right.
type Production struct {
	Left  Symbol
	Right []Symbol
}

// Grammar is a list of productions. The left side of the first is the start.
type Grammar struct {
	Productions []Production
	File        *source.File
	Warnings    source.Errors
	// Contextual is the first left side of several symbols, if there is one.
	// The grammar is then of type 0 or 1, and has no Productions.
	Contextual *source.Location
	contracts  bool // some rule makes a string shorter
}

// Start returns the start symbol.
func (g *Grammar) Start() Symbol { return g.Productions[0].Left }

// Actions lists the actions, in order.
func (g *Grammar) Actions() (actions []Symbol) {
	for _, p := range g.Productions {
		actions = append(actions, only(Action, p.Right)...)
	}
	return actions
}

func only(kind Kind, symbols []Symbol) []Symbol {
	return slices.DeleteFunc(slices.Clone(symbols), func(s Symbol) bool { return s.Kind != kind })
}

// body returns a right side without its actions.
func body(right []Symbol) []Symbol {
	return slices.DeleteFunc(slices.Clone(right), func(s Symbol) bool { return s.Kind == Action })
}
