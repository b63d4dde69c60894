package limit

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Size is a number of bytes that can be read from a flag.
type Size int64

func (s Size) String() string {
	value, unit := float64(s), "B"
	for _, larger := range []string{"KiB", "MiB", "GiB", "TiB"} {
		if value >= 1024 {
			value /= 1024
			unit = larger
		}
	}
	return fmt.Sprintf("%.4g %s", value, unit)
}

// Set reads a size such as 512M, 512MB or 1.5GiB. Every unit is a power of 1024.
func (s *Size) Set(text string) error {
	text = strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text), "B"), "I")
	scale := 1.0
	for i, unit := range []string{"K", "M", "G", "T"} {
		if number, ok := strings.CutSuffix(text, unit); ok {
			text = number
			scale = math.Pow(1024, float64(i+1))
			break
		}
	}
	n, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if usable := n*scale >= 1 && n*scale < 1<<62; err != nil || !usable {
		return errors.New("expected a size such as 512MiB or 4GiB")
	}
	*s = Size(n * scale)
	return nil
}

// Type names the flag's argument in help.
func (*Size) Type() string { return "SIZE" }
