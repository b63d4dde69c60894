//go:build linux || solaris

package terminal

import "golang.org/x/sys/unix"

// The ioctl requests that get and set a terminal's settings, and the value that turns off a special key.
const getTermios, setTermios, disabledKey = unix.TCGETS, unix.TCSETS, 0
