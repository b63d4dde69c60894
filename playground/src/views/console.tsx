// Run, Stop, and the REPL's line.
import { useEffect, useRef, useState } from "preact/hooks";
import { runner } from "../engine/engine";
import type { Request, Stream } from "../engine/protocol";
import { Button } from "../parts/controls";
import type { Doc } from "../work/document";
import { about } from "../work/requests";

const firstPrompt = "lispkit> ";
const maxChunks = 2000;
const typed: string[] = [];

type Chunk = [kind: Stream | "typed" | "note", text: string];

export function Console({ doc }: { doc: Doc }) {
	const [chunks, setChunks] = useState<Chunk[]>([]);
	const prompt = useRef(firstPrompt);
	const [running, setRunning] = useState(false);
	const [ran, setRan] = useState("");
	const output = useRef<HTMLDivElement>(null);
	const recalled = useRef(typed.length);
	const waiting = useRef<Request[]>([]).current; // the first is in hand
	const program = JSON.stringify(about(doc, "run"));
	const print = (...chunk: Chunk) => setChunks((before) => [...before.slice(-maxChunks), chunk]);
	const halt = (reason: string) => {
		waiting.splice(1);
		runner.stop(reason);
	};
	useEffect(() => {
		runner.onPrint = print;
		return () => halt("");
	}, []);
	useEffect(() => output.current?.scrollTo(0, output.current.scrollHeight));

	/** A line that is typed ahead waits its turn, so that each answer follows its own line. */
	const next = async () => {
		const [request] = waiting;
		setRunning(request !== undefined);
		if (!request) return;
		if (request.op === "enter") print("typed", `${prompt.current}${request.input}\n`);
		const answer = await runner.ask(request);
		for (const p of answer.problems ?? []) print("err", `${p.text}\n`);
		if (answer.unread) print("note", "Nothing ran: mend the error above first.\n");
		prompt.current = answer.text ?? firstPrompt;
		waiting.shift();
		void next();
	};
	const send = (request: Request) => {
		const isIdle = waiting.length === 0;
		if (!ran && request.op !== "run") waiting.push({ op: "run" }); // forget another document's definitions
		waiting.push(request);
		if (isIdle) void next();
	};
	const run = () => {
		halt("");
		setChunks([]);
		setRan(program);
		send(about(doc, "run"));
	};
	const key = ({ key, isComposing, currentTarget: line }: KeyboardEvent & { currentTarget: HTMLInputElement }) => {
		if (key === "Enter" && !isComposing) {
			if (ran && ran !== program) print("note", "The program has changed since the lines above.\n");
			setRan(program);
			send(about(doc, "enter", { input: line.value }));
			recalled.current = typed.push(line.value);
			line.value = "";
		} else if (key === "ArrowUp" || key === "ArrowDown") {
			if (recalled.current === typed.length && line.value) typed.push(line.value);
			recalled.current = Math.min(Math.max(recalled.current + (key === "ArrowUp" ? -1 : 1), 0), typed.length);
			line.value = typed[recalled.current] ?? "";
		}
	};
	const isOld = ran !== "" && ran !== program;
	return (
		<div class="console">
			<div class="bar">
				<button type="button" id="run" class="primary" title="Ctrl-Enter" onClick={run}>
					Run
				</button>
				{running && (
					<Button on={() => halt("Stopped. What was defined at the prompt is forgotten; Up recalls it.")}>Stop</Button>
				)}
				<span class="note" role="status">
					{running ? "Running…" : isOld && "The program has changed since this ran."}
				</span>
			</div>
			{/* biome-ignore lint/a11y/noNoninteractiveTabindex: or it could not be scrolled */}
			<div ref={output} id="output" class={isOld ? "old" : ""} role="log" aria-label="Output" tabIndex={0}>
				{chunks.map(([kind, text], i) => (
					<span key={i} class={kind}>
						{text}
					</span>
				))}
			</div>
			<label class="line">
				<span>{prompt.current}</span>
				<input
					id="line"
					aria-label="REPL"
					placeholder={
						doc.content.input && doc.changes.length === 0 ? `try ${doc.content.input}` : "an expression, or :help"
					}
					autocomplete="off"
					autocapitalize="off"
					spellcheck={false}
					onKeyDown={key}
				/>
			</label>
		</div>
	);
}
