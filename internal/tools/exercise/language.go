package exercise

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"lispkit/internal/support/draw"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/notation"
	"lispkit/internal/theory/notation/pda"
	"lispkit/internal/tools/marking"
	"lispkit/internal/tools/workbench"
	"lispkit/internal/tools/workbench/contextfree"
	"lispkit/internal/tools/workbench/regular"
	"lispkit/lexer/source"
)

// A browser is slower, and a student is waiting.
const work = 1_500_000

// language is an answer or a model.
type language struct {
	contextfree.Language
	finite        *regular.Language
	grammar       *grammar.Grammar
	deterministic bool
}

// comparer marks an answer against a model, and never shows the model.
type comparer struct {
	*Exercise
	model language
	tests []test
}

type test struct {
	title string
	run   func(language) error
}

func (e *Exercise) newComparer(warn func(error)) (_ *comparer, err error) {
	c := &comparer{Exercise: e}
	if strings.TrimSpace(e.Key) == "" {
		return nil, e.keyFile().Errorf(source.Span{}, "there is no model to compare answers with")
	}
	if c.model, err = c.read(cmp.Or(e.Model, e.Kind), e.keyFile(), workbench.Asker{Warn: warn}); err != nil {
		return nil, err
	}
	c.tests = []test{{"It has the right language", c.compare}}
	i := slices.IndexFunc(contextfree.Methods(), func(m contextfree.Method) bool { return string(m.Name) == e.Needs })
	switch {
	case e.Needs == Deterministic && e.Kind == Automaton:
		c.tests = append(c.tests, test{"It is deterministic", c.isDeterministic})
	case i >= 0 && e.Kind == Grammar:
		c.tests = append(c.tests, test{"It is " + contextfree.Methods()[i].Title, c.suitsMethod})
	case e.Needs != "":
		return nil, e.keyFile().Errorf(source.Span{}, "an answer of the kind %s cannot need to be %s", e.Kind, e.Needs)
	}
	return c, nil
}

// GrammarOptions says how a grammar is read in a notation. The page shows it as it is marked.
func GrammarOptions(name string) notation.Options {
	if name == EBNF {
		return notation.Options{Notation: notation.EBNF}
	}
	return notation.Options{Letters: name == Letters}
}

func (c *comparer) read(kind Kind, file *source.File, asker workbench.Asker) (l language, err error) {
	finite, free := regular.Bench{Asker: asker}, contextfree.Bench{Asker: asker}
	finite.Textbook, l.finite = c.Notation == Textbook, &regular.Language{}
	switch {
	case kind == Grammar:
		if l.grammar, err = free.ReadGrammar(file, GrammarOptions(c.Notation)); err != nil {
			return l, err
		}
		return language{Language: contextfree.OfGrammar(file.Name, l.grammar), grammar: l.grammar}, contextfree.ContextFree(l.grammar)
	case kind == Automaton && pda.Recognise(file):
		m, err := free.ReadPushdown(file, "")
		if err != nil {
			return l, err
		}
		l = language{deterministic: m.Deterministic}
		l.Language, err = m.Language()
		return l, err
	case kind == Automaton:
		*l.finite, err = finite.ReadAutomaton(file)
	default:
		var all []regular.Language
		if all, err = finite.ReadRegexes(c.model.finite, trimmed(file.Text)); err == nil {
			*l.finite = all[0]
		}
	}
	if err != nil {
		return l, err
	}
	dfa, err := l.finite.Minimal()
	l.Language, l.deterministic = contextfree.OfAutomaton(file.Name, dfa), l.finite.IsDeterministic()
	return l, err
}

// trimmed drops the spaces around an expression, which nobody sees, unless one is escaped.
func trimmed(text string) string {
	text = strings.TrimLeftFunc(text, unicode.IsSpace)
	kept := strings.TrimRightFunc(text, unicode.IsSpace)
	if backslashes := len(kept) - len(strings.TrimRight(kept, `\`)); backslashes%2 == 1 && strings.HasPrefix(text, kept+" ") {
		return kept + " "
	}
	return kept
}

// compare is exact for two finite automata.
func (c *comparer) compare(answer language) error {
	var witness string
	var isTheirs bool
	if answer.finite != nil && c.model.finite != nil {
		r, err := regular.Compare(*answer.finite, *c.model.finite)
		if err != nil || r.Equal {
			return err
		}
		witness, isTheirs = *r.Witness, r.InFirst
	} else {
		r, err := contextfree.Bench{Asker: silent(), Work: work}.Compare(answer.Language, c.model.Language, contextfree.AnyLength)
		if err != nil || !r.Differ {
			return err
		}
		witness, isTheirs = strings.Join(*r.Witness, " "), r.InFirst
	}
	shown := `"` + draw.Escape(witness) + `"`
	if witness == "" {
		shown = "the empty string ε"
	}
	if isTheirs {
		return fmt.Errorf("yours has %s, and should not", shown)
	}
	return fmt.Errorf("yours should have %s, and has not", shown)
}

func silent() workbench.Asker { return workbench.Asker{Warn: func(error) {}} }

func (c *comparer) isDeterministic(answer language) error {
	if answer.finite == nil && c.model.finite != nil {
		return errors.New("yours is a pushdown automaton, and not a finite one")
	}
	if !answer.deterministic {
		return errors.New("in some state, yours has a choice of moves")
	}
	return nil
}

func (c *comparer) suitsMethod(answer language) error {
	conflicts, err := contextfree.Bench{}.Conflicts(answer.grammar, contextfree.MethodName(c.Needs))
	if err == nil && conflicts > 0 {
		return errors.New("its table has " + draw.Plural(conflicts, "conflict"))
	}
	return err
}

func (c *comparer) Titles() []string {
	return workbench.Each(c.tests, func(t test) string { return t.title })
}

func (*comparer) Doubts() source.Errors { return nil }

func (c *comparer) Narrow(check int) { c.tests = c.tests[check : check+1] }

func (c *comparer) Mark(_ context.Context, a marking.Answer) (marking.Sheet, error) {
	name, file, fault := a.Name, a.File, a.Fault
	var answer language
	var warnings []source.Note
	note := func(err error) {
		for _, d := range source.Diagnostics(err) {
			warnings = append(warnings, source.Note{Location: d.Location, Message: d.Message})
		}
	}
	if fault == nil {
		answer, fault = c.read(c.Kind, file, workbench.Asker{Warn: note})
	}
	sheet := marking.Sheet{File: name, Fault: fault}
	for _, t := range c.tests {
		err := fault
		if err == nil {
			err = t.run(answer)
		}
		if sheet.Add(t.title, 0, err); err != nil && fault == nil { // a misreading may be the reason
			sheet.Marks[len(sheet.Marks)-1].Failure.Notes = warnings
		}
	}
	return sheet, nil
}
