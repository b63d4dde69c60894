import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import axe from "axe-core";
import { chromium } from "playwright-core";

// A host that serves from a folder, and knows nothing of WebAssembly's type.
const types = { html: "text/html", js: "text/javascript", css: "text/css" };
const server = createServer((request, response) => {
	const name = request.url.replace(/^\/some\/folder\/|\?$/g, "") || "index.html";
	if (!readdirSync("dist").includes(name)) return response.writeHead(404).end();
	response
		.writeHead(200, { "content-type": types[name.split(".")[1]] ?? "text/plain" })
		.end(readFileSync(`dist/${name}`));
}).listen(0, "127.0.0.1");
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
const home = `http://127.0.0.1:${server.address().port}/some/folder/`;
after(() => browser.close().then(() => server.close()));

async function open(t, hash = "", options = {}) {
	const page = await (await browser.newContext(options)).newPage();
	const faults = [];
	page.setDefaultTimeout(40_000);
	page.on("pageerror", (error) => faults.push(error));
	page.on("request", (r) => r.url().startsWith(home) || r.url().startsWith("blob:") || faults.push(r.url()));
	t.after(() =>
		page
			.context()
			.close()
			.then(() => assert.deepEqual(faults, [])),
	);
	await page.goto(home + hash);
	return page;
}
const sees = (page, selector, hasText) => page.locator(selector, { hasText }).first().waitFor();
const pick = (page, name) => page.getByRole("radio", { name, exact: true }).check();
const click = (page, name) => page.getByRole("button", { name }).filter({ visible: true }).first().click();
const write = async (page, text) => {
	await page.locator(".cm-content").focus();
	await page.keyboard.press("Control+a");
	await page.keyboard.insertText(text);
};
const enter = (page, text) => page.fill("#line", text).then(() => page.press("#line", "Enter"));
const linkTo = (work) => `#1:${Buffer.from(JSON.stringify(work)).toString("base64url")}`;

test("it is under 3 MB compressed", (t) => {
	const size = readdirSync("dist").reduce((sum, name) => sum + gzipSync(readFileSync(`dist/${name}`)).length, 0);
	t.diagnostic(`${size} bytes`);
	assert.ok(size < 3_000_000);
});

test("it ships the licences of what it is built from", () => {
	const text = readFileSync("dist/NOTICES.txt", "utf8");
	for (const part of ["@codemirror/view", "style-mod", "The Go Authors", "x/text", "graphviz-", "Eclipse Public"]) {
		assert.ok(text.includes(part), part);
	}
});

test("a program is checked, completed, formatted, run and taken apart", async (t) => {
	const page = await open(t);
	await click(page, "Run");
	await sees(page, "#output", "15511210043330985984000000");
	await write(page, "cons(1 nil)");
	await sees(page, "#problem", "separate arguments with commas");
	await write(page, '"😀"$twice=lambda(x)x*2$ ');
	await page.keyboard.type("twi");
	await page.locator(".cm-completionLabel", { hasText: "twice" }).click();
	await page.keyboard.type("(21)");
	await click(page, "Format");
	await sees(page, ".cm-line", "twice = lambda(x) x * 2 $");
	await sees(page, ".lk-keyword", "lambda");
	await enter(page, "twice(");
	await enter(page, "50)");
	await sees(page, "#output", "100");
	await page.locator("#pipeline .node", { hasText: "*" }).hover();
	assert.equal((await page.locator(".lk-pointed").allTextContents()).join(""), "x * 2");
	const download = page.waitForEvent("download");
	await click(page, "Download SVG");
	assert.match(readFileSync(await (await download).path(), "utf8"), /<svg/);
	await pick(page, "Tokens");
	await page.locator(".tokens > span", { hasText: "21" }).hover();
	await sees(page, ".lk-pointed", "21");
	await pick(page, "SECD code");
	await page.locator("#pipeline .code > div", { hasText: "NUM 2)" }).hover();
	await sees(page, ".lk-pointed", /^2$/);
	await pick(page, "Machine");
	for (const name of ["Step", "Step", "Back"]) await click(page, name);
	await sees(page, "#pipeline output", /^2 of/);
	await page.selectOption("#examples", "queens");
	await page.selectOption("#examples", "ownProgram");
	await sees(page, ".cm-line", "twice(21)");
});

test("nothing that runs away freezes the page", async (t) => {
	const page = await open(t);
	await write(page, "7 $ f = lambda() f() $ f()");
	await click(page, "Run");
	await sees(page, "#output", "7");
	await click(page, "Stop");
	await sees(page, "#output", "Stopped");
	for (const [text, want] of [
		["f = lambda() 1 + f() $ f()", "calls in progress"],
		["f = lambda(l) f(cons(1, l)) $ f(nil)", "out of memory"],
		["range(0, 1000000)", "was cut"],
		[`${"car(list(".repeat(248)}77${"))".repeat(248)}`, /^77/],
		["(".repeat(100_000), "nested deeper"],
	]) {
		await write(page, text);
		await click(page, "Run");
		await sees(page, "#output", want);
	}
	await pick(page, "Automata");
	await page.fill("[name=regex]", "(a|b)*a(a|b){12}");
	await sees(page, "#stage", "too large");
	await page.fill("[name=regex]", "(a|b)*a(a|b){40}");
	await sees(page, "#stage", /limit of|was stopped/);
});

