// The program as tokens, as a tree, as SECD code, and on the machine.
import { messages, render } from "./blocks";
import { debounced, find, make, scroller, stepper } from "./dom";
import { point } from "./editor";
import { analyst } from "./engine";
import type { Answer, Piece, Step, View } from "./protocol";
import { watch, work } from "./work";

/** Lets the pointer, or the arrow keys in box, mark the source of each element. */
function link(box: HTMLElement, elements: Element[], pieces: Piece[]): HTMLElement {
	let current = -1;
	const choose = (i: number) => {
		elements[current]?.classList.remove("active");
		elements[i]?.classList.add("active");
		current = i;
		point(pieces[i]);
	};
	for (const [i, element] of elements.entries()) element.addEventListener("pointerenter", () => choose(i));
	box.onmouseleave = box.onblur = () => choose(-1);
	box.onkeydown = (event) => {
		const move = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
		if (!move) return;
		event.preventDefault();
		choose((current + move + elements.length) % elements.length);
		elements[current]?.scrollIntoView({ block: "nearest", inline: "nearest" });
	};
	return box;
}

function listed(className: string, pieces: Piece[], show: (piece: Piece) => HTMLElement): HTMLElement[] {
	const elements = pieces.map(show);
	return [link(scroller(className, ...elements), elements, pieces)];
}

function trees(answer: Answer): HTMLElement[] {
	const shown = render({ blocks: answer.blocks });
	const pieces = [...(answer.pieces ?? [])];
	for (const box of shown.flatMap((figure) => [...figure.querySelectorAll<HTMLElement>(".scroll")])) {
		const number = (node: Element) => Number(node.getAttribute("data-name")?.slice(1));
		const nodes = [...box.querySelectorAll(".node")].sort((a, b) => number(a) - number(b));
		link(box, nodes, pieces.splice(0, nodes.length));
	}
	return shown;
}

function machine(steps: Step[]): HTMLElement[] {
	const registers = make("div", "registers");
	const register = (name: string, items: string[]) =>
		make("section", "", make("h2", "", name), ...items.map((item) => make("div", "", item)));
	const controls = stepper(steps.length, 0, (i) => {
		const step = steps[i];
		if (!step) return;
		registers.replaceChildren(
			register("Stack", step.stack),
			register("Environment", step.environment),
			register("Control", step.control),
			register("Dump", step.dump),
			make("p", "", step.saves ? `This step saves ${step.saves}` : ""),
		);
		point(step.at);
	});
	return [
		make("p", "note", "The last expression, before each step. The top of each register is first."),
		controls,
		registers,
	];
}

const views: Record<View, (answer: Answer) => HTMLElement[]> = {
	tokens: ({ pieces = [] }) =>
		listed("tokens", pieces, (p) => make("span", "", p.text ?? "", make("small", "", p.kind ?? ""))),
	tree: trees,
	code: ({ pieces = [] }) => listed("code", pieces, (p) => make("div", "", p.text ?? "")),
	machine: ({ steps }) => (steps ? machine(steps) : []),
};

async function show(): Promise<void> {
	const view = work.view as View;
	const answer = await analyst.ask({ op: view, text: work.program, dialect: work.dialect });
	if (!answer || view !== work.view) return;
	point();
	find("pipeline").replaceChildren(...messages(answer), ...views[view](answer), make("p", "note", answer.text ?? ""));
}

watch(["program", "dialect", "view"], debounced(show));
