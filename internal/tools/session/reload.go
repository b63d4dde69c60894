package session

import (
	"context"
	"maps"
	"math"
	"slices"
	"strings"

	"lispkit/eval"
	"lispkit/internal/lang/prelude"
	"lispkit/internal/support/draw"
	"lispkit/internal/tools/load"
	"lispkit/lexer"
	"lispkit/lexer/source"
)

// This file implements :load and :reload.
//
// A file that is loaded again must mean what it meant the first time. If the file holds n = n + 1, a
// reload must not add 1 again. If the file calls the prelude's max, it must not get a max that the
// user has typed since. So reloading has three steps:
//
//  1. forgetFiles removes the file's old definitions, and restores the definitions that the file had
//     shadowed. It also sets aside later definitions, such as the user's max, until step 3.
//  2. runProgram runs the file.
//  3. putBack restores the definitions that were set aside.

// savedDefinition is a definition and its value, kept while the definition is out of scope: either
// a file has shadowed it, or it is set aside during a reload.
type savedDefinition struct {
	*definition
	value eval.Value

	// For a shadowed definition:
	shadowedBy string // the key of the file that has defined the same name

	// For a definition that is set aside:
	alias    string // the definition's temporary name in the log, such as old_f
	fileText string // the file's definition of the same name before the reload, if any
}

// saveShadowed saves the definitions that p is about to shadow, so that a reload can restore them.
func (s *Session) saveShadowed(p *load.Program) {
	for _, script := range p.Scripts() {
		key := s.keyOf(script)
		for _, entry := range script.Entries {
			for _, b := range entry.Bindings {
				if d := s.graph.current[b.Name.Text]; d != nil && d.origin != key {
					v, _ := s.in.Lookup(d.name)
					s.shadowed = append(s.shadowed, savedDefinition{definition: d, value: v, shadowedBy: key})
				}
			}
		}
	}
}

// loadRoot implements :load for one file. The file's definitions replace all others with the same
// names, even definitions that the user typed. If loading fails, nothing is defined or removed.
func (s *Session) loadRoot(ctx context.Context, wanted root) error {
	p := s.readProgram(ctx, &wanted)
	if p.LoadErrors != nil && len(p.Scripts()) == 0 { // the path may be mistyped, so do not keep it for :reload
		return p.LoadErrors
	}
	r := s.rootFor(wanted)
	// Some of the program's files may be loaded already. They all run again if the user has named one
	// of them, or if one of them has changed. Otherwise runProgram skips them.
	var oldKeys []string
	mustRunAgain := r.isLoaded
	for _, script := range p.Scripts() {
		if loaded := s.loaded[s.keyOf(script)]; loaded != nil {
			oldKeys = append(oldKeys, s.keyOf(script))
			hasChanged := loaded.File.Text != script.File.Text
			mustRunAgain = mustRunAgain || script == p.Main || hasChanged
		}
	}
	if !mustRunAgain {
		oldKeys = nil
	}
	before := s.snapshot()
	aside := s.forgetFiles(ctx, append(oldKeys, r.keys...), r.loadedAfter)
	defined, err := s.runProgram(ctx, r, p, nil)
	if err != nil {
		s.state = before
		return err
	}
	s.putBack(aside, math.MaxInt, false)
	s.reportLoad(r, defined)
	s.reportChanges(before, defined)
	return nil
}

// reload implements :reload.
func (s *Session) reload(ctx context.Context, _ argument) error {
	if len(s.roots) == 0 {
		return errorWithHint("use :load FILE first", "no file has been loaded")
	}
	s.roots = slices.DeleteFunc(s.roots, func(r *root) bool {
		isDeleted := r.path != prelude.Text && !s.options.Files.Exists(r.path)
		if isDeleted {
			s.println(draw.Escape(r.path) + " no longer exists, so it is not reloaded any more; its definitions stay")
		}
		return isDeleted
	})
	return s.reloadAll(ctx, s.reportLoad)
}

var errNotReloaded = &source.Diagnostic{
	Warning: true,
	Message: "no file was reloaded, so all definitions are as they were",
}

// Refresh loads the file at path as a library, so only its definitions run. It also reloads every
// other file, like :reload, but does not print the "loaded" lines.
func (s *Session) Refresh(ctx context.Context, path string) error {
	s.rootFor(root{path: path, isLibrary: true})
	return s.reloadAll(ctx, func(*root, []string) {})
}

// reloadAll reloads every root, and calls report for each root that succeeds. A root that cannot be
// read or parsed keeps its old definitions. But if a root has old definitions and fails while it
// runs, the whole reload is undone.
func (s *Session) reloadAll(ctx context.Context, report func(*root, []string)) error {
	var errs []error
	var oldKeys []string
	programs := map[*root]*load.Program{}
	usesText := false
	for _, r := range s.roots {
		p := s.readProgram(ctx, r)
		if err := p.Err(ctx, s.copyOfInterpreter()); err != nil {
			errs = append(errs, err)
			usesText = usesText || r.usesText
			continue
		}
		programs[r] = p
		oldKeys = append(oldKeys, r.keys...)
		usesText = usesText || p.UsesText
	}
	if len(programs) == 0 {
		return source.Diagnostics(errs...).Err()
	}

	before := s.snapshot()
	s.textInScope = usesText
	aside := s.forgetFiles(ctx, oldKeys, s.roots[0].loadedAfter)
	defined := map[*root][]string{}
	for _, r := range s.roots {
		if programs[r] == nil {
			continue
		}
		// The file must see the definitions that were made before it was first loaded.
		aside = s.putBack(aside, r.loadedAfter, true)
		names, err := s.runProgram(ctx, r, programs[r], nil)
		errs = append(errs, err)
		switch {
		case err == nil:
			defined[r] = names
		case r.isLoaded: // undo everything, or the user would lose this file's old definitions
			s.state = before
			return source.Diagnostics(append(errs, errNotReloaded)...)
		}
	}
	s.putBack(aside, math.MaxInt, true)
	var all []string
	for _, r := range s.roots {
		if names, ok := defined[r]; ok {
			report(r, names)
			all = append(all, names...)
		}
	}
	s.reportChanges(before, all)
	return source.Diagnostics(errs...).Err()
}

