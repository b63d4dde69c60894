// Converts stored work and links from version 1, which had no documents, but one fixed slot for each tab's text.
import { type Draft, fingerprint, pick } from "./document";
import { add, attempt, show, state } from "./store";

declare const VERSION1: Record<"program" | "table" | "grammar", string>;

/** The default value of each field in version 1. A field that still has this value was never edited. */
const usual = {
	...VERSION1,
	tab: "program",
	dialect: "default",
	view: "tree",
	source: "regex",
	regex: "(a|b)*abb",
	textbook: false,
	stage: "min",
	string: "ababb",
	other: "(a|b)*bb",
	letters: false,
	method: "ll1",
	input: "let x = 1 in x + 2 end",
	ownProgram: "",
	ownGrammar: "",
};

/** Returns a draft for the slot that was on the screen, and then one for each other slot that was edited. */
export function draftsOf(found: object, whose: string): Draft[] {
	const w = pick(usual, found);
	const program = { kind: "program", dialect: w.dialect, view: w.view } as const;
	const machine = { notation: w.textbook ? "textbook" : "", view: w.stage, input: w.string || "ε", other: w.other };
	const grammar = { kind: "grammar", notation: w.letters ? "letters" : "", method: w.method, input: w.input } as const;
	const differs = (...fields: (keyof typeof usual)[]) => fields.some((field) => w[field] !== usual[field]);
	const isRegex = w.source !== "table";
	const slots: [inView: boolean, isOwn: boolean, Draft][] = [
		[w.tab === "program", differs("program"), { ...program, name: `${whose} program`, text: w.program }],
		[false, differs("ownProgram"), { ...program, name: `${whose} earlier program`, text: w.ownProgram }],
		[
			w.tab === "automata" && isRegex,
			differs("regex") || (isRegex && differs("string", "other")),
			{ ...machine, kind: "regex", name: `${whose} expression`, text: w.regex },
		],
		[
			w.tab === "automata" && !isRegex,
			differs("table") || (!isRegex && differs("string", "other")),
			{ ...machine, kind: "automaton", name: `${whose} automaton`, text: w.table },
		],
		[w.tab === "grammars", differs("grammar", "input"), { ...grammar, name: `${whose} grammar`, text: w.grammar }],
		[false, differs("ownGrammar"), { ...grammar, name: `${whose} earlier grammar`, text: w.ownGrammar }],
	];
	return [...slots.filter(([inView]) => inView), ...slots.filter(([inView, isOwn]) => isOwn && !inView)].map(
		(slot) => slot[2],
	);
}

/** Turns the work that version 1 stored into documents, only once. It does not delete the old data. */
export function migrate(): void {
	const text = attempt(() => localStorage.getItem("lispkit-1"));
	const found = attempt((): unknown => JSON.parse(text ?? ""));
	const doneKey = "lispkit-1-read";
	if (!text || !(found instanceof Object) || localStorage.getItem(doneKey) === fingerprint(text)) return;
	const [first] = draftsOf(found, "My").map(add);
	if (first) show(first.id);
	if (state.unstored.size === 0) attempt(() => localStorage.setItem(doneKey, fingerprint(text)));
}
