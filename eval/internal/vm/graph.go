package vm

import (
	"slices"

	"lispkit/internal/lang/value"
)

// node is an instruction in a control-flow graph. It points at the nodes that can run after it, so the
// optimiser can add and remove instructions without correcting the lengths of jumps.
type node struct {
	Instruction
	next      *node        // the node to go on to, or nil after a return or a tail call
	target    *node        // the node that a test jumps to if its condition is false
	baseline  *Instruction // the baseline instruction that this is a copy of, or nil
	isReached bool         // layOut has found a path to this node
	index     int          // where layOut has put this node in the code
}

// graph holds the nodes of a function. A node leads only to nodes that were added before it.
type graph struct {
	nodes []*node
	live  *liveness // tells which slots the baseline code still needs
}

// add adds n to the graph. It returns the node that does the work of n, which is usually n itself.
//
// The exception is known as jump threading. Inlining p into "if p(x) then a else b" can give this:
//
//	Constant  s2 = true
//	IfTrue    s2, or else go to b
//	the code of a
//
// The test is sure to hold, so add returns the code of a, and leaves out both instructions.
func (g *graph) add(n node) *node {
	test := n.next
	storesBoolean := n.Op == OpConstant && n.K.Has(value.TagBool)
	isTestedNext := storesBoolean && test.Op == OpIfTrue && test.B == n.A
	// The boolean must still be stored if later code reads it. We can find that out only for baseline code.
	if isTestedNext && test.baseline != nil && !g.live.liveAfter(test.baseline).holds(n.A) {
		if n.K.IsTrue() {
			return test.next
		}
		return test.target
	}
	g.nodes = append(g.nodes, &n)
	return &n
}

// addCopy adds a node for an instruction that stays as it is. at[n] is the node of the instruction
// n places after it. OpJump needs no node: it is the node of its target.
func (g *graph) addCopy(instr Instruction, baseline *Instruction, at []*node) *node {
	n := node{Instruction: instr, baseline: baseline}
	switch effects[instr.Op].flow {
	case jumps:
		return at[instr.jumpLength()]
	case branches:
		n.next, n.target = at[1], at[instr.jumpLength()]
	case goesOn:
		n.next = at[1]
	}
	return g.add(n)
}

// layOut turns the graph back into code, starting at first, and leaves out the nodes that no path reaches.
// It adds a jump wherever a node is not followed by its next.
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
