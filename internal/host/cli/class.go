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
	"slices"
	"strings"

	"lispkit/internal/host/files"
	"lispkit/internal/support/draw"
	"lispkit/internal/tools/class"
	"lispkit/internal/tools/diagnostics"
	"lispkit/internal/tools/marking"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
)

// markClass gives each student of the download one row.
func (f *testFlags) markClass(ctx context.Context, marker marking.Marker, filter class.Sieve, report *marking.Report) (allPassed bool, err error) {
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
		f.warn("only one student was found: "+students[0].Name, "each folder or file at the top of the download is a student")
	}
	pages := &feedbackWriter{folder: f.feedback, format: f.format, usedNames: map[string]bool{}}
	allPassed = true
	for i, student := range students {
		clearProgress := f.showProgress(fmt.Sprintf("marking %d of %d: %s", i+1, len(students), student.Name))
		work, notes := student.Work(filter)
		sheet, err := marker.MarkStudent(ctx, work)
		clearProgress()
		if err != nil {
			return false, source.Diagnostics(err)[0].WithHint(fmt.Sprintf("only the first %d of %d students were marked", i, len(students)))
		}
		sheet.Notes = append(sheet.Notes, notes...)
		if err := pages.write(student, sheet); err != nil {
			f.report(err)
			f.status = statusBadInput // the marks still go on
		}
		report.AddStudent(student.Name, student.ID, sheet)
		if err := report.Flush(); err != nil {
			return false, err
		}
		allPassed = allPassed && sheet.Passed == sheet.Total
	}
	return allPassed, nil
}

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
	marksFile, _ := f.stdout.Stat() // one that cannot be had is the same as no file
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

// feedback writes a page for each student, if it has a folder.
type feedbackWriter struct {
	folder    string
	format    workbench.Format
	usedNames map[string]bool // the names of the pages, in lower case
}

func (p *feedbackWriter) write(student *class.Student, sheet marking.Sheet) error {
	if p.folder == "" {
		return nil
	}
	format, extension := workbench.Text, ".txt"
	if p.format == workbench.Markdown {
		format, extension = workbench.Markdown, ".md"
	}
	var page strings.Builder
	out := workbench.NewOutput(&page, format, 100, func(error) {})
	(&marking.Report{Output: out, Errors: diagnostics.Printer{Spell: spellRemedy}}).Feedback(student.Name, sheet)
	_ = out.Flush() // a Builder does not fail

	path := filepath.Join(p.folder, p.fileNameFor(student)+extension)
	if old, err := os.ReadFile(path); err == nil && !strings.HasPrefix(strings.TrimLeft(string(old), "# "), marking.FeedbackHeading) {
		return fmt.Errorf("%s is no page of feedback, so it was not written over", path)
	}
	return cmp.Or(os.MkdirAll(p.folder, 0o777), os.WriteFile(path, []byte(page.String()), 0o666))
}

// nameFor makes a name that every system allows, and that no other student's page has.
func (p *feedbackWriter) fileNameFor(student *class.Student) string {
	name := strings.Join(slices.Compact([]string{draw.Shorten(student.Name, 50), cmp.Or(student.ID, draw.Shorten(student.Name, 50))}), "_")
	name = regexp.MustCompile(`[\pC<>:"/\\|?*]|^\.`).ReplaceAllString(name, "_")
	unused := name
	for n := 2; p.usedNames[strings.ToLower(unused)]; n++ {
		unused = fmt.Sprintf("%s (%d)", name, n)
	}
	p.usedNames[strings.ToLower(unused)] = true
	return unused
}
