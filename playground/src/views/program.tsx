// The views of a program: its evaluation steps, syntax tree, tokens and SECD code, and its run on the SECD machine.
import { useEffect, useState } from "preact/hooks";
import type { Operation, Piece } from "../engine/protocol";
import { type Asked, useAnswer } from "../engine/use-answer";
import { Blocks } from "../parts/blocks";
import { among, Choice, Fold, reveal, Scroller, Select, Text } from "../parts/controls";
import { point } from "../parts/editor";
import { Picture } from "../parts/picture";
import { Problems, Result, Verdict } from "../parts/problems";
import { Piles, Stepper, useStep } from "../parts/stepper";
import type { Doc } from "../work/document";
import { about } from "../work/requests";
import { look } from "../work/store";

const views = [
	["steps", "Steps"],
	["tree", "Tree"],
	["tokens", "Tokens"],
	["code", "SECD code"],
	["machine", "Machine"],
] as const;

export function Steps({ of, sign = "=" }: { of: Asked; sign?: string }) {
	const { steps = [], text } = of.answer;
	const [step, go] = useStep(of.key, steps.length);
	if (steps.length === 0) return <p class="note">{text}</p>;
	return (
		<>
			<Stepper step={step} count={steps.length} go={go} />
			<Scroller class="board">
				{steps.slice(0, step + 1).map(({ lines, says }, i) => (
					<div key={i} class={i === step ? "lit" : ""}>
						<span>{i > 0 && sign}</span>
						<pre>
							{lines?.map(({ before, part, after }, k) => (
								<div key={k}>
									{before}
									{part && <mark>{part}</mark>}
									{after}
								</div>
							))}
						</pre>
						<small>{says}</small>
					</div>
				))}
			</Scroller>
			{steps[step]?.registers?.[0]?.items?.map((binding) => (
				<p key={binding} class="where">
					where {binding}
				</p>
			))}
			<p class="note">{step < steps.length - 1 ? "The marked part goes next." : text}</p>
		</>
	);
}

/** Lists tokens or instructions. Choosing one, with the pointer or the arrow keys, highlights its source code. */
export function Pieces({ all = [], class: name }: { all?: Piece[]; class: string }) {
	const [current, setCurrent] = useState(-1);
	const choose = (i: number) => {
		setCurrent(i);
		point(all[i]);
	};
	const key = (event: KeyboardEvent & { currentTarget: Element }) => {
		const move = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
		const next = (current + (move ?? 0) + all.length) % all.length;
		const element = event.currentTarget.children[next];
		if (!move || !element) return;
		event.preventDefault();
		choose(next);
		reveal(event.currentTarget, element);
	};
	return (
		// biome-ignore lint/a11y/noNoninteractiveTabindex: the list needs focus to receive the arrow keys
		<ol class={`scroll ${name}`} tabIndex={0} onKeyDown={key} onBlur={() => choose(-1)} onMouseLeave={() => choose(-1)}>
			{all.map((p, i) => (
				<li key={i} class={i === current ? "lit" : ""} onPointerEnter={() => choose(i)}>
					{p.text}
					{p.kind && <small>{p.kind}</small>}
				</li>
			))}
		</ol>
	);
}

function Trees({ of: { answer } }: { of: Asked }) {
	let nodes = 0;
	return answer.blocks?.map((block, i) => {
		const first = nodes;
		nodes += block.text.match(/^ {2}n\d+ \[/gm)?.length ?? 0;
		if (block.kind !== "picture") return <Blocks key={i} all={[block]} />;
		return (
			<Picture
				key={i}
				block={block}
				point={(node) => point(node === undefined ? node : answer.pieces?.[first + node])}
			/>
		);
	});
}

function Against({ doc, index }: { doc: Doc; index: number }) {
	const { other } = doc.content;
	const asked = useAnswer(other.trim() ? about(doc, "against", { other, index }) : undefined);
	return (
		<>
			<Text doc={doc} field="other" rows={3} label="What your compiler gives, as GHCi prints it" />
			<Result of={asked}>
				<Verdict answer={asked.answer} />
				<Problems all={asked.answer.problems} />
			</Result>
		</>
	);
}

function Machine({ of }: { of: Asked }) {
	const { steps = [], text, problems } = of.answer;
	const [step, go] = useStep(of.key, steps.length);
	const frame = of.stale ? undefined : steps[step];
	useEffect(() => point(frame?.at), [frame]);
	return (
		<>
			{steps.length > 0 && <Stepper step={step} count={steps.length} go={go} />}
			<p class="says">{steps[step]?.says}</p>
			<Piles frame={steps[step]} />
			{step >= steps.length - 1 && <Problems all={problems} />}
			<p class="note">{step >= steps.length - 1 && text}</p>
		</>
	);
}

export function ProgramViews({ doc }: { doc: Doc }) {
	const view = among(views, doc.view) as Operation;
	const index = doc.expression;
	const asked = useAnswer(about(doc, view, { index }));
	const { items = [], pieces, problems, text } = asked.answer;
	useEffect(() => () => point(), [view]);
	return (
		<>
			<div class="bar">
				<Choice label="View" options={views} value={view} on={(view) => look(doc.id, { view })} />
				{items.length > 1 && (
					<Select
						label="Expression"
						options={items.map(({ title }, i) => [String(i + 1), title])}
						value={String(Math.min(index || items.length, items.length))}
						on={(value) => look(doc.id, { expression: Number(value) })}
					/>
				)}
			</div>
			{view === "code" && (
				<Fold title="Check your own compiler's code" open={doc.content.other !== ""}>
					<Against doc={doc} index={index} />
				</Fold>
			)}
			<Result of={asked}>
				{view !== "machine" && <Problems all={problems} />}
				{view === "steps" && <Steps of={asked} />}
				{view === "tree" && <Trees of={asked} />}
				{view === "machine" && <Machine of={asked} />}
				{(view === "tokens" || view === "code") && (
					<>
						<Pieces all={pieces} class={view} />
						<p class="note">{text}</p>
					</>
				)}
			</Result>
		</>
	);
}
