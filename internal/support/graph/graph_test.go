package graph_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"lispkit/internal/support/graph"
)

func TestSearches(t *testing.T) {
	for _, c := range []struct{ name, edges, from, reachable, components string }{
		{"no start", "ab", "", "", ""},
		{"a node alone", "", "a", "a", "a"},
		{"a chain, from its middle", "ab bc", "b", "bc", "c b"},
		{"an edge to itself", "aa ab", "a", "ab", "b a"},
		{"a cycle", "ab bc ca", "a", "abc", "abc"},
		{"two paths that meet are no cycle", "ab ac bd cd", "a", "abcd", "d b c a"},
		{"a cycle that leads to another", "ab ba bc cd dc", "a", "abcd", "cd ab"},
		{"two cycles through one node", "ab ba ac cb", "a", "abc", "abc"},
		{"a cycle after a complete component", "ab ac cb ca", "a", "abc", "b ac"},
		{"a start that an earlier start leads to", "ab cb", "abc", "abc", "b a c"},
	} {
		t.Run(c.name, func(t *testing.T) {
			next := func(node byte) (to []byte) {
				for edge := range strings.FieldsSeq(c.edges) {
					if edge[0] == node {
						to = append(to, edge[1])
					}
				}
				return to
			}
			if got := slices.Sorted(maps.Keys(graph.Reachable([]byte(c.from), next))); string(got) != c.reachable {
				t.Errorf("reached %q, want %q", got, c.reachable)
			}
			var components []string
			for _, component := range graph.Components([]byte(c.from), next) {
				components = append(components, string(component))
			}
			if got := strings.Join(components, " "); got != c.components {
				t.Errorf("the components are %q, want %q", got, c.components)
			}
		})
	}
}
