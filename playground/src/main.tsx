import { render } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { loading } from "./engine/assets";
import { Button, Choice } from "./parts/controls";
import { Help } from "./views/help";
import { Documents, Examples } from "./views/library";
import { Share, sharedOf } from "./views/share";
import { Workspace } from "./views/workspace";
import { type Doc, kinds, type Tab, tabs } from "./work/document";
import { examples } from "./work/examples";
import { follow } from "./work/links";
import { add, all, load, notify, redo, show, state, type, undo } from "./work/store";
import { migrate } from "./work/version1";

/** Returns the document to show in a tab: the one last shown there, or else the one last used, or else an example. */
function latest(tab: Tab): Doc {
	const own = all().filter((doc) => !doc.removed && kinds[doc.kind].tab === tab);
	return (
		own.find(({ id }) => id === seen.get(tab)) ??
		own[0] ??
		add(examples.find(({ kind }) => kinds[kind].tab === tab) ?? { kind: "program" })
	);
}

const seen = new Map<Tab, string>();

function current(): Doc {
	const doc = state.docs.get(state.open);
	if (doc && !doc.removed) return doc;
	const { notice, removals } = state;
	show(latest(kinds[(doc ?? all().find((d) => !d.removed))?.kind ?? "program"].tab).id);
	Object.assign(state, { notice, removals });
	return current();
}

function App() {
	const [, redraw] = useState({});
	const [dialog, setDialog] = useState<"documents" | "examples" | "share" | "help">();
	useLayoutEffect(() => {
		state.changed = loading.changed = () => redraw({});
	}, []);
	const doc = current();
	const { tab } = kinds[doc.kind];
	const close = () => setDialog(undefined);
	seen.set(tab, doc.id);
	document.title = `${doc.content.name} · LispKit`;
	return (
		<>
			<header>
				<h1>
					<span aria-hidden="true">λ</span> LispKit
				</h1>
				<Choice label="Subject" options={tabs.map((t) => [t, t])} value={tab} on={(t) => show(latest(t as Tab).id)} />
				<div class="bar">
					<Button on={() => setDialog("documents")}>Documents</Button>
					<Button on={() => setDialog("examples")}>Examples</Button>
				</div>
				<input
					class="title"
					aria-label="Name"
					data-field="name"
					value={doc.content.name}
					onInput={(e) => type(doc.id, { name: e.currentTarget.value })}
				/>
				<div class="bar">
					<Button disabled={doc.undone === doc.changes.length && state.removals.length === 0} on={() => undo(doc.id)}>
						Undo
					</Button>
					<Button disabled={doc.undone === 0} on={() => redo(doc.id)}>
						Redo
					</Button>
					<Button on={() => setDialog("share")}>Share</Button>
					<Button on={() => setDialog("help")}>Help</Button>
				</div>
			</header>
			<div id="notice" role="status">
				{loading.note && <p>{loading.note}</p>}
				{state.unstored.size > 0 && (
					<p class="fault">
						This browser will not store your work. Download it all from Documents, or delete old ones there.
					</p>
				)}
				{state.notice && (
					<p>
						{state.notice} <Button on={() => notify("")}>OK</Button>
					</p>
				)}
			</div>
			<Workspace key={state.openings} doc={doc} />
			{dialog === "documents" && <Documents doc={doc} close={close} />}
			{dialog === "examples" && <Examples tab={tab} close={close} />}
			{dialog === "help" && <Help tab={tab} close={close} showTour={() => setDialog("examples")} />}
			{dialog === "share" && <Share draft={sharedOf(doc)} close={close} />}
		</>
	);
}

/** Handles Ctrl-Z and Ctrl-Y. The browser's own undo knows only one text box, but ours covers the whole document. */
function undoKeys(event: KeyboardEvent): void {
	const key = event.key.toLowerCase();
	const isOwnBox = event.target instanceof Element && event.target.matches("#line, dialog *");
	if (!(event.ctrlKey || event.metaKey) || event.altKey || isOwnBox || (key !== "z" && key !== "y")) return;
	event.preventDefault();
	(key === "y" || event.shiftKey ? redo : undo)(state.open);
}

async function start(): Promise<void> {
	load();
	migrate();
	await follow();
	addEventListener("hashchange", follow);
	addEventListener("keydown", undoKeys);
	render(<App />, document.body);
}

void start();
