package test

import (
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"lispkit/lexer"
	"lispkit/lexer/source"
)

func TestTheSyntaxFilesHaveTheWordsOfTheTokenRules(t *testing.T) {
	for path, lists := range map[string]string{
		"editors/vscode/syntaxes/lispkit.json": `\(([a-z|]+)\)`,
		"editors/emacs/lispkit-mode.el":        `\\\(([a-z|\\]+)\)`,
		"editors/vim/syntax/lispkit.vim":       `syntax keyword \w+ (.*)`,
	} {
		var words []string
		for _, match := range regexp.MustCompile(lists).FindAllStringSubmatch(read(t, path), -1) {
			words = append(words, regexp.MustCompile(`\w+`).FindAllString(match[1], -1)...)
		}
		if want := slices.Sorted(slices.Values(lexer.Reserved())); !slices.Equal(slices.Sorted(slices.Values(words)), want) {
			t.Errorf("%s has %v, want %v", path, words, want)
		}
	}
}

// colours gives a letter for each character: # in a comment, " in a string, k if it has another colour, or a dot.
func colours(text string) string {
	letters := []byte(strings.Repeat(".", len(text)))
	for t := range lexer.NewScanner(&source.File{Text: text}).All() {
		for i := t.Span.Start; i < t.Span.End; i++ {
			if t.Kind == lexer.Comment || t.Kind == lexer.String {
				letters[i] = text[t.Span.Start]
			} else if t.Kind == lexer.Int || slices.Contains(lexer.Reserved(), text[t.Span.Start:t.Span.End]) {
				letters[i] = 'k'
			}
		}
	}
	var each []byte
	for i, r := range text {
		if r != '\n' {
			each = append(each, letters[i])
		}
	}
	return string(each)
}

func TestEditorsColourAsTheLexerReads(t *testing.T) {
	text := strings.Join(lexer.Reserved(), " ") + "\n# a \" if 1\n\"a\\\" in \"# two\nlines\" nil$if-1*car%end/in+eq=~23 x1 _if if_ If éif ifé letter\n"
	path := writeFile(t, "a.lk", text)
	for editor, args := range map[string][]string{
		"emacs": {"-Q", "--batch", "-l", "editors/emacs/lispkit-mode.el", path, "--eval", `(progn (font-lock-ensure)
			(dotimes (i (buffer-size)) (unless (eq (char-after (1+ i)) ?\n) (princ (pcase (get-text-property (1+ i) 'face)
				('nil ".") ('font-lock-string-face "\"") ((or 'font-lock-comment-face 'font-lock-comment-delimiter-face) "#") (_ "k"))))))`},
		"nvim": {"--clean", "-n", "--headless", "--cmd", "set rtp+=editors/vim", path, "-c", `lua for row = 1, vim.fn.line('$') do
			for column in vim.fn.getline(row):gmatch('()[^\128-\191]') do
				local group = vim.fn.synIDattr(vim.fn.synID(row, column, 1), 'name')
				io.write(({[''] = '.', lispkitString = '"', lispkitComment = '#'})[group] or 'k') end end`, "-c", "quit"},
	} {
		t.Run(editor, func(t *testing.T) {
			if _, err := exec.LookPath(editor); err != nil {
				t.Skip("this test needs " + editor)
			}
			t.Setenv("LC_ALL", "C.UTF-8")
			if got, err := exec.Command(editor, args...).Output(); string(got) != colours(text) {
				t.Errorf("%v: got and want\n%s\n%s", err, got, colours(text))
			}
		})
	}
}
