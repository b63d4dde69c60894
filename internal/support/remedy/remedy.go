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

// Text is a sentence in clauses. As an error, it is the cause of a diagnostic that has it in its message or its hint.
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

// On makes t the hint of d.
func (t Text) On(d *source.Diagnostic) *source.Diagnostic {
	d.Hint, d.Cause = t.Error(), t
	return d
}

// Respell returns d as a host words it.
func Respell(d source.Diagnostic, spell Speller) *source.Diagnostic {
	if t, ok := errors.AsType[Text](d.Cause); ok && spell != nil {
		words := strings.NewReplacer(t.Error(), t.Spell(spell))
		d.Message, d.Hint = words.Replace(d.Message), words.Replace(d.Hint)
	}
	return &d
}
