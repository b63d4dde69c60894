//go:build darwin || dragonfly || freebsd || netbsd || openbsd

package terminal

import "golang.org/x/sys/unix"

const getTermios, setTermios, disabledKey = unix.TIOCGETA, unix.TIOCSETA, 0xff
