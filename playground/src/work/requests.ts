// What the interpreter is told of a document.
import type { Operation, Request } from "../engine/protocol";
import type { Doc } from "./document";
import { exerciseOf } from "./exercise";
import { all } from "./store";

/** The other programs, by name, for a #load to find. Of two with one name, the one used last counts. */
function loadable({ id, content }: Doc): Partial<Request> {
	const others = all().filter((other) => other.kind === "program" && !other.removed && other.id !== id);
	const entries = others.reverse().map(({ content: { name, text } }) => [name, text] as const);
	return { name: content.name, documents: Object.fromEntries(entries.sort(([a], [b]) => a.localeCompare(b))) };
}

/** A question about a document. It has only the fields that every answer depends on. */
export function about(doc: Doc, op: Operation, more: Partial<Request> = {}): Request {
	const { text, dialect, notation, accept, role } = doc.content;
	const loads = op === "run" || op === "enter" || text.includes("#load"); // one may be typed at the prompt too
	return {
		op,
		kind: doc.kind,
		text,
		dialect,
		notation,
		...(role === "student" && { accept }),
		...(role === "student" && doc.kind === "grammar" && { exercise: exerciseOf(doc) }), // its model settles how to read it
		isAnswer: role === "student",
		...(loads && loadable(doc)),
		...more,
	};
}

/** A grammar's input. A sentence that was chosen is terminals already, so it is not scanned. */
export function inputOf({ content: { input, scanner, sentence } }: Doc): Partial<Request> {
	return { input, scanner: sentence !== "" && input === sentence ? "" : scanner };
}
