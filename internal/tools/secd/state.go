package secd

import (
	"cmp"
	"fmt"
	"strings"

	"lispkit/internal/lang/value"
	"lispkit/lexer/source"
)

// State is the four registers as text, tops first. A closure is shown by its
// name alone, which also keeps a circular environment finite.
type State struct {
	Stack       []string `json:"stack"`
	Environment []string `json:"environment"` // a text for each frame
	Control     []string `json:"control"`
	Dump        []string `json:"dump"`            // the names d1, d2, … of its items, numbered from the bottom
	Saves       string   `json:"saves,omitempty"` // the item that this step pushes on the dump

	At      source.Location `json:"-"`
	Meaning string          `json:"-"` // of the instruction that comes next
}

const (
	maxItems = 40 // of a register or a frame
	maxValue = 40 // characters
	elided   = "…"
)

func (m *Machine) state() State {
	return State{
		Stack:       stackTexts(m.s[m.base:]),
		Environment: frameTexts(m.e),
		Control:     codeTexts(m.c),
		Dump:        firstOf(len(m.d), func(i int) string { return fmt.Sprint("d", len(m.d)-i) }),
		At:          m.place(),
		Meaning:     meaning(m.c),
	}
}

func meaning(c Code) string {
	if len(c) == 0 {
		return ""
	}
	in := &c[0]
	does := map[Op]string{
		Ld:   fmt.Sprintf("pushes %s, from frame %d of the environment, position %d", cmp.Or(in.Name, "a value"), in.Address.Frame, in.Address.Position),
		Ldc:  "pushes a constant",
		Ldf:  "pushes a closure: its code, with the present environment",
		Sel:  "pops a boolean, saves the rest of the control on the dump, and goes on with one branch",
		Join: "ends a branch, and goes on with the control that is saved on the dump",
		Ap:   "pops a closure and its list of arguments, saves the three other registers on the dump, and runs the closure's code",
		Rtn:  "restores the registers from the dump, and pushes the result",
		Push: "adds an empty frame, OGA, which Rap will fill",
		Rap:  "is as Ap, but the arguments fill OGA, so that the closures among them see each other",
		Stop: "ends the run, with the result on the stack",
	}[in.Op]
	switch {
	case does != "":
	case Car <= in.Op && in.Op <= Atom:
		does = "replaces the top of the stack, x, by " + operators[in.Op].Text() + "(x)"
	case in.Op <= Rem:
		does = "pops x and then y, and pushes x " + operators[in.Op].Text() + " y"
	default:
		does = "pops x and then y, and pushes " + operators[in.Op].Text() + "(x, y)"
	}
	return in.Op.String() + " " + does + "."
}

// describeSaved spells out the top of the dump, which has this index.
func (m *Machine) describeSaved(i int) string {
	s := m.d[i]
	if s.by.Op == Sel {
		return fmt.Sprintf("d%d = C: %s", i+1, listed(codeTexts(s.c)))
	}
	return fmt.Sprintf("d%d = S: %s  E: %s  C: %s", i+1, spaced(stackTexts(m.s[s.base:m.base])), spaced(frameTexts(s.e)), listed(codeTexts(s.c)))
}

// firstOf returns the texts of the first of n items.
func firstOf(n int, text func(i int) string) []string {
	texts := []string{}
	for i := range min(n, maxItems) {
		texts = append(texts, text(i))
	}
	if n > maxItems {
		texts = append(texts, elided)
	}
	return texts
}

func stackTexts(s []value.Value) []string {
	return firstOf(len(s), func(i int) string { return brief(s[len(s)-1-i]) })
}

func codeTexts(c Code) []string {
	return firstOf(len(c), func(i int) string { return c[i].Head() + c[i].abbreviatedCode() })
}

func (in *Instruction) abbreviatedCode() string {
	switch in.Op {
	case Ldf:
		return " " + closureName(in.Signature)
	case Sel:
		return " […] […]"
	}
	return ""
}

func frameTexts(e *frame) []string {
	var frames []*frame
	for ; e != nil && len(frames) <= maxItems; e = e.outer {
		frames = append(frames, e)
	}
	return firstOf(len(frames), func(i int) string { return frames[i].String() })
}

func (f *frame) String() string {
	if f.placeholder {
		return "OGA"
	}
	var values []value.Value
	for v := range f.values.Items() {
		if len(values) > maxItems {
			break
		}
		values = append(values, v)
	}
	names := f.made.Signature.Params
	return "[" + strings.Join(firstOf(len(values), func(i int) string {
		if f.made.read {
			return brief(values[i])
		}
		return names[i] + "=" + brief(values[i])
	}), " ") + "]"
}

func brief(v value.Value) string { return v.BriefWith(maxValue, closureName) }

func closureName(s *value.Signature) string { return "<" + cmp.Or(s.Name, "lambda") + ">" }

// empty stands for a register with nothing in it.
const empty = "·"

func spaced(texts []string) string { return cmp.Or(strings.Join(texts, " "), empty) }
func listed(texts []string) string { return cmp.Or(strings.Join(texts, ", "), empty) }
