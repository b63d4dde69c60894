package parser_test

import "testing"

//nolint:misspell // The scripts are misspelt on purpose.
func TestMisspeltKeywords(t *testing.T) {
	checkErrors(t, defaultDialect, []errorCase{
		{"let in capitals", "LET x = 1 in x end", reported{
			{At: "1:5", On: "x", Says: "expected an operator or '$'", Hint: "write 'let', not 'LET'"}}},
		{"let in capitals, where the value uses the name", "LET x = x + 1 in x end", reported{
			{At: "1:5", On: "x", Says: "expected an operator or '$'", Hint: "write 'let', not 'LET'"}}},
		{"in in capitals", "let x = 1 IN x end", reported{
			{At: "1:11", On: "IN", Says: "expected 'in'", Hint: "write 'in', not 'IN'"}}},
		{"if in capitals", "If a then 1 else 2", reported{
			{At: "1:4", On: "a", Says: "expected an operator or '$'", Hint: "write 'if', not 'If'"}}},
		{"lambda with a capital", "Lambda(x) x", reported{
			{At: "1:11", On: "x", Says: "expected an operator or '$'", Hint: "write 'lambda', not 'Lambda'"}}},
		{"let", "lett x = 1 in x end", reported{
			{At: "1:6", On: "x", Says: "expected an operator or '$'", Hint: "is 'lett' a misspelling of 'let'?"}}},
		{"letrec", "letrce f = 1 in f end", reported{
			{At: "1:8", On: "f", Says: "expected an operator or '$'", Hint: "is 'letrce' a misspelling of 'letrec'?"}}},
		{"lambda", "let f = lamda(x) x in f end", reported{
			{At: "1:18", On: "x", Says: "expected 'in'", Hint: "is 'lamda' a misspelling of 'lambda'?"}}},
		{"lambda without parentheses", "lamda x", reported{
			{At: "1:7", On: "x", Says: "expected an operator or '$'", Hint: "misspelling of 'lambda'"}}},
		{"if", "iff a then 1 else 2", reported{
			{At: "1:5", On: "a", Says: "expected an operator or '$'", Hint: "is 'iff' a misspelling of 'if'?"}}},
		{"if, with its condition in parentheses", "iff (a) then 1 else 2", reported{
			{At: "1:9", On: "then", Says: "expected an operator or '$'", Hint: "misspelling of 'if'"}}},
		{"then", "if true thn 1 else 2", reported{
			{At: "1:9", On: "thn", Says: "expected 'then'", Hint: "is 'thn' a misspelling of 'then'?"}}},
		{"else", "if true then 1 esle 2", reported{
			{At: "1:16", On: "esle", Says: "expected 'else'", Hint: "is 'esle' a misspelling of 'else'?"}}},
		{"end", "let x = 1 in x edn", reported{
			{At: "1:16", On: "edn", Says: "expected 'end'", Hint: "is 'edn' a misspelling of 'end'?"}}},
		{"and, in a let", "let x = 1 adn y = 2 in x end", reported{
			{At: "1:11", On: "adn", Says: "expected 'in'", Hint: "is 'adn' a misspelling of 'and'?"}}},
		{"and, in a definition", "x = 1 adn y = 2", reported{
			{At: "1:7", On: "adn", Says: "expected an operator or '$'", Hint: "is 'adn' a misspelling of 'and'?"}}},
		{"a keyword in the italic letters of a PDF", "let x = 1 𝑖𝑛 x end", reported{
			{At: "1:11", On: "𝑖𝑛", Says: "expected 'in'", Hint: "type 'in' afresh"}}},
		{"a word like and, with no binding after it", "x = 1 adn y", reported{
			{At: "1:7", On: "adn", Says: "expected an operator or '$'"}}},
		{"a word like and, where no binding may follow", "(a + 2 adn y = 2)", reported{
			{At: "1:8", On: "adn", Says: "expected ')'"}}},
		{"a word like a keyword that is not needed here", "let x = 1 thn x end", reported{
			{At: "1:11", On: "thn", Says: "expected 'in'"}}},
		{"a word like let, with no binding after it", "lett x", reported{
			{At: "1:6", On: "x", Says: "expected an operator or '$'", Hint: "lett(…)"}}},
		{"a word like let, before a number", "lett 1 = 2", reported{
			{At: "1:6", On: "1", Says: "expected an operator or '$'", Hint: "lett(…)"}}},
		{"a word like lambda at the end of the input", "(lamda", reported{
			{At: "1:7", Says: "expected ')'", Hint: "add the missing ')'"}}},
		{"a word like lambda that an operator follows", "lamda + *", reported{
			{At: "1:9", On: "*", Says: "expected an expression", Hint: "a value must follow '+'"}}},
		{"a word like if outside the unfinished construct", "iff(1 2)", reported{
			{At: "1:7", On: "2", Says: "expected ',' or ')' after this argument", Hint: "commas: iff(1, 2)"}}},
		{"a word like if in an earlier entry", "iff $ )", reported{
			{At: "1:7", On: ")", Says: "expected an expression", Hint: "something is missing"}}},
		{"a word like letrec that is called", "letre(1)\nx = 2", reported{
			{At: "2:1", On: "x", Says: "expected an operator or '$'", Hint: "end the entry above"}}},
	})
}

