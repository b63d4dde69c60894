// The documents. Each has its own key in the browser's store, and nothing ever takes another's place.
import {
	blank,
	type Content,
	changed,
	type Doc,
	type Draft,
	isKind,
	type Look,
	pick,
	redone,
	undone,
	usualLook,
} from "./document";

const prefix = "lispkit-2:";
const openKey = "lispkit-open";
const maxHistory = 200_000; // characters, for each document
const maxRevisions = 40;

export const state = {
	docs: new Map<string, Doc>(),
	open: "",
	openings: 0, // a document that goes on under another name is not opened again, so the cursor stays
	notice: "",
	unstored: new Set<string>(),
	changed: () => {},
};

/** The documents whose last revision is this tab's. */
const authored = new Set<string>();
let typedAt = 0;

const newID = () => crypto.getRandomValues(new Uint32Array(2)).join("-");

/** A browser may refuse its store altogether. */
export function attempt<T>(work: () => T): T | undefined {
	try {
		return work();
	} catch {
		return undefined;
	}
}

function stored(id: string): Doc | undefined {
	const doc = attempt((): Doc => JSON.parse(localStorage.getItem(prefix + id) ?? ""));
	const isSound = doc && isKind(doc.kind) && doc.content && Array.isArray(doc.changes) && Array.isArray(doc.revisions);
	return isSound ? { ...doc, content: pick(blank, doc.content) } : undefined;
}

const descends = (doc: Doc, from: Doc) => doc.revisions.includes(from.revisions.at(-1) ?? "");

export function notify(notice: string): void {
	state.notice = notice;
	state.changed();
}

function write(doc: Doc): void {
	const next = { ...doc, revisions: [...doc.revisions.slice(-maxRevisions), newID()] };
	while (next.changes.length > Math.max(next.undone, 20) && JSON.stringify(next.changes).length > maxHistory)
		next.changes = next.changes.slice(Math.ceil((next.changes.length - Math.max(next.undone, 20)) / 4));
	state.docs.set(doc.id, next);
	authored.add(doc.id);
	try {
		localStorage.setItem(prefix + doc.id, JSON.stringify(next));
		state.unstored.delete(doc.id);
	} catch {
		state.unstored.add(doc.id);
	}
	state.changed();
}

/** Where two tabs have changed one document at once, both versions stay. */
function keepApart(mine: Doc, theirs: Doc): void {
	const copy = {
		...mine,
		id: newID(),
		content: { ...mine.content, name: unusedName(mine.content.name || "Untitled") },
	};
	state.docs.set(theirs.id, theirs);
	state.unstored.delete(theirs.id);
	write(copy);
	if (state.open === mine.id) remember(copy.id);
	notify(`Another tab changed “${theirs.content.name}” at the same time, so yours goes on as “${copy.content.name}”.`);
}

function save(doc: Doc): void {
	const theirs = stored(doc.id);
	if (theirs && !descends(doc, theirs) && !state.unstored.has(doc.id)) keepApart(doc, theirs);
	else write(doc);
}

function receive(id: string): void {
	const [mine, theirs] = [state.docs.get(id), stored(id)];
	if (!theirs) {
		if (mine && (!mine.removed || id === state.open)) write(mine);
		else state.docs.delete(id);
	} else if (mine && descends(mine, theirs)) {
		return;
	} else if (mine && authored.has(id) && !descends(theirs, mine)) {
		keepApart(mine, theirs);
	} else {
		state.docs.set(id, { ...theirs, ...(mine && pick(usualLook, mine)) });
		typedAt = 0;
	}
	if (theirs) authored.delete(id);
	state.changed();
}

export function load(): void {
	for (const key of attempt(() => Object.keys(localStorage)) ?? [])
		if (key.startsWith(prefix)) receive(key.slice(prefix.length));
	state.open = attempt(() => sessionStorage.getItem(openKey)) ?? "";
	addEventListener("storage", ({ key }) => key?.startsWith(prefix) && receive(key.slice(prefix.length)));
	addEventListener("beforeunload", (event) => state.unstored.size > 0 && event.preventDefault());
}

/** The last used comes first. */
export const all = (): Doc[] => [...state.docs.values()].sort((a, b) => b.used - a.used);

function remember(id: string): void {
	state.open = id;
	attempt(() => sessionStorage.setItem(openKey, id));
}

export function show(id: string): void {
	if (id !== state.open) state.openings++;
	remember(id);
	state.notice = "";
	typedAt = 0;
	state.changed();
}

function unusedName(name: string): string {
	const taken = new Set(all().map((doc) => doc.content.name));
	let [unused, n] = [name, 1];
	while (taken.has(unused)) unused = `${name} ${++n}`;
	return unused;
}

export function fingerprint(text: string): string {
	let hash = 0xcbf29ce484222325n;
	for (const char of text) hash = BigInt.asUintN(64, (hash ^ BigInt(char.codePointAt(0) ?? 0)) * 0x100000001b3n);
	return hash.toString(36);
}

/** Adds a document, unless the same one is there untouched. A student goes back to their attempt. */
export function add(draft: Draft): Doc {
	const content = pick(blank, draft);
	const origin = fingerprint(JSON.stringify([draft.kind, content]));
	const same = all().find(
		(d) => d.origin === origin && !d.removed && (d.changes.length === 0 || content.role === "student"),
	);
	if (same) return same;
	content.name = unusedName(content.name || "Untitled");
	const doc = {
		id: newID(),
		kind: draft.kind,
		content,
		origin,
		changes: [],
		undone: 0,
		revisions: [],
		used: Date.now(),
	};
	write({ ...doc, ...pick(usualLook, draft) });
	return { ...doc, ...usualLook };
}

export function open(draft: Draft): void {
	const doc = add(draft);
	show(doc.id);
	if (doc.changes.length > 0) notify("You have begun this exercise, so here is your work.");
}

function update(id: string, change: (doc: Doc) => Doc): void {
	const doc = state.docs.get(id);
	const next = doc && change(doc);
	if (next && next !== doc) save({ ...next, used: Date.now() });
}

/** Typing without a pause is one change. */
export function type(id: string, values: Partial<Content>): void {
	update(id, (doc) => changed(doc, values, Date.now() - typedAt < 1000));
	typedAt = Date.now();
}

export function set(id: string, values: Partial<Content>): void {
	typedAt = 0;
	update(id, (doc) => changed(doc, values, false));
}

export const look = (id: string, values: Partial<Look>) => update(id, (doc) => ({ ...doc, ...values }));
export const undo = (id: string) => update(id, undone);
export const redo = (id: string) => update(id, redone);
export const remove = (id: string, removed: boolean) => update(id, (doc) => ({ ...doc, removed }));

export function destroy(id: string): void {
	attempt(() => localStorage.removeItem(prefix + id));
	state.docs.delete(id);
	state.unstored.delete(id);
	state.changed();
}
