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

// namedClasses holds the classes that are written like [:alpha:]. Each pair of characters is a range,
// so "AZaz" means A-Z and a-z.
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

// classes reads: class { ( "{-}" | "{+}" ) class }
// These are flex's difference and union of classes: [a-z]{-}[aeiou] matches a consonant.
func (p *parser) classes(start source.Pos) automata.Set {
	set := p.class(start)
	for {
		switch start := p.pos; {
		case p.accept("{+}["):
			set = automata.NewSet(append(set, p.class(start)...))
		case p.accept("{-}["): // A minus B is the complement of (not A) or B
			set = automata.NewSet(append(set.Negate(), p.class(start)...)).Negate()
		default:
			return set
		}
	}
}

// withBothCases adds the other case of each ASCII letter to set, if the parser is ignoring case.
func (p *parser) withBothCases(set automata.Set) automata.Set {
	if !p.ignoresCase {
		return set
	}
	cases := []struct{ first, last, shift rune }{{'a', 'z', 'A' - 'a'}, {'A', 'Z', 'a' - 'A'}}
	ranges := slices.Clone(set)
	for _, r := range set {
		for _, letters := range cases {
			lo, hi := max(r.Lo, letters.first), min(r.Hi, letters.last)
			if lo <= hi {
				ranges = append(ranges, automata.Range{Lo: lo + letters.shift, Hi: hi + letters.shift})
			}
		}
	}
	return automata.NewSet(ranges)
}

// class reads what follows a [: [ "^" ] member { member } "]"
// A ] in the first place is a member, as in []a].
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

// member reads one item of a class: "[:" name ":]" | character [ "-" character ]
func (p *parser) member() automata.Set {
	start := p.pos
	const lookahead = len("[:^xdigit:]") + 1 // the longest named class, and room for a misspelling of it
	if name, _, ok := strings.Cut(p.rest()[:min(len(p.rest()), lookahead)], ":]"); ok && strings.HasPrefix(name, "[:") {
		p.pos += source.Pos(len(name) + len(":]"))
		name, negated := strings.CutPrefix(name[len("[:"):], "^")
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
	rest := p.rest()
	rangeFollows := len(rest) > 1 && rest[0] == '-' && rest[1] != ']' // in [a-] the hyphen is a member
	if !isChar || !rangeFollows {
		return first
	}
	p.next()
	hi, isChar := p.character().Only()
	if !isChar || hi < lo {
		p.fail(start, "for a hyphen, put it last", "a range must go from a character to a later one")
	}
	// flex matches bytes, so its [\x80-\xff] covers every character outside ASCII. We match whole characters.
	if p.flex && lo <= 0x80 && hi == 0xff {
		hi = unicode.MaxRune
	}
	return automata.Set{{Lo: lo, Hi: hi}}
}

// character reads one character or one escape. The result is a set, since an escape such as \d stands for many.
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
		code, err := strconv.ParseInt(p.argument(hexDigits), 16, 32)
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
			p.fail(start, `write a category such as \p{L} or a script such as \p{Greek}`,
				"Unicode has no class named '%s'", name)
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

// The most digits in the escapes \101 and \x41.
const octalDigits, hexDigits = 3, 2

// escapeOfC reads the escapes that scanners take from C, such as \b and \101, or returns nil for any other.
// The backslash, at start, has been read. It also warns about escapes that mean more in other regex libraries.
func (p *parser) escapeOfC(start source.Pos) automata.Set {
	c, at := p.peek(), source.Span{Start: start, End: p.pos + 1}
	if !p.inRules {
		if c == 'b' || '0' <= c && c <= '9' {
			p.warnings.Warn(at, "there are no word boundaries or back-references; for a character's code, write \\x41",
				`\%c is read as just %[1]c`, c)
		}
		return nil
	}
	switch {
	case p.accept("a"):
		return automata.Single('\a')
	case p.accept("b"):
		return automata.Single('\b')
	case '0' <= c && c <= '7':
		return p.characterCode("01234567", octalDigits, 8)
	case p.flex && p.accept("x"):
		if set := p.characterCode("0123456789abcdefABCDEF", hexDigits, 16); set != nil {
			return set
		}
		return automata.Single('x')
	case p.flex && strings.ContainsRune("dDsSwWpP", c):
		p.warnings.Warn(at, "write a class, such as [0-9] or [ \\t\\n]", `to flex, \%c is just %[1]c`, c)
		return automata.Single(p.next())
	}
	return nil
}

// characterCode reads a number of up to maxDigits digits, and returns the character that has that code.
// It returns nil if no digit comes next.
func (p *parser) characterCode(digits string, maxDigits, base int) automata.Set {
	text := p.rest()[:min(len(p.rest()), maxDigits)]
	text = text[:len(text)-len(strings.TrimLeft(text, digits))]
	n, err := strconv.ParseInt(text, base, 32)
	if err != nil {
		return nil
	}
	p.pos += source.Pos(len(text))
	return automata.Single(rune(n))
}

// argument reads the argument of an escape: text in braces, as in \x{20AC}, or else n characters, as in \x41.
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
