package regex

import (
	"slices"
	"strings"

	"lispkit/internal/support/doubts"
	"lispkit/internal/support/limit"
	"lispkit/internal/theory/automata"
	"lispkit/internal/theory/notation/ccode"
	"lispkit/lexer/source"
)

// maxConditions limits the number of start conditions, since each adds start states to the automaton.
const maxConditions = 200

// isDivider reports whether line is a %%, with at most a comment after it.
func isDivider(line string) bool {
	rest, ok := strings.CutPrefix(strings.TrimSpace(line), "%%")
	rest = strings.TrimSpace(rest)
	return ok && ccode.CommentLength(rest) == len(rest)
}

// flexReader reads a flex file. It follows flex, except that it never runs any C code.
//
// A start condition is a named mode of the scanner. The rule <COMMENT>"*/" is active only in the condition COMMENT.
// Here a condition is represented by its index in conditions, so 0 is INITIAL.
type flexReader struct {
	rulesReader
	conditions    []string                    // the names of the start conditions
	inclusive     []int                       // INITIAL and the %s conditions: a rule without <…> is active in these
	scopes        [][]int                     // the conditions of each open block, such as <COMMENT>{ … }
	actions       []source.Span               // the C code of each rule, including the <<EOF>> rules
	eofConditions map[int][]int               // the conditions of each <<EOF>> rule, by its index in actions
	code          []source.Span               // the C code outside the actions
	cDefinitions  map[string]ccode.Definition // the macros and functions in that code, by name
	noDefault     bool                        // %option nodefault: text that no rule matches is an error
	divider       source.Pos                  // the end of the first %% line, or 0 before it has been read
}

func readFlex(file *source.File) (s *automata.Scanner, err error) {
	defer limit.Catch(&err)
	r := &flexReader{
		rulesReader:   newRulesReader(file),
		conditions:    []string{"INITIAL"},
		inclusive:     []int{0},
		eofConditions: map[int][]int{},
	}
	r.flex = true
	r.section(r.declaration)
	if int(r.pos) == len(file.Text) {
		return nil, noDivider(file)
	}
	r.divider = r.pos
	r.section(r.flexRule)
	if len(r.rules) == 0 {
		return nil, noRules(file)
	}
	r.code = append(r.code, source.Span{Start: r.pos, End: source.Pos(len(file.Text))})
	r.readCode()
	endKinds := r.readActions()
	if s, err = r.scanner(); err == nil {
		s.Conditions, s.EndKinds, s.Echoes = r.conditions, endKinds, !r.noDefault
	}
	return s, err
}

func (r *flexReader) restOfFile() string { return r.file.Text[r.pos:] }

// section reads lines up to the next %%. It skips comments, saves C code in r.code, and calls read
// for each other line.
func (r *flexReader) section(read func()) {
	for int(r.pos) < len(r.file.Text) {
		r.end = r.file.Line(r.pos).End
		start, text := r.pos, strings.TrimSpace(r.rest())
		indented := !strings.HasPrefix(r.rest(), text)
		// A rule may be indented inside a block. After the first rule, so may a rule that starts with <CONDITION>.
		mayBeIndentedRule := len(r.scopes) > 0 || r.actions != nil && strings.HasPrefix(text, "<")
		switch {
		case strings.HasPrefix(text, "%%") && (!indented || isDivider(text)):
			r.pos = r.end
			return
		case strings.HasPrefix(text, "%{"):
			r.skipThrough("%}")
			r.code = append(r.code, source.Span{Start: start, End: r.pos})
		case strings.HasPrefix(text, "%top"):
			r.skipThrough("\n}")
		case strings.HasPrefix(text, "/*"):
			r.skipSpace()
			r.pos += source.Pos(ccode.CommentLength(r.restOfFile()))
		case text == "" || strings.HasPrefix(text, "//"):
		case indented && !mayBeIndentedRule:
			r.indentedCode(text)
		default:
			r.skipSpace()
			read()
		}
		r.pos = min(r.file.Line(r.pos).End+1, source.Pos(len(r.file.Text)))
	}
}

// indentedCode saves an indented line as C code, which is what flex takes it for.
// It fails if the line looks like a rule that was indented by mistake, or like the action of the rule above.
func (r *flexReader) indentedCode(text string) {
	r.skipSpace()
	line := source.Span{Start: r.pos, End: r.end}
	returnsToken := r.rules != nil && strings.Contains(text, "return ") && ccode.Word(text) != "if"
	startsLikeAction := text[0] == '{' || ccode.Word(text) == "return"
	// A line that ends with a comma is part of a C array, and a line that starts with "<< " is C++ output.
	startsLikePattern := strings.IndexAny(text, `["`) == 0 && !strings.HasSuffix(text, ",")
	startsLikeCondition := r.divider > 0 && text[0] == '<' && !strings.HasPrefix(text, "<< ")
	switch {
	case returnsToken && startsLikeAction:
		panic(r.file.Errorf(line, "to flex this is not part of the rule above").
			WithHint("start an action on the line of its pattern, and put braces around several lines"))
	case returnsToken, startsLikePattern, startsLikeCondition:
		panic(r.file.Errorf(line, "to flex an indented line is C, but this looks like a rule").
			WithHint("start a rule at the left margin"))
	}
	r.code = append(r.code, line)
}

