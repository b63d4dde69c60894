import { type ComponentChildren, createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Answer, Item, Piece, Problem, Remedy } from "../engine/protocol";
import type { Asked } from "../engine/use-answer";
import { Button } from "./controls";

/** What the buttons beside a hint, such as Fix, do to the open document. */
export interface Actions {
	isEmpty: boolean;
	offers: (remedy: Remedy) => boolean;
	apply: (remedy: Remedy) => void;
	fix: (edit: Piece) => void;
}

export const Acting = createContext<Actions>({ isEmpty: false, offers: () => false, apply() {}, fix() {} });

export function Remedies({ all }: { all?: Remedy[] }) {
	const { offers, apply } = useContext(Acting);
	return all?.filter(offers).map((r) => (
		<Button key={r.label} on={() => apply(r)}>
			{r.off && "Leave "}
			{r.label?.slice(1, -1)}
		</Button>
	));
}

export function Problems({ all }: { all?: Problem[] }) {
	const { fix } = useContext(Acting);
	return all?.map(({ fix: edit, ...p }, i) => (
		<div key={i} class={`problem ${p.warning ? "doubt" : "fault"}`}>
			<p>
				{p.line && <b>Line {p.line}: </b>}
				{p.text}
			</p>
			{p.notes?.map((note) => (
				<p key={note} class="aside">
					{note}
				</p>
			))}
			{p.hint && (
				<p>
					<i>Hint:</i> {p.hint} {edit && <Button on={() => fix(edit)}>Fix</Button>} <Remedies all={p.remedies} />
				</p>
			)}
		</div>
	));
}

export function Verdict({ answer }: { answer: Answer }) {
	return answer.verdict?.map((line, i) => (
		<p key={line} class={i > 0 ? "note" : `verdict ${answer.failed ? "no" : "yes"}`}>
			{line}
		</p>
	));
}

export function Sign({ item }: { item: Item }) {
	return (
		<b class={item.holds ? "yes" : "no"} role="img" aria-label={item.holds ? "yes" : "no"}>
			{item.holds ? "✓" : "✗"}
		</b>
	);
}

/** Shows an answer. While the answer is out of date, it is faded, and its verdicts are hidden. */
export function Result({
	of,
	class: name = "",
	children,
}: {
	of: Asked;
	class?: string;
	children?: ComponentChildren;
}) {
	const { isEmpty } = useContext(Acting);
	const lack = isEmpty ? "This fills in as you type." : "This needs the error under the text to be mended.";
	return (
		<div class={`result ${name}`} aria-busy={of.stale}>
			{of.stale && <p class="busy">Working…</p>}
			<div inert={of.stale}>{of.answer.unread ? <p class="note">{lack}</p> : children}</div>
		</div>
	);
}
