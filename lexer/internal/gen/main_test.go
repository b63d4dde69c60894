package main

import (
	"bytes"
	"os"
	"testing"

	"lispkit/lexer"
)

func TestTableIsNotStale(t *testing.T) {
	want, err := generate(lexer.Rules())
	if err != nil {
		t.Fatal(err)
	}
	got, err := os.ReadFile("../../table.go")
	if err != nil {
		t.Fatal(err)
	}
	if !bytes.Contains(got, []byte(unicodeNote)) {
		t.Skip("this Go has another version of Unicode than the one that made the table")
	}
	if !bytes.Equal(got, want) {
		t.Fatal("lexer/table.go is stale: run go generate ./lexer")
	}
}
