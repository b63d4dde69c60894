package scope_test

import (
	"strings"
	"testing"

	"lispkit/internal/lang/prelude"
	"lispkit/internal/lang/scope"
	"lispkit/internal/testing/seeded"
	"lispkit/lexer/source"
	"lispkit/parser"
)

func TestWhatTheLastEntryNeeds(t *testing.T) {
	for _, c := range []struct{ name, script, want string }{
		{"nothing but itself", "a = 1 $ abs(2)", "abs(2)"},
		{"a definition, through another", "a = 1 $ b = 2 $ c = a + 1 $ c * 2", "a = 1 $ c = a + 1 $ c * 2"},
		{"only the definition that is in scope", "a = 1 $ a = 2 $ a", "a = 2 $ a"},
		{"a replaced definition that is still used", "a = 1 $ b = a $ a = 2 $ b", "a = 1 $ b = a $ b"},
		{"the old value of its own name", "a = 1 $ a = a + 1", "a = 1 $ a = a + 1"},
		{"what a definition joined by and needs", "a = 1 $ b = 2 and c = a $ b", "a = 1 $ b = 2 and c = a $ b"},
		{"a recursive function", "f = lambda() f() $ f", "f = lambda() f() $ f"},
		{"not a definition that a local name hides", "a = 1 $ lambda(a) a", "lambda(a) a"},
	} {
		t.Run(c.name, func(t *testing.T) {
			script := seeded.Must(parser.Parse(t.Context(), source.NewFile("t", c.script), parser.Options{}))
			options := scope.Options{Outside: scope.OnlyPrelude(prelude.Help()), MaxMemory: prelude.Unlimited}
			names := seeded.Must(scope.Resolve(t.Context(), options, script))
			needed := names.Needed(script.Entries[len(script.Entries)-1])
			var got []string
			for _, entry := range script.Entries {
				if needed[entry] {
					got = append(got, script.File.Slice(entry.Span))
				}
			}
			if strings.Join(got, " $ ") != c.want || len(got) != len(needed) {
				t.Errorf("got %q of %d entries, want %s", got, len(needed), c.want)
			}
		})
	}
}
