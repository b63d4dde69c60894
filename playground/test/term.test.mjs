// An exercise through a term: corrected, given out again, and opened in a new version of the page.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import {
	button,
	choose,
	click,
	downloaded,
	fill,
	handIn,
	home,
	inView,
	link,
	open,
	openFile,
	person,
	sees,
	settled,
	textOf,
	unfold,
	visit,
	write,
} from "./browser.mjs";

const single = pathToFileURL("dist/lispkit.html").href;
const version2 = JSON.parse(readFileSync("test/version2.json", "utf8"));
const answer = "double = lambda(n) 2 * n";

async function teacherOf(t, checks, { url, task = "Define double." } = {}) {
	const page = await open(t, url);
	await fill(page, "name", "Homework 2");
	await write(page, "double = lambda(n) n");
	await click(page, "Set as an exercise");
	await fill(page, "task", task);
	await fill(page, "key", checks);
	return page;
}

async function check(page, verdict) {
	await click(page, "Check my answer");
	await sees(page, ".task .verdict", verdict);
}

async function paste(page, text) {
	await click(page, "Documents");
	await page.getByLabel("Paste a link").fill(text);
	await click(page, "Open the link");
}

async function count(page, hasText) {
	await click(page, "Documents");
	const n = await page.locator(".documents li", { hasText }).count();
	await click(page, "Close");
	return n;
}

async function withStore(t, items) {
	const page = await open(t);
	await page.goto(`${home}NOTICES.txt`);
	await page.evaluate((items) => {
		localStorage.clear();
		Object.assign(localStorage, items);
	}, items);
	await page.goto(home);
	return page;
}

test("a corrected exercise keeps the answer, and neither Undo nor the old link brings the old checks back", async (t) => {
	const teacher = await teacherOf(t, "expect(double(2), 5)");
	const first = await link(teacher, "Link for students");
	const student = await open(t, first);
	await write(student, answer);
	await check(student, "0 of 1");

	// The correction is made in the exercise's file, on another computer.
	const file = await downloaded(teacher, "Download the exercise");
	const elsewhere = await open(t);
	await openFile(elsewhere, file.name, file.text.replace("5)", "4)").replace("Homework 2", "Homework two"));
	await student.goto(`${await link(elsewhere, "Link for students")}).`);
	await sees(student, "#notice", "the title, how it is checked");
	assert.equal(await textOf(student), answer);
	await check(student, "1 of 1");
	assert.equal(await count(student, "Homework"), 1);
	await student.goto(first);
	await sees(student, "#notice", "older");
	for (let i = 0; i < 2; i++) await click(student, "Undo");
	await write(student, `${answer} # again`);
	await check(student, "1 of 1");
	assert.equal((await handIn(student, "A/B")).name, "A-B_handin_Homework two.lk");

	// A shared answer is a copy, and leaves the reader's own alone.
	const friend = await open(t, first);
	await write(friend, "double = 0");
	await friend.goto(await link(student));
	await sees(friend, ".cm-content", "again");
	await friend.goto(first);
	await sees(friend, ".cm-content", "double = 0");
});

test("next week's exercise does not take the place of this week's", async (t) => {
	const teacher = await teacherOf(t, "expect(double(2), 4)");
	const first = await link(teacher, "Link for students");
	const student = await open(t, first);
	await write(student, answer);
	await click(teacher, "Copy as a new exercise");
	await student.goto(await link(teacher, "Link for students"));
	await sees(student, ".cm-content", "lambda(n) n");
	await choose(teacher, "Documents", /^Homework 2/);
	for (const [field, text] of Object.entries({ name: "Homework 3", task: "Define six.", key: "expect(six, 6)" }))
		await fill(teacher, field, text);
	await student.goto(await link(teacher, "Link for students"));
	await sees(student, ".task", "Define six.");
	await student.goto(first);
	await sees(student, ".task", "Define double.");
	await check(student, "1 of 1");
});

test("the work and the links of version 2 open whole, and take a correction", async (t) => {
	const student = await withStore(t, version2.student);
	await student.goto(home + version2.exerciseLink);
	await sees(student, "#notice", /here is your work\. OK/);
	assert.equal(await textOf(student), "b|aa*b");
	await check(student, "0 of 1");
	const teacher = await withStore(t, version2.teacher);
	await choose(teacher, "Documents", "Homework 1");
	await fill(teacher, "key", "a*b");
	await student.goto(await link(teacher, "Link for students"));
	await sees(student, "#notice", "how it is checked");
	await check(student, "1 of 1");
	assert.equal(await student.inputValue("[data-field=input]"), "ab\nba");

	await choose(student, "Examples", /^2\. /);
	await sees(student, ".cm-content", "a * a");
	await check(student, "3 of 5");
	await choose(student, "Examples", "A closure");
	assert.equal(await count(student, "A closure"), 1);
	await teacher.goto(home + version2.grammarLink);
	await click(teacher, "End");
	await sees(teacher, ".verdict", "accepted");
});

