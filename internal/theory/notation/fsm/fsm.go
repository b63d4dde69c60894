// Package fsm reads finite automata from transition tables, from JFLAP files, and from lispkit's own JSON.
package fsm

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"

	"lispkit/internal/support/doubts"
	"lispkit/internal/support/limit"
	"lispkit/internal/support/suggest"
	"lispkit/internal/theory/automata"
	"lispkit/internal/theory/notation/jflap"
	"lispkit/lexer/source"
)

// These limits keep a huge file from filling the memory.
const maxStates, maxTransitions = 100_000, 2_000_000

// Automaton is an NFA, together with the names that the file gives its states.
type Automaton struct {
	*automata.NFA
	Names    []string // indexed by the number of the state
	Warnings source.Errors
}

// Read reads an automaton, and guesses its format from the text. The extra symbols are added to its alphabet.
func Read(file *source.File, extra ...automata.Set) (a *Automaton, err error) {
	defer limit.Catch(&err)
	var b *builder
	switch text := strings.TrimSpace(file.Text); {
	case strings.HasPrefix(text, "<"):
		return readJFLAP(file, extra), nil
	case startsLikeJSON(text), strings.Contains(text, `"transitions"`):
		b = readJSON(file)
	default:
		b = readTable(file)
	}
	return b.finish(extra), nil
}

// startsLikeJSON reports whether text starts like a JSON object, even a faulty one, and not like the set {0,1}.
// After the { must come a quote, a }, a comment, an unquoted key such as states:, or nothing.
func startsLikeJSON(text string) bool {
	return regexp.MustCompile(`\A\{\s*(["'}/]|\w+\s*:|\z)`).MatchString(text)
}

// Recognise reports whether a file is meant as a finite automaton, and not as a grammar.
// It also recognises most automata that have errors, so that the user gets the right error message.
func Recognise(file *source.File) bool {
	if jflap.IsXML(file.Text) {
		d, err := jflap.Read(file)
		return err != nil || d.Kind != jflap.Grammar
	}
	if _, err := Read(file); err == nil || strings.HasPrefix(strings.TrimSpace(file.Text), "{") {
		return true
	}
	// In a grammar, the first arrow follows a name. In a table, it starts a row below the header.
	const (
		header   = `\A[^>→=:]*\S[ \t,;|]+\S[^>→=:\n]*\n` // a line such as "a  b", before any arrow
		startRow = `[^>→=:]*?^[ \t|*"]*(->|→)`           // a later line such as "-> p  q  p"
	)
	commentLine := regexp.MustCompile(`(?m)^\s*(#|//).*`)
	return regexp.MustCompile("(?m)" + header + startRow).MatchString(commentLine.ReplaceAllString(file.Text, ""))
}

// builder holds the states and moves read so far. Every file format uses it.
type builder struct {
	file        *source.File
	names       []string       // the name of each state, indexed by its number
	numbers     map[string]int // the number of each state, by its name
	accepting   []bool         // indexed by the number of the state
	starts      []int          // a file may mark several start states
	symbols     []automata.Set // the alphabet
	transitions []automata.Transition
	warnings    doubts.List
	startHint   string // tells the user how to mark a start state in this format
	acceptHint  string // tells the user how to mark an accepting state
}

func newBuilder(file *source.File, startHint, acceptHint string) *builder {
	return &builder{
		file: file, warnings: doubts.List{File: file}, numbers: map[string]int{},
		startHint: startHint, acceptHint: acceptHint,
	}
}

func (b *builder) fail(at source.Span, hint, format string, args ...any) {
	panic(b.file.Errorf(at, format, args...).WithHint(hint))
}

func (b *builder) addState(name string, at source.Span, start, accepting bool) int {
	if _, known := b.numbers[name]; known {
		b.fail(at, "", "there are two states named %s", doubts.Excerpt(name))
	}
	if len(b.names) == maxStates {
		b.fail(at, "", "there are more states than the limit of %d", maxStates)
	}
	number := len(b.names)
	b.numbers[name] = number
	b.names = append(b.names, name)
	b.accepting = append(b.accepting, accepting)
	if start {
		b.starts = append(b.starts, number)
	}
	return number
}

// addExtraState adds a state that is not in the file, and returns its number.
// Primes are appended to name until no other state has that name.
func (b *builder) addExtraState(name string) int {
	for {
		if _, known := b.numbers[name]; !known {
			return b.addState(name, source.Span{}, false, false)
		}
		name += "'"
	}
}

// stateNumber returns the number of the state with this name, and fails if there is no such state.
func (b *builder) stateNumber(name string, at source.Span) int {
	number, known := b.numbers[name]
	if known {
		return number
	}
	hint := "every state needs a row, even one without moves"
	if near := suggest.Closest(name, maps.Keys(b.numbers)); strings.EqualFold(near, name) {
		hint = "did you mean " + near + "?"
	}
	b.fail(at, hint, "there is no state named %s", doubts.Excerpt(name))
	return 0
}

// addMove adds a transition. If on is nil, it is an ε-move.
func (b *builder) addMove(from, to int, on automata.Set) {
	if len(b.transitions) == maxTransitions {
		b.fail(source.Span{}, "", "there are more transitions than the limit of %d", maxTransitions)
	}
	b.transitions = append(b.transitions, automata.Transition{From: from, To: to, On: on})
}

// finish builds the NFA. If there are several start states, it adds a new start with an ε-move to each of them.
func (b *builder) finish(extra []automata.Set) *Automaton {
	if len(b.starts) == 0 {
		b.fail(source.Span{}, b.startHint, "there is no start state")
	}
	start := b.starts[0]
	if len(b.starts) > 1 {
		start = b.addExtraState("start")
		for _, to := range b.starts {
			b.addMove(start, to, nil)
		}
	}
	if !slices.Contains(b.accepting, true) {
		b.warnings.Warn(source.Span{}, b.acceptHint, "no state is accepting")
	}
	nfa, err := automata.NewNFA(b.accepting, start, b.transitions, append(b.symbols, extra...))
	if err != nil {
		b.fail(source.Span{}, "", "%s", cmp.Or(source.Diagnostics(err)...).Message)
	}
	return &Automaton{nfa, b.names, b.warnings.All()}
}

// firstOccurrence returns the first place where text appears in the file. It gives an error a position
// when the JSON decoder has not kept any.
func (b *builder) firstOccurrence(text string) source.Span {
	start := strings.Index(b.file.Text, text)
	if start < 0 {
		return source.Span{}
	}
	return source.Span{Start: source.Pos(start), End: source.Pos(start + len(text))}
}
