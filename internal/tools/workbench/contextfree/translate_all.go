package contextfree

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"lispkit/eval"
	"lispkit/internal/support/limit"
	"lispkit/internal/support/queue"
	"lispkit/internal/theory/earley"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/tools/workbench"
	"lispkit/lexer/source"
)

// This file translates every parse tree of an input. There can be infinitely many trees, so it cannot
// visit them one by one. Instead it works on the parse forest from Earley's parser, in which all the
// trees share their nodes.
//
// A node is an item such as E -> E + T •, for some part of the input. It is made of up to two parts:
// the same item with the dot one place back, and the complete item that the dot stepped over (here, T).
// The code finds each different effect that a node's actions can have on the semantic stack, by
// combining the effects of the node's parts. It handles the effects with the fewest actions first.

const (
	// maxTranslations is the most translations that are shown. An ambiguous input can have infinitely
	// many, and this number fits on a screen.
	maxTranslations = 20
	// maxForestSteps limits the work of one search of the forest. A higher limit would handle more
	// ambiguous inputs, but would make the user wait longer when the search fails.
	maxForestSteps = 20_000_000
	// retryFactor is how many times more effects each node may keep when the search is repeated.
	// Each search starts from nothing, so a small factor would repeat the same work many times.
	retryFactor = 10
	// After hurryAfterSteps steps the search hurries: it stops working on a node that has already cost much.
	// That can lose translations, but an incomplete list is more useful than an error at maxForestSteps.
	hurryAfterSteps = maxForestSteps / 4
	// A hurried search stops working on a node once it has tried combinationsPerEffect * maxEffects ways to
	// combine the effects of the node's two parts. The factor is over 1 because many ways give the same effect.
	combinationsPerEffect = 5
	// maxTextLength is the most text that is kept of a value, to recognise equal values. Keeping
	// all the text of huge values would cost too much time and memory.
	maxTextLength = 100_000
)

// These weights say how many steps each kind of work counts as. They are rough estimates, whose purpose
// is to make slow work reach maxForestSteps sooner than fast work.
const (
	stepsPerAllocation = 20   // making an effect or an entry
	stepsPerFailure    = 2000 // running an action that fails, and building its error
	entriesPerStep     = 16   // comparing this many entries counts as one step
	bytesPerStep       = 4    // printing this many bytes of a value counts as one step
)

// effect is what the actions under a node do to the semantic stack, in at least one of the trees.
// For example, the entries [5, subtract] mean "push 5, and then apply subtract". That function has to
// wait, because its first argument comes from an earlier part of the input.
type effect struct {
	node        *earley.Node
	entries     []*entry
	actionCount int // how many actions have run to give this effect
}

// entry is one item of an effect: a value to push, or a function that is waiting for its arguments.
type entry struct {
	value  eval.Value
	action *grammar.Symbol // for a waiting function, the action that it came from; otherwise nil
	text   string          // the value as it prints, used for sorting
	id     int             // entries that are known to be equal have the same id
}

// forest holds the state of one search for the effects of all the nodes in a parse forest.
type forest struct {
	*translator
	*grammar.Analysis
	input        *scannedInput
	maxEffects   int                        // the most effects that one node may keep
	effects      map[*earley.Node][]*effect // the different effects found so far for each node
	uses         map[*earley.Node][]nodeUse // the places where each node is a part of another node
	queue        *queue.Queue[*effect]      // new effects that are not yet kept, in the order of comesFirst
	combinations map[*earley.Node]int       // how often combine was called for each node
	ids          map[string]int             // maps the text of a value to the id of its entries
	isIncomplete bool                       // some effect was dropped, so translations may be missing
	firstFailure error                      // the first error from an action
	steps        int                        // the work done so far
}

// nodeUse says that the parts in Way together make the node parent.
type nodeUse struct {
	earley.Way
	parent *earley.Node
}

