package grammar

import "slices"

// Rule is a production that may have several symbols on its left.
type Rule struct{ Left, Right []Symbol }

func (r Rule) String() string { return Join(r.Left) + " -> " + Join(r.Right) }

// StartRulesAt puts first a rule that has a name alone on its left. For "", any name will do.
func (g *Grammar) StartRulesAt(name string) (exists bool) {
	i := slices.IndexFunc(g.Rules, func(r Rule) bool {
		return len(r.Left) == 1 && (name == "" || r.Left[0].Name == name || r.Left[0].Name == "<"+name+">")
	})
	if i >= 0 {
		g.Rules = slices.Concat(g.Rules[i:i+1], g.Rules[:i], g.Rules[i+1:])
	}
	return i >= 0
}

// Contracts reports whether some rule makes a form shorter. It excuses start -> ε if the start is in no right side, as type 1 does.
func (g *Grammar) Contracts() bool {
	start := g.Rules[0].Left
	startIsUsed := slices.ContainsFunc(g.Rules, func(r Rule) bool { return slices.Contains(r.Right, start[0]) })
	return slices.ContainsFunc(g.Rules, func(r Rule) bool {
		return len(r.Right) < len(r.Left) && (startIsUsed || !slices.Equal(r.Left, start))
	})
}
