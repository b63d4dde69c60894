package session_test

import (
	"context"
	"os"
	"regexp"
	"strings"
	"testing"

	"lispkit/internal/host/files"
	"lispkit/internal/testing/seeded"
	"lispkit/internal/tools/session"
)

// This file has what all the tests share: a user who types lines, and a way to check a transcript.
//
// A transcript is what the screen shows. The test types the text after each prompt, and expects the
// lines below that prompt. Tabs at the start of a line are ignored. There are a few special signs:
//
//	↵                     a newline inside a paste, or inside a file
//	^C                    Ctrl-C at the prompt
//	[...]                 any output, up to the next prompt at most
//	[write a.lk] x = 1    the user writes a file in another window
//	[delete a.lk]         the user deletes a file

// example is one case in a table of transcripts.
type example struct {
	name    string
	options session.Options
	given   string // lines without prompts, which are typed first and must cause no error
	screen  string // the transcript
	// savedToo asks that the last line gets the same answer in a new session, which has loaded
	// the script that :save writes.
	savedToo bool
}

// check runs each example in a new session, in an empty folder.
func check(t *testing.T, examples []example) {
	t.Helper()
	for _, e := range examples {
		t.Run(e.name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			u := newUser(t, e.options)
			u.prepares(e.given)
			last := u.follows(e.screen)
			if e.savedToo {
				if got := u.savedSession().types(last.typed); !matches(got, last.answer) {
					t.Errorf("once saved, %s gives\n%s\nand the script is\n%s", last.typed, got, readFile("saved.lk"))
				}
			}
		})
	}
}

// interrupt is an expression that never ends. It first asks the user to press Ctrl-C.
const interrupt = `letrec spin = lambda(n) spin(n) in spin(debug("press Ctrl-C", 0)) end`

// user sits at a session, and sees both its output and its errors on one screen.
type user struct {
	*session.Session
	t          *testing.T
	screen     strings.Builder
	history    []string
	pressCtrlC context.CancelFunc
}

func newUser(t *testing.T, o session.Options) *user {
	u := &user{t: t}
	o.Out, o.Err, o.Files = u, u, files.Disk{}
	o.AddToHistory = func(entry string) { u.history = append(u.history, entry) }
	u.Session = session.New(o)
	return u
}

// Write shows text on the screen. The user presses Ctrl-C when the text asks for that.
func (u *user) Write(p []byte) (int, error) {
	if strings.HasPrefix(string(p), "press Ctrl-C") {
		u.pressCtrlC()
	}
	return u.screen.Write(p)
}

var fileAction = regexp.MustCompile(`^\[(write|delete) (.+?)\] ?(.*)`)

// types enters the lines one by one, and returns what the last line prints.
func (u *user) types(lines ...string) string {
	for _, line := range lines {
		u.screen.Reset()
		switch action := fileAction.FindStringSubmatch(line); {
		case line == "^C":
			u.Drop("")
		case action == nil:
			u.feeds(withNewlines(line))
		case action[1] == "write":
			writeFile(u.t, action[2], withNewlines(action[3]))
		default:
			if err := os.Remove(action[2]); err != nil {
				u.t.Fatal(err)
			}
		}
	}
	return u.screen.String()
}

// feeds passes text to the session as a terminal does.
func (u *user) feeds(text string) {
	ctx, cancel := context.WithCancel(u.t.Context())
	defer cancel()
	u.pressCtrlC = cancel
	u.Feed(ctx, text)
	if hint := u.LetHint(u.Unfinished()); hint != "" {
		u.screen.WriteString("hint: " + hint + "\n")
	}
}

// prepares types the lines of text, and stops the test if a line causes an error.
func (u *user) prepares(text string) {
	u.t.Helper()
	for _, line := range linesOf(text) {
		if answer := u.types(line); strings.Contains(answer, "error:") {
			u.t.Fatalf("%s\n%s", line, answer)
		}
	}
}

// exchange is one typed line of a transcript, with the output below it.
type exchange struct{ prompt, typed, answer string }

var promptAndText = regexp.MustCompile(`^(lispkit>| +\S+>)(?: (.*))?$`)

// follows types the input of a transcript, checks every prompt and answer, and returns the last
// exchange.
func (u *user) follows(transcript string) exchange {
	u.t.Helper()
	var exchanges []exchange
	for _, line := range linesOf(transcript) {
		if parts := promptAndText.FindStringSubmatch(line); parts != nil {
			exchanges = append(exchanges, exchange{prompt: parts[1] + " ", typed: parts[2]})
		} else if fileAction.MatchString(line) {
			exchanges = append(exchanges, exchange{prompt: session.FirstPrompt, typed: line})
		} else {
			exchanges[len(exchanges)-1].answer += line + "\n"
		}
	}
	for _, e := range exchanges {
		prompts := session.Prompts(u.Unfinished())
		if prompt := prompts[len(prompts)-1]; prompt != e.prompt {
			u.t.Errorf("before %s the prompt is %q, want %q", e.typed, prompt, e.prompt)
		}
		if got := u.types(e.typed); !matches(got, e.answer) {
			u.t.Errorf("%s%s\n--- got\n%s--- want\n%s", e.prompt, e.typed, got, e.answer)
		}
	}
	if u.Unfinished() != "" && !u.Ended() {
		u.t.Errorf("%q is still unfinished", u.Unfinished())
	}
	return exchanges[len(exchanges)-1]
}

// savedSession saves the definitions in saved.lk, and returns a new user who has loaded that file.
func (u *user) savedSession() *user {
	u.t.Helper()
	u.prepares(":save! saved.lk")
	next := newUser(u.t, session.Options{})
	next.prepares(":load saved.lk")
	return next
}

// matches reports whether got is the same as want, in which [...] stands for any text.
func matches(got, want string) bool {
	parts := strings.Split(want, "[...]")
	rest, ok := strings.CutPrefix(got, parts[0])
	if len(parts) == 1 {
		return ok && rest == ""
	}
	last := len(parts) - 1
	for _, part := range parts[1:last] {
		var found bool
		_, rest, found = strings.Cut(rest, part)
		ok = ok && found
	}
	return ok && strings.HasSuffix(rest, parts[last])
}

// expect fails the test unless got matches want.
func expect(t *testing.T, got, want string) {
	t.Helper()
	if !matches(got, want) {
		t.Errorf("--- got\n%s\n--- want\n%s", got, want)
	}
}

// linesOf returns the lines of an indented block of text, without the tabs in front of them.
func linesOf(block string) (lines []string) {
	for line := range strings.Lines(strings.TrimSpace(block)) {
		lines = append(lines, strings.Trim(line, "\t\n"))
	}
	return lines
}

func withNewlines(text string) string { return strings.ReplaceAll(text, "↵", "\n") }

func width(columns int) session.Options { return session.Options{Width: func() int { return columns }} }

func readFile(path string) string { return string(seeded.Must(os.ReadFile(path))) }

func writeFile(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}
