package session

import (
	"context"
	"slices"
	"strings"
	"unicode"

	"lispkit/ast"
	"lispkit/internal/lang/prelude"
	"lispkit/internal/tools/editing"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// Complete returns the word that text ends with, and what it could become.
// After a space, that is more space.
func (s *Session) Complete(text string) (word string, candidates []string) {
	lineStart := strings.LastIndexByte(text, '\n') + 1
	line := text[lineStart:]
	word = editing.LastWord(line)
	switch {
	case isCommand(line) && !editing.InString(text[:lineStart]):
		return s.completeCommand(line)
	case word == "" && (line == "" || strings.TrimRightFunc(line, unicode.IsSpace) != line):
		return "", []string{"  "}
	}
	return word, startingWith(word, s.namesInScope(strings.TrimSuffix(text, word)))
}

func (s *Session) completeCommand(line string) (word string, candidates []string) {
	name, rest := firstWord(line)
	c := readCommand(line)
	word = editing.LastWord(line)
	switch {
	case rest == "":
		for _, c := range commands() {
			candidates = append(candidates, ":"+c.name+" ")
		}
		return name, startingWith(name, candidates)
	case c.takes == fileArgument && s.options.Files != nil:
		word, candidates = s.options.Files.Complete(line[c.start:])
		if last := strings.LastIndexByte(line, ' ') + 1; candidates == nil && last > c.start { // a further file
			return s.options.Files.Complete(line[last:])
		}
		return word, candidates
	case c.takes == astArgument && strings.TrimSpace(rest) == word:
		for _, format := range ast.Formats() {
			candidates = append(candidates, string(format))
		}
	}
	candidates = append(candidates, s.namesInScope(strings.TrimSuffix(rest, word))...)
	return word, startingWith(word, candidates)
}

func startingWith(prefix string, words []string) []string {
	words = slices.DeleteFunc(words, func(w string) bool { return !strings.HasPrefix(w, prefix) })
	slices.Sort(words)
	return slices.Compact(words)
}

// namesInScope lists the keywords, the definitions, and the names that an unfinished entry binds.
func (s *Session) namesInScope(entry string) []string {
	settings := editing.Settings{Dialect: parser.Options{Strict: s.options.Strict}}
	if s.textInScope {
		settings.Libraries = []string{prelude.Text}
	}
	_, symbols := editing.Analyse(context.Background(), &source.File{Text: entry}, settings).Complete(source.Pos(len(entry)))
	if symbols == nil { // in a string, or a comment
		return nil
	}
	names := s.in.Names()
	for _, symbol := range symbols {
		names = append(names, symbol.Name)
	}
	return names
}

// Colour is editing.Colour for text that may hold commands.
func Colour(text string, cursor source.Pos) (marks []editing.Mark) {
	for offset, rest := 0, text+"\n"; rest != ""; {
		var piece string
		piece, rest = cutPiece(rest)
		code, start := strings.TrimSuffix(piece, "\n"), offset
		if isCommand(piece) {
			c := readCommand(piece)
			word, _ := firstWord(piece)
			end := source.Pos(offset + strings.IndexByte(piece, ':') + len(word))
			marks = append(marks, editing.Mark{Span: source.Span{Start: source.Pos(offset), End: end}, Class: editing.Command})
			code = code[c.start:]
			start += c.start
			if c.err != nil || c.takes == fileArgument {
				code = ""
			}
		}
		shift := source.Pos(start)
		for _, m := range editing.Colour(code, cursor-shift) {
			m.Span = source.Span{Start: m.Span.Start + shift, End: m.Span.End + shift}
			marks = append(marks, m)
		}
		offset += len(piece)
	}
	return marks
}
