//go:build unix

package test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"
	"github.com/mattn/go-runewidth"

	"lispkit/eval"
	"lispkit/internal/testing/seeded"
)

// window is a command in tmux, which says what a person would see.
type window struct {
	*testing.T
	folder string
}

func openWindow(t *testing.T, columns, rows int, command string) window {
	if _, err := exec.LookPath("tmux"); err != nil {
		t.Skip("this test needs tmux")
	}
	t.Parallel()
	folder, err := os.MkdirTemp("", "tmux") // shorter than the test's own, as a socket needs
	if err != nil {
		t.Fatal(err)
	}
	w := window{t, folder}
	w.tmux("-f", os.DevNull, "new-session", "-d", "-x", strconv.Itoa(columns), "-y", strconv.Itoa(rows), "-c", folder, command)
	t.Cleanup(func() {
		w.tmux("kill-server")
		_ = os.RemoveAll(folder)
	})
	return w
}

// openPrompt starts the REPL at the top of an empty window.
func openPrompt(t *testing.T, columns, rows int) window {
	w := openWindow(t, columns, rows, "lispkit")
	w.endsWith("lispkit> ‸")
	w.press("C-l")
	w.shows("lispkit> ‸")
	return w
}

func (w window) tmux(args ...string) string {
	w.Helper()
	cmd := exec.Command("tmux", append([]string{"-u", "-S", filepath.Join(w.folder, "socket")}, args...)...)
	cmd.Env = append(os.Environ(), "LISPKIT_HISTORY=", "SHELL=/bin/sh", "LC_ALL=C.UTF-8")
	out, err := cmd.CombinedOutput()
	if err != nil {
		w.Fatalf("tmux %v: %v\n%s", args, err, out)
	}
	return string(out)
}

// press sends keys by tmux's names for them; anything else is typed.
func (w window) press(keys ...string) {
	for _, key := range keys {
		w.tmux("send-keys", "--", key)
	}
}

func (w window) paste(text string) {
	w.tmux("set-buffer", "--", text)
	w.tmux("paste-buffer", "-p")
}

// resize returns once tmux has told the program, which it puts off a little.
func (w window) resize(columns int) {
	w.tmux("resize-window", "-x", strconv.Itoa(columns))
	tty, err := os.OpenFile(strings.TrimSpace(w.tmux("display", "-p", "#{pane_tty}")), os.O_RDONLY|syscall.O_NOCTTY, 0)
	if err != nil {
		w.Fatal(err)
	}
	defer func() { _ = tty.Close() }()
	w.await(func(_, _ string) bool {
		_, told, _ := pty.Getsize(tty)
		return told == columns
	}, nil)
}

// contents returns the rows, with ‸ before the cursor.
func (w window) contents() string {
	place, text, _ := strings.Cut(w.tmux("display", "-p", "#{cursor_x} #{cursor_y}", ";", "capture-pane", "-p"), "\n")
	var x, y int
	_, _ = fmt.Sscan(place, &x, &y)
	rows := strings.Split(text, "\n")
	left := runewidth.Truncate(rows[y], x, "")
	rows[y] = runewidth.FillRight(left, x) + "‸" + rows[y][len(left):]
	return strings.TrimRight(strings.Join(rows, "\n"), "\n")
}

func (w window) await(holds func(got, want string) bool, rows []string) {
	w.Helper()
	want := strings.Join(rows, "\n")
	for deadline := time.Now().Add(20 * time.Second); !holds(w.contents(), want); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			w.Fatalf("got\n%s\nwant\n%s", w.contents(), want)
		}
	}
}

func (w window) shows(rows ...string) {
	w.Helper()
	w.await(func(got, want string) bool { return got == want }, rows)
}

func (w window) endsWith(rows ...string) {
	w.Helper()
	w.await(strings.HasSuffix, rows)
}

