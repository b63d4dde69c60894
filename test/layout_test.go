package test

import (
	"go/scanner"
	"go/token"
	"io/fs"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestOnlyTheHostsSpellFlags(t *testing.T) {
	flag, files := regexp.MustCompile(`--[a-z]`), 0
	for _, floor := range strings.Fields("lexer parser ast eval internal/lang internal/support internal/theory internal/tools") {
		_ = filepath.WalkDir(floor, func(path string, _ fs.DirEntry, _ error) error {
			if !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
				return nil
			}
			files++
			var s scanner.Scanner
			text := read(t, path)
			s.Init(token.NewFileSet().AddFile(path, -1, len(text)), []byte(text), nil, 0)
			for _, kind, literal := s.Scan(); kind != token.EOF; _, kind, literal = s.Scan() {
				if kind == token.STRING && flag.MatchString(literal) {
					t.Errorf("%s: use package remedy for %s", path, literal)
				}
			}
			return nil
		})
	}
	if files < 100 {
		t.Errorf("only %d files were read", files)
	}
}

func TestTheLinksOfTheDocsLeadSomewhere(t *testing.T) {
	anchor := func(heading string) string {
		return strings.ReplaceAll(regexp.MustCompile(`[^a-z0-9 -]`).ReplaceAllString(strings.ToLower(heading), ""), " ", "-")
	}
	for _, page := range glob(t, "README.md", "docs/*.md") {
		for _, link := range regexp.MustCompile(`\]\(([\w./-]*)(?:#([\w-]+))?\)`).FindAllStringSubmatch(read(t, page), -1) {
			target := page
			if link[1] != "" {
				target = glob(t, filepath.Join(filepath.Dir(page), link[1]))[0]
			}
			found := link[2] == ""
			if !found {
				for _, heading := range regexp.MustCompile(`(?m)^#+ (.*)`).FindAllStringSubmatch(read(t, target), -1) {
					found = found || anchor(heading[1]) == link[2]
				}
			}
			if !found {
				t.Errorf("%s: %s", page, link[0])
			}
		}
	}
}
