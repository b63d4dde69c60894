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

// This file handles grammars of Chomsky type 1 and 0, whose rules can have several symbols on the left.
// They have no parsing table, so the code searches through their sentential forms ("forms" for short).

const (
	// maxExtraFormLength is how much longer than a sentence the forms in its derivation may be. In a
	// grammar of type 0, a form can grow and then shrink, so no limit is always enough. A lower limit
	// would miss more derivations, and a higher limit would make a failing search take longer.
	maxExtraFormLength = 30
	// defaultFormLength is the longest form that is tried in listing sentences, if the user gives no
	// length. It ends the search in a grammar that has few sentences or none.
	defaultFormLength = 40
)

// Derived is the result of searching for a shortest derivation of an input.
type Derived struct {
	workbench.NoPicture `json:"-"`
	Accepted            bool `json:"accepted"`
	// Exact is false if a search through longer forms might find a derivation, or a shorter derivation.
	Exact      bool        `json:"exact"`
	Derivation []string    `json:"derivation,omitempty"` // the forms, from the start symbol to the input
	Rewritings []Rewriting `json:"rewritings,omitempty"` // the steps that lead from each form to the next

	searchedLength int   // the search covered the forms of up to this many symbols
	rejection      error // why the input is not accepted, or nil
}

// Rewriting is one step of a derivation: a form, in which the part that Rule replaces is marked.
type Rewriting struct {
	draw.Marked
	Rule string `json:"rule"`
}

// newRewriteSystem prepares g for a search, or returns an error if g cannot be searched.
func newRewriteSystem(g *grammar.Grammar) (*rewrite.System, error) {
	isAboutLeftSide := func(d *source.Diagnostic) bool { return d.Span == g.Contextual.Span }
	if slices.ContainsFunc(g.Warnings, isAboutLeftSide) {
		// The left side with several symbols has a warning, so it is probably one name that was misread.
		return nil, RequireContextFree(g)
	}
	if len(g.Rules[0].Left) > 1 {
		return nil, &source.Diagnostic{
			Location: *g.Contextual,
			Message:  "there is no start symbol: no rule has one symbol alone on its left",
		}
	}
	return rewrite.New(g), nil
}

// grammarOfTerminals returns a dummy context-free grammar whose one production lists the terminals of g.
// Input.read needs a context-free grammar, but uses it only to look up terminals.
func grammarOfTerminals(g *grammar.Grammar) *grammar.Analysis {
	all := grammar.Production{Left: g.Rules[0].Left[0]}
	for _, r := range g.Rules {
		all.Right = append(all.Right, grammar.Only(grammar.Terminal, slices.Concat(r.Left, r.Right))...)
	}
	return grammar.Number(&grammar.Grammar{Productions: []grammar.Production{all}, Unspaced: g.Unspaced})
}

// Derive searches for a shortest derivation of the input. For a grammar of type 1, no form needs to be
// longer than the input. For type 0, Derive allows longer and longer forms, until it reaches a limit.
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
	isUnknown := func(t grammar.Symbol) bool { return !slices.Contains(alphabet.Terminals, t) }
	if i := slices.IndexFunc(s.terminals, isUnknown); i >= 0 {
		stuck := &grammar.Stuck{Position: i, Expected: alphabet.Terminals[:alphabet.EndID()]}
		r.rejection = s.explainStuck(alphabet, stuck)
		return r, nil
	}
	for length := len(s.terminals); length <= len(s.terminals)+maxExtraFormLength; length++ {
		steps, isExact, err := system.Derive(s.terminals, length)
		if err != nil && length == len(s.terminals) {
			return nil, err // even the first search was too large, so there is nothing to report
		} else if err != nil {
			break
		}
		r.searchedLength = length
		r.Exact = isExact || !g.Contracts() // if no rule shortens a form, longer forms cannot help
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
		d.Message = fmt.Sprintf("no derivation was found, among all whose forms have up to %d symbols",
			r.searchedLength)
		d.Hint = "this is no proof: in a grammar of type 0, a form may grow and shrink again"
	}
	chomskyType, _ := g.Type()
	note := fmt.Sprintf("the grammar is of type %d, and has several symbols on this left side", chomskyType)
	d.Notes = []source.Note{{Location: *g.Contextual, Message: note}}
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

// Err returns the reason why the input is not accepted, or nil if it is accepted.
func (r *Derived) Err() error { return r.rejection }

// Lines returns the lines of the printed derivation: the rewritings, and then the finished sentence.
func (r *Derived) Lines() []Rewriting {
	sentence := r.Derivation[len(r.Derivation)-1]
	return append(slices.Clone(r.Rewritings), Rewriting{Marked: draw.Marked{Before: sentence}})
}

// Verdict returns the closing line for an accepted input. It says whether a shorter derivation may exist.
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

// contextualSentences lists the sentences of a grammar of type 1 or 0. It warns if some may be missing.
func (b Bench) contextualSentences(g *grammar.Grammar, maxLength int) (*Sentences, error) {
	system, err := newRewriteSystem(g)
	if err != nil {
		return nil, err
	}
	found, searchedLength, areAll, limitErr := searchSentences(system, maxLength, g.Contracts())
	if maxLength != AnyLength {
		found = slices.DeleteFunc(found, func(s []grammar.Symbol) bool { return len(s) > maxLength })
	}
	r := &Sentences{}
	switch {
	case areAll: // the search found the whole language, so there is nothing to warn about
	case searchedLength < maxLength: // a limit stopped the search before the length that the user asked for
		reason := source.Diagnostics(limitErr)[0].Message
		r.err = fmt.Errorf("only the forms of up to %d symbols were all tried: %s", searchedLength, reason)
	case g.Contracts():
		b.warnf("only forms of up to %d symbols were tried, so sentences may be missing: the grammar is of type 0",
			searchedLength)
	case len(found) == 0:
		b.warnf("there is no sentence of up to %d terminals", searchedLength)
	}
	asSentence := func(s []grammar.Symbol) Sentence { return Sentence{Symbols: nonNilCopy(s)} }
	r.All = slices.Values(workbench.Map(found, asSentence))
	return r, nil
}

// searchSentences searches again and again, and allows forms of one more symbol each time. It returns
// the sentences from the last search that finished, and the length of form that this search allowed.
// areAll is true if those sentences are the whole language.
func searchSentences(
	system *rewrite.System, maxLength int, formsCanShrink bool,
) (found [][]grammar.Symbol, searchedLength int, areAll bool, limitErr error) {
	lastLength := maxLength
	if maxLength == AnyLength {
		lastLength = defaultFormLength
	} else if formsCanShrink {
		lastLength += maxExtraFormLength
	}
	hasEnough := func() bool { return maxLength == AnyLength && len(found) >= enoughSentences }
	for searchedLength = -1; searchedLength < lastLength && !areAll && !hasEnough(); searchedLength++ {
		sentences, isWhole, err := system.Sentences(searchedLength + 1)
		if err != nil {
			return found, searchedLength, false, err
		}
		found, areAll = sentences, isWhole
	}
	return found, searchedLength, areAll, nil
}
