package repl

import (
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
)

// The history file has one entry on each line, quoted as a Go string so that it can hold newlines.
// The file is only ever appended to, with one write for each entry, so that several REPLs can share
// it and lose nothing. Errors are ignored, because the REPL still works without a history.

const (
	maxHistory      = 1000    // how many entries can be recalled
	maxHistoryBytes = 4 << 20 // how much of the end of the file is read
)

// history holds the entries that can be recalled, oldest first.
type history struct {
	path    string
	entries []string
}

func openHistory() *history {
	path := historyPath()
	return &history{path, readHistory(path)}
}

// add appends an entry to the history and to its file, unless it repeats the last one.
func (h *history) add(entry string) {
	n := len(h.entries)
	if n == 0 || h.entries[n-1] != entry {
		excess := max(n+1-maxHistory, 0)
		h.entries = append(h.entries[excess:], entry)
		appendHistory(h.path, entry)
	}
}

// historyPath returns the path of the history file, or "" if there is no place for one.
func historyPath() string {
	if path, ok := os.LookupEnv("LISPKIT_HISTORY"); ok {
		return path
	}
	state := os.Getenv("XDG_STATE_HOME")
	if !filepath.IsAbs(state) { // the XDG specification says to ignore a relative path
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
	partial := err == nil // the seek fails in a short file; in a long one it may land inside a line
	data, _ := io.ReadAll(io.LimitReader(f, maxHistoryBytes))
	for line := range strings.Lines(string(data)) {
		line = strings.TrimRight(line, "\r\n")
		if entry, err := strconv.Unquote(line); err == nil {
			line = entry
		}
		if !partial && line != "" {
			entries = append(entries, strings.ToValidUTF8(line, "\uFFFD"))
		}
		partial = false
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
		if last[0] != '\n' { // the file was edited by hand, and lacks its final newline
			line = "\n" + line
		}
	}
	_, _ = f.WriteString(line)
}
