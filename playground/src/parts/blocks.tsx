// Shows the workbench's lines, tables and pictures. Text is never inserted as HTML, because a document may come from
// a stranger's link.
import type { Block, Cell } from "../engine/protocol";
import { Copy, Scroller } from "./controls";
import { Picture, Stepping } from "./picture";
import { Remedies } from "./problems";
import { Stepper, useStep } from "./stepper";

/** A block of code is cut after this many characters. Much more would make the page slow. */
const maxVerbatim = 100_000;

/** What to highlight: states by name, or a table's cell. The cell's column is counted after the columns of labels. */
export interface Lights {
	lit?: string[];
	cell?: Cell;
}

export function Grid({ block, lit, cell }: Lights & { block: Block }) {
	const { header = [], rows, marked, labels = 0 } = block.table ?? {};
	const isMarked = new Set(marked?.map(String));
	const classOf = (row: number, column: number) =>
		`${isMarked.has(`${row},${column}`) ? "marked" : ""} ${cell?.[0] === row && cell[1] + labels === column ? "lit" : ""}`;
	return (
		<figure class={labels ? "grid matrix" : "grid"}>
			<Scroller>
				<table>
					<thead>
						<tr>{header.map((text, i) => (text ? <th key={i}>{text}</th> : <td key={i} />))}</tr>
					</thead>
					<tbody>
						{rows?.map((row, r) => (
							<tr key={r} class={(cell ? cell[0] === r : lit?.includes(row[1] ?? "")) ? "lit" : ""}>
								{row.map((text, c) => (
									<td key={c} class={classOf(r, c)}>
										{text}
									</td>
								))}
							</tr>
						))}
					</tbody>
				</table>
			</Scroller>
			<div class="bar tools">
				<Copy text={block.latex ?? ""}>Copy LaTeX</Copy>
			</div>
		</figure>
	);
}

export function Blocks({ all, ...lights }: Lights & { all?: Block[] }) {
	return all?.map((b, i) => {
		switch (b.kind) {
			case "heading":
				return <h3 key={i}>{b.text}</h3>;
			case "table":
				return <Grid key={i} block={b} {...lights} />;
			case "picture":
				return <Picture key={i} block={b} lit={lights.lit} />;
			case "verbatim":
				return (
					<Scroller key={i} class="code">
						{b.text.length > maxVerbatim ? `${b.text.slice(0, maxVerbatim)}…` : b.text}
					</Scroller>
				);
			default:
				return (
					<p key={i} class={b.kind}>
						{b.text} <Remedies all={b.remedies} />
					</p>
				);
		}
	});
}

export const only = (blocks: Block[] | undefined, ...kinds: Block["kind"][]) =>
	blocks?.filter((b) => kinds.includes(b.kind)) ?? [];

/** Splits a list of blocks into sections. Each heading starts a new section. */
export function sections(blocks: Block[] = []): Block[][] {
	const all: Block[][] = [];
	for (const b of blocks) {
		if (b.kind === "heading" || all.length === 0) all.push([]);
		all.at(-1)?.push(b);
	}
	return all;
}

/** Shows a calculation one part at a time. `kept` is how many earlier parts stay visible above the current part. */
export function Working({ parts, of, kept }: { parts: Block[][]; of: string; kept: number }) {
	const [step, go] = useStep(of, parts.length);
	const first = Math.max(step - kept, 0);
	const stepper = <Stepper step={step} count={parts.length} go={go} />;
	return (
		<Stepping.Provider value={stepper}>
			{stepper}
			<div class="working">
				{parts.slice(first, step + 1).map((part, i) => (
					<div key={first + i} class={first + i === step ? "latest" : "earlier"}>
						<Blocks all={part.filter((block) => first + i === step || block.kind !== "picture")} />
					</div>
				))}
			</div>
		</Stepping.Provider>
	);
}
