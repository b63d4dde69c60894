// The messages between the page and the interpreter. The Go package internal/tools/playground has the same types, and
// explains their fields.

export type Kind = "program" | "regex" | "automaton" | "scanner" | "grammar";

export type Operation =
	| ("run" | "enter" | "check" | "open" | "complete" | "format" | "prepare" | "mark" | "compare" | "draw")
	| ("tokens" | "tree" | "steps" | "code" | "against" | "machine")
	| ("stage" | "remove" | "strings" | "follow" | "scan" | "grammar")
	| ("verdicts" | "table" | "sets" | "sentences" | "parse" | "translate" | "transform" | "pushdown" | "generate")
	| ("solve" | "derive");

export interface Remedy {
	option: string;
	value?: string;
	off?: boolean;
	label?: string;
}

export type Exercise = { kind: Kind } & Record<
	| ("id" | "title" | "task" | "starter" | "key")
	| ("model" | "needs" | "points" | "accept" | "notation" | "modelNotation")
	| ("answers" | "forbid" | "dialect"),
	string
>;

export interface Request {
	op: Operation;
	kind?: Kind;
	text?: string;
	input?: string;
	other?: string;
	scanner?: string;
	dialect?: string;
	notation?: string;
	otherNotation?: string;
	accept?: string;
	resolve?: boolean;
	isAnswer?: boolean;
	tree?: boolean;
	stage?: string;
	method?: string;
	apply?: Remedy;
	index?: number;
	name?: string;
	bytes?: string;
	documents?: Record<string, string>;
	exercise?: Exercise;
}

/** A range of the document with a label, such as a token and its kind. */
export interface Piece {
	from: number;
	to: number;
	text?: string;
	kind?: string;
}

export interface Problem extends Piece {
	line?: number;
	warning?: boolean;
	notes?: string[];
	hint?: string;
	fix?: Piece;
	remedies?: Remedy[];
}

export type Cell = [row: number, column: number];

export interface Table {
	header: string[];
	rows: string[][] | null;
	labels?: number;
	marked?: Cell[];
}

export interface Block {
	kind: "heading" | "line" | "item" | "verbatim" | "picture" | "table";
	text: string;
	table?: Table;
	latex?: string;
	remedies?: Remedy[];
}

export interface Item {
	title: string;
	holds: boolean;
	why?: string;
}

export interface Frame {
	registers?: { name: string; items: string[] | null }[];
	says?: string;
	at: Piece;
	lit?: string[];
	cell?: Cell;
	lines?: { before: string; part: string; after: string }[];
	details?: string[];
	states?: number[];
	edges?: [from: number, to: number][];
}

/** A node of the parse tree. It is shown from step `from` on, and until step `until` if backtracking removes it. */
export interface TreeNode {
	label: string;
	from: number;
	until?: number;
	children?: number[];
}

export interface Answer {
	failed?: boolean;
	unread?: boolean;
	problems?: Problem[];
	verdict?: string[];
	text?: string;
	blocks?: Block[];
	pieces?: Piece[];
	completions?: { label: string; type: string; detail: string; info: string }[];
	items?: Item[];
	steps?: Frame[];
	nodes?: TreeNode[];
	states?: string[][];
	isPushdown?: boolean;
	isContextual?: boolean;
	kind?: Kind;
	notation?: string;
	input?: string;
	exercise?: Exercise;
}

declare global {
	const CHOICES: Record<"dialects" | "methods" | "transformations", { name: string; title: string }[]> & {
		needs: { name: string; title: string; of: Kind }[];
		tour: Exercise[];
	};
}

export type Stream = "out" | "err";

export type ToWorker = { module: WebAssembly.Module; warm: boolean } | Request;

export type FromWorker = { stream: Stream; text: string } | { answer: Answer } | { crash: string };
