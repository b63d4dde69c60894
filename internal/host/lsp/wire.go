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

// This file reads and writes messages. A message has headers, an empty line, and a body in JSON-RPC 2.0.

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

// message is the body of a request, a response or a notification. A notification has no ID, and a
// response has no Method.
type message struct {
	Version string          `json:"jsonrpc"`
	ID      json.RawMessage `json:"id,omitempty"` // kept as raw JSON, so that the response repeats it exactly
	Method  method          `json:"method,omitempty"`
	Params  json.RawMessage `json:"params,omitempty"`
	Result  json.RawMessage `json:"result,omitempty"`
	Error   *responseError  `json:"error,omitempty"`
}

var null = json.RawMessage("null")

func encode[T any](v T) json.RawMessage { return json.RawMessage(draw.JSON(v, "")) }

// decode parses the body of a message. After a failure, m.ID is still the ID to use in the error response.
func decode(body []byte) (m message, failure *responseError) {
	if !json.Valid(body) {
		return message{ID: null}, &responseError{codeParseError, "the message is not JSON, or has no Content-Length"}
	}
	err := json.Unmarshal(body, &m)
	isResponse := m.Method == "" && (m.Result != nil || m.Error != nil)
	// An ID must be a string, a number or null, and its first character shows which it is.
	hasBadID := m.ID != nil && !bytes.ContainsAny(m.ID[:1], `"-0123456789n`)
	isValidCall := err == nil && m.Method != "" && !hasBadID
	if isResponse || isValidCall {
		return m, nil
	}
	if m.ID == nil || hasBadID {
		m.ID = null
	}
	return m, &responseError{
		codeInvalidRequest, "a message is one object, with a method, and an id that is a number or a string",
	}
}

// connection carries messages to and from the editor.
type connection struct {
	in            *bufio.Reader
	out           io.Writer
	writeErr      error // the first error from writing to out; after it, nothing more is written
	lastRequestID int
}

// read returns the body of the next message. The body is empty if the headers have no Content-Length.
func (c *connection) read() ([]byte, error) {
	length, err := c.readHeaders()
	if err != nil {
		return nil, err
	}
	// The buffer grows as bytes arrive, so a huge Content-Length alone cannot use up the memory.
	var body bytes.Buffer
	_, err = io.CopyN(&body, c.in, length)
	return body.Bytes(), err
}

// readHeaders reads up to the empty line after the headers, and returns the Content-Length.
func (c *connection) readHeaders() (length int64, err error) {
	for hasHeader := false; ; {
		line, err := c.in.ReadString('\n')
		line = strings.ToLower(strings.TrimSpace(line))
		if err != nil || hasHeader && line == "" {
			return max(length, 0), err
		}
		hasHeader = line != ""
		// Search the whole line. If the last Content-Length was too small, the rest of that body comes first.
		if _, number, ok := strings.Cut(line, "content-length:"); ok {
			length, _ = strconv.ParseInt(strings.TrimSpace(number), 10, 64) // a malformed number gives 0
		}
	}
}

func (c *connection) write(m message) {
	m.Version = "2.0"
	if body := encode(m); c.writeErr == nil {
		_, c.writeErr = fmt.Fprintf(c.out, "Content-Length: %d\r\n\r\n%s", len(body), body)
	}
}

func (c *connection) notify(name method, params json.RawMessage) {
	c.write(message{Method: name, Params: params})
}

// request sends a request to the editor. It does not wait for the response, because the server never needs it.
func (c *connection) request(name method, params json.RawMessage) {
	c.lastRequestID++
	c.write(message{ID: encode(c.lastRequestID), Method: name, Params: params})
}
