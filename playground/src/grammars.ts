import { messages, render, verdict } from "./blocks";
import { button, debounced, find, make, stepper } from "./dom";
import { analyst } from "./engine";
import type { Request } from "./protocol";
import { grammars, offer, set, watch, work } from "./work";

function ask(op: Request["op"], input?: string) {
	return analyst.ask({ op, input, text: work.grammar, letters: work.letters, method: work.method });
}

async function analyse(): Promise<void> {
	const answer = work.tab === "grammars" && (await ask("analyse"));
	if (!answer) return;
	const analysis = find("analysis");
	analysis.replaceChildren(...verdict(answer), ...render(answer));
	const conflict = analysis.querySelector<HTMLElement>(".conflict");
	conflict?.closest(".scroll")?.scrollTo(conflict.offsetLeft - 200, conflict.offsetTop - 200);
}

async function parse(): Promise<void> {
	const answer = await ask("parse", work.input);
	if (!answer) return;
	const parsed = find("parsed");
	parsed.replaceChildren(...verdict(answer), ...render(answer));
	const rows = [...parsed.querySelectorAll<HTMLElement>("tbody tr")];
	const box = rows[0]?.closest(".scroll");
	const show = (step: number) => {
		for (const [i, row] of rows.entries()) row.classList.toggle("active", i === step);
		find("analysis").querySelector("td.active")?.classList.remove("active");
		const cell = answer.cells?.[step];
		if (cell)
			find("analysis")
				.querySelector(".matrix tbody")
				?.children[cell[0]]?.children[cell[1] + 1]?.classList.add("active");
		box?.scrollTo({ top: (rows[step]?.offsetTop ?? 0) - 100 });
	};
	box?.before(stepper(rows.length, 0, show));
}

const before: [grammar: string, letters: boolean][] = [];
const undo = find<HTMLButtonElement>("undo");

function replace(grammar: string, letters: boolean): void {
	set("grammar", grammar);
	set("letters", letters);
	undo.disabled = before.length === 0;
}

for (const { name, title } of CHOICES.methods) {
	const radio = Object.assign(make("input", ""), { type: "radio", name: "method", value: name });
	find("methods").append(make("label", "", radio, title));
}

for (const { name, title } of CHOICES.transformations) {
	const transform = async () => {
		const grammar = work.grammar;
		const answer = await ask("transform", name);
		if (!answer || grammar !== work.grammar) return;
		find("refused").replaceChildren(...messages(answer));
		if (answer.failed) return;
		before.push([grammar, work.letters]);
		replace(answer.text ?? "", false);
	};
	undo.before(button(title, transform));
}

undo.onclick = () => {
	const last = before.pop();
	if (last) replace(...last);
};

offer(find("grammars"), grammars, "grammar", "ownGrammar", () => set("letters", false));
watch(["grammar", "letters", "method", "tab"], debounced(analyse)); // a hidden table cannot be scrolled to its conflict
watch(["grammar", "letters", "method", "input"], debounced(parse));
