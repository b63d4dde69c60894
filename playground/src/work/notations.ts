// The notations for expressions and grammars. A document can have a second text, which is an exercise's model answer
// or a text to compare with. The second text may use a different notation.
import type { Content } from "./document";

type Notations = [value: string, title: string][];

export const notations: Record<"grammar" | "regex", Notations> = {
	regex: [
		["", "Lex notation: a|b"],
		["textbook", "Textbook notation: a+b"],
	],
	grammar: [
		["", "BNF, EBNF or yacc"],
		["letters", "Each letter is a symbol"],
		["ebnf", "EBNF"],
	],
};

/** Names the default notation for a second text. There, "" already means "the same notation as the main text". */
export const plain = "plain";

export function secondNotations(kind: string): Notations {
	const named = ([value, title]: Notations[number]): Notations[number] => [value || plain, title];
	const ofEither: Notations = [
		["", "Lex notation, or BNF"],
		...notations.regex.slice(1),
		...notations.grammar.slice(1),
	];
	const all = kind === "regex" || kind === "grammar" ? notations[kind] : ofEither;
	return [["", "In the notation of the main text"], ...all.map(named)];
}

/** Returns the changes that give the main text a new notation, while the second texts keep their old notation. */
export function renotated(content: Content, notation: string): Partial<Content> {
	if (notation === content.notation) return {};
	const before = content.notation || plain;
	return {
		notation,
		...(content.other && { otherNotation: content.otherNotation || before }),
		...(content.key && { modelNotation: content.modelNotation || before }),
	};
}
