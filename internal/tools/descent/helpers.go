package descent

import (
	"fmt"
	"strings"
)

const opening = `# A recursive-descent parser, with a function for each non-terminal.

# Each function takes a state s, and returns the next. A state is the input that
# is left, a stack of %s.
input = lambda(s) nth(s, 0) $
stack = lambda(s) nth(s, 1) $

`

const numbers = `digits = lambda(text) map(lambda(c) ord(c) - ord("0"), explode(text)) $
isNumber = lambda(text) if eq(kind(text), "string") then if eq(text, "") then false else all(lambda(d) member(d, range(0, 10)), digits(text)) else false $

`

const looking = `# The next terminal, or nil at the end of the input.%s
next = lambda(s) if null(input(s)) then nil else %s $
sees = lambda(s terminals) member(next(s), terminals) $

describe = lambda(t) if null(t) then "the end of the input" else show(t) $
choices = lambda(terminals) foldl(lambda(text t) implode(list(text, " or ", describe(t))), describe(car(terminals)), cdr(terminals)) $
reject = lambda(s expected)
  let wanted = if null(expected) then "nothing" else choices(expected)
  and found = describe(if null(input(s)) then nil else car(input(s)))
  in error(implode(list("expected ", wanted, ", found ", found))) end $

# Takes the state through the parts of a right side, from left to right.
sequence = lambda(s parts) foldl(lambda(s part) part(s), s, parts) $

`

const building = `# The part that reads a terminal, and leaves it on the stack.
match = lambda(t) lambda(s) if eq(next(s), t) then list(cdr(input(s)), cons(t, stack(s))) else reject(s, list(t)) $

# Parses a right side, and makes one node of the trees of its parts.
node = lambda(s name parts) let after = sequence(list(input(s), nil), parts) in list(input(after), cons(cons(name, reverse(stack(after))), stack(s))) end $

`

const translating = `# The part that reads a terminal.
match = lambda(t) lambda(s) if eq(next(s), t) then list(cdr(input(s)), stack(s), car(input(s))) else reject(s, list(t)) $

# Replaces the top n values by what f makes of their list, the deepest first.
replace = lambda(s n f) let top = take(n, stack(s)) in
  if lt(length(top), n) then error("an action pops more values than the stack holds")
  else list(input(s), cons(f(reverse(top)), drop(n, stack(s))), nth(s, 2)) end $

# The parts that run actions.
push = lambda(v) lambda(s) replace(s, 0, lambda(values) v) $
`

const withLexeme = `lexemeOf = lambda(text) if isNumber(text) then foldl(lambda(n d) 10 * n + d, 0, digits(text)) else text $
withLexeme = lambda(action) lambda(s) action(lexemeOf(nth(s, 2)))(s) $
`

// Only its printed form tells how many arguments a function takes.
const act = `
# An action that may turn out to be a function, of any number of arguments.
arity = lambda(f) let text = explode(show(f)) in
  if eq(nth(reverse(text), 2), "(") then 0 else 1 + length(filter(lambda(c) eq(c, ","), text)) end $
act = lambda(v) if eq(kind(v), "function") then nth(list(%s), arity(v))(v) else push(v) $
`

// helpers writes those that the functions use.
func (g *generator) helpers(number string) string {
	holds, middle := "the trees found so far", building
	if g.translates {
		holds, middle = "values, and the last terminal read", translating+g.actionHelpers()+"\n"
	}
	text, remark, next := fmt.Sprintf(opening, holds), "", "car(input(s))"
	if number != "" || g.used["withLexeme"] {
		text += numbers
	}
	if number != "" {
		remark, next = " Digits stand for "+number+".", "if isNumber("+next+") then "+g.numberOr(number, next)+" else "+next
	}
	return text + fmt.Sprintf(looking, remark, next) + middle
}

// numberOr lets digits that are a terminal stand for themselves.
func (g *generator) numberOr(number, digits string) string {
	var own []string
	for _, t := range g.Terminals {
		if strings.Trim(t.Name, "0123456789") == "" {
			own = append(own, quote(t.Name))
		}
	}
	if own == nil {
		return quote(number)
	}
	return fmt.Sprintf("if member(%s, list(%s)) then %[1]s else %[3]s", digits, strings.Join(own, ", "), quote(number))
}

func (g *generator) actionHelpers() (text string) {
	const mostInPrelude = 3
	var names, arguments []string
	for n := range max(g.maxArity, mostInPrelude) + 1 {
		if names = append(names, combine(n)); g.used[combine(n)] || g.used["act"] {
			text += fmt.Sprintf("%s = lambda(f) lambda(s) replace(s, %d, lambda(v) f(%s)) $\n", combine(n), n, strings.Join(arguments, ", "))
		}
		arguments = append(arguments, fmt.Sprintf("nth(v, %d)", n))
	}
	if g.used["withLexeme"] {
		text += withLexeme
	}
	if g.used["act"] {
		text += fmt.Sprintf(act, strings.Join(names, ", "))
	}
	return text
}
