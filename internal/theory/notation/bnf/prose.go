package bnf

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"lispkit/lexer/source"
)

// A grammar often comes with a title, or in a page of prose. That text is made
// spaces before the rules are read, so that every place stays as it was.

// HasRules reports whether a text has a line that is surely a rule.
func HasRules(text string) bool {
	return regexp.MustCompile(`(?m)^\s*(<[^>]+>|[\w']+)[ \t]*(->|→|::=)`).MatchString(text)
}

// textLine is a line, and the rule that it starts, if any.
type textLine struct {
	at          source.Span
	text        string
	left, arrow string
}

var ruleStart = sync.OnceValue(func() *regexp.Regexp {
	quoted := make([]string, len(arrows))
	for i, arrow := range arrows {
		quoted[i] = regexp.QuoteMeta(arrow)
	}
	const number, name = `(?:[(\[]?\d[\d.]*[)\]:]?\s+)?`, `([` + leftAngles + `][^<>]+?[` + rightAngles + `]|[\pL\pN_][\pL\pN\pM_'′’-]*?)`
	return regexp.MustCompile(`^\s*` + number + name + `\s*(` + strings.Join(quoted, "|") + `)`)
})

func linesOf(text string) (lines []textLine) {
	offset := 0
	for text := range strings.Lines(text) {
		l := textLine{at: source.Span{Start: source.Pos(offset)}, text: strings.TrimSuffix(text, "\n")}
		l.at.End = l.at.Start + source.Pos(len(l.text))
		if found := ruleStart().FindStringSubmatchIndex(text[:min(len(text), 200)]); found != nil {
			l.left, l.arrow = text[found[2]:found[3]], arrowAt(text[found[4]:])
		}
		lines, offset = append(lines, l), offset+len(text)
	}
	return lines
}

func (l textLine) isBlank() bool { return strings.TrimFunc(l.text, isSpace) == "" }

// isRule is not true of a heading such as "Grammar:".
func (l textLine) isRule() bool {
	return l.arrow != "" && (l.arrow != ":" || !strings.HasSuffix(strings.TrimSpace(l.text), ":"))
}

// likeliestArrow prefers an arrow to the = and : that prose has too.
func likeliestArrow(lines []textLine) (arrow string) {
	for _, l := range lines {
		if l.isRule() && !isAmbiguousArrow(l.arrow) {
			return l.arrow
		}
		if l.isRule() && (arrow == "" || arrow == ":" && strings.Contains(l.text, "|") && prefixLength(l.text, isSpace) == 0) {
			arrow = l.arrow
		}
	}
	return arrow
}

func (r *reader) blankOut(at source.Span) {
	for i := at.Start; i < at.End; i++ {
		r.bytes[i] = ' '
	}
}

func (r *reader) skipLine(l textLine) {
	if trimmed := strings.TrimSpace(l.text); strings.ContainsFunc(trimmed, func(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) }) {
		r.skippedLines = append(r.skippedLines, l.at)
	}
	r.blankOut(l.at)
}

// dropProse sets the text to be read, and notes what it lacks.
func (r *reader) dropProse() {
	r.bytes = []byte(r.File.Text)
	if !r.keepCodeBlocks() && r.isMarkdown() {
		r.bytes = regexp.MustCompile(`\*\*(\pL[\pL\pN_']*)\*\*`).ReplaceAll(r.bytes, []byte("  $1  "))
		markup := regexp.MustCompile("(?m)^ *(?:[-*+>] |#+ .*)|`|<br */?>|</?(?:pre|code)>|\\\\$")
		for _, at := range markup.FindAllIndex(r.bytes, -1) {
			r.blankOut(source.Span{Start: source.Pos(at[0]), End: source.Pos(at[1])})
		}
	}
	r.dropProseParagraphs(linesOf(string(r.bytes)))
	r.text = string(r.bytes)
	if slices.SortFunc(r.skippedLines, func(a, b source.Span) int { return int(a.Start - b.Start) }); r.skippedLines != nil {
		r.warn(token{span: r.skippedLines[0]}, "a comment starts with #", "what is no rule is passed over: %s", r.lineRanges(r.skippedLines))
	}
}

func (r *reader) isMarkdown() bool {
	return strings.HasSuffix(strings.ToLower(r.File.Name), ".md") || strings.HasSuffix(r.File.Name, ".markdown")
}

