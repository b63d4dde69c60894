package playground

import (
	"cmp"
	"strings"

	"lispkit/internal/theory/notation/bnf"
	"lispkit/internal/theory/notation/fsm"
	"lispkit/internal/theory/notation/pda"
	"lispkit/internal/tools/exercise"
	"lispkit/internal/tools/workbench/contextfree"
	"lispkit/internal/tools/workbench/regular"
	"lispkit/lexer/source"
)

// side is one of two languages that are compared.
type comparand struct {
	finite      *regular.Language
	contextFree contextfree.Language // if it is not finite
}

func (s comparand) asContextFree(label string) (contextfree.Language, error) {
	if s.finite == nil {
		return s.contextFree.Named(label), nil
	}
	dfa, err := s.finite.Minimal()
	return contextfree.OfAutomaton(label, dfa), err
}

// compare is exact for two finite machines.
func (j *job) compare() error {
	mine, err := j.ownComparand()
	if err != nil {
		return err
	}
	other, err := j.otherComparand(mine)
	if err != nil {
		return err
	}
	if mine.finite != nil && other.finite != nil {
		r, err := regular.Compare(mine.finite.Named("yours"), other.finite.Named("the other"))
		if err != nil {
			return err
		}
		j.answer.Verdict = []string{r.Verdict()}
		return r.Err()
	}
	first, err := mine.asContextFree("yours")
	second, secondErr := other.asContextFree("the other")
	if err = cmp.Or(err, secondErr); err != nil {
		return err
	}
	r, err := contextfree.Bench{Asker: j.reportingWarnings(), Work: 1_500_000}.Compare(first, second, contextfree.AnyLength)
	if err != nil {
		return err
	}
	j.answer.Verdict = r.Verdict()
	return r.Err()
}

func (j *job) ownComparand() (s comparand, err error) {
	if j.Kind == exercise.Grammar {
		_, g, err := j.readContextFree()
		return comparand{contextFree: contextfree.OfGrammar("yours", g)}, err
	}
	m, err := j.readMachine(ignoringWarnings())
	if err != nil {
		return s, j.failAsUnreadable()
	}
	return m.comparand()
}

// side gives the machine as one side of a comparison.
func (m machine) comparand() (comparand, error) {
	if m.pushdown == nil {
		return comparand{finite: &m.finite}, nil
	}
	language, err := m.pushdown.Language()
	return comparand{contextFree: language}, err
}

// otherSide is in the document's notation, unless it has its own.
func (j *job) otherComparand(mine comparand) (s comparand, err error) {
	file := source.NewFile("the other", strings.Trim(j.Other, "\n"))
	notation := string(cmp.Or(j.OtherNotation, j.Notation))
	bench := regular.Bench{Asker: j.reportingWarnings()}
	bench.Textbook = notation == exercise.Textbook
	switch j.kindOfOther(file, notation) {
	case exercise.Regex:
		all, err := bench.ReadRegexes(mine.finite, file.Text)
		if err != nil {
			return s, err
		}
		s.finite = &all[0]
	case exercise.Automaton:
		s.finite = &regular.Language{}
		*s.finite, err = bench.ReadAutomaton(file)
	default:
		s.contextFree, err = contextfree.Bench{Asker: j.reportingWarnings()}.ReadLanguage(file, exercise.GrammarOptions(notation), j.Accept)
	}
	return s, err
}

// kindOfOther gives Grammar for a pushdown automaton too. Beside a machine, a single line is an expression, unless it is a rule.
func (j *job) kindOfOther(file *source.File, notation string) exercise.Kind {
	isOneLine := !strings.Contains(file.Text, "\n")
	switch {
	case j.Kind == exercise.Grammar, notation == exercise.Letters, notation == exercise.EBNF:
		return exercise.Grammar
	case j.Kind == exercise.Regex && isOneLine && bnf.HasRules(j.Text): // then an arrow is part of an expression
		return exercise.Regex
	case pda.Recognise(file):
		return exercise.Grammar
	case fsm.Recognise(file) && (!isOneLine || j.Kind == exercise.Automaton):
		return exercise.Automaton
	case bnf.HasRules(file.Text):
		return exercise.Grammar
	case isOneLine:
		return exercise.Regex
	}
	return exercise.Automaton
}
