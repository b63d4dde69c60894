//go:build !js

package parser

const maxNesting, maxNestingText = 100_000, "100,000"
