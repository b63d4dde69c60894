package prelude

import "maps"

// Text is the name of the built-in library, as in #load "text". Once it is loaded, its
// functions count as part of the prelude. They are not loaded by default, because writing
// them is common homework.
const Text = "text"

// TextHelp maps the name of each function of the library Text to its description.
func TextHelp() map[string]string {
	return map[string]string{
		"lines":   "lines(s): the lines of the string s, without their line ends.",
		"words":   "words(s): the parts of the string s that white space separates.",
		"split":   "split(separator, s): the parts of the string s between the separators, empty ones too.",
		"join":    "join(separator, l): the strings of l in one, with the separator between them.",
		"integer": "integer(s): the integer that the string s spells. It may start with -, ~ or +.",
	}
}

// HelpWith is like Help, but also includes TextHelp if text is true.
func HelpWith(text bool) map[string]string {
	help := Help()
	if text {
		maps.Copy(help, TextHelp())
	}
	return help
}
