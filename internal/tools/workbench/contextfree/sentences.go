package contextfree

import (
	"cmp"
	"fmt"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
)

// AnyLength asks Sentences for the shortest few.
const AnyLength = -1

// Without a length, the list ends with the length that brings it to enough, or that is so far past the shortest.
const enoughSentences, enoughLengths = 20, 40

// Sentences lists the sentences of g up to a length.
func (o Bench) Sentences(g *grammar.Grammar, maxLength int) error {
	a := grammar.Analyse(g)
	shortest, exists := a.ShortestSentence()
	enough := func(int) bool { return false }
	if maxLength == AnyLength {
		maxLength = shortest + enoughLengths
		enough = func(count int) bool { return count >= enoughSentences }
	}
	type sentenceJSON struct {
		Sentence []string    `json:"sentence"`
		Trees    []*treeJSON `json:"trees,omitempty"`
	}
	list, count := []sentenceJSON{}, 0
	var ambiguous []*grammar.Tree
	var tooLarge error
	err := a.Sentences(maxLength, func(sentences []grammar.Sentence) bool {
		for _, s := range sentences {
			if len(s.Trees) == 1 {
				s.Trees = nil
			} else if roomAfter(s.Trees, maxSteps) < 0 {
				s.Trees = nil
				tooLarge = fmt.Errorf("an ambiguous sentence has trees larger than the limit of %d nodes", maxSteps)
			}
			count++
			switch o.Format {
			case workbench.JSON:
				j := sentenceJSON{Sentence: jsonNames(s.Symbols)}
				for _, tree := range s.Trees {
					j.Trees = append(j.Trees, newTreeJSON(tree))
				}
				list = append(list, j)
			case workbench.Dot:
				if ambiguous == nil {
					ambiguous = s.Trees
				}
			default:
				o.sentence(s)
			}
		}
		return o.OK() && tooLarge == nil && !enough(count)
	})
	switch o.Format {
	case workbench.JSON:
		workbench.WriteJSON(o.Output, list)
	case workbench.Dot:
		draw.Dot(o.Writer, ambiguous, branches)
	default:
	}
	switch {
	case !exists:
		return workbench.No(&source.Diagnostic{Message: "the grammar has no sentences: " + g.Start().Name + " derives no string of terminals"})
	case count == 0 && err == nil:
		o.Warn(&source.Diagnostic{Warning: true, Message: "no sentence is that short: the shortest has " + draw.Plural(shortest, "terminal")})
	}
	return cmp.Or(err, tooLarge)
}

// roomAfter counts nodes down from room, and gives up below 0: shared ε-subtrees can be exponentially many.
func roomAfter(trees []*grammar.Tree, room int) int {
	for i := 0; i < len(trees) && room >= 0; i++ {
		room = roomAfter(trees[i].Children, room-1)
	}
	return room
}

func (o Bench) sentence(s grammar.Sentence) {
	text := cmp.Or(strings.Join(workbench.Each(s.Symbols, func(t grammar.Symbol) string { return t.Name }), " "), grammar.Epsilon)
	if o.Style != draw.Plain {
		o.Item(text)
	} else {
		o.Print(draw.Escape(text), "\n") // never wrapped: one sentence, one line
	}
	for i, tree := range s.Trees {
		if o.Style == draw.LaTeX {
			draw.Tree(o.Page, tree, branches)
			continue
		}
		var b strings.Builder
		out := draw.NewWriter(&b)
		out.Print([]string{"ambiguous; one tree:\n", "and another:\n"}[i])
		draw.Box(out, tree, branches)
		_ = out.Flush() // a Builder does not fail
		o.Verbatim(func(w *draw.Writer) {
			for line := range strings.Lines(b.String()) {
				w.Print("    ", line)
			}
		})
	}
}
