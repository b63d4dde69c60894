// The dialogs that list the user's documents and the examples.
import { useState } from "preact/hooks";
import type { Kind } from "../engine/protocol";
import { Button, Dialog, Fold } from "../parts/controls";
import { Sign } from "../parts/problems";
import { arrive, isSolved, issue } from "../work/attempts";
import { type Doc, type Draft, kinds, type Tab } from "../work/document";
import { examples, tour } from "../work/examples";
import { downloadAll, downloadText, openFile } from "../work/files";
import { openLink } from "../work/links";
import { all, bringBack, destroy, open, remove, show } from "../work/store";

const day = (time: number) => new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
const roles: Record<string, string> = { teacher: "Your exercise", student: "Your answer" };

/** One row of the list. A removed document keeps its row, so that a double click cannot remove the next one too. */
function Row({ doc, isOpen, choose }: { doc: Doc; isOpen: boolean; choose: () => void }) {
	const { id, kind, content, removed, used } = doc;
	return (
		<li>
			<Button class="name" disabled={removed} aria-pressed={isOpen} on={choose}>
				{content.name || "Untitled"}
				<small>{removed ? "Removed" : `${roles[content.role] ?? kinds[kind].title} · ${day(used)}`}</small>
			</Button>
			{removed ? (
				<Button on={() => bringBack(id)}>Put it back</Button>
			) : (
				<Button on={() => downloadText(doc)}>Download</Button>
			)}
			<Button disabled={removed} on={() => remove(id)}>
				Remove
			</Button>
		</li>
	);
}

export function Documents({ doc: current, close }: { doc: Doc; close: () => void }) {
	const then = (work: () => unknown) => () => {
		close();
		work();
	};
	// Keep the order that the list had when the dialog opened, so that no row moves.
	const [order] = useState(() => all().flatMap((doc) => (doc.removed ? [] : [doc.id])));
	const listed = order.flatMap((id) => all().filter((doc) => doc.id === id));
	const rows = [...listed, ...all().filter((doc) => !doc.removed && !order.includes(doc.id))];
	const removed = all().filter((doc) => doc.removed);
	const [link, setLink] = useState("");
	return (
		<Dialog title="Documents" close={close}>
			<div class="bar">
				New:
				{(Object.keys(kinds) as Kind[]).map((kind) => (
					<Button key={kind} on={then(() => open({ kind }))}>
						{kinds[kind].title}
					</Button>
				))}
			</div>
			<label class="bar">
				Open a file:
				<input
					type="file"
					onChange={({ currentTarget: { files } }) => then(() => files?.[0] && openFile(files[0], current.kind))()}
				/>
			</label>
			<form
				class="bar"
				onSubmit={(event) => {
					event.preventDefault();
					then(() => openLink(link))();
				}}
			>
				<label class="bar">
					Paste a link: <input required value={link} onInput={(e) => setLink(e.currentTarget.value)} />
				</label>
				<button type="submit">Open the link</button>
			</form>
			<ul class="documents">
				{rows.map((doc) => (
					<Row key={doc.id} doc={doc} isOpen={doc.id === current.id} choose={then(() => show(doc.id))} />
				))}
			</ul>
			{removed.length > 0 && (
				<Fold title={`Removed (${removed.length})`}>
					<ul class="documents">
						{removed.map(({ id, content }) => (
							<li key={id}>
								<span class="name">{content.name}</span>
								<Button on={() => bringBack(id)}>Bring back</Button>
								<Button on={() => confirm(`Delete “${content.name}” for good?`) && destroy(id)}>Delete for good</Button>
							</li>
						))}
					</ul>
				</Fold>
			)}
			<Button on={downloadAll}>Save all in one file</Button>
			<p class="note">
				These are kept in this browser only. They are lost if you clear its site data, if you close a private window,
				and in Safari after a week without a visit. If you move or rename lispkit.html, it may not find them. So save
				them all from time to time: “Open a file” brings them back.
			</p>
		</Dialog>
	);
}

export function Examples({ tab, close }: { tab: Tab; close: () => void }) {
	const list = (drafts: Draft[], name: string) => (
		<div class={`shelf ${name}`}>
			{drafts.map((draft, i) => {
				const choose = () => {
					close();
					arrive(name === "tour" ? issue(draft) : draft);
				};
				return (
					<Button key={draft.name} on={choose}>
						{name === "tour" && `${i + 1}. `}
						{draft.name} {name === "tour" && isSolved(draft) && <Sign item={{ title: "", holds: true }} />}
					</Button>
				);
			})}
		</div>
	);
	return (
		<Dialog title="Examples" close={close}>
			{list(
				examples.filter(({ kind }) => kinds[kind].tab === tab),
				"examples",
			)}
			<h3>A tour in exercises</h3>
			{list(tour, "tour")}
			<p class="note">Each opens as a new document, and yours stays as it is.</p>
		</Dialog>
	);
}
