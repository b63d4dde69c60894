package parser_test

import (
	"slices"
	"testing"

	"lispkit/ast"
	"lispkit/internal/testing/seeded"
)

func TestOperatorsGroupToTheLeft(t *testing.T) {
	checkTrees(t, defaultDialect, []treeCase{
		{"plus", "a + b + c", "(+ (+ a b) c)"},
		{"minus", "a - b - c", "(- (- a b) c)"},
		{"times", "a * b * c", "(* (* a b) c)"},
		{"division", "a / b / c", "(/ (/ a b) c)"},
		{"remainder", "a % b % c", "(% (% a b) c)"},
		{"plus and minus share a level", "a + b - c + d", "(+ (- (+ a b) c) d)"},
		{"times and division share a level", "a * b / c * d", "(* (/ (* a b) c) d)"},
		{"times and remainder share a level", "a * b % c * d", "(* (% (* a b) c) d)"},
		{"division and remainder share a level", "a / b % c / d", "(/ (% (/ a b) c) d)"},
		{"calls", "f(a)(b)(c)", "(((f a) b) c)"},
	})
}

func TestPrecedence(t *testing.T) {
	checkTrees(t, defaultDialect, []treeCase{
		{"times before plus", "a * b + c * d", "(+ (* a b) (* c d))"},
		{"times before minus", "a * b - c * d", "(- (* a b) (* c d))"},
		{"division before plus", "a / b + c / d", "(+ (/ a b) (/ c d))"},
		{"division before minus", "a / b - c / d", "(- (/ a b) (/ c d))"},
		{"remainder before plus", "a % b + c % d", "(+ (% a b) (% c d))"},
		{"remainder before minus", "a % b - c % d", "(- (% a b) (% c d))"},
		{"negation before division", "-a / -b", "(/ (- a) (- b))"},
		{"negation before minus", "-a - -b", "(- (- a) (- b))"},
		{"a call before negation", "-f(a)", "(- (f a))"},
		{"a call before times", "a * f(b)", "(* a (f b))"},
		{"parentheses before times", "(a + b) * c", "(* (+ a b) c)"},
		{"parentheses group to the right", "a - (b - c)", "(- a (- b c))"},
		{"an else reaches as far as it can", "if a then b else c + d", "(if a b (+ c d))"},
		{"a lambda reaches as far as it can", "lambda(x) x + f(x)", "(lambda (x) (+ x (f x)))"},
		{"a lambda stops at a comma", "f(lambda(x) x, y)", "(f (lambda (x) x) y)"},
		{"a lambda stops at and", "f = lambda() a and g = b", "(and (= f (lambda () a)) (= g b))"},
		{"a let stops at its end", "let x = a in x end + b", "(+ (let ((x a)) x) b)"},
	})
}

func TestConstants(t *testing.T) {
	checkTrees(t, defaultDialect, []treeCase{
		{"an integer keeps its last zeros", "100", "100"},
		{"an integer loses its first zeros", "007", "7"},
		{"zero", "000", "0"},
		{"a tilde makes an integer negative", "~007", "-7"},
		{"zero has no sign", "~0", "0"},
		{"an integer may have any size", "18446744073709551616", "18446744073709551616"},
		{"a string", `"a $ b # c"`, `"a $ b # c"`},
		{"the empty string", `""`, `""`},
		{"true", "true", "true"},
		{"false", "false", "false"},
		{"nil", "nil", "nil"},
	})
}

func TestConstructs(t *testing.T) {
	checkTrees(t, defaultDialect, []treeCase{
		{"parentheses leave no node", "((x))", "x"},
		{"a minus before a number is a negation", "-3", "(- 3)"},
		{"two negations", "- -x", "(- (- x))"},
		{"a call without arguments", "f()", "(f)"},
		{"a call with several arguments", "f(a, b + c, g(d))", "(f a (+ b c) (g d))"},
		{"a call of a lambda", "(lambda(x) x)(1)", "((lambda (x) x) 1)"},
		{"a call of a let", "let f = g in f end(1)", "((let ((f g)) f) 1)"},
		{"a call may start on the next line", "f\n(1)", "(f 1)"},
		{"calls of the operators", "cons(car(a), cdr(b))", "(cons (car a) (cdr b))"},
		{"operators as values", "f(eq, leq, atom)", "(f eq leq atom)"},
		{"a lambda without parameters", "lambda() 1", "(lambda () 1)"},
		{"parameters with spaces", "lambda(a b c) a", "(lambda (a b c) a)"},
		{"parameters with commas", "lambda(a, b, c) a", "(lambda (a b c) a)"},
		{"parameters with spaces and commas", "lambda(a b, c) a", "(lambda (a b c) a)"},
		{"a lambda that returns a lambda", "lambda(a) lambda(b) a", "(lambda (a) (lambda (b) a))"},
		{"an if", "if a then b else c", "(if a b c)"},
		{"an if as a condition", "if if a then b else c then d else e", "(if (if a b c) d e)"},
		{"an if after then", "if a then if b then c else d else e", "(if a (if b c d) e)"},
		{"an if after else", "if a then b else if c then d else e", "(if a b (if c d e))"},
		{"a let", "let x = 1 in x end", "(let ((x 1)) x)"},
		{"a letrec", "letrec x = 1 in x end", "(letrec ((x 1)) x)"},
		{"bindings keep their order", "let x = 1 and y = 2 and z = 3 in x end", "(let ((x 1) (y 2) (z 3)) x)"},
		{"a let in a binding", "let x = let y = 1 in y end and z = 2 in x end", "(let ((x (let ((y 1)) y)) (z 2)) x)"},
		{"an accent typed apart joins its letter", "citta\u0300", "citt\u00e0"},
	})
}

