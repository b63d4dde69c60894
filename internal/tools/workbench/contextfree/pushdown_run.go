package contextfree

import (
	"fmt"
	"slices"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/notation/pda"
	"lispkit/internal/theory/pushdown"
	"lispkit/internal/tools/workbench"
)

// Run is the result of running a pushdown automaton on a text. It holds an accepting run if there is
// one, and otherwise a run that reads as far into the text as possible.
type Run struct {
	workbench.NoPicture `json:"-"`
	Accepted            bool            `json:"accepted"`
	Read                int             `json:"read"` // how many input symbols the run reads
	Steps               []Configuration `json:"steps"`
	Output              []string        `json:"output"`
	Cut                 bool            `json:"cut,omitempty"` // the run is too long, so Steps has only its start

	automaton *Pushdown
	input     []string
}

// Configuration is a snapshot of a pushdown automaton during a run. Except in JSON, a long list
// of symbols is shortened.
type Configuration struct {
	State  string   `json:"state"`
	Input  []string `json:"input"`          // the symbols that are still to be read
	Stack  []string `json:"stack"`          // the top of the stack comes first
	Output []string `json:"output"`         // the symbols written so far
	Move   *int     `json:"move,omitempty"` // the index of the move that led here; nil at the start
}

// splitInput splits a text into input symbols. It splits into characters if all the automaton's input
// symbols are single characters, and otherwise into words.
func (r *Pushdown) splitInput(text string) []string {
	symbols, words := r.machine.InputSymbols(), strings.Fields(text)
	switch {
	case text == grammar.Epsilon && !slices.Contains(symbols, text): // the user means the empty input
		return nil
	case slices.ContainsFunc(symbols, isWord):
		return words
	case !slices.Contains(symbols, " "): // the automaton reads no spaces, so drop them
		text = strings.Join(words, "")
	}
	return strings.Split(text, "")
}

// Run finds a run of a pushdown automaton on a text, and then replays the run's moves to record
// each configuration.
func (b Bench) Run(automaton *Pushdown, text string) (*Run, error) {
	m, input := automaton.machine, automaton.splitInput(text)
	found, err := m.Run(input)
	if err != nil {
		return nil, err
	}
	r := &Run{
		NoPicture: "a run",
		Accepted:  found.Accepted,
		Read:      found.Position,
		Output:    []string{},
		Cut:       found.Cut,
		automaton: automaton,
		input:     input,
	}
	t := trace{keepsAllSymbols: b.Format == workbench.JSON} // used only to shorten the lists
	size := 0                                               // the number of symbols in all the configurations so far
	// This copy of the stack has its top last, so that pushing is appending.
	stack := slices.Clone(m.Stack)
	slices.Reverse(stack)
	record := func(state int, move *int) {
		c := Configuration{
			State:  m.States[state],
			Input:  t.firstTexts(len(input), func(i int) string { return input[i] }),
			Stack:  t.firstTexts(len(stack), func(i int) string { return stack[len(stack)-1-i] }),
			Output: t.lastTexts(len(r.Output), func(i int) string { return r.Output[i] }),
			Move:   move,
		}
		r.Steps = append(r.Steps, c)
		size += len(c.Input) + len(c.Stack) + len(c.Output)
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

// Err returns ErrNo if the text is rejected.
func (r *Run) Err() error { return workbench.ErrNoUnless(r.Accepted) }

// maxAlphabetLength is the most characters in the list of input symbols that a verdict shows.
// The list is only a reminder, so it is cut to less than a line.
const maxAlphabetLength = 60

// Verdict returns "accepted", with any output, or a line that says why the text is rejected.
func (r *Run) Verdict() string {
	stoppedEarly := r.Read < len(r.input)
	alphabet := r.automaton.machine.InputSymbols()
	switch {
	case r.Accepted && r.automaton.hasOutput() && !r.Cut:
		return "accepted, with the output " + joinOrEpsilon(r.Output)
	case r.Accepted:
		return "accepted"
	case stoppedEarly && !slices.Contains(alphabet, r.input[r.Read]):
		return fmt.Sprintf("rejected: no move reads %q, symbol %d; the input symbols are %s",
			r.input[r.Read], r.Read+1, draw.Shorten(joinOrEpsilon(alphabet), maxAlphabetLength))
	case stoppedEarly:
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

// WriteSteps writes a table with a row for each configuration. Each row ends with the next move.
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
		row := []string{s.State, joinOrEpsilon(s.Input), joinOrEpsilon(s.Stack), joinOrEpsilon(s.Output), move}
		t.Rows = append(t.Rows, row)
	}
	if !r.automaton.hasOutput() {
		column := slices.Index(t.Header, "output")
		withoutOutput := func(row []string) []string { return slices.Delete(row, column, column+1) }
		t.Header, t.Rows = withoutOutput(t.Header), workbench.Map(t.Rows, withoutOutput)
	}
	p.Table(t)
	if r.Cut {
		p.Line(fmt.Sprintf("It goes on; only %d moves are shown.", pushdown.MaxRun))
	}
}
