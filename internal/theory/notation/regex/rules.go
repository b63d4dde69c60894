package regex

import (
	"strings"
	"unicode"

	"lispkit/internal/support/limit"
	"lispkit/internal/theory/automata"
	"lispkit/lexer/source"
)

// ReadRules reads definitions ("name pattern"), a %% line, and rules ("pattern KIND").
func ReadRules(file *source.File) ([]automata.Rule, error) {
	r := &rulesReader{parser: parser{file: file, inRules: true, definitions: map[string]*automata.Regex{}}}
	var lines []source.Span
	divider := -1
	for pos := source.Pos(0); int(pos) < len(file.Text); {
		line := file.Line(pos)
		if strings.TrimSpace(file.Slice(line)) == "%%" {
			if divider >= 0 {
				break // as in Lex, a second %% ends the rules
			}
			divider = len(lines)
		} else {
			lines = append(lines, line)
		}
		pos = line.End + 1
	}
	if divider < 0 {
		return nil, file.Errorf(source.Span{}, "there is no %%%% line").
			WithHint("put %% on a line between the definitions and the rules, even if there are no definitions")
	}
	var errs source.Errors
	for i, line := range lines {
		if err := r.line(line, i >= divider); err != nil {
			errs = append(errs, source.Diagnostics(err)...)
		}
	}
	if len(errs) == 0 && len(r.rules) == 0 {
		return nil, file.Errorf(source.Span{}, "there are no rules below the %%%% line").WithHint(ruleHint)
	}
	return r.rules, errs.Err()
}

const ruleHint = `a rule is a pattern and one word, as in [0-9]+ NUMBER; a space in a pattern is written " "`

type rulesReader struct {
	parser
	rules []automata.Rule
}

func (r *rulesReader) line(line source.Span, isRule bool) (err error) {
	defer limit.Catch(&err)
	r.pos, r.end, r.depth = line.Start, line.End, 0
	r.space()
	switch {
	case r.rest() == "", isComment(r.rest(), isRule):
		return nil
	case isRule:
		r.rule()
	default:
		r.definition()
	}
	r.space()
	if r.rest() != "" && !r.accept("#") {
		start := r.pos
		r.pos = r.end
		r.fail(start, ruleHint, "unexpected text at the end of the line")
	}
	return nil
}

// isComment tells a comment from a rule for the character #, such as "#.* skip" or "# HASH".
func isComment(line string, amongRules bool) bool {
	fields := strings.Fields(line)
	if !amongRules || strings.Trim(fields[0], "#") != "" {
		return !amongRules && line[0] == '#'
	}
	return len(fields) != 2 || fields[1] != automata.Skip && fields[1] != strings.ToUpper(fields[1])
}

func (r *rulesReader) space() {
	r.pos = r.end - source.Pos(len(strings.TrimLeftFunc(r.rest(), unicode.IsSpace)))
}

func (r *rulesReader) word() string {
	start := r.pos
	for !r.ends(r.rest()) {
		r.next()
	}
	return r.file.Text[start:r.pos]
}

func isName(word string) bool {
	return word != "" && !strings.ContainsFunc(word, func(c rune) bool {
		return !unicode.IsLetter(c) && !unicode.IsDigit(c) && c != '_' && c != '-'
	})
}

func (r *rulesReader) definition() {
	const hint = "above the %% line, write a name and a pattern, as in digit [0-9]"
	start := r.pos
	name := r.word()
	switch {
	case !isName(name):
		r.fail(start, hint, "expected the name of a definition")
	case r.definitions[name] != nil:
		r.fail(start, "", "%s is defined twice", name)
	}
	r.definitions[name] = &automata.Regex{} // so that a fault here is not reported again at each use
	r.space()
	if r.rest() == "" {
		r.fail(start, hint, "%s has no pattern", name)
	}
	r.definitions[name] = r.pattern()
	start = r.pos
	if r.accept("/") || r.accept("$") {
		r.fail(start, "for the character itself, quote it", "only a rule can look ahead, not a definition")
	}
}

// rule = [ "^" ] pattern [ "/" pattern ] [ "$" ] KIND
func (r *rulesReader) rule() {
	const hint = `'^', '/' and '$' are operators; as characters they are "^", "/" and "$"`
	start := r.pos
	part := func() *automata.Regex {
		before := r.pos
		re := r.pattern()
		if r.pos == before {
			r.fail(start, hint, "a pattern is missing here")
		}
		return re
	}
	var rule automata.Rule
	rule.LineStart = r.accept("^")
	rule.Regex = part()
	var context []*automata.Regex
	if r.accept("/") {
		context = append(context, part())
	}
	if r.accept("$") {
		context = append(context, automata.Literal("\n"))
	}
	if r.accept("/") {
		r.fail(r.pos-1, hint, "a rule can have only one '/'")
	}
	if context != nil {
		rule.Context = automata.Join(automata.Concat, context...)
	}
	rule.At = source.Location{File: r.file, Span: source.Span{Start: start, End: r.pos}}
	r.space()
	start = r.pos
	rule.Kind = r.word()
	if rule.Kind == "" || len(rule.Kind) > 1 && rule.Kind[0] == '{' || rule.Kind == "|" {
		r.fail(start, ruleHint, "expected the kind of token after the pattern")
	}
	r.rules = append(r.rules, rule)
}

// ReadScanner reads a rules file and builds its automata.
func ReadScanner(file *source.File) (*automata.Scanner, error) {
	rules, err := ReadRules(file)
	if err != nil {
		return nil, err
	}
	return automata.NewScanner(rules)
}
