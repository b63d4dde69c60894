// Package regex reads and writes regular expressions, and reads the rules files that are made of them.
package regex

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"lispkit/internal/support/doubts"
	"lispkit/internal/support/limit"
	"lispkit/internal/theory/automata"
	"lispkit/lexer/source"
)

const (
	maxNesting = 1000
	maxRepeat  = 1000
)

// Parse reads the whole of file as a regular expression in Lex notation. It
// warns where that is probably not what was meant.
func Parse(file *source.File) (r *automata.Regex, warnings source.Errors, err error) {
	defer limit.Catch(&err)
	p := newParser(file)
	if p.accept("^") {
		p.fail(0, anchorHint, "'^' is an anchor, which only a lex rule can have")
	}
	r = p.pattern()
	if p.accept("$") {
		p.fail(p.pos-1, anchorHint, "'$' is an anchor, which only a lex rule can have")
	}
	if doubt := p.textbookWarning(); doubt != nil {
		return r, append(p.warnings.All(), doubt), nil
	}
	for _, at := range p.bareSpaces() {
		if p.isLayout(at) {
			p.warnings.Warn(at, `leave it out, or write " " if you mean it`, "a space is a character to be matched")
			break
		}
	}
	return r, p.warnings.All(), nil
}

// bareSpaces returns those that are written bare: not in quotes or brackets, and without a backslash.
func (p *parser) bareSpaces() []source.Span {
	return slices.DeleteFunc(slices.Clone(p.literals), func(at source.Span) bool { return strings.TrimSpace(p.file.Slice(at)) != "" })
}

