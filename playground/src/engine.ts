import type { Answer, FromWorker, Request, Stream, ToWorker } from "./protocol";

// Every worker shares one module, and so whatever the browser has optimised in it.
const compiled = fetch("lispkit.wasm")
	.then((response) => response.arrayBuffer())
	.then((bytes) => WebAssembly.compile(bytes));

interface Job {
	request: Request;
	done: (answer: Answer | undefined) => void;
}

/** A worker that answers requests in turn, and is replaced if it is stopped. */
export class Engine {
	onPrint: (stream: Stream, text: string) => void = () => {};
	#worker: Promise<Worker>;
	#jobs: Job[] = []; // the first is in hand
	#timer = 0;

	/** Without a limit in seconds, it runs programs. */
	constructor(readonly seconds?: number) {
		this.#worker = this.#start();
	}

	async #start(): Promise<Worker> {
		const message: ToWorker = { module: await compiled, warm: !this.seconds };
		const worker = new Worker("worker.js");
		worker.postMessage(message);
		worker.onerror = () => this.stop("The interpreter could not start. Reload the page.");
		worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
			if ("stream" in data) this.onPrint(data.stream, data.text);
			else if ("answer" in data) this.#finish(data.answer);
			else this.stop(`That was too much for the browser (${data.crash}).`);
		};
		return worker;
	}

	/** A waiting request gives way to a newer one of its kind, and then has no answer. */
	ask(request: Request): Promise<Answer | undefined> {
		return new Promise((done) => {
			const stale = this.#jobs.findIndex((job, i) => i > 0 && job.request.op === request.op);
			if (stale > 0 && this.seconds) this.#jobs.splice(stale, 1)[0]?.done(undefined);
			if (this.#jobs.push({ request, done }) === 1) void this.#begin();
		});
	}

	get busy(): boolean {
		return this.#jobs.length > 0;
	}

	async #begin(): Promise<void> {
		const job = this.#jobs[0];
		const worker = await this.#worker.catch(() =>
			this.#finish({ failed: true, messages: "The interpreter could not be loaded." }),
		);
		if (!worker || !job || job !== this.#jobs[0]) return;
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
		void this.#worker.then((worker) => {
			worker.onmessage = null;
			worker.terminate();
		});
		this.#worker = this.#start();
		this.#finish({ failed: true, messages: reason });
	}
}

/** It answers everything that follows from typing. */
export const analyst = new Engine(10);
