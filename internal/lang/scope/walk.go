package scope

import (
	"slices"

	"lispkit/ast"
)

// Walk calls visit for root and every node inside it, in source order (preorder). If visit
// returns false, the children of that node are skipped. Walk uses an explicit stack,
// because the tree of a long sum is too deep for recursion.
func Walk(root ast.Node, visit func(ast.Node) bool) {
	for stack := []ast.Node{root}; len(stack) > 0; {
		n := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if visit(n) {
			top := len(stack)
			stack = appendChildren(stack, n)
			slices.Reverse(stack[top:]) // so that the first child is popped first
		}
	}
}

func appendChildren(to []ast.Node, n ast.Node) []ast.Node {
	switch n := n.(type) {
	case *ast.Entry:
		if n.Expr != nil {
			return append(to, n.Expr)
		}
		return appendAll(to, n.Bindings)
	case *ast.Binding:
		return append(to, n.Name, n.Value)
	case *ast.Negate:
		return append(to, n.Operand)
	case *ast.Binary:
		return append(to, n.Left, n.Right)
	case *ast.Call:
		return appendAll(append(to, n.Func), n.Args)
	case *ast.If:
		return append(to, n.Cond, n.Then, n.Else)
	case *ast.Lambda:
		return append(appendAll(to, n.Params), n.Body)
	case *ast.Let:
		return append(appendAll(to, n.Bindings), n.Body)
	}
	return to
}

func appendAll[T ast.Node](to []ast.Node, all []T) []ast.Node {
	for _, n := range all {
		to = append(to, n)
	}
	return to
}
