package vm

import "fmt"

// Link completes the calls in some code, once all its functions are compiled.
// It panics if the compiler has broken something that execute takes on trust.
func Link(all [][]Instruction) {
	for _, code := range all {
		for i := range code {
			if fault := faultAt(code, i); fault != "" {
				panic(fmt.Sprintf("instruction %d, with opcode %d, %s", i, code[i].Op, fault))
			}
			if in := &code[i]; in.Op == OpCall || in.Op == OpTail || in.Op == OpLoop {
				in.To = in.Function().Entry
				in.HasBaseCase = in.To.isBaseCase()
			}
		}
	}
}

func faultAt(code []Instruction, i int) string {
	in, room := &code[i], len(code)-i
	switch e := effects[in.Op]; {
	case e.flow == 0:
		return "is not described"
	case e.flow != leaves && room == 1:
		return "runs off the end"
	case (e.flow == jumps || e.flow == branches) && (in.A <= 0 || int(in.A/InstructionSize) >= room):
		return "does not jump forward within its code"
	case e.smallK && !in.K.Small():
		return "has a constant that is not small"
	case i == 0 && in.isBaseCase() && in.A != 2*InstructionSize:
		return "starts a base case that is not two instructions"
	}
	return ""
}

func (in *Instruction) isBaseCase() bool {
	isTest := in.Op == OpIfSame || in.Op == OpIfLeq || in.Op == OpIfLeqK
	return isTest && (in.next().Op == OpReturn || in.next().Op == OpReturnK)
}