func TestEntries(t *testing.T) {
	checkTrees(t, defaultDialect, []treeCase{
		{"an empty script", "", ""},
		{"a script of comments", "# one\n# two", ""},
		{"the last $ is optional", "1 $ 2", "1\n2"},
		{"the last $ adds no entry", "1 $ 2 $", "1\n2"},
		{"a definition", "x = 1 + 2", "(= x (+ 1 2))"},
		{"definitions joined by and are one entry", "x = 1 and y = 2 $ x", "(and (= x 1) (= y 2))\nx"},
		{"comments may stand between any tokens", "f( # one\n1 # two\n)", "(f 1)"},
		{"an entry goes on past the end of a line", "1\n- 2", "(- 1 2)"},
	})
}

// coveredTexts returns the text that n covers, and then the texts of the nodes below n, from left to right.
func coveredTexts(script *ast.Script, n ast.Node) []string {
	texts := []string{script.File.Slice(n.Range())}
	if lambda, ok := n.(*ast.Lambda); ok { // Branches leaves out the parameters
		for _, param := range lambda.Params {
			texts = append(texts, script.File.Slice(param.Span))
		}
	}
	_, children := ast.Branches(n)
	for _, child := range children {
		texts = append(texts, coveredTexts(script, child)...)
	}
	return texts
}

func TestEachNodeCoversItsText(t *testing.T) {
	for _, c := range []struct {
		name, text string
		covered    []string
	}{
		{"constants", `f(~007, "a", true, nil)`, []string{`f(~007, "a", true, nil)`, "f", "~007", `"a"`, "true", "nil"}},
		{"a chain of sums", "a + b - c", []string{"a + b - c", "a + b", "a", "b", "c"}},
		{"a chain of products", "a * b / c", []string{"a * b / c", "a * b", "a", "b", "c"}},
		{"parentheses belong to the node above", "(a + b) * (c)", []string{"(a + b) * (c)", "a + b", "a", "b", "c"}},
		{"a negation", "a - -(b)", []string{"a - -(b)", "a", "-(b)", "b"}},
		{"a chain of calls", "(f)(a)(b)", []string{"(f)(a)(b)", "(f)(a)", "f", "a", "b"}},
		{"an operator as a value", "f(car)", []string{"f(car)", "f", "car"}},
		{"an if", " if a then b else c ", []string{"if a then b else c", "a", "b", "c"}},
		{"a lambda", "f(lambda(a) b )", []string{"f(lambda(a) b )", "f", "lambda(a) b", "a", "b"}},
		{"a let", " let x = (a) in b end ", []string{"let x = (a) in b end", "x = (a)", "x", "a", "b"}},
		{"definitions", "x = a and y = b $", []string{"x = a and y = b", "x = a", "x", "a", "y = b", "y", "b"}},
		{"comments and the $ are left out", "# one\na + b # two\n$", []string{"a + b", "a", "b"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			script := seeded.Must(parse(c.text, defaultDialect))
			if got := coveredTexts(script, script.Entries[0]); !slices.Equal(got, c.covered) {
				t.Errorf("got %q, want %q", got, c.covered)
			}
		})
	}
}

func TestABinaryNodeKnowsWhereItsOperatorIs(t *testing.T) {
	script := seeded.Must(parse("(a)  / b", defaultDialect))
	division := script.Entries[0].Expr.(*ast.Binary)
	if got := script.File.Position(division.OpPos).String(); got != "1:6" {
		t.Errorf("got %s, want 1:6", got)
	}
}
