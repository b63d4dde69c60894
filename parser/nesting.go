//go:build !js

package parser

// maxNesting is how deeply expressions may be nested. maxNestingText is the same number as
// it is written in a message.
const maxNesting, maxNestingText = 100_000, "100,000"
