package step

import (
	"fmt"
	"slices"

	"lispkit/internal/lang/scope"
	"lispkit/internal/lang/value"
)

// around returns the letrec that gives a body the variables that it needs, or just the body. Those that are ready come
// first. Of the globals, it binds those for which binds is true.
func (s *stepper) around(body *term, waiting []*variable, binds func(*variable) bool) *term {
	t, seen, isWaiting := &term{form: letrec}, map[*variable]bool{}, map[*variable]bool{}
	for _, v := range waiting {
		isWaiting[v] = true
	}
	var visit func(*variable)
	visit = func(v *variable) {
		if seen[v] || v.kind == scope.Prelude || v.kind == scope.Definition && !binds(v) {
			return
		}
		if seen[v] = true; s.meaning(v) != nil {
			t.binds, t.parts = append(t.binds, v), append(t.parts, v.term)
			s.free(v.term, visit)
		} else if !isWaiting[v] {
			waiting = append(slices.Clip(waiting), v)
		}
	}
	for _, v := range waiting {
		s.free(v.term, visit)
	}
	s.free(body, visit)
	for _, v := range waiting {
		t.binds, t.parts = append(t.binds, v), append(t.parts, v.term)
	}
	t.parts = append(t.parts, body)
	return t
}

// without drops the first n bindings of a letrec, and the letrec itself if that leaves none.
func (t *term) without(n int) *term {
	if n == len(t.binds) {
		return t.body()
	}
	return &term{form: letrec, binds: t.binds[n:], parts: t.parts[n:]}
}

// show writes a state, with a mark. It fails with the name of a function of the prelude, if that is needed and hidden.
func (s *stepper) show(st *state, holder **term, at path) (step Step, unnamed string) {
	if holder != nil {
		defer func(plain *term) { *holder = plain }(*holder)
		marked := *(*holder).at(at)
		marked.marked = true
		*holder = (*holder).replace(at, &marked)
	}
	t, p := s.around(st.whole, st.waiting, s.isHidden), s.newPrinter()
	for _, v := range t.binds {
		s.giveLabel(v)
	}
	p.term(t.without(0), loose)
	step.Marked = p.take()

	ready, names := len(t.binds)-len(st.waiting), p.choose(t)
	for i, v := range t.binds {
		p.names[v] = names[i]
	}
	for i := range ready {
		p.term(t.parts[i], loose)
		step.Where = append(step.Where, names[i]+" = "+p.take().Text)
	}
	p.fixed = t.binds
	p.term(t.without(ready), loose)
	step.Rest = p.take()
	return step, p.unnamed
}

// forInterpreter writes t, with a name of its own for each global, and defines those names.
// A variable that is not ready is bound after t has run, so that reading it fails.
func (s *stepper) forInterpreter(t *term) string {
	result := &variable{name: "result", kind: scope.Local, term: t}
	whole := s.around(nameOf(result), []*variable{result}, func(*variable) bool { return false })
	for i := slices.Index(whole.binds, result) + 1; i < len(whole.binds); i++ {
		whole.parts[i] = &term{value: value.List()}
	}
	p, globals := s.newPrinter(), map[*variable]string{}
	p.hides = func(*variable) bool { return false }
	p.global = func(v *variable) string {
		if globals[v] == "" {
			globals[v] = fmt.Sprint("global", len(globals))
			s.in.Define(globals[v], s.definitions[v].value)
		}
		return globals[v]
	}
	p.term(whole, loose)
	return p.take().Text
}
