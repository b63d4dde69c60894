package notation

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"lispkit/internal/theory/notation/bnf"
	"lispkit/lexer/source"
)

// unsupportedFormat is a notation that we recognise only so that the error can name it.
type unsupportedFormat struct {
	name       string
	extensions string // the endings of its file names, separated by spaces
	line       string // a regular expression for the start of a line that is typical of the format
}

// unsupportedFormats are tried in order. Above each format is an example of what its expression matches.
var unsupportedFormats = []unsupportedFormat{
	// grammar Expr;
	{"an ANTLR grammar", ".g4", `((parser|lexer) +)?grammar +\w+ *;`},
	// PARSER_BEGIN(Calc)
	{"a JavaCC grammar", ".jj .jjt", `PARSER_BEGIN\(`},
	// non terminal expr, term;
	{"a CUP grammar", ".cup", `(non ?terminal +\w[^=>→:\n]*;|import java_cup)`},
	// %import common.NUMBER
	{"a Lark grammar", ".lark", `(%import +common|%ignore +\S|\?[a-z_]+ *:)`},
	// sum -> term {% id %}
	{"a nearley grammar", ".ne", `(@builtin |@\{%|.*\{% .*%\})`},
	// sum = { term ~ "+" ~ term }
	{"a pest grammar", ".pest", `\w+ *= *[_@$]?\{.* ~ `},
	// Sum <- Term
	{"a parsing expression grammar (PEG)", ".peg .pegjs .peggy", `\w+[ \t]*(<-|←)[ \t]`},
	// Productions exp = {plus} exp plus term
	{"a SableCC grammar", ".sablecc", `Productions\s+\w+ *(\{->.*\})?\s*=\s*\{\w+\}`},
	// COMPILER Calc
	{"a Coco/R grammar", ".atg", `COMPILER +\w+`},
	// "Start Symbol" = <Program>
	{"a GOLD grammar", "", `"Start Symbol" *=`},
	// DIGIT = %x30-39
	{"ABNF", ".abnf", `[\w-]+ *=/? .*%x[0-9A-F]{2}`},
	// EAdd. Exp ::= Exp "+" Term ;
	{"an LBNF grammar", "", `\w+ *\. +\w+ +::= .*;`},
	// module.exports = grammar({
	{"a tree-sitter grammar", "", `module\.exports *= *grammar\(`},
	// rules = {"S": ["a"]}, at the start of the file
	{"JSON, or a dictionary of a program", ".json", `\A\s*(\w+ *= *)?[\[{]\s*[\[{]?\s*["']\S+["'] *:`},
	// G = ({S}, {a}, {S -> a}, S)
	{"a grammar written as one tuple", "", `\w+ *= *\((?s:[^>→]*)\{[ \t]*\w+ *(->|→)`},
	// S \rightarrow a S
	{"LaTeX", ".tex", `.*\\(rightarrow|to|longrightarrow)\b`},
	// ---, as the first line
	{"YAML", ".yaml .yml", `\A---\n`},
	// %option noyywrap
	{"a scanner for flex", ".l .ll .lex .flex", `%option `},
}

// maxBytesSearched limits the time spent on a huge file, since each format needs a search of its own.
const maxBytesSearched = 100_000

// refuseUnsupported returns an error that names the file's format, if that format is unsupported, or else nil.
// A typical line counts only if no BNF rule comes before it. An extension counts only if there is no BNF rule.
func refuseUnsupported(file *source.File) *source.Diagnostic {
	refuse := func(f unsupportedFormat, at source.Span) *source.Diagnostic {
		return file.Errorf(at, "this is %s, which is not read as a grammar", f.name).WithHint(bnf.LayoutHint)
	}
	head := file.Text[:min(len(file.Text), maxBytesSearched)]
	for _, f := range unsupportedFormats {
		found := regexp.MustCompile(`(?m)^[ \t]*` + f.line).FindStringIndex(head)
		if found != nil && !bnf.HasRules(head[:found[0]]) {
			return refuse(f, file.Line(source.Pos(found[0])))
		}
	}
	extension := strings.ToLower(path.Ext(file.Name))
	for _, f := range unsupportedFormats {
		if slices.Contains(strings.Fields(f.extensions), extension) && !bnf.HasRules(head) {
			return refuse(f, source.Span{})
		}
	}
	return nil
}
