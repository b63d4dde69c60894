package repl

import (
	"bytes"
	"io"
	"os"
	"os/signal"
	"syscall"

	"lispkit/internal/host/terminal"
	"lispkit/internal/tools/diagnostics"
	"lispkit/internal/tools/session"
)

// console is the reader for a terminal that allows editing. It passes keys to the editor, draws the
// result, and switches the terminal between its modes.
type console struct {
	editor       *editor
	modes        *terminal.Modes
	keyboard     *terminal.Keyboard
	screen       *terminal.Screen
	interrupts   <-chan os.Signal
	redraws      chan os.Signal
	terminations chan os.Signal
	wakeUps      chan os.Signal
}

func newConsole(o Options, s *session.Session, hist *history, interrupts <-chan os.Signal) (*console, error) {
	size := func() terminal.Size { return terminal.SizeOf(o.Out) }
	e, err := newEditor(s, hist, diagnostics.Colour(o.Colour), size)
	if err != nil {
		return nil, err
	}
	c := &console{
		editor:       e,
		modes:        terminal.NewModes(o.In, o.Out),
		screen:       &terminal.Screen{Out: o.Out, Size: size},
		interrupts:   interrupts,
		redraws:      make(chan os.Signal, 1),
		terminations: make(chan os.Signal, 1),
		wakeUps:      make(chan os.Signal, 1),
	}
	c.keyboard = terminal.NewKeyboard(o.In, c.redraws)
	terminal.NotifyRedraw(c.redraws)
	signal.Notify(c.terminations, syscall.SIGTERM, syscall.SIGHUP)
	// If the process is told to end, restore the terminal first. By convention, the exit
	// status is then 128 plus the number of the signal.
	go func() {
		received := <-c.terminations // nil once close has been called
		if sig, ok := received.(syscall.Signal); ok {
			_ = c.modes.Set(terminal.Own)
			os.Exit(128 + int(sig))
		}
	}()
	signal.Notify(c.wakeUps, os.Interrupt)
	go func() {
		for range c.wakeUps {
			c.modes.WakeWriter()
		}
	}()
	if err := c.modes.Set(terminal.Busy); err != nil {
		c.close()
		return nil, err
	}
	return c, nil
}

func (c *console) close() {
	signal.Stop(c.redraws)
	signal.Stop(c.terminations)
	close(c.terminations)
	signal.Stop(c.wakeUps)
	close(c.wakeUps)
	c.editor.close()
	_ = c.modes.Set(terminal.Own) // the terminal may be gone
}

func (c *console) lendTerminal(use func() error) error {
	if err := c.modes.Set(terminal.Own); err != nil {
		return err
	}
	defer func() { _ = c.modes.Set(terminal.Busy) }() // if this fails, the next read reports it
	return use()
}

func (c *console) read() (string, error) {
	if err := c.modes.Set(terminal.Editing); err != nil {
		return "", err
	}
	e := c.editor
	for len(c.interrupts) > 0 { // Ctrl-C has stopped an evaluation, so drop the rest of a paste too
		<-c.interrupts
		e.replay = nil
	}
	next := e.begin()
	for next == keepEditing {
		var err error
		next, err = c.step()
		if err != nil {
			e.session.Drop(e.text)
			return "", err
		}
	}

	shown := e.finalView()
	switch next {
	case interrupt:
		shown += "^C"
	case drop:
		shown += "^D"
	}
	if err := c.modes.Set(terminal.Busy); err != nil {
		return "", err
	}
	if err := c.screen.Finish(shown); err != nil {
		return "", err
	}
	switch next {
	case interrupt, drop:
		return e.text, errDropped
	case leave:
		return "", io.EOF
	}
	return e.text, nil
}

// step draws the entry, and then reads and handles one key.
func (c *console) step() (outcome, error) {
	waiting := c.keyboard.Buffered()
	if len(waiting) == 0 { // while more keys are waiting, drawing would be wasted
		if err := c.screen.Draw(c.editor.view()); err != nil {
			return keepEditing, err
		}
	}
	key, err := c.keyboard.Next()
	if err != nil {
		return keepEditing, err
	}
	waiting = c.keyboard.Buffered()
	switch {
	case key.Code == terminal.Redraw:
		return keepEditing, c.modes.Set(terminal.Editing)
	case key.Code == terminal.CtrlL:
		return keepEditing, c.screen.Clear()
	case key.Code == terminal.CtrlZ && terminal.CanSuspend:
		return keepEditing, c.suspend()
	case key.Code == terminal.Typed && session.HasPrompt(key.Text) && bytes.ContainsAny(waiting, "\r\n"):
		// A prompt with more lines behind it is a pasted transcript that the terminal did not mark.
		key = terminal.Key{Code: terminal.Pasted, Text: key.Text + c.keyboard.TakeAsPaste()}
	}
	// If a space or a tab is already waiting, this is a paste that has its own indentation.
	indentFollows := len(waiting) > 0 && (waiting[0] == ' ' || waiting[0] == '\t')
	c.editor.autoIndent = !indentFollows
	return c.editor.press(key), nil
}

// suspend handles Ctrl-Z. It stops the process, and returns when the shell resumes it.
func (c *console) suspend() error {
	if !terminal.HasJobControl() {
		c.editor.note = "(there is no shell to return to; Ctrl-D leaves)"
		return nil
	}
	if err := c.screen.Finish(c.editor.finalView() + "^Z"); err != nil {
		return err
	}
	if err := c.modes.Set(terminal.Own); err != nil {
		return err
	}
	terminal.Suspend()
	return c.modes.Set(terminal.Editing)
}
