//go:build linux

package test

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"

	"lispkit/internal/testing/seeded"
)

const untidy, tidy = "1+2", "1 + 2\n"

func TestFormattingKeepsOtherNamesAndAttributes(t *testing.T) {
	path := writeFile(t, "a.lk", untidy)
	if err := os.Link(path, path+".twin"); err != nil {
		t.Skip(err)
	}
	// As setfacl stores it: rw for the owner and for user 1234, and nothing for anyone else.
	acl := []byte("\x02\x00\x00\x00\x01\x00\x06\x00\xff\xff\xff\xff\x02\x00\x06\x00\xd2\x04\x00\x00" +
		"\x04\x00\x00\x00\xff\xff\xff\xff\x10\x00\x06\x00\xff\xff\xff\xff\x20\x00\x00\x00\xff\xff\xff\xff")
	hasACL := unix.Setxattr(path, "system.posix_acl_access", acl, 0) == nil
	lispkit("", "fmt", "-w", path)
	if got := read(t, path+".twin"); got != tidy {
		t.Errorf("its other name has %q", got)
	}
	after := make([]byte, len(acl))
	if _, err := unix.Getxattr(path, "system.posix_acl_access", after); hasACL && !bytes.Equal(after, acl) {
		t.Errorf("the ACL is now %q: %v", after, err)
	}
	if all := glob(t, filepath.Dir(path)+"/*"); len(all) != 2 {
		t.Errorf("the folder now has %v", all)
	}
}

func TestFormattingAsksTheFilesPermission(t *testing.T) {
	if os.Geteuid() != 0 {
		t.Skip("only root can act as several users")
	}
	const caller, other, group = 1001, 1002, 2000
	top := seeded.Must(os.MkdirTemp("", "owners")) // the test's own is closed to other users
	t.Cleanup(func() { _ = os.RemoveAll(top) })
	binary := filepath.Join(top, "lispkit")
	_ = os.Chmod(top, 0o755)
	_ = os.WriteFile(binary, []byte(read(t, seeded.Must(exec.LookPath("lispkit")))), 0o755)
	for name, c := range map[string]struct {
		folder, file os.FileMode
		owner        int
		want         string
	}{
		"another's file":     {0o777, 0o644, other, untidy},
		"a group's file":     {0o777, 0o660, other, tidy},
		"a read-only folder": {0o555, 0o644, caller, tidy},
		"one's own set-ID":   {0o777, 0o755 | os.ModeSetuid, caller, tidy},
		"another's set-ID":   {0o777, 0o775 | os.ModeSetuid, other, untidy},
	} {
		folder := seeded.Must(os.MkdirTemp(top, ""))
		path := filepath.Join(folder, "a.lk")
		_ = os.WriteFile(path, []byte(untidy), 0o600)
		_, _, _ = os.Chown(path, c.owner, group), os.Chmod(path, c.file), os.Chmod(folder, c.folder)
		cmd := exec.Command(binary, "fmt", "-w", path)
		cmd.Dir, cmd.Env = top, []string{}
		cmd.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: caller, Gid: caller, Groups: []uint32{group}}}
		out, err := cmd.CombinedOutput()
		if exitStatus(err) < 0 {
			t.Skip(err)
		}
		info := seeded.Must(os.Stat(path))
		stat, refused := info.Sys().(*syscall.Stat_t), strings.Contains(string(out), "permission")
		if got := read(t, path); got != c.want || refused != (c.want == untidy) || info.Mode() != c.file || int(stat.Uid) != c.owner || stat.Gid != group {
			t.Errorf("%s: %q, %v, %d:%d, after %s", name, got, info.Mode(), stat.Uid, stat.Gid, out)
		}
	}
}

func TestAWriteThatDoesNotFitLosesNothing(t *testing.T) {
	old := "1" + strings.Repeat("+1", 200) // under a block of 512 bytes, until it has spaces
	for _, command := range []string{`lispkit fmt -w "$0"`, `printf 'x = "%0999d"\n:save! %s\n' 0 "$0" | lispkit -i`} {
		path := writeFile(t, "a.lk", old)
		out, _ := exec.Command("sh", "-c", "ulimit -f 1; "+command, path).CombinedOutput()
		if got := read(t, path); got != old || !strings.Contains(string(out), "too large") {
			t.Errorf("%s left %.20q, and said %s", command, got, out)
		}
	}
}
