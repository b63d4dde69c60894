// Package pda reads pushdown automata from text with one move on each line, from JFLAP files and from JSON.
// It writes them as text and as JSON.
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

// Recognise reports whether a file holds a pushdown automaton, and not a finite automaton or a grammar.
func Recognise(file *source.File) bool {
	switch {
	case jflap.IsXML(file.Text):
		d, err := jflap.Read(file)
		return err == nil && d.Kind == jflap.Pushdown
	case isJSON(file):
		return strings.Contains(file.Text, `"moves"`)
	}
	// A line such as: q, a, Z -> p, A Z
	const move = `[^\s,(){}=>→:|#]+ *,[^\n>→]*,[^\n>→]*(->|→).*,`
	// A line such as: δ(q, a, Z) = {(p, A Z)}
	const tuple = `(δ|d|delta)? ?\([^\s,(){}]+ *,.*,.*\) *(=|->|→) *[({]`
	// A line such as "start q", and a later line such as "stack Z".
	const heading = `(?i:start)\b.*\n(.*\n)*?[ \t]*(?i:stack) [^|>=]*$`
	return regexp.MustCompile(`(?m)^[ \t]*(` + move + `|` + tuple + `|` + heading + `)`).MatchString(file.Text)
}

func isJSON(file *source.File) bool { return strings.HasPrefix(strings.TrimSpace(file.Text), "{") }

// reader holds the states and moves read so far. Every file format uses it.
type reader struct {
	*pushdown.Machine
	file     *source.File
	numbers  map[string]int // the index of each state in States, by its name
	warnings doubts.List
}

// Read reads a machine, and guesses its format from the text. If accept is not empty, it overrides the file's way
// of accepting. If neither gives a way, the machine accepts by final state, or by empty stack if no state is final.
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
	byDefault := pushdown.ByFinalState
	if len(r.Final) == 0 {
		byDefault = pushdown.ByEmptyStack
	}
	r.Accept = cmp.Or(accept, r.Accept, byDefault)
	if r.Accept == pushdown.ByFinalState && len(r.Final) == 0 {
		hint := remedy.Offer("%s accepts when the stack is empty",
			remedy.Remedy{Option: remedy.Accept, Value: string(pushdown.ByEmptyStack)})
		r.warnings.WarnWithRemedy(source.Span{}, hint, "no state is final, so nothing is accepted")
	}
	return r.Machine, r.warnings.All(), nil
}

func (r *reader) fail(at source.Span, hint, format string, args ...any) {
	panic(r.file.Errorf(at, format, args...).WithHint(hint))
}

// state returns the number of the state with this name, and adds the state if it is new.
func (r *reader) state(name string) int {
	if _, known := r.numbers[name]; !known {
		r.numbers[name] = len(r.States)
		r.States = append(r.States, name)
	}
	return r.numbers[name]
}

func (r *reader) add(m pushdown.Move, at source.Span) {
	const maxInMove = 1000 // stack symbols; the limit bounds the work of a single step
	if len(r.Moves) == pushdown.MaxMoves || len(m.Pop)+len(m.Push) > maxInMove {
		r.fail(at, "", "the machine is larger than the limit of %d moves, each of %d stack symbols",
			pushdown.MaxMoves, maxInMove)
	}
	r.Moves = append(r.Moves, m)
}

