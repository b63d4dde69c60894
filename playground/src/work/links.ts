// A link holds a document after its #, which is sent to no server.
import { through, toBase64, toBytes } from "../engine/assets";
import { arrive } from "./attempts";
import { type Draft, isKind } from "./document";
import { add, attempt, notify } from "./store";
import { draftsOf } from "./version1";

/** The part of a link from its # on. */
export async function fragmentOf(draft: Draft): Promise<string> {
	const json = JSON.stringify(draft, (_, value: unknown) => value || undefined);
	const code = toBase64(new Uint8Array(await through(json, new CompressionStream("deflate"))));
	return `#2:${code.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** What follows the code is dropped, such as the full stop of a sentence. */
async function draftsIn(text: string): Promise<Draft[]> {
	const [, version, code = ""] = /#([12])(?::|%3A)([\w+/=-]+)/i.exec(text) ?? [];
	const bytes = toBytes(code.replaceAll("-", "+").replaceAll("_", "/"));
	const isFirst = version === "1";
	const found: Draft = JSON.parse(
		new TextDecoder().decode(isFirst ? bytes : await through(bytes, new DecompressionStream("deflate"))),
	);
	if (!isFirst) return isKind(found.kind) ? [found] : [];
	const guests = attempt((): object => JSON.parse(sessionStorage.getItem(`#1:${code}`) ?? "")); // their changes to it
	return draftsOf({ ...found, ...guests }, "Shared");
}

/** Opens the link in a text, though a mail may have broken it into lines. */
export async function openLink(text: string): Promise<void> {
	const [first, ...others] = await draftsIn(text)
		.catch(() => draftsIn(text.replace(/\s/g, "")))
		.catch(() => []);
	if (!first && !text.includes("#")) return notify("That is not a whole link: it has no #.");
	if (!first) return notify("That link is damaged. It may have been cut short.");
	for (const draft of others) add(draft);
	arrive(first);
}

/** Opens the link in the address, and takes it out, so that a reload shows the work as it is by then. */
export async function follow(): Promise<void> {
	const link = location.hash;
	if (!link) return;
	await openLink(link);
	history.replaceState(null, "", location.href.replace(/#.*/, ""));
}