// translateAll finds the different translations of the input's parse trees, and sets r.All and r.More.
// If an action fails in some tree, translateAll also sets r.err.
func (r *Translated) translateAll(b Bench, t *translator, g *grammar.Grammar, input Input) error {
	a := grammar.Analyse(g)
	s, err := input.read(b, a)
	if err != nil {
		return err
	}
	chart, err := earley.Forest(a, s.terminals)
	if err != nil {
		return err
	}
	if chart.Stuck != nil {
		return s.explainStuck(a, chart.Stuck)
	}
	// A function can turn many different effects into the same translation. So a search that drops
	// effects may find too few translations. In that case, search again and keep more effects.
	for maxEffects := maxTranslations + 1; ; maxEffects *= retryFactor {
		f := &forest{
			translator:   t,
			Analysis:     a,
			input:        s,
			maxEffects:   maxEffects,
			effects:      map[*earley.Node][]*effect{},
			uses:         map[*earley.Node][]nodeUse{},
			queue:        queue.New(comesFirst),
			combinations: map[*earley.Node]int{},
			ids:          map[string]int{},
		}
		results, err := f.results(chart.Roots)
		if err != nil {
			if r.All != nil && t.ctx.Err() == nil { // this search hit a limit, so keep the previous search's results
				return nil
			}
			return err
		}
		hasTooMany := len(results) > maxTranslations
		r.All = results[:min(len(results), maxTranslations)]
		r.More = f.isIncomplete || hasTooMany
		r.err = f.firstFailure
		if !f.isIncomplete || hasTooMany {
			return nil
		}
	}
}

// topProduction marks the extra node that results puts above the roots. No real production has this number.
const topProduction = -1

// results runs the search, and returns the translations that it finds. The first maxTranslations
// of them are sorted.
func (f *forest) results(roots []*earley.Node) (results [][]Value, err error) {
	defer limit.Catch(&err)
	top := &earley.Node{Item: earley.Item{Production: topProduction}}
	for _, root := range roots {
		top.Ways = append(top.Ways, earley.Way{Before: root})
	}
	f.findUses(top)
	for f.queue.Len() > 0 {
		f.keepEffect(f.queue.Take())
	}
	found := f.effects[top]
	slices.SortStableFunc(found[:min(len(found), maxTranslations)], compareEffects)
	for _, e := range found {
		results = append(results, workbench.Map(e.entries, func(e *entry) Value { return Value{e.value} }))
	}
	return results, nil
}

// findUses visits every node below top, and fills in f.uses. It also starts the search, by queueing the
// effects of the nodes that have no parts. Those are the items whose dot is at the start.
func (f *forest) findUses(top *earley.Node) {
	for pending := []*earley.Node{top}; len(pending) > 0; pending = pending[1:] {
		n := pending[0]
		if n.Ways == nil {
			f.combine(n, nil, nil)
		}
		for _, w := range n.Ways {
			for _, part := range []*earley.Node{w.Before, w.Over} {
				if part != nil && f.uses[part] == nil {
					pending = append(pending, part)
				}
				f.uses[part] = append(f.uses[part], nodeUse{w, n})
			}
		}
	}
}

// keepEffect adds e to the effects of its node, unless the node has an equal effect or is full.
// Then, wherever that node is a part of a parent, it combines e with the effects of the other part.
func (f *forest) keepEffect(e *effect) {
	known := f.effects[e.node]
	f.spend(len(known) * (1 + len(e.entries)/entriesPerStep))
	isSame := func(k *effect) bool {
		return slices.EqualFunc(k.entries, e.entries, func(a, b *entry) bool { return a.id == b.id })
	}
	if slices.ContainsFunc(known, isSame) {
		return
	}
	if len(known) == f.maxEffects {
		f.isIncomplete = true
		return
	}
	f.effects[e.node] = append(known, e)
	for _, u := range f.uses[e.node] {
		switch {
		case u.Over == nil: // e.node is the only part, as when the dot steps over a terminal
			f.combine(u.parent, e, nil)
		case u.Before == e.node:
			for _, over := range f.effects[u.Over] {
				f.combine(u.parent, e, over)
			}
		default:
			for _, before := range f.effects[u.Before] {
				f.combine(u.parent, before, e)
			}
		}
	}
}

// combine queues a new effect for n. The new effect is the effect before, then the effect over, and
// then the actions at n's dot. A nil effect does nothing. If an action fails, combine queues nothing.
func (f *forest) combine(n *earley.Node, before, over *effect) {
	before, over = cmp.Or(before, &effect{}), cmp.Or(over, &effect{})
	f.spend(1)
	f.combinations[n]++
	if f.steps > hurryAfterSteps && f.combinations[n] > combinationsPerEffect*f.maxEffects {
		f.isIncomplete = true
		return
	}
	// A full node can keep no more effects. A new effect could only show that the search is
	// incomplete, so there is no need to build one if that is already known.
	if f.isIncomplete && len(f.effects[n]) == f.maxEffects {
		return
	}
	f.spend(stepsPerAllocation + len(before.entries) + len(over.entries))
	e := &effect{n, slices.Clone(before.entries), before.actionCount + over.actionCount}
	for _, next := range over.entries {
		if !f.addEntry(e, next) {
			return
		}
	}
	for _, action := range f.actionsAt(n) {
		f.lexeme = f.input.lexemeAt(n.End - 1)
		v, err := f.evaluate(action)
		next := f.newEntry(v)
		if v.Kind() == eval.FuncKind {
			next.action = &action
		}
		e.actionCount++
		if !f.succeeds(err) || !f.addEntry(e, next) {
			return
		}
	}
	if i := slices.IndexFunc(e.entries, isWaiting); n.Production == topProduction && i >= 0 {
		// The whole input has been read, and a function still lacks arguments. Apply it to get the error.
		_, err := f.apply(*e.entries[i].action, e.entries[i].value, valuesOf(e.entries[:i]))
		f.succeeds(err)
		return
	}
	f.queue.Put(e)
}

