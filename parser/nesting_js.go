package parser

// The limit is much lower in a browser, where the stack is small and cannot grow.
const maxNesting, maxNestingText = 500, "500"
