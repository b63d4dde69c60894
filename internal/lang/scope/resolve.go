package scope

import (
	"context"
	"slices"
	"strings"

	"lispkit/ast"
	"lispkit/internal/support/limit"
	"lispkit/lexer/source"
)

// resolver is the state of the walk over the trees.
type resolver struct {
	*Names
	Options
	script   *ast.Script
	current  *Binding            // the definition whose right side is being resolved
	function string              // the name of the innermost enclosing recursive function, for hints
	inScope  map[string]*Binding // the symbol table: what each name means here
	outside  map[string]*Binding // the Earlier and Prelude bindings that have been looked up
	lambdas  []*ast.Lambda       // the enclosing lambdas, outermost first
	pending  map[string]int      // the names of lets whose right sides are being resolved, for hints
	guard    limit.Guard
	errors   source.Errors
}

// Resolve resolves the names in scripts. Each script sees the definitions of those before
// it. The result is complete even if there is an error, unless a limit stopped the work.
func Resolve(ctx context.Context, o Options, scripts ...*ast.Script) (names *Names, err error) {
	defer limit.Catch(&err)
	names = &Names{
		Of:           map[*ast.Name]*Binding{},
		ofExpression: map[*ast.Entry][]*Binding{},
		Captures:     map[*ast.Lambda][]*Binding{},
	}
	r := &resolver{
		Names:   names,
		Options: o,
		inScope: map[string]*Binding{},
		outside: map[string]*Binding{},
		pending: map[string]int{},
		guard:   limit.New(ctx, o.MaxMemory),
	}
	for _, script := range scripts {
		r.script = script
		for _, entry := range r.script.Entries {
			if entry.Expr != nil {
				r.expression(entry)
			} else {
				r.definition(entry)
			}
		}
	}
	return names, r.errors.Err()
}

// expression resolves an entry that is an expression, and records the globals that it
// uses.
func (r *resolver) expression(entry *ast.Entry) {
	r.current = &Binding{} // a placeholder, in which use collects the globals
	r.expr(entry.Expr)
	if r.current.Needs != nil {
		r.ofExpression[entry] = r.current.Needs
	}
}

