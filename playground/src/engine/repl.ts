// The REPL's queue and what it has printed. They live outside the view, so a visit to another tab changes nothing.
import { runner } from "./engine";
import type { Request, Stream } from "./protocol";

const firstPrompt = "lispkit> ";
const [maxCharacters, maxChunks] = [600_000, 2000];

interface Chunk {
	kind: Stream | "typed" | "note";
	text: string;
}

export const repl = {
	owner: "", // the document
	ran: "", // the program that the output is of
	chunks: [] as Chunk[],
	isCut: false, // older chunks were dropped
	prompt: firstPrompt,
	waiting: [] as Request[], // the first is in hand
	changed: () => {},
};

let size = 0;
let isRedrawDue = false;

/** A trace prints thousands of lines at once, so they are joined, and drawn together. */
export function print(kind: Chunk["kind"], text: string): void {
	const { chunks } = repl;
	const last = chunks.at(-1);
	if (last?.kind === kind && (last.text.length < 20_000 || !last.text.endsWith("\n"))) last.text += text;
	else chunks.push({ kind, text });
	size += text.length;
	while (size > maxCharacters || chunks.length > maxChunks) {
		size -= chunks.shift()?.text.length ?? size;
		repl.isCut = true;
	}
	if (isRedrawDue) return;
	isRedrawDue = true;
	setTimeout(() => {
		isRedrawDue = false;
		repl.changed();
	}, 50);
}

runner.onPrint = print;

export function halt(reason: string): void {
	repl.waiting.splice(1);
	runner.stop(reason);
}

export function clear(): void {
	halt("");
	size = 0;
	Object.assign(repl, { ran: "", chunks: [], isCut: false, prompt: firstPrompt });
}

/** A line that is typed ahead waits its turn, so that each answer follows its own line. */
async function next(): Promise<void> {
	const [request] = repl.waiting;
	if (request?.op === "enter") print("typed", `${repl.prompt}${request.input}\n`);
	repl.changed();
	if (!request) return;
	const answer = await runner.ask(request);
	for (const p of answer.problems ?? []) print("err", `${p.text}\n`);
	for (const line of request.text === undefined ? [] : (answer.verdict ?? [])) print("note", `${line}\n`);
	if (answer.unread && request.text !== undefined) print("note", "Nothing ran: mend the error above first.\n");
	repl.prompt = answer.text ?? firstPrompt;
	repl.waiting.shift();
	void next();
}

export function send(request: Request, program: string): void {
	const isIdle = repl.waiting.length === 0;
	if (!repl.ran && request.op !== "run") repl.waiting.push({ op: "run" }); // forget another document's definitions
	repl.ran = program;
	repl.waiting.push(request);
	if (isIdle) void next();
	else repl.changed();
}
