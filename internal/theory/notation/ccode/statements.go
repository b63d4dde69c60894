package ccode

import (
	"iter"
	"slices"
	"strings"
	"unicode"
)

// These limits keep a strange file from taking quadratic time. Ordinary code stays far below them.
const (
	maxOuterParentheses = 100  // how many pairs BareExpression removes; each pair costs a pass over the text
	maxParameterBytes   = 1000 // how far CollectDefinitions looks for the ) of a parameter list
)

// Use is one occurrence of an identifier, a keyword or a number in C code.
type Use struct {
	Word            string
	Offset          int    // where the word starts in the code
	After           string // all the code after the word, without white space at its ends
	Conditional     bool   // the word is controlled by an if, an else, a loop, a switch or an #if
	StartsStatement bool   // the word is first in its statement, unlike the BEGIN in ok && BEGIN(X);
}

// IsCall reports whether the word is followed by a (.
func (u Use) IsCall() bool { return strings.HasPrefix(u.After, "(") }

// RestOfStatement returns the code between the word and the end of its statement, cleaned by BareExpression.
// For the word return in "return (NUM);", the result is NUM.
func (u Use) RestOfStatement() string {
	end := 0
	for end < len(u.After) && u.After[end] != ';' && u.After[end] != '}' {
		end += PieceLength(u.After[end:])
	}
	return BareExpression(u.After[:end])
}

// Arguments returns the arguments that follow the word: "a" and "g(b, c)" for f(a, g(b, c)).
// It returns nil if the word is not a call.
func (u Use) Arguments() (arguments []string) {
	if !u.IsCall() {
		return nil
	}
	depth, start := 0, len("(")
	for i := 0; i < len(u.After); i += PieceLength(u.After[i:]) {
		switch u.After[i] {
		case '(':
			depth++
		case ')':
			depth--
		}
		if depth == 0 || depth == 1 && u.After[i] == ',' {
			arguments = append(arguments, BareExpression(u.After[start:i]))
			start = i + 1
		}
		if depth == 0 {
			break
		}
	}
	return arguments
}

// BareExpression removes an expression's comments, and the spaces and parentheses that surround it.
// For example, " (a + b) /* sum */" becomes "a + b".
func BareExpression(expression string) string {
	var text strings.Builder
	for i := 0; i < len(expression); i += PieceLength(expression[i:]) {
		if CommentLength(expression[i:]) == 0 {
			text.WriteString(expression[i : i+PieceLength(expression[i:])])
		}
	}
	bare := strings.TrimSpace(text.String())
	for range maxOuterParentheses {
		if !strings.HasPrefix(bare, "(") || balancedLength(bare, '(', ')') != len(bare) {
			break
		}
		bare = strings.TrimSpace(bare[1 : len(bare)-1])
	}
	return bare
}

// Uses yields the words of some C statements in order. It skips comments, literals, preprocessor lines,
// and the keywords that make code conditional.
func Uses(code string) iter.Seq[Use] {
	return func(yield func(Use) bool) {
		var (
			blockIsConditional     bool   // we are between the braces of code such as if (x) { … }
			statementIsConditional bool   // the current statement has had an if, an else, a loop or a switch
			outerBlocks            []bool // for each open brace, the value of blockIsConditional outside it
			openParentheses        int
			openIfDirectives       int // how many #if lines still wait for their #endif
			atStatementStart       = true
		)
		for i := 0; i < len(code); {
			word := Word(code[i:])
			next := i + max(len(word), PieceLength(code[i:]))
			switch c := code[i]; {
			case c == '#' && isFirstOnLine(code, i):
				line, _, _ := strings.Cut(code[i:], "\n")
				directive := Word(strings.TrimLeft(line, "# \t"))
				if strings.HasPrefix(directive, "if") {
					openIfDirectives++
				} else if directive == "endif" {
					openIfDirectives--
				}
				i += len(line)
				continue
			case c == '(':
				openParentheses++
			case c == ')':
				openParentheses--
			case c == '{':
				outerBlocks = append(outerBlocks, blockIsConditional)
				blockIsConditional = blockIsConditional || statementIsConditional
				statementIsConditional = false
			case c == '}' && len(outerBlocks) > 0:
				blockIsConditional = outerBlocks[len(outerBlocks)-1]
				outerBlocks = outerBlocks[:len(outerBlocks)-1]
				statementIsConditional = false
			case c == ';' && openParentheses == 0: // the semicolons in for (;;) do not end a statement
				statementIsConditional = false
			case slices.Contains([]string{"if", "else", "while", "for", "switch"}, word):
				statementIsConditional = true
			case word != "":
				isConditional := blockIsConditional || statementIsConditional || openIfDirectives > 0
				if !yield(Use{word, i, strings.TrimSpace(code[next:]), isConditional, atStatementStart}) {
					return
				}
			}
			if CommentLength(code[i:]) == 0 && !unicode.IsSpace(rune(code[i])) {
				atStatementStart = strings.IndexByte(";{}", code[i]) >= 0 && openParentheses == 0
			}
			i = next
		}
	}
}

func isFirstOnLine(code string, i int) bool {
	lineStart := strings.LastIndexByte(code[:i], '\n') + 1
	return strings.TrimLeft(code[lineStart:i], " \t") == ""
}

// Definition is a macro or a function.
type Definition struct {
	Body    string // a function's block, or all that follows a macro's name, including any parameters
	IsMacro bool
}

// CollectDefinitions adds the macros and functions that code defines to found, under their names.
func CollectDefinitions(code string, found map[string]Definition) {
	for i := 0; i < len(code); {
		word := Word(code[i:])
		rest := code[i+max(len(word), PieceLength(code[i:])):]
		after := strings.TrimLeft(rest, " \t\n")
		switch {
		case word == "define" && strings.HasSuffix(strings.TrimRight(code[:i], " \t"), "#"):
			name := Word(after)
			rest = after[len(name):]
			size := macroLength(rest)
			found[name] = Definition{Body: rest[:size], IsMacro: true}
			rest = rest[size:]
		case word != "" && strings.HasPrefix(after, "("): // a function, if a block follows the parameters
			parameters := balancedLength(after[:min(len(after), maxParameterBytes)], '(', ')')
			rest = after[max(parameters, len("(")):]
			if body := strings.TrimLeft(rest, " \t\n"); strings.HasPrefix(body, "{") {
				size := BlockLength(body)
				if size == 0 {
					return
				}
				found[word] = Definition{Body: body[:size]}
				rest = body[size:]
			}
		}
		i = len(code) - len(rest)
	}
}

// macroLength returns the length of text up to the first line end that has no backslash before it.
func macroLength(text string) (end int) {
	for end < len(text) {
		isContinued := end > 0 && text[end-1] == '\\'
		if text[end] == '\n' && !isContinued {
			break
		}
		end += PieceLength(text[end:])
	}
	return end
}
