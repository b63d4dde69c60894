//go:build js

// This is the interpreter as the playground's worker runs it.
package main

import (
	"context"
	"runtime/debug"
	"strings"
	"syscall/js"

	"lispkit/internal/support/limit"
	"lispkit/internal/tools/playground"
)

// stream passes what is written to the worker.
type stream string

func (s stream) Write(text []byte) (int, error) {
	js.Global().Call("lispkitPrint", string(s), strings.ToValidUTF8(string(text), ""))
	return len(text), nil
}

func main() {
	limit.OwnProcess(true)
	debug.SetGCPercent(300) // the collector has no second thread here
	server := &playground.Server{Out: stream("out"), Err: stream("err")}
	js.Global().Set("lispkitServe", js.FuncOf(func(_ js.Value, args []js.Value) any {
		return server.Serve(context.Background(), args[0].String())
	}))
	select {}
}
