package session

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"lispkit/ast"
	"lispkit/internal/lang/prelude"
	"lispkit/internal/lang/scope"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// The log is the session as a script, for :save, :step and :secd. Running it gives the present definitions.

// logEntry is an entry that ran. Redefined names stay in the log, since functions may still use them.
type logEntry struct {
	text       string
	expression bool
	origin     string // as for a definition
	order      int    // that of its last definition
	retired    bool   // its names are all out of scope
}

// logWithoutUnusedExpressions returns the definitions, with the expressions whose values they used as it.
func (s *Session) logWithoutUnusedExpressions(needsIt bool) (entries []logEntry) {
	for _, e := range slices.Backward(s.log) {
		switch {
		case !e.expression:
			entries = append(entries, e)
			needsIt = needsIt || mentionsIt(e.text)
		case needsIt:
			entries = append(entries, e)
			needsIt = mentionsIt(e.text)
		}
	}
	slices.Reverse(entries)
	return entries
}

// logAsDefinitions writes those as definitions.
func (s *Session) logAsDefinitions(needsIt bool) (entries []string) {
	for _, e := range s.logWithoutUnusedExpressions(needsIt) {
		if e.expression {
			e.text = "it = let value = (" + e.text + ") in value end" // inside a let, even a lambda sees the it before
		}
		entries = append(entries, e.text)
	}
	return entries
}

func mentionsIt(text string) bool { return scope.Mentions(text, it) }

// logText logs the definition of a name as a text. A literal cannot hold a quote, so such a text is written
// in pieces. That goes first in the log, where implode and the others are still the prelude's.
func (s *Session) logText(name, text string) {
	value := `"` + text + `"`
	if strings.Contains(text, `"`) {
		pieces := `implode(list("` + strings.ReplaceAll(text, `"`, `", chr(34), "`) + `"))`
		value = fmt.Sprint(name, "_text", s.graph.count)
		s.log = slices.Insert(s.log, 0, logEntry{text: value + " = " + pieces})
	}
	s.log = append(s.log, logEntry{text: name + " = " + value, order: s.graph.count + 1})
}

// retireInLog takes names out of scope: those from files that are gone, and those that are set aside.
// A script cannot undefine a name, so each gets a new one, such as old_f. What nothing needs any more is dropped.
// It returns the new name of the last definition of each name that is set aside.
func (s *Session) retireInLog(ctx context.Context, gone map[string]bool, isSetAside func(name string, order int) bool) map[string]string {
	entries := s.logWithoutUnusedExpressions(true)
	scripts, names := resolveAll(ctx, workbench.Each(entries, func(e logEntry) string { return e.text }))
	taken := map[string]bool{}
	for _, b := range names.Bindings {
		taken[b.Name.Text] = true
	}
	renamed, aliases := map[*scope.Binding]string{}, map[string]string{}
	for i, e := range entries {
		for _, b := range scripts[i].Entries[0].Bindings {
			name := b.Name.Text
			if e.retired || !gone[e.origin] && !isSetAside(name, e.order) {
				continue
			}
			fresh := "old_" + name
			for n := 2; taken[fresh]; n++ {
				fresh = fmt.Sprint("old_", name, n)
			}
			taken[fresh] = true
			renamed[names.Of[b.Name]] = fresh
			if !gone[e.origin] {
				aliases[name] = fresh
			}
		}
		entries[i].retired = e.retired || gone[e.origin]
	}

	s.log = nil
	needed := map[*scope.Binding]bool{}
	isNeeded := func(b *ast.Binding) bool { return needed[names.Of[b.Name]] }
	for i, e := range slices.Backward(entries) {
		if e.retired && !slices.ContainsFunc(scripts[i].Entries[0].Bindings, isNeeded) {
			continue
		}
		e.text = textWithNewNames(scripts[i], func(name *ast.Name) string {
			needed[names.Of[name]] = true
			return renamed[names.Of[name]]
		})
		s.log = append(s.log, e)
	}
	slices.Reverse(s.log)
	return aliases
}

// dropUnneeded drops the definitions that are replaced, unless a present one was made with them.
func (s *Session) dropUnneeded(ctx context.Context, entries []string) (kept []string) {
	scripts, names := resolveAll(ctx, entries)
	needed, seen := map[*scope.Binding]bool{}, map[string]bool{}
	for i, script := range slices.Backward(scripts) {
		group, isNeeded := script.Entries[0].Bindings, false
		for _, b := range group {
			isPresent := !seen[b.Name.Text] && s.graph.current[b.Name.Text] != nil
			isNeeded = isNeeded || isPresent || needed[names.Of[b.Name]]
			seen[b.Name.Text] = true
		}
		if !isNeeded {
			continue
		}
		kept = append(kept, entries[i])
		for _, b := range group {
			for _, used := range names.Of[b.Name].Needs {
				needed[used] = true
			}
		}
	}
	slices.Reverse(kept)
	return kept
}

// resolveAll makes a script of each entry of the log. All have run, so only it can be unbound, and no stop may leave the work half done.
func resolveAll(ctx context.Context, entries []string) (scripts []*ast.Script, names *scope.Names) {
	ctx = context.WithoutCancel(ctx)
	for _, text := range entries {
		options := parser.Options{MaxMemory: prelude.Unlimited}
		script, err := parser.Parse(ctx, &source.File{Text: text}, options)
		if err != nil { // it was typed in the course's first grammar
			options.Original = true
			script, _ = parser.Parse(ctx, &source.File{Text: text + " $"}, options)
		}
		if len(script.Entries) == 0 {
			script.Entries = []*ast.Entry{{}}
		}
		scripts = append(scripts, script)
	}
	outside := scope.OnlyPrelude(prelude.HelpWith(true))
	names, _ = scope.Resolve(ctx, scope.Options{Outside: outside, MaxMemory: prelude.Unlimited}, scripts...)
	return scripts, names
}

// textWithNewNames returns the text of a script of one entry, with a new name wherever rename gives one.
func textWithNewNames(script *ast.Script, rename func(*ast.Name) string) string {
	var text strings.Builder
	done := source.Pos(0)
	scope.Walk(script.Entries[0], func(n ast.Node) bool {
		if name, ok := n.(*ast.Name); ok {
			if fresh := rename(name); fresh != "" {
				text.WriteString(script.File.Text[done:name.Span.Start] + fresh)
				done = name.Span.End
			}
		}
		return true
	})
	return text.String() + script.File.Text[done:]
}
