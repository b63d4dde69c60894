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

// word is a token of the text. A quoted word is always a symbol, even if it is ',' or '->'.
type word struct {
	text   string
	quoted bool
	at     source.Span
}

// is reports whether w is one of the texts, written without quotes.
func (w word) is(texts ...string) bool { return !w.quoted && slices.Contains(texts, w.text) }

func isArrow(w word) bool { return w.is("->", "→") }

// wordPattern matches one word. Its alternatives are tried in order.
const wordPattern = `\n` +
	`|@\{(?:"[^"]*"|[^"}])*\}` + // an action, which ends at the first } outside a string
	`|'[^'\n]+'|"[^"\n]+"|“[^”\n]+”` + // quoted text
	`|->|[→,(){}#]` + // an arrow or a punctuation mark
	`|(?:[^\s→,(){}#-]|-\b)+` + // a name; it may have a hyphen, as in odd-a, but it ends before ->
	`|\S` // any other character

// lines splits the text into lines of words. It leaves out comments, blank lines and Markdown's ``` fences.
func (r *reader) lines() (lines [][]word) {
	text := r.file.Text
	nextWord := regexp.MustCompile(`[^\S\n]*(` + wordPattern + `)`) // spaces within the line, then a word
	quotePairs := []string{"''", `""`, "“”"}
	var line []word
	for pos := 0; pos < len(text); {
		found := nextWord.FindStringSubmatchIndex(text[pos:])
		if found == nil {
			break
		}
		start, end := pos+found[2], pos+found[3] // the group in parentheses
		w := word{text: text[start:end], at: source.Span{Start: source.Pos(start), End: source.Pos(end)}}
		pos = end
		chars := []rune(w.text)
		isQuoted := len(chars) > 2 && slices.Contains(quotePairs, string(chars[0])+string(chars[len(chars)-1]))
		switch {
		case w.text == "\n":
			lines, line = append(lines, line), nil
		case strings.HasPrefix(w.text, "//"), line == nil && (w.text == "#" || strings.HasPrefix(w.text, "```")):
			pos = int(r.file.Line(w.at.Start).End)
		case isQuoted:
			line = append(line, word{string(chars[1 : len(chars)-1]), true, w.at})
		default:
			line = append(line, w)
		}
	}
	return withoutComments(slices.DeleteFunc(append(lines, line), func(l []word) bool { return l == nil }))
}

