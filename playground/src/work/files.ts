// Downloads and opens files: single documents, answers to hand in, and archives of all the documents.
import { toBase64 } from "../engine/assets";
import { analyst } from "../engine/engine";
import type { Exercise, Kind } from "../engine/protocol";
import { blank, type Doc, type Draft, isKind, kinds, pick, usualLook } from "./document";
import { draftOf, exerciseOf, stampOf } from "./exercise";
import { fragmentOf, openLink } from "./links";
import { add, all, attempt, notify, open } from "./store";

// The largest files that are opened, in bytes. A browser gives a page only a little storage.
const [maxFile, maxArchive] = [1_000_000, 20_000_000];

/** Saves text as a file. The default type is not text/plain, because a phone would then add .txt to the name. */
export function download(name: string, text: string, type = "application/octet-stream"): void {
	const href = URL.createObjectURL(new Blob([text], { type }));
	Object.assign(document.createElement("a"), { href, download: name.replace(/[\\/:*?"<>|]/g, "-") }).click();
	// The browser does not say when the download has ended, so free the data after a generous wait.
	setTimeout(() => URL.revokeObjectURL(href), 10_000);
}

export function fileName(name: string, extension: string): string {
	const stem = name.trim() || "untitled";
	return stem.toLowerCase().endsWith(extension) ? stem : stem + extension;
}

export function downloadText({ kind, content }: Doc, name = content.name): void {
	download(fileName(name, content.notation === "ebnf" ? ".ebnf" : kinds[kind].extension), content.text);
}

/** Downloads a student's answer. `lispkit test --class` reads the student's name from the name of this file. */
export const handIn = (doc: Doc, student: string) =>
	downloadText(doc, `${student.trim()}_handin_${exerciseOf(doc).title}`);

/** Downloads an exercise as a file for students. The file holds a line of advice, and the exercise's link. */
export async function downloadTask(draft: Draft): Promise<void> {
	const advice = "This is an exercise. In the LispKit playground, choose Documents, and then Open a file.";
	download(fileName(draft.name ?? "", ".task"), `${advice}\n${await fragmentOf(draft)}\n`);
}

interface Archive {
	lispkitDocuments: 2; // the version of the format
	documents: (Draft & { used?: number })[];
}

const kept = () => all().filter((doc) => !doc.removed);

export function downloadAll(): void {
	const documents = kept().map((doc) => ({ kind: doc.kind, ...doc.content, ...pick(usualLook, doc), used: doc.used }));
	const archive: Archive = { lispkitDocuments: 2, documents };
	download("lispkit-documents.json", JSON.stringify(archive, null, "\t"));
}

function restore(documents: Archive["documents"]): void {
	const textOf = (kind: Kind, content: object) => JSON.stringify([kind, pick(blank, content)]);
	const here = new Set(kept().map((doc) => textOf(doc.kind, doc.content)));
	const before = kept().length;
	const sound = documents.filter((draft) => isKind(draft?.kind));
	for (const draft of sound.toReversed()) if (!here.has(textOf(draft.kind, draft))) add(draft, Number(draft.used) || 0);
	const added = kept().length - before;
	const damaged = sound.length < documents.length ? ` Damaged: ${documents.length - sound.length}.` : "";
	notify(`Documents added from the file: ${added}. Here already: ${sound.length - added}.${damaged}`);
}

/** Finds an id for an exercise file that has none: the id of the teacher's exercise with the same title, if any. */
function withID(exercise: Exercise): Exercise {
	const isSame = ({ kind, content }: Doc) =>
		kind === exercise.kind && content.role === "teacher" && content.name === exercise.title;
	return { ...exercise, id: exercise.id || (kept().find(isSame)?.content.exercise ?? "") };
}

function openExercise(exercise: Exercise): void {
	const draft = draftOf(exercise, "teacher");
	const isRival = ({ content }: Doc) =>
		content.role === "teacher" && content.exercise === exercise.id && stampOf(content) !== stampOf(pick(blank, draft));
	const hasRival = kept().some(isRival);
	open(draft);
	const warning = "Documents has another version of this exercise. Students get the one whose link you make last.";
	notify(hasRival ? warning : "");
}

/** Opens a file as a document. If neither its name nor its text shows what kind it is, it gets the kind `usual`. */
export async function openFile(file: File, usual: Kind): Promise<void> {
	const start = await file.slice(0, 200).text();
	const isArchive = /^\s*\{\s*"lispkitDocuments"/.test(start);
	if (file.size > (isArchive ? maxArchive : maxFile)) return notify(`${file.name} is too large for the playground.`);
	if (/\.task(\.txt)?$/i.test(file.name)) return openLink(await file.text());
	if (isArchive) {
		const text = await file.text();
		const documents = attempt((): Archive => JSON.parse(text))?.documents;
		return Array.isArray(documents) ? restore(documents) : notify(`${file.name} is damaged, so it was not opened.`);
	}
	notify(`Opening ${file.name}…`);
	const name = file.name.replace(/(\.(lk|regex|grammar|ebnf|rules|exercise))\.txt$/i, "$1"); // a phone may add .txt
	const bytes = toBase64(new Uint8Array(await file.arrayBuffer()));
	const answer = await analyst.ask({ op: "open", kind: usual, name, bytes });
	const { failed, problems, exercise, kind = usual, text, notation } = answer;
	const said = (problems ?? []).map((p) => [p.text, p.hint].filter(Boolean).join("; ")).join(". ");
	if (failed) return notify(`${file.name} was not opened: ${said}.`);
	const title = name.replace(/\.\w+$/, "");
	if (exercise) return openExercise(withID({ ...exercise, title: exercise.title || title }));
	open({ kind, name: title, text, notation });
	notify(said);
}
