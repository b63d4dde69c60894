package lsp

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"

	"lispkit/internal/support/draw"
)

// On the wire, each message is some headers, an empty line, and a body in JSON-RPC 2.0.

type errorCode int

const (
	codeParseError     errorCode = -32700
	codeInvalidRequest errorCode = -32600
	codeMethodNotFound errorCode = -32601
	codeInvalidParams  errorCode = -32602
	codeNotInitialized errorCode = -32002
	codeRequestFailed  errorCode = -32803
)

type responseError struct {
	Code    errorCode `json:"code"`
	Message string    `json:"message"`
}

// message is a request, a response, or a notification, which has no id.
type message struct {
	Version string          `json:"jsonrpc"`
	ID      json.RawMessage `json:"id,omitempty"` // never decoded, so it goes back as it came
	Method  method          `json:"method,omitempty"`
	Params  json.RawMessage `json:"params,omitempty"`
	Result  json.RawMessage `json:"result,omitempty"`
	Error   *responseError  `json:"error,omitempty"`
}

var null = json.RawMessage("null")

func encode[T any](v T) json.RawMessage { return json.RawMessage(draw.JSON(v, "")) }

// decode reads a body. One that is refused still has an id to answer to.
func decode(body []byte) (m message, failure *responseError) {
	if !json.Valid(body) {
		return message{ID: null}, &responseError{codeParseError, "the message is not JSON, or has no Content-Length"}
	}
	err := json.Unmarshal(body, &m)
	isResponse := m.Method == "" && (m.Result != nil || m.Error != nil)
	hasBadID := m.ID != nil && !bytes.ContainsAny(m.ID[:1], `"-0123456789n`)
	if isResponse || err == nil && m.Method != "" && !hasBadID {
		return m, nil
	}
	if m.ID == nil || hasBadID {
		m.ID = null
	}
	return m, &responseError{codeInvalidRequest, "a message is one object, with a method, and an id that is a number or a string"}
}

type connection struct {
	in            *bufio.Reader
	out           io.Writer
	writeErr      error // the first failure to write
	lastRequestID int
}

// read returns the next body, which is empty if its headers give no length.
func (w *connection) read() ([]byte, error) {
	length, err := w.readHeaders()
	if err != nil {
		return nil, err
	}
	var body bytes.Buffer // which grows with what comes, and not with what is claimed
	_, err = io.CopyN(&body, w.in, length)
	return body.Bytes(), err
}

func (w *connection) readHeaders() (length int64, err error) {
	for hasHeader := false; ; {
		line, err := w.in.ReadString('\n')
		line = strings.ToLower(strings.TrimSpace(line))
		if err != nil || hasHeader && line == "" {
			return max(length, 0), err
		}
		hasHeader = line != ""
		// It may follow the rest of a body whose length was wrong.
		if _, number, ok := strings.Cut(line, "content-length:"); ok {
			length, _ = strconv.ParseInt(strings.TrimSpace(number), 10, 64) // 0 if it is no number
		}
	}
}

func (w *connection) write(m message) {
	m.Version = "2.0"
	if body := encode(m); w.writeErr == nil {
		_, w.writeErr = fmt.Fprintf(w.out, "Content-Length: %d\r\n\r\n%s", len(body), body)
	}
}

func (w *connection) notify(name method, params json.RawMessage) {
	w.write(message{Method: name, Params: params})
}

// request does not wait, since nothing here depends on the answer.
func (w *connection) request(name method, params json.RawMessage) {
	w.lastRequestID++
	w.write(message{ID: encode(w.lastRequestID), Method: name, Params: params})
}
