package playground

import (
	"slices"
	"strings"

	"lispkit/internal/tools/exercise"
	"lispkit/internal/tools/secd"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
)

// compileChosen returns the SECD code of the expression that the user has chosen.
func (j *job) compileChosen() (secd.Code, error) {
	p, err := j.programUpToChosen()
	if err != nil {
		return nil, err
	}
	programs := secd.Compile(j.ctx, exercise.Limits().MaxMemory, p)
	all, err := secd.Bench{File: j.file, Programs: programs}.Expressions()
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

// against compares the SECD code in j.Other, from the user's own compiler, with our code.
func (j *job) against() error {
	ours, err := j.compileChosen()
	if err != nil {
		return workbench.ErrNo // the operation code reports this error
	}
	file := source.NewFile("your code", j.Other)
	theirs, err := secd.Read(j.ctx, file, exercise.Limits().MaxMemory)
	if err != nil {
		return err
	}
	programs := secd.Each([]secd.Program{{Code: ours}})
	b := secd.Bench{Output: &workbench.Output{Page: j.page}, File: j.file, Programs: programs}
	if err = b.Against(theirs, file); err == nil {
		j.page.Blocks, j.answer.Verdict = nil, []string{"The code is the same."}
	}
	return err
}

// machine runs the chosen expression on the SECD machine, and gives the four registers at each step.
func (j *job) machine() error {
	code, err := j.compileChosen()
	if err != nil {
		return err
	}
	m := secd.NewMachine(j.ctx, code, j.file, exercise.Limits())
	states, err := m.Record(secd.DefaultSteps)
	// A state gives only the names of the dump's items, such as d1. Each item's content comes
	// from the earlier step that pushed it.
	dumpContents := map[string]string{}
	for _, s := range states {
		dump := slices.Clone(s.Dump)
		for i, name := range dump {
			dump[i] = strings.TrimSpace(name + " " + dumpContents[name])
		}
		registers := []register{
			{"Stack", s.Stack}, {"Environment", s.Environment}, {"Control", s.Control}, {"Dump", dump},
		}
		j.answer.Steps = append(j.answer.Steps, frame{Registers: registers, Says: s.Meaning, At: j.pieceAt(s.At, "")})
		name, content, _ := strings.Cut(s.Saves, " ")
		dumpContents[name] = content
	}
	if err == nil && !m.Done() {
		j.answer.Text = "The run goes on, but only these steps are kept."
	}
	return err
}
