package files

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
)

// Replace gives a file new contents, or leaves it as it was.
//
// It writes into the file itself. Renaming a new file over it would ask only
// the folder's permission, and would lose its owner, its ACL and its other names.
func Replace(path, contents string) error {
	if err := replace(path, []byte(contents)); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
}

func replace(path string, contents []byte) error {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return withoutPath(err)
	case !info.Mode().IsRegular():
		return errors.New("it is no ordinary file")
	case info.Mode().Perm()&0o222 == 0: // which the system would let root ignore
		return errors.New("it is read-only")
	}
	f, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		return withoutPath(err)
	}
	defer func() { _ = f.Close() }() // what was written has been synced
	if info.Mode()&(os.ModeSetuid|os.ModeSetgid) != 0 {
		// Writing clears these bits, and only the owner can set them again.
		if f.Chmod(info.Mode()) != nil {
			return errors.New("it would lose its set-ID permission")
		}
		defer func() { _ = f.Chmod(info.Mode()) }() // it has just worked
	}
	old, err := io.ReadAll(f)
	if err != nil {
		return withoutPath(err)
	}
	return overwriteSafely(f, path, old, contents)
}

// stored is what overwriting needs of a file.
type writableFile interface {
	io.WriterAt
	Truncate(size int64) error
	Sync() error
}

// overwriteSafely keeps a copy of the old contents for as long as f may hold a mixture.
func overwriteSafely(f writableFile, path string, old, contents []byte) error {
	spare, err := writeSpareCopy(filepath.Dir(path), path, old)
	if err != nil {
		spare, err = writeSpareCopy(os.TempDir(), path, old)
	}
	if err != nil {
		return fmt.Errorf("no spare copy can be made first: %w", withoutPath(err))
	}
	err = withoutPath(overwrite(f, contents))
	if err != nil && overwrite(f, old) != nil {
		return fmt.Errorf("%w; its old text is in %s", err, spare)
	}
	_ = os.Remove(spare) // it does no harm if it stays
	return err
}

func overwrite(f writableFile, contents []byte) error {
	if _, err := f.WriteAt(contents, 0); err != nil {
		return err
	}
	return cmp.Or(f.Truncate(int64(len(contents))), f.Sync())
}

// spareCopy writes a file that only this user can read, and returns its name.
func writeSpareCopy(folder, path string, contents []byte) (string, error) {
	f, err := os.CreateTemp(folder, sparePrefix(path)+"*")
	if err != nil {
		return "", err
	}
	_, err = f.Write(contents)
	if err = cmp.Or(err, f.Sync(), f.Close()); err != nil {
		_ = os.Remove(f.Name()) // the first failure is the one to report
	}
	return f.Name(), err
}

func sparePrefix(path string) string { return fmt.Sprintf("%.40s.old-", filepath.Base(path)) }

// Spares finds the spare copies that a crash has left. It keeps what it has seen of each folder.
type SpareCopyFinder map[string][]string

// Of lists those beside a file.
func (s SpareCopyFinder) Beside(path string) (spares []string) {
	folder := filepath.Dir(path)
	if _, seen := s[folder]; !seen {
		entries, _ := os.ReadDir(folder) // one that cannot be read shows none
		s[folder] = nil
		for _, e := range entries {
			if strings.HasSuffix(strings.TrimRight(e.Name(), "0123456789"), ".old-") {
				s[folder] = append(s[folder], e.Name())
			}
		}
	}
	for _, name := range s[folder] {
		if strings.HasPrefix(name, sparePrefix(path)) {
			spares = append(spares, filepath.Join(folder, name))
		}
	}
	return spares
}