// actionsAt returns the actions that stand at the dot of n's item. The dot's position counts only
// terminals and non-terminals.
func (f *forest) actionsAt(n *earley.Node) (actions []grammar.Symbol) {
	if n.Production == topProduction {
		return nil
	}
	dot := 0
	for _, s := range f.Productions[n.Production].Right {
		if s.Kind != grammar.Action {
			dot++
		} else if dot == n.Dot {
			actions = append(actions, s)
		}
	}
	return actions
}

func isWaiting(e *entry) bool { return e.action != nil }

func valuesOf(entries []*entry) []eval.Value {
	return workbench.Map(entries, func(e *entry) eval.Value { return e.value })
}

// addEntry appends next to e. If next is a function whose arguments are all in e, addEntry replaces
// those arguments by the function's result instead. It returns false if the function fails.
func (f *forest) addEntry(e *effect, next *entry) (ok bool) {
	if isWaiting(next) {
		firstArgument := len(e.entries) - next.value.Arity()
		hasArguments := firstArgument >= 0 && !slices.ContainsFunc(e.entries[firstArgument:], isWaiting)
		if hasArguments {
			v, err := f.apply(*next.action, next.value, valuesOf(e.entries[firstArgument:]))
			if !f.succeeds(err) {
				return false
			}
			e.entries, next = e.entries[:firstArgument], f.newEntry(v)
		}
	}
	e.entries = append(e.entries, next)
	return true
}

// newEntry returns an entry for v. Values that print the same get the same id, unless their text
// is cut short or contains a function. Such a text does not prove equality, so the value gets a new id.
func (f *forest) newEntry(v eval.Value) *entry {
	e := &entry{value: v, text: v.Brief(maxTextLength)}
	f.spend(stepsPerAllocation + len(e.text)/bytesPerStep)
	key := e.text
	if len(key) >= maxTextLength || strings.Contains(key, "<function") {
		key = "\x00" + strconv.Itoa(len(f.ids)) // a key that no other value has
	}
	if f.ids[key] == 0 {
		f.ids[key] = len(f.ids) + 1
	}
	e.id = f.ids[key]
	return e
}

// succeeds reports whether err is nil, and remembers the first error. A failed action loses only the
// trees that contain it, but running out of memory or being interrupted ends the whole search.
func (f *forest) succeeds(err error) bool {
	if err == nil {
		return true
	}
	if errors.Is(err, limit.ErrMemory) || f.ctx.Err() != nil {
		panic(source.Diagnostics(err)[0])
	}
	f.firstFailure = cmp.Or(f.firstFailure, err)
	f.spend(stepsPerFailure)
	return false
}

// spend counts n steps of work. Past the limit it panics, and forest.results turns the panic into an error.
func (f *forest) spend(n int) {
	f.steps += n
	if f.steps > maxForestSteps {
		panic(limit.Refusal("following every tree takes more than the limit of %d steps", maxForestSteps))
	}
}

// compareEffects orders effects by their number of entries, and then by the first entry that differs.
func compareEffects(a, b *effect) int {
	return cmp.Or(len(a.entries)-len(b.entries), slices.CompareFunc(a.entries, b.entries, compareEntries))
}

// compareEntries orders two integers by their value, and any other entries by their text without quotes.
func compareEntries(x, y *entry) int {
	if x.id == y.id {
		return 0
	}
	m, xIsInt := x.value.Int()
	n, yIsInt := y.value.Int()
	if xIsInt && yIsInt {
		return m.Cmp(n)
	}
	return strings.Compare(strings.Trim(x.text, `"`), strings.Trim(y.text, `"`))
}

// comesFirst is the order of the queue: the effect with fewer actions comes first.
func comesFirst(a, b *effect) bool {
	if a.actionCount != b.actionCount {
		return a.actionCount < b.actionCount
	}
	return compareEffects(a, b) < 0
}
