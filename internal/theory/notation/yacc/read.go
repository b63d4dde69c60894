// Package yacc reads the grammar in a yacc or bison file, and skips its code.
package yacc

import (
	"slices"
	"strconv"
	"strings"

	"lispkit/internal/support/doubts"
	"lispkit/internal/support/limit"
	"lispkit/internal/support/remedy"
	"lispkit/internal/theory/grammar"
	"lispkit/internal/theory/notation/bnf"
	"lispkit/lexer/source"
)

// alternative is one production, as the tokens with which it was written.
type alternative struct {
	left  token
	right []token // the symbols, and any actions in the middle of the rule; a final action is left out
	prec  *token  // the token after %prec, or nil
}

// reader parses the tokens of a file into declarations and alternatives.
type reader struct {
	file         *source.File
	tokens       []token // the tokens that have not been read yet
	alternatives []alternative

	declared      map[string]bool   // the declared terminals, spelt as in the file: NUM or '+'
	aliases       map[string]token  // %token LE "<=" maps "<=", with its quotes, to LE
	numbers       map[int64]token   // %token NUM 300 maps 300 to NUM
	tokenOrder    []token           // the declared terminals, in the order in which bison numbers them
	hasTokenLine  map[string]bool   // the terminals that %token has declared, and not just %left or the like
	precedence    []precedenceLevel // from the lowest precedence to the highest
	start         *token            // the name after %start, or nil
	noDefaultPrec bool              // after %no-default-prec, only %prec gives a production a precedence
}

// precedenceLevel is a line such as %left '+' '-'.
type precedenceLevel struct {
	associativity grammar.Associativity
	symbols       []token
}

