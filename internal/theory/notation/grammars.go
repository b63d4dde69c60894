// Package notation chooses the reader for a grammar. The readers and writers
// are in the packages below it, and all give the theory's own types.
package notation

import (
	"errors"
	"path"
	"regexp"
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
	Letters  bool            // each letter is a symbol
	Start    string          // if it is not the first
	Marks    grammar.Reading // as in bnf.Syntax
}

// With returns the options that choose a reading.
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

// ReadGrammar reads a grammar in whichever notation it has.
func ReadGrammar(file *source.File, o Options) (g *grammar.Grammar, err error) {
	extension := strings.ToLower(path.Ext(file.Name))
	chooses, isPage := o.Notation == "", extension == ".md"
	switch {
	case chooses && jflap.IsXML(file.Text):
		g, err = jflap.ReadGrammar(file)
	case o.Notation == Yacc, chooses && yacc.Recognise(file.Text) && !isPage && !hasBracketedRules(file.Text):
		g, err = yacc.Read(file)
	case chooses && !isPage && refuseUnsupported(file) != nil:
		return nil, refuseUnsupported(file)
	case chooses && extension != ".ebnf" && !o.Letters && yacc.RecogniseRules(file):
		g, err = yacc.Read(file)
		// With nothing declared, only the other reader can see a misspelt name.
		if other, failed := bnf.Read(file, bnf.Syntax{BNF: true}); err == nil && failed == nil && len(other.Productions) == len(g.Productions) {
			g.Warnings = slices.DeleteFunc(other.Warnings, func(d *source.Diagnostic) bool { return !errors.Is(d, bnf.ErrNoRule) })
		}
	default:
		isEBNF := o.Notation == EBNF || chooses && extension == ".ebnf"
		g, err = bnf.Read(file, bnf.Syntax{Letters: o.Letters, EBNF: isEBNF, BNF: o.Notation == BNF, Marks: o.Marks})
	}
	if err != nil && chooses && refuseUnsupported(file) != nil {
		return nil, refuseUnsupported(file)
	}
	if d, isLocated := errors.AsType[*source.Diagnostic](err); isLocated && file.CheckEncoding(file.Line(d.Span.Start)) != nil {
		d.Hint = "the file is not UTF-8, so its characters may be misread; save it as UTF-8"
	}
	if err != nil || o.Start == "" || g.StartRulesAt(o.Start) || g.StartAt(o.Start) {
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

// hasBracketedRules is true of BNF under a heading like yacc's.
func hasBracketedRules(text string) bool {
	return regexp.MustCompile(`(?m)^<[^<>\n]+>\s*:`).MatchString(text)
}
