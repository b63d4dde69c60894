package regex

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"lispkit/internal/support/doubts"
	"lispkit/internal/support/draw"
	"lispkit/internal/theory/automata"
	"lispkit/internal/theory/notation/ccode"
	"lispkit/lexer/source"
)

// The C code of a flex action is never run. We only search it for the token that it returns, and for changes
// of start condition. Any other code that could affect the tokens is refused, or gets a warning.

const (
	// maxDefinitionsSearched bounds the work of findUse, which runs for each macro or function that an action names.
	// The price is that a BEGIN or a return hidden behind more definitions than this is missed.
	maxDefinitionsSearched = 50
	// maxExpressionShown is how many characters of a C expression a warning quotes. A typical call fits.
	maxExpressionShown = 40
)

// action is what we know about the C code of one rule.
type action struct {
	automata.Effect // its Kind is "" until a return has been found
	at              source.Span
	isEmpty         bool // the code does nothing, as in ; or { }
	prints          bool // the code uses printf, ECHO or the like
}

// changesMatch reports whether u is one of flex's ways to change the matched text, such as REJECT or yyless(1).
func changesMatch(u ccode.Use) bool {
	functions := []string{"yyreject", "yymore", "yyless", "unput", "yyunput", "input", "yyinput"}
	return u.Word == "REJECT" || u.IsCall() && slices.Contains(functions, u.Word)
}

// changesCondition reports whether u switches to another start condition, as BEGIN(COMMENT) does.
func changesCondition(u ccode.Use) bool {
	functions := []string{"yybegin", "yy_push_state", "yy_pop_state"}
	return u.Word == "BEGIN" || u.IsCall() && slices.Contains(functions, u.Word)
}

// analyseAction finds which token an action returns, and how it changes the start condition.
func (r *flexReader) analyseAction(at source.Span) action {
	text := r.file.Slice(at)
	a := action{at: at, isEmpty: true}
	mayHaveLeft := false // an earlier return or break may keep the rest of the action from running
	for u := range ccode.Uses(text) {
		start := at.Start + source.Pos(u.Offset)
		here := source.Span{Start: start, End: start + source.Pos(len(u.Word))}
		a.isEmpty = false
		a.prints = a.prints || slices.Contains([]string{"printf", "fprintf", "puts", "cout", "ECHO"}, u.Word)
		definition, isDefined := r.cDefinitions[u.Word]
		// A call such as TOKEN(x) may be a macro from a header file. Names that start with YY are flex's own.
		looksLikeMacro := u.IsCall() && u.Word == strings.ToUpper(u.Word) && !strings.HasPrefix(u.Word, "YY")
		switch {
		case changesMatch(u):
			const message = "%s is not supported: it changes what is matched, and no action is run"
			panic(r.file.Errorf(here, message, u.Word))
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
		case looksLikeMacro && a.Kind == "" && !strings.Contains(text, "return"):
			r.warnings.Warn(here, "if it returns a token, write that return here",
				"%s is not defined in this file, so it is taken to do nothing", u.Word)
		}
		mayHaveLeft = mayHaveLeft || leavesAction(u) || definition.IsMacro && r.findUse(definition, leavesAction) != nil
		if a.Kind != "" && !u.Conditional && u.Word == "return" {
			break // the code after this return never runs
		}
	}
	return a
}

func leavesAction(u ccode.Use) bool {
	return slices.Contains([]string{"return", "break", "continue", "goto", "yyterminate", "YY_BREAK"}, u.Word)
}

