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

// console joins the editor to a terminal.
type console struct {
	editor       *editor
	modes        *terminal.Modes
	keyboard     *terminal.Keyboard
	screen       *terminal.Screen
	interrupts   <-chan os.Signal
	redraws      chan os.Signal
	terminations chan os.Signal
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
	}
	c.keyboard = terminal.NewKeyboard(o.In, c.redraws)
	terminal.NotifyRedraw(c.redraws)
	signal.Notify(c.terminations, syscall.SIGTERM, syscall.SIGHUP)
	go func() {
		if sig, ok := (<-c.terminations).(syscall.Signal); ok {
			_ = c.modes.Set(terminal.Own)
			os.Exit(128 + int(sig))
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
	c.editor.close()
	_ = c.modes.Set(terminal.Own) // the terminal may be gone
}

func (c *console) lendTerminal(use func() error) error {
	if err := c.modes.Set(terminal.Own); err != nil {
		return err
	}
	defer func() { _ = c.modes.Set(terminal.Busy) }() // the next prompt will meet the same failure
	return use()
}

func (c *console) read() (string, error) {
	if err := c.modes.Set(terminal.Editing); err != nil {
		return "", err
	}
	e := c.editor
	for len(c.interrupts) > 0 { // Ctrl-C has stopped an evaluation
		<-c.interrupts
		e.replay = nil
	}
	next := e.begin()
	for next == keepEditing {
		var err error
		if next, err = c.step(); err != nil {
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

// step shows the entry, and takes one key.
func (c *console) step() (outcome, error) {
	waiting := c.keyboard.Waiting()
	if len(waiting) == 0 { // a burst of keys is drawn once
		if err := c.screen.Draw(c.editor.view()); err != nil {
			return keepEditing, err
		}
	}
	key, err := c.keyboard.Next()
	if err != nil {
		return keepEditing, err
	}
	waiting = c.keyboard.Waiting()
	switch {
	case key.Code == terminal.Redraw:
		return keepEditing, c.modes.Set(terminal.Editing)
	case key.Code == terminal.CtrlL:
		return keepEditing, c.screen.Clear()
	case key.Code == terminal.CtrlZ && terminal.CanSuspend:
		return keepEditing, c.suspend()
	case key.Code == terminal.Typed && session.HasPrompt(key.Text) && bytes.ContainsAny(waiting, "\r\n"):
		key = terminal.Key{Code: terminal.Pasted, Text: key.Text + c.keyboard.TakeAsPaste()}
	}
	c.editor.autoIndent = len(waiting) == 0 || waiting[0] != ' ' && waiting[0] != '\t' // a paste brings its own
	return c.editor.press(key), nil
}

func (c *console) suspend() error {
	if !terminal.HasShell() {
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
