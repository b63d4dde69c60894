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
	bench := contextfree.Bench{Asker: asker, Resolve: j.Resolve}
	options := exercise.GrammarOptions(string(j.Notation))
	if g := j.grammarAsMarked(); g != nil {
		asker.Warnings(g.Warnings)
		return bench, g, nil
	}
	g, err := bench.ReadGrammar(j.file, options)
	return bench, g, err
}

// grammarAsMarked reads a student's grammar in the same way as marking does, so that the tables in the page
// agree with the marks. It returns nil if the document is no answer to an exercise, or cannot be read.
func (j *job) grammarAsMarked() *grammar.Grammar {
	if !j.IsAnswer || j.Exercise == nil {
		return nil
	}
	return j.Exercise.GrammarIn(j.file)
}

// readContextFree reads the document as a context-free grammar. If that fails, it gives no reason: the
// operation check reports syntax errors, and verdicts reports a grammar of type 0 or 1.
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

// verdicts describes the grammar, and says for each parsing method how many conflicts its table has.
func (j *job) verdicts() error {
	bench, g, err := j.readGrammar(ignoringWarnings())
	if err != nil {
		return j.failAsUnreadable()
	}
	if g.Contextual != nil {
		r, _ := bench.Check(g, contextfree.LL1) // for such a grammar, Check only finds its type
		r.Write(j.page)
		j.answer.IsContextual = true
		return nil
	}
	a := grammar.Analyse(g)
	j.answer.Text = strings.Join(slices.Insert(contextfree.DescribeReading(a), 1, contextfree.DescribeSelfEmbedding(a)), ". ")
	for _, m := range contextfree.Methods() {
		if !m.HasTable {
			continue
		}
		verdict := item{Title: m.Title, Why: "too large"}
		if conflicts, err := bench.CountConflicts(g, m.Name); err == nil {
			verdict.Holds, verdict.Why = conflicts == 0, draw.Plural(conflicts, "conflict")
		}
		j.answer.Items = append(j.answer.Items, verdict)
	}
	return nil
}

// checkGrammar builds the parsing table for j.Method. If rounds is set, the result also shows how FIRST and
// FOLLOW grow in each round.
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

// maxSentences is how many sentences are listed. Each is a button, and more would be too many to look through.
const maxSentences = 60

// sentences lists the grammar's shortest sentences. Holds is false for an ambiguous sentence.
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
	for s := range r.All {
		sentence := item{Title: s.String(), Holds: len(s.Trees) == 0}
		j.answer.Items = append(j.answer.Items, sentence)
		if len(j.answer.Items) == maxSentences {
			break
		}
	}
	return r.Err()
}

// readInput returns the text to parse, with the lexer for it. That is the document's own scanner, if it has one,
// or LispKit's lexer for a grammar of LispKit. Otherwise the text is read as a list of terminals.
func (j *job) readInput(g *grammar.Grammar) (contextfree.Input, error) {
	in := contextfree.Input{File: source.NewFile("the input", j.Input), Letters: j.Notation == remedy.Letters}
	if strings.TrimSpace(j.Scanner) != "" {
		s, err := j.readScanner(j.reportingWarnings(), source.NewFile("the scanner", j.Scanner))
		if err != nil {
			return in, err
		}
		in.Lexer = s.Scan
	} else if isLispKitGrammar(g) {
		in.Lexer, in.LispKit = tokenlist.Scan, true
	}
	return in, nil
}

// isLispKitGrammar guesses whether g describes LispKit. The course's grammars all have the terminal exp_const.
func isLispKitGrammar(g *grammar.Grammar) bool {
	isExpConst := func(s grammar.Symbol) bool { return s.Name == "exp_const" }
	return g.Contextual == nil && slices.ContainsFunc(grammar.Number(g).Symbols, isExpConst)
}

// translate parses the input, and runs the grammar's actions.
func (j *job) translate() error {
	bench, g, err := j.readContextFree()
	if err != nil {
		return err
	}
	in, err := j.readInput(g)
	if err != nil {
		return err
	}
	// With the format JSON, Translate refuses a result that is too large to show. With Text it would not.
	bench.Asker = workbench.Asker{Format: workbench.JSON, Warn: j.report}
	r, err := bench.Translate(j.ctx, g, j.Method, in, exercise.Limits(), contextfree.TranslateOptions{Tree: j.Tree})
	if err != nil {
		return err
	}
	r.Write(j.page)
	return r.Err()
}

// solve finds a regular expression for the grammar, by solving its equations.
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

// transform applies the transformation j.Apply, and answers with the text of the new grammar.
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
	j.answer.Text = bnf.Write(r.Source)
	if j.Notation == remedy.Letters {
		j.keepLetterNotation()
	}
	hasLost := func(mark string) bool {
		return strings.Contains(j.Text, mark) && !strings.Contains(j.answer.Text, mark)
	}
	if slices.ContainsFunc([]string{"#", "//", "/*", "(*"}, hasLost) {
		const message = "the new text has none of your comments; Undo brings them back"
		j.report(&source.Diagnostic{Warning: true, Message: message})
	}
	return nil
}

// keepLetterNotation keeps the notation "each letter is a symbol" after a transformation, if the new grammar
// means the same in that notation. Otherwise it puts spaces into the input, so that aab becomes a a b.
func (j *job) keepLetterNotation() {
	a := &j.answer
	again, err := bnf.Read(&source.File{Text: a.Text}, bnf.Syntax{Letters: true})
	if err == nil && again.Contextual == nil && bnf.Write(again) == a.Text {
		a.Notation = remedy.Letters
		return
	}
	if strings.TrimSpace(j.Scanner) == "" {
		withoutSpaces := strings.Join(strings.Fields(j.Input), "")
		a.Input = strings.Join(strings.Split(withoutSpaces, ""), " ")
	}
	const message = "the new symbols have several letters, so there are now spaces between symbols, in the input too"
	j.report(&source.Diagnostic{Warning: true, Message: message})
}

// plainTextWidth is the width at which plainText wraps. It is what the command uses when it writes to a file.
const plainTextWidth = 100

// plainText returns a result as plain text, to become a new document.
func plainText(r workbench.Result) string {
	return draw.Capture(func(w *draw.Writer) {
		page := draw.NewPage(w, draw.Plain, plainTextWidth)
		r.Write(page)
		_ = page.Flush() // writing to a string cannot fail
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