// expr resolves every name in e.
func (r *resolver) expr(e ast.Expr) {
	r.guard.Step(r.script.File, e.Range())
	switch e := e.(type) {
	case *ast.Name:
		r.use(e)
	case *ast.Int:
		r.checkInt(e)
	case *ast.Negate:
		r.expr(e.Operand)
	case *ast.Binary:
		first, steps := Chain(e)
		r.expr(first)
		for _, step := range steps {
			r.expr(step.Right)
		}
	case *ast.Call:
		r.checkArity(e)
		r.expr(e.Func)
		for _, arg := range e.Args {
			r.expr(arg)
		}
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

// lookup returns the binding that a name has here, or nil.
func (r *resolver) lookup(name string) *Binding {
	if b := r.inScope[name]; b != nil {
		return b
	}
	kind := r.Outside.Kind(name)
	if kind == Unbound || kind == Prelude && r.script.Strict {
		return nil
	}
	if r.outside[name] == nil {
		r.outside[name] = r.add(&Binding{Name: &ast.Name{Text: name}, Kind: kind, complete: true})
	}
	return r.outside[name]
}

// add gives b its ID and appends it to Bindings.
func (r *resolver) add(b *Binding) *Binding {
	b.ID = len(r.Bindings)
	r.Bindings = append(r.Bindings, b)
	return b
}

// use resolves one use of a name.
func (r *resolver) use(name *ast.Name) {
	b := r.lookup(name.Text)
	if b == nil {
		r.unbound(name)
		return
	}
	r.Of[name] = b
	if isGlobal := b.Kind >= Definition; isGlobal && b.neededBy != r.current {
		b.neededBy = r.current
		r.current.Needs = append(r.current.Needs, b)
	}
	if b.complete { // a finished definition has its value, and no closure needs to capture it
		return
	}
	b.ReadEarly = b.ReadEarly || b.unset
	// Every lambda between the binding and this use must capture the variable.
	// In lambda(x) lambda(y) lambda(z) x, both of the inner lambdas capture x.
	for _, lambda := range r.lambdas[b.captureDepth:] {
		r.guard.Step(r.script.File, name.Span)
		r.Captures[lambda] = append(r.Captures[lambda], b)
	}
	b.captureDepth = int32(len(r.lambdas))
}

// declare makes a Binding for each name in one group, such as the parameters of a lambda.
// The names are not in scope until bind is called.
func (r *resolver) declare(kind Kind, names []*ast.Name) {
	first := map[string]*ast.Name{}
	for _, name := range names {
		if earlier := first[name.Text]; earlier != nil {
			r.boundTwice(name, earlier)
		}
		first[name.Text] = name
		b := &Binding{Name: name, File: r.script.File, Kind: kind, captureDepth: int32(len(r.lambdas))}
		r.Of[name] = r.add(b)
	}
}

// bind brings declared names into scope, and returns the bindings that they shadow.
func (r *resolver) bind(names []*ast.Name) (hidden []*Binding) {
	hidden = make([]*Binding, len(names))
	for i, name := range names {
		hidden[i] = r.inScope[name.Text]
		r.inScope[name.Text] = r.Of[name]
	}
	return hidden
}

// unbind undoes bind at the end of a scope.
func (r *resolver) unbind(names []*ast.Name, hidden []*Binding) {
	for i, name := range slices.Backward(names) {
		if hidden[i] == nil {
			delete(r.inScope, name.Text)
		} else {
			r.inScope[name.Text] = hidden[i]
		}
	}
}

func (r *resolver) lambda(e *ast.Lambda) {
	r.lambdas = append(r.lambdas, e)
	r.declare(Parameter, e.Params)
	hidden := r.bind(e.Params)
	r.expr(e.Body)
	r.unbind(e.Params, hidden)
	r.lambdas = r.lambdas[:len(r.lambdas)-1]
	// The next lambda at this depth has not captured these variables yet.
	for _, b := range r.Captures[e] {
		b.captureDepth--
	}
}

// let resolves a let or a letrec. The right sides of a let are resolved before its names
// come into scope, and those of a letrec after.
func (r *resolver) let(e *ast.Let) {
	names := NamesOf(e.Bindings)
	r.declare(Local, names)
	if !e.Rec {
		r.countPending(names, +1)
		for _, b := range e.Bindings {
			r.expr(b.Value)
		}
		r.countPending(names, -1)
	}
	hidden := r.bind(names)
	if e.Rec {
		r.recursive(e.Bindings, func(b *ast.Binding) { r.expr(b.Value) })
	}
	r.expr(e.Body)
	r.unbind(names, hidden)
}

func (r *resolver) countPending(names []*ast.Name, change int) {
	for _, name := range names {
		r.pending[name.Text] += change
	}
}

// definition resolves a top-level definition. It is like a letrec whose names stay in
// scope, with one difference: a right side that is not a lambda sees the previous binding
// of its own name. That makes x = x + 1 work.
func (r *resolver) definition(entry *ast.Entry) {
	earlier := map[*ast.Binding]*Binding{}
	for _, b := range entry.Bindings {
		if IsLambda(b.Value) || isLiteral(b.Value) {
			continue
		}
		if old := r.lookup(b.Name.Text); old != nil && (old.Kind != Prelude || isCorePrelude(b.Name.Text)) {
			earlier[b] = old
		}
	}
	names := NamesOf(entry.Bindings)
	r.declare(Definition, names)
	r.bind(names)
	r.recursive(entry.Bindings, func(b *ast.Binding) {
		own := r.inScope[b.Name.Text]
		if earlier[b] != nil {
			r.inScope[b.Name.Text] = earlier[b]
		}
		r.current = r.Of[b.Name]
		r.expr(b.Value)
		r.inScope[b.Name.Text] = own
	})
	for _, name := range names {
		r.Of[name].complete = true
		r.Of[name].entry = entry
	}
}

// isCorePrelude reports whether a definition of this prelude name sees the prelude's value
// on its right side. For any other prelude name, the right side sees the new definition,
// as if the prelude did not have that name:
//
//	sum = sum(list(1, 2))          # the prelude's sum, so the value is 3
//	take = list(1, lambda() take)  # the take that is being defined
//
// The list is fixed, so that adding a function to the prelude cannot change the meaning of
// a script.
func isCorePrelude(name string) bool {
	const names = " list not null lt abs min max length sum reverse append " +
		"map filter foldl foldr range nth member sort compose "
	return strings.Contains(names, " "+name+" ")
}

// recursive visits the bindings of a letrec in the order in which they get their values. A
// variable is marked unset until its turn is over, so that use can set ReadEarly.
func (r *resolver) recursive(bindings []*ast.Binding, visit func(*ast.Binding)) {
	literals, lambdas, rest := Schedule(bindings)
	for _, b := range rest {
		r.Of[b.Name].unset = true
	}
	for _, b := range slices.Concat(literals, lambdas, rest) {
		outer := r.function
		if IsLambda(b.Value) {
			r.function = b.Name.Text
		}
		visit(b)
		r.function = outer
		r.Of[b.Name].unset = false
	}
}

// NamesOf returns the left sides of bindings.
func NamesOf(bindings []*ast.Binding) []*ast.Name {
	names := make([]*ast.Name, len(bindings))
	for i, b := range bindings {
		names[i] = b.Name
	}
	return names
}
