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

// Notation names a notation for the rules of a scanner. The empty string means that it is guessed from the file.
type Notation string

// The notations that a user can ask for.
const (
	Plain Notation = "plain"
	Flex  Notation = "flex"
)

// readPlain reads a plain rules file: definitions such as "digit [0-9]", then a %% line, and then rules
// such as "{digit}+ NUMBER". It reports the errors of all the lines together.
func readPlain(file *source.File) (*automata.Scanner, error) {
	r := newRulesReader(file)
	var lines []source.Span
	divider := -1 // how many lines come before the first %%, once it has been found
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

// rulesReader reads a scanner's file one line at a time. Its parser reads the patterns.
type rulesReader struct {
	parser
	rules []automata.Rule
}

func newRulesReader(file *source.File) rulesReader {
	return rulesReader{parser: parser{
		file:            file,
		inRules:         true,
		warnings:        &doubts.List{File: file},
		definitions:     map[string]*automata.Regex{},
		definitionSpans: map[string]source.Span{},
	}}
}

// line reads one line of a plain file. isRule says whether the line is below the %%.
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

// isComment reports whether a line is a comment. Among the rules, a line may instead be a rule that matches
// the character #, such as "#.* skip" or "# HASH".
func isComment(line string, amongRules bool) bool {
	if !amongRules {
		return line[0] == '#'
	}
	fields := strings.Fields(line)
	startsWithHashes := strings.Trim(fields[0], "#") == ""
	hasKind := len(fields) == 2 && (fields[1] == automata.Skip || fields[1] == strings.ToUpper(fields[1]))
	return startsWithHashes && !hasKind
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
	// If the pattern has an error, this placeholder stays, so that each use of the name does not get an error too.
	r.definitions[name] = &automata.Regex{}
	r.skipSpace()
	if r.rest() == "" {
		r.fail(start, definitionHint, "%s has no pattern", name)
	}
	r.definitionSpans[name] = source.Span{Start: r.pos, End: r.end}
	r.definitionPattern(name)
}

// definitionPattern parses the pattern of a definition, and stores it under name. It skips a ^ or a $ at the ends,
// since those belong to the rule that uses the definition (see anchors).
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

// maxAnchorDepth limits how many definitions in a chain are searched for an anchor, so that the search always ends.
// An anchor in a deeper definition is ignored.
const maxAnchorDepth = 9

// anchors reports whether a pattern starts with ^, and whether it ends with $. The anchor may be in a definition:
// if comment is defined as ^#.*, then the pattern {comment} starts with ^. depth counts the definitions entered.
func (r *rulesReader) anchors(pattern string, depth int) (lineStart, lineEnd bool) {
	lineStart = strings.HasPrefix(pattern, "^")
	before, endsWithDollar := strings.CutSuffix(pattern, "$")
	backslashes := len(before) - len(strings.TrimRight(before, `\`))
	lineEnd = endsWithDollar && backslashes%2 == 0
	anchorsOfDefinition := func(name string) (bool, bool) {
		at, ok := r.definitionSpans[name]
		if !ok || depth >= maxAnchorDepth {
			return false, false
		}
		text, _, _ := strings.Cut(r.file.Slice(at), " #")
		return r.anchors(strings.TrimSpace(text), depth+1)
	}
	if name, _, ok := strings.Cut(pattern, "}"); ok && pattern[0] == '{' {
		lineStart, _ = anchorsOfDefinition(name[1:])
	}
	if open := strings.LastIndexByte(pattern, '{'); open >= 0 && strings.HasSuffix(pattern, "}") {
		_, lineEnd = anchorsOfDefinition(pattern[open+1 : len(pattern)-1])
	}
	return lineStart, lineEnd
}

// skipFlexPrefix handles flex's syntax at the start of a plain rule. It skips <INITIAL>, fails at any other
// start condition, and reports whether the rule is for <<EOF>>.
func (r *rulesReader) skipFlexPrefix() (atEOF bool) {
	start := r.pos
	inside, after, closed := strings.Cut(strings.TrimPrefix(r.rest(), "<"), ">")
	isListOfNames := strings.HasPrefix(r.rest(), "<") && closed && isName(strings.ReplaceAll(inside, ",", ""))
	// <COMMENT> before a pattern is a start condition, but <b> or <B> is more likely an HTML tag to be matched.
	looksLikeCondition := inside == strings.ToUpper(inside) && len(inside) > 1 && !r.ends(after)
	if isListOfNames && looksLikeCondition {
		r.pos += source.Pos(len(inside) + len("<>"))
		if inside != "INITIAL" {
			r.fail(start, `to match the text itself, put it in quotes`,
				"only a flex file, with its actions in C, can have start conditions")
		}
	}
	return r.accept("<<EOF>>")
}

// rule reads a pattern and the kind of its token, as in "[0-9]+ NUMBER". A rule for <<EOF>> is ignored.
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
	isFlexAction := len(rule.Kind) > 1 && rule.Kind[0] == '{' || rule.Kind == "|"
	switch {
	case rule.Kind == "" || isFlexAction:
		r.fail(start, ruleHint, "expected the kind of token after the pattern")
	case rule.Kind == "REJECT" && !strings.Contains(strings.ToUpper(pattern), rule.Kind):
		r.fail(start, "for a kind of token, choose another name", "flex's REJECT is not supported")
	case rule.Kind == ";" && strings.Trim(pattern, `"\[]`) != ";":
		// In flex, a lone ; is the action that does nothing. It is a kind only in the rule that matches a semicolon.
		rule.Kind = automata.Skip
	}
	r.rules = append(r.rules, rule)
}

// rulePattern reads: [ "^" ] union [ "/" union ] [ "$" ]
// The part after the / must follow the token, but is not part of it. A $ means that a line end must follow.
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

// isFlex reports whether a scanner's file is written for flex: it has a % declaration, or an action in C.
func isFlex(text string) bool {
	sections := regexp.MustCompile(`(?m)^[ \t]*%%.*`).Split(text, 3) // the definitions, the rules and the rest
	if len(sections) == 1 {
		return false
	}
	declarationOrCComment := regexp.MustCompile(`(?m)^[ \t]*(%|/\*)`)
	if declarationOrCComment.MatchString(sections[0]) {
		return true
	}
	comment := regexp.MustCompile(`(?m)(^[ \t]*#+ | # | /\*| // ).*`) // from #, /* or // to the end of the line
	rules := comment.ReplaceAllString(sections[1], "")
	code := regexp.MustCompile(`(?m)\S[ \t]+(` + // after a pattern, the line ends with:
		`\S+[;}]` + // ECHO;
		`|\w.*\S[ \t]+;` + // count++ ;
		`|\{.*\}` + // { count++; }
		`|\|` + // a |, which shares the action of the next rule
		`|return \w.*` + // return NUM
		`)[ \t]*$` +
		`|^\s*(\}|%\{)\s*$`) // or the whole line is } or %{
	if code.MatchString(rules) {
		return true
	}
	// In flex, a lone semicolon is an empty action. In our own format, it could be the name of a token's kind.
	// One such rule does not tell the two apart. But several rules that all end in a semicolon are flex's.
	someRuleHasKind := regexp.MustCompile(`(?m)[^\s;][ \t]*$`).MatchString(rules)
	hasSeveralLines := strings.Contains(strings.TrimSpace(rules), "\n")
	return !someRuleHasKind && hasSeveralLines
}
