package contextfree

import (
	"slices"
	"strings"

	"lispkit/eval"
	"lispkit/internal/support/draw"
	"lispkit/internal/support/limit"
	"lispkit/internal/theory/grammar"
)

// A node's translation is what its actions leave on the semantic stack. In a top-down grammar they may
// also take values that were there before it, which a textbook would call inherited attributes.

const maxAnnotatedNodes, maxAnnotationLength = 2000, 60 // nodes; characters of each

// annotator runs the actions again, as it walks a tree.
type annotator struct {
	*translator
	parsed   *grammar.Grammar
	original *grammar.Analysis // which lacks the markers that a bottom-up parser needs
	input    *scannedInput
	position int
}

// annotate parses the input again, for its tree, or for two if it is ambiguous.
func (b Bench) annotate(t *translator, written, parsed *grammar.Grammar, name MethodName, input Input) (trees []*Tree, err error) {
	b.Warn = func(error) {} // they have been given
	r, err := b.Parse(parsed, name, input)
	if err != nil {
		return nil, err
	}
	if subtractNodes(r.parserTrees, maxAnnotatedNodes) < 0 {
		return nil, limit.Refusal("the tree is larger than the limit of %d nodes", maxAnnotatedNodes)
	}
	s, err := input.read(b, grammar.Number(parsed))
	if err != nil {
		return nil, err
	}
	for _, tree := range r.parserTrees {
		t.values, t.lexeme = nil, eval.List()
		a := &annotator{translator: t, parsed: parsed, original: grammar.Number(written), input: s}
		root, _, err := a.walk(tree)
		if err != nil {
			return nil, err
		}
		trees = append(trees, root)
	}
	return trees, nil
}

// walk also returns how low the stack has been.
func (a *annotator) walk(node *grammar.Tree) (t *Tree, lowest int, err error) {
	t, lowest = &Tree{Symbol: node.Symbol.String()}, len(a.values)
	if node.Symbol.Kind != grammar.Nonterminal {
		a.lexeme = a.input.lexemeAt(a.position)
		a.position = min(a.position+1, len(a.input.spans))
		return t, lowest, nil
	}
	before, children := slices.Clone(a.values), node.Children
	for _, symbol := range a.parsed.Productions[node.Production].Right {
		if symbol.Kind == grammar.Action {
			if err := a.runAction(symbol); err != nil {
				return nil, 0, err
			}
			lowest = min(lowest, len(a.values)-1)
			continue
		}
		child, low, err := a.walk(children[0])
		if err != nil {
			return nil, 0, err
		}
		children, lowest = children[1:], min(lowest, low)
		if _, isWritten := a.original.ID[symbol]; isWritten {
			t.Children = append(t.Children, child)
		}
	}
	if t.Children == nil {
		t.Children = []*Tree{{Symbol: grammar.Epsilon}}
	}
	t.Takes, t.Translation = annotationText(before[lowest:]), annotationText(a.values[lowest:])
	return t, lowest, nil
}

// brief shows strings without quotes, as the result does.
func annotationText(values []eval.Value) string {
	var texts []string
	for _, v := range values[:min(len(values), maxAnnotationLength)] {
		text := v.Brief(maxAnnotationLength + 2)
		if v.Kind() == eval.StringKind && text != `""` {
			text = strings.TrimSuffix(strings.TrimPrefix(text, `"`), `"`)
		}
		texts = append(texts, text)
	}
	return draw.Shorten(strings.Join(texts, " "), maxAnnotationLength)
}
