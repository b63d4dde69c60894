// Package descent turns an LL(1) table into a recursive-descent parser, written in LispKit.
package descent

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"lispkit/internal/support/draw"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/ll"
	"lispkit/internal/tools/format"
	"lispkit/lexer/source"
	"lispkit/parser"
)

type generator struct {
	*ll.LL1
	ctx        context.Context
	translates bool
	functions  map[grammar.Symbol]string
	used       map[string]bool // of the helpers
	maxArity   int             // of the lambdas in the actions
}

// Write writes the parser of a table without conflicts, whose actions are sound. In
// the input, digits stand for number, unless that is "" or they are a terminal themselves.
func Write(ctx context.Context, table *ll.LL1, number string) (string, error) {
	g := &generator{LL1: table, ctx: ctx, translates: table.Actions() != nil, used: map[string]bool{}}
	g.nameFunctions()
	var functions []string
	for _, s := range g.Nonterminals {
		functions = append(functions, g.function(s))
	}
	main := g.main()
	text := g.helpers(number) + strings.Join(functions, "\n\n") + " $\n\n" + main
	return format.Source(ctx, &source.File{Name: "<parser>", Text: text}, parser.Options{})
}

func (g *generator) nameFunctions() {
	g.functions = map[grammar.Symbol]string{}
	taken := map[string]bool{}
	for _, s := range g.Nonterminals {
		base := "parse_"
		for _, r := range norm.NFC.String(strings.Trim(s.Name, "<>")) {
			switch {
			case unicode.IsLetter(r), '0' <= r && r <= '9':
				base += string(r)
			case strings.ContainsRune(grammar.Primes, r):
				base += "_prime"
			default:
				base += "_"
			}
		}
		name := base
		for n := 2; taken[name]; n++ {
			name = fmt.Sprint(base, "_", n)
		}
		g.functions[s], taken[name] = name, true
	}
}

// function has a branch for each production, taken on the terminals of its cells.
func (g *generator) function(left grammar.Symbol) string {
	var comment, branches string
	var expected []string
	for _, p := range g.ByLeft[g.ID[left]] {
		comment += "# " + draw.Escape(strings.Join(strings.Fields(g.Productions[p].String()), " ")) + "\n"
		var guides []string
		for t, cell := range g.Row(left) {
			if slices.Contains(cell, p) {
				guides = append(guides, terminal(g.Terminals[t]))
			}
		}
		if guides != nil {
			branches += "if sees(s, list(" + strings.Join(guides, ", ") + ")) then " + g.production(g.Productions[p]) + " else "
		}
		expected = append(expected, guides...)
	}
	if left != g.Start() {
		comment += "and "
	}
	return comment + g.functions[left] + " = lambda(s) " + branches + "reject(s, list(" + strings.Join(expected, ", ") + "))"
}

func (g *generator) production(p grammar.Production) string {
	var parts []string
	for _, s := range p.Right {
		switch s.Kind {
		case grammar.Action:
			parts = append(parts, g.action(s.Name))
		case grammar.Nonterminal:
			parts = append(parts, g.functions[s])
		default:
			parts = append(parts, "match("+terminal(s)+")")
		}
	}
	list := "list(" + strings.Join(parts, ", ") + ")"
	switch {
	case !g.translates && parts == nil:
		return "node(s, " + quote(p.Left.Name) + ", nil)"
	case !g.translates:
		return "node(s, " + quote(p.Left.Name) + ", " + list + ")"
	case parts == nil:
		return "s"
	}
	return "sequence(s, " + list + ")"
}

func (g *generator) main() string {
	comment, result := "the tree", "car(stack(s))"
	if g.translates {
		comment, result = "the semantic stack, from the bottom", "reverse(stack(s))"
	}
	return fmt.Sprintf("# Parses a list of terminals, and returns %s.\nlambda(terminals) let s = %s(list(terminals, nil, nil)) in if null(input(s)) then %s else reject(s, list(nil)) end\n",
		comment, g.functions[g.Start()], result)
}

func terminal(s grammar.Symbol) string {
	if s == grammar.End() {
		return "nil"
	}
	return quote(s.Name)
}

// quote writes a string, though a LispKit string cannot hold a quote.
func quote(text string) string {
	if !strings.Contains(text, `"`) {
		return `"` + text + `"`
	}
	return `implode(list("` + strings.ReplaceAll(text, `"`, `", chr(34), "`) + `"))`
}
