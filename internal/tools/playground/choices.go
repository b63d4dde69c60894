package playground

import (
	"lispkit/internal/lang/dialect"
	"lispkit/internal/support/remedy"
	"lispkit/internal/theory/transform"
	"lispkit/internal/tools/exercise"
	"lispkit/internal/tools/workbench/contextfree"
)

// Choices lists the entries of the page's menus and buttons. They are put into the page when it is built.
type Choices struct {
	Dialects        []dialect.Described        `json:"dialects"`
	Methods         []contextfree.Method       `json:"methods"`
	Transformations []transform.Transformation `json:"transformations"`
	Needs           []exercise.Need            `json:"needs"`
}

// AllChoices returns every dialect, parsing method and transformation, and every requirement that an exercise can set.
func AllChoices() Choices {
	return Choices{dialect.All(), contextfree.Methods(), transform.All(), exercise.Needs()}
}

// spellRemedy returns the label of the button that a hint should offer, or "" to offer none. An exercise fixes
// its notation and dialect, so a student is offered only the buttons that change the parsing method.
func (j *job) spellRemedy(r remedy.Remedy) string {
	changesMethod := r.Option == remedy.Method || r.Option == remedy.Resolve
	if j.IsAnswer && !changesMethod {
		return ""
	}
	return buttonLabel(r)
}

// buttonLabel returns the quoted label of the button that applies a remedy, or "" if the page has no such button.
func buttonLabel(r remedy.Remedy) string {
	labels := map[remedy.Remedy]string{
		{Option: remedy.Letters}:  "Each letter is a symbol",
		{Option: remedy.Textbook}: "Textbook notation",
		{Option: remedy.EBNF}:     "EBNF",
		{Option: remedy.Resolve}:  "Resolve as yacc does",
		{Option: remedy.Answers}:  "Names to be their own",
	}
	for _, d := range dialect.All() {
		labels[remedy.Remedy{Option: remedy.Option(d.Name)}] = d.Title
	}
	for _, m := range contextfree.Methods() {
		labels[remedy.Remedy{Option: remedy.Method, Value: string(m.Name)}] = m.Title
	}
	for _, t := range transform.All() {
		if t.ApplyTo == nil {
			labels[remedy.Remedy{Option: t.Name}] = t.Title
		} else if r.Value != "" {
			labels[remedy.Remedy{Option: t.Name, Value: r.Value}] = t.Title + " " + r.Value
		}
	}
	if label := labels[remedy.Remedy{Option: r.Option, Value: r.Value}]; label != "" {
		return "“" + label + "”"
	}
	return ""
}
