// The text editor, built on CodeMirror. The interpreter supplies its colours, errors and completions. It has no undo
// history of its own, because the document has one.
import { autocompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import { defaultKeymap } from "@codemirror/commands";
import { type Extension, StateEffect, StateField, Transaction } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { useLayoutEffect, useRef } from "preact/hooks";
import { checker } from "../engine/engine";
import type { Piece } from "../engine/protocol";
import type { Asked } from "../engine/use-answer";
import { type Doc, difference, kinds } from "../work/document";
import { about } from "../work/requests";
import { state, type } from "../work/store";

/** Makes a set of marked ranges that follow the text as it is edited. Also returns a function to replace the set. */
function layer(): [Extension, (pieces: Piece[]) => StateEffect<Piece[]>] {
	const replace = StateEffect.define<Piece[]>();
	const field = StateField.define<DecorationSet>({
		create: () => Decoration.none,
		update(marks, change) {
			const pieces = change.effects.find((e) => e.is(replace))?.value as Piece[] | undefined;
			const inside = pieces?.filter((p) => p.from >= 0 && p.from < p.to && p.to <= change.newDoc.length);
			if (!inside) return marks.map(change.changes);
			return Decoration.set(
				inside.map((p) => Decoration.mark({ class: `lk-${p.kind}` }).range(p.from, p.to)),
				true,
			);
		},
		provide: (f) => EditorView.decorations.from(f),
	});
	return [field, (pieces) => replace.of(pieces)];
}

const [colours, setColours] = layer();
const [pointed, setPointed] = layer();
let view: EditorView | undefined;

/** Highlights a piece of the text, such as the code of the tree node under the pointer. No piece means no highlight. */
export function point(piece?: Piece): void {
	if (!view) return;
	const isInText = piece && piece.from < piece.to && piece.to <= view.state.doc.length;
	view.dispatch({ effects: setPointed(isInText ? [{ ...piece, kind: "pointed" }] : []) });
	if (!isInText) return;
	const { top, bottom } = view.lineBlockAt(piece.from);
	const box = view.scrollDOM; // scroll only the editor, so that the page does not move under the pointer
	if (top < box.scrollTop || bottom > box.scrollTop + box.clientHeight) box.scrollTop = top - 30;
}

/** Inserts text at the cursor. It serves characters that keyboards lack, such as ε. */
export function insert(text: string): void {
	view?.dispatch(view.state.replaceSelection(text));
	view?.focus();
}

async function complete({ state: editing, pos, explicit }: CompletionContext): Promise<CompletionResult | null> {
	const doc = state.docs.get(state.open);
	const answer = doc && (await checker.ask(about(doc, "complete", { text: editing.doc.toString(), index: pos })));
	const from = answer?.pieces?.[0]?.from ?? pos;
	const options = (answer?.completions ?? []).map((c) => ({ ...c, info: c.info || undefined }));
	const word = editing.sliceDoc(from, pos);
	// Show no menu if the word is already a complete name. Otherwise Enter would pick a name, and not start a new line.
	const isWanted = explicit || (word !== "" && !options.some((o) => o.label === word));
	return isWanted ? { from, options } : null;
}

function newView({ kind, content }: Doc, parent: HTMLElement, typed: (text: string) => void): EditorView {
	const run = () => document.getElementById("run")?.dispatchEvent(new Event("click")) ?? false;
	return new EditorView({
		parent,
		doc: content.text,
		extensions: [
			kind === "regex" ? [] : lineNumbers(),
			kind === "automaton" ? [] : EditorView.lineWrapping, // wrapping would break a table's columns
			kind === "program" ? autocompletion({ override: [complete], icons: false }) : [],
			colours,
			pointed,
			keymap.of([{ key: "Mod-Enter", run }, { key: "Enter", run: () => kind === "regex" }, ...defaultKeymap]),
			EditorView.contentAttributes.of({ "aria-label": kinds[kind].title, tabindex: "0", "data-field": "text" }),
			EditorView.updateListener.of(({ transactions, state }) => {
				if (transactions.some((t) => t.docChanged && !t.annotation(Transaction.remote))) typed(state.doc.toString());
			}),
		],
	});
}

export function Editor({ doc, checked }: { doc: Doc; checked: Asked }) {
	const holder = useRef<HTMLDivElement>(null);
	const id = useRef(doc.id);
	id.current = doc.id;
	useLayoutEffect(() => {
		const own = holder.current ? newView(doc, holder.current, (text) => type(id.current, { text })) : undefined;
		view = own;
		return () => own?.destroy();
	}, []);
	useLayoutEffect(() => {
		if (!view) return;
		const { at, removed, inserted } = difference(
			"text",
			view.state.doc.toString(),
			view.state.toText(doc.content.text).toString(),
		);
		if (removed === inserted) return;
		const changes = { from: at, to: at + removed.length, insert: inserted };
		view.dispatch({ changes, selection: { anchor: at + inserted.length }, annotations: Transaction.remote.of(true) });
	}, [doc.content.text]);
	useLayoutEffect(() => {
		if (checked.stale) return;
		const { pieces = [], problems = [] } = checked.answer;
		const underlines = problems
			.filter((p) => p.line)
			.map((p) => ({ from: Math.min(p.from, p.to - 1), to: p.to, kind: p.warning ? "doubt" : "fault" }));
		view?.dispatch({ effects: setColours([...pieces, ...underlines]) });
	}, [checked.answer, checked.stale]);
	return <div ref={holder} class={`editor ${doc.kind}`} />;
}
