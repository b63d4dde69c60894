package vm

import (
	"slices"
	"strings"
	"testing"

	"lispkit/internal/lang/value"
)

func TestEveryInstructionIsDescribed(t *testing.T) {
	for op, e := range effects {
		if e.flow == 0 {
			t.Errorf("add %v to effects", op)
		}
	}
}

const frameSlots = 8

// sample gives an instruction operands and a frame on which it does not fail.
func sample(op Opcode) (Instruction, []Value) {
	instr := Instruction{Op: op, A: Nth(2), B: Nth(4), C: Nth(6), Site: &Site{}}
	var f []Value
	for i := range frameSlots {
		f = append(f, value.Int(int64(70-9*i)))
	}
	first := &Function{Size: Nth(2), Entry: &Instruction{Op: OpReturn, B: Nth(1)}, Captures: []Capture{{Slot: Nth(3)}}}
	first.Arity = 1
	switch op {
	case OpCaptured:
		f[0], instr.B = newClosure(first).fill(frameOf(f)), Nth(1)
	case OpCons, OpCar, OpCdr:
		f[4], f[6] = value.List(f[4], f[5]), value.List(f[6])
	case OpPath:
		f[4], instr.C = value.List(f[4], f[5]), pathOperand([]Opcode{OpCdr, OpCar})
	case OpClosure, OpRecapture:
		f[2], instr.K = first.StaticClosure(), FunctionOperand(first)
	case OpSetCell, OpReadCell:
		f[2], f[4] = newCell(), newCell()
		cellOf(f[4]).set(f[1])
	case OpJump, OpIfAtom, OpIfEq, OpIfSame, OpIfLeq, OpIfLeqK:
		instr.A, instr.K, f[6] = JumpOperand(2), f[4], f[4]
	case OpIfTrue:
		instr.A, f[4] = JumpOperand(2), value.Bool(true)
	case OpCall, OpTail, OpLoop:
		instr.C, instr.K, instr.To = 1, FunctionOperand(first), first.Entry
	case OpCallValue, OpTailValue:
		instr.C, f[0], f[4] = 1, first.StaticClosure(), first.StaticClosure()
	case OpNative:
		instr.K = FunctionOperand(FunctionOf(native("", []string{"x"}, func(_ *Machine, args []Value) Value { return args[0] })))
	default:
		instr.K = value.Int(5)
	}
	return instr, f
}

// outcome runs the sample with junk in the slots that it is not said to read.
func outcome(t *testing.T, op Opcode, junk int64) (seen []string) {
	instr, f := sample(op)
	reads := slices.Collect(instr.Reads(1))
	for i := range f {
		if !slices.Contains(reads, Nth(i)) {
			f[i] = value.Int(junk)
		}
	}
	result := Nth(frameSlots)
	caller := []Instruction{{A: result}, {Op: OpHalt, B: result}}
	code := []Instruction{instr, {Op: OpConstant, A: result, K: value.Int(1)}, {Op: OpHalt, B: result}}
	m := New(t.Context(), Options{MaxDepth: 99, Spent: new(int)})
	defer m.Release()
	m.prepare(2 * result)
	copy(m.stack, f)
	m.push(&caller[0], frameOf(m.stack))
	if op == OpTraced {
		var out strings.Builder
		m.tracer, code[0].To = &tracer{out: &out, depth: 1}, &code[0]
		defer func() { seen = append(seen, out.String()) }()
	}
	seen = append(seen, describe(m.execute(&code[0])))
	for i, before := range f {
		if slices.Contains(slices.Collect(instr.writes()), Nth(i)) || slices.Contains(reads, Nth(i)) {
			seen = append(seen, describe(m.stack[i]))
		}
		if !slices.Contains(slices.Collect(instr.writes()), Nth(i)) && !before.Same(m.stack[i]) {
			t.Errorf("%v writes slot %d", op, i)
		}
	}
	return seen
}

func describe(v Value) string {
	switch {
	case v.Has(value.TagCell):
		return "a cell of " + describe(cellOf(v).value)
	case v.Has(value.TagFunc):
		return "a closure of " + describe(*closureOf(v).at(Nth(1)))
	}
	return v.String()
}

func TestInstructionsTouchOnlyTheSlotsDescribed(t *testing.T) {
	for op := range Opcode(len(effects)) {
		if one, other := outcome(t, op, 1000), outcome(t, op, -3000); !slices.Equal(one, other) {
			t.Errorf("%v reads or leaves a slot that it should not: %v, but %v", op, one, other)
		}
	}
}
