// A text keeps its notation, and an action changes only what it is meant to.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
	button,
	choose,
	click,
	enter,
	fill,
	home,
	inView,
	open,
	pick,
	sees,
	settled,
	textOf,
	unfold,
	write,
} from "./browser.mjs";

const field = (page, name) => page.inputValue(`[data-field=${name}]`);
const notation = (page) => page.getByLabel("Notation", { exact: true });

async function start(page, kind, text) {
	await choose(page, "Documents", kind);
	await write(page, text);
}

test("a text equals itself in every notation, and the other text has a notation of its own", async (t) => {
	const page = await open(t);
	for (const [kind, text, notations] of [
		["Regular expression", "(a+b)*c", ["", "textbook"]],
		["Grammar", "S -> a { b } [ c ]", ["letters", "ebnf", ""]],
	]) {
		await start(page, kind, text);
		await unfold(page, "Compare");
		await fill(page, "other", text);
		for (const value of notations) {
			await notation(page).selectOption(value);
			await settled(page);
			await sees(page, "details .verdict.yes");
		}
	}
	await write(page, "S -> a | S , a");
	await fill(page, "other", "S -> a { , a }");
	await page.locator("details").getByRole("button", { name: "EBNF" }).click();
	await sees(page, "details .verdict.yes");
	assert.equal(await notation(page).inputValue(), "");
	await start(page, /^Automaton$/, "start p\nstack Z\nfinal p\np, a, Z -> p, Z");
	await unfold(page, "Compare");
	await fill(page, "other", "a*");
	await sees(page, "details .verdict.yes");
});

test("a transformation keeps the input accepted, and says what it drops", async (t) => {
	const page = await open(t);
	await start(page, "Grammar", "# mine\nS -> Sab | c");
	await notation(page).selectOption("letters");
	await pick(page, "Parse");
	await pick(page, "Earley");
	await fill(page, "input", "cab");
	await unfold(page, "Transform");
	for (const [name, shows] of [
		["Remove left recursion", "none of your comments"],
		["Remove left recursion", "That changes nothing"],
		["Chomsky", "spaces between symbols"],
	]) {
		await click(page, name);
		await sees(page, ".checked", shows);
		await settled(page);
		await sees(page, ".parse .verdict", "accepted");
	}
	assert.doesNotMatch(await page.textContent("body"), /changes nothing/);
});

test("a space that decides a test string is shown, and λ is the empty string", async (t) => {
	const page = await open(t);
	await start(page, "Regular expression", "(a|b)* ");
	await sees(page, ".checked", "a space is a character");
	await write(page, "(a|b)*");
	await fill(page, "input", "ab \nλ");
	for (const text of ["✗ ab␣", "✓ λ", "␣ is a space"]) await sees(page, ".strings", text);
});

test("choosing a sentence keeps the scanner", async (t) => {
	const page = await open(t);
	await start(page, "Grammar", "S -> NUM");
	await unfold(page, "How the input");
	await fill(page, "scanner", "%%\n[0-9]+ NUM");
	await pick(page, "Sentences");
	await click(page, "NUM");
	await click(page, "End");
	await sees(page, ".verdict", "accepted");
	assert.equal(await field(page, "scanner"), "%%\n[0-9]+ NUM");
});

test("a double click removes one document, and Undo brings it back", async (t) => {
	const page = await open(t);
	await start(page, /^Program$/, '"first"');
	await start(page, /^Program$/, '"second"');
	await click(page, "Documents");
	await button(page, /^Remove$/).dblclick();
	await sees(page, "summary", "Removed (1)");
	await click(page, "Close");
	assert.equal(await textOf(page), '"first"');
	await click(page, "Undo");
	await sees(page, ".cm-content", "second");
	await choose(page, "Documents", /^Untitled Program/);
	await sees(page, ".cm-content", "first");
});

test("the chosen expression survives a reload, and the REPL a visit to another tab", async (t) => {
	const page = await open(t);
	await write(page, "9 - 3 $ 1");
	await pick(page, "SECD code");
	await page.getByLabel("Expression").selectOption("1");
	await unfold(page, "Check your own");
	await fill(page, "other", "[Ldc (NUM 3), Ldc (NUM 9), Sub]");
	await page.reload();
	await sees(page, ".verdict.yes");
	await enter(page, "mine = 21");
	await sees(page, "#output", "defined");
	await pick(page, "Grammars");
	await pick(page, "Programs");
	await sees(page, "#output", "mine = 21");
	await enter(page, "mine * 2");
	await sees(page, "#output", "42");
	await start(page, /^Program$/, "x = 1");
	await enter(page, "mine");
	await sees(page, "#output", "not defined");
	await click(page, "Run");
	await sees(page, "#output", "has no expression");
});

test("a trace is shown whole, or says what is left out, and a flood can be stopped", async (t) => {
	const page = await open(t);
	await write(
		page,
		'fib = lambda(n) if leq(n, 1) then n else fib(n - 1) + fib(n - 2) $ f = lambda(n) f(debug("n", n + 1))',
	);
	await enter(page, "fib(9)");
	await sees(page, "#output", "34");
	const began = Date.now();
	await enter(page, ":trace fib(15)");
	await sees(page, "#output", /\n610\s*$/);
	t.diagnostic(`${Date.now() - began} ms`);
	assert.equal((await page.textContent("#output")).match(/fib\(\d+\)/g).length, 2 + 1973);
	await enter(page, ":trace fib(30)");
	await sees(page, "#output", "the rest is left out");
	await enter(page, "f(0)");
	await sees(page, "#output", "What follows is left out");
	await click(page, "Stop");
	await sees(page, "#output", "Stopped");
});

test("a new document has no error", async (t) => {
	const page = await open(t);
	for (const kind of ["Program", "Regular expression", "Automaton", "Scanner", "Grammar"]) {
		await choose(page, "Documents", new RegExp(`^${kind}$`));
		await sees(page, ".checked", "Type ");
		await settled(page);
		assert.doesNotMatch(await page.textContent("main"), /error/, kind);
		assert.equal(await page.locator(".fault").count(), 0, kind);
	}
});

test("on a projector, a run's picture and the item that explains a move are in view", async (t) => {
	const page = await open(t, home, { viewport: { width: 1280, height: 720 } });
	await pick(page, "Automata");
	await click(page, "ababb");
	for (const view of ["NFA", "DFA", "Minimal"]) {
		await pick(page, view);
		await settled(page);
		await click(page, "End");
		await settled(page);
		await inView(page, ".drawing", ".stepper", "tr.lit");
	}
	await click(page, "Full screen");
	await page.locator(".full").getByRole("button", { name: "◂ Back" }).click();
	await sees(page, ".full .stepper", "5 of 6");
	await page.keyboard.press("Escape");
	await pick(page, "Grammars");
	await choose(page, "Examples", "left-recursive");
	await settled(page);
	for (let i = 0; i < 12; i++) {
		await settled(page);
		await inView(page, ".state .lit", "td.lit");
		await click(page, "Step ▸");
	}
});

test("on a phone, the step stays on the screen, and a finger can press the buttons", async (t) => {
	const page = await open(t, home, { viewport: { width: 375, height: 667 }, hasTouch: true, isMobile: true });
	await settled(page);
	for (let i = 0; i < 14; i++) {
		await click(page, "Step ▸");
		await settled(page);
		await inView(page, ".board .lit", ".stepper");
	}
	for (const b of await page.locator("button").all()) assert.ok((await b.boundingBox()).height >= 40);
});
