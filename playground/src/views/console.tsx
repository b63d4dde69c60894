// The console: the Run and Stop buttons, the output, and the REPL's input line.
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { clear, halt, print, repl, send } from "../engine/repl";
import { Button } from "../parts/controls";
import type { Doc } from "../work/document";
import { about } from "../work/requests";

const typed: string[] = [];

export function Console({ doc }: { doc: Doc }) {
	const [drawing, redraw] = useState({});
	const output = useRef<HTMLDivElement>(null);
	const recalled = useRef(typed.length);
	const program = JSON.stringify(about(doc, "run"));
	useLayoutEffect(() => {
		if (repl.owner !== doc.id) clear();
		repl.changed = () => redraw({});
		repl.changed();
	}, []);
	useLayoutEffect(() => {
		repl.owner = doc.id; // the id changes after a conflict with another browser tab
	});
	useEffect(() => output.current?.scrollTo(0, output.current.scrollHeight), [drawing]);

	const run = () => {
		clear();
		send(about(doc, "run"), program);
	};
	const isOld = repl.ran !== "" && repl.ran !== program;
	const key = ({ key, isComposing, currentTarget: line }: KeyboardEvent & { currentTarget: HTMLInputElement }) => {
		if (key === "Enter" && !isComposing) {
			if (isOld) print("note", "The program has changed since the lines above.\n");
			send(about(doc, "enter", { input: line.value }), program);
			recalled.current = typed.push(line.value);
			line.value = "";
		} else if (key === "ArrowUp" || key === "ArrowDown") {
			if (recalled.current === typed.length && line.value) typed.push(line.value);
			recalled.current = Math.min(Math.max(recalled.current + (key === "ArrowUp" ? -1 : 1), 0), typed.length);
			line.value = typed[recalled.current] ?? "";
		}
	};
	const running = repl.waiting.length > 0;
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
			{/* biome-ignore lint/a11y/noNoninteractiveTabindex: without focus, the keyboard could not scroll the output */}
			<div ref={output} id="output" class={isOld ? "old" : ""} role="log" aria-label="Output" tabIndex={0}>
				{repl.isCut && <span class="note">(Earlier output is left out.)</span>}
				{repl.chunks.map(({ kind, text }, i) => (
					<span key={i} class={kind}>
						{text}
					</span>
				))}
			</div>
			<label class="line">
				<span>{repl.prompt}</span>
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
