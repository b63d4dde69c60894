package editing

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"golang.org/x/text/unicode/norm"

	"lispkit/lexer"
	"lispkit/lexer/source"
)

// Renamable returns the place of the name at pos, if the document binds it.
func (d *Document) Renamable(pos source.Pos) (source.Span, error) {
	name := d.nameAt(pos)
	switch b := d.names.Of[name]; {
	case name == nil:
		return source.Span{}, errors.New("there is no name here")
	case b == nil || b.File != d.File:
		return source.Span{}, fmt.Errorf("'%s' is not defined in this file", name.Text)
	}
	return name.Span, nil
}

// Rename returns the places at which to write a new name for the one at pos.
// It tries the change, and refuses it if any name would then mean something else.
func (d *Document) Rename(ctx context.Context, pos source.Pos, to string) (spans []source.Span, err error) {
	if _, err := d.Renamable(pos); err != nil {
		return nil, err
	}
	if t := lastToken(to); t.Kind != lexer.Name || int(t.Span.End-t.Span.Start) != len(to) {
		return nil, fmt.Errorf("'%s' cannot be a name", to)
	}
	b := d.names.Of[d.nameAt(pos)]
	var text strings.Builder
	done := source.Pos(0)
	for _, name := range d.written {
		if (name.Text == b.Name.Text || name.Text == norm.NFC.String(to)) && !d.isCertain(name) {
			return nil, fmt.Errorf("first mend the entry at line %d, which has '%s' and an error", d.File.Position(name.Span.Start).Line, name.Text)
		}
		if d.names.Of[name] == b {
			text.WriteString(d.File.Text[done:name.Span.Start] + to)
			spans, done = append(spans, name.Span), name.Span.End
		}
	}
	after := Analyse(ctx, &source.File{Text: text.String() + d.File.Text[done:]}, d.settings)
	if len(after.Errors) > len(d.Errors) || len(after.written) != len(d.written) {
		return nil, fmt.Errorf("that would make an error: %s", d.firstNew(after.Errors))
	}
	for i, name := range d.written {
		if d.meaning(i) != after.meaning(i) {
			return nil, fmt.Errorf("that would change what '%s' means at %s", name.Text, d.File.Position(name.Span.Start))
		}
	}
	return spans, nil
}

func (d *Document) firstNew(errs source.Errors) string {
	for i, e := range errs {
		if i == len(d.Errors) || e.Message != d.Errors[i].Message {
			return e.Message
		}
	}
	return "the new name runs into its neighbour"
}

// meaning identifies the binding of a name in a way that a renaming keeps: by how many tokens come before it.
func (d *Document) meaning(i int) int {
	const unbound, elsewhere = -1, -2
	switch b := d.names.Of[d.written[i]]; {
	case b == nil:
		return unbound
	case b.File != d.File:
		return elsewhere
	default:
		return len(d.tokensBefore(b.Name.Span.Start))
	}
}
