package editing

import (
	"slices"
	"strings"

	"lispkit/ast"
	"lispkit/internal/lang/scope"
	"lispkit/internal/tools/load"
	"lispkit/lexer/source"
)

// Role is what a word stands for.
type Role string

// The roles.
const (
	Function  Role = "function"
	Variable  Role = "variable"
	Parameter Role = "parameter"
	Reserved  Role = "keyword"
)

// Symbol describes a name, or a reserved word.
type Symbol struct {
	Name   string
	Role   Role
	Params []string
	Help   string
	At     source.Location // where it is bound; nowhere, if it is built in
}

// Heading writes the symbol as it would be used.
func (s Symbol) Heading() string {
	if s.Role != Function {
		return s.Name
	}
	return s.Name + "(" + strings.Join(s.Params, ", ") + ")"
}

// OperatorHelp describes each operator, in the form of the prelude's help.
func OperatorHelp() map[string]string {
	return map[string]string{
		"cons": "cons(x, l): the list of x and then the items of the list l.",
		"car":  "car(l): the first item of a non-empty list.",
		"cdr":  "cdr(l): a non-empty list without its first item.",
		"eq":   "eq(a, b): whether a and b are the same in structure. Functions cannot be compared.",
		"leq":  "leq(a, b): whether the integer a is at most b.",
		"atom": "atom(x): whether x is an integer, a boolean or a string. It is false of nil.",
	}
}

// builtIn reads help of the form "name(a, b): text".
func builtIn(help string) Symbol {
	call, text, _ := strings.Cut(help, "): ")
	name, params, _ := strings.Cut(call, "(")
	return Symbol{Name: name, Role: Function, Params: strings.Split(params, ", "), Help: text}
}

func reserved(word string) Symbol {
	if help := OperatorHelp()[word]; help != "" {
		return builtIn(help)
	}
	return Symbol{Name: word, Role: Reserved}
}

func (d *Document) role(b *scope.Binding) Role {
	switch {
	case b.Kind == scope.Parameter:
		return Parameter
	case b.Kind == scope.Prelude, scope.IsLambda(d.values[b.Name]):
		return Function
	}
	return Variable
}

func (d *Document) symbol(b *scope.Binding) Symbol {
	if b.Kind == scope.Prelude {
		return builtIn(d.help[b.Name.Text])
	}
	s := Symbol{Name: b.Name.Text, Role: d.role(b), At: source.Location{File: b.File, Span: b.Name.Span}}
	if lambda, ok := d.values[b.Name].(*ast.Lambda); ok {
		for _, param := range lambda.Params {
			s.Params = append(s.Params, param.Text)
		}
	}
	if s.Role != Parameter {
		s.Help = CommentAbove(s.At)
	}
	return s
}

// CommentAbove returns the comment on the lines just above a binding or an entry that starts its own.
func CommentAbove(at source.Location) string {
	const longestLead = 200
	text := at.File.Text
	near := text[max(at.Span.Start-longestLead, 0):at.Span.Start]
	lead := near[strings.LastIndexByte(near, '\n')+1:]
	if !slices.Contains([]string{"", "and", "let", "letrec"}, strings.TrimSpace(lead)) {
		return ""
	}
	var lines []string
	for above := text[:int(at.Span.Start)-len(lead)]; strings.HasSuffix(above, "\n"); {
		start := strings.LastIndexByte(above[:len(above)-1], '\n') + 1
		line := strings.TrimSpace(above[start:])
		comment, ok := strings.CutPrefix(line, "#")
		if !ok || load.IsDirective(line) || start == 0 && strings.HasPrefix(comment, "!") {
			break
		}
		lines, above = append(lines, strings.TrimPrefix(strings.TrimLeft(comment, "#"), " ")), above[:start]
	}
	slices.Reverse(lines)
	return strings.Join(lines, "\n")
}

// Hover describes the name or the operator at pos, and returns its place.
func (d *Document) Hover(pos source.Pos) (s Symbol, at source.Span, ok bool) {
	if name := d.nameAt(pos); d.names.Of[name] != nil {
		return d.symbol(d.names.Of[name]), name.Span, true
	}
	if t := d.tokens[len(d.tokensBefore(pos))]; t.Kind.IsOperator() && t.Span.Start <= pos {
		return reserved(t.Kind.Text()), t.Span, true
	}
	return s, at, false
}

// Uses lists the places in the document that use the binding of the name at pos.
func (d *Document) Uses(pos source.Pos) (spans []source.Span) {
	b := d.names.Of[d.nameAt(pos)]
	for _, name := range d.written {
		if b != nil && d.names.Of[name] == b && name != b.Name {
			spans = append(spans, name.Span)
		}
	}
	return spans
}

// Unused lists the names of let and letrec that nothing uses. One that starts with _ is meant so.
func (d *Document) Unused() (names []*ast.Name) {
	used := map[*scope.Binding]bool{}
	for _, name := range d.written {
		if b := d.names.Of[name]; b != nil && b.Name != name {
			used[b] = true
		}
	}
	for _, name := range d.written {
		b := d.names.Of[name]
		if b != nil && b.Kind == scope.Local && !used[b] && name.Text[0] != '_' && d.isCertain(name) {
			names = append(names, name)
		}
	}
	return names
}

// Heading is a binding in the outline of a document.
type Heading struct {
	Symbol
	Whole  source.Span
	Inside []Heading
}

// Outline lists the definitions and the local bindings, each inside the binding that holds it.
func (d *Document) Outline() []Heading {
	var all []*ast.Binding
	walk(d.script().Entries, func(n ast.Node) bool {
		if b, ok := n.(*ast.Binding); ok && d.names.Of[b.Name] != nil {
			all = append(all, b)
		}
		return true
	})
	slices.SortFunc(all, func(a, b *ast.Binding) int { return int(a.Span.Start - b.Span.Start) })
	var until func(end source.Pos) []Heading
	until = func(end source.Pos) (headings []Heading) {
		for len(all) > 0 && all[0].Span.Start < end {
			b := all[0]
			all = all[1:]
			headings = append(headings, Heading{d.symbol(d.names.Of[b.Name]), b.Span, until(b.Span.End)})
		}
		return headings
	}
	return until(source.Pos(len(d.File.Text)))
}

// Colour marks the tokens, as the function Colour does, and each name by its role.
func (d *Document) Colour() []Mark {
	marks := Colour(d.File.Text, NoCursor)
	for _, name := range d.written {
		if b := d.names.Of[name]; b != nil {
			marks = append(marks, Mark{name.Span, Class(d.role(b))})
		}
	}
	slices.SortFunc(marks, func(a, b Mark) int { return int(a.Span.Start - b.Span.Start) })
	return marks
}
