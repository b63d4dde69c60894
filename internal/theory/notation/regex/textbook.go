package regex

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"lispkit/internal/support/limit"
	"lispkit/internal/support/remedy"
	"lispkit/internal/theory/automata"
	"lispkit/lexer/source"
)

// The signs that textbooks use. Each string holds the different characters that have one meaning.
const (
	unions      = "+∪|∣"
	products    = "·∘⋅•" // concatenation
	epsilons    = "εϵɛλΛ"
	nothings    = "∅Ø⌀φϕΦ" // the empty language
	sigmas      = "Σ∑"     // any symbol of the alphabet
	stars       = "*∗⋆"
	superscript = "⁰¹²³⁴⁵⁶⁷⁸⁹"
	// specialSigns are all the characters that need a backslash to be ordinary symbols.
	specialSigns = unions + products + epsilons + nothings + sigmas + stars + superscript + `⁺^?()[]{},.\" `
)

// Alphabet holds the symbols that Σ stands for.
type Alphabet struct {
	Symbols []rune
	Fixed   bool // if true, any other symbol is an error; if false, each new symbol is added
}

// textbook parses expressions in the notation of automata courses. Several expressions may share one alphabet.
type textbook struct {
	parser
	Alphabet
	sigma   *automata.Regex  // the node that every Σ shares; it is filled in once the whole alphabet is known
	sigmaAt *source.Location // the place of the last Σ, or nil
}

// ParseTextbook reads one expression from each file, in the notation where + is a union, as in (0+1)*.
func ParseTextbook(alphabet Alphabet, files ...*source.File) (all []*automata.Regex, err error) {
	defer limit.Catch(&err)
	t := &textbook{Alphabet: alphabet, sigma: &automata.Regex{}}
	for _, file := range files {
		t.parser = parser{file: file, end: source.Pos(len(file.Text))}
		all = append(all, t.union(unions))
		if t.rest() != "" {
			start := t.pos
			t.fail(start, `for the character itself, put \ before it`, "unexpected '%c'", t.next())
		}
	}
	if t.sigmaAt != nil && t.Symbols == nil {
		hint := remedy.Set("name them with %s", remedy.Alphabet)
		return nil, hint.On(t.sigmaAt.File.Errorf(t.sigmaAt.Span, "Σ has no symbols"))
	}
	var symbols []*automata.Regex
	for _, c := range t.Symbols {
		symbols = append(symbols, automata.Literal(string(c)))
	}
	*t.sigma = *automata.Join(automata.Union, symbols...)
	return all, nil
}

