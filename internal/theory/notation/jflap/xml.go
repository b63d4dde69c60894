package jflap

import (
	"encoding/xml"
	"io"
	"slices"
	"strings"

	"lispkit/lexer/source"
)

// element is a node of the XML tree. Its methods work on a nil element too, so that calls can be chained
// even if a tag is missing: e.first("from").textOf("id").
type element struct {
	name       string
	attributes map[string]string
	text       string // the text before its first child
	children   []*element
	at         source.Span // the place of its opening tag
}

// maxDepth limits the nesting of elements, since the tree is searched recursively.
const maxDepth = 100

// parse reads the XML of a file, and returns a nameless element that contains all the others.
func parse(file *source.File) *element {
	decoder := xml.NewDecoder(strings.NewReader(file.Text))
	// The text is already UTF-8, whatever encoding the XML declares.
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	open := []*element{{}} // the elements that have not been closed yet, from the outermost to the innermost
	for {
		start := source.Pos(decoder.InputOffset())
		token, err := decoder.Token()
		end, parent := source.Pos(decoder.InputOffset()), open[len(open)-1]
		switch {
		case err == io.EOF:
			return open[0]
		case err != nil:
			panic(file.Errorf(source.Span{Start: end, End: end}, "%v", err))
		case len(open) > maxDepth:
			panic(file.Errorf(parent.at, "elements are nested deeper than the limit of %d", maxDepth))
		}
		switch t := token.(type) {
		case xml.StartElement:
			e := &element{name: t.Name.Local, attributes: map[string]string{}, at: source.Span{Start: start, End: end}}
			for _, a := range t.Attr {
				e.attributes[a.Name.Local] = a.Value
			}
			parent.children = append(parent.children, e)
			open = append(open, e)
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			if parent.children == nil {
				parent.text += string(t)
			}
		}
	}
}

// all returns the elements at any depth inside e that have one of the names.
func (e *element) all(names ...string) (found []*element) {
	for i := 0; e != nil && i < len(e.children); i++ {
		child := e.children[i]
		if slices.Contains(names, child.name) {
			found = append(found, child)
		}
		found = append(found, child.all(names...)...)
	}
	return found
}

// first returns the first element inside e that has the name, or nil.
func (e *element) first(name string) *element {
	if found := e.all(name); found != nil {
		return found[0]
	}
	return nil
}

// textOf returns the text of the first element inside e that has the name, or "".
func (e *element) textOf(name string) string {
	if found := e.first(name); found != nil {
		return found.text
	}
	return ""
}
