package contextfree

import (
	"slices"
	"strings"

	"lispkit/eval"
	"lispkit/internal/support/draw"
	"lispkit/internal/support/limit"
	"lispkit/internal/theory/grammar"
)

// An annotated tree shows each node's translation: the values that the actions under the node leave on
// the semantic stack, as in E = 8. Those actions may also pop values that were pushed before the node
// began, as in E'(13) = 8. A textbook would call such values inherited attributes.

const (
	// maxAnnotatedNodes is the most nodes that are annotated. The annotator copies the semantic stack at
	// each non-terminal, so a much larger tree would be slow to annotate as well as too long to read.
	maxAnnotatedNodes = 2000
	// maxAnnotationLength is the most characters in a node's list of values. A longer list is cut,
	// because it would hide the shape of the tree.
	maxAnnotationLength = 60
)

// annotator walks a parse tree and runs the actions again, to find the translation of each node.
type annotator struct {
	*translator
	// parsed is the grammar that the parser used. For a bottom-up parser, it has an extra non-terminal
	// for each action in the middle of a rule (see transform.Postfix).
	parsed   *grammar.Grammar
	original *grammar.Analysis // the user's grammar; only its symbols appear in the annotated tree
	input    *scannedInput
	position int // the index in input of the next terminal
}

// annotate parses the input again, and returns its annotated tree. An ambiguous input gets two trees.
func (b Bench) annotate(
	t *translator, original, parsed *grammar.Grammar, name MethodName, input Input,
) (trees []*Tree, err error) {
	b.Warn = func(error) {} // the first parse has already shown the warnings
	r, err := b.Parse(parsed, name, input)
	if err != nil {
		return nil, err
	}
	if haveMoreNodesThan(r.parserTrees, maxAnnotatedNodes) {
		return nil, limit.Refusal("the tree is larger than the limit of %d nodes", maxAnnotatedNodes)
	}
	s, err := input.read(b, grammar.Number(parsed))
	if err != nil {
		return nil, err
	}
	for _, tree := range r.parserTrees {
		t.values, t.lexeme = nil, eval.List()
		a := &annotator{translator: t, parsed: parsed, original: grammar.Number(original), input: s}
		root, _, err := a.walk(tree)
		if err != nil {
			return nil, err
		}
		trees = append(trees, root)
	}
	return trees, nil
}

// walk runs the actions under node, and returns the annotated subtree. lowest is the least height of
// the semantic stack during those actions. The values above that height before the actions are what
// the node takes, and the values above that height afterwards are the node's translation.
func (a *annotator) walk(node *grammar.Tree) (t *Tree, lowest int, err error) {
	t, lowest = &Tree{Symbol: node.Symbol.String()}, len(a.values)
	if node.Symbol.Kind != grammar.Nonterminal {
		a.lexeme = a.input.lexemeAt(a.position)
		a.position = min(a.position+1, len(a.input.spans)) // yacc's end token lies past the input
		return t, lowest, nil
	}
	before, children := slices.Clone(a.values), node.Children
	for _, symbol := range a.parsed.Productions[node.Production].Right {
		if symbol.Kind == grammar.Action {
			if err := a.runAction(symbol); err != nil {
				return nil, 0, err
			}
			lowest = min(lowest, len(a.values)-1) // the height just before the action pushed its result
			continue
		}
		child, low, err := a.walk(children[0])
		if err != nil {
			return nil, 0, err
		}
		children, lowest = children[1:], min(lowest, low)
		if _, isOriginal := a.original.ID[symbol]; isOriginal {
			t.Children = append(t.Children, child)
		}
	}
	if t.Children == nil {
		t.Children = []*Tree{{Symbol: grammar.Epsilon}}
	}
	t.Takes, t.Translation = annotationText(before[lowest:]), annotationText(a.values[lowest:])
	return t, lowest, nil
}

// annotationText returns values as one short line. Strings lose their quotes, as they do in the final
// translation, except that an empty string stays "".
func annotationText(values []eval.Value) string {
	var texts []string
	for _, v := range values[:min(len(values), maxAnnotationLength)] {
		text := v.Brief(maxAnnotationLength + len(`""`))
		if v.Kind() == eval.StringKind && text != `""` {
			text = strings.TrimSuffix(strings.TrimPrefix(text, `"`), `"`)
		}
		texts = append(texts, text)
	}
	return draw.Shorten(strings.Join(texts, " "), maxAnnotationLength)
}
