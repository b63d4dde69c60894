package pda

import (
	"regexp"
	"slices"
	"strings"

	"lispkit/internal/theory/notation/jflap"
	"lispkit/internal/theory/pushdown"
	"lispkit/lexer/source"
)

const moveHint = "a move is written STATE, READ, POP -> STATE, PUSH, as in q, a, Z -> p, A Z; ε stands for nothing"

// word is a token of the text. One in quotes is only ever a symbol.
type word struct {
	text   string
	quoted bool
	at     source.Span
}

func (w word) is(texts ...string) bool { return !w.quoted && slices.Contains(texts, w.text) }

func isArrow(w word) bool { return w.is("->", "→") }

// wordPattern matches a line end, an action, a quoted text, a mark, or else a run of other characters.
const wordPattern = `\n|@\{(?:"[^"]*"|[^"}])*\}|'[^'\n]+'|"[^"\n]+"|“[^”\n]+”|->|[→,(){}#]|(?:[^\s→,(){}#-]|-\b)+|\S`

// lines splits the text into words, and leaves out the lines that are comments or Markdown's fences.
func (r *reader) lines() (lines [][]word) {
	pattern, text := regexp.MustCompile(`[^\S\n]*(`+wordPattern+`)`), r.file.Text
	var line []word
	for pos := 0; pos < len(text); {
		found := pattern.FindStringSubmatchIndex(text[pos:])
		if found == nil {
			break
		}
		w := word{text: text[pos+found[2] : pos+found[3]], at: source.Span{Start: source.Pos(pos + found[2]), End: source.Pos(pos + found[3])}}
		chars := []rune(w.text)
		pos += found[3]
		switch {
		case w.text == "\n":
			lines, line = append(lines, line), nil
		case strings.HasPrefix(w.text, "//"), line == nil && (w.text == "#" || strings.HasPrefix(w.text, "```")):
			pos = int(r.file.Line(w.at.Start).End)
		case len(chars) > 2 && slices.Contains([]string{"''", `""`, "“”"}, string(chars[0])+string(chars[len(chars)-1])):
			line = append(line, word{string(chars[1 : len(chars)-1]), true, w.at})
		default:
			line = append(line, w)
		}
	}
	return withoutComments(slices.DeleteFunc(append(lines, line), func(l []word) bool { return l == nil }))
}

// withoutComments cuts each line at a #, unless the machine reads or pops that character.
func withoutComments(lines [][]word) [][]word {
	isHash := func(w word) bool { return w.is("#") }
	for _, l := range lines {
		if i := slices.IndexFunc(l, isHash); i > 0 && (l[i-1].is(",") || i == 1 && strings.HasPrefix(l[0].text, "stack")) {
			return lines
		}
	}
	for k, l := range lines {
		if i := slices.IndexFunc(l, isHash); i > 0 {
			lines[k] = l[:i]
		}
	}
	return lines
}

// writtenMove is a move as it stands in the text.
type writtenMove struct {
	from, to, read, pop, push, write []word
	at                               source.Span
}

func (r *reader) readText() {
	var moves []writtenMove
	var stack, finals []word
	hasStack := false
	for _, line := range r.lines() {
		at := source.Span{Start: line[0].at.Start, End: line[len(line)-1].at.End}
		keyword := strings.TrimSuffix(strings.ToLower(line[0].text), ":")
		if slices.ContainsFunc(line, isArrow) || len(line) > 1 && line[1].is(",") || line[0].is("(", "δ", "d", "delta") {
			moves = append(moves, r.parseMoves(line, at)...)
			continue
		}
		rest := line[1:]
		if len(rest) > 1 && rest[0].is(":", "=") {
			rest = rest[1:]
		}
		switch {
		case keyword == "start" && len(rest) == 1 && r.Start == 0:
			r.Start = 1 + r.state(rest[0].text)
		case keyword == "stack" && !hasStack:
			stack, hasStack = rest, true
		case keyword == "accept" && len(rest) == 1:
			r.setAcceptance(rest[0].text, rest[0].at)
		case keyword == "final":
			for _, w := range slices.DeleteFunc(rest, func(w word) bool { return w.is(",", "{", "}") }) {
				r.Final, finals = append(r.Final, r.state(w.text)), append(finals, w)
			}
		default:
			r.fail(at, moveHint+". The other lines are: start q; stack Z; final p q; accept final, or accept empty", "expected a move, or one line of each other kind")
		}
	}
	if r.Start--; r.Start < 0 && moves == nil {
		r.fail(source.Span{}, moveHint, "there are no moves")
	} else if r.Start < 0 {
		r.Start = r.state(moves[0].from[0].text)
	}
	r.build(moves, stack)
	r.checkWords(moves)
	r.checkStack(moves, hasStack)
	r.checkStates(moves, finals)
}

