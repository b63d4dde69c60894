import type { ComponentChildren } from "preact";
import { useEffect, useId, useRef, useState } from "preact/hooks";
import type { Doc, Field } from "../work/document";
import { type } from "../work/store";

type Children = { children?: ComponentChildren };

export function Button({
	on,
	children,
	...rest
}: Children & {
	on: () => unknown;
	class?: string;
	disabled?: boolean;
	title?: string;
	"aria-label"?: string;
	"aria-pressed"?: boolean;
}) {
	return (
		<button type="button" onClick={on} {...rest}>
			{children}
		</button>
	);
}

export type Options = readonly (readonly [value: string, title: ComponentChildren])[];

interface Chosen {
	label: string;
	options: Options;
	value: string;
	on: (value: string) => void;
}

/** A group of radio buttons. */
export function Choice({ label, options, value, on }: Chosen) {
	const name = useId();
	return (
		<fieldset class="choice" aria-label={label}>
			{options.map(([v, title]) => (
				<label key={v}>
					<input type="radio" name={name} checked={v === value} onChange={() => on(v)} />
					{title}
				</label>
			))}
		</fieldset>
	);
}

export function Select({ label, options, value, on, disabled }: Chosen & { disabled?: boolean }) {
	return (
		<select
			aria-label={label}
			title={label}
			value={value}
			disabled={disabled}
			onChange={(e) => on(e.currentTarget.value)}
		>
			{options.map(([v, title]) => (
				<option key={v} value={v}>
					{title}
				</option>
			))}
		</select>
	);
}

export function Check({ value, on, children }: Children & { value: boolean; on: (isOn: boolean) => void }) {
	return (
		<label class="check">
			<input type="checkbox" checked={value} onChange={(e) => on(e.currentTarget.checked)} /> {children}
		</label>
	);
}

/** Returns value if it is one of the options, or else the first option. A stored or linked value may be invalid. */
export const among = (options: Options, value: string): string =>
	options.some(([v]) => v === value) ? value : (options[0]?.[0] ?? "");

/** A text box that edits one field of a document. */
export function Text({
	doc,
	field,
	label,
	rows,
	prose,
}: {
	doc: Doc;
	field: Field;
	label: string;
	rows?: number;
	prose?: boolean;
}) {
	const props = {
		value: doc.content[field],
		class: prose ? "prose" : "",
		"data-field": field,
		autocapitalize: "off",
		spellcheck: prose ?? false,
		onInput: (e: { currentTarget: { value: string } }) => type(doc.id, { [field]: e.currentTarget.value }),
	} as const;
	return (
		// biome-ignore lint/a11y/noLabelWithoutControl: the label always holds a textarea or an input
		<label class="field">
			<span>{label}</span>
			{rows ? <textarea rows={rows} {...props} /> : <input {...props} />}
		</label>
	);
}

/** A section that can be opened and closed. Its children are rendered only while it is open. */
export function Fold({
	title,
	open = false,
	on,
	children,
}: Children & { title: string; open?: boolean; on?: (isOpen: boolean) => void }) {
	const [isOpen, setOpen] = useState(open);
	useEffect(() => on?.(isOpen), [isOpen]);
	return (
		<details open={isOpen} onToggle={(e) => setOpen(e.currentTarget.open)}>
			<summary>{title}</summary>
			{isOpen && children}
		</details>
	);
}

/** A box with scroll bars. It scrolls by itself to keep its highlighted element visible. */
export function Scroller({ children, class: name = "" }: Children & { class?: string }) {
	const box = useRef<HTMLDivElement>(null);
	const last = useRef<Element | null>(null);
	useEffect(() => {
		const lit =
			box.current?.querySelector("td.lit") ??
			box.current?.querySelector(".lit") ??
			box.current?.querySelector(".marked") ??
			null;
		if (box.current && lit && lit !== last.current) reveal(box.current, lit);
		last.current = lit;
	});
	return (
		// biome-ignore lint/a11y/noNoninteractiveTabindex: without focus, the keyboard could not scroll the box
		<div ref={box} class={`scroll ${name}`} tabIndex={0}>
			{children}
		</div>
	);
}

/** Scrolls box until element is visible. scrollIntoView would also scroll the page, and move it under the pointer. */
export function reveal(box: Element, element: Element): void {
	const [outer, inner] = [box.getBoundingClientRect(), element.getBoundingClientRect()];
	const margin = 36; // in pixels; an element this near the top or left edge counts as hidden
	if (inner.top < outer.top + margin || inner.bottom > outer.bottom)
		box.scrollTop += inner.top - outer.top - Math.max((outer.height - inner.height) / 2, 0);
	if (inner.width < outer.width / 2 && (inner.left < outer.left + margin || inner.right > outer.right))
		box.scrollLeft += inner.left - outer.left - outer.width / 2;
}

export function Dialog({ title, close, children }: Children & { title: string; close: () => void }) {
	const dialog = useRef<HTMLDialogElement>(null);
	useEffect(() => dialog.current?.showModal(), []);
	return (
		<dialog ref={dialog} aria-label={title} onClose={close}>
			<div class="bar">
				<h2>{title}</h2>
				<Button class="last" on={() => dialog.current?.close()}>
					Close
				</Button>
			</div>
			{children}
		</dialog>
	);
}

/** Copies text by selecting it in a hidden box. This works on plain http too, where navigator.clipboard is missing. */
function copySelected(text: string, beside: Element): boolean {
	const box = Object.assign(document.createElement("textarea"), { value: text, readOnly: true, className: "unseen" });
	beside.after(box); // while a dialog is open, only text inside the dialog can be selected
	box.select();
	const isCopied = document.execCommand("copy");
	box.remove();
	return isCopied;
}

export function Copy({ text, children }: Children & { text: string }) {
	const [outcome, setOutcome] = useState<"copied" | "refused">();
	const copy = async ({ currentTarget: button }: { currentTarget: HTMLElement }) => {
		const written = navigator.clipboard?.writeText(text).then(
			() => true,
			() => false,
		);
		const isCopied = (written && (await written)) || copySelected(text, button);
		button.focus();
		setOutcome(isCopied ? "copied" : "refused");
		if (isCopied) setTimeout(() => setOutcome(undefined), 1500);
	};
	return (
		<>
			<button type="button" onClick={copy}>
				{outcome === "copied" ? "Copied" : children}
			</button>
			{outcome === "refused" && (
				<Dialog title="Select this, and copy it" close={() => setOutcome(undefined)}>
					<textarea
						aria-label="Text to copy"
						rows={8}
						readOnly
						value={text}
						onFocus={(e) => e.currentTarget.select()}
					/>
				</Dialog>
			)}
		</>
	);
}
