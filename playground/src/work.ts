// The reader's work: kept across reloads, and shared through the link.
import { base64, find } from "./dom";

declare const EXAMPLES: Record<string, string>;
declare const GRAMMARS: Record<string, string>;
declare const TABLE: string;

export const examples = new Map(Object.entries(EXAMPLES));
export const grammars = new Map(Object.entries(GRAMMARS));

const first = {
	tab: "program",
	program: examples.get("factorial") ?? "",
	dialect: "default",
	view: "tree",
	source: "regex",
	regex: "(a|b)*abb",
	table: TABLE,
	textbook: false,
	stage: "min",
	string: "ababb",
	other: "(a|b)*bb",
	grammar: grammars.get("original") ?? "",
	letters: false,
	method: "ll1",
	input: "let x = 1 in x + 2 end",
	ownProgram: "", // what an example replaced
	ownGrammar: "",
};

export type Work = typeof first;
export type Field = keyof Work;

const shared: Record<string, Field[]> = {
	program: ["program", "dialect", "view"],
	automata: ["source", "regex", "table", "textbook", "stage", "string", "other"],
	grammars: ["grammar", "letters", "method", "input"],
};

/** Takes from a stored or linked text only the fields that it should have. */
function read(text: () => string | null): Partial<Work> {
	try {
		const found: Record<string, unknown> = JSON.parse(text() ?? "{}");
		return Object.fromEntries(
			Object.entries(first).flatMap(([field, value]) =>
				typeof found[field] === typeof value ? [[field, found[field]]] : [],
			),
		);
	} catch {
		return {};
	}
}

const ownKey = "lispkit-1";
const prefix = "#1:";
const link = location.hash;
const linked = read(() => {
	const bytes = atob(link.slice(prefix.length).replaceAll("-", "+").replaceAll("_", "/"));
	return link.startsWith(prefix) ? new TextDecoder().decode(Uint8Array.from(bytes, (c) => c.charCodeAt(0))) : null;
});

// A guest's changes are kept for this tab and link alone, so their own work is untouched.
const isGuest = "tab" in linked && history.state !== ownKey;

export const work: Work = isGuest
	? { ...first, ...linked, ...read(() => sessionStorage.getItem(link)) }
	: { ...first, ...read(() => localStorage.getItem(ownKey)) };

export function notify(text: string): void {
	find("notice").textContent = text;
}

const watchers: [Field[], () => void][] = [];

export function watch(fields: Field[], changed: () => void): void {
	watchers.push([fields, changed]);
	changed();
}

export function set<F extends Field>(field: F, value: Work[F]): void {
	work[field] = value;
	notify("");
	if (!isGuest && location.hash) history.replaceState(null, "", location.pathname);
	try {
		if (isGuest) sessionStorage.setItem(link, JSON.stringify(work));
		else localStorage.setItem(ownKey, JSON.stringify({ ...read(() => localStorage.getItem(ownKey)), [field]: value }));
	} catch {
		notify("This browser will not store your work. Use Share to keep it.");
	}
	for (const [fields, changed] of watchers) if (fields.includes(field)) changed();
}

async function share(): Promise<void> {
	const fields: Field[] = ["tab", ...(shared[work.tab] ?? [])];
	const json = JSON.stringify(Object.fromEntries(fields.map((field) => [field, work[field]])));
	const code = base64(new TextEncoder().encode(json)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
	const url = new URL(prefix + code, location.href).href;
	history.replaceState(isGuest ? null : ownKey, "", url);
	try {
		await navigator.clipboard.writeText(url);
		notify("The link is copied, and is in the address bar.");
	} catch {
		notify("The link is in the address bar.");
	}
}

/** Ties each control that is named after a field to that field. */
export function connect(): void {
	for (const field of Object.keys(first) as Field[]) {
		const controls = [...document.querySelectorAll<HTMLInputElement>(`[name="${field}"]`)];
		const choices = controls.flatMap((c): { value: string }[] =>
			c instanceof HTMLSelectElement ? [...c.options] : c.type === "radio" ? [c] : [],
		);
		if (choices.length > 0 && !choices.some((c) => c.value === work[field]))
			Object.assign(work, { [field]: first[field] });
		for (const control of controls) {
			control.oninput = () => set(field, control.type === "checkbox" ? control.checked : control.value);
			watch([field], () => {
				if (control.type === "checkbox" || control.type === "radio")
					control.checked = [true, control.value].includes(work[field]);
				else if (control.value !== work[field]) control.value = String(work[field]);
			});
		}
	}
	find("share").onclick = share;
	find("guest").hidden = !isGuest;
	if (link && !("tab" in linked)) notify("That link is damaged, so this is your own work.");
	addEventListener("hashchange", () => location.reload());
}

/** Fills a menu with examples. What one replaces comes back as the last item. */
export function offer(
	menu: HTMLSelectElement,
	texts: Map<string, string>,
	field: "program" | "grammar",
	own: "ownProgram" | "ownGrammar",
	chosen: () => void,
): void {
	const mine = new Option("my own, as I left it", own);
	menu.append(...[...texts.keys()].map((name) => new Option(name, name)), mine);
	watch([own], () => {
		mine.disabled = !work[own];
	});
	menu.onchange = () => {
		const text = texts.get(menu.value) ?? work[own];
		if (![...texts.values()].includes(work[field])) set(own, work[field]);
		set(field, text);
		chosen();
		menu.value = "";
	};
}
