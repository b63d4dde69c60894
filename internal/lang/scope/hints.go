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
	"lispkit/internal/lang/prelude"
	"lispkit/internal/support/draw"
	"lispkit/internal/support/graph"
	"lispkit/internal/support/suggest"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// unboundHint guesses why a name is not defined. It returns nil if it has no guess.
func (r *resolver) unboundHint(name *ast.Name) *hint.Hint {
	word := name.Text
	before := r.script.File.Text[:name.Span.Start]
	after := r.script.File.Text[name.Span.End:]
	isCalled := strings.HasPrefix(strings.TrimLeft(after, " "), "(")
	switch plain := norm.NFKC.String(word); {
	case r.pending[word] > 0:
		return hint.UseLetrec.With()
	case word == "null" && !isCalled:
		return hint.EmptyList.With().Replacing(name.Span, "nil")
	case word == "return":
		return hint.Return.With().Replacing(name.Span, "")
	case r.Outside.Kind(word) == Prelude:
		return hint.InPrelude.With(word)
	case strings.HasSuffix(strings.TrimRight(before, " "), "--"):
		return hint.CommentsNotDashes.With()
	case plain != word && (r.lookup(plain) != nil || slices.Contains(lexer.Reserved(), plain)):
		return hint.Retype.With(plain).Replacing(name.Span, plain)
	}
	if h := cmp.Or(r.definedLaterHint(name), textLibraryHint(word), r.spellingHint(name, after)); h != nil {
		return h
	}
	if opensStringCall(before) && strings.HasPrefix(after, ")") {
		return hint.Quotes.With(`"`+word+`"`).Replacing(name.Span, `"`+word+`"`)
	}
	if isCalled && r.function != "" {
		return hint.DefineFirst.With(r.function, word)
	}
	return nil
}

// textLibraryHint returns a hint if name is a function of the library "text", which must
// be loaded first.
func textLibraryHint(name string) *hint.Hint {
	if prelude.TextHelp()[name] == "" {
		return nil
	}
	return hint.InText.With(name)
}

// opensStringCall reports whether text ends with the start of a call that needs a string,
// such as error(.
func opensStringCall(text string) bool {
	calls := []string{"error(", "explode(", "ord("}
	return slices.ContainsFunc(calls, func(call string) bool { return strings.HasSuffix(text, call) })
}

// definedLaterHint returns a hint if a later entry defines name. Mutually recursive
// definitions cannot be fixed by reordering, so for those the hint is to join them with
// and.
func (r *resolver) definedLaterHint(name *ast.Name) *hint.Hint {
	for _, entry := range r.script.Entries {
		for _, b := range entry.Bindings {
			if b.Name.Text != name.Text || entry.Span.Start <= name.Span.Start {
				continue
			}
			switch cycle := r.cycleThrough(name.Text); len(cycle) {
			case 0:
				return hint.DefinedLater.With()
			case 2:
				return hint.JoinWithAnd.With(cycle[0], cycle[1])
			default:
				return hint.JoinCycle.With(draw.Shorten(strings.Join(cycle, " = … and ")+" = …", 300))
			}
		}
	}
	return nil
}

// cycleThrough lists, in source order, the definitions that lie on a path from name to the
// current definition in the dependency graph. The current definition uses name, so
// together they form a cycle. It returns nil if there are fewer than two.
func (r *resolver) cycleThrough(name string) (cycle []string) {
	if r.current.Name == nil {
		return nil
	}
	uses, users := map[string][]string{}, map[string][]string{}
	var defined []string
	for _, entry := range r.script.Entries {
		for _, b := range entry.Bindings {
			defined = append(defined, b.Name.Text)
			Walk(b.Value, func(n ast.Node) bool {
				if used, ok := n.(*ast.Name); ok {
					uses[b.Name.Text] = append(uses[b.Name.Text], used.Text)
					users[used.Text] = append(users[used.Text], b.Name.Text)
				}
				return true
			})
		}
	}
	ahead := graph.Reachable([]string{name}, func(from string) []string { return uses[from] })
	behind := graph.Reachable([]string{r.current.Name.Text}, func(to string) []string { return users[to] })
	for _, member := range defined {
		if ahead[member] && behind[member] {
			cycle = append(cycle, member)
			ahead[member] = false // list a name once, even if it is defined twice
		}
	}
	if len(cycle) < 2 {
		return nil
	}
	return cycle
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

// spellingHint looks for the name that was meant. It considers the user's own names, the
// names in other languages, and the built-in names.
func (r *resolver) spellingHint(name *ast.Name, after string) *hint.Hint {
	word := name.Text
	own := slices.Collect(maps.Keys(r.inScope))
	var builtIn []string
	for _, known := range append(r.Outside.All(), lexer.Reserved()...) {
		switch kind := r.Outside.Kind(known); {
		case kind == Earlier:
			own = append(own, known)
		case kind == Prelude && r.script.Strict: // the strict dialect has no prelude
		case couldBeTypo(word, known):
			builtIn = append(builtIn, known)
		}
	}
	near := suggest.Preferring(word, own, builtIn)
	if h := foreignName(name); h != nil && !strings.EqualFold(near, word) {
		return h
	}
	isCalled := strings.HasPrefix(strings.TrimLeft(after, " "), "(")
	if h := foreignFunction(word, after); h != nil && isCalled && !slices.Contains(own, near) {
		return h
	}
	if near == "" {
		return nil
	}
	return hint.DidYouMean.With(near).Replacing(name.Span, near)
}

// couldBeTypo reports whether word may be a mistyped builtIn. A short word with one letter
// changed is more often a different word, so odd does not suggest ord, and sqrt does not
// suggest sort.
func couldBeTypo(word, builtIn string) bool {
	a, b := []byte(strings.ToLower(word)), []byte(strings.ToLower(builtIn))
	sameStart := a[0] == b[0]
	slices.Sort(a)
	slices.Sort(b)
	return bytes.Equal(a, b) || len(b) >= 6 || sameStart && len(a) != len(b)
}
