// An attempt is a student's answer to an exercise. When the teacher corrects the exercise, the attempt keeps its text.
import { blank, type Content, changed, type Doc, type Draft, originOf, pick } from "./document";
import { identified, stampOf, termsOf } from "./exercise";
import { add, all, notify, open, show, update } from "./store";

/**
 * Finds the student's attempt at an exercise. If there are several, it prefers an attempt with the same title, then
 * an attempt that has been edited, and then the most recently used.
 */
function attemptAt({ kind }: Draft, { exercise, title }: Content): Doc | undefined {
	const isAttempt = ({ content, ...doc }: Doc) =>
		!doc.removed && doc.kind === kind && content.role === "student" && content.exercise === exercise;
	const isUntouched = ({ content }: Doc) => Number(isAlike(content.text, content.starter));
	const attempts = all()
		.filter(isAttempt)
		.sort((a, b) => isUntouched(a) - isUntouched(b));
	return attempts.find(({ content }) => content.title === title) ?? attempts[0];
}

function contentOf(draft: Draft): Content {
	// A version 2 link has a title and a starter, but its origin was computed without them. So clear them first.
	const content = pick(blank, { ...draft, title: "", starter: "" });
	const { name: title, text: starter } = content;
	return { ...identified(draft.kind, content, originOf(draft.kind, content)), title, starter };
}

// Spaces at the ends are ignored, because saving an exercise as a file can add newlines there.
const isAlike = (a: string, b: string) => a.trim() === b.trim();

/** Applies a teacher's correction. The new terms bypass the undo history, so Undo cannot restore the old checks. */
function corrected(doc: Doc, given: Content): Doc {
	const { name, title, text, starter, input } = doc.content;
	const isUntouched = isAlike(text, starter);
	const next = changed(
		doc,
		{
			name: name === title ? given.title : name,
			text: isUntouched ? given.starter : text,
			input: input || given.input,
		},
		false,
	);
	const { issued } = given;
	return {
		...next,
		content: { ...next.content, ...termsOf(given), title: given.title, starter: given.starter, issued },
	};
}

function differences(own: Content, given: Content): string[] {
	const hasOtherMarking = stampOf({ ...own, task: given.task }) !== stampOf(given);
	return [
		own.title !== "" && own.title !== given.title && "the title",
		!isAlike(own.task, given.task) && "the task",
		own.title !== "" && !isAlike(own.starter, given.starter) && "the starter",
		hasOtherMarking && "how it is checked",
	].filter((part) => part !== false);
}

/** Updates an attempt to the given version of its exercise. Returns a notice that tells the student what changed. */
function resume(attempt: Doc, given: Content): string {
	const own = attempt.content;
	const changes = differences(own, given);
	const hasBegun = !isAlike(own.text, own.title ? own.starter : given.starter);
	const welcome = hasBegun ? "You have begun this exercise, so here is your work." : "";
	if (Number(given.issued) < Number(own.issued))
		return changes.length > 0 ? `${welcome} That link is older than your copy of the exercise, which stays.` : welcome;
	// The teacher may have edited this exercise into a different one. Then keep a copy of the student's old work.
	const isAnother = changes.includes("the title") && changes.includes("the task") && !isAlike(own.key, given.key);
	if (isAnother && hasBegun) add({ kind: attempt.kind, ...own });
	update(attempt.id, (doc) => corrected(doc, given));
	if (changes.length === 0) return welcome;
	return `This exercise has changed: ${changes.join(", ")}.${hasBegun ? " Your answer is kept, so check it again." : ""}`;
}

/** Opens a draft from a link, a file or the tour. For an exercise that the student already has, opens that attempt. */
export function arrive(draft: Draft): void {
	const given = draft.role === "student" ? contentOf(draft) : undefined;
	const attempt = given && attemptAt(draft, given);
	if (attempt) {
		show(attempt.id);
		notify(resume(attempt, given));
	} else {
		open({ ...draft, ...given });
	}
}

/** Records the time at which an exercise is given out, so that an older link cannot undo a later correction. */
export const issue = (draft: Draft): Draft => ({ ...draft, issued: String(Date.now()) });

export const markSolved = (doc: Doc) => update(doc.id, (now) => ({ ...now, solved: stampOf(doc.content) }));

export function isSolved(draft: Draft): boolean {
	const given = contentOf(draft);
	return attemptAt(draft, given)?.solved === stampOf(given);
}
