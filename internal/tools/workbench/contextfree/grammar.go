// Package contextfree answers questions about grammars: their tables, parses, transformations and translations.
package contextfree

import (
	"fmt"
	"slices"
	"strings"

	"lispkit/internal/support/remedy"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/notation"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
)

// Bench holds the user's settings. Its methods answer the questions about grammars.
type Bench struct {
	workbench.Asker
	Full         bool // show the whole parsing table, however large it is
	Resolve      bool // decide LR conflicts as yacc does: shift, or else reduce by the earlier production
	CompareSteps int  // the steps that Compare may take if it is given no length; 0 means defaultCompareSteps
	Rounds       bool // show how FIRST and FOLLOW grow, round by round
}

// warnf shows a warning that has no location.
func (b Bench) warnf(format string, args ...any) {
	b.Warn(&source.Diagnostic{Warning: true, Message: fmt.Sprintf(format, args...)})
}

// ReadGrammar reads a grammar file and shows its warnings. It also warns if the file makes sense
// in two ways, for example with brackets as EBNF and with brackets as terminals.
func (b Bench) ReadGrammar(file *source.File, options notation.Options) (*grammar.Grammar, error) {
	g, err := notation.ReadGrammar(file, options)
	if err == nil {
		b.Warnings(slices.Concat(g.Warnings, notation.GuessWarnings(g, options)))
	}
	return g, err
}

// RequireContextFree returns nil if g is context-free. Otherwise it returns an error that points at the
// first left side that has several symbols.
func RequireContextFree(g *grammar.Grammar) error {
	if g.Contextual == nil {
		return nil
	}
	return &source.Diagnostic{
		Location: *g.Contextual,
		Message:  "this needs a context-free grammar, with one symbol on the left of each rule",
	}
}

func symbolTexts(symbols []grammar.Symbol) []string {
	return workbench.Map(symbols, func(s grammar.Symbol) string {
		if s.Name == "," { // without quotes, this terminal would look like a comma between two symbols
			return "','"
		}
		return s.String()
	})
}

func setText(symbols []grammar.Symbol) string {
	return "{" + strings.Join(symbolTexts(symbols), ", ") + "}"
}

// methodRemedy returns the advice to use a parsing method. The command shows it as, say, --method slr.
func methodRemedy(method MethodName) remedy.Remedy {
	return remedy.Remedy{Option: remedy.Method, Value: string(method)}
}

// transformRemedy returns the advice to apply a transformation, such as left factoring, to the grammar.
func transformRemedy(transformation remedy.Option) remedy.Remedy {
	return remedy.Remedy{Question: remedy.Transform, Option: transformation}
}
