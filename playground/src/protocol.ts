// What the page and the interpreter say to each other. The Go side is internal/tools/playground.

export type View = "tokens" | "tree" | "code" | "machine";

export interface Request {
	op:
		| View
		| ("run" | "enter" | "check" | "complete" | "format" | "decode")
		| ("stage" | "follow" | "equal" | "analyse" | "parse" | "transform");
	text?: string;
	input?: string;
	bytes?: string;
	cursor?: number;
	dialect?: string;
	isRegex?: boolean;
	textbook?: boolean;
	letters?: boolean;
	stage?: string;
	method?: string;
}

/** Something shown for a stretch of the program. */
export interface Piece {
	from: number;
	to: number;
	text?: string;
	kind?: string;
}

export interface Table {
	header: string[];
	rows: string[][] | null;
	labels?: number;
	marked?: [row: number, column: number][];
}

export type Block =
	{ kind: "heading" | "line" | "item" | "verbatim" | "picture"; text: string } | { kind: "table"; table: Table };

export interface Step {
	stack: string[];
	environment: string[];
	control: string[];
	dump: string[];
	saves?: string;
	at: Piece;
}

export interface Answer {
	messages?: string;
	failed?: boolean;
	text?: string;
	blocks?: Block[];
	verdict?: string[];
	path?: string[];
	rows?: string[][];
	cells?: ([row: number, column: number] | null)[];
	pieces?: Piece[];
	problems?: (Piece & { fix?: Piece; warning?: boolean })[];
	completions?: { label: string; type: string; detail: string; info: string }[];
	steps?: Step[];
}

declare global {
	const CHOICES: Record<"dialects" | "methods" | "transformations", { name: string; title: string }[]>;
}

export type Stream = "out" | "err";

export type ToWorker = { module: WebAssembly.Module; warm: boolean } | Request;

export type FromWorker = { stream: Stream; text: string } | { answer: Answer } | { crash: string };
