// The constructions of a course, step by step.
import assert from "node:assert/strict";
import { test } from "node:test";
import { choose, click, fill, open, pick, sees, settled, unfold, write } from "./browser.mjs";

async function step(page, times) {
	await settled(page);
	for (let i = 0; i < times; i++) await click(page, "Step ▸");
	await settled(page);
}

const shown = async (page, part) => page.locator(`.drawing .${part}:not(.unbuilt)`).count();

test("an automaton's picture grows with its construction, and shrinks as states are removed", async (t) => {
	const page = await open(t);
	await pick(page, "Automata");
	await pick(page, "NFA");
	await unfold(page, "The working");
	await sees(page, ".working", "a: symbol");
	await step(page, 2);
	await sees(page, ".working", "a|b: union");
	assert.deepEqual([await shown(page, "node"), await shown(page, "edge")], [6, 6]);
	assert.equal(await page.locator(".views table").count(), 0);
	await click(page, "End");
	assert.equal(await page.locator(".edge.unbuilt").count(), 0);
	await pick(page, "DFA");
	await step(page, 1);
	assert.equal(await shown(page, "node"), 2);
	await pick(page, "Minimal");
	await step(page, 1);
	await sees(page, ".latest", "splits on b");
	await choose(page, "Examples", "Multiples of three");
	await pick(page, "Expression");
	await step(page, 0);
	const before = await shown(page, "node");
	await step(page, 1);
	assert.equal(await shown(page, "node"), before - 1);
});

test("a grammar is parsed by backtracking, derived in, solved and annotated", async (t) => {
	const page = await open(t);
	await choose(page, "Documents", /^Grammar$/);
	await write(page, "S -> c A d\nA -> a b | a");
	await sees(page, ".reading", "no self-embedding");
	await pick(page, "Parse");
	await pick(page, "Backtracking");
	await fill(page, "input", "c a d");
	await step(page, 5);
	await sees(page, ".tape", "take back A -> a b");
	await sees(page, ".growing text", "b");
	await click(page, "End");
	await sees(page, ".verdict", "accepted");
	assert.deepEqual((await page.locator(".growing text").allTextContents()).sort(), ["A", "S", "a", "c", "d"]);
	await pick(page, "Expression");
	await settled(page);
	await click(page, "End");
	await sees(page, ".working .code", "c(ab|a)d");

	await write(page, "S -> a B C | a S B C\nC B -> B C\na B -> a b\nb B -> b b\nb C -> b c\nc C -> c c");
	await pick(page, "Sentences");
	await click(page, /^a a b b c c/);
	await step(page, 2);
	await sees(page, ".board .lit", "a a B C B C");
	await click(page, "End");
	await sees(page, ".views", "accepted, in 7 steps");

	await choose(page, "Examples", "A calculator");
	await unfold(page, "annotated");
	await sees(page, ".node", /= 4\s*$/);
});

test("a student's table is of the grammar as it is marked", async (t) => {
	const page = await open(t);
	await choose(page, "Examples", /^10\./);
	await write(page, "Call -> id | id ( Args )\nArgs -> CallRest\nRest -> , Args | λ");
	await sees(page, ".reading", "CallRest was read as Call Rest");
	await sees(page, ".views .verdict", "not LL(1)");
	await click(page, "Check my answer");
	await sees(page, ".task .verdict", "1 of 2");
});
