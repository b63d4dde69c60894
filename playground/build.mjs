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

/** Each name has a digest of the content, so a browser never joins a file that it has kept to a page of another version. */
function publish(name, content) {
	const digest = createHash("sha256").update(content).digest("hex").slice(0, 10);
	const unique = name.replace(".", `-${digest}.`);
	writeFileSync(`dist/${unique}`, content);
	return unique;
}

/** The large files are compressed here, and have a name that no host will compress or decode. */
const packed = {};
function pack(name, content) {
	packed[name] = gzipSync(content, { level: 9 });
}

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");

// Outside the evaluator, inlining costs more in download than it gains in speed.
const fast = [
	"lispkit/eval",
	"lispkit/internal/lang",
	"runtime",
	"internal",
	"sync",
	"math",
	"unicode",
	"strings",
	"slices",
	"cmp",
];
const small = ["-gcflags=all=-l", ...fast.map((path) => `-gcflags=${path}/...=`)];
go(["build", "-trimpath", "-ldflags=-s -w", ...small, "-o", "dist/wasm", "./wasm"], { GOOS: "js", GOARCH: "wasm" });
pack("lispkit", readFileSync("dist/wasm"));
rmSync("dist/wasm");

const options = { bundle: true, minify: true, metafile: true, write: false, outdir: "dist", target: "es2023" };
const bundles = [];
for (const [name, banner] of [
	["worker", read(`${go(["env", "GOROOT"]).trim()}/lib/wasm/wasm_exec.js`)],
	["painter", ""],
]) {
	const bundle = await build({
		...options,
		entryPoints: [`src/engine/${name}.ts`],
		banner: { js: banner },
		logOverride: { "empty-import-meta": "silent" },
	});
	pack(name, bundle.outputFiles[0].contents);
	bundles.push(bundle);
}

const tour = readdirSync("../examples/tour").filter((name) => name.endsWith(".exercise"));
const examples = JSON.parse(read("examples.json")).map(({ file, scannerFile, ...draft }) => ({
	text: fromTop(file),
	scanner: fromTop(scannerFile),
	...draft,
}));
const page = await build({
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
		WASM_SIZE: String(packed.lispkit.length),
	},
});
const licences = notices([...bundles, page]);
writeFileSync("dist/NOTICES.txt", licences);
pack("notices", licences);

const [code, style] = [".js", ".css"].map((end) => page.outputFiles.find(({ path }) => path.endsWith(end)).text);
const tagsOfFiles = (tagOf) => Object.entries(packed).map(tagOf).join("\n");
const html = read("src/index.html");

const links = tagsOfFiles(([name, bytes]) => `<link id="${name}-file" href="${publish(`${name}.bin`, bytes)}">`);
const hosted = html
	.replace("<!-- style -->", `<link rel="stylesheet" href="${publish("style.css", style)}">\n${links}`)
	.replace("<!-- script -->", `<script src="${publish("main.js", code)}"></script>`);
writeFileSync("dist/index.html", hosted);

// The single page holds everything, and may run only its own script.
const script = code.replaceAll("<!--", "\\x3c!--");
const inPage = tagsOfFiles(
	([name, bytes]) => `<script type="application/gzip" id="${name}-file">${bytes.toString("base64")}</script>`,
);
const single = html
	.replace("script-src 'self'", `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}'`)
	.replace("<!-- style -->", () => `<style>${style}</style>`)
	.replace("<!-- script -->", () => `${inPage}\n<script>${script}</script>`);
writeFileSync("dist/lispkit.html", single);

if (process.argv.includes("--serve")) {
	const { port } = await (await context({})).serve({ host: "127.0.0.1", servedir: "dist" });
	console.log(`http://127.0.0.1:${port}/`);
}
