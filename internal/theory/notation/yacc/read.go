// Package yacc reads the grammar in a yacc or bison file, and skips its code.
package yacc

import (
	"slices"
	"strconv"
	"strings"

	"lispkit/internal/support/draw"
	"lispkit/internal/support/limit"
	"lispkit/internal/support/remedy"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/notation/bnf"
	"lispkit/lexer/source"
)

// alternative is a production as it is written.
type alternative struct {
	left  token
	right []token // symbols, and the code of actions that are not last
	prec  *token
}

type reader struct {
	file         *source.File
	tokens       []token
	alternatives []alternative

	declared      map[string]bool  // the tokens, as they are written
	aliases       map[string]token // by the text in quotes, the token that it stands for
	numbers       map[int64]token  // the tokens that are given one
	tokenOrder    []token          // of the declared tokens
	hasTokenLine  map[string]bool  // those that a %token has put in that order
	precedence    []precedenceLevel
	start         *token
	noDefaultPrec bool
}

// precedenceLevel is a line such as %left '+' '-'.
type precedenceLevel struct {
	associativity grammar.Associativity
	symbols       []token
}

// Read reads a whole file, or just its rules.
func Read(file *source.File) (g *grammar.Grammar, err error) {
	defer limit.Catch(&err)
	r := &reader{file: file, tokens: scan(file), declared: map[string]bool{}, aliases: map[string]token{}, numbers: map[int64]token{}, hasTokenLine: map[string]bool{}}
	for r.peek(0).kind != endToken {
		switch t := r.peek(0); {
		case t.is("%%"), t.is(";"), t.kind == codeToken && r.alternatives == nil:
			r.next()
		case t.kind == directiveToken:
			r.declaration()
		case r.atRule():
			r.rule()
		default:
			r.fail(t, "a rule is written name : symbols | symbols ;", "expected a rule or a declaration, found '%s'", draw.Shorten(t.text, 30))
		}
	}
	if r.alternatives == nil {
		r.fail(r.peek(0), "the rules come after the first %%", "there are no rules")
	}
	return r.build(), nil
}

func (r *reader) peek(n int) token { return r.tokens[min(n, len(r.tokens)-1)] }

func (r *reader) next() token {
	t := r.tokens[0]
	if t.kind != endToken {
		r.tokens = r.tokens[1:]
	}
	return t
}

func (r *reader) fail(t token, hint, format string, args ...any) {
	panic(r.file.Errorf(t.span, format, args...).WithHint(hint))
}

// atRule looks for a name and a colon: the ; after the rule before may be left out.
func (r *reader) atRule() bool {
	return r.peek(0).kind == nameToken && (r.peek(1).is(":") || r.peek(1).kind == labelToken && r.peek(2).is(":"))
}

var associativities = map[string]grammar.Associativity{
	"%left": grammar.Left, "%right": grammar.Right, "%nonassoc": grammar.NonAssociative, "%binary": grammar.NonAssociative,
	"%precedence": grammar.Unspecified,
}

func (r *reader) declaration() {
	keyword := r.next()
	var symbols []token
	for t := r.peek(0); t.kind != endToken && t.kind != directiveToken && !t.is(";") && !r.atRule(); t = r.peek(0) {
		r.next()
		_, declares := associativities[keyword.text]
		if n, err := strconv.ParseInt(t.text, 0, 32); err == nil && symbols != nil && (declares || keyword.is("%token")) {
			r.numbers[n] = symbols[len(symbols)-1]
		}
		if t.isSymbol() && (t.text != "_" || !r.peek(0).is("(")) { // _("…") marks an alias for translation
			symbols = append(symbols, t)
		}
	}
	associativity, givesPrecedence := associativities[keyword.text]
	switch {
	case givesPrecedence:
		r.precedence = append(r.precedence, precedenceLevel{associativity, symbols})
		r.declare(symbols, false)
	case keyword.is("%token"), keyword.is("%term"):
		r.declare(symbols, true)
	case keyword.is("%start") && len(symbols) == 1:
		r.start = &symbols[0]
	case keyword.is("%start"):
		hint := remedy.Join(remedy.Say("leave one"), remedy.Set("; %s can choose another", remedy.Start))
		panic(hint.On(r.file.Errorf(keyword.span, "%%start must name one symbol")))
	case keyword.is("%no-default-prec"), keyword.is("%default-prec"):
		r.noDefaultPrec = keyword.is("%no-default-prec")
	}
}