func (r *flexReader) skipThrough(closer string) {
	size := ccode.LengthThrough(r.restOfFile(), closer)
	if size == 0 {
		start := r.pos
		r.pos = r.end
		r.fail(start, "", "this is never closed with %s", strings.TrimSpace(closer))
	}
	r.pos += source.Pos(size)
}

// declaration reads a line above the first %%: an %option, a list of start conditions, or a definition.
func (r *flexReader) declaration() {
	line := source.Span{Start: r.pos, End: r.end}
	words := strings.Fields(strings.ReplaceAll(ccode.BareExpression(r.rest()), ",", " "))
	first := ""
	if len(words) > 0 {
		first = strings.ToLower(words[0])
	}
	switch {
	case first == "%option":
		for _, option := range words[1:] {
			r.option(option, line)
		}
	case strings.HasPrefix(first, "%s"), strings.HasPrefix(first, "%x"): // inclusive or exclusive conditions
		for _, name := range words[1:] {
			if strings.HasPrefix(first, "%s") {
				r.inclusive = append(r.inclusive, len(r.conditions))
			}
			r.conditions = append(r.conditions, name)
			if len(r.conditions) > maxConditions {
				panic(r.file.Errorf(line, "there are more start conditions than the limit of %d", maxConditions))
			}
		}
	case slices.Contains([]string{"%class", "%cup", "%standalone", "%unicode", "%implements", "%namespace"}, first):
		panic(r.file.Errorf(line, "this is for JFlex or its kin, which is not read").WithHint(ruleHint))
	case strings.HasPrefix(first, "%"), strings.HasPrefix(first, "#"): // other directives do not affect the tokens
	default:
		start := r.pos
		name := r.word()
		r.skipSpace()
		if !isName(name) || r.rest() == "" {
			r.fail(start, definitionHint, "expected the name of a definition, and its pattern")
		}
		r.definitionSpans[name] = source.Span{Start: r.pos, End: r.end}
	}
}

// option applies one word of an %option line. The prefix "no" turns an option off, as in nodefault.
func (r *flexReader) option(word string, at source.Span) {
	switch name, off := strings.CutPrefix(word, "no"); name {
	case "caseless", "case-insensitive":
		r.ignoresCase = !off
	case "caseful", "case-sensitive":
		r.ignoresCase = off
	case "default":
		r.noDefault = off
	case "posix-compat", "posix", "lex-compat":
		if !off {
			r.warnings.Warn(at, "under it ab{2} is abab; here it is abb, so write (ab){2}",
				"the option %s is ignored", name)
		}
	}
}

// flexRule reads a rule, or the line that opens or closes a block of rules:
//
//	[ "<" conditions ">" ] ( pattern action | "<<EOF>>" action | "{" ) | "}"
func (r *flexReader) flexRule() {
	if len(r.scopes) > 0 && ccode.BareExpression(r.rest()) == "}" {
		r.scopes = r.scopes[:len(r.scopes)-1]
		return
	}
	listed := r.conditionList()
	active := slices.Concat(append(r.scopes, listed)...)
	if listed != nil && strings.TrimSpace(r.rest()) == "" { // the pattern or the { may be on the next line
		r.pos = source.Pos(len(r.file.Text) - len(strings.TrimLeft(r.restOfFile(), " \t\n")))
		r.end = r.file.Line(r.pos).End
	}
	r.skipSpace()
	switch {
	case listed != nil && ccode.BareExpression(r.rest()) == "{":
		r.scopes = append(r.scopes, listed)
		return
	case r.accept("<<EOF>>"):
		r.eofConditions[len(r.actions)] = active
	default:
		rule := r.rulePattern()
		rule.Conditions = active
		if active == nil {
			rule.Conditions = r.inclusive
		}
		r.rules = append(r.rules, rule)
	}
	r.skipSpace()
	r.actions = append(r.actions, r.actionText())
}

