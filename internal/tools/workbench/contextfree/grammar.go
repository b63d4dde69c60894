// Package contextfree answers questions about grammars: their tables, parses, transformations and translations.
package contextfree

import (
	"slices"
	"strings"

	"lispkit/internal/support/remedy"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/notation"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
)

// Bench is how the questions are asked.
type Bench struct {
	workbench.Asker
	Full    bool // no table is summarised, however large
	Resolve bool // what conflicts remain are settled as yacc does
	Work    int  // in steps, for a comparison without a length; 0 is the usual
	Rounds  bool // FIRST and FOLLOW are found round by round
}

// ReadGrammar reads a grammar and shows its warnings, and any guess that its answers may rest on.
func (b Bench) ReadGrammar(file *source.File, options notation.Options) (*grammar.Grammar, error) {
	g, err := notation.ReadGrammar(file, options)
	if err == nil {
		b.Warnings(slices.Concat(g.Warnings, notation.OpenGuesses(g, options)))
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

func setText(symbols []grammar.Symbol) string {
	return "{" + strings.Join(symbolTexts(symbols), ", ") + "}"
}

func methodRemedy(method MethodName) remedy.Remedy {
	return remedy.Remedy{Option: remedy.Method, Value: string(method)}
}

func transformRemedy(transformation remedy.Option) remedy.Remedy {
	return remedy.Remedy{Question: remedy.Transform, Option: transformation}
}
