// Package dialect lists the variants of LispKit that the parser accepts.
package dialect

// Dialect is the name of a dialect.
type Dialect string

// The dialects.
const (
	Default  Dialect = "default"
	Strict   Dialect = "strict"
	Original Dialect = "original" // Strict, with spaces between arguments
)

// Described is a dialect with the title and the description that a user sees.
type Described struct {
	Name        Dialect `json:"name"`
	Title       string  `json:"title"`
	Description string  `json:"description"`
}

// All lists the dialects.
func All() []Described {
	return []Described{
		{Default, "Full dialect", "accept all of LispKit"},
		{Strict, "Course grammar", "accept only the course's grammar"},
		{Original, "First hand-out", "accept only the course's first grammar, with spaces between arguments"},
	}
}

// Of returns the dialect for the fields Strict and Original of an ast.Script or a
// parser.Options.
func Of(strict, original bool) Dialect {
	switch {
	case original:
		return Original
	case strict:
		return Strict
	}
	return Default
}
