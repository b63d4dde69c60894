// Package regex reads and writes regular expressions, in Lex's notation (a|b) and in the notation of
// textbooks (a+b). It also reads the files that describe scanners: plain rules files, and flex files.
//
// The parsers use recursive descent. A function's comment gives its grammar rule in EBNF.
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
	// maxNesting limits nested parentheses, and repetition operators in a row. Both make the tree deeper,
	// and the tree is walked recursively.
	maxNesting = 1000
	// maxRepeat limits a count such as a{5}, since the copies are all written out.
	maxRepeat = 1000
)

// Parse reads the whole file as one regular expression in Lex's notation. It warns if the expression
// seems to be in textbook notation, or has spaces that were probably not meant to be matched.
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
	if warning := p.textbookWarning(); warning != nil {
		return r, append(p.warnings.All(), warning), nil
	}
	for _, at := range p.bareSpaces() {
		if p.isLayout(at) {
			p.warnings.Warn(at, `leave it out, or write " " if you mean it`, "a space is a character to be matched")
			break
		}
	}
	return r, p.warnings.All(), nil
}

// bareSpaces returns the places of the spaces that are not in quotes, in a class, or after a backslash.
func (p *parser) bareSpaces() []source.Span {
	isVisible := func(at source.Span) bool { return strings.TrimSpace(p.file.Slice(at)) != "" }
	return slices.DeleteFunc(slices.Clone(p.literals), isVisible)
}

