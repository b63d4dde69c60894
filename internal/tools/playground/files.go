package playground

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"lispkit/internal/support/remedy"
	"lispkit/internal/theory/notation/bnf"
	"lispkit/internal/theory/notation/fsm"
	"lispkit/internal/theory/notation/jflap"
	"lispkit/internal/theory/notation/pda"
	"lispkit/internal/theory/notation/regex"
	"lispkit/internal/tools/exercise"
	"lispkit/lexer/source"
)

// open decodes a file that the user has chosen, and decides what kind of document it is: by its extension, or
// else by its text. A JFLAP file is converted to text that can be edited.
func (j *job) open() (err error) {
	j.file = source.NewFile(j.Name, string(j.Bytes))
	a, extension := &j.answer, strings.ToLower(path.Ext(j.Name))
	a.Text = j.file.Text
	switch {
	case strings.ContainsRune(a.Text, 0):
		return &source.Diagnostic{Message: j.Name + " is not a text file"}
	case extension == exercise.Extension:
		a.Exercise, err = exercise.Read(j.file)
	case jflap.IsXML(a.Text):
		return j.openJFLAP()
	case extension == ".lk":
		a.Kind = exercise.Program
	case extension == ".regex":
		a.Kind = exercise.Regex
	case slices.Contains([]string{".l", ".ll", ".lex", ".flex", ".rules"}, extension):
		a.Kind = scanner
	case slices.Contains([]string{".grammar", ".y", ".yy", ".bnf", ".ebnf"}, extension):
		a.Kind = exercise.Grammar
		if extension == ".ebnf" {
			a.Notation = remedy.EBNF
		}
	case pda.Recognise(j.file), fsm.Recognise(j.file):
		a.Kind = exercise.Automaton
	case regexp.MustCompile(`->|→|::=|\|`).MatchString(a.Text):
		a.Kind = exercise.Grammar
	default:
		a.Kind = j.Kind
	}
	return err
}

// openJFLAP converts a JFLAP file to our notation. If the notation cannot express it, the text stays XML.
func (j *job) openJFLAP() error {
	d, err := jflap.Read(j.file)
	if err != nil {
		return err
	}
	a := &j.answer
	if d.Kind == jflap.Grammar {
		_, g, err := j.readGrammar(j.reportingWarnings())
		a.Kind = exercise.Grammar
		if err == nil && g.Contextual == nil {
			a.Text = bnf.Write(g)
		}
		return err
	}
	j.Kind = exercise.Automaton
	m, err := j.readMachine(j.reportingWarnings())
	a.Kind = exercise.Automaton
	switch {
	case err != nil:
	case m.pushdown != nil:
		a.Text = plainText(m.pushdown)
	case d.Kind == jflap.Expression:
		tree, _ := regex.ParseJFLAP(&source.File{Text: d.Expression}) // readMachine has already parsed it without error
		a.Kind, a.Notation, a.Text = exercise.Regex, remedy.Textbook, regex.WriteTextbook(tree)
	default:
		if table, readsBack := m.finite.Table(); readsBack {
			a.Text = table
		}
	}
	return err
}
