package test

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"lispkit/internal/testing/seeded"
)

// editor speaks the protocol to the binary.
type editor struct {
	testing.TB
	cmd       *exec.Cmd
	in        io.WriteCloser
	out       *bufio.Reader
	published string // the last diagnostics
	told      string // all else that came unasked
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
	return e.response()
}

func (e *editor) response() string {
	e.Helper()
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
		if strings.Contains(string(body), "publishDiagnostics") {
			e.published = string(body)
		} else {
			e.told += string(body)
		}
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

func (e *editor) lacks(got string, unwanted ...string) {
	e.Helper()
	for _, text := range unwanted {
		if strings.Contains(got, text) {
			e.Errorf("%s in %s", text, got)
		}
	}
}

const offersEverything = `{"capabilities":{"textDocument":{
	"hover":{"contentFormat":["markdown","plaintext"]},
	"signatureHelp":{"signatureInformation":{"parameterInformation":{"labelOffsetSupport":true}}},
	"documentSymbol":{"hierarchicalDocumentSymbolSupport":true},
	"codeAction":{"codeActionLiteralSupport":{"codeActionKind":{"valueSet":["quickfix"]}}},
	"rename":{"prepareSupport":true},
	"publishDiagnostics":{"relatedInformation":true,"tagSupport":{"valueSet":[1,2]}}}}}`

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
	e.has(e.ask("initialize", offersEverything), "prepareProvider", "codeActionKinds")
	e.open("# Twice n.\r\nf = lambda(n) let u = 1 in 2*n end $\r\nlist(\"😀\", f(1)) $\r\ncons(1 nil) $\r\ng = lambda(k) f(")
	e.has(e.at("hover", 2, 11), "```lispkit", `f(n)`, "Twice n.", span(2, 11, 12))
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

	e.send("", "textDocument/didChange", `{"textDocument":{"uri":"file:///a.lk"},"contentChanges":[{"text":"x"},{"text":"x=1$\r\nx+2"}]}`)
	e.has(e.at("formatting", 0, 0), `"newText":"x = 1 $\r\nx + 2\r\n"`)
	e.has(e.published, `"diagnostics":[]`)
}

