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
	boxed bool // it may be read before it is set, so it lives in a cell
	place
}

// unit is a script whose names are resolved, and whose entries are compiled one by one.
type unit struct {
	in        *Interpreter
	script    *ast.Script
	names     *scope.Names
	variables []variable               // for each of names.Bindings
	defined   map[string]*variable     // by the entries that have run
	integers  map[*ast.Int]value.Value // the literals too long to read twice
	strings   map[string]value.Value   // interned, so that eq finds equal literals by their address
	guard     limit.Guard
	unlinked  []*vm.Function // the functions of the current entry, until vm.Link gets them
}

func (in *Interpreter) newUnit(ctx context.Context) *unit {
	return &unit{in: in, integers: map[*ast.Int]value.Value{}, strings: map[string]value.Value{}, guard: limit.Above(ctx, in.limits.MaxMemory, in.hostMemory)}
}

func (u *unit) resolve(ctx context.Context, scripts ...*ast.Script) (err error) {
	options := scope.Options{Outside: outside{u.in}, MaxMemory: u.in.limits.MaxMemory, CheckInt: u.readInteger}
	u.names, err = scope.Resolve(ctx, options, scripts...)
	return err
}

// makeVariables gives each binding a variable. Those from outside the script are constants.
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

// readInteger reads a long literal, which may prove too large.
func (u *unit) readInteger(file *source.File, e *ast.Int) *source.Diagnostic {
	if len(e.Decimal) < 100 {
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

// outside shows the resolver an interpreter's definitions and prelude.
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
