package parser

import (
	"lispkit/internal/lang/hint"
	"lispkit/internal/support/limit"
	"lispkit/lexer/source"
)

// codePerToken is about how many bytes each token will need when the script
// runs, in addition to its tree. Counting these bytes during parsing stops a
// script that cannot fit in memory in half the time.
const codePerToken = 64

// limits keeps a parse within its memory and its nesting limit. The parser and
// the later stages are recursive, so a very deep tree would overflow the stack.
type limits struct {
	guard   limit.Guard // watches the heap, and notices cancellation
	tokens  int64       // how many tokens have been read
	depth   int         // how many expressions enclose the lookahead
	deepest int         // the greatest depth reached within the current operand
}

// countToken counts one token, and reports whether it is time to call checkLimits.
func (l *limits) countToken() bool {
	l.tokens++
	return l.guard.Tick()
}

// checkLimits ends the parse if it was cancelled or needs too much memory.
func (p *parser) checkLimits() {
	if err := p.limits.guard.Reserve(p.limits.tokens * codePerToken); err != nil {
		p.Entries = nil
		p.errors = source.Errors{limit.Stopped(source.Location{File: p.File, Span: p.tok.Span}, err)}
		panic(giveUp{})
	}
}

// nest goes one level deeper into the tree.
func (p *parser) nest() {
	p.checkDepth(p.limits.depth)
	p.limits.depth++
}

// unnest undoes nest.
func (p *parser) unnest() { p.limits.depth-- }

// nestCall counts the level that a call adds. A chain such as f(1)(2)(3) is
// parsed by a loop, but each call puts all that came before it one level
// further down the tree.
func (p *parser) nestCall() { p.checkDepth(p.limits.deepest + 1) }

// checkDepth records that the tree reaches this depth, and ends the parse if that is too deep.
func (p *parser) checkDepth(depth int) {
	p.limits.deepest = max(p.limits.deepest, depth)
	if depth > maxNesting {
		d := p.File.Errorf(p.tok.Span, "expressions are nested deeper than the limit of %s", maxNestingText)
		p.report(hint.WriteFlat.With().On(d))
		panic(giveUp{})
	}
}

// startOperand starts to measure the depth of one operand, for nestCall. It
// returns the measurement that it interrupts, which must be passed to endOperand.
func (l *limits) startOperand() (outer int) {
	outer = l.deepest
	l.deepest = l.depth - 1
	return outer
}

// endOperand resumes the measurement that startOperand interrupted.
func (l *limits) endOperand(outer int) { l.deepest = max(l.deepest, outer) }

// resetDepth returns to the top level after a syntax error, which skips the calls of unnest.
func (l *limits) resetDepth() {
	l.depth = 0
	l.deepest = 0
}
