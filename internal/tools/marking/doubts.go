package marking

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"lispkit/internal/lang/prelude"
	"lispkit/internal/lang/scope"
	"lispkit/internal/support/remedy"
	"lispkit/internal/support/suggest"
	"lispkit/internal/tools/editing"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// A slip of the teacher's gives a whole class the wrong mark, so the signs of one are pointed out.

// class is what the submissions have shown of the names that the checks do not define.
type class struct {
	size    int
	defined map[string]bool   // by at least one submission
	lacked  map[string]bool   // by at least one submission
	near    map[string]string // for a name that none defines, one like it that some does
	hidden  source.Errors     // answers that are only local
}

func newClass() class {
	return class{defined: map[string]bool{}, lacked: map[string]bool{}, near: map[string]string{}}
}

// count notes what a sheet and its submission show.
func (c *Checks) count(sheet Sheet, work *joined) {
	c.class.size++
	for i, mark := range sheet.Marks {
		if mark.Passed {
			c.all[i].passes++
		}
	}
	for _, s := range work.own {
		for name := range s.last {
			if c.prelude[name] != "" || c.defines[name] {
				c.class.defined[name] = true
			}
		}
	}
	for _, name := range c.asked {
		if work.defines(name) {
			c.class.defined[name] = true
			continue
		}
		for _, s := range work.own {
			c.noteLack(name, s)
		}
	}
}

func (c *Checks) noteLack(name string, s *submission) {
	c.class.lacked[name] = true
	if !c.class.defined[name] && c.class.near[name] == "" {
		c.class.near[name] = suggest.Closest(name, maps.Keys(s.last))
	}
	if at, isBound := s.bound[name]; isBound && len(c.class.hidden) < source.MaxErrors {
		d := at.File.Warnf(at.Span, "this '%s' is local, so it gets no credit", name)
		c.class.hidden = append(c.class.hidden, d.WithHint("the checks see definitions, or else the bindings of a submission's one outermost let or letrec"))
	}
}

// Doubts returns warnings about the checks and the rules, given the submissions so far.
func (c *Checks) Doubts() source.Errors {
	doubts, said := slices.Concat(c.doubtsOfRules(), c.strayTags(), c.doubtsOfCalls()), map[string]bool{}
	add := func(at source.Location, hint remedy.Text, message string) {
		if !said[message] {
			said[message] = true
			doubts = append(doubts, hint.On(at.File.Warnf(at.Span, "%s", message)))
		}
	}
	listIt := remedy.Set("to check the submissions' own, list it in %s", remedy.Answers)
	if c.class.size > 1 { // a single sheet says so itself
		doubts = append(doubts, c.class.hidden...)
	}
	for _, check := range c.all {
		usesNothing := !slices.ContainsFunc(check.answers, func(u use) bool { return !c.isOptional(u.text()) || c.class.defined[u.text()] })
		isFree := usesNothing && !c.alone
		for _, u := range check.needs.outside {
			name := u.text()
			switch isAnswer, defined := u.Kind == scope.Earlier, c.class.defined[name]; {
			case isAnswer && c.isOptional(name):
				if defined && c.class.lacked[name] {
					add(u.Location, listIt, "this is the prelude's '"+name+"' for a submission that has none of its own")
				}
			case isAnswer && !defined && c.class.size > 1:
				hint := "is it misspelt here?"
				if near := c.class.near[name]; near != "" {
					hint = "did you mean '" + near + "'?"
				} else if prelude.TextHelp()[name] != "" {
					hint = `to use the text library's, start the checks with #load "text"`
				}
				add(u.Location, remedy.Say(hint), "no submission defines '"+name+"'")
			case defined && usesNothing && name != prelude.Expect:
				isFree = false
				add(u.Location, listIt, "this is the prelude's '"+name+"', so the check tests nothing of the submissions")
			}
		}
		for _, u := range check.uses {
			if d := c.definitions[u.Binding]; d != nil && isFree && c.class.defined[u.text()] {
				isFree = false
				hint := remedy.Say("to check theirs, take this definition out, or the #load that brings it")
				add(d.place(), hint, "the checks have their own '"+u.text()+"', so that of the submissions is not tested")
			}
		}
		at := source.Location{File: check.script.File, Span: check.entry.Span}
		if tag := check.tags.Unclear; tag != "" {
			add(at, remedy.Say("the tags are written [3 points] and [hidden]"), tag+" in the title of this check has no effect")
		}
		if usesNothing && check.passes == 0 && c.class.size > 1 {
			add(at, nil, "this check uses nothing of the submissions, and fails for all")
		} else if isFree {
			add(at, remedy.Set("if they are to define a name that the prelude has, list it in %s", remedy.Answers),
				"this check uses nothing of the submissions, so all get the same mark")
		}
	}
	return doubts
}

