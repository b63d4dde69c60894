package grammar

import (
	"strconv"
	"strings"
	"unicode"
)

// Names is the names in use, from which new non-terminals must differ.
// Each has the last number that was put after it.
type Names map[string]int

// NamesOf returns the names that g uses.
func NamesOf(g *Grammar) Names {
	n := Names{}
	for _, p := range g.Productions {
		for _, s := range append(Body(p.Right), p.Left) {
			n[s.Name] = 0
		}
	}
	return n
}

// Take makes a non-terminal named base and then suffix, unless that name is in use.
func (n Names) Take(base, suffix string) (Symbol, bool) {
	name := base + suffix
	if inside, ok := strings.CutSuffix(base, ">"); ok {
		name = inside + suffix + ">"
	}
	_, used := n[name]
	if !used {
		n[name] = 0
	}
	return Symbol{Kind: Nonterminal, Name: name}, !used
}

// Primed adds primes to a name, as in E'.
func (n Names) Primed(from Symbol) Symbol {
	for count := 1; count <= 3; count++ {
		if s, ok := n.Take(from.Name, strings.Repeat("'", count)); ok {
			return s
		}
	}
	return n.Numbered(from)
}

// Numbered makes A_1, then A_2 and so on.
func (n Names) Numbered(from Symbol) Symbol {
	for {
		n[from.Name]++
		if s, ok := n.Take(strings.TrimRight(from.Name, Primes), "_"+strconv.Itoa(n[from.Name])); ok {
			return s
		}
	}
}

// Primes are what may end a name.
const Primes = "'′’"

// IsWordChar reports whether r can be in a name.
func IsWordChar(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsNumber(r) || unicode.IsMark(r) || r == '_'
}
