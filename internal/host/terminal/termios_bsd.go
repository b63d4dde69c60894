//go:build darwin || dragonfly || freebsd || netbsd || openbsd

package terminal

import "golang.org/x/sys/unix"

const getTermios, setTermios, noKey = unix.TIOCGETA, unix.TIOCSETA, 0xff
