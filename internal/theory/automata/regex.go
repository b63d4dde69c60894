// Package automata turns regular expressions into scanners, one stage to a file:
//
//	thompson.go  Regex to NFA
//	subset.go    NFA to DFA
//	minimise.go  DFA to minimal DFA
//	eliminate.go NFA back to Regex
//	table.go     DFA to the table that a scanner runs
//
// The automata read classes of characters (alphabet.go), so \p{L} costs one
// column and not a hundred thousand. The package knows nothing of LispKit.
package automata

// Op is the operator at the root of a Regex.
type Op uint8

// The operators, of which Concat and Union take any number of operands.
const (
	Epsilon Op = iota
	Chars
	Concat
	Union
	Star
	Plus
	Optional
	Nothing // the empty language, ∅
)

// Regex is the tree of a regular expression. Subtrees may be shared.
type Regex struct {
	Op   Op
	Set  Set
	Subs []*Regex
}

// Literal matches exactly text.
func Literal(text string) *Regex {
	var parts []*Regex
	for _, r := range text {
		parts = append(parts, &Regex{Op: Chars, Set: Single(r)})
	}
	return Join(Concat, parts...)
}

// Join applies Concat or Union to parts, leaving out an operator that has nothing to join.
func Join(op Op, parts ...*Regex) *Regex {
	switch len(parts) {
	case 0:
		return &Regex{Op: Epsilon}
	case 1:
		return parts[0]
	}
	return &Regex{Op: op, Subs: parts}
}

// Repeat applies Star, Plus or Optional to r.
func Repeat(op Op, r *Regex) *Regex { return &Regex{Op: op, Subs: []*Regex{r}} }
