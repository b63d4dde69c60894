//go:build js

// Command wasm is the interpreter for the playground. It is compiled to WebAssembly and runs in a web worker,
// where it defines the JavaScript function lispkitServe.
package main

import (
	"context"
	"runtime/debug"
	"strings"
	"syscall/js"

	"lispkit/internal/support/limit"
	"lispkit/internal/tools/playground"
)

// gcPercent lets the heap grow to four times the live data between collections, where Go's default is twice.
// WebAssembly has only one thread, so all the time spent collecting is taken from the user's program.
const gcPercent = 300

// stream is a Writer that passes text to the JavaScript function lispkitPrint. Its value is "out" or "err".
type stream string

func (s stream) Write(text []byte) (int, error) {
	js.Global().Call("lispkitPrint", string(s), strings.ToValidUTF8(string(text), ""))
	return len(text), nil
}

func main() {
	limit.OwnProcess(true)
	debug.SetGCPercent(gcPercent)
	server := &playground.Server{Out: stream("out"), Err: stream("err")}
	js.Global().Set("lispkitServe", js.FuncOf(func(_ js.Value, args []js.Value) any {
		return server.Serve(context.Background(), args[0].String())
	}))
	select {} // keep running, so that JavaScript can call lispkitServe
}
