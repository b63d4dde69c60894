package session_test

import (
	"errors"
	"strings"
	"testing"

	"lispkit/internal/tools/session"
)

// editorThatReplaces returns options with an editor in which the user replaces one text by another.
func editorThatReplaces(from, to string) session.Options {
	return session.Options{Edit: func(text string) (string, error) { return strings.Replace(text, from, to, 1), nil }}
}

func TestEdit(t *testing.T) {
	check(t, []example{
		{
			name:    "a definition opens as it was written, and the result is shown and run",
			options: editorThatReplaces("n  +  1", "n + 2"),
			given: `
				f = lambda(n) n  +  1
				g = 0`,
			screen: `
				lispkit> :edit f
				f = lambda(n) n + 2
				defined f
				lispkit> f(1)
				3`,
		},
		{
			name:    "a definition opens with its whole group",
			options: editorThatReplaces("2", "3"),
			given:   "x = 1 and y = 2",
			screen: `
				lispkit> :edit x
				x = 1 and y = 3
				defined x, y`,
		},
		{
			name:    "a definition that is not changed does not run again",
			options: editorThatReplaces("", "\n"),
			given:   "g = 0",
			screen: `
				lispkit> :edit g
				nothing was changed`,
		},
		{
			name:    "an unknown name opens no editor",
			options: editorThatReplaces("", ""),
			screen: `
				lispkit> :edit ff
				lispkit: error: you have no definition of 'ff'[...]`,
		},
		{
			name:    "without a name, the last entry opens, even if it had an error",
			options: editorThatReplaces(")", "2"),
			screen: `
				lispkit> 1 + )↵:env
				[...]error[...]
				lispkit> :edit
				1 + 2
				3`,
		},
		{
			name:    "the last entry runs again even if it is not changed",
			options: editorThatReplaces("\n", ""),
			given:   "1 + 2",
			screen: `
				lispkit> :edit
				1 + 2
				3`,
		},
		{
			name:    "inside an unfinished entry, that entry opens",
			options: editorThatReplaces(",", ", 2)"),
			screen: `
				lispkit> max(1,
				      )> :edit
				max(1, 2)
				2`,
		},
		{
			name:    "with a name, an unfinished entry stays open",
			options: editorThatReplaces("", ""),
			given:   "g = 5",
			screen: `
				lispkit> max(1,
				      )> :edit g
				nothing was changed
				      )> g)
				5`,
		},
		{
			name:    "the result may be unfinished",
			options: editorThatReplaces("1", "1 +"),
			given:   "1",
			screen: `
				lispkit> :edit
				1 +
				    ...> 2
				3`,
		},
	})
}

func TestAnEntryIsKeptInTheHistoryIfTheEditorFails(t *testing.T) {
	u := newUser(t, session.Options{Edit: func(string) (string, error) { return "", errors.New("no editor") }})
	expect(t, u.types("max(1,", ":edit"), "lispkit: error: no editor\n")
	expect(t, strings.Join(u.history, " | "), ":edit | max(1,")
}
