package repl

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"

	"lispkit/internal/draw"
	"lispkit/internal/load"
)

// edit lets the user change the last entry, and puts the result before the pending text.
func (s *session) edit(argument) error {
	f, err := os.CreateTemp("", "lispkit-*.lk")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(f.Name()) }()
	_, err = f.WriteString(s.last)
	if err = cmp.Or(err, f.Close()); err != nil {
		return err
	}

	cmd := editorCommand(f.Name())
	cmd.Stdout, cmd.Stderr = s.options.Out, s.options.Err
	if s.onTerminal() { // from a pipe, it would eat the entries that follow
		cmd.Stdin = s.options.In
	}
	if err := cmd.Run(); err != nil {
		return hinted("the EDITOR environment variable names the editor", "the editor failed (%v), so nothing was run", err)
	}
	edited, err := load.File(f.Name())
	if err != nil {
		return err
	}
	text := strings.TrimRight(edited.Text, "\n")
	for line := range strings.Lines(text) {
		s.println(draw.Escape(strings.ReplaceAll(strings.TrimSuffix(line, "\n"), "\t", "    ")))
	}
	s.pending = fmt.Sprintln(text) + s.pending
	return nil
}

func editorCommand(path string) *exec.Cmd {
	editor := strings.TrimSpace(cmp.Or(os.Getenv("EDITOR"), os.Getenv("VISUAL")))
	if runtime.GOOS == "windows" {
		words := strings.Fields(cmp.Or(editor, "notepad"))
		return exec.Command(words[0], append(words[1:], path)...)
	}
	// As other tools do, let the shell split a value such as "code --wait".
	return exec.Command("sh", "-c", cmp.Or(editor, "vi")+` "$1"`, "sh", path)
}
