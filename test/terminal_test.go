//go:build unix

package test

import (
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"lispkit/internal/testing/seeded"

	"github.com/creack/pty"
	xterm "golang.org/x/term"
)

const (
	ctrlC, ctrlD, ctrlR = "\x03", "\x04", "\x12"
	up, home, end, del  = "\x1b[A", "\x1b[1~", "\x1b[4~", "\x1b[3~"
	// The editor asks for bracketed pastes each time that it has made the terminal raw.
	editing = "\x1b[?2004h"
)

func paste(text string) string {
	return "\x1b[200~" + strings.ReplaceAll(text, "\n", "\r") + "\x1b[201~"
}

// terminal is lispkit on a pseudo-terminal.
type terminal struct {
	*testing.T
	cmd      *exec.Cmd
	pty, tty *os.File
	mode     *xterm.State

	mu     sync.Mutex
	unread string
}

func historyFile(t *testing.T) string {
	return "LISPKIT_HISTORY=" + filepath.Join(t.TempDir(), "history")
}

func open(t *testing.T, env []string, args ...string) *terminal {
	return start(t, exec.Command("lispkit", args...), env, pty.Winsize{})
}

func start(t *testing.T, cmd *exec.Cmd, env []string, size pty.Winsize) *terminal {
	term := &terminal{T: t, cmd: cmd}
	var err error
	if term.pty, term.tty, err = pty.Open(); err != nil {
		t.Fatal(err)
	}
	_ = pty.Setsize(term.pty, &size)
	term.mode, _ = xterm.GetState(int(term.tty.Fd()))
	term.cmd.Env = append(append(os.Environ(), "TERM=xterm", "VISUAL=", historyFile(t)), env...)
	term.cmd.Stdin, term.cmd.Stdout, term.cmd.Stderr = term.tty, term.tty, term.tty
	term.cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	if err := term.cmd.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _, _, _ = term.cmd.Process.Kill(), term.pty.Close(), term.tty.Close() })
	go func() {
		buf := make([]byte, 1<<16)
		for n, err := term.pty.Read(buf); err == nil; n, err = term.pty.Read(buf) {
			term.mu.Lock()
			term.unread += string(buf[:n])
			term.mu.Unlock()
		}
	}()
	return term
}

func openREPL(t *testing.T, env ...string) *terminal {
	term := open(t, env)
	term.expect(editing)
	return term
}

func (t *terminal) send(keys string) {
	if _, err := t.pty.WriteString(keys); err != nil {
		t.Fatal(err)
	}
}

// expect waits for each text in turn, and returns what came before the last.
func (t *terminal) expect(texts ...string) (before string) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); len(texts) > 0; time.Sleep(time.Millisecond) {
		t.mu.Lock()
		head, rest, found := strings.Cut(t.unread, texts[0])
		if found {
			before, t.unread, texts = head, rest, texts[1:]
		}
		t.mu.Unlock()
		if !found && time.Now().After(deadline) {
			t.Fatalf("waited for %q, got %q", texts[0], head[max(len(head)-600, 0):])
		}
	}
	return before
}

// enter types keys and Enter, and checks what is printed before the next prompt.
func (t *terminal) enter(keys string, want ...string) {
	t.Helper()
	t.send(keys + "\r")
	t.expect("\x1b[?2004l")
	for _, text := range want {
		t.expect("\n" + text + "\r")
	}
	t.expect(editing)
}

func (t *terminal) exits(status int) {
	t.Helper()
	if got := exitStatus(t.cmd.Wait()); got != status {
		t.Errorf("exit status %d, want %d", got, status)
	}
	if mode, err := xterm.GetState(int(t.tty.Fd())); err == nil && !reflect.DeepEqual(mode, t.mode) {
		t.Error("the terminal was not restored")
	}
}

func TestTerminalContinuation(t *testing.T) {
	term := openREPL(t)
	for _, step := range [][2]string{{"let x = 5", " in> "}, {"in (x", " )> "}, {"* 2)", " end> "}} {
		term.send(step[0] + "\r")
		term.expect(step[1])
	}
	term.enter("end", "10")
	term.send(ctrlD)
	term.exits(0)
}

