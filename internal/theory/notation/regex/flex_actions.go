package regex

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/theory/automata"
	"lispkit/internal/theory/notation/ccode"
	"lispkit/lexer/source"
)

// No C is run. An action is searched for what it returns and for a change of start
// condition. What else could change the tokens is refused, or gets a warning.

// action is what a rule's code does.
type action struct {
	automata.Effect
	at              source.Span
	isEmpty, prints bool
}

// changesMatch lists what makes a scanner read otherwise than its patterns say.
func changesMatch(u ccode.Use) bool {
	return u.Word == "REJECT" || u.IsCall() && slices.Contains(strings.Fields("yyreject yymore yyless unput yyunput input yyinput"), u.Word)
}

func changesCondition(u ccode.Use) bool {
	return u.Word == "BEGIN" || u.IsCall() && slices.Contains([]string{"yybegin", "yy_push_state", "yy_pop_state"}, u.Word)
}

func (r *flexReader) analyseAction(at source.Span) action {
	text := r.file.Slice(at)
	a, mayHaveLeft := action{at: at, isEmpty: true}, false
	for u := range ccode.Uses(text) {
		here := source.Span{Start: at.Start + source.Pos(u.Offset), End: at.Start + source.Pos(u.Offset+len(u.Word))}
		a.isEmpty = false
		a.prints = a.prints || slices.Contains(strings.Fields("printf fprintf puts cout ECHO"), u.Word)
		definition, isDefined := r.cDefinitions[u.Word]
		switch {
		case changesMatch(u):
			panic(r.file.Errorf(here, "%s is not supported: it changes what is matched, and no action is run", u.Word))
		case changesCondition(u):
			u.Conditional = u.Conditional || mayHaveLeft || !u.StartsStatement
			a.Changes = append(a.Changes, r.conditionChange(u, here))
		case u.Word == "return":
			r.recordReturn(&a, r.kindOf(u.RestOfStatement(), here), u, here)
		case u.Word == "yyterminate":
			r.recordReturn(&a, automata.Stop, u, here)
		case u.Word == "exit" && u.IsCall() && !u.Conditional:
			r.recordReturn(&a, exitKind(u.RestOfStatement()), u, here)
		case isDefined:
			r.followDefinition(&a, u, definition, here)
		case u.IsCall() && u.Word == strings.ToUpper(u.Word) && !strings.HasPrefix(u.Word, "YY") && a.Kind == "" && !strings.Contains(text, "return"):
			r.warnings.Warn(here, "if it returns a token, write that return here", "%s is not defined in this file, so it is taken to do nothing", u.Word)
		}
		mayHaveLeft = mayHaveLeft || leavesAction(u) || definition.IsMacro && r.findUse(definition, leavesAction) != nil
		if a.Kind != "" && !u.Conditional && u.Word == "return" {
			break
		}
	}
	return a
}

func leavesAction(u ccode.Use) bool {
	return slices.Contains([]string{"return", "break", "continue", "goto", "yyterminate", "YY_BREAK"}, u.Word)
}

// analyseEOFAction reads the action of an <<EOF>> rule, of which only the outcome matters.
func (r *flexReader) analyseEOFAction(at source.Span) action {
	a := action{at: at}
	fails := func(u ccode.Use) bool {
		return u.IsCall() && (u.Word == "exit" && exitKind(u.RestOfStatement()) == automata.Fail || u.Word == "abort" || u.Word == "YY_FATAL_ERROR")
	}
	for u := range ccode.Uses(r.file.Slice(at)) {
		kind := ""
		inner := r.findUse(r.cDefinitions[u.Word], fails)
		switch {
		case fails(u), inner != nil && !inner.Conditional:
			kind = automata.Fail
		case u.Word == "return":
			kind = plainKind(u.RestOfStatement())
		case u.Word == "yyterminate":
			kind = automata.Stop
		}
		if regexp.MustCompile(`(?i)err|undef|invalid|illegal|unknown|unterm|unclosed|bad`).MatchString(kind) {
			kind = automata.Fail
		}
		if kind == automata.Fail && u.Conditional || inner != nil && inner.Conditional {
			r.warnings.Warn(at, "", "this may fail, depending on a test; it is taken not to")
		} else {
			a.Kind = cmp.Or(a.Kind, kind)
		}
	}
	return a
}

func exitKind(status string) string {
	if status == "0" || status == "EXIT_SUCCESS" {
		return automata.Stop
	}
	return automata.Fail
}

func (r *flexReader) recordReturn(a *action, kind string, u ccode.Use, at source.Span) {
	const hint = "no action is run, so give each case a rule of its own"
	switch {
	case a.Kind != "" && a.Kind != kind:
		if a.Kind == automata.Stop || !u.Conditional { // the usual case comes after the checks
			a.Kind = kind
		}
		r.warnings.Warn(at, hint, "this action returns several kinds, and all its tokens get one: %s", a.Kind)
	case a.Kind == "" && u.Conditional && strings.Count(r.file.Slice(a.at), "return") < 2:
		r.warnings.Warn(at, hint, "this %s depends on a test, which is taken to hold", u.Word)
	}
	a.Kind = cmp.Or(a.Kind, kind)
}

