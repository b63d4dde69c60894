// A host for dist/, a browser, and the ways of a user.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { chromium } from "playwright-core";

// It serves from a folder, compresses nothing, and knows nothing of WebAssembly's type.
const types = { html: "text/html", js: "text/javascript", css: "text/css" };
const server = createServer((request, response) => {
	const name = request.url.replace(/^\/some\/folder\/|\?$/g, "") || "index.html";
	if (!readdirSync("dist").includes(name)) return response.writeHead(404).end();
	response
		.writeHead(200, { "content-type": types[name.split(".")[1]] ?? "text/plain" })
		.end(readFileSync(`dist/${name}`));
}).listen(0, "127.0.0.1");
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
export const home = `http://127.0.0.1:${server.address().port}/some/folder/`;
after(() => browser.close().then(() => server.close()));

/** Somebody's browser. The test fails if a page throws, or asks anything of another host. */
export async function person(t, options = {}) {
	const context = await browser.newContext({ viewport: { width: 1024, height: 768 }, ...options });
	const faults = [];
	context.setDefaultTimeout(40_000);
	context.on("weberror", (error) => faults.push(error.error()));
	context.on("request", (r) => r.url().startsWith(home) || /^(blob|file):/.test(r.url()) || faults.push(r.url()));
	t.after(() => context.close().then(() => assert.deepEqual(faults, [])));
	return context;
}

export async function visit(context, url = home) {
	const page = await context.newPage();
	await page.goto(url);
	await page.locator(".cm-content").waitFor();
	return page;
}

export const open = async (t, url, options) => visit(await person(t, options), url);
export const sees = (page, selector, hasText) => page.locator(selector, { hasText }).first().waitFor();
export const pick = (page, name) => page.getByRole("radio", { name }).first().check();
export const button = (page, name) => page.getByRole("button", { name }).filter({ visible: true }).first();
export const click = (page, name) => button(page, name).click();
export const unfold = (page, hasText) => page.locator("summary", { hasText }).click();
export const fill = (page, field, text) => page.fill(`[data-field=${field}]`, text);
export const enter = (page, text) => page.fill("#line", text).then(() => page.press("#line", "Enter"));
export const textOf = async (page) => (await page.locator(".cm-line").allTextContents()).join("\n");

export async function write(page, text) {
	await page.locator(".cm-content").focus();
	await page.keyboard.press("Control+a");
	await page.keyboard.insertText(text);
}

export async function settled(page) {
	await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
	await page.locator("[aria-busy=true], .drawing-soon").first().waitFor({ state: "detached" });
}

/** Chooses from Documents or from Examples. */
export async function choose(page, dialog, name) {
	await click(page, dialog);
	await page.locator("dialog").getByRole("button", { name }).first().click();
}

export async function openFile(page, name, content) {
	await click(page, "Documents");
	await page.setInputFiles("[type=file]", { name, mimeType: "text/plain", buffer: Buffer.from(content) });
}

export async function downloaded(page, name) {
	const [download] = await Promise.all([page.waitForEvent("download"), click(page, name)]);
	return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
}

export async function handIn(page, student) {
	await click(page, "hand in");
	await page.getByLabel("Your full name").fill(student);
	return downloaded(page, "Download the file");
}

/** Fails unless all of each part is on the screen, and inside every box that scrolls. */
export async function inView(page, ...selectors) {
	for (const selector of selectors) {
		const part = page.locator(selector).first();
		const ratio = await part.evaluate(
			(e) => new Promise((done) => new IntersectionObserver(([seen]) => done(seen.intersectionRatio)).observe(e)),
		);
		assert.ok(ratio > 0.95, `${selector}: ${ratio}`);
	}
}

/** Runs lispkit test on a file of checks and a folder of hand-ins. */
export function markClass(t, checks, ...handIns) {
	const folder = mkdtempSync(join(tmpdir(), "lispkit"));
	t.after(() => rmSync(folder, { recursive: true }));
	mkdirSync(join(folder, "class"));
	writeFileSync(join(folder, checks.name), checks.text);
	for (const { name, text } of handIns) writeFileSync(join(folder, "class", name), text);
	const args = ["run", "..", "test", join(folder, checks.name), "--class", join(folder, "class")];
	return spawnSync("go", args, { encoding: "utf8" }).stdout;
}

export async function link(page, name = "Share") {
	await click(page, name);
	await page.waitForFunction(() => document.querySelector("dialog textarea")?.value);
	const url = await page.inputValue("dialog textarea");
	await click(page, "Close");
	return url;
}
