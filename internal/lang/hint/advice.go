package hint

// Characters and tokens.
var (
	CloseString        = Advice{text: "end it with \"; there are no escapes, so a string cannot hold a \" itself"}
	CloseStringInASCII = Advice{text: "end it with the ASCII character \", not a curly quote"}
	DoubleQuotes       = Advice{text: "write `\"a\"`; there are no single characters or symbols"}
	NoBackslash        = Advice{text: "remove the backslash before each \": it belongs to the Haskell string that held this program"}
	Lookalike          = Advice{text: "type the ASCII character {1} instead; PDFs and word processors replace it"}
	Invisible          = Advice{text: "it may be invisible in your editor; delete it"}
	PlainText          = Advice{text: "a LispKit program is plain text"}
	ScaleUp            = Advice{text: "scale it up: `314` can stand for 3.14 in hundredths"}
	Comments           = Advice{
		text:   "comments start with `#` and run to the end of the line",
		course: "the course's grammar has no comments",
	}
	CommentsNotDashes = Advice{
		text:   "comments start with `#`, not --",
		course: "the course's grammar has no comments",
	}
	CommentsOrDivision = Advice{
		text:   "comments start with `#` and run to the end of the line; to divide, write `a / b`, which rounds down",
		course: "the course's grammar has no comments; to divide, write `a / b`",
	}
	CommentsOrProduct = Advice{
		text:   "arithmetic is infix, as in `2 * 3`; comments start with `#` and run to the end of the line",
		course: "arithmetic is infix, as in `2 * 3`; the course's grammar has no comments",
	}
	HashBoolean = Advice{
		text:   "# starts a comment, which hides the rest of the line; the booleans are `true` and `false`",
		course: "the booleans are `true` and `false`, and the course's grammar has no comments",
	}
	HashHides      = Advice{text: "# starts a comment, which hides the rest of the line", isDefaultOnly: true}
	NameCharacters = Advice{
		text:   "a name has only letters, digits and _",
		course: "a name has only letters and digits",
	}
	NoHyphens = Advice{
		text:   "a name cannot have a -, which subtracts: write `{1}`",
		course: "a name cannot have a -, which subtracts: write `{2}`",
	}
	OnlyDigits        = Advice{text: "a number has only decimal digits, and a name starts with a letter; to multiply, write `2 * x`"}
	TildeBeforeDigits = Advice{
		text:   "~ goes directly before digits, as in `~3`; negate anything else with `-x`",
		course: "~ goes directly before digits, as in `~3`; negate anything else with `0 - x`",
	}
	TildeIsNoMinus = Advice{text: "~ only marks a negative number; to subtract, write `a - b`"}
	Negative       = Advice{text: "write `~3` for a negative number, and `0 - x` to negate anything else"}
)

// Other languages' operators.
var (
	AtMost  = Advice{text: "compare integers with `leq(a, b)`"}
	AtLeast = Advice{text: "for a >= b, write `leq(b, a)`"}
	Less    = Advice{
		text:   "for a < b, write `lt(a, b)`; `leq(a, b)` means a <= b",
		course: "for a < b, write `leq(a + 1, b)`; `leq(a, b)` means a <= b",
	}
	Greater = Advice{
		text:   "for a > b, write `lt(b, a)`; `leq(b, a)` means a >= b",
		course: "for a > b, write `leq(b + 1, a)`; `leq(b, a)` means a >= b",
	}
	Equal   = Advice{text: "to compare values, write `eq(a, b)`"}
	Unequal = Advice{
		text:   "write `not(eq(a, b))`",
		course: "write `if eq(a, b) then false else true`",
	}
	Not = Advice{
		text:   "negate a boolean with `not(b)`",
		course: "negate a boolean with `if b then false else true`",
	}
	Both     = Advice{text: "for a && b, write `if a then b else false`"}
	Either   = Advice{text: "for a or b, write `if a then true else b`"}
	Choose   = Advice{text: "choose with `if c then a else b`"}
	Function = Advice{text: "a function is written `lambda(x) x + 1`"}
	Assign   = Advice{
		text:   "bind a name with a plain =, as in `x = 1`",
		course: "bind a name with a plain =, as in `let x = 1 in x end`",
	}
	Power     = Advice{text: "there is no power operator; multiply, or define a function"}
	Remainder = Advice{
		text:   "the remainder is `a % b`",
		course: "the remainder is `a - a / b * b`",
	}
	Divide    = Advice{text: "`a / b` divides and rounds down"}
	JoinLists = Advice{
		text:   "join lists with `append(a, b)`",
		course: "lists are joined by a function of your own, built on `cons(x, l)`",
	}
	JoinStrings = Advice{
		text:   "join strings with `implode(list(a, b))`",
		course: "the course's language cannot join strings",
	}
	Prepend  = Advice{text: "put an item before a list with `cons(x, l)`; lambda and if take no colon"}
	Brackets = Advice{
		text:   "write a list as `list(1, 2)` or `cons(1, cons(2, nil))`",
		course: "write a list as `cons(1, cons(2, nil))`",
	}
	Index = Advice{
		text:   "the item at an index, from 0, is `nth({1}, {2})`",
		course: "the first item is `car({1})`, and the second `car(cdr({1}))`",
	}
	Slice = Advice{
		text:   "a part of a list is `take(n, l)` or `drop(n, l)`",
		course: "a list without its first item is `cdr(l)`",
	}
	Braces    = Advice{text: "group with parentheses, or name things with `let x = … in … end`"}
	Semicolon = Advice{
		text:   "separate entries with $ and bindings with and; comments start with `#`",
		course: "join bindings with and, and end the program with $",
	}
	Quote = Advice{
		text:   "there is no quote operator: write `list(1, 2)` for a list and `\"a\"` for a string",
		course: "there is no quote operator: write `cons(1, nil)` for a list and `\"a\"` for a string",
	}
	Dot = Advice{text: "numbers are integers, and there are no dotted pairs"}
)

