package contextfree

import (
	"fmt"
	"slices"

	"lispkit/internal/support/draw"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/rewrite"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
)

// These questions are for a grammar of type 1 or 0, which has no table.

// maxDetour is how much longer than its sentence a form of type 0 may grow.
const maxExtraFormLength = 30

// Derived is a shortest derivation of an input.
type Derived struct {
	workbench.NoPicture `json:"-"`
	Accepted            bool        `json:"accepted"`
	Exact               bool        `json:"exact"` // or else longer forms might give a derivation, or a shorter one
	Derivation          []string    `json:"derivation,omitempty"`
	Rewritings          []Rewriting `json:"rewritings,omitempty"`

	searchedLength int // of the forms that were all tried
	rejection      error
}

// Rewriting is a form, with the part that a rule replaces.
type Rewriting struct {
	draw.Marked
	Rule string `json:"rule"`
}

func newRewriteSystem(g *grammar.Grammar) (*rewrite.System, error) {
	if slices.ContainsFunc(g.Warnings, func(d *source.Diagnostic) bool { return d.Span == g.Contextual.Span }) {
		return nil, ContextFree(g) // that left side is likely a misread name
	}
	if len(g.Rules[0].Left) > 1 {
		return nil, &source.Diagnostic{Location: *g.Contextual, Message: "there is no start symbol: no rule has one symbol alone on its left"}
	}
	return rewrite.New(g), nil
}

// alphabetOf is a context-free grammar with the same terminals, by which an input can be read.
func grammarOfTerminals(g *grammar.Grammar) *grammar.Analysis {
	all := grammar.Production{Left: g.Rules[0].Left[0]}
	for _, r := range g.Rules {
		all.Right = append(all.Right, grammar.Only(grammar.Terminal, slices.Concat(r.Left, r.Right))...)
	}
	return grammar.Number(&grammar.Grammar{Productions: []grammar.Production{all}, Unspaced: g.Unspaced})
}

// Derive searches for a derivation. For type 0 it tries longer and longer forms, until the work runs out.
func (b Bench) Derive(g *grammar.Grammar, input Input) (*Derived, error) {
	system, err := newRewriteSystem(g)
	if err != nil {
		return nil, err
	}
	alphabet := grammarOfTerminals(g)
	s, err := input.read(b, alphabet)
	if err != nil {
		return nil, err
	}
	r := &Derived{NoPicture: "a derivation of this type", Exact: true}
	if i := slices.IndexFunc(s.terminals, func(t grammar.Symbol) bool { return !slices.Contains(alphabet.Terminals, t) }); i >= 0 {
		r.rejection = s.explainStuck(alphabet, &grammar.Stuck{Position: i, Expected: alphabet.Terminals[:alphabet.EndID()]})
		return r, nil
	}
	for length := len(s.terminals); length <= len(s.terminals)+maxExtraFormLength; length++ {
		steps, isExact, err := system.Derive(s.terminals, length)
		if err != nil && length == len(s.terminals) {
			return nil, err
		} else if err != nil {
			break
		}
		r.Exact, r.searchedLength = isExact || !g.Contracts(), length
		if steps != nil {
			r.setDerivation(g, steps, s.terminals)
			return r, nil
		}
		if r.Exact {
			break
		}
	}
	d := s.file.Errorf(s.file.Line(0), "rejected: no derivation leads to this input")
	if !r.Exact {
		d.Message = fmt.Sprintf("no derivation was found, among all whose forms have up to %d symbols", r.searchedLength)
		d.Hint = "this is no proof: in a grammar of type 0, a form may grow and shrink again"
	}
	number, _ := g.Type()
	d.Notes = []source.Note{{Location: *g.Contextual, Message: fmt.Sprintf("the grammar is of type %d, and has several symbols on this left side", number)}}
	r.rejection = workbench.MarkAsNo(d)
	return r, nil
}

func (r *Derived) setDerivation(g *grammar.Grammar, steps []rewrite.Step, sentence []grammar.Symbol) {
	r.Accepted = true
	for _, step := range steps {
		rule := g.Rules[step.Rule]
		var line draw.Marked
		line.Part = grammar.Join(rule.Left)
		for _, s := range step.Form[:step.At] {
			line.Before += s.String() + " "
		}
		for _, s := range step.Form[step.At+len(rule.Left):] {
			line.After += " " + s.String()
		}
		r.Rewritings = append(r.Rewritings, Rewriting{line, rule.String()})
		r.Derivation = append(r.Derivation, grammar.Join(step.Form))
	}
	r.Derivation = append(r.Derivation, grammar.Join(sentence))
}

// Err says why the input is not accepted.
func (r *Derived) Err() error { return r.rejection }

// Lines is Rewritings, and then the sentence.
func (r *Derived) Lines() []Rewriting {
	return append(slices.Clone(r.Rewritings), Rewriting{Marked: draw.Marked{Before: r.Derivation[len(r.Derivation)-1]}})
}

// Verdict is that of an accepted input.
func (r *Derived) Verdict() string {
	steps := "accepted, in " + draw.Plural(len(r.Rewritings), "step")
	if r.Exact {
		return steps + "; no derivation is shorter"
	}
	return steps + fmt.Sprintf("; none is shorter among those whose forms have up to %d symbols", r.searchedLength)
}

func (r *Derived) Write(p *draw.Page) {
	if !r.Accepted {
		return
	}
	p.BeginSteps()
	lead := "  "
	for _, line := range r.Lines() {
		p.Step(lead, []draw.Marked{line.Marked}, line.Rule, nil)
		lead = "⇒ "
	}
	p.Break()
	p.Line(r.Verdict())
}

// contextualSentences lists what the longest search that fits the limit has found.
func (b Bench) contextualSentences(g *grammar.Grammar, maxLength int) (*Sentences, error) {
	system, err := newRewriteSystem(g)
	if err != nil {
		return nil, err
	}
	found, longest, areAll, stopped := searchSentences(system, maxLength, g.Contracts())
	r := &Sentences{}
	if longest < maxLength && !areAll { // past that length, the search was only a detour
		r.err = fmt.Errorf("only the forms of up to %d symbols were all tried: %s", longest, source.Diagnostics(stopped)[0].Message)
	}
	if maxLength != AnyLength {
		found = slices.DeleteFunc(found, func(s []grammar.Symbol) bool { return len(s) > maxLength })
	}
	switch {
	case areAll || longest < maxLength:
	case g.Contracts():
		b.Warn(&source.Diagnostic{Warning: true, Message: fmt.Sprintf("only forms of up to %d symbols were tried, so sentences may be missing: the grammar is of type 0", longest)})
	case len(found) == 0:
		b.Warn(&source.Diagnostic{Warning: true, Message: fmt.Sprintf("there is no sentence of up to %d terminals", longest)})
	}
	r.All = slices.Values(workbench.Each(found, func(s []grammar.Symbol) Sentence { return Sentence{Symbols: nonNilCopy(s)} }))
	return r, nil
}

// searchSentences allows longer and longer forms, until it has enough or a limit stops it.
func searchSentences(system *rewrite.System, maxLength int, contracts bool) (found [][]grammar.Symbol, longest int, areAll bool, stopped error) {
	last := maxLength
	if maxLength == AnyLength {
		last = maxLengthAboveShortest
	} else if contracts {
		last += maxExtraFormLength
	}
	for longest = -1; longest < last && !areAll && (maxLength != AnyLength || len(found) < enoughSentences); longest++ {
		more, isWhole, err := system.Sentences(longest + 1)
		if err != nil {
			return found, longest, false, err
		}
		found, areAll = more, isWhole
	}
	return found, longest, areAll, nil
}
