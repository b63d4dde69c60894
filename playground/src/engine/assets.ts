// Loads the large files, such as the interpreter. They are stored compressed, because a web server may not compress
// them. In the single-file playground, lispkit.html, they are inside the page, in base64.

export const loading = { note: "Loading the interpreter…", changed: () => {} };

function say(note: string): void {
	loading.note = note;
	loading.changed();
}

export function toBytes(base64: string): Uint8Array<ArrayBuffer> {
	const text = atob(base64);
	const bytes = new Uint8Array(text.length);
	for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
	return bytes;
}

export function toBase64(bytes: Uint8Array): string {
	return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

/** Passes bytes through a stream that compresses or decompresses them. */
export function through(bytes: BlobPart, stream: GenericTransformStream): Promise<ArrayBuffer> {
	return new Response(new Blob([bytes]).stream().pipeThrough(stream)).arrayBuffer();
}

type Asset = "lispkit" | "worker" | "painter" | "notices";

async function download(name: string, progress?: (bytes: number) => void): Promise<Blob> {
	const response = await fetch(name);
	if (!response.ok) throw new Error(`${name} is missing`);
	let count = 0;
	const counter = new TransformStream<Uint8Array, Uint8Array>({
		transform(chunk, out) {
			count += chunk.length;
			progress?.(count);
			out.enqueue(chunk);
		},
	});
	return new Response(response.body?.pipeThrough(counter)).blob();
}

/** Returns a large file, decompressed. Its element in the page either links to the file or holds it in base64. */
export async function asset(name: Asset, progress?: (bytes: number) => void): Promise<ArrayBuffer> {
	const element = document.getElementById(`${name}-file`);
	const address = element?.getAttribute("href");
	const bytes = address ? await download(address, progress) : toBytes(element?.textContent ?? "");
	return through(bytes, new DecompressionStream("gzip"));
}

export async function script(name: Asset): Promise<string> {
	return URL.createObjectURL(new Blob([await asset(name)], { type: "text/javascript" }));
}

declare const WASM_SIZE: number;

// The interpreter is compiled once. All workers share the module, and so share the browser's optimisations of it.
export const compiled = asset("lispkit", (bytes) =>
	say(`Loading the interpreter… ${Math.floor((100 * bytes) / WASM_SIZE)}%`),
).then((bytes) => WebAssembly.compile(bytes));

compiled.then(
	() => say(""),
	() => say("The interpreter could not be loaded. Your work is safe; reload the page."),
);
