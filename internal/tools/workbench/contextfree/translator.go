package contextfree

import (
	"context"
	"math/big"

	"lispkit/ast"
	"lispkit/eval"
	"lispkit/internal/support/draw"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/tools/launch"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// translator runs a grammar's actions on a semantic stack. An action is a LispKit expression in @{ }.
type translator struct {
	ctx         context.Context
	interpreter *eval.Interpreter
	file        *source.File                  // the grammar file
	actions     map[grammar.Symbol]eval.Value // each action, compiled to a function that takes the lexeme
	offsets     map[*source.File]source.Pos   // maps the text of each action to where it starts in file
	values      []eval.Value                  // the semantic stack, with its top last
	lexeme      eval.Value                    // what the name lexeme means in an action: the last terminal read
}

func newTranslator(ctx context.Context, g *grammar.Grammar, limits eval.Limits) (*translator, error) {
	t := &translator{
		ctx: ctx, interpreter: eval.New(limits), file: g.File, lexeme: eval.List(),
		actions: map[grammar.Symbol]eval.Value{}, offsets: map[*source.File]source.Pos{},
	}
	return t, t.compile(g.Actions())
}

// compile turns each action @{e} into the function lambda(lexeme) e, and stores it in t.actions.
func (t *translator) compile(actions []grammar.Symbol) error {
	var errs []error
	for _, action := range actions {
		text := &source.File{Name: t.file.Name, Text: action.Name}
		t.offsets[text] = action.At
		script, err := launch.Expression(t.ctx, text, parser.Options{})
		if err == nil {
			entry := script.Entries[0]
			entry.Expr = &ast.Lambda{Extent: entry.Extent, Params: []*ast.Name{{Text: "lexeme"}}, Body: entry.Expr}
			t.actions[action], err = t.interpreter.Eval(t.ctx, script)
		}
		errs = append(errs, err)
	}
	return t.relocate(source.Diagnostics(errs...)).Err()
}

// relocate makes errors point into the grammar file. Each action is parsed as a small file of its own,
// so at first an error points into that small file.
func (t *translator) relocate(errs source.Errors) source.Errors {
	move := func(l *source.Location) {
		if offset, ok := t.offsets[l.File]; ok {
			span := source.Span{Start: l.Span.Start + offset, End: l.Span.End + offset}
			*l = source.Location{File: t.file, Span: span}
		}
	}
	for _, d := range errs {
		move(&d.Location)
		for i := range d.Notes {
			move(&d.Notes[i].Location)
		}
		for i := range d.Calls {
			move(&d.Calls[i].Location)
		}
	}
	return errs
}

// runAction evaluates an action, and pushes its value on the semantic stack. If that value is a
// function, runAction instead pops the function's arguments, calls it, and pushes the result.
func (t *translator) runAction(action grammar.Symbol) error {
	v, err := t.evaluate(action)
	if err == nil && v.Kind() == eval.FuncKind {
		arity := v.Arity()
		if v, err = t.apply(action, v, t.values); err == nil {
			t.values = t.values[:len(t.values)-arity]
		}
	}
	if err == nil {
		t.values = append(t.values, v)
	}
	return err
}

// evaluate returns the value of an action's expression, using the current lexeme.
func (t *translator) evaluate(action grammar.Symbol) (eval.Value, error) {
	v, err := t.interpreter.Call(t.ctx, t.actions[action], t.lexeme)
	if err == nil && v.Kind() == eval.FuncKind && v.Arity() < 0 {
		err = &source.Diagnostic{
			Message: "this function takes any number of values, so there is no telling how many to pop",
			Hint:    "write lambda(a b) list(a, b)",
		}
	}
	return v, t.actionError(action, err)
}

// apply calls f, the function of an action, with the top values of stack as its arguments.
// It does not pop those values.
func (t *translator) apply(action grammar.Symbol, f eval.Value, stack []eval.Value) (eval.Value, error) {
	if f.Arity() > len(stack) {
		needed := draw.Plural(f.Arity(), "value")
		err := t.file.Errorf(action.Span(), "this action pops %s, but the stack holds %d", needed, len(stack))
		return f, workbench.MarkAsNo(err)
	}
	v, err := t.interpreter.Call(t.ctx, f, stack[len(stack)-f.Arity():]...)
	return v, t.actionError(action, err)
}

// actionError makes an error from an action point into the grammar file, and marks it as the answer no.
// If err is nil, actionError returns nil.
func (t *translator) actionError(action grammar.Symbol, err error) error {
	located := launch.Locate(err, t.file, action.Span())
	return workbench.MarkAsNo(t.relocate(source.Diagnostics(located)).Err())
}

// lexemeAt returns the text of the terminal at a position: as an integer if the text is all digits,
// and otherwise as a string. Before the first terminal and after the last, it returns the empty list.
func (s *scannedInput) lexemeAt(position int) eval.Value {
	if position < 0 || position == len(s.spans) {
		return eval.List()
	}
	text := s.file.Slice(s.spans[position])
	if isDigits(text) {
		n, _ := new(big.Int).SetString(text, 10)
		return eval.BigInt(n)
	}
	return eval.String(text)
}

// followStep updates the translation for one step of a parser. Reading a terminal changes the lexeme.
// A top-down parser runs an action in a step of its own, and an LR parser runs a rule's actions when it reduces.
func (t *translator) followStep(g *grammar.Grammar, s *scannedInput, step grammar.Step) error {
	switch step.Verb {
	case grammar.Match, grammar.Shift:
		t.lexeme = s.lexemeAt(step.Position)
	case grammar.Act:
		return t.runAction(step.Stack[len(step.Stack)-1])
	case grammar.Reduce:
		for _, symbol := range g.Productions[step.Target].Right {
			if symbol.Kind == grammar.Action {
				if err := t.runAction(symbol); err != nil {
					return err
				}
			}
		}
	default:
	}
	return nil
}
