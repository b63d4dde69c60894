// Text reaches the page only as text nodes: a link may hold anything.

export function find<T extends HTMLElement = HTMLElement>(id: string): T {
	const element = document.getElementById(id);
	if (!element) throw new Error(`the page has no #${id}`);
	return element as T;
}

export function make<K extends keyof HTMLElementTagNameMap>(
	tag: K,
	className: string,
	...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
	const element = document.createElement(tag);
	if (className) element.className = className;
	element.append(...children);
	return element;
}

export function button(label: string, onClick: () => void): HTMLButtonElement {
	const element = make("button", "", label);
	element.onclick = onClick;
	return element;
}

/** A box that scrolls, which the keyboard must be able to reach. */
export function scroller(className: string, ...children: (Node | string)[]): HTMLElement {
	const box = make("div", `scroll ${className}`, ...children);
	box.tabIndex = 0;
	return box;
}

/** Back, forward and a slider, through so many steps. */
export function stepper(count: number, first: number, show: (step: number) => void): HTMLElement {
	const slider = make("input", "");
	Object.assign(slider, { type: "range", min: 0, max: count - 1, ariaLabel: "Step" });
	const place = make("output", "");
	const go = (step: number) => {
		slider.valueAsNumber = step;
		place.textContent = `${slider.valueAsNumber + 1} of ${count}`;
		show(slider.valueAsNumber);
	};
	slider.oninput = () => go(slider.valueAsNumber);
	go(first);
	const back = button("◂ Back", () => go(slider.valueAsNumber - 1));
	const next = button("Step ▸", () => go(slider.valueAsNumber + 1));
	return make("div", "bar stepper", back, next, slider, place);
}

/** Does work once the typing pauses. */
export function debounced(work: () => Promise<void>): () => void {
	let timer = 0;
	return () => {
		clearTimeout(timer);
		timer = window.setTimeout(work, 120);
	};
}

export function base64(bytes: Uint8Array): string {
	return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}