func (r *reader) readJFLAP() {
	d, err := jflap.Read(r.file)
	if err != nil {
		panic(err)
	}
	r.Stack = []string{cmp.Or(d.Start, "Z")} // in JFLAP 7 the stack always starts with Z
	r.Start = slices.IndexFunc(d.States, func(s jflap.State) bool { return s.Initial })
	if r.Start < 0 {
		r.fail(d.At.Span, "in JFLAP, right-click a state and choose Initial", "there is no start state")
	}
	for i, s := range d.States {
		r.States = append(r.States, s.Name)
		if s.Final {
			r.Final = append(r.Final, i)
		}
	}
	for _, t := range d.Transitions {
		r.add(pushdown.Move{
			From: t.From, To: t.To,
			Read: d.Symbols(t.Read), Pop: d.Symbols(t.Pop), Push: d.Symbols(t.Push),
		}, t.At)
		for _, label := range []string{t.Read, t.Pop, t.Push} {
			looksLikeList := len(label) > 1 && strings.ContainsAny(label, ", ")
			if jflap.IsEpsilon(label) || looksLikeList {
				r.warnings.Warn(t.At, "for ε, leave it empty; for a choice, draw several transitions",
					"as in JFLAP, each character of %q is a symbol", label)
			}
		}
	}
	supplied := r.suppliedSymbols()
	for i, m := range r.Moves {
		if k := slices.IndexFunc(m.Pop, func(s string) bool { return !supplied[s] }); k >= 0 {
			r.warnings.Warn(d.Transitions[i].At, "in JFLAP the stack starts with "+r.Stack[0],
				"nothing puts %s on the stack, so this move is never made", doubts.Excerpt(m.Pop[k]))
		}
	}
}

// Document is the JSON form of a machine.
type Document struct {
	States    []string            `json:"states"`
	Start     string              `json:"start"`
	Accepting []string            `json:"accepting"`
	Stack     []string            `json:"stack"`
	Accept    pushdown.Acceptance `json:"accept"`
	Moves     []Move              `json:"moves"`
}

// Move is the JSON form of a move. An empty list means ε.
type Move struct {
	From  string   `json:"from"`
	Read  []string `json:"read"`
	Pop   []string `json:"pop"`
	To    string   `json:"to"`
	Push  []string `json:"push"`
	Write []string `json:"write"`
}

// NewDocument returns the JSON form of m.
func NewDocument(m *pushdown.Machine) Document {
	list := func(items []string) []string { return append([]string{}, items...) } // so that JSON has [], never null
	d := Document{m.States, m.States[m.Start], []string{}, list(m.Stack), m.Accept, []Move{}}
	for _, state := range m.Final {
		d.Accepting = append(d.Accepting, m.States[state])
	}
	for _, move := range m.Moves {
		d.Moves = append(d.Moves, Move{
			From: m.States[move.From], Read: list(move.Read), Pop: list(move.Pop),
			To: m.States[move.To], Push: list(move.Push), Write: list(Output(move)),
		})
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
		r.add(pushdown.Move{
			From: state(m.From), To: state(m.To),
			Read: m.Read, Pop: m.Pop, Push: m.Push, Write: r.actions(m.Write, source.Span{}),
		}, source.Span{})
	}
}

func (r *reader) setAcceptance(word string, at source.Span) {
	r.Accept = pushdown.Acceptance(word)
	if r.Accept != pushdown.ByEmptyStack && r.Accept != pushdown.ByFinalState {
		r.fail(at, "the final states go on a line such as: final q1 q2",
			"expected final or empty, as the way to accept")
	}
}

// actions turns the words that a move writes into the code of actions. The word abc becomes the string "abc",
// and the word @{f(x)} becomes f(x). Output does the opposite.
func (r *reader) actions(words []string, at source.Span) (texts []string) {
	for _, word := range words {
		switch {
		case isAction(word):
			texts = append(texts, word[len("@{"):len(word)-len("}")])
		case strings.Contains(word, `"`):
			r.fail(at, "write @{chr(34)}", `a move cannot write " as it stands`)
		default:
			texts = append(texts, `"`+word+`"`)
		}
	}
	return texts
}

func isAction(word string) bool { return strings.HasPrefix(word, "@{") && strings.HasSuffix(word, "}") }

// Output returns the words that a move writes. An action that is just the string "abc" gives the word abc.
// Any other action is shown with its braces, as in @{f(x)}.
func Output(m pushdown.Move) (words []string) {
	for _, action := range m.Write {
		word := "@{" + action + "}"
		parts := strings.Split(strings.TrimSpace(action), `"`)
		if isOneString := len(parts) == 3 && parts[0] == "" && parts[2] == ""; isOneString {
			content := parts[1]
			canBeReadBack := content != "" && !isAction(content) && !strings.Contains(content, "\n")
			if canBeReadBack {
				word = content
			}
		}
		words = append(words, word)
	}
	return words
}
