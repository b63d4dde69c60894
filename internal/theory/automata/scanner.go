package automata

import (
	"iter"
	"slices"
	"unicode/utf8"

	"lispkit/internal/support/draw"
	"lispkit/lexer/source"
)

// Skip is the kind of a rule whose matches are dropped.
const Skip = "skip"

// OwnText is the kind of a rule whose matches each have their first character as their kind.
const OwnText = "(itself)"

// Rule is a pattern, and the kind of token that it makes.
type Rule struct {
	Pattern
	Kind string
	At   source.Location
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

	table *Table
	parts map[int][2]*DFA // for a rule r1/r2, the automata of r1 and r2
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
		patterns[i] = rule.Pattern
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
	firstOfKind := map[string]int{}
	for i, rule := range slices.Backward(s.Rules) {
		if rule.Context == nil {
			firstOfKind[rule.Kind] = i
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
			s.DFA.States[i].Accept = firstOfKind[s.Rules[state.Accept].Kind]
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

// Token is a match of a rule.
type Token struct {
	Kind string
	Span source.Span
}

// Scan yields the tokens of file that are not skipped. For a character that
// no rule matches, other than a final line end, it yields an error and goes on.
func (s *Scanner) Scan(file *source.File) iter.Seq2[Token, *source.Diagnostic] {
	return func(yield func(Token, *source.Diagnostic) bool) {
		text := file.Text
		// Backing up after each token can take quadratic time.
		budget := 10*maxWork + 10*len(text)
		for pos := 0; pos < len(text); {
			start := s.table.Starts[0]
			if pos == 0 || text[pos-1] == '\n' {
				start = s.table.Starts[len(s.table.Starts)-1]
			}
			rule, end, looked := s.table.Longest(start, text, pos)
			budget -= looked - pos
			if parts, ok := s.parts[int(rule)]; ok {
				end = pos + headLength(parts[0], parts[1], text[pos:end], &budget)
			}
			if rule == None {
				_, size := utf8.DecodeRuneInString(text[pos:])
				end = pos + size
			}
			span := source.Span{Start: source.Pos(pos), End: source.Pos(end)}
			switch {
			case budget < 0:
				yield(Token{}, file.Errorf(span, "scanning stopped: these rules back up more than the limit of %d characters", 10*maxWork))
				return
			case rule == None && text[pos:] == "\n": // echo and editors add it unasked
			case rule == None:
				if !yield(Token{}, file.Errorf(span, "no rule matches %q", file.Slice(span))) {
					return
				}
			case s.Rules[rule].Kind != Skip:
				if !yield(Token{s.Rules[rule].kindOf(file.Slice(span)), span}, nil) {
					return
				}
			}
			pos = end
		}
	}
}

// headLength splits a match of r1/r2, giving r1 as much as it can take.
func headLength(head, context *DFA, match string, budget *int) int {
	var ends []int
	state := head.Starts[0]
	for i, r := range match {
		state = head.Step(state, r)
		if head.Accepting(state) {
			ends = append(ends, i+utf8.RuneLen(r))
		}
	}
	*budget -= 10 * len(match)
	for _, end := range slices.Backward(ends) {
		path, ok := context.Match(match[end:])
		*budget -= 10 * len(path)
		if ok || *budget < 0 {
			return end
		}
	}
	return len(match)
}
