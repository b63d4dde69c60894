package editing

import (
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// Class is how a piece of text is coloured.
type Class string

// The classes.
const (
	Keyword  Class = "keyword"
	Operator Class = "operator"
	String   Class = "string"
	Constant Class = "constant"
	Comment  Class = "comment"
	Invalid  Class = "invalid"
	Paired   Class = "paired" // the bracket at the cursor, and its partner
	Command  Class = "command"
)

// Mark gives a class to a piece of text.
type Mark struct {
	Span  source.Span
	Class Class
}

// NoCursor is the place of a cursor that is not in the text.
const NoCursor source.Pos = -1

// Colour marks the tokens of text that have a colour, in order.
func Colour(text string, cursor source.Pos) (marks []Mark) {
	pair := pairAt(text, cursor)
	for t := range lexer.NewScanner(&source.File{Text: text}).All() {
		class := classOf(t.Kind, text[t.Span.Start])
		if t.Span == pair[0] || t.Span == pair[1] {
			class = Paired
		}
		if class != "" {
			marks = append(marks, Mark{t.Span, class})
		}
	}
	return marks
}

func classOf(kind lexer.Kind, first byte) Class {
	switch {
	case kind.IsKeyword():
		return Keyword
	case kind.IsOperator():
		return Operator
	case first == '"': // closed or not
		return String
	case kind.IsConstant():
		return Constant
	case kind == lexer.Comment:
		return Comment
	case kind == lexer.Illegal:
		return Invalid
	}
	return ""
}

// pairAt returns the pair of brackets with one just before the cursor, or else under it.
func pairAt(text string, cursor source.Pos) (pair [2]source.Span) {
	var open []source.Span
	for t := range lexer.NewScanner(&source.File{Text: text}).All() {
		if t.Kind == lexer.LParen {
			open = append(open, t.Span)
		}
		if t.Kind != lexer.RParen || len(open) == 0 {
			continue
		}
		left, right := open[len(open)-1], t.Span
		open = open[:len(open)-1]
		if left.End == cursor || right.End == cursor {
			return [2]source.Span{left, right}
		}
		if left.Start == cursor || right.Start == cursor {
			pair = [2]source.Span{left, right}
		}
	}
	return pair
}
