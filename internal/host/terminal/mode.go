package terminal

import (
	"os"
	"sync"
)

// Mode says how a terminal treats the keys that are pressed.
type Mode uint8

// The modes that the REPL puts a terminal in.
const (
	Own     Mode = iota // the terminal's own settings, as they were before this program changed them
	Editing             // for the prompt: every key reaches the program at once, and pastes are marked
	Busy                // for evaluation: keys are not echoed, and Ctrl-C and Ctrl-Z send their signals
)

// These sequences turn bracketed paste mode on and off. In that mode, the terminal marks pasted text.
const bracketedPasteOn, bracketedPasteOff = "\x1b[?2004h", "\x1b[?2004l"

// Modes switches a terminal between modes. It is safe for concurrent use.
type Modes struct {
	in, out *os.File

	mu          sync.Mutex
	current     Mode
	ownSettings settings // the settings to restore for the mode Own
}

// NewModes returns a Modes for a terminal that is in the mode Own.
func NewModes(in, out *os.File) *Modes { return &Modes{in: in, out: out} }

// Set puts the terminal in a mode. It does so even if that is the current mode, because a shell may
// have changed the settings while this process was suspended.
func (m *Modes) Set(mode Mode) (err error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.current == Own {
		if m.ownSettings, err = readSettings(m.in); err != nil {
			return err
		}
	}
	if m.current == Editing && mode != Editing {
		_, _ = m.out.WriteString(bracketedPasteOff) // even if this write fails, go on to change the settings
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

// WakeWriter frees a write to the terminal that Ctrl-C has left waiting for ever.
//
// Ctrl-C makes Linux discard the output that the terminal has not shown yet. But a write that was waiting
// for room is not woken, unless the key is echoed, and in the mode Busy it is not. Setting the mode wakes it.
func (m *Modes) WakeWriter() {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.current == Busy {
		_ = m.ownSettings.apply(m.in, Busy) // if the terminal is gone, the write fails by itself
	}
}
