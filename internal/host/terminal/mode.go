package terminal

import (
	"os"
	"sync"
)

// Mode is how a terminal treats keys.
type Mode uint8

// The modes.
const (
	Own     Mode = iota // as the user had it
	Editing             // every key is passed on at once, and pastes are marked
	Busy                // keys wait unseen for the next prompt, but Ctrl-C and Ctrl-Z signal
)

const bracketedPasteOn, bracketedPasteOff = "\x1b[?2004h", "\x1b[?2004l"

// Modes switches a terminal between modes. Any goroutine may use it.
type Modes struct {
	in, out *os.File

	mu          sync.Mutex
	current     Mode
	ownSettings settings
}

// NewModes starts in the terminal's own mode.
func NewModes(in, out *os.File) *Modes { return &Modes{in: in, out: out} }

// Set enters a mode, even if it seems to be in force: a shell may have had the terminal meanwhile.
func (m *Modes) Set(mode Mode) (err error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.current == Own {
		if m.ownSettings, err = readSettings(m.in); err != nil {
			return err
		}
	}
	if m.current == Editing && mode != Editing {
		_, _ = m.out.WriteString(bracketedPasteOff) // the mode must be restored even if nobody reads
	}
	if err := m.ownSettings.apply(m.in, mode); err != nil {
		return err
	}
	m.current = mode
	if mode == Editing {
		_, err = m.out.WriteString(bracketedPasteOn)
	}
	return err
}
