// Package contextfree shows grammars at work: their tables, parses, transformations and translations.
package contextfree

import (
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/notation"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
)

// Bench writes what the commands for grammars show.
type Bench struct {
	*workbench.Output
	Full bool // no table is summarised, however large
}

// ReadGrammar reads a grammar and shows its warnings.
func (o Bench) ReadGrammar(file *source.File, options notation.Options) (*grammar.Grammar, error) {
	g, err := notation.ReadGrammar(file, options)
	if err == nil {
		o.Warnings(g.Warnings)
	}
	return g, err
}

// ContextFree refuses a grammar of type 0 or 1.
func ContextFree(g *grammar.Grammar) error {
	if g.Contextual == nil {
		return nil
	}
	return &source.Diagnostic{Location: *g.Contextual, Message: "this needs a context-free grammar, with one symbol on the left of each rule"}
}

func symbolTexts(symbols []grammar.Symbol) []string {
	return workbench.Each(symbols, func(s grammar.Symbol) string {
		if s.Name == "," { // or it would be lost among the commas of a set
			return "','"
		}
		return s.String()
	})
}

// jsonName leaves out quotes, except where the name alone means something else.
func jsonName(s grammar.Symbol) string {
	if s.Name == grammar.End().Name || s.Name == grammar.Epsilon {
		return s.String()
	}
	return s.Name
}

func jsonNames(symbols []grammar.Symbol) []string { return workbench.Each(symbols, jsonName) }
