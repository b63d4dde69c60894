// Package notation chooses the reader for a grammar. The readers and writers
// are in the packages below it, and all give the theory's own types.
package notation

import (
	"path"
	"slices"
	"strings"

	"lispkit/internal/support/suggest"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/notation/bnf"
	"lispkit/internal/theory/notation/jflap"
	"lispkit/internal/theory/notation/yacc"
	"lispkit/lexer/source"
)

// Grammar is a notation for grammars. The empty one leaves the choice to the file.
type Grammar string

// The notations.
const (
	BNF  Grammar = "bnf"
	EBNF Grammar = "ebnf"
	Yacc Grammar = "yacc"
)

// Options say how a grammar is to be read.
type Options struct {
	Notation Grammar
	Letters  bool   // each letter is a symbol
	Start    string // if it is not the first
}

// ReadGrammar reads a grammar in whichever notation it has.
func ReadGrammar(file *source.File, o Options) (g *grammar.Grammar, err error) {
	extension := strings.ToLower(path.Ext(file.Name))
	chooses := o.Notation == ""
	switch {
	case chooses && jflap.IsXML(file.Text):
		g, err = jflap.ReadGrammar(file)
	case o.Notation == Yacc, chooses && yacc.Recognise(file.Text):
		g, err = yacc.Read(file)
	case chooses && foreign(file) != nil:
		return nil, foreign(file)
	case chooses && extension != ".ebnf" && !o.Letters && yacc.RecogniseRules(file):
		g, err = yacc.Read(file)
	default:
		g, err = bnf.Read(file, bnf.Syntax{Letters: o.Letters, EBNF: o.Notation == EBNF || chooses && extension == ".ebnf", BNF: o.Notation == BNF})
	}
	if err != nil || o.Start == "" || g.Contextual != nil || g.StartAt(o.Start) {
		return g, err
	}
	d := file.Errorf(source.Span{}, "the start symbol %s has no rule", o.Start)
	var lefts []string
	for _, p := range g.Productions {
		lefts = append(lefts, p.Left.Name)
	}
	if near := suggest.Closest(o.Start, slices.Values(lefts)); near != "" {
		d.Hint = "did you mean " + near + "?"
	}
	return nil, d
}

// foreign names a format that is not read, from a line that only it has.
func foreign(file *source.File) *source.Diagnostic {
	offset := 0
	for line := range strings.Lines(file.Text) {
		if format := formatOf(strings.Fields(line), offset == 0 || !strings.ContainsAny(file.Text[:min(offset, 4000)], "=→>")); format != "" {
			at := file.Line(source.Pos(offset))
			return file.Errorf(at, "this is %s, which is not read", format).WithHint("write its rules as BNF, EBNF or yacc's")
		}
		offset += len(line)
	}
	if strings.HasSuffix(file.Name, ".g4") {
		return file.Errorf(source.Span{}, "this is an ANTLR grammar, which is not read").WithHint("write its rules as BNF, EBNF or yacc's")
	}
	return nil
}

func formatOf(words []string, beforeRules bool) string {
	if len(words) == 0 {
		return ""
	}
	first := words[0]
	if len(words) > 1 && (first == "parser" || first == "lexer") && words[1] == "grammar" {
		words, first = words[1:], words[1]
	}
	isANTLR := first == "grammar" && len(words) > 1 && grammar.IsWordChar(rune(words[1][0])) &&
		(strings.HasSuffix(words[1], ";") || len(words) > 2 && words[2] == ";")
	switch {
	case isANTLR:
		return "an ANTLR grammar"
	case strings.HasPrefix(first, "PARSER_BEGIN("):
		return "a JavaCC grammar"
	case !beforeRules:
	case len(words) > 1 && (first == "non" && words[1] == "terminal" || first == "import" && strings.HasPrefix(words[1], "java_cup")):
		return "a CUP grammar"
	case len(words) > 2 && (words[1] == "<-" || words[1] == "←"):
		return "a parsing expression grammar (PEG)"
	}
	return ""
}
