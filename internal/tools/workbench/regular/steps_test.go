package regular

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lispkit/internal/support/draw"
	"lispkit/internal/testing/seeded"
	"lispkit/internal/tools/workbench"
)

func workingOf(stage Stage, text string) *Automaton {
	b := Bench{Asker: workbench.Asker{Warn: func(error) {}}, Options: Options{Stage: stage, Steps: true}}
	return seeded.Must(b.Stages(seeded.Must(b.ReadRegexes(nil, text))[0])).All[0]
}

func anExpression(d seeded.Dice, depth int) string {
	if depth == 0 {
		return seeded.Pick(d, "a", "b", "ε", "[ac]", "ab")
	}
	text := seeded.Pick(d, "(X|X|X)", "XXX", "(X)*", "(X)+", "(X)?", "(X|X)", "(X){2}")
	for strings.Contains(text, "X") {
		text = strings.Replace(text, "X", anExpression(d, d.IntN(depth)), 1)
	}
	return text
}

func TestTheStepsAddEachStateAndEdgeOfThePicture(t *testing.T) {
	seeded.Check(t, 300, func(t *rapid.T) {
		text := anExpression(seeded.NewDice(t), 3)
		for _, stage := range []Stage{NFA, SubsetDFA} {
			v := workingOf(stage, text)
			states, edges := map[int]bool{}, map[[2]int]bool{}
			for _, step := range v.steps {
				for _, s := range step.States {
					states[s] = true
				}
				for _, e := range step.Edges {
					if edges[e] && stage == NFA || !states[e[0]] || !states[e[1]] {
						t.Fatalf("%s: %+v", text, step)
					}
					edges[e] = true
				}
			}
			g := v.graph()
			isMissing := func(e draw.Edge) bool { return !edges[[2]int{e.From, e.To}] }
			if len(states) != len(g.Nodes) || len(edges) != len(g.Edges) || slices.ContainsFunc(g.Edges, isMissing) {
				t.Fatalf("%s, %s: %v", text, stage, slices.Collect(maps.Keys(edges)))
			}
		}
	})
}

func TestEachRoundThatSplitsSaysWhy(t *testing.T) {
	seeded.Check(t, 300, func(t *rapid.T) {
		text := anExpression(seeded.NewDice(t), 3)
		steps := workingOf(MinimalDFA, text).steps
		for _, step := range steps[1 : len(steps)-1] {
			if step.Details == nil {
				t.Fatalf("%s: %+v", text, step)
			}
		}
	})
}
