// The REPL's waiting requests and its output. They are kept outside the view, so that they survive a change of tab.
import { runner } from "./engine";
import type { Request, Stream } from "./protocol";

const firstPrompt = "lispkit> ";
// Output beyond these limits is dropped, oldest first. Much more would make the page slow.
const [maxCharacters, maxChunks] = [600_000, 2000];

interface Chunk {
	kind: Stream | "typed" | "note";
	text: string;
}

export const repl = {
	owner: "", // the id of the document that the output belongs to
	ran: "", // the program as it was when it ran, to notice later changes
	chunks: [] as Chunk[],
	isCut: false, // true once old output has been dropped
	prompt: firstPrompt,
	waiting: [] as Request[], // the first request is running, and the others wait
	changed: () => {},
};

let size = 0;
let isRedrawDue = false;

/** Adds text to the output. A trace prints thousands of lines at once, so texts are joined, and redraws are delayed. */
export function print(kind: Chunk["kind"], text: string): void {
	const { chunks } = repl;
	const last = chunks.at(-1);
	// A long chunk is ended at a line break, because old output is dropped one whole chunk at a time.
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

/** Runs the waiting requests in order. A typed line is shown only when its turn comes, so its answer follows it. */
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
	if (!repl.ran && request.op !== "run") repl.waiting.push({ op: "run" }); // an empty run clears the old definitions
	repl.ran = program;
	repl.waiting.push(request);
	if (isIdle) void next();
	else repl.changed();
}
