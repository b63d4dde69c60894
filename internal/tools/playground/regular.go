package playground

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"lispkit/internal/support/draw"
	"lispkit/internal/support/remedy"
	"lispkit/internal/theory/automata"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/notation/bnf"
	"lispkit/internal/theory/notation/pda"
	"lispkit/internal/tools/exercise"
	"lispkit/internal/tools/workbench"
	"lispkit/internal/tools/workbench/contextfree"
	"lispkit/internal/tools/workbench/regular"
	"lispkit/lexer/source"
)

const maxTestStrings = 100

// machine is an expression, a finite automaton, or else a pushdown automaton.
type machine struct {
	regular.Bench
	finite   regular.Language
	pushdown *contextfree.Pushdown
}

func (j *job) readMachine(asker workbench.Asker) (m machine, err error) {
	m.Asker, m.Stage, m.Steps, m.Textbook = asker, j.Stage, true, j.Notation == remedy.Textbook
	switch {
	case j.Kind == exercise.Regex:
		all, err := m.ReadRegexes(nil, strings.TrimRight(j.Text, "\n"))
		j.file.Name, j.Text = "<regex>", strings.TrimRight(j.Text, "\n")
		m.finite = append(all, regular.Language{})[0]
		return m, err
	case pda.Recognise(j.file):
		m.pushdown, err = contextfree.Bench{Asker: asker}.ReadPushdown(j.file, j.Accept)
		j.answer.IsPushdown = true
	default:
		m.finite, err = m.ReadAutomaton(j.file)
	}
	return m, err
}

func (j *job) stage() error {
	if j.Kind == scanner {
		s, err := j.readScanner(ignoringWarnings(), j.file)
		if err != nil {
			return j.failAsUnreadable()
		}
		j.showStages(regular.LexStage(s, regular.MinimalDFA))
		return nil
	}
	m, err := j.readMachine(ignoringWarnings())
	switch {
	case err != nil:
		return j.failAsUnreadable()
	case m.pushdown != nil:
		m.pushdown.WriteMoves(j.page)
		j.page.Lines(m.pushdown.Verdict())
		return nil
	}
	stages, err := m.Stages(m.finite)
	if err == nil {
		j.showStages(stages)
	}
	return err
}

func (j *job) showStages(stages regular.Stages) {
	stages.Write(j.page)
	working := stages.Working()
	for _, s := range working[:min(len(working), maxSteps)] {
		j.answer.Steps = append(j.answer.Steps, frame{Says: s.Text, Details: s.Details, States: s.States, Edges: s.Edges})
	}
	if len(working) > maxSteps {
		j.answer.Text = "The later steps are left out."
	}
}

func (j *job) removeStates() error {
	m, err := j.readMachine(ignoringWarnings())
	if err != nil || m.pushdown != nil || j.Kind == exercise.Regex {
		return j.failAsUnreadable()
	}
	r, err := m.ToRegex(m.finite)
	if err == nil {
		r.Write(j.page)
	}
	return err
}

// visible marks the spaces at the ends of a string, which are easily missed.
func withVisibleSpaces(text string) string {
	marks := func(spaces string) string { return strings.Repeat("␣", utf8.RuneCountInString(spaces)) }
	rest := strings.TrimLeftFunc(text, unicode.IsSpace)
	inside := strings.TrimRightFunc(rest, unicode.IsSpace)
	return marks(text[:len(text)-len(rest)]) + inside + marks(rest[len(inside):])
}

// meansEmpty is true of ε, and of λ and the like unless the document uses that as a symbol.
func (m machine) meansEmpty(text string) bool {
	if !slices.Contains([]string{"λ", "Λ", "ϵ", "eps", "epsilon"}, text) {
		return text == grammar.Epsilon && m.pushdown == nil // a pushdown automaton sees to that itself
	}
	s, err := m.comparand()
	l, languageErr := s.asContextFree("")
	return cmp.Or(err, languageErr) == nil && !l.Has(text)
}

