// Work is never lost.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import {
	button,
	choose,
	click,
	downloaded,
	fill,
	home,
	link,
	open,
	openFile,
	person,
	pick,
	sees,
	textOf,
	unfold,
	visit,
	write,
} from "./browser.mjs";

const version1 = JSON.parse(readFileSync("test/version1.json", "utf8"));
const has = (page, text) => sees(page, ".cm-content", text);
const field = (page, name) => page.inputValue(`[data-field=${name}]`);

async function sharedLink(t, text) {
	const author = await open(t);
	await write(author, text);
	return link(author);
}

test("a guest closes the tab", async (t) => {
	const guest = await person(t);
	await write(await visit(guest), '"mine"');
	const page = await visit(guest, await sharedLink(t, '"theirs é"'));
	await has(page, "theirs é");
	await write(page, '"changed"');
	await page.close();
	const later = await visit(guest);
	await has(later, "changed");
	await choose(later, "Documents", /^Welcome Program/);
	await has(later, "mine");
});

test("a guest shares, types on and reloads", async (t) => {
	const page = await open(t, await sharedLink(t, '"theirs"'));
	await write(page, '"shared"');
	const url = await link(page);
	await write(page, '"typed on"');
	await page.reload();
	await has(page, "typed on");
	await has(await open(t, url), "shared");
});

test("an example is chosen after a transformation", async (t) => {
	const page = await open(t);
	await pick(page, "Grammars");
	await write(page, "Mine -> Mine x | y");
	await unfold(page, "Transform it");
	await click(page, "Remove left recursion");
	await has(page, "Mine'");
	await choose(page, "Examples", "Ambiguous sums");
	await has(page, "E * E");
	await choose(page, "Documents", "Expressions, LL(1)");
	await has(page, "Mine'");
	await click(page, "Undo");
	assert.equal(await textOf(page), "Mine -> Mine x | y");
});

test("two tabs are open", async (t) => {
	const context = await person(t);
	const [one, two] = [await visit(context), await visit(context)];
	await write(one, '"one"');
	await has(two, "one");
	await write(two, '"two"');
	await has(one, "two");
	await click(one, "Undo");
	await has(two, "one");
});

test("two tabs change a document before either hears of the other", async (t) => {
	const context = await person(t);
	const one = await visit(context);
	const two = await context.newPage();
	await two.addInitScript(() => addEventListener("storage", (event) => event.stopImmediatePropagation()));
	await two.goto(home);
	await has(two, "fact");
	await write(one, '"one"');
	await two.waitForFunction(() => Object.values(localStorage).join().includes("one\\"));
	await write(two, '"two"');
	await sees(two, "#notice", "Another tab changed");
	await two.keyboard.type("more");
	await choose(one, "Documents", "Welcome 2");
	await has(one, '"two"more');
	await choose(one, "Documents", /^Welcome Program/);
	await has(one, "one");
});

test("Undo follows new typing, and typing follows Undo", async (t) => {
	const page = await open(t);
	await pick(page, "Grammars");
	await write(page, "A -> A x | y");
	await unfold(page, "Transform it");
	await click(page, "Remove left recursion");
	await has(page, "A'");
	await write(page, "Typed -> z");
	await click(page, "Undo");
	await has(page, "A'");
	await page.reload();
	await click(page, "Redo");
	await has(page, "Typed");
	await click(page, "Undo");
	await write(page, "Other -> w");
	await page.keyboard.press("Control+z");
	await page.keyboard.press("Control+z");
	await has(page, "Typed");
});

test("a file is opened, or refused, or downloaded", async (t) => {
	const page = await open(t);
	await choose(page, "Documents", /^Automaton$/);
	await write(page, "a\n->* mine mine");
	await openFile(page, "t.jff", "<structure><type>turing</type></structure>");
	await sees(page, "#notice", "Turing");
	await has(page, "mine");
	const states = '<state id="0" name="p"><initial/></state><state id="1" name="q"><final/></state>';
	const move = "<transition><from>0</from><to>1</to><read>a</read></transition>";
	await openFile(page, "a.jff", `<structure><type>fa</type>${states}${move}</structure>`);
	await has(page, /p +q/);
	await choose(page, "Documents", "Untitled");
	await has(page, "mine");
	await write(page, "a b\n->* é é é");
	await click(page, "Documents");
	const file = await downloaded(page, "Download");
	const other = await open(t);
	await openFile(other, file.name, file.text);
	await sees(other, ".views th", "b");
	assert.equal(await textOf(other), "a b\n->* é é é");
});

