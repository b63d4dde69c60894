package scope_test

import (
	"strings"
	"testing"

	"lispkit/internal/lang/hint"
	"lispkit/internal/testing/want"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// hintCase is a script whose only error is an unbound name. An empty hint means that the
// error must have none.
type hintCase struct{ name, script, at, word, hint string }

func checkHints(t *testing.T, dialect parser.Options, cases []hintCase) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			want.Errors(t, errorsIn(t, c.script, dialect), unbound(c.at, c.word, c.hint))
		})
	}
}

func TestHintsForALetThatShouldBeALetrec(t *testing.T) {
	const letrec = "write letrec"
	checkHints(t, parser.Options{}, []hintCase{
		{"a recursive function", "let f = lambda(n) f(n) in f(1) end", "1:19", "f", letrec},
		{"one binding uses another", "let a = 1 and b = a in b end", "1:19", "a", letrec},
		{"after an inner let of the same name", "let a = let a = 1 in a end + a in a end", "1:30", "a", letrec},
		{"not for another name", "let a = b in a end", "1:9", "b", ""},
		{"not after the let has ended", "let a = 1 in a end + a", "1:22", "a", ""},
	})
}

func TestHintsForMisspeltNames(t *testing.T) {
	checkHints(t, parser.Options{}, []hintCase{
		{"a local", "let total = 1 in\n  totl + 1\nend", "2:3", "totl", "did you mean 'total'?"},
		{
			"a definition, rather than the prelude's sum", "sumto = lambda(n) n $ sumt(3)", "1:23", "sumt",
			"did you mean 'sumto'?",
		},
		{"the prelude's name, if that is nearer", "revert = 1 $ reverze", "1:14", "reverze", "did you mean 'reverse'?"},
		{"a keyword with a capital", "True", "1:1", "True", "did you mean 'true'?"},
		{"an operator in capitals", "CAR(nil)", "1:1", "CAR", "did you mean 'car'?"},
		{"swapped letters in a short name", "amp", "1:1", "amp", "did you mean 'map'?"},
		{"a letter too many in a short name", "mapp", "1:1", "mapp", "did you mean 'map'?"},
		{"a letter too few in a short name", "rnge", "1:1", "rnge", "did you mean 'range'?"},
		{"a wrong letter in a name of six", "kength", "1:1", "kength", "did you mean 'length'?"},
		{"not a wrong letter in a name of five", "rangy", "1:1", "rangy", ""},
		{"not ord for odd", "odd(1)", "1:1", "odd", ""},
		{"nothing for add", "add(1, 2)", "1:1", "add", ""},
		{"not list for last", "last(nil)", "1:1", "last", ""},
		{"not sort for sqrt", "sqrt(4)", "1:1", "sqrt", ""},
		{"not a short name with another first letter", "fmap", "1:1", "fmap", ""},
		{"not a local that is out of scope", "let total = 1 in 2 end + totl", "1:26", "totl", ""},
		{"a ligature in a name", "ﬁlter(null, nil)", "1:1", "ﬁlter", "type 'filter' afresh"},
		{"a ligature in a local name", "lambda(fine) ﬁne", "1:14", "ﬁne", "type 'fine' afresh"},
		{"wide letters in a keyword", "ｎｉｌ", "1:1", "ｎｉｌ", "type 'nil' afresh"},
		{"not a ligature in an unknown name", "ﬁsh", "1:1", "ﬁsh", ""},
	})
}

func TestANameDefinedBeforeTheScriptIsSuggestedAsTheUsersOwn(t *testing.T) {
	for _, c := range []struct{ name, earlier, word string }{
		{"even a short one with a wrong letter", "old", "olt"},
		{"rather than the keyword let", "tent", "lent"},
	} {
		t.Run(c.name, func(t *testing.T) {
			err := errorsIn(t, c.word, parser.Options{}, c.earlier)
			want.Errors(t, err, unbound("1:1", c.word, "did you mean '"+c.earlier+"'?"))
		})
	}
}

func TestHintsForNamesThatAreDefinedLater(t *testing.T) {
	const moveUp = "it is defined in a later entry; move that up"
	checkHints(t, parser.Options{}, []hintCase{
		{"a later value", "f = lambda() g() $ g = 1", "1:14", "g", moveUp},
		{"used in an expression", "g() $ g = lambda() g()", "1:1", "g", moveUp},
		{"a later function that calls only itself", "f = lambda() g() $ g = lambda() g()", "1:14", "g", moveUp},
		{"rather than a similar name", "totals = 1 $ total $ total = 2", "1:14", "total", moveUp},
		{"rather than the text library", "words $ words = 2", "1:1", "words", moveUp},
		{
			"two functions that call each other", "even = lambda(n) odd(n) $ odd = lambda(n) even(n)", "1:18", "odd",
			"the two use each other; join them with and: even = … and odd = …",
		},
		{
			"three functions in a cycle",
			"a = lambda(n) c(n) $ b = lambda(n) a(n) $ x = 1 $ c = lambda(n) b(n)", "1:15", "c",
			"these use each other; join them with and: a = … and b = … and c = …",
		},
		{
			"a cycle leaves out what it only calls, and what only calls it",
			"k = 1 $ a = lambda() b(k) $ m = a $ b = lambda(n) a()", "1:22", "b",
			"the two use each other; join them with and: a = … and b = …",
		},
		{
			"a name that is defined twice is listed once", "a = lambda() b() $ b = lambda() a() $ b = 1", "1:14", "b",
			"the two use each other; join them with and: a = … and b = …",
		},
		{"not a local of a later entry", "g $ let g = 1 in g end", "1:1", "g", ""},
		{"not another later name", "g $ h = 1", "1:1", "g", ""},
	})
}

