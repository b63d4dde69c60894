// Package plain is the evaluator of the textbooks: it walks the tree, with one
// case for each kind of node. Read it before the fast evaluator, which must
// give the same results, and is tested against it.
//
//	eval.go     expressions, environments, let and letrec
//	value.go    the values, and how they print
//	operator.go arithmetic, cons, car, cdr, eq, leq and atom
//	library.go  the functions of the prelude that are written in Go
//
// It takes a script whose names have been checked. Its errors have no place
// and no hint, and it has no limit on depth or memory.
package plain

import (
	"math/big"

	"lispkit/ast"
	"lispkit/internal/lang/prelude"
	"lispkit/lexer"
)

// Interpreter runs scripts.
type Interpreter struct {
	MaxSteps int                        // how many nodes it may evaluate
	OnBind   func(name string, v Value) // if it is set, it is shown each argument of each call
	steps    int
}

// environment gives names their values. A name that it lacks is looked for in the outer one.
type environment struct {
	variables map[string]*variable
	outer     *environment
}

// variable has no value at first, since a letrec makes its names before their values.
type variable struct {
	value     Value
	isPrelude bool
}

func newEnvironment(outer *environment) *environment {
	return &environment{variables: map[string]*variable{}, outer: outer}
}

func (env *environment) lookup(name string) *variable {
	for ; env != nil; env = env.outer {
		if v := env.variables[name]; v != nil {
			return v
		}
	}
	return nil
}

// eval returns the value of e.
//
// Where the value of e is just that of a part of it, eval does not call
// itself: it goes round the loop with that part. This is what makes a tail
// call take no room on the stack.
func (in *Interpreter) eval(e ast.Expr, env *environment) Value {
	for {
		in.steps++
		if in.steps > in.MaxSteps {
			panic(TooLong)
		}
		switch node := e.(type) {
		case *ast.Int:
			n, _ := new(big.Int).SetString(node.Decimal, 10) // the lexer has checked the digits
			return Integer{n}
		case *ast.String:
			return String(node.Value)
		case *ast.Bool:
			return Boolean(node.Value)
		case *ast.Nil:
			return List{}
		case *ast.Operator:
			return operator(node)

		case *ast.Name:
			v := env.lookup(node.Text)
			if v.value == nil {
				panic(ReadTooEarly)
			}
			return v.value

		case *ast.Negate:
			return arithmetic(lexer.Minus, integer(0), in.eval(node.Operand, env))

		case *ast.Binary:
			left := in.eval(node.Left, env)
			right := in.eval(node.Right, env)
			return arithmetic(node.Op, left, right)

		case *ast.Lambda:
			return &Closure{lambda: node, env: env}

		case *ast.If:
			if as[Boolean](in.eval(node.Cond, env)) {
				e = node.Then
			} else {
				e = node.Else
			}

		case *ast.Let:
			if node.Rec {
				env = in.letrec(node.Bindings, env)
			} else {
				env = in.let(node.Bindings, env)
			}
			e = node.Body

		case *ast.Call:
			callee := in.eval(node.Func, env)
			var args []Value
			for _, arg := range node.Args {
				args = append(args, in.eval(arg, env))
			}
			closure, isClosure := callee.(*Closure)
			if !isClosure {
				return callBuiltin(callee, args)
			}
			env = in.bindArguments(closure, args)
			e = closure.lambda.Body
		}
	}
}

// bindArguments extends the environment in which the closure was made, and not the caller's. That is lexical scope.
func (in *Interpreter) bindArguments(closure *Closure, args []Value) *environment {
	if len(args) != len(closure.lambda.Params) {
		panic(WrongArity)
	}
	env := newEnvironment(closure.env)
	for i, param := range closure.lambda.Params {
		env.variables[param.Text] = &variable{value: args[i]}
		if in.OnBind != nil {
			in.OnBind(param.Text, args[i])
		}
	}
	return env
}

// let evaluates each right side outside the let, so none sees the new names.
func (in *Interpreter) let(bindings []*ast.Binding, outer *environment) *environment {
	inner := newEnvironment(outer)
	for _, b := range bindings {
		inner.variables[b.Name.Text] = &variable{value: in.eval(b.Value, outer)}
	}
	return inner
}

// letrec evaluates each right side inside the letrec, so all see the new names.
func (in *Interpreter) letrec(bindings []*ast.Binding, outer *environment) *environment {
	inner := declare(bindings, outer)
	for _, b := range bindings {
		if v := inner.variables[b.Name.Text]; v.value == nil {
			v.value = in.eval(b.Value, inner)
		}
	}
	return inner
}

// declare makes the variables of a letrec. A lambda gets its closure at once, since making that runs nothing.
// The closure holds the environment that holds the closure, which is how a function finds itself.
func declare(bindings []*ast.Binding, outer *environment) *environment {
	inner := newEnvironment(outer)
	for _, b := range bindings {
		v := &variable{}
		if lambda, isLambda := b.Value.(*ast.Lambda); isLambda {
			v.value = &Closure{lambda: lambda, env: inner}
		}
		inner.variables[b.Name.Text] = v
	}
	return inner
}

// define is a letrec for the rest of the script, except that in x = x + 1, the second x is the earlier one.
func (in *Interpreter) define(bindings []*ast.Binding, outer *environment) *environment {
	inner := declare(bindings, outer)
	for _, b := range bindings {
		name, env := b.Name.Text, inner
		earlier := outer.lookup(name)
		if earlier != nil && (!earlier.isPrelude || isCore(name)) {
			env = newEnvironment(inner)
			env.variables[name] = earlier
		}
		if v := inner.variables[name]; v.value == nil {
			v.value = in.eval(b.Value, env)
		}
	}
	return inner
}

// Run returns the values of a script's expressions, and the fault that stopped it, if one did.
func (in *Interpreter) Run(script *ast.Script) (values []Value, fault Fault) {
	defer func() {
		if r := recover(); r != nil {
			fault = r.(Fault)
		}
	}()
	env := in.loadPrelude()
	for _, entry := range script.Entries {
		if entry.Expr == nil {
			env = in.define(entry.Bindings, env)
		} else {
			values = append(values, in.eval(entry.Expr, env))
		}
	}
	return values, ""
}

var preludeScript = prelude.Parse()

// loadPrelude takes a function from Go where there is one, and otherwise from prelude.lk.
func (in *Interpreter) loadPrelude() *environment {
	builtins := newEnvironment(nil)
	for name, builtin := range in.library() {
		builtins.variables[name] = &variable{value: builtin, isPrelude: true}
	}
	env := builtins
	for _, entry := range preludeScript.Entries {
		if builtins.variables[entry.Bindings[0].Name.Text] != nil {
			continue
		}
		env = in.define(entry.Bindings, env)
		for _, v := range env.variables {
			v.isPrelude = true
		}
	}
	return env
}
