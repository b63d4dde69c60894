package playground

import (
	"slices"
	"strings"

	"lispkit/ast"
	"lispkit/eval"
	"lispkit/internal/support/draw"
	"lispkit/internal/tools/editing"
	"lispkit/internal/tools/exercise"
	"lispkit/internal/tools/format"
	"lispkit/internal/tools/launch"
	"lispkit/internal/tools/load"
	"lispkit/internal/tools/step"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer"
	"lispkit/lexer/source"
	"lispkit/parser"
)

const maxPieces, maxTrees = 5000, 40 // that a view lists

type completion struct {
	Label  string       `json:"label"`
	Role   editing.Role `json:"type"`
	Detail string       `json:"detail"`
	Help   string       `json:"info"`
}

func (j *job) complete() error {
	d := j.analyse()
	cursor, _ := slices.BinarySearch(j.utf16Offsets[:len(j.utf16Offsets)-1], j.Index)
	start, symbols := d.Complete(source.Pos(cursor))
	j.answer.Pieces = []piece{j.piece(source.Span{Start: start, End: source.Pos(cursor)}, "", "")}
	for _, s := range symbols {
		j.answer.Completions = append(j.answer.Completions, completion{s.Name, s.Role, s.Heading()[len(s.Name):], s.Help})
	}
	return nil
}

func (j *job) format() (err error) {
	if j.answer.Text, err = format.Source(j.ctx, j.file, j.parserOptions()); err != nil {
		return j.failAsUnreadable()
	}
	return nil
}

func (j *job) addPiece(p piece) {
	if len(j.answer.Pieces) < maxPieces {
		j.answer.Pieces = append(j.answer.Pieces, p)
	} else {
		j.answer.Text = "The rest is left out."
	}
}

func (j *job) tokens() error {
	for t := range lexer.NewScanner(j.file).All() {
		if t.Kind != lexer.Comment {
			j.addPiece(j.piece(t.Span, draw.Shorten(j.file.Slice(t.Span), 40), t.Kind.String()))
		}
	}
	return nil
}

// tree gives a picture, and a piece for each of its nodes in the order of their numbers.
func (j *job) tree() error {
	script, err := parser.Parse(j.ctx, j.file, j.parserOptions())
	if err != nil {
		return j.failAsUnreadable()
	}
	for _, entry := range script.Entries[:min(len(script.Entries), maxTrees)] {
		draw.Tree(j.page, ast.Node(entry), ast.Branches)
		if j.page.Blocks[len(j.page.Blocks)-1].Kind != draw.PictureBlock {
			break
		}
		for queue := []ast.Node{entry}; len(queue) > 0; queue = queue[1:] {
			_, children := ast.Branches(queue[0])
			j.answer.Pieces, queue = append(j.answer.Pieces, j.piece(queue[0].Range(), "", "")), append(queue, children...)
		}
	}
	if len(j.page.Blocks) < len(script.Entries) {
		j.page.Line("The other entries are left out.")
	}
	return nil
}

// upToChosen lists the expressions of a sound program, and returns it up to the chosen one. That is the last, unless Index counts from 1.
func (j *job) programUpToChosen() (*load.Program, error) {
	p := j.loadProgram()
	if _, err := launch.Check(j.ctx, eval.New(exercise.Limits()), p); err != nil {
		return nil, j.failAsUnreadable()
	}
	script, end := p.Main, 0
	for i, entry := range script.Entries {
		if entry.Expr == nil {
			continue
		}
		j.answer.Items = append(j.answer.Items, item{Title: draw.Shorten(strings.Join(strings.Fields(j.file.Slice(entry.Span)), " "), 50)})
		if j.Index == 0 || len(j.answer.Items) <= j.Index {
			end = i + 1
		}
	}
	if end == 0 {
		j.answer.Text = "There is no expression to follow yet. After the definitions, add a call, as in $ f(3)."
		return nil, workbench.ErrNo
	}
	script.Entries = script.Entries[:end]
	return p, nil
}

func (j *job) steps() error {
	p, err := j.programUpToChosen()
	if err != nil {
		return err
	}
	const width = 56
	options := step.Options{MaxSteps: step.DefaultSteps, Limits: exercise.Limits()}
	var last step.Step
	ending, err := step.Steps(j.ctx, options, func(s step.Step) {
		f := frame{Says: s.Rule, Lines: options.LayOut(j.ctx, s.Rest, width)}
		if last = s; s.Where != nil {
			f.Registers = []register{{"where", s.Where}}
		}
		j.answer.Steps = append(j.answer.Steps, f)
	}, p)
	switch {
	case err != nil:
		j.answer.Text = "A definition that it needs fails. Run shows why."
		return workbench.ErrNo
	case ending == step.TooMany:
		j.answer.Text = "The steps stop here. Run gives the value."
	case ending == step.TooLarge:
		j.answer.Text = "The next step is too large to show. Run gives the value."
	case last.Mark.End > 0:
		j.answer.Text = "The marked part fails. Run shows why."
	}
	return nil
}
