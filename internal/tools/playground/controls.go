package playground

import (
	"slices"

	"lispkit/internal/lang/dialect"
	"lispkit/internal/support/remedy"
	"lispkit/internal/theory/transform"
	"lispkit/internal/tools/workbench/contextfree"
)

// Choices are what the page's menus and buttons are made of, when it is built.
type Choices struct {
	Dialects        []dialect.Described        `json:"dialects"`
	Methods         []contextfree.Method       `json:"methods"`
	Transformations []transform.Transformation `json:"transformations"`
}

// Offered leaves out a method without a table, and a transformation that needs a name.
func Offered() Choices {
	return Choices{
		dialect.All(),
		slices.DeleteFunc(contextfree.Methods(), func(m contextfree.Method) bool { return !m.HasTable }),
		slices.DeleteFunc(transform.All(), func(t transform.Transformation) bool { return t.Apply == nil }),
	}
}

// spell names a remedy by the label of its control.
func spell(r remedy.Remedy) string {
	labels := map[remedy.Remedy]string{{Option: remedy.Letters}: "Each letter is a symbol", {Option: remedy.Textbook}: "Textbook notation"}
	for _, d := range Offered().Dialects {
		labels[remedy.Remedy{Option: remedy.Option(d.Name)}] = d.Title
	}
	for _, m := range Offered().Methods {
		labels[remedy.Remedy{Option: remedy.Method, Value: string(m.Name)}] = m.Title
	}
	for _, t := range Offered().Transformations {
		labels[remedy.Remedy{Option: t.Name}] = t.Title
	}
	if label := labels[remedy.Remedy{Option: r.Option, Value: r.Value}]; label != "" {
		return "“" + label + "”"
	}
	return ""
}
