// Setting an exercise, and doing one.
import { useEffect, useRef, useState } from "preact/hooks";
import { marker } from "../engine/engine";
import type { Item, Problem } from "../engine/protocol";
import { useAnswer } from "../engine/use-answer";
import { Button, type Options, Select, Text } from "../parts/controls";
import { Problems, Result, Sign } from "../parts/problems";
import { type Doc, draftOf, exerciseOf, kinds } from "../work/document";
import { download, downloadText } from "../work/files";
import { about } from "../work/requests";
import { open, set } from "../work/store";
import { Share } from "./share";

interface Sheet {
	of: string; // the text that was marked
	items: Item[];
	total?: number;
	problems?: Problem[];
	unread?: boolean;
}

export function Task({ doc }: { doc: Doc }) {
	const { text, task } = doc.content;
	const [sheet, setSheet] = useState<Sheet>();
	const attempt = useRef<AbortController>(null);
	useEffect(() => () => attempt.current?.abort(), []);
	const check = async () => {
		attempt.current?.abort();
		attempt.current = new AbortController();
		const [{ signal }, exercise] = [attempt.current, exerciseOf(doc)];
		setSheet({ of: text, items: [] });
		const { items: checks = [], problems, failed } = await marker.ask({ op: "prepare", exercise }, signal);
		const done: Sheet = { of: text, items: [], total: checks.length, problems: failed ? problems : undefined };
		for (let index = 0; index < checks.length && !signal.aborted && !done.unread; index++) {
			setSheet({ ...done });
			const answer = await marker.ask(about(doc, "mark", { exercise, index }), signal);
			const stopped = { title: checks[index]?.title ?? "", holds: false, why: answer.problems?.[0]?.text };
			done.items = [...done.items, answer.items?.[0] ?? stopped];
			done.unread = answer.unread;
		}
		if (!signal.aborted) setSheet(done);
	};
	const current = sheet?.of === text ? sheet : undefined;
	const passed = current?.items.filter((item) => item.holds).length;
	const isDone = current && (current.unread || current.items.length === current.total);
	return (
		<div class="task">
			<p class="prose">{task}</p>
			<div class="bar">
				<Button class="primary" on={check}>
					Check my answer
				</Button>
				<Button on={() => downloadText(doc)}>Download it to hand in</Button>
			</div>
			<div role="status">
				{sheet && !current && <p class="note">Your answer has changed since it was checked.</p>}
				{current && !isDone && <p class="note">Checking…</p>}
				{isDone && !current.problems && (
					<p class={`verdict ${passed === current.total ? "yes" : "no"}`}>
						{passed} of {current.total} {current.total === 1 ? "check holds" : "checks hold"}
					</p>
				)}
				<Problems all={current?.problems} />
				{current?.items.map((item, i) => (
					<p key={i} class="mark">
						<Sign item={item} /> {current.unread ? "Your answer cannot be read" : item.title}
						{item.why && <small>{item.why}</small>}
					</p>
				))}
			</div>
		</div>
	);
}

function needsOf({ kind }: Doc): Options {
	const methods: Options = CHOICES.methods
		.filter((m) => m.name !== "earley")
		.map((m) => [m.name, `It must be ${m.title}`]);
	return [
		["", "Any form will do"],
		...(kind === "grammar" ? methods : ([["deterministic", "It must be deterministic"]] as const)),
	];
}

export function Setting({ doc }: { doc: Doc }) {
	const { kind, content } = doc;
	const exercise = exerciseOf(doc);
	const asked = useAnswer(content.key.trim() ? { op: "prepare", exercise } : undefined, marker);
	const { items, problems, text = "" } = asked.answer;
	const [isSharing, setSharing] = useState(false);
	const isReady = items !== undefined && !asked.stale;
	const models: Options = (["regex", "automaton", "grammar"] as const).map((k) => [
		k,
		`The model: ${kinds[k].title.toLowerCase()}`,
	]);
	return (
		<div class="setting">
			<p class="note">The text in the editor is what a student starts from.</p>
			<Text doc={doc} field="task" rows={3} label="The task" prose />
			<Text
				doc={doc}
				field="key"
				rows={7}
				label={
					kind === "program" ? "The checks, such as expect(double(2), 4), with $ between them" : "The model answer"
				}
			/>
			{kind === "program" ? (
				<div class="pair">
					<Text doc={doc} field="answers" label="Names to be their own, though the prelude has them" />
					<Text doc={doc} field="forbid" label="Other names of the prelude that they may not use" />
				</div>
			) : (
				<div class="bar">
					<Select
						label="Kind of model"
						options={models}
						value={content.model || kind}
						on={(model) => set(doc.id, { model })}
					/>
					{kind !== "regex" && (
						<Select
							label="Form of the answer"
							options={needsOf(doc)}
							value={content.needs}
							on={(needs) => set(doc.id, { needs })}
						/>
					)}
				</div>
			)}
			<Result of={asked}>
				<Problems all={problems} />
				<p class="note">{items && `Students will see these checks: ${items.map((item) => item.title).join("; ")}`}</p>
			</Result>
			<div class="bar">
				<Button class="primary" disabled={!isReady} on={() => setSharing(true)}>
					Link for students
				</Button>
				<Button disabled={!isReady} on={() => open(draftOf(exercise, "student"))}>
					Try it as a student
				</Button>
				<Button disabled={!isReady} on={() => download(`${content.name}.exercise`, text)}>
					Download the exercise
				</Button>
				<Button on={() => set(doc.id, { role: "" })}>Put away</Button>
			</div>
			<p class="note">
				The page does not show students the {kind === "program" ? "checks' file" : "model"}, but{" "}
				<b>a link cannot keep it secret</b>: it is inside, and can be decoded. To mark what they hand in:{" "}
				<code>lispkit test NAME.exercise FOLDER</code>
			</p>
			{isSharing && (
				<Share
					draft={{ ...draftOf(exercise, "student"), input: kind === "program" ? "" : content.input }}
					close={() => setSharing(false)}
				/>
			)}
		</div>
	);
}
