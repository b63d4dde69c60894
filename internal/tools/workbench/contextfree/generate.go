package contextfree

import (
	"context"
	"fmt"

	"lispkit/eval"
	"lispkit/internal/support/draw"
	"lispkit/internal/support/limit"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/ll"
	"lispkit/internal/tools/descent"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
)

// Generated is a result that holds the source code of a parser, written in LispKit.
type Generated struct {
	workbench.AlwaysYes `json:"-"`
	workbench.NoPicture `json:"-"`
	Program             string `json:"program"`
}

// maxGeneratedTableSize is the size of the largest LL(1) table that is turned into a parser.
// The program grows with the table, and a larger program would be too long for anyone to use.
const maxGeneratedTableSize = 150_000

// Generate writes a recursive-descent parser for g. If g is not LL(1), Generate explains the first
// conflict in an error whose cause is ErrNo.
func (b Bench) Generate(ctx context.Context, g *grammar.Grammar) (*Generated, error) {
	plain := *g
	plain.EndToken = grammar.Symbol{} // the generated parser treats yacc's end token as an ordinary terminal
	table := ll.NewLL1(grammar.Analyse(&plain))
	if len(table.Conflicts) > 0 {
		c := ll1Conflict(table, table.Conflicts[0])
		c.explainLL1(table.Explain(table.Conflicts[0]))
		const format = "the grammar is not LL(1), so it has no such parser: conflict at M[%s, %s], %s"
		d := &source.Diagnostic{Message: fmt.Sprintf(format, c.Nonterminal, c.Terminal, c.Cause)}
		d.Notes = workbench.Map(c.Reasons, func(reason string) source.Note { return source.Note{Message: reason} })
		return nil, workbench.MarkAsNo(c.Advice.On(d))
	}
	if table.Size() > maxGeneratedTableSize {
		return nil, limit.Refusal("the table is larger than the limit of %d entries for a parser",
			maxGeneratedTableSize)
	}
	// Compile the actions only to find their errors, before they are copied into the program.
	if _, err := newTranslator(ctx, g, eval.Limits{}); err != nil {
		return nil, err
	}
	program, err := descent.Write(ctx, table, numberTerminal(table.Analysis).Name)
	return &Generated{NoPicture: "a program", Program: program}, err
}

func (r *Generated) Write(p *draw.Page) { p.Code(r.Program) }
