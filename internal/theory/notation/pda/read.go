// Package pda reads and writes pushdown automata: as text with one move to a line, as JFLAP's files, and as JSON.
package pda

import (
	"cmp"
	"encoding/json"
	"regexp"
	"slices"
	"strings"

	"lispkit/internal/support/doubts"
	"lispkit/internal/support/limit"
	"lispkit/internal/support/remedy"
	"lispkit/internal/theory/notation/jflap"
	"lispkit/internal/theory/pushdown"
	"lispkit/lexer/source"
)

// Recognise tells a pushdown automaton from a finite one, and from a grammar.
func Recognise(file *source.File) bool {
	switch {
	case jflap.IsXML(file.Text):
		d, err := jflap.Read(file)
		return err == nil && d.Kind == jflap.Pushdown
	case isJSON(file):
		return strings.Contains(file.Text, `"moves"`)
	}
	const move = `[^\s,(){}=>→:|#]+ *,[^\n>→]*,[^\n>→]*(->|→).*,`
	const tuple = `(δ|d|delta)? ?\([^\s,(){}]+ *,.*,.*\) *(=|->|→) *[({]`
	const heading = `(?i:start)\b.*\n(.*\n)*?[ \t]*(?i:stack) [^|>=]*$`
	return regexp.MustCompile(`(?m)^[ \t]*(` + move + `|` + tuple + `|` + heading + `)`).MatchString(file.Text)
}

func isJSON(file *source.File) bool { return strings.HasPrefix(strings.TrimSpace(file.Text), "{") }

// reader collects what any of the forms has.
type reader struct {
	*pushdown.Machine
	file     *source.File
	numbers  map[string]int
	warnings doubts.List
}

// Read reads a machine in whichever form it has. It accepts as asked, or else as the file says.
func Read(file *source.File, accept pushdown.Acceptance) (_ *pushdown.Machine, warnings source.Errors, err error) {
	defer limit.Catch(&err)
	r := &reader{Machine: &pushdown.Machine{}, file: file, warnings: doubts.List{File: file}, numbers: map[string]int{}}
	switch {
	case jflap.IsXML(file.Text):
		r.readJFLAP()
	case isJSON(file):
		r.readJSON()
	default:
		r.readText()
	}
	usual := pushdown.ByFinalState
	if len(r.Final) == 0 {
		usual = pushdown.ByEmptyStack
	}
	if r.Accept = cmp.Or(accept, r.Accept, usual); r.Accept == pushdown.ByFinalState && len(r.Final) == 0 {
		hint := remedy.Offer("%s accepts when the stack is empty", remedy.Remedy{Option: remedy.Accept, Value: string(pushdown.ByEmptyStack)})
		r.warnings.WarnWithRemedy(source.Span{}, hint, "no state is final, so nothing is accepted")
	}
	return r.Machine, r.warnings.All(), nil
}

func (r *reader) fail(at source.Span, hint, format string, args ...any) {
	panic(r.file.Errorf(at, format, args...).WithHint(hint))
}

func (r *reader) state(name string) int {
	if _, known := r.numbers[name]; !known {
		r.numbers[name] = len(r.States)
		r.States = append(r.States, name)
	}
	return r.numbers[name]
}

func (r *reader) add(m pushdown.Move, at source.Span) {
	const maxInMove = 1000
	if len(r.Moves) == pushdown.MaxMoves || len(m.Pop)+len(m.Push) > maxInMove {
		r.fail(at, "", "the machine is larger than the limit of %d moves, each of %d stack symbols", pushdown.MaxMoves, maxInMove)
	}
	r.Moves = append(r.Moves, m)
}

func (r *reader) readJFLAP() {
	d, err := jflap.Read(r.file)
	if err != nil {
		panic(err)
	}
	r.Stack, r.Start = []string{cmp.Or(d.Start, "Z")}, slices.IndexFunc(d.States, func(s jflap.State) bool { return s.Initial })
	if r.Start < 0 {
		r.fail(d.At.Span, "in JFLAP, right-click a state and choose Initial", "there is no start state")
	}
	for i, s := range d.States {
		if r.States = append(r.States, s.Name); s.Final {
			r.Final = append(r.Final, i)
		}
	}
	for _, t := range d.Transitions {
		r.add(pushdown.Move{From: t.From, To: t.To, Read: d.Symbols(t.Read), Pop: d.Symbols(t.Pop), Push: d.Symbols(t.Push)}, t.At)
		for _, label := range []string{t.Read, t.Pop, t.Push} {
			if jflap.IsEpsilon(label) || len(label) > 1 && strings.ContainsAny(label, ", ") {
				r.warnings.Warn(t.At, "for ε, leave it empty; for a choice, draw several transitions", "as in JFLAP, each character of %q is a symbol", label)
			}
		}
	}
	supplied := r.suppliedSymbols()
	for i, m := range r.Moves {
		if k := slices.IndexFunc(m.Pop, func(s string) bool { return !supplied[s] }); k >= 0 {
			r.warnings.Warn(d.Transitions[i].At, "in JFLAP the stack starts with "+r.Stack[0], "nothing puts %s on the stack, so this move is never made", shorten(m.Pop[k]))
		}
	}
}