// analyseEOFAction finds how the action of an <<EOF>> rule ends the scan: with a last token, normally,
// or with an error. Nothing else in the action matters, since no text is left to match.
func (r *flexReader) analyseEOFAction(at source.Span) action {
	a := action{at: at}
	fails := func(u ccode.Use) bool {
		exitsWithError := u.Word == "exit" && exitKind(u.RestOfStatement()) == automata.Fail
		return u.IsCall() && (exitsWithError || u.Word == "abort" || u.Word == "YY_FATAL_ERROR")
	}
	// This matches the name of a token that reports an error, such as LEX_ERROR or UnterminatedString.
	errorName := regexp.MustCompile(`(?i)err|undef|invalid|illegal|unknown|unterm|unclosed|bad`)
	for u := range ccode.Uses(r.file.Slice(at)) {
		kind := ""
		innerFailure := r.findUse(r.cDefinitions[u.Word], fails) // a failure in the macro or function that u names
		switch {
		case fails(u), innerFailure != nil && !innerFailure.Conditional:
			kind = automata.Fail
		case u.Word == "return":
			kind = plainKind(u.RestOfStatement())
		case u.Word == "yyterminate":
			kind = automata.Stop
		}
		if errorName.MatchString(kind) {
			kind = automata.Fail
		}
		failsSometimes := kind == automata.Fail && u.Conditional || innerFailure != nil && innerFailure.Conditional
		if failsSometimes {
			r.warnings.Warn(at, "", "this may fail, depending on a test; it is taken not to")
		} else {
			a.Kind = cmp.Or(a.Kind, kind)
		}
	}
	return a
}

// exitKind says whether exit(status) ends the scan normally or with an error.
func exitKind(status string) string {
	if status == "0" || status == "EXIT_SUCCESS" {
		return automata.Stop
	}
	return automata.Fail
}

// recordReturn records that the action a ends at u, and gives a token of this kind. An action can have only
// one kind, so it gets a warning if it has several, or if its only return depends on a test.
func (r *flexReader) recordReturn(a *action, kind string, u ccode.Use, at source.Span) {
	const hint = "no action is run, so give each case a rule of its own"
	switch {
	case a.Kind != "" && a.Kind != kind:
		// In "if (tooLong) return ERROR; return NAME;" the last return is the usual case, so it wins.
		if a.Kind == automata.Stop || !u.Conditional {
			a.Kind = kind
		}
		r.warnings.Warn(at, hint, "this action returns several kinds, and all its tokens get one: %s", a.Kind)
	case a.Kind == "" && u.Conditional && strings.Count(r.file.Slice(a.at), "return") <= 1:
		r.warnings.Warn(at, hint, "this %s depends on a test, which is taken to hold", u.Word)
	}
	a.Kind = cmp.Or(a.Kind, kind)
}

// conditionChange returns the effect of a BEGIN, a yy_push_state or a yy_pop_state. It fails if that effect
// cannot be known without running the code.
func (r *flexReader) conditionChange(u ccode.Use, at source.Span) automata.Change {
	name := u.RestOfStatement()
	if arguments := u.Arguments(); arguments != nil {
		name = arguments[0]
	}
	condition := slices.Index(r.conditions, name)
	switch {
	case u.Conditional:
		panic(r.file.Errorf(at, "this %s may depend on a test, and no action is run", u.Word).
			WithHint("it is followed only as a statement of its own, under no if, loop or #if, " +
				"and before any return or break"))
	case u.Word == "yy_pop_state":
		return automata.Change{Pops: true}
	case condition < 0 && name != "0": // BEGIN 0 means BEGIN INITIAL
		const message = "%s is no start condition of this file, and no action is run to find its value"
		panic(r.file.Errorf(at, message, doubts.Excerpt(name)))
	}
	return automata.Change{To: max(condition, 0), Pushes: u.Word == "yy_push_state"}
}

// followDefinition looks inside the macro or function d, which the action a uses at u. An exit there, or a return
// in a macro, gives the action its kind. Code there that changes the match or the condition gets a warning.
func (r *flexReader) followDefinition(a *action, u ccode.Use, d ccode.Definition, at source.Span) {
	changesScanner := func(u ccode.Use) bool { return changesMatch(u) || changesCondition(u) }
	if inner := r.findUse(d, changesScanner); inner != nil {
		r.warnings.Warn(at, "the tokens after a match of this rule may be wrong; give that work to rules",
			"%s uses %s, which changes what is matched, and no action is run", u.Word, inner.Word)
	}
	for inner := range ccode.Uses(d.Body) {
		switch {
		case inner.Word == "exit" && !inner.Conditional && !u.Conditional && a.Kind == "":
			a.Kind = exitKind(inner.RestOfStatement())
		case inner.Word == "return" && d.IsMacro && a.Kind == "":
			a.Kind = cmp.Or(tokenAmong(u.Arguments()), plainKind(inner.RestOfStatement()), u.Word)
			r.warnings.Warn(at, "no macro is expanded; to be sure, write the return here",
				"%s is a macro that returns, so the kind is taken to be %s", u.Word, a.Kind)
		}
	}
}

