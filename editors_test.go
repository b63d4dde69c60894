package main

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"lispkit/internal/support/seeded"
	"lispkit/lexer"
)

func TestTheExtensionColoursTheWordsOfTheTokenRules(t *testing.T) {
	var words []string
	for _, match := range regexp.MustCompile(`\(([a-z|]+)\)`).FindAllSubmatch(seeded.Must(os.ReadFile("editors/vscode/syntaxes/lispkit.json")), -1) {
		words = append(words, strings.Split(string(match[1]), "|")...)
	}
	if want := slices.Sorted(slices.Values(lexer.Reserved())); !slices.Equal(slices.Sorted(slices.Values(words)), want) {
		t.Errorf("got %v, want %v", words, want)
	}
}
