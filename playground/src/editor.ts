// CodeMirror, with everything that it knows of LispKit coming from the interpreter.
import { autocompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { type Diagnostic, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { debounced, find } from "./dom";
import { analyst } from "./engine";
import type { Piece } from "./protocol";
import { set, watch, work } from "./work";

/** Marks that move with the text until they are replaced. */
function layer(): [Extension, (pieces: Piece[]) => StateEffect<Piece[]>] {
	const replace = StateEffect.define<Piece[]>();
	const field = StateField.define<DecorationSet>({
		create: () => Decoration.none,
		update(marks, change) {
			const pieces = change.effects.find((e) => e.is(replace))?.value as Piece[] | undefined;
			const inside = pieces?.filter((p) => p.from < p.to && p.to <= change.newDoc.length);
			if (!inside) return marks.map(change.changes);
			return Decoration.set(inside.map((p) => Decoration.mark({ class: `lk-${p.kind}` }).range(p.from, p.to)));
		},
		provide: (f) => EditorView.decorations.from(f),
	});
	return [field, (pieces) => replace.of(pieces)];
}

const [colours, setColours] = layer();
const [pointed, setPointed] = layer();

async function complete({ state, pos, explicit }: CompletionContext): Promise<CompletionResult | null> {
	const answer = await analyst.ask({ op: "complete", text: state.doc.toString(), cursor: pos, dialect: work.dialect });
	const from = answer?.pieces?.[0]?.from ?? pos;
	const options = (answer?.completions ?? []).map((c) => ({ ...c, info: c.info || undefined }));
	const word = state.sliceDoc(from, pos);
	// After a whole word, Enter must start a line and not pick a longer one.
	const isWanted = explicit || (word !== "" && !options.some((o) => o.label === word));
	return isWanted ? { from, options } : null;
}

export const editor = new EditorView({
	parent: find("editor"),
	doc: work.program,
	extensions: [
		lineNumbers(),
		history(),
		colours,
		pointed,
		autocompletion({ override: [complete], icons: false }),
		keymap.of([
			{ key: "Mod-Enter", run: () => find("run").dispatchEvent(new Event("click")) },
			...defaultKeymap,
			...historyKeymap,
			...lintKeymap,
		]),
		EditorView.contentAttributes.of({ "aria-label": "Program", tabindex: "0" }),
		EditorView.updateListener.of((update) => {
			if (update.docChanged) set("program", update.state.doc.toString());
		}),
	],
});

/** Marks the source of what is being pointed at. */
export function point(piece?: Piece): void {
	const isInText = piece && piece.from < piece.to && piece.to <= editor.state.doc.length;
	editor.dispatch({ effects: setPointed(isInText ? [{ ...piece, kind: "pointed" }] : []) });
	if (!isInText) return;
	const { top, bottom } = editor.lineBlockAt(piece.from);
	const box = editor.scrollDOM; // only this scrolls, or the page would move under the pointer
	if (top < box.scrollTop || bottom > box.scrollTop + box.clientHeight) box.scrollTop = top - 30;
}

async function check(): Promise<void> {
	const text = editor.state.doc.toString();
	const answer = await analyst.ask({ op: "check", text, dialect: work.dialect });
	if (!answer || text !== editor.state.doc.toString()) return;
	const problems = answer.problems ?? [];
	const diagnostics = problems.map(({ from, to, text: message = "", fix, warning }): Diagnostic => {
		const apply = () => {
			if (fix && text === editor.state.doc.toString())
				editor.dispatch({ changes: { from: fix.from, to: fix.to, insert: fix.text } });
		};
		return { from, to, message, severity: warning ? "warning" : "error", actions: fix ? [{ name: "Fix", apply }] : [] };
	});
	editor.dispatch(setDiagnostics(editor.state, diagnostics), { effects: setColours(answer.pieces ?? []) });
	const [problem] = problems;
	find("problem").textContent = problem
		? `Line ${editor.state.doc.lineAt(problem.from).number}: ${problem.text}`
		: (answer.messages ?? "");
}

watch(["program", "dialect"], debounced(check));
watch(["program"], () => {
	const { doc } = editor.state;
	if (!editor.state.toText(work.program).eq(doc))
		editor.dispatch({ changes: { from: 0, to: doc.length, insert: work.program } });
});
