package automata_test

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lispkit/internal/testing/seeded"
	"lispkit/internal/theory/automata"
	"lispkit/internal/theory/notation/regex"
	"lispkit/lexer/source"
)

func scan(s *automata.Scanner, text string) string {
	file := source.NewFile("text", text)
	var got []string
	for token, err := range s.Scan(file) {
		if err != nil {
			got = append(got, "!"+file.Slice(err.Span))
		} else {
			got = append(got, token.Kind+":"+file.Slice(token.Span))
		}
	}
	return strings.Join(got, " ")
}

func TestScanner(t *testing.T) {
	for _, c := range []struct{ rules, text, want string }{
		{"%%\na A\nabb B\na*b+ C", "aaba", "C:aab A:a"},
		{"%%\na A\nabb B\na*b+ C", "abb?b\n", "B:abb !? C:b"},
		{"d [0-9]\nn {d}+|x\n%%\n{n}y N # a comment\n\" \" skip", "12y xy", "N:12y N:xy"},
		{"%%\n^a FIRST\na$ LAST\na A\n\\n skip", "aaa\naa", "FIRST:a A:a LAST:a FIRST:a A:a"},
		{"%%\nif/\\( KEY\n[a-z]+ ID\n\\( P", "if(iff(", "KEY:if P:( ID:iff P:("},
		{"%%\na+/ab HEAD\n[ab] ONE", "aaab", "HEAD:aa ONE:a ONE:b"},
		{"%%\na*/b HEAD\nb B", "bab", "B:b HEAD:a B:b"},
		{"%%\n# a comment\n# HASH\n#.+ skip\n\\n skip\n%%\nnot rules", "#\n#x", "HASH:#"},
	} {
		if got := scan(seeded.Must(regex.ReadScanner(source.NewFile("rules", c.rules), "")), c.text); got != c.want {
			t.Errorf("%q on %q: got %q, want %q", c.rules, c.text, got, c.want)
		}
	}
}

func TestFaultsInRules(t *testing.T) {
	for rules, want := range map[string]string{
		"a A":                       "1:1: error: there is no %% line",
		"%%\n":                      "no rules",
		"%%\na":                     "2:2: error: expected the kind",
		"%%\n{d} D":                 "2:1: error: {d} is not defined",
		"%%\n/ DIV":                 "a pattern is missing",
		"%%\n(a b) X":               "never closed",
		"d a\nd b\n%%\na A":         "2:1: error: d is defined twice",
		"%%\n[a-z]+ ID\nif IF":      "3:1: warning: this rule can never win",
		"%%\na A\n\"\" E":           "3:1: warning: this rule matches nothing but ε",
		"%%\n(a|b)*a(a|b){20} BOOM": "limit",
	} {
		s, err := regex.ReadScanner(source.NewFile("rules", rules), "")
		if err == nil {
			err = s.Warnings.Err()
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", rules, err, want)
		}
	}
}

func TestLongestMatchThenEarliestRule(t *testing.T) {
	seeded.Check(t, 200, func(t *rapid.T) {
		d := seeded.NewDice(t)
		patterns := []string{randomRegex(d, 2), randomRegex(d, 3), randomRegex(d, 2)}
		kinds := []string{"X", "Y", "X"}
		rules, text := "%%\n", ""
		for i, p := range patterns {
			rules += fmt.Sprintln(p, kinds[i])
		}
		for range 8 {
			text += seeded.Pick(d, "a", "b", "c")
		}
		var want []string
		for rest := text; rest != ""; {
			token, size := "!"+rest[:1], 0
			for i, p := range patterns {
				for n, re := size+1, oracle(p); n <= len(rest); n++ {
					if re.MatchString(rest[:n]) {
						token, size = kinds[i]+":"+rest[:n], n
					}
				}
			}
			want, rest = append(want, token), rest[max(size, 1):]
		}
		if got := scan(seeded.Must(regex.ReadScanner(source.NewFile("rules", rules), "")), text); got != strings.Join(want, " ") {
			t.Fatalf("%s on %q: got %s, want %s", rules, text, got, want)
		}
	})
}

func FuzzRules(f *testing.F) {
	f.Add("d [01]\n%%\n^{d}+/x N\n\"a b\"$ S # c\n. skip\n", "12x a b\n")
	f.Fuzz(func(t *testing.T, rules, text string) {
		if len(rules) > 200 || strings.ContainsAny(rules, "23456789") { // large counts only make it slow
			return
		}
		s, err := regex.ReadScanner(source.NewFile("rules", rules), "")
		if err != nil {
			if !strings.HasPrefix(err.Error(), "rules:") {
				t.Fatalf("no place in %v", err)
			}
			return
		}
		for token, err := range s.Scan(source.NewFile("text", text)) {
			if err == nil && token.Span.End <= token.Span.Start {
				t.Fatal("an empty token")
			}
		}
	})
}
