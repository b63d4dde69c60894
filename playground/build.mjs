// Builds dist/. With --serve it also serves it, to this machine alone.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { build, context } from "esbuild";
import { notices } from "./notices.mjs";

const go = (args, env) => execFileSync("go", args, { encoding: "utf8", env: { ...process.env, ...env } });
const read = (path) => readFileSync(path, "utf8");
const fromTop = (path) => path && read(`../${path}`);

/** The large files are compressed here, and have a name that no host will compress or decode. */
const packed = {};
function pack(name, content) {
	packed[name] = gzipSync(content, { level: 9 });
	writeFileSync(`dist/${name}`, packed[name]);
}

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");

// Outside the evaluator, inlining costs more in download than it gains in speed.
const small = "-gcflags=lispkit/internal/t...=-l";
go(["build", "-trimpath", "-ldflags=-s -w", small, "-o", "dist/wasm", "./wasm"], { GOOS: "js", GOARCH: "wasm" });
pack("lispkit.bin", readFileSync("dist/wasm"));
rmSync("dist/wasm");

const options = { bundle: true, minify: true, metafile: true, outdir: "dist", target: "es2023" };
const bundles = [];
for (const [name, banner] of [
	["worker", read(`${go(["env", "GOROOT"]).trim()}/lib/wasm/wasm_exec.js`)],
	["painter", ""],
]) {
	const bundle = await build({
		...options,
		entryPoints: [`src/engine/${name}.ts`],
		banner: { js: banner },
		write: false,
		logOverride: { "empty-import-meta": "silent" },
	});
	pack(`${name}.bin`, bundle.outputFiles[0].contents);
	bundles.push(bundle);
}

const tour = readdirSync("../examples/tour").filter((name) => name.endsWith(".exercise"));
const examples = JSON.parse(read("examples.json")).map(({ file, scannerFile, ...draft }) => ({
	text: fromTop(file),
	scanner: fromTop(scannerFile),
	...draft,
}));
const page = await context({
	...options,
	entryPoints: ["src/main.tsx", "src/style.css"],
	define: {
		CHOICES: go(["run", "./choices", ...tour.map((name) => `../examples/tour/${name}`)]),
		EXAMPLES: JSON.stringify(examples),
		VERSION1: JSON.stringify({
			program: fromTop("examples/factorial.lk"),
			table: fromTop("examples/automata/ends-ab.txt"),
			grammar: fromTop("internal/lang/grammars/original.grammar"),
		}),
		WASM_SIZE: String(packed["lispkit.bin"].length),
	},
});
const licences = notices([...bundles, await page.rebuild()]);
writeFileSync("dist/NOTICES.txt", licences);
pack("notices.bin", licences);

const html = read("src/index.html");
writeFileSync("dist/index.html", html);

// The single page holds everything, and may run only its own script.
const script = read("dist/main.js").replaceAll("<!--", "\\x3c!--");
const inPage = Object.entries(packed).map(
	([name, bytes]) => `<script type="application/gzip" id="${name}">${bytes.toString("base64")}</script>`,
);
const single = html
	.replace("script-src 'self'", `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}'`)
	.replace(/<link rel="stylesheet".*/, () => `<style>${read("dist/style.css")}</style>`)
	.replace(/<script src.*/, () => `${inPage.join("\n")}\n<script>${script}</script>`);
writeFileSync("dist/lispkit.html", single);

if (process.argv.includes("--serve")) {
	const { port } = await page.serve({ host: "127.0.0.1", servedir: "dist" });
	console.log(`http://127.0.0.1:${port}/`);
} else {
	await page.dispose();
}
