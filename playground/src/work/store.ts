// Keeps the documents in localStorage. Each document has its own key, so opening one never overwrites another.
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
const maxHistory = 200_000; // the characters of undo history that are kept for each document
const maxRevisions = 40; // how many ids of earlier saves a document remembers

export const state = {
	docs: new Map<string, Doc>(),
	open: "",
	// Counts how often another document was shown. A change of id after a conflict does not count, so that the
	// editor is not rebuilt and keeps its cursor.
	openings: 0,
	notice: "",
	removals: [] as string[], // the ids of the removed documents that Undo can bring back, oldest first
	unstored: new Set<string>(), // the ids of the documents that could not be saved
	changed: () => {},
};

/** The ids of the documents whose latest revision was saved by this browser tab. */
const authored = new Set<string>();
let typedAt = 0;

export const newID = () => crypto.getRandomValues(new Uint32Array(2)).join("-");

/** Runs work, and returns undefined if it throws. A browser may refuse all access to its storage. */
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

/** Reports whether doc has all the changes of `from`: it is the same revision, or a later revision made from it. */
const descends = (doc: Doc, from: Doc) => doc.revisions.includes(from.revisions.at(-1) ?? "");

export function notify(notice: string): void {
	state.notice = notice;
	state.changed();
}

function write(doc: Doc): void {
	const next = { ...doc, revisions: [...doc.revisions.slice(-maxRevisions), newID()] };
	// While the history is too large, drop its oldest changes. Always keep the last 20, and all that Redo needs.
	while (next.changes.length > Math.max(next.undone, 20) && JSON.stringify(next.changes).length > maxHistory)
		next.changes = next.changes.slice(Math.ceil((next.changes.length - Math.max(next.undone, 20)) / 4));
	state.docs.set(doc.id, next);
	authored.add(doc.id);
	state.unstored.add(doc.id);
	flush();
}

/** Tries to save every unsaved document. A document that did not fit in the storage earlier may fit this time. */
function flush(): void {
	for (const id of state.unstored) {
		attempt(() => {
			localStorage.setItem(prefix + id, JSON.stringify(state.docs.get(id)));
			state.unstored.delete(id);
		});
	}
	state.changed();
}

/** Handles a conflict between two browser tabs that changed one document. This tab's version becomes a new document. */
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

/** Reads a document from the storage, at the start or after another browser tab has saved or deleted it. */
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

/** Returns all the documents, most recently used first. */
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

/** Adds a document, or returns an unedited copy that exists. It makes the name unique, except for an exercise. */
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

/** Asks the browser to keep our storage. Otherwise the browser may delete it when the disk is nearly full. */
function askToKeep(): void {
	if (!hasAsked) void navigator.storage?.persist?.().catch(() => {}); // navigator.storage is missing on plain http
	hasAsked = true;
}

/** Records typing. Keys that come less than a second apart are merged into one undo step. */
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

/** Undoes the last change of a document. But if the user's last action was to remove a document, restores that one. */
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
