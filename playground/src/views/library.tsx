// The list of documents, and the examples.
import type { Kind } from "../engine/protocol";
import { Button, Dialog, Fold } from "../parts/controls";
import { type Doc, type Draft, kinds, type Tab } from "../work/document";
import { examples, tour } from "../work/examples";
import { downloadText, openFile } from "../work/files";
import { all, destroy, open, remove, show } from "../work/store";

const day = (time: number) => new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });

export function Documents({ doc: current, close }: { doc: Doc; close: () => void }) {
	const then = (work: () => unknown) => () => {
		close();
		work();
	};
	const [kept, removed] = [all().filter((doc) => !doc.removed), all().filter((doc) => doc.removed)];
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
			<ul class="documents">
				{kept.map((doc) => (
					<li key={doc.id}>
						<Button class="name" aria-pressed={doc.id === current.id} on={then(() => show(doc.id))}>
							{doc.content.name || "Untitled"}
							<small>
								{kinds[doc.kind].title} · {day(doc.used)}
							</small>
						</Button>
						<Button on={() => downloadText(doc)}>Download</Button>
						<Button on={() => remove(doc.id, true)}>Remove</Button>
					</li>
				))}
			</ul>
			{removed.length > 0 && (
				<Fold title={`Removed (${removed.length})`}>
					<ul class="documents">
						{removed.map(({ id, content }) => (
							<li key={id}>
								<span class="name">{content.name}</span>
								<Button on={() => remove(id, false)}>Bring back</Button>
								<Button on={() => confirm(`Delete “${content.name}” for good?`) && destroy(id)}>Delete for good</Button>
							</li>
						))}
					</ul>
				</Fold>
			)}
			<p class="note">These are kept in this browser only. Download what you must not lose.</p>
		</Dialog>
	);
}

export function Examples({ tab, close }: { tab: Tab; close: () => void }) {
	const list = (drafts: Draft[], name: string) => (
		<div class={`shelf ${name}`}>
			{drafts.map((draft, i) => {
				const choose = () => {
					close();
					open(draft);
				};
				return (
					<Button key={draft.name} on={choose}>
						{name === "tour" && `${i + 1}. `}
						{draft.name}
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