func TestTerminalPaste(t *testing.T) {
	term := openREPL(t, "NO_COLOR=1")
	term.send("10 * " + paste("(1\n\n\t+ 2) # three\n\t- 4"))
	term.expect("# three")
	term.enter("0", "-10")
	for _, path := range examples(t) {
		term.send(paste(read(t, path)))
		for value := range strings.Lines(expectedOutput(t, path)) {
			term.expect("\n" + strings.TrimSpace(value) + "\r")
		}
		term.expect(editing)
	}
	term.send("a\t= 2\r\nb = a *\r\n\t21\r\nb\r") // not bracketed
	term.expect("defined a", "defined b", "42\r\n")
}

func TestTerminalEditing(t *testing.T) {
	term := openREPL(t)
	term.enter("marmalade = 40", "defined marmalade")
	term.enter("marm\t", "40")
	term.enter(":qu\t"+"\x15"+"9 + 1"+home+del+"4"+end+"0", "14")
	term.send(":lo\t")
	term.expect(":load")
	term.send("examples/fac\t")
	term.expect("factorial.lk")
	term.enter("", "15511210043330985984000000")
	term.enter(del+"1\x1b\r+ 2", "3") // Delete on an empty line is not Ctrl-D
	term.send("let (1)")
	term.expect("\x1b[34;1mlet", "\x1b[7m(", "\x1b[7m)")
}

func TestTerminalHistory(t *testing.T) {
	env := historyFile(t)
	first, second := openREPL(t, env), openREPL(t, env)
	first.enter("list(1, # one\r2)", "(1 2)")
	second.enter("6 * 7", "42")
	for _, term := range []*terminal{first, second} {
		term.send(ctrlD)
		term.exits(0)
	}
	path := strings.TrimPrefix(env, "LISPKIT_HISTORY=")
	if info, _ := os.Stat(path); info.Mode().Perm() != 0o600 || read(t, path) != `"list(1, # one\n2)"`+"\n"+`"6 * 7"`+"\n" {
		t.Errorf("the history has mode %v and holds %s", info.Mode(), read(t, path))
	}
	third := openREPL(t, env)
	third.enter(up+up, "(1 2)")
	third.enter(ctrlR+"6 *", "42")

	homeless := openREPL(t, "LISPKIT_HISTORY="+filepath.Join(path, "not", "a", "folder"))
	homeless.enter("1 + 1", "2")
	homeless.enter(up, "2")
}

func TestTerminalInterrupts(t *testing.T) {
	term := openREPL(t)
	term.enter("x = 7 and loop = lambda() loop()", "defined x, loop")
	term.send("let y = 1\rin y" + ctrlC)
	term.expect("^C", editing)
	for _, busy := range [][2]string{
		{"0 $ loop()", "0\r\n"},
		{":print foldl(lambda(l i) list(l, l), 0, range(0, 99))", "(0 0)"},
	} {
		term.send(busy[0] + "\r")
		term.expect("\x1b[?2004l", "\n", busy[1])
		time.Sleep(100 * time.Millisecond) // for the entry to begin; nothing shows that it has
		term.send(ctrlC)
		term.expect("interrupted", editing)
	}
	term.enter("x", "7")
	_ = term.cmd.Process.Signal(syscall.SIGTERM)
	term.exits(128 + int(syscall.SIGTERM))
}

func TestTerminalEditCommand(t *testing.T) {
	term := openREPL(t, `EDITOR=sh -c 'sed s/+/*/ "$0" > "$0.new" && mv "$0.new" "$0"'`)
	term.enter("6 + 7", "13")
	term.enter(":edit", "6 * 7", "42")
	term.enter("(2 + 5\r:edit\r)", "10") // in an open entry, it edits that

	editor := filepath.Join(t.TempDir(), "my editor")
	if err := os.WriteFile(editor, []byte("#!/bin/sh\nfor last; do :; done; echo \"$# * 10\" >\"$last\"\n"), 0o700); err != nil {
		t.Fatal(err)
	}
	for visual, want := range map[string]string{editor: "10", editor + " --wait 'a b'": "30", `"` + editor + `" -n`: "20"} {
		openREPL(t, "EDITOR=false", "VISUAL="+visual).enter(":edit", want)
	}
}

func TestARelativeStateFolderIsIgnored(t *testing.T) {
	folder := t.TempDir()
	cmd := exec.Command("sh", "-c", "unset LISPKIT_HISTORY; lispkit")
	cmd.Dir = folder
	term := start(t, cmd, []string{"HOME=" + folder, "XDG_STATE_HOME=here"}, pty.Winsize{})
	term.expect(editing)
	term.enter("6 * 7", "42")
	if got := read(t, filepath.Join(folder, ".local/state/lispkit/history")); got != `"6 * 7"`+"\n" {
		t.Errorf("the history holds %s", got)
	}
}