// keepCodeBlocks passes over all of a page but the blocks of code that hold rules, and reports whether there are any.
// A block that has a rule for the same name as one before is another grammar.
func (r *reader) keepCodeBlocks() bool {
	var blocks [][]textLine
	var outside []textLine
	inside := false
	for _, l := range linesOf(r.File.Text) {
		switch text := strings.TrimSpace(l.text); {
		case (strings.HasPrefix(text, "```") || strings.HasPrefix(text, "~~~")) && strings.Count(text, "```") < 2:
			if inside = !inside; inside {
				blocks = append(blocks, nil)
			}
			r.blankOut(l.at)
		case inside:
			blocks[len(blocks)-1] = append(blocks[len(blocks)-1], l)
		default:
			outside = append(outside, l)
		}
	}
	isSure := func(l textLine) bool {
		return l.isRule() && (!isAmbiguousArrow(l.arrow) || strings.ContainsAny(l.text, `|"'`))
	}
	likeliest := slices.MaxFunc(append(blocks, nil), func(a, b []textLine) int { return countOf(a, isSure) - countOf(b, isSure) })
	arrow, defined := likeliestArrow(likeliest), map[string]bool{}
	if countOf(likeliest, isSure) == 0 || countOf(outside, func(l textLine) bool { return l.arrow == arrow && isSure(l) }) > countOf(likeliest, isSure) {
		return false
	}
	for _, block := range blocks {
		isRule := func(l textLine) bool { return l.arrow == arrow }
		isAnother := slices.ContainsFunc(block, func(l textLine) bool { return isRule(l) && defined[l.left] })
		if i := slices.IndexFunc(block, isRule); isAnother {
			r.warn(token{span: block[i].at}, "copy the one that you want into a file of its own", "this block has a second rule for a name, so it is taken for another grammar, and passed over")
		}
		if isAnother || likeliestArrow(block) != arrow || !slices.ContainsFunc(block, isSure) {
			outside = append(outside, block...)
			continue
		}
		for _, l := range block {
			defined[l.left] = isRule(l) || defined[l.left]
		}
	}
	for _, l := range outside {
		if strings.HasPrefix(l.text, "#") { // a title is a comment too
			r.blankOut(l.at)
		} else {
			r.skipLine(l)
		}
	}
	return true
}

func countOf(lines []textLine, test func(textLine) bool) (n int) {
	for _, l := range lines {
		if test(l) {
			n++
		}
	}
	return n
}

// dropProseParagraphs passes over what comes before the first rule, and each later paragraph that has none.
func (r *reader) dropProseParagraphs(lines []textLine) {
	arrow := likeliestArrow(lines)
	if arrow == "" {
		return
	}
	lefts := map[string]bool{}
	for _, l := range lines {
		lefts[strings.Trim(l.left, "<>")] = lefts[strings.Trim(l.left, "<>")] || l.arrow == arrow
	}
	comments := regexp.MustCompile(`(?s)/\*.*?\*/|\(\*.*\*\)|@\{[^}]*\}`).FindAllStringIndex(string(r.bytes), -1)
	started, afterGap, inProse, last := false, true, false, ""
	for i, l := range lines {
		for len(comments) > 0 && comments[0][1] <= int(l.at.Start) {
			comments = comments[1:]
		}
		text := strings.TrimFunc(l.text, isSpace)
		isComment := len(comments) > 0 && comments[0][0] <= int(l.at.Start)+prefixLength(l.text, isSpace) || isLineComment(text, !started)
		switch {
		case strings.HasPrefix(text, "%start"), strings.HasPrefix(text, "%left"), strings.HasPrefix(text, "%right"):
			r.skipLine(l)
		case l.isBlank(), isComment && l.text[0] == '#':
			afterGap = !strings.HasSuffix(last, "|") && !strings.HasSuffix(last, arrow) && !strings.HasSuffix(last, ",")
		case isComment:
		case startsRule(lines[i:], arrow):
			started, afterGap, inProse, last = true, false, false, text
		case !started, inProse, afterGap && isProse(l, lefts):
			inProse = true
			r.skipLine(l)
		default:
			afterGap, last = false, text
		}
	}
}

func isLineComment(text string, atTop bool) bool {
	openers := []string{"#", "//", "--", ";", "%"}
	if !atTop {
		openers = openers[:2]
	}
	return slices.ContainsFunc(openers, func(opener string) bool { return strings.HasPrefix(text, opener) })
}

// startsRule allows for a left side of several symbols, and for one alone on its line.
func startsRule(lines []textLine, arrow string) bool {
	left, _, found := strings.Cut(lines[0].text, arrow)
	if !found {
		return len(lines) > 1 && strings.HasPrefix(strings.TrimSpace(lines[1].text), arrow) && len(wordsOf(left)) < 5
	}
	words := wordsOf(left)
	isSentence := len(words) > 2 && (strings.ContainsAny(left, "(),{") || len(words) > 3 && len(left) > 4*len(words) && !isAmbiguousArrow(arrow) && !strings.Contains(left, "<"))
	return lines[0].arrow == arrow || len(words) > 0 && !isSentence && lines[0].arrow == "" && !strings.Contains(left, ":")
}

// isProse reports whether a line, after a blank one, is unlike more of a rule.
func isProse(l textLine, lefts map[string]bool) bool {
	text, words := strings.TrimSpace(l.text), wordsOf(l.text)
	known := len(slices.DeleteFunc(slices.Clone(words), func(w string) bool { return !lefts[w] }))
	isIndented := prefixLength(l.text, isSpace) > 0
	return strings.IndexAny(text, bars+";.)]}") != 0 && arrowAt(text) == "" && (2*known < len(words) && (!isIndented || len(words) > 3) || len(words) < 2 && !isIndented)
}
