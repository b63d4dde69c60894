import { messages, render, verdict } from "./blocks";
import { debounced, find, stepper } from "./dom";
import { analyst } from "./engine";
import type { Block, Request } from "./protocol";
import { grammars, offer, set, watch, work } from "./work";

function ask(op: Request["op"], input?: string) {
	return analyst.ask({ op, input, text: work.grammar, letters: work.letters, method: work.method });
}

/** The conflicts and the table come first, and the grammar last, since that is in view already. */
function rearranged(blocks: Block[]): Block[] {
	const headings = blocks.flatMap((b, i) => (b.kind === "heading" ? [i] : []));
	const table = blocks.findLastIndex((b) => b.kind === "table");
	const end = blocks.findLastIndex((b) => b.kind !== "line") + 1;
	const sets = headings[1] ?? 0;
	const title = Math.max(table - 1, sets);
	const parts = [
		[table + 1, end],
		[title, table + 1],
		[sets, title],
		[0, sets],
	];
	return parts.flatMap(([from, to]) => blocks.slice(from, to));
}

async function analyse(): Promise<void> {
	const answer = work.tab === "grammars" && (await ask("analyse"));
	if (!answer) return;
	const blocks = answer.blocks ?? [];
	const lines = blocks.length - 1 - blocks.findLastIndex((b) => b.kind !== "line");
	const analysis = find("analysis");
	analysis.replaceChildren(...verdict(answer, lines), ...render({ ...answer, blocks: rearranged(blocks) }));
	const conflict = analysis.querySelector<HTMLElement>(".conflict");
	conflict?.closest(".scroll")?.scrollTo(conflict.offsetLeft - 200, conflict.offsetTop - 200);
}

async function parse(): Promise<void> {
	const answer = await ask("parse", work.input);
	if (!answer) return;
	const parsed = find("parsed");
	parsed.replaceChildren(
		...verdict(answer),
		...render({ ...answer, blocks: answer.blocks?.filter((b, i, all) => b.kind !== "line" || i < all.length - 1) }),
	);
	const rows = [...parsed.querySelectorAll<HTMLElement>("tbody tr")];
	const box = rows[0]?.closest(".scroll");
	const show = (step: number) => {
		for (const [i, row] of rows.entries()) row.classList.toggle("active", i === step);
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

for (const button of find("transformations").querySelectorAll<HTMLButtonElement>("[value]")) {
	button.onclick = async () => {
		const grammar = work.grammar;
		const answer = await ask("transform", button.value);
		if (!answer || grammar !== work.grammar) return;
		find("refused").replaceChildren(...messages(answer));
		if (answer.failed) return;
		before.push([grammar, work.letters]);
		replace(answer.text ?? "", false);
	};
}

undo.onclick = () => {
	const last = before.pop();
	if (last) replace(...last);
};

offer(find("grammars"), grammars, "grammar", "ownGrammar", () => set("letters", false));
watch(["grammar", "letters", "method", "tab"], debounced(analyse)); // a hidden table cannot be scrolled to its conflict
watch(["grammar", "letters", "method", "input"], debounced(parse));
