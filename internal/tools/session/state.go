package session

import (
	"maps"
	"slices"

	"lispkit/ast"
	"lispkit/eval"
	"lispkit/internal/tools/load"
)

// state holds the definitions, and what the session knows about them. It is a separate struct so
// that a load that fails can restore all of it at once.
type state struct {
	in       *eval.Interpreter
	log      []logEntry
	graph    dependencyGraph
	loaded   map[string]*ast.Script // the files that the definitions come from, by key (see keyOf)
	shadowed []savedDefinition      // the older definitions whose names those files have defined again

	textInScope bool // the text library is in scope
	usedText    bool // the text library has been in scope at some time, so the log may need it
}

// snapshot returns the current state, so that the caller can restore it later. The session continues
// with a copy, so later changes do not affect the result.
func (s *Session) snapshot() state {
	before := s.state
	s.in = s.copyOfInterpreter()
	s.log = slices.Clone(s.log)
	s.graph = s.graph.clone()
	s.loaded = maps.Clone(s.loaded)
	s.shadowed = slices.Clone(s.shadowed)
	return before
}

// reset forgets all definitions and loaded files.
func (s *Session) reset() {
	s.state = state{graph: newDependencyGraph(), loaded: map[string]*ast.Script{}}
	s.in = s.interpreterWith(nil)
	s.roots = nil
	s.locals = load.Locals{}
	s.failure = failure{}
}

// values returns the value of each global name that the session has defined.
func (s *Session) values() map[string]eval.Value {
	values := map[string]eval.Value{}
	for _, name := range s.in.Names() {
		values[name], _ = s.in.Lookup(name)
	}
	return values
}

func (s *Session) copyOfInterpreter() *eval.Interpreter { return s.interpreterWith(s.values()) }

// interpreterWith returns a new interpreter with these global values and the session's settings.
func (s *Session) interpreterWith(values map[string]eval.Value) *eval.Interpreter {
	in := eval.New(s.options.Limits)
	for name, v := range values {
		in.Define(name, v)
	}
	if s.textInScope {
		in.UseText()
	}
	in.Debug(s.errs.Out)
	in.OnFailure(s.keepFrames)
	s.applyTraceOptions(in)
	return in
}

// applyTraceOptions turns tracing on or off in an interpreter, as the session's options say.
func (s *Session) applyTraceOptions(in *eval.Interpreter) {
	if s.options.Trace || len(s.options.TraceOnly) > 0 {
		in.TraceOnly(s.errs.Out, s.options.TraceOnly...)
	} else {
		in.Trace(nil)
	}
}
