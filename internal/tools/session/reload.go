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

// A file that is loaded again must find the session as it did the first time. So first:
//
//   - its old definitions are forgotten, and those that they replaced come back;
//   - a later definition is set aside, if it has the name of one of those or of a prelude function.
//
// Once the file has run, what was set aside returns.

// savedDefinition is a definition with its value, while it is out of scope.
type savedDefinition struct {
	*definition
	value eval.Value
	// For one that a file has fileText: the key of that file.
	shadowedBy string
	// For one that is set aside: its name in the log, and the text of the file's definition that it had replaced.
	alias, fileText string
}

// saveShadowed holds the definitions that a program is about to replace.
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

// loadRoot is :load for one file. What it defines always wins.
func (s *Session) loadRoot(ctx context.Context, wanted root) error {
	p := s.readProgram(ctx, &wanted)
	if p.Faults != nil && len(p.Scripts()) == 0 { // a name that was mistyped is not kept for :reload
		return p.Faults
	}
	r := s.rootFor(wanted)
	var old []string // the files to run again
	isOutdated := r.isLoaded
	for _, script := range p.Scripts() {
		if loaded := s.loaded[s.keyOf(script)]; loaded != nil {
			old = append(old, s.keyOf(script))
			isOutdated = isOutdated || script == p.Main || loaded.File.Text != script.File.Text
		}
	}
	if !isOutdated {
		old = nil
	}
	before := s.snapshot()
	aside := s.forgetFiles(ctx, append(old, r.keys...), r.loadedAfter)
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

func (s *Session) reload(ctx context.Context, _ argument) error {
	if len(s.roots) == 0 {
		return errorWithHint("use :load FILE first", "no file has been loaded")
	}
	s.roots = slices.DeleteFunc(s.roots, func(r *root) bool {
		isGone := r.path != prelude.Text && !s.options.Files.Exists(r.path)
		if isGone {
			s.println(draw.Escape(r.path) + " no longer exists, so it is not reloaded any more; its definitions stay")
		}
		return isGone
	})
	return s.reloadAll(ctx, s.reportLoad)
}

var errNotReloaded = &source.Diagnostic{Warning: true, Message: "no file was reloaded, so all definitions are as they were"}

// Refresh reloads without a word, and takes only the definitions of the file at path.
func (s *Session) Refresh(ctx context.Context, path string) error {
	s.rootFor(root{path: path, library: true})
	return s.reloadAll(ctx, func(*root, []string) {})
}

// reloadAll leaves a file that cannot be read or parsed as it was loaded. If one fails later, it leaves them all so.
func (s *Session) reloadAll(ctx context.Context, report func(*root, []string)) error {
	var errs []error
	var old []string
	programs, usesText := map[*root]*load.Program{}, false
	for _, r := range s.roots {
		p := s.readProgram(ctx, r)
		if err := p.Err(ctx, s.copyOfInterpreter()); err != nil {
			errs = append(errs, err)
			usesText = usesText || r.usesText
			continue
		}
		programs[r] = p
		old = append(old, r.keys...)
		usesText = usesText || p.Text
	}
	if len(programs) == 0 {
		return source.Diagnostics(errs...).Err()
	}

	before := s.snapshot()
	s.textInScope = usesText
	aside := s.forgetFiles(ctx, old, s.roots[0].loadedAfter)
	defined := map[*root][]string{}
	for _, r := range s.roots {
		if programs[r] == nil {
			continue
		}
		aside = s.putBack(aside, r.loadedAfter, true)
		names, err := s.runProgram(ctx, r, programs[r], nil)
		switch errs = append(errs, err); {
		case err == nil:
			defined[r] = names
		case r.isLoaded: // its old definitions are gone, and must not be lost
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

// forgetFiles takes out the definitions of some files, and returns the later ones that it has set aside.
// Later means that more than since definitions had been made.
func (s *Session) forgetFiles(ctx context.Context, keys []string, loadedAfter int) (aside []savedDefinition) {
	gone, texts := map[string]bool{}, map[string]string{}
	for _, d := range s.graph.fromFiles {
		if slices.Contains(keys, d.origin) {
			texts[d.name] = d.ownText
		}
	}
	for _, key := range keys {
		gone[key] = true
		delete(s.loaded, key)
	}
	builtIn := prelude.HelpWith(s.textInScope)
	isInTheWay := func(name string, order int) bool {
		return len(keys) > 0 && order > loadedAfter && (texts[name] != "" || builtIn[name] != "")
	}

	values := s.values()
	for _, d := range slices.SortedFunc(maps.Values(s.graph.current), byOrder) {
		if !gone[d.origin] && isInTheWay(d.name, d.order) {
			aside = append(aside, savedDefinition{definition: d, value: values[d.name], fileText: texts[d.name]})
		}
		if gone[d.origin] || isInTheWay(d.name, d.order) {
			delete(values, d.name)
			delete(s.graph.current, d.name)
		}
	}
	for _, h := range slices.Backward(s.shadowed) {
		if gone[h.shadowedBy] && !gone[h.origin] && !isInTheWay(h.name, h.order) && s.graph.current[h.name] == nil {
			values[h.name] = h.value
			s.graph.current[h.name] = h.definition
		}
	}
	s.shadowed = slices.DeleteFunc(s.shadowed, func(h savedDefinition) bool { return gone[h.shadowedBy] || gone[h.origin] })
	s.graph.fromFiles = slices.DeleteFunc(s.graph.fromFiles, func(d *definition) bool { return gone[d.origin] })
	s.in = s.interpreterWith(values)

	if len(keys) > 0 {
		aliases := s.retireInLog(ctx, gone, isInTheWay)
		for i := range aside {
			aside[i].alias = aliases[aside[i].name]
		}
	}
	return aside
}

// putBack returns to scope what was set aside, up to a place in the order of definitions, and returns the rest.
// Where a file defines the name too, the file wins, unless typedWins and the file has not changed that definition.
func (s *Session) putBack(aside []savedDefinition, upTo int, typedWins bool) (rest []savedDefinition) {
	for ; len(aside) > 0 && aside[0].order <= upTo; aside = aside[1:] {
		h := aside[0]
		rival := s.graph.current[h.name]
		if rival != nil && rival.order > h.order && (!typedWins || withoutLayout(rival.ownText) != withoutLayout(h.fileText)) {
			if typedWins && h.origin == "" {
				s.println(h.name + " has changed in its file, so that takes the place of the one that you typed")
			}
			continue
		}
		s.in.Define(h.name, h.value)
		s.graph.current[h.name] = h.definition
		s.log = append(s.log, logEntry{text: h.name + " = " + h.alias, origin: h.origin, order: h.order})
	}
	return aside
}

// withoutLayout leaves out the layout and the comments of some code.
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

// reportChanges names the definitions that are gone, and those that still use an old value.
func (s *Session) reportChanges(before state, defined []string) {
	var gone []string
	for _, name := range slices.Sorted(maps.Keys(before.graph.current)) {
		if s.graph.current[name] == nil {
			gone = append(gone, name)
		}
	}
	if gone != nil {
		s.println("no longer defined: " + joinWithAnd(gone))
	}
	// Where a typed definition has stayed, the file's own functions have not seen it.
	isTyped := func(name string) bool { return s.graph.current[name].origin == "" }
	fresh := slices.DeleteFunc(slices.Clone(defined), isTyped)
	s.reportStale(slices.Concat(fresh, gone))
	s.reportStale(without(defined, fresh))
}