// isLayout reports whether a space is likely to be there only for the eye: it is at an end, or beside
// an operator or a parenthesis. One between two plain words, or one that is repeated as in "a *", may be meant.
func (p *parser) isLayout(space source.Span) bool {
	before := strings.TrimSpace(p.file.Text[:space.Start])
	after := strings.TrimSpace(p.file.Text[space.End:])
	switch {
	case strings.IndexAny(after, "*+?{") == 0:
		return false
	case before == "", after == "", after[0] == '|' && !strings.HasSuffix(before, "("):
		return true
	case strings.HasSuffix(before, "(") && after[0] == '|', strings.HasSuffix(before, "|") && after[0] == ')': // as in (a| )
		return false
	case isLoneSymbol(strings.Fields(before)[len(strings.Fields(before))-1]) && isLoneSymbol(strings.Fields(after)[0]): // as in 0 1*
		return true
	}
	isOperator := strings.ContainsAny(before[len(before)-1:], "|()*+?") && !strings.HasSuffix(before[:len(before)-1], `\`)
	return isOperator && !strings.HasSuffix(strings.TrimRight(before, "*+?"), "]") || strings.IndexAny(after, "()") == 0
}

func isLoneSymbol(word string) bool { return utf8.RuneCountInString(strings.Trim(word, "()*+?")) == 1 }

// WithoutSpaces returns an expression without its bare spaces. One that cannot be read comes back as it is.
func WithoutSpaces(text string) string {
	p := newParser(&source.File{Text: text})
	read := func() (err error) {
		defer limit.Catch(&err)
		p.pattern()
		return nil
	}
	if read() != nil {
		return text
	}
	for _, at := range slices.Backward(p.bareSpaces()) {
		text = text[:at.Start] + text[at.End:]
	}
	return text
}

func newParser(file *source.File) *parser {
	return &parser{file: file, end: source.Pos(len(file.Text)), warnings: &doubts.List{File: file}}
}

const anchorHint = `an expression always matches the whole text; for the character itself, put \ before it`

type parser struct {
	file            *source.File
	pos, end        source.Pos
	depth           int
	inRules         bool                       // there, a space or a '/' ends the expression
	definitions     map[string]*automata.Regex // those that have been read
	definitionSpans map[string]source.Span     // where each is written
	warnings        *doubts.List
	literals        []source.Span // the characters that stand for themselves, unquoted

	flex              bool // the file is flex's, in which ε and \d mean nothing special
	ignoresCase       bool
	dotMatchesNewline bool
}

func (p *parser) rest() string { return p.file.Text[p.pos:p.end] }

func (p *parser) accept(text string) bool {
	found := strings.HasPrefix(p.rest(), text)
	if found {
		p.pos += source.Pos(len(text))
	}
	return found
}

func (p *parser) peek() rune {
	r, _ := utf8.DecodeRuneInString(p.rest())
	return r
}

func (p *parser) skipSpace() {
	p.pos = p.end - source.Pos(len(strings.TrimLeftFunc(p.rest(), unicode.IsSpace)))
}

func (p *parser) next() rune {
	r, size := utf8.DecodeRuneInString(p.rest())
	p.pos += source.Pos(size)
	return r
}

// fail reports the text read since start.
func (p *parser) fail(start source.Pos, hint, format string, args ...any) {
	panic(p.file.Errorf(source.Span{Start: start, End: p.pos}, format, args...).WithHint(hint))
}

// ends reports whether the pattern is over when rest remains.
func (p *parser) ends(rest string) bool {
	r, _ := utf8.DecodeRuneInString(rest)
	return rest == "" || p.inRules && unicode.IsSpace(r)
}

func (p *parser) pattern() *automata.Regex {
	r := p.union()
	if p.accept(")") {
		p.fail(p.pos-1, `for the character itself, write \)`, "this ')' closes nothing")
	}
	return r
}

// union = concat { "|" concat }
func (p *parser) union() *automata.Regex {
	parts := []*automata.Regex{p.concat()}
	for p.accept("|") {
		parts = append(parts, p.concat())
	}
	return automata.Join(automata.Union, parts...)
}

// concat = { repeat }
func (p *parser) concat() *automata.Regex {
	var parts []*automata.Regex
	for {
		rest := p.rest()
		if p.ends(rest) || rest[0] == '|' || rest[0] == ')' ||
			rest[0] == '$' && p.ends(rest[1:]) || rest[0] == '/' && p.inRules {
			return automata.Join(automata.Concat, parts...)
		}
		parts = append(parts, p.repeat())
	}
}

// repeat = atom { "*" | "+" | "?" | "{" m [ "," [ n ] ] "}" }
func (p *parser) repeat() *automata.Regex {
	r := p.atom()
	for range maxNesting {
		rest := p.rest()
		switch {
		case p.accept("*"), !p.flex && p.accept("∗"):
			r = automata.Repeat(automata.Star, r)
		case p.accept("+"):
			r = automata.Repeat(automata.Plus, r)
		case p.accept("?"):
			r = automata.Repeat(automata.Optional, r)
		case len(rest) > 1 && rest[0] == '{' && strings.ContainsRune("0123456789,", rune(rest[1])):
			r = p.counted(r)
		default:
			return r
		}
	}
	p.fail(p.pos-1, "", "more than %d repetition operators in a row", maxNesting)
	return nil
}

// counted spells r{2,4} as r r r? r?.
func (p *parser) counted(r *automata.Regex) *automata.Regex {
	start := p.pos
	low, high, ranged := strings.Cut(p.braces(), ",")
	count := func(digits string) int {
		n, err := strconv.Atoi(digits)
		if err != nil || n < 0 || n > maxRepeat {
			p.fail(start, "write {3}, {2,} or {2,5}", "a count must be a number from 0 to the limit of %d", maxRepeat)
		}
		return n
	}
	var parts []*automata.Regex
	for range count(low) {
		parts = append(parts, r)
	}
	switch {
	case !ranged:
	case high == "":
		parts = append(parts, automata.Repeat(automata.Star, r))
	case count(high) < count(low):
		p.fail(start, "", "the smaller count must come first")
	default:
		for range count(high) - count(low) {
			parts = append(parts, automata.Repeat(automata.Optional, r))
		}
	}
	return automata.Join(automata.Concat, parts...)
}

// braces reads {text}.
func (p *parser) braces() string {
	start := p.pos
	p.next()
	text, _, closed := strings.Cut(p.rest(), "}")
	if !closed {
		p.fail(start, `for the character itself, write \{`, "this '{' is never closed")
	}
	p.pos += source.Pos(len(text) + 1)
	return text
}

// atom = "(" union ")" | "{" name "}" | class | quoted | escape | "." | "ε" | character
func (p *parser) atom() *automata.Regex {
	start := p.pos
	var set automata.Set
	switch c := p.next(); c {
	case '(':
		return p.group(start)
	case '{':
		p.pos = start
		return p.useDefinition(p.braces(), start)
	case '"':
		return p.quoted(start)
	case 'ε', 'ϵ':
		if !p.flex {
			return &automata.Regex{Op: automata.Epsilon}
		}
		set = automata.Single(c)
	case '*', '+', '?':
		p.fail(start, `for the character itself, write \`+string(c), "there is nothing for '%c' to repeat", c)
	case '[':
		set = p.classes(start)
	case '.':
		set = automata.Single('\n').Negate()
		if p.dotMatchesNewline {
			set = automata.Set(nil).Negate()
		}
	default:
		p.pos = start
		set = p.withBothCases(p.character())
		if c != '\\' && !p.inRules {
			p.literals = append(p.literals, source.Span{Start: start, End: p.pos})
		}
	}
	if p.file.Text[start:p.pos] == noCharacter && !p.flex {
		return &automata.Regex{Op: automata.Nothing}
	}
	if len(set) == 0 {
		p.fail(start, "", "this class matches no character")
	}
	return &automata.Regex{Op: automata.Chars, Set: set}
}

func (p *parser) nestDeeper(start source.Pos) {
	p.depth++
	if p.depth > maxNesting {
		p.fail(start, "", "parentheses are nested deeper than the limit of %d", maxNesting)
	}
}

// useDefinition reads a definition where it is first used, so that flex's may come in any order.
func (p *parser) useDefinition(name string, use source.Pos) *automata.Regex {
	at, isWritten := p.definitionSpans[name]
	if r, isRead := p.definitions[name]; r != nil {
		return r
	} else if isRead {
		p.fail(use, "a regular expression cannot be recursive", "{%s} is defined by itself", name)
	} else if !isWritten {
		p.fail(use, "a rules file defines names above its %% line, each before it is used", "{%s} is not defined", name)
	}
	p.nestDeeper(use)
	pos, end := p.pos, p.end
	p.definitions[name] = nil
	p.pos, p.end = at.Start, at.End
	r := p.definitionPattern(name)
	p.pos, p.end = pos, end
	p.depth--
	return r
}

// options reads the i and the s of flex's (?i:…).
func (p *parser) options(start source.Pos) {
	letters, _, found := strings.Cut(p.rest()[1:], ":")
	if !found || strings.Trim(letters, "is-") != "" {
		p.next()
		p.fail(start, "", "of flex's (?…), only the options i and s are supported")
	}
	p.pos += source.Pos(len(letters) + 2)
	on, off, _ := strings.Cut(letters, "-")
	p.ignoresCase = (p.ignoresCase || strings.Contains(on, "i")) && !strings.Contains(off, "i")
	p.dotMatchesNewline = (p.dotMatchesNewline || strings.Contains(on, "s")) && !strings.Contains(off, "s")
	p.definitions = map[string]*automata.Regex{} // they read differently now
}

func (p *parser) group(start source.Pos) *automata.Regex {
	p.nestDeeper(start)
	if p.flex && p.peek() == '?' {
		outer := *p
		defer func() {
			p.ignoresCase, p.dotMatchesNewline, p.definitions = outer.ignoresCase, outer.dotMatchesNewline, outer.definitions
		}()
		p.options(start)
	}
	r := p.union()
	p.depth--
	if !p.accept(")") {
		hint := `for the character itself, write \(`
		if p.inRules && p.rest() != "" {
			hint = `a space or a '/' ends the pattern; as characters they are " " and "/"`
		}
		p.pos = start + 1
		p.fail(start, hint, "this '(' is never closed")
	}
	return r
}

func (p *parser) quoted(start source.Pos) *automata.Regex {
	var parts []*automata.Regex
	for !p.accept(`"`) {
		if p.rest() == "" {
			p.fail(start, `for the character itself, write \"`, "this quoted text is never closed")
		}
		parts = append(parts, &automata.Regex{Op: automata.Chars, Set: p.withBothCases(p.character())})
	}
	return automata.Join(automata.Concat, parts...)
}
