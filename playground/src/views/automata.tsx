// The views of regular expressions, finite and pushdown automata, and scanners.
import { useState } from "preact/hooks";
import type { Block } from "../engine/protocol";
import { type Asked, useAnswer } from "../engine/use-answer";
import { Blocks, only, sections, Working } from "../parts/blocks";
import { among, Button, Choice, Fold, type Options, Select, Text } from "../parts/controls";
import { Picture, Stepping } from "../parts/picture";
import { Acting, type Actions, Problems, Result, Sign, Verdict } from "../parts/problems";
import { Stepper, Tape, useStep } from "../parts/stepper";
import type { Doc } from "../work/document";
import { plain, secondNotations } from "../work/notations";
import { about } from "../work/requests";
import { look, set } from "../work/store";
import { Pieces } from "./program";

function viewsOf({ kind }: Doc): Options {
	const later = [
		["noeps", "Without ε"],
		["dfa", "DFA"],
		["min", "Minimal"],
	] as const;
	return kind === "regex" ? [["nfa", "NFA"], ...later] : [["nfa", "As written"], ...later, ["remove", "Expression"]];
}

function stageOf(doc: Doc): string {
	const view = among(viewsOf(doc), doc.view);
	return view === "remove" ? "nfa" : view;
}

interface Followed {
	doc: Doc;
	followed: number; // the index of the test string whose run is shown, or -1 for none
}

export function Strings({ doc, followed, follow }: Followed & { follow: (index: number) => void }) {
	const asked = useAnswer(about(doc, "strings", { input: doc.content.input, stage: stageOf(doc) }));
	const { items, problems, text, verdict, unread } = asked.answer;
	return (
		<div class="strings">
			<Text
				doc={doc}
				field="input"
				rows={Math.min(Math.max(doc.content.input.split("\n").length, 3), 8)}
				label="Test strings, one to a line"
			/>
			<Result of={{ ...asked, answer: {} }}>
				<p class="note">{!unread && (items ? "Choose one to follow it." : "ε is the empty string.")}</p>
				{items?.map((item, i) => (
					<Button key={i} title={item.why} aria-pressed={i === followed} on={() => follow(i === followed ? -1 : i)}>
						<Sign item={item} /> {item.title}
					</Button>
				))}
				<Problems all={problems} />
				<p class="note">{[text, verdict].filter(Boolean).join(" ")}</p>
			</Result>
		</div>
	);
}

/** Steps through the construction of an automaton. The picture shows only the states and edges built so far. */
function Construction({ of, picture }: { of: Asked; picture?: Block }) {
	const { steps = [], text } = of.answer;
	const [step, go] = useStep(of.key, steps.length);
	const first = Math.max(step - (picture ? 0 : 5), 0);
	const controls = (
		<div class="controls">
			<Stepper step={step} count={steps.length} go={go} />
			<div class="working">
				{steps.slice(first, step + 1).map(({ details = [], says }, i) => (
					<div key={first + i} class={first + i === step ? "latest" : "earlier"}>
						{[...details, says].map((line) => (
							<p key={line} class="item">
								{line}
							</p>
						))}
					</div>
				))}
			</div>
		</div>
	);
	return (
		<Stepping.Provider value={controls}>
			{controls}
			{picture && <Picture block={picture} built={steps.slice(0, step + 1)} />}
			<p class="note">{step === steps.length - 1 && text}</p>
		</Stepping.Provider>
	);
}

