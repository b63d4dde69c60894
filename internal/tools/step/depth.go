//go:build !js

package step

const maxDepth = 5000
