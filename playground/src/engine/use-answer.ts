import { useEffect, useState } from "preact/hooks";
import { analyst, type Engine } from "./engine";
import type { Answer, Request } from "./protocol";

export interface Asked {
	answer: Answer;
	/** True if `answer` belongs to an earlier request, or if no answer has come yet. */
	stale: boolean;
	/** Identifies the request that `answer` belongs to. */
	key: string;
}

/** Sends request when the user pauses in typing, and returns the latest answer. A new request makes that stale. */
export function useAnswer(request: Request | undefined, engine: Engine = analyst): Asked {
	const key = JSON.stringify(request) ?? "";
	const [last, setLast] = useState<{ key: string; op?: string; answer: Answer }>({ key: "", answer: {} });
	useEffect(() => {
		if (!request) return;
		const { signal, abort } = abortable();
		const ask = async () => {
			const answer = await engine.ask(request, signal);
			if (!signal.aborted) setLast({ key, op: request.op, answer });
		};
		// When only the text has changed, wait 120 ms for more keys. A new operation is sent at once.
		const timer = setTimeout(ask, last.op === request.op ? 120 : 0);
		return () => {
			clearTimeout(timer);
			abort();
		};
	}, [key]);
	if (!request) return { answer: {}, stale: false, key };
	return { answer: last.op === request.op ? last.answer : {}, stale: last.key !== key, key: last.key };
}

function abortable(): { signal: AbortSignal; abort: () => void } {
	const controller = new AbortController();
	return { signal: controller.signal, abort: () => controller.abort() };
}
