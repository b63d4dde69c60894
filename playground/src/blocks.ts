// Shows what the workbench wrote.
import { button, make, scroller } from "./dom";
import type { Answer, Block, Table } from "./protocol";

const maxVerbatim = 100_000;

function table({ header, rows, marked, labels }: Table): HTMLElement {
	const head = make("tr", "", ...header.map((text) => make(text ? "th" : "td", "", text)));
	const body = (rows ?? []).map((row) => make("tr", "", ...row.map((text) => make("td", "", text))));
	for (const [row, column] of marked ?? []) {
		body[row]?.cells[column]?.classList.add("conflict");
		body[row]?.cells[column]?.prepend("⚠ ");
	}
	return scroller("", make("table", labels ? "matrix" : "", make("thead", "", head), make("tbody", "", ...body)));
}

/** The SVG is Graphviz's, which escapes every label. */
function picture(svg: string): HTMLElement {
	const drawing = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
	for (const title of drawing.querySelectorAll("title")) {
		title.parentElement?.setAttribute("data-name", title.textContent ?? "");
		title.remove();
	}
	drawing.style.minWidth = `${Number.parseFloat(drawing.getAttribute("width") ?? "0") * 0.6}px`;
	const download = button("Download SVG", () => {
		const href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
		Object.assign(make("a", ""), { href, download: "lispkit.svg" }).click();
		setTimeout(() => URL.revokeObjectURL(href), 10_000);
	});
	return make("figure", "", scroller("", drawing), download);
}

export function block(b: Block): HTMLElement {
	switch (b.kind) {
		case "heading":
			return make("h2", "", b.text);
		case "table":
			return table(b.table);
		case "picture":
			return picture(b.text);
		case "verbatim":
			return scroller("code", b.text.length > maxVerbatim ? `${b.text.slice(0, maxVerbatim)}…` : b.text);
		default:
			return make("p", b.kind, b.text);
	}
}

export function messages({ messages, failed }: Answer): HTMLElement[] {
	return messages ? [scroller(`code messages ${failed ? "failed" : ""}`, messages)] : [];
}

export function render(answer: Answer): HTMLElement[] {
	return [...messages(answer), ...(answer.blocks ?? []).map(block)];
}

export function verdict({ verdict = [], failed }: Answer): HTMLElement[] {
	return verdict.map((line) => make("p", `verdict ${failed ? "no" : "yes"}`, line));
}
