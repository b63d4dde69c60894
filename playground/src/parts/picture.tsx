import { type ComponentChildren, createContext } from "preact";
import { useContext, useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { painter } from "../engine/engine";
import type { Block, Frame as Step } from "../engine/protocol";
import { useAnswer } from "../engine/use-answer";
import { download } from "../work/files";
import { Button, Copy, Scroller } from "./controls";
import { Problems } from "./problems";

export type Size = [width: number, height: number];

// A picture's text is 12 px. By itself, the page shrinks a picture to fit only down to the scale `legible`, so that
// the text stays readable, and enlarges it only up to `large`.
const [legible, large] = [innerWidth > 800 ? 0.95 : 0.75, 1.6];
const legibleInARun = 0.6; // while stepping through a run, seeing all the states matters more than large text

/** Passes the step buttons to a picture, so that it can show them when it fills the screen. */
export const Stepping = createContext<ComponentChildren>(undefined);

/** A picture that fits its box, and can be zoomed or fill the screen. */
export function Frame({
	size,
	tools,
	children,
}: {
	size: Size;
	tools?: ComponentChildren;
	children: ComponentChildren;
}) {
	const figure = useRef<HTMLElement>(null);
	const [room, setRoom] = useState<Size>([0, 0]);
	const [zoom, setZoom] = useState<number | "fit">();
	const [isFull, setFull] = useState(false);
	useLayoutEffect(() => {
		const box = figure.current?.querySelector<HTMLElement>(".scroll");
		if (!box) return;
		const measure = () => {
			const most = Number.parseFloat(getComputedStyle(box).maxHeight);
			setRoom([box.offsetWidth - 20, (most || box.offsetHeight) - 20]);
		};
		const observer = new ResizeObserver(() => requestAnimationFrame(measure));
		observer.observe(box);
		measure();
		return () => observer.disconnect();
	}, []);
	const fit = Math.max(Math.min(room[0] / size[0], room[1] / size[1], isFull ? 4 : large), 0.05);
	const stepper = useContext(Stepping);
	const isWhole = isFull || fit >= (stepper ? legibleInARun : legible);
	const scale = zoom === "fit" ? fit : (zoom ?? (isWhole ? fit : 1));
	const fill = (full: boolean) => {
		setFull(full);
		setZoom(undefined);
	};
	return (
		<figure
			ref={figure}
			class={isFull ? "picture full" : "picture"}
			style={{ "--wanted": `${size[0] * 1.25}px` }}
			onKeyDown={(e) => e.key === "Escape" && fill(false)}
		>
			{isFull && stepper && <div>{stepper}</div>}
			<Scroller>
				<div style={{ width: `${size[0] * scale}px`, height: `${size[1] * scale}px` }}>{children}</div>
			</Scroller>
			<div class="bar tools">
				<Button aria-label="Zoom out" on={() => setZoom(scale / 1.25)}>
					−
				</Button>
				<Button aria-label="Zoom in" on={() => setZoom(scale * 1.25)}>
					+
				</Button>
				<Button on={() => setZoom("fit")}>Fit</Button>
				<Button on={() => fill(!isFull)}>{isFull ? "Back to the page" : "Full screen"}</Button>
				{tools}
			</div>
		</figure>
	);
}

interface Drawn {
	block: Block;
	/** The labels of the nodes to highlight. */
	lit?: string[];
	/** The steps of a construction so far. Only the parts that they added are shown, and the newest are highlighted. */
	built?: Step[];
	/** Called with the number of the node under the pointer, or with nothing when the pointer leaves the node. */
	point?: (node?: number) => void;
}

/** Returns the names in the SVG of the parts that a step adds: its states, their start arrows, and its edges. */
function namesOf({ states = [], edges = [] }: Step): string[] {
	return [
		...states.flatMap((state) => [`n0_${state}`, `start0_${state}->n0_${state}`]),
		...edges.map(([from, to]) => `n0_${from}->n0_${to}`),
	];
}

/** Hides the parts that the steps have not added yet. They keep their places, so nothing moves as the picture grows. */
function showBuilt(drawing: Element, steps: Step[]): void {
	const [shown, latest] = [new Set(steps.flatMap(namesOf)), steps.slice(-1).flatMap(namesOf)];
	for (const part of drawing.querySelectorAll(".node, .edge")) {
		const name = part.getAttribute("data-name") ?? "";
		part.classList.toggle("unbuilt", !shown.has(name));
		part.classList.toggle("lit", latest.includes(name));
	}
}

/** Puts an SVG picture into the page. This is safe because the SVG comes from Graphviz, which escapes every label. */
function Drawing({ svg, lit, built, point }: Omit<Drawn, "block"> & { svg: string }) {
	const holder = useRef<HTMLDivElement>(null);
	useLayoutEffect(() => {
		const drawing = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
		for (const title of drawing.querySelectorAll("title")) {
			title.parentElement?.setAttribute("data-name", title.textContent ?? "");
			title.remove();
		}
		holder.current?.replaceChildren(drawing);
	}, [svg]);
	useLayoutEffect(() => {
		for (const node of holder.current?.querySelectorAll(".node") ?? [])
			node.classList.toggle("lit", lit?.includes(node.querySelector("text")?.textContent ?? " ") ?? false);
		if (built && holder.current) showBuilt(holder.current, built);
	});
	useEffect(() => {
		const box = holder.current;
		if (!box || !point) return;
		box.onpointerleave = () => point();
		box.onpointerover = ({ target }) => {
			const name = (target as Element).closest(".node")?.getAttribute("data-name");
			point(name ? Number(name.slice(1)) : undefined);
		};
	});
	return <div ref={holder} class="drawing" />;
}

export function Picture({ block, ...rest }: Drawn) {
	const { answer, stale } = useAnswer({ op: "draw", text: block.text }, painter);
	if (stale) return <p class="picture note drawing-soon">Drawing…</p>;
	const svg = answer.text;
	if (!svg)
		return (
			<Problems all={answer.problems?.map((p) => ({ ...p, warning: true, text: `There is no picture. ${p.text}` }))} />
		);
	const [, width, height] = /width="(\d+)pt" height="(\d+)pt"/.exec(svg) ?? [];
	const tools = (
		<>
			<Copy text={block.latex ?? ""}>Copy LaTeX</Copy>
			<Button on={() => download("lispkit.svg", svg, "image/svg+xml")}>Save SVG</Button>
		</>
	);
	return (
		<Frame size={[Number(width), Number(height)]} tools={tools}>
			<Drawing svg={svg} {...rest} />
		</Frame>
	);
}