func (r *reader) declare(symbols []token, withAliases bool) {
	for i, t := range symbols {
		r.declared[t.text] = true
		if withAliases && t.kind == stringToken && i > 0 && symbols[i-1].kind != stringToken {
			r.aliases[t.text] = symbols[i-1]
		} else {
			r.recordOrder(t, withAliases)
		}
	}
}

func (r *reader) rule() {
	left := r.next()
	for !r.next().is(":") {
	}
	r.alternative(left)
	for r.peek(0).is("|") || r.peek(0).is(";") {
		if r.next().is("|") {
			r.alternative(left)
		}
	}
}

func (r *reader) alternative(left token) {
	a := alternative{left: left}
	for t := r.peek(0); !r.atRule(); t = r.peek(0) {
		switch {
		case t.isSymbol(), t.kind == codeToken:
			a.right = append(a.right, r.next())
		case t.kind == labelToken, t.is("%empty"), t.is("%?"):
			r.next()
		case t.is("=") && r.peek(1).kind == codeToken: // the oldest yaccs have = before an action
			r.next()
		case t.is("%prec"):
			r.next()
			a.prec = new(r.next())
			if !a.prec.isSymbol() {
				r.fail(t, "", "a token must follow %%prec")
			}
		case slices.ContainsFunc([]string{"%dprec", "%merge", "%expect", "%expect-rr"}, t.is):
			r.next()
			r.next()
		case t.kind == endToken, t.kind == directiveToken, t.is("|"), t.is(";"):
			r.add(a)
			return
		default:
			hint := remedy.Join(remedy.Say("in yacc's notation a character is quoted, as in '+'"), remedy.Set("; for other notations, see %s", remedy.Notation))
			panic(hint.On(r.file.Errorf(t.span, "unexpected '%s' in a rule", draw.Shorten(t.text, 30))))
		}
	}
	r.add(a)
}

func (r *reader) add(a alternative) {
	if last := len(a.right) - 1; last >= 0 && a.right[last].kind == codeToken {
		a.right = a.right[:last]
	}
	r.alternatives = append(r.alternatives, a)
}

// Recognise reports whether a file is surely yacc's: it has a declaration or a %% line.
func Recognise(text string) bool {
	for line := range strings.Lines(text) {
		word, _, _ := strings.Cut(strings.TrimSpace(strings.ReplaceAll(line, "\t", " ")), " ")
		if _, ok := associativities[word]; ok || slices.Contains([]string{"%%", "%{", "%token", "%start", "%union"}, word) {
			return true
		}
	}
	return false
}

// RecogniseRules reports whether a file could be just yacc's rules. Braces
// with no sign of C in them are more likely EBNF's, or terminals.
func RecogniseRules(file *source.File) bool {
	g, err := Read(file)
	if err != nil {
		return false
	}
	hasRule := func(name string) bool {
		return slices.ContainsFunc(g.Productions, func(p grammar.Production) bool { return p.Left.Name == name })
	}
	return !slices.ContainsFunc(scan(file), func(t token) bool {
		isEpsilon := t.kind == nameToken && (strings.Trim(t.text, "εϵɛƐλ") == "" || bnf.IsEmptyWord(t.text)) && !hasRule(t.text)
		isCode := strings.ContainsAny(t.text, "$;") || strings.Trim(t.text, "{} \n") == "" || strings.Contains(t.text, "/*")
		return t.kind == codeToken && !isCode || t.kind == labelToken || isEpsilon
	})
}
