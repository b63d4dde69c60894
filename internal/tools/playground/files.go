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
	"lispkit/internal/tools/marking"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
)

// open finds what a file is. One of JFLAP's becomes text that can be edited.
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

func (j *job) openJFLAP() error {
	d, err := jflap.Read(j.file)
	if err != nil {
		return err
	}
	a := &j.answer
	if d.Kind == jflap.Grammar {
		_, g, err := j.readGrammar(j.aloud())
		if a.Kind = exercise.Grammar; err == nil && g.Contextual == nil {
			a.Text = bnf.Write(g)
		}
		return err
	}
	j.Kind = exercise.Automaton
	m, err := j.readMachine(j.aloud())
	switch a.Kind = exercise.Automaton; {
	case err != nil:
	case m.pushdown != nil:
		a.Text = plainly(m.pushdown)
	case d.Kind == jflap.Expression:
		tree, _ := regex.ParseJFLAP(&source.File{Text: d.Expression}) // it has just been read
		a.Kind, a.Notation, a.Text = exercise.Regex, remedy.Textbook, regex.WriteTextbook(tree)
	default:
		if table, readsBack := m.finite.Table(); readsBack {
			a.Text = table
		}
	}
	return err
}

// prepare gives the file of an exercise, and the titles of its checks.
func (j *job) prepare() error {
	if j.Exercise == nil {
		return workbench.ErrNo
	}
	marker, err := j.Exercise.Marker(j.ctx, exercise.Host{Warn: j.report})
	if err != nil {
		return err
	}
	if again, err := exercise.Read(source.NewFile("the exercise", j.Exercise.Write())); err != nil {
		return err
	} else if strings.TrimSpace(again.Key) != strings.TrimSpace(source.NewFile("", j.Exercise.Key).Text) {
		return &source.Diagnostic{Message: "a line such as -- task -- cannot be part of an exercise"}
	}
	j.report(marker.Doubts())
	j.answer.Text, j.answer.Items = j.Exercise.Write(), workbench.Each(marker.Titles(), func(title string) item { return item{Title: title} })
	return nil
}

// mark runs one check. No timer can interrupt a loop here, so the page gives each its own worker's time.
func (j *job) mark() error {
	if j.Exercise == nil {
		return workbench.ErrNo
	}
	marker, err := j.Exercise.Marker(j.ctx, exercise.Host{Warn: func(error) {}})
	if err != nil || j.Index < 0 || j.Index >= len(marker.Titles()) {
		return workbench.ErrNo
	}
	marker.Narrow(j.Index)
	j.file.Name = "your answer"
	sheet, err := marker.Mark(j.ctx, marking.Answer{Name: j.file.Name, File: j.file})
	if err != nil {
		return err
	}
	mark := sheet.Marks[0]
	j.answer.Unread, j.answer.Items = sheet.Fault != nil, []item{{Title: mark.Title, Holds: mark.Passed}}
	switch d := mark.ForStudent(); {
	case mark.Tried != "":
		j.answer.Items[0].Why = "not proved: " + mark.Tried
	case !mark.Passed && d == nil:
		j.answer.Items[0].Why = "this check is hidden, so its values are not shown"
	case d != nil:
		d = remedy.Respell(*d, j.spell)
		j.answer.Items[0].Why = strings.TrimSuffix(d.Message+"; "+d.Hint, "; ")
		if j.isHere(d.Location) {
			j.answer.Items[0].Why += " (" + j.where(d.Location) + ")"
		}
		if mark.Remark != "" && !mark.Hidden {
			j.answer.Items[0].Why += "; " + mark.Remark
		}
	}
	return nil
}
