package exercise

import (
	"cmp"
	"context"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"

	"lispkit/eval"
	"lispkit/internal/lang/dialect"
	"lispkit/internal/tools/marking"
	"lispkit/lexer/source"
)

// Limits are those of a browser's tab, so that an answer gets the same mark there.
func Limits() eval.Limits { return eval.Limits{MaxDepth: 500_000, MaxMemory: 256 << 20} }

// Marker returns what marks the answers, unless the checks or the model cannot be used. It gives their warnings to warn.
func (e *Exercise) Marker(ctx context.Context, timeout time.Duration, warn func(error)) (marking.Marker, error) {
	if e.Kind != Program {
		return e.newComparer(warn)
	}
	if e.Needs != "" || e.Model != "" {
		return nil, e.keyFile().Errorf(source.Span{}, "a program is marked by its checks alone, so it has no needs and no model")
	}
	names := func(list string) []string { return strings.Fields(norm.NFC.String(strings.ReplaceAll(list, ",", " "))) }
	rules := marking.Rules{Answers: names(e.Answers), Forbid: names(e.Forbid), Dialect: cmp.Or(e.Dialect, dialect.Default), Limits: Limits(), Timeout: timeout}
	return marking.ReadChecks(ctx, e.keyFile(), rules, false)
}
