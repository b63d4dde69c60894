package secd

import (
	"fmt"
	"strings"

	"github.com/mattn/go-runewidth"

	"lispkit/internal/lang/value"
	"lispkit/internal/support/draw"
	"lispkit/internal/support/haskell"
	"lispkit/lexer/source"
)

// Head writes an instruction as Haskell shows it, but for the code inside it.
func (in *Instruction) Head() string {
	switch in.Op {
	case Ld:
		return fmt.Sprintf("Ld (%d,%d)", in.Address.Frame, in.Address.Position)
	case Ldc:
		return "Ldc " + constantText(in.Constant)
	}
	return in.Op.String()
}

func constantText(v value.Value) string {
	text, isString := v.Text()
	switch {
	case isString:
		return "(STRI " + haskell.Quote(text) + ")"
	case v.IsTrue():
		return "(BOO True)"
	case v.IsFalse():
		return "(BOO False)"
	case v.Kind() == value.ListKind:
		return "NIL"
	case v.Big().Sign() < 0:
		return "(NUM (" + v.String() + "))"
	}
	return "(NUM " + v.String() + ")"
}

// blocks returns the code inside an instruction.
func (in *Instruction) blocks() []Code {
	switch in.Op {
	case Ldf:
		return []Code{in.Body}
	case Sel:
		return []Code{in.Body, in.Else}
	}
	return nil
}

// writeHaskell writes code on one line, as Haskell shows it.
func writeHaskell(out *draw.Writer, code Code) {
	out.Print("[")
	for i := range code {
		if i > 0 {
			out.Print(",")
		}
		out.Print(code[i].Head())
		for _, block := range code[i].blocks() {
			out.Print(" ")
			writeHaskell(out, block)
		}
	}
	out.Print("]")
}

// Line is a line of a listing.
type Line struct {
	Text string
	At   source.Location
}

// maxIndent keeps a listing from growing quadratically.
const maxIndent = 20

// List yields code with an instruction to a line, and names beside it. That too is Haskell.
func List(code Code, yield func(Line)) {
	yield(Line{Text: "["})
	list(code, 1, yield)
	yield(Line{Text: "]"})
}

func list(code Code, depth int, yield func(Line)) {
	indent := strings.Repeat("  ", min(depth, maxIndent))
	for i := range code {
		in := &code[i]
		text, remark := indent+in.Head(), in.remark()
		for _, block := range in.blocks() {
			yield(Line{remarked(text+" [", remark), in.At})
			list(block, depth+1, yield)
			text, remark = indent+"]", ""
		}
		if i < len(code)-1 {
			text += ","
		}
		yield(Line{remarked(text, remark), in.At})
	}
}

func (in *Instruction) remark() string {
	if in.Op == Ldf {
		return strings.Trim(closureName(in.Signature), "<>") + "(" + strings.Join(in.Signature.Params, " ") + ")"
	}
	return draw.Escape(in.Name)
}

func remarked(text, remark string) string {
	if remark == "" {
		return text
	}
	return runewidth.FillRight(text, 24) + " -- " + remark
}

// writeJSON does not build the document first: code can nest too deep for that.
func writeJSON(out *draw.Writer, code Code, file *source.File) {
	out.Print("[")
	for i := range code {
		in := &code[i]
		if i > 0 {
			out.Print(",")
		}
		out.Printf(`{"op":"%s"`, in.Op)
		switch in.Op {
		case Ld:
			out.Printf(`,"frame":%d,"position":%d,"name":%s`, in.Address.Frame, in.Address.Position, draw.JSON(in.Name, ""))
		case Ldc:
			out.Printf(`,"constant":%s`, draw.JSON(in.Constant.String(), ""))
		case Ldf:
			out.Printf(`,"params":%s,"code":`, draw.JSON(append([]string{}, in.Signature.Params...), ""))
			writeJSON(out, in.Body, file)
		case Sel:
			out.Print(`,"then":`)
			writeJSON(out, in.Body, file)
			out.Print(`,"else":`)
			writeJSON(out, in.Else, file)
		}
		if in.At.File == file {
			at := file.Position(in.At.Span.Start)
			out.Printf(`,"line":%d,"column":%d`, at.Line, at.Column)
		}
		out.Print("}")
	}
	out.Print("]")
}
