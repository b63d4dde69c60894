package regex

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"lispkit/internal/theory/automata"
	"lispkit/lexer/source"
)

// named holds the classes written [:name:], as pairs of first and last characters.
var named = map[string]string{
	"alnum": "09AZaz", "alpha": "AZaz", "blank": "\t\t  ", "cntrl": "\x00\x1f\x7f\x7f", "digit": "09",
	"graph": "!~", "lower": "az", "print": " ~", "punct": "!/:@[`{~", "space": "\t\r  ", "upper": "AZ",
	"word": "09AZ__az", "xdigit": "09AFaf",
}

func namedSet(name string) automata.Set {
	var s automata.Set
	for pairs := named[name]; pairs != ""; pairs = pairs[2:] {
		s = append(s, automata.Range{Lo: rune(pairs[0]), Hi: rune(pairs[1])})
	}
	return s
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
	if negated {
		return automata.NewSet(ranges).Negate()
	}
	return automata.NewSet(ranges)
}

// member = "[:" name ":]" | character [ "-" character ]
func (p *parser) member() automata.Set {
	start := p.pos
	if name, _, ok := strings.Cut(p.rest()[:min(len(p.rest()), 12)], ":]"); ok && strings.HasPrefix(name, "[:") {
		p.pos += source.Pos(len(name) + 2)
		if named[name[2:]] == "" {
			p.fail(start, "", "there is no class named %s", name[2:])
		}
		return namedSet(name[2:])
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