// conditionList reads the <A,B> or <*> before a pattern, and returns those start conditions.
// It returns nil if the line does not start with such a list.
func (r *flexReader) conditionList() (conditions []int) {
	start := r.pos
	opening, _, closed := strings.Cut(r.rest(), ">")
	list, opened := strings.CutPrefix(opening, "<")
	if !opened || !closed {
		return nil
	}
	isListOfNames := isName(strings.NewReplacer(",", "", " ", "").Replace(list))
	if list != "*" && !isListOfNames {
		return nil
	}
	r.pos += source.Pos(len(list) + len("<>"))
	for name := range strings.SplitSeq(list, ",") {
		isDeclared := false
		for i, declared := range r.conditions {
			if name == "*" || strings.TrimSpace(name) == declared {
				conditions, isDeclared = append(conditions, i), true
			}
		}
		if !isDeclared {
			r.fail(start, "declare it with %x or %s; to match the text itself, put it in quotes",
				"%s is not declared as a start condition", doubts.Excerpt(name))
		}
	}
	return conditions
}

// actionText reads an action, and returns its place. The action ends at the first line end outside braces.
func (r *flexReader) actionText() source.Span {
	start := r.pos
	if strings.HasPrefix(r.restOfFile(), "%{") {
		r.skipThrough("%}")
	}
	for text := r.restOfFile(); text != "" && text[0] != '\n'; text = r.restOfFile() {
		size := ccode.PieceLength(text)
		if text[0] == '{' {
			size = ccode.BlockLength(text)
		}
		if size == 0 {
			r.pos++
			r.fail(r.pos-1, "", "this '{' is never closed")
		}
		r.pos += source.Pos(size)
	}
	return source.Span{Start: start, End: r.pos}
}

// readCode collects the macros and functions of the C code outside the actions. It then checks whether that code
// would change how the scanner works, since it is never run.
func (r *flexReader) readCode() {
	r.cDefinitions = map[string]ccode.Definition{}
	for _, at := range r.code {
		ccode.CollectDefinitions(r.file.Slice(at), r.cDefinitions)
	}
	// flex inserts these macros itself: before the first token, before every action, and after every action.
	for _, name := range []string{"YY_USER_INIT", "YY_USER_ACTION", "YY_BREAK"} {
		u := r.findUse(r.cDefinitions[name], func(u ccode.Use) bool {
			isHarmless := name == "YY_USER_INIT" && namesInitial(u) // the scanner starts in INITIAL anyway
			return changesMatch(u) || changesCondition(u) && !isHarmless
		})
		if u != nil {
			at := r.file.Line(source.Pos(strings.Index(r.file.Text, name)))
			panic(r.file.Errorf(at, "%s uses %s, and no such code is run", name, u.Word).
				WithHint("scanning starts in INITIAL, and only a rule's own action can change that"))
		}
	}
	// Both main and the code between the %% and the first rule may choose a start condition before scanning.
	startup := r.cDefinitions["main"].Body
	for _, at := range r.code {
		if at.Start > r.divider && at.Start < r.rules[0].At.Span.Start {
			startup += r.file.Slice(at)
		}
	}
	for u := range ccode.Uses(startup) {
		if changesCondition(u) && !namesInitial(u) {
			r.warnings.Warn(r.file.Line(r.divider), "scanning starts in INITIAL",
				"%s %s is in no action, so it is not followed", u.Word, u.RestOfStatement())
		}
	}
}

// namesInitial reports whether u is followed by the initial condition, as in BEGIN(INITIAL) or BEGIN 0.
func namesInitial(u ccode.Use) bool {
	condition := u.RestOfStatement()
	return condition == "INITIAL" || condition == "0"
}

// readActions works out what each rule's action does. For each start condition that has an <<EOF>> rule,
// it returns the kind of token that the rule gives.
func (r *flexReader) readActions() map[int]string {
	var ruleActions []action
	var current action
	endKinds := map[int]string{}
	// We go backwards, since the action | means "the same as the next rule".
	for i, at := range slices.Backward(r.actions) {
		conditions, isEOF := r.eofConditions[i]
		sharesNext := strings.HasPrefix(strings.TrimSpace(r.file.Slice(at)), "|") && i+1 < len(r.actions)
		isSharedByPrevious := i > 0 && strings.HasPrefix(r.file.Slice(r.actions[i-1]), "|")
		switch {
		case sharesNext: // current stays as it is
		case isEOF && !isSharedByPrevious:
			current = r.analyseEOFAction(at)
		default:
			current = r.analyseAction(at)
		}
		if !isEOF {
			ruleActions = append(ruleActions, current)
			continue
		}
		for c := range r.conditions {
			// An <<EOF>> rule without conditions covers each condition that has no such rule of its own.
			if slices.Contains(conditions, c) || conditions == nil && endKinds[c] == "" {
				endKinds[c] = current.Kind
			}
		}
	}
	slices.Reverse(ruleActions)
	r.assignKinds(ruleActions)
	return endKinds
}
