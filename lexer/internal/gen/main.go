// Gen writes table.go from lispkit.rules, both in the current folder.
package main

import (
	"bytes"
	"fmt"
	"go/format"
	"log"
	"os"
	"strings"
	"unicode"

	"lispkit/internal/theory/notation/regex"
	"lispkit/lexer/source"
)

const unicodeNote = "// Its letters are those of Unicode " + unicode.Version + "."

func main() {
	rules, err := os.ReadFile("lispkit.rules")
	if err != nil {
		log.Fatal(err)
	}
	code, err := generate(string(rules))
	if err != nil {
		log.Fatal(err)
	}
	if err := os.WriteFile("table.go", code, 0o666); err != nil {
		log.Fatal(err)
	}
}

func generate(rules string) ([]byte, error) {
	scanner, err := regex.ReadScanner(source.NewFile("lispkit.rules", rules), "")
	if err != nil {
		return nil, err
	}
	if err := scanner.Warnings.Err(); err != nil {
		return nil, err
	}
	var b bytes.Buffer
	b.WriteString("// Code generated from lispkit.rules by go generate. DO NOT EDIT.\n" + unicodeNote + "\n\n")
	b.WriteString("package lexer\n\nimport \"lispkit/internal/theory/automata\"\n\nvar ruleKinds = [...]Kind{")
	for _, rule := range scanner.Rules {
		b.WriteString(constant(rule.Kind) + ",")
	}
	t := scanner.Minimal.Table()
	width := int(t.Starts[0])
	fmt.Fprintf(&b, "}\n\nvar table = automata.Table{\nRows: []int32{%s},\nStarts: []int32{%s},\nASCII: [128]int32{%s},\n",
		numbers(t.Rows, width), numbers(t.Starts, width), numbers(t.ASCII[:], width))
	fmt.Fprintf(&b, "Alphabet: automata.Alphabet{\nStarts: []rune{%s},\nClassAt: []int32{%s},\n},\n}\n",
		numbers(t.Alphabet.Starts, width), numbers(t.Alphabet.ClassAt, width))
	return format.Source(b.Bytes())
}

// constant returns the Go name of a kind in the rules file: LPAREN becomes LParen, and
// BAD_STRING becomes badString.
func constant(kind string) string {
	title := func(word string) string { return word[:1] + strings.ToLower(word[1:]) }
	if rest, ok := strings.CutPrefix(kind, "BAD_"); ok {
		return "bad" + title(rest)
	}
	return strings.Replace(title(kind), "paren", "Paren", 1)
}

func numbers(list []int32, perLine int) string {
	var b strings.Builder
	for i, n := range list {
		if i%perLine == 0 {
			b.WriteByte('\n')
		}
		fmt.Fprintf(&b, "%d,", n)
	}
	return b.String() + "\n"
}
