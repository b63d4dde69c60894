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
type side struct {
	finite      *regular.Language
	contextFree contextfree.Language // if it is not finite
}

func (s side) language(label string) (contextfree.Language, error) {
	if s.finite == nil {
		return s.contextFree.Named(label), nil
	}
	dfa, err := s.finite.Minimal()
	return contextfree.OfAutomaton(label, dfa), err
}

// compare is exact for two finite machines.
func (j *job) compare() error {
	mine, err := j.ownSide()
	if err != nil {
		return err
	}
	other, err := j.otherSide(mine)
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
	first, err := mine.language("yours")
	second, failure := other.language("the other")
	if err = cmp.Or(err, failure); err != nil {
		return err
	}
	r, err := contextfree.Bench{Asker: j.aloud(), Work: 1_500_000}.Compare(first, second, contextfree.AnyLength)
	if err != nil {
		return err
	}
	j.answer.Verdict = r.Verdict()
	return r.Err()
}

func (j *job) ownSide() (s side, err error) {
	if j.Kind == exercise.Grammar {
		_, g, err := j.contextFree()
		return side{contextFree: contextfree.OfGrammar("yours", g)}, err
	}
	m, err := j.readMachine(quietly())
	if err != nil {
		return s, j.unread()
	}
	return m.side()
}

// side gives the machine as one side of a comparison.
func (m machine) side() (side, error) {
	if m.pushdown == nil {
		return side{finite: &m.finite}, nil
	}
	language, err := m.pushdown.Language()
	return side{contextFree: language}, err
}

// otherSide is in the document's notation, unless it has its own.
func (j *job) otherSide(mine side) (s side, err error) {
	file := source.NewFile("the other", strings.Trim(j.Other, "\n"))
	notation := string(cmp.Or(j.OtherNotation, j.Notation))
	bench := regular.Bench{Asker: j.aloud()}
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
		s.contextFree, err = contextfree.Bench{Asker: j.aloud()}.ReadLanguage(file, exercise.GrammarOptions(notation), j.Accept)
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