func TestLispSyntax(t *testing.T) {
	checkErrors(t, defaultDialect, []errorCase{
		{"define", "(define x 1)", reported{
			{At: "1:9", On: "x", Says: "expected ')'", Hint: "for (define x 1) write x = 1"}}},
		{"define, with the error in an inner list", "(define (f x) (g x))", reported{
			{At: "1:12", On: "x", Says: "expected ',' or ')' after this argument",
				Hint: "for (define x 1) write x = 1"}}},
		{"defun", "(defun f (x) x)", reported{
			{At: "1:8", On: "f", Says: "expected ')'", Hint: "for (define x 1) write x = 1"}}},
		{"a variable named define is not Lisp", "let define = 1 2 in 3 end", reported{
			{At: "1:16", On: "2", Says: "expected 'in'"}}},
		{"prefix plus", "(+ 1 2)", reported{
			{At: "1:2", On: "+", Says: "expected an expression", Hint: "write 1 + 2, not (+ 1 2)"}}},
		{"prefix minus", "(- 1 2)", reported{
			{At: "1:6", On: "2", Says: "expected ')'", Hint: "write 1 - 2, not (- 1 2)"}}},
		{"prefix times", "(* 2 3)", reported{
			{At: "1:1", On: "(*", Says: "'(*' starts neither a product nor a comment",
				Hint: "arithmetic is infix, as in 2 * 3"}}},
		{"a negation before a stray keyword is not prefix minus", "(- 1 then)", reported{
			{At: "1:6", On: "then", Says: "expected ')'"}}},
		{"nested operators", "(car (cdr nil))", reported{
			{At: "1:11", On: "nil", Says: "expected ',' or ')' after this argument", Hint: "write car(cdr(l))"}}},
		{"nested operators in a definition", "x = (car (cdr l))", reported{
			{At: "1:15", On: "l", Says: "expected ',' or ')' after this argument", Hint: "write car(cdr(l))"}}},
		{"nested functions", "(length (list 1 2))", reported{
			{At: "1:15", On: "1", Says: "expected ',' or ')' after this argument",
				Hint: "not written in prefix form"}}},
		{"nested functions after a $", "1 $ (length (list 1 2))", reported{
			{At: "1:19", On: "1", Says: "expected ',' or ')' after this argument",
				Hint: "not written in prefix form"}}},
		{"nested functions on a later line", "x =\n  (length (list 1 2))", reported{
			{At: "2:17", On: "1", Says: "expected ',' or ')' after this argument",
				Hint: "not written in prefix form"}}},
		{"a call without a space lacks only a comma", "(max(a 2))", reported{
			{At: "1:8", On: "2", Says: "expected ',' or ')' after this argument", Hint: "commas: max(a, 2)"}}},
		{"a call with a space, outside parentheses, lacks only a comma", "max (a 2)", reported{
			{At: "1:8", On: "2", Says: "expected ',' or ')' after this argument", Hint: "commas: max(a, 2)"}}},
		{"an operator passed to a function lacks only a comma", "map(car l)", reported{
			{At: "1:9", On: "l", Says: "expected ',' or ')' after this argument", Hint: "commas: map(car, l)"}}},
		{"a printed list", "(1 2 3)", reported{
			{At: "1:4", On: "2", Says: "expected ')'", Hint: "that is how a list prints"}}},
		{"a printed list of lists", "(1 (2 3))", reported{
			{At: "1:7", On: "3", Says: "expected ',' or ')' after this argument",
				Hint: "it is written list(1, list(2, 3))"}}},
		{"a printed list that starts with a string", `("a" (b c))`, reported{
			{At: "1:9", On: "c", Says: "expected ',' or ')' after this argument", Hint: "that is how a list prints"}}},
		{"a printed list that starts with a boolean", "(true (2 3))", reported{
			{At: "1:10", On: "3", Says: "expected ',' or ')' after this argument", Hint: "that is how a list prints"}}},
		{"a printed list that starts with nil", "(nil (2 3))", reported{
			{At: "1:9", On: "3", Says: "expected ',' or ')' after this argument", Hint: "that is how a list prints"}}},
		{"a constant before a stray keyword is not a printed list", "(1 then)", reported{
			{At: "1:4", On: "then", Says: "expected ')'"}}},
		{"a group that starts with a name is not a printed list", "(a + 1 2)", reported{
			{At: "1:8", On: "2", Says: "expected ')'"}}},
		{"#t", "if #t then 1 else 2", reported{
			{At: "1:3", Says: "expected an expression",
				Hint: "# starts a comment, which hides the rest of the line; the booleans"}}},
		{"#f at the end of the input", "x = #f", reported{
			{At: "1:4", Says: "expected an expression", Hint: "the booleans are true and false"}}},
		{"#True", "x = #True", reported{
			{At: "1:4", Says: "expected an expression", Hint: "the booleans are true and false"}}},
		{"#false", "f(#false)", reported{
			{At: "1:3", Says: "expected an expression", Hint: "the booleans are true and false"}}},
		{"a vector", "x = #(1 2)", reported{
			{At: "1:4", Says: "expected an expression", Hint: "# starts a comment"}}},
		{"a character", `x = #\a`, reported{
			{At: "1:4", Says: "expected an expression", Hint: "# starts a comment"}}},
		{"a comment that starts with the letter t", "x = #todo", reported{
			{At: "1:4", Says: "expected an expression", Hint: "a value must follow '='"}}},
		{"a comment with a parenthesis later in it", "x = # (later)", reported{
			{At: "1:4", Says: "expected an expression", Hint: "a value must follow '='"}}},
		{"#t on a line of its own is a comment", "x =\n#t", reported{
			{At: "1:4", Says: "expected an expression", Hint: "a value must follow '='"}}},
	})
}

