// The web worker that runs the interpreter, so that a long computation cannot freeze the page.
import type { Answer, FromWorker, Request, Stream, ToWorker } from "./protocol";

declare class Go {
	importObject: WebAssembly.Imports;
	run(instance: WebAssembly.Instance): Promise<void>;
}
declare function lispkitServe(request: string): string;
declare global {
	var lispkitPrint: (stream: Stream, text: string) => void;
}

const post = (message: FromWorker) => postMessage(message);
const serve = (request: Request): Answer => JSON.parse(lispkitServe(JSON.stringify(request)));

let ready: Promise<void>;

async function start(module: WebAssembly.Module, warm: boolean): Promise<void> {
	const go = new Go();
	void go.run(await WebAssembly.instantiate(module, go.importObject));
	if (warm) {
		// When a browser optimises a busy function, only later calls get the faster code. The evaluator runs a whole
		// program in one call, so run a small program first to warm it up.
		globalThis.lispkitPrint = () => {};
		serve({ op: "run", text: "letrec f = lambda(n) if leq(n, 1) then n else f(n - 1) + f(n - 2) in f(25) end" });
	}
	globalThis.lispkitPrint = (stream, text) => post({ stream, text });
}

self.onmessage = ({ data }: MessageEvent<ToWorker>) => {
	if ("module" in data) {
		ready = start(data.module, data.warm);
		return;
	}
	ready.then(() => post({ answer: serve(data) })).catch((error: unknown) => post({ crash: String(error) }));
};
