package vm

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
)

// listing says how an instruction is shown. In its text, {a}, {b} and {c} stand for slots and {k} for the
// constant. {f}, {n}, {to} and {path} stand for the function, the count, the jump's target and the path.
type listing struct{ name, text string }

var listings = [OpHalt + 1]listing{
	OpMove:     {"Move", "{a} = {b}"},
	OpMoveTwo:  {"MoveTwo", "{a} = {b}, and the next = {c}"},
	OpConstant: {"Constant", "{a} = {k}"},
	OpCaptured: {"Captured", "{a} = {b} of the closure"},

	OpAdd:        {"Add", "{a} = {b} + {c}"},
	OpSubtract:   {"Subtract", "{a} = {b} - {c}"},
	OpMultiply:   {"Multiply", "{a} = {b} * {c}"},
	OpDivide:     {"Divide", "{a} = {b} / {c}"},
	OpRemainder:  {"Remainder", "{a} = {b} % {c}"},
	OpAddK:       {"AddK", "{a} = {b} + {k}"},
	OpSubtractK:  {"SubtractK", "{a} = {b} - {k}"},
	OpMultiplyK:  {"MultiplyK", "{a} = {b} * {k}"},
	OpDivideK:    {"DivideK", "{a} = {b} / {k}"},
	OpRemainderK: {"RemainderK", "{a} = {b} % {k}"},

	OpCons: {"Cons", "{a} = cons({b}, {c})"},
	OpCar:  {"Car", "{a} = car({b})"},
	OpCdr:  {"Cdr", "{a} = cdr({b})"},
	OpPath: {"Path", "{a} = c{path}r({b})"},
	OpList: {"List", "{a} = the slots from {b} up to {c}"},

	OpClosure:   {"Closure", "{a} = a closure of {f}"},
	OpRecapture: {"Recapture", "the closure of {f} in {a}"},
	OpNewCell:   {"NewCell", "{a} = an empty cell"},
	OpSetCell:   {"SetCell", "the cell in {a} = {b}"},
	OpReadCell:  {"ReadCell", "{a} = the cell in {b}"},

	OpJump:   {"Jump", "go to {to}"},
	OpIfTrue: {"IfTrue", "{b}, or else go to {to}"},
	OpIfAtom: {"IfAtom", "atom({b}), or else go to {to}"},
	OpIfEq:   {"IfEq", "eq({b}, {c}), or else go to {to}"},
	OpIfSame: {"IfSame", "{b} is {k}, or else go to {to}"},
	OpIfLeq:  {"IfLeq", "leq({b}, {c}), or else go to {to}"},
	OpIfLeqK: {"IfLeqK", "leq({b}, {k}), or else go to {to}"},

	OpCall:      {"Call", "{a} = {f}, in a frame at {b}"},
	OpCallValue: {"CallValue", "{a} = the closure in {b}, given {n}"},
	OpTail:      {"Tail", "{f}, in this frame"},
	OpTailValue: {"TailValue", "the closure in s0, given {n}"},
	OpLoop:      {"Loop", "{a} = {b}, and start again"},
	OpReturn:    {"Return", "{b}"},
	OpReturnK:   {"ReturnK", "{k}"},

	OpNative: {"Native", "{a} = {f}, in Go"},
	OpTraced: {"Traced", "show {a}"},
	OpHalt:   {"Halt", "with {b}"},
}

func (op Opcode) String() string { return cmp.Or(listings[op].name, "opcode "+strconv.Itoa(int(op))) }

func (s Slot) String() string { return "s" + strconv.Itoa(int(s/ValueSize)) }

// Disassemble lists the code of an entry and of its functions. Optimised code is listed too, where it differs.
func Disassemble(title string, entry []Instruction, functions []*Function) string {
	var text strings.Builder
	for _, fn := range functions {
		heading := fmt.Sprintf("function %s(%s), %d slots", fn.label(), strings.Join(fn.Params, " "), fn.Size/ValueSize)
		baseline, optimised := listCode(fn.Baseline), listCode(fn.optimised)
		text.WriteString(heading + "\n" + baseline)
		if optimised != baseline {
			text.WriteString("optimised\n" + optimised)
		}
	}
	return text.String() + title + "\n" + listCode(entry) + "\n"
}

func (fn *Function) label() string { return cmp.Or(fn.Name, "lambda") }

func listCode(code []Instruction) string {
	var text strings.Builder
	for i := range code {
		fmt.Fprintf(&text, "%4d  %-11s %s\n", i, code[i].Op, code[i].describe(i))
	}
	return text.String()
}

// describe returns the listing of instr, with its operands filled in. index is its place in the code.
func (instr *Instruction) describe(index int) string {
	text := listings[instr.Op].text
	fill := func(name string, operand func() string) {
		if before, after, isUsed := strings.Cut(text, name); isUsed { // an unused operand may not be safe to read
			text = before + operand() + after
		}
	}
	fill("{a}", instr.A.String)
	fill("{b}", instr.B.String)
	fill("{c}", instr.C.String)
	fill("{n}", func() string { return strconv.Itoa(instr.count()) })
	fill("{to}", func() string { return strconv.Itoa(index + instr.jumpLength()) })
	fill("{path}", func() string { return pathLetters(instr.path()) })
	fill("{f}", func() string { return instr.Function().label() })
	fill("{k}", func() string { return instr.K.Brief(40) }) // last, since a string may hold braces
	return text
}

// pathLetters spells a path as Lisp does, with the first step on the right: cadr is the car of the cdr.
func pathLetters(p path) (letters string) {
	for ; !p.isEmpty(); p = p.rest() {
		if p.startsWithCar() {
			letters = "a" + letters
		} else {
			letters = "d" + letters
		}
	}
	return letters
}