// forgetFiles removes the definitions of the files with these keys, and restores the definitions that
// the files had shadowed. It also sets aside the definitions that could change what the files mean,
// and returns them for putBack. loadedAfter is how many definitions are older than the files.
func (s *Session) forgetFiles(ctx context.Context, keys []string, loadedAfter int) (aside []savedDefinition) {
	forgottenKeys := map[string]bool{} // the keys, as a set
	fileTexts := map[string]string{}   // maps each name that the files define to the text of its last definition
	for _, d := range s.graph.fromFiles {
		if slices.Contains(keys, d.origin) {
			fileTexts[d.name] = d.ownText
		}
	}
	for _, key := range keys {
		forgottenKeys[key] = true
		delete(s.loaded, key)
	}
	builtIn := prelude.HelpWith(s.textInScope)
	mustSetAside := func(name string, order int) bool {
		isNewerThanFiles := len(keys) > 0 && order > loadedAfter
		hasClashingName := fileTexts[name] != "" || builtIn[name] != ""
		return isNewerThanFiles && hasClashingName
	}

	values := s.values()
	for _, d := range slices.SortedFunc(maps.Values(s.graph.current), byOrder) {
		if !forgottenKeys[d.origin] && mustSetAside(d.name, d.order) {
			aside = append(aside, savedDefinition{definition: d, value: values[d.name], fileText: fileTexts[d.name]})
		}
		if forgottenKeys[d.origin] || mustSetAside(d.name, d.order) {
			delete(values, d.name)
			delete(s.graph.current, d.name)
		}
	}
	// Go backwards, so that a name gets the definition that was shadowed last.
	for _, saved := range slices.Backward(s.shadowed) {
		isUncovered := forgottenKeys[saved.shadowedBy] && s.graph.current[saved.name] == nil
		staysOut := forgottenKeys[saved.origin] || mustSetAside(saved.name, saved.order)
		if isUncovered && !staysOut {
			values[saved.name] = saved.value
			s.graph.current[saved.name] = saved.definition
		}
	}
	s.shadowed = slices.DeleteFunc(s.shadowed, func(saved savedDefinition) bool {
		return forgottenKeys[saved.shadowedBy] || forgottenKeys[saved.origin]
	})
	s.graph.fromFiles = slices.DeleteFunc(s.graph.fromFiles, func(d *definition) bool {
		return forgottenKeys[d.origin]
	})
	s.in = s.interpreterWith(values)

	if len(keys) > 0 {
		aliases := s.forgetInLog(ctx, forgottenKeys, mustSetAside)
		for i := range aside {
			aside[i].alias = aliases[aside[i].name]
		}
	}
	return aside
}

// putBack restores the definitions that forgetFiles has set aside. It restores those whose order is
// at most upTo, and returns the rest.
//
// Suppose that the user's f was set aside, and a file has just defined f too. After :load, the file's
// f stays. After :reload, which sets typedWins, the file's f stays only if its text has changed.
func (s *Session) putBack(aside []savedDefinition, upTo int, typedWins bool) (rest []savedDefinition) {
	for ; len(aside) > 0 && aside[0].order <= upTo; aside = aside[1:] {
		saved := aside[0]
		current := s.graph.current[saved.name]
		redefined := current != nil && current.order > saved.order
		wasEdited := redefined && withoutLayout(current.ownText) != withoutLayout(saved.fileText)
		if wasEdited || redefined && !typedWins {
			if typedWins && saved.origin == "" {
				s.println(saved.name + " has changed in its file, so that takes the place of the one that you typed")
			}
			continue
		}
		s.in.Define(saved.name, saved.value)
		s.graph.current[saved.name] = saved.definition
		text := saved.name + " = " + saved.alias // such as f = old_f
		s.log = append(s.log, logEntry{text: text, origin: saved.origin, order: saved.order})
	}
	return aside
}

// withoutLayout returns the tokens of code with one space between them and no comments, so that two
// texts can be compared whatever their layout.
func withoutLayout(code string) string {
	var words []string
	file := &source.File{Text: code}
	for t := range lexer.NewScanner(file).All() {
		if t.Kind != lexer.Comment {
			words = append(words, file.Slice(t.Span))
		}
	}
	return strings.Join(words, " ")
}

// reportChanges tells the user which definitions a load has removed, and which still use an old
// value.
func (s *Session) reportChanges(before state, defined []string) {
	var removed []string
	for _, name := range slices.Sorted(maps.Keys(before.graph.current)) {
		if s.graph.current[name] == nil {
			removed = append(removed, name)
		}
	}
	if removed != nil {
		s.println("no longer defined: " + joinWithAnd(removed))
	}
	// If the user's f was put back over a file's f, then the file's other functions still use the file's
	// f, and must be reported. reportStale never reports a name that is in its argument, so the user's
	// names need a separate call.
	isTyped := func(name string) bool { return s.graph.current[name].origin == "" }
	fromFiles := slices.DeleteFunc(slices.Clone(defined), isTyped)
	s.reportStale(slices.Concat(fromFiles, removed))
	s.reportStale(without(defined, fromFiles))
}
