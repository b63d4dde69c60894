// Builds dist/. With --serve it also serves it, to this machine alone.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { context } from "esbuild";
import { notices } from "./notices.mjs";

const go = (args, env) => execFileSync("go", args, { encoding: "utf8", env: { ...process.env, ...env } });
const read = (path) => readFileSync(path, "utf8");

/** The files of some folders that have an extension, by name. */
function texts(extension, ...folders) {
	const named = (folder) =>
		readdirSync(folder)
			.filter((file) => file.endsWith(extension))
			.map((file) => [file.replace(extension, ""), read(`${folder}/${file}`)]);
	return JSON.stringify(Object.fromEntries(folders.flatMap(named)));
}

// Outside the evaluator, inlining costs more in download than it gains in speed.
const small = "-gcflags=lispkit/internal/t...=-l";

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
go(["build", "-trimpath", "-ldflags=-s -w", small, "-o", "dist/lispkit.wasm", "./wasm"], {
	GOOS: "js",
	GOARCH: "wasm",
});
copyFileSync("src/index.html", "dist/index.html");

const options = { bundle: true, minify: true, metafile: true, outdir: "dist", target: "es2023" };
const worker = await context({
	...options,
	entryPoints: ["src/worker.ts"],
	banner: { js: read(`${go(["env", "GOROOT"]).trim()}/lib/wasm/wasm_exec.js`) },
	logOverride: { "empty-import-meta": "silent" },
});
const page = await context({
	...options,
	entryPoints: ["src/main.ts", "src/style.css"],
	define: {
		CHOICES: go(["run", "./choices"]),
		EXAMPLES: texts(".lk", "../examples", "../examples/strict"),
		GRAMMARS: texts(".grammar", "../internal/lang/grammars", "../examples/grammars"),
		TABLE: JSON.stringify(read("../examples/automata/ends-ab.txt")),
	},
});
writeFileSync("dist/NOTICES.txt", notices(await Promise.all([worker.rebuild(), page.rebuild()])));
await worker.dispose();
if (process.argv.includes("--serve")) {
	const { port } = await page.serve({ host: "127.0.0.1", servedir: "dist" });
	console.log(`http://127.0.0.1:${port}/`);
} else {
	await page.dispose();
}
