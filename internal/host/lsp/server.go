// Package lsp is the language server: package assist, spoken as the Language Server Protocol.
//
// Messages are handled one at a time, in order. So a request has been answered
// by the time that its cancellation is read, which the protocol allows.
package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"strings"

	"github.com/sourcegraph/jsonrpc2"

	"lispkit/parser"
)

// ErrNoShutdown is the error when the client leaves without asking the server to shut down.
var ErrNoShutdown = errors.New("the editor left without a shutdown request")

type phase uint8

const (
	starting phase = iota
	running
	shutDown
)

type server struct {
	workspace
	phase phase
	exit  chan struct{}
}

// Serve answers an editor until it leaves. Its settings override the dialect and the libraries.
func Serve(ctx context.Context, in io.Reader, out io.Writer, dialect parser.Options, libraries []string) error {
	s := &server{workspace: workspace{dialect: dialect, libraries: libraries, open: map[uri]*document{}}, exit: make(chan struct{}, 1)}
	pipe := struct {
		io.ReadCloser
		io.Writer
	}{io.NopCloser(in), out}
	stream := jsonrpc2.NewBufferedStream(pipe, jsonrpc2.VSCodeObjectCodec{})
	conn := jsonrpc2.NewConn(ctx, stream, jsonrpc2.HandlerWithError(s.handle).SuppressErrClosed())
	select {
	case <-conn.DisconnectNotify():
	case <-s.exit:
	}
	if s.phase != shutDown {
		return ErrNoShutdown
	}
	return nil
}

func refusal(code int64, text string) error { return &jsonrpc2.Error{Code: code, Message: text} }

// handle returns any because the library asks for it.
func (s *server) handle(ctx context.Context, conn *jsonrpc2.Conn, r *jsonrpc2.Request) (any, error) {
	var p params
	var unreadable error
	if r.Params != nil {
		unreadable = json.Unmarshal(*r.Params, &p)
	}
	s.client = conn
	if r.Notif {
		s.notified(ctx, r.Method, p, unreadable == nil)
		return nil, nil
	}
	query, isQuery := queries()[strings.TrimPrefix(r.Method, "textDocument/")]
	switch {
	case s.phase == starting && r.Method != "initialize":
		return nil, refusal(codeNotInitialized, "initialize must come first")
	case s.phase == shutDown, s.phase == running && r.Method == "initialize":
		return nil, refusal(jsonrpc2.CodeInvalidRequest, "it is too late for "+r.Method)
	case r.Method == "shutdown":
		s.phase = shutDown
		return nil, nil
	case !isQuery && r.Method != "initialize":
		return nil, refusal(jsonrpc2.CodeMethodNotFound, "there is no method "+r.Method)
	case unreadable != nil:
		return nil, refusal(jsonrpc2.CodeInvalidParams, unreadable.Error())
	case r.Method == "initialize":
		s.phase, s.root = running, pathOf(p.RootURI)
		s.configure(ctx, p.InitializationOptions)
		return json.RawMessage(capabilities), nil
	case s.open[p.TextDocument.URI] == nil:
		return nil, refusal(jsonrpc2.CodeInvalidParams, "that document is not open")
	}
	return query(ctx, s.open[p.TextDocument.URI], p)
}

// notified passes over what it does not know, as the protocol asks.
func (s *server) notified(ctx context.Context, method string, p params, readable bool) {
	if method == "exit" {
		s.exit <- struct{}{}
		select {} // nothing may be handled after it
	}
	if s.phase != running || !readable {
		return
	}
	name := p.TextDocument.URI
	switch method {
	case "textDocument/didOpen":
		s.update(ctx, newText(name, p.TextDocument.Text))
	case "textDocument/didChange":
		if d := s.open[name]; d != nil {
			t := d.text
			for _, change := range p.ContentChanges {
				t = newText(name, t.changed(change.Range, change.Text))
			}
			s.update(ctx, t)
		}
	case "textDocument/didClose":
		s.close(ctx, name)
	case "workspace/didChangeConfiguration":
		s.configure(ctx, p.Settings.LispKit)
	case "textDocument/didSave", "workspace/didChangeWatchedFiles":
		s.analyseAll(ctx)
	}
}