// Other languages' words and forms.
var (
	Define = Advice{
		text:   "write `x = 1` to define a name, or `let x = 1 in … end` for a local one",
		course: "name a value with `let x = 1 in … end`",
	}
	DefineFunction = Advice{
		text:   "a function is defined as `{1} = lambda({2}) …`",
		course: "a function is defined as `letrec {1} = lambda({2}) … in … end`",
	}
	DefineOrCompare = Advice{
		text:   "a function is defined as `{1} = lambda({2}) …`; to compare values, write `eq(a, b)`",
		course: "a function is defined as `letrec {1} = lambda({2}) … in … end`",
	}
	PrefixDefine = Advice{
		text:   "LispKit is not written in prefix form: for (define x 1) write `x = 1`; a function is defined as `f = lambda(x) x + 1`",
		course: "LispKit is not written in prefix form: for (define x 1) write `let x = 1 in … end`",
	}
	PrefixCall       = Advice{text: "calls are not written in prefix form: for (car (cdr l)) write `car(cdr(l))`"}
	PrefixArithmetic = Advice{text: "arithmetic is infix: write `1 {1} 2`, not ({1} 1 2)"}
	OperatorAsValue  = Advice{text: "an arithmetic operator is not a value; pass `lambda(a b) a {1} b`"}
	PrintedList      = Advice{
		text:   "that is how a list prints; it is written `list(1, list(2, 3))`",
		course: "that is how a list prints; it is written `cons(1, cons(2, nil))`",
	}
	Tuple = Advice{
		text:   "there are no tuples; write `list(a, b)`",
		course: "there are no tuples; write `cons(a, cons(b, nil))`",
	}
	Without = Advice{text: "write the binding without {1}: `let x = 1 in … end`"}
	Return  = Advice{text: "there is no return: a function's value is its body"}
	While   = Advice{text: "there are no loops: use recursion, as in `letrec f = lambda(n) if eq(n, 0) then 0 else f(n - 1) in f(3) end`"}
	For     = Advice{
		text:   "there are no loops: use `map(lambda(x) …, l)`, `foldl(f, acc, l)` or recursion",
		course: "there are no loops: use recursion, with `letrec f = lambda(l) … in f(l) end`",
	}
	ConditionFirst = Advice{text: "the condition comes first: `if {1} then {2} else {3}`"}
	ElseIf         = Advice{text: "write `if c then a else if d then b else e`"}
	Where          = Advice{text: "local names come first: `let x = 1 in … end`"}
	Print          = Advice{
		text:   "a script prints the value of each expression entry, so write just the expression",
		course: "a program prints its value, so write just the expression",
	}
	Head   = Advice{text: "the first item of a list is `car(l)`"}
	Tail   = Advice{text: "a list without its first item is `cdr(l)`"}
	Nested = Advice{text: "write `{1}`"}
	Length = Advice{
		text:   "the number of items in a list is `length(l)`",
		course: "count the items with a function of your own",
	}
	Fold             = Advice{text: "use `foldl(f, acc, l)` or `foldr(f, acc, l)`", isDefaultOnly: true}
	Show             = Advice{text: "the text of a value is `show(x)`", isDefaultOnly: true}
	Expect           = Advice{text: "check a value with `expect(actual, wanted)`", isDefaultOnly: true}
	KindTest         = Advice{text: "test what kind of value it is with `eq(kind({1}), \"{2}\")`", isDefaultOnly: true}
	PairTest         = Advice{text: "a list that is not empty is one for which `if atom({1}) then false else not(null({1}))`", isDefaultOnly: true}
	EmptyTest        = Advice{text: "test for the empty list with `eq({1}, nil)`"}
	ZeroTest         = Advice{text: "write `eq({1}, 0)`"}
	Henderson        = Advice{text: "here that program is written {1}"}
	HendersonAtLarge = Advice{text: "here (LETREC F (F LAMBDA (N) (ADD N (QUOTE 1)))) is written `letrec f = lambda(n) n + 1 in f end`, and a call (F X Y) is `f(x, y)`"}
	EmptyList        = Advice{text: "the empty list is written `nil`"}
)

