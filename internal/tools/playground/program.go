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

const (
	// maxPieces is the most tokens or instructions in a list, and maxTrees the most syntax trees that are
	// drawn. Many more would make the page slow. Trees get the lower limit because Graphviz must lay out each.
	maxPieces, maxTrees = 5000, 40
	// maxExpressionTitle is how many characters of an expression are shown in the menu of expressions.
	// Fewer would make similar calls look the same, and more would make the menu too wide.
	maxExpressionTitle = 50
	// stepWidth is the width, in characters, at which the view Steps breaks an expression into lines.
	// The view has only part of the window, and shows the rule beside the expression.
	stepWidth = 56
)

type completion struct {
	Label  string       `json:"label"`
	Role   editing.Role `json:"type"`
	Detail string       `json:"detail"`
	Help   string       `json:"info"`
}

// complete lists the names that can complete the word at the cursor. The answer's piece is that word.
func (j *job) complete() error {
	d := j.analyse()
	cursor, _ := slices.BinarySearch(j.utf16Offsets[:len(j.utf16Offsets)-1], j.Index) // from UTF-16 back to bytes
	start, symbols := d.Complete(source.Pos(cursor))
	j.answer.Pieces = []piece{j.piece(source.Span{Start: start, End: source.Pos(cursor)}, "", "")}
	for _, s := range symbols {
		detail := s.Heading()[len(s.Name):] // for a function, its parameters
		j.answer.Completions = append(j.answer.Completions, completion{s.Name, s.Role, detail, s.Help})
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
			j.addPiece(j.piece(t.Span, draw.Shorten(j.file.Slice(t.Span), maxQuoteLength), t.Kind.String()))
		}
	}
	return nil
}

// tree draws the syntax tree of each entry. It adds a piece for each node, so that pointing at a node can
// highlight its code. The pieces are in breadth-first order, which is how the picture numbers its nodes.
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
			j.answer.Pieces = append(j.answer.Pieces, j.piece(queue[0].Range(), "", ""))
			queue = append(queue, children...)
		}
	}
	if len(j.page.Blocks) < len(script.Entries) {
		j.page.Line("The other entries are left out.")
	}
	return nil
}

// programUpToChosen returns the program without the entries after the chosen expression. j.Index chooses
// the expression, counting from 1; 0 means the last. It also lists all the expressions in the answer, for a menu.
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
		oneLine := strings.Join(strings.Fields(j.file.Slice(entry.Span)), " ")
		j.answer.Items = append(j.answer.Items, item{Title: draw.Shorten(oneLine, maxExpressionTitle)})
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

// steps evaluates the chosen expression by rewriting it, one step at a time.
func (j *job) steps() error {
	p, err := j.programUpToChosen()
	if err != nil {
		return err
	}
	options := step.Options{MaxSteps: step.DefaultSteps, Limits: exercise.Limits()}
	var last step.Step
	ending, err := step.Steps(j.ctx, options, func(s step.Step) {
		f := frame{Says: s.Rule, Lines: options.LayOut(j.ctx, s.Rest, stepWidth)}
		last = s
		if s.Where != nil {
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
	case last.Mark.End > 0: // a final value has no marked part, so the last step must have failed
		j.answer.Text = "The marked part fails. Run shows why."
	}
	return nil
}
