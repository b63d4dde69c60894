package eval

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"lispkit/internal/testing/sample"
	"lispkit/internal/testing/seeded"
	"lispkit/lexer"
)

var laterNames = strings.Fields("take drop zip concat any all compare sortBy explode implode ord chr show kind error expect")

// naiveLibrary is the naive evaluator's own version of the functions beyond the first prelude.
func naiveLibrary() map[string]*any {
	names := map[string]*any{}
	define := func(name string, arity int, call func(a []any) any) {
		fn := any(&naiveFunc{arity, call})
		names[name] = &fn
	}
	cut := func(a []any) ([]any, int) {
		l, n := as[[]any](a[1]), as[*big.Int](a[0])
		if n.Cmp(big.NewInt(int64(len(l)))) > 0 {
			return l, len(l)
		}
		return l, int(n.Int64()) * max(n.Sign(), 0)
	}
	search := func(a []any, decides bool) bool {
		return slices.ContainsFunc(as[[]any](a[1]), func(x any) bool { return as[bool](naiveApply(a[0], x)) == decides })
	}
	define("list", -1, func(a []any) any { return a })
	define("needs", 2, func([]any) any { panic(fault("needs")) })
	define("take", 2, func(a []any) any { l, n := cut(a); return l[:n] })
	define("drop", 2, func(a []any) any { l, n := cut(a); return l[n:] })
	define("zip", 2, func(a []any) any {
		x, y, pairs := as[[]any](a[0]), as[[]any](a[1]), []any{}
		for i := range min(len(x), len(y)) {
			pairs = append(pairs, []any{x[i], y[i]})
		}
		return pairs
	})
	define("concat", 1, func(a []any) any {
		all := []any{}
		for _, l := range as[[]any](a[0]) {
			all = append(all, as[[]any](l)...)
		}
		return all
	})
	define("any", 2, func(a []any) any { return search(a, true) })
	define("all", 2, func(a []any) any { return !search(a, false) })
	define("compare", 2, func(a []any) any { return big.NewInt(int64(naiveCompare(a[0], a[1]))) })
	define("sort", 1, func(a []any) any { return naiveSort(as[[]any](a[0]), as[[]any](a[0])) })
	define("sortBy", 2, func(a []any) any {
		var keys []any
		for _, x := range as[[]any](a[1]) {
			keys = append(keys, naiveApply(a[0], x))
		}
		return naiveSort(keys, as[[]any](a[1]))
	})
	define("sortByKeys", 2, nil)
	define("explode", 1, func(a []any) any {
		chars := []any{}
		for _, r := range as[string](a[0]) {
			chars = append(chars, string(r))
		}
		return chars
	})
	define("implode", 1, func(a []any) any {
		text := ""
		for _, s := range as[[]any](a[0]) {
			text += as[string](s)
		}
		return text
	})
	define("ord", 1, func(a []any) any {
		if chars := []rune(as[string](a[0])); len(chars) == 1 {
			return big.NewInt(int64(chars[0]))
		}
		panic(fault("needs"))
	})
	define("chr", 1, func(a []any) any {
		if n := as[*big.Int](a[0]); n.BitLen() < 30 && utf8.ValidRune(rune(n.Int64())) {
			return string(rune(n.Int64()))
		}
		panic(fault("needs"))
	})
	define("show", 1, func(a []any) any {
		if strings.Contains(naiveText(a[0]), "<function>") {
			panic(tooLong) // its functions have no names
		}
		return naiveText(a[0])
	})
	define("kind", 1, func(a []any) any {
		kinds := map[string]string{"*big.Int": "integer", "bool": "boolean", "string": "string", "[]interface {}": "list", "*eval.naiveFunc": "function"}
		return kinds[fmt.Sprintf("%T", a[0])]
	})
	define("error", 1, func([]any) any { panic(fault("error")) })
	define("expect", 2, func(a []any) any {
		if !as[bool](naiveOperator(lexer.Eq, a)) {
			panic(fault("but got"))
		}
		return true
	})
	return names
}

func naiveApply(f, x any) any {
	fn := as[*naiveFunc](f)
	if fn.arity > 1 || fn.arity == 0 {
		panic(fault("takes"))
	}
	return fn.call([]any{x})
}

func naiveCompare(a, b any) int {
	if fmt.Sprintf("%T", a) == fmt.Sprintf("%T", b) {
		switch a := a.(type) {
		case *big.Int:
			return a.Cmp(b.(*big.Int))
		case string:
			return slices.Compare([]rune(a), []rune(b.(string)))
		case []any:
			return slices.CompareFunc(a, b.([]any), naiveCompare)
		}
	}
	panic(fault("cannot compare"))
}

// naiveSort is insertion sort, which is plainly stable.
func naiveSort(keys, items []any) []any {
	keys, items = slices.Clone(keys), append([]any{}, items...)
	for i := range keys {
		for j := i; j > 0 && naiveCompare(keys[j-1], keys[j]) > 0; j-- {
			keys[j-1], keys[j], items[j-1], items[j] = keys[j], keys[j-1], items[j], items[j-1]
		}
	}
	return items
}

func TestLibraryAgreesWithTheNaiveEvaluator(t *testing.T) {
	in, succeeded := New(Limits{}), map[string]int{}
	shapes := strings.Split("take(I, L) drop(I, L) zip(L, L) concat(N) any(P, L) all(P, L) compare(X, X) compare(L, L) compare(S, S) sort(L) "+
		"sort(N) sortBy(K, L) explode(S) implode(T) ord(S) chr(I) show(X) kind(X) expect(X, X) error(S)", ") ")
	seeded.Check(t, 4000, func(t *rapid.T) {
		d := seeded.NewDice(t)
		var arg func(shape rune) string
		listOf := func(shape rune, most int) string {
			items := make([]string, d.IntN(most))
			for i := range items {
				items[i] = arg(shape)
			}
			return "list(" + strings.Join(items, ", ") + ")"
		}
		arg = func(shape rune) string {
			switch shape {
			case 'I':
				return seeded.Pick(d, fmt.Sprint(d.IntN(9)), fmt.Sprint(d.IntN(9)), "955", "57000", seeded.Pick(d, sample.Edges...))
			case 'S':
				return `"` + seeded.Pick(d, "", "a", "B", "ab", "é", "ｚ", "😀", "a😀b") + `"`
			case 'L':
				return listOf(seeded.Pick(d, 'I', 'I', 'S'), 30)
			case 'T':
				return listOf('S', 4)
			case 'N':
				return listOf('T', 6)
			case 'P':
				return seeded.Pick(d, "atom", "null", "lambda(x) leq(x, 5)", "lambda(x) eq(1 / x, 0)", "abs")
			case 'K':
				return seeded.Pick(d, "lambda(x) x % 3", "show", "lambda(x) list(kind(x))", "atom")
			case 'X':
				return seeded.Pick(d, arg(seeded.Pick(d, 'I', 'S', 'T', 'N')), arg('I'), "true", "car")
			}
			return string(shape)
		}
		name, args, _ := strings.Cut(strings.TrimSuffix(seeded.Pick(d, shapes...), ")"), "(")
		text := name + "("
		for _, shape := range args {
			if shape >= 'A' && d.IntN(15) == 0 {
				shape = 'X'
			}
			text += arg(shape)
		}
		if compare(t, in, text+")") == "" {
			succeeded[name]++
		}
	})
	if len(succeeded) != len(laterNames) { // with sort, and without error
		t.Errorf("only these succeeded: %v", succeeded)
	}
}
