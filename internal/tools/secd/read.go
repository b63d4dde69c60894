package secd

import (
	"context"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"lispkit/internal/lang/henderson"
	"lispkit/internal/lang/hint"
	"lispkit/internal/lang/value"
	"lispkit/internal/support/draw"
	"lispkit/internal/support/haskell"
	"lispkit/internal/support/limit"
	"lispkit/internal/support/suggest"
	"lispkit/lexer/source"
)

const maxNesting = 100_000

type reader struct {
	file         *source.File
	pos          int
	depth        int
	closures     int
	guard        limit.Guard
	isTranscript bool
}

// Read reads one or more lists of instructions in Haskell's spelling. It
// passes over GHCi's prompts and, in a transcript that has any, all that is not code.
func Read(ctx context.Context, file *source.File, maxMemory int64) (programs []Program, err error) {
	defer limit.Catch(&err)
	if henderson.IsObjectCode(file.Text) {
		return nil, hint.HendersonCode.With().On(file.Errorf(source.Span{}, "this is object code of Henderson's Lispkit Lisp, whose SECD machine is not the course's"))
	}
	r := &reader{file: file, guard: limit.New(ctx, maxMemory)}
	for line := range strings.Lines(file.Text) {
		r.isTranscript = r.isTranscript || isPrompt(line) || strings.HasPrefix(line, "GHCi, version")
	}
	for r.skipGHCi(); r.rest() != "" || programs == nil; r.skipGHCi() {
		programs = append(programs, Program{Code: r.code()})
	}
	return programs, nil
}

// Each yields programs as Compile does.
func Each(programs []Program) iter.Seq2[Program, error] {
	return func(yield func(Program, error) bool) {
		for _, p := range programs {
			if !yield(p, nil) {
				return
			}
		}
	}
}

func (r *reader) skipGHCi() {
	for {
		r.space()
		line, _, _ := strings.Cut(r.rest(), "\n")
		isRemark := strings.HasPrefix(line, "it ::") || strings.HasPrefix(line, "```") || strings.HasSuffix(line, " bytes)")
		if line == "" || !isRemark && (!r.isTranscript || startsCode(r.rest())) {
			return
		}
		r.pos += len(line)
	}
}

func isPrompt(line string) bool {
	prompt, _, found := strings.Cut(line, ">")
	return found && !strings.ContainsAny(prompt, `["`) && !strings.Contains(prompt, "--")
}

// startsCode tells code, even with a slip in its first word, from GHCi's other lists: tokens, types, and [1 of 3].
func startsCode(text string) bool {
	rest, isList := strings.CutPrefix(text, "[")
	rest = strings.TrimLeftFunc(rest, unicode.IsSpace)
	word := rest[:len(rest)-len(strings.TrimLeftFunc(rest, unicode.IsLetter))]
	return isList && word != "" && (slices.Contains(opNames, word) || suggest.Closest(word, slices.Values([]string{"Ldc", "Ldf", "Push"})) != "")
}

// code = "[" [ instruction { "," instruction } ] "]"
func (r *reader) code() Code {
	r.expect("[", "'[' to start a list of instructions")
	if r.depth > maxNesting {
		r.fail(r.pos-1, "the code is nested deeper than the limit of 100,000")
	}
	r.depth++
	code := Code{}
	for !r.accept("]") {
		if len(code) > 0 {
			r.expect(",", "',' or ']'")
		}
		code = append(code, r.instruction())
	}
	r.depth--
	return code
}

func (r *reader) instruction() Instruction {
	in := Instruction{read: true}
	in.Op = Op(r.oneOf("an instruction", opNames...))
	start := r.pos - len(in.Op.String())
	in.At = r.since(start)
	r.guard.Step(r.file, in.At.Span)
	switch in.Op {
	case Ld:
		r.expect("(", "an address, such as (0,1)")
		in.Address.Frame = r.index()
		r.expect(",", "',' in the address")
		in.Address.Position = r.index()
		r.expect(")", "')' after the address")
		in.At = r.since(start)
	case Ldc:
		r.parenthesised(func() { in.Constant = r.constant() })
		in.At = r.since(start)
	case Ldf:
		r.closures++
		in.Signature = &value.Signature{Name: "c" + strconv.Itoa(r.closures), Params: []string{"..."}, Arity: -1}
		r.parenthesised(func() { in.Body = r.code() })
	case Sel:
		r.parenthesised(func() { in.Body = r.code() })
		r.parenthesised(func() { in.Else = r.code() })
	}
	return in
}

