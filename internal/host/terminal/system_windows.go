package terminal

import (
	"os"

	"golang.org/x/sys/windows"
)

// CanSuspend reports whether Ctrl-Z suspends a program here, rather than ending its input.
const CanSuspend = false

type settings uint32

func readSettings(console *os.File) (settings, error) {
	var mode uint32
	err := windows.GetConsoleMode(windows.Handle(console.Fd()), &mode)
	return settings(mode), err
}

func (s settings) apply(console *os.File, mode Mode) error {
	if mode != Own {
		s &^= windows.ENABLE_ECHO_INPUT | windows.ENABLE_LINE_INPUT | windows.ENABLE_PROCESSED_INPUT
		s |= windows.ENABLE_VIRTUAL_TERMINAL_INPUT // Home, End and Delete then arrive as on Unix
	}
	if mode == Busy {
		s |= windows.ENABLE_PROCESSED_INPUT
	}
	return windows.SetConsoleMode(windows.Handle(console.Fd()), uint32(s))
}

// enableEscapes fails on consoles older than Windows 10.
func enableEscapes(console *os.File) bool {
	s, err := readSettings(console)
	s |= windows.ENABLE_PROCESSED_OUTPUT | windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING
	return err == nil && s.apply(console, Own) == nil
}

// NotifyRedraw does nothing: there is no such signal, so a new size is seen at the next key.
func NotifyRedraw(chan<- os.Signal) {}

// HasShell is false: there are no jobs.
func HasShell() bool { return false }

// Suspend does nothing.
func Suspend() {}
