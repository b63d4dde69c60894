//go:build unix

package test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"
)

// TestRandomKeys makes a definition, presses keys at random, and uses the definition.
// KEY_RUNS is the number of runs, and SEED picks others.
func TestRandomKeys(t *testing.T) {
	runs, _ := strconv.Atoi(cmp.Or(os.Getenv("KEY_RUNS"), "36"))
	if testing.Short() {
		runs /= 4
	}
	seed, _ := strconv.ParseUint(os.Getenv("SEED"), 10, 64)
	for i := range runs {
		t.Run(strconv.Itoa(i), func(t *testing.T) {
			t.Parallel()
			pressRandomKeys(t, rand.New(rand.NewPCG(seed, uint64(i))), i%2 == 0)
		})
	}
}

// randomKey leaves out only what is meant to lose definitions: Ctrl-D at an empty prompt, :quit and :reset.
func randomKey(r *rand.Rand) string {
	pick := func(keys ...string) string { return keys[r.IntN(len(keys))] }
	switch r.IntN(12) {
	case 0, 1, 2:
		if key := string(rune(r.IntN(32))); key != ctrlD {
			return key
		}
		return "\x1b[200~x\x1b[201~" + ctrlD
	case 3, 4:
		return pick("\x1b[", "\x1bO", "\x1b[1;5") + pick("A", "B", "C", "D", "H", "F", "3~", "5~", "6~", "Z", "201~", "24;80R", "")
	case 5:
		return pick("\t", "\t\t", "\r", "\x7f", "\x1b\r", "\x1b\x7f", "\x1bb", "\x1bd", "\x12", "\x1b")
	case 6:
		return pick("漢", "😀", "é", "\u0301", "\u200d", "\ufdd0", "\xff", "\xe6\xbc", "\u009b", "\u202e")
	case 7:
		return pick(":load ", ":load \t\t", ":ast ", ":help ", ":edit\r", ":update\r", "let ", " in ", "lambda(", "x = ", "if ")
	case 8:
		return paste(pick("1 +\n\t2\n", "\x03\x1b[A", "lispkit> (\n      )> 1)\n1\n", strings.Repeat("(x\n", 30), strings.Repeat("漢", 90)))
	}
	return pick("a", "c", "(", ")", `"`, " ", "1", "-", "#", "$", ",", "*")
}

func pressRandomKeys(t *testing.T, r *rand.Rand, emptyHistory bool) {
	folder := t.TempDir()
	size := pty.Winsize{Cols: uint16(10 + r.IntN(111)), Rows: uint16(2 + r.IntN(30))}
	files := map[string]string{"history": ""}
	for i := range 1000 {
		if !emptyHistory {
			files["history"] += strconv.Quote(strings.Repeat(fmt.Sprint("c(", i, " 漢\n"), 1+i%7)) + "\n"
		}
	}
	for _, name := range []string{"a", "b", "漢"} {
		files[name+strings.Repeat("w", int(size.Cols))+".lk"] = "1"
	}
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}

	// The definition comes from the command line, so that an empty history stays empty.
	cmd := exec.Command("lispkit", "-i", "--timeout", "1s", "-e", "kept = 6171")
	cmd.Dir = folder
	term := start(t, cmd, []string{"LISPKIT_HISTORY=history", "EDITOR=true"}, size)
	term.expect(editing)
	for range 200 {
		term.send(randomKey(r))
		if r.IntN(3) > 0 {
			time.Sleep(time.Duration(r.IntN(1000)) * time.Microsecond)
		}
		if r.IntN(50) == 0 {
			_ = pty.Setsize(term.pty, &pty.Winsize{Cols: uint16(10 + r.IntN(111)), Rows: size.Rows})
		}
	}
	// Ctrl-C in an evaluation also discards the keys after it, so a person would try again.
	ended := make(chan error, 1)
	go func() { ended <- cmd.Wait() }()
	for deadline := time.Now().Add(time.Minute); !strings.Contains(term.peek(), "12342\r\n"); {
		if len(ended) > 0 || time.Now().After(deadline) {
			shown := term.peek()
			end := cmp.Or(strings.LastIndex(shown, "\x1b[?2004l")+1, len(shown))
			t.Fatalf("the definition is lost (%v): %q", cmd.ProcessState, shown[max(end-400, 0):min(end+400, len(shown))])
		}
		term.send(ctrlC + ctrlC + "kept * 2\r")
		time.Sleep(50 * time.Millisecond)
	}
}

func (t *terminal) peek() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.unread
}
