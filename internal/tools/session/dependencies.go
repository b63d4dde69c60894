package session

import (
	"context"
	"maps"
	"slices"
	"strings"

	"lispkit/ast"
	"lispkit/internal/lang/prelude"
	"lispkit/internal/lang/scope"
	"lispkit/internal/tools/editing"
	"lispkit/lexer/source"
)

// dependencyGraph knows which definitions use which. A definition keeps the values
// that it was written with, so it goes stale when one of them is defined again.
type dependencyGraph struct {
	current   map[string]*definition
	users     map[string][]*definition // of each name, past and present
	count     int
	fromFiles []*definition // past and present, of the files that are loaded
}

type definition struct {
	name    string
	order   int
	file    *source.File
	binding *ast.Binding // nil for one that :read has made
	origin  string       // the key of the file that it was loaded from, or "" if it was typed
	definitionText
	uses map[string]*definition // nil for a function of the prelude
	// fixed is set if running it again would mean something else, as for x = x + 1.
	cannotRerun bool
}

// definitionText is a definition as the user wrote it, with the comment above it.
type definitionText struct {
	text          string // of its whole entry
	ownText       string // without the others that and joins it to
	comment       string
	othersInGroup int // those others
}

func newDependencyGraph() dependencyGraph {
	return dependencyGraph{current: map[string]*definition{}, users: map[string][]*definition{}}
}

func (g *dependencyGraph) clone() dependencyGraph {
	return dependencyGraph{maps.Clone(g.current), maps.Clone(g.users), g.count, slices.Clone(g.fromFiles)}
}

// locationOf returns where a name was defined, if that was in some text.
func (g *dependencyGraph) locationOf(name string) source.Location {
	if d := g.current[name]; d != nil && d.binding != nil {
		return source.Location{File: d.file, Span: d.binding.Name.Span}
	}
	return source.Location{}
}

// addValue notes a definition that a command has made.
func (g *dependencyGraph) addValue(name, command string) {
	g.count++
	g.current[name] = &definition{name: name, order: g.count, definitionText: definitionText{text: command, ownText: command}, cannotRerun: true}
}

// record notes the definitions of a script that has run, and returns their names.
func (g *dependencyGraph) record(script *ast.Script, origin string) (names []string) {
	resolved, _ := scope.Resolve(context.Background(), scope.Options{Outside: scope.Anything{}, MaxMemory: prelude.Unlimited}, script)
	var added []*definition
	for _, entry := range script.Entries {
		whole, _ := withComment(script.File, entry.Span)
		for _, d := range g.addGroup(script.File, entry.Bindings, resolved) {
			d.origin, d.text, d.othersInGroup = origin, whole, len(entry.Bindings)-1
			d.ownText, d.comment = withComment(script.File, d.binding.Span)
			added = append(added, d)
		}
	}
	if origin != "" {
		g.fromFiles = append(g.fromFiles, added...)
	}
	for _, d := range added {
		for name, used := range d.uses {
			if used != g.current[name] { // the script itself has moved on, and means d to keep the old value
				d.cannotRerun = true
				delete(d.uses, name)
			} else {
				g.users[name] = append(g.users[name], d)
			}
		}
		names = append(names, d.name)
	}
	return names
}

// withComment returns some code with the comment above it, and that comment's words.
func withComment(file *source.File, code source.Span) (text, comment string) {
	text = file.Slice(code)
	comment = editing.CommentAbove(source.Location{File: file, Span: code})
	if comment != "" {
		text = "# " + strings.ReplaceAll(comment, "\n", "\n# ") + "\n" + text
	}
	return text, comment
}

func (g *dependencyGraph) addGroup(file *source.File, bindings []*ast.Binding, resolved *scope.Names) (group []*definition) {
	replaced := make([]*definition, len(bindings))
	for i, b := range bindings {
		g.count++
		d := &definition{name: b.Name.Text, order: g.count, file: file, binding: b, uses: map[string]*definition{}}
		replaced[i] = g.current[d.name]
		g.current[d.name] = d
		group = append(group, d)
	}
	for i, d := range group {
		isLambda := scope.IsLambda(d.binding.Value)
		for _, need := range resolved.Of[d.binding.Name].Needs {
			switch name := need.Name.Text; {
			case name == it:
				d.cannotRerun = true
			case name != d.name:
				d.uses[name] = g.current[name]
			case !isLambda:
				d.cannotRerun = true
				if replaced[i] != nil { // its old value is a part of it
					maps.Copy(d.uses, replaced[i].uses)
				}
			}
		}
		if !isLambda && len(d.uses) > 0 && replaced[i] != nil {
			// After y = x + 1, the definition x = 2 * y is made from its own old value too.
			users := g.staleDefinitions([]string{d.name}, false)
			d.cannotRerun = d.cannotRerun || slices.ContainsFunc(users, func(u *definition) bool { return d.uses[u.name] == u })
		}
	}
	return group
}

// staleDefinitions returns the definitions that use an old value of one of names,
// and those that use them, in the order in which they were made.
func (g *dependencyGraph) staleDefinitions(names []string, onlyRerunnable bool) []*definition {
	found := map[*definition]bool{}
	var visit func(name string, direct bool)
	visit = func(name string, direct bool) {
		for _, u := range g.users[name] {
			fresh := direct && u.uses[name] == g.current[name]
			if g.current[u.name] == u && !found[u] && !fresh && (!u.cannotRerun || !onlyRerunnable) {
				found[u] = true
				visit(u.name, false)
			}
		}
	}
	for _, name := range names {
		visit(name, true)
	}
	return slices.SortedFunc(maps.Keys(found), byOrder)
}

func byOrder(a, b *definition) int { return a.order - b.order }

// recursiveGroups orders definitions so that each comes after those that it uses.
// Those that use each other are one group. This is Tarjan's algorithm.
func (g *dependencyGraph) recursiveGroups(definitions []*definition) (groups [][]*definition) {
	const unvisited, placed = 1, 0
	depth := map[*definition]int{} // on the stack, from 2
	for _, d := range definitions {
		depth[d] = unvisited
	}
	var stack []*definition
	var visit func(d *definition) int
	visit = func(d *definition) (lowest int) {
		start := len(stack)
		stack = append(stack, d)
		depth[d] = start + 2
		lowest = depth[d]
		for _, name := range slices.Sorted(maps.Keys(d.uses)) {
			switch used := g.current[name]; depth[used] {
			case placed:
			case unvisited:
				lowest = min(lowest, visit(used))
			default:
				lowest = min(lowest, depth[used])
			}
		}
		if lowest == depth[d] {
			group := slices.SortedFunc(slices.Values(stack[start:]), byOrder)
			for _, member := range group {
				depth[member] = placed
			}
			groups = append(groups, group)
			stack = stack[:start]
		}
		return lowest
	}
	for _, d := range definitions {
		if depth[d] == unvisited {
			visit(d)
		}
	}
	return groups
}
