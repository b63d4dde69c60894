// A link holds a document after its #, which is sent to no server.
import { through, toBase64, toBytes } from "../engine/assets";
import { type Draft, isKind } from "./document";
import { add, attempt, notify, open } from "./store";
import { draftsOf } from "./version1";

export async function linkTo(draft: Draft): Promise<string> {
	const json = JSON.stringify(draft, (_, value: unknown) => value || undefined);
	const code = toBase64(new Uint8Array(await through(json, new CompressionStream("deflate"))));
	return new URL(`#2:${code.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`, location.href).href;
}

async function draftsIn(link: string): Promise<Draft[]> {
	const bytes = toBytes(link.slice(3).replaceAll("-", "+").replaceAll("_", "/"));
	const isFirst = link.startsWith("#1:");
	const found: Draft = JSON.parse(
		new TextDecoder().decode(isFirst ? bytes : await through(bytes, new DecompressionStream("deflate"))),
	);
	if (!isFirst) return isKind(found.kind) ? [found] : [];
	const guests = attempt((): object => JSON.parse(sessionStorage.getItem(link) ?? "")); // their changes to it
	return draftsOf({ ...found, ...guests }, "Shared");
}

/** Opens the link in the address, and takes it out, so that a reload shows the work as it is by then. */
export async function follow(): Promise<void> {
	const link = location.hash;
	if (!link) return;
	const [first, ...others] = await draftsIn(link).catch(() => []);
	history.replaceState(null, "", location.href.slice(0, -link.length));
	if (!first) return notify("That link is damaged. It may have been cut short.");
	for (const draft of others) add(draft);
	open(first);
}
