package marking

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"lispkit/ast"
	"lispkit/eval"
	"lispkit/internal/lang/prelude"
	"lispkit/internal/lang/scope"
	"lispkit/internal/tools/editing"
	"lispkit/internal/tools/load"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// Checks is a teacher's file, and what it has met in the submissions so far.
type Checks struct {
	outline
	rules   Rules
	prelude scope.OnlyPrelude
	defines map[string]bool
	alone   bool
	all     []*check
	asked   []string // the names that they take from a submission
	expect  eval.Value
	inputs  *inputWatch
	class   class
}

type check struct {
	code
	title   string
	tags    Tags
	expr    ast.Expr // that is run for it
	needs   needs
	answers []use // that it takes from the submission
	passes  int
}

// ReadChecks takes a program of checks. One that stands alone is also the work that is checked, so a fault in its names costs
// only the checks that need it.
func ReadChecks(ctx context.Context, p *load.Program, rules Rules, alone bool) (*Checks, error) {
	if err := cmp.Or(p.LoadErrors.Err(), p.SyntaxErrors.Err()); err != nil {
		return nil, err
	}
	c := &Checks{rules: rules, prelude: p.Prelude(), defines: map[string]bool{}, alone: alone, class: newClass()}
	var err error
	if c.inputs, err = newInputWatch(ctx); err != nil {
		return nil, err
	}
	c.expect, _ = eval.New(rules.Limits).Lookup(prelude.Expect)
	for _, script := range p.Scripts() {
		for _, entry := range script.Entries {
			for _, b := range entry.Bindings {
				c.defines[b.Name.Text] = true
			}
		}
	}
	c.outline = newOutline(ctx, p, scope.Options{Outside: outside{c}, MaxMemory: rules.Limits.MaxMemory}, plainBindings)
	_ = p.Locals.Explain(c.faults) // it changes them in place
	if c.faults != nil && (!alone || isStop(c.faults)) {
		return nil, c.faults
	}
	for _, b := range c.names.Bindings {
		if b.Kind == scope.Earlier {
			c.asked = append(c.asked, b.Name.Text)
		}
	}
	for _, entry := range p.Main.Entries {
		if entry.Expr != nil {
			c.all = append(c.all, c.newCheck(entry))
		}
	}
	if c.all == nil {
		return nil, p.Main.File.Errorf(source.Span{}, "there is no check in this file").
			WithHint("a check is an expression, such as expect(double(2), 4); the checks come first, and then the submissions")
	}
	return c, nil
}

func (c *Checks) newCheck(entry *ast.Entry) *check {
	code := c.codeOf(c.Main, entry, entry.Expr, entry.Span)
	n := c.needsOf(code)
	comment := strings.TrimSpace(editing.CommentAbove(source.Location{File: c.Main.File, Span: entry.Span}))
	title := joinLines(cmp.Or(comment, c.Main.File.Slice(entry.Span)))
	return &check{code: code, title: title, tags: TagsOf(joinLines(comment)), expr: c.explaining(entry), needs: n, answers: answersIn(n)}
}

// PlaceOf returns where the checks have their own definition of a name, or else nowhere.
func (c *Checks) PlaceOf(name string) source.Location {
	if d := c.last[name]; d != nil {
		return d.place()
	}
	return source.Location{}
}

// Asks reports whether the checks take a name from the submission.
func (c *Checks) Asks(name string) bool { return slices.Contains(c.asked, name) }

func (c *Checks) hasFile(file *source.File) bool {
	return slices.ContainsFunc(c.Scripts(), func(s *ast.Script) bool { return s.File == file })
}

// forbidden lists the built-in functions that a submission may not use. A function of the text library is among them if the checks ask for its name.
func (c *Checks) forbidden() []string {
	names := slices.Concat(c.rules.Answers, c.rules.Forbid)
	for name := range prelude.TextHelp() {
		if c.Asks(name) {
			names = append(names, name)
		}
	}
	return names
}

// outside says what a name means where the checks have not defined it. The submission's are Earlier.
type outside struct{ *Checks }

func (o outside) Kind(name string) scope.Kind {
	switch isAnswer := slices.Contains(o.rules.Answers, name); {
	case isAnswer && !o.defines[name]:
		return scope.Earlier
	case isAnswer:
		return scope.Unbound
	case name == prelude.Debug && !o.defines[name] && !o.alone: // see askedOf
		return scope.Earlier
	case o.prelude.Kind(name) == scope.Prelude:
		return scope.Prelude
	case o.defines[name], o.alone:
		return scope.Unbound
	}
	return scope.Earlier
}

func (o outside) All() []string { return o.prelude.All() }

func answersIn(n needs) []use {
	return slices.DeleteFunc(slices.Clone(n.outside), func(u use) bool { return u.Kind != scope.Earlier })
}

// comparer is a name for the prelude's expect that no script can write, and so none can hide.
const comparer = "eq"

// explaining turns the check eq(a, b) into an expect, which holds just as often, and shows both sides if not.
func (c *Checks) explaining(entry *ast.Entry) ast.Expr {
	call, ok := entry.Expr.(*ast.Call)
	if !ok || len(call.Args) != 2 {
		return entry.Expr
	}
	if op, ok := call.Func.(*ast.Operator); !ok || op.Op != lexer.Eq {
		return entry.Expr
	}
	isTested := func(e ast.Expr) bool {
		side := c.codeOf(c.Main, entry, e, e.Range())
		isOwn := func(u use) bool { return u.Kind == scope.Definition }
		return len(answersIn(c.needsOf(side))) > 0 || c.alone && slices.ContainsFunc(side.uses, isOwn)
	}
	actual, wanted := call.Args[0], call.Args[1]
	if isTested(wanted) && !isTested(actual) {
		actual, wanted = wanted, actual
	}
	callee := &ast.Name{Extent: call.Extent, Text: comparer}
	return &ast.Call{Extent: call.Extent, Func: callee, Args: []ast.Expr{actual, wanted}}
}

func joinLines(text string) string {
	var lines []string
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); line != "" {
			lines = append(lines, line)
		}
	}
	return strings.Join(lines, " ")
}
