// Package cli is the lispkit command: its flags, its subcommands and its exit status.
package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"lispkit/internal/host/files"
	"lispkit/internal/host/terminal"
	"lispkit/internal/support/limit"
	"lispkit/internal/support/suggest"
	"lispkit/internal/tools/diagnostics"
	"lispkit/internal/tools/launch"
	"lispkit/internal/tools/load"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// The exit statuses, other than 0.
const (
	statusFailed      = 1   // the LispKit program has an error, or the answer to a question is "no"
	statusBadInput    = 2   // the command line is wrong, or a file cannot be read or used
	statusSignalBase  = 128 // after a signal, the status is this plus the signal's number, as in a shell
	statusInterrupted = 130 // Ctrl-C, which is signal 2
)

// app holds the state that all subcommands share.
type app struct {
	stdin, stdout, stderr *os.File
	colour                colourMode
	status                int // the exit status that Main will return
}

// Main runs the command and returns its exit status.
func Main(args []string, stdin, stdout, stderr *os.File) int {
	limit.OwnProcess(true)
	paceCollector(0)
	cobra.MousetrapHelpText = "" // without this, cobra refuses to start after a double-click on Windows
	// With SIGPIPE ignored, writing to a closed pipe returns an error instead of killing the process.
	signal.Ignore(syscall.SIGPIPE)
	a := &app{stdin: stdin, stdout: stdout, stderr: stderr, colour: auto}
	root := a.rootCommand()
	root.AddCommand(a.regexCommand(), a.automatonCommand(), a.lexCommand(), a.grammarCommand(),
		a.secdCommand(), a.stepCommand(), a.testCommand(), a.fmtCommand(), a.lspCommand())
	root.PersistentFlags().Var(oneOf(&a.colour, "WHEN", auto, always, never), "color",
		"colour errors and the REPL: auto, always or never")
	root.SilenceErrors, root.SilenceUsage = true, true
	root.Version = version()
	root.SetVersionTemplate("lispkit {{.Version}}\n")
	root.SetOut(stdout)
	root.SetErr(stderr)
	if isCompletionRequest(args) {
		registerCompletions(root)
		root.SetArgs(args)
	} else {
		root.SetArgs(reorderArguments(root, args))
	}
	if cmd, err := root.ExecuteC(); err != nil {
		a.report(&source.Diagnostic{Message: usageMessage(err), Hint: usageHint(cmd, err)})
		return statusBadInput
	}
	return a.status
}

// release is the version number of a packaged build. The linker sets it; see .goreleaser.yaml.
var release string

func version() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version
	}
	return "0.1.0"
}

// usageMessage returns the message for a wrong command line. For a flag's value that cannot be parsed, as in
// --timeout 5, it replaces the message of strconv or time with one that says what was expected.
func usageMessage(err error) string {
	invalid, ok := errors.AsType[*pflag.InvalidValueError](err)
	if !ok {
		return err.Error()
	}
	flag := invalid.GetFlag()
	var reason string
	switch kind := flag.Value.Type(); {
	case errors.Is(err, strconv.ErrRange):
		reason = "that number is too large"
	case kind == "bool":
		reason = "expected true or false"
	case kind == "duration":
		reason = "expected a time with its unit, such as 500ms, 5s or 1m30s"
	case errors.Is(err, strconv.ErrSyntax):
		reason = "expected a whole number, from 0 up"
	default:
		return err.Error()
	}
	return fmt.Sprintf("invalid argument %q for \"--%s\" flag: %s", invalid.GetValue(), flag.Name, reason)
}

func usageHint(cmd *cobra.Command, err error) string {
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
		var names []string
		cmd.Flags().VisitAll(func(f *pflag.Flag) { names = append(names, f.Name) })
		if near := suggest.Closest(unknown.GetSpecifiedName(), slices.Values(names)); near != "" {
			return "did you mean --" + near + "?"
		}
	}
	return fmt.Sprintf("see '%s --help'", cmd.CommandPath())
}

func (a *app) printer(out *os.File) diagnostics.Printer {
	return diagnostics.Printer{
		Out: out, Colour: a.colour.enabledFor(out), Width: terminal.WidthOf(out), Spell: spellRemedy,
	}
}

func (a *app) report(err error) { a.printer(a.stderr).Print(err) }

// conclude reports err, if it is not nil, and sets the exit status. Errors that have no status of
// their own get defaultStatus.
func (a *app) conclude(err error, defaultStatus int) {
	switch {
	case err == nil:
		return
	case errors.Is(err, syscall.EPIPE), err == workbench.ErrNo:
		// Print nothing. A closed pipe, as after "| head", is no mistake, and a "no" is already in the output.
		a.status = statusFailed
		return
	case errors.Is(err, context.Canceled):
		a.status = statusInterrupted
	case errors.Is(err, files.ErrUnreadable), errors.Is(err, launch.ErrNoSuchFunction):
		a.status = statusBadInput
	case errors.Is(err, workbench.ErrNo):
		a.status = statusFailed
	default:
		a.status = defaultStatus
	}
	a.report(err)
}

// read reads the file at path, or standard input for "-".
func (a *app) read(path string) (*source.File, error) {
	if path == "-" {
		return files.ReadOpen("<stdin>", a.stdin)
	}
	return files.Read(path)
}

// loadWithWarnings loads file, the libraries, and all the files that they #load. It prints any warnings.
func (a *app) loadWithWarnings(
	ctx context.Context, libraries []string, file *source.File, options parser.Options,
) *load.Program {
	p := load.Request{Files: files.Disk{}, Libraries: libraries, File: file, Options: options}.Load(ctx)
	a.report(p.Warnings(ctx))
	return p
}