func TestScreenEditsAnyRow(t *testing.T) {
	w := openPrompt(t, 40, 12)
	w.press("let x = 1", "Enter", "  and y = 2", "Enter")
	w.shows("lispkit> let x = 1", "     in>   and y = 2", "     in>   ‸")
	w.press("in x + y end", "Up", "Up", "0", "Down", "End", "0")
	w.shows("lispkit> let x = 10", "     in>   and y = 20‸", "     in>   in x + y end")
	w.press("Home", "BSpace")
	w.shows("lispkit> let x = 10‸  and y = 20", "     in>   in x + y end")
	w.press("Enter") // complete, but the cursor is not at the end
	w.shows("lispkit> let x = 10", "     in> ‸  and y = 20", "     in>   in x + y end")
	w.press("Down", "End", "Enter")
	w.shows("lispkit> let x = 10", "     in>   and y = 20", "     in>   in x + y end", "30", "lispkit> ‸")

	w.press("C-l", "7", "Enter", "Up", "Up")
	w.shows("lispkit> 7", "7", "lispkit> let x = 10", "     in>   and y = 20", "     in>   in x + y end‸")
	w.press("Up", "Up", "Up", "C-w", "5", "Down", "Down", "End", "Enter")
	w.endsWith("lispkit> let x = 5", "     in>   and y = 20", "     in>   in x + y end", "25", "lispkit> ‸")
	w.press("C-l", "Up", "Down")
	w.shows("lispkit> ‸")
}

func TestScreenScrollsATallEntry(t *testing.T) {
	w := openPrompt(t, 30, 4)
	before := w.tmux("display", "-p", "#{history_size}")
	w.paste("sum(list(1,\n2,\n3,\n4,\n5,\n6))")
	w.shows("      )> 3,", "      )> 4,", "      )> 5,", "      )> 6))‸")
	w.press("Up", "Up", "Up", "Up")
	w.shows("      )> 2,‸", "      )> 3,", "      )> 4,", "      )> 5,")
	w.press("Up", "End", "100,")
	w.shows("lispkit> sum(list(1,100,‸", "      )> 2,", "      )> 3,", "      )> 4,")
	if after := w.tmux("display", "-p", "#{history_size}"); after != before {
		t.Errorf("editing left rows in the scrollback: %s, then %s", before, after)
	}
	w.press("Down", "Down", "Down", "Down", "Down", "Enter")
	w.shows("      )> 5,", "      )> 6))", "121", "lispkit> ‸")
}

func TestScreenWithWideCharactersAndResizes(t *testing.T) {
	w := openPrompt(t, 20, 12)
	w.press("1", "Enter", "2", "Enter", "3", "Enter", `f("漢字漢字漢字",`, "Enter", "2", "Up", "End", "Left", "Left", "Left")
	w.endsWith("3", `lispkit> f("漢字漢字`, `漢‸字",`, "      )> 2")
	w.press("Left", "Left", "a")
	w.endsWith("3", `lispkit> f("漢字漢a`, `‸字漢字",`, "      )> 2")
	w.resize(40)
	w.endsWith("3", `lispkit> f("漢字漢a‸字漢字",`, "      )> 2")
	w.press("Down")
	w.resize(12)
	w.press("3")
	w.endsWith("lispkit> 3", "3", `lispkit> f("`, "漢字漢a字漢", `字",`, "      )> 23‸")
	w.press("4") // which fills the row
	w.endsWith(`字",`, "      )> 234", "‸")
	w.resize(30)
	w.press("BSpace")
	w.endsWith("lispkit> 3", "3", `lispkit> f("漢字漢a字漢字",`, "      )> 23‸")
}

