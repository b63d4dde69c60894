package test

import (
	"regexp"
	"strings"
	"testing"
)

func TestTheManualPageHasEveryCommandAndFlag(t *testing.T) {
	page := strings.ReplaceAll(read(t, "docs/lispkit.1"), `\-`, "-")
	help, _, _ := lispkit("", "--help")
	words := regexp.MustCompile(`(?m)(--[a-z-]+)|^  ([a-z]+)  +[A-Z]`).FindAllStringSubmatch(help, -1)
	for _, word := range words {
		if !strings.Contains(page, word[1]+word[2]) || len(words) < 20 {
			t.Errorf("it lacks %s, of %d", word[0], len(words))
		}
	}
}
