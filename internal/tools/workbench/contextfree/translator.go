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

// translator runs a grammar's actions on a semantic stack.
type translator struct {
	ctx         context.Context
	interpreter *eval.Interpreter
	file        *source.File                  // the grammar's
	actions     map[grammar.Symbol]eval.Value // each as a function of lexeme
	offsets     map[*source.File]source.Pos   // where each action's own text lies in file
	values      []eval.Value
	lexeme      eval.Value
}

func newTranslator(ctx context.Context, g *grammar.Grammar, limits eval.Limits) (*translator, error) {
	t := &translator{
		ctx: ctx, interpreter: eval.New(limits), file: g.File, lexeme: eval.List(),
		actions: map[grammar.Symbol]eval.Value{}, offsets: map[*source.File]source.Pos{},
	}
	return t, t.compile(g.Actions())
}

// compile turns each action into lambda(lexeme) action.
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

// relocate points errors into the grammar file.
func (t *translator) relocate(errs source.Errors) source.Errors {
	move := func(l *source.Location) {
		if offset, ok := t.offsets[l.File]; ok {
			*l = source.Location{File: t.file, Span: source.Span{Start: l.Span.Start + offset, End: l.Span.End + offset}}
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

// act runs an action. A function takes its arguments from the stack; any other value is pushed as it is.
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

func (t *translator) evaluate(action grammar.Symbol) (eval.Value, error) {
	v, err := t.interpreter.Call(t.ctx, t.actions[action], t.lexeme)
	if err == nil && v.Kind() == eval.FuncKind && v.Arity() < 0 {
		err = &source.Diagnostic{Message: "this function takes any number of values, so there is no telling how many to pop", Hint: "write lambda(a b) list(a, b)"}
	}
	return v, t.actionError(action, err)
}

// apply calls the function of an action on the top of a stack.
func (t *translator) apply(action grammar.Symbol, f eval.Value, stack []eval.Value) (eval.Value, error) {
	if f.Arity() > len(stack) {
		return f, workbench.MarkAsNo(t.file.Errorf(action.Span(), "this action pops %s, but the stack holds %d", draw.Plural(f.Arity(), "value"), len(stack)))
	}
	v, err := t.interpreter.Call(t.ctx, f, stack[len(stack)-f.Arity():]...)
	return v, t.actionError(action, err)
}

func (t *translator) actionError(action grammar.Symbol, err error) error {
	return workbench.MarkAsNo(t.relocate(source.Diagnostics(launch.Locate(err, t.file, action.Span()))).Err())
}

// lexeme is the text of the terminal at a position, or its number. Before the first there is none.
func (s *scannedInput) lexemeAt(position int) eval.Value {
	if position < 0 || position == len(s.spans) {
		return eval.List()
	}
	text := s.file.Slice(s.spans[position])
	if n, _ := new(big.Int).SetString(text, 10); isDigits(text) {
		return eval.BigInt(n)
	}
	return eval.String(text)
}

// follow does what a parser's step means for the translation.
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
