package repl

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"lispkit/ast"
	"lispkit/internal/draw"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// logged is an entry that ran. Redefined names stay in the log, since functions may still use them.
type logged struct {
	text       string
	expression bool
}

func (s *session) record(file *source.File, entry *ast.Entry) {
	s.log = append(s.log, logged{file.Slice(entry.Span), entry.Expr != nil})
}

// rebuild returns the definitions in order, with the expressions whose values they used as it.
func (s *session) rebuild() (entries []string) {
	needsIt := false
	for _, e := range slices.Backward(s.log) {
		switch {
		case !e.expression:
			entries, needsIt = append(entries, e.text), needsIt || mentionsIt(e.text)
		case needsIt:
			// Inside a let, even a lambda sees the it before.
			entries, needsIt = append(entries, "it = let value = ("+e.text+") in value end"), mentionsIt(e.text)
		}
	}
	slices.Reverse(entries)
	return entries
}

func mentionsIt(text string) bool {
	file := &source.File{Text: text}
	for t := range lexer.NewScanner(file).All() {
		if file.Slice(t.Span) == it {
			return true
		}
	}
	return false
}

func (s *session) save(a argument) error {
	entries := s.rebuild()
	if len(entries) == 0 {
		return errors.New("there are no definitions to save")
	}
	mode := os.O_EXCL
	if a.forced {
		mode = os.O_TRUNC
	}
	f, err := os.OpenFile(a.text, os.O_WRONLY|os.O_CREATE|mode, 0o666)
	if errors.Is(err, fs.ErrExist) {
		return hinted("to overwrite it, type :save! "+a.text, "%s already exists", a.text)
	}
	if err == nil {
		_, err = f.WriteString(strings.Join(entries, " $\n") + " $\n")
		err = cmp.Or(err, f.Close())
	}
	if err != nil {
		return fmt.Errorf("cannot save: %w", err)
	}
	s.println(fmt.Sprintf("saved %s to %s", draw.Plural(len(entries), "definition"), a.text))
	return nil
}