func (r *reader) parenthesised(read func()) {
	open := 0
	for r.accept("(") {
		open++
	}
	read()
	for range open {
		r.expect(")", "')'")
	}
}

func (r *reader) constant() (v value.Value) {
	constants := []string{"NUM", "BOO", "STRI", "NIL"}
	switch constants[r.oneOf("a constant: NUM, BOO, STRI or NIL", constants...)] {
	case "NUM":
		r.parenthesised(func() { v = r.integer() })
	case "BOO":
		r.parenthesised(func() { v = value.Bool(r.oneOf("True or False", "False", "True") == 1) })
	case "STRI":
		r.parenthesised(func() { v = r.text() })
	default:
		v = value.List()
	}
	return v
}

func (r *reader) integer() value.Value {
	sign := ""
	if r.accept("-") {
		sign = "-"
	}
	digits := r.digits()
	return parseInt(&r.guard, sign+digits, r.since(r.pos-len(digits)))
}

func (r *reader) index() int {
	digits := r.digits()
	n, err := strconv.ParseInt(digits, 10, 31)
	if err != nil {
		r.fail(r.pos-len(digits), "this is too large for an address")
	}
	return int(n)
}

func (r *reader) digits() string {
	digits := r.word()
	if digits == "" || strings.Trim(digits, "0123456789") != "" {
		r.expected("a number")
	}
	r.pos += len(digits)
	return digits
}

func (r *reader) text() value.Value {
	r.space()
	if !strings.HasPrefix(r.rest(), `"`) {
		r.expected("a string")
	}
	text, size, ok := haskell.Unquote(r.rest())
	start := r.pos
	r.pos += size
	if !ok {
		r.fail(start, "this string is not closed, or has an escape that Haskell does not show")
	}
	return value.String(text)
}

// oneOf reads one of some words, and returns its index.
func (r *reader) oneOf(what string, words ...string) int {
	word := r.word()
	i := slices.Index(words, word)
	if i >= 0 {
		r.pos += len(word)
		return i
	}
	d := r.errorHere(what)
	if near := suggest.Closest(word, slices.Values(words)); near != "" {
		d = hint.DidYouMean.With(near).On(d)
	}
	panic(d)
}

func (r *reader) rest() string { return r.file.Text[r.pos:] }

// space skips blanks and comments.
func (r *reader) space() {
	for {
		r.pos = len(r.file.Text) - len(strings.TrimLeftFunc(r.rest(), unicode.IsSpace))
		if !strings.HasPrefix(r.rest(), "--") {
			return
		}
		comment, _, _ := strings.Cut(r.rest(), "\n")
		r.pos += len(comment)
	}
}

// word returns the letters and digits that come next, without taking them.
func (r *reader) word() string {
	r.space()
	after := strings.TrimLeftFunc(r.rest(), func(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) })
	return r.rest()[:len(r.rest())-len(after)]
}

func (r *reader) accept(mark string) bool {
	r.space()
	found := strings.HasPrefix(r.rest(), mark)
	if found {
		r.pos += len(mark)
	}
	return found
}

func (r *reader) expect(mark, what string) {
	if !r.accept(mark) {
		r.expected(what)
	}
}

func (r *reader) expected(what string) { panic(r.errorHere(what)) }

func (r *reader) errorHere(what string) *source.Diagnostic {
	found := r.word()
	if r.rest() == "" {
		end := source.Pos(len(strings.TrimRightFunc(r.file.Text, unicode.IsSpace)))
		return r.file.Errorf(source.Span{Start: end, End: end}, "expected %s, found the end of the code", what)
	}
	if found == "" {
		found = string([]rune(r.rest()[:min(len(r.rest()), 4)])[0])
	}
	at := source.Span{Start: source.Pos(r.pos), End: source.Pos(min(r.pos+len(found), len(r.file.Text)))}
	return r.file.Errorf(at, "expected %s, found '%s'", what, draw.Shorten(found, 30))
}

func (r *reader) since(start int) source.Location {
	return source.Location{File: r.file, Span: source.Span{Start: source.Pos(start), End: source.Pos(r.pos)}}
}

func (r *reader) fail(start int, message string) {
	panic(&source.Diagnostic{Location: r.since(start), Message: message})
}
