package exercise

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/tools/marking"
	"lispkit/internal/tools/workbench/contextfree"
)

// Need is something that an exercise can ask of an answer, besides its language.
type Need struct {
	Name  string `json:"name"`
	Title string `json:"title"` // that follows "It is"
	Of    Kind   `json:"of"`
	test  func(language) error
}

const deterministic, finite, pushdownNeed = "deterministic", "finite", "pushdown"

// Needs lists all that an exercise can ask for.
func Needs() []Need {
	all := []Need{
		{deterministic, "deterministic", Automaton, isDeterministic},
		{finite, "a finite automaton", Automaton, isFinite},
		{pushdownNeed, "a pushdown automaton", Automaton, isPushdown},
	}
	for _, m := range contextfree.Methods() {
		if m.HasTable {
			all = append(all, Need{string(m.Name), m.Title, Grammar, func(l language) error { return suits(m.Name, l.grammar) }})
		}
	}
	return append(all,
		Need{"chomsky", "in Chomsky normal form", Grammar, func(l language) error { return outOfForm(l.grammar.NotChomsky(), "A -> B C or A -> a") }},
		Need{"greibach", "in Greibach normal form", Grammar, func(l language) error { return outOfForm(l.grammar.NotGreibach(), "A -> a B C …") }},
	)
}

// asked is a need of one exercise.
type asked struct {
	Need
	points marking.Points
}

// readNeeds reads a list such as "deterministic [2 points], finite".
func readNeeds(list string) (needs []asked, err error) {
	for _, item := range regexp.MustCompile(`[^\s,\[]+\s*(\[[^\]]*\]?)?|\[`).FindAllString(list, -1) {
		name, _, hasTag := strings.Cut(item, "[")
		name = strings.TrimSpace(name)
		i := slices.IndexFunc(Needs(), func(n Need) bool { return n.Name == name })
		tags := marking.TagsOf(item)
		switch {
		case i < 0:
			return nil, fmt.Errorf("needs cannot be '%s'", draw.Shorten(strings.TrimSpace(item), 30))
		case hasTag && !tags.Weighed:
			return nil, fmt.Errorf("after %s, only a weight such as [2 points] can be in brackets", name)
		case hasNeed(needs, name):
			return nil, fmt.Errorf("needs has %s twice", name)
		}
		needs = append(needs, asked{Needs()[i], tags.Points})
	}
	if hasNeed(needs, finite) && hasNeed(needs, pushdownNeed) {
		return nil, errors.New("no answer can be both finite and pushdown")
	}
	return needs, nil
}

func hasNeed(needs []asked, name string) bool {
	return slices.ContainsFunc(needs, func(n asked) bool { return n.Name == name })
}

func isDeterministic(l language) error {
	if l.pushdown != nil && l.pushdown.Deterministic || l.pushdown == nil && l.finite.IsDeterministic() {
		return nil
	}
	return errors.New("in some state, yours has a choice of moves")
}

func isFinite(l language) error {
	if l.pushdown != nil {
		return errors.New("yours is a pushdown automaton, and not a finite one")
	}
	return nil
}

func isPushdown(l language) error {
	if l.pushdown == nil {
		return errors.New("yours is a finite automaton, and not a pushdown one")
	}
	return nil
}

// suits goes by the rules alone. Declarations such as %left settle a parser's choices, and leave the grammar what it is.
func suits(method contextfree.MethodName, g *grammar.Grammar) error {
	bare := *g
	bare.Precedence = nil
	conflicts, err := contextfree.Bench{}.CountConflicts(&bare, method)
	if err != nil || conflicts == 0 {
		return err
	}
	message := "its table has " + draw.Plural(conflicts, "conflict")
	if len(g.Precedence) > 0 {
		message += "; declarations such as %left do not count here"
	}
	return errors.New(message)
}

func outOfForm(p *grammar.Production, form string) error {
	switch {
	case p == nil:
		return nil
	case len(grammar.Body(p.Right)) == 0:
		return fmt.Errorf("%s is not allowed: only the start symbol may derive ε, and only if it is in no right side", p)
	}
	return fmt.Errorf("%s is not of the form %s", p, form)
}
