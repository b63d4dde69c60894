package scope

import (
	"bytes"
	"cmp"
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"lispkit/ast"
	"lispkit/internal/lang/hint"
	"lispkit/internal/support/suggest"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

func (r *resolver) unboundHint(name *ast.Name) *hint.Hint {
	word := name.Text
	before, after := r.script.File.Text[:name.Span.Start], r.script.File.Text[name.Span.End:]
	isCalled := strings.HasPrefix(strings.TrimLeft(after, " "), "(")
	switch plain := norm.NFKC.String(word); {
	case r.coming[word] > 0:
		return hint.UseLetrec.With()
	case word == "null" && !isCalled:
		return hint.EmptyList.With().Replacing(name.Span, "nil")
	case r.Outside.Kind(word) == Prelude:
		return hint.InPrelude.With(word)
	case strings.HasSuffix(strings.TrimRight(before, " "), "--"):
		return hint.CommentsNotDashes.With()
	case plain != word && (r.lookup(plain) != nil || slices.Contains(lexer.Reserved(), plain)):
		return hint.Retype.With(plain).Replacing(name.Span, plain)
	}
	if h := cmp.Or(r.definedLater(name), r.spelling(name)); h != nil {
		return h
	}
	if isCalled && r.function != "" {
		return hint.DefineFirst.With(r.function, word)
	}
	return nil
}

func (r *resolver) definedLater(name *ast.Name) *hint.Hint {
	for _, entry := range r.script.Entries {
		for _, b := range entry.Bindings {
			if b.Name.Text != name.Text || entry.Span.Start <= name.Span.Start {
				continue
			}
			if r.user.Name != nil && Mentions(r.script.File.Slice(b.Span), r.user.Name.Text) {
				return hint.JoinWithAnd.With(r.user.Name.Text, name.Text)
			}
			return hint.DefinedLater.With()
		}
	}
	return nil
}

// Mentions reports whether one of the tokens of text is name.
func Mentions(text, name string) bool {
	file := &source.File{Text: text}
	for t := range lexer.NewScanner(file).All() {
		if file.Slice(t.Span) == name {
			return true
		}
	}
	return false
}

// spelling looks for the name that was meant: first the user's own, then another language's, then a built-in one.
func (r *resolver) spelling(name *ast.Name) *hint.Hint {
	word := name.Text
	own := slices.Collect(maps.Keys(r.inScope))
	var builtIn []string
	for _, known := range append(r.Outside.All(), lexer.Reserved()...) {
		switch kind := r.Outside.Kind(known); {
		case kind == Earlier:
			own = append(own, known)
		case kind == Prelude && r.script.Strict:
		case couldBeSlip(word, known):
			builtIn = append(builtIn, known)
		}
	}
	near := suggest.Closest(word, slices.Values(slices.Concat(own, builtIn)))
	if h := foreignName(name); h != nil && !strings.EqualFold(near, word) {
		return h
	}
	if near == "" {
		return nil
	}
	return hint.DidYouMean.With(near).Replacing(name.Span, near)
}

// couldBeSlip rules out a short word with one letter changed, which is more
// often another word: odd is not ord, nor last list, nor sqrt sort.
func couldBeSlip(word, builtIn string) bool {
	a, b := []byte(strings.ToLower(word)), []byte(strings.ToLower(builtIn))
	sameStart := a[0] == b[0]
	slices.Sort(a)
	slices.Sort(b)
	return bytes.Equal(a, b) || len(b) >= 6 || sameStart && len(a) != len(b)
}

// foreignName gives the LispKit for a name that other languages define.
func foreignName(name *ast.Name) *hint.Hint {
	switch name.Text {
	case "print", "println", "display", "printf", "write":
		return hint.Print.With()
	case "head", "hd", "first":
		return hint.Head.With().Replacing(name.Span, "car")
	case "tail", "tl", "rest":
		return hint.Tail.With().Replacing(name.Span, "cdr")
	case "len", "size":
		return hint.Length.With().Replacing(name.Span, "length")
	case "mod", "rem", "modulo", "remainder":
		return hint.Remainder.With()
	case "reduce", "fold":
		return hint.Fold.With()
	case "None", "NULL":
		return hint.EmptyList.With().Replacing(name.Span, "nil")
	case "define", "def", "defun":
		return hint.Define.With()
	case "toString", "str":
		return hint.Show.With()
	case "assert":
		return hint.Expect.With()
	case "while":
		return hint.While.With()
	case "for":
		return hint.For.With()
	}
	return carsAndCdrs(name.Text)
}

// carsAndCdrs spells out Lisp's cadr and its kin.
func carsAndCdrs(word string) *hint.Hint {
	steps := strings.TrimSuffix(strings.TrimPrefix(word, "c"), "r")
	if word != "c"+steps+"r" || len(steps) < 2 || len(steps) > 4 || strings.Trim(steps, "ad") != "" {
		return nil
	}
	calls := ""
	for _, step := range steps {
		calls += "c" + string(step) + "r("
	}
	return hint.Nested.With(calls + "l" + strings.Repeat(")", len(steps)))
}
