// Package fsm reads finite automata: from JFLAP's files, from tables, and from the workbench's own JSON.
package fsm

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"

	"lispkit/internal/support/doubts"
	"lispkit/internal/support/draw"
	"lispkit/internal/support/limit"
	"lispkit/internal/support/suggest"
	"lispkit/internal/theory/automata"
	"lispkit/internal/theory/notation/jflap"
	"lispkit/lexer/source"
)

const maxStates, maxTransitions = 100_000, 2_000_000

// Automaton is an NFA with its author's names.
type Automaton struct {
	*automata.NFA
	Names    []string
	Warnings source.Errors
}

// Read reads an automaton in whichever form it has. Its alphabet gains the extra symbols.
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

// startsLikeJSON tells the start of JSON, even of faulty JSON, from a set such as {0,1}.
func startsLikeJSON(text string) bool {
	return regexp.MustCompile(`\A\{\s*(["'}/]|\w+\s*:|\z)`).MatchString(text)
}

// Recognise tells a finite automaton, even a faulty one, from a grammar.
func Recognise(file *source.File) bool {
	if jflap.IsXML(file.Text) {
		d, err := jflap.Read(file)
		return err != nil || d.Kind != jflap.Grammar
	}
	// In a table, the first arrow starts a row.
	const header, row = `\A[^>→=:]*\S[ \t,;|]+\S[^>→=:\n]*\n`, `[^>→=:]*?^[ \t|*"]*(->|→)`
	if _, err := Read(file); err == nil || strings.HasPrefix(strings.TrimSpace(file.Text), "{") {
		return true
	}
	return regexp.MustCompile("(?m)" + header + row).MatchString(regexp.MustCompile(`(?m)^\s*(#|//).*`).ReplaceAllString(file.Text, ""))
}

// builder collects what any of the readers finds.
type builder struct {
	file        *source.File
	names       []string
	numbers     map[string]int
	accepting   []bool
	starts      []int
	symbols     []automata.Set
	transitions []automata.Transition
	warnings    doubts.List
	startHint   string // how this form marks a start
	acceptHint  string
}

func newBuilder(file *source.File, startHint, acceptHint string) *builder {
	return &builder{file: file, warnings: doubts.List{File: file}, numbers: map[string]int{}, startHint: startHint, acceptHint: acceptHint}
}

func (b *builder) fail(at source.Span, hint, format string, args ...any) {
	panic(b.file.Errorf(at, format, args...).WithHint(hint))
}

func (b *builder) addState(name string, at source.Span, start, accepting bool) int {
	if _, known := b.numbers[name]; known {
		b.fail(at, "", "there are two states named %s", draw.Shorten(name, 30))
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

// addExtraState adds a state that the author does not have, named after another.
func (b *builder) addExtraState(name string) int {
	for {
		if _, known := b.numbers[name]; !known {
			return b.addState(name, source.Span{}, false, false)
		}
		name += "'"
	}
}

func (b *builder) stateNumber(name string, at source.Span) int {
	number, known := b.numbers[name]
	if known {
		return number
	}
	hint := "every state needs a row, even one without moves"
	if near := suggest.Closest(name, maps.Keys(b.numbers)); strings.EqualFold(near, name) {
		hint = "did you mean " + near + "?"
	}
	b.fail(at, hint, "there is no state named %s", draw.Shorten(name, 30))
	return 0
}

func (b *builder) addMove(from, to int, on automata.Set) {
	if len(b.transitions) == maxTransitions {
		b.fail(source.Span{}, "", "there are more transitions than the limit of %d", maxTransitions)
	}
	b.transitions = append(b.transitions, automata.Transition{From: from, To: to, On: on})
}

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

// firstOccurrence returns where a text first stands in the file, for a reader that has no better place.
func (b *builder) firstOccurrence(text string) source.Span {
	start := strings.Index(b.file.Text, text)
	if start < 0 {
		return source.Span{}
	}
	return source.Span{Start: source.Pos(start), End: source.Pos(start + len(text))}
}
