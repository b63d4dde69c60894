package repl

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"lispkit/ast"
	"lispkit/eval"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// completer answers the Tab key.
type completer struct{ s *session }

// Do returns the endings that could follow the word before pos, and that word's length.
func (c completer) Do(line []rune, pos int) (endings [][]rune, length int) {
	word, candidates := c.s.complete(fromBuffer(string(line[:pos])))
	for _, candidate := range candidates {
		endings = append(endings, []rune(candidate[len(word):]))
	}
	return endings, len([]rune(word))
}

// complete returns the word that text ends with, and what it could become.
func (s *session) complete(text string) (word string, candidates []string) {
	word = text[len(strings.TrimRightFunc(text, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' })):]
	name, rest := firstWord(text)
	if s.pending != "" || !strings.HasPrefix(name, ":") {
		if strings.TrimSpace(text) == "" || word == "" && unicode.IsSpace(rune(text[len(text)-1])) {
			return "", []string{"  "}
		}
		return word, startingWith(word, s.namesInScope(s.pending+text[:len(text)-len(word)]))
	}

	c, _ := findCommand(strings.TrimSuffix(name[1:], "!"))
	switch {
	case rest == "":
		for _, c := range commands() {
			candidates = append(candidates, ":"+c.name+" ")
		}
		return name, startingWith(name, candidates)
	case c.takes == aFile:
		return completePath(strings.TrimLeftFunc(rest, unicode.IsSpace))
	case c.takes == aTree && strings.TrimSpace(rest) == word:
		for _, format := range ast.Formats() {
			candidates = append(candidates, string(format))
		}
	}
	return word, startingWith(word, append(candidates, s.namesInScope(rest[:len(rest)-len(word)])...))
}

func startingWith(prefix string, words []string) []string {
	words = slices.DeleteFunc(words, func(w string) bool { return !strings.HasPrefix(w, prefix) })
	slices.Sort(words)
	return slices.Compact(words)
}

// namesInScope lists the keywords, the definitions, and the names that an unfinished entry binds.
func (s *session) namesInScope(entry string) []string {
	names := append(lexer.Reserved(), s.in.Names()...)
	if !s.options.Strict {
		names = slices.AppendSeq(names, maps.Keys(eval.Prelude()))
	}
	file := &source.File{Text: entry}
	var previous lexer.Token
	var lets []int // how many names there were before each open let
	inParams := false
	for t := range lexer.NewScanner(file).All() {
		switch {
		case t.Kind == lexer.Let, t.Kind == lexer.Letrec:
			lets = append(lets, len(names))
		case t.Kind == lexer.End && len(lets) > 0:
			names, lets = names[:lets[len(lets)-1]], lets[:len(lets)-1]
		case t.Kind == lexer.Lambda, t.Kind == lexer.RParen:
			inParams = t.Kind == lexer.Lambda
		case t.Kind == lexer.Name && inParams:
			names = append(names, file.Slice(t.Span))
		case t.Kind == lexer.Equals && previous.Kind == lexer.Name:
			names = append(names, file.Slice(previous.Span))
		}
		previous = t
	}
	return names
}

func completePath(path string) (word string, candidates []string) {
	folder, word := filepath.Split(path)
	entries, _ := os.ReadDir(filepath.Clean(expandPath(folder)))
	var others []string
	for _, e := range entries {
		switch name := e.Name(); {
		case !strings.HasPrefix(name, word), word == "" && name[0] == '.':
		case e.IsDir():
			candidates = append(candidates, name+string(filepath.Separator))
		case strings.HasSuffix(name, ".lk"):
			candidates = append(candidates, name)
		default:
			others = append(others, name)
		}
	}
	if candidates == nil {
		return word, others
	}
	return word, candidates
}

// expandPath drops the quotes that a dragged-in file name has, and expands ~.
func expandPath(path string) string {
	path = strings.Trim(path, `"'`)
	if rest, ok := strings.CutPrefix(path, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, rest)
		}
	}
	return path
}
