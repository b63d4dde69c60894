package playground

import (
	"lispkit/internal/lang/dialect"
	"lispkit/internal/support/remedy"
	"lispkit/internal/theory/transform"
	"lispkit/internal/tools/exercise"
	"lispkit/internal/tools/workbench/contextfree"
)

// Choices are what the page's menus and buttons are made of, when it is built.
type Choices struct {
	Dialects        []dialect.Described        `json:"dialects"`
	Methods         []contextfree.Method       `json:"methods"`
	Transformations []transform.Transformation `json:"transformations"`
	Needs           []exercise.Need            `json:"needs"`
}

// Offered lists them.
func AllChoices() Choices {
	return Choices{dialect.All(), contextfree.Methods(), transform.All(), exercise.Needs()}
}

// spell is the function spell, without what a student may not do to an answer: all but to parse it another way.
func (j *job) spellRemedy(r remedy.Remedy) string {
	if j.IsAnswer && r.Option != remedy.Method && r.Option != remedy.Resolve {
		return ""
	}
	return buttonLabel(r)
}

// spell names a remedy by the label of its button, or gives "" if the page has none.
func buttonLabel(r remedy.Remedy) string {
	labels := map[remedy.Remedy]string{
		{Option: remedy.Letters}: "Each letter is a symbol", {Option: remedy.Textbook}: "Textbook notation", {Option: remedy.EBNF}: "EBNF",
		{Option: remedy.Resolve}: "Resolve as yacc does", {Option: remedy.Answers}: "Names to be their own",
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
