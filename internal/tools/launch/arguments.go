package launch

import (
	"context"
	"fmt"
	"strings"
	"unicode/utf8"

	"lispkit/ast"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// Arguments are the words after a script's name. Each is an expression, or @FILE for the text of that file.
type Arguments struct {
	Words     []string
	MaxMemory int64
	// ReadText reads the file that follows an @.
	ReadText func(path string) (*source.File, error)
	IsFile   func(path string) bool
}

func (a Arguments) parse(ctx context.Context) (scripts []*ast.Script, err error) {
	for i, word := range a.Words {
		file := source.NewFile(argumentName(i), word)
		var script *ast.Script
		if path, isText := strings.CutPrefix(word, "@"); isText {
			script, err = a.textOf(path, file)
		} else {
			script, err = Expression(ctx, file, parser.Options{MaxMemory: a.MaxMemory}) // a bare expression cannot be strict
		}
		if err != nil {
			return nil, err
		}
		scripts = append(scripts, script)
	}
	return scripts, nil
}

func argumentName(i int) string { return fmt.Sprintf("<arg %d>", i+1) }

// textOf makes a script whose one entry is a file's text, as a string.
func (a Arguments) textOf(path string, argument *source.File) (*ast.Script, error) {
	whole := ast.Extent{Span: source.Span{End: source.Pos(len(argument.Text))}}
	if path == "" {
		return nil, argument.Errorf(whole.Span, "a file's name must follow the @").WithHint("write @data.txt, or @- for standard input")
	}
	file, err := a.ReadText(path)
	if err != nil {
		return nil, err
	}
	entry := &ast.Entry{Extent: whole, Expr: &ast.String{Extent: whole, Value: file.Text}}
	return &ast.Script{File: argument, Entries: []*ast.Entry{entry}}, nil
}

// explain replaces the errors in an argument that is the name of a file, since it was hardly meant as an expression.
func (a Arguments) explain(err error) error {
	for _, d := range source.Diagnostics(err) {
		for i, word := range a.Words {
			if d.File != nil && d.File.Name == argumentName(i) && (word == "-" || a.IsFile(word)) {
				whole := source.Span{End: source.Pos(len(d.File.Text))}
				return d.File.Errorf(whole, "an argument is an expression, and this is the name of a file").
					WithHint("to pass its text as a string, write @" + word)
			}
		}
	}
	return err
}

// CheckText warns, at the first letter that depends on it, if the encoding of a text was guessed.
func CheckText(file *source.File) source.Errors {
	at := strings.IndexFunc(file.Text, func(r rune) bool { return r >= utf8.RuneSelf })
	if at < 0 {
		return nil
	}
	_, size := utf8.DecodeRuneInString(file.Text[at:])
	warnings := file.CheckEncoding(source.Span{Start: source.Pos(at), End: source.Pos(at + size)})
	for _, d := range warnings {
		d.Hint = "if it should be another letter, save the file as UTF-8"
	}
	return warnings
}
