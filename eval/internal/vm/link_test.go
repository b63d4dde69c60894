package vm

import (
	"fmt"
	"strings"
	"testing"

	"lispkit/internal/lang/value"
)

var leave = Instruction{Op: OpReturn}

func TestLinkChecksWhatTheLoopAssumes(t *testing.T) {
	for _, c := range []struct {
		name string
		code []Instruction
		want string
	}{
		{"a jump to the last instruction", []Instruction{{Op: OpJump, A: JumpOperand(1)}, leave}, "<nil>"},
		{"no return", []Instruction{{Op: OpMove}}, "off the end"},
		{"a jump past the end", []Instruction{{Op: OpJump, A: JumpOperand(2)}, leave}, "forward"},
		{"a test that jumps to itself", []Instruction{{Op: OpIfTrue}, leave}, "forward"},
		{"a list added as a constant", []Instruction{{Op: OpAddK, K: value.List()}, leave}, "not small"},
	} {
		t.Run(c.name, func(t *testing.T) {
			defer func() {
				if got := fmt.Sprint(recover()); !strings.Contains(got, c.want) {
					t.Errorf("got %s, want %s", got, c.want)
				}
			}()
			Link(c.code, nil)
		})
	}
}

func TestABaseCaseIsAComparisonThatSkipsOneReturn(t *testing.T) {
	for _, c := range []struct {
		name       string
		test, then Opcode
		jump       int
		want       bool
	}{
		{"eq with a constant", OpIfSame, OpReturn, 2, true},
		{"leq", OpIfLeq, OpReturnK, 2, true},
		{"leq with a constant", OpIfLeqK, OpReturn, 2, true},
		{"not one that jumps further", OpIfSame, OpReturn, 3, false},
		{"not one without a return", OpIfSame, OpMove, 2, false},
		{"not a test of a boolean", OpIfTrue, OpReturn, 2, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			code := []Instruction{{Op: c.test, A: JumpOperand(c.jump)}, {Op: c.then}, leave, leave}
			if got := code[0].isBaseCase(); got != c.want {
				t.Errorf("got %v", got)
			}
		})
	}
}
