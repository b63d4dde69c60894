package session

import (
	"context"
	"maps"
	"slices"
	"strings"

	"lispkit/ast"
	"lispkit/internal/lang/prelude"
	"lispkit/internal/lang/scope"
	"lispkit/internal/support/graph"
	"lispkit/internal/tools/editing"
	"lispkit/lexer/source"
)

// dependencyGraph records which definitions use which. A definition keeps the values that
// other names had when it ran. It becomes stale when one of those names is defined again:
//
//	k = 1
//	f = lambda() k
//	k = 2   # f is stale: f() is still 1
//
// The graph lets the session warn about this, and lets :update run f's definition again.
type dependencyGraph struct {
	current   map[string]*definition   // the definition that each name has at present
	users     map[string][]*definition // the definitions that use each name, including replaced definitions
	count     int                      // how many definitions have been made
	fromFiles []*definition            // the definitions of the loaded files, including replaced definitions
}

// definition is a node of the graph: one binding, such as f = lambda() k.
type definition struct {
	name    string
	order   int // 1 for the first definition of the session, 2 for the next, and so on
	script  *ast.Script
	binding *ast.Binding // nil if :read made the definition
	origin  string       // the key of the definition's file (see keyOf), or "" if the user typed it
	definitionText
	// uses maps each global name on the right side to the definition that the name had at that time.
	// For f above, "k" maps to the definition k = 1. A function of the prelude maps to nil.
	uses map[string]*definition
	// cannotRerun is set if running the definition again would change its meaning, as for x = x + 1.
	cannotRerun bool
}

// definitionText is a definition as the user wrote it, with the comment above it. Definitions that
// are joined by "and" form a group, which is one entry.
type definitionText struct {
	text          string // the whole group
	ownText       string // this definition alone
	comment       string // the comment, without its # signs
	othersInGroup int    // how many other definitions the group has
}

func newDependencyGraph() dependencyGraph {
	return dependencyGraph{current: map[string]*definition{}, users: map[string][]*definition{}}
}

func (g *dependencyGraph) clone() dependencyGraph {
	return dependencyGraph{
		current:   maps.Clone(g.current),
		users:     maps.Clone(g.users),
		count:     g.count,
		fromFiles: slices.Clone(g.fromFiles),
	}
}

// locationOf returns where a name was defined. It returns the zero Location if the name has no
// definition in source code.
func (g *dependencyGraph) locationOf(name string) source.Location {
	if d := g.current[name]; d != nil && d.binding != nil {
		return source.Location{File: d.script.File, Span: d.binding.Name.Span}
	}
	return source.Location{}
}

// addValue records a definition that was made by a command, such as :read. Such a definition uses no
// other names.
func (g *dependencyGraph) addValue(name, command string) {
	g.count++
	g.current[name] = &definition{
		name:           name,
		order:          g.count,
		definitionText: definitionText{text: command, ownText: command},
		cannotRerun:    true,
	}
}

// record adds the definitions of a script that has run, and returns their names.
func (g *dependencyGraph) record(script *ast.Script, origin string) (names []string) {
	options := scope.Options{Outside: scope.Anything{}, MaxMemory: prelude.Unlimited}
	resolved, _ := scope.Resolve(context.Background(), options, script)
	var added []*definition
	for _, entry := range script.Entries {
		whole, _ := withComment(script.File, entry.Span)
		for _, d := range g.addGroup(script, entry.Bindings, resolved) {
			d.origin = origin
			d.text = whole
			d.othersInGroup = len(entry.Bindings) - 1
			d.ownText, d.comment = withComment(script.File, d.binding.Span)
			added = append(added, d)
		}
	}
	if origin != "" {
		g.fromFiles = append(g.fromFiles, added...)
	}
	for _, d := range added {
		for name, used := range d.uses {
			if used != g.current[name] {
				// The same script defines the name again later, so d is meant to keep the old value.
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

// withComment returns the text of a span of code, including the comment above the code. The second
// result is the comment alone, without its # signs.
func withComment(file *source.File, code source.Span) (text, comment string) {
	text = file.Slice(code)
	comment = editing.CommentAbove(source.Location{File: file, Span: code})
	if comment != "" {
		text = "# " + strings.ReplaceAll(comment, "\n", "\n# ") + "\n" + text
	}
	return text, comment
}

// addGroup adds the bindings of one entry to the graph, and records the names that each binding uses.
// All the bindings are added before any use is recorded, because they may use each other.
func (g *dependencyGraph) addGroup(
	script *ast.Script, bindings []*ast.Binding, resolved *scope.Names,
) (group []*definition) {
	replaced := make([]*definition, len(bindings))
	for i, b := range bindings {
		g.count++
		d := &definition{name: b.Name.Text, order: g.count, script: script, binding: b, uses: map[string]*definition{}}
		replaced[i] = g.current[d.name]
		g.current[d.name] = d
		group = append(group, d)
	}
	for i, d := range group {
		isLambda := scope.IsLambda(d.binding.Value)
		for _, need := range resolved.Of[d.binding.Name].Needs {
			name := need.Name.Text
			switch {
			case name == itName: // every expression changes the value of "it"
				d.cannotRerun = true
			case name != d.name:
				d.uses[name] = g.current[name]
			case !isLambda: // this is not recursion: d uses its own old value, as in x = x + 1
				d.cannotRerun = true
				if replaced[i] != nil { // so d depends on every name that the old value used
					maps.Copy(d.uses, replaced[i].uses)
				}
			}
		}
		if !isLambda && len(d.uses) > 0 && replaced[i] != nil {
			// A definition can also use its own old value indirectly: y = x + 1, then x = 2 * y.
			users := g.staleDefinitions([]string{d.name}, false)
			isUsed := func(u *definition) bool { return d.uses[u.name] == u }
			if slices.ContainsFunc(users, isUsed) {
				d.cannotRerun = true
			}
		}
	}
	return group
}

// staleDefinitions returns the current definitions that use an old value of one of names, directly
// or through other definitions. The oldest comes first. If onlyRerunnable is set, the search skips
// each definition that cannot run again, and does not go on to the users of that definition.
func (g *dependencyGraph) staleDefinitions(names []string, onlyRerunnable bool) []*definition {
	found := map[*definition]bool{}
	// visit adds the stale users of name. direct is true for the given names, whose users may already
	// have the new value. It is false for the name of a stale definition, whose users are all stale.
	var visit func(name string, direct bool)
	visit = func(name string, direct bool) {
		for _, u := range g.users[name] {
			isCurrent := g.current[u.name] == u
			upToDate := direct && u.uses[name] == g.current[name]
			skipped := onlyRerunnable && u.cannotRerun
			if isCurrent && !found[u] && !upToDate && !skipped {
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

// recursiveGroups divides definitions into groups, so that mutually recursive definitions share a
// group. Each group comes after the groups that it uses.
func (g *dependencyGraph) recursiveGroups(definitions []*definition) [][]*definition {
	isGiven := map[*definition]bool{}
	for _, d := range definitions {
		isGiven[d] = true
	}
	groups := graph.Components(definitions, func(d *definition) (used []*definition) {
		for _, name := range slices.Sorted(maps.Keys(d.uses)) {
			if isGiven[g.current[name]] {
				used = append(used, g.current[name])
			}
		}
		return used
	})
	for _, group := range groups {
		slices.SortFunc(group, byOrder)
	}
	return groups
}
