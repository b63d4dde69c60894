package playground

import (
	"slices"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/support/remedy"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/notation/bnf"
	"lispkit/internal/theory/transform"
	"lispkit/internal/tools/exercise"
	"lispkit/internal/tools/tokenlist"
	"lispkit/internal/tools/workbench"
	"lispkit/internal/tools/workbench/contextfree"
	"lispkit/internal/tools/workbench/regular"
	"lispkit/lexer/source"
)

func (j *job) readGrammar(asker workbench.Asker) (contextfree.Bench, *grammar.Grammar, error) {
	bench, options := contextfree.Bench{Asker: asker, Resolve: j.Resolve}, exercise.GrammarOptions(string(j.Notation))
	if g := j.grammarAsMarked(); g != nil {
		asker.Warnings(g.Warnings)
		return bench, g, nil
	}
	g, err := bench.ReadGrammar(j.file, options)
	return bench, g, err
}

// answerAsMarked keeps a student's tables and their marks to one reading of their grammar.
func (j *job) grammarAsMarked() *grammar.Grammar {
	if !j.IsAnswer || j.Exercise == nil {
		return nil
	}
	return j.Exercise.GrammarIn(j.file)
}

// contextFree reads the grammar for a view, which leaves its errors to check and its type to verdicts.
func (j *job) readContextFree() (contextfree.Bench, *grammar.Grammar, error) {
	bench, g, err := j.readGrammar(ignoringWarnings())
	if err != nil {
		return bench, nil, j.failAsUnreadable()
	}
	if g.Contextual != nil {
		err = workbench.ErrNo
	}
	return bench, g, err
}

func (j *job) verdicts() error {
	bench, g, err := j.readGrammar(ignoringWarnings())
	if err != nil {
		return j.failAsUnreadable()
	}
	if g.Contextual != nil {
		r, _ := bench.Check(g, contextfree.LL1) // which only classifies it
		r.Write(j.page)
		j.answer.IsContextual = true
		return nil
	}
	a := grammar.Analyse(g)
	j.answer.Text = strings.Join(slices.Insert(contextfree.Reading(a), 1, contextfree.Embedding(a)), ". ")
	for _, m := range contextfree.Methods() {
		if !m.HasTable {
			continue
		}
		verdict := item{Title: m.Title, Why: "too large"}
		if conflicts, err := bench.Conflicts(g, m.Name); err == nil {
			verdict.Holds, verdict.Why = conflicts == 0, draw.Plural(conflicts, "conflict")
		}
		j.answer.Items = append(j.answer.Items, verdict)
	}
	return nil
}

func (j *job) checkGrammar(rounds bool) (*contextfree.Checked, error) {
	bench, g, err := j.readContextFree()
	if err != nil {
		return nil, err
	}
	bench.Rounds = rounds
	r, err := bench.Check(g, j.Method)
	if err != nil {
		return nil, err
	}
	return r.(*contextfree.Checked), nil
}

func (j *job) table() error {
	r, err := j.checkGrammar(false)
	if err != nil {
		return err
	}
	j.answer.Verdict = r.Verdict()
	r.WriteTable(j.page)
	r.WriteConflicts(j.page)
	if r.IsBottomUp() {
		r.WriteGrammar(j.page)
		r.WriteStates(j.page)
	}
	return r.Err()
}

func (j *job) sets() error {
	j.Method = contextfree.LL1
	r, err := j.checkGrammar(true)
	if err == nil {
		r.WriteRounds(j.page)
		r.WriteSets(j.page)
	}
	return err
}

func (j *job) sentences() error {
	bench, g, err := j.readGrammar(ignoringWarnings())
	if err != nil {
		return j.failAsUnreadable()
	}
	bench.Asker = j.reportingWarnings()
	r, err := bench.Sentences(g, contextfree.AnyLength)
	if err != nil {
		return err
	}
	const enough = 60
	for s := range r.All {
		sentence := item{Title: s.String(), Holds: len(s.Trees) == 0}
		if j.answer.Items = append(j.answer.Items, sentence); len(j.answer.Items) == enough {
			break
		}
	}
	return r.Err()
}