// strayTags finds the comments that have a tag, and are no check's title.
func (c *Checks) strayTags() (doubts source.Errors) {
	file, titles := c.Main.File, map[int]bool{} // by line
	for _, check := range c.all {
		comment := editing.CommentAbove(source.Location{File: file, Span: check.entry.Span})
		line := file.Position(check.entry.Span.Start).Line
		for i := 0; comment != "" && i <= strings.Count(comment, "\n"); i++ {
			titles[line-1-i] = true
		}
	}
	for t := range lexer.NewScanner(file).All() {
		if t.Kind != lexer.Comment || titles[file.Position(t.Span.Start).Line] {
			continue
		}
		if tags := TagsOf(file.Slice(t.Span)); (tags.Weighed || tags.Hidden) && len(doubts) < source.MaxErrors {
			d := file.Warnf(t.Span, "the tags in this comment belong to no check, and have no effect")
			doubts = append(doubts, d.WithHint("put the comment on the line just above its check"))
		}
	}
	return doubts
}

// doubtsOfCalls finds calls that fail whatever the answer is, such as an expect with one argument.
func (c *Checks) doubtsOfCalls() source.Errors {
	if c.alone { // then the failure itself says so
		return nil
	}
	return c.names.WrongCalls(c.prelude, c.Main, prelude.ExpectError)
}

// Asked returns the first use of each name that the checks take from a submission.
func (c *Checks) Asked() (places []source.Location) {
	seen := map[string]bool{}
	for _, check := range c.all {
		for _, u := range check.answers {
			if !seen[u.text()] && !c.isOptional(u.text()) {
				seen[u.text()] = true
				places = append(places, u.Location)
			}
		}
	}
	return places
}

func (c *Checks) doubtsOfRules() (doubts source.Errors) {
	add := func(option remedy.Option, name, what string, others []string) {
		text := remedy.Join(remedy.Set("%s", option), remedy.Say(fmt.Sprintf(" names '%s', %s", name, what)))
		d := text.Warning()
		if near := suggest.Closest(name, slices.Values(others)); near != "" {
			d.Hint = "did you mean '" + near + "'?"
		}
		doubts = append(doubts, d)
	}
	var used []string
	for _, check := range c.all {
		for _, u := range check.needs.outside {
			used = append(used, u.text())
		}
	}
	for _, name := range c.rules.Answers {
		if c.defines[name] && !c.alone {
			add(remedy.Answers, name, "but the checks define it, so no submission's is tested", nil)
		} else if !c.defines[name] && !slices.Contains(used, name) && c.prelude[name] == "" {
			add(remedy.Answers, name, "which no check uses", used)
		}
	}
	builtIn := scope.OnlyPrelude(prelude.HelpWith(true))
	for _, name := range c.rules.Forbid {
		if builtIn[name] == "" {
			add(remedy.Forbid, name, "which is not in the prelude, so that forbids nothing", builtIn.All())
		}
	}
	return doubts
}
