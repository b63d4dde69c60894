package vm

import (
	"fmt"
	"slices"
	"testing"

	"lispkit/internal/lang/value"
)

func TestLiveSlots(t *testing.T) {
	returns := func(i int) Instruction { return Instruction{Op: OpReturn, B: Nth(i)} }
	move := func(to, from int) Instruction { return Instruction{Op: OpMove, A: Nth(to), B: Nth(from)} }
	call := func(op Opcode, fn *Function) Instruction {
		return Instruction{Op: op, A: Nth(3), B: Nth(3), C: CountOperand(2), K: FunctionOperand(fn)}
	}
	baseline := []Instruction{returns(5)}
	closure := &Function{Captures: []Capture{{Slot: Nth(2)}, {InClosure: true, Slot: Nth(4)}}}
	for _, c := range []struct {
		name string
		code []Instruction
		want string
	}{
		{"a slot that is read", []Instruction{returns(2)}, "[2]"},
		{"not one that is written first", []Instruction{move(2, 1), returns(2)}, "[1]"},
		{"those of both branches", []Instruction{{Op: OpIfTrue, A: JumpOperand(2), B: Nth(1)}, returns(2), returns(3)}, "[1 2 3]"},
		{"not those that a jump skips", []Instruction{{Op: OpJump, A: JumpOperand(2)}, returns(2), returns(3)}, "[3]"},
		{"those of the fallback", []Instruction{{Op: OpCar, A: Nth(2), B: Nth(1), To: &baseline[0]}, returns(2)}, "[1 5]"},
		{"a call's closure and arguments", []Instruction{call(OpCallValue, nil), returns(3)}, "[3 4 5]"},
		{"no closure if the callee captures nothing", []Instruction{call(OpCall, &Function{Static: true}), returns(3)}, "[4 5]"},
		{"those of a tail call", []Instruction{call(OpTail, &Function{})}, "[0 1 2]"},
		{"what a closure captures", []Instruction{{Op: OpClosure, A: Nth(5), K: FunctionOperand(closure)}, returns(5)}, "[0 2]"},
		{"slot 63 alone", []Instruction{returns(63)}, "[63]"},
		{"past that, all up to the last that is read", []Instruction{returns(66)}, "[64 65 66]"},
	} {
		t.Run(c.name, func(t *testing.T) {
			var got []int
			live := newLiveness(0).liveBefore(&c.code[0])
			for i := range 70 {
				if live.holds(Nth(i)) {
					got = append(got, i)
				}
			}
			if fmt.Sprint(got) != c.want {
				t.Errorf("got %v", got)
			}
		})
	}
}

func TestEverySlotIsLiveBeforeCodeThatIsTooLongToSearch(t *testing.T) {
	code := append(slices.Repeat([]Instruction{{Op: OpConstant}}, 1000), Instruction{Op: OpReturnK})
	if live := newLiveness(0).liveBefore(&code[0]); !live.holds(Nth(1)) || !live.holds(Nth(5000)) {
		t.Errorf("got %+v", live)
	}
}

// waiting returns a machine with one call in progress. Every slot holds a list of two. The caller will read
// only its slot 1. The callee's frame starts at slot 3, and it will read only its own slot 1.
func waiting(t *testing.T) *Machine {
	m := New(t.Context(), Options{MaxDepth: 99, Spent: new(int)})
	t.Cleanup(m.Release)
	m.prepare(Nth(6))
	for i := range 6 {
		m.stack[i] = value.List(value.Int(1), value.Int(2))
	}
	caller := []Instruction{{Op: OpCallValue, A: Nth(3), B: Nth(3)}, {Op: OpReturn, B: Nth(1)}}
	m.push(&caller[0], frameOf(m.stack))
	m.at, m.frame = &Instruction{Op: OpReturn, B: Nth(1)}, frameOf(m.stack[3:])
	return m
}

func slotsWithLists(m *Machine) (slots []int) {
	for i, v := range m.stack {
		if v.IsPair() {
			slots = append(slots, i)
		}
	}
	return slots
}

func TestClearingKeepsOnlyTheLiveSlotsOfEachFrame(t *testing.T) {
	m := waiting(t)
	m.stack[2] = value.Int(7)
	bytes := m.ClearDeadSlots()
	if got := slotsWithLists(m); !slices.Equal(got, []int{1, 4}) || bytes == 0 {
		t.Errorf("slots %v are kept, with %d bytes", got, bytes)
	}
	if !m.stack[2].Same(value.Int(7)) {
		t.Error("a small integer keeps nothing alive, and an error may still show it")
	}
}

func TestForgettingResultsClearsNoArgument(t *testing.T) {
	m := waiting(t)
	m.forgetResults()
	if got := slotsWithLists(m); !slices.Equal(got, []int{1, 2, 3, 4, 5}) {
		t.Errorf("slots %v are kept", got)
	}
}
