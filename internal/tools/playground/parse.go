package playground

import (
	"slices"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/tools/workbench/contextfree"
)

// maxSteps is the most steps of a parser or of a construction that the page steps through. All the steps are
// sent in one answer, so many more would make the page slow.
const maxSteps = 2000

// node is a node of the parse tree, which the page shows growing step by step.
type node struct {
	Label    string `json:"label"`
	From     int    `json:"from"`               // the first step that shows the node
	Until    int    `json:"until,omitempty"`    // the last step that shows it, if backtracking removes it
	Children []int  `json:"children,omitempty"` // indexes in answer.Nodes
}

// parse parses the input with j.Method, and answers with the parser's table, steps and trees.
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

// derive finds a derivation of the input. It takes the place of parse for a grammar of type 0 or 1.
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

// itemsForMove returns the items of an LR state that explain the move of step s. For a shift, they have the dot
// before the next terminal, as in E -> E • + T. For a reduction, they have the dot at the end.
func itemsForMove(g *grammar.Grammar, s contextfree.Step, items []string) []string {
	return slices.DeleteFunc(slices.Clone(items), func(item string) bool {
		rule, _, _ := strings.Cut(item, "  ") // cut off the lookaheads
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

// addTreeSteps adds a parser's steps to the answer, with the nodes that each step adds to the parse tree.
// It replays the moves on a stack that holds a node for each symbol on the parser's stack.
func (j *job) addTreeSteps(g *grammar.Grammar, steps []contextfree.Step, bottomUp bool) {
	a := &j.answer
	add := func(label string, from int, children []int) int {
		a.Nodes = append(a.Nodes, node{Label: label, From: from, Children: children})
		return len(a.Nodes) - 1
	}
	var stack []int
	// Backtracking undoes expansions, so remember the stack before each expansion, and the nodes that it added.
	type expansion struct{ stack, children []int }
	var expansions []expansion
	if !bottomUp {
		stack = []int{add(g.Start().String(), 0, nil)}
	}
	for i, s := range steps {
		registers := []register{{"Stack", s.Stack}, {"Input", s.Input}}
		a.Steps = append(a.Steps, frame{Registers: registers, Says: s.Action, Cell: s.Cell})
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
			slices.Reverse(stack[top:]) // the leftmost child goes on top
			if children == nil {
				children = []int{add(grammar.Epsilon, i+1, nil)}
			}
			a.Nodes[parent].Children = append(a.Nodes[parent].Children, children...)
			expansions = append(expansions, expansion{before, children})
		case grammar.Return: // backtrack
			last := expansions[len(expansions)-1]
			stack, expansions = last.stack, expansions[:len(expansions)-1]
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
