package eval

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lispkit/internal/testing/sample"
	"lispkit/internal/testing/seeded"
)

func TestLibraryAgreesWithThePlainEvaluator(t *testing.T) {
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
	if len(succeeded) != 16 && !testing.Short() { // all but error
		t.Errorf("only these succeeded: %v", succeeded)
	}
}