// Syntax.
var (
	LowerCase       = Advice{text: "keywords are lower case: write '{1}', not '{2}'"}
	Misspelt        = Advice{text: "is '{2}' a misspelling of '{1}'?"}
	Reserved        = Advice{text: "'{1}' is reserved; choose another name"}
	LetrecIsOneWord = Advice{text: "letrec is one word"}
	NeedsBinding    = Advice{text: "a let needs at least one binding, as in `let x = 1 in … end`"}
	Binding         = Advice{text: "a binding is a name, = and a value, as in `let x = 1 in … end`"}
	JoinBindings    = Advice{text: "join bindings with and: `let x = 1 and y = 2 in … end`"}
	LastAnd         = Advice{text: "remove the and after the last binding"}
	AndIsNoOperator = Advice{text: "and only joins bindings; for a and b, write `if a then b else false`"}
	LetGoesOn       = Advice{
		text:   "a let goes on with in … end; to define a name for later entries, write just `x = 5`",
		course: "a let goes on with in … end",
	}
	LetEnds          = Advice{text: "every let and letrec closes with end"}
	OnlyLetEnds      = Advice{text: "only let and letrec close with end; if and lambda do not"}
	AddCloser        = Advice{text: "add the missing '{1}' before this"}
	ClosesNothing    = Advice{text: "this ')' closes nothing"}
	BothBranches     = Advice{text: "an if needs both branches, since it has a value either way: `if c then a else b`"}
	Parameters       = Advice{text: "parameters are names in parentheses: `lambda(x y) x + y`"}
	Call             = Advice{text: "to call a function, put its arguments in parentheses after it: `{1}(…)`"}
	Commas           = Advice{text: "separate arguments with commas: {1}"}
	CommasOrOriginal = Advice{text: "separate arguments with commas: {1}", toOriginal: "; or add %s, which reads the course's first grammar, without them"}
	NoCommas         = Advice{text: "the course's first grammar has only spaces between arguments; leave out the commas", toLeave: ", or the flag %s"}
	LastComma        = Advice{text: "remove the comma after the last argument"}
	Parenthesise     = Advice{
		text:   "put parentheses around it, as in `1 + (if c then a else b)`",
		course: "name it first, as in `let v = if c then a else b in 1 + v end`",
	}
	ValueMustFollow   = Advice{text: "a value must follow '{1}'"}
	Quotes            = Advice{text: "a text is written in quotes: {1}"}
	CallParentheses   = Advice{text: "the arguments of a call go in parentheses: `{1}(x)`"}
	Missing           = Advice{text: "something is missing before this"}
	EmptyEntry        = Advice{text: "an entry cannot be empty; remove this $"}
	EndEntry          = Advice{text: "end the entry above with $", isDefaultOnly: true}
	EndEntryOrCompare = Advice{
		text:   "to compare values, write `eq(a, b)`; before another definition, end this entry with $",
		course: "to compare values, write `eq(a, b)`",
	}
	WriteFlat   = Advice{text: "a long list can be written flat, as `list(1, 2, 3)`", isDefaultOnly: true}
	OnlyCourse  = Advice{toLeave: "%s allows only the course's grammar; leave it out to use this"}
	FinalDollar = Advice{text: "leaving out the final $ needs the default dialect"}
)

// Names.
var (
	DidYouMean   = Advice{text: "did you mean '{1}'?"}
	Retype       = Advice{text: "a letter here is a typographic form, as PDFs have; type '{1}' afresh"}
	UseLetrec    = Advice{text: "the right sides of a let cannot see its own names; for recursion, or to use one in another, write letrec"}
	InPrelude    = Advice{text: "{1} is in the prelude, which needs the default dialect; define it yourself", toLeave: ", or leave out %s"}
	InText       = Advice{text: "{1} is in the library text; start the file with the line #load \"text\"", isDefaultOnly: true}
	DefinedLater = Advice{text: "it is defined in a later entry; move that up"}
	JoinWithAnd  = Advice{text: "it is defined in a later entry, and the two use each other; join them with and: `{1} = … and {2} = …`", isDefaultOnly: true}
	JoinCycle    = Advice{text: "it is defined in a later entry, and no order will do, as these use each other; join them with and: {1}", isDefaultOnly: true}
	DefineFirst  = Advice{
		text:   "define it first, or #load the file that does; if the two call each other, join them with and: `{1} = … and {2} = …`",
		course: "if the two call each other, join them with and: `letrec {1} = … and {2} = … in … end`",
	}
	NoDefinitions = Advice{text: "write definitions, as in `f = lambda(x) x`, or one let or letrec whose bindings they are", isDefaultOnly: true}
	Rename        = Advice{text: "rename one of them"}
)

