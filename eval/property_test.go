package eval

import (
	"context"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unsafe"

	"pgregory.net/rapid"

	"lispkit/eval/internal/plain"
	"lispkit/eval/internal/vm"
	"lispkit/internal/testing/sample"
	"lispkit/internal/testing/seeded"
	"lispkit/lexer/source"
	"lispkit/parser"
)

var (
	functionText = regexp.MustCompile(`<function[^>]*>`)
	argument     = regexp.MustCompile(`(\w+) = ([-\w ()]+)[,;]`)
)

// compare runs text in both evaluators, and returns the fault that they agree on.
func compare(t rapid.TB, in *Interpreter, text string) plain.Fault {
	script := mustParse(text)
	arguments := map[string][]plain.Value{}
	oracle := plain.Interpreter{MaxSteps: maxSteps, OnBind: func(name string, v plain.Value) { arguments[name] = append(arguments[name], v) }}
	values, stopped := oracle.Run(script)
	if stopped == plain.TooLong {
		return stopped
	}
	var got, want []string
	for _, v := range values {
		want = append(want, v.String())
	}
	err := in.Run(context.Background(), script, func(v Value) error {
		got = append(got, functionText.ReplaceAllString(v.String(), "<function>"))
		return nil
	})
	if !slices.Equal(got, want) || (err == nil) != (stopped == "") || err != nil && !strings.Contains(err.Error(), string(stopped)) {
		t.Fatalf("%s\n got %v, %v\nwant %v, %s", text, got, err, want, stopped)
	}
	for _, shown := range argument.FindAllStringSubmatch(argumentsIn(err), -1) {
		isShown := func(v plain.Value) bool { return isSmall(v, new(40)) && v.String() == shown[2] }
		if !slices.ContainsFunc(arguments[shown[1]], isShown) {
			t.Fatalf("%s\nshows %s, which is not so", text, shown[0])
		}
	}
	return stopped
}

// mustAgree is compare for a script that the plain evaluator must not give up on.
func mustAgree(t *testing.T, text string) {
	t.Helper()
	if compare(t, New(Limits{}), text) == plain.TooLong {
		t.Fatalf("%s\nis too long for the plain evaluator", text)
	}
}

const maxSteps = 20_000

// isSmall reports whether a value has at most so many parts. Sharing can make its text very long.
func isSmall(v plain.Value, room *int) bool {
	items, _ := v.(plain.List)
	*room--
	return *room >= 0 && !slices.ContainsFunc(items, func(item plain.Value) bool { return !isSmall(item, room) })
}

func argumentsIn(err error) (text string) {
	for _, d := range source.Diagnostics(err) {
		for _, note := range d.Notes {
			text += note.Message + ";"
		}
		for _, call := range d.Calls {
			text += call.Innermost + ";" + call.Outermost + ";"
		}
	}
	return text
}

// opcodes adds those that can be reached from in.
func opcodes(instr *vm.Instruction, seen map[*vm.Instruction]bool, used map[vm.Opcode]bool) {
	for ; !seen[instr]; instr = jump(instr, vm.JumpOperand(1)) {
		seen[instr], used[instr.Op] = true, true
		switch {
		case instr.Op == vm.OpClosure, instr.Op == vm.OpCall, instr.Op == vm.OpTail:
			opcodes(instr.Function().Entry, seen, used)
		case vm.FunctionOf(instr.K) != nil:
			opcodes(vm.FunctionOf(instr.K).Entry, seen, used)
		case vm.OpJump <= instr.Op && instr.Op <= vm.OpIfLeqK:
			opcodes(jump(instr, instr.A), seen, used)
		}
		if vm.OpTail <= instr.Op && instr.Op <= vm.OpReturnK {
			return
		}
	}
}

// tidier clears the dead slots at each call and return, which must change no result.
type tidier struct{ in *Interpreter }

func (t tidier) Write(line []byte) (int, error) {
	t.in.running.ClearDeadSlots()
	return len(line), nil
}

func TestRandomProgramsAgreeWithThePlainEvaluator(t *testing.T) {
	outcomes, used := map[plain.Fault]int{}, map[vm.Opcode]bool{vm.OpTraced: true, vm.OpHalt: true}
	seeded.Check(t, 5000, func(t *rapid.T) {
		d := seeded.NewDice(t)
		in := New(Limits{})
		if d.IntN(3) == 0 {
			in.Trace(tidier{in}) // which takes the slow path of every call
		}
		in.stress = d.IntN(3) == 0
		outcomes[compare(t, in, sample.Script(d))]++
		for _, v := range in.globals {
			if vm.FunctionOf(v) != nil {
				opcodes(vm.FunctionOf(v).Entry, map[*vm.Instruction]bool{}, used)
			}
		}
	})
	if testing.Short() { // which tries too few to reach everything
		return
	}
	for op := range vm.OpHalt {
		if !used[op] {
			t.Errorf("no program used %v", op)
		}
	}
	if len(outcomes) < 8 || outcomes[""] < 1500 {
		t.Errorf("the programs do not end in every way, or too few succeed: %v", outcomes)
	}
}

func FuzzRun(f *testing.F) {
	f.Add("f = lambda(n a) if lt(n, 1) then a else f(n - 1, cons(n, a)) $ letrec g = lambda() k and k = f(3, nil) in map(atom, g()) end")
	f.Fuzz(func(t *testing.T, text string) {
		script, err := parser.Parse(t.Context(), source.NewFile("f", text), parser.Options{})
		in := New(Limits{})
		if in.Check(t.Context(), script) == nil && err == nil && !strings.ContainsAny(text, "<>") {
			compare(t, in, text)
		}
	})
}

func jump(instr *vm.Instruction, bytes vm.Slot) *vm.Instruction {
	return (*vm.Instruction)(unsafe.Add(unsafe.Pointer(instr), bytes))
}
