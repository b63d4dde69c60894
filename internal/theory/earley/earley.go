// Package earley parses with any context-free grammar.
//
// After each terminal it has the set of all items that the input so far could
// be inside. Each item remembers up to two ways in which it was made, which is
// enough for one tree, and for a second if the input is ambiguous.
package earley

import (
	"slices"

	"lispkit/internal/support/limit"
	"lispkit/internal/theory/grammar"
)

const maxWork, maxItems = 30_000_000, 2_000_000

// Item is a production with a dot, begun after Origin terminals.
type Item struct{ Production, Dot, Origin int }

// Chart is the result of a parse.
type Chart struct {
	Sets  [][]Item        // after 0, 1, … terminals, as far as the parser came
	Trees []*grammar.Tree // none if the input is rejected, and two if it is ambiguous
	Roots []*Node         // the complete items of the start
	Stuck *grammar.Stuck  // if it is rejected
}

// Node is an item that holds after End terminals, and the ways in which it was made.
type Node struct {
	Item
	End  int
	Ways []Way
}

// Way is an item with its dot one place back, and the complete item that it
// stepped over, or nil for a terminal.
type Way struct{ Before, Over *Node }

type set struct {
	nodes   []*Node
	index   map[Item]*Node
	waiting map[int][]*Node // by the symbol after the dot
	empty   map[int][]*Node // by left side, the complete items that began here
}

type parser struct {
	*grammar.Analysis
	sets        []*set
	work, items int
	length      int // of the input
	ways        int // how many an item keeps
}

// Parse parses input.
func Parse(a *grammar.Analysis, input []grammar.Symbol) (*Chart, error) {
	return (&parser{Analysis: a, ways: 2}).parse(input)
}

// Forest is Parse, but each item keeps all its ways, so that Roots lead to every tree.
func Forest(a *grammar.Analysis, input []grammar.Symbol) (*Chart, error) {
	return (&parser{Analysis: a, ways: maxWork}).parse(input)
}

// Recognise only says whether input is a sentence, and how many steps that took.
func Recognise(a *grammar.Analysis, input []grammar.Symbol) (accepted bool, steps int, err error) {
	defer limit.Catch(&err)
	p := &parser{Analysis: a}
	p.fillSets(input)
	return len(p.sets) > len(input) && len(p.completeStarts()) > 0, p.work, nil
}

func (p *parser) parse(input []grammar.Symbol) (chart *Chart, err error) {
	defer limit.Catch(&err)
	p.fillSets(input)
	return p.chart(len(input)), nil
}

func (p *parser) fillSets(input []grammar.Symbol) {
	p.length = len(input)
	p.newSet()
	p.predict(p.StartID())
	p.close()
	for position := range input {
		terminal, known := p.Lookahead(input, position)
		scanned := p.last().waiting[terminal]
		if !known || scanned == nil {
			break
		}
		p.newSet()
		for _, n := range scanned {
			p.advance(Way{Before: n})
		}
		p.close()
	}
}

// completeStarts returns the items of the last set that derive all that was read from the start symbol.
func (p *parser) completeStarts() []*Node {
	return slices.DeleteFunc(slices.Clone(p.last().nodes), func(n *Node) bool {
		return n.Origin > 0 || p.Lefts[n.Production] != p.StartID() || n.Dot < len(p.Bodies[n.Production])
	})
}

func (p *parser) last() *set { return p.sets[len(p.sets)-1] }

func (p *parser) newSet() {
	if len(p.sets) > 0 {
		p.last().index = nil // nothing more is added to it
	}
	p.sets = append(p.sets, &set{index: map[Item]*Node{}, waiting: map[int][]*Node{}, empty: map[int][]*Node{}})
}

// close predicts and completes until the last set stops growing.
func (p *parser) close() {
	here := p.last()
	for i := 0; i < len(here.nodes); i++ {
		n := here.nodes[i]
		rest := p.Bodies[n.Production][n.Dot:]
		if len(rest) == 0 {
			p.complete(n)
			continue
		}
		if rest[0] == p.EndID() && n.End == p.length { // a grammar of yacc's can name it
			p.advance(Way{Before: n})
		}
		if here.waiting[rest[0]] == nil {
			p.predict(rest[0])
		}
		here.waiting[rest[0]] = append(here.waiting[rest[0]], n)
		for _, done := range here.empty[rest[0]] { // these were completed before n came to wait
			p.advance(Way{n, done})
		}
	}
}

func (p *parser) predict(symbol int) {
	for _, production := range p.ByLeft[symbol] {
		if p.IsProductive(production) { // or the parser could read on where no sentence does
			p.add(Item{Production: production, Origin: len(p.sets) - 1})
		}
	}
}

func (p *parser) complete(done *Node) {
	left, origin := p.Lefts[done.Production], p.sets[done.Origin]
	if origin == p.last() {
		origin.empty[left] = append(origin.empty[left], done)
	}
	for _, n := range origin.waiting[left] {
		p.advance(Way{n, done})
	}
}

func (p *parser) advance(w Way) {
	item := w.Before.Item
	item.Dot++
	if n := p.add(item); len(n.Ways) < p.ways {
		n.Ways = append(n.Ways, w)
		if len(n.Ways) > 2 {
			p.items++ // each takes room
		}
	}
}

func (p *parser) add(item Item) *Node {
	here := p.last()
	if here.index[item] == nil {
		here.index[item] = &Node{Item: item, End: len(p.sets) - 1}
		here.nodes = append(here.nodes, here.index[item])
		p.items++
	}
	p.work++
	if p.work > maxWork || p.items > maxItems {
		panic(limit.Refusal("Earley's parser needs more than the limit of %d items or %d steps", maxItems, maxWork))
	}
	return here.index[item]
}

func (p *parser) chart(length int) *Chart {
	c := &Chart{}
	for _, s := range p.sets {
		items := make([]Item, len(s.nodes))
		for i, n := range s.nodes {
			items[i] = n.Item
		}
		c.Sets = append(c.Sets, items)
	}
	roots := p.completeStarts()
	if len(c.Sets) > length && len(roots) > 0 {
		c.Trees, c.Roots = p.trees(roots), roots
		return c
	}
	c.Stuck = &grammar.Stuck{Position: len(c.Sets) - 1}
	for t, terminal := range p.Terminals {
		if p.last().waiting[t] != nil || t == p.EndID() && len(roots) > 0 {
			c.Stuck.Expected = append(c.Stuck.Expected, terminal)
		}
	}
	return c
}
