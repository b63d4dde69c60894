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

// maxQuoteLength is how many characters of a token or of other code are quoted. It is enough to
// recognise the code, and keeps a long string from filling the view.
const maxQuoteLength = 40

// piece is a range of the document with a label, such as a token and its kind. From and To count
// UTF-16 code units, as JavaScript's strings do.
type piece struct {
	From int    `json:"from"`
	To   int    `json:"to"`
	Text string `json:"text,omitempty"`
	Kind string `json:"kind,omitempty"`
}

// utf16Offsets converts a byte offset in a text to an offset in UTF-16 code units. It has an element for
// each byte, and one more for the end of the text. For "λx" it is [0 0 1 2].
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

// isInDocument reports whether at is in the document, and not in another text such as the prelude or the input.
func (j *job) isInDocument(at source.Location) bool {
	return at.File != nil && at.File.Text == j.Text && at.File.Name == j.file.Name
}

// pieceAt returns a piece for a location. Its range is empty if the location is outside the document.
func (j *job) pieceAt(at source.Location, text string) piece {
	if !j.isInDocument(at) {
		return piece{Text: text}
	}
	return j.piece(at.Span, text, "")
}

// problem is an error or a warning. The Text of its piece is the message.
type problem struct {
	piece
	Line     int              `json:"line,omitempty"` // 0 if the problem is not in the document
	Warning  bool             `json:"warning,omitempty"`
	Notes    []string         `json:"notes,omitempty"`
	Hint     string           `json:"hint,omitempty"`
	Fix      *piece           `json:"fix,omitempty"`      // for the Fix button: a range, and its new text
	Remedies []remedy.Offered `json:"remedies,omitempty"` // the buttons that the hint mentions
}

// report adds the errors and warnings in err to the answer.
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

// describeLocation quotes the code at a location and says where it is, as in "car(nil), at line 3 of util".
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
	return strings.TrimPrefix(draw.Shorten(oneLine, maxQuoteLength)+", at ", ", ") + place
}

// check reports the errors and warnings of a document of any kind. For a program, it also gives the syntax colouring.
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
