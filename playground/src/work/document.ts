// A document, and its history. Nothing here touches the page or the store.
import type { Kind } from "../engine/protocol";

/** These fields, in this order, make the origins that version 2 has stored. */
const firstFields = {
	name: "",
	text: "",
	input: "",
	other: "",
	scanner: "",
	dialect: "default",
	notation: "",
	resolve: "",
	// Of an exercise. The role is teacher or student.
	role: "",
	task: "",
	key: "",
	model: "",
	needs: "",
	answers: "",
	forbid: "",
};

/** All that can be typed or chosen in a document, and so undone. */
export const blank = {
	...firstFields,
	otherNotation: "",
	sentence: "", // an input that was chosen from the sentences, and so needs no scanner
	// More of an exercise.
	exercise: "", // its id
	points: "",
	accept: "",
	modelNotation: "",
	solution: "", // the teacher's
	// The title and the starter that a student was given, and when the teacher gave them out.
	title: "",
	starter: "",
	issued: "",
};

export type Content = typeof blank;
export type Field = keyof Content;

/** How it is being looked at. */
export const usualLook = { view: "", method: "ll1", expression: 0 }; // 0 is the last
export type Look = typeof usualLook;

/** What a new document is made from: an example, a link or a file. */
export type Draft = { kind: Kind } & Partial<Content & Look>;

export interface Edit {
	field: Field;
	at: number;
	removed: string;
	inserted: string;
}

export interface Doc extends Look {
	id: string;
	kind: Kind;
	content: Content;
	changes: Edit[][];
	undone: number; // how many of the last changes are
	revisions: string[]; // the latest last
	used: number;
	removed?: boolean;
	origin?: string; // stands for the draft that it was made from
	solved?: string; // stands for the terms of an exercise whose checks have all held
}

export const kinds: Record<Kind, { title: string; tab: Tab; extension: string }> = {
	program: { title: "Program", tab: "Programs", extension: ".lk" },
	regex: { title: "Regular expression", tab: "Automata", extension: ".regex" },
	automaton: { title: "Automaton", tab: "Automata", extension: ".txt" },
	scanner: { title: "Scanner", tab: "Automata", extension: ".rules" },
	grammar: { title: "Grammar", tab: "Grammars", extension: ".grammar" },
};

export const tabs = ["Programs", "Automata", "Grammars"] as const;
export type Tab = (typeof tabs)[number];

export const isKind = (kind: unknown): kind is Kind => typeof kind === "string" && Object.hasOwn(kinds, kind);

/** Takes from what was stored or linked only the fields that it should have. */
export function pick<T extends object>(usual: T, found: object): T {
	const given = new Map(Object.entries(found));
	const entries = Object.entries(usual).map(([k, v]) => [k, typeof given.get(k) === typeof v ? given.get(k) : v]);
	return Object.fromEntries(entries) as T;
}

export function fingerprint(text: string): string {
	let hash = 0xcbf29ce484222325n;
	for (const char of text) hash = BigInt.asUintN(64, (hash ^ BigInt(char.codePointAt(0) ?? 0)) * 0x100000001b3n);
	return hash.toString(36);
}

export function originOf(kind: Kind, content: Content): string {
	const fields = Object.entries(content).filter(([field, value]) => field in firstFields || value !== "");
	return fingerprint(JSON.stringify([kind, Object.fromEntries(fields)]));
}

export function difference(field: Field, before: string, after: string): Edit {
	const most = Math.min(before.length, after.length);
	let [at, tail] = [0, 0];
	while (at < most && before[at] === after[at]) at++;
	while (tail < most - at && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
	return { field, at, removed: before.slice(at, before.length - tail), inserted: after.slice(at, after.length - tail) };
}

const inverse = (edits: Edit[]): Edit[] => edits.map((e) => ({ ...e, removed: e.inserted, inserted: e.removed }));

function applied(content: Content, edits: Edit[]): Content {
	const next = { ...content };
	for (const { field, at, removed, inserted } of edits)
		next[field] = next[field].slice(0, at) + inserted + next[field].slice(at + removed.length);
	return next;
}

/** One change of two, if both only type, or both only delete, in one place. */
function joined([last, ...more]: Edit[], [next, ...others]: Edit[]): Edit[] | undefined {
	if (!last || !next || more.length + others.length > 0 || last.field !== next.field) return;
	if (!last.removed && !next.removed && next.at === last.at + last.inserted.length)
		return [{ ...last, inserted: last.inserted + next.inserted }];
	if (!last.inserted && !next.inserted && next.at + next.removed.length === last.at)
		return [{ ...next, removed: next.removed + last.removed }];
}

/** What was undone is not dropped: the undoing becomes changes of its own, so Undo still reaches every text. */
export function changed(doc: Doc, values: Partial<Content>, goesOn: boolean): Doc {
	const edits = (Object.keys(values) as Field[])
		.map((field) => difference(field, doc.content[field], values[field] ?? ""))
		.filter((edit) => edit.removed !== edit.inserted);
	if (edits.length === 0) return doc;
	const undoing = doc.changes
		.slice(doc.changes.length - doc.undone)
		.reverse()
		.map(inverse);
	const both = goesOn && doc.undone === 0 ? joined(doc.changes.at(-1) ?? [], edits) : undefined;
	const changes = both ? [...doc.changes.slice(0, -1), both] : [...doc.changes, ...undoing, edits];
	return { ...doc, content: applied(doc.content, edits), changes, undone: 0 };
}

export function undone(doc: Doc): Doc {
	const edits = doc.changes[doc.changes.length - 1 - doc.undone];
	return edits ? { ...doc, content: applied(doc.content, inverse(edits)), undone: doc.undone + 1 } : doc;
}

export function redone(doc: Doc): Doc {
	const edits = doc.changes[doc.changes.length - doc.undone];
	return edits ? { ...doc, content: applied(doc.content, edits), undone: doc.undone - 1 } : doc;
}
