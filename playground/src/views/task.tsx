// The panel in which a student reads an exercise, checks their answer, and hands it in.
import { useEffect, useState } from "preact/hooks";
import { Button, Dialog, Scroller } from "../parts/controls";
import { arrive, issue, markSolved } from "../work/attempts";
import type { Doc } from "../work/document";
import { tour } from "../work/examples";
import { handIn } from "../work/files";
import { usePreference } from "../work/preferences";
import { set } from "../work/store";
import { CheckButton, Marks, useMarking } from "./marks";

function HandIn({ doc, close }: { doc: Doc; close: () => void }) {
	const [student, setStudent] = usePreference("student");
	const submit = (event: Event) => {
		event.preventDefault();
		handIn(doc, student);
		close();
	};
	return (
		<Dialog title="Hand in" close={close}>
			<form onSubmit={submit}>
				<label class="field">
					<span>Your full name, which goes into the name of the file</span>
					<input
						class="prose"
						required
						pattern=".*\S.*"
						autocomplete="name"
						autofocus
						value={student}
						onInput={(e) => setStudent(e.currentTarget.value)}
					/>
				</label>
				<p class="note">The page sends nothing. Give the file to your teacher in the usual way.</p>
				<button type="submit" class="primary">
					Download the file
				</button>
			</form>
		</Dialog>
	);
}

export function Task({ doc }: { doc: Doc }) {
	const { text, task, title, starter, exercise } = doc.content;
	const marking = useMarking(doc, text);
	const [isHandingIn, setHandingIn] = useState(false);
	useEffect(() => {
		if (marking.isSolved) markSolved(doc);
	}, [marking.isSolved]);
	const place = tour.findIndex((draft) => draft.exercise === exercise);
	const next = place < 0 ? undefined : tour[place + 1];
	return (
		<div class="task">
			<Scroller class="prose">{task}</Scroller>
			<div class="bar">
				<CheckButton marking={marking} label="Check my answer" />
				{place < 0 && <Button on={() => setHandingIn(true)}>Download it to hand in</Button>}
				{title !== "" && (
					<Button
						disabled={text === starter}
						title="Undo brings your answer back"
						on={() => set(doc.id, { text: starter })}
					>
						Start again
					</Button>
				)}
				{next && <Button on={() => arrive(issue(next))}>Next ▸</Button>}
			</div>
			<Marks marking={marking} />
			{marking.isSolved && place === tour.length - 1 && <p>That was the last exercise of the tour.</p>}
			{isHandingIn && <HandIn doc={doc} close={() => setHandingIn(false)} />}
		</div>
	);
}
