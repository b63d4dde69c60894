package jflap

import (
	"encoding/xml"
	"io"
	"slices"
	"strings"

	"lispkit/lexer/source"
)

// element is a node of the XML. Its methods take nil for one that is missing.
type element struct {
	name       string
	attributes map[string]string
	text       string
	children   []*element
	at         source.Span // of its opening tag
}

const maxDepth = 100

func parse(file *source.File) *element {
	decoder := xml.NewDecoder(strings.NewReader(file.Text))
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // it is decoded already
	open := []*element{{}}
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

// all returns the elements inside e that have one of the names.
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

func (e *element) first(name string) *element { return append(e.all(name), nil)[0] }

func (e *element) textOf(name string) string {
	for _, found := range e.all(name) {
		return found.text
	}
	return ""
}
