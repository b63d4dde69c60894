package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"lispkit/internal/support/seeded"
)

// editor speaks the protocol to the binary.
type editor struct {
	testing.TB
	cmd       *exec.Cmd
	in        io.WriteCloser
	out       *bufio.Reader
	published string // the last diagnostics
}

func newEditor(t testing.TB) *editor {
	e := &editor{TB: t, cmd: exec.Command("lispkit", "lsp", "--stdio")}
	e.in, e.out = seeded.Must(e.cmd.StdinPipe()), bufio.NewReader(seeded.Must(e.cmd.StdoutPipe()))
	if err := e.cmd.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _, _ = e.in.Close(), e.cmd.Wait() })
	return e
}

func (e *editor) send(id, method, params string) {
	body := fmt.Sprintf(`{"jsonrpc":"2.0",%s"method":%q,"params":%s}`, id, method, params)
	_, _ = fmt.Fprintf(e.in, "Content-Length: %d\r\n\r\n%s", len(body), body)
}

func (e *editor) ask(method, params string) string {
	e.send(`"id":1,`, method, params)
	for {
		var size int
		if _, err := fmt.Fscanf(e.out, "Content-Length: %d\r\n\r\n", &size); err != nil {
			e.Fatal(err)
		}
		body := make([]byte, size)
		_, _ = io.ReadFull(e.out, body)
		if !strings.Contains(string(body), `"method":`) {
			return string(body)
		}
		e.published = string(body)
	}
}

func (e *editor) open(text string) {
	e.send("", "textDocument/didOpen", `{"textDocument":{"uri":"file:///a.lk","text":`+string(seeded.Must(json.Marshal(text)))+`}}`)
}

func (e *editor) at(method string, line, character int) string {
	p := fmt.Sprintf(`{"line":%d,"character":%d}`, line, character)
	return e.ask("textDocument/"+method, `{"textDocument":{"uri":"file:///a.lk"},"newName":"z","position":`+p+`,"range":{"start":`+p+`,"end":`+p+`}}`)
}

func (e *editor) has(got string, wants ...string) {
	e.Helper()
	for _, want := range wants {
		if !strings.Contains(got, want) {
			e.Errorf("no %s in %s", want, got)
		}
	}
}

func span(line, from, to int) string {
	return fmt.Sprintf(`{"start":{"line":%d,"character":%d},"end":{"line":%[1]d,"character":%[3]d}}`, line, from, to)
}

func TestServerLifecycle(t *testing.T) {
	for want, polite := range []bool{true, false} {
		e := newEditor(t)
		e.has(e.at("hover", 0, 0), "-32002")
		e.has(e.ask("initialize", "{}"), `"utf-16"`)
		e.has(e.ask("initialize", "{}"), "-32600")
		e.send("", "$/cancelRequest", `{"id":1}`)
		e.send("", "no/such", `[1]`)
		e.has(e.ask("$/nothing", "[]"), "-32601")
		e.has(e.ask("textDocument/hover", `{"position":3}`), "-32602")
		if polite {
			e.has(e.ask("shutdown", "null"), `"result":null`)
			e.has(e.at("hover", 0, 0), "-32600")
		}
		e.send("", "exit", "null")
		if _ = e.cmd.Wait(); e.cmd.ProcessState.ExitCode() != want {
			t.Errorf("got %v, want %d", e.cmd.ProcessState, want)
		}
	}
}

func TestServerAnswers(t *testing.T) {
	e := newEditor(t)
	e.ask("initialize", "{}")
	e.open("# Twice n.\r\nf = lambda(n) let u = 1 in 2*n end $\r\nlist(\"😀\", f(1)) $\r\ncons(1 nil) $\r\ng = lambda(k) f(")
	e.has(e.at("hover", 2, 11), `f(n)`, "Twice n.", span(2, 11, 12))
	e.has(e.published, "separate arguments with commas", `'u' is never used","tags":[1]`)
	e.has(e.at("hover", 2, 1), "the list of its arguments")
	e.has(e.at("hover", 99, 99), `"result":null`)
	e.has(e.at("definition", 4, 14), span(1, 0, 1))
	e.has(e.at("references", 1, 0), span(2, 11, 12), span(4, 14, 15))
	e.has(e.at("completion", 4, 16), `"label":"k"`, `"label":"foldl"`, `"label":"letrec"`)
	e.has(e.at("signatureHelp", 4, 16), `"label":"f(n)"`, `"label":[2,3]`)
	e.has(e.at("documentSymbol", 0, 0), `"name":"g"`, `"children":[{"name":"u"`)
	e.has(e.at("semanticTokens/full", 0, 0), `[0,0,10,4,0,1,0,1,5,0,0,4,6,0,0,0,7,1,7,0,`, `,0,5,4,2,0,`)
	e.has(e.at("codeAction", 3, 8), `Insert ','`, span(3, 6, 6))
	e.has(e.at("rename", 1, 11), span(1, 29, 30)+`,"newText":"z"`)
	e.has(e.at("rename", 2, 0), "-32803")
	e.has(e.at("formatting", 0, 0), `"result":[]`)

	e.send("", "textDocument/didChange", `{"textDocument":{"uri":"file:///a.lk"},"contentChanges":[{"text":"x=1$\r\nx"},{"text":"+2","range":`+span(1, 1, 1)+`}]}`)
	e.has(e.at("formatting", 0, 0), `"newText":"x = 1 $\r\nx + 2\r\n"`)
	e.has(e.published, `"diagnostics":[]`)
}

func TestServerSettings(t *testing.T) {
	e, library := newEditor(t), writeFile(t, "my lib.lk", "# Helps.\nhelper = lambda(a) a $ error(\"never run\")")
	e.ask("initialize", fmt.Sprintf(`{"rootUri":"file://%s","initializationOptions":{"libraries":["my lib.lk"]}}`, filepath.Dir(library)))
	e.open("helper(1)")
	e.has(e.at("definition", 0, 0), "my%20lib.lk", span(1, 0, 6))
	e.has(e.published, `"diagnostics":[]`)
	_ = os.Remove(library)
	e.send("", "workspace/didChangeConfiguration", `{"settings":{"lispkit":{"dialect":"strict"}}}`)
	e.at("hover", 0, 0)
	e.has(e.published, "cannot read", "--strict")
}

// BenchmarkServer times a change to a half-typed file of 2,000 lines, and then a request.
func BenchmarkServer(b *testing.B) {
	var text strings.Builder
	for i := range 500 {
		fmt.Fprintf(&text, "# Step %d.\nf%[1]d = lambda(n l)\n  if eq(n, 0) then map(lambda(x) x + 1, l)\n  else let m = n - 1 in f%d(m, cons(n, l)) end $\n", i, i/2)
	}
	for _, method := range []string{"hover", "completion", "references", "rename", "documentSymbol", "semanticTokens/full", "formatting"} {
		b.Run(method, func(b *testing.B) {
			e, last := newEditor(b), "g = lambda(k) cons(k, "
			if method == "formatting" {
				last = "g=1"
			}
			e.ask("initialize", "{}")
			for b.Loop() {
				e.open(text.String() + last)
				e.has(e.at(method, 1, 1), `"result":`)
			}
		})
	}
}
