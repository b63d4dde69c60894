package automata

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"lispkit/internal/support/draw"
	"lispkit/lexer/source"
)

// Kinds that mean something to the scanner.
const (
	Skip    = "skip"     // the match is dropped
	OwnText = "(itself)" // its first character is its kind
	Stop    = "(end)"    // the input ends here
	Fail    = "(error)"  // and that is an error
)

// Rule is a pattern, and what a match of it does.
type Rule struct {
	Pattern
	Effect
	At source.Location
}

// Effect is the kind of token that a rule makes, and how it changes the start condition.
type Effect struct {
	Kind    string
	Changes []Change
}

// Change goes to a start condition, perhaps saving the present one, or else back to the last that was saved.
type Change struct {
	To           int
	Pushes, Pops bool
}

// apply changes the last of a stack of conditions.
func (c Change) apply(stack []int) []int {
	switch last := len(stack) - 1; {
	case c.Pops:
		return stack[:max(last, 1)]
	case c.Pushes:
		return append(stack, c.To)
	default:
		return append(stack[:last], c.To)
	}
}

func (r Rule) kindOf(text string) string {
	if r.Kind != OwnText {
		return r.Kind
	}
	first, _ := utf8.DecodeRuneInString(text)
	return draw.Escape(string(first))
}

// Scanner is the automata of a rules file. Their Accept fields index Rules.
type Scanner struct {
	Rules        []Rule
	DFA, Minimal *DFA
	Warnings     source.Errors

	Conditions []string       // the names of the start conditions, if it has any
	EndKinds   map[int]string // by condition, the kind of an empty token at the end of the text
	Echoes     bool           // as flex's do, it passes over what no rule matches

	anchored bool // each condition has a second start
	table    *Table
	parts    map[int][2]*DFA // for a rule r1/r2, the automata of r1 and r2
}

// NewScanner builds the automata of rules, of which there must be some.
func NewScanner(rules []Rule) (*Scanner, error) {
	s := &Scanner{Rules: rules, parts: map[int][2]*DFA{}}
	if err := s.build(); err != nil {
		d := source.Diagnostics(err)[0]
		d.File = rules[0].At.File
		return nil, d
	}
	return s, nil
}

func (s *Scanner) build() error {
	patterns := make([]Pattern, len(s.Rules))
	for i, rule := range s.Rules {
		patterns[i], s.anchored = rule.Pattern, s.anchored || rule.LineStart
	}
	nfa, err := Thompson(patterns...)
	if err != nil {
		return err
	}
	if s.DFA, err = nfa.Determinise(); err != nil {
		return err
	}
	s.warn(nfa)

	// Rules of one kind may share states, unless a context sets them apart.
	firstOfKind := map[string]int{} // and of the same changes
	for i, rule := range slices.Backward(s.Rules) {
		if rule.Context == nil {
			firstOfKind[fmt.Sprint(rule.Effect)] = i
			continue
		}
		var parts [2]*DFA
		for k, r := range []*Regex{rule.Regex, rule.Context} {
			if parts[k], err = Compile(r); err != nil {
				return err
			}
		}
		s.parts[i] = parts
	}
	for i, state := range s.DFA.States {
		if state.Accept != None && s.Rules[state.Accept].Context == nil {
			s.DFA.States[i].Accept = firstOfKind[fmt.Sprint(s.Rules[state.Accept].Effect)]
		}
	}
	if s.Minimal, err = s.DFA.Minimise(nil); err != nil {
		return err
	}
	s.table = s.Minimal.Table()
	return nil
}

// warn finds the rules that no text is ever given to.
func (s *Scanner) warn(nfa *NFA) {
	wins, losesTo := map[int]bool{}, map[int]int{}
	for _, state := range s.DFA.States[len(s.DFA.Starts):] {
		wins[state.Accept] = true
		for _, member := range state.Members {
			losesTo[nfa.States[member].Accept] = state.Accept
		}
	}
	for i, rule := range s.Rules {
		s.Warnings = append(s.Warnings, rule.At.File.CheckEncoding(rule.At.Span)...)
		switch winner, matches := losesTo[i]; {
		case wins[i]:
		case matches:
			d := rule.At.File.Warnf(rule.At.Span, "this rule can never win: earlier rules match all that it matches")
			d.Notes = []source.Note{{Location: s.Rules[winner].At, Message: "this one is tried first"}}
			s.Warnings = append(s.Warnings, d.WithHint("of two matches of one length the earlier rule wins, so put the special case first"))
		default:
			s.Warnings = append(s.Warnings, rule.At.File.Warnf(rule.At.Span, "this rule matches nothing but ε, and a token is never empty"))
		}
	}
}
