package regex

import (
	"slices"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/support/limit"
	"lispkit/internal/theory/automata"
	"lispkit/internal/theory/notation/ccode"
	"lispkit/lexer/source"
)

const maxConditions = 200

func isDivider(line string) bool {
	rest, ok := strings.CutPrefix(strings.TrimSpace(line), "%%")
	rest = strings.TrimSpace(rest)
	return ok && ccode.CommentLength(rest) == len(rest)
}

// flexReader reads a flex file as flex would, but for what would need its C to be run.
type flexReader struct {
	rulesReader
	conditions    []string
	inclusive     []int   // the conditions in which a rule without any is active
	scopes        [][]int // those of the open blocks
	actions       []source.Span
	eofConditions map[int][]int // by the index of its action, the conditions of each <<EOF>> rule
	code          []source.Span // outside the actions
	cDefinitions  map[string]ccode.Definition
	noDefault     bool
	divider       source.Pos // the first %%
}

func readFlex(file *source.File) (s *automata.Scanner, err error) {
	defer limit.Catch(&err)
	r := &flexReader{rulesReader: newRulesReader(file), conditions: []string{"INITIAL"}, inclusive: []int{0}, eofConditions: map[int][]int{}}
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

// section reads lines up to a %%, and sets aside those that are C.
func (r *flexReader) section(read func()) {
	for int(r.pos) < len(r.file.Text) {
		r.end = r.file.Line(r.pos).End
		start, text := r.pos, strings.TrimSpace(r.rest())
		indented := !strings.HasPrefix(r.rest(), text)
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
		case indented && len(r.scopes) == 0 && (r.actions == nil || text[0] != '<'): // after the first rule, a condition may be indented
			r.indentedCode(text)
		default:
			r.skipSpace()
			read()
		}
		r.pos = min(r.file.Line(r.pos).End+1, source.Pos(len(r.file.Text)))
	}
}

