package automata

import (
	"errors"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"lispkit/internal/support/doubts"
	"lispkit/lexer/source"
)

// ErrStopped is the cause of a warning that is no fault of the text.
var ErrStopped = errors.New("a rule ends the input here, so the rest is not read")

// Token is a match of a rule.
type Token struct {
	Kind string
	Span source.Span
}

// Start returns the index among Starts for a condition, or None if no rule is active in it.
func (s *Scanner) Start(condition int, atLineStart bool) int {
	i := condition
	if s.anchored {
		i *= 2
	}
	if s.anchored && atLineStart {
		i++
	}
	if i >= len(s.DFA.Starts) {
		return None
	}
	return i
}

// Scan yields the tokens of file that are not skipped. For a character that no rule matches,
// other than a final line end, it yields an error, or for flex one warning, and goes on.
func (s *Scanner) Scan(file *source.File) iter.Seq2[Token, *source.Diagnostic] {
	return func(yield func(Token, *source.Diagnostic) bool) {
		text, conditions := file.Text, []int{0}
		unmatched := doubts.List{File: file}
		// Backing up after each token can take quadratic time.
		budget := 10*maxWork + 10*len(text)
		pos, goesOn, stops := 0, true, false
		for pos < len(text) && goesOn && !stops {
			rule, end := s.match(text, pos, conditions[len(conditions)-1], &budget)
			span := source.Span{Start: source.Pos(pos), End: source.Pos(end)}
			switch {
			case budget < 0:
				yield(Token{}, file.Errorf(span, "scanning stopped: these rules back up more than the limit of %d characters", 10*maxWork))
				return
			case rule == nil && text[pos:] == "\n": // echo and editors add it unasked
			case rule == nil && s.Echoes:
				unmatched.Warn(span, "", "no rule matches %q, so it is passed over, as in flex", file.Slice(span))
			case rule == nil:
				goesOn = yield(Token{}, file.Errorf(span, "no rule matches %q", file.Slice(span)))
			case rule.Kind == Fail:
				d := file.Errorf(span, "the scanner gives up at %q", file.Slice(span))
				d.Notes = []source.Note{{Location: rule.At, Message: "this rule exits"}}
				goesOn, stops = yield(Token{}, d), true
			case rule.Kind == Stop:
				if stops = true; strings.TrimSpace(text[end:]) != "" {
					goesOn = yield(Token{}, &source.Diagnostic{Location: source.Location{File: file, Span: span}, Warning: true, Message: ErrStopped.Error(), Cause: ErrStopped})
				}
			case rule.Kind != Skip:
				goesOn = yield(Token{rule.kindOf(file.Slice(span)), span}, nil)
			}
			for i := 0; rule != nil && i < len(rule.Changes); i++ {
				conditions = rule.Changes[i].apply(conditions)
			}
			pos = end
		}
		condition, end := conditions[len(conditions)-1], source.Span{Start: source.Pos(pos), End: source.Pos(pos)}
		switch kind := s.EndKinds[condition]; {
		case !goesOn, stops, kind == "", kind == Stop:
		case kind == Fail:
			goesOn = yield(Token{}, file.Errorf(end, "the text ends in the start condition %s, where the <<EOF>> rule gives an error", s.Conditions[condition]))
		default:
			goesOn = yield(Token{kind, end}, nil)
		}
		for _, warning := range unmatched.All() {
			goesOn = goesOn && yield(Token{}, warning)
		}
	}
}

// match finds the rule that wins at a place, and the end of its token. Where there is none, one character is taken.
func (s *Scanner) match(text string, pos, condition int, budget *int) (*Rule, int) {
	if start := s.Start(condition, pos == 0 || text[pos-1] == '\n'); start != None {
		rule, end, looked := s.table.Longest(s.table.Starts[start], text, pos)
		*budget -= looked - pos
		if parts, ok := s.parts[int(rule)]; ok {
			end = pos + headLength(parts[0], parts[1], text[pos:end], budget)
		}
		if rule != None {
			return &s.Rules[rule], end
		}
	}
	_, size := utf8.DecodeRuneInString(text[pos:])
	return nil, pos + size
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
