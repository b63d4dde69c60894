package value

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"lispkit/internal/support/limit"
	"lispkit/lexer/source"
)

// String returns v as LispKit prints it. A list that shares its parts can be far longer in
// print than in memory, so use Brief or Print for a value of unknown size.
func (v Value) String() string {
	var b strings.Builder
	_ = v.Print(context.Background(), &b) // a Builder does not fail
	return b.String()
}

// Brief returns v as it prints, cut to at most n characters.
func (v Value) Brief(n int) string { return v.BriefWith(n, functionText) }

// BriefWith is like Brief, but calls function to get the text of each function in v.
func (v Value) BriefWith(n int, function func(*Signature) string) string {
	var text []rune
	v.walk(func(piece string, atom Value) bool {
		switch {
		case piece != "":
		case atom.Has(TagFunc):
			piece = function(atom.Signature())
		case atom.IsString(): // copy only the start of a long string
			whole, _ := atom.Text()
			piece = `"` + whole[:min(len(whole), utf8.UTFMax*(n+1))] + `"`
		case atom.Has(TagBig) && atom.Big().BitLen() > slowBits/4:
			piece = fmt.Sprintf("<about %.0f digits>", math.Ceil(float64(atom.Big().BitLen())*math.Log10(2)))
		default:
			piece = atom.atomText()
		}
		text = append(text, []rune(piece[:min(len(piece), utf8.UTFMax*(n+1))])...)
		return len(text) <= n
	})
	if len(text) > n {
		return string(text[:max(n-1, 0)]) + "…"
	}
	return string(text)
}

// Print writes all of v, unless ctx is cancelled or w fails first.
func (v Value) Print(ctx context.Context, w io.Writer) error { return v.print(ctx, w, printed) }

// Display is like Print, but without the quotes around strings.
func (v Value) Display(ctx context.Context, w io.Writer) error { return v.print(ctx, w, displayed) }

// Show is like Print, but leaves out the source positions of functions. A program can use
// this text, and its result should not depend on how its source is laid out.
func (v Value) Show(ctx context.Context, w io.Writer) error { return v.print(ctx, w, shown) }

// printStyle says which of Print, Display and Show was called.
type printStyle uint8

const (
	printed printStyle = iota
	displayed
	shown
)

func (v Value) print(ctx context.Context, w io.Writer, how printStyle) (err error) {
	out := bufio.NewWriterSize(limit.Writer(ctx, w), 512)
	v.walk(func(piece string, atom Value) bool {
		text, isString := atom.Text()
		switch {
		case piece != "":
		case atom.Has(TagFunc) && how == shown:
			piece = functionText(&Signature{Name: atom.Signature().Name, Params: atom.Signature().Params})
		case isString && how == displayed:
			piece = text
		case isString: // written in three parts, because joining them would copy a long string
			_ = out.WriteByte('"') // bufio keeps an error, and the last write returns it
			_, _ = out.WriteString(text)
			piece = `"`
		case atom.Has(TagBig) && atom.Big().BitLen() > slowBits:
			digits := new(string)
			if err = limit.Await(ctx, func() { *digits = atom.atomText() }); err != nil {
				err = limit.Stopped(source.Location{}, err)
				return false
			}
			piece = *digits
		default:
			piece = atom.atomText()
		}
		_, err = out.WriteString(piece)
		return err == nil
	})
	if err != nil {
		return err
	}
	return out.Flush()
}

// walk calls visit for each piece of the printed form of v, until visit returns false. A
// piece is either punctuation, or (if punctuation is "") a value that is not a pair. It
// uses an explicit stack, because lists can be nested too deeply for recursion.
func (v Value) walk(visit func(punctuation string, atom Value) bool) {
	var tails []*Pair
	for {
		for ; v.IsPair(); v = v.Pair().Head {
			tails = append(tails, v.Pair().Tail)
			if !visit("(", Value{}) {
				return
			}
		}
		if !visit("", v) {
			return
		}
		for ; len(tails) > 0 && tails[len(tails)-1] == &Empty; tails = tails[:len(tails)-1] {
			if !visit(")", Value{}) {
				return
			}
		}
		if len(tails) == 0 || !visit(" ", Value{}) {
			return
		}
		next := tails[len(tails)-1]
		v = next.Head
		tails[len(tails)-1] = next.Tail
	}
}

// atomText returns the printed form of v, which must not be a pair or a string.
func (v Value) atomText() string {
	switch v.Kind() {
	case IntKind:
		if v.Small() {
			return strconv.FormatInt(v.N, 10)
		}
		return v.Big().String()
	case BoolKind:
		return strconv.FormatBool(v.IsTrue())
	case FuncKind:
		return functionText(v.Signature())
	default:
		return "nil"
	}
}

// Describe returns a phrase for v in an error message, such as "the integer 3".
func Describe(v Value) string {
	const maxShown = 50
	switch {
	case v.Same(List()):
		return "the empty list nil"
	case v.Kind() == FuncKind:
		return v.Brief(maxShown)
	}
	return "the " + v.Kind().String() + " " + v.Brief(maxShown)
}

func functionText(s *Signature) string {
	return "<function " + s.Name + "(" + strings.Join(s.Params, ", ") + ")" + s.Place() + ">"
}
