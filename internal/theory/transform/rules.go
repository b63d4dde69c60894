// Package transform rewrites grammars, one transformation to a file. Each keeps
// the language and the translation, or says which action it cannot carry.
package transform

import (
	"slices"

	"lispkit/internal/support/limit"
	"lispkit/internal/theory/grammar"
	"lispkit/lexer/source"
)

// rules is a grammar in the form that transformations work on: grouped by left side.
type rules struct {
	order []grammar.Symbol
	of    map[grammar.Symbol][][]grammar.Symbol
	names grammar.Names
	file  *source.File
	size  struct{ productions, symbols int }
}

func rulesOf(g *grammar.Grammar) *rules {
	r := &rules{of: map[grammar.Symbol][][]grammar.Symbol{}, names: grammar.NamesOf(g), file: g.File}
	for _, p := range g.Productions {
		if r.of[p.Left] == nil {
			r.order = append(r.order, p.Left)
		}
		r.of[p.Left] = append(r.of[p.Left], p.Right)
		r.size.productions++
		r.size.symbols += len(p.Right)
	}
	return r
}

// apply applies steps to a copy of g. A step refuses by panicking with a diagnostic.
func apply(g *grammar.Grammar, steps ...func(*rules)) (result *grammar.Grammar, err error) {
	defer limit.Catch(&err)
	r := rulesOf(g)
	for _, step := range steps {
		step(r)
		r.prune()
	}
	return r.grammar(), nil
}

func (r *rules) grammar() *grammar.Grammar {
	g := &grammar.Grammar{File: r.file}
	for _, left := range r.order {
		for _, right := range r.of[left] {
			g.Productions = append(g.Productions, grammar.Production{Left: left, Right: right})
		}
	}
	return g
}

func (r *rules) analyse() *grammar.Analysis { return grammar.Number(r.grammar()) }

// alternatives collects right sides, without repeats and within the limits.
type alternatives struct {
	list    [][]grammar.Symbol
	seen    map[string]bool
	symbols int
}

func (a *alternatives) add(parts ...[]grammar.Symbol) {
	right := slices.Concat(parts...)
	if a.seen == nil {
		a.seen = map[string]bool{}
	}
	if key := grammar.Join(right); !a.seen[key] {
		a.seen[key] = true
		a.list = append(a.list, right)
	}
	a.spend(len(right))
}

// spend counts symbols handled. Repeats count too, so that the work is bounded as well as the result.
func (a *alternatives) spend(symbols int) {
	a.symbols += symbols
	checkSize(len(a.list), a.symbols/10, 0)
}

func checkSize(productions, symbols, names int) {
	if productions > grammar.MaxProductions || symbols > grammar.MaxSymbols || names > grammar.MaxNames {
		panic(limit.Refusal("the result would be larger than the limit of %d productions, %d names or %d symbols", grammar.MaxProductions, grammar.MaxNames, grammar.MaxSymbols))
	}
}

func (r *rules) set(left grammar.Symbol, rights ...[]grammar.Symbol) {
	r.size.productions += len(rights) - len(r.of[left])
	for _, right := range rights {
		r.size.symbols += len(right)
	}
	for _, right := range r.of[left] {
		r.size.symbols -= len(right)
	}
	checkSize(r.size.productions, r.size.symbols, len(r.names))
	r.of[left] = rights
}

// insert adds a new non-terminal after another.
func (r *rules) insert(after, left grammar.Symbol, rights ...[]grammar.Symbol) {
	r.order = slices.Insert(r.order, slices.Index(r.order, after)+1, left)
	r.set(left, rights...)
}

// rewrite replaces each right side of left by what each adds.
func (r *rules) rewrite(left grammar.Symbol, each func(right []grammar.Symbol, out *alternatives)) {
	var out alternatives
	for _, right := range r.of[left] {
		each(right, &out)
	}
	r.set(left, out.list...)
}

// prune drops the non-terminals left without rules, which would read back as
// terminals, and the productions that use them.
func (r *rules) prune() {
	for {
		if len(r.of[r.order[0]]) == 0 {
			panic(limit.Refusal("no rule is left for %s: the grammar has no sentences", r.order[0]))
		}
		before := len(r.order)
		r.order = slices.DeleteFunc(r.order, func(s grammar.Symbol) bool { return len(r.of[s]) == 0 })
		if len(r.order) == before {
			return
		}
		for _, left := range r.order {
			r.set(left, slices.DeleteFunc(slices.Clone(r.of[left]), func(right []grammar.Symbol) bool {
				return slices.ContainsFunc(right, func(s grammar.Symbol) bool { return s.Kind == grammar.Nonterminal && len(r.of[s]) == 0 })
			})...)
		}
	}
}

// refuseAt gives up because of an action.
func (r *rules) refuseAt(action grammar.Symbol, hint, format string, args ...any) {
	panic(r.file.Errorf(action.Span(), format, args...).WithHint(hint))
}

// withoutActions is a step that refuses a grammar with actions.
func withoutActions(form string) func(*rules) {
	return func(r *rules) {
		if actions := r.grammar().Actions(); len(actions) > 0 {
			r.refuseAt(actions[0], "remove the actions first", "%s has no place for actions, so it cannot carry this one", form)
		}
	}
}
