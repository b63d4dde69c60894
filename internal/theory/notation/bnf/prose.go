package bnf

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"lispkit/lexer/source"
)

// A grammar often comes with a title, or inside a page of prose. Such text is overwritten with spaces
// before the rules are read. It is not deleted, so errors still point at the right line and column.

// maxRuleStart is how many bytes of a line are searched for a left side and an arrow.
// The limit saves time on very long lines, and is far more than a name needs.
const maxRuleStart = 200

// These limits tell prose from rules by counting words. If they were lower, a rule with a long left side
// would be skipped as prose. If they were higher, a short sentence would be read as part of the grammar.
const (
	maxWordsOnLeftSideLine   = 4 // in a left side whose arrow is on the next line
	maxWordsWithPunctuation  = 2 // before an arrow, if a comma or a bracket is there too
	maxLongWords             = 3 // before an arrow, if they are too long to be symbols such as a or B1
	maxBytesPerShortWord     = 4 // the average size of such a symbol, with the space after it
	maxWordsOfIndentedPhrase = 3 // in an indented line that continues a rule, but has few non-terminals
)

// HasRules reports whether some line of text surely starts a rule, as "S ->" or "<two words> ::=" does.
func HasRules(text string) bool {
	return regexp.MustCompile(`(?m)^\s*(<[^>]+>|[\w']+)[ \t]*(->|→|::=)`).MatchString(text)
}

// textLine is a line of the file, before it is split into tokens.
type textLine struct {
	at          source.Span
	text        string
	left, arrow string // "S" and "->" for the line "S -> a"; both are "" if the line does not start like a rule
}

// ruleStart matches the start of a rule, such as "(1) Expr ->". Group 1 is the name, and group 2 is the arrow.
var ruleStart = sync.OnceValue(func() *regexp.Regexp {
	quoted := make([]string, len(arrows))
	for i, arrow := range arrows {
		quoted[i] = regexp.QuoteMeta(arrow)
	}
	const (
		number    = `(?:[(\[]?\d[\d.]*[)\]:]?\s+)?`                    // 1., (1), [1.2], 1: or nothing
		bracketed = `[` + leftAngles + `][^<>]+?[` + rightAngles + `]` // <two words>
		word      = `[\pL\pN_][\pL\pN\pM_'′’-]*?`                      // E' or if-stmt
	)
	anyArrow := strings.Join(quoted, "|")
	return regexp.MustCompile(`^\s*` + number + `(` + bracketed + `|` + word + `)\s*(` + anyArrow + `)`)
})

func linesOf(text string) (lines []textLine) {
	offset := 0
	for text := range strings.Lines(text) {
		l := textLine{at: source.Span{Start: source.Pos(offset)}, text: strings.TrimSuffix(text, "\n")}
		l.at.End = l.at.Start + source.Pos(len(l.text))
		if found := ruleStart().FindStringSubmatchIndex(text[:min(len(text), maxRuleStart)]); found != nil {
			nameStart, nameEnd, arrowStart := found[2], found[3], found[4]
			l.left, l.arrow = text[nameStart:nameEnd], arrowAt(text[arrowStart:])
		}
		lines, offset = append(lines, l), offset+len(text)
	}
	return lines
}

func (l textLine) isBlank() bool { return strings.TrimFunc(l.text, isSpace) == "" }

// isRule reports whether the line starts a rule. A heading such as "Grammar:" does not.
func (l textLine) isRule() bool {
	return l.arrow != "" && (l.arrow != ":" || !strings.HasSuffix(strings.TrimSpace(l.text), ":"))
}

