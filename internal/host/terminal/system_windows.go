package terminal

import (
	"os"

	"golang.org/x/sys/windows"
)

// CanSuspend is true on systems where Ctrl-Z suspends a program. On the others, Ctrl-Z ends the input.
const CanSuspend = false

type settings uint32

func readSettings(console *os.File) (settings, error) {
	var mode uint32
	err := windows.GetConsoleMode(windows.Handle(console.Fd()), &mode)
	return settings(mode), err
}

// apply configures the console for a mode. s holds the console's own settings, from which each mode starts.
func (s settings) apply(console *os.File, mode Mode) error {
	if mode != Own {
		s &^= windows.ENABLE_ECHO_INPUT | windows.ENABLE_LINE_INPUT | windows.ENABLE_PROCESSED_INPUT
		s |= windows.ENABLE_VIRTUAL_TERMINAL_INPUT // keys such as Home then arrive as escape sequences, as on Unix
	}
	if mode == Busy {
		s |= windows.ENABLE_PROCESSED_INPUT
	}
	return windows.SetConsoleMode(windows.Handle(console.Fd()), uint32(s))
}

// enableEscapes asks the console to obey escape sequences, and reports whether it will.
// Consoles older than Windows 10 cannot.
func enableEscapes(console *os.File) bool {
	s, err := readSettings(console)
	s |= windows.ENABLE_PROCESSED_OUTPUT | windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING
	return err == nil && s.apply(console, Own) == nil
}

// NotifyRedraw does nothing, because Windows has no signal for a resize. The new size is noticed at the next key.
func NotifyRedraw(chan<- os.Signal) {}

// HasJobControl returns false, because Windows has no job control.
func HasJobControl() bool { return false }

// Suspend does nothing, because Windows has no job control.
func Suspend() {}
