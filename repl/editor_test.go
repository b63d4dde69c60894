package repl

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"pgregory.net/rapid"

	"lispkit/internal/host/terminal"
	"lispkit/internal/testing/seeded"
	"lispkit/internal/tools/session"
)

// If readline panics, this test fails by ending the whole test run.
func TestReadlineSurvivesEveryKeyThatItIsGiven(t *testing.T) {
	r := seeded.Must(newRowEditor())
	defer r.close()
	texts := []string{""}
	for i := 0; len([]rune(texts[i])) < 3; i++ {
		for _, c := range "a \t漢\u0301\x1b" {
			texts = append(texts, texts[i]+string(c))
		}
	}
	keys := []rune{'a', '[', 'é', '漢', '\u0301', utf8.RuneError, 0x7f}
	for key := range rune(' ') {
		keys = append(keys, key)
	}
	for _, text := range texts {
		for cursor := range len([]rune(text)) + 1 {
			for _, key := range keys {
				after := r.press(row{[]rune(text), cursor}, key)
				if after.cursor < 0 || after.cursor > len(after.text) || len(after.text) > len(text)+1 {
					t.Fatalf("%q at %d, then %q: got %q at %d", text, cursor, key, string(after.text), after.cursor)
				}
			}
		}
	}
}

func testEditor(t *testing.T, size *terminal.Size, entries ...string) *editor {
	hist := &history{entries: entries}
	s := session.New(session.Options{
		Out: io.Discard, Err: io.Discard, Timeout: 50 * time.Millisecond, AddToHistory: hist.add,
	})
	e := seeded.Must(newEditor(s, hist, true, func() terminal.Size { return *size }))
	t.Cleanup(e.close)
	e.begin()
	return e
}

func TestKeys(t *testing.T) {
	const up, down, left, home, del = "\x1b[A", "\x1b[B", "\x1b[D", "\x1b[H", "\x1b[3~"
	for _, c := range []struct{ keys, want string }{
		{"a\x14", "a‸"},
		{"ab\x14", "ba‸"},
		{"one größe_2\x17", "one ‸"},
		{"one two" + home + "\x1bf\x17", "‸ two"},
		{"one two three\x17\x17\x01\x19", "two three‸one "},
		{"f(\r((\x17", "f(\n‸"},
		{"ab cd" + left + "\x15\x05\x19", "dab c‸"},
		{"f(\r1" + up + "\x05\x0b\x0b\x19\x19", "f(\n1\n1‸"},
		{"f(\r1" + home + "\x7f", "f(‸1"},
		{"f(\r1" + up + "\x05" + del, "f(‸1"},
		{"f(\r1" + home + left, "f(‸\n1"},
		{"e\u0301e\u0301" + left + "\x7f", "‸e\u0301"},
		{"f(12345,\r1,\r1234" + up + up, "f(12‸345,\n1,\n1234"},
		{"f(漢字,\r12345" + up, "f(漢‸字,\n12345"},
		{"f(\r  1,\r", "f(\n  1,\n  ‸"},
		{"f(\r  1,\r    2,", "f(\n  1,\n    2,‸"}, // all at once, so a paste with its own indentation
		{"f(\r  \"a\r", "f(\n  \"a\n‸"},
		{"f(\r12)" + left + left + "\r", "f(\n1\n‸2)"},
		{"draft" + up + up + up, "old(‸\n  1)"},
		{"draft" + up + up + up + up + down + down + down, "draft‸"},
		{"\x1b[5~\x1b[5~", "old(\n  1)‸"},
		{up + "!" + down + up, "new!‸"},
		{"x\x12ld\x1b", "o‸ld(\n  1)"},
		{"x\x12ol\x07", "x‸"},
		{"x\x12olé\r", "x‸"},
		{"x\x12olé\x7f\x05!", "old(!‸\n  1)"},
		{"x\x12ol\x1b[6~\x1b[6~", "x‸"},
		{"rev\t", "reverse‸"},
		{"c\t\t\t\x0b", "cdr‸"},
		{"\x1b[15~\x1b[[A\x1bOP\x00\x1f\x1b1", "1‸"},
		{"\x1b[200~1 +\r\n\t2\x1b[201~", "1 +\n\t2‸"},
	} {
		e := testEditor(t, &terminal.Size{Columns: 80, Rows: 24}, "old(\n  1)", "new")
		con := &console{editor: e, keyboard: terminal.NewKeyboard(strings.NewReader(c.keys), nil)}
		con.screen = &terminal.Screen{Out: io.Discard, Size: e.size}
		for next, err := con.step(); err == nil; next, err = con.step() {
			if next != keepEditing {
				t.Errorf("%q ended the entry", c.keys)
			}
		}
		if got := e.before() + "‸" + e.after(); got != c.want {
			t.Errorf("%q: got %q, want %q", c.keys, got, c.want)
		}
	}
}

func TestRandomKeysKeepTheEditorSound(t *testing.T) {
	texts := append(strings.Fields(`a c ( ) " # $ - : :l :ast let in end if 1 = lambda 漢 é`), " ", "\u0301", "\t", "\u200b")
	pastes := []string{"x = 1\n", "\x1b[2J\x00", "lispkit> f(\n      )> 1)\n2\nlispkit> 3", "\n\n", "\"\n"}
	seeded.Check(t, 150, func(rt *rapid.T) {
		d := seeded.NewDice(rt)
		size := &terminal.Size{Columns: 1 + d.IntN(40), Rows: 1 + d.IntN(12)}
		e := testEditor(t, size, []string{"old(\n  1)", "漢"}[:d.IntN(3)]...)
		screen := &terminal.Screen{Out: io.Discard, Size: e.size}
		for range 300 {
			key := terminal.Key{Code: terminal.Typed, Text: seeded.Pick(d, texts...)}
			switch d.IntN(20) {
			case 0:
				key = terminal.Key{Code: terminal.Pasted, Text: seeded.Pick(d, pastes...)}
			case 1:
				size.Columns = 1 + d.IntN(40)
			case 2, 3, 4, 5, 6, 7, 8, 9, 10, 11:
				key = terminal.Key{Code: terminal.AltEnter + terminal.Code(d.IntN(int(terminal.Escape-terminal.AltEnter)+1))}
			case 12:
				key = terminal.Key{Code: seeded.Pick(d, terminal.Backspace, terminal.Tab, terminal.Enter)}
			}
			for next := e.press(key); next != keepEditing; next = e.begin() {
				if next == run {
					e.session.Feed(t.Context(), e.text)
				}
			}
			if !utf8.ValidString(e.before()) || !utf8.ValidString(e.after()) || screen.Draw(e.view()) != nil {
				rt.Fatalf("after %v: %q at %d", key, e.text, e.cursor)
			}
		}
	})
}

func TestHistoryKeepsWhatOthersWrote(t *testing.T) {
	path := filepath.Join(t.TempDir(), "history")
	if err := os.WriteFile(path, []byte(`"1 +\n\t2"`+"\r\nadded by hand"), 0o600); err != nil {
		t.Fatal(err)
	}
	appendHistory(path, `"a\" # é`)
	if got, want := readHistory(path), []string{"1 +\n\t2", "added by hand", `"a\" # é`}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestVersion1HistoryOpens(t *testing.T) {
	want := []string{"6 * 7", "f = lambda(n)\n\tif eq(n, 0) then \"é\"\n  else \"a\\b\"", ":ast tree 1 + 2"}
	if got := readHistory("../test/testdata/v1/history"); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
