// Run, Stop, Format and the REPL's line.
import { find, make } from "./dom";
import { analyst, Engine } from "./engine";
import type { Request, Stream } from "./protocol";
import { examples, offer, set, work } from "./work";

const runner = new Engine();
const output = find("output");
const line = find<HTMLInputElement>("line");
const prompt = find("prompt");
const firstPrompt = prompt.textContent;
const stop = find<HTMLButtonElement>("stop");
const maxChunks = 2000;

function print(kind: Stream | "typed", text: string): void {
	output.append(make("span", kind, text));
	if (output.childElementCount > maxChunks) output.firstChild?.remove();
}

new MutationObserver(() => {
	output.scrollTop = output.scrollHeight;
}).observe(output, { childList: true });

async function send(request: Request): Promise<void> {
	stop.disabled = false;
	const answer = await runner.ask({ ...request, text: work.program, dialect: work.dialect });
	stop.disabled = !runner.busy;
	if (answer?.messages) print("err", `${answer.messages.trimEnd()}\n`);
	prompt.textContent = answer?.text ?? firstPrompt;
}

runner.onPrint = print;
stop.onclick = () => runner.stop("Stopped. What was defined at the prompt is forgotten; Up recalls it.");

find("run").onclick = () => {
	runner.stop("");
	output.replaceChildren();
	void send({ op: "run" });
};

find("format").onclick = async () => {
	const text = work.program;
	const answer = await analyst.ask({ op: "format", text, dialect: work.dialect });
	if (answer?.failed) print("err", answer.messages ?? "");
	if (!answer || answer.failed || text !== work.program) return;
	set("program", answer.text ?? "");
	if (work.dialect === "original") set("dialect", "strict"); // it has commas now
};

const typed: string[] = [];
let recalled = 0;

line.onkeydown = ({ key, isComposing }) => {
	if (key === "Enter" && !isComposing) {
		print("typed", `${prompt.textContent}${line.value}\n`);
		void send({ op: "enter", input: line.value });
		recalled = typed.push(line.value);
		line.value = "";
	} else if (key === "ArrowUp" || key === "ArrowDown") {
		if (recalled === typed.length && line.value) typed.push(line.value);
		recalled = Math.min(Math.max(recalled + (key === "ArrowUp" ? -1 : 1), 0), typed.length);
		line.value = typed[recalled] ?? "";
	}
};

find("dialects").append(...CHOICES.dialects.map(({ name, title }) => new Option(title, name)));
offer(find("examples"), examples, "program", "ownProgram", () => set("dialect", "default"));
