// Settings that belong to the user and not to a document, such as the student's name.
import { useState } from "preact/hooks";
import { attempt } from "./store";

export function usePreference(name: "student" | "address"): [string, (value: string) => void] {
	const key = `lispkit-${name}`;
	const [value, setValue] = useState(attempt(() => localStorage.getItem(key)) ?? "");
	const keep = (next: string) => {
		setValue(next);
		attempt(() => localStorage.setItem(key, next));
	};
	return [value, keep];
}
