package grammar

import (
	"strconv"
	"strings"
)

// names is the names in use, from which new non-terminals must differ.
// Each has the last number that was put after it.
type names map[string]int

func (n names) take(base, suffix string) (Symbol, bool) {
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

// primed adds primes to a name, as in E'.
func (n names) primed(from Symbol) Symbol {
	for count := 1; count <= 3; count++ {
		if s, ok := n.take(from.Name, strings.Repeat("'", count)); ok {
			return s
		}
	}
	return n.numbered(from)
}

// numbered makes A_1, then A_2 and so on.
func (n names) numbered(from Symbol) Symbol {
	for {
		n[from.Name]++
		if s, ok := n.take(strings.TrimRight(from.Name, primes), "_"+strconv.Itoa(n[from.Name])); ok {
			return s
		}
	}
}
