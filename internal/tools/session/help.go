package session

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"lispkit/eval"
	"lispkit/internal/lang/prelude"
	"lispkit/internal/support/draw"
	"lispkit/internal/support/suggest"
	"lispkit/internal/tools/editing"
	"lispkit/internal/tools/load"
)

const introduction = `An expression prints its value, which becomes it:   1 + 2
A definition binds a name:                          sq = lambda(x) x * x
Tab completes, Alt-Enter adds a row, Up and Ctrl-R recall, and Ctrl-C drops or
stops an entry.
`

// topics returns the help text for each keyword, operator and library function.
func topics() map[string]string {
	help := eval.Prelude()
	for name, text := range prelude.TextHelp() {
		help[name] = text + " It is in the library " + prelude.Text + "."
	}
	maps.Copy(help, editing.OperatorHelp())
	// A key may list several words, which share one text.
	for words, text := range map[string]string{
		"let in end and": "let x = 1 and y = 2 in x + y end: local names. The right sides do not see them.",
		"letrec":         "letrec f = lambda(n) … f(n - 1) … in f(5) end: local names that may be recursive.",
		"if then else":   "if c then a else b: a if c is true, b if it is false.",
		"lambda":         "lambda(x y) x + y: a function. Call it with commas, as in f(1, 2).",
		"nil":            "nil: the empty list.",
		"true false":     "true, false: the booleans.",
		"+ - *":          "a + b, a - b, a * b: arithmetic on integers of any size. -a negates.",
		"/ %":            "a / b divides and rounds down; a % b is the remainder, with the sign of b.",
		"~":              "~3: the integer minus three.",
		"=":              "x = 5: defines x. To compare, use eq(a, b).",
		"#load":          `#load "util.lk", above a file's first entry: brings in the definitions of that file.`,
		"$":              "$: ends an entry. Here it is optional.",
		itName:           "it: the value of the last expression.",
	} {
		for word := range strings.FieldsSeq(words) {
			help[word] = text
		}
	}
	return help
}

// help implements :help. A name is looked up in the user's definitions first, then in the topics,
// and then in the commands.
func (s *Session) help(_ context.Context, a argument) error {
	if a.text == "" {
		s.println(cmp.Or(s.options.Introduction, introduction))
		for _, c := range commands() {
			if !slices.Contains(s.options.DisabledCommands, c.name) {
				s.printWrapped(fmt.Sprintf("  %-21s ", c.synopsis()), c.help)
			}
		}
		s.println("\nThe prelude:")
		s.printWrapped("  ", strings.Join(slices.Sorted(maps.Keys(eval.Prelude())), " "))
		s.println("After " + strings.TrimSpace(load.Directive(prelude.Text)) + ":")
		s.printWrapped("  ", strings.Join(slices.Sorted(maps.Keys(prelude.TextHelp())), " "))
		return nil
	}
	all := topics()
	names := s.in.Names()
	c, err := findCommand(strings.TrimPrefix(a.text, ":"))
	switch {
	case a.text != itName && slices.Contains(names, a.text):
		s.println(s.describe(a.text))
		if d := s.graph.current[a.text]; d != nil && d.comment != "" {
			s.println(draw.EscapeLines(d.comment))
		}
	case all[a.text] != "":
		s.printWrapped("", all[a.text])
	case err == nil:
		s.printWrapped("", c.synopsis()+": "+c.help+".")
	case a.text[0] == ':':
		return err
	default:
		hint := ""
		known := slices.AppendSeq(names, maps.Keys(all))
		if near := suggest.Closest(a.text, slices.Values(known)); near != "" {
			hint = "did you mean " + near + "?"
		}
		return errorWithHint(hint, "there is no help on '%s'", a.text)
	}
	return nil
}

// printWrapped prints lead and then text. If text needs several lines, the later lines are indented
// by the length of lead.
func (s *Session) printWrapped(lead, text string) {
	s.println(lead + draw.Wrap(text, len(lead), s.options.Width()))
}
