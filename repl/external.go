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

// editExternally lets the user change text in their own editor.
func editExternally(o Options, r reader, text string) (string, error) {
	f, err := os.CreateTemp("", "lispkit-*.lk")
	if err != nil {
		return "", err
	}
	defer func() { _ = os.Remove(f.Name()) }()
	_, err = f.WriteString(text)
	if err = cmp.Or(err, f.Close()); err != nil {
		return "", err
	}

	cmd := editorCommand(f.Name())
	cmd.Stdout, cmd.Stderr = o.Out, o.Err
	if terminal.Is(o.In) { // from a pipe, it would eat the entries that follow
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

func editorCommand(path string) *exec.Cmd {
	editor := cmp.Or(strings.TrimSpace(os.Getenv("VISUAL")), strings.TrimSpace(os.Getenv("EDITOR")))
	if runtime.GOOS == "windows" {
		editor = strings.ReplaceAll(cmp.Or(editor, "notepad"), `"`, "")
		program, flags := cutProgram(editor)
		return exec.Command(cmp.Or(program, editor), append(strings.Fields(flags), path)...)
	}
	// As other tools do, let the shell split a value such as "code --wait".
	editor = cmp.Or(editor, "vi")
	if program, flags := cutProgram(editor); program != "" {
		return exec.Command("sh", "-c", `"$0"`+flags+` "$1"`, program, path)
	}
	return exec.Command("sh", "-c", editor+` "$1"`, "sh", path)
}

// cutProgram finds the longest start of a command line that names a program, spaces and all.
func cutProgram(command string) (program, flags string) {
	for end := len(command); end > 0; end = strings.LastIndexByte(command[:end], ' ') {
		if _, err := exec.LookPath(command[:end]); err == nil {
			return command[:end], command[end:]
		}
	}
	return "", ""
}
