import { toBase64 } from "../engine/assets";
import { analyst } from "../engine/engine";
import type { Kind } from "../engine/protocol";
import { type Doc, draftOf, kinds } from "./document";
import { notify, open } from "./store";

const maxFile = 1_000_000;

export function download(name: string, text: string, type = "text/plain"): void {
	const href = URL.createObjectURL(new Blob([text], { type }));
	Object.assign(document.createElement("a"), { href, download: name }).click();
	setTimeout(() => URL.revokeObjectURL(href), 10_000);
}

export function downloadText({ kind, content }: Doc): void {
	const extension = content.notation === "ebnf" ? ".ebnf" : kinds[kind].extension;
	download((content.name || "untitled") + extension, content.text);
}

/** A file whose kind does not show is taken to be of the usual one. */
export async function openFile(file: File, usual: Kind): Promise<void> {
	if (file.size > maxFile) return notify(`${file.name} is too large for the playground.`);
	notify(`Opening ${file.name}…`);
	const bytes = toBase64(new Uint8Array(await file.arrayBuffer()));
	const { failed, problems, exercise, kind, text, notation } = await analyst.ask({
		op: "open",
		kind: usual,
		name: file.name,
		bytes,
	});
	const said = (problems ?? []).map((p) => [p.text, p.hint].filter(Boolean).join("; ")).join(". ");
	if (failed) return notify(`${file.name} was not opened: ${said}.`);
	open(
		exercise
			? draftOf(exercise, "teacher")
			: { kind: kind ?? usual, name: file.name.replace(/\.\w+$/, ""), text, notation },
	);
	notify(said);
}