// parseMoves reads a line, which may also be a textbook's δ(q, a, Z) = {(p, A Z), (q, ε)}.
func (r *reader) parseMoves(line []word, at source.Span) (all []writtenMove) {
	arrow := slices.IndexFunc(line, isArrow)
	isTuple := line[0].is("(") || len(line) > 1 && line[1].is("(")
	for i := 1; isTuple && i+1 < len(line); i++ {
		if line[i-1].is(")") && line[i].is("=") && line[i+1].is("(", "{") {
			arrow = i
		}
	}
	if arrow < 0 {
		r.fail(at, moveHint, "this move has no ->")
	}
	left, rights := line[:arrow], [][]word{line[arrow+1:]}
	if isTuple {
		left = withoutBrackets(left[slices.IndexFunc(left, func(w word) bool { return w.is("(") }):], "(", ")")
		rights = split(withoutBrackets(withoutBrackets(rights[0], "{", "}"), "(", ")"), ")", ",", "(")
	}
	for _, right := range rights {
		before, after := split(left, ","), split(right, ",")
		if len(before) != 3 || len(after) < 2 || len(after) > 3 || len(before[0]) != 1 || len(after[0]) != 1 {
			r.fail(at, moveHint+"; a comma as a symbol is ','", "this move does not have three parts before its arrow, and two or three after it")
		}
		all = append(all, writtenMove{before[0], after[0], before[1], before[2], after[1], append(after, nil)[2], at})
	}
	return all
}

func withoutBrackets(words []word, opener, closer string) []word {
	if last := len(words) - 1; last > 0 && words[0].is(opener) && words[last].is(closer) {
		return words[1:last]
	}
	return words
}

func split(words []word, separator ...string) (parts [][]word) {
	start := 0
	for i := 0; i+len(separator) <= len(words); i++ {
		if slices.EqualFunc(words[i:i+len(separator)], separator, func(w word, text string) bool { return w.is(text) }) {
			parts, start = append(parts, words[start:i]), i+len(separator)
		}
	}
	return append(parts, words[start:])
}

func symbols(words []word) (texts []string) {
	for _, w := range words {
		if w.quoted || !jflap.IsEpsilon(w.text) {
			texts = append(texts, w.text)
		}
	}
	return texts
}

func (r *reader) build(moves []writtenMove, stack []word) {
	alone := map[string]bool{}
	for _, m := range append(moves, writtenMove{pop: stack}) {
		for _, s := range symbols(slices.Concat(m.pop, m.push)) {
			alone[s] = true
		}
	}
	stackSymbols := func(words []word) (all []string) {
		for _, w := range words {
			if parts := splitIntoSymbols(w.text, alone); parts != nil && !w.quoted && !jflap.IsEpsilon(w.text) {
				all = append(all, parts...)
			} else {
				all = append(all, symbols([]word{w})...)
			}
		}
		return all
	}
	r.Stack = stackSymbols(stack)
	for _, m := range moves {
		r.add(pushdown.Move{
			From: r.state(m.from[0].text), To: r.state(m.to[0].text),
			Read: symbols(m.read), Pop: stackSymbols(m.pop), Push: stackSymbols(m.push), Write: r.actions(symbols(m.write), m.at),
		}, m.at)
	}
}

// splitIntoSymbols splits a word such as AZ into other symbols of the stack, if it is made of them.
func splitIntoSymbols(text string, known map[string]bool) []string {
	const maxLength = 100
	if len(text) > maxLength {
		return nil
	}
	ways := map[int][]string{0: {}} // to spell each prefix
	for start := range len(text) {
		for end := start + 1; end <= len(text) && ways[start] != nil; end++ {
			if part := text[start:end]; known[part] && part != text && len(ways[start]) >= len(ways[end]) {
				ways[end] = append(slices.Clip(ways[start]), part)
			}
		}
	}
	return ways[len(text)]
}
