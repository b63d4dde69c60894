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

// This file helps the host's line editor, with Tab completion and syntax colouring.

// Complete returns the word at the end of text, and its possible completions. At the start of a
// line or after a space, the only completion is two spaces, so that Tab indents.
func (s *Session) Complete(text string) (word string, candidates []string) {
	lineStart := strings.LastIndexByte(text, '\n') + 1
	line := text[lineStart:]
	word = editing.LastWord(line)
	endsInSpace := strings.TrimRightFunc(line, unicode.IsSpace) != line
	switch {
	case isCommand(line) && !editing.InString(text[:lineStart]):
		return s.completeCommand(line)
	case line == "", word == "" && endsInSpace:
		return "", []string{"  "}
	}
	return word, startingWith(word, s.namesInScope(strings.TrimSuffix(text, word)))
}

// completeCommand completes a line that starts with a colon. It offers the names of commands, or
// else what the command takes: files, formats or names.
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
		// In ":load a b", the argument may be one path with a space, or two paths. Try one path first.
		word, candidates = s.options.Files.Complete(line[c.start:])
		lastPathStart := strings.LastIndexByte(line, ' ') + 1
		if candidates == nil && lastPathStart > c.start {
			return s.options.Files.Complete(line[lastPathStart:])
		}
		return word, candidates
	case c.takes == astArgument && strings.TrimSpace(rest) == word: // only the first word can be a format
		for _, format := range ast.Formats() {
			candidates = append(candidates, string(format))
		}
	}
	candidates = append(candidates, s.namesInScope(strings.TrimSuffix(rest, word))...)
	return word, startingWith(word, candidates)
}

// startingWith returns the words that have the prefix, sorted and without duplicates.
func startingWith(prefix string, words []string) []string {
	words = slices.DeleteFunc(words, func(w string) bool { return !strings.HasPrefix(w, prefix) })
	slices.Sort(words)
	return slices.Compact(words)
}

// namesInScope returns the words that can be typed at the end of an unfinished entry: keywords,
// library functions, the user's definitions, and the entry's own local names.
func (s *Session) namesInScope(entry string) []string {
	settings := editing.Settings{Dialect: parser.Options{Strict: s.options.Strict}}
	if s.textInScope {
		settings.Libraries = []string{prelude.Text}
	}
	analysis := editing.Analyse(context.Background(), &source.File{Text: entry}, settings)
	_, symbols := analysis.Complete(source.Pos(len(entry)))
	if symbols == nil { // the entry ends inside a string or a comment
		return nil
	}
	names := s.in.Names()
	for _, symbol := range symbols {
		names = append(names, symbol.Name)
	}
	return names
}

// Colour returns the parts of text to colour. It is like editing.Colour, but knows about commands.
func Colour(text string, cursor source.Pos) (marks []editing.Mark) {
	offset := 0
	rest := text + "\n"
	for rest != "" {
		var piece string
		piece, rest = cutPiece(rest)
		code := strings.TrimSuffix(piece, "\n")
		start := offset
		if isCommand(piece) {
			c := readCommand(piece)
			word, _ := firstWord(piece)
			end := source.Pos(offset + strings.IndexByte(piece, ':') + len(word))
			span := source.Span{Start: source.Pos(offset), End: end}
			marks = append(marks, editing.Mark{Span: span, Class: editing.Command})
			code = code[c.start:]
			start += c.start
			if c.err != nil || c.takes == fileArgument { // the argument is not LispKit code
				code = ""
			}
		}
		// editing.Colour counts positions from the start of code, but the caller counts from the start of text.
		shift := source.Pos(start)
		for _, m := range editing.Colour(code, cursor-shift) {
			m.Span = source.Span{Start: m.Span.Start + shift, End: m.Span.End + shift}
			marks = append(marks, m)
		}
		offset += len(piece)
	}
	return marks
}
