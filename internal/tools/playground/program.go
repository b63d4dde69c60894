package playground

import (
	"context"
	"io"
	"slices"
	"unicode/utf16"

	"lispkit/ast"
	"lispkit/eval"
	"lispkit/internal/lang/hint"
	"lispkit/internal/support/draw"
	"lispkit/internal/support/remedy"
	"lispkit/internal/tools/editing"
	"lispkit/internal/tools/format"
	"lispkit/internal/tools/secd"
	"lispkit/lexer"
	"lispkit/lexer/source"
	"lispkit/parser"
)

const maxPieces = 5000 // that a view lists

// piece is something shown for a stretch of the program, which is counted in UTF-16 as JavaScript does.
type piece struct {
	From int    `json:"from"`
	To   int    `json:"to"`
	Text string `json:"text,omitempty"`
	Kind string `json:"kind,omitempty"`
}

type problem struct {
	piece
	Fix     *piece `json:"fix,omitempty"`
	Warning bool   `json:"warning,omitempty"`
}

type completion struct {
	Label  string       `json:"label"`
	Role   editing.Role `json:"type"`
	Detail string       `json:"detail"`
	Help   string       `json:"info"`
}

type step struct {
	secd.State
	At piece `json:"at"`
}

// offsets has the place in UTF-16 of each byte of a text, and of its end.
type offsets []int

func offsetsOf(text string) (o offsets) {
	units := 0
	for _, r := range text {
		for range len(string(r)) {
			o = append(o, units)
		}
		units += utf16.RuneLen(r)
	}
	return append(o, units)
}

func (o offsets) piece(s source.Span, text, kind string) piece {
	return piece{o[s.Start], o[s.End], text, kind}
}

// within is piece for code that may come from the prelude.
func (o offsets) within(file *source.File, at source.Location, text string) piece {
	if at.File != file {
		return piece{Text: text}
	}
	return o.piece(at.Span, text, "")
}

func check(ctx context.Context, r request, a *answer) error {
	d, o := editing.Analyse(ctx, r.program(), editing.Settings{Dialect: r.options()}), offsetsOf(r.Text)
	for _, mark := range d.Colour() {
		a.Pieces = append(a.Pieces, o.piece(mark.Span, "", string(mark.Class)))
	}
	for _, e := range slices.Concat(d.Errors, d.Warnings) {
		p := problem{piece: o.piece(e.Span, editing.Explain(remedy.Respell(*e, spell)), ""), Warning: e.Warning}
		if h := hint.Of(e); h != nil && h.Fix != nil {
			p.Fix = new(o.piece(h.Fix.Span, h.Fix.Text, ""))
		}
		a.Problems = append(a.Problems, p)
	}
	return nil
}

func complete(ctx context.Context, r request, a *answer) error {
	d, o := editing.Analyse(ctx, r.program(), editing.Settings{Dialect: r.options()}), offsetsOf(r.Text)
	cursor, _ := slices.BinarySearch(o[:len(o)-1], r.Cursor)
	start, symbols := d.Complete(source.Pos(cursor))
	a.Pieces = []piece{o.piece(source.Span{Start: start, End: source.Pos(cursor)}, "", "")}
	for _, s := range symbols {
		a.Completions = append(a.Completions, completion{s.Name, s.Role, s.Heading()[len(s.Name):], s.Help})
	}
	return nil
}

func formatted(ctx context.Context, r request, a *answer) (err error) {
	a.Text, err = format.Source(ctx, r.program(), r.options())
	return err
}

func (a *answer) list(p piece) {
	if len(a.Pieces) < maxPieces {
		a.Pieces = append(a.Pieces, p)
	} else {
		a.Text = "The rest is left out."
	}
}

func tokens(_ context.Context, r request, a *answer) error {
	file, o := r.program(), offsetsOf(r.Text)
	for t := range lexer.NewScanner(file).All() {
		if t.Kind != lexer.Comment {
			a.list(o.piece(t.Span, draw.Shorten(file.Slice(t.Span), 40), t.Kind.String()))
		}
	}
	return nil
}

// tree gives a picture, and a piece for each of its nodes in the order of their numbers.
func tree(ctx context.Context, r request, a *answer) error {
	script, err := parser.Parse(ctx, r.program(), r.options())
	if err != nil {
		return err
	}
	page, o := draw.NewPage(io.Discard, draw.Blocks, 0), offsetsOf(r.Text)
	for _, entry := range script.Entries[:min(len(script.Entries), maxTrees)] {
		draw.Tree(page, ast.Node(entry), func(n ast.Node) (string, []ast.Node) {
			a.Pieces = append(a.Pieces, o.piece(n.Range(), "", ""))
			return ast.Branches(n)
		})
		if last := page.Blocks[len(page.Blocks)-1]; last.Kind != draw.PictureBlock {
			break
		}
	}
	if len(page.Blocks) < len(script.Entries) {
		page.Line("The other entries are left out.")
	}
	a.Blocks = page.Blocks
	return nil
}

const maxTrees = 40

// compiled returns the code of each expression.
func compiled(ctx context.Context, file *source.File, r request) (all []secd.Code, err error) {
	script, err := parser.Parse(ctx, file, r.options())
	if err != nil {
		return nil, err
	}
	return secd.Bench{File: file, Programs: secd.Compile(ctx, maxMemory, script)}.Expressions()
}

func code(ctx context.Context, r request, a *answer) error {
	file, o := r.program(), offsetsOf(r.Text)
	all, err := compiled(ctx, file, r)
	for _, c := range all {
		secd.List(c, func(l secd.Line) { a.list(o.within(file, l.At, l.Text)) })
	}
	return err
}

// machine records the first steps of the last expression.
func machine(ctx context.Context, r request, a *answer) error {
	file, o := r.program(), offsetsOf(r.Text)
	all, err := compiled(ctx, file, r)
	if err != nil {
		return err
	}
	m := secd.NewMachine(ctx, all[len(all)-1], file, eval.Limits{MaxMemory: maxMemory})
	states, err := m.Record(secd.DefaultSteps)
	for _, s := range states {
		a.Steps = append(a.Steps, step{s, o.within(file, s.At, "")})
	}
	if err == nil && !m.Done() {
		a.Text = "The run goes on, but only these steps are kept."
	}
	return err
}
