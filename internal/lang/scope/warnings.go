package scope

import (
	"cmp"
	"strings"

	"lispkit/ast"
	"lispkit/internal/lang/dialect"
	"lispkit/internal/lang/hint"
	"lispkit/internal/support/draw"
	"lispkit/lexer/source"
)

// Warnings finds code that is legal but almost certainly a mistake, such as a call with
// the wrong number of arguments. The parameters of the prelude's functions are read from
// their help texts.
func (n *Names) Warnings(prelude OnlyPrelude, scripts ...*ast.Script) (all source.Errors) {
	w := &warner{Names: n, prelude: prelude, lambdas: map[*Binding]*ast.Lambda{}}
	for _, script := range scripts {
		w.script = script
		w.defined = map[string]*ast.Name{}
		for _, entry := range script.Entries {
			for _, b := range entry.Bindings {
				if IsLambda(b.Value) && w.defined[b.Name.Text] == nil {
					w.defined[b.Name.Text] = b.Name
				}
			}
		}
		for _, visit := range []func(ast.Node) bool{w.recordLambda, w.check} {
			for _, entry := range script.Entries {
				Walk(entry, visit)
			}
		}
	}
	return source.Diagnostics(w.warnings.Err())
}

// WrongCalls finds the calls that have the wrong number of arguments. It does not look
// inside calls of the function named except, such as expectError, where a wrong call may
// be deliberate.
func (n *Names) WrongCalls(prelude OnlyPrelude, script *ast.Script, except string) source.Errors {
	w := &warner{Names: n, prelude: prelude, script: script, lambdas: map[*Binding]*ast.Lambda{}}
	check := func(node ast.Node) bool {
		call, isCall := node.(*ast.Call)
		if !isCall {
			return true
		}
		w.checkArity(call)
		name, isName := call.Func.(*ast.Name)
		return len(w.warnings) < source.MaxErrors && (!isName || name.Text != except)
	}
	for _, visit := range []func(ast.Node) bool{w.recordLambda, check} {
		for _, entry := range script.Entries {
			Walk(entry, visit)
		}
	}
	return w.warnings
}

// warner collects warnings in two passes over a script: recordLambda, then check.
type warner struct {
	*Names
	prelude  OnlyPrelude
	script   *ast.Script
	lambdas  map[*Binding]*ast.Lambda // the variables that are bound directly to a lambda
	defined  map[string]*ast.Name     // the functions that the script defines
	warnings source.Errors
}

func (w *warner) recordLambda(n ast.Node) bool {
	if b, ok := n.(*ast.Binding); ok && IsLambda(b.Value) {
		w.lambdas[w.Of[b.Name]] = b.Value.(*ast.Lambda)
	}
	return true
}

func (w *warner) check(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.Binding:
		// An alias such as oldSort = sort keeps the prelude's function on purpose.
		_, isAlias := n.Value.(*ast.Name)
		return !isAlias
	case *ast.Call:
		w.checkArity(n)
	case *ast.String:
		w.checkEscapes(n)
	case *ast.Name:
		if own := w.defined[n.Text]; own != nil && w.Of[n] != nil && w.Of[n].Kind == Prelude {
			d := w.script.File.Warnf(n.Span, "this is the prelude's '%s', because yours is defined further down", n.Text)
			yours := source.Location{File: w.script.File, Span: own.Span}
			d.Notes = []source.Note{{Location: yours, Message: "yours is defined here"}}
			w.warnings = append(w.warnings, d.WithHint("to use yours, move it above this; to use both, give yours another name"))
		}
	}
	return len(w.warnings) < source.MaxErrors
}

// checkEscapes warns about \n or \t in a string, because LispKit has no escape sequences.
func (w *warner) checkEscapes(s *ast.String) {
	at := strings.Index(s.Value, `\n`)
	if at < 0 {
		at = strings.Index(s.Value, `\t`)
	}
	if at < 0 {
		return
	}
	start := s.Span.Start + 1 + source.Pos(at) // 1 for the quote
	span := source.Span{Start: start, End: start + 2}
	d := w.script.File.Warnf(span, "%s is two characters here: a backslash and a letter", w.script.File.Slice(span))
	hint.Adapt(hint.NoEscapes.With().On(d), d.File, dialect.Of(w.script.Strict, w.script.Original))
	w.warnings = append(w.warnings, d)
}

// checkArity warns about a call with the wrong number of arguments, if the function's
// parameters are known without running the script.
func (w *warner) checkArity(call *ast.Call) {
	name, _ := call.Func.(*ast.Name)
	direct, _ := call.Func.(*ast.Lambda)
	b := w.Of[name]
	var params []string
	switch lambda := cmp.Or(direct, w.lambdas[b]); {
	case lambda != nil:
		for _, param := range lambda.Params {
			params = append(params, param.Text)
		}
	case b != nil && b.Kind == Prelude && w.defined[name.Text] == nil && !strings.Contains(w.prelude[name.Text], "(…)"):
		// The help text begins with a call, such as "nth(l, i)".
		heading, _, _ := strings.Cut(strings.TrimPrefix(w.prelude[name.Text], name.Text+"("), ")")
		params = strings.Split(heading, ", ")
	default:
		return
	}
	if len(params) == len(call.Args) {
		return
	}
	who := "this lambda"
	if name != nil {
		who = name.Text + "(" + strings.Join(params, ", ") + ")"
	}
	var notes []source.Note
	if b != nil && b.File != nil {
		notes = []source.Note{{Location: source.Location{File: b.File, Span: b.Name.Span}, Message: "it is defined here"}}
	}
	d := w.script.File.Warnf(call.Span, "%s takes %s, but is given %d",
		draw.Shorten(who, 60), draw.Plural(len(params), "argument"), len(call.Args))
	d.Notes = notes
	w.warnings = append(w.warnings, d)
}