// likeliestArrow guesses which arrow the rules use, or returns "" if no line starts a rule. An arrow such as ->
// wins over =, := and :, which prose has too. Otherwise the first arrow wins, except that a line such as
// "Note: read this" gives way to a later rule that has a | and is not indented.
func likeliestArrow(lines []textLine) (arrow string) {
	for _, l := range lines {
		if !l.isRule() {
			continue
		}
		if !isAmbiguousArrow(l.arrow) {
			return l.arrow
		}
		isClearRule := strings.Contains(l.text, "|") && prefixLength(l.text, isSpace) == 0
		if arrow == "" || arrow == ":" && isClearRule {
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

// skipLine overwrites a line with spaces. If the line has letters or digits, a warning will list it.
func (r *reader) skipLine(l textLine) {
	if strings.ContainsFunc(l.text, unicode.IsLetter) || strings.ContainsFunc(l.text, unicode.IsDigit) {
		r.skippedLines = append(r.skippedLines, l.at)
	}
	r.blankOut(l.at)
}

// dropProse sets r.text to the file's text without its prose, and warns about the lines that were skipped.
func (r *reader) dropProse() {
	r.bytes = []byte(r.File.Text)
	if !r.keepCodeBlocks() && r.isMarkdown() {
		r.dropMarkup()
	}
	r.dropProseParagraphs(linesOf(string(r.bytes)))
	r.text = string(r.bytes)
	if r.skippedLines != nil {
		slices.SortFunc(r.skippedLines, func(a, b source.Span) int { return int(a.Start - b.Start) })
		r.warn(token{span: r.skippedLines[0]}, "a comment starts with #",
			"what is no rule is passed over: %s", r.lineRanges(r.skippedLines))
	}
}

// dropMarkup overwrites the formatting of Markdown with spaces, for a page whose rules are not in code blocks.
func (r *reader) dropMarkup() {
	boldWord := regexp.MustCompile(`\*\*(\pL[\pL\pN_']*)\*\*`) // **Expr**
	r.bytes = boldWord.ReplaceAll(r.bytes, []byte("  $1  "))
	markup := regexp.MustCompile(`(?m)^ *(?:[-*+>] |#+ .*)` + // a bullet, the > of a quotation, or a whole heading
		"|`" + // a backquote around code
		`|<br */?>|</?(?:pre|code)>` + // <br>, <pre> or <code>
		`|\\$`) // a backslash that ends a line
	for _, at := range markup.FindAllIndex(r.bytes, -1) {
		r.blankOut(source.Span{Start: source.Pos(at[0]), End: source.Pos(at[1])})
	}
}

func (r *reader) isMarkdown() bool {
	return strings.HasSuffix(strings.ToLower(r.File.Name), ".md") || strings.HasSuffix(r.File.Name, ".markdown")
}

// splitCodeBlocks returns the lines of each fenced code block of Markdown, and the lines outside the blocks.
// It overwrites the fences themselves with spaces.
func (r *reader) splitCodeBlocks() (blocks [][]textLine, outside []textLine) {
	inside := false
	for _, l := range linesOf(r.File.Text) {
		text := strings.TrimSpace(l.text)
		startsWithFence := strings.HasPrefix(text, "```") || strings.HasPrefix(text, "~~~")
		isInlineCode := strings.Count(text, "```") > 1
		switch {
		case startsWithFence && !isInlineCode:
			inside = !inside
			if inside {
				blocks = append(blocks, nil)
			}
			r.blankOut(l.at)
		case inside:
			blocks[len(blocks)-1] = append(blocks[len(blocks)-1], l)
		default:
			outside = append(outside, l)
		}
	}
	return blocks, outside
}

// isSurelyRule reports whether the line is a rule, and not an assignment such as x = 1 in an example program.
func (l textLine) isSurelyRule() bool {
	return l.isRule() && (!isAmbiguousArrow(l.arrow) || strings.ContainsAny(l.text, `|"'`))
}

// keepCodeBlocks reports whether the grammar is in fenced code blocks, and if so skips all the other text.
// The block with the most rules decides the arrow. A block that defines a non-terminal again is taken for
// another grammar, and is skipped too.
func (r *reader) keepCodeBlocks() bool {
	blocks, outside := r.splitCodeBlocks()
	countRules := func(block []textLine) int { return countOf(block, textLine.isSurelyRule) }
	// The extra nil keeps MaxFunc from panicking when there are no blocks.
	largest := slices.MaxFunc(append(blocks, nil), func(a, b []textLine) int { return countRules(a) - countRules(b) })
	arrow := likeliestArrow(largest)
	hasArrow := func(l textLine) bool { return l.arrow == arrow }
	rulesOutside := countOf(outside, func(l textLine) bool { return hasArrow(l) && l.isSurelyRule() })
	if countRules(largest) == 0 || rulesOutside > countRules(largest) {
		return false
	}
	defined := map[string]bool{}
	for _, block := range blocks {
		isAnotherGrammar := slices.ContainsFunc(block, func(l textLine) bool { return hasArrow(l) && defined[l.left] })
		if isAnotherGrammar {
			firstRule := block[slices.IndexFunc(block, hasArrow)]
			r.warn(token{span: firstRule.at}, "copy the one that you want into a file of its own",
				"this block has a second rule for a name, so it is taken for another grammar, and passed over")
		}
		if isAnotherGrammar || likeliestArrow(block) != arrow || countRules(block) == 0 {
			outside = append(outside, block...)
			continue
		}
		for _, l := range block {
			if hasArrow(l) {
				defined[l.left] = true
			}
		}
	}
	for _, l := range outside {
		if strings.HasPrefix(l.text, "#") { // a heading is also a valid comment, so it needs no warning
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

// dropProseParagraphs skips the text before the first rule. After that, it skips from any paragraph
// that starts like prose up to the next rule. Comments are left for the scanner.
func (r *reader) dropProseParagraphs(lines []textLine) {
	arrow := likeliestArrow(lines)
	if arrow == "" {
		return
	}
	nonterminals := map[string]bool{}
	for _, l := range lines {
		if l.arrow == arrow {
			nonterminals[strings.Trim(l.left, "<>")] = true
		}
	}
	// Lines inside /* … */, (* … *) or an action @{ … } are never prose. Each match is a start and an end offset.
	comments := regexp.MustCompile(`(?s)/\*.*?\*/|\(\*.*\*\)|@\{[^}]*\}`).FindAllStringIndex(string(r.bytes), -1)
	seenRule, startsParagraph, inProse := false, true, false
	lastKept := "" // the latest line that belongs to a rule
	for i, l := range lines {
		for len(comments) > 0 && comments[0][1] <= int(l.at.Start) {
			comments = comments[1:]
		}
		text := strings.TrimFunc(l.text, isSpace)
		inBlockComment := len(comments) > 0 && comments[0][0] <= int(l.at.Start)+prefixLength(l.text, isSpace)
		isComment := inBlockComment || isLineComment(text, !seenRule)
		switch {
		case strings.HasPrefix(text, "%start"), strings.HasPrefix(text, "%left"), strings.HasPrefix(text, "%right"):
			r.skipLine(l) // a yacc declaration, which BNF does not have
		case l.isBlank(), isComment && l.text[0] == '#':
			ruleGoesOn := strings.HasSuffix(lastKept, "|") || strings.HasSuffix(lastKept, arrow) ||
				strings.HasSuffix(lastKept, ",")
			startsParagraph = !ruleGoesOn
		case isComment:
		case startsRule(lines[i:], arrow):
			seenRule, startsParagraph, inProse = true, false, false
			lastKept = text
		case !seenRule, inProse, startsParagraph && isProse(l, nonterminals):
			inProse = true
			r.skipLine(l)
		default:
			startsParagraph, lastKept = false, text
		}
	}
}

// isLineComment reports whether a line starts with a comment sign. More signs count above the first rule,
// since they cannot be terminals there.
func isLineComment(text string, aboveRules bool) bool {
	openers := []string{"#", "//"}
	if aboveRules {
		openers = append(openers, "--", ";", "%")
	}
	return slices.ContainsFunc(openers, func(opener string) bool { return strings.HasPrefix(text, opener) })
}

// startsRule reports whether lines[0] starts a rule. Besides S -> a, it accepts a left side of several symbols,
// as in a B -> a b, and a left side whose arrow is on the next line.
func startsRule(lines []textLine, arrow string) bool {
	left, _, hasArrow := strings.Cut(lines[0].text, arrow)
	words := len(wordsOf(left))
	if !hasArrow {
		arrowIsBelow := len(lines) > 1 && strings.HasPrefix(strings.TrimSpace(lines[1].text), arrow)
		return arrowIsBelow && words <= maxWordsOnLeftSideLine
	}
	if lines[0].arrow != "" {
		return lines[0].arrow == arrow
	}
	hasPunctuation := words > maxWordsWithPunctuation && strings.ContainsAny(left, "(),{")
	hasManyLongWords := words > maxLongWords && len(left) > maxBytesPerShortWord*words
	// Before = or inside < >, several long words may be one name.
	mayBeOneName := isAmbiguousArrow(arrow) || strings.Contains(left, "<")
	isSentence := hasPunctuation || hasManyLongWords && !mayBeOneName
	return words > 0 && !isSentence && !strings.Contains(left, ":")
}

// isProse reports whether the first line of a paragraph looks like prose, and not like more of the rule above.
func isProse(l textLine, nonterminals map[string]bool) bool {
	text := strings.TrimSpace(l.text)
	startsLikeRightSide := strings.IndexAny(text, bars+";.)]}") == 0 || arrowAt(text) != ""
	if startsLikeRightSide {
		return false
	}
	words := wordsOf(l.text)
	otherWords := slices.DeleteFunc(slices.Clone(words), func(w string) bool { return nonterminals[w] })
	isMostlyOtherWords := 2*len(otherWords) > len(words)
	if isIndented := prefixLength(l.text, isSpace) > 0; isIndented {
		return isMostlyOtherWords && len(words) > maxWordsOfIndentedPhrase
	}
	isHeading := len(words) <= 1 // one word, or a row of dashes
	return isMostlyOtherWords || isHeading
}
