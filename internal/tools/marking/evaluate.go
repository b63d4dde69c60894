package marking

import (
	"context"
	"maps"
	"slices"

	"lispkit/ast"
	"lispkit/eval"
	"lispkit/internal/lang/scope"
	"lispkit/internal/support/graph"
	"lispkit/internal/tools/load"
	"lispkit/lexer"
)

// evaluator runs the definitions of an outline as they are needed. The language
// is pure, so the value that one check has computed serves the next as well.
type evaluator struct {
	*outline
	rules   Rules
	known   map[*definition]eval.Value
	answers map[string]eval.Value // for the names from outside that are not the prelude's
	all     *eval.Value           // in place of the prelude's, if not nil
	hasData bool                  // something is known that may take much of the heap
}

func newEvaluator(o *outline, rules Rules) *evaluator {
	return &evaluator{outline: o, rules: rules, known: map[*definition]eval.Value{}, answers: map[string]eval.Value{}}
}

// forget lets go of all values, and reports whether that may have made room.
func (e *evaluator) forget() (hadData bool) {
	hadData, e.hasData = e.hasData, false
	clear(e.known)
	clear(e.answers)
	return hadData
}

func (e *evaluator) newInterpreter() *eval.Interpreter {
	in := e.Prepare(eval.New(e.rules.Limits))
	in.Debug(e.rules.Debug)
	return in
}

// valueOf runs a definition, after those that it needs.
func (e *evaluator) valueOf(ctx context.Context, d *definition) (eval.Value, error) {
	err := e.runAll(ctx, e.newInterpreter(), []*definition{d})
	return e.known[d], err
}

// evaluate runs an expression in the place of some code, after the definitions that this needs.
func (e *evaluator) evaluate(ctx context.Context, in *eval.Interpreter, c code, expr ast.Expr) (eval.Value, error) {
	var wanted []*definition
	for _, u := range c.uses {
		if d := e.definitions[u.Binding]; d != nil {
			wanted = append(wanted, d)
		}
	}
	if err := e.runAll(ctx, in, wanted); err != nil {
		return eval.Value{}, err
	}
	e.provide(in, c)
	return in.Eval(ctx, load.OneEntry(c.script, &ast.Entry{Extent: c.entry.Extent, Expr: expr}))
}

// runAll runs what is still unknown of some definitions and of all that they lead to, in the order of the program.
func (e *evaluator) runAll(ctx context.Context, in *eval.Interpreter, wanted []*definition) error {
	missing := e.missing(wanted)
	for len(missing) > 0 {
		end := 1
		for end < len(missing) && missing[end].entry == missing[0].entry {
			end++
		}
		if err := e.runGroup(ctx, in, missing[:end]); err != nil {
			return err
		}
		missing = missing[end:]
	}
	return nil
}

// missing takes in a definition's partners of the same entry even if they are known,
// since whether one of them is read too early depends on their running together.
func (e *evaluator) missing(wanted []*definition) []*definition {
	isKnown := func(d *definition) bool {
		_, ok := e.known[d]
		return ok
	}
	unknown := slices.DeleteFunc(slices.Clone(wanted), isKnown)
	found := graph.Reachable(unknown, func(d *definition) (next []*definition) {
		for _, u := range d.uses {
			if used := e.definitions[u.Binding]; used != nil && (used.entry == d.entry || !isKnown(used)) {
				next = append(next, used)
			}
		}
		return next
	})
	return slices.SortedFunc(maps.Keys(found), func(a, b *definition) int { return a.order - b.order })
}

// runGroup runs some of the bindings of one entry.
func (e *evaluator) runGroup(ctx context.Context, in *eval.Interpreter, group []*definition) error {
	first := group[0]
	part := &ast.Entry{Extent: first.entry.Extent}
	for _, d := range group {
		e.provide(in, d.code)
		part.Bindings = append(part.Bindings, d.Binding)
	}
	let, isLet := first.entry.Expr.(*ast.Let)
	if isLet { // a program in the course's form, whose body becomes the list of the values
		part.Expr = &ast.Let{Extent: let.Extent, Rec: let.Rec, Bindings: part.Bindings, Body: listOf(group)}
		part.Bindings = nil
	}
	list, err := in.Eval(ctx, load.OneEntry(first.script, part))
	if err != nil {
		return err
	}
	values := slices.Collect(list.Items())
	for i, d := range group {
		if isLet {
			e.known[d] = values[i]
		} else {
			e.known[d], _ = in.Lookup(d.Name.Text)
		}
		e.hasData = e.hasData || !scope.IsLambda(d.Value)
	}
	return nil
}

// provide gives each name that some code takes from outside its entry the value that it has there.
func (e *evaluator) provide(in *eval.Interpreter, c code) {
	for _, u := range c.uses {
		if d := e.definitions[u.Binding]; d != nil && d.entry != c.entry {
			in.Define(u.text(), e.known[d])
		} else if v, isAnswer := e.answers[u.text()]; isAnswer && u.Kind == scope.Earlier {
			in.Define(u.text(), v)
		} else if e.all != nil && isAll(u) {
			in.Define(u.text(), *e.all)
		}
	}
}

// listOf makes cons(a, cons(b, nil)) of the definitions a and b.
func listOf(group []*definition) ast.Expr {
	var list ast.Expr = &ast.Nil{}
	for _, d := range slices.Backward(group) {
		name := &ast.Name{Extent: d.Extent, Text: d.Name.Text}
		list = &ast.Call{Extent: d.Extent, Func: &ast.Operator{Op: lexer.Cons}, Args: []ast.Expr{name, list}}
	}
	return list
}
