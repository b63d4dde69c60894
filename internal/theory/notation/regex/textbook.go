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

// The marks of the textbooks.
const (
	unions       = "+∪|∣"
	products     = "·∘⋅•"
	epsilons     = "εϵɛλΛ"
	nothings     = "∅Ø⌀φϕΦ"
	sigmas       = "Σ∑"
	stars        = "*∗⋆"
	superscript  = "⁰¹²³⁴⁵⁶⁷⁸⁹"
	specialSigns = unions + products + epsilons + nothings + sigmas + stars + superscript + `⁺^?()[]{},.\" `
)

// Alphabet is what Σ stands for.
type Alphabet struct {
	Symbols []rune
	Fixed   bool // or else it gains the symbols that the expressions use
}

// textbook reads expressions that share an alphabet.
type textbook struct {
	parser
	Alphabet
	sigma   *automata.Regex // filled in at the end
	sigmaAt *source.Location
}

// ParseTextbook reads expressions in which + is a union.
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
		return nil, remedy.Set("name them with %s", remedy.Alphabet).On(t.sigmaAt.File.Errorf(t.sigmaAt.Span, "Σ has no symbols"))
	}
	var symbols []*automata.Regex
	for _, c := range t.Symbols {
		symbols = append(symbols, automata.Literal(string(c)))
	}
	*t.sigma = *automata.Join(automata.Union, symbols...)
	return all, nil
}

