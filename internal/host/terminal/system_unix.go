//go:build unix

package terminal

import (
	"os"
	"os/signal"
	"time"

	"golang.org/x/sys/unix"
)

// CanSuspend reports whether Ctrl-Z suspends a program here, rather than ending its input.
const CanSuspend = true

type settings unix.Termios

func readSettings(in *os.File) (settings, error) {
	t, err := unix.IoctlGetTermios(int(in.Fd()), getTermios)
	if err != nil {
		return settings{}, err
	}
	return settings(*t), nil
}

func (s settings) apply(in *os.File, mode Mode) error {
	if mode != Own {
		s.Iflag &^= unix.ICRNL | unix.INLCR | unix.IGNCR | unix.ISTRIP | unix.IXON
		s.Lflag &^= unix.ECHO | unix.ECHONL | unix.ICANON | unix.IEXTEN | unix.ISIG
		s.Cc[unix.VMIN] = 1
		s.Cc[unix.VTIME] = 0
	}
	if mode == Busy {
		s.Lflag |= unix.ISIG
		s.Cc[unix.VQUIT] = disabledKey // or a stray Ctrl-\ would end the program that started this one
	}
	return unix.IoctlSetTermios(int(in.Fd()), setTermios, (*unix.Termios)(&s))
}

func enableEscapes(*os.File) bool { return true }

// NotifyRedraw signals c when the window is resized, or the process is continued.
func NotifyRedraw(c chan<- os.Signal) { signal.Notify(c, unix.SIGWINCH, unix.SIGCONT) }

// HasShell reports whether a shell has made this process a job, and so could continue it.
func HasShell() bool {
	leader, _ := unix.Getsid(0)
	group, _ := unix.Getpgid(0)
	return group != leader
}

// Suspend stops the job as the terminal's own Ctrl-Z would, and returns when it is continued.
func Suspend() {
	continued := make(chan os.Signal, 1)
	signal.Notify(continued, unix.SIGCONT)
	defer signal.Stop(continued)
	// The whole group: a shell gets its terminal back only once its own child has stopped.
	_ = unix.Kill(0, unix.SIGTSTP)
	select {
	case <-continued:
	case <-time.After(200 * time.Millisecond): // the signal was ignored
	}
}