// Running.
var (
	CallIt          = Advice{text: "to use a function's result, call it, as in `f(x)`"}
	NullIsATest     = Advice{text: "the empty list is `nil`; null is the function that tests for it"}
	CalledAs        = Advice{text: "it is called as `{1}({2})`", isDefaultOnly: true}
	CalledAsOrNil   = Advice{text: "it is called as `{1}({2})`, and the empty list is `nil`", isDefaultOnly: true}
	Explode         = Advice{text: "`explode(s)` makes a list of a string's characters, and `implode(l)` joins strings", isDefaultOnly: true}
	NoDottedPairs   = Advice{text: "there are no dotted pairs: end a list with nil, as in `cons(1, cons(2, nil))`"}
	Conditions      = Advice{text: "only true and false are conditions; test with `eq(x, 0)` or `eq(l, nil)`"}
	TestForEnd      = Advice{text: "test for the end of the list first, with `eq(l, nil)`"}
	OrderStrings    = Advice{text: "order strings and lists with `compare(a, b)`", isDefaultOnly: true}
	MultiplyOrComma = Advice{text: "to multiply, write `a * (b)`; two arguments are written `f(a, b + c)`"}
	HidesPrelude    = Advice{text: "your own {1} hides the prelude's; give it another name", isDefaultOnly: true}
	BaseIsAList     = Advice{text: "that is what {1} returned; it must give a list in every case, as `nil` at the end"}
	AllArguments    = Advice{text: "a call takes all its arguments at once; for a function of the rest, write `lambda(b) f(a, b)`"}
	InOrder         = Advice{text: "right sides that are not lambdas run from left to right, and each can use only those before it"}
	Delay           = Advice{
		text:   "a list cannot hold itself, as arguments are evaluated at once; for an endless one, delay the rest: `{1} = list(1, lambda() {1})`",
		course: "a list cannot hold itself, as arguments are evaluated at once; delay it: `cons(1, cons(lambda() {1}, nil))`",
	}
	Itself = Advice{text: "this is inside its own right side, and only a lambda can use its own name there"}
	Stream = Advice{
		text:   "there are no dotted pairs; to keep a function beside a value, as a stream does, write `list({1}, {2})`",
		course: "there are no dotted pairs; to keep a function beside a value, write `cons({1}, cons({2}, nil))`",
	}
	FromZero  = Advice{text: "items are counted from 0, so the last of a list is `nth(l, length(l) - 1)`", isDefaultOnly: true}
	BaseCase  = Advice{text: "check that the recursion reaches its base case; a call in tail position takes no space"}
	NoEscapes = Advice{
		text:   "a backslash in a string is no escape; a line end is `chr(10)`, and a tab `chr(9)`",
		course: "a backslash in a string is no escape; type the line end or the tab itself",
	}
	ExpectError     = Advice{text: "put the call inside a lambda, as in `expectError(lambda() car(nil))`", isDefaultOnly: true}
	FirstDifference = Advice{text: "they first differ at {1}, counting from 1: {2}"}
)

// The SECD machine.
var (
	NoTranslation       = Advice{text: "the machine has only the course's operators; define your own {1} with those, if it can be"}
	HendersonCode       = Advice{text: "here code is a list of named instructions, so (2 1 21) is written [Ldc (NUM 1),Stop]; also, the first operand is pushed last, so compile the source again"}
	NoTailCalls         = Advice{text: "the SECD machine has no tail calls, so each round of a loop stays on the dump"}
	NestALet            = Advice{text: "bind {1} in a let of its own, around the other: `let {1} = … in let y = … in … end end`"}
	RightToLeft         = Advice{text: "the list has the right instructions in another order; operands, arguments and bindings are compiled from right to left"}
	Regrouped           = Advice{text: "yours is the right code of {1}, but the source means {2}; so the fault is in your parser, which groups the operators wrongly, and not in your compiler"}
	RegroupedOrReversed = Advice{text: "yours is the right code of {1}, but the source means {2}; either your parser groups the operators wrongly, or your compiler takes the operands from left to right"}
	OtherTree           = Advice{text: "yours is the right code of {1}, but the source has {2}; if your parser built that tree, the fault is there, and not in your compiler"}
	Addresses           = Advice{text: "this is {1}; an address counts frames from the innermost, then names from the left, both from 0"}
)
