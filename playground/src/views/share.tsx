import { useEffect, useState } from "preact/hooks";
import { Copy, Dialog } from "../parts/controls";
import type { Draft } from "../work/document";
import { linkTo } from "../work/links";

export function Share({ draft, close }: { draft: Draft; close: () => void }) {
	const [link, setLink] = useState("");
	useEffect(() => void linkTo(draft).then(setLink), []);
	return (
		<Dialog title="Link" close={close}>
			<p>
				Whoever follows this gets a copy of their own. The link holds all of it, so later changes are not in it.
				{draft.role === "teacher" &&
					" This one shows the checks or the model too: for a class, use “Link for students”."}
				{location.protocol === "file:" &&
					" This page is a file, so others must put what follows the # after the address of their own copy."}
			</p>
			<textarea aria-label="Link" rows={4} readOnly value={link} onFocus={(e) => e.currentTarget.select()} />
			<Copy text={link}>Copy the link</Copy>
		</Dialog>
	);
}
