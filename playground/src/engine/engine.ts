import { compiled, script } from "./assets";
import type { Answer, FromWorker, Request, Stream, ToWorker } from "./protocol";

interface Job {
	request: Request;
	done: (answer: Answer) => void;
}

export const failure = (text: string): Answer => ({ failed: true, problems: [{ from: 0, to: 0, text }] });

/** How long work that nobody waits for may go on, before a new worker is cheaper. */
const patience = 400;

/** A worker that answers requests in turn, and is replaced if it is stopped. */
export class Engine {
	onPrint: (stream: Stream, text: string) => void = () => {};
	#worker?: Promise<Worker>;
	#jobs: Job[] = []; // the first is in hand
	#timer = 0;

	constructor(
		readonly make: () => Promise<Worker>,
		readonly seconds?: number,
	) {}

	async #start(): Promise<Worker> {
		const worker = await this.make();
		worker.onerror = () => this.stop("The interpreter could not start. Reload the page.");
		worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
			if ("stream" in data) this.onPrint(data.stream, data.text);
			else if ("answer" in data) this.#finish(data.answer);
			else this.stop(`That was too much for the browser (${data.crash}).`);
		};
		return worker;
	}

	/** Once signal is aborted, the answer means nothing. */
	ask(request: Request, signal?: AbortSignal): Promise<Answer> {
		return new Promise((done) => {
			const job = { request, done };
			signal?.addEventListener("abort", () => {
				const place = this.#jobs.indexOf(job);
				if (place > 0) this.#jobs.splice(place, 1)[0]?.done({});
				if (place === 0) setTimeout(() => this.#jobs[0] === job && this.stop(""), patience);
			});
			if (this.#jobs.push(job) === 1) void this.#begin();
		});
	}

	get busy(): boolean {
		return this.#jobs.length > 0;
	}

	async #begin(): Promise<void> {
		const job = this.#jobs[0];
		this.#worker ??= this.#start();
		const worker = await this.#worker.catch(() => undefined);
		if (!job || job !== this.#jobs[0]) return;
		if (!worker) return this.stop("A part of the playground could not be loaded. Reload the page.");
		worker.postMessage(job.request);
		if (this.seconds) {
			const reason = `This took over ${this.seconds} seconds, and was stopped.`;
			this.#timer = window.setTimeout(() => this.stop(reason), this.seconds * 1000);
		}
	}

	#finish(answer: Answer): void {
		clearTimeout(this.#timer);
		this.#jobs.shift()?.done(answer);
		if (this.busy) void this.#begin();
	}

	stop(reason: string): void {
		if (!this.busy) return;
		const end = (worker: Worker) => {
			worker.onmessage = null;
			worker.terminate();
		};
		this.#worker?.then(end, () => {});
		this.#worker = undefined;
		this.#finish(reason ? failure(reason) : {});
	}
}

const interpreterScript = script("worker");
let painterScript: Promise<string> | undefined;

function interpreter(warm: boolean): () => Promise<Worker> {
	return async () => {
		const message: ToWorker = { module: await compiled, warm };
		const worker = new Worker(await interpreterScript);
		worker.postMessage(message);
		return worker;
	};
}

async function graphviz(): Promise<Worker> {
	painterScript ??= script("painter");
	return new Worker(await painterScript);
}

// Each has its own worker, so that a slow picture keeps no table waiting, and a slow table no colouring.
export const checker = new Engine(interpreter(false), 10);
export const analyst = new Engine(interpreter(false), 10);
export const runner = new Engine(interpreter(true));
export const marker = new Engine(interpreter(true), 15);
export const painter = new Engine(graphviz, 10);
