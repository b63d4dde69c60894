// Package henderson recognises Henderson's parenthesised Lispkit Lisp. Many people mean
// that language by the name LispKit, so an error should tell them that this one is
// different.
package henderson

import (
	"regexp"
	"slices"
	"strings"
)

// form is an S-expression: an atom or, if atom is "", a list. (a . (b c)) is stored as (a
// b c), so a dot remains as an item only before an atom.
type form struct {
	atom  string
	items []form
}

const maxTokens, maxDepth = 5000, 400

// read parses the list at the start of text. Closing parentheses may be missing at the
// end.
func read(text string) (f form, ok bool) {
	text = text[:min(len(text), 20*maxTokens)]
	comments := regexp.MustCompile(`(?s)/\*.*?\*/|(?m);.*?$`)
	text = comments.ReplaceAllString(text, "")
	tokens := regexp.MustCompile(`[().]|[^\s().]+`).FindAllString(text, maxTokens)
	var next func(depth int) form
	next = func(depth int) (f form) {
		f.atom, tokens = tokens[0], tokens[1:]
		if f.atom != "(" || depth > maxDepth {
			return f
		}
		f.atom = ""
		for len(tokens) > 0 && tokens[0] != ")" {
			item := next(depth + 1)
			last := len(f.items) - 1
			if item.atom == "" && last >= 0 && f.items[last].atom == "." {
				f.items = append(f.items[:last], item.items...)
			} else {
				f.items = append(f.items, item)
			}
		}
		tokens = tokens[min(len(tokens), 1):]
		return f
	}
	isInfixSyntax := func(t string) bool { return strings.ContainsAny(t, ",=$") }
	if len(tokens) == 0 || tokens[0] != "(" || slices.ContainsFunc(tokens, isInfixSyntax) {
		return f, false
	}
	f = next(0)
	return f, len(f.items) > 0
}

// IsObjectCode reports whether text is code for Henderson's SECD machine, with
// instructions written as numbers or as names.
func IsObjectCode(text string) bool {
	f, ok := read(text)
	starts := strings.Fields("1 2 3 6 LD LDC LDF DUM")
	return ok && slices.Contains(starts, strings.ToUpper(f.items[0].atom)) &&
		slices.ContainsFunc(f.items, func(f form) bool {
			return slices.Contains([]string{"4", "7", "21", "AP", "RAP", "STOP"}, strings.ToUpper(f.atom))
		})
}

// Translate reports whether text is a program in Henderson's language, and translates it:
// (ADD X (QUOTE 1)) becomes x + 1. The translation is "" if some part cannot be
// translated.
func Translate(text string) (lispKit string, isHendersons bool) {
	f, ok := read(text)
	if !ok || len(f.items) < 2 {
		return "", false
	}
	t := &translator{}
	lispKit = t.expr(f)
	head := f.items[0].atom
	isKeyword := arities()[strings.ToUpper(head)] != 0
	isUpperCase := head == strings.ToUpper(head)
	isHendersons = isKeyword && (isUpperCase || t.distinctive) && t.isWellFormed(f)
	if t.failed {
		lispKit = ""
	}
	return lispKit, isHendersons
}

// arities maps each keyword to its number of operands, or to -1 if that varies.
func arities() map[string]int {
	return map[string]int{
		"QUOTE": 1, "CAR": 1, "CDR": 1, "ATOM": 1, "LAMBDA": 2, "IF": 3, "LET": -1, "LETREC": -1,
		"CONS": 2, "EQ": 2, "LEQ": 2, "ADD": 2, "SUB": 2, "MUL": 2, "DIV": 2, "REM": 2,
	}
}

type translator struct {
	distinctive bool // the program has a form that shows it is not Scheme
	failed      bool // some form could not be translated
}

// isWellFormed reports whether the list f has the operands that its keyword needs. A list
// that does not begin with a keyword is a call, and may have any.
func (t *translator) isWellFormed(f form) bool {
	n := arities()[strings.ToUpper(f.items[0].atom)]
	if n < 0 {
		isBadBinding := func(b form) bool { return len(b.items) < 2 || b.items[0].atom == "" }
		return len(f.items) > 2 && !slices.ContainsFunc(f.items[2:], isBadBinding)
	}
	return n == 0 || n == len(f.items)-1
}

func (t *translator) all(forms []form, translate func(form) string) (texts []string) {
	for _, f := range forms {
		texts = append(texts, translate(f))
	}
	return texts
}

func (t *translator) expr(f form) string {
	if len(f.items) == 0 || !t.isWellFormed(f) {
		t.failed = t.failed || f.atom == "" || f.atom == "."
		return strings.ReplaceAll(strings.ToLower(f.atom), "-", "_")
	}
	keyword, args := strings.ToLower(f.items[0].atom), f.items[1:]
	infix := map[string]string{"add": " + ", "sub": " - ", "mul": " * ", "div": " / ", "rem": " % "}[keyword]
	switch {
	case infix != "":
		t.distinctive = true
		return t.operand(args[0]) + infix + t.operand(args[1])
	case keyword == "quote":
		return t.constant(args[0])
	case keyword == "if":
		return "if " + t.expr(args[0]) + " then " + t.expr(args[1]) + " else " + t.expr(args[2])
	case keyword == "lambda":
		return "lambda(" + strings.Join(t.all(args[0].items, t.expr), " ") + ") " + t.expr(args[1])
	case keyword == "let", keyword == "letrec":
		return keyword + " " + strings.Join(t.all(args[1:], t.binding), " and ") + " in " + t.expr(args[0]) + " end"
	}
	return t.operand(f.items[0]) + "(" + strings.Join(t.all(args, t.expr), ", ") + ")"
}

// operand translates f, and adds parentheses if it needs them to be an operand.
func (t *translator) operand(f form) string {
	text := t.expr(f)
	if len(f.items) > 0 && slices.Contains(strings.Fields("ADD SUB MUL DIV REM IF LAMBDA"), strings.ToUpper(f.items[0].atom)) {
		return "(" + text + ")"
	}
	return text
}

// binding translates (name . value) to name = value.
func (t *translator) binding(b form) string {
	value := form{items: b.items[1:]}
	t.distinctive = t.distinctive || strings.EqualFold(value.items[0].atom, "lambda")
	if value.items[0].atom == "." {
		value = b.items[len(b.items)-1]
	}
	return t.expr(b.items[0]) + " = " + t.expr(value)
}

// constant translates the operand of QUOTE.
func (t *translator) constant(f form) string {
	switch digits := strings.TrimPrefix(f.atom, "-"); {
	case f.items != nil:
		return "list(" + strings.Join(t.all(f.items, t.constant), ", ") + ")"
	case digits != "" && strings.Trim(digits, "0123456789") == "":
		t.distinctive = true
		return strings.Replace(f.atom, "-", "~", 1)
	}
	t.failed = t.failed || f.atom == "."
	if word, ok := map[string]string{"": "nil", "NIL": "nil", "T": "true", "F": "false"}[strings.ToUpper(f.atom)]; ok {
		return word
	}
	return `"` + f.atom + `"`
}