test("automata are drawn, followed and compared", async (t) => {
	const page = await open(t);
	await pick(page, "Automata");
	await sees(page, "#stage", "Minimal DFA: 4 states");
	await sees(page, "#compared", 'not equal: "bb"');
	await sees(page, "#followed", "accepted");
	await pick(page, "Table or JFLAP");
	const jflap =
		'<structure><type>fa</type><state id="0" name="p"><initial/></state><state id="1" name="q"><final/></state><transition><from>0</from><to>1</to><read>a</read></transition></structure>';
	await page.setInputFiles("#file", { name: "a.jff", mimeType: "text/xml", buffer: Buffer.from(jflap) });
	await page.fill("[name=other]", "a");
	await sees(page, "#compared", /^equal/);
	await sees(page, "#stage .node.active", "p");
	await sees(page, "#followed", "rejected");
	await click(page, "Step");
	await sees(page, "#stage .node.active", "q");
});

test("grammars open on the conflict, and are transformed and parsed", async (t) => {
	const page = await open(t);
	await pick(page, "Grammars");
	await sees(page, "#analysis", "Conflict at M[Y, (]");
	assert.equal(await page.locator("td.conflict").count(), 1);
	await page.fill("[name=grammar]", "E -> E + n | n");
	await page.fill("[name=input]", "n + n");
	await sees(page, "#analysis", "try “Remove left recursion”");
	await click(page, "Remove left recursion");
	await sees(page, "#analysis", "The grammar is LL(1).");
	await sees(page, "#parsed svg", "E'");
	await click(page, "Step");
	await sees(page, "#parsed tr.active", "match n");
	await click(page, "Undo");
	assert.equal(await page.inputValue("[name=grammar]"), "E -> E + n | n");
	await pick(page, "LALR(1)");
	await sees(page, "#analysis td.active", "s");
	await sees(page, "#analysis", "The grammar is LALR(1).");
});

test("work survives a reload, and a link leaves the reader's own alone", async (t) => {
	const author = await open(t);
	await write(author, '"theirs é"');
	await click(author, "Share");
	const reader = await open(t);
	await write(reader, '"mine"');
	await reader.reload();
	await sees(reader, ".cm-line", "mine");
	await reader.goto(author.url());
	await sees(reader, ".cm-line", "theirs é");
	await write(reader, '"changed"');
	await reader.reload();
	await sees(reader, ".cm-line", "changed");
	await reader.getByRole("link", { name: "Back to my work" }).click();
	await sees(reader, ".cm-line", "mine");
	await sees(await open(t, "#1:%%%"), "#notice", "damaged");
});

test("markup in a link stays text", async (t) => {
	const markup = "<img id=hit src=x onerror=alert(1)></text><b id=hit>";
	const page = await open(
		t,
		linkTo({
			tab: "program",
			view: "constructor",
			program: `"${markup}"`,
			regex: markup,
			string: markup,
			grammar: `S -> '${markup}' | a S`,
			input: "a",
			method: 7,
		}),
	);
	await click(page, "Run");
	for (const place of ["#output", "#pipeline svg"]) await sees(page, place, "<img id=hit");
	await pick(page, "Automata");
	await sees(page, ".tape", "<img id=hit");
	await pick(page, "Grammars");
	await sees(page, "#analysis th", "<img id=hit");
	assert.equal(await page.locator("#hit").count(), 0);
});

for (const [colorScheme, width] of [
	["light", 1280],
	["dark", 375],
]) {
	test(`axe finds nothing serious: ${colorScheme}, ${width} wide`, async (t) => {
		const page = await open(t, "", { colorScheme, viewport: { width, height: 760 } });
		await page.evaluate(axe.source);
		await click(page, "Run");
		for (const [tab, drawn] of [
			["Program", "#pipeline svg"],
			["Automata", "#stage .active"],
			["Grammars", "#parsed svg"],
		]) {
			await pick(page, tab);
			await sees(page, drawn);
			const { violations } = await page.evaluate("axe.run()");
			assert.deepEqual(
				violations.filter((v) => ["serious", "critical"].includes(v.impact)).map((v) => `${v.id} ${v.nodes[0].html}`),
				[],
			);
			assert.equal(await page.evaluate("document.documentElement.scrollWidth"), width);
			if (process.env.SHOTS)
				await page.screenshot({ path: `${process.env.SHOTS}/${tab}-${width}.png`, fullPage: true });
		}
	});
}
