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

// ledger knows which definitions use which. A definition keeps the values
// that it was written with, so it goes stale when one of them is defined again.
type ledger struct {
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
	written
	uses map[string]*definition // nil for a function of the prelude
	// fixed is set if running it again would mean something else, as for x = x + 1.
	fixed bool
}

// written is a definition as the user wrote it, with the comment above it.
type written struct {
	text     string // of its whole entry
	ownText  string // without the others that and joins it to
	comment  string
	partners int // those others
}

func newLedger() ledger {
	return ledger{current: map[string]*definition{}, users: map[string][]*definition{}}
}

func (l *ledger) clone() ledger {
	return ledger{maps.Clone(l.current), maps.Clone(l.users), l.count, slices.Clone(l.fromFiles)}
}

// placeOf returns where a name was defined, if that was in some text.
func (l *ledger) placeOf(name string) source.Location {
	if d := l.current[name]; d != nil && d.binding != nil {
		return source.Location{File: d.file, Span: d.binding.Name.Span}
	}
	return source.Location{}
}

// addValue notes a definition that a command has made.
func (l *ledger) addValue(name, command string) {
	l.count++
	l.current[name] = &definition{name: name, order: l.count, written: written{text: command, ownText: command}, fixed: true}
}

// record notes the definitions of a script that has run, and returns their names.
func (l *ledger) record(script *ast.Script, origin string) (names []string) {
	resolved, _ := scope.Resolve(context.Background(), scope.Options{Outside: scope.Anything{}, MaxMemory: prelude.Unlimited}, script)
	var added []*definition
	for _, entry := range script.Entries {
		whole, _ := withComment(script.File, entry.Span)
		for _, d := range l.addGroup(script.File, entry.Bindings, resolved) {
			d.origin, d.text, d.partners = origin, whole, len(entry.Bindings)-1
			d.ownText, d.comment = withComment(script.File, d.binding.Span)
			added = append(added, d)
		}
	}
	if origin != "" {
		l.fromFiles = append(l.fromFiles, added...)
	}
	for _, d := range added {
		for name, used := range d.uses {
			if used != l.current[name] { // the script itself has moved on, and means d to keep the old value
				d.fixed = true
				delete(d.uses, name)
			} else {
				l.users[name] = append(l.users[name], d)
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

func (l *ledger) addGroup(file *source.File, bindings []*ast.Binding, resolved *scope.Names) (group []*definition) {
	replaced := make([]*definition, len(bindings))
	for i, b := range bindings {
		l.count++
		d := &definition{name: b.Name.Text, order: l.count, file: file, binding: b, uses: map[string]*definition{}}
		replaced[i] = l.current[d.name]
		l.current[d.name] = d
		group = append(group, d)
	}
	for i, d := range group {
		isLambda := scope.IsLambda(d.binding.Value)
		for _, need := range resolved.Of[d.binding.Name].Needs {
			switch name := need.Name.Text; {
			case name == it:
				d.fixed = true
			case name != d.name:
				d.uses[name] = l.current[name]
			case !isLambda:
				d.fixed = true
				if replaced[i] != nil { // its old value is a part of it
					maps.Copy(d.uses, replaced[i].uses)
				}
			}
		}
		if !isLambda && len(d.uses) > 0 && replaced[i] != nil {
			// After y = x + 1, the definition x = 2 * y is made from its own old value too.
			users := l.staleThrough([]string{d.name}, false)
			d.fixed = d.fixed || slices.ContainsFunc(users, func(u *definition) bool { return d.uses[u.name] == u })
		}
	}
	return group
}

// staleThrough returns the definitions that use an old value of one of names,
// and those that use them, in the order in which they were made.
func (l *ledger) staleThrough(names []string, skipFixed bool) []*definition {
	found := map[*definition]bool{}
	var visit func(name string, direct bool)
	visit = func(name string, direct bool) {
		for _, u := range l.users[name] {
			fresh := direct && u.uses[name] == l.current[name]
			if l.current[u.name] == u && !found[u] && !fresh && (!u.fixed || !skipFixed) {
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

// inGroups orders definitions so that each comes after those that it uses.
// Those that use each other are one group. This is Tarjan's algorithm.
func (l *ledger) inGroups(definitions []*definition) (groups [][]*definition) {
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
			switch used := l.current[name]; depth[used] {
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