// Document is a machine as JSON.
type Document struct {
	States    []string            `json:"states"`
	Start     string              `json:"start"`
	Accepting []string            `json:"accepting"`
	Stack     []string            `json:"stack"`
	Accept    pushdown.Acceptance `json:"accept"`
	Moves     []Move              `json:"moves"`
}

// Move is a move as JSON.
type Move struct {
	From  string   `json:"from"`
	Read  []string `json:"read"`
	Pop   []string `json:"pop"`
	To    string   `json:"to"`
	Push  []string `json:"push"`
	Write []string `json:"write"`
}

// NewDocument gives m the shape of its JSON.
func NewDocument(m *pushdown.Machine) Document {
	list := func(items []string) []string { return append([]string{}, items...) }
	d := Document{m.States, m.States[m.Start], []string{}, list(m.Stack), m.Accept, []Move{}}
	for _, state := range m.Final {
		d.Accepting = append(d.Accepting, m.States[state])
	}
	for _, move := range m.Moves {
		d.Moves = append(d.Moves, Move{m.States[move.From], list(move.Read), list(move.Pop), m.States[move.To], list(move.Push), list(Output(move))})
	}
	return d
}

func (r *reader) readJSON() {
	var d Document
	if err := json.Unmarshal([]byte(r.file.Text), &d); err != nil {
		r.fail(source.Span{}, "", "this JSON is not a pushdown automaton of ours: %v", err)
	}
	for _, name := range d.States {
		r.state(name)
	}
	state := func(name string) int {
		if _, known := r.numbers[name]; !known {
			r.fail(source.Span{}, `list it in "states"`, "there is no state named %q", name)
		}
		return r.numbers[name]
	}
	r.Start, r.Stack = state(d.Start), d.Stack
	r.setAcceptance(cmp.Or(string(d.Accept), string(pushdown.ByFinalState)), source.Span{})
	for _, name := range d.Accepting {
		r.Final = append(r.Final, state(name))
	}
	for _, m := range d.Moves {
		if slices.Contains(slices.Concat(m.Read, m.Pop, m.Push), "") {
			r.fail(source.Span{}, "for ε, leave the list empty", "a move from %q has an empty symbol", m.From)
		}
		r.add(pushdown.Move{From: state(m.From), To: state(m.To), Read: m.Read, Pop: m.Pop, Push: m.Push, Write: r.actions(m.Write, source.Span{})}, source.Span{})
	}
}

func (r *reader) setAcceptance(word string, at source.Span) {
	if r.Accept = pushdown.Acceptance(word); r.Accept != pushdown.ByEmptyStack && r.Accept != pushdown.ByFinalState {
		r.fail(at, "the final states go on a line such as: final q1 q2", "expected final or empty, as the way to accept")
	}
}

// actions is the inverse of Output.
func (r *reader) actions(words []string, at source.Span) (texts []string) {
	for _, word := range words {
		switch {
		case isAction(word):
			texts = append(texts, word[2:len(word)-1])
		case strings.Contains(word, `"`):
			r.fail(at, "write @{chr(34)}", `a move cannot write " as it stands`)
		default:
			texts = append(texts, `"`+word+`"`)
		}
	}
	return texts
}

func isAction(word string) bool { return strings.HasPrefix(word, "@{") && strings.HasSuffix(word, "}") }

// Output is what a move writes: for an action that is a string, its content, and for another, the action itself.
func Output(m pushdown.Move) (words []string) {
	for _, action := range m.Write {
		word := "@{" + action + "}"
		if parts := strings.Split(strings.TrimSpace(action), `"`); len(parts) == 3 && parts[0]+parts[2] == "" && parts[1] != "" && !isAction(parts[1]) && !strings.Contains(parts[1], "\n") {
			word = parts[1]
		}
		words = append(words, word)
	}
	return words
}
