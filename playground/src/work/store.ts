// The documents. Each has its own key in the browser's store, and nothing ever takes another's place.
import {
	blank,
	type Content,
	changed,
	type Doc,
	type Draft,
	isKind,
	type Look,
	originOf,
	pick,
	redone,
	undone,
	usualLook,
} from "./document";
import { identified } from "./exercise";

const prefix = "lispkit-2:";
const openKey = "lispkit-open";
const maxHistory = 200_000; // characters, for each document
const maxRevisions = 40;

export const state = {
	docs: new Map<string, Doc>(),
	open: "",
	openings: 0, // a document that goes on under another name is not opened again, so the cursor stays
	notice: "",
	removals: [] as string[], // since the last change or choice of a document, the latest last
	unstored: new Set<string>(),
	changed: () => {},
};

/** The documents whose last revision is this tab's. */
const authored = new Set<string>();
let typedAt = 0;

export const newID = () => crypto.getRandomValues(new Uint32Array(2)).join("-");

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
	if (!isSound) return;
	return { ...doc, ...pick(usualLook, doc), content: identified(doc.kind, pick(blank, doc.content), doc.origin) };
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
	state.unstored.add(doc.id);
	flush();
}

/** Stores what is not stored yet. What did not fit earlier may fit now. */
function flush(): void {
	for (const id of state.unstored) {
		attempt(() => {
			localStorage.setItem(prefix + id, JSON.stringify(state.docs.get(id)));
			state.unstored.delete(id);
		});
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
		else forget(id);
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
	state.removals = [];
	typedAt = 0;
	state.changed();
}

function unusedName(name: string): string {
	const taken = new Set(all().map((doc) => doc.content.name));
	let [unused, n] = [name, 1];
	while (taken.has(unused)) unused = `${name} ${++n}`;
	return unused;
}

/** Adds a document, unless the same one is there untouched. An exercise keeps its name, which is its title. */
export function add(draft: Draft, used = Date.now()): Doc {
	const { kind } = draft;
	const origin = originOf(kind, pick(blank, draft));
	const same = all().find((d) => d.origin === origin && !d.removed && d.changes.length === 0);
	if (same) return same;
	const content = identified(kind, pick(blank, draft), origin);
	if (!content.role) content.name = unusedName(content.name || "Untitled");
	const history = { changes: [], undone: 0, revisions: [], used };
	const doc = { id: newID(), kind, content, origin, ...history, ...pick(usualLook, draft) };
	write(doc);
	return doc;
}

export const open = (draft: Draft) => show(add(draft).id);

export function update(id: string, change: (doc: Doc) => Doc): void {
	const doc = state.docs.get(id);
	const next = doc && change(doc);
	if (!next || next === doc) return;
	if (next.content !== doc.content) {
		state.removals = [];
		askToKeep();
	}
	save({ ...next, used: Date.now() });
}

let hasAsked = false;

/** Unless it agrees to this, a browser may delete a site's data when it needs room. */
function askToKeep(): void {
	if (!hasAsked) void navigator.storage?.persist?.().catch(() => {}); // plain http has no such thing
	hasAsked = true;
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
export const redo = (id: string) => update(id, redone);

export function remove(id: string): void {
	state.removals = [...state.removals, id];
	update(id, (doc) => ({ ...doc, removed: true }));
}

export function bringBack(id: string): void {
	state.removals = state.removals.filter((other) => other !== id);
	update(id, (doc) => ({ ...doc, removed: false }));
}

/** A removal is the last thing done, though the document in view is by then another. */
export function undo(id: string): void {
	const removed = state.removals.at(-1);
	if (removed === undefined) {
		update(id, undone);
		return;
	}
	bringBack(removed);
	const { removals } = state;
	show(removed);
	state.removals = removals;
	notify(`“${state.docs.get(removed)?.content.name}” is back.`);
}

function forget(id: string): void {
	state.docs.delete(id);
	state.unstored.delete(id);
	state.removals = state.removals.filter((other) => other !== id);
	flush();
}

export function destroy(id: string): void {
	attempt(() => localStorage.removeItem(prefix + id));
	forget(id);
}
