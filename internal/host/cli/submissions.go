package cli

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"lispkit/internal/host/files"
	"lispkit/internal/tools/marking"
)

// submission is a file to be marked. Each submission gets one row in the report.
type submission struct {
	path string
	info fs.FileInfo // nil if os.Stat failed
	// owner identifies the student. When the folder work is marked, the owner of work/ada/src/a.lk is
	// work/ada. A file that is named directly is its own owner. One submission may #load another only
	// if both have the same owner.
	owner string
}

// findSubmissions returns the files to mark. It replaces each named folder with the scripts in it and below.
// A folder without scripts stays in the list, so that it gets a row with an error.
func (f *testFlags) findSubmissions(named []string, checksPath string, extensions []string) (all []submission) {
	add := func(path, owner string) {
		info, _ := os.Stat(path) // an error is reported later, when the file is read
		all = append(all, submission{path, info, owner})
	}
	for _, path := range files.Glob(named) {
		var scripts, others []string
		if files.IsFolder(path) {
			scripts, others = files.FindByExtension(extensions, path, checksPath)
		}
		if others != nil {
			endings := strings.Join(extensions, " or ")
			f.warn("not marked, as they do not end in "+endings+": "+strings.Join(others, ", "),
				"to mark one, name it as a submission")
		}
		if scripts == nil {
			add(path, path)
		}
		for _, script := range scripts {
			inside, _ := filepath.Rel(path, script) // this cannot fail, because script is inside path
			top, _, _ := strings.Cut(inside, string(filepath.Separator))
			add(script, filepath.Join(path, top))
		}
	}
	return all
}

// readAnswer reads a submission, and limits what it can #load: not the file of checks, not another
// student's submission, and nothing outside its own folder.
func (f *testFlags) readAnswer(s submission, all []submission, checksPath string) marking.Answer {
	hasWarned := false
	checkLoad := func(name string, info fs.FileInfo) error {
		if checksFile, _ := os.Stat(checksPath); os.SameFile(info, checksFile) {
			return errors.New("it holds the checks")
		}
		isMarkedToo := false
		for _, other := range all {
			if !os.SameFile(info, other.info) {
				continue
			}
			if other.owner != s.owner {
				return errors.New("it is another submission; " +
					"to take a student's files together, use --class, or name only the main one")
			}
			isMarkedToo = true
		}
		if isMarkedToo && !hasWarned {
			hasWarned = true
			message := s.path + " loads " + name + ", which has a row too; " +
				"as both are in " + s.owner + ", they are taken to be one student's"
			f.warn(message, "--class gives each student one row")
		}
		return nil
	}
	file, err := f.read(s.path)
	ownFolder := files.Confined{Folder: filepath.Dir(s.path), CheckFile: checkLoad}
	return marking.Answer{Name: s.path, File: file, Fault: err, Files: ownFolder}
}