// Read reads a whole yacc file, or a file that has only yacc's rules.
func Read(file *source.File) (g *grammar.Grammar, err error) {
	defer limit.Catch(&err)
	r := &reader{
		file:         file,
		tokens:       scan(file),
		declared:     map[string]bool{},
		aliases:      map[string]token{},
		numbers:      map[int64]token{},
		hasTokenLine: map[string]bool{},
	}
	for r.peek(0).kind != endToken {
		switch t := r.peek(0); {
		case t.is("%%"), t.is(";"), t.kind == codeToken && r.alternatives == nil:
			r.next()
		case t.kind == directiveToken:
			r.declaration()
		case r.atRule():
			r.rule()
		default:
			r.fail(t, "a rule is written name : symbols | symbols ;",
				"expected a rule or a declaration, found '%s'", doubts.Excerpt(t.text))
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

// atRule reports whether a new rule starts here, with "name :" or "name[label] :".
// This is how the end of a rule is found, since its ; may be left out.
func (r *reader) atRule() bool {
	return r.peek(0).kind == nameToken && (r.peek(1).is(":") || r.peek(1).kind == labelToken && r.peek(2).is(":"))
}

// associativities holds the directives that give terminals a precedence.
var associativities = map[string]grammar.Associativity{
	"%left": grammar.Left, "%right": grammar.Right,
	"%nonassoc": grammar.NonAssociative, "%binary": grammar.NonAssociative,
	"%precedence": grammar.Unspecified,
}

// declaration reads a directive and its arguments. Directives that do not affect the grammar are ignored.
func (r *reader) declaration() {
	keyword := r.next()
	associativity, givesPrecedence := associativities[keyword.text]
	mayGiveNumbers := givesPrecedence || keyword.is("%token")
	var symbols []token
	for !r.atEndOfDeclaration() {
		t := r.next()
		if n, err := strconv.ParseInt(t.text, 0, 32); err == nil && symbols != nil && mayGiveNumbers {
			r.numbers[n] = symbols[len(symbols)-1]
		}
		// In %token NUM _("number"), the _ is not a symbol: it asks bison to translate the alias.
		isTranslationMark := t.text == "_" && r.peek(0).is("(")
		if t.isSymbol() && !isTranslationMark {
			symbols = append(symbols, t)
		}
	}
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

func (r *reader) atEndOfDeclaration() bool {
	t := r.peek(0)
	return t.kind == endToken || t.kind == directiveToken || t.is(";") || r.atRule()
}

// declare records the terminals of one declaration. On a %token line, a string after a name is an alias
// for that name, as in %token LE "<=".
func (r *reader) declare(symbols []token, isTokenLine bool) {
	for i, t := range symbols {
		r.declared[t.text] = true
		isAlias := isTokenLine && t.kind == stringToken && i > 0 && symbols[i-1].kind != stringToken
		if isAlias {
			r.aliases[t.text] = symbols[i-1]
		} else {
			r.recordOrder(t, isTokenLine)
		}
	}
}

func (r *reader) rule() {
	left := r.next()
	for !r.next().is(":") { // skip the colon, and any [label] before it
	}
	r.alternative(left)
	for r.peek(0).is("|") || r.peek(0).is(";") {
		if r.next().is("|") {
			r.alternative(left)
		}
	}
}

// alternative reads one right side of the rule for left.
func (r *reader) alternative(left token) {
	a := alternative{left: left}
	for t := r.peek(0); !r.atRule(); t = r.peek(0) {
		switch {
		case t.isSymbol(), t.kind == codeToken:
			a.right = append(a.right, r.next())
		case t.kind == labelToken, t.is("%empty"), t.is("%?"):
			r.next()
		case t.is("=") && r.peek(1).kind == codeToken: // early versions of yacc wrote = { … } for an action
			r.next()
		case t.is("%prec"):
			r.next()
			a.prec = new(r.next())
			if !a.prec.isSymbol() {
				r.fail(t, "", "a token must follow %%prec")
			}
		case slices.ContainsFunc([]string{"%dprec", "%merge", "%expect", "%expect-rr"}, t.is):
			// Skip the directive and its argument.
			r.next()
			r.next()
		case t.kind == endToken, t.kind == directiveToken, t.is("|"), t.is(";"):
			r.add(a)
			return
		default:
			hint := remedy.Join(remedy.Say("in yacc's notation a character is quoted, as in '+'"),
				remedy.Set("; for other notations, see %s", remedy.Notation))
			panic(hint.On(r.file.Errorf(t.span, "unexpected '%s' in a rule", doubts.Excerpt(t.text))))
		}
	}
	r.add(a)
}

// add records an alternative without its final action, which has no effect on the grammar.
func (r *reader) add(a alternative) {
	if last := len(a.right) - 1; last >= 0 && a.right[last].kind == codeToken {
		a.right = a.right[:last]
	}
	r.alternatives = append(r.alternatives, a)
}

// Recognise reports whether a file is surely written for yacc: it has a declaration or a %% line.
func Recognise(text string) bool {
	for line := range strings.Lines(text) {
		word, _, _ := strings.Cut(strings.TrimSpace(strings.ReplaceAll(line, "\t", " ")), " ")
		_, givesPrecedence := associativities[word]
		if givesPrecedence || slices.Contains([]string{"%%", "%{", "%token", "%start", "%union"}, word) {
			return true
		}
	}
	return false
}

// RecogniseRules reports whether a file looks like yacc rules without declarations, such as "s : t | ;".
// The file must be valid yacc, and have no sign of BNF or EBNF: an ε, <name>, [name], or braces that hold no C.
func RecogniseRules(file *source.File) bool {
	g, err := Read(file)
	if err != nil {
		return false
	}
	hasRule := func(name string) bool {
		return slices.ContainsFunc(g.Productions, func(p grammar.Production) bool { return p.Left.Name == name })
	}
	isSignOfBNF := func(t token) bool {
		switch t.kind {
		case nameToken:
			looksEmpty := strings.Trim(t.text, "εϵɛƐλ") == "" || bnf.MayMeanEpsilon(t.text)
			return looksEmpty && !hasRule(t.text)
		case codeToken:
			looksLikeC := strings.ContainsAny(t.text, "$;") || strings.Contains(t.text, "/*")
			isEmptyAction := strings.Trim(t.text, "{} \n") == ""
			return !looksLikeC && !isEmptyAction
		default:
			return t.kind == labelToken
		}
	}
	return !slices.ContainsFunc(scan(file), isSignOfBNF)
}
