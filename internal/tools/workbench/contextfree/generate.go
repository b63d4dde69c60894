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

// Generated is a parser, written in LispKit.
type Generated struct {
	workbench.AlwaysYes `json:"-"`
	workbench.NoPicture `json:"-"`
	Program             string `json:"program"`
}

// Generate writes the recursive-descent parser of g. If there is a conflict, the answer is no.
func (b Bench) Generate(ctx context.Context, g *grammar.Grammar) (*Generated, error) {
	plain := *g
	plain.EndToken = grammar.Symbol{}
	table := ll.NewLL1(grammar.Analyse(&plain))
	if len(table.Conflicts) > 0 {
		c := ll1Conflict(table, table.Conflicts[0])
		c.explainLL1(table.Explain(table.Conflicts[0]))
		d := &source.Diagnostic{Message: fmt.Sprintf("the grammar is not LL(1), so it has no such parser: conflict at M[%s, %s], %s", c.Nonterminal, c.Terminal, c.Cause)}
		d.Notes = workbench.Each(c.Reasons, func(reason string) source.Note { return source.Note{Message: reason} })
		return nil, workbench.MarkAsNo(c.Advice.On(d))
	}
	if table.Size() > maxTableSize {
		return nil, limit.Refusal("the table is larger than the limit of %d entries for a parser", maxTableSize)
	}
	if _, err := newTranslator(ctx, g, eval.Limits{}); err != nil {
		return nil, err
	}
	program, err := descent.Write(ctx, table, numberTerminal(table.Analysis).Name)
	return &Generated{NoPicture: "a program", Program: program}, err
}

func (r *Generated) Write(p *draw.Page) { p.Code(r.Program) }
