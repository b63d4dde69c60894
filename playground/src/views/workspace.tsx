// The main area of the page. It has the document's text and tools on one side, and its views on the other.
import { useState } from "preact/hooks";
import { analyst, checker } from "../engine/engine";
import type { Kind, Operation, Problem, Remedy } from "../engine/protocol";
import { useAnswer } from "../engine/use-answer";
import { Button, Check, Fold, Select, Text } from "../parts/controls";
import { Editor, insert } from "../parts/editor";
import { Acting, type Actions, Problems, Result } from "../parts/problems";
import type { Content, Doc } from "../work/document";
import { notations, renotated } from "../work/notations";
import { about } from "../work/requests";
import { look, newID, open, set, state } from "../work/store";
import { AutomatonViews, Compare, ScannerViews, Strings } from "./automata";
import { Console } from "./console";
import { GrammarViews } from "./grammar";
import { ProgramViews } from "./program";
import { Setting } from "./setting";
import { Task } from "./task";

const isTransformation = ({ option }: Remedy) => CHOICES.transformations.some(({ name }) => name === option);

function settingFor({ option, off }: Remedy): Partial<Content> {
	if (option === "resolve") return { resolve: "yes" };
	if (CHOICES.dialects.some(({ name }) => name === option)) return { dialect: off ? "default" : option };
	return { notation: off ? "" : option };
}

const subjectOf = ({ text, notation, dialect }: Content) => JSON.stringify([text, notation, dialect]);

const invitations: Record<Kind, string> = {
	program: "Type a program above, such as 6 * 7.",
	regex: "Type an expression above, such as (a|b)*abb.",
	automaton: "Type a table or the moves of a machine above. Help shows both.",
	scanner: "Type rules above, such as [0-9]+ NUMBER.",
	grammar: "Type rules above, such as S -> a S b | ε.",
};

export function Workspace({ doc }: { doc: Doc }) {
	const { id, kind, content } = doc;
	const checked = useAnswer(about(doc, "check"), checker);
	const [followed, follow] = useState(-1);
	const [said, say] = useState<{ of: string; problems?: Problem[] }>();
	const isStudent = content.role === "student";
	const isEmpty = content.text.trim() === "";

	/**
	 * Runs an operation that makes a new text, such as "format". With a title, the text becomes a new document, and
	 * otherwise it replaces this document's text. The operation's messages are shown until the text changes again.
	 */
	const derive = async (op: Operation, { title, apply }: { title?: string; apply?: Remedy } = {}) => {
		const answer = await analyst.ask(about(doc, op, { apply, input: content.input, scanner: content.scanner }));
		if (state.docs.get(id)?.content !== content) return;
		const remark = (text: string) =>
			say({ of: subjectOf(content), problems: [{ from: 0, to: 0, warning: true, text }] });
		const { text = "", problems } = answer;
		if (answer.unread) return remark(isEmpty ? "There is no text yet." : "Mend the error first.");
		say({ of: subjectOf(content), problems });
		if (answer.failed) return;
		if (title) return open({ kind: answer.kind ?? kind, name: `${title} of ${content.name}`, text });
		if (text === content.text) return remark("That changes nothing.");
		const changes: Partial<Content> = {
			text,
			input: answer.input ?? content.input,
			...(op === "transform" && renotated(content, answer.notation ?? "")),
			...(op === "format" && content.dialect === "original" && { dialect: "strict" }),
		};
		say({ of: subjectOf({ ...content, ...changes }), problems });
		set(id, changes);
	};
	const transform = (apply: Remedy) => derive("transform", { apply });
	const actions: Actions = {
		isEmpty,
		offers: ({ option }) => option !== "answers",
		fix: ({ from, to, text = "" }) => set(id, { text: content.text.slice(0, from) + text + content.text.slice(to) }),
		apply(remedy) {
			if (remedy.option === "method") look(id, { method: remedy.value });
			else if (isTransformation(remedy)) void transform(remedy);
			else set(id, settingFor(remedy));
		},
	};
	const isMachine = kind === "regex" || kind === "automaton";
	const isPushdown = checked.answer.isPushdown ?? false;
	return (
		<Acting.Provider value={actions}>
			<main data-kind={kind} data-view={doc.view}>
				<section class="card source" aria-label="Text">
					{isStudent && <Task doc={doc} />}
					<Editor doc={doc} checked={checked} />
					<div class="bar tools">
						{kind === "program" && (
							<>
								<Button on={() => derive("format")} disabled={isStudent && content.dialect === "original"}>
									Format
								</Button>
								<Select
									label="Dialect"
									options={CHOICES.dialects.map((d) => [d.name, d.title])}
									value={content.dialect}
									disabled={isStudent}
									on={(dialect) => set(id, { dialect })}
								/>
							</>
						)}
						{(kind === "regex" || kind === "grammar") && (
							<Select
								label="Notation"
								options={notations[kind]}
								value={content.notation}
								disabled={isStudent}
								on={(notation) => set(id, { notation })}
							/>
						)}
						{(isMachine || kind === "grammar") && (
							<Button title="Type the empty string" on={() => insert("ε")}>
								ε
							</Button>
						)}
						{isMachine && !isStudent && <Button on={() => derive("grammar", { title: "Grammar" })}>Its grammar</Button>}
						{kind !== "scanner" && !content.role && (
							<Button on={() => set(id, { role: "teacher", exercise: content.exercise || newID() })}>
								Set as an exercise
							</Button>
						)}
					</div>
					<Result of={{ ...checked, answer: {} }} class="checked">
						<div role="status">
							{isEmpty ? <p class="note">{invitations[kind]}</p> : <Problems all={checked.answer.problems} />}
							<Problems all={said?.of === subjectOf(content) ? said.problems : undefined} />
						</div>
					</Result>
					{kind === "program" && <Console doc={doc} />}
					{isMachine && <Strings doc={doc} followed={followed} follow={follow} />}
					{kind === "grammar" && !isStudent && (
						<Fold title="Transform it">
							<div class="bar">
								{CHOICES.transformations
									.filter(({ name }) => name !== "substitute")
									.map(({ name, title }) => (
										<Button key={name} on={() => transform({ option: name })}>
											{title}
										</Button>
									))}
							</div>
							<div class="bar">
								<Button on={() => derive("pushdown", { title: "Machine" })}>Its pushdown automaton</Button>
								<Button on={() => derive("generate", { title: "Parser" })}>Its parser, in LispKit</Button>
							</div>
						</Fold>
					)}
					{(isMachine || kind === "grammar") && (
						<Fold title="Compare it with another" open={content.other !== ""}>
							<Compare doc={doc} />
						</Fold>
					)}
					{kind === "grammar" && (
						<Fold key={content.resolve} title="How the input is parsed" open={content.scanner + content.resolve !== ""}>
							<Text doc={doc} field="scanner" rows={4} label="A scanner's rules, if the input is not just terminals" />
							<Check value={content.resolve !== ""} on={(isOn) => set(id, { resolve: isOn ? "yes" : "" })}>
								Resolve as yacc does
							</Check>
						</Fold>
					)}
				</section>
				<section class="card views" aria-label="Views">
					{content.role === "teacher" && (
						<Fold title="The exercise" open>
							<Setting doc={doc} />
						</Fold>
					)}
					{kind === "program" && <ProgramViews doc={doc} />}
					{kind === "scanner" && <ScannerViews doc={doc} />}
					{kind === "grammar" && <GrammarViews doc={doc} />}
					{isMachine && <AutomatonViews doc={doc} followed={followed} isPushdown={isPushdown} />}
				</section>
			</main>
		</Acting.Provider>
	);
}
