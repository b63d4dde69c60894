package eval

import (
	"context"
	"slices"

	"lispkit/ast"
	"lispkit/internal/draw"
	"lispkit/internal/limit"
	"lispkit/lexer/source"
)

// variable is one binding of a name.
type variable struct {
	global bool // its entry is over, so it is a constant to all that follows
	unset  bool // the code being resolved may run before this letrec variable is set
	boxed  bool // such code uses it, so it lives in a cell
	// capturedAt counts the open lambdas that enclose its binding or capture it.
	capturedAt int
	place
}

// resolver ties names to variables. The tree is left as it is.
type resolver struct {
	variables map[*ast.Name]*variable     // for each use and each binding
	captures  map[*ast.Lambda][]*variable // the outer variables that each lambda uses
	integers  map[*ast.Int]Value          // the literals too long to read twice

	in      *Interpreter
	script  *ast.Script
	scope   map[string]*variable
	lambdas []*ast.Lambda  // the open ones
	coming  map[string]int // the names of the let bindings whose right sides are open
	guard   limit.Guard
	errors  source.Errors
}

func (in *Interpreter) resolve(ctx context.Context, scripts ...*ast.Script) (r *resolver, err error) {
	defer limit.Catch(&err)
	r = &resolver{
		variables: map[*ast.Name]*variable{}, captures: map[*ast.Lambda][]*variable{}, integers: map[*ast.Int]Value{},
		in: in, scope: map[string]*variable{}, coming: map[string]int{}, guard: limit.New(ctx, in.limits.MaxMemory),
	}
	for _, r.script = range scripts {
		for _, entry := range r.script.Entries {
			if entry.Expr != nil {
				r.expr(entry.Expr)
			} else {
				r.definition(entry.Bindings)
			}
		}
	}
	return r, r.errors.Err()
}

// report adds an error, unless there are enough. Making one can take a search, so that waits too.
func (r *resolver) report(build func() *source.Diagnostic) {
	if len(r.errors) < source.MaxErrors {
		r.errors = append(r.errors, build())
	}
}

// tick checks the limits now and then, for the resolver and the compiler.
func (r *resolver) tick(n ast.Node) {
	if r.guard.Tick() {
		if err := r.guard.Check(); err != nil {
			panic(limit.Stopped(source.Location{File: r.script.File, Span: n.Range()}, err))
		}
	}
}

func (r *resolver) expr(e ast.Expr) {
	r.tick(e)
	switch e := e.(type) {
	case *ast.Name:
		r.use(e)
	case *ast.Int:
		r.integer(e)
	case *ast.Negate:
		r.expr(e.Operand)
	case *ast.Binary:
		first, steps := chain(e)
		r.expr(first)
		for _, step := range steps {
			r.expr(step.Right)
		}
	case *ast.Call:
		r.call(e)
	case *ast.If:
		r.expr(e.Cond)
		r.expr(e.Then)
		r.expr(e.Else)
	case *ast.Lambda:
		r.lambda(e)
	case *ast.Let:
		r.let(e)
	}
}

// chain takes a + b - c apart, from the left. It can be too long to recurse on.
func chain(e *ast.Binary) (first ast.Expr, steps []*ast.Binary) {
	for more := true; more; e, more = first.(*ast.Binary) {
		first, steps = e.Left, append(steps, e)
	}
	slices.Reverse(steps)
	return first, steps
}

func (r *resolver) integer(e *ast.Int) {
	if len(e.Decimal) < 100 {
		return
	}
	var v Value
	var fits bool
	if err := r.guard.Await(func() { v, fits = parseInt(e.Decimal) }); err != nil {
		panic(limit.Stopped(source.Location{File: r.script.File, Span: e.Span}, err))
	}
	if r.integers[e] = v; !fits {
		r.report(func() *source.Diagnostic { return r.script.File.Errorf(e.Span, tooLarge) })
	}
}

func (r *resolver) call(e *ast.Call) {
	if op, ok := e.Func.(*ast.Operator); ok && op.Arity() != len(e.Args) {
		r.report(func() *source.Diagnostic {
			return r.script.File.Errorf(e.Span, "'%s' takes %s, but was given %d", op.Op.Text(), draw.Plural(op.Arity(), "argument"), len(e.Args))
		})
	}
	r.expr(e.Func)
	for _, arg := range e.Args {
		r.expr(arg)
	}
}

func (r *resolver) lookup(name string) *variable {
	if v := r.scope[name]; v != nil {
		return v
	}
	if v := r.in.globals[name]; v != nil || r.script.Strict {
		return v
	}
	return r.in.loadPrelude()[name]
}

