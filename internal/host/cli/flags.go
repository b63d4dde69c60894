package cli

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"lispkit/eval"
	"lispkit/internal/host/terminal"
	"lispkit/internal/lang/dialect"
	"lispkit/internal/support/limit"
	"lispkit/internal/tools/diagnostics"
	"lispkit/internal/tools/workbench"
	"lispkit/parser"
)

// choiceFlag is a pflag.Value for a flag that takes one of a few words, such as --color.
type choiceFlag[T ~string] struct {
	value    *T
	typeName string // stands for the value in the help, as WHEN does in "--color WHEN"
	allowed  []T
}

func oneOf[T ~string](value *T, name string, allowed ...T) pflag.Value {
	return choiceFlag[T]{value, name, allowed}
}

func (c choiceFlag[T]) String() string { return string(*c.value) }
func (c choiceFlag[T]) Type() string   { return c.typeName }

func (c choiceFlag[T]) choices() []string {
	return workbench.Map(c.allowed, func(word T) string { return string(word) })
}

func (c choiceFlag[T]) Set(text string) error {
	if !slices.Contains(c.allowed, T(text)) {
		return fmt.Errorf("expected one of: %s", strings.Join(c.choices(), " "))
	}
	*c.value = T(text)
	return nil
}

// dialectFlags are the flags of every command that parses LispKit code.
type dialectFlags struct{ strict, original bool }

func (d *dialectFlags) register(flags *pflag.FlagSet) {
	fields := map[dialect.Dialect]*bool{dialect.Strict: &d.strict, dialect.Original: &d.original}
	for _, offered := range dialect.All()[1:] { // the first dialect is the default, which needs no flag
		flags.BoolVar(fields[offered.Name], string(offered.Name), false, offered.Description)
	}
}

func (d *dialectFlags) parserOptions(memory limit.Size) parser.Options {
	return parser.Options{Strict: d.strict, Original: d.original, MaxMemory: int64(memory)}
}

func addLoadFlag(flags *pflag.FlagSet, libraries *[]string) {
	flags.StringArrayVarP(libraries, "load", "l", nil,
		"load the definitions of `FILE` first, or the built-in library text (repeatable)")
}

// limitFlags are the flags of every command that runs LispKit code.
type limitFlags struct {
	depth   int
	memory  limit.Size
	timeout time.Duration // 0 means no limit
}

func (l *limitFlags) register(flags *pflag.FlagSet) {
	l.memory = limit.DefaultMemory
	flags.IntVar(&l.depth, "max-depth", eval.DefaultMaxDepth, "allow `N` calls in progress")
	flags.Var(&l.memory, "max-memory", "allow a heap of this size")
	flags.DurationVar(&l.timeout, "timeout", l.timeout, "stop after this `DURATION`, such as 5s or 1m30s")
}

func (l *limitFlags) validate() error {
	if l.depth < 1 {
		return errors.New("--max-depth must be at least 1")
	}
	if l.timeout < 0 {
		return errors.New("--timeout cannot be negative")
	}
	return nil
}

func (l *limitFlags) limits() eval.Limits {
	return eval.Limits{MaxDepth: l.depth, MaxMemory: int64(l.memory)}
}

// colourMode is the value of --color.
type colourMode string

const (
	auto   colourMode = "auto"
	always colourMode = "always"
	never  colourMode = "never"
)

// enabledFor reports whether text that is written to out should be coloured.
func (m colourMode) enabledFor(out *os.File) diagnostics.Colour {
	if m != auto {
		return m == always
	}
	return diagnostics.Colour(os.Getenv("NO_COLOR") == "" && terminal.SupportsEscapes(out))
}