func TestTerminalTakesTheREADMEsTranscript(t *testing.T) {
	transcript := regexp.MustCompile("(?s)```text\n(lispkit> .*?)```").FindStringSubmatch(read(t, "README.md"))[1]
	for _, keys := range []string{paste(transcript), paste(strings.TrimSpace(transcript)), strings.ReplaceAll(transcript, "\n", "\r")} {
		term := openREPL(t, "NO_COLOR=1")
		term.send(keys)
		if shown := term.expect("(* a (+ b c))\r\n"); strings.Contains(shown, "error") || !strings.Contains(shown, "\n(120 ") {
			t.Errorf("got %q", shown)
		}
	}
	if stdout, stderr, _ := lispkit(transcript, "-i"); stdout != "5\ndefined fact\n(120 15511210043330985984000000)\n(* a (+ b c))\n" || stderr != "" {
		t.Errorf("from a pipe, got %s%s", stdout, stderr)
	}
}

func TestKeysDuringAnEvaluationWaitForThePrompt(t *testing.T) {
	term := open(t, nil, "--timeout", "300ms")
	term.expect(editing)
	term.send("x = 7 and loop = lambda() loop() $ loop()\r")
	term.expect("defined x")
	term.send("\x13\x1cx * 6\r" + ctrlD) // Ctrl-S does not freeze it, nor Ctrl-\ end it
	term.expect("time limit", "42\r\n")
	term.exits(0)
}

func TestSuspendWithoutAShellToReturnTo(t *testing.T) {
	term := start(t, exec.Command("sh", "-c", "lispkit; echo over"), nil, pty.Winsize{})
	term.expect(editing)
	term.send("6 *\x1a")
	term.expect("no shell")
	term.enter("7", "42")
	term.send(ctrlD)
	term.expect("over")
}

func TestDumbTerminal(t *testing.T) {
	term := open(t, []string{"TERM=dumb"})
	term.expect("lispkit> ")
	term.send("car(\n")
	term.expect(")> ")
	term.send(ctrlC)
	term.expect("lispkit> ")
	term.send("car(\n")
	term.expect(")> ")
	term.send(ctrlD) // which drops only the entry
	term.expect("lispkit> ")
	term.send("car(nil)\n")
	if shown := term.expect("lispkit> "); strings.Contains(shown, "\x1b") || !strings.Contains(shown, "error") {
		t.Errorf("got %q", shown)
	}
	term.send(ctrlD)
	term.exits(0)
}

func TestScriptOnATerminal(t *testing.T) {
	for _, env := range []string{"NO_COLOR=", "NO_COLOR=1"} {
		term := open(t, []string{env}, "-e", "oops")
		if coloured := strings.Contains(term.expect("is not defined"), "\x1b[31"); coloured != (env == "NO_COLOR=") {
			t.Errorf("with %s, colour is %v", env, coloured)
		}
	}
	term := open(t, nil, "-e", "length(range(0, 1000000)) $ loop = lambda() loop() $ loop()")
	term.expect("1000000")
	term.send(ctrlC)
	term.expect("interrupted")
	term.exits(130)
}

func TestAwkwardStreams(t *testing.T) {
	seeded.Slow(t)
	const endless = `-e 'foldl(lambda(l i) list(l, l), 0, range(0, 99))'`
	for command, want := range map[string]string{
		`(lispkit ` + endless + `; echo " $?" >&2) | head -c 3`: `^(\(\(\( 1\n| 1\n\(\(\()$`,
		`lispkit --timeout 100ms ` + endless + ` >/dev/null`:    `^<expr>:1:1: error: the time limit`,
		`yes | lispkit`:                      `^<stdin>:1:1: error: .*64 MiB\n$`,
		`lispkit -i </dev/zero`:              `^lispkit: error: .*64 MiB\n$`,
		`sleep 1 | lispkit --timeout 10ms`:   `time limit`,
		`lispkit "$(command -v sh)"`:         `^\S+ error: .*binary file\n.*\n.*\nhint: .*\n$`,
		`printf '"\033[2J" + 1' | lispkit -`: `^[^\x1b]*$`,
	} {
		if got, _ := exec.Command("sh", "-c", command).CombinedOutput(); len(got) == 0 || !regexp.MustCompile(want).Match(got) {
			t.Errorf("%s: got %q", command, got)
		}
	}
}
