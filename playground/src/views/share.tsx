import { useEffect, useState } from "preact/hooks";
import { Copy, Dialog } from "../parts/controls";
import { type Doc, type Draft, pick, usualLook } from "../work/document";
import { fragmentOf } from "../work/links";
import { usePreference } from "../work/preferences";

/**
 * Returns the draft to put in a link. A student's answer loses its exercise id, or the link would open the reader's
 * own answer. An exercise that the teacher has put away loses its checks and its solution.
 */
export function sharedOf({ kind, content, ...doc }: Doc): Draft {
	return {
		kind,
		...content,
		...pick(usualLook, doc),
		...(content.role !== "teacher" && { exercise: "", issued: "", solution: "", title: "", starter: "" }),
		...(!content.role && { key: "" }),
	};
}

const isFile = location.protocol === "file:";
const isOwnMachine = isFile || ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname);

function addressOf(typed: string): string {
	const given = isOwnMachine ? typed.trim().replace(/#.*/, "") : "";
	if (given) return given.includes("://") ? given : `https://${given}`;
	return isFile ? "" : location.href.replace(/#.*/, "");
}

export function Share({ draft, close }: { draft: Draft; close: () => void }) {
	const [fragment, setFragment] = useState("");
	const [typed, setTyped] = usePreference("address");
	useEffect(() => void fragmentOf(draft).then(setFragment), []);
	const address = addressOf(typed);
	const link = fragment && address + fragment;
	return (
		<Dialog title="Link" close={close}>
			<p>
				Whoever follows this gets a copy of their own. The link holds all of it, so later changes are not in it.
				{draft.role === "teacher" &&
					" This one shows the checks or the model too, and your solution: for a class, use “Link for students”."}
			</p>
			{isOwnMachine && (
				<label class="field">
					<span>This page is on your own computer. If it is also on the web, give that address</span>
					<input inputMode="url" autocapitalize="off" value={typed} onInput={(e) => setTyped(e.currentTarget.value)} />
				</label>
			)}
			<textarea aria-label="Link" rows={4} readOnly value={link} onFocus={(e) => e.currentTarget.select()} />
			{address === "" && (
				<p>
					Without an address, this cannot be clicked. In their own copy of the page, others choose Documents, and paste
					all of it, with the #.
				</p>
			)}
			<Copy text={link}>Copy the link</Copy>
		</Dialog>
	);
}
