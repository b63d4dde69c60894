package files

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// failing is a file whose first few writes stop halfway with an error. times is how many writes fail.
type failing struct {
	*os.File
	times int
}

func (f *failing) WriteAt(p []byte, at int64) (int, error) {
	if f.times--; f.times < 0 {
		return f.File.WriteAt(p, at)
	}
	n, _ := f.File.WriteAt(p[:len(p)/2], at)
	return n, errors.New("the disk is full")
}

func TestAFailedWriteLosesNothing(t *testing.T) {
	const old = "the old text"
	for _, failures := range []int{1, 2} {
		path := filepath.Join(t.TempDir(), "a.lk")
		_ = os.WriteFile(path, []byte(old), 0o600)
		f, _ := os.OpenFile(path, os.O_RDWR, 0)
		err := overwriteSafely(&failing{f, failures}, path, []byte(old), []byte(strings.Repeat("new", 20)))
		_ = f.Close()
		all, _ := filepath.Glob(path + "*")
		_, spare, _ := strings.Cut(err.Error(), "its old text is in ")
		kept, _ := os.ReadFile(all[len(all)-1])
		if string(kept) != old || len(all) != failures || (spare == all[len(all)-1]) != (failures == 2) {
			t.Errorf("after %d failures: %v, and %q in %v", failures, err, kept, all)
		}
	}
}