// isLayout reports whether a space was probably typed only to make the expression easier to read, as in
// "(a|b)* abb". A space between two words, as in "end if", is probably meant to be matched.
func (p *parser) isLayout(space source.Span) bool {
	before := strings.TrimSpace(p.file.Text[:space.Start])
	after := strings.TrimSpace(p.file.Text[space.End:])
	switch {
	case strings.IndexAny(after, "*+?{") == 0: // "a *" repeats the space
		return false
	case before == "", after == "":
		return true
	case after[0] == '|': // the space in "a |b" is layout, but in "( |a)" it is a whole alternative
		return !strings.HasSuffix(before, "(")
	case strings.HasSuffix(before, "|") && after[0] == ')': // in "(a| )" the space is a whole alternative
		return false
	}
	wordsBefore, wordsAfter := strings.Fields(before), strings.Fields(after)
	separatesSymbols := isLoneSymbol(wordsBefore[len(wordsBefore)-1]) && isLoneSymbol(wordsAfter[0]) // "0 1*"
	rest, last := before[:len(before)-1], before[len(before)-1:]
	followsOperator := strings.ContainsAny(last, "|()*+?") && !strings.HasSuffix(rest, `\`)
	followsClass := strings.HasSuffix(strings.TrimRight(before, "*+?"), "]") // "[a-z]+ [0-9]+" matches two words
	precedesParenthesis := strings.IndexAny(after, "()") == 0
	return separatesSymbols || followsOperator && !followsClass || precedesParenthesis
}

// isLoneSymbol reports whether word is one character, apart from parentheses and repetition operators.
func isLoneSymbol(word string) bool { return utf8.RuneCountInString(strings.Trim(word, "()*+?")) == 1 }

// WithoutSpaces removes an expression's spaces, except for those that are quoted, escaped or in a class.
// If the expression has a syntax error, it is returned unchanged.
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

// parser reads an expression in Lex's notation from file.Text[pos:end].
type parser struct {
	file     *source.File
	pos, end source.Pos
	depth    int  // how many parentheses and definitions are open
	inRules  bool // the expression is in a rules file, where a space or a / ends it
	// definitions holds the named expressions that have been parsed, such as digit for [0-9].
	// An entry is nil while its definition is being parsed, so that recursion can be detected.
	definitions     map[string]*automata.Regex
	definitionSpans map[string]source.Span // where the pattern of each definition is in the file
	warnings        *doubts.List
	literals        []source.Span // the places of ordinary characters that are not quoted, escaped or in a class

	flex              bool // the file is for flex, where ε and \d have no special meaning
	ignoresCase       bool // set by %option caseless or by (?i:…)
	dotMatchesNewline bool // set by (?s:…)
}

func (p *parser) rest() string { return p.file.Text[p.pos:p.end] }

// accept consumes text if it comes next, and reports whether it did.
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

// fail stops parsing with an error that points at the text from start to the current position.
func (p *parser) fail(start source.Pos, hint, format string, args ...any) {
	panic(p.file.Errorf(source.Span{Start: start, End: p.pos}, format, args...).WithHint(hint))
}

// ends reports whether the pattern ends where rest begins: at the end of the text or, in a rules file, at a space.
func (p *parser) ends(rest string) bool {
	r, _ := utf8.DecodeRuneInString(rest)
	return rest == "" || p.inRules && unicode.IsSpace(r)
}

// pattern reads a whole expression, which must not be followed by a stray ).
func (p *parser) pattern() *automata.Regex {
	r := p.union()
	if p.accept(")") {
		p.fail(p.pos-1, `for the character itself, write \)`, "this ')' closes nothing")
	}
	return r
}

// union reads: concat { "|" concat }
func (p *parser) union() *automata.Regex {
	parts := []*automata.Regex{p.concat()}
	for p.accept("|") {
		parts = append(parts, p.concat())
	}
	return automata.Join(automata.Union, parts...)
}

// concat reads: { repeat }
func (p *parser) concat() *automata.Regex {
	var parts []*automata.Regex
	for !p.atEndOfConcat() {
		parts = append(parts, p.repeat())
	}
	return automata.Join(automata.Concat, parts...)
}

func (p *parser) atEndOfConcat() bool {
	rest := p.rest()
	if p.ends(rest) {
		return true
	}
	isAnchor := rest[0] == '$' && p.ends(rest[1:]) // a $ anywhere else is an ordinary character
	startsLookahead := rest[0] == '/' && p.inRules
	return rest[0] == '|' || rest[0] == ')' || isAnchor || startsLookahead
}

// repeat reads: atom { "*" | "+" | "?" | "{" m [ "," [ n ] ] "}" }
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

// counted reads a count such as {2,4}, and applies it to r by making copies: r{2,4} becomes r r r? r?.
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
	case !ranged: // {3}
	case high == "": // {2,}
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

// braces reads {text}, and returns the text between the braces.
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

// atom reads: "(" union ")" | "{" name "}" | class | quoted | escape | "." | "ε" | character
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

// nestDeeper increases p.depth, and fails if the limit is passed. The caller decreases p.depth afterwards.
func (p *parser) nestDeeper(start source.Pos) {
	p.depth++
	if p.depth > maxNesting {
		p.fail(start, "", "parentheses are nested deeper than the limit of %d", maxNesting)
	}
}

// useDefinition returns the expression that {name} stands for. A definition that has not been parsed yet
// is parsed now, since flex lets definitions come in any order. use is the position of the {.
func (p *parser) useDefinition(name string, use source.Pos) *automata.Regex {
	r, isStarted := p.definitions[name]
	at, exists := p.definitionSpans[name]
	switch {
	case r != nil:
		return r
	case isStarted:
		p.fail(use, "a regular expression cannot be recursive", "{%s} is defined by itself", name)
	case !exists:
		p.fail(use, "a rules file defines names above its %% line, each before it is used", "{%s} is not defined", name)
	}
	p.nestDeeper(use)
	pos, end := p.pos, p.end
	p.definitions[name] = nil
	p.pos, p.end = at.Start, at.End
	r = p.definitionPattern(name)
	p.pos, p.end = pos, end
	p.depth--
	return r
}

// options reads the "?i:" of a flex group such as (?i:abc). The option i ignores case, and s lets . match
// a line end. Letters after a hyphen are turned off, as in (?-i:abc).
func (p *parser) options(start source.Pos) {
	letters, _, found := strings.Cut(p.rest()[1:], ":")
	if !found || strings.Trim(letters, "is-") != "" {
		p.next()
		p.fail(start, "", "of flex's (?…), only the options i and s are supported")
	}
	p.pos += source.Pos(len("?") + len(letters) + len(":"))
	on, off, _ := strings.Cut(letters, "-")
	p.ignoresCase = (p.ignoresCase || strings.Contains(on, "i")) && !strings.Contains(off, "i")
	p.dotMatchesNewline = (p.dotMatchesNewline || strings.Contains(on, "s")) && !strings.Contains(off, "s")
	p.definitions = map[string]*automata.Regex{} // each definition must be parsed again with these options
}

// group reads what follows a (, up to its ). Any flex options apply only inside the group.
func (p *parser) group(start source.Pos) *automata.Regex {
	p.nestDeeper(start)
	if p.flex && p.peek() == '?' {
		outer := *p
		defer func() {
			p.ignoresCase, p.dotMatchesNewline = outer.ignoresCase, outer.dotMatchesNewline
			p.definitions = outer.definitions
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

// quoted reads what follows a ", up to the closing ".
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
