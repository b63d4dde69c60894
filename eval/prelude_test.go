package eval

import (
	"testing"

	"lispkit/parser"
)

func TestThePrelude(t *testing.T) {
	checkValues(t, parser.Options{}, []valueCase{
		{"numbers and booleans", "list(abs(~3), min(1, 2), max(1, 2), not(true), null(0), lt(1, 1), compose(car, cdr)(list(1, 2)))", "(3 1 2 false false false 2)"},
		{"append, range, member and sort", "list(append(list(1), list(2)), range(3, 1), member(nil, list(nil)), sort(list(3, 1, 2, 1)))", "((1 2) nil true (1 1 2 3))"},
		{"foldl goes forwards, and foldr backwards", "list(foldl(lambda(a x) a * 10 + x, 0, list(1, 2)), foldr(lambda(x a) a * 10 + x, 0, list(1, 2)))", "(12 21)"},
		{"functions in a row", "foldr(cons, nil, reverse(sort(filter(lambda(n) eq(n % 2, 1), range(0, 8)))))", "(7 5 3 1)"},
		{"take and drop", "list(take(2, range(0, 5)), drop(3, range(0, 5)), take(9, list(1)))", "((0 1) (3 4) (1))"},
		{"zip ends with the shorter list", `zip(list(1, 2, 3), list("a", "b"))`, `((1 "a") (2 "b"))`},
		{"concat", "concat(list(list(1), nil, list(2, 3)))", "(1 2 3)"},
		{"any stops at the first", "list(any(null, list(1, nil)), all(atom, nil), any(lambda(x) eq(1 / x, 1), list(1, 0)))", "(true true true)"},
		{"range across the largest small integer", "range(9223372036854775806, 9223372036854775809)", "(9223372036854775806 9223372036854775807 9223372036854775808)"},
		{"range across the least small integer", "range(~9223372036854775810, ~9223372036854775806)", "(-9223372036854775810 -9223372036854775809 -9223372036854775808 -9223372036854775807)"},
		{"range of large integers", "range(18446744073709551616, 18446744073709551618)", "(18446744073709551616 18446744073709551617)"},
		{"reverse of a long list of mixed items", `l = concat(list(range(0, 40), list("a"), range(0, 90))) $ eq(reverse(l), foldl(lambda(r x) cons(x, r), nil, l))`, "true"},
		{"explode keeps a letter of several bytes whole", `explode("añb")`, `("a" "ñ" "b")`},
		{"implode", `implode(list("ab", "", "c"))`, `"abc"`},
		{"ord, chr and show", `list(ord("A"), chr(955), show(list(1, nil)))`, `(65 "λ" "(1 nil)")`},
		{"the first and the last character", "map(ord, map(chr, list(0, 1114111)))", "(0 1114111)"},
		{"kind", `map(kind, list(1, true, "s", nil, car))`, `("integer" "boolean" "string" "list" "function")`},
		{"compare", `list(compare(2, 10), compare("b", "a"), compare(list(1, "a"), list(1, "a")))`, "(-1 1 0)"},
		{"sort orders lists item by item", `sort(list(list(2, "a"), list(1, "b")))`, `((1 "b") (2 "a"))`},
		{"sort orders strings by more than their first bytes", `sort(list("abcdefgh", "abcdefg", "", "é", "abcdefga", "b", "abcdefgh", "ab"))`, `("" "ab" "abcdefg" "abcdefga" "abcdefgh" "abcdefgh" "b" "é")`},
		{"sort orders large integers among small ones", "sort(list(1, 18446744073709551616, ~18446744073709551616, ~5))", "(-18446744073709551616 -5 1 18446744073709551616)"},
		{"sort of nothing", "sort(nil)", "nil"},
		{"sort of a long list", "eq(sort(reverse(range(0, 40000))), range(0, 40000))", "true"},
		{"sortBy keeps equal keys in their order", "sortBy(length, list(list(1, 2), list(3), list(4)))", "((3) (4) (1 2))"},
		{"expect of equal values", "expect(1 + 1, 2)", "true"},
		{"expectError of errors", `list(expectError(lambda() car(nil)), expectError(lambda() expectError(lambda() 1)), expectError(lambda() error("x")))`, "(true true true)"},
		{"debug gives its value, even if it writes nowhere", `debug("x", 5)`, "5"},
	})
}

