package exercise

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/support/limit"
	"lispkit/internal/theory/pushdown"
	"lispkit/internal/tools/marking"
	"lispkit/internal/tools/workbench"
	"lispkit/internal/tools/workbench/contextfree"
	"lispkit/internal/tools/workbench/regular"
	"lispkit/lexer/source"
)

// A browser is slower, and a student is waiting.
const work = 1_500_000

const rightLanguage = "It has the right language"

var errUndecided = errors.New("next to nothing could be compared, so this is no pass; it needs a person to look at it")

// comparer marks an answer against a model, and never shows the model.
type comparer struct {
	*Exercise
	model  language
	points marking.Points // for the language
	needs  []asked
	only   int // the one check to report, or -1 for all

	marked, right int // answers so far
	// passes remembers what was tried for right answers, by their shape. A right answer is slow to compare, and in a class many are alike.
	passes map[string]string
}

func (e *Exercise) newComparer(warn func(error)) (_ *comparer, err error) {
	c := &comparer{Exercise: e, only: -1, passes: map[string]string{}}
	refuse := func(format string, args ...any) error { return e.keyFile().Errorf(source.Span{}, format, args...) }
	if strings.TrimSpace(e.Key) == "" {
		return nil, refuse("there is no model to compare answers with")
	}
	if c.points, err = e.weight(); err != nil {
		return nil, refuse("%v", err)
	}
	if c.needs, err = readNeeds(e.Needs); err != nil {
		return nil, refuse("%v", err)
	}
	for _, need := range c.needs {
		if need.Of != e.Kind {
			return nil, refuse("an answer of the kind %s cannot need to be %s", e.Kind, need.Name)
		}
	}
	if e.Accept != "" && e.Kind != Automaton {
		return nil, refuse("only an automaton accepts, so an answer of the kind %s has no use for accept", e.Kind)
	}
	if c.model, err = e.modelText().read(); err != nil {
		return nil, err
	}
	if warnings := slices.Concat(c.model.warnings, c.doubtsOfModel()); warnings != nil {
		warn(warnings)
	}
	return c, nil
}

func (c *comparer) doubtsOfModel() (doubts source.Errors) {
	add := func(at source.Span, hint, message string) {
		doubts = append(doubts, c.keyFile().Warnf(at, "%s", message).WithHint(hint))
	}
	start := source.Pos(len(c.keyFile().Text) - len(strings.TrimLeft(c.keyFile().Text, " \n")))
	whole := source.Span{Start: start, End: start}
	if c.model.IsEmpty() {
		add(whole, "", "the model has no sentence at all")
	}
	if m := c.model.pushdown; m != nil && c.Accept != "" && m.Accept != pushdown.Acceptance(c.Accept) {
		add(whole, "if it should not, give it a line such as accept "+c.Accept, "unlike the answers, the model accepts "+byWhat(m.Accept))
	}
	for i := 0; c.model.grammar != nil && i < len(c.model.grammar.Guesses); i++ {
		guess := c.model.grammar.Guesses[i]
		if !slices.ContainsFunc(c.model.warnings, func(d *source.Diagnostic) bool { return d.Span == guess.At }) {
			add(guess.At, "a terminal in quotes is always one", "in the model, "+guess.Taken)
		}
	}
	return doubts
}

// compare is exact for two finite automata. Otherwise a pass comes with what was tried.
func (c *comparer) compare(answer language) (tried string, err error) {
	if answer.finite != nil && c.model.finite != nil {
		r, err := regular.Compare(*answer.finite, *c.model.finite)
		if err != nil || r.Equal {
			return "", err
		}
		return "", difference(*r.Witness, r.InFirst)
	}
	shape := answer.StructureKey()
	if tried := c.passes[shape]; tried != "" {
		return tried, nil
	}
	bench := contextfree.Bench{Asker: workbench.Asker{Warn: func(error) {}}, CompareSteps: work}
	r, err := bench.Compare(answer.Language, c.model.Language, contextfree.AnyLength)
	switch {
	case err != nil:
		return "", fmt.Errorf("%w (%s)", errUndecided, source.Diagnostics(err)[0].Message)
	case r.Differ:
		return "", difference(strings.Join(*r.Witness, " "), r.InFirst)
	case r.TooLittleTested:
		return "", fmt.Errorf("%w (%s)", errUndecided, r.DescribeCoverage())
	}
	const mostPasses, longestShape = 200, 10_000
	if shape != "" && len(shape) < longestShape && len(c.passes) < mostPasses {
		c.passes[shape] = r.DescribeCoverage()
	}
	return r.DescribeCoverage(), nil
}

func difference(witness string, isTheirs bool) error {
	shown := `"` + draw.Escape(witness) + `"`
	if witness == "" {
		shown = "the empty string ε"
	}
	if isTheirs {
		return fmt.Errorf("yours has %s, and should not", shown)
	}
	return fmt.Errorf("yours should have %s, and has not", shown)
}

