package eval

import (
	"context"
	"errors"
	"maps"
	"slices"

	"lispkit/ast"
	"lispkit/eval/internal/vm"
	"lispkit/internal/lang/scope"
	"lispkit/internal/lang/value"
	"lispkit/internal/support/limit"
	"lispkit/lexer/source"
)

// variable is what the compiler knows of one binding.
type variable struct {
	boxed bool // the variable may be read before it is set, so its slot holds a cell
	place
}

// unit is a script whose names are resolved, and whose entries are compiled one by one.
type unit struct {
	in        *Interpreter
	script    *ast.Script
	names     *scope.Names
	variables []variable               // variables[i] belongs to names.Bindings[i]
	defined   map[string]*variable     // what the entries that have run so far define
	integers  map[*ast.Int]value.Value // the values of long literals, which are slow to read again
	strings   map[string]value.Value   // see internString
	guard     limit.Guard
	unlinked  []*vm.Function // the functions of the current entry, until vm.Link gets them
}

func (in *Interpreter) newUnit(ctx context.Context) *unit {
	return &unit{
		in:       in,
		integers: map[*ast.Int]value.Value{},
		strings:  map[string]value.Value{},
		guard:    limit.Above(ctx, in.limits.MaxMemory, in.hostMemory),
	}
}

// resolve ties each name of scripts to its binding, and reports the errors that need no run.
func (u *unit) resolve(ctx context.Context, scripts ...*ast.Script) (err error) {
	options := scope.Options{Outside: outside{u.in}, MaxMemory: u.in.limits.MaxMemory, CheckInt: u.readInteger}
	u.names, err = scope.Resolve(ctx, options, scripts...)
	return err
}

// makeVariables makes a variable for each binding. The prelude's functions and the definitions of
// earlier scripts have their values already, so they are constants.
func (u *unit) makeVariables() {
	u.defined = map[string]*variable{}
	u.variables = make([]variable, len(u.names.Bindings))
	for i, b := range u.names.Bindings {
		u.variables[i].boxed = b.ReadEarly
		if b.Kind >= scope.Earlier {
			known, _ := u.in.Lookup(b.Name.Text)
			u.variables[i].place = constantPlace(known.v)
		}
	}
}

func (u *unit) variable(name *ast.Name) *variable { return &u.variables[u.names.Of[name].ID] }

// captures returns the outer variables that e uses.
func (u *unit) captures(e *ast.Lambda) []*variable {
	bindings := u.names.Captures[e]
	variables := make([]*variable, len(bindings))
	for i, b := range bindings {
		variables[i] = &u.variables[b.ID]
	}
	return variables
}

// readInteger reads a long literal while names are resolved, so that one over the size limit is
// reported before anything runs.
func (u *unit) readInteger(file *source.File, e *ast.Int) *source.Diagnostic {
	const long = 100 // a literal with fewer digits is quick to read, and far below the limit
	if len(e.Decimal) < long {
		return nil
	}
	v, err := value.ParseInt(&u.guard, e.Decimal)
	if errors.Is(err, value.TooLarge) {
		d := file.Errorf(e.Span, "%v", err)
		d.Cause = err
		return d
	}
	if err != nil {
		panic(limit.Stopped(source.Location{File: file, Span: e.Span}, err))
	}
	u.integers[e] = v
	return nil
}

// internString returns the value of a string literal. Equal literals share one value, so eq finds
// them equal by their address, without comparing their bytes.
func (u *unit) internString(e *ast.String) value.Value {
	if v, ok := u.strings[e.Value]; ok {
		return v
	}
	v := value.String(e.Value)
	if !v.IsUnique() {
		u.strings[e.Value] = v
	}
	return v
}

// The type outside tells package scope which names an interpreter has: its definitions and the prelude.
type outside struct{ in *Interpreter }

func (o outside) Kind(name string) scope.Kind {
	if _, ok := o.in.globals[name]; ok {
		return scope.Earlier
	}
	if _, ok := o.in.loadPrelude()[name]; ok {
		return scope.Prelude
	}
	return scope.Unbound
}

func (o outside) All() []string {
	return slices.AppendSeq(o.in.Names(), maps.Keys(o.in.loadPrelude()))
}