// findUse returns the first word that passes the test, or nil. It searches the body of d, and then,
// breadth first, the macros and functions that d uses.
func (r *flexReader) findUse(d ccode.Definition, test func(ccode.Use) bool) *ccode.Use {
	seen := map[string]bool{"main": true, "yylex": true} // these run the scanner itself, so they are not entered
	for queue := []ccode.Definition{d}; len(queue) > 0 && len(seen) < maxDefinitionsSearched; queue = queue[1:] {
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

// kindOf returns the kind of token that "return expression;" gives. If the expression would have to be run,
// kindOf guesses and warns: token(NUM, yytext) is taken for NUM, and a + b gets the kind "a+b".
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
		break // only the first word matters
	}
	r.warnings.Warn(at, "no C is run; return the token itself, as in return NUMBER;",
		"the value of %s is not known, so the kind is taken to be %s",
		draw.Shorten(expression, maxExpressionShown), kind)
	return kind
}

// plainKind returns the kind of token for a C expression whose meaning is clear without running it,
// such as NUM, '+' or yytext[0]. It returns "" for any other expression.
func plainKind(expression string) string {
	const (
		// tokenName captures NUM in each of the examples.
		tokenName = `^(?:\(\w+\))?` + // an optional cast: (int)NUM
			`(?:\w*::|\w+\.)*` + // optional qualifiers: Token::NUM or sym.NUM
			`(?:make_(\w+)\(.*|(-?\w+))$` // make_NUM(…), which bison's C++ parsers use, or the name or number itself
		// firstCharacter matches yytext[0] or *yytext, perhaps after a cast or in an assignment such as c=*yytext.
		firstCharacter = `^(\(\w+\)|\w+=|yylval\.\w+=)?\(?(yytext\[0\]|\*\(?yytext\)?)\)?$`
	)
	compact := strings.Join(strings.Fields(expression), "")
	name := regexp.MustCompile(tokenName).FindStringSubmatch(compact)
	switch {
	case slices.Contains([]string{"", "0", "-1", "EOF", "YYEOF", "YY_NULL", `'\0'`}, compact):
		return automata.Stop
	case len(expression) > len("''") && ccode.LiteralLength(expression) == len(expression):
		return ccode.Unquote(expression)
	case regexp.MustCompile(firstCharacter).MatchString(compact):
		return automata.OwnText
	case name != nil:
		return cmp.Or(name[1], name[2])
	}
	return ""
}

// tokenAmong returns the kind of the first argument that looks like a token: a name in capitals, a character
// such as '+', or yytext[0]. It returns "" if there is no such argument.
func tokenAmong(arguments []string) string {
	endsInCapitals := regexp.MustCompile(`^[\w:]*[A-Z][A-Z\d_]*$`) // NUM or Token::NUM
	for _, argument := range arguments {
		kind := plainKind(argument)
		isCapitals := endsInCapitals.MatchString(argument) && kind == strings.ToUpper(kind)
		if isCapitals || kind == automata.OwnText || strings.HasPrefix(argument, "'") {
			return kind
		}
	}
	return ""
}

// assignKinds gives each rule the effect of its action. A rule that returns nothing normally skips its match.
// But if no rule returns a token, as in a scanner that only prints, each rule's number becomes its kind.
// An empty action then still skips, unless all the actions are empty.
func (r *flexReader) assignKinds(actions []action) {
	returning, printing, nonEmpty := 0, 0, 0
	for _, a := range actions {
		switch {
		case a.Kind != "" && a.Kind != automata.Stop && a.Kind != automata.Fail:
			returning++
		case a.Kind == "" && a.prints:
			printing++
		}
		if !a.isEmpty {
			nonEmpty++
		}
	}
	for i, a := range actions {
		switch {
		case a.Kind != "":
		case returning > 0, a.isEmpty && nonEmpty > 0:
			a.Kind = automata.Skip
			if a.prints && printing > returning {
				r.warnings.Warn(r.rules[i].At.Span, "return a kind from each rule, or from none",
					"this rule only prints, and others return, so its tokens are dropped")
			}
		default:
			a.Kind = strconv.Itoa(i + 1)
		}
		r.rules[i].Effect = a.Effect
	}
}
