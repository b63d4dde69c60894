package marking

import (
	"context"
	"errors"
	"maps"
	"slices"

	"lispkit/ast"
	"lispkit/eval"
	"lispkit/internal/lang/dialect"
	"lispkit/internal/lang/hint"
	"lispkit/internal/lang/prelude"
	"lispkit/internal/lang/scope"
	"lispkit/internal/support/limit"
	"lispkit/internal/support/suggest"
	"lispkit/internal/tools/launch"
	"lispkit/internal/tools/load"
	"lispkit/lexer/source"
	"lispkit/parser"
)

var errNoDefinitions = errors.New("this file has no definitions")

// submission is a student's program.
type submission struct {
	*evaluator
	name      string
	forbidden []string
	program   *ast.Let // if the submission is one, as the course writes programs
	broken    []brokenEntry
	bound     map[string]source.Location // each name that a definition, a let or a letrec binds
}

// readSubmission reads as much of a program as can be read. An error leaves no credit at all.
func (c *Checks) readSubmission(ctx context.Context, r load.Request) (*submission, error) {
	ctx, cancel := limit.WithTimeout(ctx, c.rules.Timeout)
	defer cancel()
	s := &submission{name: r.File.Name, forbidden: c.forbidden()}
	var fatal error
	r.Options = launch.OptionsFor(c.rules.Dialect, c.rules.Limits.MaxMemory)
	r.Parse = func(ctx context.Context, file *source.File, options parser.Options) (*ast.Script, error) {
		script, syntax := parser.Parse(ctx, file, options)
		if syntax == nil {
			return script, nil
		}
		if c.rules.Dialect == dialect.Default && !isStop(syntax) { // a program of the course's is one entry
			if rest, broken, err := salvage(ctx, file, options, syntax); err == nil {
				s.broken = append(s.broken, broken...)
				return rest, syntax
			}
		}
		fatal = syntax
		return script, syntax
	}
	p := r.Load(ctx)
	if fatal != nil {
		return nil, fatal
	}
	s.bound = boundIn(p)
	s.program = dropExpressions(p.Main)
	o := newOutline(ctx, p, scope.Options{Outside: p.Prelude(), MaxMemory: r.Options.MaxMemory}, s.bindingsOf)
	switch {
	case isStop(o.faults):
		return nil, o.faults
	case len(o.last) > 0:
	case p.LoadErrors != nil, p.SyntaxErrors != nil:
		return nil, source.Diagnostics(p.LoadErrors, p.SyntaxErrors).Err()
	default:
		d := hint.NoDefinitions.With().On(r.File.Errorf(source.Span{}, "%v", errNoDefinitions))
		d.Cause = errors.Join(d.Cause, errNoDefinitions)
		return nil, d
	}
	for _, entry := range s.broken {
		for _, b := range entry.bindings {
			d := o.definitions[o.names.Of[b.Name]]
			d.fault, d.broken = entry.fault, true
		}
	}
	s.evaluator = newEvaluator(&o, c.rules)
	return s, nil
}

// dropExpressions leaves the definitions or, if there are none, a script's one let or letrec, which it returns.
func dropExpressions(script *ast.Script) (program *ast.Let) {
	hasDefinitions := slices.ContainsFunc(script.Entries, func(e *ast.Entry) bool { return e.Expr == nil })
	script.Entries = slices.DeleteFunc(script.Entries, func(e *ast.Entry) bool {
		_, isLet := e.Expr.(*ast.Let)
		return e.Expr != nil && (!isLet || hasDefinitions)
	})
	if hasDefinitions {
		return nil
	}
	if len(script.Entries) != 1 {
		script.Entries = nil
		return nil
	}
	return script.Entries[0].Expr.(*ast.Let)
}

func (s *submission) bindingsOf(entry *ast.Entry) []*ast.Binding {
	if entry.Expr != nil {
		return s.program.Bindings
	}
	return entry.Bindings
}

func boundIn(p *load.Program) map[string]source.Location {
	bound := maps.Clone(p.Locals)
	for _, script := range p.Scripts() {
		for _, entry := range script.Entries {
			scope.Walk(entry, func(n ast.Node) bool {
				if b, ok := n.(*ast.Binding); ok {
					bound[b.Name.Text] = source.Location{File: script.File, Span: b.Name.Span}
				}
				return true
			})
		}
	}
	return bound
}

func isStop(err error) bool {
	return errors.Is(err, limit.ErrMemory) || errors.Is(err, context.DeadlineExceeded) || errors.Is(err, context.Canceled)
}

func (s *submission) defines(name string) bool { return s.last[name] != nil }

func (s *submission) value(ctx context.Context, name string) (eval.Value, error) {
	d := s.last[name]
	if err := s.refusal(s.needsOfDefinition(d)); err != nil {
		return eval.Value{}, unrun{err}
	}
	return s.valueOf(ctx, d)
}

// refusal says why some definitions may not be run.
func (s *submission) refusal(n needs) error {
	if n.broken {
		return n.fault
	}
	for _, u := range n.outside {
		if slices.Contains(s.forbidden, u.text()) {
			return s.forbids(u)
		}
	}
	if n.fault == nil {
		return nil
	}
	if _, isUnbound := errors.AsType[scope.Undefined](n.fault); isUnbound && s.LoadErrors != nil {
		return s.LoadErrors[0] // the name may be in the file that could not be loaded
	}
	return n.fault
}

func (s *submission) forbids(u use) error {
	owner := "the prelude's"
	if prelude.TextHelp()[u.text()] != "" {
		owner = "the text library's"
	}
	d := u.Location.File.Errorf(u.Span, "%s '%s' may not be used in this exercise", owner, u.text())
	switch {
	case s.program == nil && s.isDefinedFurtherDown(u):
		return d.WithHint("your own is defined further down; move it above this")
	case s.program != nil && !s.program.Rec && s.defines(u.text()):
		return hint.UseLetrec.With().On(d)
	}
	return d
}

func (s *submission) isDefinedFurtherDown(u use) bool {
	own := s.last[u.text()]
	return own != nil && own.script.File == u.Location.File && own.Span.Start > u.Span.Start
}

func (s *submission) lacks(u use) *source.Diagnostic {
	if s.LoadErrors != nil {
		return s.LoadErrors[0]
	}
	name := u.text()
	d := u.Location.File.Errorf(u.Span, "%s does not define '%s'", s.name, name)
	for _, b := range s.broken {
		if b.mentions(name) {
			d.Notes = []source.Note{{Location: b.fault.Location, Message: "it may be in this entry, which cannot be read: " + b.fault.Message}}
			return d
		}
	}
	if at, isLocal := s.bound[name]; isLocal {
		d.Notes = []source.Note{{Location: at, Message: "this one is local, so the checks cannot see it"}}
	} else if near := suggest.Closest(name, maps.Keys(s.last)); near != "" {
		d.Notes = []source.Note{{Location: s.last[near].place(), Message: "it has '" + near + "', which is spelled differently"}}
	} else if s.UsesText && prelude.TextHelp()[name] != "" {
		d.Hint = "the text library's does not count as your answer"
	}
	return d
}

func (s *submission) placeOf(name string) source.Location { return s.last[name].place() }

// latecomer points at a function of the student's own that an answer misses, because it is defined further down.
func (s *submission) latecomer(name string) []source.Note {
	for _, u := range s.needsOfDefinition(s.last[name]).outside {
		if s.program == nil && s.isDefinedFurtherDown(u) {
			return []source.Note{{Location: u.Location, Message: "this is the prelude's '" + u.text() + "', because yours is defined further down"}}
		}
	}
	return nil
}
