package eval

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"lispkit/ast"
	"lispkit/lexer"
)

// The naive evaluator walks the tree with maps of names, as a textbook would.
// Its values are *big.Int, bool, string, []any and *naiveFunc.

type naiveFunc struct {
	arity int
	call  func(args []any) any
}

type naiveEnv struct {
	names map[string]*any
	outer *naiveEnv
}

func (env *naiveEnv) find(name string) *any {
	for ; env != nil; env = env.outer {
		if cell := env.names[name]; cell != nil {
			return cell
		}
	}
	return nil
}

// isUsers reports whether name is bound inside the two frames of the library.
func (env *naiveEnv) isUsers(name string) bool {
	for ; env != nil && env.names["needs"] == nil; env = env.outer {
		if env.names[name] != nil {
			return true
		}
	}
	return false
}

// fault is the words that the real evaluator's error must have. tooLong is no verdict.
type fault string

const tooLong fault = "too long"

type naive struct {
	steps     int
	arguments map[string][]any // all that each parameter has been given
}

func as[T any](v any) T {
	t, ok := v.(T)
	if !ok {
		panic(fault("needs"))
	}
	return t
}

func (n *naive) eval(e ast.Expr, env *naiveEnv) any {
	if n.steps++; n.steps > 20_000 {
		panic(tooLong)
	}
	switch e := e.(type) {
	case *ast.Int:
		i, _ := new(big.Int).SetString(e.Decimal, 10)
		return i
	case *ast.String:
		return e.Value
	case *ast.Bool:
		return e.Value
	case *ast.Nil:
		return []any{}
	case *ast.Name:
		if *env.find(e.Text) == nil {
			panic(fault("before it has a value"))
		}
		return *env.find(e.Text)
	case *ast.Operator:
		return &naiveFunc{e.Arity(), func(args []any) any { return naiveOperator(e.Op, args) }}
	case *ast.Negate:
		return naiveArithmetic(lexer.Minus, new(big.Int), n.eval(e.Operand, env))
	case *ast.Binary:
		left := n.eval(e.Left, env)
		return naiveArithmetic(e.Op, left, n.eval(e.Right, env))
	case *ast.If:
		if as[bool](n.eval(e.Cond, env)) {
			return n.eval(e.Then, env)
		}
		return n.eval(e.Else, env)
	case *ast.Lambda:
		return &naiveFunc{len(e.Params), func(args []any) any {
			inner := &naiveEnv{map[string]*any{}, env}
			for i, p := range e.Params {
				inner.names[p.Text] = &args[i]
				n.arguments[p.Text] = append(n.arguments[p.Text], args[i])
			}
			return n.eval(e.Body, inner)
		}}
	case *ast.Let:
		return n.eval(e.Body, n.bind(e.Bindings, env, e.Rec, false))
	}
	call := e.(*ast.Call)
	callee, args := n.eval(call.Func, env), []any{}
	for _, arg := range call.Args {
		args = append(args, n.eval(arg, env))
	}
	fn, ok := callee.(*naiveFunc)
	if !ok {
		panic(fault("a function"))
	} else if fn.arity >= 0 && fn.arity != len(args) {
		panic(fault("takes"))
	}
	return fn.call(args)
}

func (n *naive) bind(bindings []*ast.Binding, env *naiveEnv, recursive, definition bool) *naiveEnv {
	inner := &naiveEnv{map[string]*any{}, env}
	for _, b := range bindings {
		inner.names[b.Name.Text] = new(any)
		if _, ok := b.Value.(*ast.Lambda); ok && recursive {
			*inner.names[b.Name.Text] = n.eval(b.Value, inner)
		}
	}
	for _, b := range bindings {
		name, scope := b.Name.Text, env
		if recursive {
			scope = inner
		}
		if earlier := env.find(name); definition && earlier != nil && (!slices.Contains(laterNames, name) || env.isUsers(name)) {
			scope = &naiveEnv{map[string]*any{name: earlier}, inner}
		}
		if *inner.names[name] == nil {
			*inner.names[name] = n.eval(b.Value, scope)
		}
	}
	return inner
}

func naiveArithmetic(op lexer.Kind, left, right any) any {
	a, b, result := as[*big.Int](left), as[*big.Int](right), new(big.Int)
	switch {
	case a.BitLen()+b.BitLen() > 2000:
		panic(tooLong)
	case op == lexer.Plus:
		return result.Add(a, b)
	case op == lexer.Minus:
		return result.Sub(a, b)
	case op == lexer.Star:
		return result.Mul(a, b)
	case b.Sign() == 0:
		panic(fault("division by zero"))
	}
	// A Rat keeps its denominator positive, for which Div rounds down.
	exact := new(big.Rat).SetFrac(a, b)
	if result.Div(exact.Num(), exact.Denom()); op == lexer.Percent {
		result.Sub(a, result.Mul(result, b))
	}
	return result
}

func naiveOperator(op lexer.Kind, args []any) any {
	switch op {
	case lexer.Cons:
		return append([]any{args[0]}, as[[]any](args[1])...)
	case lexer.Eq:
		return naiveEqual(args[0], args[1])
	case lexer.Leq:
		return as[*big.Int](args[0]).Cmp(as[*big.Int](args[1])) <= 0
	case lexer.Atom:
		_, isList := args[0].([]any)
		_, isFunc := args[0].(*naiveFunc)
		return !isList && !isFunc
	}
	list := as[[]any](args[0])
	if len(list) == 0 {
		panic(fault("needs"))
	} else if op == lexer.Car {
		return list[0]
	}
	return list[1:]
}

func naiveEqual(a, b any) bool {
	if fmt.Sprintf("%T", a) != fmt.Sprintf("%T", b) {
		return false
	}
	switch a := a.(type) {
	case *naiveFunc:
		panic(fault("cannot compare"))
	case *big.Int:
		return a.Cmp(b.(*big.Int)) == 0
	case []any:
		b := b.([]any)
		if len(a) == 0 || len(b) == 0 {
			return len(a) == len(b)
		}
		return naiveEqual(a[0], b[0]) && naiveEqual(a[1:], b[1:])
	}
	return a == b
}

func naiveText(v any) string {
	switch v := v.(type) {
	case *naiveFunc:
		return "<function>"
	case string:
		return `"` + v + `"`
	case []any:
		if len(v) == 0 {
			return "nil"
		}
		items := make([]string, len(v))
		for i, item := range v {
			items[i] = naiveText(item)
		}
		return "(" + strings.Join(items, " ") + ")"
	}
	return fmt.Sprint(v)
}

// isSmall reports whether a value has at most so many parts. Sharing can make a text very long.
func isSmall(v any, room *int) bool {
	items, _ := v.([]any)
	*room--
	return *room >= 0 && !slices.ContainsFunc(items, func(item any) bool { return !isSmall(item, room) })
}

// run returns what the scripts print, and the fault that stopped them, if any.
func (n *naive) run(scripts ...*ast.Script) (printed []string, stopped fault) {
	defer func() {
		if r := recover(); r != nil {
			stopped = r.(fault)
		}
	}()
	n.arguments = map[string][]any{}
	env := &naiveEnv{names: naiveLibrary()}
	for _, script := range scripts {
		for _, entry := range script.Entries {
			if entry.Expr == nil {
				env = n.bind(entry.Bindings, env, true, true)
			} else {
				printed = append(printed, naiveText(n.eval(entry.Expr, env)))
			}
		}
		if script == naivePrelude { // the Go versions are a second opinion on those written in LispKit
			env = &naiveEnv{naiveLibrary(), env}
		}
	}
	return printed, ""
}
