// Package lsp is the language server. It offers the features of package editing to an editor, through
// the Language Server Protocol.
//
// The server handles messages one at a time, in order. So it ignores cancellations, as the protocol
// allows: when it reads one, it has already answered the request.
package lsp

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"io"

	"lispkit/parser"
)

// ErrNoShutdown is returned by Serve if the editor exits or disconnects without sending a shutdown request.
var ErrNoShutdown = errors.New("the editor left without a shutdown request")

// phase is the stage of the server's life. The initialize request starts it, and the shutdown request ends it.
type phase uint8

const (
	starting phase = iota
	running
	shutDown
)

type server struct {
	workspace
	phase phase
}

// Serve answers an editor's messages until the editor exits. dialect and libraries are defaults, which
// the editor's settings can override.
func Serve(ctx context.Context, in io.Reader, out io.Writer, dialect parser.Options, libraries []string) error {
	client := &connection{in: bufio.NewReader(in), out: out}
	s := &server{
		workspace: workspace{client: client, dialect: dialect, libraries: libraries, open: map[uri]*document{}},
	}
	for client.writeErr == nil {
		body, err := client.read()
		if err != nil || !s.handle(ctx, body) {
			break
		}
	}
	if s.phase != shutDown {
		return ErrNoShutdown
	}
	return nil
}

func (s *server) handle(ctx context.Context, body []byte) (keepServing bool) {
	m, failure := decode(body)
	switch {
	case failure != nil:
		s.client.write(message{ID: m.ID, Error: failure})
	case m.Method == "": // a response to one of the server's requests, which needs no action
	case m.Method == exit:
		return false
	case m.ID == nil:
		s.handleNotification(ctx, m)
	default:
		result, failure := s.handleRequest(ctx, m)
		s.client.write(message{ID: m.ID, Result: result, Error: failure})
	}
	return true
}

func (m message) params() (p params, err error) {
	if m.Params != nil {
		err = json.Unmarshal(m.Params, &p)
	}
	return p, err
}

func (s *server) handleRequest(ctx context.Context, m message) (json.RawMessage, *responseError) {
	p, paramsErr := m.params()
	query, isQuery := queries()[m.Method]
	switch {
	case s.phase == starting && m.Method != initialize:
		return nil, &responseError{codeNotInitialized, "initialize must come first"}
	case s.phase == shutDown, s.phase == running && m.Method == initialize:
		return nil, &responseError{codeInvalidRequest, "it is too late for " + string(m.Method)}
	case m.Method == shutdown:
		s.phase = shutDown
		return null, nil
	case m.Method == initialize:
		// Ignore paramsErr, and use the fields that were decoded. An editor written in Lua may send [] for {}.
		s.phase = running
		s.initialize(p)
		return s.supports.initializeResult(), nil
	case !isQuery && m.Method != executeCommand:
		return nil, &responseError{codeMethodNotFound, "there is no method " + string(m.Method)}
	case paramsErr != nil:
		return nil, &responseError{codeInvalidParams, paramsErr.Error()}
	case m.Method == executeCommand:
		return s.applyFix(p)
	case s.open[p.TextDocument.URI] == nil:
		return nil, &responseError{codeInvalidParams, "that document is not open"}
	}
	return query(ctx, s.open[p.TextDocument.URI], p)
}

// handleNotification handles a message that needs no response. It ignores unknown methods, as the protocol asks.
func (s *server) handleNotification(ctx context.Context, m message) {
	p, paramsErr := m.params()
	lacksParams := paramsErr != nil && m.Method != initialized // initialized needs no parameters
	if s.phase != running || lacksParams {
		return
	}
	name := p.TextDocument.URI
	switch m.Method {
	case initialized:
		s.updateWatchedFiles()
	case didOpen:
		s.update(ctx, newText(name, p.TextDocument.Text))
	case didChange:
		// The server asks for the whole text in every change, so only the last change matters.
		if last := len(p.ContentChanges) - 1; last >= 0 && s.open[name] != nil {
			s.update(ctx, newText(name, p.ContentChanges[last].Text))
		}
	case didClose:
		s.close(ctx, name)
	case didChangeConfiguration:
		s.configure(p.Settings.LispKit)
		s.analyseAll(ctx)
	case didChangeFolders:
		s.changeFolders(p.Event.Added, p.Event.Removed)
		s.analyseAll(ctx)
	case didSave, didChangeFiles:
		s.analyseAll(ctx)
	}
}