func TestServerWarns(t *testing.T) {
	e := newEditor(t)
	e.ask("initialize", offersEverything)
	e.open("f = lambda(a b) a $\nf(1)")
	e.at("hover", 0, 0)
	e.has(e.published, span(1, 0, 4)+`,"severity":2`, "f(a, b) takes 2 arguments, but is given 1")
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

func TestServerReadsEveryLengthCutAnywhere(t *testing.T) {
	e, dice := newEditor(t), rand.New(rand.NewPCG(1, 2))
	e.ask("initialize", "{}")
	const longest = 4000
	var stream strings.Builder
	var want []string
	for length := range longest + 1 {
		for _, end := range []string{"", "\n", "\r\n"} {
			body, answer := fmt.Sprintf(`{"id":%d,"method":"x","params":"`, length), fmt.Sprintf(`"id":%d,"error":{"code":-32601`, length)
			if room := length - len(body) - len(`"}`); room >= 0 {
				body += strings.Repeat("é", room/2) + strings.Repeat("a", room%2) + `"}`
			} else {
				body, answer = (body + " ")[:length], `"id":null,"error":{"code":-32700`
			}
			header := []string{"Content-Length: %d\r\n\r\n", "content-length:%d\n\n", "Content-Type: text/json\r\nCONTENT-LENGTH: %d\r\n\r\n"}[dice.IntN(3)]
			fmt.Fprintf(&stream, header+"%s", len(body+end), body+end)
			want = append(want, answer)
		}
	}
	go func() {
		for rest := stream.String(); rest != ""; {
			n := min(1+dice.IntN(1<<dice.IntN(13)), len(rest))
			_, _ = io.WriteString(e.in, rest[:n])
			rest = rest[n:]
		}
	}()
	for _, answer := range want {
		e.has(e.response(), answer)
	}
}

func TestServerOutlivesBadMessages(t *testing.T) {
	e := newEditor(t)
	e.ask("initialize", "{}")
	for body, want := range map[string]string{
		`{"id":1,`:                  `"id":null,"error":{"code":-32700`,
		`[{"id":1,"method":"x"}]`:   `"id":null,"error":{"code":-32600`,
		`null`:                      `"id":null,"error":{"code":-32600`,
		`{"id":{},"method":"x"}`:    `"id":null,"error":{"code":-32600`,
		`{"id":7,"method":3}`:       `"id":7,"error":{"code":-32600`,
		`{"id":-5,"method":"x"}`:    `"id":-5,`,
		`{"id":"<é>","method":"x"}`: `"id":"<é>",`,
		`{"id":1e999,"method":"x"}`: `"id":1e999,`,
	} {
		_, _ = fmt.Fprintf(e.in, "Content-Length: %d\r\n\r\n%s", len(body), body)
		e.has(e.response(), want)
	}
	_, _ = io.WriteString(e.in, "Content-Length: many\r\n\r\n{}")
	e.has(e.response(), "-32700")
	e.has(e.ask("shutdown", "null"), `"result":null`)
}

func TestServerSendsOnlyWhatIsOffered(t *testing.T) {
	const text = "f = lambda(n n) let u = 1 in n end $\nf(1 2)"
	e := newEditor(t)
	e.lacks(e.ask("initialize", `{"capabilities":{"textDocument":[],"workspace":{"applyEdit":true}}}`), "prepareProvider", "codeActionKinds")
	e.open(text)
	e.has(e.at("hover", 1, 0), `"kind":"plaintext","value":"f(n, n)"`)
	e.lacks(e.published, `"tags"`, "relatedInformation")
	e.has(e.at("signatureHelp", 1, 2), `"parameters":[{"label":"n"}`)
	e.has(e.at("documentSymbol", 0, 0), `{"name":"u","kind":13,"location":`, `"containerName":"f"`)
	var fixes struct{ Result []json.RawMessage }
	if _ = json.Unmarshal([]byte(e.at("codeAction", 1, 4)), &fixes); len(fixes.Result) != 1 {
		t.Fatal(fixes)
	}
	e.has(e.ask("workspace/executeCommand", string(fixes.Result[0])), `"result":null`)
	e.has(e.told, "workspace/applyEdit", span(1, 3, 3)+`,"newText":","`)

	e = newEditor(t)
	e.ask("initialize", offersEverything)
	e.open(text)
	for only, want := range map[string]string{`["refactor"]`: `"result":[]`, `["quickfix.x"]`: `"result":[]`, `["source","quickfix"]`: "Insert"} {
		e.has(e.ask("textDocument/codeAction", `{"textDocument":{"uri":"file:///a.lk"},"range":`+span(1, 4, 4)+`,"context":{"only":`+only+`}}`), want)
	}
	e.has(e.published, "relatedInformation")
}

func TestServerStartsWithOddSettings(t *testing.T) {
	for options, complaint := range map[string]string{
		`[]`: "", `null`: "", `{"other":1,"libraries":{}}`: "", `"strict"`: "must be an object",
		`{"dialect":3}`: "dialect must be", `{"libraries":"a.lk"}`: "libraries must be", `{"libraries":[1]}`: "libraries must be",
	} {
		e := newEditor(t)
		e.has(e.ask("initialize", `{"initializationOptions":`+options+`}`), "capabilities")
		if e.has(e.told, complaint); complaint == "" && e.told != "" {
			t.Errorf("%s: %s", options, e.told)
		}
	}
}

func TestServerFollowsItsLibraries(t *testing.T) {
	one, two := writeFile(t, "lib.lk", "one = 1"), writeFile(t, "lib.lk", "two = 2 $\nbroken = (")
	e := newEditor(t)
	e.ask("initialize", fmt.Sprintf(`{"rootUri":null,"workspaceFolders":[{"uri":"file://%s"},{"uri":"file://%s"}],
		"capabilities":{"workspace":{"didChangeWatchedFiles":{"dynamicRegistration":true}}},
		"initializationOptions":{"libraries":["lib.lk"]}}`, filepath.Dir(one), filepath.Dir(two)))
	e.send("", "initialized", "{}")
	_, _ = io.WriteString(e.in, "Content-Length: 22\r\n\r\n"+`{"id":1,"result":null}`)
	e.open("one")
	e.has(e.at("definition", 0, 0), one)
	e.has(e.told, "client/registerCapability", `"globPattern":"**/lib.lk"`)

	e.send("", "textDocument/didOpen", fmt.Sprintf(`{"textDocument":{"uri":"file://%s/b.lk","text":"two"}}`, filepath.Dir(two)))
	e.at("hover", 0, 0)
	e.has(e.published, "a library has an error: lib.lk:2:")
	e.lacks(e.published, "not defined")

	e.send("", "workspace/didChangeWorkspaceFolders", fmt.Sprintf(`{"event":{"removed":[{"uri":"file://%s"}]}}`, filepath.Dir(one)))
	e.has(e.at("definition", 0, 0), `"result":null`)
	e.has(e.told, "client/unregisterCapability")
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

func TestServerFollowsLoads(t *testing.T) {
	library := writeFile(t, "lib.lk", "# Twice n.\ndouble = lambda(n) 2 * n")
	e := newEditor(t)
	e.ask("initialize", "{}")
	e.open(fmt.Sprintf("#load %q\n#load \"text\"\ndouble(words(triple))", library))
	e.has(e.at("definition", 2, 1), library, span(1, 0, 6))
	e.has(e.at("hover", 2, 8), "white space")
	e.has(e.published, "'triple' is not defined")
	e.lacks(e.published, "double", "words")

	e.send("", "textDocument/didOpen", fmt.Sprintf(`{"textDocument":{"uri":"file://%s","text":"triple = 3"}}`, library))
	e.at("hover", 0, 0)
	e.has(e.published, "a.lk", "'double' is not defined")

	e.open("#load \"nothing.lk\"\n#load text\n1")
	e.at("hover", 0, 0)
	e.has(e.published, "cannot read", span(0, 0, 18), "only a comment")
}