// input scans with the document's own rules, if it has any. A grammar that has exp_const is one of LispKit's.
func (j *job) readInput(g *grammar.Grammar) (contextfree.Input, error) {
	in := contextfree.Input{File: source.NewFile("the input", j.Input), Letters: j.Notation == remedy.Letters}
	if strings.TrimSpace(j.Scanner) != "" {
		s, err := j.readScanner(j.reportingWarnings(), source.NewFile("the scanner", j.Scanner))
		if err != nil {
			return in, err
		}
		in.Lexer = s.Scan
	} else if g.Contextual == nil && slices.ContainsFunc(grammar.Number(g).Symbols, func(s grammar.Symbol) bool { return s.Name == "exp_const" }) {
		in.Lexer, in.LispKit = tokenlist.Scan, true
	}
	return in, nil
}

func (j *job) translate() error {
	bench, g, err := j.readContextFree()
	if err != nil {
		return err
	}
	in, err := j.readInput(g)
	if err != nil {
		return err
	}
	bench.Asker = workbench.Asker{Format: workbench.JSON, Warn: j.report} // a format that bounds the result
	r, err := bench.Translate(j.ctx, g, j.Method, in, exercise.Limits(), contextfree.Working{Tree: j.Tree})
	if err != nil {
		return err
	}
	r.Write(j.page)
	return r.Err()
}

func (j *job) solve() error {
	bench, g, err := j.readContextFree()
	if err != nil {
		return err
	}
	r, err := bench.Solve(g, regular.Notation{}, true)
	if err == nil {
		r.Write(j.page)
	}
	return err
}

func (j *job) transform() error {
	bench, g, err := j.readContextFree()
	i := slices.IndexFunc(transform.All(), func(t transform.Transformation) bool { return t.Name == j.Apply.Option })
	if err != nil || i < 0 {
		return j.failAsUnreadable()
	}
	t := transform.All()[i]
	if t.ApplyTo != nil {
		t.Apply = func(g *grammar.Grammar) (*grammar.Grammar, error) { return t.ApplyTo(g, j.Apply.Value) }
	}
	bench.Asker = j.reportingWarnings()
	r, err := bench.Transform(g, []transform.Transformation{t})
	if err != nil {
		return err
	}
	j.answer.Text = bnf.Write(r.Whole)
	if j.Notation == remedy.Letters {
		j.keepLetterNotation()
	}
	hasLost := func(mark string) bool {
		return strings.Contains(j.Text, mark) && !strings.Contains(j.answer.Text, mark)
	}
	if slices.ContainsFunc([]string{"#", "//", "/*", "(*"}, hasLost) {
		j.report(&source.Diagnostic{Warning: true, Message: "the new text has none of your comments; Undo brings them back"})
	}
	return nil
}

// keepLetters stays with that notation if the new text reads the same in it. If not, the input gets the spaces that it then needs.
func (j *job) keepLetterNotation() {
	a := &j.answer
	again, err := bnf.Read(&source.File{Text: a.Text}, bnf.Syntax{Letters: true})
	if err == nil && again.Contextual == nil && bnf.Write(again) == a.Text {
		a.Notation = remedy.Letters
		return
	}
	if strings.TrimSpace(j.Scanner) == "" {
		a.Input = strings.Join(strings.Split(strings.Join(strings.Fields(j.Input), ""), ""), " ")
	}
	j.report(&source.Diagnostic{Warning: true, Message: "the new symbols have several letters, so there are now spaces between symbols, in the input too"})
}

func plainText(r workbench.Result) string {
	return draw.Capture(func(w *draw.Writer) {
		page := draw.NewPage(w, draw.Plain, 100)
		r.Write(page)
		_ = page.Flush() // a builder does not fail
	})
}

func (j *job) pushdown() error {
	bench, g, err := j.readContextFree()
	if err == nil {
		j.answer.Kind, j.answer.Text = exercise.Automaton, plainText(bench.Predictive(g))
	}
	return err
}

func (j *job) generate() error {
	bench, g, err := j.readContextFree()
	if err != nil {
		return err
	}
	r, err := bench.Generate(j.ctx, g)
	if err == nil {
		j.answer.Kind, j.answer.Text = exercise.Program, r.Program
	}
	return err
}
