package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"syscall"

	"github.com/mattn/go-runewidth"
	"github.com/spf13/cobra"
	"golang.org/x/text/unicode/norm"

	"lispkit/internal/host/files"
	"lispkit/internal/host/terminal"
	"lispkit/internal/lang/dialect"
	"lispkit/internal/support/draw"
	"lispkit/internal/tools/class"
	"lispkit/internal/tools/exercise"
	"lispkit/internal/tools/marking"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// testFlags are the flags of "lispkit test", which marks submissions.
type testFlags struct {
	*app
	limitFlags
	dialectFlags
	answers, forbid, libraries []string
	class, feedback            string
	format                     workbench.Format
}

func (a *app) testCommand() *cobra.Command {
	f := &testFlags{app: a, format: workbench.Text, limitFlags: limitFlags{timeout: marking.DefaultTimeout}}
	cmd := &cobra.Command{
		Use:   "test CHECKS [SUBMISSION... | --class DOWNLOAD]",
		Short: "Run checks on your own work, or mark a class's",
		Long: "Each expression of CHECKS is a check, which holds if it is true, and has the limits to itself.\n" +
			"A SUBMISSION is a script, or a folder of them. Without one, CHECKS is run by itself.\n" +
			"With --class, each student of a download gets one row, however many files they have handed in.\n" +
			"CHECKS may also be a .exercise file, as the playground writes, whose answers can be automata or grammars too.",
		Example:     "  lispkit test checks.lk mine.lk\n  lispkit test checks.lk --class download.zip --feedback pages --format csv > marks.csv",
		Annotations: map[string]string{yieldsToScript: ""},
		Args: func(cmd *cobra.Command, args []string) error {
			switch {
			case cmd.Flags().Changed("class") && (f.class == "" || len(args) > 1):
				return errors.New("--class takes one folder or zip, in place of the submissions")
			case f.feedback != "" && f.class == "":
				return errors.New("--feedback needs --class")
			}
			return cmp.Or(argumentCount(1, len(args))(cmd, args), f.validate())
		},
		Run: func(_ *cobra.Command, args []string) {
			stop, err := runWithGracefulStop(func(ctx context.Context) error {
				return f.mark(ctx, args[0], args[1:])
			})
			a.conclude(err, statusBadInput)
			if number, ok := stop.(syscall.Signal); ok {
				a.status = statusSignalBase + int(number)
			}
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.class, "class", "",
		"mark the students in `DOWNLOAD`, a folder or a zip from Moodle, Canvas or GitHub Classroom")
	flags.StringVar(&f.feedback, "feedback", "", "with --class, write a page for each student into the folder `DIR`")
	flags.StringSliceVar(&f.answers, "answers", nil, "take `NAME,...` from the submission, though the prelude has them")
	flags.StringSliceVar(&f.forbid, "forbid", nil, "do not let a submission use the prelude's `NAME,...`")
	addLoadFlag(flags, &f.libraries)
	addFormatFlag(flags, &f.format, workbench.Text, workbench.Markdown, marking.CSV, workbench.JSON)
	f.dialectFlags.register(flags)
	f.limitFlags.register(flags)
	return cmd
}

// namesIn returns the names in the values of a flag such as --forbid. It normalises them to Unicode NFC,
// as the parser does, so that they compare equal to the names in a script.
func namesIn(values []string) []string {
	return strings.Fields(norm.NFC.String(strings.Join(values, " ")))
}

// mark runs the checks in the file at path on the named submissions, or on the class, and prints the report.
func (f *testFlags) mark(ctx context.Context, path string, named []string) error {
	file, err := f.read(path)
	if err != nil {
		return err
	}
	// The output of debug() is hidden when several submissions are marked, because it would bury the marks.
	debug := &switchedWriter{Writer: f.stderr, off: f.class != ""}
	marker, filter, err := f.newMarker(ctx, file, len(named) == 0 && f.class == "", debug)
	if err != nil {
		return err
	}
	out := workbench.NewOutput(f.stdout, f.format, f.outputWidth(tableWidth), f.report)
	report := &marking.Report{Output: out, Titles: marker.Titles(), Errors: f.printer(f.stdout)}
	report.Errors.Colour = report.Errors.Colour && f.format == workbench.Text
	var allPassed bool
	if f.class != "" {
		allPassed, err = f.markClass(ctx, marker, filter, report)
	} else {
		submissions := f.findSubmissions(named, path, filter.Extensions)
		report.Several = len(submissions) > 1
		debug.off = report.Several
		allPassed, err = f.markFiles(ctx, marker, path, submissions, report)
	}
	report.End() // even after Ctrl-C, finish the report with the marks so far
	if err = cmp.Or(err, out.Flush()); err == nil {
		out.Warnings(marker.Doubts())
	}
	// If a page of feedback could not be written, the status is already set, and "no" must not replace it.
	return cmp.Or(err, workbench.ErrNoUnless(allPassed || f.status != 0))
}

// markFiles marks each submission, and adds its row to the report. If there are no submissions, it runs
// the checks once by themselves.
func (f *testFlags) markFiles(
	ctx context.Context, marker marking.Marker, checksPath string, submissions []submission, report *marking.Report,
) (allPassed bool, err error) {
	allPassed = true
	for i := range max(len(submissions), 1) {
		sheet, err := f.markOne(ctx, marker, checksPath, submissions, i)
		if err != nil {
			return false, err
		}
		if sheet.Fault != nil && (report.Several || f.format == marking.CSV) {
			f.warn(sheet.File+" gets no credit: "+sheet.Marks[0].Message, "")
		}
		report.Warnings(sheet.Warnings)
		report.Add(sheet)
		if err := report.Flush(); err != nil {
			return false, err
		}
		allPassed = allPassed && sheet.Passed == sheet.Total
	}
	return allPassed, nil
}

// newMarker makes a Marker from file, which is a script of checks or an exercise. It also returns the
// filter that says which of the students' files to mark.
func (f *testFlags) newMarker(
	ctx context.Context, file *source.File, noSubmissions bool, debug io.Writer,
) (_ marking.Marker, _ class.Sieve, err error) {
	rules := marking.Rules{
		Answers: namesIn(f.answers), Forbid: namesIn(f.forbid), Dialect: dialect.Of(f.strict, f.original),
		Limits: f.limits(), Timeout: f.timeout, Debug: debug,
	}
	restricts := f.forbid != nil || rules.Dialect != dialect.Default
	if !strings.HasSuffix(strings.ToLower(file.Name), exercise.Extension) {
		if noSubmissions && restricts {
			f.warn("--forbid, --strict and --original apply to submissions, and there is none", "")
		}
		p := f.loadWithWarnings(ctx, f.libraries, file, parser.Options{MaxMemory: int64(f.memory)})
		checks, err := marking.ReadChecks(ctx, p, rules, noSubmissions)
		return checks, class.Sieve{Extensions: exercise.Program.Extensions(), Checks: file}, err
	}
	e, err := exercise.Read(file)
	switch {
	case err != nil:
		return nil, class.Sieve{}, err
	case noSubmissions:
		return nil, class.Sieve{}, &source.Diagnostic{
			Message: "there is no answer to mark",
			Hint:    "name a file or a folder after the exercise",
		}
	case restricts || f.answers != nil:
		return nil, class.Sieve{}, &source.Diagnostic{
			Message: "an exercise states its own answers, forbid and dialect",
			Hint:    "write them in its first lines",
		}
	}
	host := exercise.Host{Timeout: f.timeout, Warn: f.report, Debug: debug, Files: files.Disk{}, Libraries: f.libraries}
	marker, err := e.Marker(ctx, host)
	return marker, class.Sieve{Extensions: e.Kind.Extensions(), Checks: file, Title: e.Title}, err
}

// markOne marks submissions[i]. If there are no submissions, it runs the checks by themselves.
func (f *testFlags) markOne(
	ctx context.Context, marker marking.Marker, checksPath string, submissions []submission, i int,
) (marking.Sheet, error) {
	if len(submissions) == 0 {
		defer f.showProgress("running the checks")()
		return marker.(*marking.Checks).Run(ctx, nil)
	}
	defer f.showProgress(fmt.Sprintf("marking %d of %d: %s", i+1, len(submissions), submissions[i].path))()
	return marker.Mark(ctx, f.readAnswer(submissions[i], submissions, checksPath))
}

// switchedWriter is a Writer that discards its input while off is set.
type switchedWriter struct {
	io.Writer
	off bool
}

func (w *switchedWriter) Write(p []byte) (int, error) {
	if w.off {
		return len(p), nil
	}
	return w.Writer.Write(p)
}

// showProgress shows text on standard error, if that is a terminal. It returns a function that erases the text.
func (f *testFlags) showProgress(text string) (erase func()) {
	if !terminal.SupportsEscapes(f.stderr) {
		return func() {}
	}
	// The text must not wrap, because erase clears only one row.
	line := runewidth.Truncate(draw.Escape(text), terminal.SizeOf(f.stderr).Columns-1, "…")
	_, _ = fmt.Fprint(f.stderr, line)
	return func() { _, _ = fmt.Fprint(f.stderr, "\r\x1b[K") }
}

func (a *app) warn(message, hint string) {
	a.report(&source.Diagnostic{Warning: true, Message: message, Hint: hint})
}
