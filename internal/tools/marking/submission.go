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
	"lispkit/internal/lang/scope"
	"lispkit/internal/support/limit"
	"lispkit/internal/support/suggest"
	"lispkit/internal/tools/launch"
	"lispkit/lexer"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// Submission is a student's definitions.
type Submission struct {
	outline
	name    string
	fault   error // which leaves no credit at all
	rules   Rules
	program *ast.Let                // if the submission is one, as the course writes programs
	last    map[string]*ast.Binding // of each name
	broken  []brokenEntry
	bound   map[string]source.Location // each name that a definition, a let or a letrec binds
}

// unreadable is a submission that could not be had.
func unreadable(name string, why error) *Submission { return &Submission{name: name, fault: why} }

// ReadSubmission reads as much of a file as can be read.
func (c *Checks) ReadSubmission(ctx context.Context, file *source.File) *Submission {
	ctx, cancel := limit.WithTimeout(ctx, c.rules.Timeout)
	defer cancel()
	s := &Submission{name: file.Name, rules: c.rules, last: map[string]*ast.Binding{}}
	options := launch.OptionsFor(c.rules.Dialect, c.rules.Limits.MaxMemory)
	script, syntax := parser.Parse(ctx, file, options)
	if syntax != nil {
		if c.rules.Dialect != dialect.Default || isStop(syntax) { // a program of the course's is one entry
			return unreadable(file.Name, syntax)
		}
		var err error
		if script, s.broken, err = salvage(ctx, file, options, syntax); err != nil {
			return unreadable(file.Name, syntax)
		}
	}
	definitions := definitionsOf(script)
	s.bound = boundIn(script)
	script.Entries = slices.DeleteFunc(script.Entries, func(e *ast.Entry) bool {
		_, isLet := e.Expr.(*ast.Let)
		return e.Expr != nil && (!isLet || definitions != nil)
	})
	switch {
	case definitions != nil:
	case len(script.Entries) == 1:
		s.program = script.Entries[0].Expr.(*ast.Let)
		definitions = s.program.Bindings
	case syntax != nil:
		return unreadable(file.Name, syntax)
	default:
		return unreadable(file.Name, hint.NoDefinitions.With().On(file.Errorf(source.Span{}, "this file has no definitions")))
	}
	for _, b := range definitions {
		s.last[b.Name.Text] = b
	}
	s.outline = newOutline(ctx, script, definitions, scope.Options{Outside: c.prelude, MaxMemory: options.MaxMemory})
	if isStop(s.faults) {
		return unreadable(file.Name, s.faults)
	}
	return s
}

func boundIn(script *ast.Script) map[string]source.Location {
	bound := map[string]source.Location{}
	for _, entry := range script.Entries {
		scope.Walk(entry, func(n ast.Node) bool {
			if b, ok := n.(*ast.Binding); ok {
				bound[b.Name.Text] = source.Location{File: script.File, Span: b.Name.Span}
			}
			return true
		})
	}
	return bound
}

// latecomers points at the student's own functions that some answers miss, because they are defined further down.
func (s *Submission) latecomers(names []*ast.Name) (notes []source.Note) {
	var wanted []ast.Node
	for _, name := range names {
		wanted = append(wanted, s.last[name.Text])
	}
	for _, name := range s.needsOf(wanted...).outside {
		if own := s.last[name.Text]; own != nil && own.Span.Start > name.Span.Start && notes == nil {
			message := "this is the prelude's '" + name.Text + "', because yours is defined further down"
			notes = []source.Note{{Location: source.Location{File: s.script.File, Span: name.Span}, Message: message}}
		}
	}
	return notes
}

func isStop(err error) bool {
	return errors.Is(err, limit.ErrMemory) || errors.Is(err, context.DeadlineExceeded) || errors.Is(err, context.Canceled)
}

// values runs the definitions of some names, which are used in the file of the checks.
func (s *Submission) values(ctx context.Context, names []*ast.Name, checks *source.File) ([]eval.Value, error) {
	var wanted []ast.Node
	var list ast.Expr = &ast.Nil{}
	for _, name := range slices.Backward(names) {
		if s == nil || s.last[name.Text] == nil {
			return nil, s.lacks(name, checks)
		}
		b := s.last[name.Text]
		wanted = append(wanted, b)
		list = &ast.Call{Extent: b.Extent, Func: &ast.Operator{Op: lexer.Cons}, Args: []ast.Expr{&ast.Name{Extent: b.Extent, Text: name.Text}, list}}
	}
	n := s.needsOf(wanted...)
	if err := s.refusal(n); err != nil {
		return nil, err
	}
	entry := &ast.Entry{Extent: ast.Extent{Span: list.Range()}, Expr: list}
	if s.program != nil {
		entry.Expr = &ast.Let{Extent: s.program.Extent, Rec: s.program.Rec, Bindings: n.among(s.program.Bindings), Body: list}
	}
	v, err := eval.New(s.rules.Limits).Eval(ctx, s.part(n, entry))
	return slices.Collect(v.Items()), err
}

// refusal says why some definitions may not be run.
func (s *Submission) refusal(n needs) error {
	for _, b := range s.broken {
		if slices.ContainsFunc(b.bindings, func(b *ast.Binding) bool { return n.own[b] }) {
			return b.fault
		}
	}
	for _, name := range n.outside {
		if !slices.Contains(s.rules.Answers, name.Text) && !slices.Contains(s.rules.Forbid, name.Text) {
			continue
		}
		d := s.script.File.Errorf(name.Span, "the prelude's '%s' may not be used in this exercise", name.Text)
		if own := s.last[name.Text]; own != nil && s.program == nil && own.Span.Start > name.Span.Start {
			return d.WithHint("your own is defined further down; move it above this")
		} else if own != nil && s.program != nil && !s.program.Rec {
			return hint.UseLetrec.With().On(d)
		}
		return d
	}
	return s.faultIn(n)
}

// lacks explains why a name is missing.
func (s *Submission) lacks(name *ast.Name, checks *source.File) error {
	if s == nil {
		return checks.Errorf(name.Span, "'%s' is to be your own, and this file does not define it", name.Text)
	}
	d := checks.Errorf(name.Span, "%s does not define '%s'", s.name, name.Text)
	for _, b := range s.broken {
		if b.mentions(name.Text) {
			d.Notes = []source.Note{{Location: b.fault.Location, Message: "it may be in this entry, which cannot be read: " + b.fault.Message}}
			return d
		}
	}
	if at, isLocal := s.bound[name.Text]; isLocal {
		d.Notes = []source.Note{{Location: at, Message: "this one is local, so the checks cannot see it"}}
		return d
	}
	if near := suggest.Closest(name.Text, maps.Keys(s.last)); near != "" {
		d.Notes = []source.Note{{Location: s.placeOf(near), Message: "it has '" + near + "', which is spelled differently"}}
	}
	return d
}

func (s *Submission) placeOf(name string) source.Location {
	return source.Location{File: s.script.File, Span: s.last[name].Name.Span}
}

// places points at the definitions of the first few of some names.
func (s *Submission) places(names []*ast.Name) (notes []source.Note) {
	for _, name := range names[:min(len(names), 3)] {
		notes = append(notes, source.Note{Location: s.placeOf(name.Text), Message: "'" + name.Text + "' is defined here"})
	}
	return notes
}
