// Package remedy is advice that names something to be set or applied. It holds
// that as data, so the command can spell it as a flag, and the page as a button.
package remedy

import (
	"errors"
	"slices"
	"strings"

	"lispkit/lexer/source"
)

// Option is something that a user can set. A transformation of grammars is one too, by its name.
type Option string

// The options that advice names.
const (
	Accept    Option = "accept"
	Alphabet  Option = "alphabet"
	Answers   Option = "answers"
	Complete  Option = "complete"
	EBNF      Option = "ebnf"
	Forbid    Option = "forbid"
	Format    Option = "format"
	Full      Option = "full"
	Letters   Option = "letters"
	Lex       Option = "lex"
	MaxDepth  Option = "max-depth"
	MaxMemory Option = "max-memory"
	MaxSteps  Option = "max-steps"
	Method    Option = "method"
	Notation  Option = "notation"
	Resolve   Option = "resolve"
	Start     Option = "start"
	Textbook  Option = "textbook"
	Timeout   Option = "timeout"
)

// Question is something else to ask of a grammar.
type Question string

// The questions that advice names.
const (
	Check     Question = "check"
	Transform Question = "transform"
)

// Remedy is an option to set or to turn off, perhaps for another question.
type Remedy struct {
	Question Question `json:"-"`
	Option   Option   `json:"option"`
	Value    string   `json:"value,omitempty"`
	Off      bool     `json:"off,omitempty"`
}

// Offered is a remedy with a host's name for it.
type Offered struct {
	Remedy
	Label string `json:"label"`
}

// Speller is how a host names a remedy. It returns "" for one that it does not have.
type Speller func(Remedy) string

// Plainly is the speller for Go programs, whose errors have always named the command's options.
func Plainly(r Remedy) string { return strings.TrimSpace("--" + string(r.Option) + " " + r.Value) }

// Text is a sentence in clauses. It can be returned as an error.
type Text []clause

type clause struct {
	text   string
	remedy Remedy
}

// Say starts a text.
func Say(text string) Text { return Text{{text: text}} }

// Offer starts a text with a clause whose %s stands for a remedy.
func Offer(text string, r Remedy) Text { return Text{{text, r}} }

// Set is Offer for an option that takes no value.
func Set(text string, o Option) Text { return Offer(text, Remedy{Option: o}) }

// Join makes one text of several, which have their own punctuation.
func Join(texts ...Text) Text { return slices.Concat(texts...) }

// Limit is a message with the option that raises the limit.
func Limit(message string, o Option) Text { return Join(Say(message), Set(" (%s)", o)) }

// Spell leaves out each clause whose remedy the host does not have.
func (t Text) Spell(spell Speller) (text string) {
	for _, c := range t {
		if c.remedy == (Remedy{}) {
			text += c.text
		} else if name := spell(c.remedy); name != "" {
			text += strings.Replace(c.text, "%s", name, 1)
		}
	}
	return strings.TrimPrefix(text, "; ")
}

// Offers lists the remedies that the host has.
func (t Text) Offers(spell Speller) (all []Offered) {
	for _, c := range t {
		if c.remedy != (Remedy{}) && spell(c.remedy) != "" {
			all = append(all, Offered{c.remedy, spell(c.remedy)})
		}
	}
	return all
}

func (t Text) Error() string { return t.Spell(Plainly) }

// Advice is the message or the hint of a diagnostic, or both, as data. It is the diagnostic's cause, so that each host can word it.
type Advice struct{ Message, Hint Text }

func (a Advice) Error() string { return Join(a.Message, a.Hint).Error() }

// On gives the advice to d, in the words of Plainly.
func (a Advice) On(d *source.Diagnostic) *source.Diagnostic {
	d.Cause = a
	a.write(d, Plainly)
	return d
}

func (a Advice) write(d *source.Diagnostic, spell Speller) {
	if a.Message != nil {
		d.Message = a.Message.Spell(spell)
	}
	if a.Hint != nil {
		d.Hint = a.Hint.Spell(spell)
	}
}

// On makes t the hint of d.
func (t Text) On(d *source.Diagnostic) *source.Diagnostic { return Advice{Hint: t}.On(d) }

// Warning makes t the message of a warning that points nowhere.
func (t Text) Warning() *source.Diagnostic {
	return Advice{Message: t}.On(&source.Diagnostic{Warning: true})
}

// Of returns the advice of d. A Text that was returned as an error is its message.
// A part that has been worded anew since the advice was given is left out.
func Of(d *source.Diagnostic) Advice {
	a, _ := errors.AsType[Advice](d.Cause)
	if t, ok := errors.AsType[Text](d.Cause); ok {
		a.Message = t
	}
	if a.Message.Error() != d.Message {
		a.Message = nil
	}
	if a.Hint.Error() != d.Hint {
		a.Hint = nil
	}
	return a
}

// Worded returns a copy of d in a host's words.
func Worded(d source.Diagnostic, spell Speller) *source.Diagnostic {
	if spell != nil {
		Of(&d).write(&d, spell)
	}
	return &d
}