func TestFunctionsWrittenAsEquations(t *testing.T) {
	checkErrors(t, defaultDialect, []errorCase{
		{"with parentheses", "f(x) = x", reported{
			{At: "1:1", On: "f(x)", Says: "only a name can be defined with '='", Hint: "f = lambda(x) …"}}},
		{"with two parameters that the body does not use", "first(a, b) = 1", reported{
			{At: "1:1", On: "first(a, b)", Says: "only a name can be defined with '='",
				Hint: "first = lambda(a b) …"}}},
		{"without parentheses", "f x = x + 1", reported{
			{At: "1:3", On: "x", Says: "expected an operator or '$'", Hint: "f = lambda(x) …"}}},
		{"with the parameter deep in the body", "len l = 1 + len(cdr(l))", reported{
			{At: "1:5", On: "l", Says: "expected an operator or '$'", Hint: "len = lambda(l) …"}}},
		{"with a let in the body", "g y = let z = 1 in y end", reported{
			{At: "1:3", On: "y", Says: "expected an operator or '$'", Hint: "g = lambda(y) …"}}},
		{"with a letrec in the body", "g y = letrec z = 1 in y end", reported{
			{At: "1:3", On: "y", Says: "expected an operator or '$'", Hint: "g = lambda(y) …"}}},
		{"in a let, with parentheses", "let f(x) = x in 1 end", reported{
			{At: "1:6", On: "(", Says: "expected '=' after this name", Hint: "f = lambda(x) …"}}},
		{"in a let, without parentheses", "let f x y = x + y in 1 end", reported{
			{At: "1:7", On: "x", Says: "expected '=' after this name", Hint: "f = lambda(x y) …"}}},
		{"after and", "x = 1 and g(y) = y", reported{
			{At: "1:12", On: "(", Says: "expected '=' after this name", Hint: "g = lambda(y) …"}}},
		{"not if the body does not use the parameter", "g y = 1", reported{
			{At: "1:3", On: "y", Says: "expected an operator or '$'", Hint: "g(…)"}}},
		{"not if only the next entry uses the parameter", "g y = 1 $ y", reported{
			{At: "1:3", On: "y", Says: "expected an operator or '$'", Hint: "g(…)"}}},
		{"not if only the body of the let uses the parameter", "let g y = 1 in y end", reported{
			{At: "1:7", On: "y", Says: "expected '=' after this name", Hint: "a binding is a name"}}},
		{"not if the = is on the next line", "x = g\ny = y", reported{
			{At: "2:1", On: "y", Says: "expected an operator or '$'", Hint: "end the entry above with $"}}},
		{"not without an =", "g y + y", reported{
			{At: "1:3", On: "y", Says: "expected an operator or '$'", Hint: "g(…)"}}},
		{"not inside parentheses", "(g y) = y", reported{
			{At: "1:4", On: "y", Says: "expected ')'", Hint: "g(…)"}}},
	})
}

