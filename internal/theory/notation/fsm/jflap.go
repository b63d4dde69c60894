package fsm

import (
	"cmp"
	"encoding/xml"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"lispkit/internal/theory/automata"
	"lispkit/lexer/source"
)

// element is a <state> or a <transition>.
type element struct {
	ID      string    `xml:"id,attr"`
	Name    string    `xml:"name,attr"`
	Initial *struct{} `xml:"initial"`
	Final   *struct{} `xml:"final"`
	From    string    `xml:"from"`
	To      string    `xml:"to"`
	Read    string    `xml:"read"`
	at      source.Span
}

var otherTypes = map[string]string{
	"pda": "a pushdown automaton", "turing": "a Turing machine", "turingbb": "a Turing machine", "mealy": "a Mealy machine",
	"moore": "a Moore machine", "grammar": "a grammar", "re": "a regular expression", "lsystem": "an L-system",
}

func readJFLAP(file *source.File) *builder {
	b := newBuilder(file, "in JFLAP, right-click a state and choose Initial", "in JFLAP, right-click a state and choose Final")
	states, transitions := b.elements()
	byID := map[string]int{}
	for _, s := range states {
		name := cmp.Or(strings.Join(strings.Fields(s.Name), "_"), "q"+s.ID)
		if _, taken := b.numbers[name]; taken { // JFLAP allows that
			name += "_" + s.ID
		}
		byID[s.ID] = b.addState(name, s.at, s.Initial != nil, s.Final != nil)
	}
	for _, t := range transitions {
		from, hasFrom := byID[strings.TrimSpace(t.From)]
		to, hasTo := byID[strings.TrimSpace(t.To)]
		if !hasFrom || !hasTo {
			b.fail(t.at, "", "this transition joins a state that the file does not have")
		}
		b.addReading(from, to, t)
	}
	slices.SortFunc(b.symbols, func(x, y automata.Set) int { return int(x[0].Lo - y[0].Lo) }) // the file's own order is chance
	return b
}

func (b *builder) elements() (states, transitions []element) {
	decoder := xml.NewDecoder(strings.NewReader(b.file.Text))
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // it is decoded already
	kind := ""
	for {
		start := source.Pos(decoder.InputOffset())
		token, err := decoder.Token()
		open, _ := token.(xml.StartElement)
		e := element{at: source.Span{Start: start, End: source.Pos(decoder.InputOffset())}}
		switch open.Name.Local {
		case "type":
			err = decoder.DecodeElement(&kind, &open)
			b.checkType(strings.TrimSpace(kind), e.at)
		case "state", "block":
			err = decoder.DecodeElement(&e, &open)
			states = append(states, e)
		case "transition":
			err = decoder.DecodeElement(&e, &open)
			transitions = append(transitions, e)
		}
		switch end := source.Pos(decoder.InputOffset()); {
		case err == io.EOF && kind == "":
			b.fail(source.Span{}, "", "this is XML, but not a file of JFLAP's: it has no <type>")
		case err == io.EOF:
			return states, transitions
		case err != nil:
			b.fail(source.Span{Start: end, End: end}, "", "%v", err)
		}
	}
}

func (b *builder) checkType(kind string, at source.Span) {
	if kind != "fa" {
		b.fail(at, "only a finite automaton, of type fa, is read", "this JFLAP file holds %s (type %s)", cmp.Or(otherTypes[kind], "something else"), kind)
	}
}

// addReading follows JFLAP: nothing is ε, [a-z] is a range, and several characters are read one after another.
func (b *builder) addReading(from, to int, t element) {
	chars := []rune(t.Read)
	if len(chars) == 0 {
		b.addMove(from, to, nil)
		return
	}
	if len(chars) == 5 && chars[0] == '[' && chars[2] == '-' && chars[4] == ']' && chars[1] <= chars[3] {
		b.addSymbolMove(from, to, automata.Set{{Lo: chars[1], Hi: chars[3]}})
		return
	}
	switch {
	case len(b.warnings) == source.MaxErrors:
	case strings.ContainsAny(t.Read, ",|+ ") && utf8.RuneCountInString(t.Read) > 1:
		d := b.file.Warnf(t.at, "as in JFLAP, this transition reads all of %q, one character after another", t.Read)
		b.warnings = append(b.warnings, d.WithHint("for a choice, draw a transition for each symbol"))
	case isEpsilon(t.Read):
		d := b.file.Warnf(t.at, "as in JFLAP, this transition reads the text %q", t.Read)
		b.warnings = append(b.warnings, d.WithHint("for an ε-move, leave the label empty"))
	}
	for _, c := range chars[:len(chars)-1] {
		between := b.addUnnamed(b.names[to] + "." + strconv.Itoa(len(b.names)))
		b.addSymbolMove(from, between, automata.Single(c))
		from = between
	}
	b.addSymbolMove(from, to, automata.Single(chars[len(chars)-1]))
}

func (b *builder) addSymbolMove(from, to int, on automata.Set) {
	b.symbols = append(b.symbols, on)
	b.addMove(from, to, on)
}
