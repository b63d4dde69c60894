package playground

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf16"

	"lispkit/internal/lang/hint"
	"lispkit/internal/support/draw"
	"lispkit/internal/support/remedy"
	"lispkit/internal/tools/exercise"
	"lispkit/lexer/source"
)

// piece is something shown for a stretch of the document, which is counted in UTF-16 as JavaScript does.
type piece struct {
	From int    `json:"from"`
	To   int    `json:"to"`
	Text string `json:"text,omitempty"`
	Kind string `json:"kind,omitempty"`
}

// offsets has the place in UTF-16 of each byte of a text, and of its end.
type utf16Offsets []int

func utf16OffsetsOf(text string) (o utf16Offsets) {
	units := 0
	for _, r := range text {
		for range len(string(r)) {
			o = append(o, units)
		}
		units += utf16.RuneLen(r)
	}
	return append(o, units)
}

func (j *job) piece(s source.Span, text, kind string) piece {
	return piece{j.utf16Offsets[s.Start], j.utf16Offsets[s.End], text, kind}
}

// isHere is false of a place in the prelude, or in an input.
func (j *job) isInDocument(at source.Location) bool {
	return at.File != nil && at.File.Text == j.Text && at.File.Name == j.file.Name
}

func (j *job) pieceAt(at source.Location, text string) piece {
	if !j.isInDocument(at) {
		return piece{Text: text}
	}
	return j.piece(at.Span, text, "")
}

type problem struct {
	piece
	Line     int              `json:"line,omitempty"` // if it is in the document
	Warning  bool             `json:"warning,omitempty"`
	Notes    []string         `json:"notes,omitempty"`
	Hint     string           `json:"hint,omitempty"`
	Fix      *piece           `json:"fix,omitempty"`
	Remedies []remedy.Offered `json:"remedies,omitempty"`
}

func (j *job) report(err error) {
	for _, d := range source.Diagnostics(err) {
		advice := remedy.Of(d)
		d = remedy.Worded(*d, j.spellRemedy)
		p := problem{piece: j.pieceAt(d.Location, draw.Escape(d.Message)), Warning: d.Warning, Hint: d.Hint}
		if j.isInDocument(d.Location) {
			p.Line = d.File.Position(d.Span.Start).Line
		} else if d.File != nil && d.Span.End > 0 {
			p.Notes = []string{j.describeLocation(d.Location)}
		}
		for _, note := range d.Notes {
			p.Notes = append(p.Notes, strings.TrimSuffix(note.Message+": "+j.describeLocation(note.Location), ": "))
		}
		if h := hint.Of(d); h != nil && h.Fix != nil && j.isInDocument(d.Location) {
			p.Fix = new(j.piece(h.Fix.Span, h.Fix.Text, ""))
		}
		p.Remedies = remedy.Join(advice.Message, advice.Hint).Offers(j.spellRemedy)
		j.answer.Problems = append(j.answer.Problems, p)
	}
}

func (j *job) describeLocation(at source.Location) string {
	if at.File == nil {
		return ""
	}
	position := at.File.Position(at.Span.Start)
	place := fmt.Sprintf("line %d", position.Line)
	if !strings.Contains(strings.TrimSpace(at.File.Text), "\n") {
		place = fmt.Sprintf("character %d", position.Column)
	}
	if !j.isInDocument(at) {
		place += " of " + strings.Trim(at.File.Name, "<>")
	}
	oneLine := strings.Join(strings.Fields(at.File.Slice(at.Span)), " ")
	return strings.TrimPrefix(draw.Shorten(oneLine, 40)+", at ", ", ") + place
}

// check finds what is wrong with a document of any kind.
func (j *job) check() (err error) {
	switch j.Kind {
	case exercise.Program:
		d := j.analyse()
		for _, mark := range d.Colour() {
			j.answer.Pieces = append(j.answer.Pieces, j.piece(mark.Span, "", string(mark.Class)))
		}
		j.report(slices.Concat(d.LibraryErrors, d.Errors, d.Warnings))
	case exercise.Grammar:
		_, _, err = j.readGrammar(j.reportingWarnings())
	case scanner:
		_, err = j.readScanner(j.reportingWarnings(), j.file)
	default:
		_, err = j.readMachine(j.reportingWarnings())
	}
	return err
}