func TestTheTextLibrary(t *testing.T) {
	checkValues(t, parser.Options{}, []valueCase{
		{"lines, words, split and join at their edges", "#load \"text\"\nlist(lines(\"\"), lines(\"a\n\nb\n\"), length(lines(\"a\nb\")), words(\"  \"), split(\",\", \"\"), split(\"ab\", \"1abab2\"), join(\"-\", nil))", `(nil ("a" "" "b") 2 nil ("") ("1" "" "2") "")`},
		{"words and join", "join(\", \", words(\" a\tbc\n d \"))", `"a, bc, d"`},
		{"integer takes any sign and size", "#load \"text\"\nmap(integer, list(\"007\", \" -3 \", \"~2\", \"+4\", \"123456789012345678901234567890\"))", "(7 -3 -2 4 123456789012345678901234567890)"},
	})
	checkErrors(t, parser.Options{}, []errorCase{
		{"integer with a space inside", "#load \"text\"\ninteger(\"1 2\")", "2:1", "a string of digits", ""},
		{"integer with two signs", "#load \"text\"\ninteger(\"--2\")", "2:1", "a string of digits", ""},
		{"integer of nothing", "#load \"text\"\ninteger(\"\")", "2:1", "a string of digits", ""},
		{"split at nothing", "#load \"text\"\nsplit(\"\", \"ab\")", "2:1", "a separator that is not empty", "explode(s)"},
		{"join of a number", "#load \"text\"\njoin(\",\", list(\"a\", 1))", "2:1", "'join' needs a string as each item", ""},
		{"words of a list", "#load \"text\"\nwords(nil)", "2:1", "'words' needs a string", ""},
	})
}

func TestAnErrorInThePreludePointsAtTheUsersCall(t *testing.T) {
	checkErrors(t, parser.Options{}, []errorCase{
		{"length of a number", "length(5)", "1:1", "'length' needs a list, but got the integer 5", ""},
		{"length of a string", `length("abc")`, "1:1", "'length' needs a list", "explode(s)"},
		{"map over a string", `map(abs, "abc")`, "1:1", "'map' needs a list, but", "explode(s)"},
		{"sum of a number", "sum(5)", "1:1", "'sum' needs a list, but", ""},
		{"sum of a function gets no hint about calling it", "sum(abs)", "1:1", "'sum' needs a list, but", ""},
		{"sum of a string, inside a function", "f = lambda(l) sum(l) $\nf(list(\"a\"))", "1:15", "'sum' needs an integer as each item of its list", ""},
		{"sum of a list of lists", "sum(list(nil))", "1:1", "as each item", ""},
		{"concat of numbers", "concat(list(1))", "1:1", "'concat' needs a list as each item of its list", ""},
		{"an index past the end", "nth(list(1), 1)", "1:1", "index below", "counted from 0"},
		{"a negative index", "nth(list(1), ~1)", "1:1", "0 or more", ""},
		{"append to a number", "append(nil, 5)", "1:1", "'append' needs a list as its second argument", ""},
		{"max of a list gets no hint about the order", "max(1, nil)", "1:1", "'max' needs an integer, but", ""},
		{"map of a number, in a later entry", "1 + 1 $\nmap(5, list(1))", "2:1", "'map' needs a function", "map(f, l)"},
		{"map with its arguments swapped", "map(list(1), abs)", "1:1", "'map' needs a list", "map(f, l)"},
		{"drop from a number", "drop(0, 5)", "1:1", "'drop' needs a list", "drop(n, l)"},
		{"null as the list of map", "map(abs, null)", "1:1", "'map' needs a list", "nil"},
		{"null as the list of length", "length(null)", "1:1", "'length' needs a list", "null is the function"},
		{"map of a function of two", "map(lambda(a b) a, list(1))", "1:1", "takes 2 arguments, but 'map' gives it 1", ""},
		{"map of an operator", "map(car, list(1))", "1:1", "'car' needs a non-empty list", ""},
		{"map of a prelude function", "map(length, list(1))", "1:1", "'length', which 'map' calls on each item, needs a list", ""},
		{"foldl of a prelude function", "foldl(max, 0, list(nil))", "1:1", "'max', which 'foldl' calls on each item, needs an integer", ""},
		{"a function of compose is not called on items", "compose(abs, length)(5)", "1:1", "this call needs a list", ""},
		{"a prelude function in a variable", "(lambda(f) 1 + f(abs, 5))(map)", "1:16", "'f' needs a list", ""},
		{"filter with a prelude function that gives numbers", "filter(abs, list(1))", "1:1", "'filter' needs a boolean", ""},
		{"filter with a lambda that gives lists", "filter(lambda(x) x, list(nil))", "1:1", "from its function for each item", ""},
		{"not, as a value, of a number", "(lambda(f) f(1))(not)", "1:12", "needs a boolean, but got", ""},
		{"sort of a number and a string", `sort(list(1, "a"))`, "1:1", "cannot order the items of its list: it cannot compare the integer 1 with the string", ""},
		{"sort of a string and a number", `sort(list("a", 1))`, "1:1", `cannot order the items of its list: it cannot compare the string "a" with`, ""},
		{"sortBy with keys that have no order", "sortBy(atom, list(1, 2))", "1:1", "'sortBy' cannot order the keys", ""},
		{"chr of a surrogate", "chr(55296)", "1:1", "the code of a character", ""},
		{"chr of a number whose last 32 bits are a character", "chr(4294967361)", "1:1", "the code of a character", ""},
		{"chr of a negative such number", "chr(~4294967231)", "1:1", "the code of a character", ""},
		{"ord of nothing", `ord("")`, "1:1", "a string of one character", ""},
		{"ord of two letters", `ord("ab")`, "1:1", "a string of one character", ""},
	})
}

