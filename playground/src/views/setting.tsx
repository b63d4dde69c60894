// The form in which a teacher writes an exercise.
import { useState } from "preact/hooks";
import { marker } from "../engine/engine";
import { useAnswer } from "../engine/use-answer";
import { Button, Check, Fold, type Options, Select, Text } from "../parts/controls";
import { Problems, Result } from "../parts/problems";
import { arrive, issue } from "../work/attempts";
import { type Doc, type Field, kinds } from "../work/document";
import { exerciseOf, handOut } from "../work/exercise";
import { download, downloadTask, fileName } from "../work/files";
import { secondNotations } from "../work/notations";
import { newID, open, set } from "../work/store";
import { CheckButton, Marks, useMarking } from "./marks";
import { Share } from "./share";

const models: Options = (["regex", "automaton", "grammar"] as const).map((kind) => [
	kind,
	`The model: ${kinds[kind].title.toLowerCase()}`,
]);

const acceptances: Options = [
	["", "A pushdown answer accepts as it says"],
	["final", "A pushdown answer accepts by final state"],
	["empty", "A pushdown answer accepts by empty stack"],
];

/** Check boxes for what an answer must be, such as LL(1). Clicking one keeps the others' points: "ll1 [2 points]". */
function Needs({ doc }: { doc: Doc }) {
	const listed: string[] = doc.content.needs.match(/[^\s,[]+(\s*\[[^\]]*\])?/g) ?? [];
	return (
		<div class="bar">
			{CHOICES.needs
				.filter((need) => need.of === doc.kind)
				.map(({ name, title }) => {
					const others = listed.filter((item) => item.split(/[\s[]/)[0] !== name);
					const toggle = (isOn: boolean) => set(doc.id, { needs: (isOn ? [...others, name] : others).join(", ") });
					return (
						<Check key={name} value={others.length < listed.length} on={toggle}>
							It must be {title}
						</Check>
					);
				})}
		</div>
	);
}

function ModelTerms({ doc }: { doc: Doc }) {
	const { kind, content } = doc;
	const model = content.model || kind;
	const select = (label: string, field: Field, options: Options, value = content[field]) => (
		<Select label={label} options={options} value={value} on={(chosen) => set(doc.id, { [field]: chosen })} />
	);
	return (
		<>
			<div class="bar">
				{select("Kind of model", "model", models, model)}
				{model !== "automaton" && select("How the model is written", "modelNotation", secondNotations(model))}
				{kind === "automaton" && select("Acceptance", "accept", acceptances)}
			</div>
			<Needs doc={doc} />
		</>
	);
}

function Solution({ doc }: { doc: Doc }) {
	const marking = useMarking(doc, doc.content.solution);
	return (
		<>
			<Text doc={doc} field="solution" rows={4} label="Your own answer. Students never get it" />
			<div class="bar">
				<CheckButton marking={marking} label="Run the checks on it" />
			</div>
			<Marks marking={marking} />
		</>
	);
}

export function Setting({ doc }: { doc: Doc }) {
	const { kind, content } = doc;
	const asked = useAnswer(content.key.trim() ? { op: "prepare", exercise: exerciseOf(doc) } : undefined, marker);
	const { items, problems, verdict, text = "" } = asked.answer;
	const [isSharing, setSharing] = useState(false);
	const isReady = items !== undefined && !asked.stale;
	const keyLabel = "The checks, such as expect(double(2), 4), with $ between them";
	const copy = () => open({ kind, ...content, name: `Copy of ${content.name}`, exercise: newID() });
	return (
		<div class="setting">
			<p class="note">
				The text in the editor is what a student starts from. The name at the top of the page is the title.
			</p>
			<Text doc={doc} field="task" rows={3} label="The task" prose />
			<Text doc={doc} field="key" rows={7} label={kind === "program" ? keyLabel : "The model answer"} />
			{kind === "program" ? (
				<div class="pair">
					<Text doc={doc} field="answers" label="Names to be their own, though the prelude has them" />
					<Text doc={doc} field="forbid" label="Other names of the prelude that they may not use" />
				</div>
			) : (
				<ModelTerms doc={doc} />
			)}
			<Result of={asked}>
				<Problems all={problems} />
				{verdict?.map((line) => (
					<p key={line}>{line}</p>
				))}
				<p class="note">{items && `Students will see these checks: ${items.map((item) => item.title).join("; ")}`}</p>
			</Result>
			<Fold title="Try a solution" open={content.solution !== ""}>
				<Solution doc={doc} />
			</Fold>
			<div class="bar">
				<Button class="primary" disabled={!isReady} on={() => setSharing(true)}>
					Link for students
				</Button>
				<Button disabled={!isReady} on={() => downloadTask(issue(handOut(doc)))}>
					File for students
				</Button>
				<Button disabled={!isReady} on={() => arrive(issue(handOut(doc)))}>
					Try it as a student
				</Button>
				<Button disabled={!isReady} on={() => download(fileName(content.name, ".exercise"), text)}>
					Download the exercise
				</Button>
				<Button on={copy}>Copy as a new exercise</Button>
				<Button title="Hides all this, until you set it as an exercise again" on={() => set(doc.id, { role: "" })}>
					Put away
				</Button>
			</div>
			<p class="note">
				Students open their file from Documents. After a correction, give out the link again: students keep their
				answers. For next week's exercise, make a copy.
			</p>
			<p class="note">
				The page does not show students the {kind === "program" ? "checks' file" : "model"}, but{" "}
				<b>a link cannot keep it secret</b>: it is inside, and can be decoded. To mark what they hand in, download the
				exercise and run <code>lispkit test NAME.exercise --class FOLDER</code>
			</p>
			{isSharing && <Share draft={issue(handOut(doc))} close={() => setSharing(false)} />}
		</div>
	);
}
