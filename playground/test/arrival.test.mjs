// The page arrives anywhere.
import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { click, downloaded, home, open, person, pick, sees, visit, write } from "./browser.mjs";

const single = pathToFileURL("dist/lispkit.html").href;
const { exerciseLink } = JSON.parse(readFileSync("test/version2.json", "utf8"));

test("what a host serves is under 4 MB as it lies", (t) => {
	const names = readdirSync("dist").filter((name) => name !== "lispkit.html");
	const size = names.reduce((sum, name) => sum + statSync(`dist/${name}`).size, 0);
	t.diagnostic(`${size} bytes`);
	assert.ok(size < 4_000_000);
});

test("it ships the licences of what it is built from", () => {
	const text = readFileSync("dist/NOTICES.txt", "utf8");
	for (const part of ["@codemirror/view", "preact", "The Go Authors", "x/text", "graphviz-", "Eclipse Public"])
		assert.ok(text.includes(part), part);
});

test("the editor works before the interpreter has come", async (t) => {
	const context = await person(t);
	const held = new Promise((hold) => void context.route("**/lispkit-*.bin", hold));
	const page = await visit(context);
	await sees(page, "#notice", "Loading");
	await write(page, "6 * 7");
	await click(page, "Run");
	await (await held).continue();
	await sees(page, "#output", "42");
});

test("the single page works from disk, offline", async (t) => {
	const page = await open(t, single, { offline: true });
	await write(page, "6 * 7");
	await page.reload();
	await click(page, "Run");
	await sees(page, "#output", "42");
	await pick(page, "Tree");
	await sees(page, ".node", "*");
	await click(page, "Help");
	assert.match((await downloaded(page, "Licences")).text, /The Go Authors/);
});

test("Firefox runs, keeps, draws, parses, and hands in an exercise", async (t) => {
	const downloads = mkdtempSync(join(tmpdir(), "lispkit"));
	t.after(() => rmSync(downloads, { recursive: true }));
	const firefox = await puppeteer.launch({
		browser: "firefox",
		executablePath: process.env.FIREFOX ?? "/usr/bin/firefox-esr",
		extraPrefsFirefox: { "browser.download.folderList": 2, "browser.download.dir": downloads },
	});
	t.after(() => firefox.close());
	const page = await firefox.newPage();
	page.setDefaultTimeout(60_000);
	const shows = (selector, text) =>
		page.waitForFunction(
			(s, t) => [...document.querySelectorAll(s)].find((e) => e.textContent.includes(t)),
			{},
			selector,
			text,
		);
	const press = async (selector, text) => (await shows(selector, text)).click();
	for (const url of [home, single]) {
		await page.goto(url);
		await press(".cm-line:last-child", "");
		await page.keyboard.type(" + 36");
		await page.reload();
		await press("button", "Run");
		await shows("#output", "42");
		await press("label", "Automata");
		await shows(".node", "A");
		await press("label", "Grammars");
		await press("label", "Parse");
		await press("[aria-busy=false] button", "End");
		await shows(".verdict", "accepted");

		await page.evaluate((link) => location.assign(link), exerciseLink);
		await shows(".task", "one b");
		await press(".cm-line", "");
		await page.keyboard.type("*bb");
		await page.reload();
		await press("button", "Check my answer");
		await shows(".verdict", "1 of 1");
		await press("button", "hand in");
		await page.type("dialog input", url === home ? "Host" : "Disk");
		await press("button", "Download the file");
		const file = join(downloads, `${url === home ? "Host" : "Disk"}_handin_Homework 1.regex`);
		for (let i = 0; i < 100 && !statSync(file, { throwIfNoEntry: false })?.size; i++) await setTimeout(100);
		assert.equal(readFileSync(file, "utf8"), "a*bb");
		await page.bringToFront();
	}
});
