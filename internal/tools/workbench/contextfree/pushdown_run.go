package contextfree

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"lispkit/internal/support/draw"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/notation/pda"
	"lispkit/internal/theory/pushdown"
	"lispkit/internal/tools/workbench"
)

// Run is an accepting run of a pushdown automaton, or else one that reads as much as any.
type Run struct {
	workbench.NoPicture `json:"-"`
	Accepted            bool            `json:"accepted"`
	Read                int             `json:"read"` // symbols of the input
	Steps               []Configuration `json:"steps"`
	Output              []string        `json:"output"`
	Cut                 bool            `json:"cut,omitempty"` // the run is longer than Steps

	automaton *Pushdown
	input     []string
}

// Configuration is where a run is. Its lists are cut short, except in JSON.
type Configuration struct {
	State  string   `json:"state"`
	Input  []string `json:"input"`
	Stack  []string `json:"stack"` // with the top first
	Output []string `json:"output"`
	Move   *int     `json:"move,omitempty"` // that led here
}

// split takes characters if each input symbol is one, and otherwise words.
func (r *Pushdown) splitInput(text string) []string {
	symbols, input := r.machine.InputSymbols(), strings.Fields(text)
	switch {
	case text == grammar.Epsilon && !slices.Contains(symbols, text):
		return nil
	case slices.ContainsFunc(symbols, func(s string) bool { return utf8.RuneCountInString(s) > 1 }):
		return input
	case !slices.Contains(symbols, " "):
		text = strings.Join(input, "")
	}
	return strings.Split(text, "")
}

// Run runs a machine on a text.
func (b Bench) Run(of *Pushdown, text string) (*Run, error) {
	m, input := of.machine, of.splitInput(text)
	found, err := m.Run(input)
	if err != nil {
		return nil, err
	}
	r := &Run{NoPicture: "a run", Accepted: found.Accepted, Read: found.Position, Cut: found.Cut, Output: []string{}, automaton: of, input: input}
	t, size := trace{keepsAllSymbols: b.Format == workbench.JSON}, 0
	firstOf := func(n int, item func(int) string) []string { // the mirror of lastOf
		texts := t.lastTexts(n, func(i int) string { return item(n - 1 - i) })
		slices.Reverse(texts)
		size += len(texts)
		return texts
	}
	stack := slices.Clone(m.Stack) // here with the top last
	slices.Reverse(stack)
	record := func(state int, move *int) {
		r.Steps = append(r.Steps, Configuration{
			State:  m.States[state],
			Input:  firstOf(len(input), func(i int) string { return input[i] }),
			Stack:  firstOf(len(stack), func(i int) string { return stack[len(stack)-1-i] }),
			Output: t.lastTexts(len(r.Output), func(i int) string { return r.Output[i] }),
			Move:   move,
		})
		size += len(r.Steps[len(r.Steps)-1].Output)
	}
	record(m.Start, nil)
	for _, i := range found.Moves {
		if size > workbench.MaxCells {
			return nil, workbench.TooLargeToShow("the run")
		}
		move := m.Moves[i]
		input, stack = input[len(move.Read):], stack[:len(stack)-len(move.Pop)]
		for _, s := range slices.Backward(move.Push) {
			stack = append(stack, s)
		}
		r.Output = append(r.Output, pda.Output(move)...)
		record(move.To, &i)
	}
	return r, nil
}

// Err is no if the text is rejected.
func (r *Run) Err() error { return workbench.Answer(r.Accepted) }

// Verdict says how far any run got.
func (r *Run) Verdict() string {
	switch {
	case r.Accepted && r.automaton.hasOutput() && !r.Cut:
		return "accepted, with the output " + joinOrEpsilon(r.Output)
	case r.Accepted:
		return "accepted"
	case r.Read < len(r.input) && !slices.Contains(r.automaton.machine.InputSymbols(), r.input[r.Read]):
		return fmt.Sprintf("rejected: no move reads %q, symbol %d; the input symbols are %s", r.input[r.Read], r.Read+1, draw.Shorten(joinOrEpsilon(r.automaton.machine.InputSymbols()), 60))
	case r.Read < len(r.input):
		return fmt.Sprintf("rejected: no run can read %q, symbol %d", r.input[r.Read], r.Read+1)
	case r.automaton.Accept == pushdown.ByEmptyStack:
		return "rejected: the input can be read to its end, but no run then has an empty stack"
	}
	return "rejected: the input can be read to its end, but no run is then in a final state"
}

func (r *Run) Write(p *draw.Page) {
	r.WriteSteps(p)
	p.Break()
	p.Line(r.Verdict())
}

// WriteSteps writes a row for each configuration, with the move that leads on from it.
func (r *Run) WriteSteps(p *draw.Page) {
	if r.Accepted {
		p.Heading("An accepting run; the top of the stack is on the left")
	} else {
		p.Heading("A run that reads as much as any; the top of the stack is on the left")
	}
	t := draw.Table{Header: []string{"state", "input", "stack", "output", "move"}}
	for i, s := range r.Steps {
		move := ""
		if i+1 < len(r.Steps) {
			move = r.automaton.text.Moves[*r.Steps[i+1].Move]
		}
		t.Rows = append(t.Rows, []string{s.State, joinOrEpsilon(s.Input), joinOrEpsilon(s.Stack), joinOrEpsilon(s.Output), move})
	}
	if !r.automaton.hasOutput() {
		withoutOutput := func(row []string) []string { return slices.Delete(row, 3, 4) }
		t.Header, t.Rows = withoutOutput(t.Header), workbench.Each(t.Rows, withoutOutput)
	}
	p.Table(t)
	if r.Cut {
		p.Line(fmt.Sprintf("It goes on; only %d moves are shown.", pushdown.MaxRun))
	}
}
