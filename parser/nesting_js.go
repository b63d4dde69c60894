package parser

// In a browser, recursion uses a stack that is small and cannot grow.
const maxNesting, maxNestingText = 500, "500"
