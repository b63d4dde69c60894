package descent

import (
	"fmt"
	"slices"
	"strings"

	"lispkit/ast"
	"lispkit/internal/lang/scope"
	"lispkit/internal/tools/launch"
	"lispkit/lexer"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// action writes a part of a production that does what the action does.
func (g *generator) action(text string) string {
	script, _ := launch.Expression(g.ctx, &source.File{Text: text}, parser.Options{}) // it has been checked
	e := script.Entries[0].Expr
	scope.Walk(e, func(n ast.Node) bool {
		if lambda, ok := n.(*ast.Lambda); ok {
			g.maxArity = max(g.maxArity, len(lambda.Params))
		}
		return true
	})
	code := strings.TrimSpace(text)
	if strings.Contains(code, "#") { // a comment would swallow what follows
		code += "\n"
	}
	helper, isLiteral := helperFor(e)
	g.used[helper] = true
	if isLiteral && !scope.Mentions(text, "lexeme") {
		return helper + "(" + code + ")"
	}
	g.used["withLexeme"] = true // which also keeps it from running before its turn
	return "withLexeme(lambda(lexeme) " + helper + "(" + code + "))"
}

// helperFor chooses by whether e is a function, and of how many arguments, where its form shows that.
func helperFor(e ast.Expr) (helper string, isLiteral bool) {
	switch e := e.(type) {
	case *ast.Lambda:
		return combine(len(e.Params)), true
	case *ast.Operator:
		return combine(e.Arity()), true
	case *ast.Int, *ast.String, *ast.Bool, *ast.Nil:
		return "push", true
	case *ast.Binary, *ast.Negate:
		return "push", false
	case *ast.Name:
		if e.Text == "lexeme" {
			return "push", false
		}
	case *ast.Call:
		if callee, _ := ast.Branches(e.Func); slices.Contains([]string{"list", "show", lexer.Cons.Text()}, callee) {
			return "push", false
		}
	}
	return "act", false
}

func combine(arity int) string { return fmt.Sprint("combine", arity) }
