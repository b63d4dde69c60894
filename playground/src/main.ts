import "./automata";
import "./console";
import "./grammars";
import "./pipeline";
import { connect, watch, work } from "./work";

connect();
watch(["tab"], () => {
	for (const panel of document.querySelectorAll<HTMLElement>("[data-tab]"))
		panel.hidden = panel.dataset.tab !== work.tab;
});
