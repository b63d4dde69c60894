//go:build unix

package terminal

import (
	"os"
	"os/signal"
	"time"

	"golang.org/x/sys/unix"
)

// CanSuspend is true on systems where Ctrl-Z suspends a program. On the others, Ctrl-Z ends the input.
const CanSuspend = true

type settings unix.Termios

func readSettings(in *os.File) (settings, error) {
	t, err := unix.IoctlGetTermios(int(in.Fd()), getTermios)
	if err != nil {
		return settings{}, err
	}
	return settings(*t), nil
}

// apply configures the terminal for a mode. s holds the terminal's own settings, from which each mode starts.
func (s settings) apply(in *os.File, mode Mode) error {
	if mode != Own {
		// Raw input: do not translate, echo or interpret keys, and return from a read after one byte.
		s.Iflag &^= unix.ICRNL | unix.INLCR | unix.IGNCR | unix.ISTRIP | unix.IXON
		s.Lflag &^= unix.ECHO | unix.ECHONL | unix.ICANON | unix.IEXTEN | unix.ISIG
		s.Cc[unix.VMIN] = 1
		s.Cc[unix.VTIME] = 0
	}
	if mode == Busy {
		s.Lflag |= unix.ISIG
		// Ctrl-\ sends SIGQUIT to the whole job, so it would also kill a program that started this one.
		s.Cc[unix.VQUIT] = disabledKey
	}
	return unix.IoctlSetTermios(int(in.Fd()), setTermios, (*unix.Termios)(&s))
}

func enableEscapes(*os.File) bool { return true }

// NotifyRedraw sends a signal to c when the window is resized, or when the process continues after Ctrl-Z.
func NotifyRedraw(c chan<- os.Signal) { signal.Notify(c, unix.SIGWINCH, unix.SIGCONT) }

// HasJobControl reports whether this process runs as a job of a shell. If it does not, nothing could continue it
// after Suspend. A shell puts each job in a process group of its own, apart from the session leader's.
func HasJobControl() bool {
	leader, _ := unix.Getsid(0)
	group, _ := unix.Getpgid(0)
	return group != leader
}

// suspendWait is how long Suspend waits to be stopped and continued. Stopping takes far less time,
// so if the wait runs out, the stop signal was ignored.
const suspendWait = 200 * time.Millisecond

// Suspend stops this job, as Ctrl-Z does in a shell. It returns when the job is continued.
func Suspend() {
	continued := make(chan os.Signal, 1)
	signal.Notify(continued, unix.SIGCONT)
	defer signal.Stop(continued)
	// Stop the whole process group. If a script started this process, the shell waits for that script to stop.
	_ = unix.Kill(0, unix.SIGTSTP)
	select {
	case <-continued:
	case <-time.After(suspendWait):
	}
}
