// A teacher sets an exercise, a student does it, and the command gives the same mark.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { choose, click, downloaded, fill, link, open, pick, sees, write } from "./browser.mjs";

function command(t, ...files) {
	const folder = mkdtempSync(join(tmpdir(), "lispkit"));
	t.after(() => rmSync(folder, { recursive: true }));
	for (const { name, text } of files) writeFileSync(join(folder, name), text);
	const args = ["run", "..", "test", ...files.map(({ name }) => join(folder, name))];
	return spawnSync("go", args, { encoding: "utf8" }).stdout;
}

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
		const marked = command(t, await downloaded(teacher, "Download the exercise"), await downloaded(student, "hand in"));
		assert.ok(marked.includes(mark) && marked.includes(why), marked);
		await write(student, right);
		await sees(student, ".task", "has changed since it was checked");
		await click(student, "Check my answer");
		await sees(student, ".task .verdict.yes");
	});
}

test("the tour's solutions pass", async (t) => {
	const page = await open(t);
	for (const name of readdirSync("../examples/tour/solutions")) {
		await choose(page, "Examples", new RegExp(`^${Number.parseInt(name, 10)}\\. `));
		await write(page, readFileSync(`../examples/tour/solutions/${name}`, "utf8"));
		await click(page, "Check my answer");
		await sees(page, ".task .verdict.yes");
	}
});