func TestChecksThatFail(t *testing.T) {
	checkErrors(t, parser.Options{}, []errorCase{
		{"error has its message", `if true then error("no such key") else 1`, "1:14", "no such key", ""},
		{"error of an empty string", `error("")`, "1:1", `""`, ""},
		{"error of a list", `error(list(1, "a"))`, "1:1", `(1 "a")`, ""},
		{"expect of two numbers", "expect(1, 2)", "1:1", "expected 2, but got 1", ""},
		{"expect of two short lists", "expect(reverse(list(1, 2)), list(1, 2))", "1:1", "expected (1 2), but got (2 1)", "item 1"},
		{"expect of lists whose last items differ", "expect(range(0, 99), append(range(0, 98), list(0)))", "1:1", "expected (… 96 97 0)", "98 in place of 0"},
		{"expect of lists that differ in the middle", "expect(range(0, 1000), append(range(0, 500), range(501, 1000)))", "1:1", "expected (… 498 499 501 502 503 …), but got (… 498 499 500 501 502 …)", "item 501"},
		{"expect of a list that is too short", "expect(list(1, 2), list(1, 2, 3))", "1:1", "but got (1 2)", "item 3, counting from 1: the list has ended, and 3 is missing"},
		{"expect of an inner list that is too long", "expect(list(nil, list(2)), list(nil, nil))", "1:1", "but got (nil (2))", "item 1 of item 2, counting from 1: the list should have ended, but has 2"},
		{"expect of long strings", "expect(list(show(range(0, 100))), list(show(range(0, 99))))", "1:1", `97 98 99)")`, "character 288 of item 1"},
		{"expect of long integers", "expect(1000000000000000000000000, 1000000000000100000000000)", "1:1", "expected 1000000000000100000000000", "character 14"},
		{"expect of deep lists", "nest = lambda(x) foldl(lambda(l i) list(i, l), x, range(0, 50)) $ expect(nest(1), nest(2))", "1:67", "expected … (2 (1 (0 2))) …", "50 lists deep"},
		{"expect of a line end and of \\n", `expect(chr(10), "\n")`, "1:1", `expected "\n", but got "<chr(10)>"`, "no escape"},
		{"expect of a tab and of \\t", `expect("\t", chr(9))`, "1:1", `expected "<chr(9)>", but got "\t"`, "no escape"},
		{"a line end alone gets no hint about escapes", `expect(chr(10), 1)`, "1:1", "expected 1", ""},
		{"nor does a backslash alone", `expect("\n", 1)`, "1:1", "expected 1", ""},
		{"expectError of a call that works", "expectError(lambda() 1 + 41)", "1:1", "expected an error, but got 42", ""},
		{"expectError of a value", "expectError(5)", "1:1", "but got the integer 5", "put the call inside a lambda"},
		{"expectError of a function with a parameter", "expectError(lambda(x) car(x))", "1:1", "without parameters", "inside a lambda"},
		{"the depth limit is not the expected error", "f = lambda() 1 + f() $ expectError(f)", "1:18", "recursion too deep", "base case"},
		{"nor is the limit on integers", "f = lambda(n) f(n * n) $ expectError(lambda() expectError(lambda() f(2)))", "1:19", "size limit", ""},
		{"nor is the limit on expectError itself", "f = lambda() expectError(f) $ f()", "1:14", "100 calls of expectError", ""},
	})
}
