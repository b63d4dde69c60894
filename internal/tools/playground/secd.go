package playground

import (
	"slices"
	"strings"

	"lispkit/internal/tools/exercise"
	"lispkit/internal/tools/secd"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
)

// compiled returns the code of the chosen expression.
func (j *job) compileChosen() (secd.Code, error) {
	p, err := j.programUpToChosen()
	if err != nil {
		return nil, err
	}
	all, err := secd.Bench{File: j.file, Programs: secd.Compile(j.ctx, exercise.Limits().MaxMemory, p)}.Expressions()
	if err != nil {
		return nil, err
	}
	return all[len(all)-1], nil
}

func (j *job) code() error {
	code, err := j.compileChosen()
	secd.List(code, func(l secd.Line) { j.addPiece(j.pieceAt(l.At, l.Text)) })
	return err
}

func (j *job) against() error {
	ours, err := j.compileChosen()
	if err != nil {
		return workbench.ErrNo // the view of the code says why
	}
	file := source.NewFile("your code", j.Other)
	theirs, err := secd.Read(j.ctx, file, exercise.Limits().MaxMemory)
	if err != nil {
		return err
	}
	b := secd.Bench{Output: &workbench.Output{Page: j.page}, File: j.file, Programs: secd.Each([]secd.Program{{Code: ours}})}
	if err = b.Against(theirs, file); err == nil {
		j.page.Blocks, j.answer.Verdict = nil, []string{"The code is the same."}
	}
	return err
}

func (j *job) machine() error {
	code, err := j.compileChosen()
	if err != nil {
		return err
	}
	m := secd.NewMachine(j.ctx, code, j.file, exercise.Limits())
	states, err := m.Record(secd.DefaultSteps)
	dumpContents := map[string]string{}
	for _, s := range states {
		dump := slices.Clone(s.Dump)
		for i, name := range dump {
			dump[i] = strings.TrimSpace(name + " " + dumpContents[name])
		}
		registers := []register{{"Stack", s.Stack}, {"Environment", s.Environment}, {"Control", s.Control}, {"Dump", dump}}
		j.answer.Steps = append(j.answer.Steps, frame{Registers: registers, Says: s.Meaning, At: j.pieceAt(s.At, "")})
		name, content, _ := strings.Cut(s.Saves, " ")
		dumpContents[name] = content
	}
	if err == nil && !m.Done() {
		j.answer.Text = "The run goes on, but only these steps are kept."
	}
	return err
}
