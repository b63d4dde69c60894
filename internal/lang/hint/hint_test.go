package hint_test

import (
	"cmp"
	"fmt"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"lispkit/eval"
	"lispkit/internal/lang/dialect"
	"lispkit/internal/lang/hint"
	"lispkit/internal/testing/seeded"
	"lispkit/lexer/source"
	"lispkit/parser"
)

func TestSuggestedCodeParsesInItsDialect(t *testing.T) {
	all := regexp.MustCompile(`(\w+) += Advice{\s*text: +("(?:[^"\\]|\\.)*")(?:,\s*course: (".*"))?(, isDefaultOnly)?`).FindAllStringSubmatch(string(seeded.Must(os.ReadFile("advice.go"))), -1)
	if len(all) < 100 {
		t.Fatalf("found only %d hints", len(all))
	}
	pieces := strings.NewReplacer("1 {1} 2", "1 * 2", "a {1} b", "a * b", "{1}", "f", "{2}", "g", "{3}", "h", "…", "v")
	for _, m := range all {
		advice := hint.New(seeded.Must(strconv.Unquote(m[2])), seeded.Must(strconv.Unquote(cmp.Or(m[3], `""`))), m[4] != "")
		for _, options := range []parser.Options{{}, {Strict: true}, {Original: true}} {
			in := dialect.Of(options.Strict, options.Original)
			for _, code := range advice.Code(in) {
				text := pieces.Replace(code)
				if in != dialect.Default {
					text = fmt.Sprintf("let v = %s in v end $", text)
				}
				script, err := parser.Parse(t.Context(), source.NewFile("f", text), options)
				if err != nil {
					t.Errorf("%s, with %+v: %s: %v", m[1], options, code, err)
				}
				// Short names are examples. Any other must exist in the dialect.
				for _, d := range source.Diagnostics(eval.New(eval.Limits{}).Check(t.Context(), script)) {
					if !regexp.MustCompile(`^'(.|acc|actual|wanted)' is not defined`).MatchString(d.Message) {
						t.Errorf("%s, with %+v: %s: %v", m[1], options, code, d)
					}
				}
			}
		}
	}
}