func TestDeclarationsOfOtherLanguages(t *testing.T) {
	checkErrors(t, defaultDialect, []errorCase{
		{"let rec", "let rec f = 1 in f end", reported{
			{At: "1:9", On: "f", Says: "expected '=' after this name", Hint: "letrec is one word"}}},
		{"rec after letrec", "letrec rec f = 1 in f end", reported{
			{At: "1:12", On: "f", Says: "expected '=' after this name", Hint: "a binding is a name"}}},
		{"rec with no name after it", "let rec 1 in 2 end", reported{
			{At: "1:9", On: "1", Says: "expected '=' after this name", Hint: "a binding is a name"}}},
		{"let val", "let val x = 1 in x end", reported{
			{At: "1:9", On: "x", Says: "expected '=' after this name", Hint: "write the binding without val"}}},
		{"let mut", "let mut x = 1 in x end", reported{
			{At: "1:9", On: "x", Says: "expected '=' after this name", Hint: "write the binding without mut"}}},
		{"val with no name after it", "let val 1 in 2 end", reported{
			{At: "1:9", On: "1", Says: "expected '=' after this name", Hint: "a binding is a name"}}},
		{"let fun", "let fun g(y) = y in 1 end", reported{
			{At: "1:9", On: "g", Says: "expected '=' after this name", Hint: "f = lambda(x) …"}}},
		{"fun with no name after it", "let fun 1 in 2 end", reported{
			{At: "1:9", On: "1", Says: "expected '=' after this name", Hint: "a binding is a name"}}},
		{"def", "def square(n) n * n", reported{
			{At: "1:5", On: "square", Says: "expected an operator or '$'", Hint: "f = lambda(x) …"}}},
		{"function", "g = function(n) n", reported{
			{At: "1:17", On: "n", Says: "expected an operator or '$'", Hint: "f = lambda(x) …"}}},
		{"the letter lambda", "g = λ(n) n", reported{
			{At: "1:10", On: "n", Says: "expected an operator or '$'", Hint: "f = lambda(x) …"}}},
		{"var", "var x = 1", reported{
			{At: "1:5", On: "x", Says: "expected an operator or '$'", Hint: "write x = 1 to define a name"}}},
		{"int", "int x = 1", reported{
			{At: "1:5", On: "x", Says: "expected an operator or '$'", Hint: "write x = 1 to define a name"}}},
	})
}