function Stage({ doc, followed }: Followed) {
	const stage = stageOf(doc);
	const asked = useAnswer(about(doc, "stage", { stage }));
	const run = useAnswer(
		followed < 0 ? undefined : about(doc, "follow", { stage, input: doc.content.input, index: followed }),
	);
	const { steps = [] } = run.answer;
	const [step, go] = useStep(run.key, steps.length);
	const frame = run.stale ? undefined : steps[step];
	const { blocks, problems } = asked.answer;
	const working = asked.answer.steps ?? [];
	const [isWorking, setWorking] = useState(false);
	const grows = working.some((step) => step.states);
	const controls = steps.length > 0 && (
		<Result of={run} class="run">
			<Stepper step={step} count={steps.length} go={go} />
			<Tape frame={steps[step]} />
			{step === steps.length - 1 && <Verdict answer={run.answer} />}
		</Result>
	);
	return (
		<Result of={asked}>
			<Problems all={problems} />
			{controls}
			<Blocks all={only(blocks, "heading")} />
			<Blocks all={only(blocks, "item")} />
			{working.length > 0 && (
				<Fold title="The working" open={isWorking} on={setWorking}>
					<Construction of={asked} picture={grows ? only(blocks, "picture")[0] : undefined} />
				</Fold>
			)}
			<Stepping.Provider value={controls}>
				<div class={controls ? "together" : "pair"}>
					{!(isWorking && grows && !controls) && (
						<Blocks all={[...only(blocks, "table"), ...only(blocks, "picture")]} lit={frame?.lit} cell={frame?.cell} />
					)}
				</div>
			</Stepping.Provider>
			<Blocks all={only(blocks, "line", "verbatim")} />
		</Result>
	);
}

/** Shows how a regular expression is found: by removing an automaton's states, or by solving a grammar's equations. */
export function ToExpression({ doc }: { doc: Doc }) {
	const isGrammar = doc.kind === "grammar";
	const asked = useAnswer(about(doc, isGrammar ? "solve" : "remove"));
	const { blocks, problems } = asked.answer;
	return (
		<Result of={asked}>
			<Problems all={problems} />
			{blocks && <Working of={asked.key} parts={sections(blocks)} kept={isGrammar ? 8 : 0} />}
		</Result>
	);
}

export function AutomatonViews({ doc, followed, isPushdown }: Followed & { isPushdown: boolean }) {
	const view = among(viewsOf(doc), doc.view);
	return (
		<>
			{!isPushdown && <Choice label="View" options={viewsOf(doc)} value={view} on={(view) => look(doc.id, { view })} />}
			{view === "remove" && !isPushdown ? <ToExpression doc={doc} /> : <Stage doc={doc} followed={followed} />}
		</>
	);
}

function Tokens({ doc }: { doc: Doc }) {
	const asked = useAnswer(about(doc, "scan", { input: doc.content.input }));
	return (
		<>
			<Text doc={doc} field="input" rows={3} label="Text to scan" />
			<Result of={asked}>
				<Pieces all={asked.answer.pieces} class="tokens" />
				<Problems all={asked.answer.problems} />
				<p class="note">{asked.answer.text}</p>
			</Result>
		</>
	);
}

export function ScannerViews({ doc }: { doc: Doc }) {
	const views: Options = [
		["scan", "Tokens"],
		["min", "Minimal DFA"],
	];
	const view = among(views, doc.view);
	return (
		<>
			<Choice label="View" options={views} value={view} on={(view) => look(doc.id, { view })} />
			{view === "scan" ? <Tokens doc={doc} /> : <Stage doc={doc} followed={-1} />}
		</>
	);
}

export function Compare({ doc }: { doc: Doc }) {
	const { other, otherNotation } = doc.content;
	const asked = useAnswer(other.trim() ? about(doc, "compare", { other, otherNotation, isAnswer: false }) : undefined);
	const label = doc.kind === "grammar" ? "A grammar or an automaton" : "An expression, an automaton or a grammar";
	const notations = secondNotations(doc.kind === "grammar" ? doc.kind : "automaton");
	const choose = (otherNotation: string) => set(doc.id, { otherNotation });
	// The hints here are about the other text, so their buttons change its notation, and not the document's.
	const actions: Actions = {
		isEmpty: doc.content.text.trim() === "",
		offers: ({ option }) => notations.some(([notation]) => notation === option),
		apply: ({ option, off }) => choose(off ? plain : option),
		fix() {},
	};
	return (
		<Acting.Provider value={actions}>
			<Text doc={doc} field="other" rows={2} label={label} />
			<div class="bar tools">
				<Select label="How the other is written" options={notations} value={otherNotation} on={choose} />
			</div>
			<Result of={asked}>
				<Verdict answer={asked.answer} />
				<Problems all={asked.answer.problems} />
			</Result>
		</Acting.Provider>
	);
}