// indentedCode tells a rule that was pasted with its indentation from the C that flex takes it for.
func (r *flexReader) indentedCode(text string) {
	r.skipSpace()
	line := source.Span{Start: r.pos, End: r.end}
	switch isRule := strings.Contains(text, "return ") && ccode.Word(text) != "if" && r.rules != nil; {
	case isRule && (text[0] == '{' || ccode.Word(text) == "return"):
		panic(r.file.Errorf(line, "to flex this is not part of the rule above").WithHint("start an action on the line of its pattern, and put braces around several lines"))
	case isRule, strings.IndexAny(text, `["`) == 0 && !strings.HasSuffix(text, ","), r.divider > 0 && text[0] == '<' && !strings.HasPrefix(text, "<< "):
		panic(r.file.Errorf(line, "to flex an indented line is C, but this looks like a rule").WithHint("start a rule at the left margin"))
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

func (r *flexReader) declaration() {
	words := strings.Fields(strings.ReplaceAll(ccode.BareExpression(r.rest()), ",", " ") + " -")
	switch first, line := strings.ToLower(words[0]), (source.Span{Start: r.pos, End: r.end}); {
	case first == "%option":
		for _, option := range words[1:] {
			r.option(option, line)
		}
	case strings.HasPrefix(first, "%s"), strings.HasPrefix(first, "%x"):
		for _, name := range words[1 : len(words)-1] {
			if first[1] == 's' {
				r.inclusive = append(r.inclusive, len(r.conditions))
			}
			if r.conditions = append(r.conditions, name); len(r.conditions) > maxConditions {
				panic(r.file.Errorf(line, "there are more start conditions than the limit of %d", maxConditions))
			}
		}
	case slices.Contains([]string{"%class", "%cup", "%standalone", "%unicode", "%implements", "%namespace"}, first):
		panic(r.file.Errorf(line, "this is for JFlex or its kin, which is not read").WithHint(ruleHint))
	case first[0] == '%', first[0] == '#':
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
			r.warnings.Warn(at, "under it ab{2} is abab; here it is abb, so write (ab){2}", "the option %s is ignored", name)
		}
	}
}

// flexRule = [ "<" conditions ">" ] ( "{" | pattern action | "<<EOF>>" action ) | "}"
func (r *flexReader) flexRule() {
	if len(r.scopes) > 0 && ccode.BareExpression(r.rest()) == "}" {
		r.scopes = r.scopes[:len(r.scopes)-1]
		return
	}
	own := r.conditionList()
	active := slices.Concat(append(r.scopes, own)...)
	if own != nil && strings.TrimSpace(r.rest()) == "" { // the rest may be on the next line
		r.pos = source.Pos(len(r.file.Text) - len(strings.TrimLeft(r.restOfFile(), " \t\n")))
		r.end = r.file.Line(r.pos).End
	}
	switch r.skipSpace(); {
	case own != nil && ccode.BareExpression(r.rest()) == "{":
		r.scopes = append(r.scopes, own)
		return
	case r.accept("<<EOF>>"):
		r.eofConditions[len(r.actions)] = active
	default:
		rule := r.rulePattern()
		if rule.Conditions = active; active == nil {
			rule.Conditions = r.inclusive
		}
		r.rules = append(r.rules, rule)
	}
	r.skipSpace()
	r.actions = append(r.actions, r.actionText())
}

func (r *flexReader) conditionList() (conditions []int) {
	start := r.pos
	inside, _, closed := strings.Cut(r.rest(), ">")
	if !closed || !strings.HasPrefix(inside, "<") || inside != "<*" && !isName(strings.NewReplacer(",", "", " ", "").Replace(inside[1:])) {
		return nil
	}
	r.pos += source.Pos(len(inside) + 1)
	for name := range strings.SplitSeq(inside[1:], ",") {
		found := len(conditions)
		for i, declared := range r.conditions {
			if name == "*" || strings.TrimSpace(name) == declared {
				conditions = append(conditions, i)
			}
		}
		if len(conditions) == found {
			r.fail(start, "declare it with %x or %s; to match the text itself, put it in quotes", "%s is not declared as a start condition", draw.Shorten(name, 30))
		}
	}
	return conditions
}

// actionText reads to the end of the line, or of the line on which its braces are closed.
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

// readCode finds the file's macros and functions.
func (r *flexReader) readCode() {
	r.cDefinitions = map[string]ccode.Definition{}
	for _, at := range r.code {
		ccode.CollectDefinitions(r.file.Slice(at), r.cDefinitions)
	}
	for _, name := range []string{"YY_USER_INIT", "YY_USER_ACTION", "YY_BREAK"} {
		mayStay := func(u ccode.Use) bool {
			return name == "YY_USER_INIT" && (u.RestOfStatement() == "INITIAL" || u.RestOfStatement() == "0")
		}
		if u := r.findUse(r.cDefinitions[name], func(u ccode.Use) bool { return changesMatch(u) || changesCondition(u) && !mayStay(u) }); u != nil {
			at := r.file.Line(source.Pos(strings.Index(r.file.Text, name)))
			panic(r.file.Errorf(at, "%s uses %s, and no such code is run", name, u.Word).WithHint("scanning starts in INITIAL, and only a rule's own action can change that"))
		}
	}
	// Code before the first rule runs at each call of the scanner.
	first := r.cDefinitions["main"].Body
	for _, at := range r.code {
		if at.Start > r.divider && at.Start < r.rules[0].At.Span.Start {
			first += r.file.Slice(at)
		}
	}
	for u := range ccode.Uses(first) {
		if changesCondition(u) && u.RestOfStatement() != "INITIAL" && u.RestOfStatement() != "0" {
			r.warnings.Warn(r.file.Line(r.divider), "scanning starts in INITIAL", "%s %s is in no action, so it is not followed", u.Word, u.RestOfStatement())
		}
	}
}

// readActions gives each rule its effect, and returns the kind of token at the end of the text, by start condition.
func (r *flexReader) readActions() map[int]string {
	var ofRules []action
	var next action
	endKinds := map[int]string{}
	for i, at := range slices.Backward(r.actions) {
		conditions, isAtEnd := r.eofConditions[i]
		switch text := strings.TrimSpace(r.file.Slice(at)); {
		case strings.HasPrefix(text, "|") && i+1 < len(r.actions):
		case isAtEnd && (i == 0 || !strings.HasPrefix(r.file.Slice(r.actions[i-1]), "|")): // it has no bearing on what is matched
			next = r.analyseEOFAction(at)
		default:
			next = r.analyseAction(at)
		}
		if !isAtEnd {
			ofRules = append(ofRules, next)
		}
		for c := range r.conditions {
			if isAtEnd && (slices.Contains(conditions, c) || conditions == nil && endKinds[c] == "") {
				endKinds[c] = next.Kind
			}
		}
	}
	slices.Reverse(ofRules)
	r.assignKinds(ofRules)
	return endKinds
}
