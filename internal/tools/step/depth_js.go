package step

// A browser has a small stack.
const maxDepth = 500
