package regex

import (
	"regexp"
	"strings"
	"unicode"

	"lispkit/internal/support/doubts"
	"lispkit/internal/support/limit"
	"lispkit/internal/theory/automata"
	"lispkit/lexer/source"
)

// Notation is a notation for rules. The empty one leaves the choice to the file.
type Notation string

// The notations.
const (
	Plain Notation = "plain"
	Flex  Notation = "flex"
)

// readPlain reads definitions ("name pattern"), a %% line, and rules ("pattern KIND").
func readPlain(file *source.File) (*automata.Scanner, error) {
	r := newRulesReader(file)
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
		return nil, noDivider(file)
	}
	var errs source.Errors
	for i, line := range lines {
		if err := r.line(line, i >= divider); err != nil {
			errs = append(errs, source.Diagnostics(err)...)
		}
	}
	if len(errs) == 0 && len(r.rules) == 0 {
		return nil, noRules(file)
	}
	if len(errs) > 0 {
		return nil, errs.Err()
	}
	return r.scanner()
}

func (r *rulesReader) scanner() (*automata.Scanner, error) {
	s, err := automata.NewScanner(r.rules)
	if err == nil {
		s.Warnings = append(r.warnings.All(), s.Warnings...)
	}
	return s, err
}

func noDivider(file *source.File) error {
	return file.Errorf(source.Span{}, "there is no %%%% line").
		WithHint("put %% on a line between the definitions and the rules, even if there are no definitions")
}

func noRules(file *source.File) error {
	return file.Errorf(source.Span{}, "there are no rules below the %%%% line").WithHint(ruleHint)
}

const definitionHint = "above the %% line, write a name and a pattern, as in digit [0-9]"

const ruleHint = `a rule is a pattern and one word, as in [0-9]+ NUMBER; a space in a pattern is written " "`

type rulesReader struct {
	parser
	rules []automata.Rule
}

func newRulesReader(file *source.File) rulesReader {
	return rulesReader{parser: parser{file: file, inRules: true, warnings: &doubts.List{File: file}, definitions: map[string]*automata.Regex{}, definitionSpans: map[string]source.Span{}}}
}

func (r *rulesReader) line(line source.Span, isRule bool) (err error) {
	defer limit.Catch(&err)
	r.pos, r.end, r.depth = line.Start, line.End, 0
	r.skipSpace()
	switch {
	case r.rest() == "", isComment(r.rest(), isRule):
		return nil
	case isRule:
		r.rule()
	default:
		r.definition()
	}
	r.skipSpace()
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
	start := r.pos
	name := r.word()
	switch {
	case !isName(name):
		r.fail(start, definitionHint, "expected the name of a definition")
	case r.definitions[name] != nil:
		r.fail(start, "", "%s is defined twice", name)
	}
	r.definitions[name] = &automata.Regex{} // so that a fault here is not reported again at each use
	r.skipSpace()
	if r.rest() == "" {
		r.fail(start, definitionHint, "%s has no pattern", name)
	}
	r.definitionSpans[name] = source.Span{Start: r.pos, End: r.end}
	r.definitionPattern(name)
}

// definitionPattern leaves out an anchor at either end, which the rule that uses it takes over.
func (p *parser) definitionPattern(name string) *automata.Regex {
	p.accept("^")
	r := p.pattern()
	p.accept("$")
	if start := p.pos; p.accept("/") {
		p.fail(start, "for the character itself, quote it", "only a rule can look ahead, not a definition")
	}
	p.definitions[name] = r
	return r
}

