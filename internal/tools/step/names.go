package step

import (
	"fmt"
	"slices"

	"lispkit/internal/lang/prelude"
	"lispkit/internal/lang/scope"
	"lispkit/internal/support/graph"
)

// A letrec in a function makes new variables at each call, so several may have one name.
// Each gets a label when it first appears, such as go or go2. It keeps that to the last
// step, and no other variable ever gets it, so a reader can follow it from step to step.

// labels are those of one expression.
type labels struct {
	of    map[*variable]string
	given map[string]bool
	needs []*scope.Binding // the globals that the expression mentions
	reach map[string]bool  // the names of all that those lead to, once that has been asked
}

func newLabels(needs []*scope.Binding) labels {
	return labels{of: map[*variable]string{}, given: map[string]bool{}, needs: needs}
}

// label is what a variable is called, unless that would capture another.
func (s *stepper) label(v *variable) string {
	switch {
	case s.labels.of[v] != "":
		return s.labels.of[v]
	case v.kind == scope.Definition && s.isHidden(v):
		return "old_" + v.name
	}
	return v.name
}

// giveLabel does nothing for a variable that has one.
func (s *stepper) giveLabel(v *variable) {
	if s.labels.of[v] != "" {
		return
	}
	plain := s.label(v)
	label := plain
	for n := 2; s.labels.given[label] || s.mayAppear(label); n++ {
		label = fmt.Sprint(plain, n)
	}
	s.labels.of[v] = label
	s.labels.given[label] = true
}

// mayAppear reports whether some step may have to write the global of this name.
func (s *stepper) mayAppear(name string) bool {
	if s.visible[name] == nil && (s.strict || s.help[name] == "") {
		return false
	}
	if s.visible[name] == nil && slices.Contains([]string{prelude.List, "chr", "implode"}, name) { // values are written with these
		return true
	}
	if s.labels.reach == nil {
		s.labels.reach = namesReached(s.labels.needs)
	}
	return s.labels.reach[name]
}

func namesReached(from []*scope.Binding) map[string]bool {
	names := map[string]bool{}
	for b := range graph.Reachable(from, func(b *scope.Binding) []*scope.Binding { return b.Needs }) {
		names[b.Name.Text] = true
	}
	return names
}

// isHidden reports whether the name of a global means something else in the expression, or nothing.
func (s *stepper) isHidden(v *variable) bool {
	if v.kind == scope.Prelude {
		return s.strict || s.visible[v.name] != nil
	}
	return s.variables[s.visible[v.name]] != v
}
