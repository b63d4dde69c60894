package marking

import (
	"fmt"
	"maps"
	"slices"

	"lispkit/internal/lang/prelude"
	"lispkit/internal/lang/scope"
	"lispkit/internal/support/remedy"
	"lispkit/internal/support/suggest"
	"lispkit/lexer/source"
)

// A slip of the teacher's gives a whole class the wrong mark, so the signs of one are pointed out.

// class is what the submissions have shown of the names that the checks do not define.
type class struct {
	size    int
	defined map[string]bool
	near    map[string]string // for a name that none defines, one like it that some does
	hidden  source.Errors     // answers that are only local
}

func newClass() class { return class{defined: map[string]bool{}, near: map[string]string{}} }

func (c *Checks) noteDefinitions(s *Submission) {
	c.class.size++
	for _, b := range c.names.Bindings {
		if name := b.Name.Text; b.Kind >= scope.Earlier && s.last[name] != nil {
			c.class.defined[name] = true
		} else if b.Kind == scope.Earlier && !c.class.defined[name] && c.class.near[name] == "" {
			c.class.near[name] = suggest.Closest(name, maps.Keys(s.last))
		}
		if at, isBound := s.bound[b.Name.Text]; isBound && b.Kind == scope.Earlier && s.last[b.Name.Text] == nil && len(c.class.hidden) < source.MaxErrors {
			d := at.File.Warnf(at.Span, "this '%s' is local, so it gets no credit", b.Name.Text)
			c.class.hidden = append(c.class.hidden, d.WithHint("the checks see definitions, or else the bindings of a submission's one outermost let or letrec"))
		}
	}
}

// Doubts returns warnings about the checks and the rules, given the submissions so far.
func (c *Checks) Doubts() source.Errors {
	doubts, said := c.doubtsOfRules(), map[string]bool{}
	add := func(at source.Span, hint remedy.Text, message string) {
		if !said[message] {
			said[message] = true
			doubts = append(doubts, hint.On(c.script.File.Warnf(at, "%s", message)))
		}
	}
	if c.class.size > 1 { // a single sheet says so itself
		doubts = append(doubts, c.class.hidden...)
	}
	for _, check := range c.all {
		isFree := len(check.answers) == 0 && !c.alone
		for _, name := range check.needs.outside {
			switch isAnswer, defined := c.names.Of[name].Kind == scope.Earlier, c.class.defined[name.Text]; {
			case isAnswer && !defined && c.class.size > 1:
				hint := "is it misspelt here?"
				if near := c.class.near[name.Text]; near != "" {
					hint = "did you mean '" + near + "'?"
				}
				add(name.Span, remedy.Say(hint), "no submission defines '"+name.Text+"'")
			case defined && len(check.answers) == 0 && name.Text != prelude.Expect:
				isFree = false
				add(name.Span, remedy.Set("to check the submissions' own, list it in %s", remedy.Answers),
					"this is the prelude's '"+name.Text+"', so the check tests nothing of the submissions")
			}
		}
		if len(check.answers) == 0 && check.passes == 0 && c.class.size > 1 {
			add(check.entry.Span, nil, "this check uses nothing of the submissions, and fails for all")
		} else if isFree {
			add(check.entry.Span, remedy.Set("if they are to define a name that the prelude has, list it in %s", remedy.Answers),
				"this check uses nothing of the submissions, so all get the same mark")
		}
	}
	return doubts
}

func (c *Checks) doubtsOfRules() (doubts source.Errors) {
	add := func(option remedy.Option, name, what string, others []string) {
		text := remedy.Join(remedy.Set("%s", option), remedy.Say(fmt.Sprintf(" names '%s', %s", name, what)))
		d := &source.Diagnostic{Warning: true, Message: text.Error(), Cause: text}
		if near := suggest.Closest(name, slices.Values(others)); near != "" {
			d.Hint = "did you mean '" + near + "'?"
		}
		doubts = append(doubts, d)
	}
	var used []string
	for _, check := range c.all {
		used = append(used, textsOf(check.needs.outside)...)
	}
	for _, name := range c.rules.Answers {
		if c.defines[name] && !c.alone {
			add(remedy.Answers, name, "but the checks define it, so no submission's is tested", nil)
		} else if !c.defines[name] && !slices.Contains(used, name) && c.prelude[name] == "" {
			add(remedy.Answers, name, "which no check uses", used)
		}
	}
	for _, name := range c.rules.Forbid {
		if c.prelude[name] == "" {
			add(remedy.Forbid, name, "which is not in the prelude, so that forbids nothing", c.prelude.All())
		}
	}
	return doubts
}
