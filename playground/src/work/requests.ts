// Builds the requests that ask the interpreter about a document.
import type { Operation, Request } from "../engine/protocol";
import type { Doc } from "./document";
import { exerciseOf } from "./exercise";
import { all } from "./store";

/** Returns the other programs by name, for #load. If two have the same name, the most recently used wins. */
function loadable({ id, content }: Doc): Partial<Request> {
	const others = all().filter((other) => other.kind === "program" && !other.removed && other.id !== id);
	const entries = others.reverse().map(({ content: { name, text } }) => [name, text] as const);
	return { name: content.name, documents: Object.fromEntries(entries.sort(([a], [b]) => a.localeCompare(b))) };
}

/** Builds a request about a document, with the fields that all operations need. `more` adds any other fields. */
export function about(doc: Doc, op: Operation, more: Partial<Request> = {}): Request {
	const { text, dialect, notation, accept, role } = doc.content;
	const loads = op === "run" || op === "enter" || text.includes("#load"); // the REPL can #load too
	return {
		op,
		kind: doc.kind,
		text,
		dialect,
		notation,
		...(role === "student" && { accept }),
		// The exercise's model answer decides how a student's grammar is read.
		...(role === "student" && doc.kind === "grammar" && { exercise: exerciseOf(doc) }),
		isAnswer: role === "student",
		...(loads && loadable(doc)),
		...more,
	};
}

/** Returns a grammar's input and scanner. A sentence chosen from the list is already terminals, so gets no scanner. */
export function inputOf({ content: { input, scanner, sentence } }: Doc): Partial<Request> {
	return { input, scanner: sentence !== "" && input === sentence ? "" : scanner };
}
