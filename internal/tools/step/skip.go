package step

import (
	"slices"

	"lispkit/internal/lang/value"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// What takes one step is left to the interpreter, which is far faster. Only a
// result with a function in it is worked out again by the rules, unseen.

func (s *stepper) atOnce(t *term) *term {
	script, err := parser.Parse(s.ctx, &source.File{Text: s.forInterpreter(t)}, parser.Options{MaxMemory: s.Limits.MaxMemory})
	if err != nil {
		panic(errTooLarge)
	}
	v, err := s.in.Eval(s.ctx, script)
	if err != nil {
		return nil
	}
	if data := s.dataOf(v, 0); data != nil || s.unseen {
		return data
	}
	return s.finish(t)
}

// finish rewrites a term that is known to have a value.
func (s *stepper) finish(t *term) *term {
	defer func(was bool) { s.unseen = was }(s.unseen)
	s.unseen = true
	for st := (&state{whole: t}); ; {
		holder, p := s.next(st)
		if holder == nil {
			return st.whole
		}
		result, _ := s.rewrite((*holder).at(p), st)
		if result == nil { // a limit has stopped the interpreter
			panic(errTooLarge)
		}
		*holder = (*holder).replace(p, result)
	}
}

// builtIn calls one of the prelude's functions that are written in Go. Only those that sort can return a function.
func (s *stepper) builtIn(whole *term, name string, args []*term) *term {
	if name != "sort" && name != "sortByKeys" {
		return s.atOnce(whole)
	}
	keys, items := slices.Collect(s.valueOf(args[0]).Items()), slices.Collect(s.valueOf(args[len(args)-1]).Items())
	order := make([]int, len(items))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int {
		sign, _ := value.Compare(keys[i], keys[j], s.spend) // the interpreter has sorted them
		return sign
	})
	return s.termOf(value.List(workbench.Map(order, func(i int) value.Value { return items[i] })...))
}
