// Package dialect lists the forms of LispKit that can be read.
package dialect

// Dialect is the name of one.
type Dialect string

// The dialects.
const (
	Default  Dialect = "default"
	Strict   Dialect = "strict"
	Original Dialect = "original" // Strict, with spaces between arguments
)

// Described is a dialect, as it is offered to a user.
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

// Of returns the dialect that a script or a parser's options have as two fields.
func Of(strict, original bool) Dialect {
	switch {
	case original:
		return Original
	case strict:
		return Strict
	}
	return Default
}
