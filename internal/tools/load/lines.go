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

// loadLine is a line such as #load "util.lk".
type loadLine struct {
	path string
	at   source.Location
}

// wellFormed matches a correct #load line, and captures its path. Like an entry, the line may
// end with a $ and a comment. \pZ matches Unicode's spaces, such as the no-break space.
var wellFormed = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^#load[\s\pZ]*"([^"]*)"[\s\pZ]*\$?[\s\pZ]*(#.*)?$`)
})

// onlyFileNames matches #load followed by nothing but file names, such as #load util.lk or
// #load('util'). The user surely meant such a comment to load files. A sentence such as
// "#load the data" does not match.
var onlyFileNames = sync.OnceValue(func() *regexp.Regexp {
	const (
		quoted        = `"[^"]*"`
		wronglyQuoted = `['“‘<][^'”’>]*['”’>]`
		endsInLk      = `"?[^\s"]+\.(?i:lk)"?`
		builtIn       = `"?` + prelude.Text + `"?`
		name          = `(` + quoted + `|` + wronglyQuoted + `|` + endsInLk + `|` + builtIn + `)`
		separators    = `[\s\pZ(),:;$]*`
	)
	return regexp.MustCompile(`^#load\b(` + separators + name + `)+` + separators + `(#.*)?$`)
})

// IsDirective reports whether a comment is a #load line, or a faulty attempt at such a line.
func IsDirective(comment string) bool {
	rest, found := strings.CutPrefix(comment, keyword)
	quoteFollows := strings.HasPrefix(strings.TrimSpace(rest), `"`)
	return found && (quoteFollows || onlyFileNames().MatchString(comment))
}

// findLoadLines returns the #load lines above the first entry of a file. It also returns a
// warning for each #load line that loads nothing, because it is malformed or comes too late.
func findLoadLines(file *source.File) (lines []loadLine, warnings source.Errors) {
	if !strings.Contains(file.Text, keyword) {
		return nil, nil
	}
	afterEntry := false
	for t := range lexer.NewScanner(file).All() {
		afterEntry = afterEntry || t.Kind != lexer.Comment
		text := file.Slice(t.Span)
		if t.Kind != lexer.Comment || !IsDirective(text) {
			continue
		}
		switch parts := wellFormed().FindStringSubmatch(text); {
		case parts == nil:
			d := file.Warnf(t.Span,
				"this is only a comment: a #load takes one path, in straight double quotes, and nothing else")
			warnings = append(warnings, d.WithHint(`write each on its own line, as in #load "util.lk"`))
		case afterEntry:
			d := file.Warnf(t.Span, "this #load comes too late, so it is only a comment")
			warnings = append(warnings, d.WithHint("move it above the first entry of the file"))
		default:
			path := strings.ReplaceAll(parts[1], `\`, "/") // a path written on Windows must work elsewhere too
			lines = append(lines, loadLine{path, source.Location{File: file, Span: t.Span}})
		}
	}
	return lines, warnings
}

// Paths returns the paths in the #load lines of a file, without loading anything. It also
// returns a warning for each #load line that is malformed or comes too late.
func Paths(file *source.File) (paths []string, warnings source.Errors) {
	lines, warnings := findLoadLines(file)
	for _, line := range lines {
		paths = append(paths, line.path)
	}
	return paths, warnings
}

// Directive returns the #load line for path, with its line end.
func Directive(path string) string { return keyword + ` "` + path + "\"\n" }
