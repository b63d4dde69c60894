// The page shows the working, and never an old answer as new.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import axe from "axe-core";
import {
	button,
	choose,
	click,
	downloaded,
	enter,
	fill,
	home,
	open,
	openFile,
	pick,
	sees,
	settled,
	unfold,
	write,
} from "./browser.mjs";

const count = (page, selector) => page.locator(selector).filter({ visible: true }).count();
const tabOf = { program: "Programs", grammar: "Grammars" };

async function step(page, times) {
	await settled(page);
	for (let i = 0; i < times; i++) await click(page, "Step ▸");
}

test("the opening program does what the prompt invites, and steps both ways", async (t) => {
	const page = await open(t);
	await enter(page, (await page.getAttribute("#line", "placeholder")).replace("try ", ""));
	await sees(page, "#output", "120");
	await enter(page, ":help");
	await sees(page, "#output", ":reset");
	assert.doesNotMatch(await page.textContent("#output"), /:load|:quit|:edit|Ctrl-[CDR]/);
	await step(page, 5);
	await click(page, "Back");
	await sees(page, ".board .lit", "3 * fact(2)");
});

test("a program is checked, completed, formatted, run and taken apart", async (t) => {
	const page = await open(t);
	await write(page, "cons(1 nil)");
	await sees(page, ".problem", "separate arguments with commas");
	await settled(page);
	assert.equal(await count(page, ".problem"), 1);
	await click(page, "Fix");
	await sees(page, ".cm-line", "cons(1, nil)");
	await write(page, '"😀"$twice=lambda(x)x*2$ ');
	await page.keyboard.type("twi");
	await page.locator(".cm-completionLabel", { hasText: "twice" }).click();
	await page.keyboard.type("(21)");
	await click(page, "Format");
	await sees(page, ".cm-line", "twice = lambda(x) x * 2 $");
	await enter(page, "twice(");
	await enter(page, "50)");
	await sees(page, "#output", "100");
	await pick(page, "Tree");
	await page.locator(".node", { hasText: "*" }).hover();
	assert.equal((await page.locator(".lk-pointed").allTextContents()).join(""), "x * 2");
	assert.match((await downloaded(page, "Save SVG")).text, /<svg/);
	await pick(page, "Tokens");
	await page.locator(".tokens li", { hasText: "21" }).hover();
	await sees(page, ".lk-pointed", "21");
	await write(page, "let x = 9 in x - 3 - 2 end");
	await pick(page, "Machine");
	await step(page, 5);
	await sees(page, ".piles section:last-child", "C: Stop");
	await sees(page, ".says", "Ld");
	await pick(page, "SECD code");
	await unfold(page, "Check your own");
	await write(page, "9 - 3");
	await fill(page, "other", "[Ldc (NUM 9), Ldc (NUM 3), Sub]");
	await sees(page, ".problem", "first differs");
	await fill(page, "other", "[Ldc (NUM 3), Ldc (NUM 9), Sub]");
	await sees(page, ".verdict.yes");
});

test("nothing that runs away freezes the page", async (t) => {
	const page = await open(t);
	await write(page, "7 $ f = lambda() f() $ f()");
	await click(page, "Run");
	await sees(page, "#output", "7");
	await sees(page, ".console", "Running…");
	await click(page, "Stop");
	await sees(page, "#output", "Stopped");
	for (const [text, want] of [
		["f = lambda() 1 + f() $ f()", "calls in progress"],
		["f = lambda(l) f(cons(1, l)) $ f(nil)", "out of memory"],
		["range(0, 1000000)", "was cut"],
		[`${"car(list(".repeat(248)}77${"))".repeat(248)}`, /^77/],
	]) {
		await write(page, text);
		await click(page, "Run");
		await sees(page, "#output", want);
	}
	await write(page, "(".repeat(100_000));
	await sees(page, ".problem", "nested deeper");
	await write(page, `${"1+".repeat(5000)}1`);
	await sees(page, ".views", "too large");
	await pick(page, "Automata");
	await write(page, "(a|b)*a(a|b){40}");
	await sees(page, ".views", /limit of|was stopped/);
});

test("an old verdict goes at once, and a table does not wait for its picture", async (t) => {
	const page = await open(t);
	await page.route("**/painter-*.bin", () => {}); // never answered
	await pick(page, "Automata");
	await click(page, "ababb");
	await click(page, "End");
	await sees(page, ".verdict", "accepted");
	await write(page, "(a|b)*a(a|b){6}");
	assert.equal(await count(page, ".verdict.yes, .yes"), 0);
	await sees(page, ".views h3", "128 states");
	await sees(page, ".views table");
	await sees(page, ".drawing-soon");
	await pick(page, "Programs");
	await click(page, "Run");
	await sees(page, "#output", "6");
	await write(page, "7");
	await sees(page, ".console", "has changed since this ran");
});

test("automata are followed, worked out and compared", async (t) => {
	const page = await open(t);
	await pick(page, "Automata");
	await fill(page, "input", "abb\nε");
	await write(page, "(abb)*");
	await sees(page, ".strings button", "✓ ε");
	await unfold(page, "Compare");
	await fill(page, "other", "abb");
	await sees(page, ".verdict", "not equal");
	await pick(page, "DFA");
	await unfold(page, "The working");
	await sees(page, ".working", "ε-closure");
	await choose(page, "Examples", "Multiples of three");
	await pick(page, "Expression");
	await step(page, 1);
	await sees(page, ".latest", "Remove r");
	await choose(page, "Examples", "Pushdown: palindromes");
	await click(page, "abba");
	await step(page, 3);
	await sees(page, ".tape", "B A Z");
	await sees(page, ".node.lit", "pop");
	await choose(page, "Examples", "A scanner");
	await sees(page, ".tokens li", "truerid");
});

