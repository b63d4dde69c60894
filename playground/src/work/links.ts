// A link holds a whole document after its #. Browsers do not send that part of an address to the server.
import { through, toBase64, toBytes } from "../engine/assets";
import { arrive } from "./attempts";
import { type Draft, isKind } from "./document";
import { add, attempt, notify } from "./store";
import { draftsOf } from "./version1";

/** Encodes a draft as the end of a link: "#2:", and then compressed JSON in base64. */
export async function fragmentOf(draft: Draft): Promise<string> {
	const json = JSON.stringify(draft, (_, value: unknown) => value || undefined);
	const code = toBase64(new Uint8Array(await through(json, new CompressionStream("deflate"))));
	return `#2:${code.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Decodes the link in text. It ignores what follows the link, such as the full stop of a sentence. */
async function draftsIn(text: string): Promise<Draft[]> {
	const [, version, code = ""] = /#([12])(?::|%3A)([\w+/=-]+)/i.exec(text) ?? [];
	const bytes = toBytes(code.replaceAll("-", "+").replaceAll("_", "/"));
	const isFirst = version === "1";
	const found: Draft = JSON.parse(
		new TextDecoder().decode(isFirst ? bytes : await through(bytes, new DecompressionStream("deflate"))),
	);
	if (!isFirst) return isKind(found.kind) ? [found] : [];
	// Version 1 kept a visitor's changes to a shared link in sessionStorage.
	const guests = attempt((): object => JSON.parse(sessionStorage.getItem(`#1:${code}`) ?? ""));
	return draftsOf({ ...found, ...guests }, "Shared");
}

/** Opens the link in text. If that fails, it tries again without spaces, because email can break a link into lines. */
export async function openLink(text: string): Promise<void> {
	const [first, ...others] = await draftsIn(text)
		.catch(() => draftsIn(text.replace(/\s/g, "")))
		.catch(() => []);
	if (!first && !text.includes("#")) return notify("That is not a whole link: it has no #.");
	if (!first) return notify("That link is damaged. It may have been cut short.");
	for (const draft of others) add(draft);
	arrive(first);
}

/** Opens the link in the address bar, and then removes it there. So a reload shows the user's work, not the link's. */
export async function follow(): Promise<void> {
	const link = location.hash;
	if (!link) return;
	await openLink(link);
	history.replaceState(null, "", location.href.replace(/#.*/, ""));
}
