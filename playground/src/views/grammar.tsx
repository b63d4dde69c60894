import type { Operation } from "../engine/protocol";
import { useAnswer } from "../engine/use-answer";
import { Blocks, only, sections, Working } from "../parts/blocks";
import { among, Button, Choice, Fold, type Options, Text } from "../parts/controls";
import { Problems, Result, Sign, Verdict } from "../parts/problems";
import type { Doc } from "../work/document";
import { about, inputOf } from "../work/requests";
import { look, set } from "../work/store";
import { ToExpression } from "./automata";
import { Parse } from "./parse";
import { Steps } from "./program";

const views: Options = [
	["table", "Table"],
	["sets", "FIRST and FOLLOW"],
	["sentences", "Sentences"],
	["parse", "Parse"],
	["translate", "Translate"],
	["solve", "Expression"],
];

const takesInput = (view: string) => view === "parse" || view === "translate";

function Sentences({ doc }: { doc: Doc }) {
	const asked = useAnswer(about(doc, "sentences"));
	const { items, problems } = asked.answer;
	const parse = (input: string, method: string) => {
		set(doc.id, { input, sentence: input });
		look(doc.id, { view: "parse", method });
	};
	return (
		<Result of={asked} class="sentences">
			<p class="note">{items && "The shortest come first. Choose one to parse it."}</p>
			{items?.map(({ title, holds }) => (
				<Button key={title} on={() => parse(title, holds ? doc.method : "earley")}>
					{title} {!holds && <small class="no">ambiguous</small>}
				</Button>
			))}
			<Problems all={problems} />
		</Result>
	);
}

function Sets({ doc }: { doc: Doc }) {
	const asked = useAnswer(about(doc, "sets"));
	const all = sections(asked.answer.blocks);
	const rounds = all.filter(([heading]) => /^\w+[₀-₉]/.test(heading?.text ?? ""));
	return (
		<Result of={asked} class="rounds">
			<Problems all={asked.answer.problems} />
			{rounds.length > 0 && (
				<Fold title="Round by round">
					<Working of={asked.key} parts={rounds} kept={1} />
				</Fold>
			)}
			<Blocks all={all.slice(rounds.length).flat()} />
		</Result>
	);
}

function Answered({ doc, op, method }: { doc: Doc; op: Operation; method: string }) {
	const { resolve } = doc.content;
	const asked = useAnswer(about(doc, op, { method, resolve: resolve !== "", ...(op === "translate" && inputOf(doc)) }));
	return (
		<Result of={asked} class={op}>
			<Verdict answer={asked.answer} />
			<Blocks all={asked.answer.blocks} />
			<Problems all={asked.answer.problems} />
		</Result>
	);
}

function Annotated({ doc, method }: { doc: Doc; method: string }) {
	const asked = useAnswer(
		about(doc, "translate", { ...inputOf(doc), method, resolve: doc.content.resolve !== "", tree: true }),
	);
	const trees = only(asked.answer.blocks, "picture", "line");
	return (
		<Result of={asked} class="pair">
			<Blocks all={trees} />
			<p class="note">{trees.length === 0 && asked.answer.problems?.at(-1)?.text}</p>
		</Result>
	);
}

/** Shows a derivation of the input. It takes the place of a parser for a grammar of type 0 or 1. */
function Derivation({ doc }: { doc: Doc }) {
	const asked = useAnswer(about(doc, "derive", inputOf(doc)));
	return (
		<Result of={asked}>
			<Problems all={asked.answer.problems} />
			<Steps of={asked} sign="⇒" />
		</Result>
	);
}

const suits = (method: string, view: string) =>
	method === "earley" ? takesInput(view) : method !== "backtrack" || view === "parse";

export function GrammarViews({ doc }: { doc: Doc }) {
	const offered = views.filter(([view]) => view !== "translate" || doc.content.text.includes("@{"));
	const view = among(offered, doc.view);
	const verdicts = useAnswer(about(doc, "verdicts"));
	const { items, blocks, text, isContextual } = verdicts.answer;
	const methods: Options = CHOICES.methods
		.filter(({ name }) => suits(name, view))
		.map(({ name, title }, i) => {
			const item = verdicts.stale ? undefined : items?.[i];
			const label = (
				<span key={name} title={item?.why}>
					{title} {item && (item.why === "too large" ? "?" : <Sign item={item} />)}
				</span>
			);
			return [name, label];
		});
	const method = among(methods, doc.method);
	return (
		<>
			<div class="bar">
				<Choice label="View" options={offered} value={view} on={(view) => look(doc.id, { view })} />
				{!isContextual && view !== "solve" && (
					<Choice label="Method" options={methods} value={method} on={(method) => look(doc.id, { method })} />
				)}
			</div>
			{(blocks || view === "table") && (
				<Result of={{ ...verdicts, answer: {} }} class="reading">
					<Blocks all={blocks} />
					<p class="note">{text}</p>
				</Result>
			)}
			{takesInput(view) && <Text doc={doc} field="input" label="Input" />}
			{takesInput(view) && inputOf(doc).scanner !== doc.content.scanner && (
				<p class="note">This sentence is terminals already, so your scanner is not used until you change it.</p>
			)}
			{view === "sentences" && <Sentences doc={doc} />}
			{view === "sets" && <Sets doc={doc} />}
			{view === "solve" && <ToExpression doc={doc} />}
			{view === "parse" && (isContextual ? <Derivation doc={doc} /> : <Parse doc={doc} method={method} />)}
			{(view === "table" || view === "translate") && <Answered doc={doc} op={view} method={method} />}
			{view === "translate" && (
				<Fold title="The annotated tree">
					<Annotated doc={doc} method={method} />
				</Fold>
			)}
		</>
	);
}
