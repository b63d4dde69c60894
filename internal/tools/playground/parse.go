package playground

import (
	"slices"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/tools/workbench/contextfree"
)

const maxSteps = 2000

// node is of the tree that a parser grows. It is there from a step on.
type node struct {
	Label    string `json:"label"`
	From     int    `json:"from"`
	Until    int    `json:"until,omitempty"` // the step that takes it back, if one does
	Children []int  `json:"children,omitempty"`
}

func (j *job) parse() error {
	bench, g, err := j.readContextFree()
	if err != nil {
		return err
	}
	in, err := j.readInput(g)
	if err != nil {
		return err
	}
	r, err := bench.Parse(g, j.Method, in)
	if err != nil {
		return err
	}
	if len(r.Steps) > maxSteps {
		j.answer.Text = "There are too many steps to follow here."
	} else if j.Method == contextfree.Backtrack {
		j.addTreeSteps(g, r.Steps, false)
	} else if j.Method != contextfree.Earley {
		checked, err := j.checkGrammar(false)
		if err != nil {
			return err
		}
		checked.WriteTable(j.page)
		j.answer.States = checked.States
		j.addTreeSteps(g, r.Steps, checked.IsBottomUp())
		for i, s := range r.Steps {
			if checked.States != nil && s.Cell != nil {
				j.answer.Steps[i].Lit = itemsForMove(g, s, checked.States[s.Cell[0]])
			}
		}
	}
	if r.Accepted {
		r.WriteTrees(j.page)
		j.answer.Verdict = []string{r.Verdict()}
	}
	r.WriteSteps(j.page)
	return r.Err()
}

// derive is parse, for a grammar of type 1 or 0.
func (j *job) derive() error {
	bench, g, err := j.readGrammar(ignoringWarnings())
	if err != nil {
		return j.failAsUnreadable()
	}
	in, err := j.readInput(g)
	if err != nil || g.Contextual == nil {
		return err
	}
	r, err := bench.Derive(g, in)
	if err != nil {
		return err
	}
	if r.Accepted {
		j.answer.Text = r.Verdict()
		for _, line := range r.Lines() {
			j.answer.Steps = append(j.answer.Steps, frame{Lines: []draw.Marked{line.Marked}, Says: line.Rule})
		}
	}
	return r.Err()
}

// itemsBehind picks the items of a state that explain a move: the dot is before the terminal that is shifted, or at the end.
func itemsForMove(g *grammar.Grammar, s contextfree.Step, items []string) []string {
	return slices.DeleteFunc(slices.Clone(items), func(item string) bool {
		rule, _, _ := strings.Cut(item, "  ") // the lookaheads follow
		before, after, _ := strings.Cut(rule, "•")
		switch s.Move.Verb {
		case grammar.Shift:
			return !strings.HasPrefix(after+" ", " "+s.Input[0]+" ")
		case grammar.Reduce:
			return after != "" || !strings.HasPrefix(before, g.Productions[s.Move.Target].Left.String()+" ")
		default:
			return after != ""
		}
	})
}

// grow plays the steps again, with a stack of nodes.
func (j *job) addTreeSteps(g *grammar.Grammar, steps []contextfree.Step, bottomUp bool) {
	a := &j.answer
	add := func(label string, from int, children []int) int {
		a.Nodes = append(a.Nodes, node{Label: label, From: from, Children: children})
		return len(a.Nodes) - 1
	}
	var stack []int
	type try struct{ stack, children []int } // the stack before it
	var tries []try
	if !bottomUp {
		stack = []int{add(g.Start().String(), 0, nil)}
	}
	for i, s := range steps {
		a.Steps = append(a.Steps, frame{Registers: []register{{"Stack", s.Stack}, {"Input", s.Input}}, Says: s.Action, Cell: s.Cell})
		switch top := len(stack) - 1; s.Move.Verb {
		case grammar.Match:
			stack = stack[:top]
		case grammar.Shift:
			stack = append(stack, add(s.Input[0], i+1, nil))
		case grammar.Expand:
			var children []int
			for _, symbol := range grammar.Body(g.Productions[s.Move.Target].Right) {
				children = append(children, add(symbol.String(), i+1, nil))
			}
			parent, before := stack[top], stack
			stack = slices.Concat(stack[:top], children)
			slices.Reverse(stack[top:])
			if children == nil {
				children = []int{add(grammar.Epsilon, i+1, nil)}
			}
			a.Nodes[parent].Children = append(a.Nodes[parent].Children, children...)
			tries = append(tries, try{before, children})
		case grammar.Return:
			last := tries[len(tries)-1]
			stack, tries = last.stack, tries[:len(tries)-1]
			for _, child := range last.children {
				a.Nodes[child].Until = i
			}
		case grammar.Reduce:
			p := g.Productions[s.Move.Target]
			rest := len(stack) - len(grammar.Body(p.Right))
			children := slices.Clone(stack[rest:])
			if len(children) == 0 {
				children = []int{add(grammar.Epsilon, i+1, nil)}
			}
			stack = append(stack[:rest], add(p.Left.String(), i+1, children))
		default:
		}
	}
}
