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

// submission is a file that gets a row of marks.
type submission struct {
	path string
	info fs.FileInfo // nil if it cannot be read
	// owner is what was handed in: a file, or a folder inside the one that was named. Only files of one owner may load each other.
	owner string
}

// submissions puts its scripts in the place of each folder that has any.
func (f *testFlags) findSubmissions(named []string, checksPath string, extensions []string) (all []submission) {
	add := func(path, owner string) {
		info, _ := os.Stat(path) // reading it will say why not
		all = append(all, submission{path, info, owner})
	}
	for _, path := range files.Glob(named) {
		var scripts, others []string
		if files.IsFolder(path) {
			scripts, others = files.FindByExtension(extensions, path, checksPath)
		}
		if others != nil {
			f.warn("not marked, as they do not end in "+strings.Join(extensions, " or ")+": "+strings.Join(others, ", "), "to mark one, name it as a submission")
		}
		if scripts == nil {
			add(path, path)
		}
		for _, script := range scripts {
			inside, _ := filepath.Rel(path, script) // it was found there
			top, _, _ := strings.Cut(inside, string(filepath.Separator))
			add(script, filepath.Join(path, top))
		}
	}
	return all
}

// answerOf reads a submission, and keeps its #loads from the checks and from the work of others.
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
				return errors.New("it is another submission; to take a student's files together, use --class, or name only the main one")
			}
			isMarkedToo = true
		}
		if isMarkedToo && !hasWarned {
			hasWarned = true
			f.warn(s.path+" loads "+name+", which has a row too; as both are in "+s.owner+", they are taken to be one student's", "--class gives each student one row")
		}
		return nil
	}
	file, err := f.read(s.path)
	return marking.Answer{Name: s.path, File: file, Fault: err, Files: files.Confined{Folder: filepath.Dir(s.path), CheckFile: checkLoad}}
}
