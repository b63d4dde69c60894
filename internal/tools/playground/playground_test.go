package playground

import (
	"context"
	"encoding/json"
	"strings"
	"testing"

	"lispkit/internal/lang/dialect"
	"lispkit/internal/testing/seeded"
)

func TestTheConsole(t *testing.T) {
	var out strings.Builder
	s := &Server{Out: &out, Err: &out}
	for _, c := range []struct{ program, line, want string }{
		{"x = 1 $ car(nil)", "y = x + 1", "defined y"},
		{"x = 5", "x + y", "7"},
		{"x = 5", ":print range(0, 100000)", "too long"},
		{"x = 5", "x", "5"},
		{"x = 5", ":load a", "no files"},
		{"x = 5", ":save a", "error"},
		{"x = 5", ":edit", "error"},
		{"x = (", "6 * 7", "42"},
	} {
		out.Reset()
		got := s.Serve(context.Background(), string(seeded.Must(json.Marshal(request{Op: "enter", Text: c.program, Input: c.line}))))
		if got += out.String(); !strings.Contains(got, c.want) {
			t.Errorf("%s: %.300s", c.line, got)
		}
	}
}

func TestRunKeepsToTheDialect(t *testing.T) {
	for _, c := range []struct{ dialect, program, want string }{
		{"original", "let l = cons(1 nil) in l end $", "(1)"},
		{"strict", "1 + 2", "needs the default dialect"},
	} {
		var out strings.Builder
		r := request{Op: "run", Text: c.program, Dialect: dialect.Dialect(c.dialect)}
		got := (&Server{Out: &out, Err: &out}).Serve(context.Background(), string(seeded.Must(json.Marshal(r))))
		if got += out.String(); !strings.Contains(got, c.want) || c.dialect == "original" && strings.Contains(got, "failed") {
			t.Errorf("%s: %s", c.dialect, got)
		}
	}
}

func FuzzServe(f *testing.F) {
	for _, text := range []string{"", "\"😀\" $ f(", "S -> a S | ε", "a b\n->*p p p", "let x = length(nil) in x end", "A B -> c"} {
		f.Add(text, "a", 3)
	}
	f.Fuzz(func(t *testing.T, text, input string, cursor int) {
		for op := range strings.FieldsSeq("check complete format tokens tree code machine decode stage follow equal analyse parse transform none") {
			r := request{Op: operation(op), Text: text, Input: input, Cursor: cursor, IsRegex: cursor%2 == 0, Method: "ll1"}
			if got := new(Server).Serve(context.Background(), string(seeded.Must(json.Marshal(r)))); !json.Valid([]byte(got)) {
				t.Errorf("%s gave %q", op, got)
			}
		}
	})
}
