package load

import (
	"regexp"
	"strings"
	"sync"

	"lispkit/internal/lang/prelude"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

const keyword = "#load"

// loadLine is a #load.
type loadLine struct {
	path string
	at   source.Location
}

// wellFormed matches a #load. Like an entry, it may be followed by a $ and a comment.
var wellFormed = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^#load[\s\pZ]*"([^"]*)"[\s\pZ]*\$?[\s\pZ]*(#.*)?$`)
})

// onlyFileNames matches a comment that names only files, and so was surely meant as a #load. "#load the data" does not match.
var onlyFileNames = sync.OnceValue(func() *regexp.Regexp {
	const name = `("[^"]*"|['“‘<][^'”’>]*['”’>]|"?[^\s"]+\.(?i:lk)"?|"?` + prelude.Text + `"?)`
	const around = `[\s\pZ(),:;$]`
	return regexp.MustCompile(`^#load\b(` + around + `*` + name + `)+` + around + `*(#.*)?$`)
})

// IsLine reports whether a comment is a #load, or is meant as one.
func IsLine(comment string) bool {
	rest, found := strings.CutPrefix(comment, keyword)
	return found && (strings.HasPrefix(strings.TrimSpace(rest), `"`) || onlyFileNames().MatchString(comment))
}

// findLoadLines returns the #loads before a file's first entry, and warns of those that load nothing.
func findLoadLines(file *source.File) (lines []loadLine, warnings source.Errors) {
	if !strings.Contains(file.Text, keyword) {
		return nil, nil
	}
	afterEntry := false
	for t := range lexer.NewScanner(file).All() {
		afterEntry = afterEntry || t.Kind != lexer.Comment
		text := file.Slice(t.Span)
		if t.Kind != lexer.Comment || !IsLine(text) {
			continue
		}
		switch parts := wellFormed().FindStringSubmatch(text); {
		case parts == nil:
			d := file.Warnf(t.Span, "this is only a comment: a #load takes one path, in straight double quotes, and nothing else")
			warnings = append(warnings, d.WithHint(`write each on its own line, as in #load "util.lk"`))
		case afterEntry:
			d := file.Warnf(t.Span, "this #load comes too late, so it is only a comment")
			warnings = append(warnings, d.WithHint("move it above the first entry of the file"))
		default:
			path := strings.ReplaceAll(parts[1], `\`, "/") // one that was written on Windows must work elsewhere too
			lines = append(lines, loadLine{path, source.Location{File: file, Span: t.Span}})
		}
	}
	return lines, warnings
}

// Paths returns what a text's #loads name, and warns of those that load nothing.
func Paths(file *source.File) (paths []string, warnings source.Errors) {
	lines, warnings := findLoadLines(file)
	for _, line := range lines {
		paths = append(paths, line.path)
	}
	return paths, warnings
}

// Line writes a #load.
func Line(path string) string { return keyword + ` "` + path + "\"\n" }
