package repl

import (
	"cmp"
	"os"
	"os/exec"
	"runtime"
	"strings"

	"lispkit/internal/host/files"
	"lispkit/internal/host/terminal"
	"lispkit/internal/support/limit"
)

// editExternally lets the user change text in their own editor, for :edit, and returns the result.
func editExternally(o Options, r reader, text string) (string, error) {
	f, err := os.CreateTemp("", "lispkit-*.lk")
	if err != nil {
		return "", err
	}
	defer func() { _ = os.Remove(f.Name()) }()
	_, writeErr := f.WriteString(text)
	closeErr := f.Close()
	if err := cmp.Or(writeErr, closeErr); err != nil {
		return "", err
	}

	cmd := editorCommand(f.Name())
	cmd.Stdout, cmd.Stderr = o.Out, o.Err
	if terminal.IsTerminal(o.In) { // given a pipe, the editor would consume the entries that follow
		cmd.Stdin = o.In
	}
	if err := r.lendTerminal(cmd.Run); err != nil {
		return "", limit.Refusal("the editor failed (%v), so nothing was run", err).
			WithHint("the environment variable VISUAL, or else EDITOR, names the editor")
	}
	edited, err := files.Read(f.Name())
	if err != nil {
		return "", err
	}
	return edited.Text, nil
}

// editorCommand returns the command that opens path in the editor named by VISUAL, or else by
// EDITOR.
func editorCommand(path string) *exec.Cmd {
	editor := cmp.Or(strings.TrimSpace(os.Getenv("VISUAL")), strings.TrimSpace(os.Getenv("EDITOR")))
	if runtime.GOOS == "windows" {
		editor = strings.ReplaceAll(cmp.Or(editor, "notepad"), `"`, "")
		program, flags := cutProgram(editor)
		return exec.Command(cmp.Or(program, editor), append(strings.Fields(flags), path)...)
	}
	// Let the shell split a value such as "code --wait".
	editor = cmp.Or(editor, "vi")
	if program, flags := cutProgram(editor); program != "" {
		return exec.Command("sh", "-c", `"$0"`+flags+` "$1"`, program, path)
	}
	return exec.Command("sh", "-c", editor+` "$1"`, "sh", path)
}

// cutProgram splits a command line after the longest prefix that names a program. The program's
// path may contain spaces. Both results are "" if no prefix names one.
func cutProgram(command string) (program, flags string) {
	for end := len(command); end > 0; end = strings.LastIndexByte(command[:end], ' ') {
		if _, err := exec.LookPath(command[:end]); err == nil {
			return command[:end], command[end:]
		}
	}
	return "", ""
}
