package load_test

import (
	"errors"
	"testing"

	"lispkit/internal/lang/hint"
	"lispkit/internal/lang/scope"
	"lispkit/internal/testing/want"
	"lispkit/lexer/source"
)

// explained returns the errors of the script main, which runs after a library.
func explained(t *testing.T, library, main string) error {
	p := files{"main.lk": main, "a.lk": library}.request("a.lk").Load(t.Context())
	return p.Locals.Explain(interpreter().Check(t.Context(), p.Scripts()...))
}

func TestANameThatIsLocalToALibrarysLetIsExplained(t *testing.T) {
	local := func(name, boundAt string) []want.Error {
		return []want.Error{{
			At: "main.lk:1:1", Says: "'" + name + "' is not defined", Hint: "write " + name + " = … $ in that file",
			Note: boundAt + ": this one is local to its let or letrec",
		}}
	}
	plain := []want.Error{{At: "main.lk:1:1", Says: "is not defined"}}
	for _, c := range []struct {
		name, library, main string
		want                []want.Error
	}{
		{"a function of a letrec", "letrec f = lambda() 1 in f() end $", "f()", local("f", "a.lk:1:8")},
		{"the second name of a let", "let a = 1 and b = 2 in a end", "b", local("b", "a.lk:1:15")},
		{"a let after another expression", "1 $ let a = 1 in a end", "a", local("a", "a.lk:1:9")},
		{"not another name", "let a = 1 in a end", "b", plain},
		{"not a name of an inner let", "let a = 1 in let b = 2 in b end end", "b", plain},
		{"not if the library has a definition too", "let a = 1 in a end $ x = 1", "a", plain},
		{"not a let of the main script", "", "a $ let a = 1 in a end", plain},
		{
			"not another kind of error about the name", "let a = 1 in a end", "lambda(a a) 1",
			[]want.Error{{At: "1:10", Says: "bound twice", Hint: "rename one of them"}},
		},
		{"no error stays no error", "let a = 1 in a end", "1", nil},
	} {
		t.Run(c.name, func(t *testing.T) { want.Errors(t, explained(t, c.library, c.main), c.want...) })
	}
}

func TestTheExplanationReplacesAGuessAndItsFix(t *testing.T) {
	err := explained(t, "let summ = 1 in summ end", "summ")
	want.Errors(t, err, want.Error{At: "1:1", Says: "'summ' is not defined", Hint: "write summ = … $ in that file"})
	if guess := hint.Of(source.Diagnostics(err)[0]); guess != nil || !errors.Is(err, scope.Undefined("summ")) {
		t.Errorf("the error has the guess %v, or no longer holds its name", guess)
	}
}
