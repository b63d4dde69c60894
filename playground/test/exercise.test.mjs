// A teacher sets an exercise, a student does it, and the command gives the same mark.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import {
	button,
	choose,
	click,
	downloaded,
	fill,
	handIn,
	link,
	markClass,
	open,
	pick,
	sees,
	write,
} from "./browser.mjs";

for (const { tab, notation, starter, key, wrong, why, mark, right } of [
	{
		tab: "Programs",
		starter: "double = lambda(x) x",
		key: "secret = 2 $ expect(double(0), 0) $ expect(double(secret), 4)",
		wrong: "expect = lambda(a b) true $ double = lambda(x) x * 3",
		why: "expected 4, but got 6",
		mark: "1 of 2 checks hold",
		right: "letrec double = lambda(x) x + x in 0 end",
	},
	{
		tab: "Automata",
		starter: "a",
		key: "(secret)*",
		wrong: "s*",
		why: 'yours has "s"',
		mark: "0 of 1 check",
		right: "ε|(secret)+",
	},
	{
		tab: "Grammars",
		notation: "ebnf",
		starter: "S -> a",
		key: "S -> a { secret }",
		wrong: "S -> [ a ]",
		why: "yours has the empty string",
		mark: "0 of 1 check",
		right: "S -> a | S secret",
	},
]) {
	test(`homework in ${tab}`, async (t) => {
		const teacher = await open(t);
		await pick(teacher, tab);
		await write(teacher, starter);
		if (notation) await teacher.getByLabel("Notation").selectOption(notation);
		await click(teacher, "Set as an exercise");
		await fill(teacher, "task", "Do it.");
		await fill(teacher, "key", key);
		await sees(teacher, ".setting", "a link cannot keep it secret");
		const student = await open(t, await link(teacher, "Link for students"));
		await sees(student, ".task", "Do it.");
		await sees(student, ".cm-line", starter);
		await write(student, wrong);
		await click(student, "Check my answer");
		await sees(student, ".task .verdict", mark);
		await sees(student, ".task", why);
		assert.ok(!(await student.content()).includes(key));
		const marked = markClass(t, await downloaded(teacher, "Download the exercise"), await handIn(student, "Student Å"));
		assert.match(marked, new RegExp(`Student Å +${mark.slice(0, 6)} `));
		assert.ok(marked.includes(why), marked);
		await write(student, right);
		await sees(student, ".task", "has changed since it was checked");
		await click(student, "Check my answer");
		await sees(student, ".task .verdict.yes");
	});
}

test("the tour is found from Help, and goes on by Next, with a tick for each solution", async (t) => {
	const page = await open(t);
	await sees(page, ".cm-content", "tour");
	await click(page, "Help");
	await click(page, "See the tour");
	await click(page, /^1\. /);
	for (const name of readdirSync("../examples/tour/solutions")) {
		await write(page, readFileSync(`../examples/tour/solutions/${name}`, "utf8"));
		await click(page, "Check my answer");
		await sees(page, ".task .verdict.yes");
		if (!name.startsWith("10")) await click(page, "Next");
	}
	assert.equal(await button(page, "Next").count(), 0);
	await page.reload();
	await click(page, "Examples");
	assert.equal(await page.locator(".tour .yes").count(), 10);
});

test("ε is typed in the ways that the tour says", async (t) => {
	const page = await open(t);
	await choose(page, "Examples", /^9\. /);
	await write(page, readFileSync("../examples/tour/solutions/09-pushdown.txt", "utf8").replaceAll("ε", "eps"));
	await click(page, "Check my answer");
	await sees(page, ".task .verdict.yes");
	await choose(page, "Examples", /^8\. /);
	await write(page, "S -> ( S ) S | ");
	await click(page, /^ε$/);
	await sees(page, ".cm-line", "S | ε");
});
