package launch

import (
	"errors"
	"slices"

	"golang.org/x/text/unicode/norm"

	"lispkit/internal/support/suggest"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// ErrNoSuchFunction is the cause of an error about a name to be traced.
var ErrNoSuchFunction = errors.New("no such function")

// CheckTraced reports a name that no text binds to a lambda, whose trace would be empty without a word.
func CheckTraced(names []string, texts ...string) error {
	if len(names) == 0 {
		return nil
	}
	var functions []string
	for _, text := range texts {
		functions = append(functions, functionNames(&source.File{Text: text})...)
	}
	for _, name := range names {
		if slices.Contains(functions, norm.NFC.String(name)) {
			continue
		}
		d := &source.Diagnostic{Message: "no lambda of yours is named '" + name + "', so it cannot be traced", Cause: ErrNoSuchFunction}
		if near := suggest.Closest(name, slices.Values(functions)); near != "" {
			d.Hint = "did you mean " + near + "?"
		}
		return d
	}
	return nil
}

func functionNames(file *source.File) (names []string) {
	var name, equals lexer.Token // the last two tokens
	for t := range lexer.NewScanner(file).All() {
		if t.Kind == lexer.Lambda && equals.Kind == lexer.Equals {
			names = append(names, norm.NFC.String(file.Slice(name.Span)))
		}
		if t.Kind != lexer.Comment && t.Kind != lexer.LParen {
			name, equals = equals, t
		}
	}
	return names
}
