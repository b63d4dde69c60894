// Runs an exercise's checks on a text, one by one, and shows the marks.
import { useEffect, useRef, useState } from "preact/hooks";
import { marker } from "../engine/engine";
import type { Item, Problem, Request } from "../engine/protocol";
import { Button, Scroller } from "../parts/controls";
import { Problems, Sign } from "../parts/problems";
import type { Doc } from "../work/document";
import { exerciseOf } from "../work/exercise";

interface Sheet {
	of: string; // the request that these marks answer, as JSON
	stage: "running" | "stopped" | "done";
	titles: string[];
	items: Item[];
	problems?: Problem[];
	unread?: boolean;
}

export interface Marking {
	sheet?: Sheet;
	isStale: boolean;
	isSolved: boolean;
	start: () => Promise<void>;
	stop: () => void;
}

export function useMarking(doc: Doc, text: string): Marking {
	const exercise = exerciseOf(doc);
	const request: Request = { op: "mark", kind: doc.kind, text, exercise, isAnswer: doc.content.role === "student" };
	const key = JSON.stringify(request);
	const [sheet, setSheet] = useState<Sheet>();
	const run = useRef<AbortController>(null);
	useEffect(() => () => run.current?.abort(), []);
	const start = async () => {
		run.current?.abort();
		run.current = new AbortController();
		const { signal } = run.current;
		let now: Sheet = { of: key, stage: "running", titles: [], items: [] };
		const note = (news: Partial<Sheet>) => {
			now = { ...now, ...news };
			if (!signal.aborted) setSheet(now);
		};
		note({});
		const { items = [], problems, failed } = await marker.ask({ op: "prepare", exercise, isAnswer: true }, signal);
		note({ titles: items.map((item) => item.title), problems: failed ? problems : undefined });
		for (const [index, title] of now.titles.entries()) {
			if (signal.aborted || now.unread) break;
			const answer = await marker.ask({ ...request, index }, signal);
			const item = answer.items?.[0] ?? { title, holds: false, why: answer.problems?.[0]?.text };
			note({ items: [...now.items, item], unread: answer.unread });
		}
		note({ stage: "done" });
	};
	const stop = () => {
		run.current?.abort();
		setSheet((last) => last && { ...last, stage: "stopped" });
	};
	const isStale = sheet !== undefined && sheet.of !== key;
	const isSolved = !isStale && sheet?.stage === "done" && !sheet.problems && sheet.items.every((item) => item.holds);
	return { sheet, isStale, isSolved, start, stop };
}

export function CheckButton({ marking, label }: { marking: Marking; label: string }) {
	return (
		<>
			<Button class="primary" on={marking.start}>
				{label}
			</Button>
			{marking.sheet?.stage === "running" && <Button on={marking.stop}>Stop</Button>}
		</>
	);
}

function Summary({ sheet, isStale, isSolved }: Marking & { sheet: Sheet }) {
	const { stage, titles, items, problems } = sheet;
	if (stage === "running") return <p class="note">Checking…</p>;
	if (isStale) return <p class="note">This has changed since it was checked. The marks below are the old ones.</p>;
	if (problems) return <Problems all={problems} />;
	if (stage === "stopped") return <p class="note">Stopped during: {titles[items.length] ?? "the start"}</p>;
	return (
		<p class={`verdict ${isSolved ? "yes" : "no"}`}>
			{items.filter((item) => item.holds).length} of {titles.length}{" "}
			{titles.length === 1 ? "check holds" : "checks hold"}
		</p>
	);
}

/** Shows the marks. They stay visible while the student edits, so that the failures can guide the correction. */
export function Marks({ marking }: { marking: Marking }) {
	const { sheet, isStale } = marking;
	return (
		<div role="status" class="marks">
			{sheet && <Summary {...marking} sheet={sheet} />}
			{sheet && sheet.items.length > 0 && (
				<Scroller class={isStale ? "old" : ""}>
					{sheet.items.map((item, i) => (
						<p key={i} class={item.holds ? "mark" : "mark marked"}>
							<Sign item={item} /> {sheet.unread ? "The answer cannot be read" : item.title}
							{item.why && <small>{item.why}</small>}
						</p>
					))}
				</Scroller>
			)}
		</div>
	);
}
