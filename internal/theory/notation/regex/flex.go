package regex

import (
	"slices"
	"strconv"
	"strings"

	"lispkit/internal/support/limit"
	"lispkit/internal/theory/automata"
	"lispkit/internal/theory/notation/ccode"
	"lispkit/lexer/source"
)

// isFlex reports whether a rules file has something that only flex's have: an option, or an action in C.
func isFlex(file *source.File) bool {
	dividers, rules, semicolons := 0, 0, 0
	for line := range strings.Lines(file.Text) {
		text := strings.TrimSpace(line)
		words := strings.Fields(text)
		switch {
		case text == "" || dividers > 1:
		case strings.HasPrefix(text, "%%") && (dividers == 0 || isDivider(text)):
			dividers++
		case dividers == 0 && (text[0] == '%' || strings.HasPrefix(text, "/*")):
			return true
		case dividers == 1 && !isComment(text, true):
			code, _, _ := strings.Cut(text, " # ")
			code, _, _ = strings.Cut(code, " /*")
			last := code[strings.LastIndexAny(strings.TrimSpace(code), " \t")+1:]
			last = strings.TrimSpace(last)
			endsCode := len(last) > 1 && strings.ContainsAny(last[len(last)-1:], ";}") || last == "}" && strings.Contains(code, " {")
			if len(words) > 1 && (endsCode || last == "|" || words[1] == "return" && len(words) > 2) || text == "}" || text == "%{" {
				return true
			}
			rules++
			semicolons += strings.Count(" "+last+" ", " ; ")
		}
	}
	return rules > 1 && semicolons == rules
}

func isDivider(line string) bool {
	rest, ok := strings.CutPrefix(strings.TrimSpace(line), "%%")
	rest = strings.TrimSpace(rest)
	return ok && ccode.Comment(rest) == len(rest)
}

// flexReader reads a flex file as flex would, but for what would need its C to be run.
type flexReader struct {
	rulesReader
	actions []source.Span // for each rule
}

func readFlex(file *source.File) (rules []automata.Rule, warnings source.Errors, err error) {
	defer limit.Catch(&err)
	r := &flexReader{rulesReader: newRulesReader(file)}
	r.flex = true
	r.section(r.declaration)
	if int(r.pos) == len(file.Text) {
		return nil, nil, noDivider(file)
	}
	r.section(r.flexRule)
	if len(r.rules) == 0 {
		return nil, nil, noRules(file)
	}
	r.findKinds()
	return r.rules, r.warnings, nil
}

func (r *flexReader) all() string { return r.file.Text[r.pos:] }

// section reads lines up to a %%, and passes over those that are C.
func (r *flexReader) section(read func()) {
	for int(r.pos) < len(r.file.Text) {
		r.end = r.file.Line(r.pos).End
		text := strings.TrimSpace(r.rest())
		indented := !strings.HasPrefix(r.rest(), text)
		switch {
		case strings.HasPrefix(text, "%%") && (!indented || isDivider(text)):
			r.pos = r.end
			return
		case strings.HasPrefix(text, "%{"):
			r.skipThrough("%}")
		case strings.HasPrefix(text, "%top"):
			r.skipThrough("\n}")
		case strings.HasPrefix(text, "/*"):
			r.skipThrough("*/")
		case text == "" || strings.HasPrefix(text, "//") || indented && !r.isIndentedRule(text):
		default:
			r.space()
			read()
		}
		r.pos = min(r.file.Line(r.pos).End+1, source.Pos(len(r.file.Text)))
	}
}

// isIndentedRule tells a rule that was pasted with its indentation from the C that flex would take it for.
func (r *flexReader) isIndentedRule(text string) bool {
	if strings.Contains(text, "return ") && ccode.Word(text) != "if" && r.rules != nil || strings.IndexAny(text, `["`) == 0 && !strings.HasSuffix(text, ",") {
		r.space()
		start := r.pos
		r.pos = r.end
		r.fail(start, "start a rule at the left margin", "to flex an indented line is C, but this looks like a rule")
	}
	return false
}

func (r *flexReader) skipThrough(closer string) {
	_, after, closed := strings.Cut(r.all(), closer)
	if !closed {
		start := r.pos
		r.pos = r.end
		r.fail(start, "", "this is never closed with %s", strings.TrimSpace(closer))
	}
	r.pos = source.Pos(len(r.file.Text) - len(after))
}

func (r *flexReader) declaration() {
	words := strings.Fields(r.rest())
	switch {
	case words[0] == "%option":
		r.foldsCase = r.foldsCase || slices.Contains(words, "case-insensitive") || slices.Contains(words, "caseless")
	case words[0][0] == '%', words[0][0] == '#':
	default:
		start := r.pos
		name := r.word()
		r.space()
		if !isName(name) || r.rest() == "" {
			r.fail(start, definitionHint, "expected the name of a definition, and its pattern")
		}
		r.written[name] = source.Span{Start: r.pos, End: r.end}
	}
}

