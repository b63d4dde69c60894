// Steps through a parse. Each step shows the table's cell, the LR state, and the tree so far.
import type { TreeNode } from "../engine/protocol";
import { useAnswer } from "../engine/use-answer";
import { Blocks, only, sections } from "../parts/blocks";
import { Copy, Fold, Scroller } from "../parts/controls";
import { Frame, Stepping } from "../parts/picture";
import { Problems, Result, Verdict } from "../parts/problems";
import { Stepper, Tape, useStep } from "../parts/stepper";
import type { Doc } from "../work/document";
import { about, inputOf } from "../work/requests";

// Sizes in pixels: one character of a label, the space between two labels, and one level of the tree.
const [charWidth, gap, rowHeight] = [7.3, 14, 36];

/** Computes where each node is in the finished tree, so that no node moves as the tree grows. */
function layOut(nodes: TreeNode[]): { places: [x: number, y: number][]; size: [number, number] } {
	const places: [number, number][] = [];
	const isChild = new Set(nodes.flatMap((node) => node.children ?? []));
	let [width, height] = [0, 0];
	const place = (i: number, depth: number): number => {
		const { label = "", children = [] } = nodes[i] ?? {};
		const [left, own] = [width, [...label].length * charWidth + gap];
		const xs = children.map((child) => place(child, depth + 1));
		width = Math.max(width, left + own);
		const middle = ((xs[0] ?? 0) + (xs.at(-1) ?? 0)) / 2;
		const x = Math.min(Math.max(middle, left + own / 2), width - own / 2);
		places[i] = [x, depth * rowHeight + 12];
		height = Math.max(height, depth * rowHeight + 24);
		return x;
	};
	for (const i of nodes.keys()) if (!isChild.has(i)) place(i, 0);
	return { places, size: [Math.max(width, 1), Math.max(height, 1)] };
}

function Growing({ nodes, step, latex }: { nodes: TreeNode[]; step: number; latex?: string }) {
	const { places, size } = layOut(nodes);
	const isThere = (i: number) => (nodes[i]?.from ?? 0) <= step && step <= (nodes[i]?.until ?? step);
	const at = (i: number) => places[i] ?? [0, 0];
	return (
		<Frame size={size} tools={latex && <Copy text={latex}>Copy LaTeX</Copy>}>
			<svg class="growing" viewBox={`0 0 ${size[0]} ${size[1]}`} role="img" aria-label="The tree so far">
				{nodes.map(({ label, from, children }, i) => {
					const [[x, y], width] = [at(i), [...label].length * charWidth + 8];
					return (
						isThere(i) && (
							<g key={i}>
								{children?.filter(isThere).map((child) => (
									<line key={child} x1={x} y1={y + 10} x2={at(child)[0]} y2={at(child)[1] - 10} />
								))}
								<rect
									class={from === step ? "lit" : ""}
									x={x - width / 2}
									y={y - 10}
									width={width}
									height={20}
									rx={5}
								/>
								<text x={x} y={y + 4}>
									{label}
								</text>
							</g>
						)
					);
				})}
			</svg>
		</Frame>
	);
}

/** Shows the items of an LR state, and highlights the items that explain the next move. */
function State({ number, items, lit }: { number: number; items: string[]; lit: string[] }) {
	return (
		<div class="state">
			<b>State {number}</b>
			<Scroller key={number} class="code">
				{items.map((item) => (
					<div key={item} class={lit.includes(item) ? "lit" : ""}>
						{item}
					</div>
				))}
			</Scroller>
		</div>
	);
}

export function Parse({ doc, method }: { doc: Doc; method: string }) {
	const { resolve } = doc.content;
	const asked = useAnswer(about(doc, "parse", { ...inputOf(doc), method, resolve: resolve !== "" }));
	const { steps = [], nodes = [], states, blocks, problems, text } = asked.answer;
	const [step, go] = useStep(asked.key, steps.length);
	const frame = steps[step];
	const isOver = step >= steps.length - 1;
	const rest = sections(blocks);
	const table = frame && method !== "backtrack" ? rest.shift() : undefined;
	const trees = rest.filter(([, block]) => block?.kind === "picture");
	const state = frame?.cell && states?.[frame.cell[0]];
	const controls = frame && (
		<div class="controls">
			<Stepper step={step} count={steps.length} go={go} />
			<Tape
				frame={{ ...frame, registers: [...(frame.registers ?? []), { name: "Next", items: [frame.says ?? ""] }] }}
			/>
		</div>
	);
	return (
		<Result of={asked} class="parse">
			{controls}
			{isOver && <Verdict answer={asked.answer} />}
			<Problems all={problems?.filter((p) => isOver || p.warning)} />
			{text && <p class="note">{text}</p>}
			{frame ? (
				<div class="together">
					<div>
						<Blocks all={only(table, "table", "item", "line")} cell={frame.cell} />
						{state && <State number={frame.cell?.[0] ?? 0} items={state} lit={frame.lit ?? []} />}
					</div>
					<Stepping.Provider value={controls}>
						<Growing nodes={nodes} step={step} latex={trees[0]?.[1]?.latex} />
					</Stepping.Provider>
				</div>
			) : (
				<div class="pair trees">
					<Blocks all={only(trees.flat(), "picture")} />
				</div>
			)}
			{isOver && rest.length > 0 && (
				<Fold title="The derivation, and all the steps">
					<Blocks all={rest.filter((section) => !trees.includes(section)).flat()} />
				</Fold>
			)}
		</Result>
	);
}
