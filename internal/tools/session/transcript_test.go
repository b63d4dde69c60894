package session_test

import (
	"slices"
	"testing"

	"lispkit/internal/tools/session"
)

func TestPastingATranscript(t *testing.T) {
	for _, c := range []struct {
		name, before, paste string
		inputs              []string
		outputLines         int
	}{
		{
			name:   "prompts and output are removed",
			paste:  "lispkit> 1\n1\nlispkit> f(\n      )>   2)\n3",
			inputs: []string{"1\n", "f(\n  2)\n"}, outputLines: 2,
		},
		{
			name:   "the banner is output, and blank lines are not counted",
			paste:  session.Banner + "\nlispkit> x = 5\ndefined x\n\nlispkit>\nlispkit> -3",
			inputs: []string{"x = 5\n", "-3"}, outputLines: 2,
		},
		{
			name:   "the fences of a Markdown block are output",
			paste:  "```text\nlispkit> 1\n```\n",
			inputs: []string{"1\n"}, outputLines: 2,
		},
		{
			name:   "every kind of prompt is removed",
			paste:  "lispkit> a\n     in> b\n    end> c\n   then> d\n   else> e\n    ...> f\n",
			inputs: []string{"a\nb\nc\nd\ne\nf\n"},
		},
		{
			name:   "a transcript may be indented, and hold a string of two lines",
			paste:  "    lispkit> \"a\n          \"> b\"\n    \"a\n    b\"\n",
			inputs: []string{"\"a\nb\"\n"}, outputLines: 2,
		},
		{
			name:   "a string may have three lines",
			paste:  "lispkit> \"a\n      \"> b\n      \"> c\"\n",
			inputs: []string{"\"a\nb\nc\"\n"},
		},
		{
			name:   "the first prompt may be missing",
			paste:  "f = lambda(n)\n    ...> n\ndefined f\n",
			inputs: []string{"f = lambda(n)\nn\n"}, outputLines: 1,
		},
		{
			name:   "a prompt needs no space after it",
			paste:  "lispkit>1\n",
			inputs: []string{"1\n"},
		},
		{
			name:   "entries dropped by Ctrl-C or Ctrl-D are left out",
			paste:  "lispkit> car(^C\nlispkit> cdr(^D\nlispkit> 2\n",
			inputs: []string{"2\n"},
		},
		{
			name:   "a dropped string does not swallow the next entry",
			paste:  "lispkit> \"a^C\nlispkit> 2\n      \"> b\n",
			inputs: []string{"2\n"}, outputLines: 1,
		},
		{
			name:   "output inside a string is left out",
			paste:  "lispkit> \"a\nnoise\n\"> b\n",
			inputs: []string{"\"a\n"}, outputLines: 2,
		},
		{name: "plain code is not a transcript", paste: "x = 1\nx\n"},
		{name: "another word before > is not a prompt", paste: "ghci> 1\n"},
		{name: "the word of a prompt without > is not a prompt", paste: "let x = 1\nin\nx\nend\n"},
		{name: "a string that starts with > is not a prompt", paste: "list(1,\n      \"> two\")\n"},
		{name: "a prompt inside a string is text", paste: "s = \"one\nlispkit> two\"\n"},
		{name: "a prompt pasted into an open string is text", before: `s = "`, paste: "lispkit> two\n"},
	} {
		t.Run(c.name, func(t *testing.T) {
			inputs, outputLines := session.Replay(c.before, c.paste)
			if !slices.Equal(inputs, c.inputs) || outputLines != c.outputLines {
				t.Errorf("got %q and %d lines of output, want %q and %d", inputs, outputLines, c.inputs, c.outputLines)
			}
		})
	}
}
