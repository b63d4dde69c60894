// The ways to write an expression or a grammar. A document's second text, the model or the other, may have its own.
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

/** For a second text, "" is the notation of the first, so the usual one needs a name. */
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

/** The changes that give the main text a new notation, and leave the second texts in the one that they were written in. */
export function renotated(content: Content, notation: string): Partial<Content> {
	if (notation === content.notation) return {};
	const before = content.notation || plain;
	return {
		notation,
		...(content.other && { otherNotation: content.otherNotation || before }),
		...(content.key && { modelNotation: content.modelNotation || before }),
	};
}