test("a teacher is warned of checks that nobody could pass, tries a solution, and sees how a model was read", async (t) => {
	const page = await teacherOf(t, "expect(duoble(2), 4) $ expect(double(2))");
	await sees(page, ".setting .problem", "did you mean 'double'?");
	await sees(page, ".setting .problem", "is given 1");
	await fill(page, "key", "expect(double(2), 4)");
	await unfold(page, "Try a solution");
	await fill(page, "solution", `${answer} # private`);
	await click(page, "Run the checks on it");
	await sees(page, ".setting .verdict", "1 of 1");
	const student = await open(t, await link(page, "Link for students"));
	assert.doesNotMatch(await student.evaluate(() => JSON.stringify(localStorage)), /private/);

	const lines = "kind: grammar\nmodel: regex\npoints: 3\nneeds: ll1 [2 points]\nmodel-notation: textbook\n";
	await openFile(page, "g.exercise", `${lines}-- model --\na+b`);
	await sees(page, ".setting", "+ is a choice");
	await sees(page, ".setting", /"a",\s+"b"/);
	await page.getByLabel("Chomsky").check();
	await settled(page);
	assert.ok((await downloaded(page, "Download the exercise")).text.includes(lines.replace("]", "], chomsky")));
});

test("an exercise that was set in the single page reaches students", async (t) => {
	const teacher = await teacherOf(t, "expect(double(2), 4)", { url: single });
	const bare = await link(teacher, "Link for students");
	assert.match(bare, /^#2:/);
	const student = await open(t, single);
	await paste(student, `(${bare}). Good luck`);
	await write(student, answer);
	const file = await downloaded(teacher, "File for students");
	await choose(student, "Documents", "Welcome");
	await openFile(student, `${file.name}.txt`, file.text);
	await sees(student, "#notice", "here is your work");
	assert.equal(await student.locator(".setting").count(), 0);
	await click(teacher, "Link for students");
	await teacher.getByLabel("give that address").fill(home);
	await click(teacher, "Close");
	await sees(await open(t, await link(teacher, "Link for students")), ".task", "Define double.");
});

test("with a long task the verdict is in view, failures stay with their notes, and a loop can be stopped", async (t) => {
	const checks = Array.from({ length: 12 }, (_, n) => `expect(double(${n}), ${2 * n})`).join(" $ ");
	const teacher = await teacherOf(t, checks, { task: "Define double.\n".repeat(60) });
	const page = await open(t, await link(teacher, "Link for students"), { viewport: { width: 1280, height: 720 } });
	await write(page, "doubel = lambda(n) 2 * n");
	await check(page, "0 of 12");
	await inView(page, ".task .primary", ".task .verdict", ".mark", ".cm-line");
	await sees(page, ".mark", "spelled differently");
	await write(page, "f = let double = 1 in double end");
	await sees(page, ".task", "has changed");
	await sees(page, ".mark", "spelled differently");
	await check(page, "0 of 12");
	await sees(page, ".mark", "is local");
	await write(page, "double = lambda(n) double(n)");
	await click(page, "Check my answer");
	await page.waitForTimeout(500);
	await click(page, "Stop");
	await sees(page, ".task", "Stopped");
	await write(page, answer);
	await check(page, "12 of 12");
});

test("all documents go into one file, and come back once", async (t) => {
	const page = await withStore(t, version2.student);
	await fill(page, "name", "hw1.ebnf.grammar");
	await click(page, "Documents");
	await sees(page, "dialog", "Safari");
	assert.equal((await downloaded(page, "Download")).name, "hw1.ebnf.grammar");
	const file = await downloaded(page, "Save all in one file");
	const other = await open(t);
	await openFile(other, file.name, file.text);
	await sees(other, "#notice", /file: [45]\./);
	await openFile(other, file.name, file.text);
	await sees(other, "#notice", "file: 0.");
	await other.goto(home + version2.exerciseLink);
	await sees(other, ".cm-content", "b|aa*b");
});

test("a new version shares no file's name with an old one, unless it is the same", () => {
	const names = readdirSync("dist").filter((name) => !/\.(html|txt)$/.test(name));
	assert.equal(names.length, 6);
	for (const name of names) {
		const digest = createHash("sha256")
			.update(readFileSync(`dist/${name}`))
			.digest("hex");
		assert.ok(name.includes(digest.slice(0, 10)), name);
	}
});

test("the browser is asked to keep the work, and a long text is copied whole without the clipboard's API", async (t) => {
	const context = await person(t);
	await context.addInitScript(() => {
		Object.defineProperty(navigator, "clipboard", { value: undefined });
		if (navigator.storage) navigator.storage.persist = async () => Object.assign(window, { wasAsked: true });
	});
	const page = await visit(context);
	await write(page, Array.from({ length: 900 }, (_, n) => (n * 7919 ** 2) % 1000003).join(" + "));
	assert.ok(await page.evaluate("wasAsked"));
	const url = await link(page);
	assert.ok(url.length > 2000);
	await click(page, "Share");
	await page.waitForFunction(() => document.querySelector("dialog textarea")?.value);
	await click(page, "Copy the link");
	await button(page, "Copied").waitFor();
	await click(page, "Close");
	await page.locator("#line").press("Control+v");
	assert.equal(await page.inputValue("#line"), url);
});
