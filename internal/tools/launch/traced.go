package launch

import (
	"errors"
	"fmt"
	"slices"

	"golang.org/x/text/unicode/norm"

	"lispkit/ast"
	"lispkit/internal/lang/scope"
	"lispkit/internal/support/suggest"
	"lispkit/internal/tools/load"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// ErrNoSuchFunction is the cause of an error about a name to be traced or stepped over.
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
	return checkAmong(names, functions, "no lambda of yours is named '%s', so it cannot be traced")
}

// CheckBound reports a name that is neither the prelude's nor bound by a definition, a let or a letrec of the program.
func CheckBound(names []string, p *load.Program) error {
	bound := p.Prelude().All()
	for _, script := range p.Scripts() {
		for _, entry := range script.Entries {
			scope.Walk(entry, func(n ast.Node) bool {
				if b, ok := n.(*ast.Binding); ok {
					bound = append(bound, b.Name.Text)
				}
				return true
			})
		}
	}
	return checkAmong(names, bound, "no function is named '%s'")
}

func checkAmong(names, known []string, message string) error {
	for _, name := range names {
		if slices.Contains(known, norm.NFC.String(name)) {
			continue
		}
		d := &source.Diagnostic{Message: fmt.Sprintf(message, name), Cause: ErrNoSuchFunction}
		if near := suggest.Closest(name, slices.Values(known)); near != "" {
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
