package class

import (
	"fmt"
	"path"
	"regexp"
	"strings"

	"golang.org/x/text/unicode/norm"

	"lispkit/lexer/source"
)

// loader is a student's own files, which are all that their #loads can reach.
type loader []*source.File

// Locate forgives what handing in does to a name. The student's system may ignore case;
// a site drops folders, and numbers a file that is sent again; and a phone adds .txt.
func (l loader) Locate(written, from string) string {
	wanted := path.Join(path.Dir(from), norm.NFC.String(written))
	for _, simplify := range []func(string) string{strings.Clone, strings.ToLower, baseName, originalName} {
		var matches []string
		for _, file := range l {
			if simplify(file.Name) == simplify(wanted) && (file.Name != from || file.Name == wanted) {
				matches = append(matches, file.Name)
			}
		}
		if len(matches) == 1 {
			return matches[0]
		}
	}
	return wanted
}

func baseName(name string) string { return strings.ToLower(path.Base(name)) }

// originalName takes util-1.lk, "util (2).lk" and util.lk.txt back to util.
func originalName(name string) string {
	return regexp.MustCompile(`(-\d+| ?\(\d+\))$`).ReplaceAllString(stem(baseName(name)), "")
}

func (loader) Identify(name string) string { return name }

func (l loader) Read(name string) (*source.File, error) {
	for _, file := range l {
		if file.Name == name {
			return file, nil
		}
	}
	return nil, fmt.Errorf("cannot load %s: it is not among the files that were handed in", name)
}
