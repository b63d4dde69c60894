package cli

import (
	"archive/zip"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"lispkit/internal/host/files"
	"lispkit/internal/support/draw"
	"lispkit/internal/tools/class"
	"lispkit/internal/tools/diagnostics"
	"lispkit/internal/tools/marking"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
)

// markClass implements --class. It marks each student in the download, and adds one row for each to the report.
func (f *testFlags) markClass(
	ctx context.Context, marker marking.Marker, filter class.Sieve, report *marking.Report,
) (allPassed bool, err error) {
	download, closeDownload, err := f.openDownload()
	if err != nil {
		return false, err
	}
	defer closeDownload()
	students := download.Students(filter)
	switch len(students) {
	case 0:
		return false, fmt.Errorf("there is no student in %s", f.class)
	case 1:
		f.warn("only one student was found: "+students[0].Name,
			"each folder or file at the top of the download is a student")
	}
	pages := &feedbackWriter{folder: f.feedback, format: f.format, usedNames: map[string]bool{}}
	allPassed = true
	for i, student := range students {
		clearProgress := f.showProgress(fmt.Sprintf("marking %d of %d: %s", i+1, len(students), student.Name))
		work, notes := student.Work(filter)
		sheet, err := marker.MarkStudent(ctx, work)
		clearProgress()
		if err != nil {
			hint := fmt.Sprintf("only the first %d of %d students were marked", i, len(students))
			return false, source.Diagnostics(err)[0].WithHint(hint)
		}
		sheet.Notes = append(sheet.Notes, notes...)
		if err := pages.write(student, sheet); err != nil {
			f.report(err)
			f.status = statusBadInput // but go on marking: the marks do not depend on the feedback
		}
		report.AddStudent(student.Name, student.ID, sheet)
		if err := report.Flush(); err != nil {
			return false, err
		}
		allPassed = allPassed && sheet.Passed == sheet.Total
	}
	return allPassed, nil
}

// openDownload opens the folder or zip archive that --class names.
func (f *testFlags) openDownload() (_ *class.Download, closeDownload func(), err error) {
	name := filepath.Base(files.Disk{}.Identify(f.class))
	if !files.IsFolder(f.class) {
		archive, err := zip.OpenReader(f.class)
		if _, isUnreadable := errors.AsType[*fs.PathError](err); isUnreadable {
			return nil, nil, files.ReadError(f.class, err)
		}
		if archive == nil {
			return nil, nil, fmt.Errorf("%s is neither a folder nor a whole zip", f.class)
		}
		return class.FromZip(&archive.Reader, name), func() { _ = archive.Close() }, nil
	}
	// This command may write its marks and feedback into the download's own folder, and they must not be read
	// as students' work. The errors of Stat can be ignored, because os.SameFile is false for a nil FileInfo.
	marksFile, _ := f.stdout.Stat()
	feedbackFolder, _ := os.Stat(f.feedback)
	if downloadFolder, _ := os.Stat(f.class); os.SameFile(downloadFolder, feedbackFolder) {
		return nil, nil, errors.New("--feedback needs a folder of its own, or its pages would be taken for students")
	}
	download, err := class.FromFolder(os.DirFS(f.class), name, func(info fs.FileInfo) bool {
		return os.SameFile(info, marksFile) || os.SameFile(info, feedbackFolder)
	})
	if err != nil {
		return nil, nil, files.ReadError(f.class, err)
	}
	return download, func() {}, nil
}

const (
	// feedbackWidth is the width of a page of feedback. It is fixed, because the student
	// does not read the page in the teacher's terminal.
	feedbackWidth = 100
	// maxNameInFileName is how many characters of a student's name go into a file name.
	// Fewer would cut ordinary names, and many more could exceed the system's limit on file names.
	maxNameInFileName = 50
)

// feedbackWriter implements --feedback. It writes a page for each student.
type feedbackWriter struct {
	folder    string // where the pages go, or "" to write none
	format    workbench.Format
	usedNames map[string]bool // the file names so far, in lower case because some systems ignore case
}

func (w *feedbackWriter) write(student *class.Student, sheet marking.Sheet) error {
	if w.folder == "" {
		return nil
	}
	format, extension := workbench.Text, ".txt"
	if w.format == workbench.Markdown {
		format, extension = workbench.Markdown, ".md"
	}
	var page strings.Builder
	out := workbench.NewOutput(&page, format, feedbackWidth, func(error) {})
	report := &marking.Report{Output: out, Errors: diagnostics.Printer{Spell: spellRemedy}}
	report.Feedback(student.Name, sheet)
	_ = out.Flush() // writing to a strings.Builder cannot fail

	path := filepath.Join(w.folder, w.fileNameFor(student)+extension)
	old, err := os.ReadFile(path)
	isFeedback := strings.HasPrefix(strings.TrimLeft(string(old), "# "), marking.FeedbackHeading)
	if err == nil && !isFeedback {
		return fmt.Errorf("%s is no page of feedback, so it was not written over", path)
	}
	return cmp.Or(os.MkdirAll(w.folder, 0o777), os.WriteFile(path, []byte(page.String()), 0o666))
}

// fileNameFor returns the name of a student's page, such as "Ada Byron_17", without an extension.
// It replaces the characters that some systems forbid, and adds a number if the name is already used.
func (w *feedbackWriter) fileNameFor(student *class.Student) string {
	name := draw.Shorten(student.Name, maxNameInFileName)
	if student.ID != "" && student.ID != name {
		name += "_" + student.ID
	}
	name = regexp.MustCompile(`[\pC<>:"/\\|?*]|^\.`).ReplaceAllString(name, "_")
	unused := name
	for n := 2; w.usedNames[strings.ToLower(unused)]; n++ {
		unused = fmt.Sprintf("%s (%d)", name, n)
	}
	w.usedNames[strings.ToLower(unused)] = true
	return unused
}
