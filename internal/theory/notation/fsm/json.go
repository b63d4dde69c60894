package fsm

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"

	"lispkit/internal/support/remedy"
	"lispkit/lexer/source"
)

// document is the JSON of an automaton. If lispkit printed several stages of a construction, each stage is
// a document inside this one. They all accept the same language, so only the first is read.
type document struct {
	States      []string `json:"states"`
	Start       string   `json:"start"`
	Accepting   []string `json:"accepting"`
	Transitions []struct {
		From   string `json:"from"`
		Symbol string `json:"symbol"`
		To     string `json:"to"`
	} `json:"transitions"`

	NFA   *document `json:"nfa"`
	NoEps *document `json:"noeps"`
	DFA   *document `json:"dfa"`
	Min   *document `json:"min"`
}

func readJSON(file *source.File) *builder {
	hint := remedy.Join(remedy.Say(`the fields are "states", "start", "accepting" and "transitions"`),
		remedy.Offer(", as %s writes them", remedy.Remedy{Option: remedy.Format, Value: "json"}))
	b := newBuilder(file, hint.Error(), hint.Error())
	var whole document
	if err := json.Unmarshal([]byte(file.Text), &whole); err != nil {
		var offset int64
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			offset = syntax.Offset
			err = fmt.Errorf("this is not well-formed JSON: %w", err)
		}
		if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
			offset = wrong.Offset
			err = fmt.Errorf("this JSON is not an automaton of ours: the field %s cannot be a JSON %s",
				wrong.Field, wrong.Value)
		}
		at := source.Pos(max(offset-1, 0))
		panic(hint.On(file.Errorf(source.Span{Start: at, End: at}, "%v", err)))
	}
	d := cmp.Or(whole.NFA, whole.NoEps, whole.DFA, whole.Min, &whole)
	if d.States == nil || d.Transitions == nil {
		panic(hint.On(file.Errorf(source.Span{}, "this JSON is not an automaton of ours")))
	}
	state := func(name string) int {
		if number, known := b.numbers[name]; known {
			return number
		}
		b.fail(b.firstOccurrence(strconv.Quote(name)), `list it in "states"`, "there is no state named %q", name)
		return 0
	}
	for _, name := range d.States {
		b.addState(name, source.Span{}, name == d.Start, false)
	}
	for _, name := range d.Accepting {
		b.accepting[state(name)] = true
	}
	for _, t := range d.Transitions {
		sets, ok := readSymbol(cmp.Or(t.Symbol, epsilon), true)
		if !ok {
			b.fail(b.firstOccurrence(strconv.Quote(t.Symbol)), symbolHint, "%q is not a symbol", t.Symbol)
		}
		b.addMove(state(t.From), state(t.To), sets[0])
	}
	return b
}
