import { useState } from "preact/hooks";
import type { Frame } from "../engine/protocol";
import { Button, Scroller } from "./controls";

/** Returns the current step, and a function that goes to another step. When key changes, the step goes back to 0. */
export function useStep(key: string, count: number): [step: number, go: (step: number) => void] {
	const [at, setAt] = useState({ key, step: 0 });
	const within = (step: number) => Math.max(Math.min(step, count - 1), 0);
	return [at.key === key ? within(at.step) : 0, (step) => setAt({ key, step: within(step) })];
}

/** On a phone, scrolls the step buttons to the top of the screen, so that the step below them is visible. */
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

/** Shows each register of a step, such as the stack or the input, on one line. */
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

/** Shows each register of a step as a column, with the top of the stack first. */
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
