import { compiled, script } from "./assets";
import type { Answer, FromWorker, Request, Stream, ToWorker } from "./protocol";

interface Job {
	request: Request;
	done: (answer: Answer) => void;
}

export const failure = (text: string): Answer => ({ failed: true, problems: [{ from: 0, to: 0, text }] });

/**
 * How many milliseconds a cancelled request may keep running before its worker is replaced. Starting a worker takes
 * time too, so a request that is nearly done is left to finish.
 */
const patience = 400;

/** Sends requests to a web worker, one at a time. To stop a request, it ends the worker and starts a new one. */
export class Engine {
	onPrint: (stream: Stream, text: string) => void = () => {};
	#worker?: Promise<Worker>;
	#jobs: Job[] = []; // the worker is running the first job, and the others wait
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

	/** Queues a request. If the caller aborts signal, it must ignore the answer, which may be empty. */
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

// Each engine has its own worker, so that a slow picture does not delay a table, and a slow table does not delay the
// syntax colouring. The numbers are time limits in seconds. The runner has none, because it has a Stop button.
export const checker = new Engine(interpreter(false), 10);
export const analyst = new Engine(interpreter(false), 10);
export const runner = new Engine(interpreter(true));
export const marker = new Engine(interpreter(true), 15);
export const painter = new Engine(graphviz, 10);