test("a remedy is a button, and a parser's step, cell, state and tree are in view together", async (t) => {
	const page = await open(t, home, { permissions: ["clipboard-read", "clipboard-write"] });
	await pick(page, "Grammars");
	await write(page, "E -> E + n | n");
	await sees(page, "td.marked");
	await click(page, "Remove left recursion");
	await sees(page, ".verdict", "The grammar is LL(1).");
	await click(page, "Copy LaTeX");
	assert.match(await page.evaluate(() => navigator.clipboard.readText()), /\\begin\{/);
	await choose(page, "Examples", "left-recursive");
	await step(page, 7);
	for (const part of [".tape", "td.lit", ".state", ".growing"]) {
		const { x, y, width, height } = await page.locator(part).boundingBox();
		assert.ok(y > 0 && x + width <= 1024 && y + height <= 768, part);
	}
	await sees(page, ".state", "E -> T •");
	assert.equal(await count(page, ".verdict"), 0);
	await click(page, "End");
	await sees(page, ".verdict", "accepted");
	await click(page, "Full screen");
	assert.equal((await page.locator(".picture.full").boundingBox()).width, 1024);
	await page.keyboard.press("Escape");
	await choose(page, "Examples", "Ambiguous sums");
	await page.locator(".trees svg").nth(1).waitFor();
	await choose(page, "Examples", "A calculator");
	await sees(page, ".translate .code", /^4\s*$/);
});

test("every example opens working, with input of its own", async (t) => {
	const page = await open(t);
	for (const { kind, name } of JSON.parse(readFileSync("examples.json", "utf8"))) {
		await pick(page, tabOf[kind] ?? "Automata");
		await choose(page, "Examples", name);
		await settled(page);
		if (kind === "program") {
			await click(page, "Run");
			await sees(page, "#output .out");
			await button(page, "Stop").waitFor({ state: "detached" });
		} else if (kind === "grammar") {
			await pick(page, "Parse");
			await settled(page);
			if (await count(page, ".stepper")) await click(page, "End");
			await sees(page, ".verdict", "accepted");
		} else {
			await sees(page, ".strings .yes, .tokens li");
		}
		assert.deepEqual(await page.locator(".fault, .err").allTextContents(), [], name);
	}
});

test("the examples can be chosen by keyboard", async (t) => {
	const page = await open(t);
	await button(page, "Examples").press("Enter");
	await sees(page, "dialog[open]");
	for (const key of ["Tab", "Tab", "Enter"]) await page.keyboard.press(key);
	await sees(page, ".cm-line", "adder");
});

test("markup in a link stays text", async (t) => {
	const markup = "<img id=hit src=x onerror=alert(1)></text><b id=hit>";
	const work = {
		tab: "program",
		view: "constructor",
		program: `"${markup}"`,
		regex: markup,
		string: markup,
		grammar: `S -> '${markup}' | a S`,
		method: 7,
	};
	const page = await open(t, `${home}#1:${Buffer.from(JSON.stringify(work)).toString("base64url")}`);
	await click(page, "Run");
	await pick(page, "Tree");
	for (const place of ["#output", ".views svg"]) await sees(page, place, "<img id=hit");
	await pick(page, "Automata");
	await sees(page, ".strings button", "<img id=hit");
	await pick(page, "Grammars");
	await sees(page, "th", "<img id=hit");
	assert.equal(await page.locator("#hit").count(), 0);
});

for (const [colorScheme, width] of [
	["light", 1024],
	["dark", 375],
]) {
	test(`axe finds nothing serious, and nothing is too wide: ${colorScheme}, ${width}`, async (t) => {
		const page = await open(t, home, { colorScheme, viewport: { width, height: 768 } });
		await page.evaluate(axe.source);
		const inspect = async (view) => {
			await settled(page);
			const { violations } = await page.evaluate("axe.run({resultTypes: ['violations']})");
			const serious = violations.filter((v) => ["serious", "critical"].includes(v.impact));
			assert.deepEqual(
				serious.map((v) => `${view}: ${v.id} ${v.nodes[0].html}`),
				[],
			);
			assert.equal(await page.evaluate("document.documentElement.scrollWidth"), width, view);
		};
		for (const view of [
			"Steps",
			"Tree",
			"Tokens",
			"SECD code",
			"Machine",
			"Automata",
			"Grammars",
			"LR(0)",
			"FIRST",
			"Sentences",
			"SLR(1)",
			"Parse",
		]) {
			await pick(page, view);
			await inspect(view);
		}
		for (const dialog of ["Documents", "Examples", "Help", "Share"]) {
			await click(page, dialog);
			await inspect(dialog);
			await page.keyboard.press("Escape");
		}
		await click(page, "Set as an exercise");
		await inspect("setting");
		await choose(page, "Examples", /^10\./);
		await click(page, "Check my answer");
		await sees(page, ".task .verdict");
		await inspect("an exercise");
	});
}

test("a program loads another document", async (t) => {
	const page = await open(t);
	await openFile(page, "util.lk", "double = lambda(n) 2 * n $");
	await sees(page, ".cm-content", "double");
	await openFile(page, "main.lk", '#load "util.lk"\n#load "text"\ngone = 1 $ double(length(words("a b c")))');
	await sees(page, ".cm-content", "gone");
	await click(page, "Run");
	await sees(page, "#output", "6");
	await sees(page, ".board", "double(");
	await enter(page, "mine = 21");
	await write(page, '#load "util.lk"\n1');
	await enter(page, "double(mine)");
	await sees(page, "#output", "no longer defined: gone");
	await sees(page, "#output", "42");
	await write(page, '#load "utill.lk"\n1');
	await sees(page, ".checked", 'did you mean "util');
});