// run gives the steps of a machine on a text.
func (m machine) run(text string) (steps []frame, verdict item, err error) {
	verdict.Title = withVisibleSpaces(text)
	if m.meansEmpty(text) {
		text = ""
	}
	if m.pushdown != nil {
		r, err := contextfree.Bench{}.Run(m.pushdown, text)
		if err != nil {
			return nil, verdict, err
		}
		for i, c := range r.Steps {
			f := frame{Lit: []string{c.State}, Registers: []register{{"State", []string{c.State}}, {"Input", c.Input}, {"Stack", c.Stack}}}
			if len(r.Output) > 0 {
				f.Registers = append(f.Registers, register{"Output", c.Output})
			}
			if i+1 < len(r.Steps) {
				f.Cell = &[2]int{*r.Steps[i+1].Move, -1}
			}
			steps = append(steps, f)
		}
		return steps, item{verdict.Title, r.Accepted, r.Verdict()}, nil
	}
	path, err := m.Match(m.finite, text)
	if err != nil {
		return nil, verdict, err
	}
	chars := strings.Split(text, "")
	for i, state := range path.States[:min(len(path.States), maxPieces)] {
		left := chars[i:min(len(chars), i+40)]
		steps = append(steps, frame{Lit: path.Rows[i], Registers: []register{{"State", []string{state}}, {"Input", left}}})
	}
	return steps, item{verdict.Title, path.Accepted, path.Verdict()}, nil
}

func (j *job) testStrings() []string {
	lines := slices.DeleteFunc(strings.Split(j.Input, "\n"), func(line string) bool { return line == "" })
	if len(lines) > maxTestStrings {
		j.answer.Text = "Only the first " + strconv.Itoa(maxTestStrings) + " are tried."
	}
	return lines[:min(len(lines), maxTestStrings)]
}

func (j *job) strings() error {
	m, err := j.readMachine(ignoringWarnings())
	if err != nil {
		return j.failAsUnreadable()
	}
	for _, text := range j.testStrings() {
		_, verdict, err := m.run(text)
		if err != nil {
			return err
		}
		j.answer.Items = append(j.answer.Items, verdict)
		if !verdict.Holds && verdict.Title != text && m.pushdown == nil {
			j.answer.Verdict = []string{"␣ is a space, which is a character like any other."}
		}
	}
	return nil
}

func (j *job) follow() error {
	m, err := j.readMachine(ignoringWarnings())
	all := j.testStrings()
	if err != nil || j.Index < 0 || j.Index >= len(all) {
		return j.failAsUnreadable()
	}
	steps, verdict, err := m.run(all[j.Index])
	if err != nil {
		return workbench.ErrNo // the list of strings says why
	}
	j.answer.Steps, j.answer.Verdict = steps, []string{verdict.Why}
	return workbench.Answer(verdict.Holds)
}

func (j *job) toGrammar() error {
	m, err := j.readMachine(ignoringWarnings())
	if err != nil {
		return j.failAsUnreadable()
	}
	var g *grammar.Grammar
	if m.pushdown != nil {
		g, err = m.pushdown.Grammar()
	} else {
		var r workbench.Grammar
		r, err = m.RightLinear(m.finite)
		g = r.Whole
	}
	if err == nil {
		j.answer.Kind, j.answer.Text = exercise.Grammar, bnf.Write(g)
	}
	return err
}

func (j *job) readScanner(asker workbench.Asker, file *source.File) (*automata.Scanner, error) {
	return regular.Bench{Asker: asker}.ReadRules(file, "")
}

func (j *job) scan() error {
	s, err := j.readScanner(ignoringWarnings(), j.file)
	if err != nil {
		return j.failAsUnreadable()
	}
	tokens := regular.Bench{Asker: j.reportingWarnings()}.Lex(s.Scan, source.NewFile("the input", j.Input))
	for _, t := range tokens.All() {
		j.addPiece(piece{Text: draw.Shorten(t.Text, 40), Kind: t.Kind})
	}
	return tokens.Err()
}
