package plain

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// isCore reports whether a definition such as sum = sum(l) may use the prelude's function of its own name.
// The list is fixed, so that adding a function to the prelude never changes what a script means.
func isCore(name string) bool {
	const names = "list not null lt abs min max length sum reverse append map filter foldl foldr range nth member sort compose"
	return slices.Contains(strings.Fields(names), name)
}

// library has the functions that cannot be written in LispKit. It also has some that prelude.lk
// does define, so that the tests compare those definitions with a second opinion.
func (in *Interpreter) library() map[string]*Builtin {
	return map[string]*Builtin{
		"list":    {anyNumber, func(args []Value) Value { return List(args) }},
		"needs":   {2, func([]Value) Value { panic(WrongType) }},
		"error":   {1, func([]Value) Value { panic(Raised) }},
		"kind":    {1, func(args []Value) Value { return String(args[0].kind()) }},
		"compare": {2, func(args []Value) Value { return integer(compare(args[0], args[1])) }},
		"expect":  {2, expect},
		"show":    {1, show},
		"explode": {1, explode},
		"implode": {1, implode},
		"ord":     {1, ord},
		"chr":     {1, chr},

		"take":   {2, func(args []Value) Value { return as[List](args[1])[:position(args[0], args[1])] }},
		"drop":   {2, func(args []Value) Value { return as[List](args[1])[position(args[0], args[1]):] }},
		"any":    {2, func(args []Value) Value { return in.gives(true, args[0], args[1]) }},
		"all":    {2, func(args []Value) Value { return !in.gives(false, args[0], args[1]) }},
		"sort":   {1, func(args []Value) Value { return sortByKeys(as[List](args[0]), as[List](args[0])) }},
		"sortBy": {2, in.sortBy},
		"zip":    {2, zip},
		"concat": {1, concat},
	}
}

func expect(args []Value) Value {
	if !equal(args[0], args[1]) {
		panic(Unexpected)
	}
	return Boolean(true)
}

func show(args []Value) Value {
	text := args[0].String()
	if strings.Contains(text, functionText) {
		panic(TooLong) // the fast evaluator prints a function's name, which a closure does not have here
	}
	return String(text)
}

func explode(args []Value) Value {
	var chars List
	for _, c := range as[String](args[0]) {
		chars = append(chars, String(c))
	}
	return chars
}

func implode(args []Value) Value {
	var text String
	for _, s := range as[List](args[0]) {
		text += as[String](s)
	}
	return text
}

func ord(args []Value) Value {
	chars := []rune(as[String](args[0]))
	if len(chars) != 1 {
		panic(WrongType)
	}
	return integer(int(chars[0]))
}

func chr(args []Value) Value {
	n := as[Integer](args[0])
	if n.BitLen() >= 30 || !utf8.ValidRune(rune(n.Int64())) {
		panic(WrongType)
	}
	return String(rune(n.Int64()))
}

func compare(a, b Value) int {
	if a.kind() == b.kind() {
		switch a := a.(type) {
		case Integer:
			return a.Cmp(as[Integer](b).Int)
		case String:
			return slices.Compare([]rune(a), []rune(as[String](b)))
		case List:
			return slices.CompareFunc(a, as[List](b), compare)
		}
	}
	panic(Incomparable)
}

// position returns a count, kept between 0 and the length of a list.
func position(count, list Value) int {
	length, n := len(as[List](list)), as[Integer](count)
	switch {
	case n.Sign() < 0:
		return 0
	case n.Cmp(integer(length).Int) > 0:
		return length
	}
	return int(n.Int64())
}

func zip(args []Value) Value {
	x, y := as[List](args[0]), as[List](args[1])
	var pairs List
	for i := range min(len(x), len(y)) {
		pairs = append(pairs, List{x[i], y[i]})
	}
	return pairs
}

func concat(args []Value) Value {
	var all List
	for _, list := range as[List](args[0]) {
		all = append(all, as[List](list)...)
	}
	return all
}

// apply calls a function of one argument.
func (in *Interpreter) apply(f, x Value) Value {
	if closure, isClosure := f.(*Closure); isClosure {
		return in.eval(closure.lambda.Body, in.bindArguments(closure, []Value{x}))
	}
	return callBuiltin(as[*Builtin](f), []Value{x})
}

// gives reports whether a test has a certain result for some item of a list.
func (in *Interpreter) gives(result Boolean, test, list Value) Boolean {
	for _, item := range as[List](list) {
		if as[Boolean](in.apply(test, item)) == result {
			return true
		}
	}
	return false
}

func (in *Interpreter) sortBy(args []Value) Value {
	var keys List
	for _, item := range as[List](args[1]) {
		keys = append(keys, in.apply(args[0], item))
	}
	return sortByKeys(keys, as[List](args[1]))
}

// sortByKeys is insertion sort, which keeps items with equal keys in their order.
func sortByKeys(keys, items List) List {
	keys, items = slices.Clone(keys), slices.Clone(items)
	for i := range keys {
		for j := i; j > 0 && compare(keys[j-1], keys[j]) > 0; j-- {
			keys[j-1], keys[j] = keys[j], keys[j-1]
			items[j-1], items[j] = items[j], items[j-1]
		}
	}
	return items
}
