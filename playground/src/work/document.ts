// A document and its undo history. Nothing in this file uses the page or the browser's storage.
import type { Kind } from "../engine/protocol";

/** The fields that version 2 had. Stored origins were computed from them, so their names and order must not change. */
const firstFields = {
	name: "",
	text: "",
	input: "",
	other: "",
	scanner: "",
	dialect: "default",
	notation: "",
	resolve: "",
	// The fields below describe an exercise. The role is "teacher", "student", or "" for an ordinary document.
	role: "",
	task: "",
	key: "",
	model: "",
	needs: "",
	answers: "",
	forbid: "",
};

/** The content of an empty document. It has every field that the user can type or choose, and that Undo restores. */
export const blank = {
	...firstFields,
	otherNotation: "",
	sentence: "", // an input that was chosen from the list of sentences; it needs no scanner
	// The remaining fields also describe an exercise.
	exercise: "", // the exercise's id
	points: "",
	accept: "",
	modelNotation: "",
	solution: "", // the teacher's own answer
	// The title and the starting text that the student was given, and the time at which the teacher gave them out.
	title: "",
	starter: "",
	issued: "",
};

export type Content = typeof blank;
export type Field = keyof Content;

/** How a document is viewed by default. Undo does not cover these settings. */
export const usualLook = { view: "", method: "ll1", expression: 0 }; // expression 0 means the last expression
export type Look = typeof usualLook;

/** The data for a new document. It comes from an example, a link or a file. */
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
	undone: number; // how many of the last changes are undone at present
	revisions: string[]; // a random id for each recent save, oldest first; used to detect conflicts between browser tabs
	used: number; // when the document or its view was last changed, in milliseconds since 1970
	removed?: boolean;
	origin?: string; // the fingerprint of the draft that the document was made from
	solved?: string; // the fingerprint of the exercise's terms at the time when all its checks passed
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

/** Returns a copy of usual, with each field taken from found if it has the same type there. Drops other fields. */
export function pick<T extends object>(usual: T, found: object): T {
	const given = new Map(Object.entries(found));
	const entries = Object.entries(usual).map(([k, v]) => [k, typeof given.get(k) === typeof v ? given.get(k) : v]);
	return Object.fromEntries(entries) as T;
}

/** Returns a short hash of text, by the 64-bit FNV-1a method. */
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

/** Merges two changes into one undo step, if the second goes on typing, or deleting, where the first stopped. */
function joined([last, ...more]: Edit[], [next, ...others]: Edit[]): Edit[] | undefined {
	if (!last || !next || more.length + others.length > 0 || last.field !== next.field) return;
	if (!last.removed && !next.removed && next.at === last.at + last.inserted.length)
		return [{ ...last, inserted: last.inserted + next.inserted }];
	if (!last.inserted && !next.inserted && next.at + next.removed.length === last.at)
		return [{ ...next, removed: next.removed + last.removed }];
}

/**
 * Returns doc with new values, and records the change. If goesOn is set, the change may merge with the last one.
 * A change after an Undo does not discard the undone changes. The undoing is itself recorded, so Undo can still
 * reach every earlier text.
 */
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
