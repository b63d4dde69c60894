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

const (
	// A spare copy holds the old text of a file while the file is overwritten. Its name is the file's name,
	// spareMark and some random digits, as in a.lk.old-123456.
	spareMark = ".old-"
	// maxSpareStem is how many characters of the file's name go into the name of its spare copy. It is enough
	// to recognise the file, and keeps the whole name below the usual limit of 255 bytes.
	maxSpareStem = 40

	anyWritePermission = 0o222 // the write bits of the owner, the group and others
)

// Replace gives a file new contents. If that fails, the file keeps its old contents, or the error
// names a spare copy of them.
//
// Replace writes into the file itself. The usual way is to rename a new file over the old one, but
// that ignores the file's write permission, and loses its owner, its ACL and its hard links.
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
	case info.Mode().Perm()&anyWritePermission == 0: // the system would let root write it anyway
		return errors.New("it is read-only")
	}
	f, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		return withoutPath(err)
	}
	defer func() { _ = f.Close() }() // Close cannot lose data, because overwrite calls Sync
	if info.Mode()&(os.ModeSetuid|os.ModeSetgid) != 0 {
		// Writing clears the set-ID bits, and only the owner can set them again. Try that before writing.
		if f.Chmod(info.Mode()) != nil {
			return errors.New("it would lose its set-ID permission")
		}
		defer func() { _ = f.Chmod(info.Mode()) }() // the same call succeeded just above
	}
	old, err := io.ReadAll(f)
	if err != nil {
		return withoutPath(err)
	}
	return overwriteSafely(f, path, old, contents)
}

// writableFile is the part of *os.File that overwrite uses. It lets a test supply a file whose writes fail.
type writableFile interface {
	io.WriterAt
	Truncate(size int64) error
	Sync() error
}

// overwriteSafely saves the old contents in a spare copy, and then overwrites f. If the write fails, it writes
// the old contents back. It leaves the spare copy on the disk only if that fails too.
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
	_ = os.Remove(spare) // a spare copy that cannot be removed does no harm
	return err
}

func overwrite(f writableFile, contents []byte) error {
	if _, err := f.WriteAt(contents, 0); err != nil {
		return err
	}
	return cmp.Or(f.Truncate(int64(len(contents))), f.Sync())
}

// writeSpareCopy writes contents to a new file in folder, which only this user can read. It returns the file's path.
func writeSpareCopy(folder, path string, contents []byte) (string, error) {
	f, err := os.CreateTemp(folder, sparePrefix(path)+"*")
	if err != nil {
		return "", err
	}
	_, err = f.Write(contents)
	if err = cmp.Or(err, f.Sync(), f.Close()); err != nil {
		_ = os.Remove(f.Name()) // err already explains the failure
	}
	return f.Name(), err
}

// sparePrefix returns how the names of the spare copies of path begin.
func sparePrefix(path string) string {
	return fmt.Sprintf("%.*s", maxSpareStem, filepath.Base(path)) + spareMark
}

// SpareCopyFinder finds the spare copies that were left when Replace did not finish. It maps each folder to
// the names of the spare copies there, so that it reads a folder only once.
type SpareCopyFinder map[string][]string

// Beside returns the spare copies of the file at path that are in the same folder as the file.
func (s SpareCopyFinder) Beside(path string) (spares []string) {
	folder := filepath.Dir(path)
	if _, seen := s[folder]; !seen {
		entries, _ := os.ReadDir(folder) // treat a folder that cannot be read as empty
		s[folder] = nil
		for _, e := range entries {
			if strings.HasSuffix(strings.TrimRight(e.Name(), "0123456789"), spareMark) {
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
