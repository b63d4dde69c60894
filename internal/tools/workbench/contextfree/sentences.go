package contextfree

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
)

// AnyLength asks Sentences for the shortest few.
const AnyLength = -1

// Without a length, the list ends with the length that brings it to enough, or that is so far past the shortest.
const enoughSentences, maxLengthAboveShortest = 20, 40

// Sentence has two trees if it is ambiguous, and otherwise none.
type Sentence struct {
	Symbols []grammar.Symbol `json:"sentence"`
	Trees   []*Tree          `json:"trees,omitempty"`
}

// Sentences are found as they are written, since a reader may want only the first.
type Sentences struct {
	All iter.Seq[Sentence]
	err error
}

// Sentences lists the sentences of g up to a length.
func (b Bench) Sentences(g *grammar.Grammar, maxLength int) (*Sentences, error) {
	if g.Contextual != nil {
		return b.contextualSentences(g, maxLength)
	}
	a, r := grammar.Number(g), &Sentences{}
	shortest, exists := a.ShortestSentence()
	stopsEarly := maxLength == AnyLength
	if stopsEarly {
		maxLength = shortest + maxLengthAboveShortest
	}
	if !exists {
		r.err = workbench.MarkAsNo(&source.Diagnostic{Message: "the grammar has no sentences: " + g.Start().Name + " derives no string of terminals"})
	}
	r.All = func(yield func(Sentence) bool) {
		count := 0
		err := a.Sentences(maxLength, func(sentences []grammar.Sentence) bool {
			for _, s := range sentences {
				if count++; !yield(r.newSentence(s)) {
					return false
				}
			}
			return r.err == nil && (!stopsEarly || count < enoughSentences)
		})
		if r.err = cmp.Or(err, r.err); count == 0 && r.err == nil {
			b.Warn(&source.Diagnostic{Warning: true, Message: "no sentence is that short: the shortest has " + draw.Plural(shortest, "terminal")})
		}
	}
	return r, nil
}

func (r *Sentences) newSentence(s grammar.Sentence) Sentence {
	if len(s.Trees) == 1 {
		s.Trees = nil
	} else if subtractNodes(s.Trees, maxTraceSteps) < 0 {
		s.Trees = nil
		r.err = fmt.Errorf("an ambiguous sentence has trees larger than the limit of %d nodes", maxTraceSteps)
	}
	return Sentence{nonNilCopy(s.Symbols), workbench.Each(s.Trees, newTree)}
}

// Err is no if the grammar has none.
func (r *Sentences) Err() error { return r.err }

// MarshalJSON writes a list.
func (r *Sentences) MarshalJSON() ([]byte, error) {
	return []byte(draw.JSON(slices.AppendSeq([]Sentence{}, r.All), "")), nil
}

// Draw draws the trees of the first that is ambiguous.
func (r *Sentences) Draw(w *draw.Writer) error {
	var trees []*Tree
	for s := range r.All {
		if len(trees) == 0 {
			trees = s.Trees
		}
	}
	draw.Dot(w, trees, (*Tree).labelAndChildren)
	return nil
}

func (r *Sentences) Write(p *draw.Page) {
	for s := range r.All {
		if s.write(p); !p.OK() {
			return
		}
	}
}

func (s Sentence) String() string {
	return joinOrEpsilon(workbench.Each(s.Symbols, func(t grammar.Symbol) string { return t.Name }))
}

func (s Sentence) write(p *draw.Page) {
	text := s.String()
	if p.Style != draw.Plain {
		p.Item(text)
	} else {
		p.Print(draw.Escape(text), "\n") // never wrapped: one sentence, one line
	}
	for i, tree := range s.Trees {
		if p.Style == draw.LaTeX {
			draw.Tree(p, tree, (*Tree).labelAndChildren)
			continue
		}
		text := draw.Capture(func(w *draw.Writer) {
			w.Print([]string{"ambiguous; one tree:\n", "and another:\n"}[i])
			draw.Box(w, tree, (*Tree).labelAndChildren)
		})
		p.Code("    " + strings.ReplaceAll(strings.TrimSuffix(text, "\n"), "\n", "\n    ") + "\n")
	}
}
