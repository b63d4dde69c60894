package session

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"lispkit/ast"
	"lispkit/internal/lang/prelude"
	"lispkit/internal/lang/scope"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// The log is the list of the entries that have run. Running the log as a script makes the current
// definitions again. :save writes the log to a file, and :step and :secd get their source code from it.

// logEntry is an entry that has run. A definition stays in the log when its name is defined again,
// because other definitions may still use the old value.
type logEntry struct {
	text       string
	expression bool   // the entry is an expression, not a definition
	origin     string // the key of the entry's file (see keyOf), or "" if the user typed it
	order      int    // the definition.order of the last name that the entry defines
	forgotten  bool   // a reload has removed the entry's definitions (see forgetInLog)
}

// logWithoutUnusedExpressions returns the log without the expressions whose values nothing uses. For
// example, in "1 $ 2 $ x = it" the 1 is left out, but the 2 stays. If needsIt is set, the last
// expression stays too.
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

// logAsDefinitions returns the texts of the entries that logWithoutUnusedExpressions keeps. Each
// expression becomes a definition of "it".
func (s *Session) logAsDefinitions(needsIt bool) (entries []string) {
	for _, e := range s.logWithoutUnusedExpressions(needsIt) {
		if e.expression {
			// The let prevents recursion. In "it = lambda() it", the second "it" would mean the new
			// function, but it must mean the previous value.
			e.text = "it = let value = (" + e.text + ") in value end"
		}
		entries = append(entries, e.text)
	}
	return entries
}

func mentionsIt(text string) bool { return scope.Mentions(text, itName) }

// logText adds the definition name = "text" to the log, for :read.
//
// A string literal cannot hold a double quote, so the text a"b is written as implode(list("a",
// chr(34), "b")). That expression goes at the start of the log, before the user can have redefined
// implode, list or chr.
func (s *Session) logText(name, text string) {
	value := `"` + text + `"`
	if strings.Contains(text, `"`) {
		pieces := `implode(list("` + strings.ReplaceAll(text, `"`, `", chr(34), "`) + `"))`
		value = fmt.Sprint(name, "_text", s.graph.count)
		s.log = slices.Insert(s.log, 0, logEntry{text: value + " = " + pieces})
	}
	s.log = append(s.log, logEntry{text: name + " = " + value, order: s.graph.count + 1})
}

// forgetInLog changes the log to match what forgetFiles has done. It takes two kinds of definition
// out of scope: those from the files with forgottenKeys, and those that are set aside.
//
// A script cannot undefine a name, so each such definition is renamed, and so are its uses: f becomes
// old_f. A definition from a forgotten file is dropped if nothing uses it. The result maps each name
// that is set aside to its new name, such as "f" to "old_f".
func (s *Session) forgetInLog(
	ctx context.Context, forgottenKeys map[string]bool, isSetAside func(name string, order int) bool,
) map[string]string {
	entries := s.logWithoutUnusedExpressions(true)
	texts := workbench.Map(entries, func(e logEntry) string { return e.text })
	scripts, names := resolveAll(ctx, texts)

	// Choose a new name for each such definition. The name must not be bound anywhere in the log.
	taken := map[string]bool{}
	for _, b := range names.Bindings {
		taken[b.Name.Text] = true
	}
	renamed := map[*scope.Binding]string{}
	aliases := map[string]string{}
	for i, e := range entries {
		for _, b := range scripts[i].Entries[0].Bindings {
			name := b.Name.Text
			leavesScope := forgottenKeys[e.origin] || isSetAside(name, e.order)
			if e.forgotten || !leavesScope { // an entry that was forgotten earlier already has its new names
				continue
			}
			newName := "old_" + name
			for n := 2; taken[newName]; n++ {
				newName = fmt.Sprint("old_", name, n)
			}
			taken[newName] = true
			renamed[names.Of[b.Name]] = newName
			if !forgottenKeys[e.origin] {
				aliases[name] = newName
			}
		}
		entries[i].forgotten = e.forgotten || forgottenKeys[e.origin]
	}

	// Rebuild the log with the new names. A forgotten entry stays only if an active entry needs it.
	var active []*ast.Entry
	for i, e := range entries {
		if !e.forgotten {
			active = append(active, scripts[i].Entries[0])
		}
	}
	needed := names.Needed(active...)
	s.log = nil
	for i, e := range entries {
		if needed[scripts[i].Entries[0]] {
			e.text = textWithNewNames(scripts[i], func(name *ast.Name) string { return renamed[names.Of[name]] })
			s.log = append(s.log, e)
		}
	}
	return aliases
}

// dropUnneeded returns the entries that hold a current definition, and the entries that those depend
// on. For example, it drops the first entry of "x = 1 $ x = 2", but not of "x = 1 $ x = x + 1".
func (s *Session) dropUnneeded(ctx context.Context, entries []string) (kept []string) {
	scripts, names := resolveAll(ctx, entries)
	current := map[string]*ast.Entry{} // the last entry to define each name that the session still has
	for _, script := range scripts {
		for _, b := range script.Entries[0].Bindings {
			if s.graph.current[b.Name.Text] != nil {
				current[b.Name.Text] = script.Entries[0]
			}
		}
	}
	needed := names.Needed(slices.Collect(maps.Values(current))...)
	for i, script := range scripts {
		if needed[script.Entries[0]] {
			kept = append(kept, entries[i])
		}
	}
	return kept
}

// resolveAll parses each entry of the log as a script, and finds the binding that each name refers
// to. It ignores errors: every entry has already run, so only "it" can be unbound. It also ignores
// Ctrl-C and the time limit, because stopping early would leave the log half rewritten.
func resolveAll(ctx context.Context, entries []string) (scripts []*ast.Script, names *scope.Names) {
	ctx = context.WithoutCancel(ctx)
	for _, text := range entries {
		options := parser.Options{MaxMemory: prelude.Unlimited}
		script, err := parser.Parse(ctx, &source.File{Text: text}, options)
		if err != nil { // then the entry is in the original dialect, with spaces between arguments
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

// textWithNewNames returns the text of a script that has one entry, with each name replaced by
// rename(name). If rename returns "", the name stays as it is.
func textWithNewNames(script *ast.Script, rename func(*ast.Name) string) string {
	var text strings.Builder
	done := source.Pos(0)
	scope.Walk(script.Entries[0], func(n ast.Node) bool {
		if name, ok := n.(*ast.Name); ok {
			if newName := rename(name); newName != "" {
				text.WriteString(script.File.Text[done:name.Span.Start] + newName)
				done = name.Span.End
			}
		}
		return true
	})
	return text.String() + script.File.Text[done:]
}