func TestWordsOfOtherLanguages(t *testing.T) {
	checkErrors(t, defaultDialect, []errorCase{
		{"return", "f = lambda(x) return x", reported{
			{At: "1:22", On: "x", Says: "expected an operator or '$'", Hint: "there is no return"}}},
		{"while", "while true", reported{
			{At: "1:7", On: "true", Says: "expected an operator or '$'", Hint: "use recursion"}}},
		{"for", "for x in range(0, 3)", reported{
			{At: "1:5", On: "x", Says: "expected an operator or '$'", Hint: "use map("}}},
		{"foreach", "foreach x in l", reported{
			{At: "1:9", On: "x", Says: "expected an operator or '$'", Hint: "use map("}}},
		{"elif", "if a then 1 elif b then 2 else 3", reported{
			{At: "1:13", On: "elif", Says: "expected 'else'", Hint: "else if d"}}},
		{"elsif", "if a then 1 elsif b then 2 else 3", reported{
			{At: "1:13", On: "elsif", Says: "expected 'else'", Hint: "else if d"}}},
		{"elseif on the next line", "if a then 1\nelseif b then 2 else 3", reported{
			{At: "2:1", On: "elseif", Says: "expected 'else'", Hint: "else if d"}}},
		{"where", "x + 1 where x = 2", reported{
			{At: "1:7", On: "where", Says: "expected an operator or '$'", Hint: "local names come first"}}},
		{"where on the next line", "x + 1\nwhere x = 2", reported{
			{At: "2:1", On: "where", Says: "expected an operator or '$'", Hint: "local names come first"}}},
		{"or", "a or b", reported{
			{At: "1:3", On: "or", Says: "expected an operator or '$'", Hint: "if a then true else b"}}},
		{"mod", "7 mod 2", reported{
			{At: "1:3", On: "mod", Says: "expected an operator or '$'", Hint: "the remainder is a % b"}}},
		{"div", "7 div 2", reported{
			{At: "1:3", On: "div", Says: "expected an operator or '$'", Hint: "a / b divides"}}},
		{"mod on the next line is another entry", "7\nmod(7, 2)", reported{
			{At: "2:1", On: "mod", Says: "expected an operator or '$'", Hint: "end the entry above with $"}}},
		{"not without parentheses", "if not eq(1, 2) then 1 else 0", reported{
			{At: "1:8", On: "eq", Says: "expected 'then'", Hint: "go in parentheses: not(x)"}}},
		{"not that has its parentheses", "not(a) b", reported{
			{At: "1:8", On: "b", Says: "expected an operator or '$'"}}},
		{"not with no operand after it", "not then", reported{
			{At: "1:5", On: "then", Says: "expected an operator or '$'"}}},
		{"a tuple", "(1, 2)", reported{
			{At: "1:3", On: ",", Says: "expected ')'", Hint: "there are no tuples"}}},
		{"a comment after two dashes", "-- one two\n1", reported{
			{At: "1:8", On: "two", Says: "expected an operator or '$'", Hint: "comments start with #, not --"}}},
		{"an indented comment after two dashes", "1 $\n  -- one two", reported{
			{At: "2:10", On: "two", Says: "expected an operator or '$'", Hint: "comments start with #, not --"}}},
		{"two dashes in the middle of a line", "1 -- 2 3", reported{
			{At: "1:8", On: "3", Says: "expected an operator or '$'"}}},
	})
}

func TestAndIsNotAnOperator(t *testing.T) {
	checkErrors(t, defaultDialect, []errorCase{
		{"before an operator", "f = lambda(a b) leq(a, b) and leq(b, a)", reported{
			{At: "1:31", On: "leq", Says: "expected a name", Hint: "and only joins bindings"}}},
		{"before a call", "f = lambda(a b) null(a) and null(b)", reported{
			{At: "1:33", On: "(", Says: "expected '=' after this name", Hint: "and only joins bindings"}}},
		{"before a name, in the body of a lambda", "f = lambda(a b) a and b", reported{
			{At: "1:24", Says: "expected '=' after this name", Hint: "and only joins bindings"}}},
		{"in a condition", "if a and b then 1 else 2", reported{
			{At: "1:6", On: "and", Says: "expected 'then'", Hint: "and only joins bindings"}}},
		{"in an expression entry", "a and b", reported{
			{At: "1:3", On: "and", Says: "expected an operator or '$'", Hint: "and only joins bindings"}}},
		{"before a comparison with =", "a and 2 = 2", reported{
			{At: "1:3", On: "and", Says: "expected an operator or '$'", Hint: "and only joins bindings"}}},
		{"called as a function", "and(a, b)", reported{
			{At: "1:1", On: "and", Says: "expected an expression", Hint: "and only joins bindings"}}},
		{"not at the start of an entry without parentheses", "and b", reported{
			{At: "1:1", On: "and", Says: "expected an expression", Hint: "something is missing"}}},
		{"not when a binding follows", "1 and b = 2", reported{
			{At: "1:3", On: "and", Says: "expected an operator or '$'"}}},
		{"not when the binding after a lambda lacks only its =", "f = lambda(a) a and b 2", reported{
			{At: "1:23", On: "2", Says: "expected '=' after this name", Hint: "a binding is a name"}}},
		{"not in the first binding of a let", "let g(1) in 2 end", reported{
			{At: "1:6", On: "(", Says: "expected '=' after this name", Hint: "a binding is a name"}}},
	})
}

