// Package seeded helps to write property tests, and runs them the same way every time.
package seeded

import (
	"cmp"
	"flag"
	"math/rand/v2"
	"os"
	"strconv"
	"testing"

	"pgregory.net/rapid"
)

// Check tries property on so many cases. The environment variable SEED picks other cases.
// With -short it tries a fifth of them.
func Check(t *testing.T, cases int, property func(*rapid.T)) {
	t.Helper()
	for name, value := range map[string]string{
		"rapid.seed": cmp.Or(os.Getenv("SEED"), "1"), "rapid.checks": strconv.Itoa(cases), "rapid.nofailfile": "true",
	} {
		if err := flag.Set(name, value); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, property)
}

// Dice makes choices for a generator. Unlike rapid's own draws it does not
// favour small numbers, which would make most trees leaves.
type Dice struct{ *rand.Rand }

// NewDice draws a seed.
func NewDice(t *rapid.T) Dice {
	seed := rapid.SliceOfN(rapid.Uint64(), 2, 2).Draw(t, "seed")
	return Dice{rand.New(rand.NewPCG(seed[0], seed[1]))}
}

// Pick returns one of items.
func Pick[T any](d Dice, items ...T) T { return items[d.IntN(len(items))] }

// Must returns v, for a step of a test that cannot fail.
func Must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// Slow leaves a test out of go test -short.
func Slow(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("it takes too long for -short")
	}
}

// TooFew fails a test whose random cases have not covered enough, unless -short has left some out.
func TooFew(t *testing.T, format string, args ...any) {
	t.Helper()
	if !testing.Short() {
		t.Errorf(format, args...)
	}
}