test("a removed document comes back, and a full store is told of", async (t) => {
	const page = await open(t);
	await write(page, '"kept"');
	await choose(page, "Documents", /^Remove$/);
	await unfold(page, "Removed");
	await click(page, "Bring back");
	await click(page, /^Welcome Program/);
	await has(page, "kept");
	await page.evaluate(() => {
		const { setItem } = Storage.prototype;
		Storage.prototype.setItem = () => assert.fail();
		Storage.prototype.removeItem = () => Object.assign(Storage.prototype, { setItem });
	});
	await fill(page, "name", "New");
	await sees(page, "#notice", "will not store");
	page.on("dialog", (dialog) => dialog.accept());
	await click(page, "Documents");
	await page
		.getByRole("button", { name: /^Remove$/ })
		.last()
		.click();
	await unfold(page, "Removed");
	await click(page, "Delete for good");
	await page.locator("#notice .fault").waitFor({ state: "detached" });
	assert.match(await page.evaluate(() => JSON.stringify(localStorage)), /New/);
});

test("the store of version 1 opens whole, once", async (t) => {
	const page = await open(t);
	await page.evaluate((store) => localStorage.setItem("lispkit-1", store), version1.store);
	await page.reload();
	await has(page, "S -> aSb | c");
	await pick(page, "Parse");
	await click(page, "End");
	await sees(page, ".verdict", "accepted");
	await write(page, "S -> new");
	for (const [name, text] of [
		["My program", "my program é"],
		["My earlier program", "before an example"],
		["My earlier grammar", "Old -> x"],
		["My automaton", "mine"],
		["My expression", "(0+1)*11"],
	]) {
		await choose(page, "Documents", name);
		await has(page, text);
	}
	await sees(page, ".strings button", "✓ 011");
	assert.equal(await field(page, "other"), "1*");
	await page.reload();
	await click(page, "Documents");
	assert.equal(await page.locator(".documents li", { hasText: "My " }).count(), 6);
	assert.equal(await page.evaluate(() => localStorage.getItem("lispkit-1")), version1.store);
});

test("a link of version 1 opens whole, and a damaged one says so", async (t) => {
	const page = await open(t, home + version1.link);
	await has(page, "-> p q p");
	await sees(page, ".strings button", "✓ bba");
	await sees(page, ".verdict", /^equal/);
	await choose(page, "Documents", "Shared expression");
	await has(page, "x+y");
	for (const hash of ["#1:%%%", (await sharedLink(t, "1")).slice(home.length, -9)])
		await sees(await open(t, home + hash), "#notice", "damaged");
});

/** Every text that Documents and Undo lead to. */
async function reachable(page) {
	await click(page, "Documents");
	if (await page.locator("summary", { hasText: "Removed" }).count()) await unfold(page, "Removed");
	await page.evaluate(() => new Promise((done) => setTimeout(done, 100)));
	while (await button(page, "Bring back").count()) await click(page, "Bring back");
	const names = await page.locator(".documents .name").evaluateAll((all) => all.map((b) => b.firstChild.textContent));
	await click(page, "Close");
	let texts = "";
	for (const name of names) {
		await choose(page, "Documents", new RegExp(`^${name.replace(/[()]/g, "\\$&")} [A-Z]`));
		texts += await page.evaluate(async () => {
			let seen = "";
			for (const name of ["Redo", "Undo"]) {
				const button = [...document.querySelectorAll("header button")].find((b) => b.textContent === name);
				for (let more = true; more; button.click()) {
					await new Promise((done) => setTimeout(done));
					seen += document.querySelector(".cm-content").textContent;
					more = !button.disabled;
				}
			}
			return seen;
		});
	}
	return texts;
}

test("after a random walk in two tabs, all that was typed can be reached", async (t) => {
	let seed = Number(process.env.SEED ?? 1);
	const random = (n) => {
		seed = (seed * 48271) % 2147483647;
		return seed % n;
	};
	const context = await person(t);
	const pages = [await visit(context), await visit(context)];
	const typed = [];
	const type = (page) => write(page, `w${typed.push(`w${typed.length + 1}w`)}w`);
	const press = (keys) => (page) => page.keyboard.press(keys);
	const actions = [
		...[type, type, type, type, press("Control+z"), press("Control+z"), press("Control+Shift+z")],
		(page) => pick(page, ["Programs", "Automata", "Grammars"][random(3)]),
		(page) => page.reload().then(() => has(page, "")),
		(page) => choose(page, "Examples", /^[^C\d]/),
		(page) => choose(page, "Documents", /^Grammar$/),
		(page) => choose(page, "Documents", /^Remove$/).then(() => click(page, "Close")),
		async (page) => page.goto(await link(page)).then(() => page.waitForURL(home)),
		(page) => openFile(page, "f.lk", "1").then(() => sees(page, ".cm-content", /^1$/)),
		async (page, i) => {
			await page.close();
			pages[i] = await visit(context);
		},
	];
	for (let step = 0; step < 50; step++) {
		const i = random(2);
		await actions[random(actions.length)](pages[i], i);
	}
	for (const page of pages) await page.close();
	const texts = await reachable(await visit(context));
	assert.ok(typed.length > 5);
	assert.deepEqual(
		typed.filter((word) => !texts.includes(word)),
		[],
	);
});
