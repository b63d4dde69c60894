import { messages, render, verdict } from "./blocks";
import { base64, debounced, find, make, stepper } from "./dom";
import { analyst } from "./engine";
import type { Request } from "./protocol";
import { notify, set, watch, work } from "./work";

function ask(op: Request["op"], input?: string) {
	const isRegex = work.source === "regex";
	return analyst.ask({
		op,
		input,
		isRegex,
		text: isRegex ? work.regex : work.table,
		textbook: work.textbook,
		stage: work.stage,
	});
}

/** Lights states in the picture and the table. */
function light(names: string[]): void {
	for (const node of find("stage").querySelectorAll(".node, tbody tr")) {
		const label = node.querySelector("text, td:nth-child(2)")?.textContent;
		node.classList.toggle("active", names.includes(label ?? " "));
	}
}

async function follow(): Promise<void> {
	const chars = [...work.string];
	const answer = await ask("follow", work.string);
	if (!answer) return;
	const path = answer.path ?? [];
	const tape = make("p", "tape");
	const show = (i: number) => {
		tape.replaceChildren(
			make("mark", "", chars.slice(0, i).join("")),
			chars.slice(i).join(""),
			make("small", "", `in ${path[i]}`),
		);
		light(answer.rows?.[i] ?? []);
	};
	const controls = path.length > 0 ? [stepper(path.length, 0, show), tape] : [];
	find("followed").replaceChildren(...messages(answer), ...controls, ...verdict(answer));
}

async function draw(): Promise<void> {
	const answer = await ask("stage");
	if (!answer) return;
	find("stage").replaceChildren(...render(answer));
	if (answer.failed) for (const id of ["followed", "compared"]) find(id).replaceChildren();
	else await Promise.all([follow(), compare()]);
}

async function compare(): Promise<void> {
	const answer = work.other ? await ask("equal", work.other) : {};
	if (answer) find("compared").replaceChildren(...messages(answer), ...verdict(answer));
}

const maxFile = 2_000_000;
const picker = find<HTMLInputElement>("file");

picker.onchange = async () => {
	const file = picker.files?.[0];
	if (!file) return;
	if (file.size > maxFile) return notify("That file is too large for the playground.");
	const answer = await analyst.ask({ op: "decode", bytes: base64(new Uint8Array(await file.arrayBuffer())) });
	if (answer?.text) set("table", answer.text);
	picker.value = "";
};

watch(["source"], () => {
	find("as-regex").hidden = work.source !== "regex";
	find("as-table").hidden = work.source === "regex";
});
watch(["source", "regex", "table", "textbook", "stage"], debounced(draw));
watch(["string"], debounced(follow));
watch(["other"], debounced(compare));
