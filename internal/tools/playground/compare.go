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

// maxComparisonWork is how many steps a comparison of context-free languages may take. It is less than the
// command allows, because the page compares again after every edit. With fewer steps, only shorter sentences are tried.
const maxComparisonWork = 1_500_000

// comparand is one of the two languages in a comparison.
type comparand struct {
	finite      *regular.Language    // set for a regular expression or a finite automaton
	contextFree contextfree.Language // used if finite is nil
}

// asContextFree returns the language in the form that can be compared with a grammar. Messages call it label.
func (s comparand) asContextFree(label string) (contextfree.Language, error) {
	if s.finite == nil {
		return s.contextFree.Named(label), nil
	}
	dfa, err := s.finite.Minimal()
	return contextfree.OfAutomaton(label, dfa), err
}

// compare compares the document's language with that of j.Other. For two regular languages the result is exact.
// Otherwise the question is undecidable in general, so it searches for a sentence that only one language has.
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
	bench := contextfree.Bench{Asker: j.reportingWarnings(), CompareSteps: maxComparisonWork}
	r, err := bench.Compare(first, second, contextfree.AnyLength)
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

// comparand returns the machine's language, ready to be compared.
func (m machine) comparand() (comparand, error) {
	if m.pushdown == nil {
		return comparand{finite: &m.finite}, nil
	}
	language, err := m.pushdown.Language()
	return comparand{contextFree: language}, err
}

// otherComparand reads j.Other. It uses the document's notation, unless the request gives OtherNotation.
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
		grammars := contextfree.Bench{Asker: j.reportingWarnings()}
		s.contextFree, err = grammars.ReadLanguage(file, exercise.GrammarOptions(notation), j.Accept)
	}
	return s, err
}

// kindOfOther guesses what kind of text the document is compared with, because the page does not ask.
// It returns Grammar for a pushdown automaton too, since ReadLanguage reads both.
func (j *job) kindOfOther(file *source.File, notation string) exercise.Kind {
	isOneLine := !strings.Contains(file.Text, "\n")
	switch {
	case j.Kind == exercise.Grammar, notation == exercise.Letters, notation == exercise.EBNF:
		return exercise.Grammar
	case j.Kind == exercise.Regex && isOneLine && bnf.HasRules(j.Text):
		// The document is an expression that looks like a rule, such as a->b. Read the other text the same way.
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
