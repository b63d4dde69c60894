package files

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

// Replace gives a file new contents, all at once or not at all. It follows a link, and keeps the permissions.
func Replace(path, contents string) error {
	if err := replace(path, contents); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, reason(err))
	}
	return nil
}

func replace(path, contents string) error {
	path, err := filepath.EvalSymlinks(path)
	if err != nil {
		return err
	}
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	if !info.Mode().IsRegular() || info.Mode().Perm()&0o222 == 0 {
		return errors.New("it is read-only, or no ordinary file")
	}
	fresh, err := os.CreateTemp(filepath.Dir(path), ".lispkit-*")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(fresh.Name()) }() // there is none, if all went well
	keepOwner(fresh, info)
	_, err = fresh.WriteString(contents)
	if err = cmp.Or(err, fresh.Chmod(info.Mode()), fresh.Sync(), fresh.Close()); err != nil {
		return err
	}
	return os.Rename(fresh.Name(), path)
}
