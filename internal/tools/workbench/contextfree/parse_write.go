package contextfree

import (
	"fmt"
	"strconv"
	"strings"

	"lispkit/internal/support/draw"
)

func (r *Parsed) Write(p *draw.Page) {
	r.WriteSteps(p)
	if r.Accepted {
		r.WriteTrees(p)
		p.Break()
		p.Line(r.Verdict())
	}
}

// Err returns an error that says where and why the input was rejected, or nil if it was accepted.
func (r *Parsed) Err() error { return r.rejection }

// Draw draws the parse trees. It draws nothing if the input was rejected.
func (r *Parsed) Draw(w *draw.Writer) error {
	if r.Accepted {
		draw.Dot(w, r.trees, (*Tree).labelAndChildren)
	}
	return nil
}

// WriteSteps writes a table of the parser's steps. For Earley's parser, it writes the sets of items instead.
func (r *Parsed) WriteSteps(p *draw.Page) {
	if r.method.Name != Earley {
		p.Heading("Steps of the " + strings.Replace(r.method.Title, "Backtracking", "backtracking", 1) + " parser")
		writeSteps(p, r.Steps)
		return
	}
	p.Heading("Earley's sets: the items after each terminal, and where they began")
	if r.Sets == nil {
		p.Item(fmt.Sprintf("there are more than %d, so they are left out", maxEarleyItemsShown))
		return
	}
	table := draw.Table{Header: []string{"set", "after", "item"}}
	for i, items := range r.Sets {
		number, after := strconv.Itoa(i), ""
		if i > 0 {
			after = r.input[i-1].String()
		}
		for _, item := range items {
			table.Rows = append(table.Rows, []string{number, after, item})
			number, after = "", ""
		}
	}
	p.Table(table)
}

// WriteTrees writes the derivation and the parse tree of an accepted input. If Earley's parser found
// the input ambiguous, WriteTrees writes a second tree.
func (r *Parsed) WriteTrees(p *draw.Page) {
	if r.method.bottomUp {
		p.Heading("Rightmost derivation")
	} else {
		p.Heading("Leftmost derivation")
	}
	p.Item(r.Derivation[0])
	for _, form := range r.Derivation[1:] {
		p.Item("⇒ " + form)
	}
	for i, tree := range r.trees {
		p.Heading([]string{"Parse tree", "Another parse tree"}[i])
		draw.Tree(p, tree, (*Tree).labelAndChildren)
	}
}

// Verdict returns the closing line for an accepted input.
func (r *Parsed) Verdict() string {
	if len(r.trees) > 1 {
		return "accepted, and ambiguous"
	}
	return "accepted"
}