func TestHyphensInNames(t *testing.T) {
	checkErrors(t, defaultDialect, []errorCase{
		{"in a definition", "my-list = list(1, 2)", reported{
			{At: "1:1", On: "my-list", Says: "only a name can be defined with '='", Hint: "write my_list"}}},
		{"in a let", "let my-var = 1 in 2 end", reported{
			{At: "1:7", On: "-", Says: "expected '=' after this name", Hint: "write my_var"}}},
		{"in a parameter", "lambda(my-var) 1", reported{
			{At: "1:10", On: "-", Says: "expected a name", Hint: "write my_var"}}},
		{"several hyphens", "a-long-name = 1", reported{
			{At: "1:1", On: "a-long-name", Says: "only a name can be defined with '='", Hint: "write a_long_name"}}},
		{"before a keyword", "let list-end = 1 in 2 end", reported{
			{At: "1:9", On: "-", Says: "expected '=' after this name", Hint: "write list_end"}}},
		{"a subtraction with spaces", "a - b = 1", reported{
			{At: "1:1", On: "a - b", Says: "only a name can be defined with '='", Hint: "to compare values"}}},
		{"a subtraction of a number", "a-1 = 1", reported{
			{At: "1:1", On: "a-1", Says: "only a name can be defined with '='", Hint: "to compare values"}}},
		{"a longer expression that starts like such a name", "a-b + 1 = 2", reported{
			{At: "1:1", On: "a-b + 1", Says: "only a name can be defined with '='", Hint: "to compare values"}}},
		{"a sum without spaces", "a+b = 1", reported{
			{At: "1:1", On: "a+b", Says: "only a name can be defined with '='", Hint: "to compare values"}}},
		{"a minus with spaces among the parameters", "lambda(a - b) 1", reported{
			{At: "1:10", On: "-", Says: "expected a name", Hint: "parameters are names"}}},
		{"a minus at the end of the input", "let a-", reported{
			{At: "1:6", On: "-", Says: "expected '=' after this name", Hint: "a binding is a name"}}},
	})
}

func TestPythonConditional(t *testing.T) {
	checkErrors(t, defaultDialect, []errorCase{
		{"constants", "1 if true else 2", reported{
			{At: "1:3", On: "if", Says: "expected an operator or '$'",
				Hint: "the condition comes first: if true then 1 else 2"}}},
		{"longer expressions", "x = a + 1 if eq(a, 0) else b", reported{
			{At: "1:11", On: "if", Says: "expected an operator or '$'", Hint: "if eq(a, 0) then a + 1 else b"}}},
		{"the body of a lambda", "lambda(n) n if ok else 0", reported{
			{At: "1:13", On: "if", Says: "expected an operator or '$'", Hint: "if ok then n else 0"}}},
		{"a call after else is left out", "1 if c else f(2)", reported{
			{At: "1:3", On: "if", Says: "expected an operator or '$'", Hint: "if c then 1 else …"}}},
		{"a sum after else is left out", "1 if c else a + 2", reported{
			{At: "1:3", On: "if", Says: "expected an operator or '$'", Hint: "if c then 1 else …"}}},
		{"nothing after else", "1 if c else", reported{
			{At: "1:3", On: "if", Says: "expected an operator or '$'", Hint: "if c then 1 else …"}}},
		{"not an if that has its then", "1 if a then b else c", reported{
			{At: "1:3", On: "if", Says: "expected an operator or '$'"}}},
		{"not an if without a condition", "1 if else 2", reported{
			{At: "1:3", On: "if", Says: "expected an operator or '$'"}}},
		{"not an else of the next entry", "1 if c $ else", reported{
			{At: "1:3", On: "if", Says: "expected an operator or '$'"},
			{At: "1:10", On: "else", Says: "expected an expression", Hint: "something is missing"},
		}},
		{"not an if on the next line", "1\nif c else 2", reported{
			{At: "2:1", On: "if", Says: "expected an operator or '$'", Hint: "end the entry above with $"}}},
		{"not an if after an operator", "1 + if c else 2", reported{
			{At: "1:5", On: "if", Says: "'if' cannot be an operand as it stands", Hint: "put parentheses around it"}}},
	})
}