func (r *resolver) use(name *ast.Name) {
	v := r.lookup(name.Text)
	if v == nil {
		r.report(func() *source.Diagnostic { return r.unbound(name) })
		return
	}
	if r.variables[name] = v; v.global {
		return
	}
	v.boxed = v.boxed || v.unset
	for ; v.capturedAt < len(r.lambdas); v.capturedAt++ {
		r.tick(name)
		l := r.lambdas[v.capturedAt]
		r.captures[l] = append(r.captures[l], v)
	}
}

// declare makes a variable for each of names, which are one group.
func (r *resolver) declare(names []*ast.Name) {
	first := map[string]*ast.Name{}
	for _, name := range names {
		if earlier := first[name.Text]; earlier != nil {
			r.report(func() *source.Diagnostic { return r.boundTwice(name, earlier) })
		}
		first[name.Text] = name
		r.variables[name] = &variable{capturedAt: len(r.lambdas)}
	}
}

// bind brings declared names into scope, until undo is called.
func (r *resolver) bind(names []*ast.Name) (undo func()) {
	outer := make([]*variable, len(names))
	for i, name := range names {
		outer[i], r.scope[name.Text] = r.scope[name.Text], r.variables[name]
	}
	return func() {
		for i, name := range slices.Backward(names) {
			if r.scope[name.Text] = outer[i]; outer[i] == nil {
				delete(r.scope, name.Text)
			}
		}
	}
}

func (r *resolver) lambda(e *ast.Lambda) {
	r.lambdas = append(r.lambdas, e)
	r.declare(e.Params)
	undo := r.bind(e.Params)
	r.expr(e.Body)
	undo()
	r.lambdas = r.lambdas[:len(r.lambdas)-1]
	for _, v := range r.captures[e] {
		v.capturedAt--
	}
}

func namesOf(bindings []*ast.Binding) []*ast.Name {
	names := make([]*ast.Name, len(bindings))
	for i, b := range bindings {
		names[i] = b.Name
	}
	return names
}

func (r *resolver) let(e *ast.Let) {
	names := namesOf(e.Bindings)
	r.declare(names)
	if !e.Rec {
		r.countComing(names, +1)
		for _, b := range e.Bindings {
			r.expr(b.Value)
		}
		r.countComing(names, -1)
	}
	undo := r.bind(names)
	if e.Rec {
		r.recursive(e.Bindings, nil)
	}
	r.expr(e.Body)
	undo()
}

func (r *resolver) countComing(names []*ast.Name, change int) {
	for _, name := range names {
		r.coming[name.Text] += change
	}
}

func (r *resolver) definition(bindings []*ast.Binding) {
	names := namesOf(bindings)
	earlier := map[*ast.Binding]*variable{}
	for _, b := range bindings {
		if _, isLambda := b.Value.(*ast.Lambda); !isLambda && !isLiteral(b.Value) {
			earlier[b] = r.lookup(b.Name.Text)
		}
	}
	r.declare(names)
	r.bind(names)
	r.recursive(bindings, earlier)
	for _, name := range names {
		r.variables[name].global = true
	}
}

// recursive resolves the right sides of a letrec. One that has an earlier
// variable sees that under its own name, which makes x = x + 1 work.
func (r *resolver) recursive(bindings []*ast.Binding, earlier map[*ast.Binding]*variable) {
	literals, lambdas, rest := schedule(bindings)
	for _, b := range rest {
		r.variables[b.Name].unset = true
	}
	for _, b := range slices.Concat(literals, lambdas, rest) {
		own := r.scope[b.Name.Text]
		if earlier[b] != nil {
			r.scope[b.Name.Text] = earlier[b]
		}
		r.expr(b.Value)
		r.scope[b.Name.Text], r.variables[b.Name].unset = own, false
	}
}

// schedule orders a letrec. Its lambdas are ready from the start, and so are
// the literals that come before anything can run. The rest run in turn.
func schedule(bindings []*ast.Binding) (literals, lambdas, rest []*ast.Binding) {
	for _, b := range bindings {
		switch _, isLambda := b.Value.(*ast.Lambda); {
		case isLambda:
			lambdas = append(lambdas, b)
		case rest == nil && isLiteral(b.Value):
			literals = append(literals, b)
		default:
			rest = append(rest, b)
		}
	}
	return literals, lambdas, rest
}

func isLiteral(e ast.Expr) bool {
	switch e.(type) {
	case *ast.Int, *ast.String, *ast.Bool, *ast.Nil, *ast.Operator:
		return true
	}
	return false
}
