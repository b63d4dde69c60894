// Package notation works out which notation a grammar file uses, and calls the right reader. Its subpackages
// convert between text and the types of internal/theory: grammars, automata and regular expressions.
// docs/formats.md says what they accept.
package notation

import (
	"errors"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"

	"lispkit/internal/support/suggest"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/notation/bnf"
	"lispkit/internal/theory/notation/jflap"
	"lispkit/internal/theory/notation/yacc"
	"lispkit/lexer/source"
)

// Grammar names a notation for grammars. The empty string means that the notation is guessed from the file.
type Grammar string

// The notations that a user can ask for.
const (
	BNF  Grammar = "bnf"
	EBNF Grammar = "ebnf"
	Yacc Grammar = "yacc"
)

// Options say how a grammar is to be read.
type Options struct {
	Notation Grammar
	Letters  bool            // each letter is a symbol, as in S -> aSb
	Start    string          // the start symbol, or "" to use the file's own
	Marks    grammar.Reading // what a ; or . at the end of every rule means: see bnf.Syntax
}

// With returns a copy of o that forces one way of reading the file, such as grammar.AsEBNF.
func (o Options) With(reading grammar.Reading) Options {
	switch reading {
	case grammar.AsBNF:
		o.Notation = BNF
	case grammar.AsEBNF:
		o.Notation = EBNF
	case grammar.AsLetters:
		o.Letters = true
	default:
		o.Marks = reading
	}
	return o
}

// ReadGrammar reads a grammar, guessing its notation unless the options give it.
func ReadGrammar(file *source.File, o Options) (*grammar.Grammar, error) {
	// The search for other formats compiles many patterns, so it is done at most once.
	refusal := sync.OnceValue(func() *source.Diagnostic { return refuseUnsupported(file) })
	g, err := readInNotation(file, o, refusal)
	if err != nil && o.Notation == "" && refusal() != nil {
		return nil, refusal()
	}
	d, isLocated := errors.AsType[*source.Diagnostic](err)
	if isLocated && file.CheckEncoding(file.Line(d.Span.Start)) != nil {
		d.Hint = "the file is not UTF-8, so its characters may be misread; save it as UTF-8"
	}
	if err != nil || o.Start == "" {
		return g, err
	}
	if g.StartRulesAt(o.Start) || g.StartAt(o.Start) {
		return g, nil
	}
	return nil, unknownStart(file, g, o.Start)
}

// readInNotation chooses a reader and runs it.
func readInNotation(file *source.File, o Options, refusal func() *source.Diagnostic) (*grammar.Grammar, error) {
	extension := strings.ToLower(path.Ext(file.Name))
	mustGuess, isMarkdown := o.Notation == "", extension == ".md"
	switch {
	case mustGuess && jflap.IsXML(file.Text):
		return jflap.ReadGrammar(file)
	case o.Notation == Yacc:
		return yacc.Read(file)
	case mustGuess && !isMarkdown && yacc.Recognise(file.Text) && !hasBracketedRules(file.Text):
		return yacc.Read(file)
	case mustGuess && !isMarkdown && refusal() != nil:
		return nil, refusal()
	case mustGuess && extension != ".ebnf" && !o.Letters && yacc.RecogniseRules(file):
		return readBareYaccRules(file)
	}
	isEBNF := o.Notation == EBNF || mustGuess && extension == ".ebnf"
	return bnf.Read(file, bnf.Syntax{Letters: o.Letters, EBNF: isEBNF, BNF: o.Notation == BNF, Marks: o.Marks})
}

// readBareYaccRules reads yacc rules that come without %token declarations. The yacc reader then cannot tell
// a misspelt non-terminal from a token, so the warnings about misspelt names are taken from the BNF reader.
func readBareYaccRules(file *source.File) (*grammar.Grammar, error) {
	g, err := yacc.Read(file)
	if err != nil {
		return g, err
	}
	asBNF, bnfErr := bnf.Read(file, bnf.Syntax{BNF: true})
	if bnfErr == nil && len(asBNF.Productions) == len(g.Productions) {
		isIrrelevant := func(d *source.Diagnostic) bool { return !errors.Is(d, bnf.ErrNoRule) }
		g.Warnings = slices.DeleteFunc(asBNF.Warnings, isIrrelevant)
	}
	return g, nil
}

// unknownStart returns the error for a start symbol that has no rule, and suggests a similar name.
func unknownStart(file *source.File, g *grammar.Grammar, start string) error {
	d := file.Errorf(source.Span{}, "the start symbol %s has no rule", start)
	var nonterminals []string
	for _, p := range g.Productions {
		nonterminals = append(nonterminals, p.Left.Name)
	}
	if near := suggest.Closest(start, slices.Values(nonterminals)); near != "" {
		d.Hint = "did you mean " + near + "?"
	}
	return d
}

// hasBracketedRules reports whether a line starts like "<expr> ::= ". Such a file is BNF, even if it has
// yacc's declarations at the top.
func hasBracketedRules(text string) bool {
	return regexp.MustCompile(`(?m)^<[^<>\n]+>\s*:`).MatchString(text)
}