func TestAChainOfLaterNamesIsNoCycle(t *testing.T) {
	err := errorsIn(t, "a = lambda(n) b(n) $ b = lambda(n) c(n) $ c = 1", parser.Options{})
	want.Errors(t, err, unbound("1:15", "b", "move that up"), unbound("1:36", "c", "move that up"))
}

func TestHintsForAFunctionThatIsDefinedNowhere(t *testing.T) {
	checkHints(t, parser.Options{}, []hintCase{
		{
			"called by a function", "even = lambda(n) odd(n)", "1:18", "odd",
			"define it first, or #load the file that does; " +
				"if the two call each other, join them with and: even = … and odd = …",
		},
		{"called with a space", "f = lambda() g (1)", "1:14", "g", "f = … and g = …"},
		{
			"called by an inner function", "f = lambda() letrec h = lambda() g() in h end", "1:34", "g",
			"h = … and g = …",
		},
		{
			"called after an inner function", "f = lambda() letrec h = lambda() 1 in g() end", "1:39", "g",
			"f = … and g = …",
		},
		{"not if it is not called", "f = lambda() g", "1:14", "g", ""},
		{"not in the definition of a value", "v = g()", "1:5", "g", ""},
		{"not after the function has ended", "f = lambda() 1 $ g()", "1:18", "g", ""},
		{"a function of the text library", `words("a b")`, "1:1", "words", `start the file with the line #load "text"`},
	})
}

func TestHintsForHabitsFromOtherLanguages(t *testing.T) {
	checkHints(t, parser.Options{}, []hintCase{
		{"return", "f = lambda(x) return (x + 1) * 2", "1:15", "return", "there is no return"},
		{"a comment after two dashes", "1 -- remark", "1:6", "remark", "comments start with #, not --"},
		{"not after one dash", "1 - remark", "1:5", "remark", ""},
		{"not after two dashes apart", "1 - -remark", "1:6", "remark", ""},
		{"a message without quotes", "f = lambda(x) error(negative)", "1:21", "negative", `in quotes: "negative"`},
		{"a string without quotes for explode", "explode(hello)", "1:9", "hello", `in quotes: "hello"`},
		{"a character without quotes", "ord(a)", "1:5", "a", `in quotes: "a"`},
		{"no quotes for a part of the argument", "ord(a + 1)", "1:5", "a", ""},
		{"no quotes for a function that takes no string", "abs(a)", "1:5", "a", ""},
		{"len", "len(nil)", "1:1", "len", "length(l)"},
		{"cadr", "l = list(1, 2) $ cadr(l)", "1:18", "cadr", "write car(cdr(l))"},
		{"isNumber", "f = lambda(x) isNumber(x)", "1:15", "isNumber", `eq(kind(x), "integer")`},
		{"empty", "f = lambda(l) empty(l)", "1:15", "empty", "eq(l, nil)"},
		{"gt", "f = lambda(a b) gt(a, b)", "1:17", "gt", "lt(b, a)"},
		{"an argument after a space is copied", "lambda(n) zerop (n)", "1:11", "zerop", "eq(n, 0)"},
		{"a longer argument is not copied", "lambda(n) zerop(n - 1)", "1:11", "zerop", "eq(x, 0)"},
		{"a foreign function that is not called", "empty", "1:1", "empty", ""},
		{"a foreign name that is not called", "head", "1:1", "head", "car(l)"},
		{"a foreign name, rather than a similar own name", "heads = 1 $ head", "1:13", "head", "car(l)"},
		{
			"an own name in another case, rather than a foreign name", "Head = 1 $ head", "1:12", "head",
			"did you mean 'Head'?",
		},
		{
			"a similar own name, rather than a foreign function", "emptyQ = 1 $ empty(1)", "1:14", "empty",
			"did you mean 'emptyQ'?",
		},
		{"a foreign function, rather than a similar operator", "neq(1, 2)", "1:1", "neq", "not(eq(a, b))"},
		{"List is a misspelling and not a test", "List(1)", "1:1", "List", "did you mean 'list'?"},
		{"Cons is a misspelling and not a test", "Cons(1)", "1:1", "Cons", "did you mean 'cons'?"},
		{"Null is a misspelling and not a test", "Null(1)", "1:1", "Null", "did you mean 'null'?"},
	})
}