func (r *flexReader) conditionChange(u ccode.Use, at source.Span) automata.Change {
	name := u.RestOfStatement()
	if arguments := u.Arguments(); arguments != nil {
		name = arguments[0]
	}
	condition := slices.Index(r.conditions, name)
	switch {
	case u.Conditional:
		panic(r.file.Errorf(at, "this %s may depend on a test, and no action is run", u.Word).
			WithHint("it is followed only as a statement of its own, under no if, loop or #if, and before any return or break"))
	case u.Word == "yy_pop_state":
		return automata.Change{Pops: true}
	case condition < 0 && name != "0":
		panic(r.file.Errorf(at, "%s is no start condition of this file, and no action is run to find its value", draw.Shorten(name, 30)))
	}
	return automata.Change{To: max(condition, 0), Pushes: u.Word == "yy_push_state"}
}

// followDefinition follows a use of one of the file's own macros or functions.
func (r *flexReader) followDefinition(a *action, u ccode.Use, d ccode.Definition, at source.Span) {
	if inner := r.findUse(d, func(u ccode.Use) bool { return changesMatch(u) || changesCondition(u) }); inner != nil {
		r.warnings.Warn(at, "the tokens after a match of this rule may be wrong; give that work to rules",
			"%s uses %s, which changes what is matched, and no action is run", u.Word, inner.Word)
	}
	for inner := range ccode.Uses(d.Body) {
		switch {
		case inner.Word == "exit" && !inner.Conditional && !u.Conditional && a.Kind == "":
			a.Kind = exitKind(inner.RestOfStatement())
		case inner.Word == "return" && d.IsMacro && a.Kind == "":
			a.Kind = cmp.Or(tokenAmong(u.Arguments()), plainKind(inner.RestOfStatement()), u.Word)
			r.warnings.Warn(at, "no macro is expanded; to be sure, write the return here", "%s is a macro that returns, so the kind is taken to be %s", u.Word, a.Kind)
		}
	}
}

// findUse looks in a definition, and in those that it uses.
func (r *flexReader) findUse(d ccode.Definition, test func(ccode.Use) bool) *ccode.Use {
	seen := map[string]bool{"main": true, "yylex": true}
	for queue := []ccode.Definition{d}; len(queue) > 0 && len(seen) < 50; queue = queue[1:] {
		for u := range ccode.Uses(queue[0].Body) {
			if test(u) {
				return &u
			}
			if inner, isDefined := r.cDefinitions[u.Word]; isDefined && !seen[u.Word] {
				seen[u.Word], queue = true, append(queue, inner)
			}
		}
	}
	return nil
}

// kindOf names the token that an expression in C stands for.
func (r *flexReader) kindOf(expression string, at source.Span) string {
	if d := r.cDefinitions[expression]; d.IsMacro && ccode.BareExpression(d.Body) == "0" {
		return automata.Stop
	}
	if kind := plainKind(expression); kind != "" {
		return kind
	}
	kind := strings.Join(strings.Fields(expression), "")
	for u := range ccode.Uses(expression) {
		kind = cmp.Or(tokenAmong(u.Arguments()), kind)
		break
	}
	r.warnings.Warn(at, "no C is run; return the token itself, as in return NUMBER;", "the value of %s is not known, so the kind is taken to be %s", draw.Shorten(expression, 40), kind)
	return kind
}

// plainKind is the kind of a name, a number, a character or the text itself, and otherwise "".
func plainKind(expression string) string {
	compact := strings.Join(strings.Fields(expression), "")
	name := regexp.MustCompile(`^(?:\(\w+\))?(?:\w*::|\w+\.)*(?:make_(\w+)\(.*|(-?\w+))$`).FindStringSubmatch(compact) // make_ is of bison's C++ parsers
	switch {
	case slices.Contains([]string{"", "0", "-1", "EOF", "YYEOF", "YY_NULL", `'\0'`}, compact):
		return automata.Stop
	case len(expression) > 2 && ccode.LiteralLength(expression) == len(expression):
		return ccode.Unquote(expression)
	case regexp.MustCompile(`^(\(\w+\)|\w+=|yylval\.\w+=)?\(?(yytext\[0\]|\*\(?yytext\)?)\)?$`).MatchString(compact):
		return automata.OwnText
	case name != nil:
		return name[1] + name[2]
	}
	return ""
}

// tokenAmong returns the first argument that is a character, or a name in capitals.
func tokenAmong(arguments []string) string {
	for _, argument := range arguments {
		kind := plainKind(argument)
		isCapitals := regexp.MustCompile(`^[\w:]*[A-Z][A-Z\d_]*$`).MatchString(argument) && kind == strings.ToUpper(kind)
		if isCapitals || kind == automata.OwnText || strings.HasPrefix(argument, "'") {
			return kind
		}
	}
	return ""
}

// assignKinds settles what a rule without a return does: it is skipped or, in a scanner that only prints, numbered.
func (r *flexReader) assignKinds(actions []action) {
	returning, printing, busy := 0, 0, 0
	for _, a := range actions {
		switch {
		case a.Kind != "" && a.Kind != automata.Stop && a.Kind != automata.Fail:
			returning++
		case a.Kind == "" && a.prints:
			printing++
		}
		if !a.isEmpty {
			busy++
		}
	}
	for i, a := range actions {
		switch {
		case a.Kind != "":
		case returning > 0, a.isEmpty && busy > 0:
			a.Kind = automata.Skip
			if a.prints && printing > returning {
				r.warnings.Warn(r.rules[i].At.Span, "return a kind from each rule, or from none", "this rule only prints, and others return, so its tokens are dropped")
			}
		default:
			a.Kind = strconv.Itoa(i + 1)
		}
		r.rules[i].Effect = a.Effect
	}
}