func (c *comparer) Titles() []string {
	titles := []string{rightLanguage}
	for _, need := range c.needs {
		titles = append(titles, "It is "+need.Title)
	}
	if c.only < 0 {
		return titles
	}
	return titles[c.only : c.only+1]
}

func (c *comparer) Narrow(check int) { c.only = check }

func (c *comparer) Doubts() source.Errors {
	const fewAnswers = 3
	if c.marked < fewAnswers || c.right > 0 {
		return nil
	}
	return source.Errors{{Warning: true, Message: "no answer has the model's language", Hint: "check the model, and how it was read"}}
}

func (c *comparer) Mark(ctx context.Context, a marking.Answer) (marking.Sheet, error) {
	sheet, isRight := c.mark(a)
	return sheet, c.count(ctx, isRight)
}

// MarkStudent takes each file for a version of its own, as no answer of these kinds spans files.
func (c *comparer) MarkStudent(ctx context.Context, w marking.Work) (marking.Sheet, error) {
	if len(w.Files) == 0 {
		sheet, _ := c.mark(marking.Answer{Name: w.Name, Fault: marking.ErrNothingToMark})
		return sheet, context.Cause(ctx)
	}
	var best marking.Sheet
	var bestIsRight bool
	var versions, unread []string
	for i, file := range w.Files {
		if i == marking.MaxVersions || ctx.Err() != nil {
			break
		}
		sheet, isRight := c.mark(marking.Answer{Name: file.Name, File: file})
		if sheet.Fault == nil {
			versions = append(versions, file.Name)
		} else {
			unread = append(unread, file.Name)
		}
		if i == 0 || sheet.IsBetterThan(best) {
			best, bestIsRight = sheet, isRight
		}
	}
	if len(versions) > 1 {
		best.Note("%s are rival versions; the best, %s, counts", strings.Join(versions, ", "), best.File)
	}
	if versions != nil && unread != nil {
		best.Note("not read as an answer: %s", strings.Join(unread, ", "))
	}
	if len(w.Files) > marking.MaxVersions {
		best.Note("only the first %d files were tried", marking.MaxVersions)
	}
	return best, c.count(ctx, bestIsRight)
}

func (c *comparer) count(ctx context.Context, isRight bool) error {
	if ctx.Err() != nil {
		return limit.Stopped(source.Location{}, context.Cause(ctx))
	}
	c.marked++
	if isRight {
		c.right++
	}
	return nil
}

func (c *comparer) mark(a marking.Answer) (sheet marking.Sheet, isRight bool) {
	sheet = marking.Sheet{File: a.Name, Fault: a.Fault}
	var readings []language
	if sheet.Fault == nil {
		t := newText(a.File, c.Kind, c.Notation)
		t.accept, t.beside = pushdown.Acceptance(c.Accept), c.model.finite
		readings, sheet.Fault = t.readings(c.model)
	}
	marks := []marking.Mark{{Title: rightLanguage, MaxPoints: c.points}}
	for _, need := range c.needs {
		marks = append(marks, marking.Mark{Title: "It is " + need.Title, MaxPoints: need.points})
	}
	failures := slices.Repeat([]error{sheet.Fault}, len(marks))
	if sheet.Fault == nil {
		var answer language
		answer, marks[0].Tried, failures[0] = c.bestOf(readings)
		if errors.Is(failures[0], errUndecided) {
			sheet.Warnings = source.Errors{a.File.Warnf(source.Span{}, "%v", failures[0])}
		}
		for i, need := range c.needs {
			failures[1+i] = c.test(need, answer)
			marks[1+i].Unearned = failures[0] != nil // or else S -> a would earn the points for being LL(1)
		}
		for i, err := range failures {
			if err != nil { // a misreading may be the reason
				failures[i] = &source.Diagnostic{Message: source.Diagnostics(err)[0].Message, Notes: answer.notes()}
				marks[i].Remark = strings.Join(workbench.Map(answer.notes(), func(n source.Note) string { return n.Message }), "; ")
			}
		}
		if failures[0] != nil && (answer.pushdown == nil || answer.warnings != nil) && marks[0].Remark != "" {
			sheet.Note("it may have been misread: %s", marks[0].Remark)
		}
	}
	for i, mark := range marks {
		if c.only < 0 || c.only == i {
			sheet.Add(mark, failures[i])
		}
	}
	return sheet, failures[0] == nil
}

// bestOf returns the first reading that has the right language, or else the first of all.
func (c *comparer) bestOf(readings []language) (_ language, tried string, err error) {
	for _, l := range readings {
		tried, failure := c.compare(l)
		if failure == nil {
			return l, tried, nil
		}
		err = cmp.Or(err, failure)
	}
	return readings[0], "", err
}

// test takes a deterministic automaton to be a finite one if the model is, unless the exercise says which it wants.
func (c *comparer) test(need asked, answer language) error {
	saysWhich := hasNeed(c.needs, finite) || hasNeed(c.needs, pushdownNeed) || c.Accept != ""
	if need.Name == deterministic && !saysWhich && c.model.finite != nil {
		return cmp.Or(isFinite(answer), need.test(answer))
	}
	return need.test(answer)
}