func TestHintsForCallsOfOtherLanguagesFunctions(t *testing.T) {
	for _, c := range []struct{ words, hint string }{
		{"print println display printf write", "write just the expression"},
		{"head hd first", "car(l)"},
		{"tail tl rest", "cdr(l)"},
		{"len size", "length(l)"},
		{"mod rem modulo remainder", "a % b"},
		{"reduce fold", "foldl(f, acc, l)"},
		{"None", "the empty list is written nil"},
		{"define def defun", "write x = 1 to define a name"},
		{"toString str", "show(x)"},
		{"assert", "expect(actual, wanted)"},
		{"while", "no loops: use recursion"},
		{"for", "no loops: use map"},
		{"cddr", "write cdr(cdr(l))"},
		{"cdaar", "write cdr(car(car(l)))"},
		{"cadddr", "write car(cdr(cdr(cdr(l))))"},
		{"numberp isNumber is_number isInteger isInt isNum", `eq(kind(7), "integer")`},
		{"stringp isSymbol", `eq(kind(7), "string")`},
		{"booleanp isBool", `eq(kind(7), "boolean")`},
		{"functionp isProcedure", `eq(kind(7), "function")`},
		{"listp isList", `eq(kind(7), "list")`},
		{"consp isPair", "if atom(7) then false else not(null(7))"},
		{"empty isEmpty isNil nullp", "eq(7, nil)"},
		{"zerop isZero", "eq(7, 0)"},
		{"or", "if a then true else b"},
		{"equal equals eql Equal", "write eq(a, b)"},
		{"gt", "write lt(b, a)"},
		{"geq gte ge", "write leq(b, a)"},
		{"le lte", "compare integers with leq(a, b)"},
		{"div quotient", "a / b"},
		{"pow expt", "no power operator"},
		{"cond", "else if"},
		{"quote", "no quote operator"},
		{"pair isPrime cr caddddr cabdr addr cadd", ""},
	} {
		for word := range strings.FieldsSeq(c.words) {
			t.Run(word, func(t *testing.T) {
				want.Errors(t, errorsIn(t, word+"(7)", parser.Options{}), unbound("1:1", word, c.hint))
			})
		}
	}
}

func TestHintsInTheStrictDialect(t *testing.T) {
	const inPrelude = " is in the prelude, which needs the default dialect"
	checkHints(t, strict, []hintCase{
		{"length", "let x = nil in length(x) end $", "1:16", "length", "length" + inPrelude},
		{"list", "let x = 1 in list(x) end $", "1:14", "list", "list" + inPrelude},
		{"null as a function", "let x = 1 in null(x) end $", "1:14", "null", "null" + inPrelude},
		{"null as a value", "let x = cons(1, null) in x end $", "1:17", "null", "the empty list is written nil"},
		{"NULL as a value", "let x = NULL in x end $", "1:9", "NULL", "the empty list is written nil"},
		{"a misspelt operator", "let x = 1 in conss(x) end $", "1:14", "conss", "did you mean 'cons'?"},
		{"the prelude is not suggested", "let x = 1 in lengthh(x) end $", "1:14", "lengthh", ""},
		{"the text library is not suggested", "let x = 1 in words(x) end $", "1:14", "words", ""},
		{"a hint uses only the course's language", "let x = 1 in gt(x, 2) end $", "1:14", "gt", "leq(b + 1, a)"},
	})
}

func TestHintsInTheOriginalDialect(t *testing.T) {
	checkHints(t, parser.Options{Original: true}, []hintCase{
		{"a hint has no commas between arguments", "let x = 1 in equal(x 2) end $", "1:14", "equal", "eq(a b)"},
	})
}

func TestFixesThatAnEditorCanApply(t *testing.T) {
	for _, c := range []struct {
		name, script string
		dialect      parser.Options
		want         string
	}{
		{name: "a misspelling", script: "1 + lengthh(nil)", want: "1 + length(nil)"},
		{name: "a ligature", script: "ﬁlter(null, nil)", want: "filter(null, nil)"},
		{name: "missing quotes", script: "error(oops)", want: `error("oops")`},
		{name: "return", script: "lambda(x) return(x)", want: "lambda(x) (x)"},
		{name: "head", script: "head(nil)", want: "car(nil)"},
		{name: "tail", script: "tail(nil)", want: "cdr(nil)"},
		{name: "len", script: "len(nil)", want: "length(nil)"},
		{name: "None", script: "None", want: "nil"},
		{name: "null", script: "let x = null in x end $", dialect: strict, want: "let x = nil in x end $"},
	} {
		t.Run(c.name, func(t *testing.T) {
			h := hint.Of(source.Diagnostics(errorsIn(t, c.script, c.dialect))[0])
			if h == nil || h.Fix == nil {
				t.Fatalf("the hint %v has no fix", h)
			}
			if got := c.script[:h.Fix.Span.Start] + h.Fix.Text + c.script[h.Fix.Span.End:]; got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
}
