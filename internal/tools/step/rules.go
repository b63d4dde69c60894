// Package step evaluates by rewriting, as a teacher does on the board. This
// file is the meaning of the language: which part goes next, and what it becomes.
//
// A letrec that is entered moves out, to stand around the whole expression.
// There its right sides are rewritten in turn, and its names last as long as
// anything mentions them. So every step is a LispKit expression.
package step

import (
	"slices"
	"strings"

	"lispkit/internal/lang/prelude"
	"lispkit/internal/lang/scope"
	"lispkit/internal/lang/value"
	"lispkit/lexer"
)

// state is an expression, and the names of the letrec around it that are still to get their values.
type state struct {
	whole   *term
	waiting []*variable
}

// next returns the term that is being rewritten, and the way to the part of it that goes next. It returns nil at the end.
func (s *stepper) next(st *state) (**term, path) {
	for ; len(st.waiting) > 0; st.waiting = st.waiting[1:] {
		if p, found := s.find(st.waiting[0].term, nil); found {
			return &st.waiting[0].term, p
		}
		st.waiting[0].ready = true
	}
	if p, found := s.find(st.whole, nil); found {
		return &st.whole, p
	}
	return nil, nil
}

// find goes to the leftmost part that needs no more than one rule. A value has none.
func (s *stepper) find(t *term, here path) (_ path, found bool) {
	if s.spend(); len(here) > maxDepth {
		panic(errTooLarge)
	}
	first := t.parts // those that are evaluated before t is
	switch t.form {
	case constant, operator, lambda:
		return nil, false
	case name:
		return here, !s.namesFunction(t.variable)
	case conditional:
		first = t.parts[:1]
	case let:
		first = t.parts[:len(t.binds)]
	case letrec:
		first = nil
	}
	for i, part := range first {
		if p, found := s.find(part, append(here, i)); found {
			return p, true
		}
	}
	return here, !s.isList(t)
}

// namesFunction is true of a name that is left as it is until it is called.
func (s *stepper) namesFunction(v *variable) bool {
	return v.kind == scope.Prelude || s.meaning(v) != nil && s.meaning(v).form == lambda
}

// rewrite applies the rule for t, and names it. It returns nil if there is none: that is an error in the program.
func (s *stepper) rewrite(t *term, st *state) (_ *term, rule string) {
	switch t.form {
	case name:
		return s.meaning(t.variable), "the value of " + s.label(t.variable)
	case negation:
		return s.checked(value.Arithmetic(s.ctx, lexer.Minus, value.Int(0), s.valueOf(t.parts[0]))), "negation"
	case arithmetic:
		return s.checked(value.Arithmetic(s.ctx, t.op, s.valueOf(t.parts[0]), s.valueOf(t.parts[1]))), s.brief(t)
	case conditional:
		switch condition := s.valueOf(t.parts[0]); {
		case condition.IsTrue():
			return t.parts[1], "if true"
		case condition.IsFalse():
			return t.parts[2], "if false"
		}
	case let:
		return s.substitute(t.body(), substitutionOf(t.binds, t.parts)), "let" + s.with(t.binds, t.parts)
	case letrec:
		return s.enter(t, st), "letrec"
	case call:
		return s.apply(t, t.parts[0], t.parts[1:])
	}
	return nil, ""
}

// enter makes new variables, since a letrec in a function is entered at each call. Its lambdas are ready at once.
func (s *stepper) enter(t *term, st *state) *term {
	var names []*term
	var waiting []*variable
	for i, old := range t.binds {
		v := &variable{name: old.name, kind: scope.Local, ready: t.parts[i].form == lambda}
		names = append(names, nameOf(v))
		if !v.ready {
			waiting = append(waiting, v)
		}
	}
	renaming := substitutionOf(t.binds, names)
	for i, n := range names {
		n.variable.term = s.substitute(t.parts[i], renaming)
	}
	st.waiting = append(waiting, st.waiting...)
	return s.substitute(t.body(), renaming)
}

func (s *stepper) apply(whole, callee *term, args []*term) (_ *term, rule string) {
	own, title := callee.name, callee.name
	if callee.form == name {
		own, title = callee.variable.name, s.label(callee.variable)
	}
	switch {
	case callee.form == operator:
		return s.operate(callee.op, args), callee.op.Text()
	case callee.form == name && callee.variable.kind == scope.Prelude && !s.unseen:
		return s.atOnce(whole), title + ", from the prelude"
	case slices.Contains(s.Over, own) && !s.unseen:
		return s.atOnce(whole), title + ", in one step"
	case callee.form == name && s.meaning(callee.variable) == nil:
		return s.builtIn(whole, title, args), title
	case callee.form == name:
		callee = s.meaning(callee.variable)
	case title == "":
		title = lexer.Lambda.Text()
	}
	if callee.form != lambda || len(callee.binds) != len(args) {
		return nil, ""
	}
	return s.substitute(callee.body(), substitutionOf(callee.binds, args)), title + s.with(callee.binds, args)
}

func (s *stepper) operate(op lexer.Kind, args []*term) *term {
	if len(args) != len(value.OperatorParams(op)) {
		return nil
	}
	a, b := s.valueOf(args[0]), s.valueOf(args[len(args)-1])
	car, cdr, notPair := value.Split(a)
	switch op {
	case lexer.Cons:
		return s.checked(value.Cons(a, b))
	case lexer.Car:
		return s.checked(car, notPair)
	case lexer.Cdr:
		return s.checked(cdr, notPair)
	case lexer.Eq:
		holds, err := value.Equal(a, b, s.spend)
		return s.checked(value.Bool(holds), err)
	case lexer.Leq:
		holds, err := value.Leq(a, b)
		return s.checked(value.Bool(holds), err)
	}
	return s.termOf(value.Bool(a.IsAtom()))
}

func (s *stepper) checked(v value.Value, err error) *term {
	if err != nil {
		return nil
	}
	return s.termOf(v)
}

// isList reports whether t, whose parts are values, is how a list is written: with list or, where that has no name, with cons.
func (s *stepper) isList(t *term) bool {
	if t.form != call {
		return false
	}
	if callee := t.parts[0]; callee.form != operator {
		return callee.variable == s.prelude(prelude.List)
	}
	endsInList := t.body().form == call || t.body().form == constant && t.body().value.Kind() == value.ListKind
	return t.parts[0].op == lexer.Cons && len(t.parts) == 3 && endsInList && s.isHidden(s.prelude(prelude.List))
}

// with says what some variables stand for.
func (s *stepper) with(variables []*variable, values []*term) string {
	var each []string
	for i := 0; i < len(variables) && !s.unseen; i++ {
		each = append(each, variables[i].name+" = "+s.brief(values[i]))
	}
	if each == nil {
		return ""
	}
	return ", with " + strings.Join(each, ", ")
}
