package vm

import (
	"slices"

	"lispkit/internal/lang/value"
)

// node is an instruction that points at those after it, so that code can be changed without minding its jumps.
type node struct {
	Instruction
	next, target *node
	baseline     *Instruction // the instruction that this is a copy of, if it is one
	isReached    bool
	index        int
}

// graph is nodes, each of which leads only to earlier ones.
type graph struct {
	nodes []*node
	live  *liveness
}

func (g *graph) add(n node) *node {
	// Jump threading: if a constant boolean is stored only to be tested, go straight to the branch that it picks.
	if test := n.next; n.Op == OpConstant && n.K.Has(value.TagBool) && test.Op == OpIfTrue && test.B == n.A {
		switch {
		case test.baseline == nil || g.live.after(test.baseline).holds(n.A):
		case n.K.IsTrue():
			return test.next
		default:
			return test.target
		}
	}
	g.nodes = append(g.nodes, &n)
	return &n
}

// addCopy makes the node of an instruction. at[n] is the node of the instruction n places after it.
func (g *graph) addCopy(in Instruction, baseline *Instruction, at []*node) *node {
	n := node{Instruction: in, baseline: baseline}
	switch effects[in.Op].flow {
	case jumps:
		return at[in.jumpLength()]
	case branches:
		n.next, n.target = at[1], at[in.jumpLength()]
	case goesOn:
		n.next = at[1]
	}
	return g.add(n)
}

// layOut makes code of the nodes that can be reached from the first.
func (g *graph) layOut(first *node) []Instruction {
	var order []*node
	first.isReached = true
	for _, n := range slices.Backward(g.nodes) {
		if !n.isReached {
			continue
		}
		if last := len(order) - 1; last >= 0 && order[last].next != nil && order[last].next != n {
			order = append(order, &node{Instruction: Instruction{Op: OpJump}, target: order[last].next})
		}
		n.index = len(order)
		order = append(order, n)
		for _, after := range []*node{n.next, n.target} {
			if after != nil {
				after.isReached = true
			}
		}
	}
	code := make([]Instruction, len(order))
	for i, n := range order {
		code[i] = n.Instruction
		if n.target != nil {
			code[i].A = JumpOperand(n.target.index - i)
		}
	}
	return code
}