func TestScreenSearchesAndCompletes(t *testing.T) {
	w := openPrompt(t, 20, 8)
	w.press("C-r", "C-c", "C-r", "C-g", "a", "C-t", "C-u", "6 * 7", "Enter", "C-l", "C-r", "*")
	w.shows("lispkit> 6 ‸* 7", "search: *")
	w.press("Escape")
	w.shows("lispkit> 6 ‸* 7")
	w.press("C-e", "C-w", "C-a", "C-y")
	w.shows("lispkit> 7‸6 *")
	w.press("C-k", "C-u", "ca", "BSpace", "d", "Tab")
	w.shows("lispkit> cdr‸") // or on a busy machine, a Tab with text behind it looks pasted
	w.press(" fo", "Tab")
	w.shows("lispkit> cdr fold‸")
	w.press("Tab")
	w.shows("lispkit> cdr fold‸", "foldl  foldr")
	w.press("Tab", "Tab", "C-k")
	w.shows("lispkit> cdr foldr‸")

	for _, name := range []string{"a", "b"} {
		if err := os.WriteFile(filepath.Join(w.folder, name+strings.Repeat("w", 20)+".lk"), nil, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	w.press("C-c", "C-l", ":load ", "Tab", "Tab")
	w.shows("lispkit> :load awwww", "wwwwwwwwwwwwwwww.lk‸", "awwwwwwwwwwwwwwwwww…", "bwwwwwwwwwwwwwwwwww…")
	w.press("Down")
	w.shows("lispkit> :load awwww", "wwwwwwwwwwwwwwww.lk‸")
}

func TestScreenTakesCommandsInAnOpenEntry(t *testing.T) {
	w := openPrompt(t, 40, 12)
	w.press("x = 5", "Enter", "C-l", "max(x,", "Enter", ":h nil", "Enter")
	w.shows("lispkit> max(x,", "      )> :h nil", "nil: the empty list.", "lispkit> max(x,", "      )> ‸")
	w.press("C-l", "C-d", "x", "Enter")
	w.shows("lispkit> max(x,", "      )> ^D", "lispkit> x", "5", "lispkit> ‸")
}

func TestScreenAfterSuspendAndResume(t *testing.T) {
	w := openWindow(t, 60, 20, "PS1='% ' ENV= sh -i")
	w.endsWith("% ‸")
	w.press("sh -c 'lispkit; echo over'", "Enter")
	w.endsWith("lispkit> ‸")
	w.press("6 *", "Enter", "C-z")
	w.endsWith("% ‸")
	w.press("fg", "Enter")
	w.endsWith("lispkit> 6 *", "    ...> ‸")
	w.press("7", "Enter", "C-d")
	w.endsWith("    ...> 7", "42", "lispkit>", "over", "% ‸")
}

func TestScreenWrapsHintsBetweenWords(t *testing.T) {
	w := openPrompt(t, 30, 20)
	w.press("cons(1 nil)", "Enter")
	w.endsWith("hint: separate arguments with", "      commas: cons(1, nil)", "lispkit> ‸")
}

func TestHelpFitsEightyColumns(t *testing.T) {
	questions := ":help\n:help letrec\n:help eq\n:help :secd\n"
	for name := range eval.Prelude() {
		questions += ":help " + name + "\n"
	}
	stdout, _, _ := lispkit(questions, "-i")
	for line := range strings.Lines(stdout) {
		if runewidth.StringWidth(line) >= 80 || !strings.Contains(stdout, ":quit") {
			t.Errorf("too wide: %s", line)
		}
	}
}

func TestScreenShowsMarkingInProgressAndKeepsTheMarksAtCtrlC(t *testing.T) {
	w := openWindow(t, 80, 20, "trap : INT; cd "+seeded.Must(filepath.Abs("examples/marking"))+"; lispkit test checks.lk class --format csv --timeout 0; sleep 60")
	w.endsWith("class/course.lk,5,5,1,1,1,1,1", "marking 2 of 4: class/loops.lk‸")
	w.press("C-c")
	w.endsWith("class/course.lk,5,5,1,1,1,1,1", "lispkit: error: interrupted", "‸")
}
