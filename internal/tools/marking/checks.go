package marking

import (
	"cmp"
	"context"
	"regexp"
	"slices"
	"strings"

	"lispkit/ast"
	"lispkit/eval"
	"lispkit/internal/lang/prelude"
	"lispkit/internal/lang/scope"
	"lispkit/internal/tools/editing"
	"lispkit/lexer"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// Checks is a teacher's file, and what it has met in the submissions so far.
type Checks struct {
	outline
	rules   Rules
	prelude scope.OnlyPrelude
	defines map[string]bool
	alone   bool
	all     []*check
	expect  eval.Value
	class   class
}

type check struct {
	title   string
	entry   *ast.Entry
	needs   needs
	answers []*ast.Name // that it takes from the submission
	passes  int
}

// ReadChecks reads a file of checks. One that stands alone is also the work that is checked, so a fault in its names costs
// only the checks that need it.
func ReadChecks(ctx context.Context, file *source.File, rules Rules, alone bool) (*Checks, error) {
	script, err := parser.Parse(ctx, file, parser.Options{MaxMemory: rules.Limits.MaxMemory})
	if err != nil {
		return nil, err
	}
	c := &Checks{rules: rules, prelude: prelude.Help(), defines: map[string]bool{}, alone: alone, class: newClass()}
	c.expect, _ = eval.New(rules.Limits).Lookup(prelude.Expect)
	definitions := definitionsOf(script)
	for _, b := range definitions {
		c.defines[b.Name.Text] = true
	}
	c.outline = newOutline(ctx, script, definitions, scope.Options{Outside: outside{c}, MaxMemory: rules.Limits.MaxMemory})
	if !alone && c.faults != nil {
		return nil, c.faults
	}
	for _, entry := range script.Entries {
		if entry.Expr != nil {
			n := c.needsOf(entry.Expr)
			c.all = append(c.all, &check{title: titleOf(file, entry), entry: c.explaining(entry), needs: n, answers: c.answersIn(n)})
		}
	}
	if c.all == nil {
		return nil, file.Errorf(source.Span{}, "there is no check in this file").
			WithHint("a check is an expression, such as expect(double(2), 4); the checks come first, and then the submissions")
	}
	return c, nil
}

// outside says what a name means where the checks have not defined it. The submission's are Earlier.
type outside struct{ *Checks }

func (o outside) Kind(name string) scope.Kind {
	switch isAnswer := slices.Contains(o.rules.Answers, name); {
	case isAnswer && !o.defines[name]:
		return scope.Earlier
	case isAnswer:
		return scope.Unbound
	case o.prelude.Kind(name) == scope.Prelude:
		return scope.Prelude
	case o.defines[name], o.alone:
		return scope.Unbound
	}
	return scope.Earlier
}

func (o outside) All() []string { return o.prelude.All() }

func (c *Checks) answersIn(n needs) []*ast.Name {
	return slices.DeleteFunc(slices.Clone(n.outside), func(name *ast.Name) bool { return c.names.Of[name].Kind != scope.Earlier })
}

// comparer is a name for the prelude's expect that no script can write, and so none can hide.
const comparer = "eq"

// explaining turns the check eq(a, b) into an expect, which holds just as often, and shows both sides if not.
func (c *Checks) explaining(entry *ast.Entry) *ast.Entry {
	call, ok := entry.Expr.(*ast.Call)
	if !ok || len(call.Args) != 2 {
		return entry
	}
	if op, ok := call.Func.(*ast.Operator); !ok || op.Op != lexer.Eq {
		return entry
	}
	isTested := func(e ast.Expr) bool {
		n := c.needsOf(e)
		return len(c.answersIn(n)) > 0 || c.alone && len(n.own) > 0
	}
	actual, wanted := call.Args[0], call.Args[1]
	if isTested(wanted) && !isTested(actual) {
		actual, wanted = wanted, actual
	}
	callee := &ast.Name{Extent: call.Extent, Text: comparer}
	return &ast.Entry{Extent: entry.Extent, Expr: &ast.Call{Extent: call.Extent, Func: callee, Args: []ast.Expr{actual, wanted}}}
}

func titleOf(file *source.File, entry *ast.Entry) string {
	comment := strings.TrimSpace(editing.CommentAbove(source.Location{File: file, Span: entry.Span}))
	return regexp.MustCompile(`\s*\n\s*`).ReplaceAllString(cmp.Or(comment, file.Slice(entry.Span)), " ")
}
