// A document: its text and tools on one side, and its views on the other.
import { useState } from "preact/hooks";
import { analyst, checker } from "../engine/engine";
import type { Operation, Problem, Remedy } from "../engine/protocol";
import { useAnswer } from "../engine/use-answer";
import { Button, Fold, type Options, Select, Text } from "../parts/controls";
import { Editor } from "../parts/editor";
import { Acting, type Actions, Problems, Result } from "../parts/problems";
import type { Content, Doc } from "../work/document";
import { about } from "../work/requests";
import { look, notify, open, set, state } from "../work/store";
import { AutomatonViews, Compare, ScannerViews, Strings } from "./automata";
import { Console } from "./console";
import { Setting, Task } from "./exercise";
import { GrammarViews } from "./grammar";
import { ProgramViews } from "./program";

const notations: Record<"grammar" | "regex", Options> = {
	regex: [
		["", "Lex notation: a|b"],
		["textbook", "Textbook notation: a+b"],
	],
	grammar: [
		["", "BNF, EBNF or yacc"],
		["letters", "Each letter is a symbol"],
		["ebnf", "EBNF"],
	],
};

const isTransformation = ({ option }: Remedy) => CHOICES.transformations.some(({ name }) => name === option);

function settingFor({ option, off }: Remedy): Partial<Content> {
	if (option === "resolve") return { resolve: "yes" };
	if (CHOICES.dialects.some(({ name }) => name === option)) return { dialect: off ? "default" : option };
	return { notation: off ? "" : option };
}

export function Workspace({ doc }: { doc: Doc }) {
	const { id, kind, content } = doc;
	const checked = useAnswer(about(doc, "check"), checker);
	const [followed, follow] = useState(-1);
	const [said, say] = useState<{ of: string; problems?: Problem[] }>();
	const isStudent = content.role === "student";

	/** Makes a new text of this one: in its place, or else as a new document. */
	const derive = async (op: Operation, more: Partial<Content> | { title: string }, apply?: Remedy) => {
		const answer = await analyst.ask(about(doc, op, { apply }));
		if (state.docs.get(id)?.content.text !== content.text) return;
		const isInPlace = !answer.failed && !("title" in more);
		say({ of: isInPlace ? (answer.text ?? "") : content.text, problems: answer.problems });
		if (answer.unread) notify("Mend the error under the text first.");
		else if (answer.failed) return;
		else if ("title" in more)
			open({ kind: answer.kind ?? kind, name: `${more.title} of ${content.name}`, text: answer.text });
		else if (answer.text === content.text) notify("That changes nothing.");
		else set(id, { ...more, text: answer.text });
	};
	const transform = (remedy: Remedy) => derive("transform", { notation: "" }, remedy);
	const actions: Actions = {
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
								<Button
									on={() => derive("format", content.dialect === "original" ? { dialect: "strict" } : {})}
									disabled={isStudent && content.dialect === "original"}
								>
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
						{isMachine && !isStudent && <Button on={() => derive("grammar", { title: "Grammar" })}>Its grammar</Button>}
						{kind !== "scanner" && !content.role && (
							<Button on={() => set(id, { role: "teacher" })}>Set as an exercise</Button>
						)}
					</div>
					<Result of={{ ...checked, answer: {} }} class="checked">
						<div role="status">
							<Problems all={checked.answer.problems} />
							<Problems all={said?.of === content.text ? said.problems : undefined} />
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
							<label>
								<input
									type="checkbox"
									checked={content.resolve !== ""}
									onChange={(e) => set(id, { resolve: e.currentTarget.checked ? "yes" : "" })}
								/>{" "}
								Resolve as yacc does
							</label>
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
