package regex

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"lispkit/internal/theory/automata"
	"lispkit/lexer/source"
)

// namedClasses holds the classes written [:name:], as pairs of first and last characters.
var namedClasses = map[string]string{
	"alnum": "09AZaz", "alpha": "AZaz", "blank": "\t\t  ", "cntrl": "\x00\x1f\x7f\x7f", "digit": "09",
	"graph": "!~", "lower": "az", "print": " ~", "punct": "!/:@[`{~", "space": "\t\r  ", "upper": "AZ",
	"word": "09AZ__az", "xdigit": "09AFaf",
}

func namedSet(name string) automata.Set {
	var s automata.Set
	for pairs := namedClasses[name]; pairs != ""; pairs = pairs[2:] {
		s = append(s, automata.Range{Lo: rune(pairs[0]), Hi: rune(pairs[1])})
	}
	return s
}

// classes = class { ( "{-}" | "{+}" ) class }
func (p *parser) classes(start source.Pos) automata.Set {
	set := p.class(start)
	for {
		switch start := p.pos; {
		case p.accept("{+}["):
			set = automata.NewSet(append(set, p.class(start)...))
		case p.accept("{-}["):
			set = automata.NewSet(append(set.Negate(), p.class(start)...)).Negate()
		default:
			return set
		}
	}
}

// withBothCases adds the other case of each ASCII letter, if case is to be ignored.
func (p *parser) withBothCases(set automata.Set) automata.Set {
	if !p.ignoresCase {
		return set
	}
	ranges := slices.Clone(set)
	for _, r := range set {
		for _, letters := range []string{"azA", "AZa"} {
			lo, hi, shift := max(r.Lo, rune(letters[0])), min(r.Hi, rune(letters[1])), rune(letters[2])-rune(letters[0])
			if lo <= hi {
				ranges = append(ranges, automata.Range{Lo: lo + shift, Hi: hi + shift})
			}
		}
	}
	return automata.NewSet(ranges)
}

// class = "[" [ "^" ] member { member } "]"
func (p *parser) class(start source.Pos) automata.Set {
	negated := p.accept("^")
	var ranges []automata.Range
	for len(ranges) == 0 || !p.accept("]") {
		if p.rest() == "" {
			p.pos = start + 1
			p.fail(start, `for the character itself, write \[`, "this '[' is never closed")
		}
		ranges = append(ranges, p.member()...)
	}
	set := p.withBothCases(automata.NewSet(ranges))
	if negated {
		return set.Negate()
	}
	return set
}

// member = "[:" name ":]" | character [ "-" character ]
func (p *parser) member() automata.Set {
	start := p.pos
	if name, _, ok := strings.Cut(p.rest()[:min(len(p.rest()), 12)], ":]"); ok && strings.HasPrefix(name, "[:") {
		p.pos += source.Pos(len(name) + 2)
		name, negated := strings.CutPrefix(name[2:], "^")
		if namedClasses[name] == "" {
			p.fail(start, "", "there is no class named %s", name)
		}
		if negated {
			return namedSet(name).Negate()
		}
		return namedSet(name)
	}
	first := p.character()
	lo, isChar := first.Only()
	if rest := p.rest(); !isChar || len(rest) < 2 || rest[0] != '-' || rest[1] == ']' {
		return first
	}
	p.next()
	hi, isChar := p.character().Only()
	if !isChar || hi < lo {
		p.fail(start, "for a hyphen, put it last", "a range must go from a character to a later one")
	}
	if p.flex && lo <= 0x80 && hi == 0xff { // flex reads bytes, and those are the bytes of all other characters
		hi = unicode.MaxRune
	}
	return automata.Set{{Lo: lo, Hi: hi}}
}

// character reads a character or an escape, which may stand for a class.
func (p *parser) character() automata.Set {
	start := p.pos
	if !p.accept(`\`) {
		return automata.Single(p.next())
	}
	if p.rest() == "" {
		p.fail(start, `for the character itself, write \\`, `nothing follows this '\'`)
	}
	if set := p.escapeOfC(start); set != nil {
		return set
	}
	c := p.next()
	var set automata.Set
	switch c {
	case 'n', 't', 'r', 'f', 'v':
		return automata.Single(rune(automata.Controls[strings.IndexRune(automata.ControlLetters, c)]))
	case 'x':
		code, err := strconv.ParseInt(p.argument(2), 16, 32)
		if err != nil || !utf8.ValidRune(rune(code)) {
			p.fail(start, `write \x41 or \x{20AC}`, "this is not the code of a character")
		}
		return automata.Single(rune(code))
	case 'd', 'D':
		set = namedSet("digit")
	case 's', 'S':
		set = namedSet("space")
	case 'w', 'W':
		set = namedSet("word")
	case 'p', 'P':
		name := p.argument(1)
		table := unicode.Categories[name]
		if table == nil {
			table = unicode.Scripts[name]
		}
		if table == nil {
			p.fail(start, `write a category such as \p{L} or a script such as \p{Greek}`, "Unicode has no class named '%s'", name)
		}
		set = automata.TableSet(table)
	default:
		return automata.Single(c)
	}
	if unicode.IsUpper(c) {
		return set.Negate()
	}
	return set
}

// escapeOfC reads what flex reads differently after a backslash, or returns nil.
func (p *parser) escapeOfC(start source.Pos) automata.Set {
	c, at := p.peek(), source.Span{Start: start, End: p.pos + 1}
	switch {
	case !p.inRules && (c == 'b' || '0' <= c && c <= '9'):
		p.warnings.Warn(at, "there are no word boundaries or back-references; for a character's code, write \\x41", `\%c is read as just %[1]c`, c)
	case !p.inRules:
	case c == 'a', c == 'b':
		return automata.Single('\a' + p.next() - 'a')
	case '0' <= c && c <= '7':
		return p.characterCode("01234567", 3, 8)
	case p.flex && p.accept("x"):
		if set := p.characterCode("0123456789abcdefABCDEF", 2, 16); set != nil {
			return set
		}
		return automata.Single('x')
	case p.flex && strings.ContainsRune("dDsSwWpP", c):
		p.warnings.Warn(at, "write a class, such as [0-9] or [ \\t\\n]", `to flex, \%c is just %[1]c`, c)
		return automata.Single(p.next())
	}
	return nil
}

// characterCode reads at most so many digits as the code of a character, or returns nil if there is none.
func (p *parser) characterCode(digits string, most, base int) automata.Set {
	text := p.rest()[:min(len(p.rest()), most)]
	text = text[:len(text)-len(strings.TrimLeft(text, digits))]
	n, err := strconv.ParseInt(text, base, 32)
	if err != nil {
		return nil
	}
	p.pos += source.Pos(len(text))
	return automata.Single(rune(n))
}

// argument reads {text}, or else n characters.
func (p *parser) argument(n int) string {
	if strings.HasPrefix(p.rest(), "{") {
		return p.braces()
	}
	start := p.pos
	for range n {
		p.next()
	}
	return p.file.Text[start:p.pos]
}
