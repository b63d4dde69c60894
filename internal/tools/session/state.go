package session

import (
	"maps"
	"slices"

	"lispkit/ast"
	"lispkit/eval"
	"lispkit/internal/tools/load"
)

// state is the definitions, and what is known of them. A load that fails puts it back.
type state struct {
	in       *eval.Interpreter
	log      []logEntry
	graph    dependencyGraph
	loaded   map[string]*ast.Script // the files that the definitions come from, by key
	shadowed []savedDefinition      // the definitions that those have replaced

	textInScope bool // the text library is in scope
	usedText    bool // it has been, so the log may need it
}

// snapshot returns the state, and goes on with a copy.
func (s *Session) snapshot() state {
	before := s.state
	s.in = s.copyOfInterpreter()
	s.log = slices.Clone(s.log)
	s.graph = s.graph.clone()
	s.loaded = maps.Clone(s.loaded)
	s.shadowed = slices.Clone(s.shadowed)
	return before
}

func (s *Session) reset() {
	s.state = state{graph: newDependencyGraph(), loaded: map[string]*ast.Script{}}
	s.in = s.interpreterWith(nil)
	s.roots = nil
	s.locals = load.Locals{}
	s.failure = failure{}
}

func (s *Session) values() map[string]eval.Value {
	values := map[string]eval.Value{}
	for _, name := range s.in.Names() {
		values[name], _ = s.in.Lookup(name)
	}
	return values
}

func (s *Session) copyOfInterpreter() *eval.Interpreter { return s.interpreterWith(s.values()) }

// interpreterWith makes one that has these definitions, and the session's settings.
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

func (s *Session) applyTraceOptions(in *eval.Interpreter) {
	if s.options.Trace || len(s.options.TraceOnly) > 0 {
		in.TraceOnly(s.errs.Out, s.options.TraceOnly...)
	} else {
		in.Trace(nil)
	}
}
