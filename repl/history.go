package repl

import (
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
)

// The history file has one entry on each line, quoted as in Go so that line
// terminations survive. It is only ever appended to, one write for each entry, so that
// REPLs running at once lose nothing. Any failure costs only the history.

const (
	maxHistory      = 1000 // entries recalled
	maxHistoryBytes = 4 << 20
)

// history is the entries that can be recalled, oldest first.
type history struct {
	path    string
	entries []string
}

func openHistory() *history {
	path := historyPath()
	return &history{path, readHistory(path)}
}

func (h *history) add(entry string) {
	n := len(h.entries)
	if n == 0 || h.entries[n-1] != entry {
		h.entries = append(h.entries[max(n+1-maxHistory, 0):], entry)
		appendHistory(h.path, entry)
	}
}

func historyPath() string {
	if path, ok := os.LookupEnv("LISPKIT_HISTORY"); ok {
		return path
	}
	state := os.Getenv("XDG_STATE_HOME")
	if !filepath.IsAbs(state) { // as its specification says
		state = ""
	}
	if state == "" && runtime.GOOS == "windows" {
		state = os.Getenv("LocalAppData")
	}
	if state == "" {
		home, err := os.UserHomeDir()
		if err != nil {
			return ""
		}
		state = filepath.Join(home, ".local", "state")
	}
	return filepath.Join(state, "lispkit", "history")
}

// readHistory returns the latest entries, oldest first.
func readHistory(path string) (entries []string) {
	f, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer func() { _ = f.Close() }()
	_, err = f.Seek(-maxHistoryBytes, io.SeekEnd)
	skipped := err == nil
	data, _ := io.ReadAll(io.LimitReader(f, maxHistoryBytes))
	for line := range strings.Lines(string(data)) {
		line = strings.TrimRight(line, "\r\n")
		if entry, err := strconv.Unquote(line); err == nil {
			line = entry
		}
		if !skipped && line != "" { // after a seek, the first line is only part of one
			entries = append(entries, strings.ToValidUTF8(line, "\uFFFD"))
		}
		skipped = false
	}
	return entries[max(len(entries)-maxHistory, 0):]
}

func appendHistory(path, entry string) {
	_ = os.MkdirAll(filepath.Dir(path), 0o700)
	f, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_APPEND, 0o600)
	if err != nil {
		return
	}
	defer func() { _ = f.Close() }()
	line := strconv.Quote(entry) + "\n"
	if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
		_ = f.Chmod(0o600)
		last := []byte{'\n'}
		_, _ = f.ReadAt(last, info.Size()-1)
		if last[0] != '\n' { // someone edited it
			line = "\n" + line
		}
	}
	_, _ = f.WriteString(line)
}
