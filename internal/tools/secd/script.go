package secd

import (
	"context"
	"iter"
	"maps"
	"slices"

	"lispkit/ast"
	"lispkit/internal/lang/hint"
	"lispkit/internal/lang/prelude"
	"lispkit/internal/lang/scope"
	"lispkit/internal/lang/value"
	"lispkit/internal/support/limit"
	"lispkit/internal/tools/load"
	"lispkit/lexer/source"
)

// The course compiles one expression. A script is brought to that form: each
// of its expressions, inside the definitions before it, inside the prelude
// functions that they use.

// Program is the code of one expression of a script.
type Program struct {
	Code Code
	// Silent is set for the program that only runs the definitions after the last expression.
	Silent bool
}

type compiler struct {
	unit
	guard   limit.Guard
	code    Code
	depth   int // of the innermost frame
	places  map[*scope.Binding]Address
	library map[string]definition // the prelude's, by name
}

// unit is a text and what is known of its names.
type unit struct {
	file  *source.File
	names *scope.Names
}

type definition struct {
	unit
	entry *ast.Entry
}

// Compile yields the program of each expression of the main script, or else an error.
// Of the definitions of the libraries, each takes only those that it needs.
func Compile(ctx context.Context, maxMemory int64, p *load.Program) iter.Seq2[Program, error] {
	return func(yield func(Program, error) bool) {
		script := p.Main
		names, err := scope.Resolve(ctx, scope.Options{Outside: p.Prelude(), MaxMemory: maxMemory}, p.Scripts()...)
		if err != nil {
			yield(Program{}, err)
			return
		}
		c := &compiler{guard: limit.New(ctx, maxMemory), places: map[*scope.Binding]Address{}}
		optional := c.readPrelude()
		for _, earlier := range p.Libraries {
			optional = append(optional, definitionsOf(earlier, names)...)
		}
		var own []definition
		for i, entry := range script.Entries {
			if entry.Expr == nil {
				own = append(own, definition{unit{script.File, names}, entry})
			}
			if entry.Expr == nil && i < len(script.Entries)-1 {
				continue
			}
			around := append(c.needed(optional, own, names, entry), own...)
			code, err := c.program(around, unit{script.File, names}, entry)
			if !yield(Program{code, entry.Expr == nil}, err) || err != nil {
				return
			}
		}
	}
}

func definitionsOf(script *ast.Script, names *scope.Names) (all []definition) {
	for _, entry := range script.Entries {
		if entry.Expr == nil {
			all = append(all, definition{unit{script.File, names}, entry})
		}
	}
	return all
}

// readPrelude returns the functions that are LispKit through and through.
func (c *compiler) readPrelude() []definition {
	script := prelude.Parse()
	names, _ := scope.Resolve(context.Background(), scope.Options{Outside: scope.Anything{}, MaxMemory: prelude.Unlimited}, script)
	inGo := func(b *scope.Binding) bool { return b.File == nil && b.Name.Text != prelude.Needs }
	var all []definition
	c.library = map[string]definition{}
	for _, d := range definitionsOf(script, names) {
		if name := d.entry.Bindings[0].Name; !slices.ContainsFunc(names.Of[name].Needs, inGo) {
			c.library[name.Text] = d
			all = append(all, d)
		}
	}
	return all
}

// needed returns the definitions in optional that entry or the definitions in own need, in the same order.
func (c *compiler) needed(optional, own []definition, names *scope.Names, entry *ast.Entry) []definition {
	entries := []*ast.Entry{entry}
	for _, d := range own {
		entries = append(entries, d.entry)
	}
	needed := names.Needed(entries...)
	// The prelude was resolved by itself, so the search goes on there from each function that is used.
	for _, user := range slices.Collect(maps.Keys(needed)) {
		for _, b := range names.GlobalsOf(user) {
			if d, ok := c.preludeSource(b); ok && !needed[d.entry] {
				maps.Copy(needed, d.names.Needed(d.entry))
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(optional), func(d definition) bool { return !needed[d.entry] })
}

// preludeSource returns the definition of b, if b is a function of the prelude that is written in LispKit.
func (c *compiler) preludeSource(b *scope.Binding) (definition, bool) {
	d, ok := c.library[b.Name.Text]
	return d, ok && b.Kind == scope.Prelude
}

// translate leads from a name of the prelude to its binding in the prelude's source, if it has one.
func (c *compiler) translate(b *scope.Binding) *scope.Binding {
	if d, ok := c.preludeSource(b); ok {
		return d.names.Of[d.entry.Bindings[0].Name]
	}
	return b
}

func (c *compiler) program(around []definition, u unit, entry *ast.Entry) (code Code, err error) {
	defer limit.Catch(&err)
	c.code = nil
	c.within(around, func() {
		c.unit = u
		if entry.Expr != nil {
			c.expr(entry.Expr)
		} else {
			c.constant(entry, value.List())
		}
	})
	return c.code, nil
}

// within makes each definition a let or, if it uses its own names, a letrec.
func (c *compiler) within(around []definition, body func()) {
	if len(around) == 0 {
		body()
		return
	}
	d := around[0]
	c.unit = d.unit
	c.let(d.entry, d.isRecursive(), d.entry.Bindings, func() {
		c.within(around[1:], body)
		c.unit = d.unit
	})
}

func (d definition) isRecursive() bool {
	own := map[*scope.Binding]bool{}
	for _, b := range d.entry.Bindings {
		own[d.names.Of[b.Name]] = true
	}
	for b := range own {
		if slices.ContainsFunc(b.Needs, func(need *scope.Binding) bool { return own[need] }) {
			return true
		}
	}
	return false
}

func (c *compiler) bindingOf(name *ast.Name) *scope.Binding {
	b := c.translate(c.names.Of[name])
	if b.File == nil {
		d := c.file.Errorf(name.Span, "'%s' has no SECD code: it is built into the interpreter, and not written in LispKit", name.Text)
		panic(hint.NoTranslation.With(name.Text).On(d))
	}
	return b
}

func (c *compiler) isBuiltIn(e ast.Expr, text string) bool {
	name, ok := e.(*ast.Name)
	return ok && name.Text == text && c.names.Of[name].File == nil
}

// refusal is the prelude's needs(what, value). The machine has no instruction that fails, but Car of NIL does.
func (c *compiler) refusal(e *ast.Call) {
	c.constant(e, value.List())
	c.emit(e, Instruction{Op: Car, Name: e.Args[0].(*ast.String).Value})
}

func (c *compiler) integer(e *ast.Int) value.Value {
	return parseInt(&c.guard, e.Decimal, source.Location{File: c.file, Span: e.Span})
}

func parseInt(guard *limit.Guard, decimal string, at source.Location) value.Value {
	v, err := value.ParseInt(guard, decimal)
	if err != nil {
		panic(limit.Stopped(at, err))
	}
	return v
}

func signature(name string, params []*ast.Name) *value.Signature {
	s := &value.Signature{Name: name, Arity: len(params)}
	for _, p := range params {
		s.Params = append(s.Params, p.Text)
	}
	return s
}