func (r *flexReader) flexRule() {
	ignored := r.startConditions()
	var rule automata.Rule
	if !ignored {
		rule = r.rulePattern()
	}
	r.space()
	action := r.action()
	if !ignored {
		r.rules = append(r.rules, rule)
		r.actions = append(r.actions, action)
	}
}

// action reads to the end of the line, or of the line on which its braces are closed.
func (r *flexReader) action() source.Span {
	start := r.pos
	if strings.HasPrefix(r.all(), "%{") {
		r.skipThrough("%}")
	}
	for text := r.all(); text != "" && text[0] != '\n'; text = r.all() {
		size := ccode.Piece(text)
		if text[0] == '{' {
			size = ccode.Braces(text)
		}
		if size == 0 {
			r.pos++
			r.fail(r.pos-1, "", "this '{' is never closed")
		}
		r.pos += source.Pos(size)
	}
	return source.Span{Start: start, End: r.pos}
}

// findKinds gives each rule the kind that its action returns.
func (r *flexReader) findKinds() {
	kinds, idle := make([]string, len(r.rules)), make([]bool, len(r.rules))
	for i, action := range slices.Backward(r.actions) {
		text := strings.TrimSpace(r.file.Slice(action))
		if strings.HasPrefix(text, "|") && i+1 < len(r.rules) {
			kinds[i], idle[i] = kinds[i+1], idle[i+1]
		} else {
			kinds[i], idle[i] = r.returned(action), isIdle(text)
		}
	}
	anyReturns := slices.ContainsFunc(kinds, func(kind string) bool { return kind != "" })
	for i := range r.rules {
		switch {
		case kinds[i] != "":
			r.rules[i].Kind = kinds[i]
		case anyReturns, idle[i] && slices.Contains(idle, false):
			r.rules[i].Kind = automata.Skip
		default:
			r.rules[i].Kind = strconv.Itoa(i + 1)
		}
	}
}

// isIdle reports whether an action has no code at all.
func isIdle(action string) bool {
	for i := 0; i < len(action); i += ccode.Piece(action[i:]) {
		if ccode.Comment(action[i:]) == 0 && !strings.ContainsAny(action[i:i+1], "{}; \t\n") {
			return false
		}
	}
	return true
}

// returned finds the kind of token in an action, or "".
func (r *flexReader) returned(action source.Span) (kind string) {
	text := r.file.Slice(action)
	for i := 0; i < len(text); {
		word := ccode.Word(text[i:])
		at := source.Span{Start: action.Start + source.Pos(i), End: action.Start + source.Pos(i+len(word))}
		i += max(len(word), ccode.Piece(text[i:]))
		isCall := strings.HasPrefix(strings.TrimSpace(text[i:]), "(")
		switch {
		case word == "REJECT", isCall && slices.Contains([]string{"yymore", "yyless", "unput", "input", "yyinput"}, word):
			panic(r.file.Errorf(at, "%s is not supported: it changes what is matched, and no action is run", word))
		case word != "return":
		case kind == "":
			kind = kindOf(text[i:])
		case kind != kindOf(text[i:]):
			r.warn(at, "no action is run, so give each kind a rule of its own", "this action returns several kinds, and all its tokens get the first, %s", kind)
		}
	}
	return kind
}

// kindOf names the token that an expression in C stands for. The text goes on after its semicolon.
func kindOf(text string) string {
	end := 0
	for end < len(text) && text[end] != ';' && text[end] != '}' {
		end += ccode.Piece(text[end:])
	}
	expression := strings.TrimSpace(text[:end])
	for strings.HasPrefix(expression, "(") && strings.HasSuffix(expression, ")") && strings.Count(expression, "(") == strings.Count(expression[:strings.IndexByte(expression, ')')], "(") {
		expression = strings.TrimSpace(expression[1 : len(expression)-1])
	}
	compact := strings.Join(strings.Fields(expression), "")
	_, made, makes := strings.Cut(compact, "make_") // as bison's C++ parsers have
	_, afterPrefix, _ := strings.Cut(compact[max(strings.LastIndex(compact, "::"), 0):], "::")
	switch {
	case len(expression) > 2 && ccode.Literal(expression) == len(expression):
		return ccode.Unquote(expression)
	case strings.HasSuffix(compact, "yytext[0]"), strings.HasSuffix(compact, "*yytext"):
		return automata.OwnText
	case makes && ccode.Word(made) != "":
		return ccode.Word(made)
	case afterPrefix != "" && ccode.Word(afterPrefix) == afterPrefix:
		return afterPrefix
	}
	return compact
}
