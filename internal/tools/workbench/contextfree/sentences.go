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

// AnyLength is passed as the maximum length if the user gave none. Sentences and Compare then decide
// for themselves how far to go.
const AnyLength = -1

const (
	// enoughSentences ends a list for which the user gave no length. Once the list has this many
	// sentences, it finishes the current length and stops. That gives about a screenful of examples.
	enoughSentences = 20
	// maxLengthAboveShortest also ends such a list, when the sentences get this much longer than the
	// shortest. It is needed for a language that has fewer than enoughSentences sentences.
	maxLengthAboveShortest = 40
	// maxAmbiguousTreeNodes is the most nodes in the two trees of an ambiguous sentence. With ε-rules,
	// even a short sentence can have trees that are too large to write out.
	maxAmbiguousTreeNodes = 20_000
)

// Sentence is a sentence of a grammar. If the sentence is ambiguous, Trees holds two of its parse
// trees. Otherwise Trees is empty.
type Sentence struct {
	Symbols []grammar.Symbol `json:"sentence"`
	Trees   []*Tree          `json:"trees,omitempty"`
}

// Sentences is a result that lists the sentences of a grammar. For a context-free grammar, they are
// found only as All is iterated, because the reader may want just the first few.
type Sentences struct {
	All iter.Seq[Sentence]
	err error // iterating over All can set this error
}

// Sentences lists the sentences of g that have up to maxLength terminals, shortest first.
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
		message := "the grammar has no sentences: " + g.Start().Name + " derives no string of terminals"
		r.err = workbench.MarkAsNo(&source.Diagnostic{Message: message})
	}
	r.All = func(yield func(Sentence) bool) {
		count := 0
		err := a.Sentences(maxLength, func(sentences []grammar.Sentence) bool {
			for _, s := range sentences {
				count++
				if !yield(r.newSentence(s)) {
					return false
				}
			}
			hasEnough := stopsEarly && count >= enoughSentences
			return r.err == nil && !hasEnough // whether to go on to the next length
		})
		r.err = cmp.Or(err, r.err)
		if count == 0 && r.err == nil {
			b.warnf("no sentence is that short: the shortest has %s", draw.Plural(shortest, "terminal"))
		}
	}
	return r, nil
}

// newSentence converts s for display, and keeps its trees only if it is ambiguous. If those trees are
// too large, newSentence drops them and sets r.err.
func (r *Sentences) newSentence(s grammar.Sentence) Sentence {
	if len(s.Trees) == 1 {
		s.Trees = nil
	} else if haveMoreNodesThan(s.Trees, maxAmbiguousTreeNodes) {
		s.Trees = nil
		r.err = fmt.Errorf("an ambiguous sentence has trees larger than the limit of %d nodes", maxAmbiguousTreeNodes)
	}
	return Sentence{nonNilCopy(s.Symbols), workbench.Map(s.Trees, newTree)}
}

// Err returns an error caused by ErrNo if the grammar has no sentences, or another error if a limit
// cut the list short.
func (r *Sentences) Err() error { return r.err }

// MarshalJSON encodes the sentences as an array.
func (r *Sentences) MarshalJSON() ([]byte, error) {
	return []byte(draw.JSON(slices.AppendSeq([]Sentence{}, r.All), "")), nil
}

// Draw draws the two trees of the first ambiguous sentence.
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
		s.write(p)
		if !p.OK() { // the output has failed, perhaps because a pipe was closed
			return
		}
	}
}

func (s Sentence) String() string {
	return joinOrEpsilon(workbench.Map(s.Symbols, func(t grammar.Symbol) string { return t.Name }))
}

func (s Sentence) write(p *draw.Page) {
	text := s.String()
	if p.Style != draw.Plain {
		p.Item(text)
	} else {
		p.Print(draw.Escape(text), "\n") // Print does not wrap, so each sentence stays on one line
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