// ParseJFLAP reads an expression in which ! is ε, and all but +, * and parentheses are symbols.
func ParseJFLAP(file *source.File) (*automata.Regex, error) {
	var text strings.Builder
	for _, c := range file.Text {
		switch {
		case strings.ContainsRune("!λε", c):
			text.WriteString("ε")
		case strings.ContainsRune("+*()∅", c), unicode.IsLetter(c) && !strings.ContainsRune(specialSigns, c), unicode.IsDigit(c):
			text.WriteRune(c)
		default:
			text.WriteString(`\` + string(c))
		}
	}
	all, err := ParseTextbook(Alphabet{}, &source.File{Name: file.Name, Text: cmp.Or(text.String(), "ε")})
	return append(all, nil)[0], err
}

// ReadAlphabet reads symbols such as ab, a,b or {a, b}.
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

// at reports whether the next character that is not a space is one of chars.
func (t *textbook) at(chars string) bool {
	t.skipSpace()
	return t.rest() != "" && strings.ContainsRune(chars, t.peek())
}

func (t *textbook) take(chars string) bool {
	found := t.at(chars)
	if found {
		t.next()
	}
	return found
}

// union = product { "+" product }
func (t *textbook) union(separators string) *automata.Regex {
	parts := []*automata.Regex{t.product()}
	for t.take(separators) {
		parts = append(parts, t.product())
	}
	return automata.Join(automata.Union, parts...)
}

// product = power { [ "·" ] power }
func (t *textbook) product() *automata.Regex {
	parts := []*automata.Regex{t.power()}
	for t.take(products) || !t.at(unions+")]},") && t.rest() != "" {
		parts = append(parts, t.power())
	}
	return automata.Join(automata.Concat, parts...)
}

// power = operand { "*" | "?" | "⁺" | "²" | "^" exponent }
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

// exponent = "*" | "+" | digit | "{" ( "*" | "+" | digits ) "}"
func (t *textbook) exponent(r *automata.Regex, start source.Pos) *automata.Regex {
	var text string
	if t.at("{") {
		text = strings.TrimSpace(t.braces())
	} else {
		text = string(t.next())
		if unicode.IsDigit(t.peek()) && text >= "0" && text <= "9" {
			t.next()
			t.fail(start, "write ^{12} for a count, or put a space after ^1", "this could be one count, or a count and a symbol")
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

func (t *textbook) times(r *automata.Regex, digits string, start source.Pos) *automata.Regex {
	n, err := strconv.Atoi(digits)
	if err != nil || n < 0 || n > maxRepeat {
		t.fail(start, "write ^*, ^+ or ^3", "a count must be a number from 0 to the limit of %d", maxRepeat)
	}
	return automata.Join(automata.Concat, slices.Repeat([]*automata.Regex{r}, n)...)
}

// operand = "(" union ")" | "{" union { "," union } "}" | "ε" | "∅" | "Σ" | symbol
func (t *textbook) operand() *automata.Regex {
	t.skipSpace()
	start := t.pos
	switch {
	case t.take("("):
		return t.nested(start, unions, ")")
	case t.take("{"):
		return t.nested(start, unions+",", "}")
	case t.rest() != "" && slices.Contains(t.Symbols, t.peek()) && t.Fixed && unicode.IsLetter(t.peek()):
		return t.symbol(start) // such as a λ that --alphabet has named
	case t.take(epsilons):
		return &automata.Regex{Op: automata.Epsilon}
	case t.take(nothings):
		return &automata.Regex{Op: automata.Nothing}
	case t.take(sigmas):
		t.sigmaAt = &source.Location{File: t.file, Span: source.Span{Start: start, End: t.pos}}
		return t.sigma
	case t.rest() == "", t.at(unions + ")}"):
		t.fail(start, "here + is a union: one or more is written ^+, and the empty string ε", "an operand is missing here")
	case t.accept(`\`):
		if t.rest() == "" || unicode.IsLetter(t.peek()) && !strings.ContainsRune(specialSigns, t.peek()) {
			t.fail(start, "type the signs themselves, or + for a union", `a \ goes only before a sign, to make it a symbol`)
		}
	case t.at(specialSigns):
		c, off := t.next(), remedy.Remedy{Option: remedy.Textbook, Off: true}
		hint := remedy.Join(remedy.Say(`as a symbol, put \ before it`), remedy.Offer("; classes and . are Lex's, without %s", off))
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

// textbookWarning finds the sign that an expression, which Lex's notation could read, was meant in the textbooks'.
func (p *parser) textbookWarning() *source.Diagnostic {
	text := p.file.Text
	for _, at := range p.literals {
		c := p.file.Slice(at)
		isPower := c == "^" && strings.IndexAny(text[at.End:], "+*") == 0
		if strings.Contains("∪λΛ∅ΣØ∑·∘⋅⁺", c) || isPower {
			hint := remedy.Join(remedy.Set("for the notation of the textbooks, add %s", remedy.Textbook), remedy.Say(`; for the character, put \ before it`))
			return hint.On(p.file.Warnf(at, "%s is read as a character to be matched", c))
		}
	}
	_, fault := ParseTextbook(Alphabet{}, p.file)
	if couldBeTextbook := fault == nil && !strings.ContainsAny(text, `|\{?`); !couldBeTextbook {
		return nil
	}
	depth := 0
	for i, c := range text {
		depth += strings.Count(string(c), "(") - strings.Count(string(c), ")")
		if c != '+' {
			continue
		}
		before := text[:i]
		if depth > 0 || strings.HasSuffix(before, " ") || strings.HasSuffix(before, "*") || strings.HasSuffix(before, "ε") || strings.HasPrefix(text[i:], "+ε") || isBetweenWords(text, i) || isBetweenStars(text, i) {
			return remedy.Join(remedy.Say("for a union, write |"), remedy.Set(", or add %s", remedy.Textbook)).
				On(p.file.Warnf(source.Span{Start: source.Pos(i), End: source.Pos(i + 1)}, "+ is read as Lex's, which means one or more"))
		}
	}
	return nil
}

// isBetweenStars is true of the + in a*b+ba*.
func isBetweenStars(text string, plus int) bool {
	return strings.Contains(text[:plus], "*") && regexp.MustCompile(`^\+[[:alnum:](].*\*`).MatchString(text[plus:]) && !strings.Contains(text, "[")
}

// isBetweenWords is true of the + in 00+11 and 0+1, but not of that in a+b.
func isBetweenWords(text string, plus int) bool {
	around := text[max(plus-2, 0):min(plus+3, len(text))]
	return regexp.MustCompile(`[[:alnum:]]{2}\+[[:alnum:]]{2}|[01]\+[01]`).MatchString(around)
}
