import { useState } from "preact/hooks";
import type { Frame } from "../engine/protocol";
import { Button, Scroller } from "./controls";

/** The step that is shown. It starts again whenever key changes. */
export function useStep(key: string, count: number): [step: number, go: (step: number) => void] {
	const [at, setAt] = useState({ key, step: 0 });
	const within = (step: number) => Math.max(Math.min(step, count - 1), 0);
	return [at.key === key ? within(at.step) : 0, (step) => setAt({ key, step: within(step) })];
}

/** On a phone, what is stepped through is below the buttons, and may be off the screen. */
function makeRoom({ currentTarget: bar }: { currentTarget: HTMLElement }): void {
	if (innerWidth <= 800 && bar.getBoundingClientRect().top > innerHeight * 0.15) bar.scrollIntoView();
}

export function Stepper({ step, count, go }: { step: number; count: number; go: (step: number) => void }) {
	return (
		<div class="bar stepper" onClickCapture={makeRoom}>
			<Button on={() => go(step - 1)}>◂ Back</Button>
			<Button class="primary" on={() => go(step + 1)}>
				Step ▸
			</Button>
			<Button on={() => go(count)}>End</Button>
			<input
				type="range"
				aria-label="Step"
				min={0}
				max={count - 1}
				value={step}
				onInput={(e) => go(e.currentTarget.valueAsNumber)}
			/>
			<output>
				{step + 1} of {count}
			</output>
		</div>
	);
}

/** Each register on a line. */
export function Tape({ frame }: { frame?: Frame }) {
	return (
		<dl class="tape">
			{frame?.registers?.map(({ name, items }) => (
				<div key={name}>
					<dt>{name}</dt>
					<dd>{items?.join(" ") || "ε"}</dd>
				</div>
			))}
		</dl>
	);
}

/** Each register as a pile, with its top first. */
export function Piles({ frame }: { frame?: Frame }) {
	return (
		<div class="piles">
			{frame?.registers?.map(({ name, items }) => (
				<section key={name}>
					<h3>{name}</h3>
					<Scroller>
						{items?.map((item, i) => (
							<div key={i}>{item}</div>
						))}
					</Scroller>
				</section>
			))}
		</div>
	);
}
