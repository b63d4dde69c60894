package ccode

import (
	"iter"
	"slices"
	"strings"
	"unicode"
)

// Use is an identifier in some code.
type Use struct {
	Word            string
	Offset          int
	After           string // the code that follows it, without leading space
	Conditional     bool   // it is under an if, a loop, a switch or an #if
	StartsStatement bool   // and so is not behind && or ?, say
}

// IsCall reports whether arguments follow.
func (u Use) IsCall() bool { return strings.HasPrefix(u.After, "(") }

// RestOfStatement returns what follows the word, up to the end of its statement.
func (u Use) RestOfStatement() string {
	end := 0
	for end < len(u.After) && u.After[end] != ';' && u.After[end] != '}' {
		end += PieceLength(u.After[end:])
	}
	return BareExpression(u.After[:end])
}

// Arguments returns those of a call.
func (u Use) Arguments() (arguments []string) {
	depth, start := 0, 1
	for i := 0; i < len(u.After) && u.IsCall(); i += PieceLength(u.After[i:]) {
		depth += strings.Count(u.After[i:i+1], "(") - strings.Count(u.After[i:i+1], ")")
		if depth == 0 || depth == 1 && u.After[i] == ',' {
			arguments, start = append(arguments, BareExpression(u.After[start:i])), i+1
		}
		if depth == 0 {
			break
		}
	}
	return arguments
}

// BareExpression drops the comments and spaces around an expression, and the parentheses around all of it.
func BareExpression(expression string) string {
	var text strings.Builder
	for i := 0; i < len(expression); i += PieceLength(expression[i:]) {
		if CommentLength(expression[i:]) == 0 {
			text.WriteString(expression[i : i+PieceLength(expression[i:])])
		}
	}
	bare := strings.TrimSpace(text.String())
	for range 100 {
		if !strings.HasPrefix(bare, "(") || balancedLength(bare, '(', ')') != len(bare) {
			break
		}
		bare = strings.TrimSpace(bare[1 : len(bare)-1])
	}
	return bare
}

// Uses yields the identifiers of some statements.
func Uses(code string) iter.Seq[Use] {
	return func(yield func(Use) bool) {
		var outer []bool // for each open brace, whether all in it is conditional
		inBlock, inStatement, parentheses := false, false, 0
		directives, atStart := 0, true // the open #ifs
		for i := 0; i < len(code); {
			word := Word(code[i:])
			next := i + max(len(word), PieceLength(code[i:]))
			switch c := code[i]; {
			case c == '#' && strings.TrimLeft(code[strings.LastIndexByte(code[:i], '\n')+1:i], " \t") == "":
				line, _, _ := strings.Cut(code[i:], "\n")
				directive := Word(strings.TrimLeft(line, "# \t"))
				if strings.HasPrefix(directive, "if") {
					directives++
				} else if directive == "endif" {
					directives--
				}
				i += len(line)
				continue
			case c == '(':
				parentheses++
			case c == ')':
				parentheses--
			case c == '{':
				outer, inBlock, inStatement = append(outer, inBlock), inBlock || inStatement, false
			case c == '}' && len(outer) > 0:
				outer, inBlock, inStatement = outer[:len(outer)-1], outer[len(outer)-1], false
			case c == ';' && parentheses == 0:
				inStatement = false
			case slices.Contains([]string{"if", "else", "while", "for", "switch"}, word):
				inStatement = true
			case word != "" && !yield(Use{word, i, strings.TrimSpace(code[next:]), inBlock || inStatement || directives > 0, atStart}):
				return
			}
			if CommentLength(code[i:]) == 0 && !unicode.IsSpace(rune(code[i])) {
				atStart = strings.IndexByte(";{}", code[i]) >= 0 && parentheses == 0
			}
			i = next
		}
	}
}

// Definition is a macro or a function.
type Definition struct {
	Body    string
	IsMacro bool
}

// CollectDefinitions adds the macros and functions of some code, by name.
func CollectDefinitions(code string, found map[string]Definition) {
	for i := 0; i < len(code); {
		word := Word(code[i:])
		rest := code[i+max(len(word), PieceLength(code[i:])):]
		after := strings.TrimLeft(rest, " \t\n")
		switch {
		case word == "define" && strings.HasSuffix(strings.TrimRight(code[:i], " \t"), "#"):
			name := Word(after)
			rest = after[len(name):]
			end := 0
			for end < len(rest) && (rest[end] != '\n' || end > 0 && rest[end-1] == '\\') {
				end += PieceLength(rest[end:])
			}
			found[name], rest = Definition{rest[:end], true}, rest[end:]
		case word != "" && strings.HasPrefix(after, "("):
			rest = after[max(balancedLength(after[:min(len(after), 1000)], '(', ')'), 1):]
			if body := strings.TrimLeft(rest, " \t\n"); strings.HasPrefix(body, "{") {
				size := BlockLength(body)
				if size == 0 {
					return
				}
				found[word], rest = Definition{Body: body[:size]}, body[size:]
			}
		}
		i = len(code) - len(rest)
	}
}
