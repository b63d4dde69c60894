package scope

import (
	"regexp"
	"strings"

	"lispkit/ast"
	"lispkit/internal/lang/hint"
)

// foreignFunction returns a hint for a function that other languages have, such as
// isEmpty, or nil. after is the source text that follows the name; the hint takes its
// argument from there.
func foreignFunction(word, after string) *hint.Hint {
	x := "x"
	if argument := regexp.MustCompile(`^ *\((\w{1,20})\)`).FindStringSubmatch(after); argument != nil {
		x = argument[1]
	}
	// Reduce numberp, isNumber and is_number to "number".
	plain := strings.ToLower(word)
	tested := strings.TrimSuffix(strings.TrimLeft(strings.TrimPrefix(plain, "is"), "_"), "p")
	switch tested {
	case "number", "integer", "int", "num":
		return hint.KindTest.With(x, "integer")
	case "string", "symbol":
		return hint.KindTest.With(x, "string")
	case "boolean", "bool":
		return hint.KindTest.With(x, "boolean")
	case "function", "procedure":
		return hint.KindTest.With(x, "function")
	case "list":
		if plain != tested {
			return hint.KindTest.With(x, "list")
		}
	case "pair", "cons":
		if plain != tested {
			return hint.PairTest.With(x)
		}
	case "empty", "nil", "null":
		if plain != "null" {
			return hint.EmptyTest.With(x)
		}
	case "zero":
		return hint.ZeroTest.With(x)
	}
	advice, known := map[string]hint.Advice{
		"or": hint.Either, "equal": hint.Equal, "equals": hint.Equal, "eql": hint.Equal,
		"neq": hint.Unequal,
		"gt":  hint.Greater, "geq": hint.AtLeast, "gte": hint.AtLeast, "ge": hint.AtLeast,
		"le": hint.AtMost, "lte": hint.AtMost,
		"div": hint.Divide, "quotient": hint.Divide, "pow": hint.Power, "expt": hint.Power,
		"cond": hint.ElseIf, "quote": hint.Quote,
	}[plain]
	if !known {
		return nil
	}
	return advice.With()
}

// foreignName returns a hint for a name that other languages define, such as head for car,
// or nil.
func foreignName(name *ast.Name) *hint.Hint {
	switch name.Text {
	case "print", "println", "display", "printf", "write":
		return hint.Print.With()
	case "head", "hd", "first":
		return hint.Head.With().Replacing(name.Span, "car")
	case "tail", "tl", "rest":
		return hint.Tail.With().Replacing(name.Span, "cdr")
	case "len", "size":
		return hint.Length.With().Replacing(name.Span, "length")
	case "mod", "rem", "modulo", "remainder":
		return hint.Remainder.With()
	case "reduce", "fold":
		return hint.Fold.With()
	case "None", "NULL":
		return hint.EmptyList.With().Replacing(name.Span, "nil")
	case "define", "def", "defun":
		return hint.Define.With()
	case "toString", "str":
		return hint.Show.With()
	case "assert":
		return hint.Expect.With()
	case "while":
		return hint.While.With()
	case "for":
		return hint.For.With()
	}
	return carsAndCdrs(name.Text)
}

// carsAndCdrs returns a hint that expands one of Lisp's abbreviations, or nil. For
// example, cadr is car(cdr(l)).
func carsAndCdrs(word string) *hint.Hint {
	steps := strings.TrimSuffix(strings.TrimPrefix(word, "c"), "r")
	if word != "c"+steps+"r" || len(steps) < 2 || len(steps) > 4 || strings.Trim(steps, "ad") != "" {
		return nil
	}
	calls := ""
	for _, step := range steps {
		calls += "c" + string(step) + "r("
	}
	return hint.Nested.With(calls + "l" + strings.Repeat(")", len(steps)))
}