// withoutComments cuts each line at its first #. But if some line uses # as a symbol, as in "q, #, Z -> …"
// or "stack #", then no line is cut.
func withoutComments(lines [][]word) [][]word {
	isHash := func(w word) bool { return w.is("#") }
	for _, l := range lines {
		i := slices.IndexFunc(l, isHash)
		isInMove := i > 0 && l[i-1].is(",")
		isOnStack := i == 1 && strings.HasPrefix(l[0].text, "stack")
		if isInMove || isOnStack {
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

// writtenMove holds the words of a move, which is written "from, read, pop -> to, push, write".
type writtenMove struct {
	from, to, read, pop, push, write []word
	at                               source.Span
}

// readText reads a machine that is written as moves, and as lines that begin with start, stack, final or accept.
func (r *reader) readText() {
	var moves []writtenMove
	var stack, finals []word
	hasStart, hasStack := false, false
	for _, line := range r.lines() {
		at := source.Span{Start: line[0].at.Start, End: line[len(line)-1].at.End}
		startsLikeMove := len(line) > 1 && line[1].is(",") || line[0].is("(", "δ", "d", "delta")
		if startsLikeMove || slices.ContainsFunc(line, isArrow) {
			moves = append(moves, r.parseMoves(line, at)...)
			continue
		}
		keyword, rest := strings.TrimSuffix(strings.ToLower(line[0].text), ":"), line[1:]
		if len(rest) > 1 && rest[0].is(":", "=") {
			rest = rest[1:]
		}
		switch {
		case keyword == "start" && len(rest) == 1 && !hasStart:
			r.Start, hasStart = r.state(rest[0].text), true
		case keyword == "stack" && !hasStack:
			stack, hasStack = rest, true
		case keyword == "accept" && len(rest) == 1:
			r.setAcceptance(rest[0].text, rest[0].at)
		case keyword == "final":
			for _, w := range slices.DeleteFunc(rest, func(w word) bool { return w.is(",", "{", "}") }) {
				r.Final = append(r.Final, r.state(w.text))
				finals = append(finals, w)
			}
		default:
			r.fail(at, moveHint+". The other lines are: start q; stack Z; final p q; accept final, or accept empty",
				"expected a move, or one line of each other kind")
		}
	}
	if !hasStart {
		if moves == nil {
			r.fail(source.Span{}, moveHint, "there are no moves")
		}
		r.Start = r.state(moves[0].from[0].text)
	}
	r.build(moves, stack)
	r.checkWords(moves)
	r.checkStack(moves, hasStack)
	r.checkStates(moves, finals)
}

// parseMoves reads the moves on one line. The line "q, a, Z -> p, A Z" has one move.
// The textbook's form δ(q, a, Z) = {(p, A Z), (q, ε)} has a move for each pair on the right.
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
		opener := slices.IndexFunc(left, func(w word) bool { return w.is("(") })
		left = withoutBrackets(left[opener:], "(", ")")
		pairs := withoutBrackets(rights[0], "{", "}")
		rights = split(withoutBrackets(pairs, "(", ")"), ")", ",", "(")
	}
	for _, right := range rights {
		before, after := split(left, ","), split(right, ",")
		hasAllParts := len(before) == 3 && (len(after) == 2 || len(after) == 3)
		statesAreSingleWords := len(before[0]) == 1 && len(after[0]) == 1
		if !hasAllParts || !statesAreSingleWords {
			r.fail(at, moveHint+"; a comma as a symbol is ','",
				"this move does not have three parts before its arrow, and two or three after it")
		}
		m := writtenMove{from: before[0], read: before[1], pop: before[2], to: after[0], push: after[1], at: at}
		if len(after) == 3 {
			m.write = after[2]
		}
		all = append(all, m)
	}
	return all
}

func withoutBrackets(words []word, opener, closer string) []word {
	if last := len(words) - 1; last > 0 && words[0].is(opener) && words[last].is(closer) {
		return words[1:last]
	}
	return words
}

// split cuts words at each place where the whole separator appears. The separator may be several words long.
func split(words []word, separator ...string) (parts [][]word) {
	start := 0
	for i := 0; i+len(separator) <= len(words); i++ {
		matches := func(w word, text string) bool { return w.is(text) }
		if slices.EqualFunc(words[i:i+len(separator)], separator, matches) {
			parts, start = append(parts, words[start:i]), i+len(separator)
		}
	}
	return append(parts, words[start:])
}

// symbols returns the texts of the words, leaving out those that stand for ε.
func symbols(words []word) (texts []string) {
	for _, w := range words {
		if w.quoted || !jflap.IsEpsilon(w.text) {
			texts = append(texts, w.text)
		}
	}
	return texts
}

// build adds the initial stack and the moves to the machine. It splits AZ into A Z if A and Z
// are also written as stack symbols by themselves.
func (r *reader) build(moves []writtenMove, stack []word) {
	stackWords := map[string]bool{}
	for _, m := range append(moves, writtenMove{pop: stack}) {
		for _, s := range symbols(slices.Concat(m.pop, m.push)) {
			stackWords[s] = true
		}
	}
	stackSymbols := func(words []word) (all []string) {
		for _, w := range words {
			parts := splitIntoSymbols(w.text, stackWords)
			if parts != nil && !w.quoted && !jflap.IsEpsilon(w.text) {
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
			Read: symbols(m.read), Pop: stackSymbols(m.pop), Push: stackSymbols(m.push),
			Write: r.actions(symbols(m.write), m.at),
		}, m.at)
	}
}

// splitIntoSymbols splits a word such as AZ into two or more known symbols, or returns nil if it cannot.
// If there are several ways, it takes the way with the most symbols.
func splitIntoSymbols(text string, known map[string]bool) []string {
	const maxLength = 100 // a longer word is left whole, since the search takes quadratic time
	if len(text) > maxLength {
		return nil
	}
	best := map[int][]string{0: {}} // best[n] is the best split of text[:n] so far, or nil if there is none
	for start := range len(text) {
		for end := start + 1; end <= len(text) && best[start] != nil; end++ {
			part := text[start:end]
			hasMoreSymbols := len(best[start])+1 > len(best[end])
			if known[part] && part != text && hasMoreSymbols {
				best[end] = append(slices.Clip(best[start]), part)
			}
		}
	}
	return best[len(text)]
}
