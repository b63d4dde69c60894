//go:build linux || solaris

package terminal

import "golang.org/x/sys/unix"

const getTermios, setTermios, noKey = unix.TCGETS, unix.TCSETS, 0
