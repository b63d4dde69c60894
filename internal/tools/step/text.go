package step

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"lispkit/internal/lang/prelude"
	"lispkit/internal/lang/scope"
	"lispkit/internal/lang/value"
	"lispkit/internal/support/draw"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer"
)

// printer writes terms as LispKit, with as few parentheses and new names as it can.
type printer struct {
	*stepper
	out     strings.Builder
	mark    [2]int               // in bytes
	names   map[*variable]string // of the variables that are bound around the place reached
	global  func(*variable) string
	hides   func(*variable) bool
	fixed   []*variable // whose names are chosen already
	unnamed string      // a function of the prelude that was needed, and has no name
}

func (s *stepper) newPrinter() *printer {
	p := &printer{stepper: s, names: map[*variable]string{}}
	p.global = s.label
	p.hides = s.isHidden
	return p
}

// How tightly each form holds together.
const (
	loose = iota
	sum
	product
	signed
	tight
)

func (t *term) tightness() int {
	switch {
	case t.form == lambda, t.form == conditional:
		return loose
	case t.form == arithmetic && (t.op == lexer.Plus || t.op == lexer.Minus):
		return sum
	case t.form == arithmetic:
		return product
	case t.form == negation:
		return signed
	}
	return tight
}

func (p *printer) print(texts ...string) {
	for _, text := range texts {
		p.out.WriteString(text)
	}
	if p.spend(); p.out.Len() > maxText {
		panic(errTooLarge)
	}
}

// term writes t where nothing looser than least can stand.
func (p *printer) term(t *term, least int) {
	if t.tightness() < least {
		p.print("(")
		defer p.print(")")
	}
	if t.marked {
		p.mark[0] = p.out.Len()
		defer func() { p.mark[1] = p.out.Len() }()
	}
	switch t.form {
	case constant:
		p.constant(t)
	case operator:
		p.print(t.op.Text())
	case name:
		if t.variable.kind == scope.Prelude && p.hides(t.variable) {
			p.unnamed = t.variable.name
		}
		p.print(p.nameOf(t.variable))
	case negation:
		p.print("-")
		p.term(t.parts[0], tight)
	case arithmetic:
		p.term(t.parts[0], t.tightness())
		p.print(" ", t.op.Text(), " ")
		p.term(t.parts[1], t.tightness()+1)
	case call:
		p.call(t.parts[0], t.parts[1:])
	case conditional:
		for i, keyword := range []string{"if ", " then ", " else "} {
			p.print(keyword)
			p.term(t.parts[i], loose)
		}
	case lambda:
		names := p.choose(t)
		p.print("lambda(", strings.Join(names, " "), ") ")
		defer p.bind(t.binds, names)()
		p.term(t.body(), loose)
	case let, letrec:
		names, keyword := p.choose(t), "let "
		if t.form == letrec {
			keyword = "letrec "
			defer p.bind(t.binds, names)() // its right sides see them too
		}
		for i, name := range names {
			p.print(keyword, name, " = ")
			p.term(t.parts[i], loose)
			keyword = " and "
		}
		p.print(" in ")
		defer p.bind(t.binds, names)()
		p.term(t.body(), loose)
		p.print(" end")
	}
}

func (p *printer) constant(t *term) {
	text, _ := t.value.Text()
	switch canSpell := !p.hides(p.prelude("chr")) && !p.hides(p.prelude("implode")); {
	case t.value.Weight() > maxText/16:
		panic(errTooLarge)
	case t.parts != nil && (canSpell || strings.ContainsAny(text, "\"\r")):
		p.term(t.parts[0], tight)
	case t.value.Kind() == value.IntKind:
		p.print(strings.Replace(t.value.String(), "-", "~", 1))
	default:
		p.print(t.value.String())
	}
}

func (p *printer) call(callee *term, args []*term) {
	if list := p.prelude(prelude.List); callee.variable == list && p.hides(list) {
		for _, arg := range args {
			p.print("cons(")
			p.term(arg, loose)
			p.print(", ")
		}
		p.print("nil", strings.Repeat(")", len(args)))
		return
	}
	if callee.form == operator && len(value.OperatorParams(callee.op)) != len(args) {
		p.print("let f = ", callee.op.Text(), " in f end") // a plain wrong call would be refused before anything runs
	} else {
		p.term(callee, tight)
	}
	p.print("(")
	for i, arg := range args {
		if i > 0 {
			p.print(", ")
		}
		p.term(arg, loose)
	}
	p.print(")")
}

func (p *printer) nameOf(v *variable) string {
	if name := p.names[v]; name != "" {
		return name
	}
	return p.global(v)
}

// choose names the variables that t binds. Each keeps its own, unless that would capture another.
func (p *printer) choose(t *term) (names []string) {
	if len(t.binds) > 0 && slices.Contains(p.fixed, t.binds[0]) {
		return workbench.Map(t.binds, p.nameOf)
	}
	taken := map[string]bool{}
	for i, part := range t.parts {
		if t.sees(i) {
			p.free(part, func(v *variable) { taken[p.nameOf(v)] = taken[p.nameOf(v)] || !t.isBinderOf(v) })
		}
	}
	for _, v := range t.binds {
		own := p.label(v)
		name := own
		for n := 2; taken[name]; n++ {
			name = fmt.Sprint(own, n)
		}
		names, taken[name] = append(names, name), true
	}
	return names
}

// bind gives variables their names, until the function that it returns is called.
func (p *printer) bind(variables []*variable, names []string) (unbind func()) {
	outer := make([]string, len(variables))
	for i, v := range variables {
		outer[i] = p.names[v]
		p.names[v] = names[i]
	}
	return func() {
		for i, v := range variables {
			p.names[v] = outer[i]
		}
	}
}

func (p *printer) take() (m Marked) {
	m.Text = p.out.String()
	m.Mark.Start, m.Mark.End = utf8.RuneCountInString(m.Text[:p.mark[0]]), utf8.RuneCountInString(m.Text[:p.mark[1]])
	p.out.Reset()
	p.mark = [2]int{}
	return m
}

func (s *stepper) brief(t *term) string {
	if s.unseen {
		return ""
	}
	p := s.newPrinter()
	p.term(t, loose)
	return draw.Shorten(p.take().Text, 30)
}
