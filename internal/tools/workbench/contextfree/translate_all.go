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

// An input can have endless trees, so they are not visited one by one. Each of
// Earley's items gets the different effects that its trees have on the semantic
// stack, made from those of its parts, and those with the fewest actions first.

const maxTranslations, maxForestSteps = 20, 20_000_000

// effect is values to push and functions to apply. A function is left waiting only if it needs values from before.
type effect struct {
	node        *earley.Node
	entries     []*entry
	actionCount int
}

type entry struct {
	value  eval.Value
	action *grammar.Symbol // if the value is its function, still to be applied
	text   string
	id     int // equal entries have the same
}

type forest struct {
	*translator
	*grammar.Analysis
	input        *scannedInput
	maxEffects   int // effects of each node
	effects      map[*earley.Node][]*effect
	uses         map[*earley.Node][]nodeUse
	queue        *queue.Queue[*effect]
	combinations map[*earley.Node]int
	ids          map[string]int
	isIncomplete bool // some node has more effects than are kept
	firstFailure error
	steps        int
}

// making is a way to make a node.
type nodeUse struct {
	earley.Way
	parent *earley.Node
}

// translateAll finds the different results of the trees of an input.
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
	// Functions can make one result of many effects, so too few results are tried again with more.
	for keep := maxTranslations + 1; ; keep *= 10 {
		f := &forest{
			translator: t, Analysis: a, input: s, maxEffects: keep, queue: queue.New(comesFirst),
			effects: map[*earley.Node][]*effect{}, uses: map[*earley.Node][]nodeUse{}, combinations: map[*earley.Node]int{}, ids: map[string]int{},
		}
		results, err := f.results(chart.Roots)
		if err != nil {
			if r.All != nil && t.ctx.Err() == nil { // what was found before stands
				err = nil
			}
			return err
		}
		r.All, r.More, r.err = results[:min(len(results), maxTranslations)], f.isIncomplete || len(results) > maxTranslations, f.firstFailure
		if !f.isIncomplete || len(results) > maxTranslations {
			return nil
		}
	}
}

func (f *forest) results(roots []*earley.Node) (results [][]Value, err error) {
	defer limit.Catch(&err)
	top := &earley.Node{Item: earley.Item{Production: -1}}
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
		results = append(results, workbench.Each(e.entries, func(e *entry) Value { return Value{e.value} }))
	}
	return results, nil
}

// link finds the nodes of the trees, and starts from those that have read nothing yet.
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

// settle keeps an effect if it is new, and joins it to those of its neighbours.
func (f *forest) keepEffect(e *effect) {
	known := f.effects[e.node]
	f.spend(len(known) * (1 + len(e.entries)/16))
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
		case u.Over == nil:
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

// offer queues the effect of two parts, and then of the actions at the node's dot.
func (f *forest) combine(n *earley.Node, before, over *effect) {
	before, over = cmp.Or(before, &effect{}), cmp.Or(over, &effect{})
	f.spend(1)
	f.combinations[n]++
	isHurried := f.steps > maxForestSteps/4 && f.combinations[n] > 5*f.maxEffects // some translations are better than a refusal
	if f.isIncomplete = f.isIncomplete || isHurried; isHurried || f.isIncomplete && len(f.effects[n]) == f.maxEffects {
		return
	}
	f.spend(20 + len(before.entries) + len(over.entries))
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
		if e.actionCount++; !f.succeeds(err) || !f.addEntry(e, next) {
			return
		}
	}
	if i := slices.IndexFunc(e.entries, isWaiting); n.Production < 0 && i >= 0 {
		_, err := f.apply(*e.entries[i].action, e.entries[i].value, valuesOf(e.entries[:i]))
		f.succeeds(err)
		return
	}
	f.queue.Put(e)
}

func (f *forest) actionsAt(n *earley.Node) (actions []grammar.Symbol) {
	if n.Production < 0 {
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
	return workbench.Each(entries, func(e *entry) eval.Value { return e.value })
}

// add appends an entry, and applies it if its arguments are there.
func (f *forest) addEntry(e *effect, next *entry) (ok bool) {
	if isWaiting(next) {
		if rest := len(e.entries) - next.value.Arity(); rest >= 0 && !slices.ContainsFunc(e.entries[rest:], isWaiting) {
			v, err := f.apply(*next.action, next.value, valuesOf(e.entries[rest:]))
			if !f.succeeds(err) {
				return false
			}
			e.entries, next = e.entries[:rest], f.newEntry(v)
		}
	}
	e.entries = append(e.entries, next)
	return true
}

func (f *forest) newEntry(v eval.Value) *entry {
	const maxTextLength = 100_000
	e := &entry{value: v, text: v.Brief(maxTextLength)}
	f.spend(20 + len(e.text)/4)
	key := e.text
	if len(key) >= maxTextLength || strings.Contains(key, "<function") { // which says too little of it
		key = "\x00" + strconv.Itoa(len(f.ids))
	}
	if f.ids[key] == 0 {
		f.ids[key] = len(f.ids) + 1
	}
	e.id = f.ids[key]
	return e
}

// succeeds keeps the first failure, which costs only the trees that it is in.
func (f *forest) succeeds(err error) bool {
	if err == nil {
		return true
	}
	if errors.Is(err, limit.ErrMemory) || f.ctx.Err() != nil {
		panic(source.Diagnostics(err)[0])
	}
	f.firstFailure = cmp.Or(f.firstFailure, err)
	f.spend(2000)
	return false
}

func (f *forest) spend(n int) {
	if f.steps += n; f.steps > maxForestSteps {
		panic(limit.Refusal("following every tree takes more than the limit of %d steps", maxForestSteps))
	}
}

// compareEntries puts the shorter first, and then goes by the first value that differs.
func compareEffects(a, b *effect) int {
	return cmp.Or(len(a.entries)-len(b.entries), slices.CompareFunc(a.entries, b.entries, func(x, y *entry) int {
		if x.id == y.id {
			return 0
		}
		m, isInt := x.value.Int()
		if n, bothAre := y.value.Int(); isInt && bothAre {
			return m.Cmp(n)
		}
		return strings.Compare(strings.Trim(x.text, `"`), strings.Trim(y.text, `"`))
	}))
}

func comesFirst(a, b *effect) bool {
	return a.actionCount < b.actionCount || a.actionCount == b.actionCount && compareEffects(a, b) < 0
}
