package exercise

import (
	"cmp"
	"context"
	"io"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"

	"lispkit/eval"
	"lispkit/internal/lang/dialect"
	"lispkit/internal/tools/load"
	"lispkit/internal/tools/marking"
	"lispkit/lexer/source"
	"lispkit/parser"
)

// Limits are those of a browser's tab, so that an answer gets the same mark there.
func Limits() eval.Limits { return eval.Limits{MaxDepth: 500_000, MaxMemory: 256 << 20} }

// Host is what the command or the page lends to marking.
type Host struct {
	Timeout time.Duration // for each check; 0 means none
	Warn    func(error)   // takes the warnings about the checks or the model
	Debug   io.Writer     // for the prelude's debug; nil for none
	// The checks may load these, and come after the libraries.
	Files     load.Files
	Libraries []string
}

// Marker returns what marks the answers, unless the checks or the model cannot be used.
func (e *Exercise) Marker(ctx context.Context, h Host) (marking.Marker, error) {
	if e.Kind != Program {
		return e.newComparer(h.Warn)
	}
	if e.Needs != "" || e.Model != "" || e.Points != "" || e.Accept != "" {
		return nil, e.keyFile().Errorf(source.Span{}, "a program is marked by its checks alone, so it has no needs, model, points or accept").
			WithHint("to weigh a check, put [3 points] in the comment above it")
	}
	names := func(list string) []string { return strings.Fields(norm.NFC.String(strings.ReplaceAll(list, ",", " "))) }
	rules := marking.Rules{
		Answers: names(e.Answers), Forbid: names(e.Forbid), Dialect: cmp.Or(e.Dialect, dialect.Default),
		Limits: Limits(), Timeout: h.Timeout, Debug: h.Debug,
	}
	p := load.Request{Files: h.Files, Libraries: h.Libraries, File: e.keyFile(), Options: parser.Options{MaxMemory: Limits().MaxMemory}}.Load(ctx)
	if warnings := p.Warnings(ctx); warnings != nil {
		h.Warn(warnings)
	}
	return marking.ReadChecks(ctx, p, rules, false)
}
