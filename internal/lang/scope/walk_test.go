package scope_test

import (
	"strings"
	"testing"

	"lispkit/ast"
	"lispkit/internal/lang/scope"
	"lispkit/parser"
)

func TestWalkVisitsParentsFirstAndInSourceOrder(t *testing.T) {
	// skip is the text of a node whose children must not be visited.
	for _, c := range []struct{ name, script, skip, want string }{
		{"operators", "-a + b", "", "-a + b | -a | a | b"},
		{"a call", "f(a, b)", "", "f(a, b) | f | a | b"},
		{"an if", "if a then b else c", "", "if a then b else c | a | b | c"},
		{"a lambda", "lambda(a b) c", "", "lambda(a b) c | a | b | c"},
		{"a let", "let a = b in c end", "", "let a = b in c end | a = b | a | b | c"},
		{"definitions", "a = 1 and b = 2", "", "a = 1 | a | 1 | b = 2 | b | 2"},
		{"a skipped node hides only its children", "f(g(a), b)", "g(a)", "f(g(a), b) | f | g(a) | b"},
	} {
		t.Run(c.name, func(t *testing.T) {
			script := parse(t, "f", c.script, parser.Options{})
			var visited []string
			scope.Walk(script.Entries[0], func(n ast.Node) bool {
				visited = append(visited, script.File.Slice(n.Range()))
				return visited[len(visited)-1] != c.skip
			})
			if got, want := strings.Join(visited, " | "), c.script+" | "+c.want; got != want {
				t.Errorf("got  %s\nwant %s", got, want)
			}
		})
	}
}

func TestChain(t *testing.T) {
	for _, c := range []struct{ name, script, want string }{
		{"one operator", "a + b", "a, + b"},
		{"operators from left to right", "a + b - c + d", "a, + b, - c, + d"},
		{"a product on the left is part of the chain", "a * b + c", "a, * b, + c"},
		{"a product on the right is one operand", "a + b * c", "a, + b * c"},
	} {
		t.Run(c.name, func(t *testing.T) {
			script := parse(t, "f", c.script, parser.Options{})
			first, steps := scope.Chain(script.Entries[0].Expr.(*ast.Binary))
			got := script.File.Slice(first.Range())
			for _, step := range steps {
				got += ", " + step.Op.Text() + " " + script.File.Slice(step.Right.Range())
			}
			if got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
}

func TestMentions(t *testing.T) {
	for _, c := range []struct {
		name, text string
		want       bool
	}{
		{"the name alone", "it", true},
		{"among other tokens", "f(1+it)", true},
		{"in a text with errors", "( ? it", true},
		{"not inside a longer name", "item + bit", false},
		{"not inside a string", `"it"`, false},
		{"not inside a comment", "1 # it", false},
		{"not in an empty text", "", false},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := scope.Mentions(c.text, "it"); got != c.want {
				t.Errorf("got %v", got)
			}
		})
	}
}
