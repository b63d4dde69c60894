//go:build linux || solaris

package terminal

import "golang.org/x/sys/unix"

const getTermios, setTermios, disabledKey = unix.TCGETS, unix.TCSETS, 0
