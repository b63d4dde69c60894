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

const (
	// maxTestStrings is how many test strings are tried. They all run again after every edit.
	maxTestStrings = 100
	// maxRunSteps is the most steps of a finite automaton's run that are sent. Many more would make the page slow.
	maxRunSteps = 5000
	// maxInputShown is how many of the unread characters each step shows. If every step had them all,
	// the size of the answer would grow with the square of the input's length.
	maxInputShown = 40
)

// machine is a document that accepts strings: a regular expression, a finite automaton or a pushdown automaton.
type machine struct {
	regular.Bench
	finite   regular.Language // used if pushdown is nil
	pushdown *contextfree.Pushdown
}

func (j *job) readMachine(asker workbench.Asker) (m machine, err error) {
	m.Asker, m.Stage, m.Steps = asker, j.Stage, true
	m.Textbook = j.Notation == remedy.Textbook
	switch {
	case j.Kind == exercise.Regex:
		text := strings.TrimRight(j.Text, "\n")
		all, err := m.ReadRegexes(nil, text)
		// ReadRegexes makes its own file. Use the same name and text, so that isInDocument recognises that file.
		j.file.Name, j.Text = "<regex>", text
		if len(all) > 0 {
			m.finite = all[0]
		}
		return m, err
	case pda.Recognise(j.file):
		m.pushdown, err = contextfree.Bench{Asker: asker}.ReadPushdown(j.file, j.Accept)
		j.answer.IsPushdown = true
	default:
		m.finite, err = m.ReadAutomaton(j.file)
	}
	return m, err
}

// stage shows the automaton at the stage j.Stage, such as the NFA or the minimal DFA.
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
	working := stages.Steps()
	for _, s := range working[:min(len(working), maxSteps)] {
		f := frame{Says: s.Text, Details: s.Details, States: s.States, Edges: s.Edges}
		j.answer.Steps = append(j.answer.Steps, f)
	}
	if len(working) > maxSteps {
		j.answer.Text = "The later steps are left out."
	}
}

// removeStates converts a finite automaton to a regular expression, by removing its states one by one.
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

// withVisibleSpaces replaces the spaces at both ends of text with ␣, because they are easy to miss.
func withVisibleSpaces(text string) string {
	marks := func(spaces string) string { return strings.Repeat("␣", utf8.RuneCountInString(spaces)) }
	rest := strings.TrimLeftFunc(text, unicode.IsSpace)
	inside := strings.TrimRightFunc(rest, unicode.IsSpace)
	return marks(text[:len(text)-len(rest)]) + inside + marks(rest[len(inside):])
}

// meansEmpty reports whether a test string stands for the empty string, as ε does. Other spellings,
// such as λ and eps, count only if the machine cannot read them as input.
func (m machine) meansEmpty(text string) bool {
	if !slices.Contains([]string{"λ", "Λ", "ϵ", "eps", "epsilon"}, text) {
		return text == grammar.Epsilon && m.pushdown == nil // for a pushdown automaton, Bench.Run handles ε
	}
	s, err := m.comparand()
	l, languageErr := s.asContextFree("")
	return cmp.Or(err, languageErr) == nil && !l.HasTerminal(text)
}

// run runs the machine on text. It returns the steps, and whether the machine accepts.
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
			state := []string{c.State}
			f := frame{Lit: state, Registers: []register{{"State", state}, {"Input", c.Input}, {"Stack", c.Stack}}}
			if len(r.Output) > 0 {
				f.Registers = append(f.Registers, register{"Output", c.Output})
			}
			if i+1 < len(r.Steps) {
				f.Cell = &[2]int{*r.Steps[i+1].Move, -1} // highlight the row of the next move, and no column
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
	for i, state := range path.States[:min(len(path.States), maxRunSteps)] {
		unread := chars[i:min(len(chars), i+maxInputShown)]
		registers := []register{{"State", []string{state}}, {"Input", unread}}
		steps = append(steps, frame{Lit: path.ActiveRows[i], Registers: registers})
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

// strings says for each test string whether the machine accepts it.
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
		hasOuterSpaces := verdict.Title != text
		if !verdict.Holds && hasOuterSpaces && m.pushdown == nil {
			j.answer.Verdict = []string{"␣ is a space, which is a character like any other."}
		}
	}
	return nil
}

// follow gives the steps of the machine on the test string with number j.Index.
func (j *job) follow() error {
	m, err := j.readMachine(ignoringWarnings())
	all := j.testStrings()
	if err != nil || j.Index < 0 || j.Index >= len(all) {
		return j.failAsUnreadable()
	}
	steps, verdict, err := m.run(all[j.Index])
	if err != nil {
		return workbench.ErrNo // the operation strings reports this error
	}
	j.answer.Steps, j.answer.Verdict = steps, []string{verdict.Why}
	return workbench.ErrNoUnless(verdict.Holds)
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
		g = r.Source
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
		j.addPiece(piece{Text: draw.Shorten(t.Text, maxQuoteLength), Kind: t.Kind})
	}
	return tokens.Err()
}
