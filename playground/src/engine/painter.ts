// The web worker that runs Graphviz, to turn the description of a graph into an SVG picture.
import { instance } from "@viz-js/viz";
import type { FromWorker, Request } from "./protocol";

const viz = instance();
const post = (message: FromWorker) => postMessage(message);
const font = { fontname: "Helvetica", fontsize: 12 };

self.onmessage = ({ data: { text = "" } }: MessageEvent<Request>) => {
	const graphAttributes = { bgcolor: "transparent", ranksep: text.startsWith("digraph tree") ? 0.25 : 0.4 };
	viz
		.then((v) => v.renderString(text, { format: "svg", graphAttributes, nodeAttributes: font, edgeAttributes: font }))
		.then((svg) => post({ answer: { text: svg } }))
		.catch((error: unknown) => post({ crash: String(error) }));
};
