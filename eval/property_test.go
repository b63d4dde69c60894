package eval

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unsafe"

	"pgregory.net/rapid"

	"lispkit/ast"
	"lispkit/eval/internal/plain"
	"lispkit/eval/internal/vm"
	"lispkit/internal/testing/sample"
	"lispkit/internal/testing/seeded"
	"lispkit/lexer/source"
	"lispkit/parser"
)

func mustParse(text string) *ast.Script {
	script, err := parser.Parse(context.Background(), source.NewFile("f", text), parser.Options{})
	if err != nil {
		panic(fmt.Sprint(text, "\n", err))
	}
	return script
}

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

func TestAnErrorShowsTheArguments(t *testing.T) {
	for text, want := range map[string]string{
		"f = lambda(n l) 1 + f(n + 1, cdr(l)) $ f(0, list(7, 8))":                  "with n = 2, l = nil;with n = 1, l = (8);with n = 0, l = (7 8);",
		"f = lambda(n l) f(n + 1, cdr(l)) $ f(0, list(7, 8))":                      "now with n = 2, l = nil;",
		"f = lambda(a b) f(b, 6 / a) $ f(7, 1)":                                    "now with a = 0, b = 6;",
		"g = lambda(x) car(x) $ f = lambda(y) g(y + 1) $ f(1)":                     "x = 2;",
		"f = lambda(x) if leq(x, 0) then 0 else 1 $ g = lambda() 1 + f(nil) $ g()": "with x = nil;",
		"map(lambda(x) 1 / x, list(1, 0))":                                         "in the lambda at f:1:5, with x = 0;",
		"f = lambda(l) 1 + l $ f(range(0, 1000))":                                  "with l = (0 1 2 3",
	} {
		_, err := New(Limits{}).Eval(t.Context(), mustParse(text))
		if got := argumentsIn(err); !strings.Contains(got, want) || len(got) > 200 {
			t.Errorf("%s: got %s", text, got)
		}
	}
}

// opcodes adds those that can be reached from in.
func opcodes(in *vm.Instruction, seen map[*vm.Instruction]bool, used map[vm.Opcode]bool) {
	for ; !seen[in]; in = jump(in, vm.JumpOperand(1)) {
		seen[in], used[in.Op] = true, true
		switch {
		case in.Op == vm.OpClosure, in.Op == vm.OpCall, in.Op == vm.OpTail:
			opcodes(in.Function().Entry, seen, used)
		case vm.FunctionOf(in.K) != nil:
			opcodes(vm.FunctionOf(in.K).Entry, seen, used)
		case vm.OpJump <= in.Op && in.Op <= vm.OpIfLeqK:
			opcodes(jump(in, in.A), seen, used)
		}
		if vm.OpTail <= in.Op && in.Op <= vm.OpReturnK {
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

func TestIntegerEdgesInEveryOperandShape(t *testing.T) {
	seeded.Slow(t)
	in := New(Limits{})
	operands := append(slices.Clone(sample.Edges), "nil", `"s"`, "true")
	for _, op := range []string{"A + B", "A - B", "A * B", "A / B", "A % B", "-A - B", "leq(A, B)", "lt(A, B)", "eq(A, B)"} {
		for _, a := range operands {
			for _, b := range operands {
				for _, shape := range [][2]string{{"x", "y"}, {"x", b}, {a, "y"}} {
					body := strings.NewReplacer("A", shape[0], "B", shape[1]).Replace(op)
					compare(t, in, fmt.Sprintf("(lambda(x y) %s)(%s, %s)", body, a, b))
				}
			}
		}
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

func jump(in *vm.Instruction, bytes vm.Slot) *vm.Instruction {
	return (*vm.Instruction)(unsafe.Add(unsafe.Pointer(in), bytes))
}