// anchors reports whether a pattern starts with ^ and whether it ends with $, itself or through a definition.
func (r *rulesReader) anchors(pattern string, depth int) (lineStart, lineEnd bool) {
	lineStart = strings.HasPrefix(pattern, "^")
	before, endsSo := strings.CutSuffix(pattern, "$")
	lineEnd = endsSo && (len(before)-len(strings.TrimRight(before, `\`)))%2 == 0
	through := func(name string) (bool, bool) {
		at, ok := r.definitionSpans[name]
		if !ok || depth > 8 {
			return false, false
		}
		text, _, _ := strings.Cut(r.file.Slice(at), " #")
		return r.anchors(strings.TrimSpace(text), depth+1)
	}
	if name, _, ok := strings.Cut(pattern, "}"); ok && pattern[0] == '{' {
		lineStart, _ = through(name[1:])
	}
	if open := strings.LastIndexByte(pattern, '{'); open >= 0 && strings.HasSuffix(pattern, "}") {
		_, lineEnd = through(pattern[open+1 : len(pattern)-1])
	}
	return lineStart, lineEnd
}

// skipFlexPrefix refuses flex's <STATE> before a pattern, and reports whether the rule is one for the end of the file.
func (r *rulesReader) skipFlexPrefix() (atEOF bool) {
	start := r.pos
	inside, after, closed := strings.Cut(strings.TrimPrefix(r.rest(), "<"), ">")
	isList := strings.HasPrefix(r.rest(), "<") && closed && isName(strings.ReplaceAll(inside, ",", ""))
	// <b> is more likely a tag to be matched.
	if isList && inside == strings.ToUpper(inside) && len(inside) > 1 && !r.ends(after) {
		r.pos += source.Pos(len(inside) + 2)
		if inside != "INITIAL" {
			r.fail(start, `to match the text itself, put it in quotes`, "only a flex file, with its actions in C, can have start conditions")
		}
	}
	return r.accept("<<EOF>>")
}

// rule = pattern KIND
func (r *rulesReader) rule() {
	if r.skipFlexPrefix() {
		r.pos = r.end
		return
	}
	rule := r.rulePattern()
	r.skipSpace()
	start := r.pos
	rule.Kind = r.word()
	pattern := r.file.Slice(rule.At.Span)
	switch {
	case rule.Kind == "" || len(rule.Kind) > 1 && rule.Kind[0] == '{' || rule.Kind == "|":
		r.fail(start, ruleHint, "expected the kind of token after the pattern")
	case rule.Kind == "REJECT" && !strings.Contains(strings.ToUpper(pattern), rule.Kind):
		r.fail(start, "for a kind of token, choose another name", "flex's REJECT is not supported")
	case rule.Kind == ";" && strings.Trim(pattern, `"\[]`) != ";": // flex's action that does nothing
		rule.Kind = automata.Skip
	}
	r.rules = append(r.rules, rule)
}

// pattern = [ "^" ] union [ "/" union ] [ "$" ]
func (r *rulesReader) rulePattern() automata.Rule {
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
	r.accept("^")
	rule.Regex = part()
	var context []*automata.Regex
	if r.accept("/") {
		context = append(context, part())
	}
	r.accept("$")
	var lineEnd bool
	rule.LineStart, lineEnd = r.anchors(r.file.Text[start:r.pos], 0)
	if lineEnd {
		context = append(context, automata.Literal("\n"))
	}
	if r.accept("/") {
		r.fail(r.pos-1, hint, "a rule can have only one '/'")
	}
	if context != nil {
		rule.Context = automata.Join(automata.Concat, context...)
	}
	rule.At = source.Location{File: r.file, Span: source.Span{Start: start, End: r.pos}}
	return rule
}

// ReadScanner reads a rules file and builds its automata.
func ReadScanner(file *source.File, notation Notation) (*automata.Scanner, error) {
	if notation == Flex || notation == "" && isFlex(file.Text) {
		return readFlex(file)
	}
	return readPlain(file)
}

// isFlex reports whether a rules file has a declaration or an action in C. A rule such as ";" ; could be either's.
func isFlex(text string) bool {
	parts := regexp.MustCompile(`(?m)^[ \t]*%%.*`).Split(text, 3)
	if regexp.MustCompile(`(?m)^[ \t]*(%|/\*)`).MatchString(parts[0]) || len(parts) == 1 {
		return len(parts) > 1
	}
	rules := regexp.MustCompile(`(?m)(^[ \t]*#+ | # | /\*| // ).*`).ReplaceAllString(parts[1], "")
	code := regexp.MustCompile(`(?m)\S[ \t]+(\S+[;}]|\w.*\S[ \t]+;|\{.*\}|\||return \w.*)[ \t]*$|^\s*(\}|%\{)\s*$`)
	hasKinds := regexp.MustCompile(`(?m)[^\s;][ \t]*$`).MatchString(rules)
	return code.MatchString(rules) || !hasKinds && strings.Count(strings.TrimSpace(rules), "\n") > 0
}