// ParseJFLAP reads an expression in JFLAP's notation, where ! is ε and the only operators are +, * and parentheses.
// It translates the expression into textbook notation, by putting a backslash before every other sign.
func ParseJFLAP(file *source.File) (*automata.Regex, error) {
	var text strings.Builder
	for _, c := range file.Text {
		isPlainSymbol := unicode.IsLetter(c) && !strings.ContainsRune(specialSigns, c) || unicode.IsDigit(c)
		switch {
		case strings.ContainsRune("!λε", c):
			text.WriteString("ε")
		case strings.ContainsRune("+*()∅", c), isPlainSymbol:
			text.WriteRune(c)
		default:
			text.WriteString(`\` + string(c))
		}
	}
	all, err := ParseTextbook(Alphabet{}, &source.File{Name: file.Name, Text: cmp.Or(text.String(), "ε")})
	if len(all) == 0 {
		return nil, err
	}
	return all[0], err
}

// ReadAlphabet returns the symbols of an alphabet that is written as "ab", "a,b" or "{a, b}".
// A comma is a symbol only if it is the whole alphabet.
func ReadAlphabet(text string) (symbols []rune) {
	if inside, ok := strings.CutPrefix(text, "{"); ok && strings.HasSuffix(inside, "}") {
		text = strings.TrimSuffix(inside, "}")
	}
	for _, c := range text {
		if !unicode.IsSpace(c) && (c != ',' || text == ",") && !slices.Contains(symbols, c) {
			symbols = append(symbols, c)
		}
	}
	return symbols
}

// at skips spaces, and reports whether the next character is one of chars.
func (t *textbook) at(chars string) bool {
	t.skipSpace()
	return t.rest() != "" && strings.ContainsRune(chars, t.peek())
}

// take is like at, but it also consumes the character if it is one of chars.
func (t *textbook) take(chars string) bool {
	found := t.at(chars)
	if found {
		t.next()
	}
	return found
}

// union reads: product { "+" product }
// separators holds the signs for "+". Inside braces, the comma is one of them.
func (t *textbook) union(separators string) *automata.Regex {
	parts := []*automata.Regex{t.product()}
	for t.take(separators) {
		parts = append(parts, t.product())
	}
	return automata.Join(automata.Union, parts...)
}

// product reads a concatenation: power { [ "·" ] power }
func (t *textbook) product() *automata.Regex {
	parts := []*automata.Regex{t.power()}
	for t.take(products) || !t.at(unions+")]},") && t.rest() != "" {
		parts = append(parts, t.power())
	}
	return automata.Join(automata.Concat, parts...)
}

// power reads an operand and its repetitions: operand { "*" | "?" | "⁺" | "²" | "^" exponent }
func (t *textbook) power() *automata.Regex {
	r := t.operand()
	for range maxNesting {
		start := t.pos
		switch {
		case t.take(stars):
			r = automata.Repeat(automata.Star, r)
		case t.take("⁺"):
			r = automata.Repeat(automata.Plus, r)
		case t.take("?"):
			r = automata.Repeat(automata.Optional, r)
		case t.take("^"):
			r = t.exponent(r, start)
		case t.at(superscript):
			digits := ""
			for t.at(superscript) {
				digits += strconv.Itoa(slices.Index([]rune(superscript), t.next()))
			}
			r = t.times(r, digits, start)
		default:
			return r
		}
	}
	t.fail(t.pos-1, "", "more than %d repetition operators in a row", maxNesting)
	return nil
}

// exponent reads what follows a ^, and applies it to r: "*" | "+" | digit | "{" ( "*" | "+" | digits ) "}"
func (t *textbook) exponent(r *automata.Regex, start source.Pos) *automata.Regex {
	var text string
	if t.at("{") {
		text = strings.TrimSpace(t.braces())
	} else {
		text = string(t.next())
		if unicode.IsDigit(t.peek()) && text >= "0" && text <= "9" {
			t.next()
			t.fail(start, "write ^{12} for a count, or put a space after ^1",
				"this could be one count, or a count and a symbol")
		}
	}
	switch {
	case text == "+":
		return automata.Repeat(automata.Plus, r)
	case text != "" && strings.Contains(stars, text):
		return automata.Repeat(automata.Star, r)
	}
	return t.times(r, text, start)
}

// times returns r repeated as many times as digits says: a^3 is aaa.
func (t *textbook) times(r *automata.Regex, digits string, start source.Pos) *automata.Regex {
	n, err := strconv.Atoi(digits)
	if err != nil || n < 0 || n > maxRepeat {
		t.fail(start, "write ^*, ^+ or ^3", "a count must be a number from 0 to the limit of %d", maxRepeat)
	}
	return automata.Join(automata.Concat, slices.Repeat([]*automata.Regex{r}, n)...)
}

// operand reads: "(" union ")" | "{" union { "," union } "}" | "ε" | "∅" | "Σ" | symbol
func (t *textbook) operand() *automata.Regex {
	t.skipSpace()
	start := t.pos
	switch {
	case t.take("("):
		return t.nested(start, unions, ")")
	case t.take("{"):
		return t.nested(start, unions+",", "}")
	case t.rest() != "" && slices.Contains(t.Symbols, t.peek()) && t.Fixed && unicode.IsLetter(t.peek()):
		return t.symbol(start) // even λ or Σ is an ordinary symbol if the user has put it in the alphabet
	case t.take(epsilons):
		return &automata.Regex{Op: automata.Epsilon}
	case t.take(nothings):
		return &automata.Regex{Op: automata.Nothing}
	case t.take(sigmas):
		t.sigmaAt = &source.Location{File: t.file, Span: source.Span{Start: start, End: t.pos}}
		return t.sigma
	case t.rest() == "", t.at(unions + ")}"):
		t.fail(start, "here + is a union: one or more is written ^+, and the empty string ε",
			"an operand is missing here")
	case t.accept(`\`):
		if t.rest() == "" || unicode.IsLetter(t.peek()) && !strings.ContainsRune(specialSigns, t.peek()) {
			t.fail(start, "type the signs themselves, or + for a union",
				`a \ goes only before a sign, to make it a symbol`)
		}
	case t.at(specialSigns):
		c, off := t.next(), remedy.Remedy{Option: remedy.Textbook, Off: true}
		hint := remedy.Join(remedy.Say(`as a symbol, put \ before it`),
			remedy.Offer("; classes and . are Lex's, without %s", off))
		panic(hint.On(t.file.Errorf(source.Span{Start: start, End: t.pos}, "unexpected '%c'", c)))
	}
	return t.symbol(start)
}

func (t *textbook) symbol(start source.Pos) *automata.Regex {
	c := t.next()
	if !slices.Contains(t.Symbols, c) {
		if t.Fixed {
			t.fail(start, "", "'%c' is not in the alphabet", c)
		}
		t.Symbols = append(t.Symbols, c)
	}
	return automata.Literal(string(c))
}

// nested reads what follows an opening bracket, up to closer. The empty set {} is ∅.
func (t *textbook) nested(start source.Pos, separators, closer string) *automata.Regex {
	t.nestDeeper(start)
	if closer == "}" && t.take(closer) {
		t.depth--
		return &automata.Regex{Op: automata.Nothing}
	}
	r := t.union(separators)
	t.depth--
	if !t.take(closer) {
		t.pos = start + 1
		t.fail(start, "", "this '%s' is never closed", t.file.Text[start:t.pos])
	}
	return r
}

// textbookWarning returns a warning if an expression that was read in Lex's notation seems to be written in
// textbook notation, as (0+1)* does. Otherwise it returns nil.
func (p *parser) textbookWarning() *source.Diagnostic {
	text := p.file.Text
	for _, at := range p.literals {
		c := p.file.Slice(at)
		isPower := c == "^" && strings.IndexAny(text[at.End:], "+*") == 0 // as in a^+
		if strings.Contains("∪λΛ∅ΣØ∑·∘⋅⁺", c) || isPower {
			hint := remedy.Join(remedy.Set("for the notation of the textbooks, add %s", remedy.Textbook),
				remedy.Say(`; for the character, put \ before it`))
			return hint.On(p.file.Warnf(at, "%s is read as a character to be matched", c))
		}
	}
	_, err := ParseTextbook(Alphabet{}, p.file)
	usesLexOperators := strings.ContainsAny(text, `|\{?`)
	couldBeTextbook := err == nil && !usesLexOperators
	if !couldBeTextbook {
		return nil
	}
	depth := 0
	for i, c := range text {
		switch {
		case c == '(':
			depth++
		case c == ')':
			depth--
		case c == '+' && (depth > 0 || looksLikeUnion(text, i)):
			hint := remedy.Join(remedy.Say("for a union, write |"), remedy.Set(", or add %s", remedy.Textbook))
			at := source.Span{Start: source.Pos(i), End: source.Pos(i + 1)}
			return hint.On(p.file.Warnf(at, "+ is read as Lex's, which means one or more"))
		}
	}
	return nil
}

// looksLikeUnion reports whether the + at text[plus] is more likely to mean "or" than "one or more".
// The + in a+b could mean either, so it does not count.
func looksLikeUnion(text string, plus int) bool {
	before, fromPlus := text[:plus], text[plus:]
	// Nobody wants one or more of a space, of a* or of ε.
	isOddRepetition := strings.HasSuffix(before, " ") || strings.HasSuffix(before, "*") ||
		strings.HasSuffix(before, "ε")
	return isOddRepetition || strings.HasPrefix(fromPlus, "+ε") ||
		isBetweenWords(text, plus) || isBetweenStars(text, plus)
}

// isBetweenStars reports whether the + at text[plus] has a * somewhere on each side, as in a*b+ba*.
// A letter, a digit or a ( must follow the +, and the text must have no class such as [a-z].
func isBetweenStars(text string, plus int) bool {
	if !strings.Contains(text[:plus], "*") || strings.Contains(text, "[") {
		return false
	}
	return regexp.MustCompile(`^\+[[:alnum:](].*\*`).MatchString(text[plus:])
}

// isBetweenWords reports whether the + at text[plus] has two letters or digits on each side, as in ab+ba,
// or a binary digit on each side, as in 0+1.
func isBetweenWords(text string, plus int) bool {
	around := text[max(plus-len("ab"), 0):min(plus+len("+ba"), len(text))]
	return regexp.MustCompile(`[[:alnum:]]{2}\+[[:alnum:]]{2}|[01]\+[01]`).MatchString(around)
}
