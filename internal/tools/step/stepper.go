package step

import (
	"cmp"
	"context"
	"errors"

	"lispkit/ast"
	"lispkit/eval"
	"lispkit/internal/lang/prelude"
	"lispkit/internal/lang/scope"
	"lispkit/internal/support/limit"
	"lispkit/internal/tools/load"
	"lispkit/lexer/source"
)

// DefaultSteps is how many steps are shown unless more are asked for.
const DefaultSteps = 200

// A step is given up past so many bytes of text, parts visited, or levels of nesting.
const maxText, maxWork = 200_000, 20_000_000

var errTooLarge = limit.Refusal("the next step is too large to show")

// Options say how to step.
type Options struct {
	Over     []string // functions whose calls take one step
	MaxSteps int
	Limits   eval.Limits
}

// Step is an expression, the rule that led to it, and the part of it that goes next.
type Step struct {
	Marked
	Rule string `json:"rule"`
	// The same, but with the finished names of its letrec apart, each as name = value.
	Rest  Marked   `json:"-"`
	Where []string `json:"-"`
}

// Marked is a text and a part of it, which is empty in a value.
type Marked struct {
	Text string `json:"expression"`
	Mark struct {
		Start int `json:"start"` // in characters, from 0
		End   int `json:"end"`
	} `json:"mark"`
}

// Ending is why the steps end.
type Ending uint8

// The endings. After the last two the evaluation goes on, unseen.
const (
	Done Ending = iota // at a value, or at the part that fails
	TooMany
	TooLarge
)

// stepper rewrites the expressions of a program, one after another.
type stepper struct {
	Options
	ctx    context.Context
	guard  limit.Guard
	work   int
	unseen bool
	labels labels

	names       *scope.Names
	help        scope.OnlyPrelude
	in          *eval.Interpreter // which has each global under the name that forInterpreter writes
	variables   map[*scope.Binding]*variable
	definitions map[*variable]definition
	library     map[string]*variable
	visible     map[string]*scope.Binding // the definitions, as the expression sees them
	strict      bool
}

// definition is where a global comes from.
type definition struct {
	source ast.Expr // nil for one that is written in Go
	names  *scope.Names
	value  eval.Value
}

func newStepper(ctx context.Context, o Options, p *load.Program) (s *stepper, err error) {
	s = &stepper{
		Options: o, ctx: ctx, guard: limit.New(ctx, o.Limits.MaxMemory),
		help: p.Prelude(), in: p.Prepare(eval.New(o.Limits)), strict: p.Main.Strict,
		variables: map[*scope.Binding]*variable{}, definitions: map[*variable]definition{},
		library: map[string]*variable{}, visible: map[string]*scope.Binding{},
	}
	s.readPrelude()
	s.names, err = scope.Resolve(ctx, scope.Options{Outside: s.help, MaxMemory: o.Limits.MaxMemory}, p.Scripts()...)
	return s, err
}

// Steps yields the steps of the last entry of a program. It runs only the definitions which that needs.
func Steps(ctx context.Context, o Options, yield func(Step), p *load.Program) (Ending, error) {
	s, err := newStepper(ctx, o, p)
	if err != nil {
		return Done, err
	}
	entries := entriesOf(p)
	last := entries[len(entries)-1].Entries[0]
	isNeeded := s.names.Needed(last)
	in := p.Prepare(eval.New(o.Limits))
	for _, one := range entries {
		if entry := one.Entries[0]; entry != last && isNeeded[entry] {
			if _, err := in.Eval(ctx, one); err != nil {
				return Done, err
			}
		}
		s.define(one.Entries[0], in)
	}
	return s.steps(last, yield)
}

// entriesOf makes a script of each entry.
func entriesOf(p *load.Program) (entries []*ast.Script) {
	for _, script := range p.Scripts() {
		for _, entry := range script.Entries {
			entries = append(entries, load.OneEntry(script, entry))
		}
	}
	return entries
}

// define brings the names of an entry into scope, with the values that an interpreter has for them.
func (s *stepper) define(entry *ast.Entry, in *eval.Interpreter) {
	for _, b := range entry.Bindings {
		binding := s.names.Of[b.Name]
		v, _ := in.Lookup(b.Name.Text)
		s.visible[b.Name.Text] = binding
		s.definitions[s.variableOf(binding)] = definition{b.Value, s.names, v}
	}
}

func (s *stepper) steps(entry *ast.Entry, yield func(Step)) (Ending, error) {
	ending, err := s.run(entry, yield)
	if errors.Is(err, errTooLarge) {
		return TooLarge, nil
	}
	return ending, err
}

func (s *stepper) run(entry *ast.Entry, yield func(Step)) (_ Ending, err error) {
	defer limit.Catch(&err)
	s.work = 0
	s.labels = newLabels(s.names.GlobalsOf(entry))
	st, rule, passed := &state{whole: s.read(entry.Expr, s.names, 0)}, "", ""
	for count := 0; ; count++ {
		s.work = 0
		holder, p := s.next(st)
		if step, hidden := s.show(st, holder, p); hidden != "" {
			passed = "; past the steps that need the prelude's " + hidden + ", whose name is taken"
		} else {
			step.Rule, rule, passed = rule+passed, "", ""
			yield(step)
		}
		if holder == nil {
			return Done, nil
		}
		if count == s.MaxSteps {
			return TooMany, nil
		}
		result, applied := s.rewrite((*holder).at(p), st)
		if result == nil {
			return Done, nil
		}
		*holder, rule = (*holder).replace(p, result), cmp.Or(rule, applied)
	}
}

func (s *stepper) spend() {
	if s.work++; s.work > maxWork {
		panic(errTooLarge)
	}
	if s.guard.Tick() {
		if err := s.guard.Check(); err != nil {
			panic(limit.Stopped(source.Location{}, err))
		}
	}
}

func (s *stepper) readPrelude() {
	script := prelude.Parse()
	names, _ := scope.Resolve(context.Background(), scope.Options{Outside: scope.Anything{}, MaxMemory: prelude.Unlimited}, script)
	for _, b := range names.Bindings {
		if b.Kind >= scope.Definition {
			s.variables[b] = s.prelude(b.Name.Text)
		}
	}
	for _, entry := range script.Entries {
		v := s.prelude(entry.Bindings[0].Name.Text)
		s.definitions[v] = definition{entry.Bindings[0].Value, names, s.definitions[v].value}
	}
}

func (s *stepper) prelude(name string) *variable {
	if s.library[name] == nil {
		s.library[name] = &variable{name: name, kind: scope.Prelude}
		v, _ := s.in.Lookup(name)
		s.definitions[s.library[name]] = definition{value: v}
	}
	return s.library[name]
}

func (s *stepper) variableOf(b *scope.Binding) *variable {
	if b.Kind == scope.Prelude {
		return s.prelude(b.Name.Text)
	}
	if s.variables[b] == nil {
		s.variables[b] = &variable{name: b.Name.Text, kind: b.Kind}
	}
	return s.variables[b]
}

// meaning returns the value of a variable, or nil if it has none yet. A definition's is found when it is first needed.
func (s *stepper) meaning(v *variable) *term {
	if d := s.definitions[v]; d.source != nil && !v.ready {
		if v.term = s.dataOf(d.value, 0); v.term == nil || v.kind == scope.Prelude {
			v.term = s.finish(s.read(d.source, d.names, 0))
		}
		v.ready = true
	}
	if !v.ready {
		return nil
	}
	return v.term
}
