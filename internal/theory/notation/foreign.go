package notation

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"lispkit/internal/theory/notation/bnf"
	"lispkit/lexer/source"
)

// unsupportedFormat is a notation that is not read, with the endings of its files' names, and a line that only it has.
type unsupportedFormat struct{ name, extensions, line string }

var unsupportedFormats = []unsupportedFormat{
	{"an ANTLR grammar", ".g4", `((parser|lexer) +)?grammar +\w+ *;`},
	{"a JavaCC grammar", ".jj .jjt", `PARSER_BEGIN\(`},
	{"a CUP grammar", ".cup", `(non ?terminal +\w[^=>→:\n]*;|import java_cup)`},
	{"a Lark grammar", ".lark", `(%import +common|%ignore +\S|\?[a-z_]+ *:)`},
	{"a nearley grammar", ".ne", `(@builtin |@\{%|.*\{% .*%\})`},
	{"a pest grammar", ".pest", `\w+ *= *[_@$]?\{.* ~ `},
	{"a parsing expression grammar (PEG)", ".peg .pegjs .peggy", `\w+[ \t]*(<-|←)[ \t]`},
	{"a SableCC grammar", ".sablecc", `Productions\s+\w+ *(\{->.*\})?\s*=\s*\{\w+\}`},
	{"a Coco/R grammar", ".atg", `COMPILER +\w+`},
	{"a GOLD grammar", "", `"Start Symbol" *=`},
	{"ABNF", ".abnf", `[\w-]+ *=/? .*%x[0-9A-F]{2}`},
	{"an LBNF grammar", "", `\w+ *\. +\w+ +::= .*;`},
	{"a tree-sitter grammar", "", `module\.exports *= *grammar\(`},
	{"JSON, or a dictionary of a program", ".json", `\A\s*(\w+ *= *)?[\[{]\s*[\[{]?\s*["']\S+["'] *:`},
	{"a grammar written as one tuple", "", `\w+ *= *\((?s:[^>→]*)\{[ \t]*\w+ *(->|→)`},
	{"LaTeX", ".tex", `.*\\(rightarrow|to|longrightarrow)\b`},
	{"YAML", ".yaml .yml", `\A---\n`},
	{"a scanner for flex", ".l .ll .lex .flex", `%option `},
}

// refuseUnsupported names the format of a file, if it is one of those.
func refuseUnsupported(file *source.File) *source.Diagnostic {
	refuse := func(f unsupportedFormat, at source.Span) *source.Diagnostic {
		return file.Errorf(at, "this is %s, which is not read as a grammar", f.name).WithHint(bnf.LayoutHint)
	}
	head := file.Text[:min(len(file.Text), 100_000)]
	for _, f := range unsupportedFormats {
		if found := regexp.MustCompile(`(?m)^[ \t]*` + f.line).FindStringIndex(head); found != nil && !bnf.HasRules(head[:found[0]]) {
			return refuse(f, file.Line(source.Pos(found[0])))
		}
	}
	for _, f := range unsupportedFormats {
		if slices.Contains(strings.Fields(f.extensions), strings.ToLower(path.Ext(file.Name))) && !bnf.HasRules(head) {
			return refuse(f, source.Span{})
		}
	}
	return nil
}
