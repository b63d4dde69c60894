package session

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"lispkit/ast"
	"lispkit/internal/tools/load"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// This file warns about stale definitions (see dependencyGraph), and implements :update.

// maxListedNames is the greatest number of items in a list of names in a message. A dozen short
// names fill a line or two. A longer list would hide the advice that follows it.
const maxListedNames = 12

// recordDefinitions adds the definitions of a script that has run to the log and to the dependency
// graph, and returns their names.
func (s *Session) recordDefinitions(script *ast.Script, origin string) (names []string) {
	order := s.graph.count
	for _, entry := range script.Entries {
		if entry.Expr == nil {
			order += len(entry.Bindings)
			s.log = append(s.log, logEntry{text: groupText(script.File, entry.Bindings), origin: origin, order: order})
		}
	}
	return s.graph.record(script, origin)
}

// groupText returns the text of bindings, joined by "and". The entry's own text would not do, because
// :update may run only some of an entry's bindings.
func groupText(file *source.File, bindings []*ast.Binding) string {
	texts := make([]string, len(bindings))
	for i, b := range bindings {
		texts[i] = file.Slice(b.Span)
	}
	return strings.Join(texts, "\nand ")
}

// reportStale tells the user which other definitions still use an old value of the names just
// defined, and whether :update can bring those definitions up to date.
func (s *Session) reportStale(defined []string) {
	// Keep only the names whose old value some current definition uses.
	changed := slices.DeleteFunc(slices.Clone(defined), func(name string) bool {
		return !slices.ContainsFunc(s.graph.users[name], func(u *definition) bool {
			return s.graph.current[u.name] == u && u.uses[name] != s.graph.current[name]
		})
	})
	sorted := slices.Sorted(slices.Values(changed))
	old := "the old " + joinWithAnd(slices.Compact(sorted))
	rerunnable := s.graph.staleDefinitions(changed, true)
	updatable := namesOf(slices.DeleteFunc(rerunnable, s.usesUndefinedName))
	stale := namesOf(s.graph.staleDefinitions(changed, false))
	notUpdatable := without(stale, updatable)
	if names := without(updatable, defined); len(names) > 0 {
		s.println(fmt.Sprintf("%s %s; :update brings %s up to date", stillUse(names), old, itOrThem(names)))
	}
	if names := without(notUpdatable, defined); len(names) > 0 {
		s.println(fmt.Sprintf("%s %s; to change that, define %s again", stillUse(names), old, itOrThem(names)))
	}
}

// usesUndefinedName reports whether d uses a name that a reload has removed, so that d cannot run
// again.
func (s *Session) usesUndefinedName(d *definition) bool {
	for name := range d.uses {
		if _, isDefined := s.in.Lookup(name); !isDefined {
			return true
		}
	}
	return false
}

// update implements :update. It runs the stale definitions again. If f uses g, then g runs first,
// and if g fails, then f is skipped.
func (s *Session) update(ctx context.Context, _ argument) error {
	everyName := slices.Collect(maps.Keys(s.graph.users))
	var updated []string
	var errs []error
	failed := map[string]bool{}
	usesFailed := func(d *definition) bool { return d.usesAny(failed) }
	stale := s.graph.staleDefinitions(everyName, true)
	for _, group := range s.graph.recursiveGroups(stale) {
		blocked := ctx.Err() != nil || slices.ContainsFunc(group, usesFailed)
		if !blocked {
			err := s.runAgain(ctx, group)
			if err == nil {
				updated = append(updated, namesOf(group)...)
				continue
			}
			errs = append(errs, err)
		}
		for _, d := range group {
			failed[d.name] = true
		}
	}

	stillStale := namesOf(s.graph.staleDefinitions(everyName, false))
	switch {
	case len(updated) > 0:
		s.println("updated " + joinWithAnd(updated))
	case len(stillStale) == 0:
		s.println("every definition is up to date")
	}
	if len(stillStale) > 0 {
		const message = "%s an old value; to change that, define %s again"
		s.println(fmt.Sprintf(message, stillUse(stillStale), itOrThem(stillStale)))
	}
	return source.Diagnostics(errs...).Err()
}

func (d *definition) usesAny(names map[string]bool) bool {
	for name := range d.uses {
		if names[name] {
			return true
		}
	}
	return false
}

// runAgain evaluates a group of definitions again, as one entry, so that they can call each other.
func (s *Session) runAgain(ctx context.Context, group []*definition) (err error) {
	entry := &ast.Entry{Extent: group[0].binding.Extent}
	script := load.OneEntry(group[0].script, entry)
	var texts []string
	for _, d := range group {
		entry.Bindings = append(entry.Bindings, d.binding)
		texts = append(texts, d.script.File.Slice(d.binding.Span))
	}
	if slices.ContainsFunc(group, func(d *definition) bool { return d.script.File != script.File }) {
		// An entry must come from one source file, but these definitions come from several. So join
		// their texts, and parse the result as a new file.
		file := &source.File{Name: "<update>", Text: strings.Join(texts, "\nand ")}
		script, err = parser.Parse(ctx, file, parser.Options{MaxMemory: s.options.Limits.MaxMemory})
	}
	if err == nil {
		_, err = s.in.Eval(ctx, script)
	}
	if err == nil {
		origin := group[0].origin
		if slices.ContainsFunc(group, func(d *definition) bool { return d.origin != origin }) {
			origin = "" // the group belongs to no single file, so it counts as typed
		}
		s.recordDefinitions(script, origin)
		for _, d := range group { // :show and :edit must still find the text that the user wrote
			s.graph.current[d.name].definitionText = d.definitionText
		}
	}
	return err
}

func namesOf(definitions []*definition) (names []string) {
	for _, d := range definitions {
		names = append(names, d.name)
	}
	return names
}

// without returns the names that are not in others.
func without(names, others []string) []string {
	drop := map[string]bool{}
	for _, name := range others {
		drop[name] = true
	}
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return drop[name] })
}

// joinWithAnd lists names as in "a, b and c". A long list ends as in "k and 5 more".
func joinWithAnd(names []string) string {
	if len(names) > maxListedNames {
		shown := maxListedNames - 1 // the last item is the count of the other names
		names = append(slices.Clip(names[:shown]), fmt.Sprint(len(names)-shown, " more"))

	}
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return strings.Join(names, "")
}

func stillUse(names []string) string {
	if len(names) == 1 {
		return names[0] + " still uses"
	}
	return joinWithAnd(names) + " still use"
}

func itOrThem(names []string) string {
	if len(names) == 1 {
		return "it"
	}
	return "them"
}
